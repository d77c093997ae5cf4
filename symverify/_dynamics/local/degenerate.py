"""Stability where the linear part says nothing: invariant lines, blow-ups and volume."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from symverify._dynamics.local import walls
from symverify._dynamics.local.blowups import Mark, Resolver
from symverify._dynamics.local.cases import Behaviour, Case, Finding
from symverify._dynamics.local.centres import closing_reason
from symverify._dynamics.local.expansions import Expander
from symverify._dynamics.local.forking import Signs, in_each_case
from symverify._dynamics.local.germs import Germ
from symverify._dynamics.local.sectors import portraits
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.logic.formulas import between, defined, untrue
from symverify._language.tree import (
    TRUE,
    ZERO,
    Node,
    conj,
    conjuncts,
    num,
)

_RAY = num(Fraction(1, 1000))


def by_blow_up(germ: Germ) -> Iterator[Finding]:
    """Planar germs, in the domain if its sides are invariant, and otherwise in the plane."""
    if len(germ.variables) != 2:
        return
    regular = germ.origin(germ.flow.smooth)
    found = list(portraits(germ, germ.flow.domain))
    for case, portrait in found or portraits(germ, TRUE):
        if portrait.directions == {Mark.IN}:
            yield from case.finding(Behaviour.ATTRACTS, "blow-up", "Every sector attracts")
        elif portrait.directions and found:
            yield from case.finding(
                Behaviour.ESCAPES, "blow-up", "An orbit in the domain comes from the point"
            )
        elif not portrait.directions and case.shows(regular) and (reason := closing_reason(germ)):
            because = f"Blow-ups show that orbits turn around the point, and {reason}"
            yield from case.finding(Behaviour.LINGERS, "centre", because)
            yield from case.where(walls.approached(germ)).finding(
                Behaviour.DOES_NOT_ATTRACT, "centre", because
            )


def along_axes(germ: Germ) -> Iterator[Finding]:
    """One solution that leaves along a ray parallel to an axis is enough, however rough the field is."""
    for axis in filter(None, map(germ.on_axis, germ.variables)):
        for side in (1, -1):
            inside = axis.where(_contains_ray(axis, side))
            if not inside.case.possible:
                continue
            if axis.flow.field[0] is ZERO:
                because = "A segment of equilibria ends there"
                yield from inside.case.finding(Behaviour.DOES_NOT_ATTRACT, "invariant line", because)
            for case, outwards in _motion(inside, side):
                if outwards:
                    because = "A solution leaves along a line in the domain"
                    yield from case.finding(Behaviour.ESCAPES, "invariant line", because)


def on_the_line(germ: Germ) -> Iterator[Finding]:
    """In one dimension: solutions move inwards on each side on which the field is defined."""
    if len(germ.variables) != 1:
        return
    cases = [germ.case]
    for side in (1, -1):
        if not germ.case.shows(untrue(defined(*germ.flow.field)), _ray(germ, side)):
            motions = (found for case in cases for found in _motion(replace(germ, case=case), side))
            cases = [case for case, outwards in motions if not outwards]
    for case in cases:
        yield from case.finding(Behaviour.ATTRACTS, "phase line", "Nearby solutions move towards the point")


def _ray(axis: Germ, side: int) -> Node:
    return between(ZERO, side * axis.flow.state[0], _RAY, strict=True)


def _contains_ray(axis: Germ, side: int) -> Node:
    open_parts = [c for c in conjuncts(axis.flow.domain) if not axis.case.shows(c, _ray(axis, side))]
    unsettled = replace(axis, flow=replace(axis.flow, domain=conj(*open_parts)))
    return walls.enters(unsettled, [num(side)], straight=True)


def _motion(axis: Germ, side: int) -> Iterator[tuple[Case, bool]]:
    """Whether solutions on that side move outwards, by the leading power of their rate."""
    rate = side * axis.flow.at(axis.flow.field[0], [side * axis.flow.state[0]])

    def work(sign: Signs, order: int) -> bool:
        expanded, _ = Expander((*axis.variables, ""), order, sign, sign.case.shows).field(rate, ZERO)
        return Resolver(sign, sign.number).sign_of(expanded) > 0

    return in_each_case(axis.case, work)


def by_volume(germ: Germ) -> Iterator[Finding]:
    """Liouville: an open set that keeps its volume cannot shrink to the point."""
    if simplified(germ.divergence) is ZERO:
        case = germ.case.where(germ.origin(germ.flow.smooth), walls.approached(germ))
        yield from case.finding(Behaviour.DOES_NOT_ATTRACT, "Liouville", "The flow preserves volume")
