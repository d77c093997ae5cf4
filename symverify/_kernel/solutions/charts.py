"""Logarithmic coordinates for populations, in which an orbit close to an axis keeps its relative accuracy."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from symverify._kernel.algebra.terms import as_power, per_capita
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.library import arb
from symverify._kernel.solutions.integrator import Orbit, Pilot
from symverify._kernel.solutions.taylor_field import BallField, Lost
from symverify._language.tree import Node, add, call, mul, rebuild, rewrite, substitute, sym


def _one_exponential(node: Node, args: tuple[Node, ...]) -> Node:
    """A product of real powers as a single exponential, whose enclosures are cheaper and tighter."""
    exponents = [arg.args[0] for arg in args if arg.op == "exp"]
    if node.op == "mul" and len(exponents) > 1 and any(e.op != "sym" for e in exponents):
        return mul(*(arg for arg in args if arg.op != "exp"), call("exp", add(*exponents)))
    if args and args[0].op == "exp":
        if node.op == "log":
            return exponents[0]
        if power := as_power(rebuild(node, args)):
            return call("exp", power[1] * exponents[0])
    return rebuild(node, args)


@dataclass(frozen=True)
class Chart:
    """Each variable in `logs` stands for its own logarithm."""

    original: Flow
    logs: frozenset[str] = frozenset()

    @staticmethod
    def around(flow: Flow, point: Sequence[float] | Sequence[arb]) -> Chart:
        rows = zip(flow.variables, flow.field, point, strict=True)
        return Chart(flow, frozenset(x for x, f, value in rows if value > 0 and per_capita(f, x)))

    @cached_property
    def flow(self) -> Flow:
        names = self.original.variables
        rates = (
            (x in self.logs and per_capita(f, x)) or f
            for x, f in zip(names, self.original.field, strict=True)
        )
        return Flow(names, tuple(map(self.express, rates)))

    def express(self, node: Node) -> Node:
        return rewrite(substitute(node, {x: call("exp", sym(x)) for x in self.logs}), _one_exponential)

    def covers(self, box: Sequence[arb]) -> bool:
        return all(v > 0 for x, v in zip(self.original.variables, box, strict=True) if x in self.logs)

    def orbit(self, box: Sequence[arb], pilot: Pilot) -> Orbit:
        """From a box in the original coordinates. Raises Lost."""
        if not self.covers(box):
            raise Lost
        return Orbit(BallField(self.flow), self.inward(box), pilot)

    def inward(self, point: Sequence[arb]) -> list[arb]:
        return [v.log() if x in self.logs else v for x, v in zip(self.flow.variables, point, strict=True)]

    def outward(self, point: Sequence[arb]) -> list[arb]:
        return [v.exp() if x in self.logs else v for x, v in zip(self.flow.variables, point, strict=True)]

    def inward_floats(self, point: Sequence[float]) -> list[float]:
        return [math.log(v) if x in self.logs else v for x, v in zip(self.flow.variables, point, strict=True)]

    def outward_floats(self, point: Sequence[float]) -> list[float]:
        pairs = zip(self.flow.variables, point, strict=True)
        return [math.exp(min(v, 700)) if x in self.logs else v for x, v in pairs]
