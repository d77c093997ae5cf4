"""Determinants and characteristic polynomials of matrices of expressions, without division."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import combinations

from symverify._language.tree import ONE, ZERO, Node, add

Matrix = Sequence[Sequence[Node]]


def principal_minors(matrix: Matrix, index_sets: Sequence[tuple[int, ...]]) -> list[Node]:
    """Where every entry is defined: entries that meet only zeros are dropped."""

    @cache
    def minor(rows: tuple[int, ...], columns: tuple[int, ...]) -> Node:
        if not rows:
            return ONE
        terms = []
        for place, column in enumerate(columns):
            entry = matrix[rows[0]][column]
            if (
                entry is not ZERO
                and (rest := minor(rows[1:], columns[:place] + columns[place + 1 :])) is not ZERO
            ):
                terms.append(-(entry * rest) if place % 2 else entry * rest)
        return add(*terms)

    return [minor(indices, indices) for indices in index_sets]


def determinant(matrix: Matrix) -> Node:
    return principal_minors(matrix, [tuple(range(len(matrix)))])[0]


def characteristic_coefficient(matrix: Matrix, k: int) -> Node:
    """The a_k of det(x*I - matrix) = x^n + a_1*x^(n-1) + ... + a_n."""
    total = add(*principal_minors(matrix, list(combinations(range(len(matrix)), k))))
    return -total if k % 2 else total


def characteristic(matrix: Matrix) -> list[Node]:
    """[1, a_1, ..., a_n]."""
    return [characteristic_coefficient(matrix, k) for k in range(len(matrix) + 1)]


def dot(weights: Sequence[Node], parts: Sequence[Node]) -> Node:
    """Where the parts are defined."""
    return add(*(weight * part for weight, part in zip(weights, parts, strict=True) if weight is not ZERO))
