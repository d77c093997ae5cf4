"""On a line or in the plane, a bounded solution comes arbitrarily near the one equilibrium that can hold
it.
"""

from __future__ import annotations

from collections.abc import Sequence

from symverify._kernel.algebra.terms import factored, is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import is_rational, same, untrue
from symverify._kernel.verdicts.facts import Hypotheses, Premise, theorem
from symverify._language.tree import FALSE, ZERO, Node, add, compare, conj, disj, mul
from symverify._theorems.faces import Face, Knows, Trap, closed, inside, sign_on
from symverify._theorems.orbits.counts import no_cycles, suppose_planar
from symverify._theorems.propositions import State
from symverify._theorems.regions.lasalle import LimitOrbit, visits

_SOURCE = (
    "Perko, Differential Equations and Dynamical Systems, 3.7; Thieme, Mathematics in Population Biology, A.2"
)


def _suppose_alone(suppose: Hypotheses, flow: Flow, trap: Trap, point: State) -> None:
    """No other equilibrium is the limit of a solution in the trap."""
    suppose("polyhedron", all(face.is_half_space(flow) for face in trap.faces) and not flow.moves(*point))
    suppose("smooth", flow.smooth, on=trap.closure, says="The field is smooth on the closed trap:")
    others = conj(trap.closure, flow.rests, untrue(same(flow.state, point)))
    repels = disj(*(_repels(suppose.knows, flow, trap, face) for face in trap.faces if face.is_open))
    says = "Each other equilibrium lies on an open face, from which solutions near it do not come closer:"
    suppose("others repel", disj(repels, _spreads_from_origin(flow, trap)), on=others, says=says)


@theorem(
    "phase line", "Hirsch, Smale and Devaney, Differential Equations, Dynamical Systems, 1.2", smooth=True
)
def phase_line(suppose: Hypotheses, flow: Flow, trap: Trap, point: State) -> LimitOrbit:
    """On a line, a bounded solution tends to an equilibrium."""
    suppose("one variable", len(flow.variables) == 1)
    _suppose_alone(suppose, flow, trap, point)
    return suppose.so(visits(flow, trap, point), "A bounded solution tends to an equilibrium.")


@theorem("Poincaré-Bendixson", _SOURCE, smooth=True)
def planar_limit(
    suppose: Hypotheses, flow: Flow, trap: Trap, point: State, order: int, acyclic: Premise
) -> LimitOrbit:
    """Without periodic orbits, loops in the edge, or other equilibria that attract, the point is a limit
    point.

    Suppose that a limit set misses it. If that set has a point inside the trap, the orbit through it is
    periodic or tends to an equilibrium. Otherwise the set lies in the trap's edge. It is chain recurrent, so
    unless the edge is a closed invariant curve it is one equilibrium.
    """
    suppose_planar(suppose)
    _suppose_alone(suppose, flow, trap, point)
    for face in trap.faces:
        edge = conj(trap.closure, face.edge)
        suppose("isolated", _varies(flow, face, flow.field, order), on=edge, says="Equilibria are isolated:")
    suppose("no loop", not _may_hold_a_loop(suppose.knows, flow, trap, order))
    interior = inside(Face(face.g, ">") for face in trap.faces)
    if suppose.knows(untrue(flow.at(interior, point))):
        suppose.note("index", "A periodic orbit would surround an equilibrium, but there is none inside.")
    else:
        suppose.fact("no cycle", acyclic, no_cycles(flow, interior))
    says = "Neither a periodic orbit nor another equilibrium can be in the limit set without the point."
    return suppose.so(visits(flow, trap, point), says)


def _may_hold_a_loop(knows: Knows, flow: Flow, trap: Trap, order: int) -> bool:
    """The edge is a closed invariant curve only if at least three of its sides are invariant."""
    sides = closed(trap.faces)
    for face in list(sides):
        others = [other for other in sides if other != face]
        if len(sides) > 2 and knows(face.formula, inside(others)):
            sides = others
    crossed = (knows(_varies(flow, f, [flow.lie(f.g)], order), conj(trap.closure, f.edge)) for f in sides)
    return len(sides) > 2 and len(sides) - sum(crossed) > 2


def _repels(knows: Knows, flow: Flow, trap: Trap, face: Face) -> Node:
    """True only at points of the face near which g does not decrease in the trap."""
    rate = flow.lie(face.g)
    if (found := factored(rate)) is None:
        return face.edge
    moving = ((factor, power) for factor, power in found[0] if flow.moves(factor))
    harmless = ((side * f) ** power for f, power in moving if (side := sign_on(knows, f, trap.closure)))
    rest = tidy(rate / mul(*harmless))
    repels = conj(flow.is_continuous(rest), compare(rest, ">"))
    # Hadamard's lemma, for a rate such as 1 - exp(-g) that has no factor g.
    if not is_rational(rate, flow.variables) and knows(compare(rate, ">="), face.edge):
        inward = add(*(formal(rate, x) * formal(face.g, x) for x in flow.variables))
        repels = disj(repels, compare(inward, ">"))
    return conj(face.edge, repels)


def _spreads_from_origin(flow: Flow, trap: Trap) -> Node:
    """Perron-Frobenius: if the variables feed each other at an unstable origin, a weighted sum grows."""
    if len(flow.state) != 2 or not all(map(trap.is_nonnegative, flow.state)):
        return FALSE
    origin = (ZERO, ZERO)
    (a, b), (c, d) = ([flow.at(formal(f, x), origin) for x in flow.variables] for f in flow.field)
    if is_zero(b) or is_zero(c):
        return FALSE
    unstable = disj(compare(a + d, ">"), compare(a * d, "<", b * c))
    outside = untrue(flow.at(trap.formula, origin))
    return conj(same(flow.state, origin), outside, compare(b, ">"), compare(c, ">"), unstable)


def _varies(flow: Flow, face: Face, values: Sequence[Node], order: int) -> Node:
    """Near the state, the values do not vanish all along the face."""
    x, y = flow.variables
    found = list(values)
    for _ in range(order):
        values = [tidy(formal(v, x) * formal(face.g, y) - formal(v, y) * formal(face.g, x)) for v in values]
        found += values
    return disj(*(compare(value, "!=") for value in found))
