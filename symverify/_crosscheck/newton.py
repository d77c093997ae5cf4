"""Systems of equations: Newton's method in floats, then refinement to the working precision."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import hypot, inf
from operator import sub

from symverify._crosscheck.effort import NO_VALUE, Unsure, effort
from symverify._crosscheck.linear import Matrix, dot, norm, product, reals, shifted, solved, transposed
from symverify._crosscheck.real import ZERO, Real, real
from symverify._crosscheck.unrolled import newton_step

Rough = Callable[[Sequence[float]], list[float]]
Precise = Callable[[list[Real]], list[Real]]
_LARGEST_UNROLLED = 6


def rough_jacobian(function: Rough, point: Sequence[float], centre: list[float] | None = None) -> Matrix:
    """Central differences; one-sided at an edge or, to save time, if the value at the point is given."""
    columns = []
    for k, x in enumerate(point):
        step = (1e-7 if centre else 3e-6) * (abs(x) if abs(x) > 1e-9 else 1e-2) + 1e-11
        ends, moved = [(x, centre)] if centre else [], list(point)
        for moved[k] in (x + step, x - step, x):
            try:
                ends.append((moved[k], function(moved)))
            except NO_VALUE:
                continue
            if len(ends) == 2:
                break
        (near, first), (far, second) = ends
        columns.append([gap / (far - near) for gap in map(sub, second, first)])
    return transposed(columns)


def _least_squares(matrix: Matrix, right: Matrix) -> Matrix:
    if len(matrix) == len(matrix[0]):
        try:
            return solved(matrix, right)
        except ZeroDivisionError:
            pass
    least = max(map(norm, matrix)) / 1000 or 1  # an equation that hardly varies must not be magnified
    weights = [1 / max(norm(row), least) for row in matrix]
    matrix, right = (
        [[w * x for x in row] for w, row in zip(weights, m, strict=True)] for m in (matrix, right)
    )
    flipped = transposed(matrix)
    effort.spend(10 * len(matrix) * len(flipped))
    if len(matrix) < len(flipped):  # the shortest solution
        return product(flipped, solved(shifted(product(matrix, flipped), -1e-13), right))
    return solved(shifted(product(flipped, matrix), -1e-13), product(flipped, right))


def _step(function: Rough, point: list[float], values: list[float]) -> tuple[list[float], float]:
    """With its size, relative to the point."""
    size, work = len(point), effort.work
    if size == len(values) <= _LARGEST_UNROLLED:
        try:
            effort.work += 0.15 * size * size * (size + 1) + 4 * size
            return newton_step(size)(function, point, values)
        except NO_VALUE:  # at an edge, or singular
            effort.work = work
    matrix = rough_jacobian(function, point, values)
    step = [row[0] for row in _least_squares(matrix, [[value] for value in values])]
    return step, max([abs(d) / (abs(x) + 1e-4) for d, x in zip(step, point, strict=True)])


def newton(
    function: Rough, start: Sequence[float], steps: int = 40, positive: Iterable[int] = ()
) -> list[float] | None:
    """A point where the iteration comes to rest. Only `refined` says whether it is a solution.

    The coordinates in `positive` stay so, which keeps them on the near side of poles.
    """
    point, change = list(start), inf
    try:
        values, setbacks = function(point), 0
        for _ in range(steps):
            effort.spend(20)
            if not (before := hypot(*values)):
                return point
            step, change = _step(function, point, values)
            for damping in (1, 0.4, 0.1, 0.01):
                trial, held = [*map(sub, point, step if damping == 1 else [damping * d for d in step])], False
                for k in positive:
                    if not point[k] / 4 <= trial[k] <= point[k] * 8:
                        trial[k], held = min(max(trial[k], point[k] / 4), point[k] * 8), True
                try:
                    values = function(trial)
                except NO_VALUE:
                    continue
                if held or change < 1e-6 or hypot(*values) < before:
                    break
            point = trial
            setbacks += held or not hypot(*values) < 0.9 * before
            if change < 1e-9 or setbacks > 7 or not hypot(*point) < 1e12:
                break
    except NO_VALUE:
        return None
    return [x if abs(x) > 1e-13 else 0.0 for x in point] if change < 1e-3 else None


def vanishes(values: Sequence[Real]) -> bool:
    return not any(value.clear for value in values) and not any(value.sign() for value in values)


def refined(function: Precise, matrix: Matrix, guess: Sequence[float]) -> list[Real]:
    """The solution near a guess, by the chord method with a Jacobian in floats; else raises Unsure."""
    identity = [[float(i == j) for j in range(len(matrix))] for i in range(len(matrix))]
    inverse = [reals(row) for row in _least_squares(matrix, identity)]
    point, previous, strikes = reals(guess), inf, 0
    while strikes < 2:
        effort.spend(8 * len(matrix) * len(point))
        with effort.unwatched():
            values = function(point)
        steps = [dot(row, values) for row in inverse]
        floor = max(0, *(x.size for x in point)) - effort.bits
        size = max((step.size for step in steps if step.clear), default=-inf)
        if size < floor + 4:
            point = [x.widened(max(d.size + 2, d.error + 2)) for x, d in zip(point, steps, strict=True)]
            point = [x if x.clear or x.error > floor / 2 else ZERO for x in point]
            if vanishes(function(point)):
                effort.tied = True
                return point
            break
        strikes += size > previous - 4
        previous, point = size, [(x - step).centre() for x, step in zip(point, steps, strict=True)]
    raise Unsure


def polished(precise: Precise, rough: Rough, guess: Sequence[float]) -> list[Real] | None:
    """As `refined`; a multiple solution, where that fails, is found if it is a simple fraction."""
    fractions = [Fraction(x).limit_denominator(200) for x in guess]
    gap = max(abs(f - x) for f, x in zip(map(float, fractions), guess, strict=True))

    def simple() -> list[Real]:
        point = [real(fraction) for fraction in fractions]
        if gap > 1e-3 or not vanishes(precise(point)):
            raise Unsure
        return point

    def general() -> list[Real]:
        return refined(precise, rough_jacobian(rough, guess), guess)

    for method in (simple, general) if gap < 1e-7 else (general, simple):
        try:
            return method()
        except NO_VALUE:
            continue
    return None
