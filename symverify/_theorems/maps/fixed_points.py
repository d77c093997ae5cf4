"""The stability of a fixed point, relative to the domain."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.flow import Map
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import Node, add, compare, conj, negate
from symverify._results import say
from symverify._theorems.local.germs import AtRest, given
from symverify._theorems.local.linearisation import LinearPart, linear_part
from symverify._theorems.local.stability import approached, drifts, sign_word, therefore
from symverify._theorems.maps.multipliers import Multipliers
from symverify._theorems.propositions import (
    AsymptoticallyStable,
    Bifurcation,
    SaddleNode,
    State,
    Unstable,
)
from symverify._theorems.spectrum import spectrum_of
from symverify._theorems.unfoldings.coefficients import MULTIPLIER
from symverify._theorems.unfoldings.generic_points import SOURCE, is_analytic, is_critical, measured

_ELAYDI = "Elaydi, An Introduction to Difference Equations, chapters 4 and 5"


@theorem("Lyapunov function", _ELAYDI, about=Map, smooth=True)
def never_farther(suppose: Hypotheses, flow: Map, point: State) -> Proposition:
    """A point is not unstable if no step leads farther from it."""
    distance = add(*((x - p) ** 2 for x, p in zip(flow.state, point, strict=True)))
    suppose("never farther", not flow.moves(*point) and compare(flow.next(distance), "<=", distance), says="")
    because = say("No step leads farther from the point")
    return therefore(suppose, Unstable, point, because, holds=False)


@theorem(
    "Liouville", "Arnold, Mathematical Methods of Classical Mechanics, 16", local=True, about=Map, smooth=True
)
def keeps_area(suppose: Hypotheses, flow: Map, point: State, density: Node) -> Proposition:
    """A map that preserves a volume, or enlarges it, has no point that attracts an open set."""
    suppose.fact("linear part", linear_part(suppose, point), LinearPart)
    factor = determinant(flow.formal_jacobian(flow.state)) * flow.next(density) / density
    suppose("constant factor", not flow.moves(factor := tidy(factor, smooth_in=flow.variables)))
    suppose.wherever("preserved", compare(factor**2, ">=", 1))
    suppose.provided("a density", flow.at(conj(flow.is_smooth(density), compare(density, "!=")), point))
    suppose.provided("interior nearby", approached(suppose.flow, point))
    return therefore(suppose, AsymptoticallyStable, point, say("The map shrinks no volume"), holds=False)


@theorem("centre manifold", SOURCE, local=True, about=Map, smooth=True)
def cubic_term(
    suppose: Hypotheses, flow: Map, rest: Fact[AtRest], kind: str, j: int, side: int
) -> Proposition:
    """At a multiplier -1, or a pair without strong resonance, the cubic term of the normal form decides."""
    if kind not in ("flip", "neimark-sacker"):
        raise Unmet("premise")
    germ = given(suppose, rest, AtRest).germ
    event = Bifurcation(suppose.flow, germ.point, "", kind)
    suppose.wherever("critical", is_analytic(event), is_critical(event, germ))
    suppose.wherever("others inside", Multipliers(germ.jacobian_of(flow)).others_inside(MULTIPLIER[kind]))
    suppose.wherever("a coordinate", compare(measured(event, germ, j, "pivot")[0], "!="))
    suppose.wherever("sign", compare(side * measured(event, germ, j, "first")[0], ">"))
    because = say("On the attracting centre manifold the cubic term of the amplitude is {}", sign_word(side))
    return drifts(suppose, germ, side, because)


@theorem(source=SOURCE, local=True, about=Map, smooth=True)
def like_its_steps(
    suppose: Hypotheses, flow: Map, goal: Bifurcation | SaddleNode, fact: Fact[Any]
) -> Proposition:
    """At a lone multiplier 1, the map F branches as the flow x' = F(x) - x does."""
    if goal.flow != suppose.flow or isinstance(goal, Bifurcation) and MULTIPLIER.get(goal.type) != 1:
        raise Unmet("premise")
    steps = replace(goal, flow=flow.displacement)
    holds, multipliers = fact.proposition == steps, Multipliers(flow.formal_jacobian(goal.point))
    suppose.fact("of the steps", fact, steps if holds else ~steps)
    suppose.wherever("smooth", flow.at(flow.smooth, goal.point))
    if holds:
        suppose.wherever("alone on the circle", multipliers.alone(1))
    else:  # a multiplier 1 + i*w would spoil the flow's case, but not the map's
        suppose.wherever("no pair", negate(spectrum_of(steps.flow.formal_jacobian(goal.point)).imaginary))
    if isinstance(goal, Bifurcation) and goal.variety:
        suppose.wherever("others inside", multipliers.others_inside(1))
    return suppose.so(goal if holds else ~goal, "The fixed points are the equilibria of x' = F(x) - x.")
