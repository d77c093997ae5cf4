"""Equilibria that have no formula, in ball arithmetic."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import inf

from symverify._kernel import budgets
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.balls import rational
from symverify._kernel.library import arb, ctx
from symverify._kernel.solutions.isolation import Isolation
from symverify._kernel.verdicts.facts import Hypotheses, theorem
from symverify._language.tree import Node
from symverify._results import say
from symverify._theorems.structure.equilibria import Equilibria


@theorem("Krawczyk", "Neumaier, Interval Methods for Systems of Equations, chapter 5")
def enclosed_equilibria(
    suppose: Hypotheses, flow: Flow, region: Node, guesses: Sequence[Sequence[Fraction]], exhaustive: bool
) -> Equilibria:
    """Each of these boxes holds one equilibrium; and the rest of the region none, if it can be covered."""
    suppose("numbers", all(node.free <= set(flow.variables) for node in (*flow.field, region)))
    with ctx.workprec(budgets.BIFURCATION_BITS):
        found = Isolation(suppose, flow.field, [], flow.variables, region, {})
        for guess in guesses:
            found.include([arb(rational(value)) for value in guess])
        complete = exhaustive and found.complete()
        inside = [root.tight for root in found.roots if found.selects(root)]
        doubtful = sum(found.selects(root) is None for root in found.roots)
        suppose("distinct", all(not all(map(arb.overlaps, *pair)) for pair in combinations(inside, 2)))
    says = say("In ball arithmetic, {} equilibria are enclosed in the region.", len(inside))
    return suppose.so(
        Equilibria(flow, region, len(inside), len(inside) + doubtful if complete else inf), says
    )
