"""Why a verdict is right: the counterexample worked through, or the proof."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction

from symverify._document.checked import CheckedClaim
from symverify._language.text import to_text
from symverify._language.tree import Node, is_integer, rewrite, sym
from symverify._reports.errata.numbers import decimal, eigenvalues_at, meets, written_relation
from symverify._reports.errata.setting import equation
from symverify._reports.pages.blocks import Block, Display, Formula, Item, Items, Paragraph, Text, joined
from symverify._reports.wording import Voice
from symverify._results import Mismatch, Step, Verdict

_LONGEST_CONSTANT = 100
_LONGEST_RELATION = 130
_SIGNS = {"!=": "≠", "<=": "≤", ">=": "≥"}
_LONGEST_FORMULA = 400
_BOOKKEEPING = ("counterexample", "witness")


def refutation(checked: CheckedClaim, voice: Voice, details: bool) -> Iterator[Block]:
    """What shows that the claim is false, ill-posed or conditional; `details` adds its theorems' premises."""
    claim, decision = checked.claim, checked.outcome.decision
    if checked.verdict is Verdict.ILL_POSED:
        yield Paragraph(voice.say("ill-posed because", reason=_reason(decision.reason, voice)))
        return
    if checked.verdict is Verdict.CONDITIONAL:
        yield from _lacking(checked, voice)
        return
    if point := unfixed(checked, decision.counterexample):
        yield Paragraph(voice.say("take", point=point_text(point)))
    elif decision.counterexample is None:
        yield Paragraph(voice.say("never true" if claim.quantifier == "some" else "negation proved"))
    spectrum = eigenvalues_at(claim, decision.counterexample)
    # Where the eigenvalues are given, the engine's way to their type adds nothing.
    plain = ("z3", "eigenvalues") if spectrum else ("z3",)
    theorems = [step for step in decision.proof if step.trusted and step.by not in plain]
    if decision.mismatch and decision.mismatch.entry != "the eigenvalues":
        yield from _sides(checked, decision.mismatch, voice)
    elif claim.iff is not None:
        met = decision.counterexample is not None and meets(claim, claim.iff, decision.counterexample)
        yield Paragraph(voice.say("false despite iff" if met else "iff disagrees"))
    elif not theorems and not spectrum and decision.counterexample is not None:
        yield Paragraph(voice.say("false there"))
    for theorem in theorems:
        yield Paragraph(_step_text(theorem, voice, formula=False))
        if facts := [Item(_step_text(step, voice)) for step in theorem.steps if details and step.says]:
            yield Items(tuple(dict.fromkeys(facts)))
    if spectrum:
        yield Paragraph(voice.say("eigenvalues", values=spectrum))
    if checked.outcome.extent:
        yield Paragraph(voice.say(f"extent: {checked.outcome.extent}"))


def proof(checked: CheckedClaim, voice: Voice) -> Iterator[Block]:
    """The steps that were checked, what they take on trust, and the second opinion."""
    outcome, decision = checked.outcome, checked.outcome.decision
    if outcome.error or not checked.verdict.decided:
        yield Paragraph((doubt(checked, voice),))
        if detail := outcome.error or (decision.reason if checked.claim.kind != "prose" else ""):
            yield Paragraph((_sentence(voice.translated(detail)),))
        return
    if checked.verdict is Verdict.PROVED:
        if checked.claim.quantifier == "some" and (witness := unfixed(checked, decision.example)):
            yield Paragraph(voice.say("take", point=point_text(witness)))
        if decision.conditions:
            yield Paragraph(voice.say("provided", conditions=joined(map(Formula, decision.conditions))))
    if items := _items(decision.proof, voice):
        if any(step.by in ("sign certificate", "z3", "cases", "elimination") for step in decision.proof):
            yield Paragraph(voice.say("by contradiction"))
        yield Items(items)
    elif checked.verdict is Verdict.PROVED:
        yield Paragraph(voice.say("by algebra"))
    yield from (Paragraph((voice.translated(note),), aside=True) for note in decision.notes)
    if outcome.numeric and outcome.numeric.agrees:
        numeric = outcome.numeric
        yield Paragraph(voice.say("cross-checked", n=numeric.samples, digits=numeric.digits), aside=True)
    else:
        yield Paragraph(voice.say("not cross-checked"), aside=True)


