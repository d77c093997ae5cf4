"""The linear part of a large model, block by block."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context
from symverify._guesses.structure.bounds import repelling_values
from symverify._guesses.structure.graphs import elimination_order
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO
from symverify._provers.effort import Effort
from symverify._strategies import budgets
from symverify._strategies.cases import first, sides
from symverify._theorems.propositions import Bifurcation, ReproductionNumber, State
from symverify._theorems.structure.metzler import (
    Group,
    classes,
    generations,
    radius_by_pivots,
    slopes,
    spectrum_at_values,
    stable_by_blocks,
    unstable_by_blocks,
)
from symverify._theorems.structure.onset import onset


def _order(context: Context, point: State) -> Group:
    flow = context.flow
    return elimination_order(slopes(flow, flow.field, flow.variables, point))


def by_blocks(context: Context, point: State, stable: bool) -> Fact | None:
    return (stable_by_blocks if stable else unstable_by_blocks)(context, point, _order(context, point))


def at_onset(context: Context, event: Bifurcation) -> Fact | None:
    flow, point = context.flow, event.point
    order = _order(context, point)
    groups = classes(slopes(flow, flow.field, flow.variables, point), order)
    return first(
        onset(context, event, order, group) for group in groups if all(point[i] is ZERO for i in group)
    )


def repelling(context: Context, point: State, effort: Effort = Effort.FULL) -> Fact | None:
    """At values of the symbols that a search in floats finds."""
    values = repelling_values(context, point, effort)
    return spectrum_at_values(context, point, values) if values else None


def is_too_large(context: Context, point: State) -> bool:
    """For its characteristic polynomial to be written out."""
    flow, size = context.flow, range(len(point))
    groups = (
        classes(slopes(flow, flow.field, flow.variables, point), size)
        if len(size) > budgets.LARGEST_EXPANDED_BLOCK
        else ()
    )
    return any(len(group) > budgets.LARGEST_EXPANDED_BLOCK for group in groups)


def radius_facts(context: Context, goal: ReproductionNumber) -> Iterator[Fact | None]:
    new, moved = generations(goal)
    whole = [
        [v if f is ZERO else f + v for f, v in zip(*rows, strict=True)]
        for rows in zip(new, moved, strict=True)
    ]
    order = elimination_order(whole)
    for given in (given for given, holds in sides(context) if holds):
        yield radius_by_pivots(context.assuming(given), goal, order, True)
    yield radius_by_pivots(context, goal, order, False)
