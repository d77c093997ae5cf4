"""A claim with its defined names written out and its conditions sorted by what they are about."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from random import Random
from typing import Any

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.effort import BITS, NO_VALUE, effort
from symverify._crosscheck.evaluate import Evaluator, evaluator_for, rough_values
from symverify._crosscheck.flow import Fenced
from symverify._crosscheck.linear import reals
from symverify._crosscheck.newton import Rough, vanishes
from symverify._crosscheck.real import Real
from symverify._crosscheck.sampling import Space, holds
from symverify._crosscheck.scales import far_constants, far_states
from symverify._crosscheck.shapes import divisors
from symverify._document.claims import Claim, Scope
from symverify._language.definitions import inline
from symverify._language.tree import TRUE, Node, conj, conjuncts


def mapped(value: Any, change: Callable[[Node], Node]) -> Any:
    """The value of a claim's key, with every tree in it changed."""
    if isinstance(value, Node):
        return change(value)
    if isinstance(value, tuple):
        return tuple(mapped(part, change) for part in value)
    if isinstance(value, Mapping):
        return {key: mapped(part, change) for key, part in value.items()}
    return value


def trees(value: Any) -> list[Node]:
    if isinstance(value, Mapping | tuple):
        return [
            node for part in (value.values() if isinstance(value, Mapping) else value) for node in trees(part)
        ]
    return [value] if isinstance(value, Node) else []


def conditions_of(scope: Scope, definitions: Mapping[str, Node]) -> list[Node]:
    written = (*scope.symbols.values(), *scope.assumptions)
    return [part for whole in written for part in conjuncts(inline(whole, definitions))]


@dataclass
class WrittenClaim:
    claim: Claim
    evaluator: Evaluator
    body: dict[str, Any]
    domain: Node
    iff: Node | None
    conditions: list[Node]
    derived: dict[str, Node]  # `with`, and the new parameters of a transform
    scales: tuple[float, ...] = ()  # sizes far from 1 at which to sample too

    @staticmethod
    def of(claim: Claim) -> WrittenClaim:
        def written_out(node: Node) -> Node:
            return inline(node, claim.scope.definitions)

        model, body = claim.model, {key: value for key, value in claim.body.items() if key != "hint"}
        return WrittenClaim(
            claim,
            evaluator_for(model.variables, mapped(model.field, written_out), model.discrete)
            if model
            else evaluator_for(),
            mapped(body, written_out),
            written_out(model.domain) if model else TRUE,
            mapped(claim.iff, written_out),
            conditions_of(claim.scope, claim.scope.definitions),
            mapped(claim.fixed, written_out),
        )

    def at_own_scales(self) -> WrittenClaim:
        stated = (self.evaluator.field, self.body, self.domain, self.iff, tuple(self.conditions))
        return replace(self, scales=far_constants(self.evaluator, trees((*stated, self.derived))))

    @property
    def variables(self) -> tuple[str, ...]:
        return self.evaluator.variables

    @property
    def varied(self) -> tuple[str, ...]:
        """The symbols whose values the claim itself chooses."""
        return (*self.claim.each("variable"), *self.claim.each("vary"))

    @property
    def bound(self) -> str:
        return self.varied[0] if self.varied else ""

    def _about(self, names: Sequence[str]) -> list[Node]:
        return [c for c in self.conditions if not self.evaluator.needs(c).isdisjoint(names)]

    @cached_property
    def on_bound(self) -> Node:
        return conj(*self._about(self.varied))

    @cached_property
    def restriction(self) -> Node:
        """The assumptions that speak of the state."""
        return conj(*self._about(self.variables))

    @cached_property
    def on_state(self) -> Node:
        return conj(self.domain, self.restriction)

    def region(self, key: str = "in") -> Node:
        return conj(self.on_state, self.body.get(key, TRUE))

    def space(self, extra: Sequence[Node] | None = None, *, everything: bool = False) -> Space:
        """The admitted values of the symbols that matter; with `extra` conditions, of the state too."""
        inner = {*self.varied, *(self.variables if extra is None else ())}
        conditions = [c for c in self.conditions if self.evaluator.needs(c).isdisjoint(inner)]
        used = (*trees(self.body), *trees(self.iff), *self.evaluator.field, self.on_state, self.on_bound)
        names = set(self.evaluator.needs(*used, *self.derived.values(), *(conditions if everything else ())))
        names |= {*self.variables, *self.derived}
        links = [self.evaluator.needs(condition) for condition in conditions]
        while linked := [link for link in links if link & names and not link <= names]:
            names.update(*linked)
        conditions = [c for c, link in zip(conditions, links, strict=True) if link <= names]
        declared = (*self.claim.scope.symbols, *self.variables)  # not units, nor the old state of a transform
        names = {name for name in names - {*inner, *self.derived} if name.partition("@")[0] in declared}
        ordered = [x for x in dict.fromkeys((*declared, *sorted(names))) if x in names]
        edges = [self.iff] if self.iff else []
        return Space(
            self.evaluator, ordered, [*conditions, *(extra or ())], self.derived, edges, scales=self.scales
        )


