"""Where the solutions from a tiny box go, at fixed parameters: to a sink, to a cycle, or away."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from flint import arb

from symverify._context import Context, remembered
from symverify._dynamics.context import theorem
from symverify._dynamics.validated.basins import Basin
from symverify._dynamics.validated.charts import Chart
from symverify._dynamics.validated.enclosures import Orbit, balls_of, holds_on
from symverify._dynamics.validated.jets import Box, Field, Lost
from symverify._dynamics.validated.return_maps import Cycle, Loop, cycle_near, land
from symverify._guesses.forecasts import Forecast, escape_boxes, forecast
from symverify._guesses.loops import returns
from symverify._guesses.simulation import distance, rates_of
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._language.tree import Node, compare, conj
from symverify._results import Step

_TOLERANCES = (1e-10, 1e-15)
_CATCHMENTS = (1e-3, 3e-5, 1e-6)
_LONGEST_APPROACH = 12_000  # steps of a simulation


class Fate(NamedTuple):
    step: Step
    basin: Basin | None = None
    cycle: bool = False  # with neither, the solutions tend to no point and to no periodic orbit

    def reaches(self, equilibrium: Box) -> bool | None:
        """A basin holds one equilibrium only."""
        if self.basin is None or not all(map(arb.overlaps, self.basin.sink, equilibrium)):
            return False
        return True if self.basin.holds(equilibrium) else None


@remembered
def foreseen(context: Context, start: tuple[Node, ...]) -> Forecast | None:
    try:
        return forecast(context.flow, list(map(float, balls_of(start))), context.prover.check_time)
    except (Undefined, Unsettled):
        return None


def fate(context: Context, start: Box, guess: Forecast) -> Fate | None:
    if guess.basin:
        place = ", ".join(f"{float(x):.6g}" if not x.contains(0) else "0" for x in guess.basin.sink)
        says = f"an ellipsoid that, by a quadratic Lyapunov function, the sink near ({place}) attracts."
        step = enters(context, guess.chart, start, guess.basin.holds, guess.moments[-1].time, says)
        return Fate(step, guess.basin) if step else None
    if guess.loop:
        cycle = catching_cycle(guess.loop, context.prover.check_time)
        step = caught_by(context, start, cycle) if cycle else None
        return Fate(step, cycle=True) if step else None
    step = escapes(context, start, guess)
    return Fate(step) if step else None


def enters(
    context: Context, chart: Chart, start: Box, target: Callable[[Box], bool], by_time: float, what: str
) -> Step | None:
    field = Field(chart.flow)
    for tolerance in _TOLERANCES if chart.covers(start) else ():
        orbit = Orbit(field, chart.inward(start), context.prover.check_time, tolerance)
        try:
            for _ in orbit.arcs(arb(1.1 * by_time)):
                if target(chart.outward(orbit.box)):
                    when = f"By a validated Taylor integration, at t = {float(orbit.time):.4g}"
                    return Step("enclosure", f"{when} the solution is in {what}")
        except Lost:
            if orbit.is_exhausted:
                break
    return None


def catching_cycle(loop: Loop, tick: Callable[[], None]) -> Cycle | None:
    """It attracts in the time of the loop's chart, on as much of its section as can be shown."""
    cycles = (cycle_near(loop, radius, tick) for radius in _CATCHMENTS)
    wanted = "unstable" if loop.backward else "stable"
    return next((found for found in cycles if found and found.stability == wanted), None)


def caught_by(context: Context, start: Box, cycle: Cycle) -> Step | None:
    tick, loop, chart = context.prover.check_time, cycle.loop, cycle.loop.chart
    if not chart.covers(start):
        return None
    field, inside, level = Field(chart.flow), chart.inward(start), loop.point[loop.axis]
    passages = returns(
        rates_of(chart.flow), list(map(float, inside)), loop.axis, level, _LONGEST_APPROACH, 1e-10
    )
    size = 1 + max(map(abs, loop.point))
    arrival = next((m for m in passages if distance(m.state, loop.point) * size < cycle.radius / 40), None)
    if arrival is None:
        return None
    orbit = Orbit(field, inside, tick, 1e-12)
    try:
        orbit.run(arb(arrival.time))
        landing = land(field, orbit.box, loop.axis, arb(level))
    except Lost:
        return None
    if not (cycle.catches(landing.point) and orbit.time + landing.delay > 0):
        return None
    says = (
        f"At t = {arrival.time:.4g} the enclosed solution meets the section where the return map contracts."
    )
    return Step("return map", says, steps=(cycle.step,))


def escapes(context: Context, start: Box, guess: Forecast) -> Step | None:
    """A closed box whose faces the field crosses inwards holds no limit set if a coordinate is monotone."""
    flow = context.flow
    for time, walls in escape_boxes(guess):
        box = conj(*(compare(side * flow.state[i], ">=", side * level) for i, side, level in walls))
        rises = [compare(side * flow.field[i], ">") for i, side, _ in walls]
        edges = [compare(flow.state[i], "=", level) for i, _, level in walls]
        inward = all(context.holds(rise, conj(box, edge)) for rise, edge in zip(rises, edges, strict=True))
        if inward and any(context.holds(conj(rise, context.flow.continuous), box) for rise in rises):
            inside = partial(holds_on, box, flow.variables)
            if step := enters(context, guess.chart, start, inside, time, "that set."):
                return theorem(
                    "escape", "A coordinate is strictly monotone in the invariant set", step, formula=box
                )
    return None
