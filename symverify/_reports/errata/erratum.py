"""One erratum: what is printed, what should be, why, and with which reservations."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from symverify._reports.errata.evidence import refutation, unfixed
from symverify._reports.errata.findings import Repair, is_error, repair_of
from symverify._reports.errata.statement import statement
from symverify._reports.pages.blocks import Block, Field, Paragraph
from symverify._reports.wording import Voice
from symverify._results import Verdict
from symverify._run.checked import CheckedClaim


def erratum(
    checked: CheckedClaim, voice: Voice, anchors: Mapping[str, str], cause: CheckedClaim | None = None
) -> Iterator[Block]:
    """Equations that the erratum of its `cause` has just shown are not shown again."""
    claim, repair = checked.claim, repair_of(checked)
    equations = cause is None or models_of(checked) != models_of(cause)
    repaired_claim = repair.claim if repair else None
    printed = statement(claim, voice, against=repaired_claim, equations=equations, anchors=anchors)
    # A formula that we made out of the paper's words is not something that the authors printed.
    label = "as read" if claim.reading else "as printed"
    yield Field(voice.words(label), printed, "wrong" if is_error(checked) else "")
    yield from repaired(checked, repair, voice, anchors, equations)
    yield reasons(checked, voice)


def models_of(checked: CheckedClaim) -> list[str]:
    """The names of its model as printed and as repaired."""
    repair = repair_of(checked)
    claims = (checked.claim, repair.claim) if repair else (checked.claim,)
    return [claim.model.name for claim in claims if claim.model]


def repaired(
    checked: CheckedClaim,
    repair: Repair | None,
    voice: Voice,
    anchors: Mapping[str, str],
    equations: bool = True,
) -> Iterator[Block]:
    if repair is not None:
        blocks = statement(
            repair.claim, voice, against=checked.claim, brief=True, equations=equations, anchors=anchors
        )
        standing = "searched" if repair.searched else "proved" if repair.proved else "unproved"
        remark, last = voice.say(f"repair: {standing}"), blocks[-1]
        if repair.proved and isinstance(last, Paragraph) and last.aside:
            blocks[-1] = Paragraph((*last.text, " ", *remark), aside=True)
        else:
            blocks.append(Paragraph(remark, aside=repair.proved))
        yield Field(
            voice.words("should read" if repair.proved else "proposed"), blocks, "right" * repair.proved
        )
    elif is_error(checked):
        yield Field(voice.words("correction"), [Paragraph(voice.say("no repair"))])


def reasons(checked: CheckedClaim, voice: Voice) -> Field:
    by_example = checked.verdict is Verdict.REFUTED and unfixed(
        checked, (decision := checked.outcome.decision).naming_functions(decision.counterexample)
    )
    return Field(voice.words("counterexample" if by_example else "reason"), list(refutation(checked, voice)))


def remarks(checked: CheckedClaim, voice: Voice, transcribed: bool) -> Iterator[Block]:
    claim = checked.claim
    if note := voice.of(claim, "note"):
        yield Field(voice.words("note"), [Paragraph((note,))])
    caveats = [Paragraph(voice.say("reading", reading=voice.of(claim, "reading")))] if claim.reading else []
    if is_error(checked) and (claim.slip or transcribed):
        caveats.append(Paragraph(voice.say("slip" if claim.slip else "transcribed"), aside=not claim.slip))
    if caveats:
        yield Field(voice.words("caveat"), caveats)
