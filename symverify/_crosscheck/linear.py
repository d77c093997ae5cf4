"""Small dense matrices, as lists of rows."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from functools import reduce
from math import copysign, hypot, prod
from operator import add, mul
from typing import Any, NamedTuple

import mpmath

from symverify._crosscheck.effort import Unsure, effort
from symverify._crosscheck.elementary import sqrt
from symverify._crosscheck.real import ONE, ZERO, Real, real

Matrix = list[list[Any]]  # of floats, complex numbers or Reals


class Eigenvalue(NamedTuple):
    re: Real
    im: Real


def dot(left: Sequence[Any], right: Sequence[Any]) -> Any:
    return reduce(add, map(mul, left, right))


def norm(vector: Sequence[complex]) -> float:
    return hypot(*map(abs, vector))


def transposed(matrix: Matrix) -> Matrix:
    return [*map(list, zip(*matrix, strict=True))]


def product(left: Matrix, right: Matrix) -> Matrix:
    columns = transposed(right)
    return [[dot(row, column) for column in columns] for row in left]


def floats(matrix: list[list[Real]]) -> list[list[float]]:
    if any(entry.error > max(entry.size, 0) - 40 for row in matrix for entry in row):
        raise Unsure
    return [[float(entry) if entry.clear else 0.0 for entry in row] for row in matrix]


def shifted(matrix: Matrix, shift: Any) -> Matrix:
    """The matrix minus `shift` times the identity."""
    return [[x - shift if i == j else x for j, x in enumerate(row)] for i, row in enumerate(matrix)]


def solved(matrix: Matrix, right: Matrix) -> Matrix:
    """Gauss-Jordan elimination; a singular matrix divides by zero."""
    n = len(matrix)
    precise = isinstance(matrix[0][0], Real)
    effort.spend(n * n * (n + len(right[0])) * (6 if precise else 0.15) + 4 * n)
    rows = [[*row, *extra] for row, extra in zip(matrix, right, strict=True)]
    for k in range(n):
        sizes = [row[k].size if precise else abs(row[k]) for row in rows[k:]]
        best = k + sizes.index(max(sizes))
        rows[k], rows[best] = rows[best], rows[k]
        pivot = rows[k] = [x / rows[k][k] for x in rows[k]]
        for i, row in enumerate(rows):
            if i != k:
                rows[i] = [x - row[k] * p for x, p in zip(row, pivot, strict=True)]
    return [row[n:] for row in rows]


def solution(matrix: Matrix, right: Sequence[Any]) -> list[Any]:
    return [row[0] for row in solved(matrix, [[x] for x in right])]


def characteristic(matrix: Matrix) -> list[Any]:
    """1, a_1, ..., a_n of det(λI - matrix), by Berkowitz's method, which never divides."""
    precise = isinstance(matrix[0][0], Real)
    effort.spend(len(matrix) ** 4 * (2 if precise else 0.4) + 10)
    one = ONE if precise else 1.0
    if len(matrix) == 2:
        (a, b), (c, d) = matrix
        return [one, -(a + d), a * d - b * c]
    coefficients = [one]
    for k, row in enumerate(matrix):
        toeplitz, column = [one, -row[k]], [above[k] for above in matrix[:k]]
        for power in range(k):
            column = [dot(above[:k], column) for above in matrix[:k]] if power else column
            toeplitz.append(-dot(row[:k], column))
        coefficients = [dot(coefficients[: i + 1], toeplitz[i::-1][: k + 1]) for i in range(k + 2)]
    return coefficients


def determinant(matrix: Matrix) -> Any:
    last = characteristic(matrix)[-1]
    return -last if len(matrix) % 2 else last


def rough_roots(coefficients: Sequence[float]) -> list[complex]:
    """Of a monic polynomial, highest power first, by the Durand-Kerner iteration."""
    n = len(coefficients) - 1
    if n == 2 and (square := coefficients[1] ** 2 - 4 * coefficients[2]):
        larger = -(coefficients[1] + copysign(1, coefficients[1]) * cmath.sqrt(square)) / 2
        return [larger, coefficients[2] / larger]
    radius = max(abs(c) ** (1 / k) for k, c in enumerate(coefficients) if k) or 1.0
    roots = [radius * cmath.exp(1j * (0.4 + 2 * cmath.pi * k / n)) for k in range(n)]
    for _ in range(120):
        effort.spend(3 * n)
        settled = True
        for k, z in enumerate(roots):
            value = 0j
            for coefficient in coefficients:
                value = value * z + coefficient
            step = value / prod(z - w for j, w in enumerate(roots) if j != k)
            roots[k] = z - step
            settled &= abs(step) <= 1e-14 * abs(z) + 1e-30 * radius
        if settled:
            break
    return roots


