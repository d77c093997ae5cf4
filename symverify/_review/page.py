"""A review as one self-contained HTML page."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._reports.pages import blocks as b
from symverify._reports.pages import html
from symverify._review.findings import Findings, Statement
from symverify._review.wording import consequences, details, place, summary

_STYLES = {"text": "wrong", "repair": "right", "LaTeX": "right"}
_TITLES = {"text": "As written", "LaTeX": "To paste"}
_AS_CODE = ("text", "LaTeX")


def html_page(review: Findings) -> str:
    blocks: list[b.Block] = [b.Paragraph((b.Span("strong", summary(review)),))]
    blocks.append(
        b.Paragraph(
            (
                f"A review of {review.file}. Each verdict is about the statement as it was read; "
                "what is unread was not checked.",
            ),
            aside=True,
        )
    )
    if review.problems:
        blocks.append(
            b.Section(
                "Faults in the source", [b.Items(tuple(b.ListItem((str(each),)) for each in review.problems))]
            )
        )
    cards = [
        b.Section(
            f"{number}. {_place(review, error)}", list(_fields(review, error)), f"error-{number}", card=True
        )
        for number, error in enumerate(review.errors, 1)
    ]
    blocks.append(
        b.Section("Errors", cards or [b.Paragraph(("None was found among the statements that were read.",))])
    )
    systems = tuple(b.ListItem((b.Span("code", system),)) for system in review.systems)
    blocks.append(
        b.Section("Systems, as read", [b.Items(systems) if systems else b.Paragraph(("None was found.",))])
    )
    entries = [
        b.Entry(
            each.verdict,
            each.verdict,
            (
                b.Span("strong", _place(review, each)),
                " ",
                each.reason if each.verdict == "unread" else each.read_as,
            ),
            list(_fields(review, each)),
        )
        for each in review.statements
    ]
    blocks.append(b.Section("All statements", [b.Catalogue(entries, "all")]))
    return html.render(b.Page(review.title, blocks), signature="Written by symverify review")


def _place(review: Findings, statement: Statement) -> str:
    text = place(statement, review.file)
    return text[:1].upper() + text[1:]


def _fields(review: Findings, statement: Statement) -> Iterator[b.Block]:
    rows = [("text", statement.text), *(row for row in details(statement) if row[0] != "text")]
    for label, text in rows:
        style = _STYLES.get(label, "") if statement.verdict == "refuted" else ""
        content = b.Paragraph((b.Span("code", text) if label in _AS_CODE else text,))
        yield b.Field(_TITLES.get(label, label[0].upper() + label[1:]), [content], style)
    if carried := consequences(review, statement):
        yield b.Field(
            "Carried into", [b.Items(tuple(b.ListItem((_place(review, each),)) for each in carried))]
        )
