"""Finds Gram matrices numerically, and rounds them to an exact sum of squares."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpq_mat

from symverify._kernel.balls import fraction, rational
from symverify._kernel.constraints import Literal
from symverify._kernel.polynomials import Poly
from symverify._kernel.squares import Square
from symverify._provers.semidefinite import Array, interior_point, range_of

_REDUCTIONS = 4


class Block(NamedTuple):
    """`weight` times a sum of squares of combinations of the basis."""

    inequalities: tuple[Literal, ...]
    weight: Poly
    basis: list[Poly]


def decompose(
    f: Poly, blocks: list[Block], free: list[Poly], tick: Callable[[], None]
) -> tuple[list[Square], list[Any]] | None:
    """f as the blocks plus a combination, with any signs, of the `free` polynomials."""
    for _ in range(_REDUCTIONS):
        tick()
        if not (blocks := [block for block in blocks if block.basis]):
            break
        equations = _Equations(f, blocks, free)
        if (grams := equations.solve()) is None:
            break
        if (threshold := _rank_threshold(grams)) is None:
            return equations.rounded(grams)
        # On the boundary of the cone rounding fails, so pass to the face that holds the solution.
        blocks = [_restricted(block, gram, threshold) for block, gram in zip(blocks, grams, strict=True)]
    return None


def _rank_threshold(grams: list[Array]) -> float | None:
    """A number in the widest gap below the eigenvalues that are not zero; None if none is."""
    values = np.sort(np.concatenate([*map(np.linalg.eigvalsh, grams), [1.0]])).clip(1e-11)
    if values[0] > 1e-7:
        return None
    ratios = np.where(values[:-1] < 1e-4, values[1:] / values[:-1], 0)
    ratios = np.where(values[1:] > 1e-7, ratios, 0)
    index = int(np.argmax(ratios))
    return float(np.sqrt(values[index] * values[index + 1]))


def _simple(value: float) -> fmpq:
    guesses = (Fraction(value).limit_denominator(limit) for limit in (1, 4, 12, 60, 400, 5000))
    close = (q for q in guesses if abs(q - value) < 2e-3 / q.denominator**1.5)
    return rational(next(close, Fraction(value).limit_denominator(10**6)))


def _restricted(block: Block, gram: Array, threshold: float) -> Block:
    rows = range_of(gram, threshold)
    basis = [sum(_simple(c) * p for c, p in zip(row, block.basis, strict=True)) for row in rows]
    return block._replace(basis=block.basis if len(basis) == len(block.basis) else basis)


class _Equations:
    """One for each monomial. The unknowns are the free multiples, then the entries of the upper triangles."""

    def __init__(self, f: Poly, blocks: list[Block], free: list[Poly]) -> None:
        self._blocks, self._free = blocks, len(free)
        self._entries = [
            (k, i, j)
            for k, block in enumerate(blocks)
            for i, j in combinations_with_replacement(range(len(block.basis)), 2)
        ]
        products = (blocks[k].weight * blocks[k].basis[i] * blocks[k].basis[j] for k, i, j in self._entries)
        rows: dict[Any, int] = {}
        self._columns = [
            {rows.setdefault(powers, len(rows)): c for powers, c in poly.terms()}
            for poly in (*free, *products, f)
        ]
        self._height = len(rows)
        self._scale = max(map(abs, f.coeffs()))

    def solve(self) -> list[Array] | None:
        matrix = np.zeros((self._height, len(self._columns)))
        for index, column in enumerate(self._columns):
            matrix[list(column), index] = [float(c) for c in column.values()]
        matrix[:, -1] /= float(self._scale)
        if self._free:
            left, sizes, _ = np.linalg.svd(matrix[:, : self._free])
            matrix = left[:, int((sizes > 1e-9 * sizes[0]).sum()) :].T @ matrix
        unknown, target = matrix[:, self._free : -1], matrix[:, -1]
        values, vectors = np.linalg.eigh(unknown @ unknown.T)
        kept = values > 1e-12 * values.max(initial=1)
        if not kept.any() or np.linalg.norm(vectors[:, ~kept].T @ target) > 1e-8:
            return None
        change = (vectors[:, kept] / np.sqrt(values[kept])).T
        unknown = change @ unknown
        tensors = [np.zeros((len(change), len(b.basis), len(b.basis))) for b in self._blocks]
        for index, (k, i, j) in enumerate(self._entries):
            tensors[k][:, i, j] = tensors[k][:, j, i] = unknown[:, index]
        with np.errstate(all="ignore"):
            return interior_point(tensors, change @ target)

    def rounded(self, grams: list[Array]) -> tuple[list[Square], list[Any]] | None:
        for unit in (12, 5040, 5040 * 10**4, 5040 * 10**9):
            values = [fmpq(0)] * self._free
            values += [
                fmpq(round(grams[k][i, j] * unit) * (1 + (i != j)), unit) * self._scale
                for k, i, j in self._entries
            ]
            if not self._correct(values):
                return None
            exact = [[[fmpq(0)] * len(gram) for _ in gram] for gram in grams]
            for (k, i, j), value in zip(self._entries, values[self._free :], strict=True):
                exact[k][i][j] = exact[k][j][i] = value / (1 + (i != j))
            squares = [
                s for block, gram in zip(self._blocks, exact, strict=True) for s in _squares(block, gram)
            ]
            if all(square.weight > 0 for square in squares):
                return squares, values[: self._free]
        return None

    def _correct(self, values: list[fmpq]) -> bool:
        """Makes the equations hold exactly, by changing the first unknowns that can."""
        matrix = fmpq_mat(self._height, len(values) + 1)
        residual = dict(self._columns[-1])
        for index, value in enumerate(values):
            for row, coefficient in self._columns[index].items():
                matrix[row, index] = coefficient
                residual[row] = residual.get(row, 0) - coefficient * value
        for row, value in residual.items():
            matrix[row, len(values)] = value
        reduced, rank = matrix.rref()
        column = 0
        for row in range(rank):
            while not reduced[row, column]:
                column += 1
            if column == len(values):
                return False
            values[column] += reduced[row, len(values)]
        return True


def _squares(block: Block, gram: list[list[fmpq]]) -> Iterator[Square]:
    """By completing squares; the last weight is not positive if the matrix is not semidefinite."""
    for i, row in enumerate(gram):
        if not any(row[i:]):
            continue
        if row[i] <= 0:
            yield Square(fraction(row[i]), block.weight, block.inequalities)
            return
        root = sum(row[j] / row[i] * block.basis[j] for j in range(i, len(row)))
        yield Square(fraction(row[i]), root, block.inequalities)
        for j in (j for j in range(i + 1, len(row)) if row[j]):
            ratio = row[j] / row[i]
            gram[j][j:] = [mine - ratio * above for mine, above in zip(gram[j][j:], row[j:], strict=True)]
