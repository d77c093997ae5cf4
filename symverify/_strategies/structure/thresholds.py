"""The linear part of a large model, block by block."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from symverify._context import Context
from symverify._guesses.structure.bounds import repelling_values
from symverify._guesses.structure.thinnings import guide, is_dense, thinning_of
from symverify._kernel.logic.matrices import Matrix
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO
from symverify._provers.effort import Effort
from symverify._strategies import budgets
from symverify._strategies.cases import first, sides
from symverify._theorems.propositions import Bifurcation, ReproductionNumber, State
from symverify._theorems.spectrum import block, classes, links_of
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.metzler import (
    Majorant,
    Thinning,
    flipped,
    is_metzler,
    is_one_loop,
    jacobian,
    radius_by_pivots,
    scales,
    spectrum_at_values,
    stable_by_blocks,
    unstable_by_blocks,
)
from symverify._theorems.structure.onset import onset


def by_blocks(context: Context, point: State, stable: bool) -> Fact | None:
    matrix = jacobian(context.flow, point)
    parts = [(block(matrix, group), tuple(point[i] for i in group)) for group in classes(matrix)]
    if not stable:
        return unstable_by_blocks(context, point, [_growth(context, part) for part, _ in parts])
    majorants = [_majorant(context, *pair) for pair in parts]
    left = (part for (part, _), majorant in zip(parts, majorants, strict=True) if not majorant)
    is_short = all(len(part) <= budgets.LARGEST_HURWITZ_BLOCK or is_one_loop(part) for part in left)
    return stable_by_blocks(context, point, majorants) if is_short else None


def _growth(context: Context, part: Matrix) -> Thinning | None:
    may_grow = is_metzler(context, part) if len(part) > 1 else not shows(context, part[0][0], "<=")
    return thinning_of(context, part, True) if may_grow else None


def _majorant(context: Context, part: Matrix, sizes: State) -> Majorant | None:
    """None where the exact conditions, or the secant condition, ask less and are as short."""
    negative = frozenset((i, j) for i, j in sorted(links_of(part)) if not shows(context, part[i][j], ">="))
    if not negative and len(part) > 1 and scales(context, part, sizes, "<"):
        return negative, Thinning(weights=sizes)
    if negative and (len(part) <= 3 or is_one_loop(part) or not is_metzler(context, flipped(part, negative))):
        return None
    steps = thinning_of(context, flipped(part, negative), False)
    is_long = negative and len(part) > budgets.LARGEST_HURWITZ_BLOCK and is_dense(part) and not steps.weights
    return None if is_long else (negative, steps)


def at_onset(context: Context, event: Bifurcation) -> Fact | None:
    groups = classes(jacobian(context.flow, event.point))
    absent = (group for group in groups if all(event.point[i] is ZERO for i in group))
    return first(
        onset(context, event, *way, guide(context)) for way in product(absent, (True, False), (True, False))
    )


def repelling(context: Context, point: State, effort: Effort = Effort.FULL) -> Fact | None:
    """At values of the symbols that a search in floats finds."""
    values = repelling_values(context, point, effort)
    return spectrum_at_values(context, point, values) if values else None


def is_too_large(context: Context, point: State) -> bool:
    """For its characteristic polynomial to be written out."""
    groups = classes(jacobian(context.flow, point)) if len(point) > budgets.LARGEST_EXPANDED_BLOCK else ()
    return any(len(group) > budgets.LARGEST_EXPANDED_BLOCK for group in groups)


def radius_facts(context: Context, goal: ReproductionNumber) -> Iterator[Fact | None]:
    for given in (given for given, holds in sides(context) if holds):
        yield radius_by_pivots(context.assuming(given), goal, True, guide(context))
    yield radius_by_pivots(context, goal, False, guide(context))
