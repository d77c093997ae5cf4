"""Examples as people would write them."""

from __future__ import annotations

from symverify._kernel.algebra.constants import Oracle, Truth, truth
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.verdicts.judge import Goal, Point
from symverify._language.tree import Node, rebuild, rewrite, substitute, walk


def with_powers(node: Node) -> Node:
    """exp(a*log(x)) written as x^a."""

    def rule(part: Node, args: tuple[Node, ...]) -> Node:
        logs = [inner for inner in walk(*args) if inner.op == "log"] if part.op == "exp" else []
        if len(logs) == 1 and "log" not in (exponent := simplified(args[0] / logs[0])).ops:
            return logs[0].args[0] ** exponent
        return rebuild(part, args)

    return rewrite(node, rule) if {"exp", "log"} <= node.ops else node


def needed_names(goal: Goal, point: Point, oracle: Oracle) -> frozenset[str]:
    """The formula's symbols, and the auxiliary ones of the alternative that is true at an example."""

    def visit(node: Node) -> frozenset[str]:
        if node.free <= goal.formula.free or node.op not in ("and", "or"):
            return node.free
        if node.op == "and":
            return frozenset().union(*map(visit, node.args))
        true = (part for part in node.args if truth(substitute(part, point), oracle) is Truth.TRUE)
        return visit(part) if (part := next(true, None)) else node.free

    return goal.formula.free | visit(goal.normal)
