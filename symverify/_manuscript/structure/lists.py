"""Puts a list of conditions into the sentence that announces it, as "if A and B"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from symverify._manuscript.structure.sentences import Formula, Item, Sentence, Word

_IF = r"if|iff|when|whenever|provided(?: that)?|under|si|cuando|siempre que|bajo"
_ANY = r"(?:(?:at least |any )?one|any|either) of |(?:al menos una|alguna|una) de "
_FOLLOWING = (
    r"(?:(?:all|both|each)(?: of)? )?(?:the|las) (?:\w+ )?(?:following|siguientes)"
    r"(?: (?:two|three|four|conditions?|inequalit\w+|assumptions?|hypothes[ei]s|condiciones|desigualdades))*"
    r"(?: (?:holds?|(?:is|are) (?:satisfied|fulfilled|met|true)))?"
)
_ANNOUNCED = re.compile(rf"\b(?:{_IF}) (?P<list>(?:se \w+ )?(?P<any>{_ANY})?{_FOLLOWING})")
_BEGUN = re.compile(
    rf"\b(?:{_IF})(?: \S+\))?(?: §(?: [,;])?(?: (?:and|y|(?P<any>or|o)))?)?(?: :)?(?P<list>)$"
)
_JOINERS = {",", ";", "and", "y", "e", "or", "o", "holds", "hold"}


def with_conditions_inline(sentences: Sequence[Sentence]) -> list[Sentence]:
    merged: list[Sentence] = []
    for at, lead in enumerate(sentences):
        items = list(takewhile(lambda each: each.lead is lead, sentences[at + 1 : at + 12]))  # noqa: B023
        if items and all(map(_is_a_condition, items)) and _inline(lead, items):
            merged += items
            for rest in sentences[at + 1 + len(items) :][:1]:
                if _spelt(rest.items[:1]) in ("then", "entonces") and rest.block is lead.block:
                    lead.items += [Word(",", rest.start), *rest.items]
                    merged.append(rest)
    return [sentence for sentence in sentences if sentence not in merged]


def _spelt(items: Sequence[Item]) -> str:
    return " ".join(item.text.lower() if isinstance(item, Word) else "§" for item in items)


def _is_a_condition(item: Sentence) -> bool:
    """Outside a theorem, one with a label such as (H1) is there to be cited, and stays where it is."""
    is_cited = item.block.labels and not item.block.within("theorem")
    others = (each for each in item.items if not (isinstance(each, Formula) and each.is_relation))
    return bool(item.formulas) and not is_cited and all(_spelt([e]) in _JOINERS for e in others)


def _inline(lead: Sentence, items: Sequence[Sentence]) -> bool:
    text = _spelt(lead.items)
    found = _ANNOUNCED.search(text) or _BEGUN.search(text)
    if found is None:
        return False
    has_or = any(_spelt(item.items[-1:]) in ("or", "o") for item in items)
    joiner, listed = "or" if found["any"] or has_or else "and", list[Item]()
    for item in items:
        last = item.items.index(item.formulas[-1])
        listed += [Word(joiner, item.start), *item.items[item.items.index(item.formulas[0]) : last + 1]]
    start, end = (len(text[:place].split()) for place in found.span("list"))
    head = [item for item in lead.items[:start] if not re.fullmatch(r"\w+\)|:", _spelt([item]))]
    while _spelt(head[-1:]) in _JOINERS:
        head.pop()
    if _spelt(head[-1:]) in ("under", "bajo"):
        head[-1] = Word("if", head[-1].offset)
    tail = [item for item in lead.items[end:] if _spelt([item]) != ":"]
    lead.items = [*head, *listed[not isinstance(head[-1], Formula) :], *tail]
    return True
