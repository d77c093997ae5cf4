"""Floating-point solutions and equilibria of a flow with fixed parameters. They are only guesses."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import starmap
from operator import sub
from typing import Any

from symverify._kernel.algebra.constants import Unsettled, approximate
from symverify._kernel.analysis.tape import Tape
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import Node

Vector = list[float]
Matrix = Sequence[Sequence[float]]
Rates = Callable[[Sequence[float]], Vector]
FAILURES = (ArithmeticError, ValueError)  # of a function outside its domain

_FAR = 1e9
_STARTS, _NEWTON_STEPS = 40, 4
_OPERATORS = {"add": "v{} + v{}", "sub": "v{} - v{}", "mul": "v{} * v{}", "div": "v{} / v{}", "neg": "-v{}"}
_FUNCTIONS = {"abs": abs, "sign": lambda x: (x > 0) - (x < 0)}  # the others are those of `math`
# Dormand and Prince's pair: the weights of the earlier rates in each stage, and in the error.
_STAGES = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
_ERROR = (71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)


@lru_cache(maxsize=128)
def _defined(*lines: str) -> Any:
    """For speed, arithmetic is written out as Python. That holds only this file's text and numbered slots."""
    scope: dict[str, Any] = {"__builtins__": {"abs": abs}}
    exec("\n".join(lines), scope)
    return scope["made"]


def _each(template: str, slots: Iterable[int], separator: str = ", ") -> str:
    return separator.join(template.replace("#", f"{slot:d}") for slot in slots)


def compiled(roots: Sequence[Node], variables: Sequence[str]) -> Rates:
    """Raises Undefined or Unsettled; the result raises FAILURES."""
    tape = Tape(roots, variables)
    try:
        constants = [float(approximate(constant)) for constant in tape.constants.values()]
    except OverflowError:
        raise Unsettled from None
    functions = {
        k: _FUNCTIONS.get(op) or getattr(math, op) for k, op, *_ in tape.program if op not in _OPERATORS
    }

    def line(slot: int, op: str, left: int, right: int | None) -> str:
        call = f"f{slot}(v{left})" if right is None else f"f{slot}(v{left}, v{right})"
        return f"  v{slot} = {_OPERATORS.get(op, call).format(left, right)}"

    return _defined(
        "def made(constants, functions):",
        f" [{_each('v#', tape.constants)}], [{_each('f#', functions)}] = constants, functions",
        " def run(point):",
        f"  [{_each('v#', range(tape.size))}] = point",
        *starmap(line, tape.program),
        f"  return [{_each('v#', tape.outputs)}]",
        " return run",
    )(constants, functions.values())


def rates_of(flow: Flow) -> Rates:
    return compiled(flow.field, flow.variables)


@dataclass(slots=True)
class Moment:
    time: float
    state: Vector
    rate: Vector


@lru_cache(maxsize=32)
def _dormand_prince(size: int) -> Callable[[Rates, Vector, Vector, float], tuple[Vector, Vector, float]]:
    """One step of order 5: from a state and its rate to the next ones, with the relative error."""
    span = range(size)

    def rise(weights: Sequence[float]) -> str:
        return "h * (" + " + ".join(f"{w!r} * k{j}_#" for j, w in enumerate(weights) if w) + ")"

    return _defined(
        "def made(rates, state, rate, h):",
        f" [{_each('x#', span)}], [{_each('k0_#', span)}] = state, rate",
        *(
            f" [{_each(f'k{j}_#', span)}] = rate = rates(state := [{_each('x# + ' + rise(weights), span)}])"
            for j, weights in enumerate(_STAGES, 1)
        ),
        f" return state, rate, {_each(f'abs({rise(_ERROR)}) / (1 + abs(state[#]))', span, ' + ')}",
    )


def simulate(rates: Rates, start: Sequence[float], steps: int, tolerance: float = 1e-7) -> Iterator[Moment]:
    """From time 0; it ends early where the solution runs away or leaves the field's domain."""
    try:
        now = Moment(0.0, list(start), rates(start))
    except FAILURES:
        return
    yield now
    h, step = 1e-3, _dormand_prince(len(start))
    for _ in range(steps):
        try:
            state, rate, error = step(rates, now.state, now.rate, h)
        except FAILURES:
            error = math.inf
        if error <= tolerance:
            yield (now := Moment(now.time + h, state, rate))
        growth = 0.9 * (tolerance / (error + 1e-300)) ** 0.2
        h *= 4 if growth > 4 else growth if growth > 0.2 else 0.2
        if not 1e-13 * (1 + now.time) < h < _FAR or math.hypot(*now.state) > _FAR:
            return


def crossing(rates: Rates, before: Moment, after: Moment, axis: int, level: float) -> Moment:
    """Where a coordinate passes the level between two successive moments."""
    longest, step = after.time - before.time, _dormand_prince(len(before.state))
    h = longest * (level - before.state[axis]) / (after.state[axis] - before.state[axis])
    for _ in range(_NEWTON_STEPS):
        try:
            after = Moment(before.time + h, *step(rates, before.state, before.rate, h)[:2])
            h = min(longest, max(0.0, h - (after.state[axis] - level) / after.rate[axis]))
        except FAILURES:
            break
    return after


def distance(first: Sequence[float], second: Sequence[float]) -> float:
    """Relative where the coordinates are large."""
    return max(abs(a - b) / (1 + abs(b)) for a, b in zip(first, second, strict=True))


def solve(matrix: Matrix, right: Sequence[float]) -> Vector:
    """Gauss-Jordan elimination. Raises ZeroDivisionError."""
    if len(right) == 2:
        (a, b), (c, d), (u, v) = *matrix, right
        return [(d * u - b * v) / (a * d - b * c), (a * v - c * u) / (a * d - b * c)]
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for k in range(len(rows)):
        rows[k:] = sorted(rows[k:], key=lambda row: -abs(row[k]))
        pivot = [value / rows[k][k] for value in rows[k]]
        rows = [[a - row[k] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[k] = pivot
    return [row[-1] for row in rows]


def jacobian(
    function: Rates, point: Sequence[float], step: float = 1e-7, base: Vector | None = None
) -> Matrix:
    """`base` is the value at the point."""
    base, columns = base or function(point), []
    for j, value in enumerate(point):
        moved, h = list(point), step * (1 + abs(value))
        moved[j] += h
        columns.append([gap / h for gap in map(sub, function(moved), base)])
    return list(zip(*columns, strict=True))


def newton(
    function: Rates,
    start: Sequence[float],
    rounds: int = 30,
    accuracy: float = 1e-12,
    step: float = 1e-7,
    slope: Matrix | None = None,
) -> Vector | None:
    """With `slope`, the chord method."""
    point = list(start)
    try:
        for _ in range(rounds):
            values = function(point)
            change = solve(slope or jacobian(function, point, step, values), values)
            before, point = point, list(map(sub, point, change))
            if not (size := math.hypot(*point)) < math.inf:
                break
            if (
                math.hypot(*change) < accuracy * len(point) * (1 + size)
                and distance(before, point) < accuracy
            ):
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
