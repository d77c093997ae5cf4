"""Counts from signs alone: Descartes' rule, and functions with a single hump."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, defined, same
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import (
    INFINITY,
    TRUE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    conjuncts,
    disj,
    rebuild,
    rewrite,
    substitute,
    sym,
)
from symverify._results import say
from symverify._theorems.algebra.shapes import Graph
from symverify._theorems.algebra.zero_counts import bound
from symverify._theorems.faces import sign_on
from symverify._theorems.local.stability import approached, therefore
from symverify._theorems.orbits.counts import settles
from symverify._theorems.propositions import EigenvalueType, State, Unstable, ZeroCount
from symverify._theorems.structure.equilibria import Equilibria

_RUDIN = "Rudin, Principles of Mathematical Analysis, chapter 5"


def _most_changes(signs: Sequence[int]) -> int:
    """A 0 stands for a coefficient of any sign; each of the others may also be zero."""
    ending = {1: -1, -1: -1}
    for sign in signs:
        ending = {s: max(ending[s], ending[-s] + 1) if sign in (s, 0) else ending[s] for s in ending}
    return max(0, *ending.values())


@theorem("Descartes' rule of signs", "Basu, Pollack and Roy, Algorithms in Real Algebraic Geometry, 2.2.1")
def descartes(
    suppose: Hypotheses,
    flow: Flow,
    goal: ZeroCount,
    coefficients: Sequence[Node],
    high: Node,
    ends: tuple[int, int] | None = None,
    all_inside: bool = False,
) -> Proposition:
    """A polynomial has at most as many positive roots as its coefficients change sign; and an odd number of
    them, with their multiplicities, between two points at which it has opposite signs.

    The `ends` are its signs just after 0 and at `high`.
    """
    x = sym(bound(suppose, goal, *coefficients, high).x)
    polynomial = add(*(a * x**k for k, a in enumerate(coefficients)))
    inside = between(ZERO, x, high, strict=True)
    suppose("the polynomial", is_zero(goal.f - polynomial) and conj(defined(*coefficients), goal.exists))
    suppose("positive", compare(x, ">"), on=goal.where)
    present = [a for a in coefficients if a is not ZERO]
    suppose("not zero", disj(*(compare(a, "!=") for a in present)))
    low, most = int(ends in ((1, -1), (-1, 1))), _most_changes([sign_on(suppose.knows, a) for a in present])
    most -= (most - low) % 2 if ends and all_inside else 0
    holds = settles(goal.count, low, most)
    suppose("settles", holds is not None)
    if ends:
        last = present[-1] if high is INFINITY else tidy(substitute(polynomial, {x.name: high}))
        signs = (compare(side * value, ">") for side, value in zip(ends, (present[0], last), strict=True))
        for sign in (*signs, TRUE if high is INFINITY else compare(high, ">")):
            suppose("ends", set(ends) <= {1, -1} and sign, says="")
    if low:
        suppose("within", conj(goal.where, defined(goal.f)), on=inside, says="")
    if all_inside:
        suppose("all inside", inside, on=conj(goal.where, compare(goal.f, "=")), says="")
    says = say(
        "By the signs of its coefficients, and at the ends, it has from {} to {} roots there.", low, most
    )
    return suppose.so(goal if holds else ~goal, says)


@theorem("Rolle's theorem", _RUDIN)
def rolle(suppose: Hypotheses, flow: Flow, goal: ZeroCount, order: int, side: int = 1) -> Proposition:
    """A derivative that crosses zero in one direction only does so once, and each order below adds one
    zero.
    """
    graph = Graph.of(bound(suppose, goal))
    suppose("smooth", conj(graph.regular, goal.exists), says="")
    suppose("all inside", graph.inside, on=conj(goal.where, defined(goal.f)))
    holds = settles(goal.count, 0, order + 1)
    suppose("settles", holds is not None)
    turning, says = (
        conj(graph.inside, compare(graph.slope(order), "=")),
        say("Where derivative {} is zero:", order),
    )
    suppose("one way", compare(graph.slope(order + 1), ">" if side > 0 else "<"), on=turning, says=says)
    return suppose.so(goal if holds else ~goal, say("So there are at most {} zeros.", order + 1))


def _with_unknown_values(suppose: Hypotheses, *formulas: Node) -> tuple[Node, list[Node]]:
    """Symbols in place of exponentials and hyperbolic tangents, with what is known of their sizes."""
    names: dict[Node, Node] = {}
    facts = []

    def rule(node: Node, args: tuple[Node, ...]) -> Node:
        if node.op not in ("exp", "tanh"):
            return node if node.bound or not args else rebuild(node, args)
        if node not in names:
            names[node] = value = suppose.fresh("h")
            level, signs = int(node.op == "exp"), "<=>"
            facts.append(
                compare(value, ">") if level else conj(compare(value, "<", 1), compare(value, ">", -1))
            )
            facts.append(disj(*(conj(compare(value, r, level), compare(args[0], r)) for r in signs)))
        return names[node]

    named = [rewrite(formula, rule) for formula in formulas]
    return conj(*facts), named


class Hump(NamedTuple):
    """The equilibria lie on a curve over x, between the ends, at zeros of the rate. Its critical points there
    are all maxima (`side` -1) or all minima (1), so it has at most one.
    """

    x: Node
    curve: State
    rate: Node
    ends: State
    side: int


def _suppose_one_hump(suppose: Hypotheses, on: Node, hump: Hump) -> Node:
    """Gives the rate on the curve."""
    flow, (x, curve, rate, ends, side) = suppose.flow, hump
    f = flow.at(rate, curve)
    others = set(flow.variables) - {x.name}
    alone = x in flow.state and flow.at(x, curve) is x and all(others.isdisjoint(p.free) for p in curve)
    suppose("one variable", alone and not flow.moves(*ends))
    inside = between(ends[0], x, ends[1], strict=True)
    for condition in conjuncts(conj(same(flow.state, curve), inside, compare(rate, "="))):
        suppose("on the curve", condition, on=on, says="")
    suppose("smooth", smooth(f, [x.name]), on=inside)
    facts, (slope, bend) = _with_unknown_values(suppose, formal(f, x.name), formal(formal(f, x.name), x.name))
    turning = conj(inside, facts, compare(slope, "="))
    suppose("one hump", compare(side * bend, ">"), on=turning, says="Wherever it turns:")
    suppose.note("isoclines", say("At an equilibrium, {} is a zero of", x), f)
    return f


@theorem("convexity", _RUDIN)
def at_most_two(suppose: Hypotheses, flow: Flow, region: Node, hump: Hump) -> Equilibria:
    """A function that turns at most once has at most two zeros."""
    _suppose_one_hump(suppose, conj(region, flow.rests), hump)
    return suppose.so(
        Equilibria(flow, region, 0, 2), "The function turns at most once, so it has at most two zeros."
    )


@dataclass(frozen=True)
class Saddles(Proposition):
    """The flow is planar, and at each equilibrium in the region it is smooth with det(J) < 0."""

    region: Node


@theorem("convexity", _RUDIN)
def beyond_the_hump(
    suppose: Hypotheses, flow: Flow, region: Node, hump: Hump, other: Node, later: bool
) -> Saddles:
    """At the later of two zeros such a function has the slope that it has after its turn; and that gives the
    sign of the determinant.
    """
    (x, curve, _, (low, high), side), order = hump, 1 if later else -1
    f, inside = _suppose_one_hump(suppose, conj(region, flow.rests), hump), between(low, x, high, strict=True)
    earlier = substitute(conj(inside, compare(f, "=")), {x.name: other})
    suppose("another zero", len(curve) == 2 and not flow.moves(other) and earlier, says="")
    suppose("apart", conj(compare(order * (x - other), ">"), flow.smooth), on=region)
    det = flow.at(determinant(flow.formal_jacobian()), curve)
    facts, (value, slope, det) = _with_unknown_values(suppose, f, formal(f, x.name), det)
    beyond = conj(inside, facts, compare(value, "="), compare(side * order * slope, ">"))
    suppose("determinant", compare(det, "<"), on=beyond, says="With that slope the determinant is negative:")
    return suppose.so(
        Saddles(flow, region), "Between two zeros the function turns, and it does so only once."
    )


@theorem(source="Perko, Differential Equations and Dynamical Systems, 2.10", local=True)
def is_a_saddle(
    suppose: Hypotheses, flow: Flow, point: State, fact: Fact[Saddles], unstable: bool
) -> Proposition:
    """A planar equilibrium with a negative determinant is a saddle, and so unstable."""
    known = suppose.fact("saddles", fact, Saddles)
    suppose.wherever("one of them", flow.is_equilibrium(point), flow.at(known.region, point))
    if not unstable:
        return EigenvalueType(flow, point, "saddle")
    suppose.wherever("interior nearby", approached(flow, point))
    return therefore(suppose, Unstable, point, say("It is a saddle"))
