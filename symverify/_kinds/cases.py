"""The cases of the symbols in which the kinds about orbits apply their theorems."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from symverify._kernel.logic.formulas import normal_form
from symverify._kernel.verdicts.judge import Point
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import TRUE, Node, conj, conjuncts, negate, num
from symverify._problem import Problem, pinned
from symverify._provers.effort import Effort
from symverify._results import Step

_MOST_EDGES = _MOST_IRRATIONAL = 2
_VARIED = (1, 2, Fraction(1, 2), -1, 5, Fraction(1, 10), -3)


def sides(problem: Problem) -> list[tuple[Node, bool]]:
    """Sets of symbol values, each with the truth value that helps to decide the claim if shown on it."""
    if problem.claim.iff is not None:
        iff = problem.lower(problem.claim.iff)
        return [(iff, True), (negate(iff), False)]
    return [(TRUE, problem.claim.quantifier == "all")]


def fixing(problem: Problem, values: Point) -> Problem:
    """As if the claim's `with` gave these values too."""
    return Problem(replace(problem.claim, fixed={**problem.fixed, **values}, iff=None), problem.prover)


def restricted(rules: Iterable[Rule], given: Node) -> Iterator[Rule]:
    """Rules about a problem from `fixing`, for the original one."""
    return (replace(rule, when=conj(given, rule.when), exact=False) for rule in rules)


def edges(problem: Problem) -> list[Point]:
    """The ends of closed bounds, such as c = 0 for c >= 0. The flow often degenerates there."""
    stated = [problem.admitted, *(given for given, _ in sides(problem))]
    found: list[Point] = []
    for atom in (atom for formula in stated for atom in conjuncts(normal_form(formula, set(formula.free)))):
        for name, value in (atom.args, atom.args[::-1]) if atom.op in ("=", "<=", ">=") else ():
            if name.name in problem.symbols and not value.free and {name.name: value} not in found:
                found.append({name.name: value})
    return found[:_MOST_EDGES]


def as_rule(holds: bool, when: Node, step: Step) -> Rule:
    return Rule(holds, when, step.by, steps=(step,))


def may_apply(problem: Problem, when: Node) -> bool:
    """A rule that evidently never applies would only slow the proofs from later ones."""
    return problem.prover.possible(conj(problem.admitted, when), Effort.GLANCE) is not False


class Sample(NamedTuple):
    problem: Problem  # with all symbols fixed
    here: Node  # that they have those values
    decisive: bool  # the truth value there that would decide the claim


class Samples:
    """Single values of the symbols, each offered once."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._seen: set[Node] = set()
        self.irrational: list[Sample] = []  # which `take` has put aside, as they are slow to work with

    def witness(self) -> Iterator[Sample]:
        values = {name: self._problem.lower(value) for name, value in self._problem.claim.witness.items()}
        return self._fixed(self._problem.samples(1, pinned(values)) if values else [], True)

    def take(self, count: int, hint: Node = TRUE) -> Iterator[Sample]:
        """Values for which the hint, which may mention the state, can be true."""
        for given, holds in sides(self._problem) if not self._problem.claim.generic else ():
            for sample in self._fixed(self._points(count, conj(given, hint)), not holds):
                if all(sample.problem.fixed[name].op == "num" for name in self._problem.symbols):
                    yield sample
                elif len(self.irrational) < _MOST_IRRATIONAL:
                    self.irrational.append(sample)

    def _points(self, count: int, given: Node) -> Iterator[Point]:
        problem = self._problem
        points = problem.samples(count, given)
        free = [name for name in problem.symbols if name not in conj(problem.admitted, given).free]
        for k in range(count if points and free else len(points)):
            varied = {name: num(_VARIED[k * (i + 1) % len(_VARIED)]) for i, name in enumerate(free)}
            yield {**points[k % len(points)], **varied}

    def _fixed(self, points: Iterable[Point], decisive: bool) -> Iterator[Sample]:
        for point in points:
            values = {name: point[name] for name in self._problem.symbols}
            if (here := pinned(values)) not in self._seen:
                self._seen.add(here)
                yield Sample(fixing(self._problem, values), here, decisive)
