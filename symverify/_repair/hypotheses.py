"""The hypothesis that a claim lacks, and slips in the conditions that it has."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

from symverify._derive.algebra import normal, powers, size
from symverify._derive.notation import MIRRORED, STRICT, inequality
from symverify._document.keys import KINDS
from symverify._language.definitions import inline
from symverify._language.text import to_text
from symverify._language.tree import TRUE, Node, compare, conj, conjuncts, disj, sym, walk
from symverify._repair import boundaries
from symverify._repair.case import Candidate, RefutedClaim, premise_and_conclusion
from symverify._repair.evidence import Evidence, evidence_for
from symverify._repair.sample import CALCULUS, gap, relations
from symverify._repair.slips import is_empty, slips

_ROUNDS, _MOST_GUESSES = 10, 4
_MOST_COMPARED, _LARGEST_COMPARED = 10, 300
_LONGEST_RESTATEMENT = 25  # up to this size, a derivative or a trace that is written out tells something
_MOST_BOLD = 3  # attempts with two conditions that fit the evidence exactly, which may be by chance


def _strict(relation: Node) -> Node:
    return Node(STRICT[relation.op], relation.args)


def tightened(case: RefutedClaim) -> Iterator[Candidate]:
    """Strict inequalities for the assumptions on whose boundary the counterexamples lie."""
    claim = case.claim
    own = list(conjuncts(conj(*claim.own.assumptions)))
    outer = [*claim.scope.symbols.values(), *claim.scope.assumptions]
    outer += [claim.model.domain] if claim.model and claim.kind in ("formula", "jacobian") else []
    loose = [part for part in conjuncts(conj(*own, *outer)) if part.op in STRICT]
    active: list[Node] = []
    for index in range(len(loose)):
        samples = case.refuting()[index:]
        touched = [
            part for part in loose if part not in active and samples and samples[0].sign(gap(part)) == 0
        ]
        if not touched:
            return
        active.append(touched[0])
        keys = {}
        if any(part in own for part in active):
            keys["assume"] = to_text(conj(*(_strict(part) if part in active else part for part in own)))
        if added := [_as_assumption(_strict(part)) for part in active if part not in own]:
            keys["also_assume"] = to_text(conj(*added))
        yield Candidate(keys, "hypothesis")


def _as_assumption(relation: Node) -> Node:
    """`x > 0` for `0 < x`."""
    left, right = relation.args
    return relation if left.free else compare(right, "<" if relation.op == ">" else ">", left)


def consistent(case: RefutedClaim) -> Iterator[Candidate]:
    """For assumptions that admit nothing: one of the claim's own turned round, or else left out."""
    own = conjuncts(conj(*case.claim.own.assumptions))
    for index, part in enumerate(own):
        if MIRRORED.get(part.op, part.op) != part.op:
            turned = Node(MIRRORED[part.op], part.args)
            yield Candidate({"assume": to_text(conj(*own[:index], turned, *own[index + 1 :]))}, "sign")
    for index in range(len(own)):
        rest = conj(*own[:index], *own[index + 1 :])
        yield Candidate({"assume": "null" if rest is TRUE else to_text(rest)}, "hypothesis")


def inner_region(case: RefutedClaim) -> Iterator[Candidate]:
    """The region without a side, or without all of them."""
    if "in" not in KINDS[case.claim.kind].keys or not case.claim.model:
        return
    own = conjuncts(case.body.get("in", TRUE))
    loose = [part for part in conjuncts(conj(case.claim.model.domain, *own)) if part.op in STRICT]
    for sides in dict.fromkeys((*((part,) for part in reversed(loose)), tuple(loose))) if loose else ():
        region = conj(
            *(_strict(p) if p in sides else p for p in own), *(_strict(p) for p in sides if p not in own)
        )
        yield Candidate({"in": to_text(region)}, "hypothesis")


def slipped_condition(case: RefutedClaim) -> Iterator[Candidate]:
    """One slip in `iff`, `assume` or a selecting `at`, after which it marks exactly where the claim holds."""
    for key, kept, suspect, base in _conditions(case):
        evidence = evidence_for(base, partial(boundaries.in_symbols, base))
        if not (evidence.true and evidence.false):
            continue
        base.counterexamples = case.counterexamples
        words = [
            w for w in case.vocabulary(suspect) if key == "at" or case.lower(w).free.isdisjoint(case.states)
        ]
        # A new factor that changes its sign can mark the same set by accident.
        own = set(walk(suspect))
        words = [w for w in words if w in own or w is case.lower(w) and not w.args or evidence.has_sign(w)]
        for slip in slips(suspect, words):
            if evidence.matches(new := slip.apply(suspect)) and not is_empty(new):
                yield from evidence.testing(Candidate({key: to_text(conj(kept, new))}, slip.change), new)


def _conditions(case: RefutedClaim) -> Iterator[tuple[str, Node, Node, RefutedClaim]]:
    """The key, its part that is beyond suspicion, the rest, and the case without that rest."""
    claim = case.claim
    if claim.iff is not None:
        yield "iff", TRUE, claim.iff, case
        return
    at = case.body.get("at")
    for key, formula in (
        ("assume", conj(*claim.own.assumptions)),
        ("at", at if isinstance(at, Node) else TRUE),
    ):
        suspects = [part for part in conjuncts(formula) if "=" not in part.ops and size(part) > 3]
        if not suspects:
            continue
        kept = conj(*(part for part in conjuncts(formula) if part not in suspects))
        if key == "at":
            base = replace(claim, body={**claim.body, "at": kept})
        else:
            outer = [a for a in claim.scope.assumptions if a not in claim.own.assumptions]
            base = replace(claim, scope=replace(claim.scope, assumptions=(*outer, kept)))
        yield key, kept, conj(*suspects), RefutedClaim(base, case.decision, case.problem.prover, case.trial)


