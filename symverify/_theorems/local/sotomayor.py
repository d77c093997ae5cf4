"""Folds, transcritical and pitchfork bifurcations: Sotomayor's conditions, in a form free of coordinates.

On the centre manifold s' = a*m + b*s^2 + c*s*m + d*m^2 + e*s^3 + ..., where m is the parameter's excess.
"""

from __future__ import annotations

from dataclasses import replace

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import ZERO, Node, compare, conj, disj, negate, substitute
from symverify._results import say
from symverify._theorems.faces import Knows
from symverify._theorems.local.boundary import gaps, leads_inside, on_wall, slope
from symverify._theorems.local.centre_manifold import ReducedFlow
from symverify._theorems.local.germs import Germ
from symverify._theorems.local.hopf import unfolding
from symverify._theorems.logic import just_if
from symverify._theorems.propositions import Bifurcation

_BY, _SOURCE = "Sotomayor", "Perko, Differential Equations and Dynamical Systems, 4.2"
_A, _B, _C, _D, _E = (0, 1), (2, 0), (1, 1), (0, 2), (3, 0)
TERMS = {"fold": (_A, _B), "transcritical": (_A, _B, _C, _D), "pitchfork": (_A, _B, _C, _E)}


def _conditions(known: ReducedFlow, kind: str) -> tuple[Node, str]:
    a, b, *rest = known.coefficients(*TERMS[kind])
    if kind == "fold":
        holds = conj(compare(a, "!="), compare(b, "!="))
        return holds, say("the parameter and the square of the state both enter")
    c, last = rest
    if kind == "transcritical":
        holds = conj(compare(a, "="), compare(b, "!="), compare(simplified(c * c - 4 * b * last), ">"))
        return holds, say("two branches cross, and the square of the state enters")
    holds = conj(compare(a, "="), compare(b, "="), compare(c, "!="), compare(last, "!="))
    return holds, say("two branches cross, and the cube of the state enters, but not its square")


@theorem(_BY, _SOURCE, local=True, smooth=True)
def sotomayor(
    suppose: Hypotheses, flow: Flow, goal: Bifurcation, reduced: Fact[ReducedFlow], holds: bool
) -> Proposition:
    """The first terms of the flow on the centre manifold tell whether there is a bifurcation of the type."""
    conditions, told = _conditions(unfolding(suppose, goal, reduced, ReducedFlow), goal.type)
    conclusion = just_if(suppose, replace(goal, variety="") if holds else goal, holds, conditions)
    told = say("on the centre manifold {}", told)
    says = say("Zero is a simple eigenvalue, and {}.", told) if holds else say("It is not so that {}.", told)
    return suppose.so(conclusion, says)


@theorem(
    _BY,
    "Castillo-Chavez and Song, Mathematical Biosciences and Engineering 1 (2004)",
    local=True,
    smooth=True,
)
def direction(
    suppose: Hypotheses,
    flow: Flow,
    goal: Bifurcation,
    reduced: Fact[ReducedFlow],
    wall: Node | None,
    backward: bool,
) -> Proposition:
    """The branch that enters the domain goes backward just if it is unstable where the other one is stable.

    At a transcritical point the other branch has to run along the wall.
    """
    known = unfolding(suppose, goal, reduced, ReducedFlow)
    suppose.fact("bifurcation", sotomayor(suppose, goal, reduced, True), replace(goal, variety=""))
    germ, tangent, drift = known.germ, known.tangent((1, 0)), known.tangent((0, 1))
    region = face_of_equilibria(suppose.knows, germ)
    if goal.type == "pitchfork":
        growth = known.coefficients(*TERMS[goal.type])[-1]
        entering = disj(*(leads_inside(germ, [side * v for v in tangent], region) for side in (1, -1)))
    elif goal.type == "transcritical" and wall is not None and wall in gaps(germ, region):
        _, b, c, d = known.coefficients(*TERMS[goal.type])
        rise = simplified(slope(germ, wall, tangent))
        suppose.wherever("across the wall", on_wall(germ, wall), compare(rise, "!="))
        along = simplified(-slope(germ, wall, drift) / rise)  # ds/dm on the wall
        suppose.wherever("a branch along the wall", compare(simplified((b * along + c) * along + d), "="))
        across = simplified(-c / b - along)
        inwards = [
            simplified(rise * (across - along) * (across * v + w))
            for v, w in zip(tangent, drift, strict=True)
        ]
        growth, entering = b * rise, leads_inside(germ, inwards, region)
    else:
        raise Unmet("two branches")
    suppose.wherever("a branch enters", entering)
    exchange = conj(compare(growth, ">"), germ.spectrum.left_but_for_zero)
    suppose.wherever("exchange of stability", exchange if backward else negate(exchange))
    word = say("backward") if backward else say("forward")
    conclusion = goal if goal.variety in ("", word) else ~goal
    return suppose.so(conclusion, say("The branch that enters the domain goes {}.", word))


def face_of_equilibria(knows: Knows, germ: Germ) -> Node:
    """If x' = x*h with h not zero, all nearby equilibria have x = 0; only that face of the domain matters."""
    zeros = {
        x: ZERO
        for x, f in zip(germ.variables, germ.local.field, strict=False)
        if simplified(substitute(f, {x: ZERO})) is ZERO and knows(compare(germ.origin(formal(f, x)), "!="))
    }
    return substitute(germ.local.domain, zeros)
