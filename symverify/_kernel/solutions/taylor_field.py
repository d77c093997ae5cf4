"""Taylor coefficients of the solutions of a flow with fixed parameters, as Arb balls."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import arb, arb_mat, arb_series, ctx
from symverify._kernel.solutions.tape import Operation, Tape
from symverify._kernel.verdicts.facts import Unmet
from symverify._language.functions import ELEMENTARY, Elementary
from symverify._language.tree import Node

Box = Sequence[arb]


class Lost(Unmet, ArithmeticError):
    """An enclosure is too wide to go on with, or meets a point where the field is not analytic."""


def _side(x: Any) -> int:
    value = x if isinstance(x, arb) else x[0]
    if not (value > 0 or value < 0):
        raise Lost
    return 1 if value > 0 else -1


def _positive(x: Any) -> Any:
    if _side(x) < 0:
        raise Lost
    return x


def _quotient(x: Any, y: Any) -> Any:
    _side(y)
    return x / y


def _function(row: Elementary, x: Any, _: Any) -> Any:
    """A ball goes in as a constant series, whose function is refused unless it is analytic there."""
    try:
        return row.series(arb_series([x], prec=1))[0] if isinstance(x, arb) else row.series(x)
    except ValueError:
        raise Lost from None


_ANALYTIC: dict[str, Operation] = {
    "add": operator.add,
    "mul": operator.mul,
    "div": _quotient,
    "neg": lambda x, _: -x,
    "pow": lambda x, y: (_positive(x).log() * y).exp(),
    **{name: partial(_function, row) for name, row in ELEMENTARY.items()},
}


@contextmanager
def _series_of_length(length: int) -> Iterator[None]:
    before, ctx.cap = ctx.cap, length
    try:
        yield
    finally:
        ctx.cap = before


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


def widened(ball: arb, margin: arb | float) -> arb:
    return ball + arb(0, 1) * margin


class BallField:
    """Each method raises Lost unless the field is analytic around all of the box."""

    def __init__(self, flow: Flow) -> None:
        self.size = len(flow.variables)
        slopes = [formal(f, x) for f in flow.field for x in flow.variables]
        self._rates = self._tape(flow.field, flow)
        self._both = self._tape([*flow.field, *slopes], flow)

    @staticmethod
    def _tape(roots: Sequence[Node], flow: Flow) -> Tape:
        return Tape(roots, flow.variables, lambda constant: enclose(constant, {}), _ANALYTIC)

    def rates(self, box: Box) -> list[arb]:
        return _finite(self._rates(box))

    def jacobian(self, box: Box) -> arb_mat:
        return arb_mat(self.size, self.size, _finite(self._both(box))[self.size :])

    def solution(self, box: Box, order: int) -> list[arb_series]:
        """The series up to t^order of every solution that starts in the box: each Picard pass adds a term."""
        with _series_of_length(order + 1):
            series = [arb_series([x], prec=1) for x in box]
            for length in range(1, order + 1):
                rates = (
                    arb_series([r], prec=length) if isinstance(r, arb) else r for r in self._rates(series)
                )
                series = [rate.integral() + x for rate, x in zip(rates, box, strict=True)]
        if any(part.prec <= order for part in series):
            raise Lost
        return series

    def variations(self, solution: Sequence[arb_series], order: int) -> list[arb_mat]:
        """The coefficients up to t^order of the derivative of that solution by its start."""
        with _series_of_length(order + 1):
            slopes = self._both(solution)[self.size :]
        lists = [[s] if isinstance(s, arb) else s.coeffs() for s in slopes]
        jacobians = [
            arb_mat(self.size, self.size, [part[k] if k < len(part) else 0 for part in lists])
            for k in range(order)
        ]
        found = [identity(self.size)]
        for k in range(order):
            total = jacobians[k]
            for j in range(k):
                total = total + jacobians[j] * found[k - j]
            found.append(total / (k + 1))
        return found


def _finite(balls: list[arb]) -> list[arb]:
    if not all(ball.is_finite() for ball in balls):
        raise Lost
    return balls
