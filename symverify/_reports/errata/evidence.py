"""Why a verdict is right: the counterexample worked through, or the proof."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise, takewhile

from symverify._document.claims import Claim
from symverify._language.text import to_text
from symverify._language.tree import FALSE, TRUE, Node, call, compare, conjuncts, is_integer, rewrite, sym
from symverify._reports.errata.account import sources, told
from symverify._reports.errata.legible import legible
from symverify._reports.errata.numbers import (
    decimal,
    eigenvalues_at,
    meets,
    surplus_equilibria,
    written_relation,
)
from symverify._reports.errata.setting import assignments, equation
from symverify._reports.pages.blocks import Block, Display, Formula, Items, ListItem, Paragraph, Text, joined
from symverify._reports.terminal import prints_exactly
from symverify._reports.wording import Voice
from symverify._results import NOTE_ON_SKIPPING, Mismatch, Step, Verdict
from symverify._run.checked import CheckedClaim

_LONGEST_CONSTANT = 45
_LONGEST_COORDINATE = 100  # a counterexample cannot be rechecked from its decimals
_LONGEST_RELATION = 160
_NAMES = {"z3": "the solver z3"}
_LONGEST_FORMULA = 400
_APPLIES = "It applies where"
_BOOKKEEPING = ("counterexample", "witness")


def refutation(checked: CheckedClaim, voice: Voice) -> Iterator[Block]:
    """What shows that the claim is false, ill-posed or conditional."""
    claim, decision = checked.concrete, checked.outcome.decision
    if checked.verdict is Verdict.ILL_POSED:
        yield Paragraph(voice.say("ill-posed because", reason=_reason(decision.reason, voice)))
        return
    if checked.verdict is Verdict.CONDITIONAL:
        yield from _lacking(checked, voice)
        return
    if decision.counterexample is not None:
        yield from _functions(checked, voice)
    if point := unfixed(checked, decision.counterexample):
        yield Paragraph(voice.say("take", point=point_text(point)))
    elif decision.counterexample is None:
        yield Paragraph(voice.say("never true" if claim.quantifier == "some" else "negation proved"))
    spectrum = eigenvalues_at(claim, decision.counterexample)
    points = surplus_equilibria(claim, decision.counterexample)
    # Where the eigenvalues are given, the engine's way to their type adds nothing.
    evident = spectrum and decision.method in ("eigenvalues", "Routh-Hurwitz", "linearisation")
    account = [] if evident or points else [step for step in decision.account if step.by != "source"]
    if decision.mismatch and decision.mismatch.entry != "the eigenvalues":
        yield from _sides(checked, decision.mismatch, voice)
    elif claim.iff is not None:
        met = decision.counterexample is not None and meets(claim, claim.iff, decision.counterexample)
        yield Paragraph(voice.say("false despite iff" if met else "iff disagrees"))
    elif not (account or spectrum or points) and decision.counterexample is not None:
        yield Paragraph(voice.say("false there"))
    yield from told(account, voice)
    if spectrum:
        yield Paragraph(voice.say("eigenvalues", values=spectrum))
    if points:
        yield Paragraph(voice.say("equilibria found", points=points))
    if checked.outcome.extent and claim.quantifier != "some":
        yield Paragraph(voice.say(f"extent: {checked.outcome.extent}"))


def _functions(checked: CheckedClaim, voice: Voice) -> Iterator[Block]:
    if functions := checked.outcome.decision.functions:
        named = joined(assignments(functions, functions))
        yield Paragraph(voice.say("take functions", n=len(functions), functions=named))


def proof(checked: CheckedClaim, voice: Voice) -> Iterator[Block]:
    """The argument as a paper would give it. That of a refutation is told with its counterexample."""
    outcome, decision = checked.outcome, checked.outcome.decision
    if outcome.error or not checked.verdict.decided:
        yield Paragraph((doubt(checked, voice),))
        if detail := outcome.error or (decision.reason if checked.claim.kind != "prose" else ""):
            yield Paragraph((_sentence(voice.translated(detail)),))
        return
    if checked.verdict is Verdict.PROVED:
        if checked.claim.quantifier == "some":
            yield from _functions(checked, voice)
        if checked.claim.quantifier == "some" and (witness := unfixed(checked, decision.example)):
            yield Paragraph(voice.say("take", point=point_text(witness)))
        if decision.conditions:
            yield Paragraph(voice.say("provided", conditions=joined(map(Formula, decision.conditions))))
    if checked.verdict in (Verdict.PROVED, Verdict.CONDITIONAL):
        yield from told(decision.account, voice)
        if not decision.account:
            yield Paragraph(voice.say("by algebra"))
    yield from sources(decision.account, voice)


def assurance(checked: CheckedClaim, voice: Voice) -> Iterator[Block]:
    """What the verdict leaves aside, and the second opinion."""
    outcome = checked.outcome
    if outcome.error or not checked.verdict.decided:
        return
    for note in outcome.decision.notes if outcome.decision.counterexample is None else ():
        yield Paragraph(
            voice.say("skipped") if note == NOTE_ON_SKIPPING else (voice.translated(note),), aside=True
        )
    second, numeric = outcome.recheck, outcome.numeric
    checks = (
        ()
        if second is None
        else (*voice.say(" ".join(("rechecked", *second.engines)) if second.agrees else "not rechecked"), " ")
    )
    if numeric and numeric.agrees:
        yield Paragraph(
            (*checks, *voice.say("cross-checked", n=numeric.samples, digits=numeric.digits)), aside=True
        )
    else:
        yield Paragraph((*checks, *voice.say("not cross-checked")), aside=True)


def machine_steps(checked: CheckedClaim, voice: Voice) -> Iterator[Block]:
    """Every step that was checked."""
    proof = checked.outcome.decision.proof
    if checked.verdict is Verdict.PROVED and checked.claim.kind == "transform":
        yield Paragraph(voice.say("what a transform needs"))
    theorems = list(takewhile(lambda step: step.trusted and step.by != "z3", proof))
    rest = proof[len(theorems) :]
    if theorems:
        yield Items(_items(theorems, voice))
    if any(step.by in ("sign certificate", "z3", "cases", "elimination") for step in rest):
        yield Paragraph(voice.say("hypotheses hold" if theorems else "by contradiction"))
    if rest:
        yield Items(_items(rest, voice))
    elif not theorems:
        yield Paragraph(voice.say("by algebra"))


def doubt(checked: CheckedClaim, voice: Voice) -> str:
    """Why there is no verdict, in words that do not depend on how the search went."""
    if checked.outcome.error:
        return voice.words("open: error")
    if checked.claim.kind == "prose":
        return voice.words("open: prose")
    return voice.words(f"open: {'unconfirmed' if checked.claim.unconfirmed else checked.verdict}")


def point_text(point: Mapping[str, Node]) -> Text:
    """Three or more names in a row that share a value read `a = b = c = 1`."""
    texts: list[Text] = []
    for value, run in groupby(point, point.__getitem__):
        names = list(map(sym, run))
        if len(names) >= 3 and value.op == "num":
            texts.append((Formula(Node("and", (compare(a, "=", b) for a, b in pairwise((*names, value))))),))
        else:
            texts += (_valued(name, value) for name in names)
    return joined(texts)


def constant_text(value: Node, digits: str = "", longest: int = _LONGEST_CONSTANT) -> Text:
    """Exact where that can be read, with its decimals where they say more."""
    if is_integer(value) and abs(value.value) < 10**6:
        return (Formula(value),)
    value, digits = rewrite(value, _one_power), digits or decimal(value)
    if not re.fullmatch(r"-?[\d.]+(e[-+]?\d{1,3})?", digits):
        return (Formula(value),)
    sign, size = "= " if prints_exactly(value, digits) else "≈ ", digits.lstrip("-")
    number = Node("num", name=size, value=Fraction(size))
    rounded = Formula(number if size == digits else Node("neg", (number,)))
    return (sign, rounded) if len(to_text(value)) > longest else (Formula(value), f" {sign}", rounded)


def _one_power(node: Node, args: tuple[Node, ...]) -> Node:
    """`(2^(1/5))^3` as `2^(3/5)`."""
    if node.op == "pow" and args[0].op == "pow" and args[0].args[0].value > 0:
        return args[0].args[0] ** (args[0].args[1] * args[1])
    return Node(node.op, args, node.name, node.value)


def _valued(name: Node, value: Node) -> Text:
    short = value.op == "num" and len(to_text(value)) <= _LONGEST_COORDINATE
    exact, *rest = (Formula(value),) if short else constant_text(value, longest=_LONGEST_COORDINATE)
    return (
        (equation(name, exact), *rest) if isinstance(exact, Formula) else (Formula(name), " ", exact, *rest)
    )


def unfixed(checked: CheckedClaim, point: Mapping[str, Node] | None) -> dict[str, Node]:
    """Without the values that the statement has already given."""
    return {name: value for name, value in (point or {}).items() if name not in checked.claim.fixed}


def _reason(reason: str, voice: Voice) -> str:
    keys = {
        "`at` never selects an equilibrium": "selects nothing",
        "`iff` is nowhere defined": "iff undefined",
    }
    return voice.words(keys[reason]) if reason in keys else voice.translated(reason)


def _lacking(checked: CheckedClaim, voice: Voice) -> Iterator[Block]:
    decision = checked.outcome.decision
    yield Paragraph(voice.say("true where defined"))
    if point := unfixed(checked, decision.undefined_at):
        yield Paragraph(voice.say("undefined at", point=point_text(point)))
    if decision.conditions:
        yield Paragraph(voice.say("needs", conditions=joined(map(Formula, decision.conditions))))


def _sides(checked: CheckedClaim, mismatch: Mismatch, voice: Voice) -> Iterator[Block]:
    left, right = map(constant_text, (mismatch.left, mismatch.right), mismatch.decimals)
    claim, entry = checked.concrete, voice.translated(mismatch.entry)
    if claim.kind == "value" and not entry:
        yield Paragraph(voice.say("value is", value=left, printed=claim.body["printed"].text))
        return
    if claim.kind == "jacobian" and (place := re.fullmatch(r"J\[(\d+), (\d+)\]", mismatch.entry)):
        name = Formula(call("entry", *map(int, place.groups())))
        yield Paragraph(voice.say("entry is", entry=name, left=left, right=right))
        return
    if mismatch.left is mismatch.right:
        values = voice.say("both sides", value=left)
    else:
        values = voice.say(f"sides {mismatch.relation.op}", left=left, right=right)
    written = written_relation(claim, checked.outcome.decision.counterexample or {}, mismatch)
    if written is not None and written is claim.body.get("holds") and mismatch.entry != "iff":
        yield Paragraph(values)
        return
    opening, relation = _requirement(claim, mismatch, written, voice), written or legible(mismatch.relation)
    if written is not None or len(to_text(relation)) <= _LONGEST_RELATION:
        yield from (Paragraph(opening), Display(Formula(relation)), Paragraph(values))
    else:
        key = "not parallel" if _is_a_ratio(claim, mismatch) else "fails for" if entry else "a part fails"
        part = voice.say(key, part=entry)
        yield Paragraph(joined((part, values), " "))


def _is_a_ratio(claim: Claim, mismatch: Mismatch) -> bool:
    return claim.kind == "transform" and mismatch.entry.startswith("the ratio of")


def _requirement(claim: Claim, mismatch: Mismatch, written: Node | None, voice: Voice) -> Text:
    """How the relation that fails stands to the statement."""
    entry, holds = voice.translated(mismatch.entry), claim.body.get("holds", TRUE)
    if mismatch.entry == "iff":
        return voice.say("true against iff")
    if claim.kind == "transform" and mismatch.entry.endswith("'") and " " not in entry:
        return voice.say("chain rule", rate=Formula(Node("prime", (sym(entry[:-1]),))))
    if entry:
        return voice.say("parallel" if _is_a_ratio(claim, mismatch) else "requires of", part=entry)
    while holds.op == "implies":
        holds = holds.args[1]
    if holds.op == "iff" and any(written in conjuncts(side) for side in holds.args):
        return voice.say("one side of iff")
    needed = written in conjuncts(holds) or holds.ops.isdisjoint(("or", "iff", "not", "implies"))
    return voice.say("requires" if needed else "fails in part")


def _unwrapped(step: Step) -> Step:
    """Without a heading that only repeats the name of its one step."""
    if step.says or [inner.by for inner in step.steps] != [step.by]:
        return step
    (inner,) = step.steps
    rest = (Step(step.by, _APPLIES, step.formula),) if step.formula and inner.formula else ()
    return _unwrapped(replace(inner, formula=inner.formula or step.formula, steps=(*inner.steps, *rest)))


def _items(steps: Iterable[Step], voice: Voice) -> tuple[ListItem, ...]:
    items = []
    for step in dict.fromkeys(map(_unwrapped, steps)):
        text, below = _step_text(step, voice), _items(step.steps, voice)
        if step.by == "case" and len(below) == 1:
            text, below = joined((text, below[0].text), " "), below[0].below
        items.append(ListItem(text, below))
    return tuple(items)


def _step_text(step: Step, voice: Voice) -> Text:
    """A formula ends the step's sentence, or else is its hypothesis."""
    says: Text = voice.typeset(step.says) if step.says else ()
    continues = bool(step.says) and not step.says.endswith(".")
    if step.trusted and step.by not in _BOOKKEEPING:
        says = joined((_sentence(voice.translated(_NAMES.get(step.by, step.by))), says), " ")
    if step.formula is None or not (continues or step.formula not in (TRUE, FALSE)):
        return says or (_sentence(voice.translated(step.by)),)
    formula = legible(step.formula)
    if len(to_text(formula)) > _LONGEST_FORMULA:
        return joined((says, voice.say("too long")), " ") if continues or not says else says
    if step.trusted and not continues and formula.is_formula:
        return joined((says, voice.say("applies when", condition=Formula(formula))), " ")
    return (*joined((says, Formula(formula)), " "), ".")


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:].rstrip(".") + "."
