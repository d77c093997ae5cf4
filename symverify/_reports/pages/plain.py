"""A page as text for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator

from symverify._language.tree import CONNECTIVES, Node
from symverify._reports.pages import blocks as b
from symverify._reports.pages.drawing import drawn, drawn_matrix, on_one_line
from symverify._text import printable

_GLUE = "\0"  # stands for a space at which no line breaks
_LONGEST_GLUED = 50


def render(page: b.Page, width: int = 100) -> str:
    lines = [printable(page.title), *_Writer(page.language, width).blocks(page.blocks, "")]
    return "\n".join(line.rstrip() for line in lines).replace("\n\n\n", "\n\n").rstrip() + "\n"


class _Writer:
    def __init__(self, language: str, width: int) -> None:
        self._language, self._width = language, width

    def blocks(self, blocks: Iterable[b.Block], indent: str) -> Iterator[str]:
        for block in blocks:
            match block:
                case b.Paragraph(text):
                    yield from self._wrapped(text, indent, indent)
                case b.Display(maths):
                    yield from ("", *self._display(maths, indent + "    "), "")
                case b.Items(items):
                    yield from self._items(items, indent)
                case b.Field(title, inside) | b.Section(title, inside):
                    yield from ("", indent + printable(title), *self.blocks(inside, indent + "  "))

    def _items(self, items: Iterable[b.ListItem], indent: str) -> Iterator[str]:
        for item in items:
            yield from self._wrapped(item.text, indent + "- ", indent + "  ")
            yield from self._items(item.below, indent + "  ")

    def _wrapped(self, text: b.Text, first: str, later: str) -> list[str]:
        lines = textwrap.wrap(
            "".join(map(self._inline, text)),
            max(self._width, len(first) + 40),
            initial_indent=first,
            subsequent_indent=later,
            break_long_words=False,
            break_on_hyphens=False,
        )
        return [line.replace(_GLUE, " ") for line in lines]

    def _inline(self, part: b.Inline) -> str:
        match part:
            case b.Formula(node):
                text = on_one_line(node, self._language)
                return text.replace(" ", _GLUE) if len(text) <= _LONGEST_GLUED else text
            case b.Vector(entries):
                return "(" + ", ".join(map(self._inline, entries)) + ")"
            case b.Span(_, text) | b.Link(text):
                return printable(text)
        return printable(str(part))

    def _display(self, maths: b.Formula | b.Vector | b.Matrix, indent: str) -> list[str]:
        if isinstance(maths, b.Formula):
            return self._formula(maths.node, indent)
        rows = maths.rows if isinstance(maths, b.Matrix) else (maths.entries,)
        lines = drawn_matrix([[entry.node for entry in row] for row in rows], self._language)
        if isinstance(maths, b.Matrix) and len(indent + lines[0]) <= self._width:
            return [indent + line for line in lines]
        return [line for row in rows for line in self._wrapped((b.Vector(row),), indent, indent + " ")]

    def _formula(self, node: Node, indent: str) -> list[str]:
        lines = drawn(node, self._language)
        if len(indent + lines[0]) <= self._width:
            return [indent + line for line in lines]
        if node.op not in CONNECTIVES or node.op == "not":
            return self._wrapped((b.Formula(node),), indent, indent + "  ")
        # Too wide: the parts go below each other, and their indentation shows the grouping.
        lines = []
        for part in node.args:
            lines += [indent + node.op, *self._formula(part, indent + "    ")]
        return lines[1:]
