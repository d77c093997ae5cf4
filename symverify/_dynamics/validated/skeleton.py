"""All the periodic orbits of a planar flow with fixed parameters, from a few enclosed solutions.

A periodic orbit in a convex set surrounds an equilibrium that is no saddle, and no solution crosses it.
So if solutions link each such equilibrium to the outside, directly or by way of known cycles, there is
no other periodic orbit.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from flint import arb, ctx

from symverify._context import Context
from symverify._dynamics.context import theorem
from symverify._dynamics.validated.census import Census, is_transcendental
from symverify._dynamics.validated.enclosures import BITS, balls_of, holds_on
from symverify._dynamics.validated.fates import catching_cycle, caught_by, enters, escapes
from symverify._dynamics.validated.jets import Box, Field, Lost
from symverify._dynamics.validated.return_maps import Cycle, Loop
from symverify._dynamics.validated.separatrices import departures
from symverify._guesses.forecasts import Forecast, forecast
from symverify._guesses.rest_points import equilibria
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.calculus.regions import inner
from symverify._language.tree import FALSE, Node, compare, conj, disj, negate, num
from symverify._results import Step
from symverify._strategies.orbits.confinement import interior
from symverify._theorems.orbits.first_integrals import planar_determinant

_OUTSIDE = -1  # the other places are the equilibria and then the cycles, by their positions
_CENSUS_BITS = 192
_RADII = (3, 10, 100)
_BEYOND = (1.05, 1.3)


class Survey(NamedTuple):
    cycles: list[Cycle]  # hyperbolic; the region has no other periodic orbit
    step: Step


def survey(context: Context, region: Node, loops: Sequence[Loop]) -> Survey | None:
    """`loops` are guesses, of every type."""
    flow, part = context.flow, interior(context, region)
    room = inner(part.proposition.hull, flow.variables)
    try:
        rests = _centres(context, room) if context.holds(flow.smooth, part.proposition.hull) else None
        with ctx.workprec(BITS):
            cycles = [catching_cycle(loop, context.prover.check_time) for loop in loops if rests]
            if rests is None or not all(cycles):
                return None
            known = list(filter(None, cycles))
            links = _Web(context, room, rests, known).links()
    except (Undefined, Unsettled, Lost):
        return None
    says = "Solutions link each equilibrium, saddles aside, to the outside, so there is no other cycle."
    return None if links is None else Survey(known, theorem("enclosed skeleton", says, *part.steps, *links))


def _centres(context: Context, room: Node) -> list[Box] | None:
    """The equilibria that a periodic orbit may surround on their own."""
    flow = context.flow
    selection = conj(room, compare(planar_determinant(context.flow), ">="))
    with ctx.workprec(_CENSUS_BITS):
        census = Census(context.prover, flow.field, [], flow.variables, selection, {})
        census.guess()
        if not census.complete():
            return None
        return [root.tight for root in census.roots if census.selects(root) is not False]


class _Seed(NamedTuple):
    """The solutions from the box are followed in one direction of time."""

    box: Box
    backward: bool
    origin: int | None  # where one of them goes in the other direction, if that is known


class _Web:
    def __init__(self, context: Context, room: Node, rests: list[Box], cycles: list[Cycle]) -> None:
        self._context, self._room, self._rests, self._cycles = context, room, rests, cycles
        self._contexts = {False: context, True: context.on(context.flow.reversed)}
        self._groups = {place: {place} for place in range(_OUTSIDE, len(rests) + len(cycles))}
        self._far, self._radius = self._far_out()

    def links(self) -> list[Step] | None:
        steps, seeds = [], self._seeds()
        while not self._groups[_OUTSIDE] >= set(range(len(self._rests))):
            if (seed := next(seeds, None)) is None:
                return None
            first = self._end(seed.box, not seed.backward) if seed.origin is None else (seed.origin, None)
            second = first and self._end(seed.box, seed.backward, self._groups[first[0]])
            if first and second:
                joined = self._groups[first[0]] | self._groups[second[0]]
                self._groups |= dict.fromkeys(joined, joined)
                steps += [step for _, step in (first, second) if step]
        if self._far is not FALSE:
            steps.append(
                Step("Lyapunov function", "No cycle reaches this set, where the left side falls:", self._far)
            )
        return steps

    def _far_out(self) -> tuple[Node, int]:
        """The outside of an ellipse that holds all periodic orbits, and its semi-axis along x."""
        context, (x, y) = self._context, self._context.flow.state
        for rest in () if is_transcendental(context.flow.field, context.flow.variables) else self._rests[:1]:
            (_, b), (c, _) = Field(context.flow).jacobian(rest).tolist()
            weight = Fraction(float(-b / c)).limit_denominator(1000) if b * c < 0 else 0
            size = x**2 + num(weight or 1) * y**2
            for radius in _RADII:
                far = compare(size, ">=", radius**2)
                if context.holds(compare(context.flow.lie(size), "<"), far):
                    return far, radius
        return FALSE, 0

    def _seeds(self) -> Iterator[_Seed]:
        for place, rest in enumerate(self._rests):
            yield from self._leaving(rest, place, 1)
        if self._radius:
            yield _Seed([arb(self._radius), arb(0)], False, _OUTSIDE)
        yield from self._from_the_edge()
        for cycle in self._cycles:
            point = cycle.loop.chart.outward_floats(cycle.loop.point)
            middle = min(self._rests, key=lambda rest: abs(float(rest[0]) - point[0]))
            for factor in _BEYOND:
                beyond = [(c + factor * (x - c)).mid() for x, c in zip(point, middle, strict=True)]
                yield _Seed(beyond, not cycle.loop.backward, None)

    def _leaving(self, rest: Box, place: int, most: int) -> Iterator[_Seed]:
        for backward, context in self._contexts.items():
            found = next(departures(context, rest), None)
            yield from (_Seed(box, backward, place) for box in (found.boxes[:most] if found else ()))

    def _from_the_edge(self) -> Iterator[_Seed]:
        context, flow = self._context, self._context.flow
        for point in equilibria(context):
            if context.holds(flow.holds_at(conj(flow.rests, flow.smooth, negate(self._room)), point)):
                seeds = self._leaving(balls_of(point), _OUTSIDE, 2)
                yield from (seed for seed in seeds if holds_on(self._room, flow.variables, seed.box))
        for face in interior(context, self._room).proposition.flat:
            entering = conj(face.edge, flow.smooth, compare(context.flow.lie(face.g), ">"))
            for values in context.prover.samples(entering, 2):
                box = balls_of([values.get(x, num(1)) for x in flow.variables])
                yield _Seed(box, False, _OUTSIDE)

    def _end(self, box: Box, backward: bool, useless: set[int] | None = None) -> tuple[int, Step] | None:
        """Where all the solutions from the box go."""
        context = self._contexts[backward]
        guess = forecast(context.flow, list(map(float, box)), context.prover.check_time)
        for place, show in self._candidates(context, box, guess, backward) if guess else ():
            if place in (useless or ()):
                return None
            if step := show():
                return place, step
            if place != _OUTSIDE:  # the approach is too slow, and would be so from other seeds
                raise Lost
        return None

    def _candidates(
        self, context: Context, box: Box, guess: Forecast, backward: bool
    ) -> Iterator[tuple[int, partial[Step | None]]]:
        is_out = partial(holds_on, disj(negate(self._room), self._far), context.flow.variables)
        outside = [is_out(list(map(arb, state))) for state in guess.states]
        if basin := guess.basin:
            for place in (i for i, rest in enumerate(self._rests) if basin.holds(rest)):
                time, what = guess.moments[-1].time, "an ellipsoid that an equilibrium attracts."
                yield place, partial(enters, context, guess.chart, box, basin.holds, time, what)
        elif guess.loop:
            for place, cycle in enumerate(self._cycles, len(self._rests)):
                if cycle.loop.backward == backward and abs(cycle.loop.period / guess.loop.period - 1) < 1e-3:
                    yield place, partial(caught_by, context, box, cycle)
        if True in outside[1:]:
            time = guess.moments[min(outside.index(True, 1) + 1, len(outside) - 1)].time
            yield _OUTSIDE, partial(enters, context, guess.chart, box, is_out, time, "the outside.")
        elif not (guess.basin or guess.loop):
            yield _OUTSIDE, partial(escapes, context, box, guess)
