"""Where the solutions from a tiny box go: to a sink, to a cycle, into a set, or away."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.intervals import holds_on
from symverify._kernel.library import arb
from symverify._kernel.solutions.basins import Basin, contracts
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import Orbit, Pilot, balls_of
from symverify._kernel.solutions.krawczyk import Equations, contains
from symverify._kernel.solutions.return_maps import Cycle, Loop, enclosed_return, land
from symverify._kernel.solutions.taylor_field import Box, Lost
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, Unmet, theorem
from symverify._language.tree import TRUE, Node, compare, conj, sym
from symverify._results import say
from symverify._theorems.faces import Face, inside
from symverify._theorems.orbits.first_integrals import Integrable
from symverify._theorems.propositions import TendsTo

_LOHNER = "Lohner, Enclosing the solutions of ordinary initial and boundary value problems (1987)"
_TUCKER = "Tucker, Validated Numerics"


@dataclass(frozen=True)
class Destination(Proposition):
    """The solutions from the box tend to the sink of a basin or to a cycle, or enter the set of a formula.

    Or they are `periodic` themselves; or they go `away`, tending to no point and to no periodic orbit.
    """

    box: Box
    place: Basin | Cycle | Node | str


@dataclass(frozen=True)
class ReturnMap(Proposition):
    """The return map of a section is enclosed as the cycle says."""

    cycle: Cycle


def suppose_basin(suppose: Hypotheses, flow: Flow, guess: Basin) -> Basin:
    """A quadratic Lyapunov function shows that the sink attracts the ellipsoid."""
    field = Equations(flow.field, flow.variables, {})
    suppose("equilibrium", field.has_one_solution(guess.sink))
    basin = replace(guess, sink=field.image(guess.sink))
    suppose("contracts", contracts(field, basin))
    return basin


def _arrival(
    suppose: Hypotheses, chart: Chart, box: Box, target: Callable[[Box], bool], until: float, pilot: Pilot
) -> str:
    """A time at which all the solutions are in the target."""
    suppose("chart", chart.original == suppose.flow)
    orbit = chart.orbit(box, pilot)
    if not any(target(chart.outward(orbit.box)) for _ in orbit.arcs(arb(until))):
        raise Unmet("arrives")
    return f"{float(orbit.time):.4g}"


_ARRIVES = "By a validated Taylor integration, at t = {} the solution is in {}."


@theorem("enclosure", f"{_LOHNER}; Khalil, Nonlinear Systems, 8.2")
def into_a_basin(
    suppose: Hypotheses, flow: Flow, box: Box, guess: Basin, chart: Chart, until: float, pilot: Pilot
) -> Destination:
    """Solutions that enter an ellipsoid on which a quadratic function falls tend to its centre."""
    basin = suppose_basin(suppose, flow, guess)
    time = _arrival(suppose, chart, box, basin.holds, until, pilot)
    place = ", ".join("0" if x.contains(0) else f"{float(x):.6g}" for x in basin.sink)
    where = say(
        "an ellipsoid that, by a quadratic Lyapunov function, the sink near {} attracts", f"({place})"
    )
    return suppose.so(Destination(flow, box, basin), say(_ARRIVES, time, where))


@theorem("enclosure", _LOHNER)
def into_a_set(
    suppose: Hypotheses, flow: Flow, box: Box, target: Node, chart: Chart, until: float, pilot: Pilot
) -> Destination:
    """Solutions enter a set that holds their enclosure at some time."""
    time = _arrival(suppose, chart, box, partial(holds_on, target, flow.variables), until, pilot)
    return suppose.so(Destination(flow, box, target), say(_ARRIVES, time, say("that set")))


@theorem("escape", "Perko, Differential Equations and Dynamical Systems, 3.2")
def runs_away(
    suppose: Hypotheses, flow: Flow, walls: Sequence[tuple[int, int, int]], enters: Premise
) -> Destination:
    """A closed box whose faces the field crosses inwards holds no limit set if a coordinate is monotone."""
    inside = conj(*(compare(side * flow.state[i], ">=", side * level) for i, side, level in walls))
    rises = [compare(side * flow.field[i], ">") for i, side, _ in walls]
    for rise, (i, _, level) in zip(rises, walls, strict=True):
        suppose("inward", rise, on=conj(inside, compare(flow.state[i], "=", level)))
    suppose("monotone", any(suppose.knows(conj(rise, flow.continuous), inside) for rise in rises))
    known = suppose.fact("enters", enters(inside) if callable(enters) else enters, Destination)
    suppose("that set", known.place is inside)
    says = "A coordinate is strictly monotone in the invariant set"
    return suppose.so(Destination(flow, known.box, "away"), says, inside)


@theorem("return map", f"Krawczyk (1969); {_TUCKER}, 5.1")
def return_map(suppose: Hypotheses, flow: Flow, loop: Loop, radius: float, pilot: Pilot) -> ReturnMap:
    """An enclosure of the solutions from a section, with their derivatives, encloses its return map."""
    suppose("chart", loop.chart.original == flow)
    cycle = enclosed_return(loop, radius, pilot)
    point = ", ".join(f"{x:.6g}" for x in loop.chart.outward_floats(loop.point))
    passes = say(
        "By Krawczyk's test on the return map, enclosed in {} Taylor steps, a periodic orbit passes close "
        "to {} and returns after a time of about {}.",
        len(cycle.arcs),
        f"({point})",
        f"{loop.period:.6g}",
    )
    kind = say("stable") if cycle.stability == "stable" else say("unstable")
    typed = (
        say("It is hyperbolic and {}.", kind)
        if cycle.stability
        else say("It is of a stability that is not settled.")
    )
    return suppose.so(ReturnMap(flow, cycle), say("{} {}", passes, typed))


@theorem("return map", "Banach's fixed point theorem")
def into_a_cycle(
    suppose: Hypotheses, flow: Flow, box: Box, returns: Fact[ReturnMap], time: float, pilot: Pilot
) -> Destination:
    """Solutions that meet a section where its return map contracts tend to the periodic orbit."""
    cycle = suppose.fact("return map", returns, ReturnMap).cycle
    chart, axis = cycle.loop.chart, cycle.loop.axis
    orbit = chart.orbit(box, pilot)
    orbit.run(arb(time))
    landing = land(orbit.field, orbit.box, axis, arb(cycle.loop.point[axis]))
    suppose("caught", bool(cycle.catches(landing.point) and orbit.time + landing.delay > 0))
    says = say(
        "At t = {} the enclosed solution meets the section where the return map contracts.", f"{time:.4g}"
    )
    return suppose.so(Destination(flow, box, cycle), says)


def suppose_integral(suppose: Hypotheses, chart: Chart, integral: Premise) -> None:
    """There is a first integral wherever the chart reaches."""
    reach = inside(Face(sym(x), ">") for x in sorted(chart.logs))
    suppose.fact("integral", integral, Integrable(suppose.flow, reach))


def closes_up(orbit: Orbit, start: Box, axis: int) -> bool:
    """Within a thousandth of its time, the orbit meets a transversal segment through its start."""
    try:
        landing = land(orbit.field, orbit.box, axis, start[axis])
        speed = orbit.field.rates([x.union(y) for x, y in zip(landing.point, start, strict=True)])[axis]
    except Lost:
        return False
    return bool((speed > 0 or speed < 0) and abs(landing.delay) < orbit.time / 2000)


CLOSES_UP = "It returns to a segment on which a first integral is strictly monotone, so it is periodic."


@theorem("first integral", _LOHNER)
def closed_level_curve(
    suppose: Hypotheses, flow: Flow, box: Box, period: float, axis: int, integral: Premise, pilot: Pilot
) -> Destination:
    """A solution that returns to a segment across the level curves of a first integral returns to its
    start.
    """
    chart = Chart.around(flow, box)
    suppose_integral(suppose, chart, integral)
    orbit = chart.orbit(box, pilot)
    orbit.run(arb(period))
    suppose("closes up", closes_up(orbit, chart.inward(box), axis))
    return suppose.so(Destination(flow, box, "periodic"), CLOSES_UP)


def arrives_at(place: Basin | Cycle | Node | str, equilibrium: Box) -> bool | None:
    """Whether solutions with that destination tend to the equilibrium. A basin holds one only."""
    if isinstance(place, Basin) and all(map(arb.overlaps, place.sink, equilibrium)):
        return True if place.holds(equilibrium) else None
    return None if isinstance(place, Node) else False


@theorem()
def enclosed_limit(suppose: Hypotheses, flow: Flow, goal: TendsTo, destination: Premise) -> Proposition:
    """A solution goes where all those from a box around its start go."""
    known = suppose.fact("destination", destination, Destination)
    suppose("start", goal.flow == flow and contains(list(known.box), balls_of(goal.start)))
    cyclic = isinstance(known.place, Cycle) or known.place == "periodic"
    holds = arrives_at(known.place, balls_of(goal.end)) if goal.end else cyclic
    suppose("settled", holds is not None and not isinstance(known.place, Node))
    # Whatever the field does at the end, a solution that goes elsewhere does not tend to it.
    suppose.provided(
        "exists", conj(goal.exists, flow.at(flow.rests, goal.end) if holds and goal.end else TRUE)
    )
    return goal if holds else ~goal
