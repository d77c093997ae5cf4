"""A refuted claim under repair: what is known of it, and the candidates that are proposed for it."""

from __future__ import annotations

import random
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from symverify._derive.notation import named
from symverify._document.claims import Claim
from symverify._kernel.logic.formulas import pinned, unguarded
from symverify._kernel.verdicts.judge import Point
from symverify._language.definitions import inline, parameters
from symverify._language.text import to_text
from symverify._language.tree import RELATIONS, TRUE, ZERO, Node, conj, conjuncts, num, substitute, sym, walk
from symverify._problem import PosedProblem
from symverify._provers.effort import Effort
from symverify._provers.prover import Prover
from symverify._repair.sample import CALCULUS, Probe
from symverify._results import Decision

_FEWEST = 10  # samples, short of which the prover is asked for more
_SCALES = (Fraction(1, 10), Fraction(1, 3), Fraction(1), Fraction(1), Fraction(3))


@dataclass(frozen=True)
class Candidate:
    keys: Mapping[str, Any]  # in the shape of a `correction`
    change: str  # as in Suggestion


def as_text(value: Any) -> Any:
    """Trees, in lists and mappings too, as a claims file has them."""
    if isinstance(value, Mapping):
        return {name: as_text(part) for name, part in value.items()}
    return list(map(as_text, value)) if isinstance(value, list | tuple) else to_text(value)


def premise_and_conclusion(formula: Node) -> tuple[Node, Node]:
    return (formula.args[0], formula.args[1]) if formula.op == "implies" else (TRUE, formula)


