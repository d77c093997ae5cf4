"""The cases of the symbols in which the kinds about orbits apply their theorems."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from symverify._kernel.judge import Point
from symverify._kernel.rules import Rule
from symverify._language.tree import TRUE, Node, conj, negate
from symverify._problem import Problem, pinned
from symverify._provers.effort import Effort
from symverify._results import Step


def sides(problem: Problem) -> list[tuple[Node, bool]]:
    """Sets of symbol values, each with the truth value that, shown on all of it, helps to decide the claim."""
    if problem.claim.iff is not None:
        iff = problem.lower(problem.claim.iff)
        return [(iff, True), (negate(iff), False)]
    return [(TRUE, problem.claim.quantifier == "all")]


def fixing(problem: Problem, values: Point) -> Problem:
    """As if the claim's `with` gave these values too."""
    return Problem(replace(problem.claim, fixed={**problem.fixed, **values}, iff=None), problem.prover)


def as_rule(holds: bool, when: Node, step: Step) -> Rule:
    return Rule(holds, when, step.by, steps=(step,))


def may_apply(problem: Problem, when: Node) -> bool:
    """A rule that evidently never applies would only slow the proofs from later ones."""
    return problem.prover.possible(conj(problem.admitted, when), Effort.GLANCE) is not False


class Samples:
    """Single values of the symbols, each offered once, with the truth value that would decide the claim."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._seen: set[Node] = set()

    def witness(self) -> Iterator[tuple[Problem, Node, bool]]:
        values = {name: self._problem.lower(value) for name, value in self._problem.claim.witness.items()}
        yield from self._fixed(self._problem.samples(1, pinned(values)) if values else [], True)

    def take(self, count: int, hint: Node = TRUE) -> Iterator[tuple[Problem, Node, bool]]:
        """The problem at those values, the formula that pins them, and the decisive truth value."""
        for given, holds in sides(self._problem) if not self._problem.claim.generic else ():
            yield from self._fixed(self._problem.samples(count, conj(given, hint)), not holds)

    def _fixed(self, points: Iterable[Point], decisive: bool) -> Iterator[tuple[Problem, Node, bool]]:
        problem = self._problem
        for point in points:
            values = {name: point[name] for name in problem.symbols}
            if (here := pinned(values)) not in self._seen:
                self._seen.add(here)
                yield fixing(problem, values), here, decisive
