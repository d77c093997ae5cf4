"""A review as text, as JSON, and as annotations on the manuscript's lines for CI."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from symverify._reports import github, sarif
from symverify._reports.json_report import recheck_data
from symverify._review.findings import Findings, Statement
from symverify._review.page import html_page
from symverify._review.wording import LABELS, consequences, details, place, summary
from symverify._text import printable
from symverify._version import __version__

_COLOURS = {"PASS": "32", "FAIL": "31", "OPEN": "33", "UNREAD": "2"}
_RULES = {
    "refuted": "Every plausible reading of the statement is false.",
    "supported": "Numerical evidence agrees with the statement, but there is no proof.",
    "undecided": "The statement was neither proved nor refuted.",
    "unread": "The statement was not checked.",
    "source": "A part of the source could not be read.",
}


def render(review: Findings, format_name: str, *, colour: bool = False, quiet: bool = False) -> str:
    if format_name == "html":
        return html_page(review)
    if format_name == "text":
        return _text(review, colour, quiet)
    if format_name not in _MACHINE_FORMATS:
        raise ValueError(
            f"there is no format {format_name!r}; choose from text, html, {', '.join(_MACHINE_FORMATS)}"
        )
    return _MACHINE_FORMATS[format_name](review)


def headline(statement: Statement, main_file: str, colour: bool = False) -> str:
    label = LABELS[statement.verdict]
    shown = f"\x1b[{_COLOURS[label]}m{label:6}\x1b[0m" if colour else f"{label:6}"
    return f"{shown} " + printable(f"{place(statement, main_file)}: {statement.verdict}")


def _text(review: Findings, colour: bool, quiet: bool) -> str:
    lines = [printable(f"symverify {__version__} reviewed {review.file}: {review.title}")]
    lines += (
        [] if quiet else ["", *(printable(system) for system in review.systems or ["No system was found."])]
    )

    def entry(statement: Statement) -> Iterator[str]:
        yield headline(statement, review.file, colour)
        yield from (printable(f"         {label}: {text}") for label, text in details(statement))
        for other in consequences(review, statement):
            yield printable(f"         carried into: {place(other, review.file)}")

    read = [
        each
        for each in review.statements
        if each.verdict != "unread" and (each.verdict == "refuted" or not quiet)
    ]
    unread = [each for each in review.statements if each.verdict == "unread" and not quiet]
    for title, statements in (("", read), ("Not read, and so not checked:", unread)):
        if statements:
            lines += [
                "",
                *[title] * bool(title),
                *(line for statement in statements for line in entry(statement)),
            ]
    if review.errors and not quiet:
        lines += [
            "",
            "Errors: " + printable("; ".join(place(each, review.file) for each in review.errors)) + ".",
        ]
    return "\n".join([*lines, "", summary(review)]) + "\n"


def _json(review: Findings) -> str:
    data: dict[str, Any] = {
        "format": 1,
        "generator": f"symverify {__version__}",
        "file": review.file,
        "title": review.title,
    }
    always = ("file", "line", "where", "verdict")
    data["statements"] = [
        {
            key: value
            for key, value in asdict(statement).items()
            if key in always or value not in ("", (), {}, None)
        }
        | ({"assumed": list(statement.assumed)} if statement.read_as else {})
        | ({"recheck": recheck_data(statement.recheck)} if statement.recheck else {})
        for statement in review.statements
    ]
    data["systems"] = review.systems
    data["problems"] = [
        {"file": each.file, "line": each.line, "message": each.message} for each in review.problems
    ]
    return (
        json.dumps(data | {"summary": review.summary, "share_read": round(review.share_read, 3)}, indent=1)
        + "\n"
    )


def _annotations(review: Findings) -> Iterator[tuple[str, str, int, str, str]]:
    """The rule, the file, the line, the title and the message of all that did not pass."""
    for statement in review.statements:
        if statement.verdict in _RULES:
            lines = [
                f"{statement.where}: {statement.verdict}",
                *(f"{label}: {text}" for label, text in details(statement) if label != "text"),
            ]
            yield (
                statement.verdict,
                statement.file,
                statement.line,
                printable(statement.where),
                "\n".join(map(printable, lines)),
            )
    for problem in review.problems:
        yield "source", problem.file, problem.line, "source", printable(problem.message)


def _github(review: Findings) -> str:
    levels = {"refuted": "error", "source": "warning"}
    commands = [
        github.command(levels.get(rule, "notice"), message, file, line=line, title=title)
        for rule, file, line, title, message in _annotations(review)
    ]
    return "\n".join([f"symverify {__version__} reviewed a manuscript", *commands, summary(review)]) + "\n"


def _sarif(review: Findings) -> str:
    levels = {"refuted": "error", "source": "warning"}
    results = [
        sarif.result(_RULES, rule, levels.get(rule, "note"), message, file, line)
        for rule, file, line, _, message in _annotations(review)
    ]
    return sarif.log(_RULES, results, succeeded=review.exit_status != 3)


_MACHINE_FORMATS = {"json": _json, "github": _github, "sarif": _sarif}
