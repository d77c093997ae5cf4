"""The report for GitHub Actions: annotations at the claims' lines, and a step summary."""

from __future__ import annotations

import re
from collections.abc import Sequence

from symverify._document.errors import Problem
from symverify._files import relative_to_here
from symverify._reports.terminal import explanation, heading, label_of, status_of, summary
from symverify._run.checked import CheckedDocument, all_claims
from symverify._text import printable

_DATA_ESCAPES = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_PROPERTY_ESCAPES = _DATA_ESCAPES | {":": "%3A", ",": "%2C"}


def render(documents: Sequence[CheckedDocument]) -> str:
    """Users' text occurs only inside escaped commands, so it cannot give the runner one of its own."""
    claims = all_claims(documents)
    annotations = [
        command(
            "notice" if checked.as_expected else "error",
            explanation(checked),
            checked.claim.file,
            line=checked.claim.line,
            title=printable(checked.claim.id),
        )
        for checked in claims
        if not checked.as_expected or label_of(checked) == "FAIL"
    ]
    return "\n".join([heading(documents), *annotations, summary(claims)]) + "\n"


def annotation(problem: Problem) -> str:
    return command("error", printable(problem.message), problem.file, line=problem.line, col=problem.column)


def command(level: str, message: str, file: str, **properties: str | int) -> str:
    named = {"file": printable(relative_to_here(file).as_posix()), **properties}
    listed = ",".join(
        f"{name}={str(value).translate(str.maketrans(_PROPERTY_ESCAPES))}"
        for name, value in named.items()
        if value
    )
    return f"::{level} {listed}::{message.translate(str.maketrans(_DATA_ESCAPES))}"


def step_summary(documents: Sequence[CheckedDocument]) -> str:
    """Markdown: each file's totals, and a table of its claims that are not simply proved."""
    lines = ["## symverify", "", summary(all_claims(documents))]
    for document in documents:
        lines += ["", f"### {_inert(document.document.file)}", "", summary(document.claims)]
        listed = [
            checked for checked in document.claims if not checked.as_expected or label_of(checked) != "PASS"
        ]
        if listed:
            lines += ["", "| | claim | line | where | verdict |", "|---|---|---|---|---|"]
        for checked in sorted(listed, key=lambda checked: checked.as_expected):
            claim = checked.claim
            label = label_of(checked) if checked.as_expected else f"**{label_of(checked)}**"
            cells = (
                label,
                _inert(claim.id),
                str(claim.line),
                _inert(claim.where),
                _inert(status_of(checked)),
            )
            lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def _inert(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$@#!:]", lambda mark: f"&#{ord(mark[0])};", printable(text))
