"""`bifurcation`: a non-degenerate fold, transcritical or pitchfork bifurcation, and its direction."""

from symverify._dynamics.local.bifurcations import Bifurcation
from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.varying import varying
from symverify._problem import Problem


def statement(problem: Problem) -> Statement:
    return varying(problem, Bifurcation(problem.body["type"], problem.body.get("direction", "")))
