"""Counts of zeros: at samples, by Sturm's theorem, by the shape of the graph, and by the prover."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from symverify._context import Context
from symverify._guesses.eliminations import eliminated
from symverify._guesses.fixed_points import fixed_points
from symverify._guesses.structure.isoclines import coefficients_of
from symverify._guesses.turning_points import likely_zeros
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, is_rational
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import INFINITY, ONE, ZERO, call, compare, conj, num, sym
from symverify._language.unspecified import OP
from symverify._strategies import budgets
from symverify._strategies.cases import first, sides
from symverify._strategies.structure.counts import facts as by_structure
from symverify._theorems.algebra.shapes import Graph, by_logarithm, by_shape, ratio_of_terms
from symverify._theorems.algebra.zero_counts import (
    beside_named_points,
    by_elimination,
    ends_of,
    equilibria_by_definition,
    isolated_zeros,
    many_zeros,
    sturm,
    without,
    zeros_by_definition,
)
from symverify._theorems.orbits.counts import settles
from symverify._theorems.propositions import NO_MODEL, EquilibriumCount, ZeroCount
from symverify._theorems.structure.sign_changes import descartes, rolle

Facts = Iterator[Fact | None]


def facts(context: Context, goal: ZeroCount | EquilibriumCount) -> Facts:
    if isinstance(goal, ZeroCount):
        yield from _zeros(context, goal)
        return
    yield from by_structure(context, goal) if isinstance(goal.flow, Flow) else ()
    yield from _off_the_axes(context, goal) if any(OP in f.ops for f in goal.flow.field) else ()
    yield from _of_equilibria(context, goal)


def _off_the_axes(context: Context, goal: EquilibriumCount) -> Facts:
    """With unspecified functions, each further equilibrium to be told apart costs many lemmas."""
    flow, part = goal.flow, conj(*(compare(x, ">") for x in goal.flow.state))
    there = conj(goal.region, flow.rests)
    guesses = dict.fromkeys(((ZERO,) * len(flow.state), *fixed_points(context)))
    points = tuple(p for p in guesses if ZERO in p and context.holds(flow.holds_at(there, p)))
    for fact in _of_equilibria(context, without(goal, part, len(points))) if points else ():
        if not (found := fact and beside_named_points(context, goal, points, part, fact)) and fact:
            return
        yield found


def _of_equilibria(context: Context, goal: EquilibriumCount) -> Facts:
    if found := eliminated(context, goal):
        zeros, point = found
        cheapest = first(zeros_by_definition(context.on(NO_MODEL), zeros, holds) for holds in (True, False))
        if cheapest and by_elimination(context, goal, zeros, point, cheapest):  # before work on the zeros
            yield from (
                by_elimination(context, goal, zeros, point, fact)
                for fact in _zeros(context.on(NO_MODEL), zeros)
                if fact
            )
            return
    yield equilibria_by_definition(context, goal)


def _zeros(context: Context, goal: ZeroCount) -> Facts:
    yield from _at_samples(context, goal)
    yield from _by_signs(context, goal)
    must_exhibit = context.problem.claim.iff or min(goal.count.allowed, default=goal.count.at_least or 0) > 1
    if must_exhibit and (exact := sturm(context, goal)):
        yield exact
        return
    if not is_rational(goal.f, [goal.x]):
        yield from _by_shape(context, goal)
        if (ratio := ratio_of_terms(goal)) and context.holds(compare(ratio, ">"), goal.where, main=True):
            found = _by_shape(context, replace(goal, f=call("log", ratio)))
            yield from (by_logarithm(context, goal, fact) for fact in found if fact)
    yield from (zeros_by_definition(context, goal, holds) for holds in (True, False))
    yield None if must_exhibit else sturm(context, goal)


def _by_signs(context: Context, goal: ZeroCount) -> Facts:
    coefficients = coefficients_of(goal.f, goal.x) if goal.f.free != {goal.x} else None
    if coefficients and len(coefficients) > 3:
        high = ends_of(goal.where, goal.x)[1].value or INFINITY
        ways = [(None, False), *product(product((1, -1), (1, -1)), (False, True))]
        for case in (context.assuming(given) for given, _ in sides(context)):
            yield first(descartes(case, goal, coefficients, high, *way) for way in ways)

    most = max(goal.count.allowed, default=0)
    if most > 1 and settles(goal.count, 0, most) and (not coefficients or len(coefficients) > most + 2):
        yield first(rolle(context, goal, most - 1, side) for side in (1, -1))


def _at_samples(context: Context, goal: ZeroCount) -> Facts:
    names, for_some = (goal.f.free | goal.where.free) - {goal.x}, context.problem.claim.quantifier == "some"
    periodic = not goal.f.ops.isdisjoint(("sin", "cos", "tan"))
    for point in context.sampled(budgets.SAMPLES_PER_THEOREM, goal.exists) if names else [{}]:
        values = {name: point.get(name, ONE) for name in names}
        if fact := isolated_zeros(context, goal, values):
            yield fact if not names or (fact.proposition == goal) == for_some else None
        elif periodic:
            windows = (between(num(low), sym(goal.x), num(high)) for low, high in budgets.WINDOWS_OF_ZEROS)
            yield first(many_zeros(context, goal, values, window) for window in windows)


def _by_shape(context: Context, goal: ZeroCount) -> Facts:
    graph = Graph.of(goal)
    for order in (1, 2) if context.holds(graph.regular, main=True) else ():
        steady = context.holds(compare(graph.slope(order), "!="), graph.inside)
        cuts = () if steady else tuple(likely_zeros(graph.slope(order), goal.x, graph.low, graph.high))
        yield from (
            by_shape(context, goal, cuts[: budgets.CUTS], order == 2, holds) for holds in (True, False)
        )