class RefutedClaim:
    """`trial` decides a variant of the claim, at the expense of the search's budget."""

    def __init__(
        self, claim: Claim, decision: Decision, prover: Prover, trial: Callable[[Claim], Decision]
    ) -> None:
        self.claim, self.body, self.decision, self.trial = claim, claim.body, decision, trial
        self.problem = PosedProblem(claim, prover)
        # The claim's own first, then those of the candidates that failed.
        self.counterexamples: list[Point] = [decision.counterexample] if decision.counterexample else []
        self.states = claim.model.variables if claim.model else ()
        self.discrete = bool(claim.model and claim.model.discrete)
        self.gathered: dict[type, Any] = {}  # what the strategies share
        self._lowered: dict[Node, Node] = {}
        self._refuting: list[Probe] = []
        self._samples: dict[tuple[int, Node, tuple[str, ...]], list[Probe]] = {}

    def refuting(self) -> list[Probe]:
        self._refuting += map(self.sample, self.counterexamples[len(self._refuting) :])
        return list(self._refuting)

    def somewhere(self) -> Decision:
        """Whether the claim, without its `iff`, is true for any value of the symbols."""
        return self.trial(replace(self.claim, quantifier="some", iff=None, generic=False))

    def lower(self, node: Node) -> Node:
        if node not in self._lowered:
            self._lowered[node] = unguarded(self.problem.lower(node))
        return self._lowered[node]

    def sample(self, point: Point) -> Probe:
        """Where `at` is a point, that is the state."""
        at = self.body.get("at")
        if isinstance(at, tuple) and self.claim.kind in ("formula", "jacobian", "value", "stability"):
            place = (substitute(self.lower(coordinate), point) for coordinate in at)
            point = {**point, **dict(zip(self.states, place, strict=True))}
        return Probe(point, self.lower)

    @cached_property
    def within(self) -> Node:
        """What the claim presumes of the state: the domain, and `at` if that selects."""
        at = self.body.get("at")
        if isinstance(at, Node):
            return self.problem.place.within
        return self.problem.flow.domain if self.states and at is None else TRUE

    def samples(self, count: int, given: Node = TRUE, free: tuple[str, ...] = ()) -> list[Probe]:
        """Admitted points that satisfy `given`, with values that are unlikely to coincide by chance."""
        if (count, given, free) not in self._samples:
            self._samples[count, given, free] = self._drawn(count, conj(self.problem.admitted, given), free)
        return self._samples[count, given, free]

    def _drawn(self, count: int, formula: Node, free: tuple[str, ...]) -> list[Probe]:
        names = sorted(formula.free.union(self.problem.symbols, free))
        choose = random.Random(self.problem.prover.seed)
        draws = [
            {name: _draw(choose, attempt) for name in names}
            for attempt in range(100 + 2 * count if names else 1)
        ]
        if not any(part.op == "=" and part.args[0] is not part.args[1] for part in conjuncts(formula)):
            inside = (point for point in draws if Probe(point, self.lower).truth(formula))
            points: list[Point] = [point for point, _ in zip(inside, range(count), strict=False)]
        else:
            points = self._solutions(formula, draws[: 3 * count], count)
        if len(points) < min(count, _FEWEST) and names:
            found = self.problem.prover.samples(formula, min(count, _FEWEST))
            points += [{**draw, **point} for draw, point in zip(draws, found, strict=False)]
        return [self.sample(point) for point in points or draws[: not names]]

    def _solutions(self, formula: Node, draws: list[dict[str, Node]], count: int) -> list[Point]:
        """Fixes as many symbols as the equations leave free, and lets the prover find the rest."""
        found: list[Point] = []
        plain = [part for part in conjuncts(formula) if "=" not in part.ops]
        tied = [part for part in conjuncts(formula) if "=" in part.ops and part.free.isdisjoint(self.states)]
        loose = set(self.problem.symbols).difference(*(part.free for part in tied))
        solved = [
            p for p in conjuncts(formula) if p.op == "=" and p.args[0] is not p.args[1] and p not in tied
        ]
        if len(solved) > len(self.states) + sum(
            part.args[-1] is ZERO and part.args[0].op == "sym" for part in solved
        ):
            return found
        for draw in draws if loose else ():
            values = {name: draw[name] for name in draw if name in loose}
            if any(Probe(values, self.lower).truth(part) is False for part in plain):
                continue
            if (point := self.problem.prover.find(conj(formula, pinned(values)), Effort.GLANCE)) is not None:
                found.append({**draw, **point})
            if len(found) == count:
                break
        return found

    def at_symbols(self, point: Point) -> Claim:
        """The claim, without its `iff`, at these values of the symbols."""
        values = {name: point[name] for name in self.problem.symbols if name in point}
        exists = self.claim.exists or (self.claim.iff is not None and "at" in self.body)
        fixed = {**self.claim.fixed, **values}
        return replace(self.claim, fixed=fixed, iff=None, exists=exists, generic=False, quantifier="all")

    @cached_property
    def names(self) -> dict[str, Node]:
        """The defined names that a repair may use, each written out."""
        definitions = self.claim.scope.definitions
        usable = {*self.problem.symbols, *self.claim.fixed, *self.states, *self.problem.bound}
        written = {
            name: inline(sym(name), definitions) for name, tree in definitions.items() if not parameters(tree)
        }
        return {name: self.lower(sym(name)) for name, tree in written.items() if tree.free <= usable}

    @cached_property
    def constants(self) -> dict[str, Node]:
        """Those of `names` that do not depend on the state."""
        definitions = self.claim.scope.definitions
        return {
            name: value
            for name, value in self.names.items()
            if (tree := inline(sym(name), definitions)).free.isdisjoint(self.states)
            and tree.ops.isdisjoint(CALCULUS)
        }

    def in_notation(self, node: Node) -> Node:
        return named(node, self.constants)

    def vocabulary(self, *trees: Node) -> list[Node]:
        """What a slip in the trees may have displaced: their own names and brackets, then the model's."""
        field = self.claim.model.field if self.claim.model else ()
        parts = list(walk(*trees, *field))
        found = [part for part in parts if part.op == "sym"]
        found += map(sym, (*self.problem.symbols, *self.states, *self.names))
        brackets = [
            arg for part in parts if part.op in ("mul", "div", "pow") for arg in part.args if arg.op == "add"
        ]
        small = [part for part in brackets if len(part.args) <= 3 and part.ops.isdisjoint(RELATIONS)]
        raised = [part for part in parts if part.op == "pow" and part.args[1].free]
        return list(dict.fromkeys((*found, *small[:8], *raised[:3])))


def _draw(choose: random.Random, attempt: int) -> Node:
    value = Fraction(choose.randint(11, 190), 97) * choose.choice(_SCALES)
    return num(-value if attempt % 3 == 1 and choose.random() < 0.4 else value)
