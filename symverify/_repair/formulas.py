"""Repairs of `formula` and `jacobian` claims: slips, and the right expression."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import chain, groupby, islice

from symverify._derive.algebra import divisors, expanded, size
from symverify._derive.solving import put, solve
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.matrices import characteristic_coefficient
from symverify._language.definitions import head_and_body, inline
from symverify._language.text import to_text
from symverify._language.tree import (
    INEQUALITIES,
    RELATIONS,
    TRUE,
    ZERO,
    Node,
    add,
    call,
    compare,
    conj,
    conjuncts,
    rebuild,
    rewrite,
    sym,
)
from symverify._repair.case import Candidate, RefutedClaim, as_text, premise_and_conclusion
from symverify._repair.mending import Mended, Mender, overall
from symverify._repair.sample import CALCULUS, gap
from symverify._repair.slips import is_empty, slips

_ALTERNATIVES = 5
_LARGEST_SOLVED = 250
_MOST_IN_DEFINITIONS = 700
_EVIDENT = 0.6  # the slack from which a mended inequality says too little
_DEAREST_GUESS = 3


def _as_formula(case: RefutedClaim) -> Node:
    if case.claim.kind == "formula":
        return premise_and_conclusion(case.body["holds"])[1]
    rows = enumerate(case.body["matrix"], 1)
    return conj(
        *(compare(call("entry", i, j), "=", entry) for i, row in rows for j, entry in enumerate(row, 1))
    )


def _given(case: RefutedClaim) -> Node:
    premise = premise_and_conclusion(case.body.get("holds", TRUE))[0]
    at = point if isinstance(point := case.body.get("at"), tuple) else None
    return conj(case.within, case.problem.lower(premise, at), case.problem.lower(case.claim.iff or TRUE))


def _mender(case: RefutedClaim) -> Mender:
    count = 14 if _as_formula(case).ops.intersection(INEQUALITIES) else 4
    fresh = case.samples(count, _given(case), case.states)
    return Mender(case, lambda: case.refuting() + fresh)


def in_definitions(case: RefutedClaim) -> Iterator[Candidate]:
    """One slip in one of the claim's own definitions."""
    formula, own = _as_formula(case), case.claim.own.definitions
    used = [name for name in own if name in inline(formula, {n: own[n] for n in own if n != name}).free]
    used = [name for name in used if own[name].op not in CALCULUS]  # a name for `J[1, 2]` cannot be wrong
    heads = {name: head_and_body(name, tree) for name, tree in own.items()}
    if not used or formula.ops.intersection(INEQUALITIES) and "iff" not in formula.ops:
        return
    mender, original = _mender(case), inline(formula, own)
    vocabulary = [word for word in mender.vocabulary(*own.values()) if word.name not in own]
    options = [(slip, name) for name in used for slip in slips(heads[name][1], vocabulary, case.states)]
    for slip, name in sorted(options, key=lambda option: option[0].cost)[:_MOST_IN_DEFINITIONS]:
        head, new_body = heads[name][0], slip.apply(heads[name][1])
        changed = {**own, name: Node("lambda", (new_body, *head.args)) if head.args else new_body}
        new = inline(formula, changed)
        trivial = any(part.op in RELATIONS and part.args[0] is part.args[1] for part in conjuncts(new))
        if not trivial and mender.holds(new, original) and not is_empty(new_body):
            sides = (head_and_body(*definition) for definition in changed.items())
            yield Candidate({"define": {to_text(key): to_text(value) for key, value in sides}}, slip.change)


def slipped(case: RefutedClaim) -> Iterator[Candidate]:
    """In each false part: a slip or two in an equation, or the relation of an inequality."""
    mender = _mender(case)
    return _partwise(case, mender, lambda part: _exact(case, mender, part))


def sharpened(case: RefutedClaim, changes: Collection[str]) -> Iterator[Candidate]:
    """A slip inside an inequality. Many would do, so only those count that leave it far from evident."""
    mender = _mender(case)

    def mend(part: Node) -> Mended:
        if part.op not in INEQUALITIES:
            return _exact(case, mender, part)
        options = [
            s for s in mender.slips(part) if s.path and s.change in changes and s.cost < _DEAREST_GUESS
        ]
        found = list(islice(mender.one_slip(part, options), 25))
        slack = {new: mender.slack(new) for _, new in found}
        found.sort(key=lambda mended: round(slack[mended[1]] + 0.25 * (mended[0] != "sign"), 1))
        return (pair for pair in found if slack[pair[1]] < _EVIDENT and mender.holds(pair[1], part))

    return _partwise(case, mender, mend) if _as_formula(case).ops.intersection(INEQUALITIES) else iter(())


def rewritten(case: RefutedClaim) -> Iterator[Candidate]:
    """The right expression."""
    mender = _mender(case)

    def mend(part: Node) -> Mended:
        yield from _exact(case, mender, part)
        if part.op == "=":
            left, right = part.args
            named_on_right = right.op in CALCULUS | {"sym"} and left.op not in CALCULUS | {"sym"}
            side = (
                0 if named_on_right or (right is ZERO and left.ops.isdisjoint(CALCULUS) and left.args) else 1
            )
            yield from mender.rewritings(part, side, _truths(case, mender, part.args[1 - side]))
            if side == 0 and not (left.free and case.problem.symbols):
                yield from mender.rewritings(part, 1, _truths(case, mender, left))

    return _partwise(case, mender, mend)


def weakened(case: RefutedClaim) -> Iterator[Candidate]:
    """An inequality for an equation, or one direction of an equivalence."""
    mender = _mender(case)

    def mend(part: Node) -> Mended:
        forms = [Node(op, part.args) for op in (">", "<", ">=", "<=") if part.op == "="]
        forms += [Node("implies", args) for args in (part.args, part.args[::-1]) if part.op == "iff"]
        return chain(
            _exact(case, mender, part), mender.screened(part, (("replacement", form) for form in forms))
        )

    return _partwise(case, mender, mend)


