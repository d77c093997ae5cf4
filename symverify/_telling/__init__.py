"""From the facts behind a verdict to a proof that a person can read. No verdict depends on it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.verdicts.judge import Impossible
from symverify._kernel.verdicts.quantify import Question, Rule
from symverify._problem import PosedProblem
from symverify._results import Decision, Step, Verdict
from symverify._telling import equilibria, regions  # noqa: F401  (they register their narrators)
from symverify._telling.account import account
from symverify._telling.steps import tell


class Teller:
    """Gives the kernel a proof's steps in full, and remembers their grounds for the shorter account."""

    def __init__(self, problem: PosedProblem[Any], question: Question) -> None:
        self._problem, self._question = problem, question
        self._grounds: tuple[Sequence[Rule], Sequence[Impossible]] = (), ()

    def __call__(self, rules: Sequence[Rule], proofs: Sequence[Impossible]) -> tuple[Step, ...]:
        self._grounds = rules, proofs
        return tell(rules, proofs)

    def account(self, decision: Decision) -> tuple[Step, ...]:
        """Empty if there is nothing to tell, or if its algebra meets an expression without a value."""
        if not decision.verdict.decided or decision.verdict is Verdict.ILL_POSED:
            return ()
        try:
            return account(self._problem, self._question, decision, *self._grounds)
        except (ArithmeticError, Undefined, Unsettled):
            return ()
