"""Rational algebra that takes every other operation as an unknown, so it keeps values and domains."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from math import floor
from typing import NamedTuple

from symverify._kernel.algebra.lifting import Lifter, is_too_long
from symverify._kernel.algebra.polynomials import Poly, Quotient, ideal_of
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.audit import cached, calculation
from symverify._kernel.logic.formulas import own_condition, subterms
from symverify._language.tree import ONE, ZERO, Node, add, is_integer, mul, num, rebuild, substitute, sym

Monomial = tuple[int, ...]  # the exponents of `Terms.moving`
_BASIS_LIMITS = (16, 120, 400)  # polynomials, terms and bits of a Gröbner basis


class Terms:
    """A ring for the given expressions. `moving` lists its unknowns that depend on the `variables`.

    In a power that depends on `smooth_in`, x^(a + 1) is x*x^a: where it is smooth, its base is positive.
    ZeroDivisionError means that an expression is nowhere defined.
    """

    def __init__(self, variables: Collection[str], *nodes: Node, smooth_in: Collection[str] = ()) -> None:
        self._smooth_in = smooth_in
        self._names: dict[Node, Node] = {}
        self._hidden: dict[Node, Node] = {}
        self.ring = Ring(frozenset(variables).union(*(self._hide(node).free for node in nodes)))
        self._lifter = Lifter(self.ring, {})
        self._parts = {name.name: part for part, name in self._names.items()}
        self.slots = {self._parts.get(name, sym(name)): slot for name, slot in self.ring.slots.items()}
        self.moving = [*map(sym, variables)]
        self.moving += [p for p in self._names if p in self.slots and not p.free.isdisjoint(variables)]

    def _hide(self, node: Node) -> Node:
        if node not in self._hidden:
            self._hidden[node] = self._rational(node)
        return self._hidden[node]

    def _rational(self, node: Node) -> Node:
        if node.op in ("num", "sym"):
            return node
        if node.op == "guard":
            return self._hide(node.args[0])
        if node.op in ("add", "neg", "mul", "div"):
            return rebuild(node, map(self._hide, node.args))
        if node.op == "pow" and is_integer(node.args[1]):
            return self._whole_power(*node.args)
        if not node.free.isdisjoint(self._smooth_in) and (power := as_power(node)):
            base, exponent = power
            last = exponent.args[-1] if exponent.op == "add" else exponent
            whole = floor(last.value) if last.op == "num" else 0
            return self._name(base ** (exponent - whole)) * self._whole_power(base, num(whole))
        return self._name(node)

    def _whole_power(self, base: Node, exponent: Node) -> Node:
        power = self._hide(base) ** exponent
        return self._name(base**exponent) if is_too_long(power) else power

    def _name(self, part: Node) -> Node:
        return self._names.setdefault(part, sym(f"#{len(self._names)}"))

    def of(self, node: Node) -> Quotient:
        return self._lifter.lift(self._hide(node))

    def node(self, value: Quotient | Poly) -> Node:
        """Back to a tree, factored."""
        whole = value if isinstance(value, Quotient) else self.ring.whole(value)
        return substitute(self.ring.factored_node(whole), self._parts)

    def factors(self, poly: Poly) -> list[tuple[Node, int]]:
        """Without the rational constant."""
        return [(substitute(self.ring.node(f), self._parts), k) for f, k in self.ring.factor(poly)[1]]

    def monomials(self, poly: Poly) -> dict[Monomial, Poly]:
        """The coefficients, which do not depend on the variables."""
        slots = [self.slots[part] for part in self.moving]
        groups: dict[Monomial, dict[Monomial, object]] = {}
        for exponents, coefficient in poly.terms():
            rest = tuple(0 if slot in slots else int(k) for slot, k in enumerate(exponents))
            groups.setdefault(tuple(int(exponents[slot]) for slot in slots), {})[rest] = coefficient
        return {monomial: poly.context().from_dict(terms) for monomial, terms in groups.items()}

    def at_zero(self, poly: Poly, part: Node) -> Poly:
        return poly.subs({self.slots[part]: 0})


def as_power(node: Node) -> tuple[Node, Node] | None:
    """The base and exponent of a root, or of a power that may not be whole."""
    if node.op == "sqrt":
        return node.args[0], num(1) / 2
    return (node.args[0], node.args[1]) if node.op == "pow" and not is_integer(node.args[1]) else None


@calculation
@cached
def tidy(node: Node, *, smooth_in: Collection[str] = ()) -> Node:
    """Factored; it is defined, and the same, wherever `node` is defined."""
    terms = Terms((), node, smooth_in=smooth_in)
    try:
        return terms.node(terms.of(node))
    except ZeroDivisionError:
        return node


@calculation
@cached
def split_fraction(node: Node) -> tuple[Node, Node]:
    """The numerator and the denominator, which is not zero where `node` is defined."""
    terms = Terms((), node)
    try:
        top, bottom = terms.of(node)
    except ZeroDivisionError:
        return node, num(1)
    return terms.node(top), terms.node(bottom)


Factors = list[tuple[Node, int]]


@calculation
def factored(node: Node) -> tuple[Factors, Factors] | None:
    """The factors of the numerator and of the denominator, without constants; None if it is zero."""
    terms = Terms((), node)
    top, bottom = terms.of(node)
    return None if top.is_zero() else (terms.factors(top), terms.factors(bottom))


def factors_of(node: Node) -> Factors:
    """Those of the numerator, with their powers."""
    return (factored(node) or ([], []))[0]


def distinct_factors(node: Node) -> Node:
    """It has the zeros of `node`, where that is defined, but none of them repeated."""
    return mul(*(factor for factor, _ in found[0])) if (found := factored(node)) else ZERO


def is_zero(node: Node) -> bool:
    return tidy(node) is ZERO


class ByMonomials(NamedTuple):
    """A quotient of polynomials in `moving`: the variables, and then the functions of them that occur."""

    moving: list[Node]
    top: dict[Monomial, Node]
    bottom: dict[Monomial, Node]
    divisor: Node  # `bottom` as a whole


@calculation
def by_monomials(node: Node, variables: Sequence[str], smooth_in: Collection[str] = ()) -> ByMonomials:
    terms = Terms(variables, node, smooth_in=smooth_in)
    value = terms.of(node)
    top, bottom = ({m: terms.node(c) for m, c in terms.monomials(poly).items()} for poly in value)
    return ByMonomials(terms.moving, top, bottom, terms.node(value.bottom))


def degree(node: Node, variables: Collection[str]) -> int | None:
    """The total degree of a polynomial in the variables; None for any other function, even x^2/x."""
    if any(not own_condition(part).free.isdisjoint(variables) for part in subterms(node)):
        return None
    return total_degree(node, tuple(variables))


@calculation
@cached
def total_degree(node: Node, variables: Sequence[str]) -> int | None:
    terms = Terms(variables, node)
    try:
        top, bottom = terms.of(node)
    except ZeroDivisionError:
        return None
    if len(terms.moving) > len(variables) or any(map(any, terms.monomials(bottom))):
        return None
    return max(map(sum, terms.monomials(top)), default=0)


@calculation
def modulo(node: Node, divisor: Node, vanishing: Sequence[Node] = ()) -> Node:
    """`node` less multiples of the divisor and of those parts, which are defined wherever both are."""
    terms = Terms((), node, divisor)
    try:
        top, bottom = terms.of(node)
        for part in vanishing:
            top = terms.at_zero(top, part) if part in terms.slots else top
        return terms.node(Quotient.of(top % terms.of(divisor).top, bottom))
    except ZeroDivisionError:
        return node


@calculation
def in_ideal(member: Node, generators: Sequence[Node]) -> bool:
    """True only if it is, up to denominators."""
    terms = Terms((), member, *generators)
    try:
        top, *tops = (terms.of(node).top for node in (member, *generators))
    except ZeroDivisionError:
        return False
    tops = [poly for poly in tops if not poly.is_zero()]
    if top.is_zero() or any((top % poly).is_zero() for poly in tops):
        return True
    is_small = len(tops) > 1 and max(map(len, (top, *tops))) <= _BASIS_LIMITS[1]
    return is_small and ideal_of(tops, _BASIS_LIMITS)(top)


def per_capita(f: Node, x: str) -> Node | None:
    """F with f = x*F, if x is a factor of each term as written. Where x > 0 it is defined just where f is."""
    match f.op, f.args:
        case "sym", _ if f.name == x:
            return ONE
        case "pow", (base, exponent) if base is sym(x):
            return base ** (exponent - 1)
        case "pow", (base, exponent) if is_integer(exponent) and exponent.value > 0:
            return (part := per_capita(base, x)) and part * base ** (exponent - 1)
        case "neg", (inner,):
            return (part := per_capita(inner, x)) and -part
        case "div", (top, bottom):
            return (part := per_capita(top, x)) and part / bottom
        case "add", terms:
            parts = [part for term in terms if (part := per_capita(term, x))]
            return add(*parts) if len(parts) == len(terms) else None
        case "mul", factors:
            for i, factor in enumerate(factors):
                if part := per_capita(factor, x):
                    return mul(*factors[:i], part, *factors[i + 1 :])
    return None


def common_denominator(*nodes: Node) -> Node:
    found = ONE
    for node in nodes:
        found = tidy(found * split_fraction(node * found)[1])
    return found
