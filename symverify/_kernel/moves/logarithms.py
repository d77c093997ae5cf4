"""Compares two products of powers through their logarithms."""

from __future__ import annotations

from dataclasses import dataclass

from symverify._kernel.algebra.constraints import to_formula
from symverify._kernel.algebra.polynomials import NEGATIVE, POSITIVE, Factor, Poly, coefficients
from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Move, require
from symverify._language.tree import Node, call, conj


def positive_sides(system: System, factor: Factor) -> tuple[Poly, Poly] | None:
    """Positive a and b, each with its own product of exponentials, such that factor = a - b."""
    groups = [factor.poly]
    for slot in system.generators:
        if system.ring.variables[slot].kind == "exp" and slot in factor.degrees:
            power = system.ring.variable(slot)
            groups = [
                c * power**k for g in groups for k, c in enumerate(coefficients(g, slot)) if not c.is_zero()
            ]
    signed = {system.signs.of(group): group for group in groups} if len(groups) == 2 else {}
    return (signed[POSITIVE], -signed[NEGATIVE]) if signed.keys() == {POSITIVE, NEGATIVE} else None


@dataclass(frozen=True)
class Logarithms(Move):
    """For positive a and b, a - b has the sign of log(a) - log(b)."""

    factors: tuple[Factor, ...]

    def _cases(self, system: System) -> list[System]:
        alike: dict[Factor, Node] = {}
        for factor in self.factors:
            sides = positive_sides(system, factor)
            require(sides, "not a difference of positive terms")
            first, second = (call("log", system.ring.node(side)) for side in sides or ())
            alike[factor] = first - second
        formula = conj(*(to_formula(constraint, system.ring, alike) for constraint in system.constraints))
        return [System.of(formula, system.taken, system.solved)]
