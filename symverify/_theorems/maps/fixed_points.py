"""The stability of a fixed point, relative to the domain."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain
from typing import Any

from symverify._kernel.algebra.terms import degree, per_capita, tidy
from symverify._kernel.calculus.flow import Map
from symverify._kernel.logic.formulas import defined
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import FALSE, Node, add, compare, conj, conjuncts, disj, negate
from symverify._results import say
from symverify._theorems.local.boundary import crosses, gap_of, is_affine, leads_inside
from symverify._theorems.local.centre_manifold import ReducedFlow
from symverify._theorems.local.germs import AtRest
from symverify._theorems.local.stability import approached, sign_word, therefore
from symverify._theorems.maps.multipliers import Multipliers
from symverify._theorems.propositions import (
    AboutEquilibrium,
    AsymptoticallyStable,
    Bifurcation,
    EigenvalueType,
    SaddleNode,
    State,
    Unstable,
)
from symverify._theorems.spectrum import spectrum_of
from symverify._theorems.unfoldings.coefficients import MULTIPLIER, formal_jacobian
from symverify._theorems.unfoldings.generic_points import (
    SOURCE,
    germ_of,
    is_analytic,
    is_critical,
    jacobian_of,
    measured,
)

_ELAYDI = "Elaydi, An Introduction to Difference Equations, chapters 4 and 5"
_CARR = "Carr, Applications of Centre Manifold Theory, 2.8"


def multiplier_conditions(goal: EigenvalueType) -> tuple[Node, Node]:
    """Where the Jacobian exists; and a formula that is undefined elsewhere, and says that it is of the
    type.
    """
    matrix = goal.flow.jacobian_at(goal.point)
    exists = defined(*chain(*matrix))
    return exists, disj(conj(Multipliers(matrix).of_type(goal.name), exists), negate(exists))


@theorem("Jury conditions", _ELAYDI, local=True, about=Map)
def multiplier_type(suppose: Hypotheses, flow: Map, goal: EigenvalueType) -> EigenvalueType:
    """The Jury conditions place the roots of the characteristic polynomial beside the unit circle."""
    suppose.exactly("of the type", conj(goal.flow.is_equilibrium(goal.point), multiplier_conditions(goal)[1]))
    says = say("The characteristic polynomial shows whether the point is of the type '{}'.", say(goal.name))
    return suppose.so(goal, says)


def _linearised(suppose: Hypotheses, flow: Map, point: State) -> tuple[AboutEquilibrium, Multipliers]:
    suppose.provided("fixed point", flow.is_equilibrium(point))
    suppose.provided("smooth", flow.at(flow.smooth, point))
    return AboutEquilibrium(suppose.flow, point), Multipliers(flow.jacobian_at(point))


@theorem("Jury conditions", _ELAYDI, local=True, about=Map)
def contracting(suppose: Hypotheses, flow: Map, point: State) -> Proposition:
    """If every multiplier lies inside the unit circle, the point is asymptotically stable."""
    here, multipliers = _linearised(suppose, flow, point)
    suppose.provided("inside the circle", multipliers.all_inside)
    return therefore(suppose, AsymptoticallyStable, here, say("Every multiplier lies inside the unit circle"))


@theorem("linearisation", _ELAYDI, local=True, about=Map)
def expanding(suppose: Hypotheses, flow: Map, point: State) -> Proposition:
    """If a multiplier lies outside the unit circle, the point is unstable."""
    here, multipliers = _linearised(suppose, flow, point)
    suppose.provided("outside the circle", multipliers.some_outside)
    suppose.provided("interior nearby", approached(suppose.flow, point))
    because = say("A multiplier lies outside the unit circle, and the domain's interior reaches the point")
    return therefore(suppose, Unstable, here, because)


@theorem("Jury conditions", _ELAYDI, local=True, about=Map)
def affine_and_neutral(suppose: Hypotheses, flow: Map, point: State) -> Proposition:
    """The solutions of an affine map that tend to the point fill no open set, unless every multiplier lies
    inside the unit circle.
    """
    suppose("affine", all(f.total and degree(f, flow.variables) in (0, 1) for f in flow.field))
    here, multipliers = _linearised(suppose, flow, point)
    suppose.provided("not inside", negate(multipliers.all_inside))
    suppose.provided("interior nearby", approached(suppose.flow, point))
    because = say("The map is affine, and not every multiplier lies inside the unit circle")
    return therefore(suppose, AsymptoticallyStable, here, because, holds=False)


@theorem("Lyapunov function", _ELAYDI, about=Map)
def never_farther(suppose: Hypotheses, flow: Map, point: State) -> Proposition:
    """A point is not unstable if no step leads farther from it."""
    distance = add(*((x - p) ** 2 for x, p in zip(flow.state, point, strict=True)))
    suppose("never farther", not flow.moves(*point) and compare(flow.next(distance), "<=", distance), says="")
    because = say("No step leads farther from the point")
    return therefore(suppose, Unstable, AboutEquilibrium(suppose.flow, point), because, holds=False)


@theorem("Liouville", "Arnold, Mathematical Methods of Classical Mechanics, 16", local=True, about=Map)
def keeps_area(suppose: Hypotheses, flow: Map, point: State, density: Node) -> Proposition:
    """A map that preserves a volume, or enlarges it, has no point that attracts an open set."""
    here = _linearised(suppose, flow, point)[0]
    factor = determinant(formal_jacobian(flow, flow.state)) * flow.next(density) / density
    suppose("constant factor", not flow.moves(factor := tidy(factor, smooth_in=flow.variables)))
    suppose.wherever("preserved", compare(factor**2, ">=", 1))
    suppose.provided("a density", flow.at(conj(flow.is_smooth(density), compare(density, "!=")), point))
    suppose.provided("interior nearby", approached(suppose.flow, point))
    return therefore(suppose, AsymptoticallyStable, here, say("The map shrinks no volume"), holds=False)


def _drifts(suppose: Hypotheses, point: State, side: int, because: str) -> Proposition:
    if side > 0:
        suppose.wherever("interior nearby", approached(suppose.flow, point))
    kind = Unstable if side > 0 else AsymptoticallyStable
    return therefore(suppose, kind, AboutEquilibrium(suppose.flow, point), because)


@theorem("centre manifold", SOURCE, local=True, about=Map)
def cubic_term(
    suppose: Hypotheses, flow: Map, rest: Fact[AtRest], kind: str, j: int, side: int
) -> Proposition:
    """At a multiplier -1, or a pair without strong resonance, the cubic term of the normal form decides."""
    if kind not in ("flip", "neimark-sacker"):
        raise Unmet("premise")
    event = Bifurcation(suppose.flow, rest.proposition.germ.point, "", kind)
    germ = germ_of(suppose, rest, event.point)
    suppose.wherever("critical", is_analytic(event), is_critical(event, germ))
    suppose.wherever("others inside", Multipliers(jacobian_of(flow, germ)).others_inside(MULTIPLIER[kind]))
    suppose.wherever("a coordinate", compare(measured(event, germ, j, "pivot")[0], "!="))
    suppose.wherever("sign", compare(side * measured(event, germ, j, "first")[0], ">"))
    because = say("On the attracting centre manifold the cubic term of the amplitude is {}", sign_word(side))
    return _drifts(suppose, germ.point, side, because)


def _keeps_to(suppose: Hypotheses, flow: Map, wall: Node, point: State) -> Node:
    """Near the point, no solution from the domain gets to where the wall's function is negative."""
    if wall in flow.state and (factor := per_capita(flow.next(wall), wall.name)):
        return flow.at(conj(flow.is_smooth(factor), compare(factor, ">")), point)
    state = [suppose.fresh(x) for x in flow.variables]
    stays = flow.at(flow.next(flow.domain), state), flow.at(conj(flow.domain, flow.defined), state)
    return conj() if suppose.knows(*stays, "") else FALSE


