"""`cycles`: how many periodic orbits of a type lie in a region."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._problem import PosedProblem
from symverify._theorems.propositions import Cycles

_UNDECIDED = "no theorem bounds the number of cycles as claimed, and no enclosed cycle contradicts it"


def statement(problem: PosedProblem) -> Statement:
    meaning = Cycles(problem.flow, problem.region(), problem.body.get("type", "any"), problem.body["count"])
    return Statement(meaning=meaning, undecided=_UNDECIDED)
