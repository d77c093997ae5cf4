"""`dulac`: the divergence of a function times the field keeps one sign and vanishes on no open set."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._problem import PosedProblem
from symverify._theorems.orbits.dulac import divergence_of
from symverify._theorems.propositions import DulacFunction

_UNDECIDED = "the sign of the divergence, or the size of the set where it vanishes, could not be settled"


def statement(problem: PosedProblem) -> Statement:
    meaning = DulacFunction(problem.flow, problem.region(), problem.lower(problem.body["function"]))
    _, exists = divergence_of(problem.knows, meaning)
    return Statement(
        meaning=meaning,
        over=meaning.flow.variables,
        within=meaning.region,
        defined=exists,
        undecided=_UNDECIDED,
    )