@theorem("centre manifold", _CARR, local=True, about=Map)
def multiplier_one(
    suppose: Hypotheses, flow: Map, reduced: Fact[ReducedFlow], side: int, stable: bool
) -> Proposition:
    """On an attracting centre manifold with the multiplier 1, the leading term of the step decides.

    If its order is even, it repels on one side, which the domain may or may not reach.
    """
    known = reduced.proposition
    germ = germ_of(suppose, reduced, known.germ.point)
    if not isinstance(known, ReducedFlow) or germ.vary:
        raise Unmet("premise")
    suppose.wherever("others inside", Multipliers(jacobian_of(flow, germ)).others_inside(1))
    suppose.wherever("sign", compare(side * known.leading, ">"))
    here = AboutEquilibrium(suppose.flow, germ.point)
    because = say("On the attracting centre manifold the step starts at order {}", known.order)
    if known.order % 2:
        return _drifts(suppose, germ.point, side, because)
    outwards = [side * entry for entry in known.tangent()]
    if not stable:
        suppose.wherever("reached", leads_inside(germ, outwards))
        return therefore(
            suppose, Unstable, here, say("{}, and the domain meets the side that repels", because)
        )
    walls = [g for g in map(gap_of, conjuncts(flow.domain)) if g and is_affine(g, flow.variables)]
    blocked = (
        conj(crosses(germ, germ.displaced(g), outwards), _keeps_to(suppose, flow, g, germ.point))
        for g in walls
    )
    suppose.wherever("blocked", disj(*blocked))
    because = say("{}, and no solution from the domain gets to the side that repels", because)
    return therefore(suppose, AsymptoticallyStable, here, because)


@theorem(source=SOURCE, local=True, about=Map)
def like_its_steps(
    suppose: Hypotheses, flow: Map, goal: Bifurcation | SaddleNode, fact: Fact[Any]
) -> Proposition:
    """At a lone multiplier 1, the map F branches as the flow x' = F(x) - x does."""
    if goal.flow != suppose.flow or isinstance(goal, Bifurcation) and MULTIPLIER.get(goal.type) != 1:
        raise Unmet("premise")
    steps = replace(goal, flow=flow.displacement)
    holds, multipliers = fact.proposition == steps, Multipliers(formal_jacobian(flow, goal.point))
    suppose.fact("of the steps", fact, steps if holds else ~steps)
    suppose.wherever("smooth", flow.at(flow.smooth, goal.point))
    if holds:
        suppose.wherever("alone on the circle", multipliers.alone(1))
    else:  # a multiplier 1 + i*w would spoil the flow's case, but not the map's
        suppose.wherever("no pair", negate(spectrum_of(formal_jacobian(steps.flow, goal.point)).imaginary))
    if isinstance(goal, Bifurcation) and goal.variety:
        suppose.wherever("others inside", multipliers.others_inside(1))
    return suppose.so(goal if holds else ~goal, "The fixed points are the equilibria of x' = F(x) - x.")


@theorem("eigenvalues", "the definition of a saddle-node", local=True, about=Map)
def no_lone_one(suppose: Hypotheses, flow: Map, point: State) -> Proposition:
    """A saddle-node of a map has the simple multiplier 1, alone on the unit circle."""
    multipliers = _linearised(suppose, flow, point)[1]
    suppose.wherever("not alone", negate(conj(compare(multipliers.test(1), "="), multipliers.alone(1))))
    return suppose.so(
        ~SaddleNode(suppose.flow, point), "1 is not a simple multiplier, or not alone on the circle."
    )
