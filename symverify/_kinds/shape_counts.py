"""Counts zeros by cutting an interval into pieces on which the function is monotone, convex or concave."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cmp_to_key
from itertools import pairwise

from symverify._kernel.algebra.constants import Undefined, Unsettled, settle
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.analysis.forks import Path, as_formula, explore
from symverify._kernel.analysis.limits import is_infinite, near, one_sided
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.logic.formulas import between, defined, untrue
from symverify._kernel.logic.relax import replace
from symverify._kernel.verdicts.rules import Rule
from symverify._kinds.one_variable import factors_of
from symverify._language.tree import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Node,
    call,
    compare,
    conj,
    disj,
    fresh,
    substitute,
    sym,
    walk,
)
from symverify._problem import Problem
from symverify._provers.effort import Effort

_MOST_CUTS = 6
_THEOREMS = {
    1: "On each piece the function is strictly monotone, so it has a zero there just if it changes sign.",
    2: "On each piece the function is strictly convex or concave, so its signs at the ends give the count.",
}


@dataclass(frozen=True)
class Graph:
    """The zeros of f at which `where` holds all lie from `low` to `high`, which may be infinite."""

    f: Node
    x: str
    where: Node
    low: Node
    high: Node

    def slope(self, order: int) -> Node:
        return formal(self.slope(order - 1), self.x) if order else self.f


def shape_rules(problem: Problem, graph: Graph, within: Node) -> Iterator[Rule]:
    x, low, high = sym(graph.x), graph.low, graph.high
    inside = conj(within, between(low, x, high, strict=True))
    finite = [end for end in (low, high) if not is_infinite(end)]
    proper = compare(low, "<", high) if len(finite) == 2 else defined(*finite)
    regular = problem.prove(
        conj(proper, disj(untrue(inside), conj(graph.where, smooth(graph.f, [graph.x])))),
        within,
        "The function is smooth inside the interval.",
    )
    for order, theorem in _THEOREMS.items() if regular else ():
        steady = problem.prove(compare(graph.slope(order), "!="), inside, effort=Effort.GLANCE)
        cuts = [] if steady else _likely_zeros(graph.slope(order), graph)
        apart = conj(inside, *(untrue(compare(x, "=", cut)) for cut in cuts))
        bends = problem.prove(compare(graph.slope(order), "!="), apart, "Between the cuts:")
        if regular and bends:
            for holds, when in _outcomes(problem, graph, cuts, order, conj(problem.admitted, within)):
                if when is not FALSE:
                    yield Rule(holds, when, "intermediate value theorem", theorem, (regular, bends))


def _outcomes(
    problem: Problem, graph: Graph, cuts: list[Node], order: int, given: Node
) -> Iterator[tuple[bool, Node]]:
    """Where the count is right, and where it is wrong."""

    def work(path: Path) -> Node:
        problem.prover.check_time()
        return ONE if problem.body["count"].admits(_count(path, graph, cuts, order)) else ZERO

    pieces = explore(work, given, FALSE)
    yield True, as_formula(pieces, lambda piece: TRUE if piece is ONE else FALSE)
    yield False, as_formula(pieces, lambda piece: TRUE if piece is ZERO else FALSE)


def _count(path: Path, graph: Graph, cuts: list[Node], order: int) -> int:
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


def _likely_zeros(g: Node, graph: Graph) -> list[Node]:
    """Guesses; the caller proves that there are no others."""
    found: list[Node] = []
    for factor in factors_of(simplified(g)):
        if factor.free == {graph.x}:
            ends = [None if is_infinite(end) or end.free else end for end in (graph.low, graph.high)]
            with suppress(Undefined, Unsettled):
                found += zeros(factor, graph.x, *(end and settle(end) for end in ends))
        elif graph.x in factor.free and (zero := _solved(factor, graph.x, ZERO)):
            found.append(zero)
    return list(dict.fromkeys(found))[:_MOST_CUTS]


def _solved(g: Node, x: str, value: Node) -> Node | None:
    """The x at which g has that value, if g is linear in x or in one exponential, logarithm or power."""
    if g is sym(x):
        return value
    w = sym(fresh("w", g.free | value.free))
    for part in (p for p in walk(g) if x in p.free and p.op in ("sym", "exp", "log", "pow")):
        line = replace(g, {part: w})
        if x in line.free or w.name in (slope := simplified(formal(line, w.name))).free or slope is ZERO:
            continue
        level = simplified((value - substitute(line, {w.name: ZERO})) / slope)
        if part.op == "sym":
            return level
        if part.op != "pow":
            return _solved(part.args[0], x, call("log" if part.op == "exp" else "exp", level))
        if x not in part.args[1].free:
            return _solved(part.args[0], x, level ** (1 / part.args[1]))
    return None
