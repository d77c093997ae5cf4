"""Trapping regions in the plane, and the periodic orbits in them."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import TRUE, Node, compare, conj, num
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.orbits.confinement import interior, oscillators
from symverify._strategies.regions.boundedness import dissipative, starts_bounded
from symverify._strategies.regions.invariance import invariance
from symverify._theorems.changes import cycles_in_reverse
from symverify._theorems.faces import closed, faces_of, inside
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.orbits.first_integrals import planar_source
from symverify._theorems.orbits.lienard import self_excited
from symverify._theorems.orbits.poincare_bendixson import (
    TrappingRegion,
    butler_mcgehee,
    closed_trap,
    poincare_bendixson,
)
from symverify._theorems.propositions import Bounded


def trapping_regions(
    context: Context, region: Node, wanted: Node, backward: bool = False
) -> Iterator[Fact[TrappingRegion]]:
    """The open quadrant and the closure of the region, if their equilibria are as wanted."""
    flow = context.flow

    def bounded(goal: Bounded) -> Fact | None:
        return dissipative(context, goal.region) or (
            None if backward else starts_bounded(context, goal.region)
        )

    def suits(candidate: Node) -> bool:
        return context.holds(flow.smooth, candidate) and context.holds(
            wanted, conj(candidate, flow.rests), main=True
        )

    if suits(conj(*(compare(x, ">") for x in flow.state))) and (fact := butler_mcgehee(context, bounded)):
        yield fact
    faces = closed(faces_of(region, flow)[0])
    if suits(inside(faces)) and (fact := closed_trap(context, faces, invariance(context, True), bounded)):
        yield fact


def cycle_exists(context: Context, region: Node, kind: str) -> Fact[CycleCount] | None:
    """The region holds a periodic orbit of that type, as one direction of time or the other shows."""
    forward = None if kind == "unstable limit" else _attracting_cycle(context, region, kind, False)
    if forward or kind == "stable limit":
        return forward
    backward = _attracting_cycle(context.on(context.flow.reversed), region, kind.removeprefix("un"), True)
    return backward and cycles_in_reverse(context, backward)


def _attracting_cycle(context: Context, region: Node, kind: str, backward: bool) -> Fact[CycleCount] | None:
    states = [tuple(map(num, state)) for state in budgets.SIMPLE_STATES]
    for trap in trapping_regions(context, region, planar_source(context.flow), backward):
        if fact := poincare_bendixson(
            context, region, kind, trap, interior(context, trap.proposition.region), states
        ):
            return fact
    forms = oscillators(context) if kind == "any" else ()
    return first(self_excited(context, region, form, lambda _: dissipative(context, TRUE)) for form in forms)
