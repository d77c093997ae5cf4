"""Expressions as straight-line programs, for the many evaluations that an integration takes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

from symverify._kernel.algebra.constants import Unsettled, settle
from symverify._language.tree import Node, call, is_integer

Operation = Callable[[Any, Any], Any]  # a function of one argument ignores the second


class Tape:
    """Raises Undefined or Unsettled for a constant without a value, or an operation that is not offered."""

    def __init__(
        self,
        roots: Sequence[Node],
        variables: Sequence[str],
        constant: Callable[[Node], Any],
        operations: Mapping[str, Operation],
    ) -> None:
        self._constant, self._operations = constant, operations
        self._size = len(variables)
        self._memory: list[Any] = [None] * self._size
        self._program: list[tuple[int, Operation, int, int]] = []
        self._slots = {Node("sym", name=name): slot for slot, name in enumerate(variables)}
        self._outputs = [self._slot(root) for root in roots]

    def __call__(self, values: Sequence[Any]) -> list[Any]:
        memory = self._memory
        memory[: self._size] = values
        for result, operation, left, right in self._program:
            memory[result] = operation(memory[left], memory[right])
        return [memory[slot] for slot in self._outputs]

    def _slot(self, node: Node) -> int:
        if node not in self._slots:
            self._slots[node] = self._compile(node)
        return self._slots[node]

    def _compile(self, node: Node) -> int:
        if not node.free:
            self._memory.append(self._constant(settle(node)))
            return len(self._memory) - 1
        match node.op, node.args:
            case "add" | "mul", args:
                return reduce(lambda a, b: self._emit(node.op, a, b), map(self._slot, args))
            case "min" | "max", (first, *rest):
                second = rest[0] if len(rest) == 1 else Node(node.op, rest)
                side = 1 if node.op == "max" else -1
                return self._slot((first + second + side * call("abs", first - second)) / 2)
            case "pow", (base, exponent) if not exponent.free and is_integer(whole := settle(exponent)):
                return self._power(base, int(whole.value))
        if node.op not in self._operations:
            raise Unsettled
        return self._emit(node.op, self._slot(node.args[0]), self._slot(node.args[-1]))

    def _power(self, base: Node, exponent: int) -> int:
        if exponent <= 0:
            return self._slot(1 / base**-exponent if exponent else 1 + 0 * base)
        if exponent == 1:
            return self._slot(base)
        half = self._slot(base ** (exponent // 2))
        square = self._emit("mul", half, half)
        return self._emit("mul", square, self._slot(base)) if exponent % 2 else square

    def _emit(self, op: str, left: int, right: int) -> int:
        self._memory.append(None)
        self._program.append((len(self._memory) - 1, self._operations[op], left, right))
        return len(self._memory) - 1