def _exact(case: RefutedClaim, mender: Mender, part: Node) -> Mended:
    options = mender.slips(part)
    if part.op in INEQUALITIES or part.op == "!=":
        options = [slip for slip in options if not slip.path]
    elif part.op not in ("=", "iff"):
        options = [slip for slip in options if slip.new.is_formula]
    # Of equally likely slips, the better is true even without the equations that are assumed.
    anywhere = Mender(case, lambda: case.samples(2, TRUE, case.states))
    at = case.body.get("at")
    off_rest = Mender(
        case, lambda: case.samples(2, case.lower(at) if isinstance(at, Node) else TRUE, case.states)
    )
    for _, group in groupby(options, key=lambda slip: slip.cost):
        found = list(mender.one_slip(part, group))
        if len(found) > 1:
            found.sort(key=lambda mended: (anywhere.fails(mended[1]), off_rest.fails(mended[1])))
        yield from found
    if part.op == "=":
        yield from mender.two_slips(part, options)


def _partwise(case: RefutedClaim, mender: Mender, mend: Callable[[Node], Mended]) -> Iterator[Candidate]:
    premise, conclusion = premise_and_conclusion(case.body["holds"])

    def repairs(parts: Sequence[Node], changes: list[str]) -> Iterator[Candidate]:
        index = next((i for i, part in enumerate(parts) if mender.fails(part)), None)
        if index is None:
            kept = conj(
                *(p for i, p in enumerate(parts) if p.op != "=" or Node("=", p.args[::-1]) not in parts[:i])
            )
            whole = kept if premise is TRUE else Node("implies", (premise, kept))
            yield from [Candidate({"holds": to_text(whole)}, overall(changes))] if changes else ()
            return
        for change, new in islice(mend(parts[index]), _ALTERNATIVES if not changes else 2):
            mended = _in_chain(parts, index, new)
            if not any(map(mender.fails, mended[: index + 1])):
                yield from repairs(mended, [*changes, change])

    return repairs(conjuncts(conclusion), [])


def _in_chain(parts: Sequence[Node], index: int, new: Node) -> list[Node]:
    """In `a = b = c`, a change of b concerns both equations."""
    mended, old = [*parts[:index], new, *parts[index + 1 :]], parts[index]
    for other, mine in ((index - 1, 0), (index + 1, 1)):
        linked = 0 <= other < len(parts) and parts[other].op in RELATIONS and old.op in RELATIONS
        if linked and parts[other].args[1 - mine] is old.args[mine] and old.args[mine].op != "num":
            sides = (new.args[1], parts[other].args[1]) if mine else (parts[other].args[0], new.args[0])
            mended[other] = Node(parts[other].op, sides)
    return mended


def matrix(case: RefutedClaim) -> Iterator[Candidate]:
    """Every wrong entry, each with its smallest change."""
    mender = _mender(case)
    for _ in range(2):  # a counterexample to the first attempt may show another wrong entry
        rows, changes = [], []
        for i, row in enumerate(case.body["matrix"], 1):
            rows.append(list(row))
            for j, printed in enumerate(row, 1):
                entry = call("entry", i, j)
                if mender.fails(compare(entry, "=", printed)):
                    if (found := mender.corrected(printed, entry, *_truths(case, mender, entry))) is None:
                        return
                    changes.append(found[0])
                    rows[-1][j - 1] = found[1]
        yield Candidate({"matrix": as_text(rows)}, overall(changes))


def _truths(case: RefutedClaim, mender: Mender, side: Node) -> list[Node]:
    """What the side equals: as it stands, by the equations that are assumed, and in named entries."""
    at = case.body.get("at")
    plain = case.problem.lower(side, at if isinstance(at, tuple) else None)
    found = [plain]
    equations = [gap(c) for c in conjuncts(conj(_given(case), case.problem.admitted)) if c.op == "="]
    equations = [equation for equation in equations if equation.free and size(equation) <= _LARGEST_SOLVED]
    unknowns = sorted(case.states or case.problem.symbols, key=lambda name: name in side.free)
    for branch in solve(equations, unknowns, divisors(*equations)) if equations else ():
        if not any(mender.fails(compare(sym(x), "=", value)) for x, value in branch.values.items()):
            found.append(put(plain, branch.values))
    if side.op == "lie" and at is None:
        function = case.lower(side.args[0])
        found.append(
            add(*(formal(function, x) * call("prime", sym(x)) for x in case.states if x in function.free))
        )
    if not side.ops.isdisjoint(("trace", "det", "charcoeff")):
        found += _in_named_entries(case, mender, side)
    return list(dict.fromkeys(found))


def _in_named_entries(case: RefutedClaim, mender: Mender, side: Node) -> list[Node]:
    def name(i: int, j: int) -> Node:
        entry, words = call("entry", i, j), (*map(sym, case.names), ZERO)
        return next((word for word in words if mender.holds(compare(entry, "=", word))), entry)

    n = len(case.states)
    entries = [[name(i + 1, j + 1) for j in range(n)] for i in range(n)]

    def rule(node: Node, args: tuple[Node, ...]) -> Node:
        order = {"trace": 1, "det": n}.get(node.op) or (node.op == "charcoeff" and int(args[0].value))
        if not order:
            return rebuild(node, args)
        return characteristic_coefficient(entries, order) * (1 if node.op == "charcoeff" else (-1) ** order)

    if any(entry.op == "entry" for row in entries for entry in row):
        return []
    return [expanded(rewrite(side, rule))]
