"""Bifurcations at points that have no formula, in ball arithmetic."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.calculus.series import Jet
from symverify._kernel.enclosures.balls import ball_sign, enclose
from symverify._kernel.enclosures.intervals import surely, truth_on
from symverify._kernel.solutions.isolation import Isolation
from symverify._kernel.solutions.krawczyk import Box, Equations, Root, contains
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import FALSE, ONE, conj, negate
from symverify._results import say
from symverify._theorems.local.centre_manifold import LyapunovSchmidt
from symverify._theorems.local.critical_values import critical_functions, theorem_of
from symverify._theorems.local.focus_values import NormalForm
from symverify._theorems.local.germs import formal_spectrum
from symverify._theorems.local.hopf import CRITICALITY
from symverify._theorems.local.sotomayor import TERMS
from symverify._theorems.local.stability import sign_word
from symverify._theorems.propositions import BifurcatesSomewhere, Bifurcation
from symverify._theorems.spectrum import Spectrum, hurwitz_determinants
from symverify._theorems.unfoldings.coefficients import (
    UNFOLDED,
    Unfolding,
    conditions_of,
    right_spectrum,
    tests_of,
)
from symverify._theorems.unfoldings.generic_points import condition_in_words, spectrum_in_words
from symverify._theorems.validated.rest_points import NEUMAIER, Zeros, suppose_zeros

Judgement = tuple[bool | None, str]  # None where the balls do not tell; and why
_UNKNOWN: Judgement = None, ""


class Vicinity(NamedTuple):
    """A box around an equilibrium. At a fold, the equations but the j-th, taken from the `turn`-th on, define
    a curve in it.
    """

    box: Box
    turn: int = 0
    j: int = 0


@theorem("Krawczyk", NEUMAIER, about=Dynamics)
def enclosed_bifurcation(
    suppose: Hypotheses,
    flow: Flow,
    goal: BifurcatesSomewhere,
    candidates: Fact[Zeros],
    index: int,
    near: Vicinity,
    rivals: Fact[Zeros],
) -> Proposition:
    """The claim holds if an enclosed point meets the conditions, and at its value nothing else counts."""
    system = candidates_of(flow, goal)
    root = suppose_zeros(suppose, candidates, system).roots[index]
    holds, because = judged(goal.event, system, root)
    suppose("conditions", holds is True)
    suppose("alone nearby", is_alone(goal.event, system, root, near))
    others = suppose_zeros(suppose, rivals, rivals_of(system, root, near.box))
    suppose("alone", others.complete and all(others.system.selects(one) is False for one in others.roots))
    return suppose.so(goal, _told(system, root, because), by=_by(goal))


@theorem("Krawczyk", NEUMAIER, about=Dynamics)
def no_enclosed_bifurcation(
    suppose: Hypotheses,
    flow: Flow,
    goal: BifurcatesSomewhere,
    candidates: Fact[Zeros],
    rivals: Sequence[Fact[Zeros] | None],
) -> Proposition:
    """It fails if the enclosed points are all the candidates, and each fails the conditions, or has a
    selected rival at its value that does.
    """
    found = suppose_zeros(suppose, candidates, system := candidates_of(flow, goal))
    suppose("all candidates", found.complete)
    for root, others in zip(found.roots, rivals, strict=True):
        holds, because = judged(goal.event, system, root)
        if others:
            known = suppose_zeros(suppose, others, rivals_of(system, root, *others.proposition.system.spared))
            suppose("a rival fails", _one_fails(goal.event, known))
            because = say("{}, but another selected equilibrium does not share this", because)
        else:
            suppose("each fails", holds is False)
        if because:
            suppose.note("Krawczyk", _told(system, root, because))
    says = "Nowhere else in the range does a selected equilibrium meet the conditions."
    return suppose.so(~goal, says, by=_by(goal))


def candidates_of(flow: Flow, goal: BifurcatesSomewhere) -> Isolation:
    """The selected equilibria, with their values of the parameters, at which the test functions vanish."""
    event, names = goal.event, (*flow.variables, *goal.event.varied)
    region = conj(goal.choices, goal.selection or FALSE)
    numeric = all(node.free <= set(names) for node in (*flow.field, region))
    if not numeric or type(goal) is not BifurcatesSomewhere or goal.flow != flow or goal.selection is None:
        raise Unmet("premise")
    tests = tests_of(event, 0) if event.type in UNFOLDED else critical_functions(event)
    return Isolation(flow.displacement.field, tests, names, region, {})


def rivals_of(candidates: Isolation, root: Root, *spared: Box) -> Isolation:
    """The selected equilibria at the root's values of the parameters."""
    size, names = len(candidates.zeros), candidates.unknowns
    values = dict(zip(names[size:], root.tight[size:], strict=True))
    return Isolation(candidates.zeros, (), names[:size], candidates.selection, values, spared)


def _by(goal: BifurcatesSomewhere) -> str:
    return say("{} in ball arithmetic", theorem_of(goal.event))


def _told(system: Isolation, root: Root, because: str) -> str:
    pairs = zip(system.unknowns, root.tight, strict=True)
    place = ", ".join(f"{x} = {0 if ball.contains(0) else float(ball):.6g}" for x, ball in pairs)
    return say("In ball arithmetic, at the solution near {}: {}.", place, because)


def _jet(event: Bifurcation, box: Box) -> Jet:
    names, done = (*event.flow.variables, *event.varied), {}  # type: ignore[var-annotated]
    return Jet(
        event.flow.displacement.field,
        names,
        lambda node: enclose(node, dict(zip(names, box, strict=True)), done),
    )


