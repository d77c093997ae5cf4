"""Chooses the order, the steps and the frames of a validated integration."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from operator import add, mul, truediv

from flint import arb, arb_mat, arb_poly, arb_series, ctx

from symverify._kernel.enclosures.covers import Cut, Piece
from symverify._kernel.solutions.integrator import Arc
from symverify._kernel.solutions.taylor_field import BallField, Box, Lost, column
from symverify._strategies import budgets


class Stepper:
    """The pilot of one orbit: it guesses Taylor polynomials, whose defects it keeps near the tolerance."""

    def __init__(
        self,
        tick: Callable[[], None],
        tolerance: float,
        slack: float = 1e-3,
        reach: float = 2.7,
        cuts: tuple[int, int] = budgets.CUTS_FOR_A_PEAK,
    ) -> None:
        """`slack` is the error that a step may have in its derivative by the start, and `reach` the most
        that its length times the Jacobian may be. Both widen a set of solutions.
        """
        self._tick, self._tolerance, self._slack, self._reach, self.steps = tick, tolerance, slack, reach, 0
        self._deepest, self._most_cuts = cuts
        self._degree = round(3 - math.log(tolerance) / 2)
        self.orders = (low := round(2 - math.log(slack))), max(self._degree + 3, low)
        self._caution = 0.8  # the share of its natural length that a step can have
        self._room = 1.5  # times the deviations that the Jacobian at its start foretells

    def proposals(self, field: BallField, box: Box, left: arb) -> Iterator[Arc]:
        self._tick()
        self.steps += 1
        point, radii = [x.mid() for x in box], [x.rad() for x in box]
        self._scales = [1 + abs(float(x)) for x in point]
        if self.steps > budgets.VALIDATED_STEPS or not self._relative(radii) < budgets.WIDEST_ENCLOSURE:
            raise Lost
        curve = _taylor_polynomials(field, point, self._degree)
        lengths = [
            (self._tolerance * scale / size) ** (1 / k)
            for p, scale in zip(curve, self._scales, strict=True)
            for k in (self._degree - 1, self._degree)
            if (size := abs(float(p[k]))) > 0
        ]
        # Near an equilibrium the curve says nothing of its neighbours. The power evens out unlike units.
        slopes = field.slopes_along([arb_series([x], prec=1) for x in point], 1)
        sizes = arb_mat(field.size, field.size, [float(abs(slope[0])) for slope in slopes])
        stiffness = max(map(sum, _rows(sizes**4))) ** 0.25
        if not math.isfinite(stiffness):
            raise Lost
        self._length = self._caution * min([1e6, *lengths, self._reach / (stiffness + 1e-9)])
        errors = column([r + 5 * self._tolerance * s for r, s in zip(radii, self._scales, strict=True)])
        self._needed: list[arb] = []
        for _ in range(budgets.ATTEMPTS_AT_A_STEP):
            length = arb(self._length) if left > self._length * 1.01 else left
            self._foretold = ((sizes**0 + sizes * (length / 8)) ** 8 * errors).entries()
            widths = self._needed or [(self._room * x).mid() for x in self._foretold]
            self._length, self._needed = float(length) / 2, []  # unless `accepts` is asked
            stretch = arb_poly([0, length.mid()])
            yield Arc(length, [p(stretch) for p in curve], widths)
            self._caution *= self._length / float(length) if self._length < float(length) else 1

    def accepts(self, guess: Arc, widths: Box, neglected: arb_mat) -> bool:
        if not all(map(arb.is_finite, widths)):
            return False
        rows = _rows(neglected, arb.abs_upper)[:-1]
        slack = self._relative([sum(map(mul, row, self._scales)) for row in rows]) / self._slack
        defect = self._relative([row[-1] for row in rows]) / (10 * self._tolerance)
        excess = max(slack ** (1 / self.orders[0]), defect ** (1 / self._degree), 1e-9)
        change = min(1.25, max(0.4, 0.9 * excess**-0.7))
        self._length = float(guess.length) * (1 if excess < 1 else change)
        if excess < 1:
            self._caution = min(1.2, self._caution * change)
            self._needed = [(1.3 * width + 1e-300).mid() for width in widths]
            self._room = max(0.9 * self._room, 1.2 * max(map(float, map(truediv, widths, self._foretold))))
        return excess < 1

    def cut(self, piece: Piece, count: int) -> Cut | None:
        ((low, high),) = piece
        goes_on = count < self._most_cuts and (high - low) * 2**self._deepest > 1
        return (0, low.union(high).mid()) if goes_on else None

    def _relative(self, sizes: Sequence[arb | float]) -> float:
        return max(map(truediv, map(float, sizes), self._scales))

    def frame(self, edges: arb_mat, widths: Box) -> arb_mat:
        """Gram-Schmidt on the columns, longest edge first."""
        columns = zip(_rows(edges.transpose()), widths, strict=True)
        basis: list[list[float]] = []
        for vector, _ in sorted(columns, key=lambda pair: -float(pair[1].rad()) * math.hypot(*pair[0])):
            for unit in basis * 2:
                share = sum(map(mul, vector, unit))
                vector = [a - share * b for a, b in zip(vector, unit, strict=True)]
            if not 0 < (size := math.hypot(*vector)) < math.inf:
                raise Lost
            basis.append([a / size for a in vector])
        return arb_mat(basis).transpose()


def _taylor_polynomials(field: BallField, point: Box, degree: int) -> list[arb_poly]:
    """Of the solution from the point: each of Picard's passes adds a term."""
    start, series = ([arb_series([x], prec=terms) for x in point] for terms in (degree + 1, 1))
    before, ctx.cap = ctx.cap, degree + 1
    try:
        for terms in range(1, degree + 1):
            series = [*map(add, map(arb_series.integral, field.rates_along(series, terms)), start)]
    finally:
        ctx.cap = before
    return [arb_poly([x.mid() for x in part.coeffs()]) for part in series]


def _rows(matrix: arb_mat, part: Callable[[arb], arb] = arb.mid) -> list[list[float]]:
    entries, width = list(map(float, map(part, matrix.entries()))), matrix.ncols()
    return [entries[k : k + width] for k in range(0, len(entries), width)]
