"""Taylor expansions whose coefficients are exact rational functions or Arb balls."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, reduce
from itertools import product
from operator import add
from typing import Any

from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import ONE, ZERO, Node, is_integer

Scalar = Any  # has + - * / (with integers too) and `is_zero()`, which is true only for an exact zero
Vector = list[Scalar]
Index = tuple[int, ...]  # the exponents of a monomial
Series = dict[Index, Scalar]


def applied(matrix: Sequence[Vector], vector: Vector) -> Vector:
    return [reduce(add, (a * b for a, b in zip(row, vector, strict=True))) for row in matrix]


def resolvent(matrix: Sequence[Vector], one: Scalar) -> tuple[Vector, list[list[Vector]]]:
    """Faddeev-LeVerrier: det(s - A) and the adjugate of s - A, by falling powers of s."""
    size = range(len(matrix))
    coefficients, adjugate = [one], []
    last = [[0 * one for _ in size] for _ in size]
    for k in size:
        adjugate.append(
            [[last[i][j] + coefficients[-1] if i == j else last[i][j] for j in size] for i in size]
        )
        columns = [applied(matrix, [row[j] for row in adjugate[-1]]) for j in size]
        last = [[columns[j][i] for j in size] for i in size]
        coefficients.append(sum((last[i][i] for i in size), 0 * one) / -(k + 1))
    return coefficients, adjugate


def unit(size: int, *places: int) -> Index:
    return tuple(places.count(i) for i in range(size))


def derivatives(node: Node, variables: Sequence[str], order: int) -> dict[Index, Node]:
    """The formal derivatives up to that order, each divided by its factorials."""
    found = {unit(len(variables)): node}
    for place, x in enumerate(variables):
        for index, value in list(found.items()):
            for k in range(1, order - sum(index) + 1):
                if (value := formal(value, x)) is ZERO:
                    break
                value = value * Fraction(1, k)
                found[(*index[:place], k, *index[place + 1 :])] = value
    return found


class Jet:
    """Functions around a point where they are analytic. `scalar` evaluates an expression at that point."""

    def __init__(
        self, functions: Sequence[Node], variables: Sequence[str], scalar: Callable[[Node], Scalar]
    ) -> None:
        self.functions, self.variables, self.scalar = functions, variables, scalar
        self.zero, self.one = scalar(ZERO), scalar(ONE)
        self._origin = unit(len(variables))
        self._order = 0
        self._done: dict[Node, Series] = {}

    def series(self, order: int) -> list[Series]:
        """To that order at least."""
        if order > self._order:
            self._order, self._done = order, {}
        return [self._expand(f) for f in self.functions]

    def coefficient(self, *places: int) -> Vector:
        """That of the product of the variables in these places, for each function."""
        index = unit(len(self.variables), *places)
        return [series.get(index, self.zero) for series in self.series(len(places))]

    def linear_part(self) -> list[Vector]:
        """The square Jacobian: variables beyond the functions' number are parameters."""
        return [list(row) for row in zip(*map(self.coefficient, range(len(self.functions))), strict=True)]

    def _expand(self, node: Node) -> Series:
        if node not in self._done:
            self._done[node] = {i: c for i, c in self._compute(node).items() if not c.is_zero()}
        return self._done[node]

    def _compute(self, node: Node) -> Series:
        if node.free.isdisjoint(self.variables):
            return {self._origin: self.scalar(node)}
        match node.op, node.args:
            case "add", terms:
                return _collected(item for term in terms for item in self._expand(term).items())
            case "neg", (x,):
                return {index: -value for index, value in self._expand(x).items()}
            case "mul", factors:
                return reduce(self._product, map(self._expand, factors))
            case "div", (top, bottom):
                return self._product(self._expand(top), self._reciprocal(self._expand(bottom)))
            case "pow", (base, exponent) if is_integer(exponent) and 0 < exponent.value <= self._order:
                return reduce(self._product, [self._expand(base)] * int(exponent.value))
        return {i: self.scalar(d) for i, d in derivatives(node, self.variables, self._order).items()}

    def _product(self, first: Series, second: Series) -> Series:
        return _collected(
            (tuple(map(add, i, j)), a * b)
            for i, a in first.items()
            for j, b in second.items()
            if sum(i) + sum(j) <= self._order
        )

    def _reciprocal(self, series: Series) -> Series:
        inverse = self.one / series.get(self._origin, self.zero)
        ratio = {index: -value * inverse for index, value in series.items() if any(index)}
        result = {self._origin: inverse}
        for _ in range(self._order):
            result = {**self._product(ratio, result), self._origin: inverse}
        return result


def _collected(terms: Iterable[tuple[Index, Scalar]]) -> Series:
    found: Series = {}
    for index, value in terms:
        found[index] = found[index] + value if index in found else value
    return found


def nonlinear_part(jet: Jet, inner: Callable[[Index], Vector], zero: Scalar) -> Callable[[Index], Vector]:
    """The coefficients of the jet's terms of degree two and more, along a series without constant term.

    Each needs only coefficients of `inner` of lower degree, so `inner` may be defined through them.
    """

    @cache
    def monomial(powers: Index, index: Index) -> Scalar:
        place = next(i for i, power in enumerate(powers) if power)
        rest = (*powers[:place], powers[place] - 1, *powers[place + 1 :])
        if not any(rest):
            return inner(index)[place]
        result = zero
        for first, second in _splits(index, sum(rest)):
            if not (factor := inner(first)[place]).is_zero():
                result = result + factor * monomial(rest, second)
        return result

    def coefficients(index: Index) -> Vector:
        degree = sum(index)
        return [
            sum((monomial(i, index) * c for i, c in series.items() if 2 <= sum(i) <= degree), zero)
            for series in jet.series(degree)
        ]

    return coefficients


def _splits(index: Index, least: int) -> Iterator[tuple[Index, Index]]:
    for first in product(*(range(power + 1) for power in index)):
        if 1 <= sum(first) <= sum(index) - least:
            yield first, tuple(a - b for a, b in zip(index, first, strict=True))
