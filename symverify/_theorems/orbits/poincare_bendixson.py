"""Trapping regions in the plane, and the periodic orbits in them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf

from symverify._kernel.algebra.terms import common_denominator, degree, factors_of, split_fraction, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, Unmet, theorem
from symverify._language.tree import ZERO, Node, compare, conj, disj, negate
from symverify._theorems.faces import Face, inside, is_tame, sign_on
from symverify._theorems.orbits.confinement import CyclesWithin
from symverify._theorems.orbits.counts import CycleCount, suppose_planar
from symverify._theorems.orbits.first_integrals import planar_source
from symverify._theorems.propositions import Bounded, Invariant, State

_SOURCE = "Perko, Differential Equations and Dynamical Systems, 3.7"


@dataclass(frozen=True)
class TrappingRegion(Proposition):
    """Each solution from the planar region stays in a compact part of it, around which the field is
    analytic.
    """

    region: Node
    is_polygon: bool  # convex, and bounded by straight lines


@theorem("trapping region", _SOURCE, smooth=True)
def closed_trap(
    suppose: Hypotheses, flow: Flow, faces: Sequence[Face], invariant: Premise, bounded: Premise
) -> TrappingRegion:
    """Bounded solutions in a closed invariant set stay in compact parts of it."""
    region = inside(faces)
    suppose_planar(suppose)
    suppose("closed", all(not face.is_open and is_tame(face.g) for face in faces))
    suppose("smooth", flow.smooth, on=region)
    suppose.fact("invariant", invariant, Invariant(flow, region))
    suppose.fact("bounded", bounded, Bounded(flow, region))
    found = TrappingRegion(flow, region, all(face.is_half_space(flow) for face in faces))
    return suppose.so(found, "Solutions stay bounded in the closed set", region)


@theorem(
    "persistence",
    "Freedman and Waltman, Persistence in models of three interacting populations (1984)",
    smooth=True,
)
def butler_mcgehee(suppose: Hypotheses, flow: Flow, bounded: Premise) -> TrappingRegion:
    """No limit set of a bounded solution in the open quadrant reaches axes whose equilibria can be invaded.

    After a change of time, x' = x^i*F and y' = y^j*G on the closed quadrant. If, at each equilibrium on
    the axes, a missing coordinate grows, then no interior orbit tends to it. By the Butler-McGehee lemma
    a limit set that holds it holds an orbit on the axes that leads to it, and so another such equilibrium.
    The axes form a line, so this chain never closes, and it cannot go on in a compact set.
    """
    suppose_planar(suppose)
    (x, y), scale = flow.state, common_denominator(*flow.field)
    quadrant = conj(compare(x, ">"), compare(y, ">"))
    side = sign_on(suppose.knows, scale, quadrant, strictly=True)
    suppose("smooth", side != 0 and flow.smooth, on=quadrant)
    first, second = (side * _growth(tidy(f * scale), v) for v, f in zip(flow.state, flow.field, strict=True))
    suppose("smooth on the axes", flow.is_smooth(first, second), on=conj(compare(x, ">="), compare(y, ">=")))
    repels = conj(
        disj(compare(x, "<="), flow.at(disj(compare(first, "!="), compare(second, ">")), (x, ZERO))),
        disj(compare(y, "<="), flow.at(disj(compare(second, "!="), compare(first, ">")), (ZERO, y))),
        flow.at(disj(compare(first, ">"), compare(second, ">")), (ZERO, ZERO)),
    )
    suppose("invaded", repels, says="At each equilibrium on the axes, a missing coordinate grows:")
    suppose.fact("bounded", bounded, Bounded(flow, quadrant))
    says = "By the Butler-McGehee lemma, each solution keeps to a compact part of the set"
    return suppose.so(TrappingRegion(flow, quadrant, True), says, quadrant)


def _growth(rate: Node, x: Node) -> Node:
    """F, where the rate is x^i*F with i >= 1 as large as can be."""
    if x not in (powers := dict(factors_of(rate))):
        raise Unmet("invariant axes")
    return tidy(rate / x ** powers[x])


def suppose_trap(
    suppose: Hypotheses, trap: Fact[TrappingRegion], wanted: Callable[[Flow], Node]
) -> TrappingRegion:
    """One whose equilibria are all as wanted."""
    known, flow = suppose.fact("trap", trap, TrappingRegion), suppose.flow
    suppose("equilibria", wanted(flow), on=conj(known.region, flow.rests), says="At each equilibrium there:")
    return known


@theorem("Poincaré-Bendixson", _SOURCE, smooth=True)
def poincare_bendixson(
    suppose: Hypotheses,
    flow: Flow,
    region: Node,
    kind: str,
    trap: Fact[TrappingRegion],
    within: Fact[CyclesWithin],
    states: Sequence[State],
) -> CycleCount:
    """A limit set without equilibria is a periodic orbit, and a source lies in no other point's limit set.

    In a convex trap that orbit surrounds a source, and the solutions from near the source spiral towards
    a periodic orbit, which is isolated as the field is analytic. If it repels outwards, another lies beyond;
    a rational field has finitely many (Écalle, Ilyashenko), so the chain ends at a stable one, or reaches one
    from outside, in or on which a stable one lies.
    """

    def suppose_somewhere(name: str, formula: Node) -> None:
        if not suppose.knows(disj(*(flow.at(formula, state) for state in states))):
            suppose(name, some(flow.variables, formula), says="The set is not empty:")

    known, part = suppose_trap(suppose, trap, planar_source), suppose.fact("within", within, CyclesWithin)
    suppose("in the region", part.region == known.region and region, on=part.formula)
    suppose_somewhere("moves", conj(known.region, negate(flow.rests)))
    if kind != "any":
        analytic = all("unspecified" not in f.ops for f in flow.field)
        suppose("polygon", analytic and known.is_polygon and kind in ("limit", "stable limit"))
        suppose_somewhere("interior", inner(known.region, flow.variables))
    if kind == "stable limit":
        suppose(
            "rational",
            all(degree(p, flow.variables) is not None for f in flow.field for p in split_fraction(f)),
        )
    says = {"any": "There is a periodic orbit.", "limit": "There is a limit cycle."}
    return suppose.so(
        CycleCount(flow, region, kind, 1, inf), says.get(kind, "There is a stable limit cycle.")
    )
