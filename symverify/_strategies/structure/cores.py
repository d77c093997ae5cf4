"""Narrowing down the compact invariant sets, and keeping solutions from the faces of the orthant."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import NamedTuple

from symverify._context import Context, remembered
from symverify._guesses.structure.bounds import tangent_gaps
from symverify._guesses.structure.graphs import never_gains, rates_of, siphon, state_without
from symverify._guesses.structure.stocks import coupled_totals, populations, turnover
from symverify._guesses.structure.thinnings import elimination_order, guide
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.logic.matrices import Matrix
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO, add, compare, conj, conjuncts
from symverify._strategies.cases import first
from symverify._strategies.regions.boundedness import held_in
from symverify._strategies.regions.limit_sets import closure_of, reach
from symverify._strategies.structure.traps import (
    bounded_by_stocks,
    dissipative_in,
    entered,
    of_symbols,
    orthant,
)
from symverify._theorems.faces import Trap
from symverify._theorems.propositions import State
from symverify._theorems.regions.continuation import Confined
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.spectrum import Group, block, classes
from symverify._theorems.structure.cascades import dissipation
from symverify._theorems.structure.cores import (
    Core,
    any_core,
    compact_orbits,
    linear_comparison,
    perron_function,
    turning_value,
    with_values,
)
from symverify._theorems.structure.equilibria import DegreeOne, resting_state
from symverify._theorems.structure.metzler import jacobian
from symverify._theorems.structure.repelling_faces import Invades, invades, limits_inside, without


@remembered
def bounded_and_confined(context: Context, trap: Trap) -> tuple[Fact | None, Fact[Confined]]:
    closed = not any(face.is_open for face in trap.faces)
    bounded = bounded_by_stocks(context, trap) or held_in(context, trap)
    return bounded, closure_of(context, trap) if closed or not bounded else reach(context, trap)


@remembered
def with_totals(context: Context, trap: Trap) -> Fact[Core] | None:
    """No population exceeds its supply over its least rate of loss; it has that size if there is just one."""
    if (core := any_core(context, trap)) is None:
        return None
    if coupled := coupled_totals(context):
        above = linear_comparison(context, core, *coupled, guide=guide(context))
        if both := above and linear_comparison(
            context, above, tuple(-g for g in coupled[0]), coupled[1], guide=guide(context)
        ):
            return both
    for total in populations(context):
        supply, losses = turnover(context.flow, total)
        least = first(c for c in losses if all(never_gains(context, tidy(c - other)) for other in losses))
        if least and supply is not ZERO:
            for side in (1, -1)[: 1 + (len(losses) == 1)]:
                core = (
                    linear_comparison(context, core, (side * (total - supply / least),), ((-least,),)) or core
                )
    return core


@remembered
def narrowed_to(context: Context, trap: Trap, point: State) -> Fact[Core] | None:
    """Each block of the linear part in turn: ceilings, the death of what is absent, and then floors."""
    flow, core = context.flow, with_totals(context, trap)
    matrix = jacobian(flow, point)
    groups = classes(matrix)
    absent = [group for group in groups if all(point[i] is ZERO for i in group)]
    present = [group for group in groups if group not in absent]
    # What has failed is tried again only when more is known of the variables in its rates.
    tried: set[tuple[Group, int, frozenset[object]]] = set()

    def advanced(core: Fact[Core], group: Group, side: int) -> Fact[Core] | None:
        known, heard = core.proposition, frozenset().union(*(flow.field[i].free for i in group))
        news = (*(f for f in known.faces if f.g.free & heard), *(v for v in known.values if v[0] in heard))
        if flow.variables[group[0]] in dict(known.values) or (key := (group, side, frozenset(news))) in tried:
            return None
        tried.add(key)
        return _squeezed(context, core, point, group, block(matrix, group), side)

    steps = [*product(present, [1]), *product(absent, [1]), *product(present, [-1])]
    while core and not core.proposition.is_point(point):
        core = first(advanced(core, *step) for step in steps)
    return core


def _squeezed(
    context: Context, core: Fact[Core], point: State, group: Group, matrix: Matrix, side: int
) -> Fact[Core] | None:
    """With the group's ceilings (`side` 1) or floors, and with its values if it then has both."""
    flow, known = context.flow, core.proposition
    members, values = tuple(flow.state[i] for i in group), tuple((flow.variables[i], point[i]) for i in group)
    sizes = tuple(side * (flow.state[i] - point[i]) for i in group)
    other_side = all(map(known.has, sizes))
    if all(known.has(-g) for g in sizes):
        return with_values(context, core, values) if other_side else None
    terms = [tangent_gaps(context, known, x, members, point, side) for x in members]
    theorems: list[Callable[..., Fact[Core] | None]] = [linear_comparison]
    if other_side and side > 0:
        critical = [partial(perron_function, moving=moving) for moving in (False, True)]
        # If the threshold is admitted, a long formula is slow to say so.
        admitted = any(c.op in ("<=", ">=", "not") and len(c.free) > 4 for c in conjuncts(context.known))
        theorems = [*critical, *theorems] if admitted and len(group) > 2 else [*theorems, *critical]
    found = first(theorem(context, core, sizes, matrix, terms, guide(context)) for theorem in theorems)
    if not found and len(group) == 1 and point[group[0]] is not ZERO:
        found = turning_value(context.glancing, core, -sizes[0], ">=")
    if found and other_side:
        return with_values(context, found, values)
    return found or (with_values(context.glancing, core, values) if other_side or side < 0 else None)


