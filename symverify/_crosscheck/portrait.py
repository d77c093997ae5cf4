"""A claim's model in machine floats, for drawing. Nothing here decides anything."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from math import inf
from random import Random

from symverify._crosscheck import flow
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.effort import BITS, NO_VALUE, effort
from symverify._crosscheck.equilibria import equilibria
from symverify._crosscheck.evaluate import rough_values
from symverify._crosscheck.examiner import evaluated
from symverify._crosscheck.linear import eigenvalues, norm, reals
from symverify._crosscheck.problem import Trial, WrittenClaim
from symverify._crosscheck.real import real
from symverify._crosscheck.sampling import Space, roughly_holds
from symverify._document.claims import Claim
from symverify._language.definitions import inline
from symverify._language.tree import Node

State = Sequence[float]


class Portrait:
    """The model of `claim` with its symbols at `values` (exact trees or floats), as `with` allows.

    Symbols without a value get admitted ones; ValueError if none are found.
    """

    def __init__(self, claim: Claim, values: Mapping[str, Node | float] | None = None) -> None:
        effort.begin(BITS)

        problem, values = WrittenClaim.of(claim), values or {}
        known = evaluated({name: value for name, value in values.items() if isinstance(value, Node)})
        known.update({name: real(value) for name, value in values.items() if not isinstance(value, Node)})
        given = Valuation({name: value for name, value in known.items() if name not in problem.variables})
        whole = problem.space()
        free = [name for name in (*whole.names, *problem.varied) if name not in given]
        space = Space(
            problem.evaluator, free, [*whole.conditions, problem.on_bound] if free else [], whole.derived
        )
        place = None
        for sample in space.samples(Random(0), rough_values(given), 400):
            with suppress(*NO_VALUE):
                if (place := space.place(sample, given)) is not None:
                    break
        if place is None:
            raise ValueError("no admitted values of the symbols were found")
        self._trial = Trial(problem, place, 0)
        self._field = self._trial.rough_field()
        self.variables = problem.variables
        self.values = rough_values(place)
        self.in_domain = self.predicate(problem.domain)

    def _written_out(self, node: Node) -> Node:
        return inline(node, self._trial.problem.claim.scope.definitions)

    def _with_state(self, state: State) -> dict[str, float]:
        return self.values | dict(zip(self.variables, map(float, state), strict=False))

    def field(self, state: State) -> list[float] | None:
        """For a map, the step to the next state. None where it is undefined."""
        try:
            return self._field([float(x) for x in state])
        except NO_VALUE:
            return None

    def predicate(self, formula: Node) -> Callable[[State], bool]:
        """False where the formula is undefined."""
        evaluator, node = self._trial.problem.evaluator, self._written_out(formula)
        return lambda state: roughly_holds(evaluator, node, self._with_state(state))

    def value(self, expression: Node, state: State = ()) -> float | None:
        """None where it is undefined."""
        try:
            return float(
                self._trial.problem.evaluator.rough(self._written_out(expression))(self._with_state(state))
            )
        except NO_VALUE:
            return None

    def equilibria(self) -> list[list[float]]:
        """Those in the domain that a numerical search finds, sorted."""
        self._trial.rng.seed(0)
        try:
            return sorted(map(self._trial.floats, equilibria(self._trial, self._trial.problem.domain)[0]))
        except NO_VALUE:
            return []

    def eigenvalues(self, state: State) -> list[complex] | None:
        """Of the Jacobian; None where it is undefined."""
        try:
            matrix = self._trial.problem.evaluator.model_jacobian(
                self._trial.at(reals([float(x) for x in state]))
            )
            return [complex(float(re), float(im)) for re, im in eigenvalues(matrix)]
        except NO_VALUE:
            return None

    def orbit(
        self, start: State, *, until: float = inf, steps: int = 600, backward: bool = False
    ) -> list[tuple[float, list[float]]]:
        """Times and states, close enough to join by lines. It ends where it escapes or is undefined."""
        field, points = flow.reversed_in_time(self._field) if backward else self._field, []
        for moment in flow.orbit(field, [float(x) for x in start], steps, 1e-9, until):
            points.append((moment.time, moment.state))
            if norm(moment.state) > 1e6 * (1 + norm(start)):
                break
        return points
