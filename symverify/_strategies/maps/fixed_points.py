"""The stability of a fixed point: the multipliers first, then the centre manifold."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from symverify._context import Context
from symverify._kernel.algebra.terms import degree
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ONE, ZERO, mul
from symverify._strategies.cases import applicable, first
from symverify._strategies.local import stability
from symverify._strategies.local.germs import or_at_samples, where
from symverify._strategies.local.normal_forms import centre_manifolds, leading_terms
from symverify._strategies.local.unfoldings import charts, critical_parts, located
from symverify._theorems.local.centre_manifold import (
    ReducedFlow,
    no_simple_zero,
    odd_order,
    repels_beyond_a_wall,
    repels_in_the_domain,
)
from symverify._theorems.local.germs import AtRest
from symverify._theorems.local.linearisation import (
    eigenvalue_type,
    linear_part,
    linearly_stable,
    linearly_unstable,
    undamped,
)
from symverify._theorems.local.stability import incompatible, not_at_rest
from symverify._theorems.logic import all_cases
from symverify._theorems.maps.fixed_points import cubic_term, keeps_area, like_its_steps, never_farther
from symverify._theorems.propositions import AboutEquilibrium, Bifurcation, EigenvalueType, SaddleNode, State

Facts = Iterator[Fact | None]


def facts(context: Context, goal: AboutEquilibrium) -> Facts:
    if isinstance(goal, EigenvalueType):
        yield eigenvalue_type(context, goal)
        return
    if not context.problem.place.selects:
        yield not_at_rest(context, goal)
    if isinstance(goal, SaddleNode):
        yield no_simple_zero(context, goal.point)
        steps = replace(goal, flow=context.flow.displacement)
        found = filter(None, stability.facts(context.on(steps.flow), steps))
        yield from applicable(context, (like_its_steps(context, goal, fact) for fact in found))
        return
    yield from stability_facts(context, goal)


def stability_facts(context: Context, goal: AboutEquilibrium) -> Iterator[Fact]:
    """For or against the goal, where the point is fixed."""
    context = context.assuming(context.flow.is_equilibrium(goal.point))
    for fact in filter(None, behaviours(context, goal.point)):
        if bearing := fact if fact.proposition in (goal, ~goal) else incompatible(context, goal, fact):
            yield bearing


def behaviours(context: Context, point: State) -> Facts:
    linear = linear_part(context, point)
    for fact in filter(None, (linearly_stable(context, linear), linearly_unstable(context, linear))):
        yield fact
        # Without conditions it spares the claim a quantifier over the fixed points.
        yield all_cases(context, fact.proposition, [fact]) if point == context.flow.state else None
    yield undamped(context, linear)
    areas = (keeps_area(context, point, density) for density in (ONE, 1 / mul(*context.flow.state)))
    yield first(applicable(context, areas))
    if all(degree(f, context.flow.variables) in (0, 1) for f in context.flow.field):
        yield never_farther(context, point)
    steps = context.on(context.flow.displacement)
    for rest in located(context, point):
        for regular in where(steps, rest, rest.proposition.germ.analytic):
            for reduced in centre_manifolds(steps, regular):
                yield from leading_terms(steps, reduced, partial(_at_one, context))
            for kind in ("flip", "neimark-sacker")[: len(point)]:
                event = Bifurcation(context.flow, point, "", kind)
                for critical in critical_parts(steps, regular, event):
                    yield from _by_cubic_term(steps, critical, event)


def _at_one(context: Context, reduced: Fact[ReducedFlow]) -> Facts:
    known = reduced.proposition
    theorems = (odd_order,) if known.order % 2 else (repels_beyond_a_wall, repels_in_the_domain)
    for side, theorem in product((1, -1), theorems) if known.leading is not ZERO else ():
        yield theorem(context, reduced, side)


@or_at_samples
def _by_cubic_term(steps: Context, critical: Fact[AtRest], event: Bifurcation) -> Facts:
    context = steps.on(event.flow)
    for j, side in product(charts(steps, critical, event), (-1, 1)):
        yield from applicable(context, [cubic_term(context, critical, event.type, j, side)])