def rough_eigenvalues(matrix: Matrix) -> list[complex]:
    return rough_roots(characteristic(matrix))


def eigenvector(matrix: Matrix, value: complex) -> list[Any]:
    """Of length 1, in floats, by inverse iteration; real for a real eigenvalue."""
    near = shifted(matrix, value + 1e-12 * (max(map(norm, matrix)) or 1))
    vector: list[Any] = [1 / (k + 1.37) for k in range(len(matrix))]
    for _ in range(3):
        vector = solution(near, vector)
        length = norm(vector)
        vector = [x / length if abs(x) > 1e-14 * length else 0.0 for x in vector]
    return vector


def _blocks(matrix: list[list[Real]]) -> list[list[int]]:
    """The diagonal blocks of the matrix's block-triangular form."""
    n = len(matrix)
    reach = [{i} | {j for j in range(n) if matrix[i][j].clear or matrix[i][j].sign()} for i in range(n)]
    for k in range(n):
        for row in reach:
            if k in row:
                row |= reach[k]
    blocks = {tuple(j for j in sorted(reach[i]) if i in reach[j]) for i in range(n)}
    return [list(block) for block in sorted(blocks)]


def _simple_roots(coefficients: list[Real]) -> list[Eigenvalue] | None:
    """By Newton's method from floats; None if two roots are too close for that."""
    guesses = rough_roots([float(c) for c in coefficients])
    if any(abs(z - w) < 1e-4 * abs(z) for k, z in enumerate(guesses) for w in guesses[:k]):
        return None
    exact, roots = [mpmath.mpf(c.mid) for c in coefficients], []
    for guess in guesses:
        on_axis = abs(guess.imag) < 1e-6 * abs(guess)
        if not on_axis and guess.imag < 0:
            continue
        z = mpmath.mpf(guess.real) if on_axis else mpmath.mpc(guess)
        for _ in range((effort.bits // 32).bit_length()):
            effort.spend(25 * len(exact))
            value = slope = 0
            for coefficient in exact:  # Horner's rule; `polyval` orders its terms by mpmath's version
                value, slope = value * z + coefficient, slope * z + value
            z -= value / slope
        noise = max(
            max(c.error, c.size - effort.bits) + k * mpmath.mag(z) for k, c in enumerate(coefficients[::-1])
        )
        error = float(max(noise - mpmath.mag(slope), 2 * mpmath.mag(value / slope) - mpmath.mag(z) + 14)) + 4
        re, im = Real(z.real._mpf_, error), Real(z.imag._mpf_, error)
        roots += [Eigenvalue(re, ZERO)] if on_axis else [Eigenvalue(re, im), Eigenvalue(re, -im)]
    return roots if len(roots) == len(guesses) else None


def _block_eigenvalues(block: list[list[Real]]) -> list[Eigenvalue]:
    coefficients, zeros = characteristic(block), []
    while not coefficients[-1].sign():
        coefficients.pop()
        zeros.append(Eigenvalue(ZERO, ZERO))
    if len(coefficients) < 3:
        return zeros + [Eigenvalue(-c, ZERO) for c in coefficients[1:]]
    if len(coefficients) == 3:
        middle = -coefficients[1].shifted(-1)
        discriminant = middle * middle - coefficients[2]
        gap = sqrt(abs(discriminant))
        if discriminant.sign() < 0:
            return [*zeros, Eigenvalue(middle, gap), Eigenvalue(middle, -gap)]
        return [*zeros, Eigenvalue(middle + gap, ZERO), Eigenvalue(middle - gap, ZERO)]
    with mpmath.workprec(effort.bits):
        if (roots := _simple_roots(coefficients)) is not None:
            return zeros + roots
        effort.spend(400 * len(block) ** 3)
        try:
            values = mpmath.eig(
                mpmath.matrix([[mpmath.mpf(x.mid) for x in row] for row in block]), right=False
            )
        except RuntimeError:  # no convergence
            raise Unsure from None
    # A perturbation moves an n-fold eigenvalue by its n-th root.
    size = max(x.size for row in block for x in row)
    error = size + (max(size - effort.bits, *(x.error for row in block for x in row)) - size) / len(block) + 2
    return [Eigenvalue(Real(z.real._mpf_, error), Real(z.imag._mpf_, error)) for z in values]


def eigenvalues(matrix: list[list[Real]]) -> list[Eigenvalue]:
    blocks = ([[matrix[i][j] for j in block] for i in block] for block in _blocks(matrix))
    return [value for block in blocks for value in _block_eigenvalues(block)]


def reals(vector: Sequence[float]) -> list[Real]:
    return [real(x) for x in vector]
