"""The reproduction number: the simplest description of the spectral radius that applies."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from symverify._context import Context
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import compare
from symverify._strategies.cases import applicable
from symverify._strategies.structure.thresholds import radius_facts
from symverify._theorems.local.reproduction import (
    LARGEST_WRITTEN_OUT,
    explicit_radius,
    largest_modulus,
    next_generation,
    one_modulus,
    perron_frobenius,
)
from symverify._theorems.local.stability import not_at_rest
from symverify._theorems.propositions import ReproductionNumber


def facts(context: Context, goal: ReproductionNumber) -> Iterator[Fact]:
    yield from applicable(context, [not_at_rest(context, goal)])
    if len(goal.infected) > LARGEST_WRITTEN_OUT:
        yield from applicable(context, radius_facts(context, goal))
    matrix, regular = next_generation(goal)
    theorems = [one_modulus]
    if explicit_radius(matrix) is None:
        case = context.where(goal.flow.is_equilibrium(goal.point), regular)
        positive = all(case.holds(compare(entry, ">=")) for entry in chain(*matrix))
        theorems = [perron_frobenius] if positive else [perron_frobenius, largest_modulus]
    yield from applicable(context, (t(context, goal, holds) for t in theorems for holds in (False, True)))
