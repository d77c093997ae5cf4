"""A page as one HTML file, which needs no network and no script."""

from __future__ import annotations

from base64 import b64encode
from collections import Counter
from collections.abc import Iterable
from html import escape
from importlib import resources

from symverify._reports.pages import SIGNATURE
from symverify._reports.pages import blocks as b
from symverify._reports.pages.html_maths import html_maths
from symverify._text import printable

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def render(page: b.Page, signature: str = SIGNATURE) -> str:
    style = resources.files(__package__).joinpath("style.css").read_text(encoding="utf-8")
    return f"""<!DOCTYPE html>
<!-- {signature}. -->
<html lang="{page.language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{_escaped(page.title)}</title>
<style>
{style}</style>
</head>
<body>
<main>
<h1>{_escaped(page.title)}</h1>
{_Writer(page.language).blocks(page.blocks, 2)}
</main>
</body>
</html>
"""


def _escaped(text: str) -> str:
    return escape(printable(text))


class _Writer:
    def __init__(self, language: str) -> None:
        self._language = language

    def blocks(self, blocks: Iterable[b.Block], depth: int) -> str:
        return "\n".join(self._block(block, depth) for block in blocks)

    def _block(self, block: b.Block, depth: int) -> str:
        match block:
            case b.Paragraph(text, aside):
                return ('<p class="aside">' if aside else "<p>") + f"{self._text(text)}</p>"
            case b.Display(maths):
                return f'<div class="display">{html_maths(maths, self._language, display=True)}</div>'
            case b.Items(items):
                return self._items(items)
            case b.Table():
                return self._table(block)
            case b.Picture(_, png, caption):
                source = f"data:image/png;base64,{b64encode(png).decode()}"
                image = f'<img alt="{_escaped(caption.split(". ")[0])}" src="{source}">'
                return f"<figure>{image}<figcaption>{_escaped(caption)}</figcaption></figure>"
            case b.Field(label, inside, style):
                content = f"<dt>{_escaped(label)}</dt><dd>{self.blocks(inside, depth)}</dd>"
                return f'<dl class="{style}">{content}</dl>'
            case b.Section(title, inside, anchor, card):
                attributes = f' id="{anchor}"' * bool(anchor) + ' class="card"' * card
                heading = f"<h{min(depth, 6)}>{_escaped(title)}</h{min(depth, 6)}>"
                return f"<section{attributes}>{heading}\n{self.blocks(inside, depth + 1)}</section>"
            case b.Catalogue():
                return self._catalogue(block, depth)

    def _items(self, items: Iterable[b.ListItem]) -> str:
        inside = "".join(f"<li>{self._text(item.text)}{self._items(item.below)}</li>" for item in items)
        return inside and f"<ul>{inside}</ul>"

    def _table(self, table: b.Table) -> str:
        header = "".join(f"<th>{_escaped(title)}</th>" for title in table.header)
        rows = "\n".join(
            "<tr>"
            + "".join(
                f'<td data-label="{_escaped(title)}">{self._text(cell)}</td>'
                for title, cell in zip(table.header, row, strict=True)
            )
            + "</tr>"
            for row in table.rows
        )
        stacks = ' class="stacks"' * (len(table.header) > 2)
        return f"<table{stacks}><thead><tr>{header}</tr></thead><tbody>{rows}</tbody></table>"

    def _catalogue(self, catalogue: b.Catalogue, depth: int) -> str:
        counts = Counter((entry.verdict, entry.label) for entry in catalogue.entries)
        choices = [(("all", catalogue.everything), len(catalogue.entries)), *counts.most_common()]
        filters = "".join(
            f'<label><input type="radio" name="verdict" value="{verdict}"{" checked" * (verdict == "all")}>'
            f" {_escaped(label)} ({count})</label>"
            for (verdict, label), count in choices
        )
        entries = "\n".join(
            f'<details class="{entry.verdict}"><summary><span class="verdict">{_escaped(entry.label)}</span> '
            f"{self._text(entry.title)}</summary>{self.blocks(entry.blocks, depth)}</details>"
            for entry in catalogue.entries
        )
        return f'<form class="catalogue"><div class="filters">{filters}</div>\n{entries}</form>'

    def _text(self, text: b.Text) -> str:
        return "".join(map(self._inline, text))

    def _inline(self, part: b.Inline) -> str:
        match part:
            case b.Formula() | b.Vector():
                return html_maths(part, self._language)
            case b.Span(style, text):
                return f"<{style}>{_escaped(text)}</{style}>"
            case b.Link(text, target):
                return f'<a href="{escape(target)}">{_escaped(text)}</a>'
        return _escaped(str(part))
