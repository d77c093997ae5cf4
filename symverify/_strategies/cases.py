"""The sets of symbol values, and the single values, at which theorems are applied."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import accumulate
from typing import NamedTuple, TypeVar

from symverify._context import Context
from symverify._kernel.logic.formulas import normal_form, pinned, untrue
from symverify._kernel.verdicts.facts import Fact, Proposition, substituted
from symverify._kernel.verdicts.judge import Point
from symverify._language.tree import FALSE, TRUE, Node, conj, conjuncts, disj, negate, num
from symverify._strategies import budgets
from symverify._theorems.logic import all_cases, at_values, special_case

G = TypeVar("G", bound=Proposition)
T = TypeVar("T")
Strategy = Callable[[Context, G], Iterable[Fact | None]]


def first(attempts: Iterable[T | None]) -> T | None:
    return next(filter(None, attempts), None)


def sides(context: Context) -> list[tuple[Node, bool]]:
    """Sets of symbol values, each with the truth value that helps to decide the claim if shown on it."""
    problem = context.problem
    if problem.claim.iff is not None:
        iff = problem.lower(problem.claim.iff)
        return [(iff, True), (negate(iff), False)]
    return [(TRUE, problem.claim.quantifier == "all")]


def witness_of(context: Context) -> Node:
    problem = context.problem
    return pinned({name: problem.lower(value) for name, value in problem.claim.witness.items()})


def _here(context: Context, point: Point) -> Point:
    return {name: point[name] for name in context.problem.symbols}


def _cases(context: Context, holds: bool, excluded: Node) -> Iterator[Node]:
    # Where `decisive` is true, one value of the symbols settles the claim.
    decisive = disj(*(side for side, wanted in sides(context) if wanted != holds))
    if decisive is not FALSE and context.problem.claim.witness:
        yield witness_of(context)
    yield next((side for side, wanted in sides(context) if wanted == holds), TRUE)
    if decisive is not FALSE and context.problem.symbols:
        everywhere, open_case = replace(context, given=TRUE), conj(decisive, untrue(excluded))
        yield from (
            pinned(_here(context, p)) for p in everywhere.sampled(budgets.SAMPLES_PER_THEOREM, open_case)
        )
        # A claim most often fails where an assumption has <= for <.
        bounds = [part for part in conjuncts(conj(everywhere.known, decisive)) if part.op in ("<=", ">=")]
        for bound in () if holds else bounds[: budgets.CLOSED_BOUNDS]:
            edge = conj(open_case, Node("=", bound.args))
            yield from (pinned(_here(context, point)) for point in everywhere.sampled(1, edge))


def by_cases(
    context: Context, holds: bool, show: Callable[[Context], Fact | None], excluded: Node = FALSE
) -> Iterator[Fact | None]:
    """Tries the sets of symbol values on which showing that the claim is `holds` would help, largest first.

    `excluded` is true only where the opposite is known, so that no sample is spent there.
    """
    tried = set()
    for given in _cases(context, holds, excluded):
        if given not in tried:
            tried.add(given)
            yield show(context.assuming(given))


def witnessed(context: Context, fact: Fact | None) -> Fact | None:
    """The fact, perhaps at one value of the symbols, if a point where it applies is quickly found."""
    if fact is None or (anywhere := context.glance(fact.when)) is not None:
        return fact if fact and anywhere else None
    values = (pinned(_here(context, point)) for point in context.samples[:2] if context.problem.symbols)
    there = first(here for here in values if context.possible(conj(here, fact.when)))
    return special_case(context, fact, there) if there else None


def applicable(context: Context, facts: Iterable[Fact | None]) -> Iterator[Fact]:
    """A fact that evidently never applies would only slow the proofs from later ones."""
    return (fact for fact in facts if fact and not context.impossible(conj(fact.assumed, fact.when)))


def in_all_cases(context: Context, goal: Proposition, facts: Iterable[Fact]) -> Fact | None:
    """From the first of the facts that together leave no case out."""
    cases = accumulate([fact] for fact in facts if fact.proposition == goal)
    return first(all_cases(context, goal, found) for found in cases)


def edges(context: Context) -> list[Point]:
    """The ends of closed bounds, such as c = 0 for c >= 0. The flow often degenerates there."""
    stated = [context.problem.admitted, *(given for given, _ in sides(context))]
    found: list[Point] = []
    for atom in (atom for formula in stated for atom in conjuncts(normal_form(formula, set(formula.free)))):
        for name, value in (atom.args, atom.args[::-1]) if atom.op in ("=", "<=", ">=") else ():
            if name.name in context.problem.symbols and not value.free and {name.name: value} not in found:
                found.append({name.name: value})
    return found[: budgets.CLOSED_BOUNDS]


def fixed_at(context: Context, goal: G, values: Point, strategy: Strategy[G]) -> Iterator[Fact | None]:
    """What the strategy shows with these values in place of the symbols."""
    for fact in filter(None, strategy(context.fixing(values), substituted(goal, values))):
        yield at_values(context, goal, values, fact)


class Sample(NamedTuple):
    values: Point  # of all the symbols
    decisive: bool  # the truth value there that would decide the claim


class Samples:
    """Single values of the symbols, each offered once."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._seen: set[Node] = set()
        self.irrational: list[Sample] = []  # which `take` has put aside, as they are slow to work with

    def witness(self) -> Iterator[Sample]:
        given = witness_of(self._context)
        return self._new([] if given is TRUE else self._context.sampled(1, given), True)

    def take(self, count: int, hint: Node = TRUE) -> Iterator[Sample]:
        """Values for which the hint, which may mention the state, can be true."""
        for given, holds in sides(self._context) if not self._context.problem.claim.generic else ():
            for sample in self._new(self._points(count, conj(given, hint)), not holds):
                if all(value.op == "num" for value in sample.values.values()):
                    yield sample
                elif len(self.irrational) < budgets.IRRATIONAL_SAMPLES:
                    self.irrational.append(sample)

    def _points(self, count: int, given: Node) -> Iterator[Point]:
        context, values = self._context, budgets.VALUES_OF_FREE_SYMBOLS
        points = context.sampled(count, given)
        free = [name for name in context.problem.symbols if name not in conj(context.known, given).free]
        for k in range(count if points and free else len(points)):
            varied = {name: num(values[k * (i + 1) % len(values)]) for i, name in enumerate(free)}
            yield {**points[k % len(points)], **varied}

    def _new(self, points: Iterable[Point], decisive: bool) -> Iterator[Sample]:
        for point in points:
            if (here := pinned(values := _here(self._context, point))) not in self._seen:
                self._seen.add(here)
                yield Sample(values, decisive)


def at_samples(
    context: Context, goal: G, samples: Iterable[Sample], strategy: Callable[..., Iterable[Fact | None]]
) -> Iterator[Fact | None]:
    """`strategy` is also told which truth values are `useful`."""
    for values, decisive in samples:
        yield from fixed_at(context, goal, values, partial(strategy, useful=(decisive,)))
