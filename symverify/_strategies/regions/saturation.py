"""Boundedness where losses saturate: no total falls far out, but an equilibrium may attract everything."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context
from symverify._guesses.escape_sets import overflows
from symverify._guesses.structure.graphs import state_without
from symverify._kernel.verdicts.facts import Fact
from symverify._strategies.cases import sides
from symverify._strategies.regions import boundedness
from symverify._strategies.structure.attraction import attracts_by_structure
from symverify._theorems.propositions import Bounded
from symverify._theorems.regions.limit_points import right_limit


def facts(context: Context, goal: Bounded) -> Iterator[Fact | None]:
    if any(overflows(context, boundedness.closed_domain(context))):
        yield from boundedness.overflowing(context, goal.region)
        point = state_without(context, ())
        for case in (context.assuming(given) for given, holds in sides(context) if holds):
            attracts = point and attracts_by_structure(case, point, goal.region)
            yield right_limit(case, goal, point, attracts) if point and attracts else None
    yield from boundedness.facts(context, goal)
