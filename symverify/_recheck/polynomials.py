"""Rational functions as products of sympy's sparse polynomials.

Nothing is factored here. A certificate lists factorisations, and they are multiplied out.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from math import gcd, lcm
from typing import Any, NamedTuple

from sympy.polys.domains import PythonIntegerRing
from sympy.polys.rings import PolyRing

from symverify._language.tree import Node, add, mul, sym

Polynomial = Any  # sympy's PolyElement, over the integers
Spelt = tuple[tuple[Any, tuple[int, ...]], ...]  # a polynomial as data: coefficients with their exponents
Factorisation = tuple[tuple[Spelt, int], ...]
MOST_VARIABLES, MOST_PRODUCTS, MOST_BITS = 400, 6_000_000, 1_000_000


class Invalid(Exception):
    """A step of the certificate does not stand up."""


class TooCostly(Invalid):
    """Checking it would take too long."""


class Contradicted(Invalid):
    """It is even false."""


class Again(Exception):
    """The hints of a certificate in the making have changed."""


def demand(condition: object, complaint: str) -> None:
    if not condition:
        raise Invalid(complaint)


@dataclass
class ProofHints:
    """What spares the engine a search. Wrong hints cost a proof, and never make one."""

    spare: int = 0  # variables beyond the symbols
    names: list[Node] = field(default_factory=list)  # what they stand for, from the last to the first
    factorisations: list[Factorisation] = field(default_factory=list)
    units: dict[tuple[str, Node], Fraction] = field(default_factory=dict)  # as 1/6, for sqrt(x) and x^(1/3)

    def factors(self, poly: Polynomial) -> Factorisation | None:
        """One that is not listed yet; only the hints of a certificate in the making have any."""
        return None

    def unit(self, family: str, key: Node, multiple: Fraction) -> Fraction:
        return self.units.get((family, key), multiple)

    def named(self, node: Node) -> None:
        raise Invalid("a variable is missing")

    def tick(self) -> None:
        """Long work calls it."""


class _Integers(PythonIntegerRing):
    """Python's own. sympy's usual ones are FLINT's wherever that is installed."""

    def convert(self, element: Any, base: Any = None) -> int:
        return int(element)


@cache
def _ring(size: int) -> Any:
    return PolyRing([f"x{i}" for i in range(size)], _Integers())


class Prime:
    """A primitive polynomial with a positive leading coefficient; an algebra keeps one object for each."""

    def __init__(self, poly: Polynomial, serial: int) -> None:
        self.poly, self.serial = poly, serial
        self.degrees = {slot: k for slot, k in enumerate(map(max, zip(*poly, strict=True))) if k}
        self.variable = next(iter(self.degrees)) if len(poly) == 1 == sum(self.degrees.values()) else None

    def __hash__(self) -> int:
        return self.serial

    @cached_property
    def rank(self) -> tuple[int, list[Any]]:
        """An order that does not depend on when they were met."""
        return len(self.poly), sorted(self.poly.items())


class Product(NamedTuple):
    """Where it stands for an expression that is defined, no prime with a negative power is zero."""

    constant: Any  # an int where that will do, which is quicker than a Fraction
    powers: dict[Prime, int]

    def times(self, *others: Product) -> Product:
        constant, powers = self.constant, dict(self.powers)
        for other in others:
            constant *= other.constant
            for prime, k in other.powers.items():
                powers[prime] = powers.get(prime, 0) + k
        return Product(constant, {p: k for p, k in powers.items() if k} if constant else {})

    def scaled(self, factor: Fraction | int) -> Product:
        return Product(self.constant * factor, self.powers if factor else {})

    def power(self, k: int) -> Product:
        if k == 1:
            return self
        if self.constant == 1:
            return Product(1, {prime: n * k for prime, n in self.powers.items() if k})
        if abs(k) * max(part.bit_length() for part in self.constant.as_integer_ratio()) > MOST_BITS:
            raise TooCostly("a power is too high")
        return Product(
            (self.constant if k >= 0 else Fraction(self.constant)) ** k,
            {prime: n * k for prime, n in self.powers.items() if k},
        )

    @property
    def top(self) -> Product:
        return Product(self.constant.numerator, {p: k for p, k in self.powers.items() if k > 0})

    @property
    def bottom(self) -> Product:
        return Product(self.constant.denominator, {p: -k for p, k in self.powers.items() if k < 0})


def number(value: Fraction | int) -> Product:
    return Product(value.numerator if value.denominator == 1 else value, {})


