"""`stability`: an equilibrium is of a given type."""

from __future__ import annotations

from dataclasses import replace

from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._kinds.pointwise import at_place, rates_at
from symverify._language.tree import FALSE, TRUE, conj, disj, negate
from symverify._problem import PosedProblem
from symverify._theorems.local.linearisation import type_conditions
from symverify._theorems.propositions import (
    AsymptoticallyStable,
    Centre,
    EigenvalueType,
    GloballyStable,
    SaddleNode,
    Unstable,
)

_MEANINGS = {
    "stable": AsymptoticallyStable,
    "unstable": Unstable,
    "centre": Centre,
    "saddle-node": SaddleNode,
}


def statement(problem: PosedProblem) -> Statement:
    place, flow, kind = problem.place, problem.flow, problem.body["type"]
    exists = TRUE if place.selects else flow.decides(flow.domain, place.point)
    parts = (*rates_at(flow, place.point), ("the domain", flow.at(flow.domain, place.point)))
    if kind == "globally stable":
        point, aliases = problem.named_point
        meaning = GloballyStable(flow, problem.region(), point)
        return replace(at_place(place, meaning, exists, parts), aliases=aliases)
    if kind == "centre" and len(flow.variables) != 2:
        raise Inapplicable("a centre is a planar notion")
    if kind in _MEANINGS:
        return at_place(place, _MEANINGS[kind](flow, place.point), exists, parts)
    linear, typed = type_conditions(goal := EigenvalueType(flow, place.point, kind))
    moves = FALSE if place.selects else negate(flow.is_equilibrium(place.point))
    return at_place(place, goal, conj(exists, disj(moves, linear)), (*parts, ("the eigenvalues", typed)))
