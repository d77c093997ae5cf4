"""Runs a calculation that asks questions about the symbols once for each set of answers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from symverify._kernel import budgets
from symverify._kernel.algebra.constants import Truth, Unsettled, truth
from symverify._kernel.algebra.system import System
from symverify._kernel.audit import beyond_audit
from symverify._kernel.logic.formulas import untrue
from symverify._language.tree import Node, compare, conj, disj, negate


@dataclass(frozen=True)
class Fork:
    """`then` where the condition is true; `otherwise` where it is false or undefined."""

    condition: Node
    then: Piecewise
    otherwise: Piecewise


Piecewise = Node | Fork


class _Question(Exception):
    def __init__(self, condition: Node) -> None:
        self.condition = condition


@lru_cache(maxsize=5000)
def _is_absurd(formula: Node) -> bool:
    return System.of(formula).closed


class Path:
    """One case: what is given, and the answers so far."""

    def __init__(self, given: Node, answers: dict[Node, bool]) -> None:
        self._answers = dict(answers)
        self._known = conj(given, *(c if answer else untrue(c) for c, answer in answers.items()))

    def holds(self, condition: Node) -> bool:
        if condition not in self._answers:
            self._answers[condition] = self._evident(condition)
        return self._answers[condition]

    def _evident(self, condition: Node) -> bool:
        if not condition.free and (found := truth(condition)) is not Truth.UNKNOWN:
            return found is Truth.TRUE
        if _is_absurd(conj(self._known, untrue(condition))):
            return True
        if _is_absurd(conj(self._known, condition)):
            return False
        raise _Question(condition)

    def is_zero(self, value: Node) -> bool:
        """Here and in `sign`, the value has to be defined."""
        return not (value.value if value.op == "num" else self.holds(compare(value, "!=")))

    def sign(self, value: Node) -> int:
        return 1 if self.holds(compare(value, ">")) else -1 if self.holds(compare(value, "<")) else 0


@beyond_audit
def explore(work: Callable[[Path], Node], given: Node, unknown: Node) -> Piecewise:
    """The results of `work` wherever `given` is true; `unknown` in the cases where it raises Unsettled."""
    budget: Iterator[int] = iter(range(budgets.CASE_DISTINCTIONS))

    def grow(answers: dict[Node, bool]) -> Piecewise:
        try:
            return work(Path(given, answers))
        except Unsettled:
            return unknown
        except _Question as question:
            condition = question.condition
        if next(budget, None) is None:
            return unknown
        then, otherwise = grow({**answers, condition: True}), grow({**answers, condition: False})
        return then if then == otherwise else Fork(condition, then, otherwise)

    return grow({})


def chosen(pieces: Piecewise, holds: Callable[[Node], bool]) -> Node:
    while isinstance(pieces, Fork):
        pieces = pieces.then if holds(pieces.condition) else pieces.otherwise
    return pieces


def as_formula(pieces: Piecewise, about: Callable[[Node], Node]) -> Node:
    """At each point, it has the truth value of `about` the piece that applies there."""
    if not isinstance(pieces, Fork):
        return about(pieces)
    fails = untrue(pieces.condition)
    return disj(
        conj(negate(fails), as_formula(pieces.then, about)), conj(fails, as_formula(pieces.otherwise, about))
    )
