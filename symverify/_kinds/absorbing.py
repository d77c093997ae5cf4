"""`absorbing`: every solution from one region comes and stays arbitrarily close to another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from symverify._dynamics.context import Context, by_cases, inhabited
from symverify._dynamics.faces import plain
from symverify._dynamics.regions.absorption import absorbed, keeps_away, settles_outside
from symverify._dynamics.regions.escapes import settles_at
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import none, some
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._language.tree import Node, conj, negate
from symverify._problem import Problem

_UNDECIDED = "the limit sets could not be placed in the region, nor a solution found that keeps away"


def statement(problem: Problem) -> Statement:
    start = problem.region()
    return Statement(_rules(problem, start), within=inhabited(problem, start), undecided=_UNDECIDED)


def _rules(problem: Problem, start: Node) -> Iterator[Rule]:
    flow, target = problem.flow, problem.region("region")
    context = Context(problem, flow)
    outside = inner(negate(plain(target, flow)), flow.variables)
    obstacles = [
        Rule(False, some(flow.variables, conj(condition, outside)), "equilibrium outside", says)
        for condition, says in settles_at(context, start)
    ]
    for rule in obstacles:
        if when := context.witnessed(rule.when):
            yield replace(rule, when=when)
    yield from by_cases(problem, True, lambda given: absorbed(context.assuming(given), start, target))
    yield from obstacles
    yield from by_cases(problem, False, lambda given: keeps_away(context.assuming(given), start, target))
    yield from by_cases(
        problem, False, lambda given: settles_outside(context.assuming(given), start, outside)
    )
    starts = some(flow.variables, conj(start, context.defined))
    yield Rule(False, conj(starts, none(flow.variables, target)), "empty region", "The region is empty.")
