"""One module for each kind of claim; its `statement(problem)` gives the rules that decide it."""

from __future__ import annotations

from importlib import import_module

from symverify._kernel.verdicts.quantify import Question
from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._problem import PosedProblem

__all__ = ["Inapplicable", "question", "statement"]


def statement(problem: PosedProblem) -> Statement:
    return import_module(f"{__name__}.{problem.claim.kind}").statement(problem)


def question(problem: PosedProblem) -> Question:
    """The statement, under the claim's quantifiers."""
    claim, stated = problem.claim, statement(problem)
    return Question(
        stated,
        stated.admitted or problem.admitted,
        problem.background,
        stated.iff or (claim.iff and problem.lower(claim.iff)),
        claim.quantifier == "some",
        claim.generic,
        claim.exists,
        {name: problem.lower(value) for name, value in claim.witness.items()},
    )
