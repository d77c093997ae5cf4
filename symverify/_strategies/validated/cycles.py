"""Encloses the periodic orbits that a simulation finds, and in the plane shows that there is no other."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import NamedTuple

from flint import arb, ctx

from symverify._context import Context, remembered
from symverify._guesses.forecasts import Forecast, forecast
from symverify._guesses.loops import loops
from symverify._guesses.rest_points import equilibria
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.enclosures.intervals import holds_on
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.solutions.return_maps import Loop
from symverify._kernel.solutions.taylor_field import BallField, Box, Lost
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import FALSE, ONE, ZERO, Node, compare, conj, disj, negate, num
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.orbits.confinement import interior
from symverify._strategies.validated.limits import (
    catching_cycle,
    caught_by,
    cycle_near,
    departures,
    destination,
    entering,
)
from symverify._strategies.validated.zeros import RootSearch, is_transcendental, starts_of
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.propositions import State
from symverify._theorems.validated.cycles import (
    OUTSIDE,
    OrbitEnds,
    boxes_of,
    centres_in,
    distinct_cycles,
    enclosed_cycles,
    is_of_type,
    no_other_cycles,
    room_of,
)
from symverify._theorems.validated.limits import Destination, ReturnMap


@remembered
def guessed_cycles(context: Context, region: Node, kind: str) -> list[Loop]:
    flow = context.flow

    def inside(point: list[float]) -> bool:
        return holds_on(region, flow.variables, list(map(arb, point)))

    def may_count(loop: Loop) -> bool:
        other = "stable limit" if loop.backward else "unstable limit"
        return kind != other and inside(loop.chart.outward_floats(loop.point))

    try:
        return list(filter(may_count, loops(flow, inside, context.tick) if len(flow.variables) > 1 else ()))
    except (Undefined, Unsettled):
        return []


def cycles_near(context: Context, region: Node, kind: str, guesses: list[Loop]) -> Fact[CycleCount] | None:
    def enclosed(loop: Loop) -> Fact[ReturnMap] | None:
        attempts = (cycle_near(context, loop, radius) for radius in budgets.SECTION_RADII)
        return first(fact for fact in attempts if fact and is_of_type(fact.proposition.cycle, kind))

    with ctx.workprec(budgets.BITS_OF_ORBITS):
        maps = list(filter(None, map(enclosed, guesses)))
        kept = distinct_cycles((fact.proposition.cycle for fact in maps), region, kind)
        maps = [fact for fact in maps if any(fact.proposition.cycle is cycle for cycle in kept)]
        return enclosed_cycles(context, region, kind, maps) if maps else None


def all_cycles(context: Context, region: Node, kind: str, guesses: Sequence[Loop]) -> Fact[CycleCount] | None:
    """`guesses` are of every type."""
    flow, within = context.flow, interior(context, region)
    room = room_of(within.proposition)
    if not context.holds(flow.smooth, within.proposition.hull):
        return None
    with suppress(Undefined, Unsettled, Lost):
        with ctx.workprec(budgets.BITS_OF_ROOTS):
            search = RootSearch(context, system := centres_in(flow, room))
            search.found_from(starts_of(system))
            centres = search.all_found()
        with ctx.workprec(budgets.BITS_OF_ORBITS):
            maps = [
                catching_cycle(context, loop) for loop in guesses if centres and boxes_of(centres.proposition)
            ]
            if centres and all(maps):
                web = _Web(context, room, boxes_of(centres.proposition), list(filter(None, maps)))
                if (links := web.links()) is not None:
                    return no_other_cycles(context, kind, within, centres, web.maps, web.far, links)
    return None


class _Seed(NamedTuple):
    """The solutions from the box are followed in one direction of time."""

    box: Box
    backward: bool
    origin: int | None  # where one of them goes in the other direction, if that is known ...
    link: OrbitEnds = OrbitEnds(())  # ... and why


class _Web:
    def __init__(
        self, context: Context, room: Node, rests: Sequence[Box], maps: list[Fact[ReturnMap]]
    ) -> None:
        self._context, self._room, self._rests, self.maps = context, room, rests, maps
        self._cycles = [fact.proposition.cycle for fact in maps]
        self._contexts = {False: context, True: context.on(context.flow.reversed)}
        self._groups = {place: {place} for place in range(OUTSIDE, len(rests) + len(maps))}
        self.far, self._radius = self._far_out()

    def links(self) -> list[OrbitEnds] | None:
        links, seeds = [], self._seeds()
        while not self._groups[OUTSIDE] >= set(range(len(self._rests))):
            if (seed := next(seeds, None)) is None:
                return None
            one = self._end(seed.box, not seed.backward) if seed.origin is None else (seed.origin, None)
            other = one and self._end(seed.box, seed.backward, self._groups[one[0]])
            if one and other:
                joined = self._groups[one[0]] | self._groups[other[0]]
                self._groups |= dict.fromkeys(joined, joined)
                links.append(seed.link._replace(ends=[fact for _, fact in (one, other) if fact]))
        return links

    def _far_out(self) -> tuple[Node, int]:
        """The outside of an ellipse that holds all periodic orbits, and its semi-axis along x."""
        flow = self._context.flow
        for rest in () if is_transcendental(flow.field, flow.variables) else self._rests[:1]:
            (_, b), (c, _) = BallField(flow).jacobian(rest).tolist()
            weight = Fraction(float(-b / c)).limit_denominator(1000) if b * c < 0 else 0
            size = flow.state[0] ** 2 + num(weight or 1) * flow.state[1] ** 2
            for radius in budgets.OUTER_RADII:
                if self._context.holds(compare(flow.lie(size), "<"), far := compare(size, ">=", radius**2)):
                    return far, radius
        return FALSE, 0

    def _seeds(self) -> Iterator[_Seed]:
        for place, rest in enumerate(self._rests):
            yield from self._leaving(rest, place, 1)
        if self._radius:
            yield self._through((num(self._radius), ZERO))
        yield from self._from_the_edge()
        for cycle in self._cycles:
            point = cycle.loop.chart.outward_floats(cycle.loop.point)
            middle = min(self._rests, key=lambda rest: abs(float(rest[0]) - point[0]))
            for factor in budgets.BEYOND_A_CYCLE:
                beyond = [(c + factor * (x - c)).mid() for x, c in zip(point, middle, strict=True)]
                yield _Seed(beyond, not cycle.loop.backward, None)

    def _through(self, outer: State) -> _Seed:
        return _Seed(balls_of(outer), False, OUTSIDE, OrbitEnds((), None, outer))

    def _leaving(self, rest: Box, place: int, most: int, outer: State | None = None) -> Iterator[_Seed]:
        for backward, context in self._contexts.items():
            for fact in islice(departures(context, rest), 1):
                yield from (
                    _Seed(box, backward, place, OrbitEnds((), fact, outer))
                    for box in fact.proposition.boxes[:most]
                )

    def _from_the_edge(self) -> Iterator[_Seed]:
        context, flow = self._context, self._context.flow
        for point in equilibria(context):
            if context.holds(flow.holds_at(conj(flow.rests, flow.smooth, negate(self._room)), point)):
                seeds = self._leaving(balls_of(point), OUTSIDE, 2, point)
                yield from (seed for seed in seeds if holds_on(self._room, flow.variables, seed.box))
        for face in interior(context, self._room).proposition.flat:
            for values in context.prover.samples(
                conj(face.edge, flow.smooth, compare(flow.lie(face.g), ">")), 2
            ):
                yield self._through(tuple(values.get(x, ONE) for x in flow.variables))

    def _end(
        self, box: Box, backward: bool, useless: Collection[int] = ()
    ) -> tuple[int, Fact[Destination]] | None:
        """Where all the solutions from the box go."""
        context = self._contexts[backward]
        guess = forecast(context.flow, list(map(float, box)), context.tick)
        for place, show in self._candidates(context, box, guess, backward) if guess else ():
            if place in useless:
                return None
            if fact := show():
                return place, fact
            if place != OUTSIDE:  # the approach is too slow, and would be so from other seeds
                raise Lost
        return None

    def _candidates(
        self, context: Context, box: Box, guess: Forecast, backward: bool
    ) -> Iterator[tuple[int, Callable[[], Fact[Destination] | None]]]:
        outside = disj(negate(self._room), self.far)
        is_out = [holds_on(outside, context.flow.variables, list(map(arb, state))) for state in guess.states]
        if basin := guess.basin:
            places = (i for i, rest in enumerate(self._rests) if basin.holds(rest))
            yield from ((place, partial(destination, context, box, guess)) for place in places)
        elif guess.loop:
            for place, (fact, cycle) in enumerate(
                zip(self.maps, self._cycles, strict=True), len(self._rests)
            ):
                if cycle.loop.backward == backward and abs(cycle.loop.period / guess.loop.period - 1) < 1e-3:
                    yield place, partial(caught_by, context, box, fact)
        if True in is_out[1:]:
            time = guess.moments[min(is_out.index(True, 1) + 1, len(is_out) - 1)].time
            yield OUTSIDE, partial(entering, context, box, guess, time, outside)
        elif not (guess.basin or guess.loop):
            yield OUTSIDE, partial(destination, context, box, guess)
