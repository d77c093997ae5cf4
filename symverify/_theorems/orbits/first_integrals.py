"""Planar flows with an integrating factor, and so with a first integral."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import defined, some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj, mul
from symverify._theorems.faces import Face, inside
from symverify._theorems.orbits.confinement import CyclesWithin
from symverify._theorems.orbits.counts import CycleCount, suppose_planar

_SOURCE = "Dumortier, Llibre and Artés, Qualitative Theory of Planar Differential Systems, 8.3"


def planar_trace(flow: Flow) -> Node:
    return tidy(flow.divergence(ONE))


def planar_determinant(flow: Flow) -> Node:
    (a, b), (c, d) = ([formal(f, x) for x in flow.variables] for f in flow.field)
    return tidy(a * d - b * c)


def planar_source(flow: Flow) -> Node:
    """The state, if it is an equilibrium, is a hyperbolic source."""
    return conj(compare(planar_trace(flow), ">"), compare(planar_determinant(flow), ">"))


@dataclass(frozen=True)
class Integrable(Proposition):
    """On the region, an analytic function is constant along solutions and is critical only at equilibria."""

    region: Node


@theorem("first integral", _SOURCE)
def first_integral(
    suppose: Hypotheses, flow: Flow, faces: Sequence[Face], powers: Sequence[tuple[Node, Node]]
) -> Integrable:
    """If B*(f dy - g dx) is closed on a convex set, for an analytic B > 0, it is the differential of a
    function.
    """
    suppose_planar(suppose)
    suppose("convex", all(face.is_half_space(flow) for face in faces))
    convex = inside(faces)
    suppose("smooth", flow.smooth, on=convex)
    for base, k in powers:
        suppose(
            "factor",
            not flow.moves(k) and conj(compare(base, "!="), flow.is_smooth(base), defined(k)),
            on=convex,
        )
    rate = add(planar_trace(flow), *(k * flow.lie(base) / base for base, k in powers))
    suppose("closed", is_zero(simplified(rate)))
    factor = mul(*(base**k for base, k in powers if k is not ZERO))
    return suppose.so(
        Integrable(flow, convex), "The flow has a first integral, by the integrating factor", factor
    )


def _suppose_integrable(suppose: Hypotheses, within: Fact[CyclesWithin], integral: Premise) -> CyclesWithin:
    part = suppose.fact("within", within, CyclesWithin)
    suppose.fact("integral", integral, Integrable(suppose.flow, part.hull))
    return part


@theorem("first integral", _SOURCE)
def bands_of_cycles(
    suppose: Hypotheses, flow: Flow, within: Fact[CyclesWithin], integral: Premise
) -> CycleCount:
    """With a first integral, each periodic orbit lies in a band of them."""
    part = _suppose_integrable(suppose, within, integral)
    return suppose.so(CycleCount(flow, part.region, "limit", 0, 0), "No periodic orbit is isolated.")


@theorem("first integral", _SOURCE)
def cycles_of_a_centre(
    suppose: Hypotheses, flow: Flow, within: Fact[CyclesWithin], integral: Premise
) -> CycleCount:
    """A non-degenerate extremum of a first integral is a centre."""
    part = _suppose_integrable(suppose, within, integral)
    centre = conj(inner(part.formula, flow.variables), flow.rests, compare(planar_determinant(flow), ">"))
    suppose.provided("centre", some(flow.variables, centre))
    says = "A centre is surrounded by infinitely many periodic orbits."
    return suppose.so(CycleCount(flow, part.region, "any", inf, inf), says)
