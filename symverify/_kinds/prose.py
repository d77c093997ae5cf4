"""`prose`: recorded, but not formalised."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._problem import Problem


def statement(problem: Problem) -> Statement:
    raise Inapplicable("it has no formal reading")
