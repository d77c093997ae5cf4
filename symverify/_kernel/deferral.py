"""Keeps large conditions folded up until the equations beside them have been solved.

Multiplied out first, a Hurwitz determinant has far more terms than it has at an equilibrium.
A folded condition F is written "no value makes F untrue", with no variables, which algebra leaves alone.
"""

from __future__ import annotations

from dataclasses import dataclass

from symverify._kernel.lemmas import Lemma, without
from symverify._kernel.logic import untrue
from symverify._kernel.moves import require
from symverify._kernel.system import System
from symverify._language.tree import Node, conj, conjuncts, size

_LARGE = 2500


def deferred(normal: Node) -> Node:
    """An equivalent formula."""
    parts = conjuncts(normal)
    if (
        not any(part.op == "=" and part.args[0] is not part.args[1] for part in parts)
        or size(normal) < _LARGE
    ):
        return normal
    large = [part for part in parts if part.op != "none" and size(part) >= _LARGE]
    return (
        conj(*(part for part in parts if part not in large), Node("none", (untrue(conj(*large)),)))
        if large
        else normal
    )


def folded(system: System) -> Node | None:
    return next((universal for universal in system.universals if not universal.bound), None)


@dataclass(frozen=True)
class Unfold(Lemma):
    def _kept(self, system: System) -> Node:
        return without(system, folded(system) or True)

    def statement(self, system: System) -> Node:
        condition = folded(system)
        require(condition, "nothing is folded")
        return untrue(conj(*(condition.args if condition else ())))

    def describe(self, system: System) -> None:
        return None
