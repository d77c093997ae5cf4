"""Elementary functions as polynomials with an unknown, bounded slope: sin(t) = s*t, and so on.

The bounds are exact to first order at t = 0, where an inequality about an equilibrium is tight.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from symverify._kernel.verdicts.facts import Hypotheses
from symverify._language.tree import Node, compare, conj, disj, rebuild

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


def suppose_by_chords(suppose: Hypotheses, name: str, goal: Node, on: Node, says: str) -> None:
    """A hypothesis that may be shown in its polynomial form."""
    values: dict[Node, Node] = {}
    bounds = []

    def visit(node: Node) -> Node:
        if node.ops.isdisjoint(CHORDS) or not suppose.flow.moves(node) or node.bound or node.op == "guard":
            return node
        if node not in values:
            values[node] = rebuild(node, map(visit, node.args))
            if node.op in CHORDS and node.total:
                values[node], bound = CHORDS[node.op](visit(node.args[0]), suppose.fresh("slope"))
                bounds.append(bound)
        return values[node]

    simpler = visit(goal)
    if bounds and suppose.knows(simpler, conj(visit(on), *bounds), ""):
        suppose.note("sector bounds", says, goal)
    else:
        suppose(name, goal, on, says)
