"""Finds Gram matrices numerically, and rounds them to an exact sum of squares."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import chain, combinations_with_replacement
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpq_mat

from symverify._kernel.algebra.constraints import Literal
from symverify._kernel.algebra.polynomials import Poly
from symverify._kernel.enclosures.balls import fraction, rational
from symverify._kernel.moves.squares import Square
from symverify._provers import budgets
from symverify._provers.semidefinite import Array, interior_point, range_of

_SINGULAR = 1e-9
_UNITS = (12, 5040, 5040 * 10**4, 5040 * 10**9)  # denominators to round to


class Block(NamedTuple):
    """`weight` times a sum of squares of combinations of the basis."""

    inequalities: tuple[Literal, ...]
    weight: Poly
    basis: list[Poly]


def decompose(
    f: Poly, blocks: list[Block], free: list[Poly], tick: Callable[[], None]
) -> tuple[list[Square], list[Any]] | None:
    """f as the blocks plus a combination, with any signs, of the `free` polynomials."""
    candidates: Iterator[list[Block]] = iter([blocks])
    for _ in range(budgets.GRAM_SOLVES):
        for candidate in candidates:
            tick()
            blocks = [block for block in candidate if block.basis]
            equations = _Equations(f, blocks, free)
            if blocks and (grams := equations.solve()):
                break
        else:
            return None
        lowest = min(np.linalg.eigvalsh(gram)[0] for gram in grams)
        if found := equations.rounded(grams, _UNITS if lowest > _SINGULAR else _UNITS[:1]):
            return found
        # On the boundary of the cone rounding fails, so pass to the face that holds the solution.
        candidates = _faces(blocks, grams)
    return None


def _faces(blocks: list[Block], grams: list[Array]) -> Iterator[list[Block]]:
    """Guesses at that face: first without the unused monomials, then by gaps between the eigenvalues."""
    pairs = list(zip(blocks, grams, strict=True))
    seen = [blocks]
    values = np.sort(np.concatenate([*map(np.linalg.eigvalsh, grams), [1.0]])).clip(1e-11)
    ratios = np.where(values[:-1] < 3e-2, values[1:] / values[:-1], 0)
    gaps = [i for i in np.argsort(-ratios, kind="stable")[: budgets.GRAM_FACES] if ratios[i] > 8]
    unused = (
        [b._replace(basis=[p for i, p in enumerate(b.basis) if gram[i, i] > bound]) for b, gram in pairs]
        for bound in (1e-3, 1e-6)
    )
    spans = (
        [_restricted(b, gram, np.sqrt(values[i] * values[i + 1]), slack) for b, gram in pairs]
        for slack in (2e-3, 5e-2)
        for i in gaps
    )
    for face in chain(unused, spans):
        if face not in seen:
            seen.append(face)
            yield face


def _simple(value: float, slack: float) -> fmpq:
    guesses = (Fraction(value).limit_denominator(limit) for limit in (1, 4, 12, 60, 400, 5000))
    close = (q for q in guesses if abs(q - value) < slack / q.denominator**1.5)
    return rational(next(close, Fraction(value).limit_denominator(10**6)))


def _restricted(block: Block, gram: Array, threshold: float, slack: float) -> Block:
    rows = range_of(gram, threshold)
    basis = [sum(_simple(c, slack) * p for c, p in zip(row, block.basis, strict=True)) for row in rows]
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
        if self._height > budgets.GRAM_EQUATIONS:
            return None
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

    def rounded(self, grams: list[Array], units: tuple[int, ...]) -> tuple[list[Square], list[Any]] | None:
        for unit in units:
            values = [fmpq(0)] * self._free
            values += [
                fmpq(round(grams[k][i, j] * float(self._scale) * unit) * (1 + (i != j)), unit)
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
