"""The report as text: a line for each claim, details for those not proved, and summaries."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from symverify._document.claims import Claim
from symverify._language.text import to_text
from symverify._language.tree import Node
from symverify._results import NOTE_ON_SKIPPING, Mismatch, Numeric, Recheck, Verdict
from symverify._run.checked import CheckedClaim, CheckedDocument, all_claims, tally
from symverify._text import counted, printable
from symverify._version import __version__

_COLOURS = {"PASS": "32", "FAIL": "31", "OPEN": "33", "ERROR": "1;35"}
_BOLD, _ALARM = "1", "1;31"
_WIDEST_ID = 44
_LONGEST_FORMULA = 100
_LONGEST_CONSTANT = 32


def render(documents: Sequence[CheckedDocument], *, colour: bool = False, quiet: bool = False) -> str:
    """`quiet` leaves out the claims that are as expected."""

    def paint(text: str, code: str) -> str:
        return f"\x1b[{code}m{text}\x1b[0m" if colour else text

    claims = all_claims(documents)
    lines = [heading(documents)]
    for checked_document in documents:
        document = checked_document.document
        shown = [checked for checked in checked_document.claims if not (quiet and checked.as_expected)]
        if not shown:
            continue
        lines += ["", paint(printable(": ".join(filter(None, (document.file, document.title)))), _BOLD)]
        width = min(_WIDEST_ID, max(len(printable(checked.claim.id)) for checked in shown))
        for checked in shown:
            label = label_of(checked)
            status = status_of(checked) if checked.as_expected else paint(status_of(checked), _ALARM)
            lines.append(
                f"{paint(f'{label:5}', _COLOURS[label])} {printable(checked.claim.id):{width}}  {status}"
            )
            lines += [f"        {line}" for line in details(checked)]
        if document.transcribed and any(label_of(checked) == "FAIL" for checked in shown):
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
    text, decision = checked.verdict.value, checked.outcome.decision
    if checked.verdict is Verdict.PROVED and NOTE_ON_SKIPPING in decision.notes:
        text += " where the equilibrium exists"
    if not checked.verdict.meets(checked.expected):
        text += f", but expected {checked.expected}"
    elif checked.correction and not checked.correction.as_expected:
        text += f", but its correction is {checked.correction.verdict}"
    elif checked.verdict is not Verdict.PROVED:
        text += ", as expected"
    method = "not formalised" if checked.claim.kind == "prose" else decision.method
    means = "; ".join(
        filter(None, (method, sympy_says(checked.outcome.recheck), _second_opinion(checked.outcome.numeric)))
    )
    return printable(f"{text} ({means})" if means else text)


def sympy_says(second: Recheck | None) -> str:
    if second is None:
        return ""
    trusting = f", trusting {' and '.join(second.engines)}" * bool(second.engines)
    return f"sympy agrees{trusting}" if second.agrees else "not checked by sympy"


def _second_opinion(numeric: Numeric | None) -> str:
    if numeric is None:
        return ""
    if numeric.agrees is None:
        return "not cross-checked"
    return f"cross-check {'agrees' if numeric.agrees else 'disagrees'} at {counted(numeric.samples, 'point')}"


def details(checked: CheckedClaim) -> list[str]:
    """What a reader needs beyond the verdict; for one that is no failure, only what qualifies it."""
    claim, failed, rows = checked.claim, label_of(checked) == "FAIL", []
    if failed or not checked.as_expected or checked.verdict is Verdict.CONDITIONAL:
        said = (f"says ({claim.where})" if claim.where else "says", claim.says)
        rows += [said if claim.says else ("where", claim.where), ("reading", claim.reading)]
    rows += evidence(checked)
    if failed:
        rows.append(("follows from", ", ".join(claim.follows_from)))
        rows.append(("note", "may be a slip of the transcription" if claim.slip else ""))
    if correction := checked.correction:
        status = (
            "proved" if label_of(correction) == "PASS" and correction.as_expected else status_of(correction)
        )
        rows.append(("correction", f"{_shortened(_changes(claim.written))} is {status}"))
        if not correction.as_expected:
            rows += [(f"  {name}", text) for name, text in evidence(correction)]
    rows += [("suggestion", f"{keys_text(found.keys)} is proved") for found in checked.outcome.suggestions]
    return [printable(f"{name}: {text.strip()}") for name, text in rows if text]


def evidence(checked: CheckedClaim) -> Iterator[tuple[str, str]]:
    decision = checked.outcome.decision
    yield "internal error", checked.outcome.error
    yield "reason", "" if checked.outcome.error or checked.claim.kind == "prose" else decision.reason
    yield "counterexample", _point(decision.naming_functions(decision.counterexample))
    if decision.mismatch:
        yield from _sides(decision.mismatch, checked.claim)
    if checked.claim.quantifier == "some" and checked.verdict is Verdict.PROVED:
        yield "witness", _point(decision.naming_functions(decision.example))
    yield "undefined at", _point(decision.naming_functions(decision.undefined_at))
    yield from (("provided that", _shortened(to_text(condition))) for condition in decision.conditions)
    yield from (("note", note) for note in decision.notes if note != NOTE_ON_SKIPPING)


def _sides(mismatch: Mismatch, claim: Claim) -> Iterator[tuple[str, str]]:
    relation, written = mismatch.relation, claim.body.get("holds")
    if written is not None and written.op == relation.op and not mismatch.entry:
        relation = written  # the engine's has the definitions and the Jacobian written out
    text = to_text(relation)
    if claim.kind == "value" and not mismatch.entry:
        yield "value", f"{_constant(mismatch.left, mismatch.decimals[0])}, not {claim.body['printed'].text}"
        return
    name = f"fails in {mismatch.entry}" if mismatch.entry else "fails"
    left, right = map(_constant, (mismatch.left, mismatch.right), mismatch.decimals)
    if len(text) <= _LONGEST_FORMULA and (relation.free or relation is written):
        yield from ((name, text), ("left side", f"{left}; right side: {right}"))
    else:
        yield name, f"{left} {relation.op} {right}"


def _constant(value: Node, digits: str) -> str:
    exact = to_text(value)
    if not digits or (exact.lstrip("-").isdigit() and len(exact) <= 6) or exact == digits:
        return _shortened(exact)
    digits = digits if prints_exactly(value, digits) else f"about {digits}"
    return f"{exact} ({digits})" if len(exact) <= _LONGEST_CONSTANT else digits


def prints_exactly(value: Node, digits: str) -> bool:
    return value.op == "num" and bool(re.fullmatch(r"-?[\d.]+", digits)) and Fraction(digits) == value.value


def _point(values: Mapping[str, Node] | None) -> str:
    parts = []
    for name, value in (values or {}).items():
        text, digits = to_text(value), ""
        if len(text) > _LONGEST_CONSTANT:
            from symverify._reports.errata.numbers import decimal

            digits = decimal(value)
        parts.append(f"{name} is about {digits}" if digits else f"{name} = {_shortened(text)}")
    return ", ".join(parts)


def _shortened(text: str) -> str:
    return text if len(text) <= 2 * _LONGEST_FORMULA else f"{text[: 2 * _LONGEST_FORMULA]} ..."


def _changes(written: Mapping[str, Any]) -> str:
    """A claim's correction, without the entries of mappings and of the matrix that it only repeats."""
    keys = dict(written.get("correction", {}))
    for key, new in keys.items():
        old = written.get(key)
        if key == "matrix" and isinstance(new, list) and isinstance(old, list):
            new, old = (_entries(rows) for rows in (new, old))
        if isinstance(new, Mapping) and isinstance(old, Mapping) and new.keys() >= old.keys():
            changed = [f"{name}: {keys_text(part)}" for name, part in new.items() if old.get(name) != part]
            if 0 < len(changed) < len(new):
                keys[key] = "{" + ", ".join([*changed, "..."]) + "}"
    return keys_text(keys)


def _entries(rows: Sequence[Any]) -> dict[str, Any]:
    listed = (row if isinstance(row, list) else [row] for row in rows)
    return {f"J[{i}, {j}]": entry for i, row in enumerate(listed, 1) for j, entry in enumerate(row, 1)}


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
