"""`reproduction`: the basic reproduction number, as the spectral radius of the next-generation matrix."""

from __future__ import annotations

from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.pointwise import at_place, evaluated, rates_at
from symverify._language.tree import TRUE, compare, conj, disj, negate
from symverify._problem import PosedProblem
from symverify._theorems.local.reproduction import (
    LARGEST_WRITTEN_OUT,
    explicit_radius,
    linearised,
    next_generation,
)
from symverify._theorems.propositions import ReproductionNumber


def statement(problem: PosedProblem) -> Statement:
    flow, place, body = problem.flow, problem.place, problem.body
    gains, claimed = problem.point(body["new_infections"]), evaluated(problem, body["is"])
    meaning = ReproductionNumber(flow, place.point, tuple(body["infected"]), gains, claimed)
    regular, parts = linearised(meaning)[2], rates_at(flow, place.point)
    small = len(meaning.infected) <= 2 * LARGEST_WRITTEN_OUT
    if small and (radius := explicit_radius(next_generation(meaning)[0])) is not None:
        parts += (("the spectral radius", compare(radius, "=", claimed)),)
    rests = TRUE if place.selects else flow.is_equilibrium(place.point)
    return at_place(place, meaning, disj(negate(rests), conj(rests, regular)), parts)
