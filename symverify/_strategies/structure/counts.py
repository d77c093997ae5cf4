"""Counts of equilibria and local stability, from what is known of the whole flow."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import inf

from symverify._context import Context
from symverify._guesses.forecasts import equilibria_in
from symverify._guesses.structure.graphs import probe_of
from symverify._guesses.structure.isoclines import isoclines
from symverify._kernel.logic.evident import is_positive
from symverify._kernel.logic.formulas import is_rational
from symverify._kernel.verdicts.facts import Fact, substituted
from symverify._language.tree import ZERO, Node, add, compare, conj, conjuncts
from symverify._strategies import budgets
from symverify._strategies.cases import Samples, first, fixed_at, sides
from symverify._strategies.structure.attraction import attracts_by_structure, each_attracts
from symverify._strategies.structure.cores import (
    free_state,
    interior_of,
    invading_class,
    narrowed_to,
    whole_orthant,
)
from symverify._strategies.structure.thresholds import by_blocks
from symverify._strategies.structure.traps import of_symbols
from symverify._strategies.structure.uniqueness import by_degree, by_signs, lumped, solved_after_lumping
from symverify._strategies.validated.zeros import enclosed_rests
from symverify._theorems.orbits.counts import settles
from symverify._theorems.propositions import EquilibriumCount, State
from symverify._theorems.structure.equilibria import (
    Equilibria,
    at_least_one,
    at_most_one,
    at_rest_there,
    counted_equilibria,
    in_parts,
    never_at_rest,
    rests_in_the_core,
    stable_if_globally,
)
from symverify._theorems.structure.repelling_faces import without
from symverify._theorems.structure.sign_changes import at_most_two, beyond_the_hump, is_a_saddle

Facts = Iterator[Fact | None]
Bounds = list[Fact[Equilibria] | None]


def _selected(context: Context) -> Node:
    """What a local claim assumes of the state, but for its being an equilibrium."""
    flow = context.flow
    rests = conjuncts(flow.rests) + conjuncts(flow.is_equilibrium(flow.state))
    return conj(*(c for c in conjuncts(context.given) if flow.moves(c) and c not in rests))


def is_long(context: Context) -> bool:
    """Its Hurwitz determinants have so many symbols that a Lyapunov function is the shorter way."""
    return len(context.flow.rests.free) >= budgets.LONG_HURWITZ


def stable_by_attraction(context: Context, point: State) -> Fact | None:
    flow = context.flow
    if point == flow.state:
        fact = each_attracts(context, _selected(context))
    else:
        probe, pairs = probe_of(context), zip(flow.state, point, strict=True)
        near = conj(flow.domain, *(compare(x, ">" if probe and probe.sign(p) else ">=") for x, p in pairs))
        fact = attracts_by_structure(context, point, near)
    return fact and stable_if_globally(context, point, fact)


def is_transcendental_plane(context: Context) -> bool:
    flow = context.flow
    return len(flow.state) == 2 and not all(is_rational(f, flow.variables) for f in flow.field)


def saddle_by_isoclines(context: Context, unstable: bool) -> Fact | None:
    """Where the selected equilibria lie beyond another, which the assumptions name."""
    flow, case = context.flow, of_symbols(context)
    region = conj(flow.domain, _selected(context))
    bounds = [c.args if c.op == ">" else c.args[::-1] for c in conjuncts(region) if c.op in ("<", ">")]
    pairs = (way for high, low in bounds for way in ((high, low, True), (low, high, False)))
    others = [(x, s, later) for x, s, later in pairs if x in flow.state and s.free and not flow.moves(s)]
    guesses = (
        (guess, s, later) for x, s, later in others for guess in isoclines(case, region) if guess.x is x
    )
    fact = first(beyond_the_hump(case, region, guess, s, later) for guess, s, later in guesses)
    return fact and is_a_saddle(context, flow.state, fact, unstable)


def facts(context: Context, goal: EquilibriumCount) -> Facts:
    if len(goal.flow.state) >= budgets.STRUCTURE_FIRST:
        for given, holds in sides(context):
            yield _counted(context.assuming(given), goal, holds)
        point = free_state(context)
        thresholds = (by_blocks(context, point, stable) for stable in (True, False) if point)
        samples = Samples(context)
        for hint in (fact.when for fact in thresholds if fact and context.problem.symbols):
            for values, decisive in samples.take(1, hint):
                yield from fixed_at(context, goal, values, partial(_at_one_value, holds=decisive))
    elif is_transcendental_plane(context):
        yield from by_enclosures(context, goal)
        humps = (at_most_two(context, goal.region, guess) for guess in isoclines(context, goal.region))
        if settles(goal.count, 0, 2) is not None and (fact := first(humps)):
            yield counted_equilibria(context, goal, fact)


def _at_one_value(context: Context, goal: EquilibriumCount, holds: bool) -> Facts:
    yield _counted(context, goal, holds)


def _enclosed(context: Context, goal: EquilibriumCount, guesses: tuple[tuple[Fraction, ...], ...]) -> Facts:
    bound = enclosed_rests(context, goal.region, guesses, settles(goal.count, len(guesses), inf) is None)
    yield bound and counted_equilibria(context, goal, bound)


def _counted(context: Context, goal: EquilibriumCount, holds: bool) -> Fact | None:
    bounds = next(filter(all, _counts(context, goal, holds)), None)
    return counted_equilibria(context, goal, *filter(None, bounds)) if bounds else None


def _counts(context: Context, goal: EquilibriumCount, holds: bool) -> Iterator[Bounds]:
    """Only those bounds are sought that could give the claim that truth value."""
    flow, region = context.flow, goal.region
    none, one, two = (settles(goal.count, k, k) == holds for k in range(3))
    named = tuple(x for x in flow.state if is_positive(x, conjuncts(region)))
    if none and 1 < len(named) < len(flow.state):
        yield [never_at_rest(context, region, named)]
    point, outer = free_state(context), whole_orthant(context)
    holds_it = point and context.holds(flow.at(region, point))
    if point and outer and (one if holds_it else none):
        core = narrowed_to(context, outer.proposition.trap, point)
        yield [core and rests_in_the_core(context, region, core, point if holds_it else ())]
    if point and outer and holds_it and two and (invaders := invading_class(context, point)):
        size, edge = add(*invaders), narrowed_to(context, without(outer.proposition.trap, invaders), point)
        if free := edge and rests_in_the_core(context, conj(region, compare(size, "=")), edge, point):
            bounds = _bounds(context, conj(region, compare(size, ">")), True, True)
            yield [in_parts(context, region, size, free, *filter(None, bounds)) if all(bounds) else None]
        return
    if none and not holds_it and len(flow.state) >= budgets.LARGE_MODEL:
        yield [lumped(context, region, 0)]
    if one:
        yield _bounds(
            context, region, settles(goal.count, 0, 1) != holds, settles(goal.count, 1, inf) != holds
        )


def some_equilibrium(context: Context, region: Node) -> Fact[Equilibria] | None:
    named = tuple(x for x in context.flow.state if is_positive(x, conjuncts(region)))
    insides = (interior_of(context, present) for present in dict.fromkeys((context.flow.state, named)))
    found = first(
        at_least_one(context, region, inside.degree) for inside in insides if inside and inside.degree
    )
    origin = (ZERO,) * len(context.flow.state)
    return found or at_rest_there(context.glancing, region, origin) or solved_after_lumping(context, region)


def _bounds(context: Context, region: Node, lower: bool, upper: bool) -> Bounds:
    """That there is at least one, and at most one."""
    found = [some_equilibrium(context, region)] if lower else []
    if upper and all(found):
        if not (alone := by_signs(context, region)):
            attracts = each_attracts(context, region)
            alone = attracts and at_most_one(context, region, attracts)
        found.append(alone or lumped(context, region) or by_degree(context, region))
    return found


def by_enclosures(context: Context, goal: EquilibriumCount) -> Facts:
    """At values of the symbols at which floats give a count that would decide the claim."""
    symbols = context.problem.symbols
    samples = Samples(context).take(budgets.SAMPLES_OF_A_COUNT) if symbols else [({}, True), ({}, False)]
    for values, decisive in samples:
        there = substituted(goal, values)
        guesses = tuple(tuple(map(Fraction, point)) for point in equilibria_in(there.flow, there.region))
        if goal.count.admits(len(guesses)) == decisive:
            yield from fixed_at(context, goal, values, partial(_enclosed, guesses=guesses))
