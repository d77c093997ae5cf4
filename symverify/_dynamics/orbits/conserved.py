"""Planar flows with an integrating factor, and so with a first integral."""

from __future__ import annotations

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.terms import is_zero, tidy
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import defined
from symverify._language.tree import ZERO, Node, add, compare, conj, mul
from symverify._results import Step
from symverify._search.integrating_factors import integrating_factor


def trace(context: Context) -> Node:
    flow = context.flow
    return tidy(add(*(formal(f, x) for x, f in zip(flow.variables, flow.field, strict=True))))


def determinant(context: Context) -> Node:
    (a, b), (c, d) = ([formal(f, x) for x in context.flow.variables] for f in context.flow.field)
    return tidy(a * d - b * c)


@remembered
def first_integral(context: Context, convex: Node) -> Step | None:
    """On the convex set, B*(f dy - g dx) is closed for an analytic B > 0, so it is some dH.

    H is analytic, constant along solutions, and has critical points only at equilibria.
    """
    flow = context.flow

    def usable(base: Node) -> bool:
        return context.holds(conj(compare(base, "!="), context.smooth(base)), convex)

    if not context.holds(flow.smooth, convex):
        return None
    powers = [] if is_zero(trace(context)) else integrating_factor(flow, usable)
    if powers is None or any(context.moves(k) or not usable(base) for base, k in powers):
        return None
    rate = add(trace(context), *(k * context.lie(base) / base for base, k in powers))
    if not (is_zero(simplified(rate)) and context.holds(defined(*(k for _, k in powers)))):
        return None
    factor = mul(*(base**k for base, k in powers if k is not ZERO))
    return theorem(
        "first integral", "The flow has a first integral, by the integrating factor", formula=factor
    )
