"""Expressions as straight-line programs, for the many evaluations that an integration takes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

from symverify._kernel.algebra.constants import Unsettled, settle
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import arb
from symverify._kernel.logic.formulas import through_abs
from symverify._language.functions import ELEMENTARY
from symverify._language.tree import Node, is_integer, sym

Evaluation = Callable[[Sequence[Any]], list[Any]]


class Tape:
    """The variables have the first slots, and a part in the `parameters` alone is a constant.

    Raises Undefined or Unsettled unless each part has a meaning.
    """

    def __init__(
        self, roots: Sequence[Node], variables: Sequence[str], parameters: frozenset[str] = frozenset()
    ) -> None:
        self.size = self._count = len(variables)
        self.constants: dict[int, Node] = {}
        self.program: list[tuple[int, str, int, int | None]] = []  # a result, its operation and its arguments
        self._slots = {sym(name): slot for slot, name in enumerate(variables)}
        self._parameters = parameters.difference(variables)
        self.outputs = [self._slot(root) for root in roots]

    def evaluation(
        self, values: Mapping[str, arb], number: Callable[[arb], Any], operations: Mapping[str, Any]
    ) -> Evaluation:
        """In one type of numbers, for the parameters in these balls. It raises ValueError if an operation
        does, or if a constant may have no value.
        """
        size, outputs = self.size, self.outputs
        balls = {slot: enclose(node, values) for slot, node in self.constants.items()}
        is_defined = all(ball.is_finite() for ball in balls.values())
        memory = [number(balls[k]) if k in balls else None for k in range(self._count)]
        program = [(result, operations[op], left, right) for result, op, left, right in self.program]

        def run(point: Sequence[Any]) -> list[Any]:
            if not is_defined:
                raise ValueError("not defined here")
            memory[:size] = point
            for result, apply, left, right in program:
                memory[result] = apply(memory[left]) if right is None else apply(memory[left], memory[right])
            return [memory[slot] for slot in outputs]

        return run

    def _slot(self, node: Node) -> int:
        if node not in self._slots:
            self._slots[node] = self._compile(node)
        return self._slots[node]

    def _compile(self, node: Node) -> int:
        if node.free <= self._parameters:
            self.constants[self._count] = node if node.free else settle(node)
            self._count += 1
            return self._count - 1
        match node.op, node.args:
            case "add", (first, *rest):
                total = self._slot(first)
                for term in rest:
                    op, part = ("sub", term.args[0]) if term.op == "neg" else ("add", term)
                    total = self._emit(op, total, self._slot(part))
                return total
            case "mul", args:
                return reduce(lambda a, b: self._emit("mul", a, b), map(self._slot, args))
            case "min" | "max", _:
                return self._slot(through_abs(node))
            case "pow", (base, exponent) if not exponent.free and is_integer(whole := settle(exponent)):
                return self._power(base, int(whole.value))
        if node.op not in ("neg", "div", "pow", *ELEMENTARY):
            raise Unsettled
        return self._emit(node.op, *map(self._slot, node.args))

    def _power(self, base: Node, exponent: int) -> int:
        if exponent <= 0:
            return self._slot((1 / base) ** -exponent if exponent else 1 + 0 * base)
        if exponent == 1:
            return self._slot(base)
        half = self._slot(base ** (exponent // 2))
        square = self._emit("mul", half, half)
        return self._emit("mul", square, self._slot(base)) if exponent % 2 else square

    def _emit(self, op: str, left: int, right: int | None = None) -> int:
        self.program.append((self._count, op, left, right))
        self._count += 1
        return self._count - 1
