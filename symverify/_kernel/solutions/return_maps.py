"""Periodic orbits at fixed parameters, as fixed points of an enclosed Poincaré map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from symverify._kernel import budgets
from symverify._kernel.enclosures.intervals import holds_on
from symverify._kernel.library import arb, arb_mat
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import Arc, Orbit, Pilot
from symverify._kernel.solutions.krawczyk import krawczyk
from symverify._kernel.solutions.taylor_field import (
    BallField,
    Box,
    Lost,
    column,
    identity,
    inverse,
    norm,
    widened,
)
from symverify._language.tree import Node, negate


class Landing(NamedTuple):
    point: list[arb]  # where the solutions meet the section
    delay: arb  # how much later, or earlier
    tube: list[arb]  # holds them meanwhile, and the flow is transversal all over it


def land(field: BallField, box: Box, axis: int, level: arb) -> Landing:
    """Follow the solutions from a box close to the section x[axis] = level onto it. Raises Lost."""
    rates = field.rates(box)
    window = arb(0, 2) * (abs((level - box[axis]) / rates[axis]).upper() + 1e-14)
    speed = norm(column(rates))
    tube = [widened(x + 1.5 * window * r, window * speed / 8) for x, r in zip(box, rates, strict=True)]
    rates = field.rates(tube)
    delay = (level - box[axis]) / rates[axis]
    inside = all(t.contains_interior(x + window * r) for t, x, r in zip(tube, box, rates, strict=True))
    if not (window.is_finite() and delay.is_finite() and inside and window.contains_interior(delay)):
        raise Lost
    return Landing([x + delay * r for x, r in zip(box, rates, strict=True)], delay, tube)


class Loop(NamedTuple):
    """A guess at a periodic orbit, in the chart's coordinates. `axis` is the coordinate of the section."""

    chart: Chart
    point: list[float]
    axis: int
    period: float
    backward: bool = False  # the chart's flow is the reverse of the model's


@dataclass(frozen=True)
class Cycle:
    """If it `exists`, the return map has one fixed point within `radius`, and 1 is no multiplier."""

    loop: Loop
    radius: float
    offset: arb_mat  # of the fixed point
    slope: arb_mat  # of the return map, within `radius`
    arcs: Sequence[Arc]
    closing: Box
    pilot: Pilot

    @property
    def exists(self) -> bool:
        """Krawczyk's test."""
        return bool(norm(self.offset) < self.radius)

    @property
    def stability(self) -> str | None:
        """`stable` or `unstable` for an orbit that is surely hyperbolic, and so isolated."""
        slope = self.slope
        if _growth(slope) is not None:
            return "unstable" if self.loop.backward else "stable"
        if slope.nrows() == 2 and abs(slope.trace()) > abs(1 + slope.det()):  # a saddle
            return "unstable"
        try:
            repels = _growth(inverse(slope)) is not None
        except Lost:
            return None
        return None if not repels else "stable" if self.loop.backward else "unstable"

    def catches(self, point: Box) -> bool:
        """The solutions from these points of the section tend to the orbit: no iterate leaves `radius`."""
        growth = _growth(self.slope)
        offset = column([x - c for i, (x, c) in enumerate(zip(point, self.loop.point, strict=True))
                         if i != self.loop.axis])  # fmt: skip
        return growth is not None and norm(offset - self.offset) * growth + norm(self.offset) < self.radius

    def lies_in(self, region: Node) -> bool:
        chart = self.loop.chart

        def inside(box: Box) -> bool:
            return holds_on(region, chart.flow.variables, chart.outward(box))

        def covered(arc: Arc) -> bool:
            return arc.is_covered(lambda low, high: inside(arc.at(low.union(high))), self.pilot)

        return inside(self.closing) and all(map(covered, self.arcs))

    def leaves(self, region: Node) -> bool:
        chart = self.loop.chart
        points = (chart.outward(arc.at(arb(k / 8))) for arc in self.arcs for k in range(8))
        return any(holds_on(negate(region), chart.flow.variables, point) for point in points)

    def differs_from(self, other: Cycle) -> bool:
        if {self.stability, other.stability} == {"stable", "unstable"}:
            return True
        tube = [box for arc in other.arcs for box in arc.boxes(16)]
        tube = [other.loop.chart.outward(box) for box in (*tube, other.closing)]
        points = (self.loop.chart.outward(arc.at(arb(0))) for arc in self.arcs)
        return any(not any(all(map(arb.overlaps, point, box)) for box in tube) for point in points)


def _growth(slope: arb_mat) -> arb | None:
    """A bound on all products of matrices from the ball, if they tend to zero."""
    power, largest = slope, arb(1)
    for _ in range(budgets.POWERS_OF_A_RETURN_MAP):
        if (size := norm(power)) < 1:
            return largest
        if not size.is_finite():
            return None
        power, largest = slope * power, max(largest, size)
    return None


def enclosed_return(loop: Loop, radius: float, pilot: Pilot) -> Cycle:
    """The offset is the image under Krawczyk's operator. Raises Lost."""
    field, start, axis = BallField(loop.chart.flow), list(map(arb, loop.point)), loop.axis
    others = [i for i in range(field.size) if i != axis]
    orbit = Orbit(field, start, pilot, others, radius)
    arcs = orbit.run(arb(loop.period))
    landing = land(field, orbit.box, axis, start[axis])
    if not loop.period + landing.delay > 0:
        raise Lost
    rates, centre = field.rates(landing.tube), orbit.centre
    image = [x + (start[axis] - centre[axis]) * r / rates[axis] for x, r in zip(centre, rates, strict=True)]
    drift = arb(0, 1) * (norm(field.jacobian(landing.tube)) * abs(landing.delay)).expm1()  # Gronwall
    onward = identity(field.size) + arb_mat(field.size, field.size, [drift] * field.size**2)
    onto = arb_mat(
        [[-rates[i] / rates[axis] if j == axis else int(i == j) for j in range(field.size)] for i in others]
    )
    slope = onto * onward * orbit.derivative
    residue, spread = [image[i] - start[i] for i in others], column([arb(0, radius)] * len(others))
    offset = krawczyk(residue, slope - identity(len(others)), spread)
    return Cycle(loop, radius, offset, slope, arcs, landing.tube, pilot)