def judged(event: Bifurcation, candidates: Isolation, root: Root) -> Judgement:
    """Whether the root is selected, and meets the conditions."""
    if (selected := candidates.selects(root)) is False:
        return False, ""
    flow, jet, box = event.flow, _jet(event, root.tight), candidates.equations.intervals(root.tight)
    if event.type in UNFOLDED or isinstance(flow, Map):
        right = truth_on(right_spectrum(event, flow.formal_jacobian(flow.state)), box)
        if not right:
            wrong = truth_on(negate(right_spectrum(event, flow.formal_jacobian(flow.state))), box)
            return (False, say("it is not so that {}", spectrum_in_words(event.type))) if wrong else _UNKNOWN
    if event.type in UNFOLDED:
        shown, because = _judge_unfolding(event, jet)
    else:
        judge = _judge_hopf if event.type == "hopf" else _judge_fold
        shown, because = judge(event, jet, formal_spectrum(flow.displacement, flow.state))
    if not selected:
        return (False, "") if shown is False else _UNKNOWN
    return shown, because


def _judge_hopf(event: Bifurcation, jet: Jet, spectrum: Spectrum) -> Judgement:
    last = [ONE, *hurwitz_determinants(spectrum.polynomial)][-2]
    square = jet.scalar(spectrum.frequency_squared)
    if not ball_sign(jet.scalar(last * spectrum.polynomial[-1])) or not ball_sign(square):
        return _UNKNOWN
    if square < 0:
        return False, say("the two eigenvalues that add up to zero are real")
    form = max((NormalForm(jet, square, j) for j in range(len(jet.functions))), key=lambda f: float(f.pivot))
    because = say("a simple pair of eigenvalues crosses the axis transversally, and no other lies on it")
    if not ball_sign(form.speed()):
        return _UNKNOWN
    if not event.variety:
        return True, because
    side = ball_sign(form.focus_value(1))
    because = say("{}; the first Lyapunov coefficient is {}", because, sign_word(side))
    return (side == CRITICALITY[event.variety], because) if side else _UNKNOWN


def _judge_fold(event: Bifurcation, jet: Jet, spectrum: Spectrum) -> Judgement:
    rest = spectrum.polynomial[:-1]
    if not ball_sign(jet.scalar(rest[-1] * [ONE, *hurwitz_determinants(rest)][-1])):
        return _UNKNOWN
    best = max((LyapunovSchmidt(jet, j) for j in range(len(rest))), key=lambda chart: abs(float(chart.pivot)))
    if not all(ball_sign(best.coefficient(*index)) for index in TERMS["fold"]):
        return _UNKNOWN
    terms = say("the parameter and the square of the state both enter")
    because = say("there is a fold, since zero is a simple eigenvalue and {}", terms)
    return _UNKNOWN if event.type == "fold" and event.variety else (event.type == "fold", because)


def _judge_unfolding(event: Bifurcation, jet: Jet) -> Judgement:
    """The tests vanish at the root; one of those of a Bautin point is the first Lyapunov coefficient."""
    charts = [Unfolding(event, jet.scalar, j) for j in range(1 if event.second else len(jet.functions))]
    chart, because = max(charts, key=lambda one: float(one.pivot()[0])), spectrum_in_words(event.type)
    for quantity, relation in conditions_of(event):
        signs = {0} if relation == "=" else set(map(ball_sign, getattr(chart, quantity)())) - {0}
        if not signs:
            return _UNKNOWN
        if signs == {{"<": 1, ">": -1}.get(relation)}:
            return False, say("it is not so that {}", condition_in_words(event, quantity, relation))
        because = say("{}; {}", because, condition_in_words(event, quantity, relation))
    return True, because


def _one_fails(event: Bifurcation, rivals: Zeros) -> bool:
    """At a selected one, a test function is not zero."""
    values = rivals.system.parameters.values()
    jets = (_jet(event, [*root.tight, *values]) for root in rivals.roots if rivals.system.selects(root))
    return any(ball_sign(jet.scalar(test)) for jet in jets for test in critical_functions(event))


def is_double(event: Bifurcation) -> bool:
    return event.type in ("fold", "bogdanov-takens")


def is_alone(event: Bifurcation, candidates: Isolation, root: Root, near: Vicinity) -> bool:
    """The box holds no other equilibrium. At a fold, they are the zeros of a strictly convex function."""
    steps, (box, turn, j) = event.flow.displacement, near
    state, values = root.tight[: len(box)], root.tight[len(box) :]
    fixed = dict(zip(event.varied, values, strict=True))
    if not contains(box, state):
        return False
    if not is_double(event):
        return rivals_of(candidates, root).equations.has_one_solution(box)
    # At a double zero eigenvalue, all the principal minors may vanish.
    flow = replace(steps, field=steps.field[turn:] + steps.field[:turn])
    rest = [i for i in range(len(box)) if i != j]
    sides, fixed = [box[i] for i in rest], {flow.variables[j]: box[j], **fixed}
    curve = Equations([flow.field[i] for i in rest], [flow.variables[i] for i in rest], fixed)
    is_graph = surely(flow.smooth, curve.intervals(sides)) and (not rest or curve.has_one_solution(sides))
    jet = _jet(replace(event, flow=flow), [*box, *values])
    return is_graph and bool(ball_sign(LyapunovSchmidt(jet, j).residue(2, *(0 for _ in values))))
