"""All the solutions of a square system in a region: found anyhow, enclosed, and shown to be all."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from symverify._kernel.algebra.terms import Terms, per_capita
from symverify._kernel.calculus.derivatives import smooth
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import arb
from symverify._kernel.logic.evident import is_positive
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.solutions.krawczyk import (
    Box,
    Equations,
    Root,
    bounding_box,
    coarse_box,
    contains,
    truth_on,
    within,
)
from symverify._kernel.solutions.taylor_field import Lost
from symverify._kernel.verdicts.facts import Setting
from symverify._kernel.verdicts.judge import Example, Impossible
from symverify._language.tree import ZERO, Node, compare, conj, conjuncts, disj, negate, size, sym

_MOST_BOXES = 1500
_MOST_ROOTS = 8
_NARROWINGS = 4
_LARGEST_TEST = 1500  # the prover is spared a longer one
_BOUNDS = (2, 30, 1000)


class Isolation:
    """The solutions of `zeros` and `tests` in the region. A test counts as zero where it is not analytic.

    For each test, one of the last unknowns is a parameter of the other equations.
    """

    def __init__(
        self,
        setting: Setting,
        zeros: Sequence[Node],
        tests: Sequence[Node],
        unknowns: Sequence[str],
        region: Node,
        parameters: Mapping[str, arb],
    ) -> None:
        for x in (
            x for x in unknowns if is_positive(sym(x), conjuncts(region))
        ):  # zeros on the axes are none
            zeros = [per_capita(zero, x) or zero for zero in zeros]
        self._setting, self.zeros = setting, (*zeros, *tests)
        self.equations = Equations(self.zeros, unknowns, parameters)
        self._region = conj(region, *(compare(zero, "=") for zero in zeros))
        self.selection = region
        state, varied = unknowns[: len(zeros)], dict.fromkeys(unknowns[len(zeros) :], arb(0))
        self.branch = Equations(zeros, state, {**varied, **parameters}) if tests else None
        tests = [*tests[:1], *(test for test in tests[1:] if size(test) <= _LARGEST_TEST)]
        rough = untrue(conj(*(smooth(zero, unknowns) for zero in (*zeros, *tests[1:]))))
        self._formula = conj(
            self._region,
            *(disj(compare(test, "="), rough) for test in tests),
            within(list(parameters), list(parameters.values()), outwards=True),
        )
        self.roots: list[Root] = []

    def selects(self, root: Root) -> bool | None:
        return truth_on(self.selection, self.equations.intervals(root.tight))

    def include(self, guess: Sequence[arb]) -> bool:
        """Whether the guess leads to a new root."""
        root = self.equations.root_near(guess)
        if root is None or any(contains(old.alone, root.tight) for old in self.roots):
            return False
        self.roots.append(root)
        return True

    def complete(self) -> bool:
        """Extends `roots`; True if the region surely holds no other solution."""
        names = self.equations.unknowns
        box = bounding_box(self.selection, names)
        if box is not None:
            return self._subdivide(box) or self._ask()
        # The prover is slow with transcendental equations, whose ranges often bound the solutions.
        if is_transcendental(self.zeros, names):
            box = coarse_box(self._region, names, self.equations.parameters)
            if box is not None and self._subdivide(box):
                return True
        return self._ask() or ((box := self._implied_box()) is not None and self._subdivide(box))

    def _ask(self) -> bool:
        names = self.equations.unknowns
        for _ in range(_MOST_ROOTS):
            elsewhere = (negate(within(names, root.alone, outwards=False)) for root in self.roots)
            answer = self._setting.ask(formula := conj(self._formula, *elsewhere), True)
            if not isinstance(answer, Example):
                return isinstance(answer, Impossible) and answer.formula is formula
            if not self.include([enclose(answer.point.get(name, ZERO), {}) for name in names]):
                break
        return False

    def _implies(self, goal: Node) -> bool:
        answer = self._setting.ask(formula := conj(self._formula, untrue(goal)), False)
        return isinstance(answer, Impossible) and answer.formula is formula

    def _implied_box(self) -> Box | None:
        """Bounds that follow from the equations."""
        bounds = []
        for name in self.equations.unknowns:
            for side in (1, -1):
                goals = (compare(side * sym(name), "<=", bound) for bound in (0, *_BOUNDS))
                goal = next((g for g in goals if self._implies(g)), None)
                if goal is None:
                    return None
                bounds.append(goal)
        return bounding_box(conj(self.selection, *bounds), self.equations.unknowns)

    def _subdivide(self, whole: Box) -> bool:
        pending = [whole]
        for _ in range(_MOST_BOXES):
            if not pending:
                return True
            self._setting.tick()
            pending += self._remains(pending.pop(), whole)
        return False

    def _remains(self, box: Box, whole: Box) -> Iterator[Box]:
        """Smaller boxes that hold every solution in this one that is not yet known."""
        if self._is_settled(box) or not (box := self._along_branch(box)):
            return
        try:
            if not all(value.contains(0) for value in self.equations.values(box)):
                return
            pairs = list(zip(box, self.equations.image(box), strict=True))
            if not all(old.overlaps(new) for old, new in pairs):
                return
            if all(new.rad() < old.rad() for old, new in pairs):
                self.include(box)
            box = [old.intersection(new) for old, new in pairs]
        except Lost:
            pass
        if not self._is_settled(box):
            k = max(range(len(box)), key=lambda i: float(box[i].rad()) / _scale(whole[i]))
            for end in (box[k].lower(), box[k].upper()):
                yield [*box[:k], end.union(box[k].mid()), *box[k + 1 :]]

    def _along_branch(self, box: Box) -> Box:
        """Narrowed without the test, whose enclosures are wide; empty if it holds no solution."""
        if self.branch is None:
            return box
        count = len(self.branch.unknowns)
        state, values = box[:count], box[count:]
        branch = self.branch.given(dict(zip(self.equations.unknowns[count:], values, strict=True)))
        with suppress(Lost):
            for _ in range(_NARROWINGS):
                pairs = list(zip(state, branch.image(state), strict=True))
                if not all(old.overlaps(new) for old, new in pairs):
                    return []
                state = [old.intersection(new) for old, new in pairs]
                if not any(2 * new.rad() < old.rad() for old, new in pairs):
                    break
        return [*state, *values]

    def _is_settled(self, box: Box) -> bool:
        known = any(contains(root.alone, box) for root in self.roots)
        return known or truth_on(self._region, self.equations.intervals(box)) is False


def is_transcendental(functions: Sequence[Node], names: Sequence[str]) -> bool:
    """Or at any rate not rational."""
    return len(Terms(names, *functions).moving) > len(names)


def _scale(side: arb) -> float:
    """A side that is narrow beside its distance from zero, like a printed value's, is split last."""
    return float(side.rad()) + abs(float(side.mid())) / 100 + 1e-9
