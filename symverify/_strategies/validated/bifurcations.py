"""Encloses the points at which a bifurcation may happen, and the other equilibria at their values."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from flint import ctx

from symverify._context import Context
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.solutions.isolation import Isolation
from symverify._kernel.solutions.krawczyk import Root
from symverify._kernel.solutions.taylor_field import Lost
from symverify._kernel.verdicts.facts import Fact, Unmet
from symverify._strategies import budgets
from symverify._strategies.validated.zeros import RootSearch, around, starts_of
from symverify._theorems.local.enclosed import (
    Vicinity,
    candidates_of,
    enclosed_bifurcation,
    is_alone,
    is_double,
    judged,
    no_enclosed_bifurcation,
    rivals_of,
)
from symverify._theorems.propositions import BifurcatesSomewhere, Bifurcation
from symverify._theorems.validated.rest_points import Zeros


def by_enclosed_points(context: Context, goal: BifurcatesSomewhere, exhaustive: bool) -> Fact | None:
    with ctx.workprec(budgets.BITS_OF_ROOTS), suppress(Lost, Unmet, ZeroDivisionError, Undefined, Unsettled):
        system = candidates_of(context.flow, goal)
        rivals: list[Fact[Zeros] | None] = []
        for candidates in _candidates(context, system, exhaustive):
            for root in candidates.proposition.roots[len(rivals) :]:
                nearby = _vicinities(goal.event, root) if judged(goal.event, system, root)[0] else ()
                near = next((near for near in nearby if is_alone(goal.event, system, root, near)), None)
                others = near and _rivals(context, rivals_of(system, root, near.box))
                index = len(rivals)
                if (
                    near
                    and others
                    and (fact := enclosed_bifurcation(context, goal, candidates, index, near, others))
                ):
                    return fact
                rivals.append(others)
        return no_enclosed_bifurcation(context, goal, candidates, rivals)
    return None


def _candidates(context: Context, system: Isolation, exhaustive: bool) -> Iterator[Fact[Zeros]]:
    """A guessed point may spare the cover."""
    search = RootSearch(context, system)
    yield search.found_from(starts_of(system))
    if exhaustive:
        yield search.all_found() or search.found_from(())


def _rivals(context: Context, system: Isolation) -> Fact[Zeros]:
    search = RootSearch(context, system)
    return search.all_found() or search.found_from(starts_of(system))


def _vicinities(event: Bifurcation, root: Root) -> Iterator[Vicinity]:
    state = root.tight[: len(event.point)]
    if not is_double(event):
        yield from (Vicinity(around(state, radius)) for radius in budgets.RADII_OF_UNIQUENESS)
        return
    turns, sides = range(len(state) if event.second else 1), range(len(state))
    narrowings = budgets.FOLD_BOX_NARROWINGS if len(state) > 1 else (1,)
    for radius, turn, j, narrowing in product(budgets.RADII_OF_UNIQUENESS, turns, sides, narrowings):
        box = around(state, radius)
        box[j] = around(state, radius / narrowing)[j]
        yield Vicinity(box, turn, j)
