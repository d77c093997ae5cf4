"""`extremes`: the least or greatest value of an expression along one solution, or its trend."""

from __future__ import annotations

from itertools import pairwise

from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._kinds.value import prints_as
from symverify._language.tree import compare, conj, substitute, sym
from symverify._problem import PosedProblem
from symverify._results import say
from symverify._theorems.propositions import Extremes

_UNDECIDED = (
    "the solution could not be enclosed closely enough, or the claim has symbols that `with` does not fix"
)


def statement(problem: PosedProblem) -> Statement:
    body, until = problem.body, problem.lower(problem.body["until"])
    vary, values = body.get("vary", ""), problem.point(body.get("values", ()))
    admitted = [substitute(problem.bound_range, {vary: value}) for value in values]
    for value, condition in zip(values, admitted, strict=True):
        if not condition.free and not problem.knows(condition, main=True):
            raise Inapplicable(say("the assumptions do not admit {} = {}", vary, value))
    if problem.knows(compare(until, "<")):
        raise Inapplicable("`until` is negative")
    names = tuple(f"#{i}" for i in range(len(values) or 1))
    if vary:
        relation = "<" if body["trend"] == "increasing" else ">"
        claimed = conj(*(compare(sym(a), relation, sym(b)) for a, b in pairwise(names)))
    else:
        claimed = prints_as(sym(names[0]), body["printed"], body.get("tolerance"))
    run = problem.point(body["start"]), problem.lower(body["of"]), until
    meaning = Extremes(problem.flow, *run, body["measure"], vary, values, conj(*admitted), names, claimed)
    return Statement(meaning=meaning, undecided=_UNDECIDED)
