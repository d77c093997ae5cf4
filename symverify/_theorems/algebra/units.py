"""Dimensional analysis."""

from __future__ import annotations

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Hypotheses, theorem
from symverify._theorems.propositions import UnitsAgree


@theorem("dimensional analysis", "Barenblatt, Scaling, chapter 1")
def equal_units(suppose: Hypotheses, flow: Flow, goal: UnitsAgree) -> UnitsAgree:
    """Terms that are added or equated have the same power of each base unit."""
    suppose.exactly("equal powers", goal.equations)
    return suppose.so(goal, "Terms that are added or equated have equal units.")
