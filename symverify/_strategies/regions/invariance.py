"""Invariant regions, and traps: invariant sets of simple shape that hold all the solutions in question."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from symverify._context import Context, remembered, surely
from symverify._kernel.algebra.terms import as_power
from symverify._kernel.calculus.derivatives import missing_conditions
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.verdicts.facts import Fact, Premise, substituted
from symverify._language.tree import FALSE, Node, conj, walk
from symverify._strategies import budgets
from symverify._strategies.cases import by_cases, first, witnessed
from symverify._strategies.regions.kinks import unfolded
from symverify._theorems.faces import Face, Trap, closed, faces_of, inside, without_repeats
from symverify._theorems.logic import at_values
from symverify._theorems.propositions import Invariant
from symverify._theorems.regions.crossing import runs_in
from symverify._theorems.regions.invariance import (
    Trapped,
    axis_and_rest,
    darboux,
    differential_cuts,
    enters,
    exit_by_an_axis,
    exit_point,
    gronwall,
    impassable_edge,
    is_evident,
    nagumo,
    real_induction,
    trapped,
    trapped_inside,
    union,
)


def facts(context: Context, goal: Invariant) -> Iterator[Fact | None]:
    region, (low, high) = goal.region, budgets.EXIT_ORDERS
    crossing = exit_point(context, region, low)
    excluded = crossing.when if crossing else FALSE
    yield witnessed(context, crossing)
    yield from by_cases(context, True, lambda case: stays_in(case, region, False), excluded)
    yield crossing
    yield from by_cases(context, True, lambda case: stays_in(case, region, True), excluded)
    yield exit_by_an_axis(context, region)
    yield exit_point(context, region, high)


def invariance(context: Context, thorough: bool = False) -> Premise:
    return lambda wanted: stays_in(context.on(wanted.flow), wanted.region, thorough)


@remembered
def stays_in(context: Context, region: Node, thorough: bool = True) -> Fact | None:
    goal, values = Invariant(context.flow, region), context.solved
    if (simpler := substituted(goal, values)) != goal:
        fact = _stays_in(context.on(simpler.flow), simpler.region, thorough)
        return fact and at_values(context, goal, values, fact)
    return _stays_in(context, region, thorough)


def _stays_in(whole: Context, region: Node, thorough: bool) -> Fact | None:
    flow = whole.flow
    faces, others = faces_of(unfolded(whole, region), flow)
    context = whole.assuming(*(part for part in others if not flow.moves(part)))
    unions = [part for part in others if flow.moves(part)]
    written = conj(inside(faces), *unions)
    implied = [Face.of(c) for c in missing_conditions(*(face.g for face in faces)) if flow.moves(c)]
    faces = without_repeats([*(face for face in implied if context.holds(face.formula, region)), *faces])
    kept, cuts = kept_one_by_one(context, faces)
    rest = [face for face in faces if face not in kept]
    last = None
    if unions:
        last = union(context, conj(inside(faces), *unions[1:]), unions[0], invariance(context))
    elif rest:
        last = nagumo(context, rest, kept) or _by_strata(context, kept, rest)
    if last is None and (unions or rest):
        last = _by_lie_derivatives(context, written, inside(kept)) if unions or thorough else None
        if last is None:
            return None
    return differential_cuts(whole, region, [*cuts, *filter(None, [last])])


def kept_one_by_one(context: Context, faces: list[Face]) -> tuple[list[Face], list[Fact[Invariant]]]:
    """Faces that no solution crosses, each given the earlier ones."""
    kept: list[Face] = []
    cuts = []
    for _ in faces:
        before = len(kept)
        for face in faces:
            if face not in kept and (cut := _keeps(context, face, inside(kept))):
                kept.append(face)
                cuts.append(cut)
        if len(kept) == before:
            break
    return kept, cuts


@remembered
def _keeps(context: Context, face: Face, within: Node) -> Fact[Invariant] | None:
    bounds = (gronwall(context.glancing, face, within, linear) for linear in (True, False))
    return first(bounds) or impassable_edge(context, face, within)


def _by_strata(context: Context, kept: list[Face], rest: list[Face]) -> Fact[Invariant] | None:
    """Where the field is not Lipschitz on an invariant axis, treat the axis and the rest apart."""
    flow = context.flow
    bases = {power[0] for part in walk(*flow.field) if (power := as_power(part))}
    for face in kept:
        if face.relation == ">=" and face.g in bases and face.g in flow.state and darboux(context, face.g):
            others = inside(other for other in (*kept, *rest) if other != face)
            return axis_and_rest(
                context, face.g, others, invariance(context, True), invariance(context, True)
            )
    return None


def _by_lie_derivatives(context: Context, region: Node, within: Node) -> Fact[Invariant] | None:
    flow, orders = context.flow, []
    for forward in (True, False):
        there = conj(within, flow.defined, region if forward else untrue(region))
        for order in budgets.LIE_ORDERS:
            stays = runs_in(flow, region, order, forward=forward, value=forward)
            if is_evident(flow, region, forward) or context.holds(stays, there, main=True):
                orders.append(order)
                break
            if context.possible(
                conj(there, runs_in(flow, region, order, forward=forward, value=not forward))
            ):
                return None
        else:
            return None
    return real_induction(context, region, within, *orders)


@remembered
def trap_of(context: Context, region: Node) -> Fact[Trapped]:
    """As many of the region's conditions, and of the signs that they imply, as no solution breaks."""
    flow = context.flow
    signs: list[Face] = []
    for x in flow.state:
        options = (Face(x, ">"), Face(x, ">="), Face(-x, ">"), Face(-x, ">="))
        if x.name in region.free:
            signs += islice((face for face in options if context.holds(face.formula, region)), 1)
    faces = without_repeats([*signs, *faces_of(unfolded(context, region), flow)[0]])
    faces = [face for face in faces if context.holds(flow.is_smooth(face.g))]
    kept, cuts = kept_one_by_one(context, faces)
    for more in dict.fromkeys(map(tuple, (faces, signs, closed(signs)))):
        both = without_repeats([*kept, *more])
        if set(both) == set(kept):
            break
        if fact := trapped(context, region, Trap(tuple(both)), invariance(context)):
            return fact
    fact = trapped(context, region, Trap(tuple(kept)), differential_cuts(context, inside(kept), cuts))
    return fact or surely(trapped(context, region, Trap(()), None))


@remembered
def inner_trap(context: Context, region: Node) -> Fact[Trapped]:
    """`trap_of`, without the faces that the solutions leave at once and for good."""
    flow, outer = context.flow, trap_of(context, region)
    order = min(budgets.ENTRY_ORDER, len(flow.variables))
    weak = (face for face in outer.proposition.trap.faces if face.relation == ">=")
    left = [f for f in weak if context.holds(enters(flow, f, order), conj(region, f.edge, flow.defined))]
    return (trapped_inside(context, outer, left, order, invariance(context)) if left else None) or outer
