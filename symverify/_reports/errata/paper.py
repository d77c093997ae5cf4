"""The errata of one paper: a summary, the errors by weight, what was not checked, and the models."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import PurePath

from symverify._document.claims import Claim, Document
from symverify._reports.errata.erratum import erratum, models_of, remarks
from symverify._reports.errata.evidence import constant_text, doubt, point_text, unfixed
from symverify._reports.errata.explanation import argument
from symverify._reports.errata.findings import Finding, Weight, findings_of, is_error, repair_of
from symverify._reports.errata.setting import assignments, model_blocks
from symverify._reports.pages import blocks as b
from symverify._reports.wording import Voice
from symverify._results import Verdict
from symverify._run.checked import CheckedClaim, CheckedDocument, tally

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


def title_of(document: Document, voice: Voice) -> str:
    title = (document.spanish_title if voice.language == "es" else "") or document.title
    return " ".join(title.split()) or PurePath(document.file).name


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
            told, numbers, cured = _split(finding)
            tabulated = [*numbers, *cured]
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
            sections.append(b.Section(words(f"heading: {weight}"), [opening, *self._by_result(group)]))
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

    def _by_result(self, findings: Iterable[Finding]) -> Iterator[b.Block]:
        for result, group in groupby(findings, lambda finding: finding.towards):
            if result is not None:
                heading = b.Span("strong", self._voice.words("in the argument for"))
                yield b.Paragraph(b.joined((heading, self._mention(result).text), " "))
            yield from map(self._finding, group)

    def _summary(self) -> Iterator[b.Block]:
        """What stands, what falls, and why."""
        say, findings = self._voice.say, self._findings
        errors = [finding for finding in findings if finding.weight is not Weight.CONDITION]
        results = [checked for checked in self._paper.claims if checked.claim.conclusion]
        stand = [checked for checked in results if checked.verdict is Verdict.PROVED]
        fall = list(filter(is_error, results))
        unsettled = [c for c in results if c.verdict is not Verdict.PROVED and not is_error(c)]
        sentences = [say("results", n=len(results), proved=len(stand), wrong=len(fall), other=len(unsettled))]
        sentences = [*sentences[: len(results)], say("found", n=len(errors)) if errors else say("found none")]
        if grave := sum(finding.weight is Weight.FALSE_RESULT for finding in errors):
            sentences.append(say("found grave", n=grave))
        if inherited := sum(len(finding.inherited) for finding in errors):
            sentences.append(say("found inherited", n=inherited))
        yield b.Paragraph(b.joined(sentences, " "))
        if self._document.transcribed:
            yield b.Paragraph(say("all transcribed"))
        for key, listed in (("results fall", fall), ("results open", unsettled), ("results stand", stand)):
            if listed:
                yield b.Section(self._voice.words(key), [b.Items(tuple(map(self._result, listed)))])
        decided, total, percent = share_decided(self._paper)
        counts = b.joined(say(f"count: {verdict}", n=n) for verdict, n in tally(self._paper.claims).items())
        share = say("share", decided=decided, n=total, percent=percent, counts=counts)
        if findings:
            groups = groupby(findings, lambda f: (f.weight, f.towards if _is_grouped(f) else f.root))
            rows = tuple(self._cause(list(group)) for _, group in groups)
            table = b.Table(self._header("number", "where", "paper says", "effect"), rows, wide=2)
            yield b.Section(self._voice.words("causes"), [table])
        yield b.Paragraph(b.joined((share, say("method"), self._certificates()), " "), aside=True)

    def _certificates(self) -> b.Text:
        checks = [second for checked in self._paper.claims if (second := checked.outcome.recheck)]
        accepted = [second for second in checks if second.agrees]
        aided = sum(bool(second.engines) for second in accepted)
        words = self._voice.say("certificates", accepted=len(accepted), n=len(checks), aided=aided)
        return words if checks else ()

    def _result(self, checked: CheckedClaim) -> b.ListItem:
        claim, repair = checked.claim, repair_of(checked)
        if claim.id not in self._numbers:
            return b.ListItem(self._named(claim))
        key = "see the correction" if repair and repair.proved else "see erratum"
        return b.ListItem(b.joined((self._named(claim), self._voice.say(key, number=self._link(claim))), " "))

    def _cause(self, group: Sequence[Finding]) -> tuple[b.Text, ...]:
        """One row for an error, or for all the steps towards one result, or for all the misprints."""
        first, say = group[0], self._voice.say
        claim, effect = first.root.claim, say(f"weight: {first.weight}")
        if len(group) == 1:
            says = self._voice.of(claim, "says") or b.Span("code", claim.id)
            return (self._link(claim),), (self._where(claim),), (says,), self._effect(first)
        numbers = self._link(claim), "–", self._link(group[-1].root.claim)
        if first.towards is None:
            places = "; ".join(dict.fromkeys(self._where(finding.root.claim) for finding in group))
            return numbers, say("several places"), say("minor points", n=len(group), places=places), effect
        says = self._voice.of(first.towards, "says") or b.Span("code", first.towards.id)
        return numbers, (self._where(first.towards),), say("steps towards", n=len(group), says=says), effect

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
        told, numbers, cured = _split(finding)
        effects = list(self._consequences(finding, numbers, cured))
        card = self._card(
            finding.root, [b.Field(self._voice.words("consequences"), effects)] if effects else []
        )
        tables: list[b.Block] = []
        if numbers:
            header = self._header("number", "where", "paper says", "exact value", "should read")
            tables.append(b.Paragraph(self._voice.say("wrong numbers")))
            tables.append(b.Table(header, tuple(map(self._value_row, numbers)), wide=2))
        if cured:
            header = self._header("number", "where", "paper says", "fails at")
            tables.append(b.Paragraph(self._voice.say("cured", n=len(cured))))
            tables.append(b.Table(header, tuple(map(self._cured_row, cured)), wide=2))
        return replace(
            card, blocks=[*card.blocks, *tables, *(self._card(c, cause=finding.root) for c in told)]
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

    def _consequences(
        self, finding: Finding, tabulated: Sequence[CheckedClaim], cured: Sequence[CheckedClaim]
    ) -> Iterator[b.Block]:
        say = self._voice.say
        heirs = (*finding.inherited, *finding.shared)
        if finding.weight is Weight.CONDITION:
            yield b.Paragraph(say("only a condition"))
        elif finding.root.claim.conclusion:
            yield b.Paragraph(say("is a result"))
        listed = [c.claim for c in heirs if c not in (*tabulated, *cured)]
        if tabulated:
            key = "inherited by values and" if listed else "inherited by values"
            yield b.Paragraph(say(key, values=len(tabulated)))
        elif heirs:
            yield b.Paragraph(say("inherited by", n=len(heirs)))
        if listed:
            yield b.Items(tuple(map(self._mention, listed)))
        if users := [claim for claim in finding.users if claim is not finding.towards]:
            yield b.Paragraph(say("used by" if finding.towards is None else "also used by", n=len(users)))
            yield b.Items(tuple(map(self._mention, users)))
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

    def _cured_row(self, checked: CheckedClaim) -> tuple[b.Text, ...]:
        claim, voice = checked.claim, self._voice
        told = b.joined((voice.of(claim, "says") or b.Span("code", claim.id), voice.of(claim, "note")), " ")
        decision = checked.outcome.decision
        point = point_text(unfixed(checked, decision.counterexample))
        point = b.joined((*assignments(decision.functions, decision.functions), point))
        return (self._numbers[claim.id],), (self._where(claim),), told, point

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


def _is_grouped(finding: Finding) -> bool:
    return finding.weight in (Weight.OPEN_PROOF, Weight.FAULTY_PROOF, Weight.MISPRINT)


def _split(finding: Finding) -> tuple[list[CheckedClaim], list[CheckedClaim], list[CheckedClaim]]:
    """The inherited errors that are told in full, and those that tables tell better: wrong numbers, and
    statements that are true of the corrected equations.
    """
    numbers = [checked for checked in finding.inherited if _is_wrong_number(checked)]
    numbers = numbers if len(numbers) >= _FEWEST_IN_A_TABLE else []
    cured = [checked for checked in finding.inherited if _is_cured(checked, finding.root)]
    names = {checked.claim.id for checked in (*numbers, *cured)}
    return [checked for checked in finding.inherited if checked.claim.id not in names], numbers, cured


def _changed_keys(checked: CheckedClaim) -> set[str] | None:
    """Those in which its proved repair differs."""
    if (repair := repair_of(checked)) is None or not repair.proved:
        return None
    before, after = checked.claim.written, repair.claim.written
    return {key for key in {*before, *after} - {"expect", "correction"} if before.get(key) != after.get(key)}


def _is_cured(checked: CheckedClaim, cause: CheckedClaim) -> bool:
    return _changed_keys(checked) == {"model"} and models_of(checked) == models_of(cause)


def _is_wrong_number(checked: CheckedClaim) -> bool:
    claim, decision = checked.claim, checked.outcome.decision
    if claim.kind != "value" or claim.conclusion or claim.reading or claim.slip or not decision.mismatch:
        return False
    return _changed_keys(checked) == {"printed"}
