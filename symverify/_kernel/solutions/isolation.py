"""All the solutions of a square system in a region: what it takes to check a list of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from symverify._kernel import budgets
from symverify._kernel.algebra.terms import per_capita
from symverify._kernel.calculus.derivatives import smooth
from symverify._kernel.enclosures.covers import Cutter, Piece, box_of, is_exhausted, piece_of
from symverify._kernel.enclosures.intervals import LINE, Interval, nowhere, ranges_of, truth_on
from symverify._kernel.library import arb
from symverify._kernel.logic.evident import is_positive
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.solutions.krawczyk import Box, Equations, Root, contains, within
from symverify._kernel.solutions.taylor_field import Lost
from symverify._kernel.verdicts.facts import Setting
from symverify._kernel.verdicts.judge import Impossible
from symverify._language.tree import TRUE, Node, compare, conj, conjuncts, disj, negate, size, sym


class Cover(NamedTuple):
    """Bounds that the prover shows, and a way to cut up the whole space."""

    bounds: Node
    cutter: Cutter


@dataclass(frozen=True)
class Isolation:
    """The solutions of `zeros` and `tests` in the selection, but for those in the `spared` boxes.

    A test counts as zero where it is not analytic. For each test, one of the last unknowns is a parameter of
    the other equations.
    """

    zeros: tuple[Node, ...]
    tests: tuple[Node, ...]
    unknowns: tuple[str, ...]
    selection: Node
    parameters: Mapping[str, arb]
    spared: tuple[Box, ...] = ()

    @cached_property
    def reduced(self) -> tuple[Node, ...]:
        """The zeros without the factors that are positive unknowns."""
        zeros = self.zeros
        for x in (x for x in self.unknowns if is_positive(sym(x), conjuncts(self.selection))):
            zeros = tuple(per_capita(zero, x) or zero for zero in zeros)
        return zeros

    @cached_property
    def equations(self) -> Equations:
        return Equations((*self.reduced, *self.tests), self.unknowns, self.parameters)

    @cached_property
    def region(self) -> Node:
        return conj(self.selection, *(compare(zero, "=") for zero in self.reduced))

    @cached_property
    def formula(self) -> Node:
        """True at every solution."""
        tests = [*self.tests[:1], *(test for test in self.tests[1:] if size(test) <= budgets.LARGEST_TEST)]
        rough = untrue(conj(*(smooth(zero, self.unknowns) for zero in (*self.reduced, *tests[1:]))))
        return conj(
            self.region,
            *(disj(compare(test, "="), rough) for test in tests),
            within(list(self.parameters), list(self.parameters.values()), outwards=True),
        )

    def selects(self, root: Root) -> bool | None:
        return truth_on(self.selection, self.equations.intervals(root.tight))

    def known_boxes(self, roots: Sequence[Root]) -> list[Box]:
        return [*self.spared, *(root.alone for root in roots)]

    def elsewhere(self, roots: Sequence[Root]) -> Node:
        """True at every other solution."""
        boxes = (within(self.unknowns, box, outwards=False) for box in self.known_boxes(roots))
        return conj(self.formula, *map(negate, boxes))

    def are_all(self, setting: Setting, roots: Sequence[Root], cover: Cover | None) -> bool:
        """There is no other solution: by the cover, or else by the prover."""
        if cover is None:
            return _is_impossible(setting, self.elsewhere(roots), True)

        def remains(piece: Piece) -> Piece | None:
            setting.tick()
            return self.remains(piece, cover.bounds, roots)

        doubts = (conj(self.formula, untrue(bound)) for bound in conjuncts(cover.bounds) if bound is not TRUE)
        are_bounds = all(_is_impossible(setting, doubt, False) for doubt in doubts)
        return are_bounds and is_exhausted((LINE,) * len(self.unknowns), remains, cover.cutter)

    def remains(self, piece: Piece, bounds: Node, roots: Sequence[Root]) -> Piece | None:
        """A part of the piece that holds all its other solutions within the bounds; None if it has none."""
        if all(side.is_finite() for side in box_of(piece)):
            return piece_of(box) if (box := self._narrowed(box_of(piece), roots)) else None
        sides = dict(zip(self.unknowns, map(Interval._make, piece), strict=True))
        ranges = ranges_of(self.parameters.items()) | sides
        return None if nowhere(conj(self.region, bounds), ranges) else piece

    def _narrowed(self, box: Box, roots: Sequence[Root]) -> Box | None:
        if self._is_settled(box, roots) or not (box := self._along_branch(box)):
            return None
        with suppress(Lost):
            if not all(value.contains(0) for value in self.equations.rates(box)):
                return None
            box = _common(box, self.equations.image(box))
        return None if not box or self._is_settled(box, roots) else box

    def _along_branch(self, box: Box) -> Box:
        """Narrowed without the tests, whose enclosures are wide; empty if it holds no solution."""
        if not self.tests:
            return box
        count = len(self.zeros)
        state, values = box[:count], box[count:]
        varied = dict(zip(self.unknowns[count:], values, strict=True))
        branch = Equations(self.reduced, self.unknowns[:count], {**self.parameters, **varied})
        with suppress(Lost):
            for _ in range(budgets.NARROWINGS_OF_A_BRANCH):
                wider, state = state, _common(state, branch.image(state))
                if not state:
                    return []
                if not any(2 * new.rad() < old.rad() for old, new in zip(wider, state, strict=True)):
                    break
        return [*state, *values]

    def _is_settled(self, box: Box, roots: Sequence[Root]) -> bool:
        known = any(contains(other, box) for other in self.known_boxes(roots))
        return known or nowhere(self.region, self.equations.intervals(box))


def _common(first: Box, second: Box) -> Box:
    """Empty if they do not meet."""
    pairs = list(zip(first, second, strict=True))
    return [a.intersection(b) for a, b in pairs] if all(a.overlaps(b) for a, b in pairs) else []


def _is_impossible(setting: Setting, formula: Node, main: bool) -> bool:
    answer = setting.ask(formula, main)
    return isinstance(answer, Impossible) and answer.formula is formula
