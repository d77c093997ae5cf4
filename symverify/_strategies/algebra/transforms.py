"""Transforms: the time factor, if none is claimed, is read off the first rate."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ONE, ZERO
from symverify._theorems.algebra.transforms import (
    carries,
    carries_orbits,
    does_not_carry,
    paired_rates,
    rough_change,
    same_image,
)
from symverify._theorems.propositions import Transform


def facts(context: Context, goal: Transform) -> Iterator[Fact | None]:
    yield same_image(context, goal, a_turn_apart=True)
    factors = (simplified(new / old) for _, new, old in paired_rates(goal) if simplified(old) is not ZERO)
    yield carries(context, goal) if goal.time else carries_orbits(context, goal, next(factors, ONE))
    yield does_not_carry(context, goal)
    yield rough_change(context, goal)
    yield same_image(context, goal, a_turn_apart=False)
