"""One sentence while it is being read."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from symverify._manuscript.maths.forms import NOTHING, Form
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.meaning.paper import Definition
from symverify._manuscript.statements.assertions import Assertion, Scene
from symverify._manuscript.statements.clauses import Clause
from symverify._manuscript.statements.cues import Cue
from symverify._manuscript.statements.discourse import Discourse
from symverify._manuscript.structure.sentences import Sentence


@dataclass
class Utterance:
    sentence: Sentence
    discourse: Discourse
    names: Names
    cues: list[Cue]
    scene: Scene
    lead: list[Cue] = field(default_factory=list)  # of the sentence that introduces its list
    clauses: list[Clause] = field(default_factory=list)
    placed: list[tuple[int, Assertion]] = field(default_factory=list)
    subjects: dict[Cue, Form] = field(default_factory=dict)  # the cues that name an equilibrium
    assignments: list[tuple[int, str, Form]] = field(default_factory=list)  # each at its cue
    outcomes: list[Cue] = field(default_factory=list)  # values and formulas that may be asserted, not chosen
    quantity: Form = NOTHING  # the one that was under discussion when it began
    defined_from: int = 0  # the offset from which its definitions hold

    def has(self, tag: str, value: str | None = None) -> bool:
        return any(cue.tag == tag and value in (None, cue.value) for cue in (*self.cues, *self.lead))

    def recently(self, tag: str) -> bool:
        return self.has(tag) or tag in self.discourse.recent_tags

    def clause_of(self, cue: Cue) -> Clause | None:
        return next((clause for clause in self.clauses if cue in clause.members), None)

    def before(self, cue: Cue) -> list[Cue]:
        """Nearest first."""
        return self.cues[: self.cues.index(cue)][::-1]

    def after(self, cue: Cue) -> list[Cue]:
        return self.cues[self.cues.index(cue) + 1 :]

    def point_for(self, cue: Cue) -> Form:
        """The equilibrium that the sentence has named last by this cue, or else names first after it."""
        named = (
            self.subjects[other]
            for other in (cue, *self.before(cue), *self.after(cue))
            if other in self.subjects
        )
        return next(named, NOTHING)

    def say(
        self,
        cue: Cue,
        sort: str,
        form: Form = NOTHING,
        subject: Form = NOTHING,
        *,
        doubt: str = "",
        offset: int | None = None,
        **details: Any,
    ) -> Assertion:
        point = self.point_for(cue)
        scene = replace(self.scene, given=[], loose=list(self.scene.loose), doubt=doubt or self.scene.doubt)
        if point != NOTHING:
            scene.point, scene.names_point = (
                point,
                len(set(self.subjects.values())) == 1 or any(c in self.subjects for c in self.before(cue)),
            )
        scene.sure_of_point = scene.names_point or (point == NOTHING and self.discourse.subject_is_sure)
        scene.always = any(other.tag == "ALWAYS" for other in self.before(cue)[:3])
        own = self._values_at(self.cues.index(cue))
        scene.values, scene.baseline = {**scene.values, **own}, {**scene.baseline, **own}
        formula = cue.formula
        place = formula.signs[0] if formula and formula.signs else cue.offset
        assertion = Assertion(sort, place if offset is None else offset, scene, form, subject, details)
        assertion.number = formula.number if formula else ""
        self.placed.append((self.cues.index(cue), assertion))
        cue.used = True
        return assertion

    def _values_at(self, index: int) -> dict[str, Form]:
        """Several values of one parameter all precede their results, or all follow them."""
        first = min(
            [
                index,
                *(at for at, _ in self.placed),
                *(i for i, c in enumerate(self.cues) if c.tag == "RELATION" and not c.used),
            ]
        )
        values: dict[str, Form] = {}
        for text in {text for _, text, _ in self.assignments}:
            own = [(at, value) for at, other, value in self.assignments if other == text]
            before, after = (
                [value for at, value in own if at < index],
                [value for at, value in own if at > index],
            )
            values[text] = (
                before[-1]
                if before and (own[0][0] < first or not after)
                else after[0]
                if after
                else own[0][1]
            )
        return values

    def unread(self, cue: Cue, reason: str) -> Assertion:
        assertion = self.say(cue, "unread")
        assertion.reason = reason
        return assertion

    def define(self, name: str, form: Form, **fields: Any) -> Definition:
        definition = Definition(
            name, form, self.defined_from, self.sentence.block, self.names.system, **fields
        )
        self.names.paper.definitions[name].append(definition)
        return definition


def use(cues: Iterable[Cue]) -> None:
    for cue in cues:
        cue.used = True
