"""Finds the mathematics in a manuscript, and the numbers of its equations."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from symverify._importers.manuscript import Manuscript
from symverify._importers.tex import blanked, one_line

_BY_ROW = "align|alignat|flalign|gather|eqnarray|IEEEeqnarray|numcases|subnumcases"
_EVENT = re.compile(
    rf"\\begin\{{(?P<environment>(?:{_BY_ROW}|equation|multline|displaymath|dmath|empheq)\*?)\}}"
    r"|(?P<sign>\$\$|\\\[|\\\(|\$)|\\(?P<group>begin|end)\{subequations\}|(?P<section>\\section\s*[{[])"
    r"|(?P<within>\\(?:numberwithin|counterwithin)\{equation\}\{section\})|(?P<appendix>\\appendix\b)"
    r"|\\setcounter\{equation\}\{(?P<count>[0-9]{1,4})\}|\\.",
    re.DOTALL,
)
_CLOSING = {"$$": "$$", r"\[": r"\]", r"\(": r"\)", "$": "$"}
_SPACE = r"(?:\\q?quad|\\hfill|\\hspace\*?\{[^{}]*\})"
_NUMBER = r"\(\s*((?:[A-Z]{1,3}[-.]?)?[0-9][-0-9.]*[a-z]?|[A-Z]{2,4}|\\ast|\*)\s*\)"
_TAG = re.compile(
    rf"\\tag\*?\s*\{{([^{{}}]*)\}}|(?:{_SPACE}|\\eqno)\s*{_NUMBER}(?=[\s.,]*(?:\\\\|\\end|$))"
    rf"|^\s*{_NUMBER}\s*{_SPACE}"
)
_LABEL = re.compile(r"\\label\s*\{[^{}]*\}")
_ROW_END = re.compile(r"\\\\|\\begin\b|\\end\b|\\.|[{}]", re.DOTALL)
_OPTIONS = {
    "empheq": r"\s*(?:\[[^]]*\])?\s*\{\w+\*?\}",
    **dict.fromkeys(("alignat", "IEEEeqnarray", "numcases", "subnumcases"), r"\s*\{[^{}]*\}"),
}
_LONGEST = {True: 1000, False: 20_000}  # inline or not


@dataclass(frozen=True)
class Display:
    text: str  # with its tags and labels blanked out
    start: int  # of `text` in the manuscript
    outer: tuple[int, int]  # with its delimiters
    inline: bool
    numbers: tuple[tuple[int, str], ...] = ()  # where in the manuscript each numbered row ends

    def number_at(self, offset: int) -> str:
        """The number of the row at `offset`; or, if that has none, of the nearest row that has."""
        following = (number for end, number in self.numbers if end >= offset)
        return next(following, self.numbers[-1][1] if self.numbers else "")


class _Counter:
    """Numbers equations as LaTeX's standard classes do."""

    def __init__(self) -> None:
        self._equation = self._section = 0
        self._letter: int | None = None
        self._within = self._appendix = False

    def notice(self, event: re.Match[str]) -> None:
        if event["group"]:
            self._letter = 0 if event["group"] == "begin" else None
            self._equation += event["group"] == "begin"
        elif event["section"]:
            self._section += 1
            self._equation *= not self._within
        elif event["within"]:
            self._within = True
        elif event["appendix"]:
            self._appendix, self._section = True, 0
        elif event["count"]:
            self._equation = int(event["count"])

    def step(self) -> str:
        section = chr(ord("A") + (self._section - 1) % 26) if self._appendix else self._section
        prefix = f"{section}." * self._within
        if self._letter is None:
            self._equation += 1
            return f"{prefix}{self._equation}"
        self._letter += 1
        return f"{prefix}{self._equation}{chr(ord('a') + (self._letter - 1) % 26)}"


def find_displays(manuscript: Manuscript) -> Iterator[Display]:
    text, position, counter = manuscript.text, 0, _Counter()
    while event := _EVENT.search(text, position):
        position = start = event.end()
        environment = event["environment"] or ""
        if not environment and not event["sign"]:
            counter.notice(event)
            continue
        closing = rf"\end{{{environment}}}" if environment else _CLOSING[event["sign"]]
        inline = closing in ("$", r"\)")
        end = text.find(closing, start, start + _LONGEST[inline])
        if end < 0 or (inline and re.search(r"\n[ \t]*\n|\$\$", text[start : end + 2])):
            if not inline:
                manuscript.skipped.append(f"{manuscript.place(start)}: found no end of this display")
            continue
        position = end + len(closing)
        if options := re.compile(_OPTIONS.get(environment.rstrip("*"), "")).match(text, start, end):
            start = options.end()
        counted = manuscript.is_tex and environment not in ("", "displaymath") and "*" not in environment
        body = text[start:end]
        numbers = tuple(
            (start + row_end, number)
            for row_end, number in _numbers(body, environment.rstrip("*"), counter if counted else None)
        )
        body = _TAG.sub(blanked, _LABEL.sub(blanked, body))
        yield Display(body, start, (event.start(), position), inline, numbers)


def _numbers(body: str, environment: str, counter: _Counter | None) -> Iterator[tuple[int, str]]:
    ends, depth = [], 0
    for mark in _ROW_END.finditer(body) if environment in (*_BY_ROW.split("|"), "empheq") else ():
        depth += (mark[0] in ("{", r"\begin")) - (mark[0] in ("}", r"\end"))
        if mark[0] == "\\\\" and not depth:
            ends.append(mark.start())
    for start, end in zip([0, *ends], [*ends, len(body)], strict=True):
        tags = list(_TAG.finditer(body[start:end]))
        for tag in tags:
            yield (end if tag is tags[-1] else start + tag.end()), one_line(tag[1] or tag[2] or tag[3] or "")
        if counter and not tags and not re.search(r"\\(nonumber|notag)\b", body[start:end]):
            yield end, counter.step()
