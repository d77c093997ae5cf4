"""A claim in the kernel's terms, with the prover that works on it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, Literal, Protocol, TypeVar, cast

from symverify._document.claims import Claim, Model, Scope
from symverify._kernel.analysis.lowering import lower
from symverify._kernel.calculus.flow import Flow, Map
from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.verdicts.judge import Example, Impossible
from symverify._kernel.verdicts.rules import Inapplicable
from symverify._language.definitions import inline
from symverify._language.tree import (
    FALSE,
    MODEL_OPS,
    TRUE,
    Node,
    conj,
    conjuncts,
    fresh,
    negate,
    substitute,
    sym,
    trees_in,
)


@dataclass(frozen=True)
class Place:
    """What `at` names: one point, or every equilibrium that a formula selects."""

    point: tuple[Node, ...]  # for a formula, the state variables themselves
    over: tuple[str, ...] = ()
    within: Node = TRUE

    @property
    def selects(self) -> bool:
        return bool(self.over)


def flow_of(model: Model, definitions: Mapping[str, Node]) -> Flow:
    """Or the map, which has none of a flow's own methods, and to which no theorem about flows applies."""
    field = tuple(lower(f, definitions) for f in model.field)
    flow = cast(Flow, (Map if model.discrete else Flow)(model.variables, field))
    domain = lower(model.domain, definitions, flow)
    return replace(flow, domain=negate(untrue(defined(*field))) if domain is TRUE else domain)


def conditions_of(scope: Scope, definitions: Mapping[str, Node], flow: Flow | None) -> list[Node]:
    written = (*scope.symbols.values(), *scope.assumptions)
    return [part for node in written for part in conjuncts(lower(node, definitions, flow))]


def connected(names: frozenset[str], conditions: list[Node]) -> frozenset[str]:
    """The names, and all that the conditions tie to them."""
    while more := frozenset().union(*(c.free for c in conditions if c.free & names)) - names:
        names |= more
    return names


class Oracle(Protocol):
    """The prover, as far as trusted code knows it."""

    def ask(self, formula: Node, main: bool) -> Example | Impossible | None: ...


AnyOracle = TypeVar("AnyOracle", bound=Oracle)


class PosedProblem(Generic[AnyOracle]):
    """Every tree that this hands out is lowered, and has the claim's `with` applied."""

    def __init__(self, claim: Claim, prover: AnyOracle) -> None:
        self.claim, self.body, self.prover = claim, claim.body, prover
        self._definitions = claim.scope.definitions
        self._flow = flow_of(claim.model, self._definitions) if claim.model else None
        self._states = frozenset(self._flow.variables if self._flow else ())
        self.bound = frozenset((*claim.each("variable"), *claim.each("vary")))
        self.fixed = {name: lower(value, self._definitions) for name, value in claim.fixed.items()}
        for _ in self.fixed:
            self.fixed = {name: substitute(value, self.fixed) for name, value in self.fixed.items()}

    def lower(self, node: Node, at: tuple[Node, ...] | None = None) -> Node:
        """`at` is a point as written."""
        point = at and tuple(lower(coordinate, self._definitions, self._flow) for coordinate in at)
        return substitute(lower(node, self._definitions, self._flow, point), self.fixed)

    def point(self, written: tuple[Node, ...]) -> tuple[Node, ...]:
        return tuple(map(self.lower, written))

    @cached_property
    def _conditions(self) -> list[Node]:
        scope = self.claim.scope
        if self.claim.source:  # `x'` and `J` may be the old model's; the kind reads each model's own
            plain = (a for a in scope.assumptions if inline(a, self._definitions).ops.isdisjoint(MODEL_OPS))
            scope = replace(scope, assumptions=tuple(plain))
        found = conditions_of(scope, self._definitions, self._flow)
        return [substitute(c, self.fixed) for c in (*found, defined(*self.fixed.values()))]

    @cached_property
    def _relevant(self) -> frozenset[str]:
        trees = [
            *trees_in(self.body),
            *trees_in(self.claim.iff),
            *self.fixed.values(),
            *self.claim.own.assumptions,
        ]
        if self._flow:
            trees += [*self._flow.field, self._flow.domain]
        names = frozenset().union(self._states, *(inline(tree, self._definitions).free for tree in trees))
        return connected(names | self.bound, self._conditions)

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """The symbols that the claim ranges over."""
        free = self._relevant - self._states - self.bound
        return tuple(name for name in self.claim.scope.symbols if name in free and name not in self.fixed)

    @cached_property
    def admitted(self) -> Node:
        """The assumptions on `symbols`."""
        return conj(*(c for c in self._conditions if c.free <= self._relevant - self._states - self.bound))

    @cached_property
    def background(self) -> Node:
        """The assumptions on symbols that the claim has nothing to do with."""
        return conj(*(c for c in self._conditions if c.free and c.free.isdisjoint(self._relevant)))

    @cached_property
    def bound_range(self) -> Node:
        """The assumptions that mention the claim's `variable` or `vary`."""
        return conj(*(c for c in self._conditions if c.free & self.bound and c.free.isdisjoint(self._states)))

    @cached_property
    def state_assumptions(self) -> Node:
        return conj(*(c for c in self._conditions if c.free & self._states))

    @cached_property
    def flow(self) -> Flow:
        """Assumptions on the state are part of its domain."""
        if self._flow is None:
            raise Inapplicable("this kind of claim needs a model")
        flow = self._flow.fixing(self.fixed)
        return replace(flow, domain=conj(flow.domain, self.state_assumptions))

    def region(self, key: Literal["in", "region"] = "in") -> Node:
        return conj(self.flow.domain, self.lower(self.body.get(key, TRUE)))

    @cached_property
    def place(self) -> Place:
        """A claim without `at` selects nothing; a strategy may ask on its way to another goal."""
        at = self.body.get("at", ())
        if isinstance(at, tuple):
            return Place(self.point(at))
        flow = self.flow
        return Place(flow.state, flow.variables, conj(flow.domain, self.lower(at), flow.rests))

    @cached_property
    def named_point(self) -> tuple[tuple[Node, ...], dict[str, Node]]:
        """The point of `at` apart from the running state, with the aliases that this takes."""
        if not self.place.selects:
            return self.place.point, {}
        taken, aliases = {*self.claim.scope.symbols, *self._states}, {}
        for x in self.flow.variables:
            taken.add(name := fresh(f"{x}_e", taken) if f"{x}_e" in taken else f"{x}_e")
            aliases[name] = sym(x)
        return tuple(map(sym, aliases)), aliases

    def knows(self, goal: Node, on: Node = TRUE, *, main: bool = False) -> bool:
        """True only if, for admitted symbols, `goal` is true wherever `on` is."""
        formula = conj(self.admitted, on, untrue(goal))
        answer = self.prover.ask(formula, main)
        return isinstance(answer, Impossible) and answer.formula is formula

    def inhabited(self, region: Node) -> Node:
        """For `Statement.within`: FALSE if no solution ever starts there, so that nothing is claimed."""
        return FALSE if self.knows(FALSE, conj(region, self.flow.defined)) else TRUE
