"""A validated integrator: Taylor's method in Arb, with Lohner's moving frame against wrapping.

Every step proves that the solutions exist, are unique and stay where the field is analytic.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

from symverify._kernel.algebra.constants import settle
from symverify._kernel.enclosures.balls import enclose, whole_power
from symverify._kernel.library import arb, arb_mat, arb_poly, arb_series
from symverify._kernel.logic.formulas import normal_form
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
from symverify._language.tree import RELATIONS, Node

BITS = 64
MOST_STEPS = 2500
_PIECES = 6
_RETRIES = 12
_SLACK = 1e-7  # allowed in the derivative of one step
_WIDEST = 0.05  # relative to the size of a coordinate


def balls_of(point: Sequence[Node]) -> list[arb]:
    """Raises Undefined or Unsettled."""
    return [enclose(settle(coordinate), {}) for coordinate in point]


def holds_on(formula: Node, variables: Sequence[str], box: Box) -> bool:
    """The formula is surely true on all of the box."""
    values = dict(zip(variables, box, strict=True))

    def visit(node: Node) -> bool:
        if node.op in ("and", "true", "or", "false"):
            return (all if node.op in ("and", "true") else any)(map(visit, node.args))
        if node.op not in RELATIONS or "guard" in node.ops or not node.free <= values.keys():
            return False
        left, right = (enclose(side, values) for side in node.args)
        if not (left.is_finite() and right.is_finite()):
            return False
        if node.op in ("=", "!="):
            return node.args[0] is node.args[1] if node.op == "=" else left < right or left > right
        return {"<": left < right, "<=": left <= right, ">": left > right, ">=": left >= right}[node.op]

    return visit(normal_form(formula, set(formula.free)))


@dataclass(frozen=True)
class Arc:
    """One step of all the solutions."""

    length: arb
    polynomials: tuple[arb_poly, ...]
    remainders: tuple[arb, ...]

    def at(self, time: arb) -> list[arb]:
        """Their states at those times in the ball that lie between 0 and `length`."""
        return [widened(p(time), r) for p, r in zip(self.polynomials, self.remainders, strict=True)]

    def boxes(self, count: int = _PIECES) -> list[list[arb]]:
        return [self.at(time) for time in _pieces(self.length, count)]


def _pieces(length: arb, count: int) -> list[arb]:
    return [arb(2 * k + 1, 1) * length / (2 * count) for k in range(count)]


class Orbit:
    """The solutions from `start` + `directions`*s, for all s with entries of size at most `radius`.

    The first column of `middle` + `frame`*`error` holds the state for s = 0, and the other columns
    hold the derivative of the state by s, for all s. Methods raise Lost.
    """

    def __init__(
        self,
        field: BallField,
        start: Box,
        tick: Callable[[], None],
        tolerance: float = 1e-11,
        directions: Sequence[int] = (),
        radius: float = 0.0,
    ) -> None:
        self.field, self.time, self._tick = field, arb(0), tick
        self._tolerance, self._order = tolerance, round(3 - math.log(tolerance) / 2)
        self._spread = column([1, *(arb(0, radius) for _ in directions)])
        exact = arb_mat([[x, *(int(i == j) for j in directions)] for i, x in enumerate(start)])
        self._middle, self._frame = exact.mid(), identity(field.size)
        self._error = exact - self._middle
        self._caution, self._steps, self._varies = 0.7, 0, bool(directions)

    @property
    def _whole(self) -> arb_mat:
        return self._middle + self._frame * self._error

    @property
    def box(self) -> list[arb]:
        return (self._whole * self._spread).entries()

    @property
    def centre(self) -> list[arb]:
        return [row[0] for row in self._whole.tolist()]

    @property
    def derivative(self) -> arb_mat:
        return arb_mat([row[1:] for row in self._whole.tolist()])

    @property
    def is_exhausted(self) -> bool:
        return self._steps > MOST_STEPS

    def run(self, until: arb) -> list[Arc]:
        return list(self.arcs(until))

    def arcs(self, until: arb | None = None) -> Iterator[Arc]:
        """Advances; the last arc ends at every time in the ball `until`."""
        while True:
            self._tick()
            self._steps += 1
            if self.is_exhausted:
                raise Lost
            arc, last = self._advance(None if until is None else until - self.time)
            yield arc
            if last:
                return

    def _advance(self, left: arb | None) -> tuple[Arc, bool]:
        order, middle = self._order, [row[0] for row in self._middle.tolist()]
        box = [x.union(m) for x, m in zip(self.box, middle, strict=True)]
        scales = [1 + abs(float(x)) for x in middle]
        if not all(x.rad() < _WIDEST * scale for x, scale in zip(box, scales, strict=True)):
            raise Lost
        central, spread = self.field.solution(middle, order), self.field.solution(box, order - 1)
        polynomials = tuple(arb_poly(part.coeffs()) for part in spread)
        natural = self._natural_length(central, scales)
        for _ in range(_RETRIES):
            length = arb(natural * self._caution)
            last = left is not None and not left > length * 1.01
            length = left if left is not None and last else length
            excess, remainders, slack = self._enclose(polynomials, length, scales)
            self._caution = min(1.0, self._caution * min(1.2, max(0.4, 0.9 * excess ** (-0.6 / order))))
            if excess <= 1:
                break
            natural = min(natural, float(length) / self._caution * 0.9)
        else:
            raise Lost
        moved = [
            widened(arb_poly(part.coeffs()[:order])(length), remainder)
            for part, remainder in zip(central, remainders, strict=True)
        ]
        self._move(moved, self._slope(spread, length, slack))
        self.time += length
        return Arc(length, polynomials, remainders), last

    def _natural_length(self, series: Sequence[arb_series], scales: Sequence[float]) -> float:
        lengths = [
            (self._tolerance * scale / size) ** (1 / k)
            for part, scale in zip(series, scales, strict=True)
            for k in (self._order - 1, self._order)
            if (size := abs(float(part[k]))) > 0
        ]
        # Near an equilibrium the series of the centre says nothing of its neighbours.
        stiffness = float(norm(self.field.jacobian([part[0] for part in series])))
        reach = 1.5 if self._varies else 3
        return min([*lengths, reach / stiffness if stiffness > 0 else math.inf, 1e6])

    def _enclose(
        self, polynomials: Sequence[arb_poly], length: arb, scales: Sequence[float]
    ) -> tuple[float, tuple[arb, ...], arb]:
        """Corliss and Rihm: a box holds the solutions if the remainder over it keeps their polynomial inside.

        Returns how many times too large the remainders are, those of the state, and that of the derivative.
        """
        times = _pieces(length, _PIECES)
        margins = [10 * self._tolerance * scale for scale in scales]
        tube = [
            widened(reduce(arb.union, map(p, times)), 2 * margin)
            for p, margin in zip(polynomials, margins, strict=True)
        ]
        power = whole_power(length, self._order)
        try:
            series = self.field.solution(tube, self._order)
            slack = self._slack(series, length) * abs(power) if self._varies else arb(0)
        except Lost:
            return math.inf, (), arb(0)
        remainders = tuple(abs(part[self._order] * power).upper() for part in series)
        if not all(bound.is_finite() for bound in (*remainders, slack)):
            return math.inf, (), slack
        excesses = (float(r) / margin for r, margin in zip(remainders, margins, strict=True))
        return max(*excesses, float(slack) / _SLACK, 1e-30), remainders, slack

    def _slack(self, tube: Sequence[arb_series], length: arb) -> arb:
        along = self.field.variations(tube, self._order)
        return norm(along[-1]) * (norm(along[1]) * abs(length)).exp()  # Gronwall's bound within the step

    def _slope(self, spread: Sequence[arb_series], length: arb, slack: arb) -> arb_mat:
        """The derivative of the Taylor polynomial by the start; with `directions`, that of the flow too."""
        terms, size = self.field.variations(spread, self._order - 1), self.field.size
        slope = reduce(lambda total, term: total * length + term, reversed(terms))
        return slope + arb_mat(size, size, [widened(arb(0), slack)] * size**2)

    def _move(self, moved: Sequence[arb], slope: arb_mat) -> None:
        carried = (slope * self._middle).tolist()
        image = arb_mat([[x, *row[1:]] for x, row in zip(moved, carried, strict=True)])
        turned = slope * self._frame
        weights = [float(x.rad()) for x in (self._error * self._spread).entries()]
        self._middle, self._frame = image.mid(), _orthonormal(turned, weights)
        back = inverse(self._frame)
        self._error = (back * turned) * self._error + back * (image - self._middle)


def _orthonormal(matrix: arb_mat, weights: Sequence[float]) -> arb_mat:
    """Gram-Schmidt on the columns, longest edge first. Any invertible result would be sound."""
    columns = [[float(x) for x in row] for row in matrix.transpose().tolist()]
    order = sorted(range(len(columns)), key=lambda j: -weights[j] * math.hypot(*columns[j]))
    basis: list[list[float]] = []
    for j in order:
        vector = columns[j]
        for unit in basis * 2:
            share = sum(a * b for a, b in zip(vector, unit, strict=True))
            vector = [a - share * b for a, b in zip(vector, unit, strict=True)]
        if not 0 < (size := math.hypot(*vector)) < math.inf:
            raise Lost
        basis.append([a / size for a in vector])
    return arb_mat(basis).transpose()
