"""Factors of polynomials, remembered from one question to the next."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import reduce
from math import lcm, prod
from typing import Any

from symverify._kernel import budgets
from symverify._kernel.algebra.polynomials import Poly, Profile, coefficients
from symverify._kernel.library import fmpq_poly

_SHORT, _MANY, _REMEMBERED_TERMS = 5, 30, 150_000


class _Long:
    """A polynomial as a key. FLINT's have no hash, and printing a long one takes longer than comparing it."""

    def __init__(self, poly: Poly) -> None:
        middle = len(poly) // 2
        self.poly, self._hash = poly, hash((len(poly), poly.monomial(middle), poly.coefficient(middle).p))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Long) and self._hash == other._hash and self.poly == other.poly


def key_of(poly: Poly) -> Hashable:
    return str(poly) if len(poly) < _SHORT else _Long(poly)


class _Factorisations:
    """They share their factors too."""

    def __init__(self) -> None:
        self._found: dict[Hashable, tuple[Any, list[tuple[Profile, int]]]] = {}
        self._profiles: dict[Hashable, Profile] = {}
        self._terms = 0

    def of(self, poly: Poly, key: tuple[int, Hashable]) -> tuple[Any, list[tuple[Profile, int]]]:
        if (found := self._found.get(key)) is None:
            if self._terms > _REMEMBERED_TERMS:
                self._found, self._profiles, self._terms = {}, {}, 0
            self._terms += len(poly) + _SHORT
            parts = list(_factors(poly))
            if len(poly) > 1 < len(parts):  # in FLINT's order
                parts.sort(key=lambda part: (part[1], part[0].monomial(0), len(part[0])))
            constant = poly.leading_coefficient() / prod(f.leading_coefficient() ** k for f, k in parts)
            found = self._found[key] = constant, [(self._profile(f, key[0]), int(k)) for f, k in parts]
        return found

    def _profile(self, poly: Poly, size: int) -> Profile:
        if (size, key := key_of(poly)) not in self._profiles:
            self._profiles[size, key] = Profile(poly, key)
        return self._profiles[size, key]


_factorisations = _Factorisations()


def factorisation(poly: Poly) -> tuple[Any, list[tuple[Profile, int]]]:
    return _factorisations.of(poly, (poly.context().nvars(), key_of(poly)))


def _factors(poly: Poly) -> Iterator[tuple[Poly, int]]:
    """Distinct, each with a positive first coefficient; irreducible unless it is too large to factor."""
    monomial = poly.term_content()
    if not monomial.is_one():
        poly = poly / monomial
        yield from ((poly.context().gen(i), power) for i, power in enumerate(monomial.degrees()) if power)
    if poly.total_degree() > budgets.FACTORED_DEGREE or len(poly) > budgets.FACTORED_TERMS:
        yield poly / poly.leading_coefficient(), 1
        return
    # Without its content in one variable it is most often irreducible, which FLINT is slow to see.
    while not poly.is_constant():
        degree, slot = min((degree, slot) for slot, degree in enumerate(poly.degrees()) if degree)
        if degree > 1 and len(poly) < _MANY:
            yield from poly.factor()[1]
            return
        parts = sorted(filter(None, coefficients(poly, slot)), key=len)
        content = reduce(lambda common, part: common if common.is_one() else common.gcd(part), parts)
        monic = poly / (content * (poly.leading_coefficient() / content.leading_coefficient()))
        if degree == 1 or _stays_irreducible(monic, slot, degree):
            yield monic * lcm(*[int(value.q) for value in monic.coeffs()]), 1
        else:
            yield from monic.factor()[1]
        poly = content


def _stays_irreducible(poly: Poly, slot: int, degree: int) -> bool:
    """With numbers for the other variables. A proper factor of positive degree in this one would survive."""
    point = [3 + i * i for i in range(poly.context().nvars())]
    line = fmpq_poly([part(*point) for part in coefficients(poly, slot)])
    return [factor.degree() for factor, _ in line.factor()[1]] == [degree]
