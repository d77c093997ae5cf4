"""Criteria under which a region holds no periodic orbit."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations, islice

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.orbits.confinement import confining_plane, interior
from symverify._dynamics.orbits.conserved import determinant
from symverify._dynamics.orbits.lienard import no_cycle_by_comparison, no_cycle_by_weight
from symverify._dynamics.regions.dulac import no_cycles, no_cycles_within
from symverify._dynamics.regions.global_stability import attracts
from symverify._dynamics.spectrum import Spectrum
from symverify._dynamics.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import ZERO, Node, add, compare, conj, disj, negate
from symverify._results import Step
from symverify._search.rest_points import equilibria

Point = tuple[Node, ...]
_MOST_POINTS = 4
Criterion = Callable[[Context, Node], Step | None]


@remembered
def acyclic(context: Context, region: Node) -> Step | None:
    criteria: list[Criterion] = [_by_monotone_quantities, _by_gradient]
    if len(context.flow.variables) == 2:
        criteria += [_by_index, _by_order, no_cycle_by_weight, _by_dulac, _by_line, no_cycle_by_comparison]
    criteria.append(_by_attraction)
    return next(filter(None, (criterion(context, region) for criterion in criteria)), None)


def _by_monotone_quantities(context: Context, region: Node) -> Step | None:
    """On a periodic orbit a monotone quantity is constant, and so is one with an equation of its own."""
    flow, where = context.flow, conj(region, context.defined)
    hints = filter(None, [context.hint("lyapunov")])
    pending = [*hints, *flow.state, add(*flow.state), add(*(x**2 for x in flow.state))]
    moving, steps = set(flow.variables), []
    while found := next(((v, s) for v in pending if (s := _constant(context, v, moving, where))), None):
        quantity, step = found
        pending = [other for other in pending if other is not quantity]
        moving.discard(quantity.name)
        steps.append(step)
        where = conj(where, _at_rest(context, quantity))
        if not moving or context.holds(flow.rests, where):
            return theorem("monotone quantity", "Only equilibria are periodic.", *steps)
    return None


def _constant(context: Context, quantity: Node, moving: set[str], where: Node) -> Step | None:
    rate = tidy(context.lie(quantity))
    if quantity.op == "sym" and rate.free & moving <= {quantity.name}:
        says = "A scalar autonomous equation has only constant periodic solutions; here that of"
        return Step("one dimension", says, quantity)
    for side in ("<=", ">="):
        if context.holds(conj(compare(rate, side), context.smooth(quantity)), where):
            return Step("monotone", "This is monotone, and so constant on a periodic orbit:", quantity)
    return None


def _at_rest(context: Context, quantity: Node) -> Node:
    """On an orbit along which a function is constant, each variable that its rate pins down rests."""
    rate = tidy(context.lie(quantity))
    still = compare(rate, "=")
    pinned = (
        compare(f, "=")
        for x, f in zip(context.flow.state, context.flow.field, strict=True)
        if x.name in rate.free and context.holds(compare(x, "="), still)
    )
    return conj(still, *pinned)


def _by_gradient(context: Context, region: Node) -> Step | None:
    flow = context.flow
    pairs = combinations(zip(flow.variables, flow.field, strict=True), 2)
    symmetric = all(is_zero(formal(f, y) - formal(g, x)) for (x, f), (y, g) in pairs)
    if symmetric and context.holds(flow.smooth):
        return theorem("gradient flow", "The field is a gradient, whose potential grows along solutions.")
    return None


def _by_index(context: Context, region: Node) -> Step | None:
    """The equilibria inside a periodic orbit have indices that add up to 1, and a saddle has -1."""
    part, flow = interior(context, region), context.flow
    if not context.holds(flow.smooth, part.hull):
        return None
    if context.holds(compare(determinant(context), "<"), conj(part.hull, flow.rests)):
        says = "No periodic orbit exists, as every equilibrium is a saddle in the convex set"
        return theorem("index theory", says, *part.steps, formula=part.hull)
    return None


def _by_order(context: Context, region: Node) -> Step | None:
    """Along each solution of a planar cooperative or competitive flow, the coordinates end up monotone."""
    part, flow = interior(context, region), context.flow
    (x, y), (f, g) = flow.variables, flow.field
    for side, name in ((">=", "cooperative"), ("<=", "competitive")):
        signs = conj(flow.smooth, compare(tidy(formal(f, y)), side), compare(tidy(formal(g, x)), side))
        if context.holds(signs, part.formula):
            return theorem("monotone flow", f"A planar {name} flow has no periodic orbit.", *part.steps)
    return None


def _by_line(context: Context, region: Node) -> Step | None:
    line = confining_plane(context, region)
    return theorem("invariant line", "No periodic orbit lies within a line.", line.step) if line else None


def _by_dulac(context: Context, region: Node) -> Step | None:
    part = interior(context, region)
    if context.flow == context.problem.flow:
        return no_cycles(context.problem, region, context.given)
    step = no_cycles_within(context, part.hull)
    return step and theorem(step.by, step.says, *part.steps, *step.steps)


def _by_attraction(context: Context, region: Node) -> Step | None:
    """A periodic solution tends to no point."""
    flow, problem = context.flow, context.problem
    if flow != problem.flow:
        return None
    points = list(islice(equilibria(context), _MOST_POINTS))
    for point in dict.fromkeys(((ZERO,) * len(flow.variables), *points)):
        sink = conj(problem.is_equilibrium(point), negate(Spectrum(flow.jacobian_at(point)).some_right))
        if not context.holds(sink):
            continue
        if step := attracts(problem, point, region, context.given):
            return theorem("global attraction", "Every solution in the region tends to one point.", step)
        for other in points if ZERO not in point else ():
            if ZERO in other and (step := _off_a_face(context, region, point, other)):
                return step
    return None


def _off_a_face(context: Context, region: Node, point: Point, other: Point) -> Step | None:
    """The point attracts all but the face on which the coordinates that `other` lacks are zero."""
    missing = [x for x, value in zip(context.flow.state, other, strict=True) if value is ZERO]
    present, face = compare(add(*missing), ">"), conj(*(compare(x, "=") for x in missing))
    if not context.holds(disj(present, face), region):
        return None
    within = _by_monotone_quantities(context, conj(region, face))
    if within and (step := attracts(context.problem, point, conj(region, present), context.given)):
        says = "Solutions tend to one point, but for those on a face that holds no periodic orbit:"
        return theorem("global attraction", says, step, within, formula=face)
    return None
