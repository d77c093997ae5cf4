"""`connection`: a non-constant orbit runs from one equilibrium to another."""

from __future__ import annotations

from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.pointwise import rates_at
from symverify._problem import PosedProblem
from symverify._theorems.propositions import Connects

_UNDECIDED = (
    "no invariant curve, first integral or enclosed separatrix shows whether an orbit joins the points"
)


def statement(problem: PosedProblem) -> Statement:
    flow, start, end = problem.flow, problem.point(problem.body["start"]), problem.point(problem.body["end"])
    parts = (*rates_at(flow, start, "{}' at the start"), *rates_at(flow, end, "{}' at the end"))
    return Statement(
        meaning=Connects(flow, start, end), defined=defined(*start, *end), parts=parts, undecided=_UNDECIDED
    )
