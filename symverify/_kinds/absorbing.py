"""`absorbing`: every solution from one region comes and stays arbitrarily close to another."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._problem import PosedProblem
from symverify._theorems.propositions import Absorbing

_UNDECIDED = "the limit sets could not be placed in the region, nor a solution found that keeps away"


def statement(problem: PosedProblem) -> Statement:
    meaning = Absorbing(problem.flow, problem.region(), problem.region("region"))
    return Statement(meaning=meaning, within=problem.inhabited(meaning.region), undecided=_UNDECIDED)
