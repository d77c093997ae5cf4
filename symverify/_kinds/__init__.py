"""One module for each kind of claim; its `statement(problem)` gives the rules that decide it."""

from __future__ import annotations

from importlib import import_module

from symverify._kernel.verdicts.rules import Statement
from symverify._problem import PosedProblem


def statement(problem: PosedProblem) -> Statement:
    return import_module(f"{__name__}.{problem.claim.kind}").statement(problem)
