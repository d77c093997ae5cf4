"""A proof for people, as paragraphs and displayed formulas."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from symverify._language.text import to_text
from symverify._language.tree import Node
from symverify._reports.pages.blocks import (
    Block,
    Display,
    Formula,
    Items,
    ListItem,
    Matrix,
    Paragraph,
    Text,
    Vector,
    joined,
)
from symverify._reports.wording import Voice
from symverify._results import Step

_LONGEST_IN_A_LINE = 45
_LONGEST_PARAGRAPH = 260
_LONGEST_SHOWN = 500


def told(account: Sequence[Step], voice: Voice) -> Iterator[Block]:
    """Short steps run on in one paragraph."""
    running: Text = ()
    for block in _blocks((step for step in account if step.by != "source"), voice):
        if isinstance(block, Paragraph) and _length(running) + _length(block.text) <= _LONGEST_PARAGRAPH:
            running = joined((running, block.text), " ")
            continue
        if running:
            yield Paragraph(running)
        running = block.text if isinstance(block, Paragraph) else ()
        if not running:
            yield block
    if running:
        yield Paragraph(running)


def sources(account: Sequence[Step], voice: Voice) -> Iterator[Block]:
    """Each work once, with all the places that are cited in it."""
    works: dict[str, list[str]] = {}
    for source in (part for step in account if step.by == "source" for part in step.says.split("; ")):
        work, _, place = source.rpartition(", ")
        if not (work and any(map(str.isdigit, place)) and len(place) < 16):
            work, place = source, ""
        works.setdefault(work, []).append(place.removeprefix("theorem "))
    if works:
        cited = (", ".join(filter(None, (work, *sorted(set(places))))) for work, places in works.items())
        yield Paragraph(voice.say("sources", works="; ".join(cited)), aside=True)


def _length(text: Text) -> int:
    return sum(
        len(to_text(p.node)) if isinstance(p, Formula) else len(p) if isinstance(p, str) else 9 for p in text
    )


def _blocks(steps: Iterable[Step], voice: Voice) -> Iterator[Block]:
    for step in steps:
        formula = step.formula
        if formula is not None and (
            formula.op == "matrix" or _LONGEST_IN_A_LINE < len(to_text(formula)) <= _LONGEST_SHOWN
        ):
            yield Paragraph(_words(step, voice))
            yield Display(Matrix(_rows(formula)) if formula.op == "matrix" else Formula(formula), ".")
            if remark := _remarks(step, voice):
                yield Paragraph(remark)
        else:
            yield Paragraph(_line(step, voice))
        if below := _items(step, voice):
            yield Items(below)


def _rows(matrix: Node) -> tuple[tuple[Formula, ...], ...]:
    return tuple(tuple(map(Formula, row.args)) for row in matrix.args)


def _items(step: Step, voice: Voice) -> tuple[ListItem, ...]:
    return tuple(
        ListItem(_line(inner, voice), _items(inner, voice)) for inner in step.steps if inner.by != "how"
    )


def _words(step: Step, voice: Voice) -> Text:
    words = voice.typeset(step.says)
    name = voice.translated(step.by)
    return (f"{name[:1].upper()}{name[1:]}: ", *_lowered(words)) if step.trusted else words


def _lowered(text: Text) -> Text:
    first = text[0]
    common = isinstance(first, str) and first[1:2] != "'" and not first[1:2].isupper()
    return (first[:1].lower() + first[1:], *text[1:]) if isinstance(first, str) and common else text


def _remarks(step: Step, voice: Voice) -> Text:
    return joined((voice.typeset(inner.says) for inner in step.steps if inner.by == "how"), " ")


def _line(step: Step, voice: Voice) -> Text:
    text, formula = _words(step, voice), step.formula
    if formula is not None and formula.op == "matrix":
        text = (*text, " ", *joined(map(Vector, _rows(formula)), "; "), ".")
    elif formula is not None and len(to_text(formula)) > _LONGEST_SHOWN:
        text = (*text, " ", *voice.say("too long"))
    elif formula is not None:
        text = (*text, " ", Formula(formula), ".")
    return joined((text, _remarks(step, voice)), " ")
