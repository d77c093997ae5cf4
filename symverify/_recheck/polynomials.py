"""Rational functions as products of sympy's sparse polynomials.

Nothing is factored here. A certificate lists factorisations, and they are multiplied out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from math import gcd, lcm
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar, cast

from sympy.polys.domains import PythonIntegerRing
from sympy.polys.rings import PolyRing

from symverify._language.tree import Node, add, mul, sym

T = TypeVar("T")
Polynomial = Any  # sympy's PolyElement, over the integers
Spelt = tuple[tuple[Any, tuple[int, ...]], ...]  # a polynomial as data: coefficients with their exponents
Factorisation = tuple[tuple[Spelt, int], ...]
MOST_VARIABLES, MOST_PRODUCTS, MOST_BITS = 400, 6_000_000, 1_000_000
ARITHMETIC = frozenset(("num", "sym", "add", "neg", "mul", "div", "pow"))
_REMEMBERED, _OVERHEAD = 4_000_000, 30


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

    def factors(self, prime: Prime) -> Factorisation | None:
        """One that is not listed yet; only the hints of a certificate in the making have any."""
        return None

    def unit(self, family: str, key: Node, multiple: Fraction) -> Fraction:
        return self.units.get((family, key), multiple)

    def named(self, node: Node) -> None:
        demand(len(self.names) < self.spare, "a variable is missing")
        self.names.append(node)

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
    """A primitive polynomial with a positive leading coefficient; there is one object for each."""

    def __init__(self, ring: Any, terms: tuple[Any, ...]) -> None:
        self.poly = poly = ring.dtype(terms)
        self.rank = len(terms), terms
        self.degrees = {slot: k for slot, k in enumerate(map(max, zip(*poly, strict=True))) if k}
        self.variable = min(self.degrees) if len(poly) == 1 == sum(self.degrees.values()) else None
        self.zero = None  # of one that is affine in one variable: that, and the value at which it vanishes
        if list(self.degrees.values()) == [1]:
            constant = poly.get(ring.zero_monom, 0)
            self.zero = min(self.degrees), constant and -Fraction(constant, poly[max(poly)])


class Product(NamedTuple):
    """Where it stands for an expression that is defined, no prime with a negative power is zero."""

    constant: Any  # an int where that will do, which is quicker than a Fraction
    powers: dict[Prime, int]

    def times(self, *others: Product) -> Product:
        constant, powers = self.constant, self.powers.copy()
        for factor, more in others:
            constant = constant if factor == 1 else constant * factor
            for prime, k in more.items():
                powers[prime] = powers.get(prime, 0) + k
        if 0 in powers.values():
            powers = {prime: k for prime, k in powers.items() if k}
        return Product(constant, powers if constant else {})

    def scaled(self, factor: Fraction | int) -> Product:
        return Product(self.constant * factor, self.powers if factor else {})

    def power(self, k: int) -> Product:
        if k == 1:
            return self
        if (constant := self.constant) != 1:
            if abs(k) * max(part.bit_length() for part in constant.as_integer_ratio()) > MOST_BITS:
                raise TooCostly("a power is too high")
            constant = (constant if k >= 0 else Fraction(constant)) ** k
        return Product(constant, {prime: n * k for prime, n in self.powers.items() if k})

    @property
    def top(self) -> Product:
        return Product(self.constant.numerator, {p: k for p, k in self.powers.items() if k > 0})

    @property
    def bottom(self) -> Product:
        return Product(self.constant.denominator, {p: -k for p, k in self.powers.items() if k < 0})


def number(value: Fraction | int) -> Product:
    return Product(value.numerator if value.denominator == 1 else value, {})


class _Memory:
    """Arithmetic that has been done. No hint bears on it, so all algebras share the one object."""

    def __init__(self) -> None:
        self.primes: dict[tuple[Any, ...], Prime] = {}
        self.results: dict[object, tuple[Any, int]] = {}  # each with the work that it took
        self.variables: dict[int, dict[int, Prime]] = {}  # by the size of the ring
        self.size = 0  # in exponents, roughly


_memory = cache(_Memory)


class Algebra:
    """A ring whose variables stand for expressions. Later ones take earlier slots."""

    def __init__(self, symbols: Iterable[str], hints: ProofHints) -> None:
        self.names = frozenset(names := sorted(symbols))
        demand(len(hints.names) <= hints.spare <= MOST_VARIABLES - len(names), "too many variables")
        self.ring, self.hints = _ring(max(1, hints.spare + len(names))), hints
        self.slots = {sym(name): slot for slot, name in enumerate(names, hints.spare)}
        self.nodes = {slot: node for node, slot in self.slots.items()}
        if _memory().size > _REMEMBERED:
            _memory.cache_clear()
        self._work, self._memory = 0, _memory()
        self._variables = self._memory.variables.setdefault(self.ring.ngens, {})
        self._parts: dict[Prime, Product | None] = {}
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
            self._variables[slot] = self.prime(self.ring.gens[slot])
        return self._variables[slot]

    def letter(self, slot: int) -> Product:
        return Product(1, {self.variable(slot): 1})

    def prime(self, poly: Polynomial) -> Prime:
        terms = tuple(
            sorted(poly.items(), key=itemgetter(0))
        )  # no order may depend on where it was first met
        if not (prime := self._memory.primes.get(terms)):
            prime = self._memory.primes[terms] = Prime(self.ring, terms)
            self._memory.size += (len(poly) + 4) * (self.ring.ngens + _OVERHEAD)
        return prime

    def _recalled(self, key: tuple[Any, ...], work: Callable[[], T]) -> T:
        """Work that is spared is still charged, so that nothing depends on what was checked earlier."""
        before, key = self._work, (self.ring.ngens, *key)
        if found := self._memory.results.get(key):
            self._charge(found[1])
        else:
            self._memory.results[key] = found = work(), self._work - before
            self._memory.size += len(key) * 2 * _OVERHEAD
        return cast(T, found[0])

    def _charge(self, products: int) -> None:
        self._work += products
        if self._work > MOST_PRODUCTS:
            raise TooCostly("the polynomials are too long")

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

    def _multiplied(self, poly: Polynomial, powers: Mapping[Prime, int]) -> Polynomial:
        for prime in sorted(powers, key=lambda prime: len(prime.poly)):
            for _ in range(powers[prime]):
                self.hints.tick()
                self._charge(len(poly) * len(prime.poly))
                poly = poly * prime.poly
        return poly

    def expanded(self, value: Product) -> Polynomial:
        """Of a product without a denominator."""
        if value.constant == 1 and list(value.powers.values()) == [1]:
            return next(iter(value.powers)).poly
        return self._sum([value])

    def _sum(self, values: list[Product]) -> Polynomial:
        """Of products without denominators. As in Horner's rule, a shared factor is multiplied in once."""
        parts = []
        while len(values) > 2:
            longer = [prime for value in values for prime in value.powers if prime.variable is None]
            if len(set(longer)) == len(longer):
                break
            shared = max(dict.fromkeys(longer), key=lambda prime: (longer.count(prime) - 1) * len(prime.poly))
            inner = [value.times(Product(1, {shared: -1})) for value in values if shared in value.powers]
            parts.append(self._multiplied(self._sum(inner), {shared: 1}))
            values = [value for value in values if shared not in value.powers]
        for constant, powers in values:
            monomial, others = [0] * self.ring.ngens, {}
            for prime, k in powers.items():
                if prime.variable is None:
                    others[prime] = k
                else:
                    monomial[prime.variable] = k
            part = {tuple(monomial): int(constant)}
            parts.append(self._multiplied(self.ring.dtype(part), others) if others else part)
        terms = self.ring.dtype(parts.pop())
        for part in parts:
            for exponents, c in part.items():
                terms[exponents] = terms.get(exponents, 0) + c
        terms.strip_zero()
        return terms

    def total(self, values: Sequence[Product]) -> Product:
        values = [value for value in values if value.constant]
        if len(values) < 2:
            return values[0] if values else number(0)
        key = tuple([(value.constant, *value.powers.items()) for value in values])
        common, rest = self._recalled(key, lambda: self._with_common_factor(values))
        return common.times(self.split(rest) if min(common.powers.values(), default=0) < 0 else rest)

    def _with_common_factor(self, values: list[Product]) -> tuple[Product, Product]:
        lowest = dict(values[0].powers)
        for _, powers in values[1:]:
            lowest = {p: k for p in lowest | powers if (k := min(lowest.get(p, 0), powers.get(p, 0)))}
        scale = lcm(*[value.constant.denominator for value in values])
        inverse = Product(scale, {p: -k for p, k in lowest.items()})
        return inverse.power(-1), self.whole(self._sum([value.times(inverse) for value in values]))

    def difference(self, first: Product, second: Product) -> Product:
        return self.total([first, second.scaled(-1)])

    def _learn(self, factorisation: Factorisation) -> None:
        def multiplied_out() -> tuple[Prime, Product]:
            demand(all(k > 0 for _, k in factorisation), "not a factorisation")
            parts = Product(1, number(1).times(*(self.read(p).power(k) for p, k in factorisation)).powers)
            return self.prime(self.expanded(parts)), parts

        whole, parts = self._recalled(("product", *factorisation), multiplied_out)
        self._parts[whole] = parts
        for prime in parts.powers:
            self._parts.setdefault(prime)

    def split(self, value: Product) -> Product:
        """Factored, as far as the hints go."""
        known = self._parts
        for prime in value.powers:
            if prime.variable is None and prime not in known:
                if factorisation := self.hints.factors(prime):
                    self._learn(factorisation)
                known.setdefault(prime, None)
        if not any(map(known.get, value.powers)):
            return value
        parts = ((known.get(p) or Product(1, {p: 1})).power(k) for p, k in value.powers.items())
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
            terms = reversed(value.poly.items())
            self._trees[value] = add(
                *(mul(c, *(self.nodes[s] ** m[s] for s in value.degrees if m[s])) for m, c in terms)
            )
        return self._trees[value]