def doubt(checked: CheckedClaim, voice: Voice) -> str:
    """Why there is no verdict, in words that do not depend on how the search went."""
    if checked.outcome.error:
        return voice.words("open: error")
    if checked.claim.kind == "prose":
        return voice.words("open: prose")
    return voice.words(f"open: {'unconfirmed' if checked.claim.unconfirmed else checked.verdict}")


def point_text(point: Mapping[str, Node]) -> Text:
    return joined(_valued(sym(name), value) for name, value in point.items())


def constant_text(value: Node, digits: str = "") -> Text:
    """Exact where that can be read, with its decimals where they say more."""
    if is_integer(value) and abs(value.value) < 10**6:
        return (Formula(value),)
    value, digits = rewrite(value, _one_power), digits or decimal(value)
    exact = value.op == "num" and re.fullmatch(r"-?[\d.]+", digits) and Fraction(digits) == value.value
    rounded = digits and f" {'=' if exact else '≈'} {digits.replace('-', '−')}"
    if len(to_text(value)) > _LONGEST_CONSTANT and rounded:
        return (rounded.lstrip(),)
    return Formula(value), rounded


def _one_power(node: Node, args: tuple[Node, ...]) -> Node:
    """`(2^(1/5))^3` as `2^(3/5)`."""
    if node.op == "pow" and args[0].op == "pow" and args[0].args[0].value > 0:
        return args[0].args[0] ** (args[0].args[1] * args[1])
    return Node(node.op, args, node.name, node.value)


def _valued(name: Node, value: Node) -> Text:
    short = value.op == "num" and len(to_text(value)) <= _LONGEST_CONSTANT
    exact, *rest = (Formula(value),) if short else constant_text(value)
    return (equation(name, exact), *rest) if isinstance(exact, Formula) else (Formula(name), " ", exact)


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
    claim, entry = checked.claim, voice.translated(mismatch.entry)
    if claim.kind == "value" and not entry:
        yield Paragraph(voice.say("value is", value=left, printed=claim.body["printed"].text))
        return
    if claim.kind == "jacobian" and mismatch.entry.startswith("J["):
        yield Paragraph(voice.say("entry is", entry=entry, left=left, right=right))
        return
    relation = written_relation(claim, checked.outcome.decision.counterexample or {}, mismatch)
    if mismatch.entry == "iff":
        opening = voice.say("true against iff")
    elif claim.kind == "transform" and mismatch.entry.endswith("'") and " " not in entry:
        opening = voice.say("chain rule", rate=Formula(Node("prime", (sym(entry[:-1]),))))
    elif relation is not None and relation is claim.body.get("holds"):
        yield Paragraph(voice.say("own sides", left=left, right=right))
        return
    else:
        opening = voice.say("requires of", part=entry) if entry else voice.say("requires")
    if relation is not None or len(to_text(mismatch.relation)) <= _LONGEST_RELATION:
        yield from (Paragraph(opening), Display(Formula(relation or mismatch.relation)))
    else:
        yield Paragraph(
            (
                *opening,
                " ",
                *voice.say("too long", relation=_SIGNS.get(mismatch.relation.op, mismatch.relation.op)),
            )
        )
    yield Paragraph(voice.say("sides", left=left, right=right))


def _items(steps: Iterable[Step], voice: Voice) -> tuple[Item, ...]:
    return tuple(Item(_step_text(step, voice), _items(step.steps, voice)) for step in dict.fromkeys(steps))


def _step_text(step: Step, voice: Voice, *, formula: bool = True) -> Text:
    says: Text = (voice.translated(step.says),) if step.says else ()
    if step.trusted and step.by not in _BOOKKEEPING:
        says = joined((_sentence(voice.translated(step.by)), says), " ")
    if not formula or step.formula is None:
        return says or (_sentence(voice.translated(step.by)),)
    if len(to_text(step.formula)) > _LONGEST_FORMULA:
        return joined((says, voice.say("omitted")), " ")
    if step.trusted and step.by != "z3":
        return joined((says, voice.say("applies when", condition=Formula(step.formula))), " ")
    return joined((says, Formula(step.formula)), " ")


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:].rstrip(".") + "."
