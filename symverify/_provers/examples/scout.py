"""A first look for an example, before any algebra is spent. It depends on the formula and the seed alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice

import numpy as np

from symverify._language.tree import (
    BINDERS,
    RELATIONS,
    Node,
    conjuncts,
)
from symverify._provers import budgets
from symverify._provers.examples.crowd import Crowd, crowd_of
from symverify._provers.examples.sampling import Values, complexity


class Scout:
    """For one formula in normal form."""

    def __init__(self, normal: Node, seed: int) -> None:
        bounds: list[Node] = []
        equations: list[Node] = []
        rest: list[Node] = []
        for part in conjuncts(normal):
            is_equation = part.op == "=" and part.args[0] is not part.args[1] and part.free
            (equations if is_equation else bounds if _is_bound(part) else rest).append(part)
        if bounds and bounds[-1] is part and any(part.free == other.free for other in bounds[:-1]):
            rest.append(bounds.pop())  # the question itself, which need not have a crowd of its own
        self._normal = normal
        self._views = [(crowd_of(tuple(bounds), tuple(equations), seed), rest)]
        if len(equations) > 2 and equations[-1] is part:  # it may follow from the others
            self._views.insert(0, (crowd_of(tuple(bounds), tuple(equations[:-1]), seed), [part, *rest]))

    @property
    def is_thorough(self) -> bool:
        """It has many points, and can evaluate the formula there."""
        many = self._views[-1][0].members.bit_count() > budgets.CROWD_ENOUGH
        return many and self._normal.ops.isdisjoint(BINDERS)

    def sightings(self) -> Iterator[Values]:
        """Points that seem to satisfy the formula."""
        return filter(None, (crowd.point(k, self._normal.free) for crowd, k in self._members()))

    def _members(self) -> Iterator[tuple[Crowd, int]]:
        for crowd, conditions in self._views:
            members = crowd.members
            with np.errstate(all="ignore"):
                for condition in conditions:
                    members = members and members & crowd.where(condition)
            while members:
                first = members & -members
                members ^= first
                yield crowd, first.bit_length() - 1

    def simplest(self, holds: Callable[[Values], object]) -> Values | None:
        """The simplest of a few sightings, with each of its values in turn made simpler still."""
        names, first = self._normal.free, islice(self._members(), budgets.CROWD_COMPARED)
        found = [(point, crowd, k) for crowd, k in first if (point := crowd.point(k, names))]
        found.sort(key=lambda one: complexity(one[0]))
        if not (best := next((one for one in found[: budgets.CROWD_OFFERS] if holds(one[0])), None)):
            return None
        point, crowd, member = best
        for name in sorted(names) if complexity(point) > 2 * len(names) else ():
            for value in crowd.choices(name)[: budgets.CROWD_ROUNDINGS]:
                if value is point[name]:
                    break
                changed = crowd.solved(member, {**point, name: value})
                if changed and complexity(changed) < complexity(point) and holds(changed):
                    point = changed
                    break
        return point


@lru_cache(maxsize=4096)
def _is_bound(part: Node) -> bool:
    return part.op in RELATIONS and {part.args[0].op, part.args[1].op} == {"sym", "num"}
