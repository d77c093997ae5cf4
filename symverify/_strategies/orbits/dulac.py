"""Dulac factors: a given one, and guessed ones."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, product

from symverify._context import Context
from symverify._guesses.dulac_factors import dulac_factors
from symverify._kernel.verdicts.facts import Fact, Premise
from symverify._language.tree import FALSE, ONE, Node, compare, conj, negate
from symverify._strategies import budgets
from symverify._strategies.cases import by_cases, first
from symverify._strategies.orbits.confinement import interior
from symverify._theorems.faces import Face, faces_of, without_repeats
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.orbits.dulac import (
    OneSign,
    Powers,
    bendixson_dulac,
    changes_sign,
    convex_hull,
    divergence_of,
    dulac_by_definition,
    dulac_function,
    kinks,
    one_sign,
    sign_part,
    vanishes,
)
from symverify._theorems.propositions import DulacFunction, State


def facts(context: Context, goal: DulacFunction) -> Iterator[Fact | None]:
    region, factor = goal.region, goal.factor
    cuts = kinks(goal.flow, divergence_of(context.holds, goal)[0])[: budgets.KINKS_OF_A_DIVERGENCE]
    flat = vanishes(context, region, factor, cuts)
    faults = [changes_sign(context, region, factor), flat]
    yield from (fault for fault in faults if fault and context.possible(fault.when))
    yield from by_cases(
        context,
        True,
        lambda case: dulac_function(case, region, factor, _sign(case)),
        flat.when if flat else FALSE,
    )
    yield from faults
    yield dulac_by_definition(context, region, factor, budgets.ORDER_OF_A_DIVERGENCE)


def by_dulac(context: Context, region: Node, point: State | None = None) -> Fact[CycleCount] | None:
    """`point` is an equilibrium at which the divergence may have to be stationary."""
    flow = context.flow
    signs = (Face(x, relation) for x in flow.state if x.name in region.free for relation in (">", ">="))
    implied = without_repeats(face for face in signs if context.holds(face.formula, region))
    within = interior(
        context, region, tuple(face for face in implied if face not in faces_of(region, flow)[0])
    )
    convex = convex_hull(context.holds, within.proposition)
    if not context.holds(flow.smooth, convex, main=True):
        return None
    hinted: list[tuple[Node, Powers]] = [(hint, []) for hint in [context.hint("dulac")] if hint]
    factors = chain(hinted, ((ONE, powers) for powers in dulac_factors(context, convex, point)))
    return first(
        bendixson_dulac(context, within, function, powers, _sign(context)) for function, powers in factors
    )


def _sign(context: Context) -> Premise:
    def show(wanted: OneSign) -> Fact | None:
        value, where = wanted.value, wanted.region
        for shown, side in product(dict.fromkeys((value, sign_part(context.flow, value))), ("<=", ">=")):
            sign = compare(shown, side)
            if not context.possible(conj(where, negate(sign))) and context.holds(sign, where, main=True):
                return one_sign(context, value, where, shown, side, budgets.ORDER_OF_A_DIVERGENCE)
        return None

    return show
