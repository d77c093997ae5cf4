"""What a page is made of. A `str` is always plain text, which each format escapes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, is_dataclass

from symverify._language.tree import Node

Paths = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Formula:
    node: Node
    marks: Paths = ()  # the subtrees to highlight


@dataclass(frozen=True)
class Vector:
    entries: tuple[Formula, ...]


@dataclass(frozen=True)
class Matrix:
    rows: tuple[tuple[Formula, ...], ...]


@dataclass(frozen=True)
class Span:
    style: str  # `code`, `strong` or `mark`
    text: str


@dataclass(frozen=True)
class Link:
    text: str
    target: str  # `#anchor`, or a relative path; of letters, digits and `-._/` only


Inline = str | Formula | Vector | Span | Link
Text = tuple[Inline, ...]


@dataclass(frozen=True)
class Paragraph:
    text: Text
    aside: bool = False  # of less weight than its neighbours


@dataclass(frozen=True)
class Display:
    maths: Formula | Vector | Matrix
    stop: str = ""  # the punctuation after it, for a proof that is typeset


@dataclass(frozen=True)
class ListItem:
    text: Text
    below: tuple[ListItem, ...] = ()


@dataclass(frozen=True)
class Items:
    items: tuple[ListItem, ...]


@dataclass(frozen=True)
class Table:
    header: tuple[str, ...]
    rows: tuple[tuple[Text, ...], ...]
    wide: int = 0  # the column that takes the spare room


@dataclass(frozen=True)
class Picture:
    name: str  # of its file
    png: bytes
    caption: str


@dataclass(frozen=True)
class Field:
    label: str
    blocks: Sequence[Block]
    style: str = ""  # `wrong` or `right`


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
    anchor: str = ""
    card: bool = False


@dataclass(frozen=True)
class Entry:
    verdict: str
    label: str  # the verdict in the page's language
    title: Text
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Catalogue:
    """Entries that a reader unfolds and filters by verdict; only HTML can show them."""

    entries: Sequence[Entry]
    everything: str  # the label of the filter that hides nothing


Block = Paragraph | Display | Items | Table | Picture | Field | Section | Catalogue


@dataclass(frozen=True)
class Page:
    title: str
    blocks: Sequence[Block]
    language: str = "en"
    figures: str = ""  # the folder of its pictures' files, as a link's target


def joined(texts: Iterable[Text | Inline], separator: str = ", ") -> Text:
    whole: list[Inline] = []
    for text in filter(None, texts):
        whole += (separator, *(text if isinstance(text, tuple) else (text,)))
    return tuple(whole[1:])


def operations(part: object) -> set[str]:
    """The ops of all the formulas in a block, a text or a list of these."""
    if isinstance(part, Formula):
        return set(part.node.ops)
    inside = part if isinstance(part, list | tuple) else vars(part).values() if is_dataclass(part) else ()
    return set().union(*map(operations, inside))


def is_marked(text: Text) -> bool:
    return any(
        part.marks if isinstance(part, Formula) else isinstance(part, Span) and part.style == "mark"
        for part in text
    )


def pictures(blocks: Iterable[Block]) -> Iterator[Picture]:
    for block in blocks:
        if isinstance(block, Picture):
            yield block
        elif isinstance(block, Field | Section):
            yield from pictures(block.blocks)
