"""A vector field on a domain."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from symverify._kernel.calculus.derivatives import derivative, derivative_at, smooth
from symverify._kernel.logic.formulas import defined
from symverify._language.tree import TRUE, Node, add, compare, conj, disj, negate, substitute, sym, walk


@dataclass(frozen=True)
class Flow:
    variables: tuple[str, ...]
    field: tuple[Node, ...]
    domain: Node = TRUE

    @property
    def state(self) -> tuple[Node, ...]:
        return tuple(map(sym, self.variables))

    @cached_property
    def jacobian(self) -> tuple[tuple[Node, ...], ...]:
        return tuple(tuple(derivative(f, x) for x in self.variables) for f in self.field)

    def jacobian_at(self, point: Sequence[Node]) -> tuple[tuple[Node, ...], ...]:
        if tuple(point) == self.state:
            return self.jacobian
        values = dict(zip(self.variables, point, strict=True))
        return tuple(tuple(derivative_at(f, x, values) for x in self.variables) for f in self.field)

    @cached_property
    def rests(self) -> Node:
        """The state is an equilibrium."""
        return conj(*(compare(f, "=") for f in self.field))

    @cached_property
    def smooth(self) -> Node:
        """The field is analytic around the state."""
        return conj(*(smooth(f, self.variables) for f in self.field))

    def lie(self, function: Node) -> Node:
        moving = [(x, f) for x, f in zip(self.variables, self.field, strict=True) if x in function.free]
        return add(*(derivative(function, x) * f for x, f in moving)) if moving else 0 * function

    def divergence(self, factor: Node) -> Node:
        return add(*(derivative(factor * f, x) for x, f in zip(self.variables, self.field, strict=True)))

    def at(self, node: Node, point: Sequence[Node]) -> Node:
        return substitute(node, dict(zip(self.variables, point, strict=True)))

    def holds_at(self, formula: Node, point: Sequence[Node]) -> Node:
        """`at`, but undefined wherever a coordinate of the point is."""
        exists = defined(*point)
        return disj(conj(self.at(formula, point), exists), negate(exists))

    def decides(self, region: Node, point: Sequence[Node]) -> Node:
        """Where it is true or false, and not undefined, that the point is an equilibrium in the region."""
        exists = defined(*point)
        if all(f.total for f in self.field) and all(part.is_formula or part.total for part in walk(region)):
            return exists
        return conj(exists, defined(self.at(conj(region, self.rests), point)))

    def fixing(self, values: Mapping[str, Node]) -> Flow:
        """The flow at these values of symbols."""
        return Flow(
            self.variables, tuple(substitute(f, values) for f in self.field), substitute(self.domain, values)
        )
