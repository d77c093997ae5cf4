"""Expressions as straight-line programs, for the many evaluations that an integration takes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

from symverify._kernel.algebra.constants import Unsettled, settle
from symverify._language.functions import ELEMENTARY
from symverify._language.tree import Node, call, is_integer, sym

Evaluation = Callable[[Sequence[Any]], list[Any]]


class Tape:
    """The variables have the first slots. Raises Undefined or Unsettled unless each part has a meaning."""

    def __init__(self, roots: Sequence[Node], variables: Sequence[str]) -> None:
        self.size = self._count = len(variables)
        self.constants: dict[int, Node] = {}
        self.program: list[tuple[int, str, int, int | None]] = []  # a result, its operation and its arguments
        self._slots = {sym(name): slot for slot, name in enumerate(variables)}
        self.outputs = [self._slot(root) for root in roots]

    def evaluation(self, constant: Callable[[Node], Any], operations: Mapping[str, Any]) -> Evaluation:
        """In one type of numbers."""
        size, outputs = self.size, self.outputs
        memory = [constant(self.constants[k]) if k in self.constants else None for k in range(self._count)]
        program = [(result, operations[op], left, right) for result, op, left, right in self.program]

        def run(values: Sequence[Any]) -> list[Any]:
            memory[:size] = values
            for result, apply, left, right in program:
                memory[result] = apply(memory[left]) if right is None else apply(memory[left], memory[right])
            return [memory[slot] for slot in outputs]

        return run

    def _slot(self, node: Node) -> int:
        if node not in self._slots:
            self._slots[node] = self._compile(node)
        return self._slots[node]

    def _compile(self, node: Node) -> int:
        if not node.free:
            self.constants[self._count] = settle(node)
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
            case "min" | "max", (first, *rest):
                second = rest[0] if len(rest) == 1 else Node(node.op, rest)
                side = 1 if node.op == "max" else -1
                return self._slot((first + second + side * call("abs", first - second)) / 2)
            case "pow", (base, exponent) if not exponent.free and is_integer(whole := settle(exponent)):
                return self._power(base, int(whole.value))
        if node.op not in ("neg", "div", "pow", *ELEMENTARY):
            raise Unsettled
        return self._emit(node.op, *map(self._slot, node.args))

    def _power(self, base: Node, exponent: int) -> int:
        if exponent <= 0:
            return self._slot(1 / base**-exponent if exponent else 1 + 0 * base)
        if exponent == 1:
            return self._slot(base)
        half = self._slot(base ** (exponent // 2))
        square = self._emit("mul", half, half)
        return self._emit("mul", square, self._slot(base)) if exponent % 2 else square

    def _emit(self, op: str, left: int, right: int | None = None) -> int:
        self.program.append((self._count, op, left, right))
        self._count += 1
        return self._count - 1
