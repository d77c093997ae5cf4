"""Sectors: by the linear part where that is enough, and otherwise by blow-ups."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from symverify._context import Context
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import FALSE, conj, negate
from symverify._strategies.cases import applicable
from symverify._strategies.local.germs import case_of, centred_at, on_zeros, portraits, where
from symverify._strategies.local.stability import behaviours, centre_facts
from symverify._theorems.local.germs import analytic, formal_spectrum
from symverify._theorems.local.sectors import counted_sectors, focus_sector, hartman_grobman
from symverify._theorems.local.stability import not_at_rest
from symverify._theorems.propositions import Centre, Sectors


def facts(context: Context, goal: Sectors) -> Iterator[Fact]:
    return applicable(context, _attempts(context, goal))


def _attempts(context: Context, goal: Sectors) -> Iterator[Fact | None]:
    flow, point = goal.flow, goal.point
    yield not_at_rest(context, goal)
    for sector in ("hyperbolic", "attracting", "repelling"):
        yield hartman_grobman(context, goal, sector)
    inside = conj(flow.at(inner(goal.region, flow.variables), point), analytic(flow, point))
    settled = (
        FALSE if context.impossible(inside) else conj(inside, negate(formal_spectrum(flow, point).on_axis))
    )
    for rest in centred_at(context, point):
        for part in (
            part
            for open_case in where(context, rest, untrue(settled))
            for part in on_zeros(context, open_case)
        ):
            for portrait in portraits(context, part, goal.region):
                yield (counted := counted_sectors(context, goal, portrait))
                if portrait.proposition.turns and not counted:
                    case = case_of(context, portrait).assuming(flow.is_equilibrium(point))
                    for fact in chain(behaviours(case, point), centre_facts(case, Centre(flow, point))):
                        yield focus_sector(context, goal, portrait, fact)
