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
from symverify._kernel.enclosures.covers import Cut, Piece, box_of, is_exhausted
from symverify._kernel.enclosures.intervals import LINE, Interval, nowhere, ranges_of, surely
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.solutions.isolation import Cover, Isolation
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

Ends = dict[tuple[int, int], arb]  # by axis and side: no solution lies beyond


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
        return self._by_cover(bounds, _own_ends(conj(system.selection, bounds), names))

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

    def _by_cover(self, bounds: Node, ends: Ends | None) -> Fact[Zeros] | None:
        def remains(piece: Piece) -> Piece | None:
            self._context.tick()
            rest = self._system.remains(piece, bounds, self._roots)
            is_new = rest and self._is_promising(box := box_of(rest)) and self._include(box)
            return self._system.remains(piece, bounds, self._roots) if is_new else rest

        if ends is None:
            return None
        cover = Cover(bounds, partial(_cut, ends))
        covered = is_exhausted((LINE,) * len(self._system.unknowns), remains, cover.cutter)
        return all_zeros(self._context, self.found_from(()), cover) if covered else None

    def _is_promising(self, box: Box) -> bool:
        with suppress(Lost):  # as it is on an unbounded box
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
    return None if (ends := _own_ends(formula, names)) is None else _between(ends)


def _between(ends: Ends) -> Box:
    return [ends[axis, -1].union(ends[axis, 1]) for axis in range(len(ends) // 2)]


def _own_ends(formula: Node, names: Sequence[str]) -> Ends | None:
    """From the conjuncts in one name each."""
    ends = {}
    for (axis, name), side in product(enumerate(names), (-1, 1)):
        own = conj(*(part for part in conjuncts(formula) if part.free == {name}))
        if (end := _end(own, {}, name, side, budgets.BISECTIONS_OF_AN_END[0])) is None:
            return None
        ends[axis, side] = end
    return ends


def _coarse_ends(system: Isolation) -> Ends | None:
    """From all the conditions: the ends of one unknown may give those of the next."""
    names, bisections = system.unknowns, budgets.BISECTIONS_OF_AN_END[1]
    ranges, ends = ranges_of(system.parameters.items()) | dict.fromkeys(names, LINE), {}
    for _, (axis, x), side in product(names, enumerate(names), (-1, 1)):
        if (axis, side) not in ends and (end := _end(system.region, ranges, x, side, bisections)) is not None:
            ends[axis, side] = end
            ranges[x] = Interval(ranges[x].low, end) if side > 0 else Interval(end, ranges[x].high)
    return ends if len(ends) == 2 * len(names) else None


def _end(formula: Node, ranges: Mapping[str, Interval], name: str, side: int, bisections: int) -> arb | None:
    def is_beyond(end: arb) -> bool:
        ray = Interval(end, LINE.high) if side > 0 else Interval(LINE.low, end)
        return nowhere(formula, {**ranges, name: ray})

    near, far = arb(-side * budgets.FARTHEST_ROOT), arb(side * budgets.FARTHEST_ROOT)
    if not is_beyond(far):
        return None
    for _ in range(bisections + budgets.FARTHEST_ROOT.bit_length()):
        middle = ((near + far) / 2).mid()
        near, far = (near, middle) if is_beyond(middle) else (middle, far)
    return far


def _cut(ends: Ends, piece: Piece, count: int) -> Cut | None:
    """First at the ends. A side that is narrow beside its distance from zero, like a printed value's, is
    halved last.
    """
    if count < len(ends):
        (axis, _), end = list(ends.items())[count]
        return axis, end
    box = box_of(piece)
    scales = [float(side.rad()) + abs(float(side.mid())) / 100 + 1e-9 for side in _between(ends)]
    axis = max(range(len(box)), key=lambda i: float(box[i].rad()) / scales[i])
    return (axis, box[axis].mid()) if count < len(ends) + budgets.CUTS_OF_A_COVER else None
