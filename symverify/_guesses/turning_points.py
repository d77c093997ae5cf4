"""Guesses the zeros of a derivative, at which an interval is cut."""

from __future__ import annotations

from contextlib import suppress

from symverify._kernel.algebra.constants import Undefined, Unsettled, settle
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.analysis.limits import is_infinite
from symverify._kernel.analysis.zeros import zeros
from symverify._language.tree import Node
from symverify._provers.examples.equations import written_factors
from symverify._provers.mean_value import solutions


def likely_zeros(g: Node, x: str, low: Node, high: Node) -> list[Node]:
    found: list[Node] = []
    for factor in written_factors(simplified(g)):
        if factor.free == {x}:
            ends = [None if is_infinite(end) or end.free else end for end in (low, high)]
            with suppress(Undefined, Unsettled):
                found += zeros(factor, x, *(end and settle(end) for end in ends))
        else:
            found += solutions(factor, x)
    return list(dict.fromkeys(found))
