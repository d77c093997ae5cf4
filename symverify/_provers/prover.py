"""The front of the provers: is a formula true anywhere? Every answer has been through the kernel."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import Any

from symverify._kernel.algebra.rationals import RationalPoint
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.moves.smt import Session
from symverify._kernel.verdicts.judge import Certificate, Example, Goal, Impossible, Point
from symverify._language.tree import TRUE, Node, conj
from symverify._language.unspecified import OP
from symverify._provers import budgets
from symverify._provers.budgets import BUDGETS
from symverify._provers.effort import Effort, OutOfTime
from symverify._provers.examples.evolution import Wish, candidates
from symverify._provers.examples.sampling import complexity
from symverify._provers.examples.scout import Scout
from symverify._provers.ladder import Ladder
from symverify._provers.neatness import needed_names, with_powers
from symverify._provers.wide import has_many_equations, is_affordable, is_wide, weakenings

Answer = Example | Impossible | None


class Prover:
    """One for each claim; it remembers its answers."""

    def __init__(self, seed: int = 0, timeout: float = 20.0) -> None:
        self.seed = seed
        self.session = Session()
        self._deadline = time.monotonic() + timeout
        self.memory: dict[object, Any] = {}  # for strategies; a fact may refer to its whole context
        self.records: list[Any] = []  # what each decision rests on, for its certificate
        self._ladders: dict[Node, Ladder] = {}
        self._outlined: set[tuple[Node, Effort]] = set()
        self._barren: set[tuple[Node, Effort]] = set()
        self._answers: dict[Node, Example | Impossible] = {}
        self._hard_won: deque[tuple[Point, RationalPoint]] = deque(maxlen=budgets.EXAMPLES_KEPT)

    @property
    def answers(self) -> dict[Node, Example | Impossible]:
        return dict(self._answers)

    def close(self) -> None:
        """What it remembers refers back to it, and would wait for the collector."""
        self.memory, self.records, self._ladders = {}, [], {}

    def check_time(self) -> None:
        """Raises OutOfTime; long loops call it."""
        self.session.seconds = self._deadline - time.monotonic()
        if self.session.seconds <= 0:
            raise OutOfTime

    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def charge(self, steps: int) -> None:
        """Another prover has taken these steps on its behalf."""

    def concrete(self, node: Node) -> Node:
        """For guesses: with plausible functions in place of unspecified ones."""
        return node

    def decide(self, formula: Node, effort: Effort = Effort.NORMAL) -> Answer:
        """A point where the formula is true, a proof that there is none, or None."""
        if known := self._answers.get(formula) or self._sighted(formula):
            return known
        if _is_small(formula):
            return self._climb(formula, effort)
        self.check_time()
        outlines = [partial(self._in_outline, formula, level) for level in Effort if level <= effort]
        whole = [partial(self._climb, formula, effort)] * is_affordable(formula, effort)
        at = len(outlines) if is_wide(formula) else 1
        for attempt in (*outlines[:at], *whole, *outlines[at:]):
            if found := attempt():
                self._answers[formula] = found
                return found
        return None

    def _ladder(self, formula: Node) -> Ladder:
        if formula not in self._ladders:
            self._ladders[formula] = Ladder(Goal(formula), self)
        return self._ladders[formula]

    def _sighted(self, formula: Node) -> Example | None:
        """An example that takes no algebra: one of a fixed crowd, or the answer to an earlier question."""
        if formula in self._ladders or not formula.free:
            return None
        self.check_time()
        ladder = self._ladder(formula)
        scout = Scout((goal := ladder.goal).normal, self.seed)
        ladder.scouted = scout.is_thorough
        sighted = islice(scout.sightings(), budgets.CROWD_OFFERS)
        again = (p for p, at in list(self._hard_won) if _may_fit(goal.normal, p, at))
        for point in chain(sighted, islice(again, budgets.CROWD_OFFERS)):
            if example := goal.confirm(point, self.possible):
                self._answers[formula] = example
                return example
        return None

    def _keep(self, example: Example) -> None:
        self._hard_won.appendleft((example.point, RationalPoint(example.point)))

    def _climb(self, formula: Node, effort: Effort) -> Answer:
        if formula not in self._answers:
            self.check_time()
            ladder = self._ladder(formula)
            found = ladder.climb(effort)
            if found is None:
                return None
            if isinstance(found, Example):
                self._keep(found)
            self._answers[formula] = ladder.goal.refute(found) if isinstance(found, Certificate) else found
        return self._answers[formula]

    def _in_outline(self, formula: Node, effort: Effort) -> Answer:
        """A proof from some of the conditions, or an example that takes no algebra."""
        if (formula, effort) in self._outlined:
            return None
        self._outlined.add((formula, effort))
        for k, (weaker, names) in enumerate(weakenings(formula, effort)):
            if k == 2 and (example := next(self._evolved(formula, effort), None)):
                return example
            is_tried = (effort < Effort.FULL or names) and not self._sighted(weaker)
            answer = self._climb(weaker, effort) if is_tried else None
            if isinstance(answer, Impossible) and not answer.weaker:
                return self._ladder(formula).goal.weakened(answer, names)
        return next(self._evolved(formula, effort), None)

    def _evolved(self, formula: Node, effort: Effort) -> Iterator[Example]:
        ladder = self._ladder(formula)
        if (formula, effort) in self._barren or (not effort and ladder.scouted):
            return
        goal, offers = ladder.goal, iter(range(BUDGETS[effort].offers // 3))
        for point in candidates(goal.normal, self.seed, budgets.GENERATIONS[effort]):
            self.check_time()
            if example := goal.confirm(point, self.possible):
                self._keep(example)
                yield example
            elif next(offers, None) is None:
                break
        self._barren.add((formula, effort))

    def ask(self, formula: Node, main: bool) -> Answer:
        """As the kernel asks: about a main hypothesis, or a side condition that is easy when it is true."""
        return self.decide(formula, Effort.NORMAL if main else Effort.GLANCE)

    def is_unlikely(self, formula: Node) -> bool:
        """None of many points on its equations satisfies it."""
        if OP in formula.ops or formula in self._answers or self._sighted(formula):
            return False
        return self._ladder(formula).scouted

    def wished(self, formula: Node, wish: Wish, effort: Effort) -> Point | None:
        """A point where the formula is true, and at which floats say that the wish is met."""
        goal = Goal(formula)
        for point in islice(
            candidates(goal.normal, self.seed, budgets.GENERATIONS[effort], wish), budgets.WISHED_POINTS
        ):
            self.check_time()
            if example := goal.confirm(point, self.possible):
                return example.point
        return None

    def prove(self, goal: Node, given: Node = TRUE, effort: Effort = Effort.NORMAL) -> Impossible | None:
        """A proof that `goal` is true (so also defined) wherever `given` is."""
        answer = self.decide(conj(given, untrue(goal)), effort)
        return answer if isinstance(answer, Impossible) else None

    def find(self, formula: Node, effort: Effort = Effort.NORMAL) -> Point | None:
        answer = self.decide(formula, effort)
        return answer.point if isinstance(answer, Example) else None

    def possible(self, formula: Node, effort: Effort = Effort.NORMAL) -> bool | None:
        answer = self.decide(formula, effort)
        return None if answer is None else isinstance(answer, Example)

    def simplest(self, formula: Node) -> Point | None:
        """As `find`, but looks on for a point with smaller numbers, for people to read."""
        answer = self.decide(formula, Effort.FULL)
        if not isinstance(answer, Example):
            return None
        ladder = self._ladder(formula)
        confirm = partial(ladder.goal.confirm, oracle=self.possible)
        is_plain = complexity(answer.point) <= 2 * len(answer.point) + 1
        rival = None if is_plain else Scout(ladder.goal.normal, self.seed).simplest(confirm)
        if rival and complexity(rival) < complexity(answer.point):
            answer = confirm(rival) or answer
        point = ladder.simpler(answer).point
        needed = needed_names(ladder.goal, point, self.possible)
        return {name: with_powers(value) for name, value in point.items() if name in needed}

    def samples(self, formula: Node, count: int) -> list[Point]:
        """Up to `count` different points where the formula is true, simple ones first."""
        if not isinstance(first := self.decide(formula), Example):
            return []
        if not (_is_small(formula) or self._ladder(formula).climbed):
            more = islice(self._evolved(formula, Effort.NORMAL), 3 * count)
            return list({tuple(e.point.values()): e.point for e in (first, *more)}.values())[:count]
        return [example.point for example in self._ladder(formula).examples(count)]


def _may_fit(normal: Node, point: Point, rational: RationalPoint) -> bool:
    return normal.free <= point.keys() and rational.holds(normal) is not False


def _is_small(formula: Node) -> bool:
    return not (is_wide(formula) or has_many_equations(formula))
