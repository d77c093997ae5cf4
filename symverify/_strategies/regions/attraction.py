"""That an equilibrium lies in the limit set of every solution from a region, and so attracts it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import combinations, islice
from typing import NamedTuple, cast

from symverify._context import Context
from symverify._guesses.bounding_functions import totals
from symverify._guesses.coordinates import affine_coordinates, singular_divisors
from symverify._guesses.extinctions import dying_sums
from symverify._guesses.levels import limit_planes
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.verdicts.facts import Fact, Premise
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj
from symverify._provers.effort import Effort
from symverify._strategies import budgets
from symverify._strategies.cases import first, in_all_cases
from symverify._strategies.coordinates import in_coordinates
from symverify._strategies.local.stability import stability_facts
from symverify._strategies.orbits.dulac import by_dulac
from symverify._strategies.regions.boundedness import held_in
from symverify._strategies.regions.invariance import inner_trap, trap_of
from symverify._strategies.regions.limit_sets import limits_in, narrowed
from symverify._strategies.regions.lyapunov import falling_functions, limit_has
from symverify._strategies.structure.attraction import attracts_by_structure
from symverify._theorems.changes import at_pace, change_of_coordinates, in_a_wider_trap
from symverify._theorems.faces import Trap, inside
from symverify._theorems.propositions import AsymptoticallyStable, GloballyStable, State
from symverify._theorems.regions.boundedness import bounded_in
from symverify._theorems.regions.definiteness import not_positive
from symverify._theorems.regions.global_stability import (
    Steady,
    global_attraction,
    linear_sink,
    steady_in_the_domain,
    steady_minimum,
    steady_sink,
)
from symverify._theorems.regions.invariance import Trapped, darboux
from symverify._theorems.regions.lasalle import (
    Falling,
    LimitOrbit,
    compact_sublevels,
    limit_values,
    lyapunov,
    visits,
)
from symverify._theorems.regions.limit_sets import LimitSet
from symverify._theorems.regions.limit_systems import (
    limit_of_a_limit,
    limit_system,
    solved_for,
    subsystem,
)
from symverify._theorems.regions.planar_limits import phase_line, planar_limit


class Approach(NamedTuple):
    trapped: Fact[Trapped]
    near: Fact[LimitOrbit]
    held: Fact | None  # that the solutions are bounded, unless only those that are were asked about
    falling: Fact[Falling] | None = None


def attraction(context: Context) -> Premise:
    return lambda wanted: attracts(context, wanted.point, wanted.region)


def attracts(context: Context, point: State, region: Node) -> Fact[GloballyStable] | None:
    if not context.holds(context.flow.is_equilibrium(point), main=True):
        return None
    if len(point) >= budgets.STRUCTURE_FIRST and (fact := attracts_by_structure(context, point, region)):
        return fact
    if fact := linear_sink(context, region, point):
        return fact
    if (found := _approaches(context, point, region, True)) is None:
        return None

    def stable(goal: AsymptoticallyStable) -> Fact | None:
        at_rest = context.assuming(context.flow.is_equilibrium(point))
        return in_all_cases(at_rest, goal, stability_facts(context, goal))

    def steady(wanted: Steady) -> Fact | None:
        return (
            (found.falling and steady_minimum(context, found.falling))
            or steady_sink(context, wanted.trap, point)
            or steady_in_the_domain(context, wanted.trap, point, stable)
        )

    return global_attraction(context, point, found.trapped, found.held, found.near, steady)


def _approaches(context: Context, point: State, region: Node, bounding: bool) -> Approach | None:
    trapped = inner_trap(context, region)
    if not context.holds(context.flow.at(trapped.proposition.trap.closure, point)):
        return None
    return first(method(context, point, trapped, bounding) for method in _SCHEDULE)


def _of_a_part(context: Context) -> Callable[[Flow, Node, State], tuple[Fact, Fact] | None]:
    """For a smaller system, whose solutions are known to be bounded."""

    def found(flow: Flow, region: Node, point: State) -> tuple[Fact, Fact] | None:
        part = context.on(flow)
        approach = _approaches(part, point, region, False) if point and part.possible(flow.defined) else None
        return approach and (approach.trapped, approach.near)

    return found


def _by_lyapunov(
    effort: Effort, context: Context, point: State, trapped: Fact[Trapped], bounding: bool
) -> Approach | None:
    trap = trapped.proposition.trap
    for falling in falling_functions(context, point, trap, effort):
        held = (compact_sublevels(context, falling) or held_in(context, trap)) if bounding else None
        if (held or not bounding) and (
            near := limit_has(context, visits(context.flow, trap, point).values, falling)
        ):
            return Approach(trapped, near, held, falling)
    return None


def _in_the_plane(context: Context, point: State, trapped: Fact[Trapped], bounding: bool) -> Approach | None:
    """In traps with flat faces, and with a field that is smooth on their edges if a change of time makes it
    so.
    """
    flow, trap = context.flow, trapped.proposition.trap
    if len(point) > 2:
        return None
    pace = singular_divisors(context, trap)
    if pace is not ONE and not context.holds(
        conj(compare(pace, ">"), flow.at(compare(pace, ">"), point)), trap.formula
    ):
        return None
    faster = context if pace is ONE else context.on(at_pace(flow, pace))
    flat = [face for face in trap.faces if face.is_half_space(flow)]
    for faces in dict.fromkeys((tuple(flat), tuple(face for face in flat if face.g in flow.state))):
        wider = trap_of(faster, inside(faces))
        within = wider.proposition.trap
        held = (
            in_a_wider_trap(
                context, bounded_in(flow, trap), pace, wider, lambda wanted: held_in(faster, wanted.trap)
            )
            if bounding
            else None
        )
        if held or not bounding:
            near = phase_line(faster, within, point) or planar_limit(
                faster,
                within,
                point,
                budgets.ORDER_ALONG_AN_EDGE,
                lambda wanted: by_dulac(faster, wanted.region, point),
            )
            if fact := near and in_a_wider_trap(context, visits(flow, trap, point), pace, wider, near):
                return Approach(trapped, cast(Fact[LimitOrbit], fact), held)
    return None


def _by_limit_set(
    method: Callable[[Context, State, Fact[LimitSet]], Fact | None],
    context: Context,
    point: State,
    trapped: Fact[Trapped],
    bounding: bool,
) -> Approach | None:
    trap = trapped.proposition.trap
    held = held_in(context, trap) if bounding else None
    limits = limits_in(context, trap) if held or not bounding else None
    near = method(context, point, limits) if limits else None
    return Approach(trapped, near, held) if near else None


def _by_subsystem(context: Context, point: State, limits: Fact[LimitSet]) -> Fact | None:
    whole = list(zip(context.flow.variables, point, strict=True))
    groups = (group for size in range(len(point) - 1, 0, -1) for group in combinations(whole, size))
    orbit = first(subsystem(context, limits, group, _of_a_part(context)) for group in groups)
    return orbit and limit_system(context, limits, orbit, point, _of_a_part(context))


def _by_extinction(context: Context, point: State, limits: Fact[LimitSet]) -> Fact | None:
    """LaSalle's principle for an orbit of the limit set, on which a sum of absent variables falls."""
    flow = context.flow
    if not context.holds(flow.smooth, limits.proposition.near.formula):
        return None
    for weights in islice(dying_sums(context, point, limits.proposition.trap), budgets.DYING_SUMS):
        ceilings = [flow.at(size, point) - size for size in (*totals(context), *flow.state)]
        known = narrowed(context, limits, [g for g in ceilings if -g not in flow.state], guessing=False)
        total = add(*(weight * x for x, weight in weights.items()))
        trap = Trap(known.proposition.faces)
        descent = not_positive(context, tidy(flow.lie(total)), conj(trap.formula, flow.defined))
        falling = lyapunov(context, trap, point, (ZERO,) * len(point), total, descent)
        dies = falling and limit_has(context, tuple((x.name, ZERO) for x in weights), falling)
        if orbit := dies and limit_of_a_limit(context, known, dies):
            return (
                orbit
                if len(weights) == len(point)
                else limit_system(context, limits, orbit, point, _of_a_part(context))
            )
    return None


