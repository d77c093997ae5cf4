"""Formulas at rational points, where arithmetic settles them and no tree need be built."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from symverify._kernel.algebra.polynomials import MASKS, sign_mask
from symverify._kernel.enclosures.balls import rational
from symverify._language.tree import Node, is_integer

_LARGEST_BITS = 4096


@lru_cache(maxsize=4096)
def _exact(number: Node) -> Any:
    return rational(number.value)


class RationalPoint:
    """Coordinates that are not rational count as unknown."""

    def __init__(self, point: Mapping[str, Node]) -> None:
        self.coordinates = {name: _exact(x) for name, x in point.items() if x.op == "num"}
        self._values: dict[Node, Any] = {}

    def holds(self, formula: Node) -> bool | None:
        """True, false, or None where it is undefined or takes more than arithmetic."""
        if formula.op in ("and", "or"):
            decisive, unknown = formula.op == "or", False
            for part in formula.args:
                if (found := self.holds(part)) is decisive:
                    return decisive
                unknown |= found is None
            return None if unknown else not decisive
        if formula.op in ("not", "untrue"):
            return None if (found := self.holds(formula.args[0])) is None else not found
        if formula.op not in MASKS:
            return {"true": True, "false": False}.get(formula.op)
        try:
            left, right = formula.args
            return bool(MASKS[formula.op] & sign_mask((self.value(left) - self.value(right)).p))
        except (ArithmeticError, KeyError):
            return None

    def value(self, node: Node) -> Any:
        """An `fmpq`. Raises ArithmeticError or KeyError where `holds` gives None."""
        op, args = node.op, node.args
        if op == "sym":
            return self.coordinates[node.name]
        if (found := self._values.get(node)) is None:
            if op == "num":
                found = _exact(node)
            elif op in ("add", "mul"):
                found = self.value(args[0])
                for arg in args[1:]:
                    found = found + self.value(arg) if op == "add" else found * self.value(arg)
            elif op == "neg":
                found = -self.value(args[0])
            elif op == "div":
                found = self.value(args[0]) / self.value(args[1])
            elif op == "pow" and is_integer(args[1]):
                base, exponent = self.value(args[0]), args[1].value.numerator
                if base.height_bits() * abs(exponent) > _LARGEST_BITS:
                    raise OverflowError
                found = base**exponent
            elif op == "guard" and self.holds(args[1]):
                found = self.value(args[0])
            else:
                raise ArithmeticError
            self._values[node] = found
        return found
