"""Bifurcations at points that have no formula, in ball arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import product

from symverify._kernel import budgets
from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.calculus.series import Jet, ball_sign
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.enclosures.intervals import surely
from symverify._kernel.library import ctx
from symverify._kernel.solutions.isolation import Isolation
from symverify._kernel.solutions.krawczyk import RADII, Box, Equations, Root, around, truth_on
from symverify._kernel.verdicts.facts import Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import FALSE, ONE, Node, conj, negate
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
    formal_jacobian,
    right_spectrum,
    tests_of,
)
from symverify._theorems.unfoldings.generic_points import condition_in_words, spectrum_in_words

Starts = Callable[[Isolation], Iterable[Box]]  # guesses for Newton's method
Judgement = tuple[bool | None, str]  # None where the balls do not tell; and why
_UNKNOWN: Judgement = None, ""


@theorem("Krawczyk", "Neumaier, Interval Methods for Systems of Equations, chapter 5", about=Dynamics)
def enclosed_bifurcation(
    suppose: Hypotheses, flow: Flow, goal: BifurcatesSomewhere, starts: Starts, exhaustive: bool
) -> Proposition:
    """The claim holds if an enclosed point meets the conditions, and nothing else is selected at its value.

    It fails if the enclosed points are all the candidates, and it fails at each.
    """
    event, names = goal.event, (*flow.variables, *goal.event.varied)
    region = conj(goal.choices, goal.selection or FALSE)
    numeric = all(node.free <= set(names) for node in (*flow.field, region))
    if not numeric or type(goal) is not BifurcatesSomewhere or goal.flow != flow or goal.selection is None:
        raise Unmet("premise")
    by = say("{} in ball arithmetic", theorem_of(event))
    verdicts: list[Judgement] = []
    with ctx.workprec(budgets.BIFURCATION_BITS):
        candidates = Isolation(suppose, flow.displacement.field, _tests(event), names, region, {})
        for start in starts(candidates):
            candidates.include(start)
        for covering in (False, True) if exhaustive else (False,):  # a guessed point may spare the cover
            complete = covering and candidates.complete()
            for root in candidates.roots[len(verdicts) :]:
                holds, because = _at_root(suppose, event, candidates, root, starts)
                pairs = zip(names, root.tight, strict=True)
                place = ", ".join(f"{x} = {0 if ball.contains(0) else float(ball):.6g}" for x, ball in pairs)
                says = say("In ball arithmetic, at the solution near {}: {}.", place, because)
                if holds:
                    return suppose.so(goal, says, by=by)
                verdicts.append((holds, because and says))
    suppose("all candidates", complete)
    suppose("each fails", all(holds is False for holds, _ in verdicts))
    for told in filter(None, (told for _, told in verdicts)):
        suppose.note("Krawczyk", told)
    return suppose.so(
        ~goal, "Nowhere else in the range does a selected equilibrium meet the conditions.", by=by
    )


def _tests(event: Bifurcation) -> tuple[Node, ...]:
    return tests_of(event, 0) if event.type in UNFOLDED else critical_functions(event)


def _jet(event: Bifurcation, box: Box) -> Jet:
    names, done = (*event.flow.variables, *event.varied), {}  # type: ignore[var-annotated]
    return Jet(
        event.flow.displacement.field,
        names,
        lambda node: enclose(node, dict(zip(names, box, strict=True)), done),
    )


def _at_root(
    suppose: Hypotheses, event: Bifurcation, candidates: Isolation, root: Root, starts: Starts
) -> Judgement:
    """The claim at the root's value of the parameter, as far as this root shows."""
    if (selected := candidates.selects(root)) is False:
        return False, ""
    flow, jet, box = event.flow, _jet(event, root.tight), candidates.equations.intervals(root.tight)
    if event.type in UNFOLDED or isinstance(flow, Map):
        right = truth_on(right_spectrum(event, formal_jacobian(flow, flow.state)), box)
        if not right:
            wrong = truth_on(negate(right_spectrum(event, formal_jacobian(flow, flow.state))), box)
            return (False, say("it is not so that {}", spectrum_in_words(event.type))) if wrong else _UNKNOWN
    if event.type in UNFOLDED:
        shown, because = _judge_unfolding(event, jet)
    else:
        judge = _judge_hopf if event.type == "hopf" else _judge_fold
        shown, because = judge(event, jet, formal_spectrum(flow.displacement, flow.state))
    if not selected:
        return (False, "") if shown is False else _UNKNOWN
    if shown and not (shown := _is_alone(suppose, event, candidates.selection, root, starts)):
        because = say("{}, but another selected equilibrium does not share this", because)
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


def _is_alone(
    suppose: Hypotheses, event: Bifurcation, region: Node, root: Root, starts: Starts
) -> bool | None:
    """True if nothing else is selected at that value; False if something is that does not bifurcate."""
    flow, size = event.flow.displacement, len(event.point)
    state, values = root.tight[:size], root.tight[size:]
    rivals = Isolation(
        suppose, flow.field, [], flow.variables, region, dict(zip(event.varied, values, strict=True))
    )
    simple = filter(rivals.equations.has_one_solution, (around(state, radius) for radius in RADII))
    double = event.type in ("fold", "bogdanov-takens")
    if (alone := next(_fold_boxes(event, state, values) if double else simple, None)) is None:
        return None
    rivals.roots.append(Root(state, alone))
    complete = rivals.complete()
    for start in () if complete else starts(rivals):
        rivals.include(start)
    others = [other for other in rivals.roots[1:] if rivals.selects(other) is not False]
    for other in filter(rivals.selects, others):
        if any(map(ball_sign, map(_jet(event, [*other.tight, *values]).scalar, critical_functions(event)))):
            return False
    return (complete and not others) or None


def _fold_boxes(event: Bifurcation, state: Box, values: Box) -> Iterator[Box]:
    """Boxes whose equilibria are the zeros of a strictly convex function, so that a double one is alone."""
    steps = event.flow.displacement
    for radius, turn, j in product(RADII, range(len(state) if event.second else 1), range(len(state))):
        # At a double zero eigenvalue, all the principal minors may vanish.
        flow = replace(steps, field=steps.field[turn:] + steps.field[:turn])
        rest = [i for i in range(len(state)) if i != j]
        for narrowing in budgets.FOLD_BOX_NARROWINGS if rest else (1,):
            box = around(state, radius)
            box[j], sides = around(state, radius / narrowing)[j], [box[i] for i in rest]
            fixed = {flow.variables[j]: box[j], **dict(zip(event.varied, values, strict=True))}
            curve = Equations([flow.field[i] for i in rest], [flow.variables[i] for i in rest], fixed)
            is_graph = surely(flow.smooth, curve.intervals(sides)) and (
                not rest or curve.has_one_solution(sides)
            )
            jet = _jet(replace(event, flow=flow), [*box, *values])
            if is_graph and ball_sign(LyapunovSchmidt(jet, j).residue(2, *(0 for _ in values))):
                yield box
