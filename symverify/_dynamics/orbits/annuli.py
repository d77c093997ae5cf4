"""Dulac's criterion on a convex set with one hole."""

from __future__ import annotations

from fractions import Fraction
from itertools import islice

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.orbits.confinement import interior
from symverify._dynamics.orbits.conserved import trace
from symverify._dynamics.terms import tidy
from symverify._kernel.logic.formulas import same
from symverify._language.tree import ZERO, Node, add, compare, conj, negate
from symverify._results import Step
from symverify._search.rest_points import equilibria

_POWERS = (-1, -2, Fraction(-3, 2), -3)


def one_cycle_around(context: Context, region: Node, stable: bool = True) -> Step | None:
    """With V the squared distance from an equilibrium, div(V^k*f) keeps a strict sign off that point.

    By Green's theorem each periodic orbit surrounds the point, and no two bound an annulus. Along one,
    div f has the integral of div f + k*V'/V, whose sign makes the orbit hyperbolic.
    """
    flow, part = context.flow, interior(context, region)
    if not context.holds(flow.smooth, part.hull):
        return None
    for point in dict.fromkeys(((ZERO, ZERO), *islice(equilibria(context), 2))):
        if not context.holds(flow.holds_at(flow.rests, point)):
            continue
        square = add(*((x - c) ** 2 for x, c in zip(flow.state, point, strict=True)))
        punctured = conj(part.hull, negate(same(flow.state, point)))
        for k in _POWERS:
            sign = compare(tidy(trace(context) * square + k * context.lie(square)), "<" if stable else ">")
            if context.holds(sign, punctured):
                says = f"There is at most one periodic orbit, and it is {'stable' if stable else 'unstable'}."
                factor = Step(
                    "Dulac factor", "The divergence keeps its sign off an equilibrium, with", square**k
                )
                return theorem("Dulac's criterion on an annulus", says, *part.steps, factor)
    return None
