"""Guesses at periodic orbits of a flow with fixed parameters."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from symverify._guesses.simulation import (
    FAILURES,
    Moment,
    Rates,
    Vector,
    crossing,
    distance,
    equilibria,
    jacobian,
    newton,
    rates_of,
    simulate,
)
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.return_maps import Loop

_MOST_CENTRES, _BISECTIONS = 6, 4
_ROUGH, _FINE = 1e-8, 1e-12
_RADII = [0.004 * 1.7**k for k in range(18)]  # relative to the size of the equilibrium


def returns(
    rates: Rates, start: Sequence[float], axis: int, level: float, steps: int, tolerance: float = _ROUGH
) -> Iterator[Moment]:
    """The passages of a coordinate through a level, in either direction."""
    for before, after in pairwise(simulate(rates, start, steps, tolerance)):
        if (before.state[axis] - level) * (after.state[axis] - level) < 0:
            yield crossing(rates, before, after, axis, level)


def next_return(
    rates: Rates, start: Sequence[float], axis: int, tolerance: float = _ROUGH, after: float = 0.0
) -> Moment | None:
    steps = round(30 * tolerance**-0.2)
    passages = returns(rates, start, axis, start[axis], steps, tolerance)
    return next((m for m in passages if m.time > after and m.rate[axis] * rates(start)[axis] > 0), None)


def fastest(rate: Sequence[float]) -> int:
    return max(range(len(rate)), key=lambda i: abs(rate[i]))


def refined(chart: Chart, point: Vector, axis: int, period: float) -> Loop | None:
    """Newton's method on the return map."""
    rates, periods = rates_of(chart.flow), [period]

    def whole(rest: Sequence[float]) -> Vector:
        return [*rest[:axis], point[axis], *rest[axis:]]

    def displacement(rest: Sequence[float], tolerance: float) -> Vector:
        back = next_return(rates, whole(rest), axis, tolerance, 0.8 * period)
        if back is None:
            raise ArithmeticError
        periods.append(back.time)
        return [b - a for i, (a, b) in enumerate(zip(whole(rest), back.state, strict=True)) if i != axis]

    rest = newton(lambda p: displacement(p, _ROUGH), [*point[:axis], *point[axis + 1 :]], 8, 1e-4, 1e-5)
    if rest is None:
        return None
    try:
        slope = jacobian(lambda p: displacement(p, _ROUGH), rest, 1e-5)
        rest = newton(lambda p: displacement(p, _FINE), rest, 5, 1e-9, slope=slope)
        moving = rest is not None and abs(rates(whole(rest))[axis]) * periods[-1] > 1e-4
    except FAILURES:
        return None
    return Loop(chart, whole(rest), axis, periods[-1]) if rest and moving else None


def loop_through(chart: Chart, now: Moment) -> Loop | None:
    """The periodic orbit that a solution has come close to."""
    rates = rates_of(chart.flow)
    ahead = list(simulate(rates, now.state, 300))
    now = max(ahead[len(ahead) // 2 :], key=lambda moment: max(map(abs, moment.rate)), default=now)
    axis = fastest(now.rate)
    size = max((distance(moment.state, now.state) for moment in ahead), default=0)
    for back in returns(rates, now.state, axis, now.state[axis], 1500):
        if back.rate[axis] * now.rate[axis] > 0 and distance(back.state, now.state) < size / 30:
            return refined(chart, now.state, axis, back.time)
    return None


def loops(flow: Flow, wanted: Callable[[Vector], bool], tick: Callable[[], None]) -> Iterator[Loop]:
    """Those around or near the equilibria that are `wanted`. One orbit may come more than once."""
    rates, size = rates_of(flow), len(flow.variables)
    points = equilibria(rates, size)
    for point in [p for p in points if wanted(p)][:_MOST_CENTRES] or points[:2]:
        tick()
        yield from _nest(flow, point, tick) if size == 2 else _attractors(flow, point, wanted)


def _attractors(flow: Flow, rest: Vector, wanted: Callable[[Vector], bool]) -> Iterator[Loop]:
    for reach in (0.05, 1.0):
        start = [x + reach * (abs(x) or 1) / (1 + i) for i, x in enumerate(rest)]
        chart = Chart.around(flow, start)
        moments = list(simulate(rates_of(chart.flow), chart.inward_floats(start), 1500))
        if wanted(start) and len(moments) > 500 and (loop := loop_through(chart, moments[-1])):
            yield loop
            return


def _nest(flow: Flow, rest: Vector, tick: Callable[[], None]) -> Iterator[Loop]:
    """Sign changes of the displacement along a ray from a planar equilibrium."""
    try:
        (a, b), (c, d) = jacobian(rates_of(flow), rest)
    except FAILURES:
        return
    if a * d - b * c < 0:
        return
    charts = [Chart.around(direction, rest) for direction in (flow, flow.reversed)]
    rates, centre = rates_of(charts[0].flow), charts[0].inward_floats(rest)
    axis = 1 if abs(c) > 1e-9 else 0
    scale = 1.0 if flow.variables[1 - axis] in charts[0].logs else max(map(abs, rest)) or 1.0

    def at(radius: float) -> Vector:
        return [x + radius * scale * (i != axis) for i, x in enumerate(centre)]

    def drift(radius: float) -> float | None:
        tick()
        back = next_return(rates, at(radius), axis)
        if back is None or back.state[1 - axis] < centre[1 - axis] - 1e-6:
            return None
        return (back.state[1 - axis] - at(radius)[1 - axis]) / (radius * scale)

    inner, outward = _RADII[0] / 8, a + d > 0
    for outer in _RADII:
        change = drift(outer)
        if change is not None and (abs(change) < 1e-6 or (change > 0) == outward):
            inner = outer
            continue
        low, high = inner, outer
        for _ in range(_BISECTIONS):
            middle = math.sqrt(low * high)
            found = drift(middle)
            low, high = (middle, high) if found is not None and (found > 0) == outward else (low, middle)
        chart = charts[not outward]  # in which the orbit attracts
        back = next_return(rates_of(chart.flow), at(low), axis)
        if back and (loop := refined(chart, back.state, axis, back.time / 2)):
            yield loop._replace(backward=not outward)
        if change is None:
            return
        inner, outward = outer, not outward