def in_symbols(case: RefutedClaim) -> Iterator[Candidate]:
    """Signs of expressions in the symbols; with `iff`, those that are also necessary."""
    return _separating(case, boundaries.in_symbols(case), exactly=case.claim.iff is not None)


def between_symbols(case: RefutedClaim) -> Iterator[Candidate]:
    """That one symbol exceeds another."""
    if case.claim.iff is None:
        pairs = combinations(case.problem.symbols[:_MOST_COMPARED], 2)
        yield from _separating(case, [sym(a) - sym(b) for a, b in pairs], exactly=False)


def with_state(case: RefutedClaim) -> Iterator[Candidate]:
    if case.states and not isinstance(case.body.get("at"), tuple) and case.claim.iff is None:
        yield from _separating(case, boundaries.with_state(case), exactly=False)


def sufficient(case: RefutedClaim) -> Iterator[Candidate]:
    """`if` in place of `iff`."""
    if case.claim.iff is not None:
        yield Candidate({"iff": "null", "also_assume": to_text(case.claim.iff)}, "hypothesis")


def _separating(case: RefutedClaim, atoms: Sequence[Node], *, exactly: bool) -> Iterator[Candidate]:
    if not atoms or case.claim.quantifier == "some":
        return
    evidence = evidence_for(case, lambda: atoms)
    atoms = atoms if exactly else list(filter(_is_news(case), atoms))
    tried: set[Node] = set()
    bold = guesses = 0
    for _ in range(_ROUNDS):
        options = _options(evidence, atoms, exactly=exactly, bold=exactly or bold < _MOST_BOLD)
        if (best := next((option for option in options if option not in tried), None)) is None:
            return
        tried.add(best)
        parts = best.args if best.op in ("and", "or") else (best,)
        bold += len(parts) > 1
        # The likes of `a > 1` are on offer for every claim, so they fit few samples by chance.
        guesses += all(size(part.args[0]) <= 3 for part in parts)
        if guesses > _MOST_GUESSES:
            return
        shown = [inequality(part.args[0], part.op, case.constants) for part in parts]
        text = to_text(disj(*shown) if best.op == "or" else conj(*shown))
        yield from evidence.testing(
            Candidate({"iff" if exactly else "also_assume": text}, "hypothesis"), best
        )


def _is_news(case: RefutedClaim) -> Callable[[Node], bool]:
    """Tells an atom from the claim's own relations, which make no hypothesis."""
    conclusion = premise_and_conclusion(case.body.get("holds", TRUE))[1]
    written = [inline(relation, case.claim.scope.definitions) for relation in relations(conclusion)]
    own = [gap(relation) for relation in written if relation.ops.isdisjoint(CALCULUS)]
    worked_out = boundaries.gaps(case.lower(conclusion))

    def is_news(atom: Node) -> bool:
        known = own if size(atom) <= _LONGEST_RESTATEMENT else own + worked_out
        ratios = (powers(normal(node / atom)) for node in known if size(node) <= _LARGEST_COMPARED)
        return all(any(base.free and power.value >= 0 for base, power in ratio) for ratio in ratios)

    return is_news


def _options(evidence: Evidence, atoms: Sequence[Node], *, exactly: bool, bold: bool) -> list[Node]:
    """Conditions that exclude every false point: first those that keep the most true ones, then the short."""
    everything = evidence.true | evidence.false
    literals = []
    for atom in atoms:
        for relation in ("!=", ">=", "<=", ">", "<", *("=",) * exactly):
            mask = evidence.where(compare(atom, relation))
            # What it keeps on its boundary alone would pin the symbols to a coincidence.
            inside = evidence.where(compare(atom, STRICT.get(relation, relation)))
            if mask != everything and inside & evidence.true:
                literals.append((compare(atom, relation), mask))
    found = list(literals)
    for (first, a), (second, b) in combinations(literals, 2):
        if first.args[0] is not second.args[0]:
            if a & evidence.false and b & evidence.false:
                # `a > 1 and b < 1` for `a > b` would be true, and contrived.
                contrived = a & b != evidence.true and all(size(f.args[0]) <= 3 for f in (first, second))
                found += [] if contrived or a & b & evidence.false else [(conj(first, second), a & b)]
            elif bold and a | b == evidence.true and evidence.true not in (a, b):
                found.append((disj(first, second), a | b))
    found = [(f, mask) for f, mask in found if mask and not mask & evidence.false]

    def rank(option: tuple[Node, int]) -> tuple[float, ...]:
        formula, mask = option
        lost, double = (evidence.true & ~mask).bit_count(), formula.op in ("and", "or")
        return (
            lost > 0 or (double and not bold),
            double and not bold,
            lost * (1 + double),
            double,
            size(formula),
        )

    return [f for f, mask in sorted(found, key=rank) if not exactly or mask == evidence.true]
