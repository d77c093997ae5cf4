"""A page in Markdown, with mathematics as GitHub and GitLab read it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from symverify._reports.pages import SIGNATURE
from symverify._reports.pages import blocks as b
from symverify._reports.pages.tex_maths import tex_maths
from symverify._text import printable

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}
_LIST_MARKER = re.compile(r"^(\d*)([-+=]|(?<=\d)[.)](?=\s|$))")


def render(page: b.Page) -> str:
    parts = [f"<!-- {SIGNATURE}. -->", *_Writer(page).blocks([b.Section(page.title, page.blocks)], 1)]
    return "\n\n".join(parts) + "\n"


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]|$~#<>&]", lambda m: _ENTITIES.get(m[0], "\\" + m[0]), printable(text))


class _Writer:
    def __init__(self, page: b.Page) -> None:
        self._page = page

    def blocks(self, blocks: Iterable[b.Block], depth: int) -> Iterator[str]:
        for block in blocks:
            match block:
                case b.Paragraph(text):
                    yield self._line(text)
                case b.Display(maths):
                    yield f"```math\n{self._maths(maths)}\n```"
                case b.Items(items):
                    yield "\n".join(self._items(items, ""))
                case b.Table(header, rows):
                    lines = [list(map(_escaped, header)), ["---"] * len(header)]
                    lines += [list(map(self._text, row)) for row in rows]
                    yield "\n".join(f"| {' | '.join(line)} |" for line in lines)
                case b.Picture(name, _, caption):
                    yield f"![{_escaped(caption.split('. ')[0])}]({self._page.figures}/{name})"
                    yield f"*{_escaped(caption)}*"
                case b.Field(label, inside):
                    rest = list(self.blocks(inside, depth))
                    opening = f" {rest.pop(0)}" if rest and isinstance(inside[0], b.Paragraph) else ""
                    yield from (f"**{_escaped(label)}.**{opening}", *rest)
                case b.Section(title, inside, anchor):
                    if anchor:
                        yield f'<a id="{anchor}"></a>'
                    yield f"{'#' * min(depth, 6)} {_escaped(title)}"
                    yield from self.blocks(inside, depth + 1)

    def _items(self, items: Iterable[b.ListItem], indent: str) -> Iterator[str]:
        for item in items:
            yield f"{indent}- {self._line(item.text)}"
            yield from self._items(item.below, indent + "  ")

    def _line(self, text: b.Text) -> str:
        return _LIST_MARKER.sub(r"\1\\\2", self._text(text).strip())

    def _text(self, text: b.Text) -> str:
        return "".join(map(self._inline, text))

    def _inline(self, part: b.Inline) -> str:
        match part:
            case b.Formula() | b.Vector():
                return f"$`{self._maths(part)}`$"
            case b.Span("code", text):
                return f"`{text}`" if re.fullmatch(r"[\w./-]+", text) else _escaped(text)
            case b.Span(_, text):
                return f"**{_escaped(text)}**"
            case b.Link(text, target):
                return f"[{_escaped(text)}]({target})"
        return _escaped(str(part))

    def _maths(self, maths: b.Formula | b.Vector | b.Matrix) -> str:
        # GitHub refuses \operatorname, and a bar would end a table's cell.
        text = tex_maths(maths, self._page.language).replace(r"\operatorname", r"\mathrm")
        return text.replace(r"\hl{", r"\boxed{").replace("|", r"\vert ")
