"""The least and greatest value of a function along one solution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from symverify._kernel.algebra.constants import settle
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.intervals import holds_on
from symverify._kernel.library import arb
from symverify._kernel.solutions.basins import Basin
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import Pilot, balls_of
from symverify._kernel.solutions.peaks import Peak
from symverify._kernel.solutions.taylor_field import Box
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, substituted, theorem
from symverify._language.tree import ZERO, negate, substitute
from symverify._results import say
from symverify._theorems.faces import Knows
from symverify._theorems.orbits.curves import on_planes
from symverify._theorems.propositions import Extremes
from symverify._theorems.validated.limits import CLOSES_UP, closes_up, suppose_basin, suppose_integral


@dataclass(frozen=True)
class Measured(Proposition):
    """What the run measures lies in the ball."""

    run: Extremes
    value: arb


def runs_of(goal: Extremes) -> list[Extremes]:
    """Each has its own value of `vary` as its only one."""
    return [replace(substituted(goal, {goal.vary: value}), values=(value,)) for value in goal.values] or [
        goal
    ]


def solution_of(knows: Knows, run: Extremes) -> tuple[Flow, Box]:
    """The flow on the invariant planes that hold the start, and the start there."""
    start = tuple(map(settle, run.start))
    flow, kept = on_planes(knows, run.flow, start)
    return flow, balls_of([start[i] for i in kept])


@theorem(
    "enclosure", "Lohner, Enclosing the solutions of ordinary initial and boundary value problems (1987)"
)
def enclosed_extreme(
    suppose: Hypotheses,
    flow: Flow,
    run: Extremes,
    pilot: Pilot,
    tolerance: float,
    sink: Basin | None,
    period: tuple[float, int] | None,
    integral: Premise,
) -> Measured:
    """The integration may stop once the solution keeps to a basin that can add nothing, or has closed up."""
    smaller, start = solution_of(suppose.knows, run)
    (until,), chart = balls_of([run.until]), Chart.around(flow, start)
    suppose("forward", smaller == flow and bool(until >= 0))
    function = substitute(run.function, {x: ZERO for x in run.flow.variables if x not in flow.variables})
    signs = {"max": [1], "min": [-1], "range": [1, -1]}[run.measure]
    peaks = [Peak(chart, side * function, start, tolerance) for side in signs]
    basin = sink and suppose_basin(suppose, flow, sink)
    orbit = chart.orbit(start, pilot)

    def follow(end: arb) -> None:
        for arc in orbit.arcs(end):
            for peak in peaks:
                peak.include(arc, pilot)
            if basin and _adds_nothing(basin, chart.outward(orbit.box), peaks):
                suppose.note("Lyapunov function", "From then on it keeps to a small ellipsoid.")
                return

    if period:
        time, axis = period
        suppose("a whole turn", basin is None and bool(until > time * 1.001))
        suppose_integral(suppose, chart, integral)
        follow(arb(time))
        if closes_up(orbit, chart.inward(start), axis):
            suppose.note("first integral", CLOSES_UP)
            until = arb(time * 1.001)
    follow(until)
    greatest = sum((peak.low.union(peak.high) for peak in peaks), arb(0))
    value = -greatest if run.measure == "min" else greatest
    measure, ball = (
        {"max": say("max"), "min": say("min"), "range": say("range")}[run.measure],
        value.str(10, more=True),
    )
    lies = (
        say("For {} = {}, the {} lies in {}.", run.vary, *run.values, measure, ball)
        if run.values
        else say("The {} lies in {}.", measure, ball)
    )
    reach = say(
        "A validated Taylor integration encloses the solution up to t = {}.", f"{float(orbit.time):.4g}"
    )
    return suppose.so(Measured(flow, run, value), say("{} {}", lies, reach))


def _adds_nothing(basin: Basin, box: Box, peaks: Sequence[Peak]) -> bool:
    if not basin.holds(box):
        return False
    rest = [(peak.outside_chart(basin.around(box)), peak) for peak in peaks]
    return all(value.is_finite() and value <= peak.low for value, peak in rest)


@theorem("enclosure", "Moore, Kearfott and Cloud, Introduction to Interval Analysis, 5")
def compared_extremes(
    suppose: Hypotheses, flow: Flow, goal: Extremes, facts: Sequence[Fact[Measured]]
) -> Proposition:
    """What is true of all the values in some balls is true of the measured ones."""
    found = [suppose.fact("measured", fact, fact.proposition) for fact in facts]
    suppose("these runs", [measured.run for measured in found] == runs_of(goal))
    suppose.provided("admitted", goal.admitted)
    values = [measured.value for measured in found]
    if holds_on(goal.claimed, goal.measured, values):
        return suppose.so(goal, "The enclosures confirm the claim.")
    suppose("settled", holds_on(negate(goal.claimed), goal.measured, values))
    return suppose.so(~goal, "The enclosures contradict the claim.")
