"""`hopf`: a pair of eigenvalues crosses the imaginary axis, and on which side the cycles appear."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.bifurcation import bifurcates
from symverify._problem import PosedProblem


def statement(problem: PosedProblem) -> Statement:
    return bifurcates(problem, "hopf", problem.body.get("criticality", ""))
