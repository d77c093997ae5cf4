"""Moves for identities that the normal form misses, because its generators are not independent."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import prod

from symverify._kernel import budgets
from symverify._kernel.algebra.constants import Truth, truth
from symverify._kernel.algebra.constraints import Literal, join
from symverify._kernel.algebra.polynomials import NULL, Factor, Poly, Quotient
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.algebra.system import System
from symverify._kernel.logic.formulas import subterms
from symverify._kernel.logic.relax import replace
from symverify._kernel.moves.basic import Move, require
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, mul


def is_null(ring: Ring, poly: Poly) -> bool:
    """True only if it is zero: by the relations, and because its constant coefficients are."""
    parts = ring.by_monomials(ring.reduced(poly)).values()
    return all(truth(compare(ring.node(part), "=")) is Truth.TRUE for part in parts)


def _require_values(system: System, slots: set[int]) -> None:
    """They have values at every solution: they occur outside the disjunctions, or are total."""
    variables = system.ring.variables
    present = (
        variables[slot].node for literal in system.literals for f in literal.factors for slot in f.degrees
    )
    partial = {variables[slot].node for slot in slots if not variables[slot].node.total}
    require(not system.abstract and partial <= set(subterms(*present)), "a function may be undefined")


@dataclass(frozen=True, eq=False)
class Cofactor(Move):
    """A product is zero, so one of its two factors is. The second is 1, or conjugates of the first."""

    factor: Factor
    other: Poly

    def _cases(self, system: System) -> list[System]:
        ring = system.ring
        _require_values(system, {*self.factor.degrees, *ring.intern(self.other).degrees})
        require(is_null(ring, self.factor.poly * self.other), "the product is not zero")
        either = join("or", (Literal((self.factor,), NULL), system.condition(self.other, NULL)))
        return [system.replacing([*system.constraints, either])]


@dataclass(frozen=True)
class Dependence(Move):
    """Writes the first of some logarithms, exponentials or cosines in terms of the others.

    The weighted sum of the logarithms is zero; of the others, the weighted sum of the arguments.
    """

    weights: tuple[tuple[int, int], ...]  # (slot, weight)

    def values(self, system: System) -> dict[Node, Node]:
        ring = system.ring
        slots = {slot for slot, _ in self.weights}
        require(
            slots and len(slots) == len(self.weights) and slots <= set(ring.generators), "no such functions"
        )
        require(
            all(0 < abs(n) <= budgets.DEPENDENCE_WEIGHT for _, n in self.weights), "the weights are not small"
        )
        _require_values(system, slots)
        terms = [(ring.variables[slot], n) for slot, n in self.weights]
        (first, scale), *others = terms
        require(all(g.kind == first.kind for g, _ in others), "different functions")
        shares = [(g.node, Fraction(-n, scale)) for g, n in others]
        if first.kind == "log":  # of absolute values, hence the squares
            sides = [
                prod((g.argument.poly ** (2 * abs(n)) for g, n in terms if n * side > 0), start=ring.one)
                for side in (1, -1)
            ]
            require(is_null(ring, sides[0] - sides[1]), "the product of the arguments is not 1")
            return {first.node: add(*(share * node for node, share in shares))}
        require(first.kind in ("exp", "cos") and abs(scale) == 1, "no addition formula applies")
        total = reduce(Quotient.plus, (g.argument.scaled(n) for g, n in terms))
        require(is_null(ring, total.top), "the arguments do not add up")
        if first.kind == "exp":
            return {first.node: mul(*(node**share for node, share in shares))}
        cos, sin = ONE, ZERO
        for node, share in shares:
            wave = call("sin", *node.args) * (1 if share > 0 else -1)
            for _ in range(abs(int(share))):
                cos, sin = cos * node - sin * wave, sin * node + cos * wave
        return {first.node: cos, call("sin", *first.node.args): sin}

    def _cases(self, system: System) -> list[System]:
        return [System.of(replace(system.formula(), self.values(system)), system.taken, system.solved)]
