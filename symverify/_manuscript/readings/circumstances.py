"""What one reading takes a statement to be about: the system, the parameter values and the hypotheses."""

from __future__ import annotations

import contextlib
from functools import cached_property
from math import isnan

from symverify._language.tree import (
    ZERO,
    Node,
    compare,
    conj,
    conjuncts,
    num,
    sym,
)
from symverify._manuscript.maths.forms import Form, Unreadable, has_decimals
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.meaning.paper import Paper, System
from symverify._manuscript.readings import conditions
from symverify._manuscript.readings.choices import Choices, Option, Weight
from symverify._manuscript.readings.models import Field, field_of
from symverify._manuscript.readings.probing import keeps_orthant, probe
from symverify._manuscript.readings.terms import Terms
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.discourse import rivals

_MOST_RIVAL_SYSTEMS = 3


class Circumstances:
    def __init__(self, paper: Paper, assertion: Assertion, choices: Choices) -> None:
        self.paper, self.assertion, self.scene, self.choices = paper, assertion, assertion.scene, choices
        self.system = self._pick_system()
        self.names = Names(paper, self.system, self.scene.sentence.end)
        self.terms = Terms(self.names, choices, self.scene.point)
        self.doubt, self.partial = self.scene.doubt, ""
        if any((found := self.names.definition(text)) and found.guessed for text in self._mentioned):
            self.doubt = self.doubt or "it is a guess that its matrix is the Jacobian"
        if len(paper.systems) > _MOST_RIVAL_SYSTEMS and not (self.scene.names_system or self._is_pinned):
            self.doubt = self.doubt or "the manuscript has many systems, and it is not said which is meant"
        self.given = list(self.scene.given)
        self.presupposed: list[Node] = []
        self.values: dict[str, Form] = {}
        self.is_printed = False  # it is about numbers, so every symbol needs a value
        self.takes_loose = True
        self._free: set[str] = set()  # parameters that vary although others have values

    def _pick_system(self) -> System | None:
        own, mentioned = self.scene.system, self._mentioned
        if own is None or self.scene.names_system:
            return own
        everything = set[str]().union(*(system.names for system in self.paper.systems))
        earlier = [
            s
            for s in reversed(self.paper.systems)
            if s is not own and s.offset < self.assertion.offset and not s.failure
        ]
        fitting = [s for s in earlier if mentioned & everything <= s.names and s is not own.source]
        if not mentioned & set().union(*(s.rates for s in earlier)) <= set(own.rates) and fitting:
            own, fitting = fitting[0], fitting[1:]
        weight = (
            Weight.MEANT
            if self.assertion.details.get("is_identity") or self.assertion.sort in ("matrix", "equilibrium")
            else Weight.DOUBT
        )
        others = [Option(system, weight, f"about {system.title}") for system in fitting[:_MOST_RIVAL_SYSTEMS]]
        return self.choices.pick("system", [Option(own), *others])

    @property
    def _mentioned(self) -> set[str]:
        forms = (self.assertion.form, self.assertion.subject, self.scene.converse, *self.scene.given)
        return set().union(*(form.names for form in forms))

    @property
    def _is_pinned(self) -> bool:
        """Whether it uses a name that only its system has, if only through a definition."""
        others = [system.names for system in self.paper.systems if system is not self.system]
        definitions = filter(None, map(self.names.definition, self._mentioned))
        used = self._mentioned.union(*(each.form.names for each in definitions if each.system is self.system))
        return bool(self.system and (used & self.system.names).difference(*others))

    def prepare(self, printed: bool = False, general: bool = False, free: str = "", second: str = "") -> None:
        """Chooses the parameter values, and must come before any lowering.

        `printed` says that numbers are asserted, `general` that formulas are; `free` and `second` are to
        vary.
        """
        scene = self.scene
        bounds = [form for form in (*self.given, scene.converse) if form.is_inequality]
        rounded = any(
            conditions.is_rounded(side) or has_decimals(side) for form in bounds for side in form.args
        )
        self.is_printed = printed
        if printed or (scene.values and rounded):
            self.values = dict(
                self.choices.pick(
                    "values",
                    [
                        Option(scene.values),
                        Option(scene.baseline, Weight.MEANT, "at the values first given"),
                        Option({**scene.values, **scene.pictured}, Weight.MEANT, "at the values of a figure"),
                    ],
                )
            )
        elif (
            (scene.numerical or self._has_only_numbers)
            and not (general or bounds or scene.always)
            or scene.values
            and self.choices.whether("values", Weight.DOUBT, "at the parameter values in force")
        ):
            self.values = dict(scene.values)
        for form in self.given + [scene.converse]:
            if printed and form.relations == ["="] and form.args[0].text in self.values:
                self.values[form.args[0].text] = form.args[1]
            for side in form.args if form.op == "chain" and not printed else ():
                self.values.pop(side.text, None)
        self.values.pop(free, None)
        self.values.pop(second, None)
        self._free = {free, second, *(self.scene.values.keys() - self.values.keys())}
        own = self.system.names if self.system else set()
        self.terms.independent = {
            text
            for text in (*self.values, free)
            if self.names.definition(text) and text in self.names.parameters()
        }
        if self.system and self.system.source:
            originals = self.system.source.names - own - set(self.system.source.rates)
            lacking = bool(self.values) and any(
                p not in self.values and p != free and f.names <= set(self.values)
                for p, f in self.system.parameters.items()
            )
            self.terms.dimensional = bool(self._mentioned & originals) or lacking
            self.terms.independent |= {
                text for text in (*self.values, free) if text in self.system.parameters and lacking
            }
        with contextlib.suppress(Unreadable):
            self.terms.defines |= self.field.defines
            self.terms.rates = self.field.whole

    @property
    def _has_only_numbers(self) -> bool:
        """Whether it is about a point that was found for particular values."""
        point = self.paper.point(self.assertion.subject.text, self.names.offset, self.system)
        return point is not None and any(
            isinstance(check, Assertion) and check.scene.numerical and not check.form.names
            for check in point.checks
        )

    @cached_property
    def field(self) -> Field:
        if self.system is None:
            raise Unreadable("no system of differential equations was found for it")
        field = field_of(self.paper, self.system, self.terms.independent, self.terms.dimensional)
        if (totals := field.constant_totals) and not self.choices.whether(
            "total", Weight.MEANT, "with the total population as a sum"
        ):
            self.terms.independent |= totals
            field = field_of(self.paper, self.system, self.terms.independent, self.terms.dimensional)
        return field

    @cached_property
    def in_orthant(self) -> bool:
        """Whether the state variables are taken to be non-negative."""
        if self.field.keeps_orthant and (self.paper.is_biological or keeps_orthant(self.field.whole, 100)):
            return True
        usual = (
            self.paper.is_biological
            and not (self.system and self.system.source)
            and len(self.field.rates) == 1
        )
        return usual != self.choices.whether("orthant", Weight.DOUBT, "on another state space")

    @property
    def states(self) -> list[Node]:
        return [sym(state) for state in self.field.rates]

    def positive(self) -> Node:
        return conj(*(compare(state, ">") for state in self.states))

    def place(self, subject: Form) -> tuple[Node, ...]:
        """The coordinates of an equilibrium, which is presupposed to be feasible."""
        point = self.terms.point(subject)
        coordinates = self.terms.coordinates(point)
        self.terms.at, self.terms.at_point = coordinates, point
        self.doubt_where_singular(coordinates)
        return coordinates

    def doubt_where_singular(self, place: tuple[Node, ...]) -> None:
        """Authors extend a ratio such as xy/(x + y) by continuity, and often without a word."""
        zeros = [state for state, value in zip(self.field.rates, place, strict=False) if value is num(0)]
        rates = self.field.whole
        if any(isnan(probe(rate, rates, zeros)) and not isnan(probe(rate, rates)) for rate in rates.values()):
            self.doubt = (
                self.doubt or "the system is not defined at that point, but may be meant to be extended"
            )

    def reject_vanishing(self, form: Form) -> None:
        """A formula is not meant at a point, which its sentence does not name, where its variables are 0."""
        coordinates = zip(self.names.states, self.terms.at or (), strict=False)
        if any(value is ZERO and state in form.names for state, value in coordinates):
            raise Unreadable("it is not certain where it is evaluated")

    def _hypotheses(self, is_identity: bool) -> tuple[list[Node], list[Node]]:
        """The statement's own, and those that only count where they concern its names."""
        own: list[Node] = []
        for form in self.given:
            try:
                own.append(conditions.condition(self.terms, form, margin=bool(self.values)))
            except Unreadable as failure:
                self.doubt = self.doubt or str(failure)
        forms = [*self.paper.ranges, *self.scene.standing]
        if self.choices.whether("standing", Weight.SPARE, "without the hypotheses made before it"):
            is_unaffected = is_identity and not any("=" in form.relations for form in forms)
            forms = []
            self.doubt = self.doubt or (
                ""
                if self.scene.sentence.block.within("theorem") or is_unaffected
                else "the hypotheses before it admit nothing"
            )
        stated = [*self.given, self.scene.converse]
        forms = [form for form in forms if not any(rivals(form, other) or form == other for other in stated)]
        loose = [
            form
            for form in self.scene.loose
            if self.takes_loose and (not is_identity or "=" in form.relations)
        ]
        options = [Option[list[Form]]([])] + [
            Option([form], Weight.DOUBT, "under a condition nearby") for form in loose if form not in forms
        ]
        options += [Option(loose, Weight.DOUBT, "under the conditions nearby")] * (len(loose) > 1)
        others: list[Node] = []
        for form in [*forms, *self.choices.pick("loose", options)]:
            try:
                others += conjuncts(conditions.condition(self.terms, form))
            except Unreadable as failure:
                if (
                    not is_identity
                    and (form.op == "opaque" or form.names <= self.names.parameters())
                    and form in self.scene.standing
                ):
                    self.doubt = self.doubt or str(failure)
        return own, others
