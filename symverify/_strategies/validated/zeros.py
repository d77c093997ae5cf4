"""Finds the solutions of a square system, and a cover of the rest of its region."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import product

from flint import arb, ctx

from symverify._context import Context
from symverify._guesses.simulation import compiled, critical_points, equilibria
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.algebra.terms import Terms
from symverify._kernel.enclosures.balls import enclose, rational
from symverify._kernel.enclosures.covers import Cut, Piece, is_box_exhausted
from symverify._kernel.enclosures.intervals import Interval, surely
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.solutions.isolation import Cover, Cutoff, Isolation, cut_off, is_beyond
from symverify._kernel.solutions.krawczyk import Box, Root, contains
from symverify._kernel.solutions.taylor_field import Lost, widened
from symverify._kernel.verdicts.facts import Fact
from symverify._kernel.verdicts.judge import Example, Impossible
from symverify._language.tree import TRUE, ZERO, Node, compare, conj, conjuncts, sym
from symverify._strategies import budgets
from symverify._theorems.structure.equilibria import Equilibria
from symverify._theorems.validated.rest_points import (
    Zeros,
    all_zeros,
    enclosed_equilibria,
    enclosed_zeros,
    rests_in,
)


class RootSearch:
    """It works at the caller's precision."""

    def __init__(self, context: Context, system: Isolation) -> None:
        self._context, self._system = context, system
        self._boxes: list[tuple[Box, Box]] = []
        self._roots: list[Root] = []

    def found_from(self, starts: Iterable[Sequence[arb]]) -> Fact[Zeros]:
        """Those that Newton's method leads to, after the earlier ones."""
        for start in starts:
            self._include(start)
        if (found := enclosed_zeros(self._context, self._system, tuple(self._boxes))) is None:
            raise Lost  # an unspecified function has no enclosure
        return found

    def all_found(self) -> Fact[Zeros] | None:
        system, names = self._system, self._system.unknowns
        if (ends := _own_ends(system.selection, names)) is not None:
            return self._by_cover(TRUE, ends) or self._by_prover()
        # The prover is slow with transcendental equations, whose ranges often bound the solutions.
        if is_transcendental((*system.reduced, *system.tests), names) and (
            fact := self._by_cover(TRUE, _coarse_ends(system))
        ):
            return fact
        if (fact := self._by_prover()) or (bounds := self._implied_bounds()) is None:
            return fact
        return self._by_cover(bounds, _own_ends(conj(system.selection, bounds), names) or [])

    def _include(self, guess: Sequence[arb]) -> bool:
        """Whether the guess leads to a new root."""
        equations, point = self._system.equations, list(guess)
        with suppress(Lost):
            for _ in range(budgets.NEWTON_STEPS):
                point = equations.image([x.mid() for x in point])
            if equations.has_one_solution(small := around(point, budgets.ROOT_RADIUS)):
                tight = equations.image(small)
                if not any(contains(box, tight) for box in self._system.known_boxes(self._roots)):
                    boxes = (around(point, radius) for radius in budgets.RADII_OF_UNIQUENESS)
                    large = next(filter(equations.has_one_solution, boxes), small)
                    self._boxes.append((small, large))
                    self._roots.append(Root(tight, large))
                    return True
        return False

    def _by_prover(self) -> Fact[Zeros] | None:
        for _ in range(budgets.ROOTS_FROM_THE_PROVER):
            answer = self._context.ask(self._system.elsewhere(self._roots), True)
            if not isinstance(answer, Example):
                return all_zeros(self._context, self.found_from(()), None) if answer is not None else None
            if not self._include([enclose(answer.point.get(x, ZERO), {}) for x in self._system.unknowns]):
                break
        return None

    def _implied_bounds(self) -> Node | None:
        def follows(goal: Node) -> bool:
            return isinstance(self._context.ask(conj(self._system.formula, untrue(goal)), False), Impossible)

        bounds = []
        for name, side in product(self._system.unknowns, (1, -1)):
            goals = (compare(side * sym(name), "<=", bound) for bound in budgets.BOUNDS_OF_ROOTS)
            if (goal := next(filter(follows, goals), None)) is None:
                return None
            bounds.append(goal)
        return conj(*bounds)

    def _by_cover(self, bounds: Node, ends: Sequence[Cutoff]) -> Fact[Zeros] | None:
        if (whole := self._system.box_within(bounds, ends)) is None:
            return None

        def remains(box: Box) -> Box | None:
            self._context.tick()
            rest = self._system.narrowed(box, self._roots)
            is_new = rest and self._is_promising(rest) and self._include(rest)
            return self._system.narrowed(box, self._roots) if is_new else rest

        cover = Cover(bounds, ends, partial(_cut, whole))
        covered = is_box_exhausted(whole, remains, cover.cutter)
        return all_zeros(self._context, self.found_from(()), cover) if covered else None

    def _is_promising(self, box: Box) -> bool:
        with suppress(Lost):
            pairs = zip(box, self._system.equations.image(box), strict=True)
            return all(new.rad() < old.rad() for old, new in pairs)
        return False


