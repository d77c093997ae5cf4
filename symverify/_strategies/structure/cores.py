"""Narrowing down the compact invariant sets, and keeping solutions from the faces of the orthant."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symverify._context import Context, remembered
from symverify._guesses.structure.graphs import (
    elimination_order,
    never_gains,
    rates_of,
    siphon,
    state_without,
)
from symverify._guesses.structure.stocks import populations, turnover
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO, Node, add, compare, conj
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
from symverify._theorems.faces import Face, Trap
from symverify._theorems.propositions import State
from symverify._theorems.regions.continuation import Confined
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.structure.cascades import dissipation
from symverify._theorems.structure.cores import (
    Core,
    any_core,
    linear_comparison,
    perron_function,
    turning_value,
    with_values,
)
from symverify._theorems.structure.equilibria import DegreeOne, endemic_state, resting_state
from symverify._theorems.structure.metzler import block, classes, slopes
from symverify._theorems.structure.repelling_faces import (
    Invades,
    invades,
    limits_inside,
    stays_inside,
    without,
)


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
    flow, core, before = context.flow, with_totals(context, trap), None
    matrix = slopes(flow, flow.field, flow.variables, point)
    groups = classes(matrix, elimination_order(matrix))
    while core and before is not core:
        before = core
        for group in groups:
            known = dict(core.proposition.values)
            if values := tuple(
                (flow.variables[i], point[i]) for i in group if flow.variables[i] not in known
            ):
                core = _squeezed(
                    context, core, tuple(flow.state[i] - point[i] for i in group), block(matrix, group)
                )
                core = with_values(context, core, values) or core
    return core if core and core.proposition.is_point(point) else None


def _squeezed(context: Context, core: Fact[Core], gaps: State, part: Sequence[Sequence[Node]]) -> Fact[Core]:
    matrix, absent = tuple(map(tuple, part)), all(map(core.proposition.trap.is_nonnegative, gaps))
    for sizes in [gaps] if absent else [gaps, tuple(-g for g in gaps)]:
        known = core.proposition
        if not all(Face(-g, ">=") in known.faces or Face(g, "=") in known.trap.faces for g in sizes):
            single = (
                turning_value(context.glancing, core, -sizes[0], ">=")
                if len(sizes) == 1 and not absent
                else None
            )
            found = single or linear_comparison(context, core, sizes, matrix)
            core = found or (perron_function(context, core, sizes, matrix) if absent else None) or core
    return core


@remembered
def free_state(context: Context) -> State | None:
    """The equilibrium without the variables that can die out."""
    absent = siphon(rates_of(context.flow))
    point = state_without(context, absent) if absent else None
    return point if point and context.holds(context.flow.is_equilibrium(point)) else None


def whole_orthant(context: Context) -> Fact[Trapped] | None:
    """The trap of the domain's part in the orthant, as its own region."""
    flow = context.flow
    outer = orthant(context, conj(flow.domain, *(compare(x, ">=") for x in flow.state)))
    return outer and orthant(context, outer.proposition.trap.formula)


def invading_class(context: Context, point: State) -> State:
    """The first of the classes of variables that are absent at the point, and feed each other."""
    flow = context.flow
    matrix = slopes(flow, flow.field, flow.variables, point)
    groups = (g for g in classes(matrix, elimination_order(matrix)) if all(point[i] is ZERO for i in g))
    return tuple(flow.state[i] for i in next(groups, ()))


def _invasion(context: Context, outer: Fact[Trapped], core: Fact[Core], point: State) -> Fact[Invades] | None:
    trap, invaders = outer.proposition.trap, invading_class(context, point)
    edge = narrowed_to(context, without(trap, invaders), point) if invaders else None
    return edge and invades(context, point, invaders, outer, core, edge, *bounded_and_confined(context, trap))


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
        start = orthant(context, invasion.proposition.region)
        if not (inner := start and entered(context, start, present)):
            return None
        for g in (face.g for face in outer.proposition.trap.faces if face.is_open):
            supply, losses = turnover(flow, g)
            floor = supply / add(*losses) - g if losses else None
            core = (floor and linear_comparison(context, core, (floor,), ((-add(*losses),),))) or core
        confined, degree = (
            stays_inside(context, invasion, inner),
            endemic_state(context, invasion, whole, core, inner),
        )
    else:
        return None
    return Interior(inner, dissipation(context, whole, inner.proposition.trap), confined, degree)
