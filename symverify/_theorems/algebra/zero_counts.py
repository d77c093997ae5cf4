"""The number of zeros of a function of one variable, and of the equilibria that they stand for."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, combinations
from typing import Any

from symverify._document.claims import Count
from symverify._kernel.algebra.constants import Truth, Unsettled, settle, truth
from symverify._kernel.algebra.sturm import End, root_count
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.logic.counting import counted
from symverify._kernel.logic.formulas import defined, pinned, same
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._kernel.verdicts.judge import Point
from symverify._language.tree import (
    INEQUALITIES,
    TRUE,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    negate,
    substitute,
    sym,
)
from symverify._results import say
from symverify._theorems.propositions import EquilibriumCount, State, ZeroCount

_BY, _SOURCE = "root isolation", "Moore, Kearfott and Cloud, Introduction to Interval Analysis, 8"


def bound(suppose: Hypotheses, goal: ZeroCount, *constants: Node) -> ZeroCount:
    """The hypotheses range over the goal's variable, so nothing else may speak of it."""
    suppose("a bound variable", all(goal.x not in node.free for node in (suppose.known, *constants)))
    return goal


def _listed(suppose: Hypotheses, goal: ZeroCount, values: Point, window: Node) -> list[Node]:
    there = {name: values[name] for name in sorted((goal.f.free | goal.where.free) - {goal.x})}
    bound(suppose, goal, *there.values())
    suppose.provided("values", pinned(there))
    f, where = substitute(goal.f, there), conj(substitute(goal.where, there), window)
    found = zeros(f, goal.x, *(end.value and settle(end.value) for end in ends_of(where, goal.x)))
    inside = [truth(substitute(where, {goal.x: zero})) for zero in found]
    if Truth.UNKNOWN in inside:
        raise Unsettled
    return [zero for zero, answer in zip(found, inside, strict=True) if answer is Truth.TRUE]


@theorem(_BY, _SOURCE)
def isolated_zeros(suppose: Hypotheses, flow: Flow, goal: ZeroCount, values: Point) -> Proposition:
    """At these values of the symbols every zero is found, exactly or in ball arithmetic."""
    if not (found := _listed(suppose, goal, values, TRUE)):
        suppose.provided("a value somewhere", goal.exists)
    suppose.note(
        "zeros", say("There are {}.", len(found)), disj(*(compare(sym(goal.x), "=", z) for z in found))
    )
    says = "Each zero is isolated exactly or in ball arithmetic, and the rest of the range holds none."
    return suppose.so(goal if goal.count.admits(len(found)) else ~goal, says)


@theorem(_BY, _SOURCE)
def many_zeros(suppose: Hypotheses, flow: Flow, goal: ZeroCount, values: Point, window: Node) -> Proposition:
    """A part of the range may hold more zeros than the count tells apart."""
    found, count = _listed(suppose, goal, values, window), goal.count
    limit = max(count.allowed, default=-1) + 1 if count.at_least is None else count.at_least
    suppose("enough", len(found) >= limit)
    listed = disj(*(compare(sym(goal.x), "=", zero) for zero in found[:limit]))
    suppose.note("zeros", say("There are at least {}.", limit), listed)
    says = "Each of these zeros is isolated exactly or in ball arithmetic."
    return suppose.so(~goal if count.at_least is None else goal, says)


@theorem("Sturm's theorem", "Basu, Pollack and Roy, Algorithms in Real Algebraic Geometry, 2.2")
def sturm(suppose: Hypotheses, flow: Flow, goal: ZeroCount) -> ZeroCount:
    """The number of distinct roots in an interval is the number of sign changes that the Sturm sequence
    loses.
    """
    count, (low, high) = goal.count, ends_of(bound(suppose, goal).where, goal.x)
    bounds = [(end.value, side + "=" * end.closed) for end, side in ((low, ">"), (high, "<")) if end.value]
    interval = conj(*(compare(sym(goal.x), relation, value) for value, relation in bounds))
    proper = compare(low.value, "<", high.value) if low.value and high.value else TRUE
    suppose("proper interval", conj(proper, defined(*(value for value, _ in bounds))), says="")
    suppose("all of the interval", conj(goal.where, defined(goal.f)), on=interval, says="")
    signs = root_count(
        goal.f, goal.x, low, high, lambda n: count.at_least is not None if n is None else count.admits(n)
    )
    if signs is None:
        raise Unmet("a polynomial")
    suppose.exactly("sign changes", signs)
    return suppose.so(
        goal, "The number of distinct roots is the number of sign changes that the Sturm sequence loses."
    )


