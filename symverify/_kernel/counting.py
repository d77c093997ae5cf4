"""Counts of solutions, as formulas."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from symverify._kernel.logic import same, some
from symverify._language.tree import TRUE, Node, compare, conj, disj, fresh, negate, substitute, sym


def at_least(count: int, variables: Sequence[str], solves: Node) -> Node:
    """There are that many distinct values of the variables at which `solves` is true."""
    taken = set(solves.free) | set(variables)
    copies = [list(variables)] if count else []
    while len(copies) < count:
        copies.append([fresh(name, taken) for name in variables])
        taken.update(copies[-1])
    points = [list(map(sym, names)) for names in copies]
    each = [substitute(solves, dict(zip(variables, point, strict=True))) for point in points]
    ordered = [_precedes(first, second) for first, second in zip(points, points[1:], strict=False)]
    return some([name for names in copies for name in names], conj(*each, *ordered)) if count else TRUE


def _precedes(first: Sequence[Node], second: Sequence[Node]) -> Node:
    return disj(
        *(conj(same(first[:i], second[:i]), compare(first[i], "<", second[i])) for i in range(len(first)))
    )


def counted(allowed: Sequence[int], minimum: int | None, reaches: Callable[[int], Node]) -> Node:
    """The number is one of `allowed`, or at least `minimum`; `reaches(k)` says that it is at least k."""
    runs: list[list[int]] = []
    for number in sorted(set(allowed)):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    exactly = [conj(reaches(low), negate(reaches(high + 1))) for low, high in runs]
    return disj(*exactly, *([] if minimum is None else [reaches(minimum)]))
