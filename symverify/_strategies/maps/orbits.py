"""Invariant regions, bounds, limits and Lyapunov functions of a map."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations, islice, product

from symverify._context import Context, remembered
from symverify._guesses.bounding_functions import fences
from symverify._guesses.ceilings import extreme_states, linear_bounds, reproductive_values
from symverify._guesses.fixed_points import fixed_points, unwrapped
from symverify._guesses.levels import sides_of
from symverify._guesses.rest_points import landmarks, linear_roots
from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.verdicts.facts import Fact, Premise, Proposition
from symverify._language.tree import ONE, TRUE, ZERO, Node, add, compare, conj, substitute
from symverify._strategies import budgets
from symverify._strategies.cases import by_cases, first, witnessed
from symverify._strategies.maps.fixed_points import stability_facts
from symverify._strategies.maps.traps import (
    attracts_an_interval,
    by_descent,
    stable_point,
    steps_tried,
    trap_of,
)
from symverify._strategies.persistence.repulsion import off_the_walls
from symverify._theorems.faces import Trap, sign_on
from symverify._theorems.local.stability import not_at_rest
from symverify._theorems.maps.extremes import Throughout, box_around
from symverify._theorems.maps.orbits import (
    Ceilings,
    boxed_in,
    ceiling,
    ends_at,
    ends_inside,
    held_for_ever,
    lasts,
    lowest_point,
    maps_into_itself,
    repeats_elsewhere,
    runs_off,
    squeezed,
    steps_out,
    thins_out,
)
from symverify._theorems.persistence.attractor import Attractor
from symverify._theorems.propositions import (
    Absorbing,
    AsymptoticallyStable,
    Bounded,
    GloballyStable,
    Invariant,
    LyapunovFunction,
    State,
)
from symverify._theorems.regions.boundedness import linear_growth
from symverify._theorems.regions.global_stability import linear_sink, obstacle
from symverify._theorems.regions.limit_points import right_limit, wrong_equilibrium, wrong_limit
from symverify._theorems.regions.limit_sets import (
    empty_target,
)
from symverify._theorems.regions.lyapunov_functions import fails_at, holds_by_definition, off_the_point

Facts = Iterator[Fact | None]


def facts(context: Context, goal: Proposition) -> Facts:
    match goal:
        case Invariant():
            return _invariant(context, goal)
        case Bounded():
            return _bounded(context, goal)
        case Absorbing():
            return _absorbing(context, goal)
        case GloballyStable():
            return _globally_stable(context, goal)
        case LyapunovFunction():
            return _lyapunov(context, goal)
    raise TypeError(goal)


def _invariant(context: Context, goal: Invariant) -> Facts:
    leaves = steps_out(context, goal.region)
    yield steps_out(context, goal.region, extreme_states(context, goal.region))
    yield witnessed(context, leaves)
    yield from by_cases(
        context, True, lambda case: maps_into_itself(case, goal.region, partial(by_descent, case))
    )
    yield leaves


def _lyapunov(context: Context, goal: LyapunovFunction) -> Facts:
    faults = [fails_at(context, goal, minimum) for minimum in (False, True)]
    yield off_the_point(context, goal)
    yield from (witnessed(context, fault) for fault in faults)
    yield holds_by_definition(context, goal)
    yield from faults


@remembered
def attractor_of(context: Context, region: Node) -> Fact[Attractor] | None:
    """Bounds one variable, or sum of variables, after another."""
    trapped, state = trap_of(context, region), context.flow.state
    known = trapped and lasts(context, trapped)
    sums = [add(*group) for size in range(len(state), 1, -1) for group in combinations(state, size)]
    functions = [*state, *sums[: budgets.SUMS_OF_A_MAP], *filter(None, [context.hint("lyapunov")])]
    if trapped and not all(map(trapped.proposition.trap.is_nonnegative, state)):
        functions = [*(x**2 for x in state), add(*(x**2 for x in state)), *functions]
    functions += [f for f in context.flow.field if len(state) == 2]  # a bound may take two steps
    functions += reproductive_values(context)
    while known:
        found, highs = _fenced(context, known)
        if len(found) == len(state) and (fact := boxed_in(context, known, tuple(found.items()))):
            return fact
        loose = [g for g in functions if any(x.name in g.free and x not in found for x in state)]
        steps = (
            (g, ceiling(context, known, g, *bound, partial(by_descent, context)))
            for g in loose
            for bound in linear_bounds(context, g, known.proposition.formula, highs)
        )
        falling = ((g, ceiling(context, known, g, ONE, ZERO)) for g in loose)
        g, known = next((step for part in (steps, falling) for step in part if step[1]), (ZERO, None))
        functions = [other for other in functions if other is not g]
    levels = (None, *landmarks(context, state[0]))
    return trapped and first(thins_out(context.glancing, trapped, level) for level in levels)


def _fenced(context: Context, known: Fact[Ceilings]) -> tuple[dict[Node, Node], dict[Node, Node]]:
    """For the variables that seem to be bounded, a function that fences each in; and their upper bounds."""
    flow, trap, found = context.flow, Trap(known.proposition.faces), {}
    highs: dict[Node, Node] = {}
    for x in flow.state:
        others = {y.name: ZERO for y in flow.state if y is not x}
        for g in fences(flow, trap, x):
            alone = substitute(g, others)
            square, slope = not trap.is_nonnegative(x), formal(alone, x.name)
            falls = substitute(formal(slope, x.name) if square else slope, {x.name: ONE})
            if x not in found and degree(g, flow.variables) and context.holds(compare(falls, "<")):
                found[x] = g
                highs.update(zip([x], () if square else linear_roots(alone, x.name), strict=False))
    return found, highs


def narrowed(context: Context, attractor: Fact[Attractor], wanted: Iterable[Node]) -> Fact[Attractor]:
    """With as many conditions g >= 0 on the limit sets as follow, for wanted g and for the levels of the
    axes.
    """
    flow, gaps = context.flow, list(wanted)
    for x, step in zip(flow.state, unwrapped(flow.displacement).field, strict=True):
        alone = substitute(step, {y.name: ZERO for y in flow.state if y is not x})
        gaps += [level - x for level in linear_roots(alone, x.name)]
    for g in list(dict.fromkeys(gaps)) * min(len(flow.state), budgets.LIMIT_SET_ROUNDS):
        if not context.holds(sign := compare(g, ">="), there := attractor.proposition.formula):
            lemma = by_descent(context, Throughout(flow, flow.at(sign, flow.field), there))
            attractor = lowest_point(context, attractor, g, lemma) or attractor
    return attractor


def attraction(context: Context) -> Premise:
    return lambda wanted: attracts(context, wanted.point, wanted.region)


def attracts(context: Context, point: State, region: Node) -> Fact[GloballyStable] | None:
    flow = context.flow
    if not context.holds(flow.is_equilibrium(point), main=True):
        return None
    if fact := linear_sink(context, region, point):
        return fact
    if len(point) == 1:
        return attracts_an_interval(context, point, region)
    if (attractor := attractor_of(context, region)) is None:
        return None
    present = [x for x, p in zip(flow.state, point, strict=True) if p is not ZERO]
    hinted = [flow.at(v, point) - v for v in filter(None, [context.hint("lyapunov")])]
    gaps = [gap for x, p in zip(flow.state, point, strict=True) for gap in (p - x, x - p)]
    attractor = narrowed(context, attractor, (*hinted, *gaps))
    if fact := ends_at(context, attractor, point, partial(stable_point, context)):
        return fact
    attractor = narrowed(context, off_the_walls(context, attractor, present), (*hinted, *gaps))
    if fact := ends_at(context, attractor, point, partial(stable_point, context)):
        return fact
    box = box_around(flow, attractor.proposition.formula)
    signs = tuple(
        tuple(sign_on(context.holds, tidy(formal(f, x)), box) or 1 for x in flow.variables)
        for f in flow.field
    )
    attractor = squeezed(context, attractor, signs, point)
    return attractor and ends_at(context, attractor, point, partial(stable_point, context))


def _globally_stable(context: Context, goal: GloballyStable) -> Facts:
    flow, region, point = goal.flow, goal.region, goal.point
    if not context.holds(rests := flow.is_equilibrium(point), main=True):
        yield not_at_rest(context, goal)
        context = context.assuming(rests)
    stable = AsymptoticallyStable(flow, point)
    unstable = (obstacle(context, goal, fact) for fact in stability_facts(context, stable))
    obstacles = [*(wrong_equilibrium(context, goal, sink) for sink in (False, True)), *islice(unstable, 2)]
    yield from (witnessed(context, fact) for fact in obstacles)
    yield from by_cases(context, True, lambda case: attracts(case, point, region))
    yield from obstacles
    yield from unstable
    yield from _periodic(context, goal)
    yield from (fact and obstacle(context, goal, fact) for fact in _escapes(context, Bounded(flow, region)))


def _periodic(context: Context, goal: GloballyStable | Absorbing) -> Facts:
    pairs = budgets.STEPS_AND_PERIODS if steps_tried(context) > 1 else ()
    return (witnessed(context, repeats_elsewhere(context, goal, *pair)) for pair in pairs)


def _by_a_point(context: Context, region: Node) -> Iterator[State]:
    points = fixed_points(context)
    return islice((p for p in points if context.holds(context.flow.is_equilibrium(p))), budgets.LIMIT_POINTS)


def _bounded(context: Context, goal: Bounded) -> Facts:
    def held(case: Context) -> Fact | None:
        if attractor := attractor_of(case, goal.region):
            return held_for_ever(case, attractor)
        points = _by_a_point(case, goal.region) if len(goal.flow.state) == 1 else ()
        return first(right_limit(case, goal, point, attraction(case)) for point in points)

    yield from by_cases(context, True, held)
    yield from _escapes(context, goal)
    yield linear_growth(context, goal.region)


def _escapes(context: Context, goal: Bounded | Absorbing) -> Facts:
    flow = goal.flow

    def sets(case: Context) -> Iterator[tuple[Node, Node]]:
        walls = [-g for g in sides_of(flow, goal.target)] if isinstance(goal, Absorbing) else []
        for centre in () if walls else ([ZERO] * len(flow.state), *islice(fixed_points(case), 2)):
            yield TRUE, add(*(tidy(x - p) ** 2 for x, p in zip(flow.state, centre, strict=True)))
        for x, step in zip(flow.state, flow.displacement.field, strict=True):
            others = [y for y in flow.state if y is not x]
            levels = (
                ZERO,
                *linear_roots(substitute(step, {y.name: ZERO for y in others}), x.name),
                ONE,
                -ONE,
            )
            gaps = (side * (x - level) for level in dict.fromkeys(levels) for side in (1, -1))
            bases = (conj(*(compare(y, relation) for y in others)) for relation in ("=", ">=", "<="))
            yield from product(dict.fromkeys((TRUE, *bases)), [g for g in walls if x.name in g.free] or gaps)

    def escape(case: Context) -> Fact | None:
        for base, g in sets(case):
            if case.holds(compare(flow.change(g), ">"), conj(base, compare(g, ">"))):
                found = (runs_off(case, goal, base, g, steps) for steps in range(steps_tried(case) + 1))
                if fact := first(fact for fact in found if fact and case.possible(fact.when)):
                    return fact
        return None

    return by_cases(context, False, escape)


def _absorbing(context: Context, goal: Absorbing) -> Facts:
    sides = sides_of(goal.flow, goal.target)

    def absorbed(case: Context) -> Fact | None:
        if attractor := attractor_of(case, goal.region):
            attractor = narrowed(case, attractor, sides)
            if fact := ends_inside(case, attractor, goal.target):
                return fact
            attractor = narrowed(case, off_the_walls(case, attractor, goal.flow.state), sides)
            if fact := ends_inside(case, attractor, goal.target):
                return fact
        return first(right_limit(case, goal, p, attraction(case)) for p in _by_a_point(case, goal.region))

    def misses(case: Context) -> Fact | None:
        return first(wrong_limit(case, goal, p, attraction(case)) for p in _by_a_point(case, goal.region))

    obstacles = [wrong_equilibrium(context, goal, sink) for sink in (False, True)]
    yield from (witnessed(context, fact) for fact in obstacles)
    yield from by_cases(context, True, absorbed)
    yield from obstacles
    yield from _periodic(context, goal)
    yield from _escapes(context, goal)
    yield from by_cases(context, False, misses)
    yield empty_target(context, goal.region, goal.target)
