"""Polynomial rings in symbols and in generators that stand for radicals, exponentials and the like."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import prod
from typing import Any

from symverify._kernel.algebra.factoring import factorisation, key_of
from symverify._kernel.algebra.polynomials import ANY, Factor, Poly, Profile, Quotient, sparse_terms
from symverify._kernel.audit import beyond_audit
from symverify._kernel.enclosures.balls import fraction
from symverify._kernel.library import fmpq_mpoly_ctx
from symverify._language.tree import Node, add, mul, num, sym

_REMEMBERED_LAYOUTS = 64


class Outgrown(Exception):
    """The ring has to be built again: it is full, or a generator was chosen too coarse."""


@dataclass(frozen=True)
class Generator:
    """A variable of the ring. `node` is what it stands for."""

    kind: str  # symbol, radical, abs, sign, exp, log, sin, cos, atan, algebraic or opaque
    node: Node
    signs: int = ANY
    argument: Any = None  # a Quotient; a Factor for radical, abs, sign and log
    relation: Poly | None = None  # monic in this variable, over the earlier ones, and always zero
    index: int = 1  # of a radical


class Ring:
    """Generators take the slots before the symbols, latest first, so that division reduces by relations."""

    @beyond_audit
    def __init__(self, symbols: Iterable[str], spare: int = 0) -> None:
        self._context, slots, variables, self.rational, self.relations = _layout(
            tuple(sorted(symbols)), spare
        )
        self.slots, self.variables = dict(slots), dict(variables)
        self.generators: list[int] = []
        self.one = self._context.constant(1)
        self.size: int = self._context.nvars()
        self._free = spare
        self._factors: dict[Hashable, Factor] = {}
        self._nodes: dict[Factor, Node] = {}
        self._symbols: dict[Factor, frozenset[str]] = {}

    def variable(self, slot: int) -> Poly:
        return self._context.gen(slot)

    def whole(self, poly: Poly) -> Quotient:
        return Quotient(poly, self.one)

    def reserve(self) -> int:
        if not self._free:
            raise Outgrown
        self._free -= 1
        return self._free

    def declare(self, slot: int, generator: Generator) -> Poly:
        self.variables[slot] = generator
        self.generators.append(slot)
        return self.variable(slot)

    def reduced(self, poly: Poly) -> Poly:
        """The same value, with each generator's degree below that of its relation."""
        for slot in reversed(self.generators):
            if (relation := self.variables[slot].relation) is not None:
                poly = poly % relation
        return poly

    def norm(self, poly: Poly, affordable: Callable[[Poly, Poly], bool]) -> Poly:
        """The product of its conjugates, which vanishes wherever it does.

        A generator stays in it if it has no relation, or the resultant with that is not `affordable`.
        """
        for slot in reversed(self.generators):
            relation = self.variables[slot].relation
            if relation is not None and poly.degrees()[slot] > 0 and affordable(poly, relation):
                poly = poly.resultant(relation, slot)
        return poly

    def factor(self, poly: Poly) -> tuple[Any, list[tuple[Factor, int]]]:
        """A rational constant and the powers of factors whose product is `poly`."""
        if len(poly) < 2 and poly.is_constant():
            return (0 if poly.is_zero() else poly.leading_coefficient()), []
        constant, parts = factorisation(poly)
        return constant, self.powers(parts)

    def powers(self, parts: Iterable[tuple[Profile, int]]) -> list[tuple[Factor, int]]:
        return [(self._factors.get(part.key) or self._interned(part), power) for part, power in parts]

    def intern(self, poly: Poly) -> Factor:
        return self._factors.get(key := key_of(poly)) or self._interned(Profile(poly, key))

    def _interned(self, profile: Profile) -> Factor:
        if (factor := self._factors.get(profile.key)) is None:
            factor = self._factors[profile.key] = Factor(profile, len(self._factors))
        return factor

    def node(self, value: Factor | Quotient | Poly) -> Node:
        """Back to a tree."""
        if isinstance(value, Quotient):
            return self.node(value.top) / self.node(value.bottom)
        if not isinstance(value, Factor):
            return self._sum(sparse_terms(value))
        if value not in self._nodes:
            trees, meanings = value.profile.trees, tuple([self.variables[s].node for s in value.degrees])
            self._nodes[value] = trees.get(meanings) or trees.setdefault(meanings, self._sum(value.terms))
        return self._nodes[value]

    def factored_node(self, value: Quotient) -> Node:
        (above, top), (below, bottom) = self.factor(value.top), self.factor(value.bottom)
        if not above:
            return num(0)
        constant = fraction(above / below)
        numerator = mul(abs(constant.numerator), *(self.node(f) ** power for f, power in top))
        quotient = numerator / mul(constant.denominator, *(self.node(f) ** power for f, power in bottom))
        return -quotient if constant < 0 else quotient

    def _sum(self, terms: Sequence[tuple[Any, tuple[tuple[int, int], ...]]]) -> Node:
        used = {pair for _, powers in terms for pair in powers}
        node = {(slot, power): self.variables[slot].node ** power for slot, power in used}.__getitem__
        return add(*[mul(int(c.p) if c.q == 1 else fraction(c), *map(node, powers)) for c, powers in terms])

    def by_monomials(self, poly: Poly) -> dict[tuple[tuple[int, int], ...], Poly]:
        """The coefficient, in constant generators, of each product of the other variables."""
        parts: dict[tuple[tuple[int, int], ...], Poly] = {}
        for coefficient, powers in sparse_terms(poly):
            moving = tuple(pair for pair in powers if self.variables[pair[0]].node.free)
            fixed = (self.variable(slot) ** k for slot, k in powers if (slot, k) not in moving)
            parts[moving] = parts.get(moving, 0) + prod(fixed, start=self.one * coefficient)
        return parts

    def symbols_of(self, factor: Factor) -> frozenset[str]:
        if factor not in self._symbols:
            self._symbols[factor] = frozenset().union(*(self.variables[s].node.free for s in factor.degrees))
        return self._symbols[factor]


@lru_cache(maxsize=_REMEMBERED_LAYOUTS)
def _layout(
    names: tuple[str, ...], spare: int
) -> tuple[Any, dict[str, int], dict[int, Generator], dict[Node, Quotient], dict[Node, Any]]:
    """The questions about one model each have a ring of their own, but share its rational functions,
    and the factors of the relations between them.
    """
    slots = {name: slot for slot, name in enumerate(names, spare)}
    variables = {slot: Generator("symbol", sym(name)) for name, slot in slots.items()}
    return fmpq_mpoly_ctx.get(("x", max(1, spare + len(names))), "lex"), slots, variables, {}, {}
