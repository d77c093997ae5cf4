"""Resolves a planar equilibrium in the quadrant x, y > 0 by the weighted blow-ups of its Newton polygon.

The field is written as x' = x*sum(a*x^i*y^j), y' = y*sum(b*x^i*y^j). Each edge of the polygon of the
(i, j) gives a divisor y = t*x^q, 0 < t < oo. The corners between divisors are elementary, so the flow
on the divisors determines them; a degenerate point on a divisor is blown up in turn, from both sides.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from enum import Enum, auto
from fractions import Fraction
from functools import cmp_to_key
from math import comb, lcm
from typing import NamedTuple

from symverify._kernel.algebra.constants import Unsettled
from symverify._kernel.algebra.lifting import lifted_factors, simplified
from symverify._kernel.algebra.terms import by_monomials
from symverify._kernel.analysis.zeros import zeros
from symverify._language.tree import ONE, ZERO, Node, add, call, is_integer, num, sym
from symverify._theorems.local.monomial_sums import (
    Exponents,
    Patience,
    Sum,
    Truncated,
    Unresolved,
    collected,
    has_remainder,
)

_T = "divisor t"  # with the space, it is no user's name


class Mark(Enum):
    """What one meets along the divisors, from the x-axis to the y-axis."""

    IN = auto()  # an orbit that tends to the point
    OUT = auto()  # an orbit that comes from it
    FORWARD = auto()  # an arc along which orbits pass towards the y-axis
    BACK = auto()  # an arc along which they pass towards the x-axis


class Term(NamedTuple):
    i: Node
    j: Node
    a: Node
    b: Node


def mirrored(word: Sequence[Mark]) -> list[Mark]:
    """The same, read from the other end."""
    other = {Mark.FORWARD: Mark.BACK, Mark.BACK: Mark.FORWARD}
    return [other.get(mark, mark) for mark in reversed(word)]


def _terms(first: Sum, second: Sum) -> list[Term]:
    return [Term(*at, first.get(at, ZERO), second.get(at, ZERO)) for at in {**first, **second}]


def _radial(side: int) -> Mark:
    return Mark.OUT if side > 0 else Mark.IN


def _arc(side: int) -> Mark:
    return Mark.FORWARD if side > 0 else Mark.BACK


class Resolver:
    """`sign` and `number` give an expression's sign and rational value. Raises Unresolved or Truncated."""

    def __init__(
        self, sign: Callable[[Node], int], number: Callable[[Node], Fraction], patience: Patience
    ) -> None:
        self._sign, self._number, self._patience = sign, number, patience
        self._terms_left = patience.terms

    def quadrant(self, f: Sum, g: Sum) -> tuple[Mark | None, list[Mark], Mark | None]:
        """The x-axis, the marks between the axes, and the y-axis; None for an axis that orbits cross."""
        terms = _terms(
            collected(((i - 1, j), a) for (i, j), a in f.items()),
            collected(((i, j - 1), b) for (i, j), b in g.items()),
        )
        first = self._axis(terms)
        last = self._axis([Term(j, i, b, a) for i, j, a, b in terms])
        return first, self._between(terms, 0), last

    def sign_of(self, f: Sum) -> int:
        """That of a sum of powers of x alone, for small x."""
        return self._sign(self._leading(_terms(f, {}), lambda term: term.i).a)

    def _least(self, terms: Iterable[Term], key: Callable[[Term], Node]) -> list[Term]:
        best: list[Term] = []
        for term in sorted(terms, key=lambda term: len(term.i.free | term.j.free)):
            order = self._sign(key(term) - key(best[0])) if best else -1
            best = [term] if order < 0 else [*best, term] if order == 0 else best
        return best

    def _leading(self, terms: list[Term], *keys: Callable[[Term], Node]) -> Term:
        """The first term, in the order of the keys, that is not zero. Exponents may coincide."""
        while terms:
            best = terms
            for key in keys:
                best = self._least(best, key)
            a, b = simplified(add(*(term.a for term in best))), simplified(add(*(term.b for term in best)))
            if any(self._sign(value) for value in sorted((a, b), key=lambda value: len(value.free))):
                return best[0]._replace(a=a, b=b)
            terms = [term for term in terms if term not in best]
        raise Unresolved  # a curve of equilibria

    def _start(self, terms: list[Term]) -> Term:
        return self._leading(terms, lambda term: term.j, lambda term: term.i)

    def _axis(self, terms: list[Term]) -> Mark | None:
        start = self._start(terms)
        if self._sign(start.j + 1) == 0:
            return None
        if self._sign(start.j) < 0:  # not Lipschitz
            raise Unresolved
        along = [term._replace(b=ZERO) for term in terms if term.a is not ZERO and self._sign(term.j) == 0]
        return _radial(self._sign(self._leading(along, lambda term: term.i).a))

    def _between(self, terms: list[Term], depth: int) -> list[Mark]:
        if depth > self._patience.depth:
            raise Unresolved
        word: list[Mark] = []
        start, last = self._start(terms), self._leading(terms, lambda term: term.i, lambda term: term.j)
        while self._sign(start.i - last.i) > 0:
            ahead = [t for t in terms if self._sign(start.j - t.j) < 0 and self._sign(t.i - start.i) < 0]
            end = self._leading(ahead, lambda t, s=start: (t.i - s.i) / (t.j - s.j), lambda t: t.i)  # type: ignore[misc]
            word += self._divisor(terms, start, end, depth)
            start = end
        return word

    def _divisor(self, terms: list[Term], start: Term, end: Term, depth: int) -> list[Mark]:
        """In the chart x = r, y = t*r^q the terms become those of r'/r and t'/t."""
        q, height = simplified((start.i - end.i) / (end.j - start.j)), simplified(end.j - start.j)
        level = start.i + q * start.j
        chart = [Term(simplified(i + q * j - level), j, a, simplified(b - q * a)) for i, j, a, b in terms]
        edge = [term for term in chart if self._sign(term.i) == 0]
        places = [self._number((term.j - start.j) / height) for term in edge]
        inside = [(place, term) for place, term in zip(places, edge, strict=True) if 0 <= place <= 1]
        degree = lcm(*(place.denominator for place, _ in inside))
        if degree > self._patience.degree:
            raise Unresolved
        # Polynomials in t^(height/degree).
        radial, angular = (
            [
                simplified(add(*(term[part] for p, term in inside if p * degree == k)))
                for k in range(degree + 1)
            ]
            for part in (2, 3)
        )
        dicritical = not any(map(self._sign, angular))
        mark, polynomial = (_radial, radial) if dicritical else (_arc, angular)
        side = next(filter(None, map(self._sign, polynomial)))
        word = [mark(side)]
        for root, multiplicity in self._positive_roots(polynomial):
            t = simplified(root ** simplified(degree / height))
            rate = 0 if dicritical else self._sign(add(*(c * root**k for k, c in enumerate(radial))))
            if not rate and not dicritical and multiplicity == 1:
                rate = self._drift(chart, t)
            word += [_radial(rate)] if rate else self._around(chart, t, depth)
            side *= (-1) ** multiplicity
            word.append(mark(side))
        return word

    def _drift(self, chart: list[Term], t: Node) -> int:
        """The sign of the rate of r at a point that is hyperbolic along the divisor; 0 if unknown."""
        moving = [term for term in chart if term.a is not ZERO]
        return self._sign(add(*(term.a * t**term.j for term in self._least(moving, lambda term: term.i))))

    def _around(self, chart: list[Term], t: Node, depth: int) -> list[Mark]:
        """The marks from one side of the point (0, t) of the divisor to the other."""
        if not all(is_integer(term.j) for term in chart):
            raise Unresolved
        # Curves of equilibria never resolve; irrational points make each step far dearer.
        self._terms_left -= sum(int(term.j.value) + 2 for term in chart) * (1 if t.op == "num" else 4)
        if self._terms_left < 0:
            raise Unresolved
        below, above = (_shifted(chart, t, side) for side in (-1, 1))
        axis = self._axis(above)
        sides = [self._between(terms, depth + 1) for terms in (below, above)]
        return [*mirrored(sides[0]), *([axis] if axis else []), *sides[1]]

    def _positive_roots(self, polynomial: list[Node]) -> list[tuple[Node, int]]:
        """In order, with their multiplicities."""
        if any(map(has_remainder, polynomial)):
            raise Truncated
        signs = list(map(self._sign, polynomial))
        if len(set(signs) - {0}) == 1:
            return []
        written = add(*(c * sym(_T) ** k for k, c in enumerate(polynomial) if signs[k]))
        found = [(root, power) for factor, power in _factors(written) for root in self._roots(factor)]
        found = [(root, power) for root, power in found if self._sign(root) > 0]
        found.sort(key=cmp_to_key(lambda one, other: self._sign(one[0] - other[0])))  # type: ignore[index]
        merged: list[tuple[Node, int]] = []
        for root, power in found:
            if merged and self._sign(root - merged[-1][0]) == 0:
                root, power = merged[-1][0], power + merged.pop()[1]
            merged.append((root, power))
        return merged

    def _roots(self, factor: list[Node]) -> list[Node]:
        """All positive roots and maybe others, repeated if multiple. The leading coefficient is not zero."""
        degree = len(factor) - 1
        if all(c is ZERO for c in factor[1:-1]):
            power = simplified(-factor[0] / factor[-1])
            return [power ** (ONE / degree)] if self._sign(power) > 0 else []
        if degree == 2:
            c, b, a = factor
            discriminant = simplified(b * b - 4 * a * c)
            if (side := self._sign(discriminant)) < 0:
                return []
            return [simplified((-b + s * call("sqrt", discriminant)) / (2 * a)) for s in (-side, side)]
        if len(set(map(self._sign, factor)) - {0}) == 1:
            return []
        if any(c.op != "num" for c in factor):
            raise Unresolved
        try:
            return list(zeros(add(*(c * sym("t") ** k for k, c in enumerate(factor))), "t", ZERO))
        except Unsettled:
            raise Unresolved from None


def _factors(polynomial: Node) -> list[tuple[list[Node], int]]:
    found = [(by_monomials(f, [_T]).top, power) for f, power, _ in lifted_factors(polynomial) if _T in f.free]
    return [([parts.get((k,), ZERO) for k in range(max(parts)[0] + 1)], power) for parts, power in found]


def _shifted(chart: list[Term], t: Node, side: int) -> list[Term]:
    """The terms in r and the distance s from t, on one side. Time is multiplied by t + side*s."""

    def expanded(part: int, extra: int) -> Iterable[tuple[Exponents, Node]]:
        for term in chart:
            power = int(term.j.value) + 1 + extra
            for k in range(power + 1) if term[part] is not ZERO else ():
                weight = comb(power, k) * side ** (k + extra)
                yield (term.i, num(k - extra)), term[part] * weight * t ** (power - k)

    return _terms(collected(expanded(2, 0)), collected(expanded(3, 1)))
