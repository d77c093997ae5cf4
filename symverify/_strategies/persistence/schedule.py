"""Uniform persistence: the obstacles that are quick to find, the proofs, and then the other obstacles."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, combinations, islice

from symverify._context import Context, remembered
from symverify._guesses.bounding_functions import bounding_functions, fences
from symverify._guesses.invaders import divisors_of, product_weights
from symverify._guesses.rest_points import equilibria, linear_roots
from symverify._kernel.calculus.flow import Map
from symverify._kernel.verdicts.facts import Fact, Premise
from symverify._language.tree import FALSE, Node, add, compare, conj, disj, mul
from symverify._strategies import budgets
from symverify._strategies.cases import applicable, by_cases, first, sides, witnessed
from symverify._strategies.local import stability
from symverify._strategies.maps import fixed_points, orbits
from symverify._strategies.persistence.repulsion import average, off_the_walls
from symverify._strategies.regions import attraction, invariance
from symverify._strategies.regions.boundedness import held_in, starts_bounded
from symverify._strategies.regions.limit_sets import limits_in, narrowed
from symverify._theorems.faces import Face, Trap, closed, inside, without_repeats
from symverify._theorems.persistence.attractor import (
    Attractor,
    Dissipated,
    dissipative,
    falls_steadily,
    fenced_in,
    limits_above,
    persists,
    tends_to_a_positive_point,
)
from symverify._theorems.persistence.averages import keeps_absent
from symverify._theorems.persistence.extinction import (
    attracting_boundary,
    cannot_invade,
    crosses_for_good,
    fails_from_a_part,
    keeps_volume,
    never_recovers,
    nowhere_to_rest,
    rests_on_the_edge,
    stable_on_the_edge,
)
from symverify._theorems.propositions import Persistent, State
from symverify._theorems.regions.invariance import Trapped

Facts = Iterator[Fact | None]


def facts(context: Context, goal: Persistent) -> Facts:
    edges = [rests_on_the_edge(context, goal, sink) for sink in (False, True)]
    if sides(context) == [(sides(context)[0][0], True)]:
        yield from (witnessed(context, fact) for fact in edges[: 1 + (len(goal.flow.state) < 5)])
    yield from by_cases(context, True, partial(_by_the_boundary, goal=goal))
    yield from by_cases(context, False, partial(_without_equilibria, goal=goal))
    if context.problem.claim.iff is not None:
        yield from by_cases(context, True, partial(_by_limits, goal=goal))
    yield from applicable(context, edges)
    yield from by_cases(context, False, partial(_dies_out, goal=goal))
    yield from _near_stable_points(context, goal)
    yield from by_cases(context, True, partial(_by_limits, goal=goal))
    yield from by_cases(context, False, partial(_from_a_wall, goal=goal))
    residents = _residents(context)
    groups = (group for size in range(1, len(goal.flow.state)) for group in combinations(residents, size))
    yield from applicable(
        context, (cannot_invade(context, goal, g) for g in islice(groups, budgets.GROUPS_THAT_INVADE))
    )


def _is_map(context: Context) -> bool:
    return isinstance(context.flow, Map)


def _residents(context: Context) -> list[Node]:
    return [x for x in context.flow.state if keeps_absent(context.flow, (x,))]


def _trap_of(context: Context, region: Node) -> Fact[Trapped] | None:
    return (orbits.trap_of if _is_map(context) else invariance.trap_of)(context, region)


def _invariance(context: Context) -> Premise:
    return (orbits.invariance if _is_map(context) else invariance.invariance)(context)


def _equilibria(context: Context) -> Iterator[State]:
    return (p for p in equilibria(context.on(context.flow.displacement)) if not context.flow.moves(*p))


@remembered
def attractor_of(context: Context, region: Node) -> Fact[Attractor] | None:
    if _is_map(context):
        return orbits.attractor_of(context, region)
    flow, trapped, sizes = context.flow, invariance.trap_of(context, region), None
    trap = trapped.proposition.trap

    def progress(known: Fact[Dissipated] | None, loose: list[Node]) -> Facts:
        yield from (fenced_in(context, trap, known, x, g) for x in loose for g in fences(flow, trap, x))
        sizes = (x if trap.is_nonnegative(x) else x**2 for x in loose)
        guesses = islice(bounding_functions(context, trap, loose), budgets.BOUNDING_FUNCTIONS)
        yield from (falls_steadily(context, trap, known, function) for function in chain(sizes, guesses))

    while loose := [x for x in flow.state if not sizes or x not in sizes.proposition.bounded]:
        if (sizes := first(progress(sizes, loose))) is None:
            return None
    return sizes and dissipative(context, trapped, sizes)


def _attractor(context: Context, region: Node) -> Fact[Attractor] | None:
    """Most models are dissipative for all their parameters, and then that is shown once."""
    return attractor_of(replace(context, given=conj()), region) or attractor_of(context, region)


def _by_the_boundary(context: Context, goal: Persistent) -> Fact | None:
    attractor = _attractor(context, goal.region)
    return attractor and persists(context, goal, off_the_walls(context, attractor, goal.functions))


def _by_limits(context: Context, goal: Persistent) -> Fact | None:
    attracts = (orbits if _is_map(context) else attraction).attraction(context)
    points = islice(_equilibria(context), 2 * budgets.LIMIT_POINTS)
    if (fact := first(tends_to_a_positive_point(context, goal, p, attracts) for p in points)) or _is_map(
        context
    ):
        return fact
    trapped = invariance.inner_trap(context, goal.region)
    held = held_in(context, trapped.proposition.trap)
    if not held or (limits := limits_in(context, trapped.proposition.trap)) is None:
        return None
    limits, floors = narrowed(context, limits), []
    faces = limits.proposition.faces
    for h in goal.functions:
        levels = (p for face in faces if h.op == "sym" for p in linear_roots(face.g, h.name))
        usable = (p for p in levels if not goal.flow.moves(p) and context.holds(compare(p, ">")))
        if (floor := first(p for p in usable if context.holds(compare(h, ">=", p), inside(faces)))) is None:
            return None
        floors.append(floor)
    return limits_above(context, goal, trapped, held, limits, tuple(floors))


def _without_equilibria(context: Context, goal: Persistent) -> Fact | None:
    trapped = _trap_of(context, goal.region)
    if trapped is None:
        return None
    faces = trapped.proposition.trap.faces
    opened = (Face(g, ">") for g in (*goal.functions, *divisors_of(context)))
    kept = [face for face in opened if context.holds(face.formula, inside(faces)) or face.g in goal.functions]
    for part in dict.fromkeys((inside(without_repeats((*closed(faces), *kept))), inside(faces))):
        if attractor := _attractor(context, part):
            later = (
                None
                if context.holds(goal.region, part) or _is_map(context)
                else invariance.inner_trap(context, part)
            )
            for known in chain([attractor], (off_the_walls(context, attractor, ()) for _ in "1")):
                if fact := nowhere_to_rest(context, goal, known, later):
                    return fact
    return None


def _dies_out(context: Context, goal: Persistent) -> Fact | None:
    flow, trapped = goal.flow, _trap_of(context, goal.region)
    total, product = add(*flow.state), mul(*(x for x in flow.state if x in goal.functions))
    for function in dict.fromkeys((*goal.functions, total)) if trapped else ():
        if trapped and (fact := never_recovers(context.glancing, goal, trapped, function, None)):
            return fact
    for h, steps in (
        (h, k) for h in goal.functions for k in range(1, budgets.STEPS_TO_A_SET if _is_map(context) else 2)
    ):
        others = tuple(Face(x, ">=") for x in flow.state if x.name not in h.free)
        for rest in dict.fromkeys(((), others)):
            fact = crosses_for_good(
                context.glancing, goal, h, Trap(rest), steps, _invariance(context.glancing)
            )
            if fact and context.possible(fact.when):
                return fact
    held = lambda wanted: starts_bounded(context, wanted.region)  # noqa: E731
    if fact := keeps_volume(context, goal, _invariance(context), held):
        return fact
    species = tuple(x for x in _residents(context) if x in goal.functions)
    if trapped is None or len(species) < 2:
        return None
    closure = inside((*closed(trapped.proposition.trap.faces), Face(add(*species), ">")))
    if attractor := _attractor(context, closure):
        attractor = off_the_walls(context, attractor, [add(*species)])
        for weights in product_weights(context, species, attractor.proposition.near.formula, -1):
            if fact := attracting_boundary(
                context, goal, attractor, species, weights, partial(average, context)
            ):
                return fact
    if attractor := _attractor(context, goal.region):
        ratios = (product / total ** len(species), *(x / y for x in species for y in species if x is not y))
        return first(never_recovers(context.glancing, goal, trapped, ratio, attractor) for ratio in ratios)
    return None


def _near_stable_points(context: Context, goal: Persistent) -> Facts:
    flow = goal.flow
    for side in (side for side, holds in sides(context) if not holds or len(sides(context)) == 1):
        for point in _equilibria(context):
            vanishes = disj(*(compare(flow.at(h, point), "<=") for h in goal.functions))
            if vanishes is not FALSE and context.holds(vanishes):
                case = context.assuming(side).where(flow.is_equilibrium(point))
                found = (fixed_points if _is_map(context) else stability).behaviours(case, point)
                yield from applicable(case, (stable_on_the_edge(case, goal, point, f) for f in found if f))


def _from_a_wall(context: Context, goal: Persistent) -> Fact | None:
    """Where the region lets another species be absent."""
    for part in (compare(x, "=") for x in _residents(context)):
        if context.possible(conj(goal.region, part)):
            smaller = replace(goal, region=conj(goal.region, part))
            found = _dies_out(context, smaller) or _without_equilibria(context, smaller)
            if fact := found and fails_from_a_part(context, goal, part, found):
                return fact
    return None
