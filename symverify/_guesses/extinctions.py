"""Guesses of weighted sums of variables that die out together, as the infected classes of an epidemic do."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from symverify._context import Context
from symverify._guesses.clouds import Cloud
from symverify._guesses.weights import solutions
from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import Node
from symverify._theorems.faces import Trap


def dying_sums(context: Context, point: Sequence[Node], trap: Trap) -> Iterator[dict[Node, Node]]:
    """Weights by variable, for which the linear part of the sum's derivative has a single term."""
    flow = context.flow
    absent = [x for x, p in zip(flow.state, point, strict=True) if trap.is_nonnegative(x) and is_zero(p)]
    slopes = {
        (x, y): tidy(flow.at(formal(context.flow.lie(x), y.name), point)) for x in absent for y in absent
    }
    sources = {x: {x} for x in absent}
    for _ in absent:
        for (x, y), slope in slopes.items():
            sources[x] |= set() if is_zero(slope) else sources[y]
    # The variables of such a group all feed each other, and nothing else that is absent feeds them.
    groups = (sources[x] for x in absent if all(sources[y] == sources[x] for y in sources[x]))
    cloud = Cloud(context, trap.formula, point)
    for group in dict.fromkeys(tuple(x for x in absent if x in group) for group in groups):
        columns = [tuple(slopes[x, y] for x in group) for y in group]
        for weights in solutions(cloud, columns, len(group), lambda weights: bool((weights > 0).all())):
            yield dict(zip(group, weights, strict=True))
