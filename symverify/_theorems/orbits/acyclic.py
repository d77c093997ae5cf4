"""Criteria under which a region holds no periodic orbit."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import inf

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import same, some
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, theorem
from symverify._language.tree import TRUE, Node, add, compare, conj, disj, negate
from symverify._results import say
from symverify._theorems.faces import Knows
from symverify._theorems.orbits.confinement import CyclesWithin
from symverify._theorems.orbits.counts import AtMostOneCycle, CycleCount, no_cycles, suppose_planar
from symverify._theorems.orbits.first_integrals import planar_determinant, planar_trace
from symverify._theorems.propositions import GloballyStable, State
from symverify._theorems.spectrum import Spectrum

_PERKO = "Perko, Differential Equations and Dynamical Systems"


def constant_because(knows: Knows, flow: Flow, quantity: Node, moving: set[str], where: Node) -> str:
    """Why the quantity is constant on a periodic orbit on which only those variables move; empty if it may
    not be.
    """
    rate = tidy(flow.lie(quantity))
    if quantity in flow.state and rate.free & moving <= {quantity.name}:
        return "A scalar autonomous equation has only constant periodic solutions; here that of"
    if any(knows(conj(compare(rate, side), flow.is_smooth(quantity)), where) for side in ("<=", ">=")):
        return "This is monotone, and so constant on a periodic orbit:"
    return ""


def at_rest(knows: Knows, flow: Flow, quantity: Node) -> Node:
    """On an orbit along which a function is constant, each variable that its rate pins down rests."""
    still = compare(tidy(flow.lie(quantity)), "=")
    held = (x for x in flow.state if x.name in still.free and knows(compare(x, "="), still))
    return conj(still, *(compare(flow.lie(x), "=") for x in held))


@theorem("monotone quantity", "a periodic function that is monotone is constant", smooth=True)
def monotone_quantities(
    suppose: Hypotheses, flow: Flow, region: Node, quantities: Sequence[Node]
) -> CycleCount:
    """No periodic orbit exists if enough quantities, one after another, would be constant on it."""
    moving, where = set(flow.variables), conj(region, flow.defined)
    for quantity in quantities:
        because = constant_because(suppose.knows, flow, quantity, moving, where)
        suppose("constant", bool(because))
        suppose.note("monotone", because, quantity)
        moving.discard(quantity.name)
        where = conj(where, at_rest(suppose.knows, flow, quantity))
    suppose("enough", not moving or flow.rests, on=where)
    return suppose.so(no_cycles(flow, region), "Only equilibria are periodic.")


@theorem("gradient flow", f"{_PERKO}, 2.14", smooth=True)
def gradient_flow(suppose: Hypotheses, flow: Flow, region: Node) -> CycleCount:
    """A gradient field has no periodic orbit."""
    pairs = combinations(zip(flow.variables, flow.field, strict=True), 2)
    suppose("symmetric", all(is_zero(formal(f, y) - formal(g, x)) for (x, f), (y, g) in pairs))
    suppose("smooth", flow.smooth)
    return suppose.so(
        no_cycles(flow, region), "The field is a gradient, whose potential grows along solutions."
    )


@theorem("contraction", "Pavlov et al., Convergent dynamics, a tribute to Demidovich (2004)", smooth=True)
def contraction(suppose: Hypotheses, flow: Flow, region: Node) -> CycleCount:
    """No periodic orbit lies where J + J' is negative definite: along it, the speed would keep falling."""
    jacobian, where = flow.formal_jacobian(), conj(region, flow.defined)
    form = [[tidy(-entry - jacobian[j][i]) for j, entry in enumerate(row)] for i, row in enumerate(jacobian)]
    suppose("smooth", flow.smooth, on=where)
    for size in range(1, len(form) + 1):
        suppose("definite", compare(determinant([row[:size] for row in form[:size]]), ">"), on=where)
    return suppose.so(no_cycles(flow, region), "Along each solution in the region, the speed falls.")


@theorem("index theory", f"{_PERKO}, 3.12", smooth=True)
def only_saddles(suppose: Hypotheses, flow: Flow, within: Fact[CyclesWithin]) -> CycleCount:
    """The equilibria inside a periodic orbit have indices that add up to 1, and a saddle has -1."""
    suppose_planar(suppose)
    part = suppose.fact("within", within, CyclesWithin)
    suppose("smooth", flow.smooth, on=part.hull)
    suppose("saddles", compare(planar_determinant(flow), "<"), on=conj(part.hull, flow.rests))
    says = "No periodic orbit exists, as every equilibrium is a saddle in the convex set"
    return suppose.so(no_cycles(flow, part.region), says, part.hull)