@theorem("algebra", cited=False, smooth=True)
def zeros_by_definition(suppose: Hypotheses, flow: Flow, goal: ZeroCount, holds: bool) -> Proposition:
    """That there are so many zeros is a formula with quantifiers."""
    solves = conj(goal.where, compare(goal.f, "="))
    so_many = counted(goal.count.allowed, goal.count.at_least, [goal.x], solves)
    suppose.provided("count", conj(so_many if holds else negate(so_many), goal.exists))
    return goal if holds else ~goal


@theorem("algebra", cited=False, about=Dynamics, smooth=True)
def equilibria_by_definition(suppose: Hypotheses, flow: Flow, goal: EquilibriumCount) -> EquilibriumCount:
    """That there are so many equilibria is a formula with quantifiers."""
    count, solves = goal.count, conj(goal.region, goal.flow.rests)
    suppose.exactly("count", counted(count.allowed, count.at_least, goal.flow.variables, solves))
    return goal


@theorem(about=Dynamics, smooth=True)
def by_elimination(
    suppose: Hypotheses, flow: Flow, goal: EquilibriumCount, zeros: ZeroCount, point: State, fact: Fact[Any]
) -> Proposition:
    """If each zero gives an equilibrium, as the point, and each equilibrium comes from one, the counts
    agree.
    """
    others = set(flow.variables) - {zeros.x}
    in_x = all(others.isdisjoint(node.free) for node in (zeros.f, zeros.where, *point))
    same_count = (goal.flow, goal.count) == (flow, zeros.count)
    suppose("one variable", in_x and same_count and flow.at(sym(zeros.x), point) is sym(zeros.x))
    there, solves = conj(goal.region, flow.rests), conj(compare(zeros.f, "="), zeros.where)
    says = say("Every equilibrium in the region is determined by its {}, which solves one equation.", zeros.x)
    suppose("onto", conj(same(flow.state, point) if others else TRUE, solves), on=there, says=says)
    suppose("into", flow.at(there, point), on=solves, says="Each solution gives an equilibrium there.")
    return suppose.so(suppose.same("zeros", fact, zeros, goal), by=fact.by if others else "")


@theorem(about=Dynamics, smooth=True)
def beside_named_points(
    suppose: Hypotheses,
    flow: Flow,
    goal: EquilibriumCount,
    points: Sequence[State],
    part: Node,
    fact: Fact[Any],
) -> Proposition:
    """The equilibria outside a part of the region are named, so only those in it are left to count."""
    there, inner = conj(goal.region, flow.rests), without(goal, part, len(points))
    named = (flow.holds_at(conj(there, negate(part)), point) for point in points)
    apart = (negate(same(*pair)) for pair in combinations(points, 2))
    suppose("constant points", goal.flow == flow and not flow.moves(*chain(*points)))
    suppose("equilibria", conj(*named, *apart), says="")
    others = disj(part, *(same(flow.state, point) for point in points))
    suppose("no others", others, on=there, says="Every equilibrium in the region satisfies")
    return suppose.same("the rest", fact, inner, goal)


def without(goal: EquilibriumCount, part: Node, named: int) -> EquilibriumCount:
    allowed, least = goal.count.allowed, goal.count.at_least
    left = Count(tuple(k - named for k in allowed if k >= named), least and max(least - named, 0))
    return EquilibriumCount(goal.flow, conj(goal.region, part), left)


def ends_of(where: Node, x: str) -> tuple[End, End]:
    """An interval that holds the region, from its plain bounds."""
    ends = {"<": End(None), ">": End(None)}
    for part in conjuncts(where):
        if part.op in INEQUALITIES and sym(x) in part.args:
            on_left = part.args[0] is sym(x)
            if x not in (bound := part.args[on_left]).free:
                ends["<" if (part.op[0] == "<") == on_left else ">"] = End(bound, "=" in part.op)
    return ends[">"], ends["<"]
