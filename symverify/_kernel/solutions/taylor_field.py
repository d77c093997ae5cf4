"""A field with fixed parameters, on boxes and along curves, in Arb balls."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from symverify._kernel.analysis.taylor import TaylorMap
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.library import arb, arb_mat, arb_series
from symverify._kernel.verdicts.facts import Unmet

Box = Sequence[arb]


class Lost(Unmet, ArithmeticError):
    """An enclosure is too wide to go on with, or meets a point where the field is not analytic."""


def identity(size: int) -> arb_mat:
    return arb_mat(size, size, [int(i == j) for i in range(size) for j in range(size)])


def column(values: Sequence[Any]) -> arb_mat:
    return arb_mat(len(values), 1, list(values))


def norm(matrix: arb_mat) -> arb:
    """An upper bound on the largest absolute row sum; not finite if an entry is not."""
    sums = [sum(map(abs, row), arb(0)) for row in matrix.tolist()]
    return max(s.upper() for s in sums) if all(s.is_finite() for s in sums) else arb.nan()


def inverse(matrix: arb_mat) -> arb_mat:
    try:
        return matrix.inv()
    except ZeroDivisionError:
        raise Lost from None


def widened(ball: Any, margin: arb | float) -> Any:
    return ball + arb(0, 1) * margin


class BallField:
    """Each method raises Lost unless the field is analytic around all of the box.

    Whatever it finds holds for each value of the parameters in their balls.
    """

    def __init__(self, flow: Flow, parameters: Mapping[str, arb] | None = None) -> None:
        self.size = len(flow.variables)
        self._rates, self._slopes = (
            TaylorMap(roots, flow.variables, parameters or {})
            for roots in (flow.field, [formal(f, x) for f in flow.field for x in flow.variables])
        )

    def rates(self, box: Box) -> list[arb]:
        return _values(self.rates_along([arb_series([x], prec=1) for x in box], 1))

    def jacobian(self, box: Box) -> arb_mat:
        _values(self.rates_along(curve := [arb_series([x], prec=1) for x in box], 1))
        return arb_mat(self.size, self.size, _values(self.slopes_along(curve, 1)))

    def rates_along(self, curve: Sequence[arb_series], terms: int) -> list[arb_series]:
        return _analytic(self._rates.along(curve, terms))

    def slopes_along(self, curve: Sequence[arb_series], terms: int) -> list[arb_series]:
        """Row by row. They mean nothing unless the rates are analytic."""
        return _analytic(self._slopes.along(curve, terms))


def _analytic(found: list[arb_series] | None) -> list[arb_series]:
    if found is None:
        raise Lost
    return found


def _values(found: Sequence[arb_series]) -> list[arb]:
    balls = [series[0] for series in found]
    if not all(map(arb.is_finite, balls)):
        raise Lost
    return balls
