"""Runs a computation that asks for signs of expressions, once for each case of the symbols that it meets."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import TypeVar

from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.expansions import Truncated, Unresolved, has_remainder, tidy
from symverify._kernel.logic.formulas import defined
from symverify._language.tree import Node, compare, substitute, walk
from symverify._provers.effort import Effort

T = TypeVar("T")
_MOST_RUNS = 150
_MOST_SIGNS, _LARGEST = 300, 250  # in one run; nodes in one expression
_TAYLOR_ORDERS = (3, 7)


class _Fork(Exception):
    def __init__(self, node: Node, cases: list[tuple[int, Case]]) -> None:
        self.node, self.cases = node, cases


class Signs:
    """Signs in one case; where the case does not fix one, the computation starts again in each part."""

    def __init__(self, case: Case, known: dict[Node, int]) -> None:
        self.case, self._known = case, known

    def __call__(self, node: Node) -> int:
        node = tidy(node)
        if node.op == "num":
            return (node.value > 0) - (node.value < 0)
        if has_remainder(node):
            raise Truncated
        if node not in self._known:
            if len(self._known) > _MOST_SIGNS or sum(1 for _ in walk(node)) > _LARGEST:
                raise Unresolved
            self._known[node] = self._decide(node)
        return self._known[node]

    def number(self, node: Node) -> Fraction:
        """The one rational value that it has in this case."""
        value = node = tidy(node)
        if node.op != "num":
            point = self.case.problem.prover.find(self.case.known, Effort.GLANCE)
            value = tidy(substitute(node, point or {}))
            if value.op != "num" or not self.case.shows(compare(node, "=", value)):
                raise Unresolved
        return value.value

    def _decide(self, node: Node) -> int:
        options = {1: compare(node, ">"), -1: compare(node, "<"), 0: compare(node, "=")}
        for side, option in options.items():
            if self.case.shows(option):
                return side
        if not self.case.shows(defined(node)):
            raise Unresolved
        raise _Fork(node, [(side, self.case.where(option)) for side, option in options.items()])


def in_each_case(whole: Case, work: Callable[[Signs, int], T]) -> Iterator[tuple[Case, T]]:
    """`work` also gets the order of Taylor polynomials to use. Cases that it cannot resolve are left out."""
    pending: list[tuple[Case, dict[Node, int]]] = [(whole, {})]
    for _ in range(_MOST_RUNS):
        if not pending:
            return
        case, known = pending.pop(0)
        case.problem.prover.check_time()
        for order in _TAYLOR_ORDERS:
            try:
                yield case, work(Signs(case, known), order)
            except Truncated:
                continue
            except _Fork as fork:
                pending += [(part, {**known, fork.node: side}) for side, part in fork.cases if part.possible]
            except Unresolved:
                pass
            break
