"""What `hopf` and `bifurcation` share: at some admitted value of `vary`, `at` selects and all of it is so."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from symverify._context import Context
from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.critical import Event, Family
from symverify._dynamics.local.germs import Values, analytic, formal_spectrum, solved
from symverify._guesses.radical_roots import radical_roots
from symverify._kernel.logic.formulas import defined, none, pinned, some, untrue
from symverify._kernel.solutions.isolation import is_transcendental
from symverify._kernel.solutions.krawczyk import bounding_box
from symverify._kernel.verdicts.judge import Point
from symverify._kernel.verdicts.rules import Inapplicable, Rule, Statement
from symverify._kinds.value import prints_as
from symverify._language.tree import FALSE, TRUE, Node, compare, conj, disj, negate, substitute, sym
from symverify._problem import Problem
from symverify._results import Step
from symverify._strategies.cases import Samples

_SAMPLES = 12
_UNDECIDED = "the conditions at the critical value could be neither proved nor refuted"


def varying(problem: Problem, event: Event) -> Statement:
    body, place = problem.body, problem.place
    vary = body["vary"]
    choices = _choices(problem, vary)
    if vary in problem.fixed:
        raise Inapplicable(f"`with` fixes {vary}, which has to vary")
    if "critical" not in body:
        return Statement(_witness_first(problem, event, vary), undecided=_UNDECIDED)
    critical = problem.lower(body["critical"])
    if not critical.free.isdisjoint((vary, *problem.flow.variables)):
        raise Inapplicable(f"`critical` has to be free of {vary} and of the state")
    value, choices = {vary: critical}, conj(choices, compare(sym(vary), "=", critical))
    rules = (replace(r, when=substitute(r.when, value)) for r in _pointwise(problem, event, vary, choices))
    # Balls cannot show that the value is exactly critical, but they can show that it is not.
    refuting = (r for r in _in_balls(problem, event, vary, choices) if not r.holds) if place.selects else ()
    if place.selects and _favours_balls(problem) and (refutation := list(refuting)):
        return Statement(refutation)
    return Statement(
        chain(rules, refuting),
        place.over,
        substitute(place.within, value),
        place.selects,
        chosen=(vary,),
        choices=conj(substitute(problem.bound_range, value), defined(critical)),
        undecided=_UNDECIDED,
    )


def _favours_balls(problem: Problem) -> bool:
    flow = problem.flow
    if problem.symbols:
        return False
    boxed = bounding_box(problem.place.within, flow.variables) is not None
    return boxed or is_transcendental(flow.field, flow.variables)


def _choices(problem: Problem, vary: str) -> Node:
    near = problem.body.get("near")
    return conj(problem.bound_range, TRUE if near is None else prints_as(sym(vary), near))


def _pointwise(problem: Problem, event: Event, vary: str, choices: Node) -> Iterator[Rule]:
    """Rules in the symbols, `vary` and the selected state."""
    place = problem.place
    case = Case(problem, conj(choices, place.within))
    rests = TRUE if place.selects else problem.is_equilibrium(place.point)
    says = "The point is no equilibrium in the domain."
    yield from case.where(untrue(rests)).rule(False, "not an equilibrium", says)
    yield from event.rules(case.where(rests, analytic(problem.flow, place.point, vary)), place.point, vary)


def _witness_first(problem: Problem, event: Event, vary: str) -> Iterator[Rule]:
    """With numbers for the symbols the algebra is far cheaper."""
    context = Context(problem, problem.flow)
    for values, _ in Samples(context).witness() if problem.symbols else ():
        for rule in _somewhere(context.fixing(values).problem, event, vary):
            yield replace(rule, when=conj(pinned(values), rule.when), exact=False)
    yield from _somewhere(problem, event, vary)


def _somewhere(problem: Problem, event: Event, vary: str) -> Iterator[Rule]:
    """The value is not given, so the rules are in the symbols alone."""
    choices = _choices(problem, vary)
    enclosed = _in_balls(problem, event, vary, choices) if problem.place.selects else iter(())
    one_will_do = not problem.symbols or problem.claim.quantifier == "some"
    if one_will_do or is_transcendental(problem.flow.field, problem.flow.variables):
        yield from enclosed
    points = _explicit_equilibria(problem, choices)
    yield from enclosed if points is None else ()
    yield from _by_formulas(problem, event, vary, choices, points)
    yield from enclosed  # whatever is left of it


def _explicit_equilibria(problem: Problem, choices: Node) -> list[Values] | None:
    """Values of the state among which are all the selected equilibria."""
    flow, place = problem.flow, problem.place
    if not place.selects:
        return [{}]
    found = [v for _, v in solved(Case(problem, conj(choices, place.within)), flow.field, flow.variables)]
    return found if all(values.keys() >= set(flow.variables) for values in found) else None


def _by_formulas(
    problem: Problem, event: Event, vary: str, choices: Node, points: list[Values] | None
) -> Iterator[Rule]:
    over, within = problem.place.over, problem.place.within
    rules = list(_pointwise(problem, event, vary, choices))
    yes, no = (disj(*(rule.when for rule in rules if rule.holds == holds)) for holds in (True, False))

    def selected(formula: Node) -> Node:
        """It is true at some selected equilibrium."""
        if points is None:
            return some(over, conj(within, formula))
        options = (
            conj(defined(*point.values()), substitute(conj(within, formula), point)) for point in points
        )
        return negate(untrue(disj(*options)))

    def composed(holds: bool, when: Node) -> Rule:
        used = [rule for rule in rules if rule.holds == holds]
        steps = tuple(Step(r.by, r.says, None if r.when is TRUE else r.when, r.steps, True) for r in used)
        says = f"At {'some' if holds else 'no'} admitted value of {vary} the conditions hold."
        return Rule(holds, when, used[-1].by if used else event.by, says, steps)

    alone = points is not None and len(points) == 1
    yield composed(False, none([vary], conj(choices, selected(untrue(no)))))
    if yes is not FALSE:
        happens = conj(choices, selected(yes), TRUE if alone else negate(selected(untrue(yes))))
        for value in _explicit_values(problem, event, vary, choices):
            yield composed(True, conj(defined(value), substitute(happens, {vary: value})))
        yield composed(True, some([vary], happens))
    if not alone:
        yield composed(False, none([vary], conj(choices, selected(TRUE), negate(selected(no)))))


def _explicit_values(problem: Problem, event: Event, vary: str, choices: Node) -> Iterator[Node]:
    """Guesses for the critical value, in the symbols."""
    flow, point = problem.flow, problem.place.point
    zeros = [*(flow.at(f, point) for f in flow.field), event.test(formal_spectrum(flow, point))]
    case = Case(problem, conj(choices, problem.place.within, *(compare(zero, "=") for zero in zeros)))
    for _, values in solved(case, zeros, (vary, *flow.variables)):
        rests = [substitute(zero, values) for zero in zeros]
        value = values.get(vary, sym(vary))
        guesses = [value]
        for name in sorted(value.free.intersection((vary, *flow.variables))):
            guesses = [
                substitute(value, {name: root}) for rest in rests for root in radical_roots(rest, name)
            ]
        yield from (guess for guess in guesses if guess.free.isdisjoint((vary, *flow.variables)))


def _trials(problem: Problem, event: Event, choices: Node) -> Iterator[Point]:
    flow, for_some = problem.flow, problem.claim.quantifier == "some"
    if not problem.symbols:
        yield {}
        return
    yield from problem.samples(_SAMPLES if for_some else 2)
    if for_some and not is_transcendental(flow.field, flow.variables):
        spectrum = formal_spectrum(flow, flow.state)
        critical = spectrum.singular if event.singular else spectrum.imaginary
        yield from problem.samples(_SAMPLES, conj(choices, problem.place.within, critical))


def _in_balls(problem: Problem, event: Event, vary: str, choices: Node) -> Iterator[Rule]:
    flow, claim = problem.flow, problem.claim
    selection = conj(choices, flow.domain, problem.lower(problem.claim.by_key["at"]))
    for point in _trials(problem, event, choices):
        values = {name: point[name] for name in problem.symbols}
        family = Family(problem, flow.fixing(values), vary, substitute(selection, values), event)
        if verdict := family.verdict(refuting=claim.quantifier == "all" or not values):
            holds, steps = verdict
            yield Rule(holds, pinned(values), f"{event.by} in ball arithmetic", steps=steps)
