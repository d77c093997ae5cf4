"""Counts of solutions, as formulas."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise

from symverify._kernel.logic.formulas import new_names, same, some
from symverify._language.tree import TRUE, Node, compare, conj, disj, negate, substitute, sym


def at_least(count: int, variables: Sequence[str], solves: Node, ordered: bool = False) -> Node:
    """There are that many distinct values of the variables at which `solves` is true.

    To list them in order means the same; it is easier to deny, and harder to exhibit.
    """
    taken = set(solves.free) | set(variables)
    copies = [list(variables)] if count else []
    while len(copies) < count:
        copies.append(new_names(variables, taken))
    points = [list(map(sym, names)) for names in copies]
    each = [substitute(solves, dict(zip(variables, point, strict=True))) for point in points]
    if ordered:
        apart = [_precedes(*pair) for pair in pairwise(points)]
    else:
        apart = [negate(same(*pair)) for pair in combinations(points, 2)]
    return some([name for names in copies for name in names], conj(*each, *apart)) if count else TRUE


def _precedes(first: Sequence[Node], second: Sequence[Node]) -> Node:
    return disj(
        *(conj(same(first[:i], second[:i]), compare(first[i], "<", second[i])) for i in range(len(first)))
    )


def counted(allowed: Sequence[int], minimum: int | None, variables: Sequence[str], solves: Node) -> Node:
    """The number of solutions is one of `allowed`, or at least `minimum`."""
    runs: list[list[int]] = []
    for number in sorted(set(allowed)):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    exactly = [
        conj(at_least(low, variables, solves), negate(at_least(high + 1, variables, solves, ordered=True)))
        for low, high in runs
    ]
    return disj(*exactly, *([] if minimum is None else [at_least(minimum, variables, solves)]))
