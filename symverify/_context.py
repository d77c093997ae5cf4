"""A flow with the case of the symbols in which it is studied: what strategies and guesses work in.

It is not trusted. Whatever it assumes, the kernel writes into each fact that is proved in it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, wraps
from typing import Concatenate, ParamSpec, TypeVar

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.verdicts.judge import Impossible, Point
from symverify._language.tree import FALSE, ONE, TRUE, Node, conj, conjuncts, substitute
from symverify._problem import PosedProblem
from symverify._provers.effort import Effort
from symverify._provers.prover import Answer, Prover

P = ParamSpec("P")
T = TypeVar("T")
_SAMPLES_KEPT = 6


@dataclass(frozen=True)
class Context:
    problem: PosedProblem[Prover]
    flow: Flow
    given: Node = TRUE  # beyond the claim's assumptions
    effort: Effort = Effort.NORMAL  # for the main hypotheses of a theorem; side conditions get a glance
    chart: tuple[Node, ...] = ()  # the claim's variables in terms of this flow's, if they are not the same
    admitted: Node | None = None  # in place of the claim's assumptions, for a kind with scopes of its own

    @property
    def prover(self) -> Prover:
        return self.problem.prover

    @cached_property
    def known(self) -> Node:
        return conj(self.admitted or self.problem.admitted, self.given)

    def ask(self, formula: Node, main: bool) -> Answer:
        return self.prover.decide(formula, self.effort if main else Effort.GLANCE)

    def tick(self) -> None:
        self.prover.check_time()

    def holds(self, goal: Node, on: Node = TRUE, *, main: bool = False) -> bool:
        """True only if the goal surely is, wherever `on` is."""
        given = conj(self.known, on)
        if set(conjuncts(goal)) <= set(conjuncts(given)):
            return True
        return isinstance(self.ask(conj(given, untrue(goal)), main), Impossible)

    def knows(self, goal: Node, on: Node = TRUE, says: str | None = None) -> bool:
        """As a statement asks, so that a guess can be tried with the theorem's own words."""
        return self.holds(goal, on, main=says is not None)

    def possible(self, formula: Node = TRUE) -> bool:
        """True only if the formula surely is true somewhere."""
        return bool(self.glance(formula))

    def impossible(self, formula: Node = TRUE) -> bool:
        """True only if the formula surely is true nowhere."""
        return conj(self.known, formula) is FALSE or self.glance(formula) is False

    def unlikely(self, formula: Node) -> bool:
        """A guess, which takes no algebra."""
        return self.prover.is_unlikely(conj(self.known, formula))

    def glance(self, formula: Node) -> bool | None:
        return self.prover.possible(conj(self.known, formula), Effort.GLANCE)

    @property
    def samples(self) -> list[Point]:
        return _samples(self.glancing)

    def sampled(self, count: int, given: Node = TRUE) -> list[Point]:
        """Values of all the claim's symbols, and of what else is mentioned; simple ones first."""
        points = self.prover.samples(conj(self.known, given), count)
        return [{**dict.fromkeys(self.problem.symbols, ONE), **point} for point in points]

    def assuming(self, *conditions: Node) -> Context:
        return replace(self, given=conj(self.given, *conditions))

    def where(self, *conditions: Node) -> Context:
        """As `assuming`, without the conditions that follow: a needless assumption slows every later
        proof.
        """
        case = self
        for condition in conjuncts(conj(*conditions)):
            case = case if case.holds(condition) else case.assuming(condition)
        return case

    def on(self, flow: Flow) -> Context:
        return replace(self, flow=flow)

    def trying(self, effort: Effort) -> Context:
        return replace(self, effort=effort)

    @cached_property
    def glancing(self) -> Context:
        return self.trying(Effort.GLANCE)

    def fixing(self, values: Point) -> Context:
        """As if the claim's `with` gave these values too."""
        claim = replace(self.problem.claim, fixed={**self.problem.fixed, **values}, iff=None)
        problem, chart = PosedProblem(claim, self.prover), tuple(substitute(x, values) for x in self.chart)
        return Context(problem, self.flow.fixing(values), substitute(self.given, values), self.effort, chart)

    @cached_property
    def solved(self) -> Mapping[str, Node]:
        """The symbols that an assumption sets equal to something."""
        values: dict[str, Node] = {}
        for part in conjuncts(self.known):
            if part.op == "=":
                left, right = (substitute(side, values) for side in part.args)
                if left.op == "sym" and left.name not in right.free:
                    values = {name: substitute(v, {left.name: right}) for name, v in values.items()}
                    values[left.name] = right
        return values

    def hint(self, key: str) -> Node | None:
        """The user's function, unless it has a variable that this flow lacks."""
        written = self.problem.body.get("hint", {}).get(key)
        function = written and self.problem.lower(written)
        if function and self.chart:
            function = self.problem.flow.at(function, self.chart)
        lacking = set(self.problem.flow.variables) - set(self.flow.variables)
        return function if function and lacking.isdisjoint(function.free) else None


def surely(fact: T | None) -> T:
    """From a theorem whose hypotheses are known to be met."""
    if fact is None:
        raise RuntimeError("a theorem did not apply although its hypotheses were met")
    return fact


def remembered(function: Callable[Concatenate[Context, P], T]) -> Callable[Concatenate[Context, P], T]:
    """Keeps the results for as long as the prover lives."""

    @wraps(function)
    def recall(context: Context, /, *args: P.args, **options: P.kwargs) -> T:
        memory = context.prover.memory
        key = (function, context, args, *options.items())
        if key not in memory:
            memory[key] = function(context, *args, **options)
        return memory[key]

    return recall


@remembered
def _samples(context: Context) -> list[Point]:
    return context.sampled(_SAMPLES_KEPT)
