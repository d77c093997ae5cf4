"""How near bounded solutions get to the edge of their trap, and where their limit sets lie."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._context import Context, remembered, surely
from symverify._guesses.bounding_functions import totals
from symverify._guesses.levels import limit_levels
from symverify._guesses.rest_points import turning_levels
from symverify._kernel.algebra.terms import Terms, is_zero, tidy
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ONE, Node, compare
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._theorems.faces import Face, Trap, inside, sign_on
from symverify._theorems.regions.continuation import (
    Confined,
    decays_slowly,
    goes_on,
    in_the_closure,
    keeps_from_zero,
)
from symverify._theorems.regions.limit_sets import (
    LimitSet,
    barbalat,
    fluctuation,
    limit_set,
    rises_from_below,
)


def closure_of(context: Context, trap: Trap) -> Fact[Confined]:
    return surely(in_the_closure(context, trap))


@remembered
def reach(context: Context, trap: Trap) -> Fact[Confined]:
    found = closure_of(context, trap)
    if not goes_on(context, trap.closure):
        for g in _positive(context, trap) * 2:
            if not found.proposition.near.is_positive(g):
                rate = tidy(context.flow.lie(g))
                levels = turning_levels(context, g) if g in context.flow.state else ()
                margins = (ONE, rate, tidy(rate / g), None, *(level - g for level in levels))
                found = first(keeps_from_zero(context, found, g, margin) for margin in margins) or found
    return found


def _positive(context: Context, trap: Trap) -> list[Node]:
    """Functions that are positive along the solutions: open faces, and divisors of the field."""
    flow, found = context.flow, [face.g for face in trap.faces if face.relation == ">"]
    terms = Terms(flow.variables, *flow.field)
    for f in flow.field:
        for divisor, _ in terms.factors(terms.of(f).bottom):
            if flow.moves(divisor) and not context.holds(compare(divisor, "!="), trap.closure):
                found += [side * divisor] if (side := sign_on(context.holds, divisor, trap.formula)) else []
    return list(dict.fromkeys(found))


@remembered
def limits_in(context: Context, trap: Trap) -> Fact[LimitSet] | None:
    """What is known at first of the limit sets of bounded solutions, if these last."""
    near = confined = reach(context, trap)
    if not goes_on(context, near.proposition.near.formula):
        for g in _positive(context, trap) * 2:
            if not near.proposition.near.is_positive(g):
                near = decays_slowly(context, near, g) or decays_slowly(context, near, g, True) or near
    return limit_set(context, confined, near)


def at_rest_in_the_limit(context: Context, limits: Fact[LimitSet]) -> Fact[LimitSet]:
    flow = context.flow
    for function in (*flow.state, *totals(context), *filter(None, [context.hint("lyapunov")])):
        if not is_zero(flow.lie(function)):
            limits = barbalat(context, limits, function) or barbalat(context, limits, -function) or limits
    return limits


def narrowed(
    context: Context, limits: Fact[LimitSet], wanted: Sequence[Node] = (), *, guessing: bool = True
) -> Fact[LimitSet]:
    """With as many conditions g >= 0 as follow, for `wanted` and guessed g."""
    factors = [face.g for face in limits.proposition.trap.faces if face.relation == ">"]
    for _ in range(budgets.LIMIT_SET_ROUNDS):
        before = limits
        for g in dict.fromkeys(
            (*wanted, *(limit_levels(context, limits.proposition.faces) if guessing else ()))
        ):
            if context.holds(compare(g, ">="), inside(limits.proposition.faces)):
                continue
            rising = (rises_from_below(context.glancing, limits, g, factor) for factor in factors)
            limits = fluctuation(context.glancing, limits, g) or first(rising) or limits
            if wanted and all(Face(g, ">=") in limits.proposition.faces for g in wanted):
                return limits
        if limits is before:
            break
    return limits
