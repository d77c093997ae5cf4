"""`jacobian`: the Jacobian equals a matrix, entry by entry."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.pointwise import evaluated, pointwise
from symverify._language.tree import call, compare, conj
from symverify._problem import PosedProblem


def statement(problem: PosedProblem) -> Statement:
    parts = tuple(
        (f"J[{i}, {j}]", compare(evaluated(problem, call("entry", i, j)), "=", evaluated(problem, entry)))
        for i, row in enumerate(problem.body["matrix"], 1)
        for j, entry in enumerate(row, 1)
    )
    return pointwise(problem, conj(*(equation for _, equation in parts)), parts)
