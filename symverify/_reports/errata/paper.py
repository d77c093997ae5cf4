"""The errata of one paper: a summary, the errors by weight, what was not checked, and the models."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import PurePath

from symverify._document.checked import CheckedClaim, CheckedDocument, tally
from symverify._document.claims import Claim, Document
from symverify._reports.errata.erratum import erratum, remarks
from symverify._reports.errata.evidence import constant_text, doubt
from symverify._reports.errata.explanation import argument
from symverify._reports.errata.findings import Finding, Weight, findings_of, is_error, repair_of
from symverify._reports.errata.setting import model_blocks
from symverify._reports.pages import blocks as b
from symverify._reports.wording import Voice
from symverify._results import Verdict

Illustrator = Callable[[CheckedClaim], b.Picture | None]
_FEWEST_IN_A_TABLE = 3
_LONGEST_IN_A_TABLE = 7  # characters of an exact value
_NOTATIONS = {
    "prime": "prime",
    "lie": "lie",
    "jacobian": "trace det entry charcoeff",
    "charcoeff": "charcoeff",
    "divergence": "divergence",
    "subs": "subs",
    "coeff": "coeff",
    "root": "root",
}


def title_of(document: Document) -> str:
    return " ".join(document.title.split()) or PurePath(document.file).name


def share_decided(paper: CheckedDocument) -> tuple[int, int, int]:
    """How many claims are decided, of how many, and the percentage, rounded down."""
    decided, total = sum(checked.verdict.decided for checked in paper.claims), len(paper.document.claims)
    return decided, total, 100 * decided // max(total, 1)


class PaperReport:
    """`prefix` keeps the anchors apart from those of other papers on the page."""

    def __init__(
        self, paper: CheckedDocument, voice: Voice, illustrate: Illustrator, prefix: str = ""
    ) -> None:
        self._paper, self._document, self._voice = paper, paper.document, voice
        self._illustrate, self._prefix = illustrate, prefix
        self._checked = {checked.claim.id: checked for checked in paper.claims}
        self._findings = findings_of(paper)
        self._anchors = {name: f"{prefix}model-{i}" for i, name in enumerate(self._document.models, 1)}
        self._numbers: dict[str, str] = {}
        self._targets: dict[str, str] = {}
        for number, finding in enumerate(self._findings, 1):
            told, tabulated = _split(finding)
            for index, checked in enumerate((finding.root, *tabulated, *told)):
                name = checked.claim.id
                self._numbers[name] = f"{number}.{index}" if index else str(number)
                place = self._numbers[name] if index > len(tabulated) else str(number)
                self._targets[name] = f"{prefix}erratum-{place.replace('.', '-')}"

    def blocks(self, *, every_claim: bool) -> Iterator[b.Block]:
        words = self._voice.words
        if source := " ".join(self._document.source.split()):
            yield b.Paragraph((source,))
        sections = [b.Section(words("summary"), list(self._summary()))]
        for weight, group in groupby(self._findings, lambda finding: finding.weight):
            opening = b.Paragraph(self._voice.say(f"about: {weight}"), aside=True)
            sections.append(b.Section(words(f"heading: {weight}"), [opening, *map(self._finding, group)]))
        entries = list(map(self._entry, self._paper.claims)) if every_claim else []
        models = list(self._models(every_claim))
        yield from sections
        yield b.Section(words("not checked"), list(self._unchecked()), f"{self._prefix}not-checked")
        yield b.Section(words("models"), [self._notation(b.operations([sections, models, entries])), *models])
        if entries:
            yield b.Section(
                words("every claim"), [b.Catalogue(entries, words("all"))], f"{self._prefix}claims"
            )

    def _notation(self, used: set[str]) -> b.Paragraph:
        keys = [f"notation: {key}" for key, ops in _NOTATIONS.items() if used.intersection(ops.split())]
        return b.Paragraph(b.joined(map(self._voice.say, [*keys, "notation"]), " "), aside=True)

    def _summary(self) -> Iterator[b.Block]:
        say, findings = self._voice.say, self._findings
        errors = [finding for finding in findings if finding.weight is not Weight.CONDITION]
        sentences = [say("found", n=len(errors)) if errors else say("found none")]
        if inherited := sum(len(finding.inherited) for finding in errors):
            sentences.append(say("found inherited", n=inherited))
        if results := [checked for checked in self._paper.claims if checked.claim.conclusion]:
            proved = sum(checked.verdict is Verdict.PROVED for checked in results)
            wrong = sum(map(is_error, results))
            sentences.append(
                say(
                    "results", n=len(results), proved=proved, wrong=wrong, other=len(results) - proved - wrong
                )
            )
        yield b.Paragraph(b.joined(sentences, " "))
        decided, total, percent = share_decided(self._paper)
        counts = b.joined(say(f"count: {verdict}", n=n) for verdict, n in tally(self._paper.claims).items())
        yield b.Paragraph(say("share", decided=decided, n=total, percent=percent, counts=counts))
        if findings:
            rows = tuple(
                (
                    (self._link(finding.root.claim),),
                    (self._where(finding.root.claim),),
                    (self._voice.of(finding.root.claim, "says") or b.Span("code", finding.root.claim.id),),
                    self._effect(finding),
                )
                for finding in findings
            )
            yield b.Table(self._header("number", "where", "paper says", "effect"), rows, wide=2)
        yield b.Paragraph(say("method"), aside=True)
        if self._document.transcribed:
            yield b.Paragraph(say("all transcribed"))

    def _effect(self, finding: Finding) -> b.Text:
        heirs = len(finding.inherited) + len(finding.shared)
        spread = self._voice.say("spreads", n=heirs) if heirs else ()
        return b.joined((self._voice.say(f"weight: {finding.weight}"), spread), " ")

    def _header(self, *keys: str) -> tuple[str, ...]:
        return tuple(map(self._voice.words, keys))

    def _where(self, claim: Claim) -> str:
        where = self._voice.of(claim, "where")
        # Only a word is capitalised, since the text may start with a symbol.
        return (
            where[0].upper() + where[1:] if where[:2].isalpha() and where[:2].isascii() else where or claim.id
        )

    def _link(self, claim: Claim) -> b.Link:
        return b.Link(self._numbers[claim.id], f"#{self._targets[claim.id]}")

    def _finding(self, finding: Finding) -> b.Section:
        told, tabulated = _split(finding)
        effects = list(self._consequences(finding, tabulated))
        card = self._card(
            finding.root, [b.Field(self._voice.words("consequences"), effects)] if effects else []
        )
        table: list[b.Block] = []
        if tabulated:
            header = self._header("number", "where", "paper says", "exact value", "should read")
            table.append(b.Paragraph(self._voice.say("wrong numbers")))
            table.append(b.Table(header, tuple(map(self._value_row, tabulated)), wide=2))
        return replace(
            card, blocks=[*card.blocks, *table, *(self._card(c, cause=finding.root) for c in told)]
        )

    def _card(
        self, checked: CheckedClaim, consequences: Sequence[b.Block] = (), cause: CheckedClaim | None = None
    ) -> b.Section:
        claim, voice = checked.claim, self._voice
        says = voice.of(claim, "says")
        blocks: list[b.Block] = [b.Paragraph(voice.say("states", says=says))] if says else []
        blocks += erratum(checked, voice, self._anchors, cause)
        if picture := self._illustrate(checked):
            blocks.append(picture)
        blocks += [*consequences, *remarks(checked, voice, self._document.transcribed)]
        blocks.append(b.Paragraph(voice.say("claim id", id=b.Span("code", claim.id)), aside=True))
        return b.Section(
            f"{self._numbers[claim.id]}. {self._where(claim)}", blocks, self._targets[claim.id], card=True
        )

    def _consequences(self, finding: Finding, tabulated: Sequence[CheckedClaim]) -> Iterator[b.Block]:
        say = self._voice.say
        heirs = (*finding.inherited, *finding.shared)
        if finding.weight is Weight.CONDITION:
            yield b.Paragraph(say("only a condition"))
        elif finding.root.claim.conclusion:
            yield b.Paragraph(say("is a result"))
        listed = [c.claim for c in heirs if c not in tabulated]
        if tabulated:
            key = "inherited by values and" if listed else "inherited by values"
            yield b.Paragraph(say(key, values=len(tabulated)))
        elif heirs:
            yield b.Paragraph(say("inherited by", n=len(heirs)))
        if listed:
            yield b.Items(tuple(map(self._mention, listed)))
        if finding.users:
            yield b.Paragraph(say("used by", n=len(finding.users)))
            yield b.Items(tuple(map(self._mention, finding.users)))
        elif finding.weight is Weight.MISPRINT:
            yield b.Paragraph(say("used by none"))

    def _mention(self, claim: Claim) -> b.ListItem:
        checked, say = self._checked.get(claim.id), self._voice.say
        if claim.id in self._numbers:
            standing = say("see erratum", number=self._link(claim))
        else:
            standing = say("still true" if checked and checked.verdict is Verdict.PROVED else "still open")
        return b.ListItem(b.joined((self._named(claim), standing), " "))

    def _named(self, claim: Claim) -> b.Text:
        says = self._voice.of(claim, "says")
        return (f"{self._where(claim)}: ", says) if says else (self._where(claim), ".")

    def _value_row(self, checked: CheckedClaim) -> tuple[b.Text, ...]:
        claim, repair, mismatch = checked.claim, repair_of(checked), checked.outcome.decision.mismatch
        says = self._voice.of(claim, "says") or claim.body["printed"].text
        exact = constant_text(mismatch.left, mismatch.decimals[0], _LONGEST_IN_A_TABLE) if mismatch else ()
        right = b.Span("mark", repair.claim.body["printed"].text) if repair else ""
        told = b.joined((says, self._voice.of(claim, "note")), " ")
        return (self._numbers[claim.id],), (self._where(claim),), told, exact, (right,)

    def _unchecked(self) -> Iterator[b.Block]:
        say = self._voice.say
        yield b.Paragraph(say("scope", file=b.Span("code", PurePath(self._document.file).name)))
        if skipped := len(self._document.claims) - len(self._paper.claims):
            yield b.Paragraph(say("not selected", n=skipped))
        if unsettled := [checked for checked in self._paper.claims if not checked.verdict.decided]:
            yield b.Paragraph(say("unsettled", n=len(unsettled)))
            rows = tuple(
                (
                    (self._where(checked.claim),),
                    (self._voice.of(checked.claim, "says") or b.Span("code", checked.claim.id),),
                    (doubt(checked, self._voice),),
                )
                for checked in unsettled
            )
            yield b.Table(self._header("where", "paper says", "status"), rows, wide=1)

    def _models(self, every_claim: bool) -> Iterator[b.Block]:
        """Those that the page mentions."""
        shown = [
            checked for checked in self._paper.claims if every_claim or checked.claim.id in self._numbers
        ]
        claims = [checked.claim for checked in shown]
        claims += [repair.claim for repair in map(repair_of, shown) if repair]
        used = {model.name for claim in claims for model in (claim.model, claim.source) if model}
        for name, model in self._document.models.items():
            if name in used:
                title = self._voice.words("model", name=name)
                yield b.Section(title, model_blocks(model, self._voice), self._anchors[name])

    def _entry(self, checked: CheckedClaim) -> b.Entry:
        claim, voice = checked.claim, self._voice
        blocks = [*argument(checked, voice, self._anchors), *remarks(checked, voice, transcribed=False)]
        if claim.id in self._numbers:
            blocks.append(b.Paragraph(voice.say("see erratum", number=self._link(claim))))
        title = b.joined(
            (b.Span("code", claim.id), self._named(claim) if claim.where or claim.says else ()), " · "
        )
        return b.Entry(checked.verdict.value, voice.words(f"verdict: {checked.verdict}"), title, blocks)


def _split(finding: Finding) -> tuple[list[CheckedClaim], list[CheckedClaim]]:
    """The inherited errors that are told in full, and the wrong numbers that one table tells better."""
    numbers = [checked for checked in finding.inherited if _is_wrong_number(checked)]
    numbers = numbers if len(numbers) >= _FEWEST_IN_A_TABLE else []
    names = {checked.claim.id for checked in numbers}
    return [checked for checked in finding.inherited if checked.claim.id not in names], numbers


def _is_wrong_number(checked: CheckedClaim) -> bool:
    claim, decision = checked.claim, checked.outcome.decision
    if claim.kind != "value" or claim.conclusion or claim.reading or claim.slip or not decision.mismatch:
        return False
    repair = repair_of(checked)
    if repair is None or not repair.proved or "printed" not in repair.claim.body:
        return False
    keys = {*claim.written, *repair.claim.written} - {"printed", "expect", "correction"}
    return all(claim.written.get(key) == repair.claim.written.get(key) for key in keys)
