"""Moves that settle, by exact evaluation, the parts of a system that have no symbols."""

from __future__ import annotations

from dataclasses import dataclass, field

from symverify._kernel.algebra.constants import Oracle, Truth, Undefined, Unsettled, settle, sign, truth
from symverify._kernel.algebra.polynomials import Factor
from symverify._kernel.algebra.system import System
from symverify._kernel.logic.formulas import normal_form
from symverify._kernel.moves.basic import Move, Rejected, require
from symverify._language.tree import Node, substitute


@dataclass(frozen=True)
class Evaluate(Move):
    """Replace a constant factor by its sign."""

    factor: Factor

    def sign(self, system: System) -> int:
        require(not system.abstract and not system.ring.symbols_of(self.factor), "not a constant")
        try:
            return sign(settle(system.ring.node(self.factor)))
        except (Undefined, Unsettled):
            raise Rejected("its sign is not known") from None

    def _cases(self, system: System) -> list[System]:
        image: dict[Factor, tuple[int, list[Factor]]] = {self.factor: (self.sign(system), [])}
        return [system.replacing(system.rewritten(image.get))]


@dataclass(frozen=True)
class Exhibit(Move):
    """A point shows that a value exists where the system says that none does."""

    universal: Node
    point: tuple[tuple[str, Node], ...]
    oracle: Oracle = field(compare=False)

    def _cases(self, system: System) -> list[System]:
        require(self.universal in system.universals and not self.universal.free, "no such closed formula")
        body = self.universal.args[0]
        normal = normal_form(body, set(body.free))
        try:
            values = {name: settle(value) for name, value in self.point}
        except (Undefined, Unsettled):
            raise Rejected("not a point") from None
        require(normal.free <= values.keys(), "a value is missing")
        require(truth(substitute(normal, values), self.oracle) is Truth.TRUE, "not true at the point")
        return []
