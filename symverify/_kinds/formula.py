"""`formula`: an identity, an inequality, or a combination of them."""

from symverify._kernel.rules import Statement
from symverify._kinds.pointwise import evaluated, pointwise
from symverify._problem import Problem


def statement(problem: Problem) -> Statement:
    holds = evaluated(problem, problem.body["holds"])
    return pointwise(problem, holds, (("", holds),))
