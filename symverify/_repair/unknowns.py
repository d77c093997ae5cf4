"""Satisfies equations by changing as few of their unknowns as possible."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from symverify._derive.algebra import normal, roots
from symverify._language.tree import ZERO, Node, substitute

_MOST_STEPS = 400


def least_changes(equations: Sequence[Node], defaults: Mapping[str, Node]) -> Iterator[dict[str, Node]]:
    """New values for some unknowns; the others keep their defaults. Earlier unknowns are changed first."""
    steps = iter(range(_MOST_STEPS))

    def search(equations: list[Node], values: dict[str, Node], depth: int) -> Iterator[dict[str, Node]]:
        violated = [e for e in equations if normal(substitute(e, defaults)) is not ZERO]
        if not violated:
            yield from [{n: normal(substitute(v, defaults)) for n, v in values.items()}] if not depth else ()
            return
        equation = min(violated, key=lambda e: len(e.free & defaults.keys()))
        for name in (name for name in defaults if name in equation.free and depth):
            for root in roots(equation, name):
                if next(steps, None) is None:
                    return
                if root is not ZERO or defaults[name] is ZERO:
                    rest = [substitute(e, {name: root}) for e in equations if e is not equation]
                    solved = {n: substitute(v, {name: root}) for n, v in values.items()}
                    yield from search(rest, {**solved, name: root}, depth - 1)

    for depth in range(1, len(defaults) + 1):
        yield from search(list(equations), {}, depth)
