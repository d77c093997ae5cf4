"""One claim of any verdict, as it was read and as it was decided."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from symverify._reports.errata import erratum
from symverify._reports.errata.evidence import assurance, machine_steps, proof, refutation
from symverify._reports.errata.findings import is_error, repair_of
from symverify._reports.errata.setting import model_blocks
from symverify._reports.errata.statement import statement
from symverify._reports.pages.blocks import Block, Field, Page, Paragraph, joined
from symverify._reports.wording import Voice
from symverify._results import Verdict
from symverify._run.checked import CheckedClaim


def argument(checked: CheckedClaim, voice: Voice, anchors: Mapping[str, str]) -> Iterator[Block]:
    yield Field(voice.words("claim"), statement(checked.claim, voice, anchors=anchors))
    if is_error(checked) or checked.verdict is Verdict.CONDITIONAL:
        yield erratum.reasons(checked, voice)
    label = (
        "proof" if checked.verdict is Verdict.PROVED else "checked" if checked.verdict.decided else "status"
    )
    yield Field(voice.words(label), [*proof(checked, voice), *assurance(checked, voice)])


def explanation(checked: CheckedClaim, voice: Voice, transcribed: bool, steps: bool = False) -> Page:
    claim, blocks = checked.claim, list[Block]()
    if told := joined((voice.of(claim, "where"), voice.of(claim, "says")), ": "):
        blocks.append(Paragraph(told))
    for model in filter(None, (claim.source, claim.model)):
        blocks.append(Field(voice.words("model", name=model.name), model_blocks(model, voice)))
    blocks += argument(checked, voice, {})
    if steps and checked.verdict.decided:
        blocks.append(Field(voice.words("machine steps"), list(machine_steps(checked, voice))))
    if is_error(checked) or checked.verdict is Verdict.CONDITIONAL:
        blocks += erratum.repaired(checked, repair_of(checked), voice, {})
    blocks += erratum.remarks(checked, voice, transcribed)
    return Page(f"{claim.id}: {voice.words(f'verdict: {checked.verdict}')}", blocks, voice.language)


def proposition(checked: CheckedClaim, voice: Voice, steps: bool) -> tuple[Field, Field]:
    """A statement that stands alone, and its proof or refutation."""
    claim, blocks = checked.claim, list[Block]()
    for model in filter(None, (claim.source, claim.model)):
        opening = voice.say("consider named", name=model.name) if claim.source else voice.say("consider")
        blocks += (Paragraph(opening), *model_blocks(model, voice))
    blocks += statement(claim, voice, model_is_known=True)
    reasons = [] if checked.verdict is Verdict.PROVED else list(refutation(checked, voice))
    reasons += (*proof(checked, voice), *(machine_steps(checked, voice) if steps else ()))
    labels = ("false statement", "reason") if is_error(checked) else ("proposition", "proof")
    return Field(voice.words(labels[0]), blocks), Field(voice.words(labels[1]), reasons)
