"""The nonlinear terms at an equilibrium whose eigenvalues touch the imaginary axis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement
from typing import Any

from symverify._crosscheck import calculus, linear
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.effort import Unsure, effort
from symverify._crosscheck.newton import refined
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import ONE, ZERO, Real, real


def small_step() -> Real:
    """It shrinks as the precision is raised, so a feature that it steps over shows on the second look."""
    return ONE.shifted(-(effort.target // 8))


@effort.unwatched()
def limit_of(quotient: Callable[[Real], Real]) -> Real:
    """A difference quotient's limit, to a few digits; exactly zero if it shrinks with the step."""
    effort.tied = True
    coarse, fine = quotient(small_step()), quotient(small_step().shifted(-5))
    if not fine.sign() or fine.size < coarse.size - 2:
        return ZERO
    if (coarse - fine).size > fine.size - 4:
        raise Unsure
    return fine


def _eigenvectors(matrix: linear.Matrix, value: complex) -> tuple[list[Any], list[Any]]:
    """Right and left, with product 1."""
    right, left = linear.eigenvector(matrix, value), linear.eigenvector(linear.transposed(matrix), value)
    overlap = linear.dot(left, right)
    if abs(overlap) < 1e-6:
        raise Unsure
    return right, [x / overlap for x in left]


class NumericReduction:
    """Lyapunov-Schmidt: the curve along the kernel where the field points along the kernel too."""

    def __init__(self, trial: Trial, place: Valuation) -> None:
        self.trial, self.place = trial, place
        matrix = linear.floats(trial.problem.evaluator.jacobian(place))
        right, left = _eigenvectors(matrix, 0.0)
        self.right, self.left = linear.reals(right), linear.reals(left)
        self.bordered = [*([*row, -x] for row, x in zip(matrix, right, strict=True)), [*left, 0.0]]

    @effort.unwatched()
    def at(self, along: Real, shift: Real = ZERO) -> tuple[Real, Valuation]:
        """The speed along the kernel and the point, with the varied symbol moved by `shift`."""
        problem = self.trial.problem
        base = self.place.moved({problem.bound: self.place[problem.bound] + shift} if shift.clear else {})

        def point(offsets: Sequence[Real]) -> Valuation:
            parts = zip(problem.variables, self.right, offsets, strict=False)
            return base.moved({name: base[name] + along * v + y for name, v, y in parts})

        def residual(unknowns: list[Real]) -> list[Real]:
            rates = zip(self.trial.field(point(unknowns)), self.right, strict=True)
            return [*(rate - unknowns[-1] * v for rate, v in rates), linear.dot(self.left, unknowns[:-1])]

        solution = refined(residual, self.bordered, [0.0] * len(self.bordered))
        return solution[-1], point(solution)

    def speed(self, along: Real, shift: Real = ZERO) -> Real:
        return self.at(along, shift)[0]


def first_lyapunov_sign(trial: Trial, place: Valuation, frequency: float) -> int:
    coefficient = cubic_coefficient(trial, place, 1j * frequency, 2j * frequency)
    return (coefficient > 0) - (coefficient < 0)


def cubic_coefficient(
    trial: Trial,
    place: Valuation,
    value: complex,
    double: complex,
    turn: complex = 1,
    *,
    rounded: bool = True,
) -> float:
    """Kuznetsov's formula, from numerical derivatives; if `rounded`, 0 where it is too small to tell.

    The square of the mode of the eigenvalue `value` has the eigenvalue `double`. For a map, `turn` undoes a
    step.
    """
    evaluator = trial.problem.evaluator
    matrix, n = linear.floats(evaluator.jacobian(place)), len(evaluator.variables)
    q, p = _eigenvectors(matrix, value)
    effort.lower_digits()

    def along(directions: Sequence[Sequence[float]], order: int) -> list[list[float]]:
        named = [dict(zip(evaluator.variables, map(real, u), strict=True)) for u in directions]
        return linear.floats(calculus.derivatives(evaluator.vector(evaluator.field), place, named, order))

    pairs = list(combinations_with_replacement(range(n), 2))
    second = dict(zip(pairs, along([[float(k in pair) for k in range(n)] for pair in pairs], 2), strict=True))

    def bilinear(u: Sequence[complex], v: Sequence[complex]) -> list[complex]:
        total = [0j] * n
        for (i, j), values in second.items():
            for k, x in enumerate(values):
                entry = x / 2 if i == j else (x - second[i, i][k] - second[j, j][k]) / 2
                total[k] += entry * (u[i] * v[j] + u[j] * v[i])
        return total

    third = along([[x.real * a + x.imag * b for x in q] for a, b in ((1, 0), (0, 1), (1, 1), (1, -1))], 3)
    cubic = [complex(4 * a + s + d, 4 * b + s - d) / 6 for a, b, s, d in zip(*third, strict=True)]
    mirror = [x.conjugate() for x in q]
    steady = linear.solution(matrix, bilinear(q, mirror))
    doubled = linear.solution(linear.shifted(matrix, double), bilinear(q, q))
    terms = zip(cubic, bilinear(q, steady), bilinear(mirror, doubled), strict=True)
    coefficient = (turn * linear.dot(p, [c - 2 * s - d for c, s, d in terms])).real
    bend = max(map(linear.norm, second.values()))
    scale = max(map(linear.norm, third)) + bend * (bend / abs(value) + linear.norm([*steady, *doubled]))
    return 0.0 if rounded and abs(coefficient) <= 1e-10 * scale * linear.norm(p) else float(coefficient)
