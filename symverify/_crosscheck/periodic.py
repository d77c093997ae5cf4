"""Periodic orbits, as fixed points of the return map to a plane where one coordinate is constant."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import dist, inf

from symverify._crosscheck import linear
from symverify._crosscheck.effort import NO_VALUE, Unsure
from symverify._crosscheck.flow import OrbitPoint, orbit, reversed_in_time, step
from symverify._crosscheck.newton import Rough


@dataclass(frozen=True)
class ClosedOrbit:
    path: list[OrbitPoint]
    multipliers: list[float]  # their sizes; empty if every orbit nearby seems to close too
    close: bool  # the return map is nearly linear from here to the point that led to it
    steady: bool = True  # the multipliers are the same from either side, unlike at a semi-stable cycle

    @property
    def hyperbolic(self) -> bool:
        whole = len(self.multipliers) == len(self.path[0].state) - 1
        return whole and self.steady and all(abs(size - 1) > 0.02 for size in self.multipliers)

    @property
    def stable(self) -> bool:
        return max(self.multipliers, default=1) < 1

    @property
    def stalls(self) -> bool:
        """It may be a loop through an equilibrium, which rounding has closed."""
        speeds = [linear.norm(moment.rate) for moment in self.path]
        return min(speeds) < (1e-9 if self.hyperbolic else 2e-3) * max(speeds)

    def resembles(self, other: ClosedOrbit) -> bool:
        gap = min(dist(moment.state, other.path[0].state) for moment in self.path)
        stride = max(dist(a.state, b.state) for a, b in zip(self.path, self.path[1:], strict=False))
        period, other_period = self.path[-1].time, other.path[-1].time
        # The same orbit may have been closed after two or more turns.
        turns = max(period, other_period) / min(period, other_period)
        return gap <= stride and abs(turns - round(turns)) < 1e-2


def _extent(path: Sequence[OrbitPoint]) -> float:
    return max(dist(moment.state, path[0].state) for moment in path)


def turn(field: Rough, start: list[float], axis: int, steps: int, within: float = 0.5) -> list[OrbitPoint]:
    """The orbit until it next crosses the plane through `start`, the same way and not far off."""
    path: list[OrbitPoint] = []
    reach = 0.0
    for now in orbit(field, start, steps, 1e-8):
        way = path[0].rate[axis] if path else 0
        reach = max(reach, dist(now.state, start))
        if path and (path[-1].state[axis] - start[axis]) * way < 0 <= (now.state[axis] - start[axis]) * way:
            end = now
            for _ in range(3):
                end = step(field, end, (start[axis] - end.state[axis]) / end.rate[axis])
            if dist(end.state, start) < within * reach:
                return [*path, end]
        path.append(now)
    raise Unsure


def _last_turn(path: Sequence[OrbitPoint]) -> Sequence[OrbitPoint]:
    """The end of a path, from where it last passed its final point."""
    last, reach = path[-1], 0.0
    for index in range(len(path) - 2, -1, -1):
        gap = dist(path[index].state, last.state)
        reach = max(reach, gap)
        if gap < reach / 5 and linear.dot(path[index].rate, last.rate) > 0:
            return path[index:]
    raise Unsure


def _closed(field: Rough, loop: Sequence[OrbitPoint]) -> ClosedOrbit:
    spans = [max(column) - min(column) for column in zip(*(moment.state for moment in loop), strict=True)]
    moving = [k for k, span in enumerate(spans) if span]
    base = max(loop[len(loop) // 2 :], key=lambda m: max(abs(m.rate[k]) / spans[k] for k in moving))
    axis = max(moving, key=lambda k: abs(base.rate[k]) / spans[k])
    free, steps, size = [k for k in moving if k != axis], 3 * len(loop) + 60, _extent(loop)
    point, first, slopes = base.state, None, None
    if not free or size < 1e-6 * linear.norm(point):
        raise Unsure

    def slopes_at(path: Sequence[OrbitPoint], side: int) -> list[list[float]]:
        start, columns = path[0].state, []
        for k in free:
            nudge = side * 1e-3 * min(_extent(path), abs(start[k]) or size)
            end = turn(field, [x + nudge * (i == k) for i, x in enumerate(start)], axis, steps)[-1]
            columns.append([(end.state[i] - path[-1].state[i]) / nudge for i in free])
        return linear.transposed(columns)

    def is_steady(path: Sequence[OrbitPoint], largest: float) -> bool:
        try:
            others = [max(map(abs, linear.rough_eigenvalues(slopes_at(path, side)))) for side in (1, -1)]
        except NO_VALUE:
            return False
        return all(abs(other - largest) < abs(1 - largest) / 4 for other in others)

    for _ in range(8):
        path = turn(field, point, axis, steps)
        misses = [path[-1].state[k] - point[k] for k in free]
        closes = linear.norm(misses) < 1e-6 * _extent(path)
        if slopes is None or not closes:
            slopes = slopes_at(path, 1)
        if closes:
            sizes = [abs(value) for value in linear.rough_eigenvalues(slopes)]
            near = first is None or dist(first, point) < 0.3 * dist(base.state, point) + 1e-5 * size
            cycle = ClosedOrbit(path, [] if all(abs(x - 1) < 1e-3 for x in sizes) else sizes, near)
            doubtful = cycle.hyperbolic and max(sizes) > 0.05
            return replace(cycle, steady=is_steady(path, max(sizes))) if doubtful else cycle
        moves = dict(zip(free, linear.solution(linear.shifted(slopes, 1), misses), strict=True))
        point = [x - moves.get(k, 0) for k, x in enumerate(point)]
        first = first or point
        if dist(point, base.state) > size / 4:  # towards an equilibrium, most often
            break
    raise Unsure


def cycle_near(field: Rough, path: Sequence[OrbitPoint]) -> ClosedOrbit | None:
    """The periodic orbit that the end of a path runs along, if there is one."""
    try:
        return _closed(field, _last_turn(path))
    except NO_VALUE:
        return None


def cycles_around(
    field: Rough, centre: Sequence[float], inside: Callable[[Sequence[float]], bool]
) -> Iterator[tuple[ClosedOrbit, bool]]:
    """In the plane: each cycle where the drift per turn changes sign along a ray, and if it is stable."""

    def drift(radius: float) -> tuple[float, list[OrbitPoint]]:
        path = turn(field, [centre[0] + radius, centre[1]], 1, 200, inf)
        return path[-1].state[0] - path[0].state[0], path

    radius, inner, failures = 0.02 * (abs(centre[0]) or 1), None, 0
    while failures < 2 and inside([centre[0] + radius, centre[1]]) and radius < 30 * (abs(centre[0]) or 1):
        try:
            outer = radius, drift(radius)[0]
            if inner and inner[1] * outer[1] < 0 and min(abs(inner[1]), abs(outer[1])) > 1e-6 * radius:
                stable, (low, _), (high, _) = inner[1] > 0, inner, outer
                for _ in range(4):
                    change, path = drift(middle := (low + high) / 2)
                    low, high = (middle, high) if (change > 0) == stable else (low, middle)
                way = field if stable else reversed_in_time(field)
                cycle = cycle_near(way, list(orbit(way, path[0].state, 3 * len(path), 1e-7)))
                if cycle and (cycle.stable or not cycle.multipliers):
                    yield replace(cycle, multipliers=cycle.multipliers or [1.0]), stable
            inner = outer
        except NO_VALUE:
            failures += 1
        radius *= 1.6
