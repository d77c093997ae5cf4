"""`hopf`: a pair of eigenvalues crosses the imaginary axis, and on which side the cycles appear."""

from symverify._dynamics.local.hopf import Hopf
from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.varying import varying
from symverify._problem import Problem

_SIGNS = {"supercritical": -1, "subcritical": 1, "": 0}


def statement(problem: Problem) -> Statement:
    return varying(problem, Hopf(_SIGNS[problem.body.get("criticality", "")]))
