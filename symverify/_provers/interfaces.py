"""What a tactic may ask of the search that called it, and how it makes a move."""

from __future__ import annotations

from collections.abc import Callable
from itertools import takewhile
from typing import Protocol

from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Move, Rejected
from symverify._kernel.moves.smt import Session
from symverify._kernel.verdicts.judge import Certificate, Example, Impossible, Point
from symverify._language.tree import TRUE, Node
from symverify._provers.effort import Effort
from symverify._provers.examples.sampling import Sampler, Values


class Decider(Protocol):
    """Answers side questions, as `Prover` does."""

    seed: int
    session: Session

    def check_time(self) -> None: ...
    def decide(self, formula: Node, effort: Effort = Effort.NORMAL) -> Example | Impossible | None: ...
    def prove(self, goal: Node, given: Node = TRUE, effort: Effort = Effort.NORMAL) -> Impossible | None: ...
    def find(self, formula: Node, effort: Effort = Effort.NORMAL) -> Point | None: ...
    def possible(self, formula: Node, effort: Effort = Effort.NORMAL) -> bool | None: ...


class GoalSearch(Protocol):
    """The search on one goal, as `Ladder` makes it."""

    prover: Decider
    satisfiable: set[System]
    scouted: bool

    def attempt(self, move: Move, system: System, effort: Effort) -> Certificate | None: ...
    def offer(self, system: System, values: Values) -> bool: ...
    def sampler(self, system: System) -> Sampler: ...


Tactic = Callable[[GoalSearch, System, Effort], Certificate | None]


def through(move: Move, system: System, close: Callable[[System], Certificate | None]) -> Certificate | None:
    """Makes the move, and closes its cases in turn until one stays open."""
    try:
        cases = move.apply(system)
    except Rejected:
        return None
    proofs = tuple(filter(None, takewhile(bool, map(close, cases))))
    return Certificate(move, proofs) if len(proofs) == len(cases) else None
