"""Located problems in the input."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from symverify._advice.places import pointed_at
from symverify._text import printable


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
        return f"{headline}\n{pointed_at(self.excerpt, self.column)}" if self.excerpt.strip() else headline


class InputError(ValueError):
    """The input cannot be checked. `problems` lists everything that is wrong with it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
