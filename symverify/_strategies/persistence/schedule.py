"""Uniform persistence: the obstacles that are quick to find, the proofs, and then the other obstacles."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, combinations, islice, permutations, product

from symverify._context import Context, remembered
from symverify._guesses.fixed_points import fixed_points
from symverify._guesses.invaders import divisors_of, floors, product_weights
from symverify._guesses.rest_points import linear_roots
from symverify._kernel.algebra.terms import degree
from symverify._kernel.calculus.flow import Map
from symverify._kernel.verdicts.facts import Fact, Premise
from symverify._language.tree import FALSE, TRUE, Node, add, compare, conj, conjuncts, disj, mul, num, walk
from symverify._provers.effort import Effort
from symverify._strategies import budgets
from symverify._strategies.cases import applicable, by_cases, first, sides, witnessed
from symverify._strategies.local import stability
from symverify._strategies.maps import fixed_points as of_maps
from symverify._strategies.maps import orbits, traps
from symverify._strategies.persistence.repulsion import average, off_the_walls
from symverify._strategies.regions import attraction, invariance
from symverify._strategies.regions.boundedness import held_in, starts_bounded, with_bounds
from symverify._strategies.regions.limit_sets import limits_in, narrowed
from symverify._strategies.regions.lyapunov import falling_functions
from symverify._theorems.faces import Face, Trap, closed, inside, without_repeats
from symverify._theorems.persistence.attractor import (
    Attractor,
    dissipative,
    grows_unchecked,
    limits_above,
    persists,
)
from symverify._theorems.persistence.averages import keeps_absent
from symverify._theorems.persistence.extinction import (
    attracting_boundary,
    blows_up,
    cannot_invade,
    crosses_for_good,
    fails_from_a_part,
    keeps_volume,
    never_recovers,
    nowhere_to_rest,
    stable_on_the_edge,
)
from symverify._theorems.propositions import Persistent
from symverify._theorems.regions.boundedness import no_bounds_yet
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.regions.limit_points import right_limit, wrong_equilibrium
from symverify._theorems.regions.limit_sets import absorbed

Facts = Iterator[Fact | None]


def facts(context: Context, goal: Persistent) -> Facts:
    edges = [wrong_equilibrium(context, goal, sink) for sink in (False, True)]
    if sides(context) == [(TRUE, True)]:
        yield from (witnessed(context, fact) for fact in edges[: 1 + (len(goal.flow.state) < 5)])
    methods = ((True, _by_the_boundary), (False, _without_equilibria), (False, _dies_out), (True, _by_limits))
    repels, restless, dies, converges = (
        by_cases(context, holds, partial(m, goal=goal)) for holds, m in methods
    )
    # The first case of each is the widest; the others are single values of the symbols.
    yield from (next(cases, None) for cases in (repels, restless))
    yield from applicable(context, edges)
    yield from restless if context.problem.claim.iff is None else ()
    yield from (next(cases, None) for cases in (dies, converges))
    yield from _near_stable_points(context, goal)
    for point in fixed_points(context) if sides(context) != [(TRUE, True)] else ():
        if context.possible(inner := goal.flow.at(goal.region, point)):  # a likely case, where one will do
            yield _by_the_boundary(context.where(inner), goal)
    yield from chain(repels, restless, dies, converges)
    yield from by_cases(context, False, partial(_from_a_wall, goal=goal))
    yield from (_dies_out(context.assuming(corner), goal) for corner in _corners(context))
    residents = _residents(context)
    groups = (group for size in range(1, len(goal.flow.state)) for group in combinations(residents, size))
    yield from applicable(
        context, (cannot_invade(context, goal, g) for g in islice(groups, budgets.GROUPS_THAT_INVADE))
    )


def _corners(context: Context) -> Iterator[Node]:
    """Where several strict thresholds are all just reached; there the species are often neutral."""
    for side in (side for side, holds in sides(context) if holds):
        if len(bounds := [c for c in conjuncts(side) if c.op in ("<", ">")]) > 1:
            yield conj(*(Node("=", bound.args) for bound in bounds))


def _is_map(context: Context) -> bool:
    return isinstance(context.flow, Map)


def _residents(context: Context) -> list[Node]:
    return [x for x in context.flow.state if keeps_absent(context.flow, (x,))]


def _trap_of(context: Context, region: Node) -> Fact[Trapped] | None:
    return (traps.trap_of if _is_map(context) else invariance.trap_of)(context, region)


def _invariance(context: Context) -> Premise:
    return (traps.invariance if _is_map(context) else invariance.invariance)(context)


@remembered
def attractor_of(context: Context, region: Node) -> Fact[Attractor] | None:
    if _is_map(context):
        return orbits.attractor_of(context, region)
    trapped = invariance.trap_of(context, region)
    sizes = with_bounds(context, no_bounds_yet(context, trapped.proposition.trap, True))
    return dissipative(context, trapped, sizes)


def _attractor(context: Context, region: Node) -> Fact[Attractor] | None:
    """Most models are dissipative for all their parameters, and then that is shown once."""
    return attractor_of(replace(context, given=conj()), region) or attractor_of(context, region)


def _by_the_boundary(context: Context, goal: Persistent) -> Fact | None:
    attractor = _attractor(context, goal.region)
    if attractor is None and not _is_map(context):
        terms = (part for part in walk(*goal.flow.field) if not part.is_formula and part.op != "function")
        constants = (part for part in terms if not goal.flow.moves(part))
        speed = (1 + add(*(part**2 for part in constants))) ** 2
        return grows_unchecked(context.glancing, goal, invariance.trap_of(context, goal.region), speed)
    return attractor and persists(context, goal, off_the_walls(context, attractor, goal.functions))


def _by_limits(context: Context, goal: Persistent) -> Fact | None:
    attracts = (orbits if _is_map(context) else attraction).attraction(context)
    points = islice(fixed_points(context), 2 * budgets.LIMIT_POINTS)
    if (fact := first(right_limit(context, goal, p, attracts) for p in points)) or _is_map(context):
        return fact
    trapped = invariance.inner_trap(context, goal.region)
    held = held_in(context, trapped.proposition.trap)
    if not held or (limits := limits_in(context, trapped.proposition.trap)) is None:
        return None
    limits, lows = narrowed(context, limits), []
    limits = narrowed(context, narrowed(context, limits, list(floors(context, limits.proposition.faces))))
    faces = limits.proposition.faces
    for h in goal.functions:
        levels = (p for face in faces if h.op == "sym" for p in linear_roots(face.g, h.name))
        usable = (p for p in levels if not goal.flow.moves(p) and context.holds(compare(p, ">")))
        if (floor := first(p for p in usable if context.holds(compare(h, ">=", p), inside(faces)))) is None:
            return None
        lows.append(floor)
    ends = partial(absorbed, context, trapped=trapped, held=held, limits=limits)
    return limits_above(context, goal, tuple(lows), lambda wanted: ends(wanted.target))


def _without_equilibria(context: Context, goal: Persistent) -> Fact | None:
    trapped = _trap_of(context, goal.region)
    if trapped is None:
        return None
    faces = trapped.proposition.trap.faces
    opened = (
        Face(g, ">") for g in (*goal.functions, *divisors_of(context)) if degree(g, goal.flow.variables) == 1
    )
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
    return first(fact for fact in _extinctions(context, goal) if fact and context.possible(fact.when))


def _extinctions(context: Context, goal: Persistent) -> Facts:
    flow, quick, trapped = goal.flow, context.glancing, _trap_of(context, goal.region)
    for h, steps in product(
        goal.functions, range(1, 1 + (traps.steps_tried(context) if _is_map(context) else 1))
    ):
        others = tuple(Face(x, ">=") for x in flow.state if x.name not in h.free)
        for rest in dict.fromkeys(((), others)) if _is_map(context) or h not in _residents(context) else ():
            yield crosses_for_good(quick, goal, h, Trap(rest), steps, _invariance(quick))
    if trapped is None:
        return
    total, species = add(*flow.state), tuple(x for x in _residents(context) if x in goal.functions)
    pairs = dict.fromkeys((*((h, h) for h in goal.functions), *((total, h) for h in goal.functions)))
    yield from (never_recovers(quick, goal, trapped, g, h) for g, h in pairs)
    if (attractor := _attractor(context, goal.region)) is None:
        yield from () if _is_map(context) else _without_an_attractor(context, goal, trapped)
        return
    if len(species) < 2:
        return
    ratios = (mul(*species) / total ** len(species), *(x / y for x, y in permutations(species, 2)))
    attractor = off_the_walls(context, attractor, [total])
    yield from (never_recovers(quick, goal, trapped, ratio, attractor) for ratio in ratios)
    closure = inside((*closed(trapped.proposition.trap.faces), Face(add(*species), ">")))
    if attractor := _attractor(context, closure):
        attractor = off_the_walls(context, attractor, [add(*species)])
        for weights in product_weights(context, species, attractor.proposition.near.formula, -1):
            yield attracting_boundary(context, goal, attractor, species, weights, partial(average, context))


def _without_an_attractor(context: Context, goal: Persistent, trapped: Fact[Trapped]) -> Facts:
    flow = goal.flow
    orthant = Trap(tuple(Face(x, ">") for x in flow.state))
    if context.holds(compare(flow.divergence(1 / mul(*flow.state)), ">="), orthant.formula):
        centres = (p for p in fixed_points(context) if context.holds(flow.holds_at(orthant.formula, p)))
        integrals = (f for p in centres for f in falling_functions(context, p, orthant, Effort.GLANCE))
        for held in filter(None, chain(islice(integrals, 1), [starts_bounded(context, orthant.formula)])):
            yield keeps_volume(context, goal, _invariance(context), held)
    uneven = (x**2 * y**3 for x, y in permutations(flow.state, 2) if len(flow.state) == 2)
    for g in dict.fromkeys((*flow.state, add(*flow.state), mul(*flow.state), *uneven)):
        yield blows_up(context.glancing, goal, trapped, g, num(budgets.LEVEL_OF_A_BLOW_UP))


def _near_stable_points(context: Context, goal: Persistent) -> Facts:
    flow = goal.flow
    for side in (side for side, holds in sides(context) if not holds or len(sides(context)) == 1):
        for point in fixed_points(context):
            vanishes = disj(*(compare(flow.at(h, point), "<=") for h in goal.functions))
            if vanishes is not FALSE and context.holds(vanishes):
                case = context.assuming(side).where(flow.is_equilibrium(point))
                found = (of_maps if _is_map(context) else stability).behaviours(case, point)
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
