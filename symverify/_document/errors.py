"""Located problems in the input."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from symverify._text import printable

_EXCERPT_WIDTH = 100


@dataclass(frozen=True)
class Problem:
    """One fault of the input. Lines and columns count from 1; 0 means that there is no such place."""

    file: str
    line: int
    column: int
    message: str
    excerpt: str = ""  # the text of that line

    def __str__(self) -> str:
        place = ":".join([self.file, *(str(number) for number in (self.line, self.column) if number)])
        headline = printable(f"{place}: {self.message}")
        if not self.excerpt.strip():
            return headline
        start = max(0, min(self.column - _EXCERPT_WIDTH // 2, len(self.excerpt) - _EXCERPT_WIDTH))
        end = start + _EXCERPT_WIDTH
        before = ("..." if start else "") + printable(self.excerpt[start : self.column - 1])
        after = printable(self.excerpt[self.column - 1 : end]) + ("..." if self.excerpt[end:] else "")
        return f"{headline}\n  {before}{after}\n  {' ' * _width(before)}^"


class InputError(ValueError):
    """The input cannot be checked. `problems` lists everything that is wrong with it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def _width(text: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """The end of a message, naming the choice nearest to `word`; empty if none is near."""
    folded = {choice.casefold(): choice for choice in choices}
    near = difflib.get_close_matches(word[:100].casefold(), folded, n=1)
    return f"; did you mean `{folded[near[0]]}`?" if near else ""
