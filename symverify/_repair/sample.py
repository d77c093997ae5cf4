"""Quick values of expressions at a point, to screen candidates. Balls that overlap count as equal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from flint import arb, ctx

from symverify._kernel.algebra.polynomials import MASKS, NEGATIVE, NULL, POSITIVE
from symverify._kernel.enclosures.balls import enclose
from symverify._language.functions import ABBREVIATIONS
from symverify._language.tree import MODEL_OPS, RELATIONS, Node, is_integer, substitute, walk

_BITS = 160
CALCULUS = MODEL_OPS | {"diff", "subs", "coeff"}


def relations(formula: Node) -> Iterator[Node]:
    return (part for part in walk(formula) if part.op in RELATIONS)


def gap(relation: Node) -> Node:
    return relation.args[0] - relation.args[1]


class Probe:
    """`lower` writes out defined names, derivatives and the model's operations."""

    def __init__(self, point: Mapping[str, Node], lower: Callable[[Node], Node]) -> None:
        self.point, self._lower = point, lower
        self._known: dict[Node, arb] = {}

    def ball(self, node: Node) -> arb:
        """Not finite where the expression is undefined, or has a symbol without a value."""
        with ctx.workprec(_BITS):
            return self._value(node)

    def number(self, node: Node) -> float:
        return float(self.ball(node))

    def sign(self, node: Node) -> int | None:
        ball = self.ball(node)
        return None if not ball.is_finite() else 1 if ball > 0 else -1 if ball < 0 else 0

    def _value(self, node: Node) -> arb:
        if (value := self._known.get(node)) is None:
            value = self._known[node] = self._compute(node)
        return value

    def _compute(self, node: Node) -> arb:
        if node.op == "sym" and node.name in self.point:
            return self._value(self.point[node.name])
        if node.op in ("sym", "apply", "oddroot", *ABBREVIATIONS) or node.op in CALCULUS:
            return arb.nan() if (lowered := self._lower(node)) is node else self._value(lowered)
        if node.op == "guard":
            return self._value(node.args[0])
        if node.bound:
            closed = substitute(self._lower(node), self.point) if node.free else node
            return arb.nan() if closed.free else enclose(closed, {})
        args = [self._value(arg) for arg in node.args]
        if node.op == "pow" and not is_integer(node.args[1]) and not args[0] > 0:
            return args[0] ** args[1]
        return enclose(node, {}, self._known)

    def truth(self, formula: Node) -> bool | None:
        """None where it is undefined, and for quantifiers."""
        op, args = formula.op, formula.args
        if op in RELATIONS:
            left, right = map(self.ball, args)
            if not (left.is_finite() and right.is_finite()):
                return None
            return bool(MASKS[op] & (POSITIVE if left > right else NEGATIVE if left < right else NULL))
        if op in ("true", "false"):
            return op == "true"
        if op in ("some", "none", "integer"):
            return None
        values = [self.truth(arg) for arg in args]
        if op == "untrue":
            return None if "none" in formula.ops or "some" in formula.ops else not values[0]
        if op in ("not", "implies"):
            values[0] = None if values[0] is None else not values[0]
        if op in ("and", "or", "implies") and (op != "and") in values:
            return op != "and"
        if None in values:
            return None
        return values[0] if op == "not" else values[0] == values[1] if op == "iff" else op == "and"

    def magnitude(self, node: Node) -> float:
        """What the value would be if no terms cancelled."""
        if node.op in ("add", "neg"):
            return sum(map(self.magnitude, node.args))
        if node.op == "mul":
            product = 1.0
            for arg in node.args:
                product *= self.magnitude(arg)
            return product
        if node.op == "div":
            return self.magnitude(node.args[0]) / (abs(self.number(node.args[1])) or 1)
        return abs(self.number(node))
