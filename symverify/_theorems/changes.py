"""Changes of coordinates and of time. The new coordinates go by the names of the old."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, replace
from math import inf
from typing import NamedTuple

from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, same, some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, Unmet, theorem
from symverify._language.tree import ONE, TRUE, Node, compare, conj, conjuncts
from symverify._results import say
from symverify._theorems.faces import Trap
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.propositions import (
    Absorbing,
    Bounded,
    Connects,
    Cycles,
    GloballyStable,
    Invariant,
    State,
    TendsTo,
)
from symverify._theorems.regions.boundedness import bounded_in
from symverify._theorems.regions.growth import Sizes
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.regions.lasalle import LimitOrbit, visits

_SOURCE = "Perko, Differential Equations and Dynamical Systems, 3.1"


class Coordinates(NamedTuple):
    """A one-to-one analytic map from all states onto an open set, with its inverse."""

    new: State  # in terms of the old
    old: State  # in terms of the new
    image: Node = TRUE


def image_of(flow: Flow, change: Coordinates, point: Sequence[Node]) -> State:
    return tuple(tidy(flow.at(x, point)) for x in change.new)


def _suppose_same_set(suppose: Hypotheses, name: str, change: Coordinates, old: Node, new: Node) -> None:
    if change.image is not TRUE or new is not suppose.flow.at(old, change.old):
        suppose(name, suppose.flow.at(new, change.new), on=old, says="")
        suppose(name, old, on=suppose.flow.at(new, change.new), says="")


def _suppose_conjugate(suppose: Hypotheses, flow: Flow, change: Coordinates, other: Flow) -> None:
    new, old, image = change
    suppose("smooth", conj(flow.is_smooth(*new), flow.at(image, new)))
    suppose("smooth inverse", flow.is_smooth(*old), on=image)
    suppose("inverse", same(flow.state, [flow.at(x, new) for x in old]))
    suppose("inverse", same(flow.state, [flow.at(x, old) for x in new]), on=image)
    suppose("same variables", other.variables == flow.variables)
    for x, rate in zip(new, other.field, strict=True):
        suppose("chain rule", compare(flow.at(rate, new), "=", flow.lie(x)), on=flow.defined, says="")
    suppose("same holes", flow.defined, on=flow.at(other.defined, new), says="")
    _suppose_same_set(suppose, "same domain", change, flow.domain, other.domain)


@theorem(source=_SOURCE, smooth=True)
def change_of_coordinates(
    suppose: Hypotheses,
    flow: Flow,
    goal: Proposition,
    change: Coordinates,
    changed: Proposition,
    fact: Fact,
    kept: Premise,
) -> Proposition:
    """Conjugate flows have the same invariant sets, cycles and limits; by an affine map, also the same
    bounds.
    """
    affine = change.image is TRUE and all(degree(x, flow.variables) == 1 for x in change.new)
    preserved = (
        Invariant,
        Cycles,
        GloballyStable,
        *((Bounded, Absorbing, LimitOrbit, TendsTo, Connects) if affine else ()),
    )
    suppose("preserved", type(goal) in preserved)
    suppose("same assertion", goal.flow == flow and type(changed) is type(goal))
    _suppose_conjugate(suppose, flow, change, changed.flow)
    if change.image is not TRUE and not isinstance(goal, Cycles):
        suppose.fact("invariant image", kept, Invariant(changed.flow, change.image))
    for key in (field.name for field in fields(goal)[1:]):
        old, new = getattr(goal, key), getattr(changed, key)
        if key == "values":
            suppose("whole point", tuple(dict(old)) == tuple(dict(new)) == flow.variables)
            key, old, new = "point", tuple(dict(old).values()), tuple(dict(new).values())
        if key in ("point", "start", "end") and old is not None:
            suppose("same point", new == image_of(flow, change, old))
            suppose("same point", defined(*old), on=defined(*new))
        elif isinstance(old, Node | Trap):
            old, new = (old.formula, new.formula) if isinstance(old, Trap) else (old, new)
            _suppose_same_set(suppose, "same region", change, old, new)
            suppose("in the image", key == "within" or change.image, on=new)
        else:
            suppose("same assertion", old == new)
    suppose.note("change of variables", say("From here on, {} stands for {}.", flow.state, tuple(change.new)))

    def pulled_back(part: Node) -> Node:
        """So that a counterexample shows a state in the coordinates of the claim."""
        names = {x.name for x in part.bound}
        is_a_state = part.op == "some" and names <= set(flow.variables) and not flow.moves(part)
        return some(flow.variables, flow.at(part.args[0], change.new)) if is_a_state else part

    if fact.exact:
        return suppose.same("in the new coordinates", fact, changed, goal)
    holds = fact.proposition == changed
    suppose.fact("in the new coordinates", fact, changed if holds else ~changed, under=fact.when)
    suppose.provided("its conditions", conj(*map(pulled_back, conjuncts(fact.when))))
    return goal if holds else ~goal


def at_pace(flow: Flow, pace: Node) -> Flow:
    return replace(flow, field=tuple(tidy(pace * f) for f in flow.field))


def _suppose_same_orbits(
    suppose: Hypotheses, pace: Node, regions: Sequence[Node], point: Sequence[Node]
) -> None:
    """In the regions the orbits are the same; and near the point so is the time, up to a bounded factor."""
    flow = suppose.flow
    regular = conj(compare(pace, ">"), flow.is_smooth(pace), flow.smooth)
    for region in regions:
        suppose("positive", regular, on=region)
    suppose("positive at the point", flow.at(regular, point) if point else TRUE)
    suppose.note("change of time", "The field is multiplied by the positive factor", pace)


@theorem(source=_SOURCE, smooth=True)
def change_of_time(
    suppose: Hypotheses, flow: Flow, goal: Proposition, pace: Node, fact: Fact, traps: Sequence[Premise]
) -> Proposition:
    """A positive factor leaves the orbits as they are, if before and after they keep to where it is
    positive.
    """
    if not isinstance(goal, Cycles | Bounded | GloballyStable) or goal.flow != flow:
        raise Unmet("preserved")
    faster, regions = at_pace(flow, pace), [goal.region]
    for either, trapped in () if isinstance(goal, Cycles) else zip((flow, faster), traps, strict=True):
        trap = trapped.proposition.trap if isinstance(trapped, Fact) else Trap(())
        regions.append(suppose.fact("trapped", trapped, Trapped(either, goal.region, trap)).trap.formula)
    _suppose_same_orbits(suppose, pace, regions, goal.point if isinstance(goal, GloballyStable) else ())
    return suppose.same("in the new time", fact, replace(goal, flow=faster), goal)


@theorem(source=_SOURCE, smooth=True)
def in_a_wider_trap(
    suppose: Hypotheses,
    flow: Flow,
    goal: Sizes | LimitOrbit,
    pace: Node,
    trapped: Fact[Trapped],
    fact: Premise,
) -> Proposition:
    """What holds of the solutions in a wider trap, perhaps after a change of time, holds of those in this
    one.
    """
    faster, wider = flow if pace is ONE else at_pace(flow, pace), trapped.proposition
    suppose.fact("trapped", trapped, Trapped(faster, wider.region, wider.trap))
    suppose("wider", goal.flow == flow and wider.region, on=goal.trap.formula)
    if pace is not ONE:
        point = tuple(dict(goal.values).values()) if isinstance(goal, LimitOrbit) else ()
        suppose(
            "whole point", goal in (bounded_in(flow, goal.trap), point and visits(flow, goal.trap, point))
        )
        _suppose_same_orbits(suppose, pace, (goal.trap.formula, wider.trap.formula), point)
    suppose.fact("there", fact, replace(goal, flow=faster, trap=wider.trap))
    return goal


@theorem(source=_SOURCE, smooth=True)
def cycles_in_reverse(suppose: Hypotheses, flow: Flow, fact: Fact[CycleCount]) -> CycleCount:
    """With time reversed the periodic orbits are the same, and a stable one becomes unstable."""
    known = fact.proposition
    suppose.fact("reversed", fact, CycleCount(flow.reversed, known.region, known.kind, known.low, known.high))
    suppose("type", known.kind != "unstable limit")
    kind = "unstable limit" if known.kind == "stable limit" else known.kind
    return suppose.so(CycleCount(flow, known.region, kind, known.low, inf), "With time reversed:")


@theorem(source=_SOURCE)
def connection_in_reverse(
    suppose: Hypotheses, flow: Flow, start: State, end: State, fact: Fact
) -> Proposition:
    """With time reversed an orbit runs from its end to its start."""
    found = suppose.same("reversed", fact, Connects(flow.reversed, end, start), Connects(flow, start, end))
    return suppose.so(found, "With time reversed:")