class Algebra:
    """A ring whose variables stand for expressions. Later ones take earlier slots."""

    def __init__(self, symbols: Iterable[str], hints: ProofHints) -> None:
        names = sorted(symbols)
        demand(len(hints.names) <= hints.spare <= MOST_VARIABLES - len(names), "too many variables")
        self.ring, self.hints = _ring(max(1, hints.spare + len(names))), hints
        self.slots = {sym(name): slot for slot, name in enumerate(names, hints.spare)}
        self.nodes = {slot: node for node, slot in self.slots.items()}
        self._work = 0
        self._primes: dict[frozenset[Any], Prime] = {}
        self._variables: dict[int, Prime] = {}
        self._parts: dict[Prime, Product] = {}
        self._trees: dict[Prime, Node] = {}
        for factorisation in list(hints.factorisations):
            self._learn(factorisation)

    def slot(self, node: Node) -> int:
        if node not in self.slots:
            if node not in self.hints.names:
                self.hints.named(node)
            slot = self.hints.spare - 1 - self.hints.names.index(node)
            self.slots[node], self.nodes[slot] = slot, node
        return self.slots[node]

    def variable(self, slot: int) -> Prime:
        if slot not in self._variables:
            demand(0 <= slot < self.ring.ngens, "no such variable")
            self._variables[slot] = self.prime(self.ring.dtype({self.ring.monomial_basis(slot): 1}))
        return self._variables[slot]

    def letter(self, slot: int) -> Product:
        return Product(1, {self.variable(slot): 1})

    def prime(self, poly: Polynomial) -> Prime:
        if (key := frozenset(poly.items())) not in self._primes:
            self._primes[key] = Prime(poly, len(self._primes))
        return self._primes[key]

    def whole(self, poly: Polynomial) -> Product:
        """With its content, and its common monomial, taken out."""
        if not poly:
            return number(0)
        content = gcd(*poly.values()) * (1 if poly[max(poly)] > 0 else -1)
        common = tuple(map(min, zip(*poly, strict=True)))
        powers = {self.variable(slot): k for slot, k in enumerate(common) if k}
        if len(poly) > 1:
            if content != 1 or powers:
                poly = self.ring.dtype(
                    {self.ring.monomial_ldiv(m, common): c // content for m, c in poly.items()}
                )
            powers[self.prime(poly)] = 1
        return Product(content, powers)

    def read(self, spelt: Spelt) -> Product:
        scale = lcm(*(c.denominator for c, _ in spelt))
        terms = {exponents: int(c * scale) for c, exponents in spelt if c}
        shaped = (len(m) == self.ring.ngens and all(type(k) is int and k >= 0 for k in m) for m in terms)
        demand(all(shaped), "not a polynomial")
        return self.whole(self.ring.dtype(terms)).times(number(scale).power(-1))

    def multiplied(self, first: Polynomial, second: Polynomial) -> Polynomial:
        self._work += len(first) * len(second)
        self.hints.tick()
        if self._work > MOST_PRODUCTS:
            raise TooCostly("the polynomials are too long")
        return first * second

    def expanded(self, value: Product) -> Polynomial:
        """Of a product without a denominator."""
        monomial, longer = [0] * self.ring.ngens, []
        for prime, k in value.powers.items():
            if prime.variable is None:
                longer.append((prime.poly, k))
            else:
                monomial[prime.variable] = k
        if value.constant == 1 and not any(monomial) and len(longer) == 1 == longer[0][1]:
            return longer[0][0]
        result = self.ring.dtype({tuple(monomial): int(value.constant)} if value.constant else {})
        for poly, k in sorted(longer, key=lambda pair: len(pair[0])):
            for _ in range(k):
                result = self.multiplied(result, poly)
        return result

    def total(self, values: Sequence[Product]) -> Product:
        values = [value for value in values if value.constant]
        if len(values) < 2:
            return values[0] if values else number(0)
        primes = dict.fromkeys(prime for value in values for prime in value.powers)
        lowest = {p: k for p in primes if (k := min(value.powers.get(p, 0) for value in values))}
        scale = lcm(*(value.constant.denominator for value in values))
        inverse, terms = Product(scale, {p: -k for p, k in lowest.items()}), self.ring.dtype({})
        for value in values:
            for monomial, c in self.expanded(value.times(inverse)).items():
                terms[monomial] = terms.get(monomial, 0) + c
        terms.strip_zero()
        rest = self.whole(terms)
        return inverse.power(-1).times(self.split(rest) if any(k < 0 for k in lowest.values()) else rest)

    def difference(self, first: Product, second: Product) -> Product:
        return self.total([first, second.scaled(-1)])

    def _learn(self, factorisation: Factorisation) -> None:
        demand(all(k > 0 for _, k in factorisation), "not a factorisation")
        parts = number(1).times(*(self.read(spelt).power(k) for spelt, k in factorisation))
        parts = Product(1, parts.powers)
        self._parts[self.prime(self.expanded(parts))] = parts
        self._parts |= {p: Product(1, {p: 1}) for p in parts.powers if p not in self._parts}

    def split(self, value: Product) -> Product:
        """Factored, as far as the hints go."""
        parts = []
        for prime, k in value.powers.items():
            if prime.variable is None and prime not in self._parts:
                if factorisation := self.hints.factors(prime.poly):
                    self._learn(factorisation)
                self._parts.setdefault(prime, Product(1, {prime: 1}))
            parts.append(self._parts[prime].power(k) if prime in self._parts else Product(1, {prime: k}))
        return number(value.constant).times(*parts)

    def coefficients(self, poly: Polynomial, slot: int) -> dict[int, Polynomial]:
        found: dict[int, Polynomial] = {}
        for monomial, c in poly.items():
            if (k := monomial[slot]) not in found:
                found[k] = self.ring.dtype({})
            found[k][(*monomial[:slot], 0, *monomial[slot + 1 :])] = c
        return found

    def composed(self, poly: Polynomial, slot: int, value: Product) -> Product:
        """With the value in place of one variable."""
        parts = self.coefficients(poly, slot).items()
        return self.total([self.whole(part).times(value.power(k)) for k, part in parts])

    def tree(self, value: Product | Prime) -> Node:
        if isinstance(value, Product):
            top, bottom = (
                mul(side.constant, *(self.tree(p) ** k for p, k in side.powers.items()))
                for side in (value.top, value.bottom)
            )
            return top / bottom
        if value not in self._trees:
            terms = sorted(value.poly.items(), reverse=True)
            self._trees[value] = add(
                *(mul(c, *(self.nodes[s] ** m[s] for s in value.degrees if m[s])) for m, c in terms)
            )
        return self._trees[value]
