"""Floating-point solutions and equilibria of a flow with fixed parameters. They are only guesses."""

from __future__ import annotations

import math
import operator
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from symverify._kernel.algebra.constants import approximate
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.solutions.tape import Operation, Tape
from symverify._language.tree import Node

Vector = list[float]
Rates = Callable[[Sequence[float]], Vector]
FAILURES = (ArithmeticError, ValueError)  # of a function outside its domain

_FAR = 1e9
_STARTS = 40


def _unary(function: Callable[[float], float]) -> Operation:
    return lambda x, _: function(x)


_FLOATS: dict[str, Operation] = {
    "add": operator.add,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": math.pow,
    "neg": lambda x, _: -x,
    "abs": _unary(abs),
    "sign": lambda x, _: (x > 0) - (x < 0),
} | {
    name: _unary(getattr(math, name))
    for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "atan", "sinh", "cosh", "tanh")
}


def compiled(roots: Sequence[Node], variables: Sequence[str]) -> Rates:
    """Raises Undefined or Unsettled; the result raises FAILURES."""
    return Tape(roots, variables, lambda constant: float(approximate(constant)), _FLOATS)


def rates_of(flow: Flow) -> Rates:
    return compiled(flow.field, flow.variables)


class Moment(NamedTuple):
    time: float
    state: Vector
    rate: Vector


def dormand_prince(rates: Rates, now: Moment, h: float) -> tuple[Moment, float]:
    """One step of order 5, and its relative error."""
    x, k1 = now.state, now.rate
    span = range(len(x))
    k2 = rates([x[i] + h * k1[i] / 5 for i in span])
    k3 = rates([x[i] + h * (3 / 40 * k1[i] + 9 / 40 * k2[i]) for i in span])
    k4 = rates([x[i] + h * (44 / 45 * k1[i] - 56 / 15 * k2[i] + 32 / 9 * k3[i]) for i in span])
    k5 = rates([
        x[i] + h * (19372 / 6561 * k1[i] - 25360 / 2187 * k2[i] + 64448 / 6561 * k3[i] - 212 / 729 * k4[i])
        for i in span
    ])  # fmt: skip
    k6 = rates([
        x[i] + h * (9017 / 3168 * k1[i] - 355 / 33 * k2[i] + 46732 / 5247 * k3[i] + 49 / 176 * k4[i]
                    - 5103 / 18656 * k5[i])
        for i in span
    ])  # fmt: skip
    y = [
        x[i] + h * (35 / 384 * k1[i] + 500 / 1113 * k3[i] + 125 / 192 * k4[i] - 2187 / 6784 * k5[i]
                    + 11 / 84 * k6[i])
        for i in span
    ]  # fmt: skip
    k7 = rates(y)
    error = sum(
        abs(71 / 57600 * k1[i] - 71 / 16695 * k3[i] + 71 / 1920 * k4[i] - 17253 / 339200 * k5[i]
            + 22 / 525 * k6[i] - k7[i] / 40) / (1 + abs(y[i]))
        for i in span
    )  # fmt: skip
    return Moment(now.time + h, y, k7), h * error


def simulate(rates: Rates, start: Sequence[float], steps: int, tolerance: float = 1e-7) -> Iterator[Moment]:
    """From time 0; it ends early where the solution runs away or leaves the field's domain."""
    try:
        now = Moment(0.0, list(start), rates(start))
    except FAILURES:
        return
    yield now
    h = 1e-3
    for _ in range(steps):
        try:
            after, error = dormand_prince(rates, now, h)
        except FAILURES:
            after, error = now, math.inf
        if error <= tolerance:
            now = after
            yield now
        h *= min(4.0, max(0.2, 0.9 * (tolerance / (error + 1e-300)) ** 0.2)) if error < math.inf else 0.2
        if not 1e-13 * (1 + now.time) < h < _FAR or max(map(abs, now.state)) > _FAR:
            return


def crossing(rates: Rates, before: Moment, after: Moment, axis: int, level: float) -> Moment:
    """Where a coordinate passes the level between two successive moments."""
    longest = after.time - before.time
    h = longest * (level - before.state[axis]) / (after.state[axis] - before.state[axis])
    for _ in range(4):
        try:
            after = dormand_prince(rates, before, h)[0]
            h = min(longest, max(0.0, h - (after.state[axis] - level) / after.rate[axis]))
        except FAILURES:
            break
    return after


def distance(first: Sequence[float], second: Sequence[float]) -> float:
    """Relative where the coordinates are large."""
    return max(abs(a - b) / (1 + abs(b)) for a, b in zip(first, second, strict=True))


def solve(matrix: Sequence[Sequence[float]], right: Sequence[float]) -> Vector:
    """Gauss-Jordan elimination. Raises ZeroDivisionError."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for k in range(len(rows)):
        rows[k:] = sorted(rows[k:], key=lambda row: -abs(row[k]))
        pivot = [value / rows[k][k] for value in rows[k]]
        rows = [[a - row[k] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[k] = pivot
    return [row[-1] for row in rows]


def jacobian(function: Rates, point: Sequence[float], step: float = 1e-7) -> list[Vector]:
    base, columns = function(point), []
    for j, value in enumerate(point):
        h = step * (1 + abs(value))
        moved = function([*point[:j], value + h, *point[j + 1 :]])
        columns.append([(a - b) / h for a, b in zip(moved, base, strict=True)])
    return [list(row) for row in zip(*columns, strict=True)]


def newton(
    function: Rates,
    start: Sequence[float],
    rounds: int = 30,
    accuracy: float = 1e-12,
    step: float = 1e-7,
    slope: list[Vector] | None = None,
) -> Vector | None:
    """With `slope`, the chord method."""
    point = list(start)
    try:
        for _ in range(rounds):
            change = solve(slope or jacobian(function, point, step), function(point))
            before, point = point, [a - b for a, b in zip(point, change, strict=True)]
            if distance(before, point) < accuracy and all(map(math.isfinite, point)):
                return point
    except FAILURES:
        pass
    return None


def equilibria(rates: Rates, size: int) -> list[Vector]:
    return _distinct(newton(rates, start) for start in _starts(size))


def critical_points(system: Rates, size: int, tests: int, near: Sequence[float] = ()) -> list[Vector]:
    """The last unknowns are parameters, perhaps `near` known values. The last equations, the tests, are
    imposed only from an equilibrium on.
    """

    def settled(start: Vector) -> Vector | None:
        guess, values = start[:-tests], near or start[-tests:]
        state = newton(lambda x: system([*x, *values])[:-tests], guess, 15, 1e-4)
        return newton(system, [*(state or guess), *values], accuracy=1e-12 if tests == 1 else 1e-9)

    return _distinct(map(settled, _starts(size)))


def _starts(size: int) -> Iterator[Vector]:
    """Of many scales, most of them positive."""
    generator = random.Random(size)
    for k in range(_STARTS):
        signs = [generator.choice((-1, 1)) if k % 3 == 2 else 1 for _ in range(size)]
        scale = 10 ** generator.uniform(-1.5, 1 if k % 4 else 3)
        yield [s * scale * 10 ** generator.uniform(-0.7, 0.7) for s in signs]


def _distinct(points: Iterable[Vector | None]) -> list[Vector]:
    found: list[Vector] = []
    for point in points:
        if point is not None and all(distance(point, other) > 1e-6 for other in found):
            found.append([value if abs(value) > 1e-11 else 0.0 for value in point])
    return sorted(found, key=lambda point: min(point) <= 0)
