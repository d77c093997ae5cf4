"""The least and greatest value of a function along one solution, at fixed parameters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import arb

from symverify._context import Context
from symverify._dynamics.context import theorem
from symverify._dynamics.validated.basins import Basin, basin_of
from symverify._dynamics.validated.charts import Chart
from symverify._dynamics.validated.enclosures import Arc, Orbit
from symverify._dynamics.validated.jets import Box, Field, Lost
from symverify._dynamics.validated.return_maps import land
from symverify._guesses.loops import fastest, next_return
from symverify._guesses.simulation import distance, newton, rates_of, simulate
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.enclosures.balls import enclose
from symverify._language.tree import Node, add, sym
from symverify._results import Step
from symverify._strategies.orbits.confinement import integral_on
from symverify._theorems.faces import Face

_DEEPEST = 48
_MOST_PIECES = 600  # of one arc


class Peak:
    """Bounds on the greatest value of a function over the arcs seen so far."""

    def __init__(self, chart: Chart, function: Node, start: Box, tolerance: float) -> None:
        flow = chart.flow
        self._original, self._variables, self._tolerance = function, flow.variables, tolerance
        self._function = chart.express(function)
        self._rate = add(
            *(formal(self._function, x) * f for x, f in zip(flow.variables, flow.field, strict=True))
        )
        first = self.outside_chart(start)
        if not first.is_finite():
            raise Lost
        self.low, self.high = first.lower(), first.upper()

    def outside_chart(self, box: Box) -> arb:
        return enclose(self._original, dict(zip(self._variables, box, strict=True)))

    def _at(self, node: Node, arc: Arc, share: arb) -> arb:
        return enclose(node, dict(zip(self._variables, arc.at(share * arc.length), strict=True)))

    def _attained(self, value: arb) -> arb:
        if not value.is_finite():
            raise Lost
        self.low, self.high = max(self.low, value.lower()), max(self.high, value.upper())
        return value

    def include(self, arc: Arc) -> None:
        """Bisects until a piece is too low, monotone or flat. Its ends are always evaluated."""
        self._attained(self._at(self._function, arc, arb(1)))
        pending = [(arb(0.5), arb(0.5), 0)]
        for _ in range(_MOST_PIECES):
            if not pending:
                return
            middle, radius, depth = pending.pop()
            piece = arb(middle, radius)
            whole = self._at(self._function, arc, piece)
            if whole.is_finite() and whole <= self.low:
                continue
            rate = self._at(self._rate, arc, piece)
            if whole.is_finite() and (rate > 0 or rate < 0):
                continue
            value = self._attained(self._at(self._function, arc, middle))
            gain = abs(rate) * radius * arc.length  # by the mean value theorem
            if whole.is_finite() and gain.is_finite():
                top = (value + gain).upper()
                if top <= self.low or gain < self._tolerance * abs(value) + value.rad() or depth == _DEEPEST:
                    self.high = max(self.high, top)
                    continue
            elif depth == _DEEPEST:
                break
            pending += [(middle + side * radius / 2, radius / 2, depth + 1) for side in (1, -1)]
        raise Lost


class Excursion(NamedTuple):
    peaks: list[arb]
    step: Step


def greatest_values(
    context: Context, start: Box, until: arb, functions: Sequence[Node], tolerance: float
) -> Excursion:
    """Over 0 <= t <= until. The integration stops once the rest can add nothing. Raises Lost."""
    chart = Chart.around(context.flow, start)
    field, inside = Field(chart.flow), chart.inward(start)
    peaks = [Peak(chart, function, start, tolerance) for function in functions]
    period = _period(context, chart, inside, until)
    basin = None if period else _basin(context, chart, inside, float(until))
    orbit = Orbit(field, inside, context.prover.check_time, tolerance)
    reasons: list[Step] = []

    def follow(end: arb) -> bool:
        for arc in orbit.arcs(end):
            for peak in peaks:
                peak.include(arc)
            if basin and _adds_nothing(basin, chart.outward(orbit.box), peaks):
                reasons.append(Step("Lyapunov function", "From then on it keeps to a small ellipsoid."))
                return True
        return False

    if period is None:
        follow(until)
    else:
        follow(arb(period.time))
        if closes_up(field, orbit, inside, period.axis):
            reasons.append(period.step)
        follow(arb(period.time * 1.001) if reasons else until)
    says = f"A validated Taylor integration encloses the solution up to t = {float(orbit.time):.4g}."
    return Excursion(
        [peak.low.union(peak.high) for peak in peaks], Step("enclosure", says, steps=tuple(reasons))
    )


def _adds_nothing(basin: Basin, box: Box, peaks: Sequence[Peak]) -> bool:
    if not basin.holds(box):
        return False
    rest = [(peak.outside_chart(basin.around(box)), peak) for peak in peaks]
    return all(value.is_finite() and value <= peak.low for value, peak in rest)


def _basin(context: Context, chart: Chart, start: Box, until: float) -> Basin | None:
    state = list(map(float, start))
    for moment in simulate(rates_of(chart.flow), state, 400, 1e-5):
        state = moment.state
        if moment.time > until:
            break
    rest = newton(rates_of(context.flow), chart.outward_floats(state))
    return basin_of(Field(context.flow), rest) if rest else None


class Period(NamedTuple):
    """A guess at the period of a solution of a flow that has a first integral."""

    time: float
    axis: int
    step: Step


def _period(context: Context, chart: Chart, start: Box, until: arb | None = None) -> Period | None:
    quadrant = tuple(Face(sym(x), ">") for x in sorted(chart.logs))
    if len(start) != 2 or (fact := integral_on(context, quadrant)) is None:
        return None
    rates, point = rates_of(chart.flow), list(map(float, start))
    axis = fastest(list(map(float, Field(chart.flow).rates(start))))
    back = next_return(rates, point, axis)
    if back is None or distance(back.state, point) > 1e-5 or not (until is None or until > 1.01 * back.time):
        return None
    says = "It returns to a segment on which a first integral is strictly monotone, so it is periodic."
    return Period(back.time, axis, theorem("first integral", says, *fact.steps))


def closes_up(field: Field, orbit: Orbit, start: Box, axis: int) -> bool:
    """Within a thousandth of its time, the orbit meets a transversal segment through its start."""
    try:
        landing = land(field, orbit.box, axis, start[axis])
        speed = field.rates([x.union(y) for x, y in zip(landing.point, start, strict=True)])[axis]
    except Lost:
        return False
    return (speed > 0 or speed < 0) and abs(landing.delay) < orbit.time / 2000


def is_periodic(context: Context, start: Box) -> Step | None:
    """The solution of a planar flow with a first integral is a periodic orbit itself."""
    chart = Chart.around(context.flow, start)
    field, inside = Field(chart.flow), chart.inward(start)
    try:
        if (period := _period(context, chart, inside)) is None:
            return None
        orbit = Orbit(field, inside, context.prover.check_time)
        orbit.run(arb(period.time))
    except Lost:
        return None
    return period.step if closes_up(field, orbit, inside, period.axis) else None
