"""`invariant`: no solution leaves a region."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from symverify._dynamics.context import Context, by_cases, inhabited
from symverify._dynamics.regions.crossing import leaves, leaves_by_an_axis
from symverify._dynamics.regions.invariance import stays_in, unfolded
from symverify._kernel.logic.formulas import some
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._language.tree import FALSE, Node
from symverify._problem import Problem

_UNDECIDED = "no solution was found that leaves the region, and not all of its boundary could be settled"


def statement(problem: Problem) -> Statement:
    region = problem.region("region")
    return Statement(_rules(problem, region), within=inhabited(problem, region), undecided=_UNDECIDED)


def _rules(problem: Problem, written: Node) -> Iterator[Rule]:
    context, variables = Context(problem, problem.flow), problem.flow.variables
    region = unfolded(context, written)

    def exit_rule(order: int) -> Rule:
        says = "The solution through this state leaves the region there, as the Lie derivatives show."
        return Rule(False, some(variables, leaves(context, region, order)), "exit point", says)

    def proofs(thorough: bool) -> Iterator[Rule]:
        return by_cases(
            problem, True, lambda given: stays_in(context.assuming(given), region, thorough), crossing.when
        )

    crossing = exit_rule(1)
    if evident := context.witnessed(crossing.when):
        yield replace(crossing, when=evident)
    yield from proofs(thorough=False)
    yield crossing
    yield from proofs(thorough=True)
    if (by_axis := leaves_by_an_axis(context, region)) is not FALSE:
        says = "The field is not Lipschitz at this state: solutions reach or leave the axis in finite time."
        yield Rule(False, some(variables, by_axis), "exit point", says)
    yield exit_rule(3)
