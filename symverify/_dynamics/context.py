"""Steps of proofs that are not yet written as theorems."""

from __future__ import annotations

from symverify._language.tree import Node
from symverify._results import Step


def theorem(by: str, says: str, *steps: Step, formula: Node | None = None) -> Step:
    """A cited theorem with its discharged hypotheses; those that were evident are left out."""
    shown = (step for step in steps if step.formula is not None or step.by != "obligation")
    return Step(by, says, formula, tuple(dict.fromkeys(shown)), trusted=True)
