"""Facts on the word of the code in `_dynamics/`, which is not yet written as theorems."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf

from symverify._context import Context
from symverify._dynamics.local.cases import Behaviour
from symverify._dynamics.local.centres import centre_rules
from symverify._dynamics.local.linearisation import by_linearisation
from symverify._dynamics.local.local_stability import equilibrium_case, type_rules
from symverify._kernel.calculus.regions import inner
from symverify._kernel.verdicts.facts import Fact, unconverted
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import Node, conj
from symverify._results import Step
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.propositions import AsymptoticallyStable, State


def _step(rule: Rule) -> Step:
    return Step(rule.by, rule.says, None, rule.steps, trusted=True)


def linearly_unstable(context: Context, point: State) -> Fact | None:
    (rule,) = (
        rule for behaviour, rule in by_linearisation(context.flow, point) if behaviour is Behaviour.ESCAPES
    )
    return unconverted(~AsymptoticallyStable(context.flow, point), rule.when, _step(rule))


def stability_facts(context: Context, point: State) -> Iterator[Fact]:
    """For or against asymptotic stability."""
    goal, problem = AsymptoticallyStable(context.flow, point), context.problem
    if context.flow == problem.flow:
        for rule in type_rules(equilibrium_case(problem, point, context.given), point, stable=True):
            when = conj(context.given, problem.is_equilibrium(point), rule.when)
            yield unconverted(goal if rule.holds else ~goal, when, _step(rule))


def cycles_around(context: Context, point: State, region: Node) -> Iterator[Fact]:
    """Infinitely many, if the point is a centre."""
    flow = context.flow
    there = flow.holds_at(conj(inner(region, flow.variables), flow.rests), point)
    if flow == context.problem.flow and not context.impossible(there):
        for rule in (rule for rule in centre_rules(context.problem, point, there) if rule.holds):
            step = Step(
                "centre",
                "A centre is surrounded by infinitely many periodic orbits.",
                None,
                (_step(rule),),
                True,
            )
            yield unconverted(CycleCount(flow, region, "any", inf, inf), conj(there, rule.when), step)
