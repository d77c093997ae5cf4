"""Follows solutions to where a simulation says that they go."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from flint import arb, ctx

from symverify._context import Context, remembered
from symverify._guesses.forecasts import Forecast, basin_of, escape_boxes, forecast
from symverify._guesses.loops import fastest, next_return, returns
from symverify._guesses.separatrices import eigenframe, ring
from symverify._guesses.simulation import FAILURES, distance, rates_of
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.solutions.return_maps import Loop
from symverify._kernel.solutions.taylor_field import BallField, Box, Lost, identity
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import Node, sym
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.orbits.confinement import integral_on
from symverify._strategies.validated.pilots import Stepper
from symverify._theorems.faces import Face
from symverify._theorems.orbits.first_integrals import Integrable
from symverify._theorems.propositions import Connects, State, TendsTo
from symverify._theorems.validated.limits import (
    Destination,
    ReturnMap,
    arrives_at,
    closed_level_curve,
    enclosed_limit,
    into_a_basin,
    into_a_cycle,
    into_a_set,
    return_map,
    runs_away,
)
from symverify._theorems.validated.separatrices import (
    Departures,
    around_a_source,
    enclosed_connection,
    unstable_cone,
)

_NEAR = 40  # a solution is followed until it is this much nearer to a cycle than it has to be


@remembered
def foreseen(context: Context, start: State) -> Forecast | None:
    try:
        return forecast(context.flow, list(map(float, balls_of(start))), context.tick)
    except (Undefined, Unsettled):
        return None


def followed_limit(context: Context, goal: TendsTo, guess: Forecast) -> Fact | None:
    with ctx.workprec(budgets.BITS_OF_ORBITS):
        box = balls_of(goal.start)
        turn = None if guess.basin else period_of(context, box)
        pilot = Stepper(context.tick, budgets.TOLERANCE_OF_A_LANDING)
        periodic = turn and closed_level_curve(context, box, *turn, integral_of_chart(context, box), pilot)
        return enclosed_limit(context, goal, periodic or destination(context, box, guess))


def integral_of_chart(context: Context, box: Box) -> Fact[Integrable] | None:
    return integral_on(
        context, tuple(Face(sym(x), ">") for x in sorted(Chart.around(context.flow, box).logs))
    )


def period_of(context: Context, box: Box) -> tuple[float, int] | None:
    """If the flow has a first integral: when the solution seems to close up, and across which coordinate."""
    if integral_of_chart(context, box):
        chart = Chart.around(context.flow, box)
        rates, point = rates_of(chart.flow), list(map(float, chart.inward(box)))
        with suppress(*FAILURES):
            back = next_return(rates, point, axis := fastest(rates(point)))
            return (back.time, axis) if back and distance(back.state, point) <= 1e-5 else None
    return None


def _ever_finer(
    context: Context, follow: Callable[[Stepper], Fact[Destination] | None]
) -> Fact[Destination] | None:
    for tolerance in budgets.STEP_TOLERANCES:
        fact = follow(pilot := Stepper(context.tick, tolerance))
        if fact or not 0 < pilot.steps <= budgets.VALIDATED_STEPS:
            return fact
    return None


def destination(context: Context, box: Box, guess: Forecast) -> Fact[Destination] | None:
    if guess.basin:
        until = 1.1 * guess.moments[-1].time
        return _ever_finer(context, partial(into_a_basin, context, box, guess.basin, guess.chart, until))
    if guess.loop:
        cycle = catching_cycle(context, guess.loop)
        return caught_by(context, box, cycle) if cycle else None
    sets = escape_boxes(guess)
    return first(
        runs_away(context, walls, partial(entering, context, box, guess, time)) for time, walls in sets
    )


def entering(
    context: Context, box: Box, guess: Forecast, time: float, target: Node
) -> Fact[Destination] | None:
    return _ever_finer(context, partial(into_a_set, context, box, target, guess.chart, 1.1 * time))


def cycle_near(context: Context, loop: Loop, radius: float) -> Fact[ReturnMap] | None:
    """A multiplier close to 1 magnifies every error, so a failed test is repeated after a Newton step."""
    tolerance = min(1e-9, radius * 1e-5)
    for _ in range(budgets.NEWTON_STEPS_ON_A_SECTION):
        pilot = Stepper(context.tick, max(1e-15, tolerance), *budgets.STEPS_OF_A_RETURN_MAP)
        fact = return_map(context.on(loop.chart.original), loop, radius, pilot)
        if fact is None or (cycle := fact.proposition.cycle).exists:
            return fact
        shift = list(map(float, cycle.offset.entries()))
        shift.insert(loop.axis, 0.0)
        is_simple = not (cycle.slope - identity(cycle.slope.nrows())).det().contains(0)
        if not (is_simple and all(abs(d) < budgets.LONGEST_NEWTON_STEP for d in shift)):
            return None
        loop = loop._replace(point=[x + d for x, d in zip(loop.point, shift, strict=True)])
        tolerance /= 100
    return None


def catching_cycle(context: Context, loop: Loop) -> Fact[ReturnMap] | None:
    """It attracts in the time of the loop's chart, on as much of its section as can be shown."""
    for fact in filter(None, (cycle_near(context, loop, radius) for radius in budgets.CATCHMENT_RADII)):
        cycle = fact.proposition.cycle
        if cycle.catches([arb(x, cycle.radius / _NEAR) for x in cycle.loop.point]):
            return fact
    return None


def caught_by(context: Context, box: Box, fact: Fact[ReturnMap]) -> Fact[Destination] | None:
    cycle = fact.proposition.cycle
    loop, chart = cycle.loop, cycle.loop.chart
    if not chart.covers(box):
        return None
    start, size = list(map(float, chart.inward(box))), 1 + max(map(abs, loop.point))
    passages = returns(
        rates_of(chart.flow), start, loop.axis, loop.point[loop.axis], budgets.STEPS_TO_A_CYCLE, 1e-10
    )
    arrival = first(m for m in passages if distance(m.state, loop.point) * size < cycle.radius / _NEAR)
    return (
        into_a_cycle(context, box, fact, arrival.time, Stepper(context.tick, budgets.TOLERANCE_OF_A_LANDING))
        if arrival
        else None
    )


def departures(context: Context, point: Box) -> Iterator[Fact[Departures]]:
    """`point` holds an equilibrium."""
    if source := basin_of(context.flow.reversed, list(map(float, point))):
        boxes = [box for box in ring(point, source.extent) if source.holds(box)]
        yield from filter(None, [around_a_source(context, point, source, boxes)])
    with suppress(Lost):
        frame = eigenframe(BallField(context.flow).jacobian(point))
        yield from filter(None, [unstable_cone(context, point, frame, *budgets.CONE)])


def followed_connection(context: Context, goal: Connects) -> Fact | None:
    with ctx.workprec(budgets.BITS_OF_ORBITS), suppress(Undefined, Unsettled):
        end = balls_of(goal.end)
        for leaving in departures(context, balls_of(goal.start)):
            found = []
            for box in leaving.proposition.boxes:
                guess = forecast(context.flow, list(map(float, box)), context.tick)
                worthwhile = guess and (
                    leaving.proposition.complete or guess.seems_to_reach(list(map(float, end)))
                )
                if guess and worthwhile and (fact := destination(context, box, guess)):
                    if arrives_at(fact.proposition.place, end):
                        return enclosed_connection(context, goal, leaving, [fact])
                    found.append(fact)
            if decided := enclosed_connection(context, goal, leaving, found):
                return decided
    return None
