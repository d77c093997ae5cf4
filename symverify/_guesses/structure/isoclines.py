"""The curve on which the equilibria of a planar flow lie, and the polynomial that a count is about."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations

from symverify._context import Context
from symverify._guesses.rest_points import linear_roots
from symverify._kernel.algebra.terms import Terms, degree, per_capita
from symverify._language.tree import INFINITY, ZERO, Node, compare
from symverify._theorems.structure.sign_changes import Hump


def isoclines(context: Context, region: Node) -> Iterator[Hump]:
    """One isocline as a graph over a variable, where that is positive, with the other rate."""
    flow = context.flow
    positive = [x for x in flow.state if context.holds(compare(x, ">"), region)]
    rates = [
        (x in positive and per_capita(f, x.name)) or f for x, f in zip(flow.state, flow.field, strict=True)
    ]
    for x, y in permutations(flow.state):
        for solved, other in permutations(rates):
            for graph in linear_roots(solved, y.name)[:1]:
                low = ZERO if x in positive else -INFINITY
                roots = linear_roots(graph, x.name) if y in positive else ()
                high = next((root for root in roots if context.holds(compare(root, ">"))), INFINITY)
                curve = tuple(graph if z is y else x for z in flow.state)
                yield from (Hump(x, curve, other, (low, high), side) for side in (-1, 1))


def coefficients_of(f: Node, x: str) -> tuple[Node, ...] | None:
    """From the constant one up."""
    if not (top := degree(f, [x])):
        return None
    terms = Terms([x], f)
    above, below = terms.of(f)
    found = {powers[0]: terms.node(c) / terms.node(below) for powers, c in terms.monomials(above).items()}
    return tuple(found.get(k, ZERO) for k in range(top + 1))