def _by_total(context: Context, point: State, limits: Fact[LimitSet]) -> Fact | None:
    return _on_plane(context, point, narrowed(context, limits, limit_planes(context), guessing=False))


def _with_a_total(context: Context, point: State, limits: Fact[LimitSet]) -> Fact | None:
    """A Lyapunov function in coordinates in which a total stands for its first variable."""
    flow = context.flow
    goal = visits(flow, limits.proposition.trap, point)
    for total in totals(context)[: budgets.TOTALS]:
        leading = next(x for x in flow.state if x.name in total.free)
        change = affine_coordinates(flow, [total if x is leading else x for x in flow.state])
        if change and context.holds(defined(total)):
            case, changed = in_coordinates(context, goal, change)
            for falling in falling_functions(
                case, tuple(dict(changed.values).values()), changed.trap, Effort.GLANCE
            ):
                if fact := limit_has(case, changed.values, falling):
                    return change_of_coordinates(context, goal, change, changed, fact, None)
    return None


def _by_levels(context: Context, point: State, limits: Fact[LimitSet]) -> Fact | None:
    gaps = [gap for x, p in zip(context.flow.state, point, strict=True) for gap in (p - x, x - p)]
    known = narrowed(context, limits, gaps)
    values = tuple(zip(context.flow.variables, point, strict=True))
    return limit_values(context, known, values) or _on_plane(context, point, known)


def _on_plane(context: Context, point: State, limits: Fact[LimitSet]) -> Fact | None:
    """If the limit set lies in a plane, one variable can go: if possible, one that need not be positive."""
    flow, known = context.flow, limits.proposition
    g = first(f.g for f in known.faces if f.is_affine(flow) and context.holds(f.edge, inside(known.faces)))
    order = sorted(flow.state, key=lambda x: darboux(context, x) is None)[::-1] if g else ()
    solved = (((x.name, solved_for(g, x)),) for x in order if g and x.name in g.free)
    plane = first(limit_values(context.glancing, limits, values) for values in solved)
    if not (g and plane and context.holds(flow.at(pinned(dict(plane.proposition.values)), point))):
        return None
    return limit_system(context, limits, plane, point, _of_a_part(context))


_SCHEDULE: tuple[Callable[[Context, State, Fact[Trapped], bool], Approach | None], ...] = (
    partial(_by_lyapunov, Effort.GLANCE),
    _in_the_plane,
    partial(_by_limit_set, _by_extinction),
    partial(_by_limit_set, _by_subsystem),
    partial(_by_limit_set, _by_total),
    partial(_by_limit_set, _with_a_total),
    partial(_by_lyapunov, Effort.NORMAL),
    partial(_by_limit_set, _by_levels),
)