@dataclass
class Trial:
    """One value of the symbols at which to test a claim."""

    problem: WrittenClaim
    place: Valuation
    seed: int
    hint: Mapping[str, Real] = field(default_factory=dict)  # all that the engine's point names
    pinned: bool = False  # the engine says that the claim fails at the hinted state
    expected: bool | None = None  # what the verdict, if there is one, says of the claim here

    @cached_property
    def rng(self) -> Random:
        return Random(self.seed)

    @property
    def unproved(self) -> bool:
        """The numbers are all the evidence there is, so they have to be more careful."""
        return self.expected is None

    def decisive(self, true: bool) -> bool:
        """Whether this answer would contradict the verdict, and so is worth making sure of."""
        return self.expected is (not true)

    def confirms(self, true: bool) -> bool:
        """Whether this answer is the verdict's, so that nothing rests on it."""
        return self.expected is true

    def value(self, node: Node, place: Valuation | None = None) -> Any:
        return self.problem.evaluator.precise(node)(self.place if place is None else place)

    def holds(self, formula: Node, place: Valuation) -> bool:
        return holds(self.problem.evaluator, formula, place)

    def at(self, state: Sequence[Real]) -> Valuation:
        return self.place.moved(zip(self.problem.variables, state, strict=True))

    def point(self, nodes: Sequence[Node]) -> Valuation:
        return self.at([self.value(node) for node in nodes])

    def state(self, place: Valuation) -> list[Real]:
        return [place[name] for name in self.problem.variables]

    def floats(self, place: Valuation) -> list[float]:
        return [float(x) for x in self.state(place)]

    def field(self, place: Valuation) -> list[Real]:
        return [self.value(part, place) for part in self.problem.evaluator.field]

    def next(self, place: Valuation) -> Valuation:
        """Under a map."""
        return self.at([self.value(part, place) for part in self.problem.evaluator.written])

    def rough_functions(self, nodes: Sequence[Node]) -> Rough:
        """Those of them that depend on the state."""
        evaluator = self.problem.evaluator
        moving = [node for node in nodes if not evaluator.needs(node).isdisjoint(evaluator.variables)]
        return evaluator.rough_vector(moving, evaluator.variables, rough_values(self.place))

    def rough_field(self) -> Rough:
        evaluator = self.problem.evaluator
        rates = evaluator.unrolled(evaluator.field, evaluator.variables, rough_values(self.place))
        # Watching for poles is slow, so with a verdict it waits for the second look at a contradiction.
        poles = divisors(*evaluator.field) if self.unproved or effort.target != BITS else ()
        return Fenced(rates, self.rough_functions(poles)) if poles else rates

    def rests(self, place: Valuation) -> bool:
        """Whether the point is an equilibrium; not where the field is undefined."""
        return self.holds(self.problem.evaluator.defined, place) and vanishes(self.field(place))

    def hinted(self, suffix: str = "") -> Valuation | None:
        """The state that the engine names; with a suffix, a further one."""
        names = [name + suffix for name in self.problem.variables]
        if not names or any(name not in self.hint for name in names):
            return None
        return self.at([self.hint[name] for name in names])

    def states(self, region: Node, count: int, start: Valuation | None = None) -> Iterator[Valuation]:
        """Up to `count` states in the region."""
        space = Space(self.problem.evaluator, self.problem.variables, [region], scales=self.problem.scales)
        near = rough_values(start) if start else None
        for sample in space.samples(self.rng, rough_values(self.place), 40 + 8 * count, start=near):
            try:
                place = space.place(sample, self.place)
            except NO_VALUE:
                continue
            if place is not None:
                yield place
                count -= 1
                if not count:
                    return

    def starts(self, region: Node, count: int) -> Iterator[Valuation]:
        """The engine's states, where they lie in the region, and then `count` more.

        Where numbers are all the evidence, also states at the model's own scales."""
        region = conj(region, self.problem.evaluator.defined)
        yield from (p for p in (self.hinted(), self.hinted("_1")) if p and self.holds(region, p))
        place = None
        for place in self.states(region, count):
            yield place
        far = (self.at(reals(state)) for state in self.far_states(self.floats(place))) if place else ()
        yield from (place for place in far if self.holds(region, place))

    def far_states(self, base: Sequence[float]) -> Iterator[list[float]]:
        if self.unproved:
            yield from far_states(self.rough_field(), base, self.problem.scales)

    def moved(self, place: Valuation) -> Trial:
        other = replace(self, place=place)
        other.rng = self.rng
        return other

    def varied(self, value: Real) -> Trial:
        """With the symbol that the claim varies at this value."""
        return self.moved(self.place.moved({self.problem.bound: value}))
