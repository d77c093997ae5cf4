"""How many periodic orbits a flow has at least, and in the plane at most, from enclosed solutions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple

from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.solutions.basins import Basin
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.solutions.isolation import Isolation
from symverify._kernel.solutions.krawczyk import contains
from symverify._kernel.solutions.return_maps import Cycle
from symverify._kernel.solutions.taylor_field import Box
from symverify._kernel.verdicts.facts import Fact, Hypotheses, theorem
from symverify._language.tree import FALSE, ZERO, Node, compare, conj, disj, negate
from symverify._theorems.orbits.confinement import CyclesWithin
from symverify._theorems.orbits.counts import CycleCount, suppose_planar
from symverify._theorems.orbits.first_integrals import planar_determinant
from symverify._theorems.propositions import State
from symverify._theorems.validated.limits import Destination, ReturnMap
from symverify._theorems.validated.rest_points import Zeros, rests_in, suppose_zeros
from symverify._theorems.validated.separatrices import Departures

OUTSIDE = -1  # the other places are the equilibria and then the cycles, by their positions


def is_of_type(cycle: Cycle, kind: str) -> bool:
    return kind == "any" or (cycle.stability is not None and kind in ("limit", f"{cycle.stability} limit"))


def _suppose_cycles(suppose: Hypotheses, maps: Sequence[Fact[ReturnMap]]) -> list[Cycle]:
    cycles = [fact.proposition.cycle for fact in maps]
    for fact, cycle in zip(maps, cycles, strict=True):
        suppose.fact(
            "return map",
            fact,
            ReturnMap(suppose.flow.reversed if cycle.loop.backward else suppose.flow, cycle),
        )
        suppose("exists", cycle.exists)
    return cycles


def distinct_cycles(cycles: Iterable[Cycle], region: Node, kind: str) -> list[Cycle]:
    found: list[Cycle] = []
    for cycle in cycles:
        if is_of_type(cycle, kind) and cycle.lies_in(region) and all(map(cycle.differs_from, found)):
            found.append(cycle)
    return found


@theorem()
def enclosed_cycles(
    suppose: Hypotheses, flow: Flow, region: Node, kind: str, maps: Sequence[Fact[ReturnMap]]
) -> CycleCount:
    """There are at least as many periodic orbits as have been enclosed apart from each other."""
    found = distinct_cycles(_suppose_cycles(suppose, maps), region, kind)
    return CycleCount(flow, region, kind, len(found), inf)


def room_of(part: CyclesWithin) -> Node:
    """True at every interior point of the hull. A face whose slopes cancel has no edge."""

    def off_the_edge(g: Node) -> Node:
        slopes = [slope for x in part.flow.variables if (slope := tidy(formal(g, x))) is not ZERO]
        if any(slope.op == "num" for slope in slopes):
            return compare(g, ">")
        return disj(compare(g, ">"), conj(*(compare(slope, "=") for slope in slopes)))

    return conj(*(off_the_edge(face.g) for face in part.flat))


def centres_in(flow: Flow, room: Node) -> Isolation:
    """The equilibria that are no saddles."""
    return rests_in(flow, conj(room, compare(planar_determinant(flow), ">=")))


def boxes_of(zeros: Zeros) -> list[Box]:
    return [root.tight for root in zeros.roots if zeros.system.selects(root) is not False]


class OrbitEnds(NamedTuple):
    """What is known of one orbit: where it comes from, and where it goes in either direction of time."""

    ends: Sequence[Fact[Destination]]
    leaving: Fact[Departures] | None = None
    outer: State | None = None  # a point outside, through which it passes or from which it is `leaving`


def place_of(end: Destination, rests: Sequence[Box], cycles: Sequence[Cycle], outside: Node) -> int | None:
    if isinstance(basin := end.place, Basin):
        return next((i for i, rest in enumerate(rests) if basin.holds(rest)), None)
    known = (i for i, cycle in enumerate(cycles, len(rests)) if cycle is end.place)
    return OUTSIDE if end.place is outside or end.place == "away" else next(known, None)


def _places(
    suppose: Hypotheses, link: OrbitEnds, rests: Sequence[Box], cycles: list[Cycle], outside: Node
) -> set[int | None]:
    flow, box = suppose.flow, link.ends[0].proposition.box
    facts: list[Fact] = [*filter(None, [link.leaving]), *link.ends]
    for fact in facts:
        suppose("this flow", suppose.fact("link", fact, fact.proposition).flow in (flow, flow.reversed))
    suppose("one orbit", all(end.proposition.box is box for end in link.ends))
    places = {place_of(end.proposition, rests, cycles, outside) for end in link.ends}
    through = link.leaving.proposition.point if link.leaving else box
    if link.leaving:
        suppose("one orbit", any(box is other for other in link.leaving.proposition.boxes))
    if link.outer:
        suppose(
            "outer point",
            contains(list(through), balls_of(link.outer)) and flow.holds_at(outside, link.outer),
        )
        suppose("outer equilibrium", not link.leaving or flow.at(flow.rests, link.outer))
        return places | {OUTSIDE}
    return places | {i for i, rest in enumerate(rests) if link.leaving and rest is through}


@theorem("enclosed skeleton", "Perko, Differential Equations and Dynamical Systems, 3.12")
def no_other_cycles(
    suppose: Hypotheses,
    flow: Flow,
    kind: str,
    within: Fact[CyclesWithin],
    centres: Fact[Zeros],
    maps: Sequence[Fact[ReturnMap]],
    far: Node,
    links: Sequence[OrbitEnds],
) -> CycleCount:
    """A periodic orbit in a convex set surrounds an equilibrium that is no saddle, and no solution crosses
    it.

    So if solutions link each such equilibrium to the outside, directly or by way of known cycles, there is
    no other periodic orbit. A cycle on the way catches solutions, so its type is known. The outside may
    include a set `far`, on which a positive definite function falls.
    """
    suppose_planar(suppose)
    part = suppose.fact("within", within, CyclesWithin)
    room = room_of(part)
    suppose("smooth", flow.smooth, on=part.hull)
    rests = boxes_of(found := suppose_zeros(suppose, centres, centres_in(flow, room)))
    suppose("all equilibria", found.complete)
    cycles = _suppose_cycles(suppose, maps)
    if far is not FALSE:
        size, level = far.args
        (a, b), (_, c) = ([tidy(formal(formal(size, x), y)) for x in flow.variables] for y in flow.variables)
        convex = conj(compare(a, ">"), compare(a * c, ">", b**2))
        suppose("ellipse", far.op == ">=" and degree(size, flow.variables) == 2 and not level.free and convex)
        suppose("falls far out", compare(flow.lie(size), "<"), on=far)
        suppose.note("Lyapunov function", "No cycle reaches this set, where the left side falls:", far)
    joined = [_places(suppose, link, rests, cycles, disj(negate(room), far)) - {None} for link in links]
    reached: set[int | None] = {OUTSIDE}
    for _ in joined:
        reached = reached.union(*(places for places in joined if places & reached))
    suppose("linked", reached >= set(range(len(rests))))
    possible = [cycle for cycle in cycles if is_of_type(cycle, kind) and not cycle.leaves(part.region)]
    count = CycleCount(
        flow, part.region, kind, len(distinct_cycles(possible, part.region, kind)), len(possible)
    )
    says = "Solutions link each equilibrium, saddles aside, to the outside, so there is no other cycle."
    return suppose.so(count, says)
