"""`bounded`: every solution from a region is bounded in forward time."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._dynamics.context import Context, by_cases, inhabited
from symverify._dynamics.regions.boundedness import bounded
from symverify._dynamics.regions.escapes import unbounded_rules
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._language.tree import Node
from symverify._problem import Problem

_UNDECIDED = "neither a function that bounds the solutions nor a set in which they run off was found"


def statement(problem: Problem) -> Statement:
    region = problem.region()
    return Statement(_rules(problem, region), within=inhabited(problem, region), undecided=_UNDECIDED)


def _rules(problem: Problem, region: Node) -> Iterator[Rule]:
    yield from by_cases(problem, True, lambda given: bounded(problem, region, given))
    yield from unbounded_rules(Context(problem, problem.flow), region)
