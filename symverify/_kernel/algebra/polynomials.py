"""Rational functions over FLINT's polynomials, and sets of signs."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from math import lcm
from typing import Any, NamedTuple

from symverify._kernel.library import fmpq_poly, fmpz_mpoly_ctx, fmpz_mpoly_vec

Poly = Any  # flint.fmpq_mpoly

# A set of possible signs is a mask of these bits.
NEGATIVE, NULL, POSITIVE = 1, 2, 4
ANY, NONZERO = 7, NEGATIVE | POSITIVE
MASKS = {"<": 1, "=": 2, "<=": 3, ">": 4, "!=": 5, ">=": 6}
RELATION_OF = {mask: relation for relation, mask in MASKS.items()}
_LISTED = 30  # terms


def flipped(mask: int) -> int:
    return mask & NULL | (mask & NEGATIVE) << 2 | (mask & POSITIVE) >> 2


def times(first: int, second: int) -> int:
    """The possible signs of a product."""
    result = NULL if (first | second) & NULL else 0
    if first & POSITIVE:
        result |= second & NONZERO
    if first & NEGATIVE:
        result |= flipped(second) & NONZERO
    return result


def raised(mask: int, exponent: int) -> int:
    return mask if exponent % 2 else mask & NULL | (POSITIVE if mask & NONZERO else 0)


def sign_mask(number: Any) -> int:
    return POSITIVE if number > 0 else NEGATIVE if number < 0 else NULL


class Quotient(NamedTuple):
    """In lowest terms, with a monic denominator that is not zero where the expression is defined."""

    top: Poly
    bottom: Poly

    @staticmethod
    def of(top: Poly, bottom: Poly) -> Quotient:
        if bottom.is_zero():
            raise ZeroDivisionError
        if bottom.is_one():
            return Quotient(top, bottom)
        if not bottom.is_constant() and not (common := top.gcd(bottom)).is_one():
            top, bottom = top / common, bottom / common
        lead = bottom.leading_coefficient()
        return Quotient(top, bottom) if lead == 1 else Quotient(top / lead, bottom / lead)

    def plus(self, other: Quotient) -> Quotient:
        if other.bottom.is_one():  # nothing can then cancel
            return Quotient(self.top + other.top * self.bottom, self.bottom)
        if self.bottom.is_one():
            return other.plus(self)
        if self.bottom == other.bottom:
            return Quotient.of(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        top = self.top * theirs + other.top * mine
        top, common = Quotient.of(top, common)  # nothing else can cancel (Henrici)
        return Quotient(top, mine * theirs * common)

    def times(self, other: Quotient) -> Quotient:
        if self.bottom.is_one() and other.bottom.is_one():
            return Quotient(self.top * other.top, self.bottom)
        # Cancelled crosswise first, the gcds are of smaller polynomials.
        first, second = Quotient.of(self.top, other.bottom), Quotient.of(other.top, self.bottom)
        return Quotient(first.top * second.top, first.bottom * second.bottom)

    def scaled(self, factor: Any) -> Quotient:
        return Quotient(self.top * factor, self.bottom)

    def power(self, exponent: int) -> Quotient:
        if exponent < 0:
            return Quotient.of(self.bottom**-exponent, self.top**-exponent)
        return Quotient(self.top**exponent, self.bottom**exponent)


class Profile:
    """What is known of a polynomial, in whichever ring. `key` is equal just for equal ones."""

    def __init__(self, poly: Poly, key: Hashable) -> None:
        self.poly, self.key = poly, key
        self.degrees = {index: int(degree) for index, degree in enumerate(poly.degrees()) if degree > 0}
        alone = len(poly) == 1 and sum(self.degrees.values()) == 1 and poly.leading_coefficient() > 0
        self.variable = next(iter(self.degrees)) if alone else None
        self.is_bound = list(self.degrees.values()) == [1]  # affine in its one variable
        self.signs: dict[Hashable, int] = {}  # by the signs and bounds of its variables
        self.trees: dict[Hashable, Any] = {}  # by what its variables stand for

    @cached_property
    def orthant_signs(self) -> int:
        return orthant_signs(self.poly)

    @cached_property
    def zero(self) -> Any:
        """Of a bound."""
        slope, *rest = self.poly.coeffs()
        return (-rest[0] if rest else 0 * slope) / slope

    @cached_property
    def terms(self) -> list[tuple[Any, tuple[tuple[int, int], ...]]]:
        return sparse_terms(self.poly, self.degrees)

    def one_by_one(self) -> Iterator[tuple[Any, tuple[tuple[int, int], ...]]]:
        """For a reader that mostly stops after a few terms."""
        if len(self.poly) < _LISTED:
            yield from self.terms
            return
        for index in range(len(self.poly)):
            exponents = self.poly.monomial(index)
            yield (
                self.poly.coefficient(index),
                tuple((i, int(exponents[i])) for i in self.degrees if exponents[i]),
            )


class Factor:
    """A polynomial that is, size permitting, irreducible. A ring keeps one object for each."""

    __slots__ = ("__hash__", "degrees", "poly", "serial", "profile", "variable")

    def __init__(self, profile: Profile, serial: int) -> None:
        self.profile, self.serial = profile, serial
        self.poly, self.degrees, self.variable = profile.poly, profile.degrees, profile.variable
        self.__hash__ = serial.__index__  # type: ignore[method-assign]

    @property
    def terms(self) -> list[tuple[Any, tuple[tuple[int, int], ...]]]:
        return self.profile.terms


def orthant_signs(poly: Poly) -> int:
    """Its signs where all variables are positive, as far as the coefficients tell."""
    sides = {value.p > 0 for value in poly.coeffs()}
    return NULL if not sides else ANY if len(sides) > 1 else POSITIVE if True in sides else NEGATIVE


def sparse_terms(
    poly: Poly, indices: Iterable[int] | None = None
) -> list[tuple[Any, tuple[tuple[int, int], ...]]]:
    """Each term as its coefficient and its (variable, exponent) pairs."""
    used = [i for i, degree in enumerate(poly.degrees()) if degree] if indices is None else list(indices)
    return [
        (coefficient, tuple([(i, int(exponents[i])) for i in used if exponents[i]]))
        for exponents, coefficient in zip(poly.monoms(), poly.coeffs(), strict=True)
    ]


def coefficients(poly: Poly, index: int) -> list[Poly]:
    """The coefficients of the powers of one variable, from the constant up."""
    variable, found = poly.context().gen(index), []
    while not poly.is_zero():
        poly, rest = divmod(poly, variable)
        found.append(rest)
    return found


def composed(poly: Poly, index: int, value: Quotient) -> tuple[Poly, int]:
    """(p, n) such that `poly`, with the variable replaced by `value`, is p / value.bottom^n."""
    parts = coefficients(poly, index)
    result, scale = parts[-1], value.bottom
    for part in reversed(parts[:-1]):
        result = result * value.top + part * scale
        scale = scale * value.bottom
    return result, len(parts) - 1


def univariate(poly: Poly, index: int) -> fmpq_poly:
    """Of a polynomial in that variable alone."""
    found = [0] * (1 + max(0, int(poly.degrees()[index])))
    for exponents, coefficient in poly.terms():
        found[int(exponents[index])] = coefficient
    return fmpq_poly(found)


def ideal_of(generators: Sequence[Poly], limits: tuple[int, int, int]) -> Callable[[Poly], bool]:
    """A test that only its members pass. The Gröbner basis is limited in polynomials, terms and bits."""
    ring = fmpz_mpoly_ctx.get(("x", generators[0].context().nvars()), "degrevlex")

    def whole(poly: Poly) -> Poly:
        scale = lcm(*(int(coefficient.q) for coefficient in poly.coeffs()))
        return ring.from_dict({exponents: (coefficient * scale).p for exponents, coefficient in poly.terms()})

    basis, _ = fmpz_mpoly_vec([whole(poly) for poly in generators], ring).buchberger_naive(limits=limits)
    return lambda poly: bool(whole(poly).reduction_primitive_part(basis).is_zero())
