"""`invariant`: no solution leaves a region."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._problem import PosedProblem
from symverify._theorems.propositions import Invariant

_UNDECIDED = "no solution was found that leaves the region, and not all of its boundary could be settled"


def statement(problem: PosedProblem) -> Statement:
    meaning = Invariant(problem.flow, problem.region("region"))
    return Statement(meaning=meaning, within=problem.inhabited(meaning.region), undecided=_UNDECIDED)
