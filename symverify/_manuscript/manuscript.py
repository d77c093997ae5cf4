"""Runs the stages on one manuscript."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from symverify._manuscript.directives import apply_directives, by_hand
from symverify._manuscript.meaning.functions import find_functions
from symverify._manuscript.meaning.notation import settle
from symverify._manuscript.meaning.paper import Paper
from symverify._manuscript.meaning.rescalings import find_rescalings
from symverify._manuscript.meaning.systems import find_systems
from symverify._manuscript.readings.choices import Reading
from symverify._manuscript.readings.sorts import readings_of
from symverify._manuscript.source.files import Source
from symverify._manuscript.statements.assertions import DEFEATED, Assertion, Scene
from symverify._manuscript.statements.reader import StatementReader
from symverify._manuscript.statements.strays import suspect_conditions
from symverify._manuscript.structure.lists import with_conditions_inline
from symverify._manuscript.structure.prose import is_spanish
from symverify._manuscript.structure.scanner import scan
from symverify._manuscript.structure.sentences import Sentence

_BIOLOGICAL = re.compile(
    r"populat|poblaci|prey|presas?\b|infect|incidenc|disease|enfermedad|(?:chem|quimi)ostat|species|especies|concentra|biomas"
)


def _read(reader: StatementReader, sentence: Sentence) -> list[Assertion]:
    """Whatever defeats the reader costs one sentence, which is then listed."""
    try:
        return reader.read(sentence)
    except (LookupError, ValueError, RecursionError) as error:
        return [
            Assertion("unread", sentence.start, Scene(sentence), reason=f"{DEFEATED}: {type(error).__name__}")
        ]


class Manuscript:
    def __init__(self, path: Path) -> None:
        self.source = Source(path)
        structure = scan(self.source)
        self.sentences = with_conditions_inline(structure.sentences)
        settle(self.sentences, structure.spellings)
        systems = find_systems(self.sentences)
        self.paper = Paper(systems, structure.spellings)
        self.paper.functions = find_functions(systems, self.sentences)
        self.paper.is_biological = bool(_BIOLOGICAL.search(self.source.text))
        reader = StatementReader(
            self.paper, find_rescalings(systems, self.sentences), is_spanish(self.source.text)
        )
        found = [assertion for sentence in self.sentences for assertion in _read(reader, sentence)]
        suspect_conditions(found)
        found = list({self._identity(assertion): assertion for assertion in found}.values())
        self.assertions = sorted(
            apply_directives(self.source, self.sentences, self.paper, found), key=lambda a: a.offset
        )

    def _identity(self, assertion: Assertion) -> object:
        """What is left unread of one sentence is listed once for each line."""
        if assertion.sort != "unread":
            return assertion
        return assertion.scene.sentence, self.source.place(assertion.offset), assertion.reason

    def readings(self, assertion: Assertion) -> Iterator[Reading]:
        return (
            by_hand(self.paper, assertion)
            if assertion.sort == "by hand"
            else readings_of(self.paper, assertion)
        )

    def where(self, assertion: Assertion) -> str:
        """In the manuscript's own numbering, such as `Theorem 3.2 (ii)` or `eq. (7)`."""
        block = assertion.scene.sentence.block
        items = [each.title for each in block.outwards() if each.kind == "item"][::-1]
        outer = block.within(
            "theorem", "remark", "definition", "hypothesis", "proof", "abstract", "table", "caption"
        )
        number = f"eq. ({assertion.number})" if assertion.number else ""
        if outer and outer.kind == "proof":
            title = f"proof of {outer.proves.title}" if outer.proves else "a proof"
        elif outer:
            title = " ".join([outer.title, *items])
        else:
            title = (
                ""
                if number
                else next(
                    (each.title for each in block.outwards() if each.kind == "section" and each.title),
                    "the text",
                )
            )
        return ", ".join(filter(None, (title, number)))
