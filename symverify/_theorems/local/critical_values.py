"""From a bifurcation at one point and one value of the parameter, to a claim about all that is selected."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.logic.formulas import defined, none, pinned, some, untrue
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._kernel.verdicts.judge import Point
from symverify._language.tree import TRUE, Node, conj, conjuncts, disj, mul, negate, substitute
from symverify._results import say
from symverify._theorems.local.germs import formal_spectrum
from symverify._theorems.propositions import BifurcatesAt, BifurcatesSomewhere, Bifurcation, State
from symverify._theorems.unfoldings.coefficients import UNFOLDED, linear_tests
from symverify._theorems.unfoldings.generic_points import name_of

Points = Sequence[Point] | None  # values of the state, among which are all the selected equilibria


@theorem(local=True, about=Dynamics, smooth=True)
def at_critical_value(suppose: Hypotheses, flow: Flow, goal: BifurcatesAt, fact: Fact[Any]) -> Proposition:
    """What is shown where the parameter has the critical value holds with that value in its place."""
    event, conditions = goal.event, conj(fact.assumed, fact.when)
    somewhere = BifurcatesSomewhere(goal.flow, event, goal.choices, goal.selection)
    values = dict(zip(event.varied, goal.values, strict=True))
    critical = conjuncts(pinned(values))
    if not set(critical) <= set(conjuncts(goal.choices)):
        raise Unmet("premise")
    if fact.proposition == ~somewhere:
        suppose.fact("nowhere", fact, ~somewhere)
        return ~goal
    holds = fact.proposition == event
    suppose.fact("at the value", fact, event if holds else ~event, under=conditions)
    others = conj(*(part for part in conjuncts(conditions) if part not in critical))
    suppose.provided("conditions", conj(defined(*goal.values), substitute(others, values)))
    return goal if holds else ~goal


def _shown(
    suppose: Hypotheses, goal: BifurcatesSomewhere, facts: Sequence[Fact[Any]], wanted: Proposition
) -> Node:
    """Where, in the symbols, the parameter and the selected state, one of the facts applies."""
    if type(goal) is not BifurcatesSomewhere or goal.flow != suppose.flow:
        raise Unmet("premise")
    suppose("bound parameter", suppose.known.free.isdisjoint(goal.event.varied))
    granted, cases = conjuncts(conj(suppose.known, goal.choices, goal.within)), []
    for fact in facts:
        conditions = conj(fact.assumed, fact.when)
        cases.append(conj(*(part for part in conjuncts(conditions) if part not in granted)))
        suppose.fact("at one value", fact, wanted, under=conditions, shown=cases[-1])
    return disj(*cases)


def _selector(suppose: Hypotheses, goal: BifurcatesSomewhere, points: Points) -> Callable[[Node], Node]:
    """Makes of a formula one that says that it is true at some selected equilibrium."""
    flow, within = goal.flow, goal.within
    if goal.selection is None:
        return lambda formula: some((), formula)
    if points is None:
        return lambda formula: some(flow.variables, conj(within, formula))
    states = [{x: point[x] for x in flow.variables} for point in points]
    suppose("explicit points", not any(flow.moves(*state.values()) for state in states))
    suppose("all equilibria", disj(*map(pinned, states)), on=conj(goal.choices, within), says="")
    return lambda formula: some(
        (), disj(*(conj(defined(*s.values()), substitute(conj(within, formula), s)) for s in states))
    )


def selects_one(goal: BifurcatesSomewhere, points: Points) -> bool:
    return goal.selection is None or (points is not None and len(points) == 1)


@theorem(about=Dynamics, smooth=True)
def at_some_value(
    suppose: Hypotheses,
    flow: Flow,
    goal: BifurcatesSomewhere,
    facts: Sequence[Fact[Any]],
    points: Points,
    values: State | None,
) -> Proposition:
    """It is enough that at some value, such as this one, an equilibrium is selected and each bifurcates."""
    yes, selected, vary = (
        _shown(suppose, goal, facts, goal.event),
        _selector(suppose, goal, points),
        goal.event.varied,
    )
    happens = conj(
        goal.choices, selected(yes), TRUE if selects_one(goal, points) else negate(selected(untrue(yes)))
    )
    there = values and conj(defined(*values), substitute(happens, dict(zip(vary, values, strict=True))))
    suppose.provided("happens", there or some(vary, happens))
    return suppose.so(goal, say("At some admitted value of {} the conditions hold.", ", ".join(vary)))


@theorem(about=Dynamics, smooth=True)
def at_no_value(
    suppose: Hypotheses,
    flow: Flow,
    goal: BifurcatesSomewhere,
    facts: Sequence[Fact[Any]],
    points: Points,
    each: bool,
) -> Proposition:
    """The claim fails if at every value each selected equilibrium, or one if there are any, does not
    bifurcate.
    """
    no, selected, vary = (
        _shown(suppose, goal, facts, ~goal.event),
        _selector(suppose, goal, points),
        goal.event.varied,
    )
    doubtful = selected(untrue(no)) if each else conj(selected(TRUE), negate(selected(no)))
    suppose.provided("never happens", none(vary, conj(goal.choices, doubtful)))
    says = say("At no admitted value of {} the conditions hold.", ", ".join(vary))
    return suppose.so(~goal, says, by="" if facts else theorem_of(goal.event))


def theorem_of(event: Bifurcation) -> str:
    if event.type in UNFOLDED:
        return name_of(event.type)
    return say("Hopf theorem") if event.type == "hopf" else say("Sotomayor")


def critical_functions(event: Bifurcation) -> tuple[Node, ...]:
    """Of the Jacobian. They vanish wherever the field is analytic and the event happens."""
    if event.type in UNFOLDED:
        return linear_tests(event, event.flow.formal_jacobian(event.point))
    spectrum = formal_spectrum(event.flow.displacement, event.point)
    return (mul(*spectrum.opposite_pairs) if event.type == "hopf" else spectrum.polynomial[-1],)
