"""Tells a correction that says something from one that is true for an empty reason."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from symverify._derive.notation import STRICT
from symverify._document.claims import Claim
from symverify._language.definitions import inline
from symverify._language.tree import RELATIONS, TRUE, Node, conj, conjuncts, negate
from symverify._problem import PosedProblem
from symverify._repair.case import RefutedClaim, premise_and_conclusion
from symverify._repair.sample import gap
from symverify._repair.slips import shape
from symverify._results import Verdict


def says_something(case: RefutedClaim, revised: Claim) -> bool:
    return not _is_circular(revised) and _has_room(case, revised) and _premise_can_hold(case, revised)


def _is_circular(claim: Claim) -> bool:
    """All that it concludes is among its own conditions."""
    if "holds" not in claim.body:
        return False
    premise, conclusion = premise_and_conclusion(claim.body["holds"])
    at = claim.body.get("at")
    given = conj(premise, claim.iff or TRUE, at if isinstance(at, Node) else TRUE, *claim.own.assumptions)

    def meanings(formula: Node) -> set[tuple[str, Node]]:
        return set(map(_meaning, conjuncts(inline(formula, claim.scope.definitions))))

    return meanings(conclusion) <= meanings(given)


def _meaning(formula: Node) -> tuple[str, Node]:
    """The same for `a > b` and `b - a < 0`."""
    if formula.op not in RELATIONS:
        return "", shape(formula)
    forward, backward = shape(gap(formula)), shape(-gap(formula))
    if formula.op in ("=", "!="):
        return formula.op, min(forward, backward, key=hash)
    return formula.op.replace("<", ">"), backward if "<" in formula.op else forward


def _has_room(case: RefutedClaim, revised: Claim) -> bool:
    """Its regions have not shrunk to nothing, or to their own edges."""
    prover = case.problem.prover

    def interior(claim: Claim, key: Any) -> Node:
        problem = PosedProblem(claim, prover)
        sides = conjuncts(conj(problem.admitted, problem.region(key)))
        return conj(*(Node(STRICT[side.op], side.args) if _is_loose(side) else side for side in sides))

    keys = (key for key in ("in", "region") if key in revised.body and revised.model)
    return not any(
        prover.possible(interior(revised, key)) is False and prover.possible(interior(case.claim, key))
        for key in keys
    )


def _is_loose(side: Node) -> bool:
    return side.op in STRICT and bool(side.free)


def _premise_can_hold(case: RefutedClaim, claim: Claim) -> bool:
    premise = premise_and_conclusion(claim.body.get("holds", TRUE))[0]
    if premise is TRUE:
        return True
    never = replace(claim, body={**claim.body, "holds": negate(premise)}, iff=None, quantifier="all")
    return case.trial(replace(never, generic=False)).verdict is Verdict.REFUTED
