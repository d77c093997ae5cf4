"""The report as text: a line for each claim, details for those not proved, and summaries."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from symverify._document.checked import CheckedClaim, CheckedDocument, all_claims, tally
from symverify._language.text import to_text
from symverify._language.tree import Node
from symverify._results import Mismatch, Numeric, Verdict
from symverify._text import counted, printable
from symverify._version import __version__

_COLOURS = {"PASS": "32", "FAIL": "31", "OPEN": "33", "ERROR": "1;35"}
_BOLD, _ALARM = "1", "1;31"
_WIDEST_ID = 44
_LONGEST_FORMULA = 400


def render(documents: Sequence[CheckedDocument], *, colour: bool = False) -> str:
    def paint(text: str, code: str) -> str:
        return f"\x1b[{code}m{text}\x1b[0m" if colour else text

    claims = all_claims(documents)
    lines = [heading(documents)]
    for checked_document in documents:
        document = checked_document.document
        lines += ["", paint(printable(": ".join(filter(None, (document.file, document.title)))), _BOLD)]
        width = min(_WIDEST_ID, max(len(printable(checked.claim.id)) for checked in checked_document.claims))
        for checked in checked_document.claims:
            label = label_of(checked)
            status = status_of(checked) if checked.as_expected else paint(status_of(checked), _ALARM)
            lines.append(
                f"{paint(f'{label:5}', _COLOURS[label])} {printable(checked.claim.id):{width}}  {status}"
            )
            lines += [f"        {line}" for line in details(checked)]
        if document.transcribed and any(label_of(checked) == "FAIL" for checked in checked_document.claims):
            lines.append("The formulas come from a transcription: check each failure against the original.")
        if len(documents) > 1:
            lines.append(summary(checked_document.claims))
    unexpected = [checked for checked in claims if not checked.as_expected]
    if unexpected:
        lines += ["", paint("Not as expected:", _BOLD)]
        lines += [
            printable(f"{c.claim.file}:{c.claim.line}: {c.claim.id}: {status_of(c)}") for c in unexpected
        ]
    lines += ["", paint(summary(claims), _ALARM if unexpected else _BOLD)]
    return "\n".join(lines) + "\n"


def heading(documents: Sequence[CheckedDocument]) -> str:
    claims, files = counted(len(all_claims(documents)), "claim"), counted(len(documents), "file")
    return f"symverify {__version__} checked {claims} in {files}"


def summary(claims: Sequence[CheckedClaim]) -> str:
    verdicts = ", ".join(f"{number} {verdict}" for verdict, number in tally(claims).items())
    unexpected = sum(not checked.as_expected for checked in claims)
    errors = sum(bool(checked.error) for checked in claims)
    ending = f"{unexpected} not as expected" if unexpected else "all as expected"
    if errors:
        ending += f", {counted(errors, 'internal error')}"
    return f"{counted(len(claims), 'claim')}: {verdicts}; {ending}"


def label_of(checked: CheckedClaim) -> str:
    if checked.error:
        return "ERROR"
    if checked.verdict is Verdict.PROVED:
        return "PASS"
    return "FAIL" if checked.verdict in (Verdict.REFUTED, Verdict.ILL_POSED) else "OPEN"


def status_of(checked: CheckedClaim) -> str:
    """The verdict, how it stands to what was expected, and how it was reached."""
    if checked.error:
        return "undecided after an internal error"
    text = checked.verdict.value
    if not checked.verdict.meets(checked.expected):
        text += f", but expected {checked.expected}"
    elif checked.correction and not checked.correction.as_expected:
        text += f", but its correction is {checked.correction.verdict}"
    elif checked.verdict is not Verdict.PROVED:
        text += ", as expected"
    means = "; ".join(
        filter(None, (checked.outcome.decision.method, _second_opinion(checked.outcome.numeric)))
    )
    return printable(f"{text} ({means})" if means else text)


def _second_opinion(numeric: Numeric | None) -> str:
    if numeric is None:
        return ""
    if numeric.agrees is None:
        return "not cross-checked"
    return f"cross-check {'agrees' if numeric.agrees else 'disagrees'} at {counted(numeric.samples, 'point')}"


def details(checked: CheckedClaim) -> list[str]:
    """What a reader needs beyond the verdict; for a proved claim, only what qualifies it."""
    claim, rows = checked.claim, []
    if checked.verdict is not Verdict.PROVED or not checked.as_expected:
        rows += [("where", claim.where), ("says", claim.says), ("reading", claim.reading)]
    rows += _evidence(checked)
    if label_of(checked) == "FAIL":
        rows.append(("follows from", ", ".join(claim.follows_from)))
        rows.append(("note", "may be a slip of the transcription" if claim.slip else ""))
    if correction := checked.correction:
        rows.append(
            ("correction", f"{keys_text(claim.written.get('correction', {}))} is {status_of(correction)}")
        )
        if not correction.as_expected:
            rows += [(f"  {name}", text) for name, text in _evidence(correction)]
    rows += [("suggestion", f"{keys_text(found.keys)} is proved") for found in checked.outcome.suggestions]
    return [printable(f"{name}: {text}") for name, text in rows if text]


def _evidence(checked: CheckedClaim) -> Iterator[tuple[str, str]]:
    decision = checked.outcome.decision
    yield "internal error", checked.outcome.error
    yield "reason", "" if checked.outcome.error else decision.reason
    yield "counterexample", _point(decision.counterexample)
    if decision.mismatch:
        yield from _sides(decision.mismatch)
    if checked.claim.quantifier == "some" and checked.verdict is Verdict.PROVED:
        yield "witness", _point(decision.example)
    yield "undefined at", _point(decision.undefined_at)
    yield from (("provided that", _shown(condition)) for condition in decision.conditions)
    yield from (("note", note) for note in decision.notes)


def _sides(mismatch: Mismatch) -> Iterator[tuple[str, str]]:
    yield f"fails in {mismatch.entry}" if mismatch.entry else "fails", _shown(mismatch.relation)
    for name, side, decimal in zip(
        ("left", "right"), (mismatch.left, mismatch.right), mismatch.decimals, strict=True
    ):
        exact = _shown(side)
        plain = not decimal or (exact.lstrip("-").isdigit() and len(exact) <= 6) or exact == decimal
        yield f"{name} side", exact if plain else f"{exact} (about {decimal})"


def _point(values: Mapping[str, Node] | None) -> str:
    return ", ".join(f"{name} = {_shown(value)}" for name, value in (values or {}).items())


def _shown(node: Node) -> str:
    return _shortened(to_text(node))


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_FORMULA else f"{text[:_LONGEST_FORMULA]} ..."


def keys_text(value: Any) -> str:
    """The keys of a correction on one line."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {keys_text(part)}" for key, part in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(keys_text, value)) + "]"
    return str(value or "null").strip()


def explanation(checked: CheckedClaim) -> str:
    """One claim on its own, for tools that show claims one by one."""
    return "\n".join([f"{printable(checked.claim.id)}: {status_of(checked)}", *details(checked)])
