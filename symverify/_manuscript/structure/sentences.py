"""What a manuscript is made of: sentences of words, formulas and references, inside nested blocks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from symverify._manuscript.maths.forms import NOTHING, Form


@dataclass(eq=False)
class Block:
    """`kind` is `document`, `section`, `abstract`, `theorem`, `remark`, `definition`, `hypothesis`,
    `proof`, `item`, `caption` or `row`."""

    kind: str
    title: str = ""  # `Theorem 3.2`, `(ii)`, `Section 2`
    parent: Block | None = None
    proves: Block | None = None
    labels: list[str] = field(default_factory=list)  # with the title of an item, as references spell them

    def outwards(self) -> Iterator[Block]:
        block: Block | None = self
        while block:
            yield block
            block = block.parent

    def within(self, *kinds: str) -> Block | None:
        return next((block for block in self.outwards() if block.kind in kinds), None)


@dataclass(frozen=True)
class Word:
    text: str  # or a mark of punctuation
    offset: int


@dataclass(frozen=True)
class Reference:
    label: str  # of `\ref`, or a number as printed, such as `(2.1)`
    offset: int


@dataclass(frozen=True)
class Formula:
    form: Form  # NOTHING if it cannot be read
    offset: int
    latex: str = ""
    signs: tuple[int, ...] = ()  # the offsets of the relations of a chain
    terms: tuple[str, ...] = ()  # the LaTeX between them
    failure: str = ""
    head: Form = NOTHING  # what stands before the first relation, even if the rest cannot be read
    display: int = -1  # the offset of its display; -1 in running text
    number: str = ""  # of its equation
    labels: tuple[str, ...] = ()

    @property
    def is_relation(self) -> bool:
        return bool(self.signs)


Item = Word | Reference | Formula


@dataclass(eq=False)
class Sentence:
    items: list[Item]
    block: Block
    paragraph: int
    lead: Sentence | None = None  # for an item, the sentence that introduces the list
    is_heading: bool = False

    @property
    def start(self) -> int:
        return self.items[0].offset

    @property
    def end(self) -> int:
        last = self.items[-1]
        return max((last.offset, *last.signs)) if isinstance(last, Formula) else last.offset

    @property
    def formulas(self) -> list[Formula]:
        return [item for item in self.items if isinstance(item, Formula)]

    @property
    def text(self) -> str:
        return re.sub(r"(?<=\() | (?=[,;:)])", "", " ".join(map(_as_latex, self.items)))


def _as_latex(item: Item) -> str:
    if isinstance(item, Reference):
        return item.label if item.label.startswith("(") else rf"\ref{{{item.label}}}"
    return item.text if isinstance(item, Word) else f"${item.latex}$"
