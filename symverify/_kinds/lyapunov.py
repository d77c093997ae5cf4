"""`lyapunov`: a function has its strict minimum at an equilibrium, and decreases along solutions."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.pointwise import rates_at
from symverify._language.tree import TRUE, conj, disj, negate
from symverify._problem import PosedProblem
from symverify._theorems.propositions import LyapunovFunction
from symverify._theorems.regions.lyapunov_functions import Conditions

_UNDECIDED = "the minimum of the function, or the sign of its derivative, could not be settled"


def statement(problem: PosedProblem) -> Statement:
    flow, place, region, (point, aliases) = problem.flow, problem.place, problem.region(), problem.named_point
    function, strict = problem.lower(problem.body["function"]), problem.body.get("strict", True)
    meaning = LyapunovFunction(flow, region, point, function, strict, throughout=True)
    whole = Statement(
        meaning,
        place.over,
        place.within,
        place.selects,
        defined(*point),
        aliases=aliases,
        undecided=_UNDECIDED,
    )
    if place.selects:
        return whole
    asked = Conditions(partial(problem.knows, main=True), meaning)
    # With `iff` or `for: some`, the claim may have to be shown false on a whole set of symbol values.
    if asked.regular and (problem.claim.iff is not None or problem.claim.quantifier == "some"):
        return whole
    exists = (
        TRUE
        if asked.regular
        else conj(defined(asked.larger), disj(negate(asked.elsewhere), defined(asked.rate)))
    )
    parts = (
        *rates_at(flow, point),
        ("the region", flow.at(region, point)),
        ("the function", asked.larger),
        ("its derivative", asked.falls),
    )
    return Statement(
        meaning=replace(meaning, throughout=False),
        over=flow.variables,
        # Where the point is not in the region, the claim is false even if the region is empty.
        within=disj(region, untrue(asked.lies_there)),
        defined=conj(defined(*point), disj(negate(asked.lies_there), exists)),
        parts=parts,
        undecided=_UNDECIDED,
    )
