"""Where an orbit goes in the long run."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import copysign, dist, hypot

from symverify._crosscheck import linear
from symverify._crosscheck.effort import NO_VALUE
from symverify._crosscheck.flow import Fenced, OrbitPoint, orbit
from symverify._crosscheck.newton import Rough, newton, rough_jacobian
from symverify._crosscheck.periodic import ClosedOrbit, cycle_near


@dataclass
class OrbitEnd:
    path: list[OrbitPoint]
    sink: list[float] | None = None  # it has come within the linear reach of a hyperbolic sink
    cycle: ClosedOrbit | None = None
    escaped: bool = False
    ended: bool = False  # in finite time, where the field is not defined
    rest: list[float] | None = None  # the sink, or an equilibrium that it merely seems to tend to

    def recedes(self, point: Sequence[float]) -> bool:
        """However close it is, one coordinate ends up moving steadily away."""
        tail = self.path[-len(self.path) // 8 :]
        return any(
            all(moment.rate[k] * copysign(1, moment.state[k] - x) > 0 for moment in tail)
            for k, x in enumerate(point)
        )

    def widths(self, point: Sequence[float]) -> list[float]:
        """How far from the point a sink may seem to be. Each coordinate has its own scale."""
        sizes = (max(abs(moment.state[k]) for moment in self.path) for k in range(len(point)))
        return [1e-6 * (abs(x) + min(size, 1e-3)) + 1e-13 for x, size in zip(point, sizes, strict=True)]

    def approaches(self, point: Sequence[float], blur: float = 1) -> bool:
        if self.sink:
            triples = zip(self.sink, point, self.widths(point), strict=True)
            return all(abs(a - b) <= blur * width for a, b, width in triples)
        if self.cycle or self.escaped or self.ended or not self.path or self.recedes(point):
            return False
        return _dwindles([dist(moment.state, point) for moment in self.path]) and all(
            _dwindles([abs(moment.state[k] - x) for moment in self.path], 10 * width)
            for k, (x, width) in enumerate(zip(point, self.widths(point), strict=True))
        )

    @property
    def lingered(self) -> bool:
        """It nearly stopped and sped up again, as beside a saddle, where rounding may choose the way."""
        fastest, dip = 0.0, float("inf")
        for moment in self.path:
            speed = linear.norm(moment.rate)
            if speed > 1e3 * dip:
                return True
            fastest = max(fastest, speed)
            dip = min(dip, speed) if speed < 1e-3 * fastest else dip
        return False

    def agrees_with(self, other: OrbitEnd) -> bool:
        if self.lingered or other.lingered:
            return False
        if self.cycle and other.cycle:
            both = (self.cycle, other.cycle)
            return self.cycle.resembles(other.cycle) and all(
                c.hyperbolic and c.stable and c.close for c in both
            )
        return bool(self.sink and other.sink and self.approaches(other.sink))


def _dwindles(gaps: Sequence[float], noise: float = 0) -> bool:
    eighth = len(gaps) // 8 + 1
    late, earlier = max(gaps[-eighth:]), max(gaps[-4 * eighth :][:eighth])
    return late <= 1e-6 * max(gaps) + noise or (late < 0.8 * earlier and late < 0.2 * max(gaps))


def _runs_off_the_edge(field: Rough, path: Sequence[OrbitPoint]) -> bool:
    """Without slowing down, it has come to the edge of where a root or a logarithm is defined."""
    earlier, last = path[-len(path) // 4], path[-1]
    try:
        field([x + 1e-6 * v for x, v in zip(last.state, last.rate, strict=True)])
    except ValueError:
        return all(abs(v) > abs(before) / 2 for before, v in zip(earlier.rate, last.rate, strict=True) if v)
    except ArithmeticError:  # an overflow is no edge
        pass
    return False


def _blows_up(path: Sequence[OrbitPoint]) -> bool:
    """A coordinate goes on growing, so fast that time stands still or the floats run out."""
    earlier, last = path[-len(path) // 4], path[-1]
    frozen = last.time - earlier.time < 1e-12 * last.time
    return any(
        rate * copysign(1, x) > 1e300 or (frozen and abs(x) > 1.01 * abs(before))
        for before, x, rate in zip(earlier.state, last.state, last.rate, strict=True)
    )


def _captures(field: Rough, point: list[float], state: list[float]) -> bool:
    try:
        there, here = rough_jacobian(field, point), rough_jacobian(field, state)
        decay = -max(value.real for value in linear.rough_eigenvalues(there))
    except NO_VALUE:
        return False
    bend = max(dist(a, b) for a, b in zip(here, there, strict=True))
    return decay > 1e-6 * max(1e-2, *map(linear.norm, there)) and bend < decay / 5


def fate(
    field: Rough, start: Sequence[float], steps: int, tolerance: float = 1e-6, far: float = 1e9
) -> OrbitEnd:
    result, look = OrbitEnd([]), 100
    path, far = result.path, far * (1 + linear.norm(start))
    for moment in orbit(field, start, steps, tolerance):
        path.append(moment)
        if hypot(*moment.state) > far:
            return OrbitEnd(path, escaped=True)
        if len(path) % 30 == 0:
            result.rest = newton(field, moment.state, 12)
            scale = linear.norm(moment.state) + linear.norm(start)
            near = result.rest and dist(result.rest, moment.state) < 0.02 * scale
            if result.rest and near and _captures(field, result.rest, moment.state):
                return OrbitEnd(path, sink=result.rest, rest=result.rest)
        if len(path) == look:
            look *= 2
            cycle = cycle_near(field, path)
            if cycle and (cycle.stable or not cycle.multipliers):
                return OrbitEnd(path, cycle=cycle)
    if path and ((isinstance(field, Fenced) and field.stops(path[-1])) or _runs_off_the_edge(field, path)):
        return OrbitEnd(path, ended=True)
    if path and _blows_up(path):
        return OrbitEnd(path, escaped=True)
    if path and not any(path[-1].rate):
        result.rest = path[-1].state
    if result.rest and not result.approaches(result.rest):
        result.rest = None
    return result


def repeats(field: Rough, first: OrbitEnd, steps: int) -> bool:
    """Whether the sink or cycle is reached again with a finer tolerance, and rounding cannot matter."""
    if not (first.sink or first.cycle):
        return False
    start, n = first.path[0].state, len(first.path[0].state)
    twin = [x * (1 + 1e-11 * (k + 1) * (-1) ** k) for k, x in enumerate(start)]
    size = max(linear.norm(moment.state) for moment in first.path)
    pairs = orbit(lambda x: field(x[:n]) + field(x[n:]), start + twin, 3 * steps, 1e-9, first.path[-1].time)
    if any(dist(moment.state[:n], moment.state[n:]) > 1e-4 * size for moment in pairs):
        return False
    return first.agrees_with(fate(field, start, 2 * steps, 1e-9))
