"""Expressions in floats, at many points at once."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from symverify._language.tree import Node
from symverify._provers.examples.sampling import SIMPLE

Array = Any

_SIZES = [*SIMPLE, *(Fraction(10) ** k * d for k in (1, -2, 2, -3) for d in (2, 5)), Fraction(9, 10)]
CHOICES = [*_SIZES, Fraction(0), *(-size for size in SIMPLE[:6])]
FLOATS = np.array(list(map(float, CHOICES)))
FOLDS = {"add": np.add, "mul": np.multiply, "div": np.divide, "pow": np.power}
FOLDS |= {"min": np.minimum, "max": np.maximum}
FUNCTIONS = {name: getattr(np, name) for name in "sqrt exp log sin cos tan sinh cosh tanh abs sign".split()}  # noqa: SIM905
FUNCTIONS |= {"neg": np.negative, "atan": np.arctan, "guard": np.positive}
_CONSTANTS = {"pi": np.pi, "e": np.e}


class Floats:
    """What it does not know is NaN. The caller silences numpy's warnings."""

    def __init__(self, values: Mapping[str, Array], instead: Mapping[str, Array] | None = None) -> None:
        self._values, self._instead = values, instead or {}
        self.known: dict[Node, Array] = {}

    def __call__(self, node: Node) -> Array:
        if (found := self.known.get(node)) is None:
            if fold := FOLDS.get(op := node.op):
                found = self(node.args[0])
                for arg in node.args[1:]:
                    found = fold(found, self(arg))
            elif op in FUNCTIONS:
                found = FUNCTIONS[op](self(node.args[0]))
            elif op == "sym":
                found = self._symbol(node.name)
            elif op == "num":
                top, bottom = node.value.as_integer_ratio()
                found = np.float64(top / bottom if top.bit_length() - bottom.bit_length() < 990 else np.nan)
            else:
                found = np.float64(_CONSTANTS.get(op, np.nan))
            self.known[node] = found
        return found

    def _symbol(self, name: str) -> Array:
        try:
            return self._instead[name] if name in self._instead else self._values[name]
        except KeyError:
            return np.float64(np.nan)


def in_floats(values: Mapping[str, Array]) -> Callable[[Node], Array]:
    value = Floats(values)

    def quietly(node: Node) -> Array:
        with np.errstate(all="ignore"):
            return value(node)

    return quietly
