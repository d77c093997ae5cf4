"""`persistence`: along all solutions from a region, expressions end up above one positive number."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._language.tree import compare, conj
from symverify._problem import PosedProblem
from symverify._theorems.propositions import Persistent

_UNDECIDED = "the boundary could not be shown to repel, nor solutions found that come near it"


def statement(problem: PosedProblem) -> Statement:
    flow, functions = problem.flow, problem.point(problem.claim.each("of")) or problem.flow.state
    positive = () if "in" in problem.body else (compare(function, ">") for function in functions)
    meaning = Persistent(flow, conj(problem.region(), *positive), functions)
    return Statement(meaning=meaning, within=problem.inhabited(meaning.region), undecided=_UNDECIDED)
