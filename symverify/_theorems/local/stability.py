"""What follows from the definitions of stability, and the ways in which the local theorems conclude."""

from __future__ import annotations

from typing import Any

from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.calculus.regions import touches_interior
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import Node, negate
from symverify._results import say
from symverify._theorems.local.germs import Germ
from symverify._theorems.propositions import (
    AboutEquilibrium,
    AsymptoticallyStable,
    Bifurcation,
    Centre,
    GloballyStable,
    State,
    Unstable,
)

Stability = type[AsymptoticallyStable] | type[Unstable]


@theorem("not an equilibrium", "the definition of an equilibrium", local=True, about=Dynamics, smooth=True)
def not_at_rest(suppose: Hypotheses, flow: Flow, goal: AboutEquilibrium | GloballyStable) -> Proposition:
    """What is asserted of an equilibrium is false of any other point; a bifurcation, of one that does not
    exist.
    """
    rests = goal.flow.is_equilibrium(goal.point)
    suppose.provided("no equilibrium", untrue(rests) if isinstance(goal, Bifurcation) else negate(rests))
    return suppose.so(~goal, "The point is no equilibrium in the domain.")


@theorem(local=True, about=Dynamics, smooth=True)
def incompatible(suppose: Hypotheses, flow: Flow, goal: AboutEquilibrium, fact: Fact[Any]) -> Proposition:
    """A point that attracts is not unstable, and neither is a centre, unless the domain misses its orbits."""
    others = {AsymptoticallyStable, Unstable} - {type(goal)}
    shown = suppose.fact("behaviour", fact, fact.proposition)
    about_stability = type(goal) in (AsymptoticallyStable, Unstable, Centre)
    suppose(
        "another behaviour", about_stability and any(shown == other(flow, goal.point) for other in others)
    )
    if isinstance(goal, Centre) and isinstance(shown, AsymptoticallyStable):
        suppose.provided("interior nearby", approached(flow, goal.point))
    return ~type(goal)(flow, goal.point)


def approached(flow: Flow, point: State) -> Node:
    """The point is a limit of interior points of the domain."""
    return flow.at(touches_interior(flow.domain, flow.variables), point)


def sign_word(side: int) -> str:
    return say("positive") if side > 0 else say("negative")


def therefore(
    suppose: Hypotheses, kind: Stability, point: State, because: str, *, holds: bool = True, by: str = ""
) -> Proposition:
    words = {
        AsymptoticallyStable: (say("not asymptotically stable"), say("asymptotically stable")),
        Unstable: (say("Lyapunov stable"), say("not Lyapunov stable")),
    }
    goal = kind(suppose.flow, point)
    return suppose.so(
        goal if holds else ~goal, say("{}, so the point is {}.", because, words[kind][holds]), by=by
    )


def drifts(suppose: Hypotheses, germ: Germ, side: int, because: str) -> Proposition:
    """All orbits nearby tend to the point (-1); or all leave (1), but for a set without interior."""
    if side > 0:
        suppose.wherever("interior nearby", germ.approached)
    return therefore(suppose, Unstable if side > 0 else AsymptoticallyStable, germ.point, because)


def neutral(suppose: Hypotheses, denied: Stability, germ: Germ, because: str) -> Proposition:
    """Denies instability; or attraction, where the orbits that tend to the point fill no open set."""
    if denied is AsymptoticallyStable:
        suppose.wherever("interior nearby", germ.approached)
    return therefore(suppose, denied, germ.point, because, holds=False)