@remembered
def free_state(context: Context) -> State | None:
    """The equilibrium without the variables that can die out."""
    absent = siphon(rates_of(context.flow))
    point = state_without(context, absent) if absent else None
    return point if point and context.holds(context.flow.is_equilibrium(point)) else None


def whole_orthant(context: Context) -> Fact[Trapped] | None:
    """The trap of the domain's part in the orthant, as its own region."""
    flow = context.flow
    outer = orthant(context, conj(flow.domain, *(compare(x, ">=") for x in flow.state)), True)
    return outer and orthant(context, outer.proposition.trap.formula, True)


def absent_classes(context: Context, point: State) -> list[State]:
    """The classes of variables that are absent at the point, and feed each other."""
    flow, order = context.flow, elimination_order(matrix := jacobian(context.flow, point))
    groups = ([order[k] for k in group] for group in classes(block(matrix, order)))
    return [tuple(flow.state[i] for i in group) for group in groups if all(point[i] is ZERO for i in group)]


def invading_class(context: Context, point: State) -> State:
    return next(iter(absent_classes(context, point)), ())


def _invasion(context: Context, outer: Fact[Trapped], core: Fact[Core], point: State) -> Fact[Invades] | None:
    trap, invaders = outer.proposition.trap, invading_class(context, point)
    edge = narrowed_to(context, without(trap, invaders), point) if invaders else None
    compact = edge and compact_orbits(context, outer, core, *bounded_and_confined(context, trap))
    return compact and invades(context, point, invaders, compact, edge, guide(context))


class Interior(NamedTuple):
    """Solutions keep to compact parts of the trap, in which the variables are positive."""

    trapped: Fact[Trapped]
    bounded: Fact | None
    confined: Fact[Confined] | None
    degree: Fact[DegreeOne] | None


@remembered
def interior_of(context: Context, present: State) -> Interior | None:
    """For all solutions; or, where some variables can die out, for those that have them."""
    flow, outer, point = context.flow, whole_orthant(context), free_state(context)
    core = outer and any_core(context, outer.proposition.trap)
    if not (outer and core and (whole := dissipative_in(of_symbols(context), outer.proposition.trap))):
        return None
    if inner := entered(context, outer, present):
        confined, degree = limits_inside(context, core, inner), resting_state(context, whole, core, inner)
    elif invasion := point and _invasion(context, outer, core, point):
        start = orthant(context, invasion.proposition.region, True)
        if not (inner := start and entered(context, start, present)):
            return None
        for g in (face.g for face in outer.proposition.trap.faces if face.is_open):
            supply, losses = turnover(flow, g)
            floor = supply / add(*losses) - g if losses else None
            core = (floor and linear_comparison(context, core, (floor,), ((-add(*losses),),))) or core
        confined, degree = (
            limits_inside(context, core, inner, invasion),
            resting_state(context, whole, core, inner, invasion),
        )
    else:
        return None
    return Interior(inner, dissipation(context, whole, inner.proposition.trap), confined, degree)
