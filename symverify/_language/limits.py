"""Bounds on the size of a formula, so that no input can hang or overflow what follows the parser."""

from __future__ import annotations

import math
from collections.abc import Callable

from symverify._language.tree import Node

MAX_LENGTH = 50_000  # characters
MAX_NAME_LENGTH = 200
MAX_NESTING = 100  # brackets, signs and exponents inside each other
MAX_HEIGHT = 200  # levels of the tree
MAX_DECIMAL_EXPONENT = 10_000
MAX_POWER_SIZE = 100_000  # the digits of a number, or the degree in the symbols
MAX_ORDER = 100  # of a derivative

TOO_DEEP = f"nested too deeply (the limit is {MAX_NESTING} levels); name some parts under `define`"
TOO_LARGE = f"this power is too large: the limit is {MAX_POWER_SIZE:,} digits, or that degree"

_ESTIMATES: dict[str, Callable[..., float]] = {
    "add": lambda *terms: sum(terms),
    "mul": lambda *factors: math.prod(factors),
    "neg": lambda a: -a,
    "div": lambda a, b: a / b,
    "pow": math.pow,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "log": math.log,
    "abs": abs,
    "min": min,
    "max": max,
    "pi": lambda: math.pi,
    "e": lambda: math.e,
}


class SizeEstimates:
    """Estimates in floating point how large expressions are when written out. Never part of a verdict."""

    def __init__(self) -> None:
        self._sizes: dict[Node, float] = {}
        self._values: dict[Node, float] = {}

    def too_large(self, power: Node) -> bool:
        return self._size(power) > MAX_POWER_SIZE

    def _size(self, node: Node) -> float:
        if node not in self._sizes:
            self._sizes[node] = self._measure(node)
        return self._sizes[node]

    def _measure(self, node: Node) -> float:
        if node.op == "num":
            return math.log10(max(abs(node.value.numerator), node.value.denominator, 2))
        sizes = list(map(self._size, node.args))
        if node.op == "pow":
            exponent = abs(self._value(node.args[1]))
            return sizes[0] * exponent if exponent > 1 else sizes[0]
        return sum(sizes) if node.op in ("mul", "div") else max(sizes, default=1.0)

    def _value(self, node: Node) -> float:
        """The value of a constant; NaN for anything else."""
        if node not in self._values:
            try:
                if node.op == "num":
                    self._values[node] = float(node.value)
                elif node.free or node.op not in _ESTIMATES:
                    self._values[node] = math.nan
                else:
                    self._values[node] = _ESTIMATES[node.op](*map(self._value, node.args))
            except OverflowError:
                self._values[node] = math.inf
            except (ValueError, ZeroDivisionError):
                self._values[node] = math.nan
        return self._values[node]
