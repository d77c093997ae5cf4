"""Units need no search."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context
from symverify._kernel.verdicts.facts import Fact
from symverify._theorems.algebra.units import equal_units
from symverify._theorems.propositions import UnitsAgree


def facts(context: Context, goal: UnitsAgree) -> Iterator[Fact | None]:
    yield equal_units(context, goal)
