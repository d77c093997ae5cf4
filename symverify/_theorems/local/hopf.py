"""The Andronov-Hopf theorem: a simple pair of eigenvalues crosses the imaginary axis transversally."""

from __future__ import annotations

from typing import Any

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import compare, disj, negate
from symverify._results import say
from symverify._theorems.local.focus_values import KUZNETSOV, WeakFocus, Winding
from symverify._theorems.local.germs import AtRest, R, formal_spectrum, given
from symverify._theorems.propositions import Bifurcation

CRITICALITY = {"supercritical": -1, "subcritical": 1}  # the side to which orbits wind at the critical value


def unfolding(suppose: Hypotheses, goal: Bifurcation, fact: Fact[Any], wanted: type[R]) -> R:
    """A premise about the point of the bifurcation, in which its parameter varies."""
    known = given(suppose, fact, wanted)
    if (known.flow, known.germ.point, known.germ.vary) != (goal.flow, goal.point, goal.vary):
        raise Unmet("premise")
    return known


@theorem("eigenvalues", KUZNETSOV, local=True, smooth=True)
def wrong_eigenvalues(
    suppose: Hypotheses, flow: Flow, goal: Bifurcation, rest: Fact[AtRest], two_pairs: bool = False
) -> Proposition:
    """On the axis, a Hopf point has just one pair of eigenvalues, and the other bifurcations just a simple
    zero.
    """
    if goal.type not in ("hopf", "fold", "transcritical", "pitchfork"):
        raise Unmet("premise")
    suppose.wherever("analytic", unfolding(suppose, goal, rest, AtRest).germ.analytic)
    spectrum = formal_spectrum(flow, goal.point)
    if goal.type != "hopf":
        wrong, says = (
            negate(spectrum.simple_zero),
            say("Zero is not a simple eigenvalue, or not alone on the axis."),
        )
    elif two_pairs:
        wrong, says = spectrum.two_pairs, say("Two pairs lie on the axis.")
    else:
        wrong = disj(negate(spectrum.imaginary), spectrum.singular)
        says = say("No pair of eigenvalues is imaginary, or zero is an eigenvalue.")
    suppose.wherever("wrong eigenvalues", wrong)
    return suppose.so(~goal, says)


def _hopf_point(suppose: Hypotheses, goal: Bifurcation, focus: Fact[WeakFocus]) -> WeakFocus:
    if goal.type != "hopf":
        raise Unmet("premise")
    return unfolding(suppose, goal, focus, WeakFocus)


@theorem("transversality", KUZNETSOV, local=True, smooth=True)
def not_transversal(
    suppose: Hypotheses, flow: Flow, goal: Bifurcation, focus: Fact[WeakFocus]
) -> Proposition:
    """At a Hopf point the real part of the pair has a derivative that is not zero."""
    suppose.wherever("speed zero", compare(_hopf_point(suppose, goal, focus).speed, "="))
    return suppose.so(~goal, "The real part of the pair has derivative zero along the branch of equilibria.")


@theorem("Hopf theorem", KUZNETSOV, local=True, smooth=True)
def andronov_hopf(
    suppose: Hypotheses,
    flow: Flow,
    goal: Bifurcation,
    focus: Fact[WeakFocus],
    winding: Fact[Winding] | None = None,
) -> Proposition:
    """A simple pair that crosses the axis transversally makes a Hopf point; supercritical if orbits wind
    inwards.
    """
    suppose.wherever("transversal", compare(_hopf_point(suppose, goal, focus).speed, "!="))
    if goal.variety and winding is None:
        raise Unmet("premise")
    holds = (
        not (goal.variety and winding)
        or CRITICALITY[goal.variety] == unfolding(suppose, goal, winding, Winding).side
    )
    says = "A simple pair of eigenvalues crosses the axis transversally, and no other lies on it."
    return suppose.so(goal if holds else ~goal, says)
