"""Weights, as functions of the symbols, that make chosen terms of a weighted sum cancel."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, islice, product

import numpy as np

from symverify._context import Context
from symverify._guesses.clouds import Array, Cloud
from symverify._kernel.algebra.terms import Terms, tidy
from symverify._kernel.logic.matrices import determinant
from symverify._language.tree import ONE, ZERO, Node, add, is_integer, mul

Row = tuple[Node, ...]  # a linear equation for the weights

_MOST_SUMMANDS = 200
_MOST_CHOICES = 500


def summands(context: Context, node: Node) -> list[Node]:
    """Products multiplied out; each fraction keeps its own denominator."""
    if not context.flow.moves(node):
        return [node]
    match node.op, node.args:
        case "add", parts:
            return [term for part in parts for term in summands(context, part)]
        case "neg", (inner,):
            return [-term for term in summands(context, inner)]
        case "div", (top, bottom):
            return [term / bottom for term in summands(context, top)]
        case "pow", (base, power) if is_integer(power) and 2 <= power.value <= 4:
            return summands(context, Node("mul", [base] * int(power.value)))
        case "mul", factors:
            choices = product(*(summands(context, factor) for factor in factors))
            return [mul(*choice) for choice in islice(choices, _MOST_SUMMANDS)]
    return [node]


def rows_of(context: Context, parts: Sequence[Node]) -> list[Row]:
    """For each function of the state that occurs in the parts, its coefficients in them."""
    terms = Terms(context.flow.variables, *parts, smooth_in=add(*parts).free)
    found: dict[Node, list[list[Node]]] = {}
    for j, part in enumerate(parts):
        for term in summands(context, part):
            try:
                top, bottom = terms.of(term)
                above, below = (
                    mul(*(f**k for f, k in terms.factors(poly) if context.flow.moves(f)))
                    for poly in (top, bottom)
                )
                coefficient = terms.node(terms.of(term * below / above))
            except (ZeroDivisionError, KeyError):
                continue
            found.setdefault(above / below, [[] for _ in parts])[j].append(coefficient)
    return [tuple(add(*entry) for entry in row) for shape, row in found.items() if context.flow.moves(shape)]


def unit_row(size: int, index: int, other: int | None = None) -> Row:
    """That one weight is zero, or equal to another."""
    return tuple(ONE if j == index else -ONE if j == other else ZERO for j in range(size))


def solutions(
    cloud: Cloud, rows: Iterable[Row], size: int, promising: Callable[[Array], bool]
) -> Iterator[Row]:
    """Weights that solve as many rows as fix them, the first weight being 1, and that look promising."""
    if size == 1:
        yield from [(ONE,)] if promising(np.ones((cloud.size, 1))) else []
        return
    distinct: dict[bytes, tuple[Row, Array]] = {}
    for row in rows:
        values = np.hstack([cloud(entry)[:, :1] for entry in row])
        if np.isfinite(values).all() and (largest := np.abs(values).max(axis=1, keepdims=True)).max() > 1e-10:
            values = values / np.maximum(largest, 1e-10)
            lead = values.flat[np.flatnonzero(np.abs(values) > 1e-10)[0]]
            distinct.setdefault(_key(values * np.sign(lead)), (row, values))
    seen = set()
    for choice in islice(combinations(distinct.values(), size - 1), _MOST_CHOICES):
        matrix = np.stack([values for _, values in choice], axis=1)
        if (np.abs(np.linalg.det(matrix[:, :, 1:])) < 1e-10).any():
            continue
        weights = np.ones((cloud.size, size))
        weights[:, 1:] = np.linalg.solve(matrix[:, :, 1:], -matrix[:, :, :1])[:, :, 0]
        if (key := _key(weights)) not in seen:
            seen.add(key)
            if promising(np.where(np.abs(weights) < 1e-11, 0, weights)):
                yield _cramer([row for row, _ in choice])


def _key(values: Array) -> bytes:
    return bytes((np.round(values, 8) + 0.0).tobytes())


def _cramer(rows: list[Row]) -> Row:
    minors = [determinant([row[:j] + row[j + 1 :] for row in rows]) for j in range(len(rows) + 1)]
    return (ONE, *(tidy((-1) ** j * minor / minors[0]) for j, minor in enumerate(minors) if j))
