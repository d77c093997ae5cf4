"""Elementary functions as polynomials with an unknown, bounded slope: sin(t) = s*t, and so on.

The bounds are exact to first order at t = 0, where an inequality about an equilibrium is tight.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from symverify._dynamics.context import Context, theorem
from symverify._language.tree import Node, compare, conj, disj, fresh, rebuild, sym
from symverify._provers.effort import Effort
from symverify._results import Step

Chord = Callable[[Node, Node], tuple[Node, Node]]  # from t and s, the value and what is known of s


def _below_one(t: Node, s: Node) -> Node:
    return conj(compare(s, "<=", 1), disj(compare(s, "<", 1), compare(t, "=")))


def _sine(t: Node, s: Node) -> tuple[Node, Node]:
    return s * t, conj(_below_one(t, s), compare(s, ">=", 1 - t**2 / 6), compare(s, ">", Fraction(-1, 4)))


def _cosine(t: Node, s: Node) -> tuple[Node, Node]:
    return 1 - s * t**2 / 2, conj(compare(s, "<=", 1), compare(s, ">=", 1 - t**2 / 12), compare(s, ">="))


def _sigmoid(t: Node, s: Node) -> tuple[Node, Node]:
    return s * t, conj(_below_one(t, s), compare(s, ">=", 1 - t**2 / 3), compare(s, ">"))


def _exponential(t: Node, s: Node) -> tuple[Node, Node]:
    """The slope lies between those of Taylor's 1 + t + t^2/2 and Padé's (2 + t)/(2 - t)."""
    bounds = conj(compare(s, ">=", 1 + t / 2), compare(s * (2 - t), "<=", 2), compare(s, ">"))
    return 1 + s * t, conj(bounds, compare(1 + s * t, ">"))


CHORDS: dict[str, Chord] = {
    "sin": _sine,
    "cos": _cosine,
    "tanh": _sigmoid,
    "atan": _sigmoid,
    "exp": _exponential,
}


def prove_by_chords(
    context: Context, goal: Node, where: Node, says: str = "", effort: Effort = Effort.NORMAL
) -> Step | None:
    """As `Context.prove`, but tries the polynomial form first."""
    taken = {*context.problem.claim.scope.symbols, *context.given.free, *goal.free, *where.free}
    values: dict[Node, Node] = {}
    bounds = []

    def visit(node: Node) -> Node:
        if node.ops.isdisjoint(CHORDS) or not context.moves(node) or node.bound or node.op == "guard":
            return node
        if node not in values:
            values[node] = rebuild(node, map(visit, node.args))
            if node.op in CHORDS and node.total:
                taken.add(name := fresh("slope", taken))
                values[node], bound = CHORDS[node.op](visit(node.args[0]), sym(name))
                bounds.append(bound)
        return values[node]

    simpler = visit(goal)
    if bounds and (step := context.prove(simpler, conj(visit(where), *bounds), effort=effort)):
        return theorem("sector bounds", says, step, formula=goal)
    return context.prove(goal, where, says, effort)
