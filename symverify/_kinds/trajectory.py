"""`trajectory`: the solution from a start tends to a point, or to a cycle."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.pointwise import rates_at
from symverify._problem import PosedProblem
from symverify._theorems.propositions import TendsTo

_UNDECIDED = "no theorem covers the solution, and no enclosure of it reached a proven basin of attraction"


def statement(problem: PosedProblem) -> Statement:
    end = problem.body["tends_to"]
    meaning = TendsTo(
        problem.flow,
        problem.point(problem.body["start"]),
        problem.point(end) if isinstance(end, tuple) else None,
    )
    parts = rates_at(meaning.flow, meaning.end, "{}' at the limit") if meaning.end else ()
    return Statement(meaning=meaning, defined=meaning.exists, parts=parts, undecided=_UNDECIDED)
