"""Where a claim fails, on a plane of values through its counterexample."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from symverify._crosscheck.portrait import Portrait
from symverify._document.claims import Claim
from symverify._language.definitions import inline
from symverify._language.tree import INEQUALITIES, TRUE, Node, conj, conjuncts, negate
from symverify._reports.figures import canvas as c
from symverify._reports.wording import Voice
from symverify._results import Decision

_COARSE, _FINE = 14, 150
_MOST_NAMES = 6
_LEAST_SHARE = 0.03  # of the plane, on each side of the border
_OUTSIDE, _GOOD, _BAD = 0, 1, 2
_ONLY_CONDITIONS = {"assume", "iff", "expect", "correction"}


@dataclass(frozen=True)
class _Plane:
    portrait: Portrait
    centre: Mapping[str, float]
    admitted: Node
    good: Node

    def side(self, name: str, steps: int) -> Any:
        here = self.centre[name]
        reach = 3 * abs(here) or 2.0
        values = np.linspace(-reach, reach, 2 * steps)
        inside = values[self._cells({name: values}, bounds_only=True) != _OUTSIDE]
        low, high = min([here, *inside]), max([here, *inside])
        margin = (high - low) / steps or reach
        return np.linspace(low - margin, high + margin, steps)

    def cells(self, names: Sequence[str], steps: int) -> tuple[Any, Any, Any]:
        sides = [self.side(name, steps) for name in names]
        xs, ys = sides if len(names) == 2 else (sides[0], np.array([-1.0, 1.0]))
        return xs, ys, self._cells(dict(zip(names, np.meshgrid(xs, ys), strict=False)))

    def _cells(self, grids: Mapping[str, Any], bounds_only: bool = False) -> Any:
        bounds = conj(*(part for part in conjuncts(self.admitted) if part.free == grids.keys()))
        formulas = (bounds if bounds_only else self.admitted, self.good, negate(self.good))
        admitted, good, bad = map(self.portrait.predicate, formulas)
        cells = np.full(next(iter(grids.values())).shape, _OUTSIDE)
        for index in np.ndindex(cells.shape):
            self.portrait.values = {**self.centre, **{n: float(grid[index]) for n, grid in grids.items()}}
            if admitted(()):
                cells[index] = _GOOD if bounds_only or good(()) else _BAD if bad(()) else _OUTSIDE
        return cells


def failure_region(
    claim: Claim, decision: Decision, repaired: Claim | None, voice: Voice
) -> tuple[bytes, str] | None:
    point = decision.counterexample
    if not point or claim.kind == "transform" or not (border := _border(claim, repaired)):
        return None
    good, exact = inline(border[0], claim.scope.definitions), border[1]
    portrait = Portrait(claim, point)
    centre = portrait.values | {
        n: x for n, value in point.items() if (x := portrait.value(value)) is not None
    }
    conditions = (
        *claim.scope.symbols.values(),
        *claim.scope.assumptions,
        claim.model.domain if claim.model else TRUE,
    )
    # Where its premise fails, an implication says nothing.
    premise = good.args[0] if good.op == "implies" and exact else TRUE
    parts = (inline(part, claim.scope.definitions) for part in conjuncts(conj(*conditions, premise)))
    plane = _Plane(portrait, centre, conj(*(part for part in parts if part.free <= centre.keys())), good)
    tied = frozenset().union(claim.fixed, *(value.free for value in claim.fixed.values()))
    names = [name for name in point if name in good.free - tied and name in centre][:_MOST_NAMES]
    choices = list(combinations(names, min(2, len(names)))) if names else []
    shares = [_balance(plane.cells(choice, _COARSE)[2]) for choice in choices]
    if max(shares, default=0) < _LEAST_SHARE:
        return None
    return _drawn(plane, choices[shares.index(max(shares))], exact, voice)


def _border(claim: Claim, repaired: Claim | None) -> tuple[Node, bool] | None:
    """A formula under which the claim holds, and whether the claim fails wherever that does."""
    if claim.kind == "formula" and claim.iff is None and "at" not in claim.body:
        holds = claim.body["holds"]
        if (holds.args[1] if holds.op == "implies" else holds).ops.intersection(INEQUALITIES):
            return holds, True
    if repaired is None:
        return None
    keys = {*claim.written, *repaired.written} - _ONLY_CONDITIONS
    before, after = (set(conjuncts(conj(*version.scope.assumptions))) for version in (claim, repaired))
    if any(claim.written.get(key) != repaired.written.get(key) for key in keys) or not before <= after:
        return None
    if before == after:
        return Node("iff", (claim.iff or TRUE, repaired.iff or TRUE)), True
    added = conj(*(part for part in conjuncts(conj(*repaired.scope.assumptions)) if part not in before))
    return (added, False) if claim.iff is repaired.iff else None


def _balance(cells: Any) -> float:
    return float(min((cells == _GOOD).mean(), (cells == _BAD).mean()))


def _drawn(plane: _Plane, names: Sequence[str], exact: bool, voice: Voice) -> tuple[bytes, str]:
    xs, ys, cells = plane.cells(names, _FINE)
    bad = (c.PALE_RED, "legend: fails") if exact else (c.PALE_GREY, "legend: excluded")
    with c.canvas(3.6 if len(names) == 2 else 1.4) as figure:
        axes = figure.subplots()
        for kind, (colour, key) in ((_GOOD, (c.PALE_BLUE, "legend: holds")), (_BAD, bad)):
            axes.contourf(xs, ys, cells == kind, [0.5, 1.5], colors=[colour])
            axes.fill([], [], color=colour, label=voice.words(key))
        here = [*(plane.centre[name] for name in names), 0.0]
        axes.plot(here[0], here[1], "kX", markersize=8, label=voice.words("legend: counterexample"))
        axes.set_xlabel(c.label(names[0]))
        if len(names) == 2:
            axes.set_ylabel(c.label(names[1]))
        else:
            axes.set_yticks([])
        return c.png(figure), voice.words("caption: failure" if exact else "caption: hypothesis")