def enclosed_rests(
    context: Context, region: Node, guesses: Sequence[Sequence[Fraction]], exhaustive: bool
) -> Fact[Equilibria] | None:
    flow = context.flow
    if all(node.free <= set(flow.variables) for node in (*flow.field, region)):
        with ctx.workprec(budgets.BITS_OF_ROOTS), suppress(Lost, ZeroDivisionError, Undefined, Unsettled):
            search = RootSearch(context, rests_in(flow, region))
            search.found_from([arb(rational(value)) for value in guess] for guess in guesses)
            found = search.all_found() if exhaustive else None
            return enclosed_equilibria(context, region, found or search.found_from(()))
    return None


def around(centre: Sequence[arb], radius: Fraction) -> Box:
    return [widened(x.mid(), arb(rational(radius)) * (abs(x.mid()) + 0.01).mid()) for x in centre]


def is_transcendental(functions: Sequence[Node], names: Sequence[str]) -> bool:
    """Or at any rate not rational."""
    return len(Terms(names, *functions).moving) > len(names)


def starts_of(system: Isolation) -> list[Box]:
    """For Newton's method: the middle of a bounded region, else what it finds from many starts."""
    if (box := bounding_box(system.selection, system.unknowns)) is not None:
        return [box]
    try:
        rates = compiled((*system.reduced, *system.tests), (*system.unknowns, *system.parameters))
    except (Undefined, Unsettled):
        return []
    fixed = [float(ball) for ball in system.parameters.values()]
    varied = system.unknowns[len(system.zeros) :]
    near = list(map(float, bounding_box(system.selection, varied) or ()))
    search = partial(critical_points, tests=len(varied), near=near) if varied else equilibria
    points = search(lambda state: rates([*state, *fixed]), len(system.unknowns))[: budgets.STARTS_OF_NEWTON]
    guesses = (list(map(arb, point)) for point in points)
    # One on the region's edge could never be judged; the cover finds it if it belongs.
    return [guess for guess in guesses if surely(system.selection, system.equations.intervals(guess))]


def bounding_box(formula: Node, names: Sequence[str]) -> Box | None:
    if (ends := _own_ends(formula, names)) is None:
        return None
    return [low.value.union(high.value) for low, high in zip(ends[::2], ends[1::2], strict=True)]


def _own_ends(formula: Node, names: Sequence[str]) -> list[Cutoff] | None:
    """From the conjuncts in one name each."""
    ends = []
    for name, side in product(names, (-1, 1)):
        own = conj(*(part for part in conjuncts(formula) if part.free == {name}))
        if (end := _end(own, {}, name, side, budgets.BISECTIONS_OF_AN_END[0])) is None:
            return None
        ends.append(end)
    return ends


def _coarse_ends(system: Isolation) -> list[Cutoff]:
    """From all the conditions."""
    ranges = system.widest_ranges()
    ends: dict[tuple[str, int], Cutoff] = {}
    for _, name, side in product(system.unknowns, system.unknowns, (-1, 1)):
        if (name, side) not in ends and (
            end := _end(system.region, ranges, name, side, budgets.BISECTIONS_OF_AN_END[1])
        ):
            ends[name, side], ranges[name] = end, cut_off(ranges[name], end)
    return list(ends.values())


def _end(
    formula: Node, ranges: Mapping[str, Interval], name: str, side: int, bisections: int
) -> Cutoff | None:
    near, far = arb(-side * budgets.FARTHEST_ROOT), arb(side * budgets.FARTHEST_ROOT)
    if not is_beyond(formula, ranges, Cutoff(name, side, far)):
        return None
    for _ in range(bisections + budgets.FARTHEST_ROOT.bit_length()):
        middle = ((near + far) / 2).mid()
        near, far = (
            (near, middle) if is_beyond(formula, ranges, Cutoff(name, side, middle)) else (middle, far)
        )
    return Cutoff(name, side, far)


def _cut(whole: Box, piece: Piece, count: int) -> Cut | None:
    """A side that is narrow beside its distance from zero, like a printed value's, is halved last."""
    scales = [float(side.rad()) + abs(float(side.mid())) / 100 + 1e-9 for side in whole]
    axis = max(range(len(piece)), key=lambda i: float(piece[i][1] - piece[i][0]) / scales[i])
    return (axis, arb.union(*piece[axis]).mid()) if count < budgets.CUTS_OF_A_COVER else None
