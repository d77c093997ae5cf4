"""`sectors`: the numbers of sectors of a planar equilibrium inside a region."""

from __future__ import annotations

from dataclasses import replace

from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._kinds.pointwise import at_place
from symverify._language.tree import TRUE
from symverify._problem import PosedProblem
from symverify._theorems.local.portraits import SECTORS
from symverify._theorems.propositions import Sectors

_UNDECIDED = (
    "blow-ups did not settle the sectors: the equilibrium has to be isolated, the region's sides through it "
    "straight and invariant, and parabolic sectors beside an elliptic one are a matter of convention"
)


def statement(problem: PosedProblem) -> Statement:
    if len(problem.flow.variables) != 2:
        raise Inapplicable("sectors are a planar notion")
    sectors = tuple(kind for kind in SECTORS for _ in range(problem.claim.by_key.get(kind, 0)))
    # The point may lie on an open side of the domain, so only the region speaks of that.
    meaning = Sectors(replace(problem.flow, domain=TRUE), problem.place.point, problem.region(), sectors)
    return replace(at_place(problem.place, meaning, defined(*meaning.point)), undecided=_UNDECIDED)
