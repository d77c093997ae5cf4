"""A tree of located items, in which every scalar is text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from symverify._advice.places import index_in_file
from symverify._document.errors import InputError, Problem
from symverify._language.doubts import Doubt

MOST_PROBLEMS = 200
NULL = ("", "~", "null", "Null", "NULL")


class TooManyProblems(Exception):
    """Reading stops; the source holds what was found until then."""


@dataclass(frozen=True)
class Source:
    """One input, and the problems found in it so far."""

    file: str
    text: str = ""
    problems: list[Problem] = field(default_factory=list)
    chosen: Mapping[str, str] = field(default_factory=dict)  # how doubtful spellings are read: see `Doubts`
    doubts: list[Doubt] = field(default_factory=list)  # those met so far

    def problem(self, index: int, message: str) -> Problem:
        if not self.text:
            return Problem(self.file, 0, 0, message)
        index = min(index, len(self.text.rstrip("\n")))
        start = self.text.rfind("\n", 0, index) + 1
        end = self.text.find("\n", index)
        excerpt = self.text[start : end if end >= 0 else None]
        return Problem(self.file, self.text.count("\n", 0, index) + 1, index - start + 1, message, excerpt)

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Record the block's input error and go on, so that one run finds them all."""
        try:
            yield
        except InputError as error:
            self.record(error)

    def record(self, error: InputError) -> None:
        self.problems.extend(error.problems)
        if len(self.problems) > MOST_PROBLEMS:
            raise TooManyProblems

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Around all the reading of this source: raises its problems, in the order of the text."""
        rest = []
        try:
            with self.collecting():
                yield
        except TooManyProblems:
            rest = [Problem(self.file, 0, 0, "too many problems; the rest of the file was not read")]
        if self.problems:
            raise InputError(sorted(self.problems, key=lambda found: (found.line, found.column)) + rest)


@dataclass(slots=True, eq=False)
class Item:
    value: str | list[Item] | dict[str, Item]
    source: Source
    start: int = 0  # index in the source's text
    line: int = 0
    style: str = ""  # of a scalar: its quote, `|` or `>`
    key: Item | None = None  # where it is a value in a mapping

    @classmethod
    def of(cls, data: Any, source: Source) -> Item:
        """Python data as items without a place."""
        if isinstance(data, Mapping):
            entries = {str(k): replace(cls.of(v, source), key=cls(str(k), source)) for k, v in data.items()}
            return cls(entries, source)
        if isinstance(data, list | tuple):
            return cls([cls.of(element, source) for element in data], source)
        return cls("" if data is None else str(data), source)

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: item.plain() for key, item in self.value.items()}
        return [item.plain() for item in self.value] if isinstance(self.value, list) else self.value

    @property
    def label(self) -> Item:
        """The item's key, if it has one."""
        return self.key or self

    def error(self, message: str, offset: int | None = None) -> InputError:
        """An error at this item, or at the character of its text that has that offset."""
        index = self.start
        if offset is not None:
            index = index_in_file(self.source.text, index, self.style, self.text(), offset)
        return InputError([self.source.problem(index, message)])

    def report(self, message: str) -> None:
        self.source.record(self.error(message))

    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self._wrong_shape("text", "; if the brackets or the colon belong to it, put it in quotes")
        return self.value

    def elements(self) -> list[Item]:
        if not isinstance(self.value, list):
            raise self._wrong_shape("a list")
        return self.value

    def one_or_more(self) -> list[Item]:
        return self.value if isinstance(self.value, list) else [self] if self.value else []

    def zero_or_more(self) -> list[Item]:
        return [] if self.value in NULL else self.one_or_more()

    def entries(self) -> dict[str, Item]:
        if self.value in NULL:
            return {}
        if not isinstance(self.value, dict):
            tight = isinstance(self.value, str) and ":" in self.value
            raise self._wrong_shape("`key: value` pairs", "; put a space after the colon" if tight else "")
        return self.value

    def _wrong_shape(self, wanted: str, cure: str = "") -> InputError:
        shapes = {dict: "`key: value` pairs", list: "a list", str: "text" if self.value else "nothing"}
        subject = f"`{self.key.value}` takes" if self.key else "expected"
        return self.error(f"{subject} {wanted}, but found {shapes[type(self.value)]}{cure}")
