"""`prose`: recorded, but not formalised."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._problem import PosedProblem


def statement(problem: PosedProblem) -> Statement:
    raise Inapplicable("it has no formal reading")
