"""Counts zeros by cutting an interval into pieces on which the function is monotone, convex or concave."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cmp_to_key
from itertools import pairwise
from typing import Any

from symverify._document.claims import Count
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.analysis.forks import Path, Piecewise, as_formula, explore
from symverify._kernel.analysis.limits import is_infinite, near, one_sided
from symverify._kernel.audit import remembered
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, defined, is_rational, own_condition, subterms, untrue
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import (
    FALSE,
    INFINITY,
    TRUE,
    Node,
    add,
    call,
    compare,
    conj,
    disj,
    num,
    substitute,
    sym,
)
from symverify._results import say
from symverify._theorems.algebra.zero_counts import bound, ends_of
from symverify._theorems.propositions import ZeroCount


@dataclass(frozen=True)
class Graph:
    """The zeros of f at which `where` holds all lie from `low` to `high`, which may be infinite."""

    f: Node
    x: str
    where: Node
    low: Node
    high: Node

    @staticmethod
    def of(goal: ZeroCount) -> Graph:
        """Only where f is defined can it be zero."""
        low, high = ends_of(conj(*map(own_condition, subterms(goal.f)), goal.where), goal.x)
        return Graph(goal.f, goal.x, goal.where, low.value or -INFINITY, high.value or INFINITY)

    @property
    def inside(self) -> Node:
        return between(self.low, sym(self.x), self.high, strict=True)

    @property
    def regular(self) -> Node:
        """The interval is proper, and lies in the region, and f is smooth in it."""
        finite = [end for end in (self.low, self.high) if not is_infinite(end)]
        proper = compare(self.low, "<", self.high) if len(finite) == 2 else defined(*finite)
        return conj(proper, disj(untrue(self.inside), conj(self.where, smooth(self.f, [self.x]))))

    def slope(self, order: int) -> Node:
        return formal(self.slope(order - 1), self.x) if order else self.f


@theorem("intermediate value theorem", "Rudin, Principles of Mathematical Analysis, chapters 4 and 5")
def by_shape(
    suppose: Hypotheses, flow: Flow, goal: ZeroCount, cuts: tuple[Node, ...], convex: bool, holds: bool
) -> Proposition:
    """Where the first or the second derivative has no zero, the signs at the ends of a piece count the
    zeros.
    """
    graph, order = Graph.of(bound(suppose, goal, *cuts)), 2 if convex else 1
    suppose("smooth", graph.regular, says="The function is smooth inside the interval.")
    apart = conj(graph.inside, *(untrue(compare(sym(goal.x), "=", cut)) for cut in cuts))
    suppose("no other cuts", compare(graph.slope(order), "!="), on=apart, says="Between the cuts:")
    suppose.tick()
    counts = _counts(graph, cuts, order, suppose.known, goal.count)
    suppose.provided(
        "count", as_formula(counts, lambda admitted: TRUE if admitted is num(int(holds)) else FALSE)
    )
    monotone = say(
        "On each piece the function is strictly monotone, so it has a zero there just if it changes sign."
    )
    bent = say(
        "On each piece the function is strictly convex or concave, so its signs at the ends give the count."
    )
    return suppose.so(goal if holds else ~goal, bent if convex else monotone)


@remembered(1)
def _counts(graph: Graph, cuts: tuple[Node, ...], order: int, known: Node, count: Count) -> Piecewise:
    """1 where the count is right, and 0 where it is wrong."""
    return explore(lambda path: num(int(count.admits(_count(path, graph, cuts, order)))), known, FALSE)


def _count(path: Path, graph: Graph, cuts: Sequence[Node], order: int) -> int:
    inner: list[Node] = []
    for cut in cuts:
        within = conj(defined(cut), between(graph.low, cut, graph.high, strict=True))
        if path.holds(within) and all(path.sign(cut - other) for other in inner):
            inner.append(cut)

    def order_of(first: Node, second: Node) -> int:
        return path.sign(first - second)

    points = [graph.low, *sorted(inner, key=cmp_to_key(order_of)), graph.high]
    solves = conj(graph.where, compare(graph.f, "="))
    at_points = sum(path.holds(substitute(solves, {graph.x: p})) for p in points if not is_infinite(p))
    try:
        return at_points + sum(_on_piece(path, graph, *ends, order) for ends in pairwise(points))
    except Undefined:
        raise Unsettled from None


def _on_piece(path: Path, graph: Graph, low: Node, high: Node, order: int) -> int:
    """The zeros strictly between the ends, where the derivative of that order does not vanish."""
    ends = ((low, 1), (high, -1))

    def beside(f: Node, end: Node, side: int) -> int:
        return near(path, graph.x, end, side, lambda germ: germ.sign(germ.expand(f)))

    def in_the_limit(end: Node, side: int) -> int:
        if end not in (graph.low, graph.high):
            return path.sign(substitute(graph.f, {graph.x: end}))
        if (value := one_sided(path, graph.f, graph.x, end, side)) is None:
            raise Unsettled
        return is_infinite(value) or path.sign(value)

    if order == 1:
        return int(in_the_limit(*ends[0]) * in_the_limit(*ends[1]) < 0)
    first, last = (beside(graph.f, *end) for end in ends)
    if first != last:
        return 1
    # A convex function that is negative at both ends is so between them; one that rises from zero goes on.
    if first != beside(graph.slope(2), *ends[0]) or any(in_the_limit(*end) == 0 for end in ends):
        return 0
    raise Unsettled


def ratio_of_terms(goal: ZeroCount) -> Node | None:
    """It is 1 where f is zero: the one term that is not rational, over minus the others."""
    terms = goal.f.args if goal.f.op == "add" else ()
    powers = [term for term in terms if not is_rational(term, [goal.x])]
    return -powers[0] / add(*(term for term in terms if term is not powers[0])) if len(powers) == 1 else None


@theorem()
def by_logarithm(suppose: Hypotheses, flow: Flow, goal: ZeroCount, fact: Fact[Any]) -> Proposition:
    """A product of powers balances the other terms just where the logarithm of their ratio is zero."""
    if (ratio := ratio_of_terms(bound(suppose, goal))) is None:
        raise Unmet("a product of powers")
    suppose("positive ratio", compare(ratio, ">"), on=goal.where, says="")
    return suppose.same("in logarithms", fact, replace(goal, f=call("log", ratio)), goal)
