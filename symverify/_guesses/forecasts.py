"""Guesses where one solution of a flow with fixed parameters goes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice, product
from math import ceil, floor

from flint import arb, arb_mat

from symverify._guesses.loops import loop_through
from symverify._guesses.simulation import (
    Moment,
    Vector,
    distance,
    equilibria,
    newton,
    rates_of,
    simulate,
)
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.covers import Cut, Piece, box_of
from symverify._kernel.enclosures.intervals import holds_on
from symverify._kernel.solutions.basins import (
    Basin,
    contracts,
    decreases,
    is_positive_definite,
)
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.krawczyk import Equations
from symverify._kernel.solutions.return_maps import Loop
from symverify._kernel.solutions.taylor_field import BallField, Lost, column, inverse
from symverify._language.tree import Node

Wall = tuple[int, int, int]  # a coordinate, the side of the level on which it lies, and the level
_HALVINGS, _CUTS, _ESCAPE_SETS = 24, 59, 16
_EXTINCT = -40  # a logarithm
_STAGES = (150, 250, 600, 1200, 2400)  # steps between looks


@dataclass(frozen=True)
class Forecast:
    chart: Chart
    moments: Sequence[Moment]  # in the chart
    basin: Basin | None = None  # that the solution seems to enter
    loop: Loop | None = None  # that it seems to approach

    def seems_to_reach(self, point: Sequence[float]) -> bool:
        last = list(map(float, self.basin.sink)) if self.basin else self.states[-1]
        return self.loop is None and distance(last, point) < (1e-6 if self.basin else 1e-2)

    @property
    def states(self) -> list[Vector]:
        return [self.chart.outward_floats(moment.state) for moment in self.moments]


def forecast(flow: Flow, start: Sequence[float], tick: Callable[[], None]) -> Forecast | None:
    """None if the field has no value at the start. Raises Undefined or Unsettled."""
    guess = _forecast_in(Chart.around(flow, start), start, tick)
    if guess is None or guess.basin or guess.loop or len(start) < 3:
        return guess
    # A coordinate that dies out has a logarithm that never recurs, though the others may cycle.
    last = zip(flow.variables, guess.moments[-1].state, strict=True)
    extinct = {x for x, value in last if x in guess.chart.logs and value < _EXTINCT}
    return _forecast_in(Chart(flow, guess.chart.logs - extinct), start, tick) if extinct else guess


def _forecast_in(chart: Chart, start: Sequence[float], tick: Callable[[], None]) -> Forecast | None:
    flow, rates = chart.original, rates_of(chart.original)
    future = simulate(rates_of(chart.flow), chart.inward_floats(start), 2 * sum(_STAGES))
    moments: list[Moment] = []
    basins: dict[tuple[float, ...], Basin | None] = {}
    for stage in _STAGES:
        tick()
        latest = list(islice(future, stage))
        if not latest:
            break
        moments += latest
        state = chart.outward_floats(moments[-1].state)
        if rest := newton(rates, state):
            key = tuple(round(x, 6) for x in rest)
            basin = basins[key] = basins[key] if key in basins else basin_of(flow, rest)
            if basin and basin.holds(list(map(arb, state)), 0.5):
                return Forecast(chart, moments, basin)
        loop = loop_through(chart, moments[-1]) if len(moments) >= sum(_STAGES[:2]) else None
        if loop and any(distance(moment.state, loop.point) < 0.2 for moment in latest):
            return Forecast(chart, moments, loop=loop)
    return Forecast(chart, moments) if moments else None


def escape_boxes(guess: Forecast) -> Iterator[tuple[float, list[Wall]]]:
    """Unbounded boxes that a runaway solution has entered, each with a time at which it is inside."""
    states = guess.states
    size = 1 + max(map(abs, states[0]))
    for scale in (3, 30):
        far = (k for k, state in enumerate(states[:-1]) if max(map(abs, state)) > scale * size)
        if (k := next(far, None)) is not None:
            choices = [_walls(i, *pair) for i, pair in enumerate(zip(states[k], states[k + 1], strict=True))]
            for choice in islice(product(*choices), 1, _ESCAPE_SETS):
                yield guess.moments[k + 1].time, [wall for walls in choice for wall in walls]


def _walls(i: int, before: float, after: float) -> list[list[Wall]]:
    side = 1 if after > before else -1
    if side * before <= 1:
        return [[], [(i, 1, floor(min(before, -1)) - 1), (i, -1, ceil(max(before, 1)) + 1)]]
    return [[], [(i, side, side * floor(side * before))], [(i, side, side)]]


def basin_of(flow: Flow, near: Sequence[float]) -> Basin | None:
    """The largest of ever smaller ellipsoids that a sink near the guess attracts."""
    field, sink = Equations(flow.field, flow.variables, {}), [arb(x, 1e-9 * (1 + abs(x))) for x in near]
    with suppress(Lost):
        form = _lyapunov_form(field.jacobian(sink).mid())
        if is_positive_definite(form) and field.has_one_solution(sink):
            back, cutter = inverse(form), partial(_cut, field, form)
            level = arb(min((1 + abs(x)) ** 2 / float(back[i, i]) for i, x in enumerate(near)))
            smaller = (Basin(sink, form, level / 4**k, cutter) for k in range(_HALVINGS))
            return next(filter(partial(contracts, field), smaller), None)
    return None


def _lyapunov_form(matrix: arb_mat) -> arb_mat:
    """A symmetric P with A'P + PA close to -I."""
    size = matrix.nrows()
    pairs = list(product(range(size), repeat=2))
    system = arb_mat(
        [[matrix[k, i] * int(m == j) + matrix[m, j] * int(k == i) for k, m in pairs] for i, j in pairs]
    )
    form = arb_mat(size, size, (inverse(system) * column([-int(i == j) for i, j in pairs])).entries())
    return arb_mat([[form[min(i, j), max(i, j)].mid() for j in range(size)] for i in range(size)])


def _cut(field: BallField, form: arb_mat, piece: Piece, count: int) -> Cut | None:
    """Across the side that is longest beside the ellipsoid, unless the form fails to fall at a corner."""
    if count >= _CUTS or not decreases(field, form, [high for _, high in piece]):
        return None
    back = inverse(form)
    squares = [float((high - low) ** 2 / back[i, i]) for i, (low, high) in enumerate(piece)]
    axis = next((i for i, square in enumerate(squares) if 2 * square >= max(squares)), 0)
    return axis, box_of(piece)[axis].mid()


def basin_ahead(flow: Flow, start: Sequence[float], until: float) -> Basin | None:
    """Of the equilibrium near which the solution is by that time."""
    chart = Chart.around(flow, start)
    state = chart.inward_floats(start)
    for moment in simulate(rates_of(chart.flow), state, 400, 1e-5):
        state = moment.state
        if moment.time > until:
            break
    rest = newton(rates_of(flow), chart.outward_floats(state))
    return basin_of(flow, rest) if rest else None


def equilibria_in(flow: Flow, region: Node) -> list[list[float]]:
    """Those that Newton's method finds, clear of the region's edge."""
    try:
        points = equilibria(rates_of(flow), len(flow.variables))
    except (Undefined, Unsettled):
        return []
    return [point for point in points if holds_on(region, flow.variables, [arb(x, 1e-6) for x in point])]
