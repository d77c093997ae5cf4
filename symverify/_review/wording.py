"""What every format says of a review and of a statement."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._reports.terminal import sympy_says
from symverify._review.findings import Findings, Statement
from symverify._text import counted

LABELS = {
    "proved": "PASS",
    "conditional": "PASS",
    "refuted": "FAIL",
    "supported": "OPEN",
    "undecided": "OPEN",
    "unread": "UNREAD",
}
_LONGEST_QUOTATION = 200


def place(statement: Statement, main_file: str) -> str:
    line = f"line {statement.line}" if statement.file == main_file else f"{statement.file}:{statement.line}"
    return f"{statement.where}, {line}"


def summary(review: Findings) -> str:
    total, counts = len(review.statements), review.summary
    if not total:
        return "No statement was found, so nothing was checked."
    listed = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
    read = f"{total - counts.get('unread', 0)} of {total} ({review.share_read:.0%})"
    return f"{counted(total, 'statement')}: {listed}. Read: {read}."


def _quotation(statement: Statement) -> str:
    return statement.text[:_LONGEST_QUOTATION] + " ..." * (len(statement.text) > _LONGEST_QUOTATION)


def _assumptions(statement: Statement) -> str:
    """With `a > 0, b > 0` shortened to `a, b > 0`."""
    positive = [each[:-4] for each in statement.assumed if each.endswith(" > 0") and each[:-4].isidentifier()]
    others = [each for each in statement.assumed if each.removesuffix(" > 0") not in positive]
    return "; ".join([f"{', '.join(positive)} > 0"] * bool(positive) + others)


def details(statement: Statement) -> Iterator[tuple[str, str]]:
    """Labelled lines for all that is known of it."""
    rows = [("text", _quotation(statement) if statement.verdict in ("refuted", "unread") else "")]
    rows += [
        ("read as", statement.read_as if not statement.readings else ""),
        ("assuming", _assumptions(statement)),
    ]
    rows += [("reason", statement.reason), ("internal error", statement.error)]
    rows += [("reading", f"{verdict}: {text}") for text, verdict in statement.readings]
    rows.append(
        ("counterexample", ", ".join(f"{name} = {value}" for name, value in statement.counterexample.items()))
    )
    rows += [(label, text) for label, _, text in (each.partition(": ") for each in statement.evidence)]
    rows.append(("certificate", sympy_says(statement.recheck)))
    for repair in statement.repairs:
        rows += [("repair", f"{repair.text} (proved)"), ("LaTeX", repair.latex)]
    return ((label, text) for label, text in rows if text)


def consequences(review: Findings, error: Statement) -> list[Statement]:
    return [
        each
        for each in review.statements
        if each.cause is not None and review.statements[each.cause] is error
    ]
