"""`bounded`: every solution from a region is bounded in forward time."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._problem import PosedProblem
from symverify._theorems.propositions import Bounded

_UNDECIDED = "neither a function that bounds the solutions nor a set in which they run off was found"


def statement(problem: PosedProblem) -> Statement:
    meaning = Bounded(problem.flow, problem.region())
    return Statement(meaning=meaning, within=problem.inhabited(meaning.region), undecided=_UNDECIDED)
