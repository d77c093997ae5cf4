"""On a line or in the plane, a bounded solution comes arbitrarily near the one equilibrium that can hold it.

Suppose that its limit set misses the point. If that set has a point inside the trap, the orbit through
it is periodic, which Dulac's criterion forbids, or tends to an equilibrium (Poincaré-Bendixson).
Otherwise the set lies in the trap's edge. It is chain recurrent, so unless the edge is a closed
invariant curve it is one equilibrium. But no other equilibrium is the limit of a solution in the trap.
"""

from __future__ import annotations

from collections.abc import Sequence

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import Face, closed, inside
from symverify._dynamics.regions.dulac import no_cycles_within
from symverify._dynamics.regions.traps import Trap
from symverify._dynamics.terms import Terms, is_zero, tidy
from symverify._kernel.calculus.derivatives import continuous, formal
from symverify._kernel.logic.formulas import same, untrue
from symverify._language.tree import FALSE, ZERO, Node, add, compare, conj, disj, mul
from symverify._results import Step

_HIGHEST_ORDER = 4


def comes_near(context: Context, point: Sequence[Node], trap: Trap) -> Step | None:
    """The point is in the limit set of each bounded solution in the trap."""
    flow = context.flow
    if len(point) > 2 or not all(
        face.relation in (">", ">=") and face.is_affine(flow) for face in trap.faces
    ):
        return None
    regular = context.prove(flow.smooth, trap.closure, "The field is smooth on the closed trap:")
    others = conj(trap.closure, flow.rests, untrue(same(flow.state, point)))
    repels = disj(*(_repels(context, trap, face) for face in trap.faces if face.is_open))
    repels = disj(repels, _spreads_from_origin(context, trap))
    says = "Each other equilibrium lies on an open face, from which solutions near it do not come closer:"
    alone = regular and context.prove(repels, others, says)
    if not (regular and alone):
        return None
    if len(point) == 1:
        return theorem("phase line", "A bounded solution tends to an equilibrium.", regular, alone)
    isolated = [
        context.prove(
            _varies(context, face, flow.field), conj(trap.closure, face.edge), "Equilibria are isolated:"
        )
        for face in trap.faces
    ]
    if not all(isolated) or _may_hold_a_loop(context, trap):
        return None
    interior = inside(Face(face.g, ">") for face in trap.faces)
    says = "A periodic orbit would surround an equilibrium, but there is none inside:"
    acyclic = context.holds(untrue(flow.at(interior, point))) and theorem("index", says, alone)
    step = acyclic or no_cycles_within(context, interior, point)
    says = "Neither a periodic orbit nor another equilibrium can be in the limit set without the point."
    return step and theorem("Poincaré-Bendixson", says, regular, alone, *filter(None, isolated), step)


def _may_hold_a_loop(context: Context, trap: Trap) -> bool:
    """The edge is a closed invariant curve only if at least three of its sides are invariant."""
    sides = closed(trap.faces)
    for face in list(sides):
        others = [other for other in sides if other != face]
        if len(sides) > 2 and context.holds(face.formula, inside(others)):
            sides = others
    crossed = (
        context.holds(_varies(context, face, [context.lie(face.g)]), conj(trap.closure, face.edge))
        for face in sides
    )
    return len(sides) > 2 and len(sides) - sum(crossed) > 2


def _repels(context: Context, trap: Trap, face: Face) -> Node:
    """True only at points of the face near which g does not decrease in the trap."""
    rate = context.lie(face.g)
    terms = Terms(context.flow.variables, rate)
    top = terms.of(rate).top
    if top.is_zero():
        return face.edge
    harmless = []
    for factor, power in terms.factors(top):
        for side in (1, -1) if context.moves(factor) else ():
            if context.holds(compare(side * factor, ">="), trap.closure):
                harmless.append((side * factor) ** power)
                break
    rest = tidy(rate / mul(*harmless))
    repels = conj(continuous(rest, context.flow.variables), compare(rest, ">"))
    # Hadamard's lemma, for a rate such as 1 - exp(-g) that has no factor g.
    if len(terms.moving) > len(context.flow.variables) and context.holds(compare(rate, ">="), face.edge):
        inward = add(*(formal(rate, x) * formal(face.g, x) for x in context.flow.variables))
        repels = disj(repels, compare(inward, ">"))
    return conj(face.edge, repels)


def _spreads_from_origin(context: Context, trap: Trap) -> Node:
    """Perron-Frobenius: if the variables feed each other at an unstable origin, a weighted sum grows."""
    flow = context.flow
    if len(flow.state) != 2 or not all(map(trap.is_nonnegative, flow.state)):
        return FALSE
    origin = (ZERO, ZERO)
    (a, b), (c, d) = ([flow.at(formal(f, x), origin) for x in flow.variables] for f in flow.field)
    if is_zero(b) or is_zero(c):
        return FALSE
    unstable = disj(compare(a + d, ">"), compare(a * d, "<", b * c))
    outside = untrue(flow.at(trap.formula, origin))
    return conj(same(flow.state, origin), outside, compare(b, ">"), compare(c, ">"), unstable)


def _varies(context: Context, face: Face, values: Sequence[Node]) -> Node:
    """Near the state, the values do not vanish all along the face."""
    x, y = context.flow.variables
    found = list(values)
    for _ in range(_HIGHEST_ORDER):
        values = [tidy(formal(v, x) * formal(face.g, y) - formal(v, y) * formal(face.g, x)) for v in values]
        found += values
    return disj(*(compare(value, "!=") for value in found))
