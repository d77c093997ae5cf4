"""Whether a region absorbs the solutions from another."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain, islice, product

from symverify._context import Context
from symverify._guesses.escape_sets import escape_sets
from symverify._guesses.levels import sides_of
from symverify._guesses.rest_points import equilibria
from symverify._guesses.structure.graphs import rates_of, siphon, state_without
from symverify._kernel.logic.evident import is_positive
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import TRUE, compare, conj, conjuncts, walk
from symverify._strategies import budgets
from symverify._strategies.cases import by_cases, first, sides, witnessed
from symverify._strategies.regions.attraction import attraction
from symverify._strategies.regions.boundedness import held_in, starts_bounded
from symverify._strategies.regions.invariance import inner_trap, invariance, trap_of
from symverify._strategies.regions.limit_sets import at_rest_in_the_limit, limits_in, narrowed
from symverify._strategies.structure.attraction import attracts_by_structure
from symverify._strategies.structure.conservation import absorbed_by_exclusion
from symverify._strategies.structure.cores import bounded_and_confined, with_totals
from symverify._strategies.structure.traps import orthant
from symverify._theorems.faces import faces_of
from symverify._theorems.propositions import Absorbing, Bounded
from symverify._theorems.regions.limit_points import right_limit, wrong_equilibrium, wrong_limit
from symverify._theorems.regions.limit_sets import (
    absorbed,
    empty_target,
    keeps_away,
)
from symverify._theorems.structure.cores import core_limits, turning_value


def facts(context: Context, goal: Absorbing) -> Iterator[Fact | None]:
    yield from (
        absorbed_by_exclusion(context.assuming(given), goal) for given, holds in sides(context) if holds
    )
    if len(goal.flow.state) >= budgets.STRUCTURE_FIRST and any(c.op == "=" for c in conjuncts(goal.target)):
        yield from (_by_survivors(context.assuming(given), goal) for given, holds in sides(context) if holds)
    if len(goal.flow.state) >= budgets.STRUCTURE_FIRST:
        yield from (_by_core(context.assuming(given), goal) for given, holds in sides(context) if holds)
    sinks = (False, True)[: 1 + (len(goal.flow.state) <= budgets.LARGEST_EXPANDED_BLOCK)]
    obstacles = [wrong_equilibrium(context, goal, sink) for sink in sinks]
    quick = (witnessed(context, fact) for fact in obstacles)
    proofs = by_cases(context, True, lambda case: _absorbed(case, goal))
    # With symbolic exponents in several variables, a search for equilibria may never end.
    hill = {p.args[0] for p in walk(*goal.flow.field) if p.op == "pow" and p.args[1].free}
    yield from chain(proofs, quick) if len(hill) >= budgets.STRUCTURE_FIRST else chain(quick, proofs)
    yield from obstacles
    yield from by_cases(context, False, lambda case: _keeps_away(case, goal))
    yield from by_cases(context, False, lambda case: _by_a_point(case, goal, wrong_limit))
    yield empty_target(context, goal.region, goal.target)


def _absorbed(context: Context, goal: Absorbing) -> Fact | None:
    walls = sides_of(goal.flow, goal.target)

    def by_bounds(*, guessing: bool) -> Fact | None:
        for trapped in dict.fromkeys((trap_of(context, goal.region), inner_trap(context, goal.region))):
            held = held_in(context, trapped.proposition.trap)
            if held and (limits := limits_in(context, trapped.proposition.trap)):
                limits = narrowed(context, at_rest_in_the_limit(context, limits), walls, guessing=guessing)
                if fact := absorbed(context, goal.target, trapped, held, limits):
                    return fact
        return None

    if any(face.relation == "=" for face in faces_of(goal.target, goal.flow)[0]):  # bounds rarely meet
        return (
            by_bounds(guessing=False) or _by_a_point(context, goal, right_limit) or by_bounds(guessing=True)
        )
    return by_bounds(guessing=False) or by_bounds(guessing=True) or _by_a_point(context, goal, right_limit)


def _by_core(context: Context, goal: Absorbing) -> Fact | None:
    outer = orthant(context, goal.region)
    if not (outer and (core := with_totals(context, outer.proposition.trap))):
        return None
    for g in sides_of(goal.flow, goal.target) * 2:
        if not context.holds(compare(g, ">="), core.proposition.formula):
            core = turning_value(context.glancing, core, g, ">=") or core
    bounded, confined = bounded_and_confined(context, outer.proposition.trap)
    limits = core_limits(context, core, confined)
    return limits and absorbed(context.glancing, goal.target, outer, bounded, limits)


def _by_survivors(context: Context, goal: Absorbing) -> Fact | None:
    """The equilibrium without what can die out, or with just what is said to be there at the start."""
    mortal = siphon(rates_of(goal.flow))
    choices = ([x for x in mortal if not is_positive(x, conjuncts(goal.region))], mortal)
    points = dict.fromkeys(state_without(context, absent) for absent in choices if absent)
    return first(
        right_limit(
            context, goal, point, lambda wanted: attracts_by_structure(context, wanted.point, wanted.region)
        )
        for point in points
        if point
    )


def _by_a_point(context: Context, goal: Absorbing, tends: Callable[..., Fact | None]) -> Fact | None:
    points = islice(equilibria(context), budgets.LIMIT_POINTS)
    return first(tends(context, goal, point, attraction(context)) for point in points)


def _keeps_away(context: Context, goal: Absorbing) -> Fact | None:
    flow, trap = goal.flow, trap_of(context, goal.region).proposition.trap.formula
    shapes = [TRUE, trap, *(conj(trap, compare(x, "=")) for x in flow.state)]
    shapes += [shape for shape, _ in islice(escape_sets(context, goal.region), budgets.SETS_THAT_KEEP_AWAY)]

    def held(wanted: Bounded) -> Fact | None:
        return starts_bounded(context, wanted.region)

    for g, shape, margin in product(sides_of(flow, goal.target), dict.fromkeys(shapes), budgets.MARGINS):
        starts = context.possible(conj(goal.region, shape, compare(g, "<=", -margin)))
        edge = conj(shape, compare(g, "=", -margin), flow.defined)
        stays = starts and context.holds(compare(flow.lie(g), "<="), edge)
        if stays and (fact := keeps_away(context, goal, g, margin, shape, invariance(context), held)):
            return fact
    return None
