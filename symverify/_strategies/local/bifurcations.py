"""Bifurcations: by formulas in the symbols, and in ball arithmetic at single values of them."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import chain

from symverify._context import Context
from symverify._guesses.radical_roots import radical_roots
from symverify._kernel.calculus.flow import Map
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import pinned, some
from symverify._kernel.verdicts.facts import Fact, substituted
from symverify._kernel.verdicts.judge import Point
from symverify._language.tree import ZERO, Node, compare, conj, disj, negate, substitute, sym
from symverify._strategies import budgets
from symverify._strategies.cases import Samples, applicable, fixed_at
from symverify._strategies.local.germs import case_of, centred_at, or_at_samples, solved, where
from symverify._strategies.local.normal_forms import centre_manifolds, weak_foci, windings
from symverify._strategies.local.unfoldings import located, unfolding_facts
from symverify._strategies.structure.thresholds import at_onset
from symverify._strategies.validated.bifurcations import by_enclosed_points
from symverify._strategies.validated.zeros import bounding_box, is_transcendental
from symverify._theorems.local.boundary import gaps
from symverify._theorems.local.centre_manifold import ReducedFlow
from symverify._theorems.local.critical_values import (
    Points,
    at_critical_value,
    at_no_value,
    at_some_value,
    critical_functions,
    selects_one,
)
from symverify._theorems.local.focus_values import WeakFocus, next_focus_value
from symverify._theorems.local.germs import analytic, formal_spectrum
from symverify._theorems.local.hopf import andronov_hopf, not_transversal, wrong_eigenvalues
from symverify._theorems.local.sotomayor import direction, face_of_equilibria, sotomayor
from symverify._theorems.local.stability import not_at_rest
from symverify._theorems.maps.fixed_points import like_its_steps
from symverify._theorems.propositions import BifurcatesAt, BifurcatesSomewhere, Bifurcation, State
from symverify._theorems.unfoldings.coefficients import UNFOLDED

Facts = Iterator[Fact | None]


def facts(context: Context, goal: BifurcatesSomewhere) -> Facts:
    if isinstance(goal, BifurcatesAt):
        yield from _at_the_value(context, goal)
        return
    for values, _ in Samples(context).witness() if context.problem.symbols else ():
        yield from fixed_at(context, goal, values, _somewhere)  # with numbers the algebra is far cheaper
    yield from _somewhere(context, goal)


def _at_the_value(context: Context, goal: BifurcatesAt) -> Facts:
    flow = goal.flow
    # Balls cannot show that the value is exactly critical, but they can show that it is not.
    enclosed = _in_balls(context, BifurcatesSomewhere(flow, goal.event, goal.choices, goal.selection))
    boxed = goal.selection is not None and bounding_box(goal.selection, flow.variables) is not None
    early = not context.problem.symbols and (boxed or is_transcendental(flow.field, flow.variables))
    for fact in chain(enclosed if early else (), _pointwise(context, goal), enclosed):
        yield fact and at_critical_value(context, goal, fact)


def _pointwise(context: Context, goal: BifurcatesSomewhere) -> Iterator[Fact]:
    """About the event, in the symbols, the parameter and the selected state."""
    context, event = context.assuming(goal.choices, goal.within), goal.event

    def attempts() -> Facts:
        yield not_at_rest(context, event) if goal.selection is None else None
        if event.type not in UNFOLDED and not isinstance(event.flow, Map):
            large = len(event.point) >= budgets.LARGE_MODEL and goal.selection is None
            yield at_onset(context, event) if large and event.type == "transcritical" else None
            yield from _with_one_parameter(context, event)
            return
        yield from unfolding_facts(context, event)
        steps = replace(event, flow=event.flow.displacement)
        for fact in () if event.type in UNFOLDED else _with_one_parameter(context.on(steps.flow), steps):
            yield fact and like_its_steps(context, event, fact)

    return applicable(context, attempts())


def _with_one_parameter(context: Context, event: Bifurcation) -> Facts:
    for rest in centred_at(context, event.point, event.vary):
        for regular in where(context, rest, rest.proposition.germ.analytic):
            yield (wrong := wrong_eigenvalues(context, event, regular))
            if event.type == "hopf":
                # Beyond three dimensions, a search for weak foci where there are none takes very long.
                if wrong and len(event.point) > 3 and case_of(context, regular).holds(wrong.when, main=True):
                    continue
                for focus in weak_foci(context, regular):
                    yield from _at_imaginary_pair(context, focus, event)
                yield wrong_eigenvalues(context, event, regular, two_pairs=True)
            else:
                for reduced in centre_manifolds(context, regular):
                    yield from _at_simple_zero(context, reduced, event)


@or_at_samples
def _at_imaginary_pair(context: Context, focus: Fact[WeakFocus], event: Bifurcation) -> Facts:
    yield not_transversal(context, event, focus)
    for crossing in where(context, focus, compare(focus.proposition.speed, "!=")):
        for winding in windings(context, crossing) if event.variety else [None]:
            yield andronov_hopf(context, event, crossing, winding)


@or_at_samples
def _at_simple_zero(context: Context, reduced: Fact[ReducedFlow], event: Bifurcation) -> Facts:
    yield sotomayor(context, event, reduced, False)
    for shown in applicable(context, [sotomayor(context, event, reduced, True)]):
        if not event.variety:
            yield shown
            return
        germ = reduced.proposition.germ
        face = face_of_equilibria(case_of(context, shown).holds, germ)
        for wall in gaps(germ, face) if event.type == "transcritical" else [None]:
            found = list(
                applicable(
                    context, (direction(context, event, reduced, wall, back) for back in (True, False))
                )
            )
            yield from found
            if found and case_of(context, shown).holds(disj(*(fact.when for fact in found))):
                return


def _somewhere(context: Context, goal: BifurcatesSomewhere) -> Facts:
    flow, problem, enclosed = goal.flow, context.problem, _in_balls(context, goal)
    one_will_do = not problem.symbols or problem.claim.quantifier == "some"
    if one_will_do or is_transcendental(flow.field, flow.variables):
        yield from enclosed
    points = _explicit_equilibria(context, goal)
    yield from enclosed if points is None else ()
    found = list(_pointwise(context, goal))
    yes, no = ([fact for fact in found if fact.proposition == p] for p in (goal.event, ~goal.event))
    yield at_no_value(context, goal, no, points, each=True)
    for value in chain(_critical_values(context, goal), [None]) if yes else ():
        yield at_some_value(context, goal, yes, points, value)
    if not selects_one(goal, points):
        yield at_no_value(context, goal, no, points, each=False)
    yield from enclosed  # whatever is left of it


def _solutions(
    context: Context, goal: BifurcatesSomewhere, among: Collection[str], *zeros: Node
) -> Iterator[Point]:
    flow, point = goal.flow.displacement, goal.event.point
    case = context.on(flow).assuming(goal.choices, goal.within, *(compare(zero, "=") for zero in zeros))
    equations = [(zero, ZERO) for zero in (*(flow.at(f, point) for f in flow.field), *zeros)]
    for rest in (located if isinstance(goal.flow, Map) else centred_at)(case, point):
        yield from (dict(part.proposition.germ.values) for part in solved(case, rest, equations, among))


def _explicit_equilibria(context: Context, goal: BifurcatesSomewhere) -> Points:
    names = goal.flow.variables
    points = [] if goal.selection is None else list(_solutions(context, goal, names))
    if not all(point.keys() >= set(names) for point in points):
        return None
    covered = disj(*(pinned({x: point[x] for x in names}) for point in points))
    return (
        points
        if goal.selection is None or context.holds(covered, conj(goal.choices, goal.within), main=True)
        else None
    )


def _critical_values(context: Context, goal: BifurcatesSomewhere) -> Iterator[State]:
    """Guesses, in the symbols."""
    flow, event, tests = goal.flow.displacement, goal.event, critical_functions(goal.event)
    unknowns = (*event.varied, *flow.variables)
    for values in _solutions(context, goal, unknowns, *tests):
        left = [substitute(zero, values) for zero in (*(flow.at(f, event.point) for f in flow.field), *tests)]
        guesses = [value := tuple(values.get(name, sym(name)) for name in event.varied)]
        for name in (name for name in sorted(unknowns) if any(name in part.free for part in value)):
            guesses = [
                substituted(value, {name: root}) for zero in left for root in radical_roots(zero, name)
            ]
        yield from (guess for guess in guesses if all(part.free.isdisjoint(unknowns) for part in guess))


def _in_balls(context: Context, goal: BifurcatesSomewhere) -> Facts:
    flow, problem = goal.flow, context.problem
    exhaustive = problem.claim.quantifier == "all" or not problem.symbols

    def attempt(there: Context, fixed: BifurcatesSomewhere) -> Facts:
        yield by_enclosed_points(there, fixed, exhaustive)

    def points() -> Iterator[Point]:
        few, many = budgets.SAMPLES_OF_A_BIFURCATION
        yield from context.sampled(few if exhaustive else many) if problem.symbols else [{}]
        if not exhaustive and not is_transcendental(flow.field, flow.variables):
            spectrum = formal_spectrum(flow, flow.state)
            critical = spectrum.imaginary if goal.event.type == "hopf" else spectrum.singular
            if goal.event.type in UNFOLDED or isinstance(flow, Map):
                critical = conj(*(compare(test, "=") for test in critical_functions(goal.event)))
            yield from context.sampled(many, conj(goal.choices, goal.within, critical))

    for point in points() if goal.selection is not None else ():
        yield from fixed_at(context, goal, {name: point[name] for name in problem.symbols}, attempt)


def hopf_points(context: Context, region: Node) -> Iterator[tuple[Node, bool]]:
    """Guesses: formulas in the symbols near which a small cycle is born in the region, and whether it is
    stable.
    """
    flow = context.flow
    for vary in context.problem.symbols:
        room = conj(inner(region, (*flow.variables, vary)), inner(context.problem.admitted, [vary]))
        case = context.assuming(flow.rests, room, analytic(flow, flow.state, vary))
        for rest in centred_at(case, flow.state, vary):
            for focus in weak_foci(case, rest):
                for fact, stable in _first_focus_value(case, focus):
                    yield some(flow.variables, conj(case.given, fact.when)), stable


@or_at_samples
def _first_focus_value(context: Context, focus: Fact[WeakFocus]) -> Iterator[tuple[Fact, bool]]:
    if fact := next_focus_value(context, focus):
        value, crosses = fact.proposition.value, compare(focus.proposition.speed, "!=")
        attracts = conj(compare(value, "<"), fact.proposition.germ.spectrum.left_but_for_pair)
        for stable, kind in ((True, attracts), (False, conj(compare(value, "!="), negate(attracts)))):
            yield from ((part, stable) for part in where(context, fact, crosses, kind))
