"""Models as the kernel sees them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from symverify._kernel.calculus.derivatives import (
    continuous,
    derivative,
    derivative_at,
    directional,
    formal,
    smooth,
)
from symverify._kernel.logic.formulas import defined
from symverify._language.tree import (
    TRUE,
    Node,
    add,
    call,
    compare,
    conj,
    disj,
    is_integer,
    mul,
    negate,
    substitute,
    sym,
    walk,
)

Partial = Callable[[Node, str], Node]  # `formal`, or `derivative`, which also knows where it exists


@dataclass(frozen=True)
class Dynamics(ABC):
    """A right-hand side for each variable, on a domain. All of this is as true of a map as of a flow."""

    variables: tuple[str, ...]
    field: tuple[Node, ...]
    domain: Node = TRUE

    @property
    @abstractmethod
    def rests(self) -> Node:
        """The state is an equilibrium."""

    @property
    @abstractmethod
    def displacement(self) -> Flow:
        """A flow with the same equilibria."""

    @abstractmethod
    def change(self, function: Node) -> Node:
        """What a solution adds to a smooth function, in unit time."""

    @cached_property
    def state(self) -> tuple[Node, ...]:
        return tuple(map(sym, self.variables))

    @cached_property
    def jacobian(self) -> tuple[tuple[Node, ...], ...]:
        return tuple(tuple(derivative(f, x) for x in self.variables) for f in self.field)

    def formal_jacobian(self, point: Sequence[Node] = ()) -> list[list[Node]]:
        """The Jacobian wherever the field is smooth; at the point, if there is one."""
        rows = [[formal(f, x) for x in self.variables] for f in self.field]
        return [[self.at(entry, point) for entry in row] for row in rows] if point else rows

    def jacobian_at(self, point: Sequence[Node]) -> tuple[tuple[Node, ...], ...]:
        if tuple(point) == self.state:
            return self.jacobian
        values = dict(zip(self.variables, point, strict=True))
        return tuple(tuple(derivative_at(f, x, values) for x in self.variables) for f in self.field)

    @cached_property
    def defined(self) -> Node:
        return defined(*self.field)

    @cached_property
    def continuous(self) -> Node:
        return self.is_continuous(*self.field)

    @cached_property
    def smooth(self) -> Node:
        return self.is_smooth(*self.field)

    def is_continuous(self, *functions: Node) -> Node:
        return conj(*(continuous(f, self.variables) for f in functions))

    def is_smooth(self, *functions: Node) -> Node:
        """They are analytic around the state."""
        return conj(*(smooth(f, self.variables) for f in functions))

    def moves(self, *nodes: Node) -> bool:
        """One of them depends on the state."""
        return any(not node.free.isdisjoint(self.variables) for node in nodes)

    def at(self, node: Node, point: Sequence[Node]) -> Node:
        return substitute(node, dict(zip(self.variables, point, strict=True)))

    def holds_at(self, formula: Node, point: Sequence[Node]) -> Node:
        """`at`, but undefined wherever a coordinate of the point is."""
        exists = defined(*point)
        return disj(conj(self.at(formula, point), exists), negate(exists))

    def is_equilibrium(self, point: Sequence[Node]) -> Node:
        """That the point is an equilibrium in the domain; undefined where a coordinate is."""
        return self.holds_at(conj(self.domain, self.rests), point)

    def decides(self, region: Node, point: Sequence[Node]) -> Node:
        """Where it is true or false, and not undefined, that the point is an equilibrium in the region."""
        exists = defined(*point)
        if all(f.total for f in self.field) and all(part.is_formula or part.total for part in walk(region)):
            return exists
        return conj(exists, defined(self.at(conj(region, self.rests), point)))

    def fixing(self, values: Mapping[str, Node]) -> Self:
        """The model at these values of symbols."""
        field = tuple(substitute(f, values) for f in self.field)
        return replace(self, field=field, domain=substitute(self.domain, values))


@dataclass(frozen=True)
class Flow(Dynamics):
    """The field gives the rates. A solution runs wherever it is defined, in the domain or not."""

    @cached_property
    def rests(self) -> Node:
        return conj(*(compare(f, "=") for f in self.field))

    @property
    def displacement(self) -> Flow:
        return self

    def change(self, function: Node) -> Node:
        return self.lie(function)

    @cached_property
    def reversed(self) -> Flow:
        return replace(self, field=tuple(-f for f in self.field))

    def lie(self, function: Node, partial: Partial = formal) -> Node:
        """The derivative along solutions; with `formal`, wherever the function is smooth."""
        rates = zip(self.variables, self.field, strict=True)
        terms = [partial(function, x) * f for x, f in rates if x in function.free]
        return add(*terms) if terms or partial is formal else 0 * function

    def rate_of(self, function: Node) -> Node:
        """`lie`, where it exists: also on a corner of the function along which the field points.

        Only a Lipschitz function has the same derivative along a solution as along its tangent.
        """
        parts = [part for part in walk(function) if self.moves(part)]
        roots = [p for p in parts if p.op == "sqrt" or p.op == "pow" and not is_integer(p.args[1])]
        has_corners = len(roots) > 1 or any(part.op in ("abs", "min", "max") for part in parts)
        if has_corners and all(root.op == "pow" and root.args[1].value > 1 for root in roots):
            return directional(function, dict(zip(self.variables, self.field, strict=True)))
        return self.lie(function, derivative)

    def divergence(self, factor: Node, partial: Partial = formal) -> Node:
        return add(*(partial(factor * f, x) for x, f in zip(self.variables, self.field, strict=True)))


@dataclass(frozen=True)
class Map(Dynamics):
    """The field gives the next state. A solution goes on wherever that is defined, in the domain or not."""

    @cached_property
    def rests(self) -> Node:
        return conj(*map(self._is_kept, self.state, self.field))

    def _is_kept(self, x: Node, f: Node) -> Node:
        """f = x; for f = c*x*exp(u), without the exponential."""
        rest = [part for part in f.args if part is not x and part.op != "exp"] if f.op == "mul" else []
        powers = [part.args[0] for part in f.args if part.op == "exp"]
        if f.op != "mul" or f.args.count(x) != 1 or not powers or self.moves(*rest):
            return compare(f - x, "=")
        if not rest:
            return compare(x * add(*powers), "=")
        balanced = conj(compare(mul(*rest), ">"), compare(add(call("log", mul(*rest)), *powers), "="))
        return conj(defined(f), disj(compare(x, "="), balanced))

    @cached_property
    def displacement(self) -> Flow:
        steps = tuple(f - x for f, x in zip(self.field, self.state, strict=True))
        return Flow(self.variables, steps, self.domain)

    def next(self, node: Node) -> Node:
        """The expression or formula one step later, where the map is defined."""
        return self.at(node, self.field)

    def change(self, function: Node) -> Node:
        return self.next(function) - function