@theorem("monotone flow", "Smith, Monotone Dynamical Systems, 3.2", smooth=True)
def monotone_flow(
    suppose: Hypotheses, flow: Flow, within: Fact[CyclesWithin], cooperative: bool
) -> CycleCount:
    """Along each solution of a planar cooperative or competitive flow, the coordinates end up monotone."""
    suppose_planar(suppose)
    part = suppose.fact("within", within, CyclesWithin)
    couplings = (tidy(formal(f, x)) for f, x in zip(flow.field, flow.variables[::-1], strict=False))
    suppose("signs", conj(*(compare(c, ">=" if cooperative else "<=") for c in couplings)), on=part.formula)
    suppose("smooth", flow.smooth, on=part.formula)
    says = say(
        "A planar {} flow has no periodic orbit.", say("cooperative") if cooperative else say("competitive")
    )
    return suppose.so(no_cycles(flow, part.region), says)


@theorem("global attraction", "a periodic solution tends to no point", smooth=True)
def attracted(
    suppose: Hypotheses,
    flow: Flow,
    region: Node,
    point: State,
    attracts: Premise,
    absent: Sequence[Node] = (),
    on_face: Premise = None,
) -> CycleCount:
    """A region holds no periodic orbit if a point attracts all of it, or all but a face that holds none."""
    present, face, says = TRUE, None, say("Every solution in the region tends to one point.")
    if absent:
        present, face = compare(add(*absent), ">"), conj(*(compare(x, "=") for x in absent))
        suppose("on or off", disj(present, face), on=region)
        suppose.fact("none on the face", on_face, no_cycles(flow, conj(region, face)))
        says = say("Solutions tend to one point, but for those on a face that holds no periodic orbit:")
    suppose.fact("attracts", attracts, GloballyStable(flow, conj(region, present), point))
    return suppose.so(no_cycles(flow, region), says, face)


def _spectrum_if_linear(suppose: Hypotheses, flow: Flow) -> Spectrum:
    matrix = [[tidy(formal(f, x)) for x in flow.variables] for f in flow.field]
    suppose("linear", not any(flow.moves(*row) for row in matrix))
    suppose("smooth", flow.smooth)
    return Spectrum(matrix)


@theorem("linear flow", f"{_PERKO}, 1.8")
def linear_without_cycles(suppose: Hypotheses, flow: Flow, region: Node, kind: str) -> CycleCount:
    """A periodic solution of a linear field is an equilibrium plus an oscillation, which may be scaled at
    will.
    """
    spectrum = _spectrum_if_linear(suppose, flow)
    suppose.provided("no rotation", negate(spectrum.imaginary) if kind == "any" else TRUE)
    says = "Periodic orbits need imaginary eigenvalues, and none is isolated."
    return suppose.so(CycleCount(flow, region, kind, 0, 0), says)


@theorem("linear flow", f"{_PERKO}, 1.8")
def linear_oscillations(suppose: Hypotheses, flow: Flow, region: Node) -> CycleCount:
    """With imaginary eigenvalues, a linear field has periodic orbits arbitrarily near an equilibrium."""
    suppose.provided("rotation", _spectrum_if_linear(suppose, flow).imaginary)
    suppose.provided("equilibrium", some(flow.variables, conj(inner(region, flow.variables), flow.rests)))
    says = "Imaginary eigenvalues give infinitely many small periodic orbits."
    return suppose.so(CycleCount(flow, region, "any", inf, inf), says)


def at_most_one(suppose: Hypotheses, region: Node, stable: bool, by: str = "") -> AtMostOneCycle:
    says = say(
        "There is at most one periodic orbit, and it is {}.", say("stable") if stable else say("unstable")
    )
    return suppose.so(AtMostOneCycle(suppose.flow, region, stable), says, by=by)


@theorem("Dulac's criterion on an annulus", "Lloyd, A note on the number of limit cycles (1979)")
def dulac_annulus(
    suppose: Hypotheses, flow: Flow, within: Fact[CyclesWithin], point: State, k: Fraction, stable: bool
) -> AtMostOneCycle:
    """With V the squared distance from an equilibrium, let div(V^k*f) keep a strict sign off that point.

    By Green's theorem each periodic orbit surrounds the point, and no two bound an annulus. Along one,
    div f has the integral of div f + k*V'/V, whose sign makes the orbit hyperbolic.
    """
    suppose_planar(suppose)
    part = suppose.fact("within", within, CyclesWithin)
    suppose("smooth", flow.smooth, on=part.hull)
    suppose("equilibrium", not flow.moves(*point) and flow.holds_at(flow.rests, point))
    square = add(*((x - c) ** 2 for x, c in zip(flow.state, point, strict=True)))
    sign = compare(tidy(planar_trace(flow) * square + k * flow.lie(square)), "<" if stable else ">")
    suppose("one sign", sign, on=conj(part.hull, negate(same(flow.state, point))))
    suppose.note("Dulac factor", "The divergence keeps its sign off an equilibrium, with", square**k)
    return at_most_one(suppose, part.region, stable)
