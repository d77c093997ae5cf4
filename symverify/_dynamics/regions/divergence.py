"""The sign of a divergence, and whether it vanishes on an open set."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import combinations_with_replacement, product

from symverify._dynamics.context import Context
from symverify._dynamics.terms import Terms, degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import every, some
from symverify._kernel.logic.relax import replace
from symverify._language.tree import FALSE, Node, compare, conj, disj, mul, negate, num, walk
from symverify._results import Step

_HIGHEST_ORDER, _MOST_KINKS = 3, 3


def keeps_one_sign(context: Context, value: Node, where: Node) -> Step | None:
    """Which sign it is may depend on the symbols. The value is presumed to be defined there."""
    terms = Terms(context.flow.variables, value)
    top, bottom = terms.of(value)
    moving = mul(*(f for poly in (top, bottom) for f, k in terms.factors(poly) if k % 2 and context.moves(f)))
    for shown in dict.fromkeys((value, moving)):
        sides = [
            side for side in ("<=", ">=") if not context.possible(conj(where, negate(compare(shown, side))))
        ]
        for side in sides:
            if step := context.prove(compare(shown, side), where, "The divergence keeps one sign:"):
                return step
    return None


def nowhere_flat(context: Context, value: Node, where: Node) -> Node:
    """In the symbols: true only if the value, defined where `where` is true, is zero on no open set there."""
    variables = context.flow.variables
    terms = Terms(variables, value)
    top = terms.of(value).top
    conditions = [FALSE] if top.is_zero() else []
    for factor, _ in terms.factors(top):
        if degree(factor, variables) is not None:
            conditions.append(disj(*(compare(c, "!=") for c in _coefficients(context, factor))))
        else:
            zero = conj(where, compare(factor, "="))
            slopes = disj(*(compare(d, "!=") for d in _derivatives(context, factor)))
            # The kinks lie on curves, which hold no open set.
            kinks = [g for g in _kinks(context, factor) if context.holds(nowhere_flat(context, g, where))]
            smooth_there = conj(context.smooth(factor), slopes)
            conditions.append(every(variables, zero, disj(smooth_there, *(compare(g, "=") for g in kinks))))
    return conj(*conditions)


def somewhere_flat(context: Context, value: Node, where: Node, analytic: Node) -> Node:
    """In the symbols: true only if the value is zero on an open set in which `where` is true.

    `analytic` is an open condition under which the value is what it stands for.
    """
    variables = context.flow.variables
    kinks = _kinks(context, value)[:_MOST_KINKS]
    found = []
    for signs in product((1, -1), repeat=len(kinks)):
        sided = list(zip(kinks, signs, strict=True))
        piece = replace(
            tidy(value),
            {Node(op, (g,)): v for g, side in sided for op, v in (("abs", side * g), ("sign", num(side)))},
        )
        vanishes = conj(*(compare(c, "=") for c in _coefficients(context, piece)))
        there = conj(inner(where, variables), analytic, *(compare(s * g, ">") for g, s in sided))
        found.append(conj(vanishes, some(variables, there)))
    return disj(*found)


def _coefficients(context: Context, value: Node) -> list[Node]:
    terms = Terms(context.flow.variables, value, smooth_in=context.flow.variables)
    return [terms.node(c) for c in terms.monomials(terms.of(value).top).values()]


def _kinks(context: Context, value: Node) -> list[Node]:
    parts = (part.args[0] for part in walk(tidy(value)) if part.op in ("abs", "sign") and context.moves(part))
    return list(dict.fromkeys(parts))


def _derivatives(context: Context, value: Node) -> Iterator[Node]:
    for order in range(1, _HIGHEST_ORDER + 1):
        for names in combinations_with_replacement(context.flow.variables, order):
            yield reduce(formal, names, value)
