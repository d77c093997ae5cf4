"""The solutions of n equations in n unknowns, each enclosed and shown unique by Krawczyk's test."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from symverify._kernel.algebra.polynomials import ANY, MASKS, NEGATIVE, NULL, POSITIVE
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.balls import fraction, rational
from symverify._kernel.enclosures.intervals import LINE, Interval, span, surely
from symverify._kernel.library import arb, arb_mat
from symverify._kernel.logic.formulas import between, defined, normal_form
from symverify._kernel.solutions.taylor_field import BallField, Lost, column, identity, inverse, widened
from symverify._language.tree import RELATIONS, Node, conj, conjuncts, num, sym

Box = list[arb]
RADII = tuple(Fraction(1, 10**k) for k in (1, 2, 3, 4, 6, 9, 13))
_TIGHT = Fraction(1, 10**24)
_NEWTON_STEPS = 12
_BISECTIONS, _COARSE_BISECTIONS = 30, 4
_FAR = 2**20


@dataclass(frozen=True)
class Root:
    """A solution in `tight`, which is the only one in `alone`."""

    tight: Box
    alone: Box


def around(centre: Sequence[arb], radius: Fraction) -> Box:
    return [widened(x.mid(), arb(rational(radius)) * (abs(x.mid()) + 0.01).mid()) for x in centre]


def contains(outer: Box, inner: Box) -> bool:
    return all(a.contains(b) for a, b in zip(outer, inner, strict=True))


class Equations:
    """Whatever it finds holds for each value of the parameters in their balls."""

    def __init__(self, zeros: Sequence[Node], unknowns: Sequence[str], parameters: Mapping[str, arb]) -> None:
        self.unknowns, self.parameters = tuple(unknowns), parameters
        self._field = BallField(Flow((*unknowns, *parameters), (*zeros, *map(sym, parameters))))

    def given(self, parameters: Mapping[str, arb]) -> Equations:
        """With other balls for some of the parameters."""
        other = copy(self)
        other.parameters = {**self.parameters, **parameters}
        return other

    def intervals(self, box: Box) -> dict[str, Interval]:
        balls = {**dict(zip(self.unknowns, box, strict=True)), **self.parameters}
        return {name: Interval(ball.lower(), ball.upper()) for name, ball in balls.items()}

    def values(self, box: Box) -> Box:
        """Raises Lost unless the equations are analytic on the box."""
        return self._field.rates([*box, *self.parameters.values()])[: len(box)]

    def _slopes(self, box: Box) -> arb_mat:
        rows = self._field.jacobian([*box, *self.parameters.values()]).tolist()
        return arb_mat([row[: len(box)] for row in rows[: len(box)]])

    def image(self, box: Box) -> Box:
        """Krawczyk's operator: it holds every solution in the box. Raises Lost."""
        centre, slopes = [x.mid() for x in box], self._slopes(box)
        back = inverse(slopes.mid()).mid()
        spread = column([x - middle for x, middle in zip(box, centre, strict=True)])
        image = (
            column(centre)
            - back * column(self.values(centre))
            + (identity(len(box)) - back * slopes) * spread
        )
        if not all(x.is_finite() for x in image.entries()):
            raise Lost
        return image.entries()

    def has_one_solution(self, box: Box) -> bool:
        try:
            return all(x.contains_interior(y) for x, y in zip(box, self.image(box), strict=True))
        except Lost:
            return False

    def root_near(self, guess: Sequence[arb]) -> Root | None:
        point = list(guess)
        try:
            for _ in range(_NEWTON_STEPS):
                point = self.image([x.mid() for x in point])
            small = around(point, _TIGHT)
            if not self.has_one_solution(small):
                return None
            boxes = (around(point, radius) for radius in RADII)
            return Root(self.image(small), next(filter(self.has_one_solution, boxes), small))
        except Lost:
            return None


def within(names: Sequence[str], box: Box, *, outwards: bool) -> Node:
    """A box with short rational corners that contains the given one, or lies in it."""
    sides = []
    for name, ball in zip(names, box, strict=True):
        low, high = fraction(ball.lower()), fraction(ball.upper())
        step = Fraction(1)
        while step > (high - low) / 8 and (step > RADII[-1] / 10**3 or not outwards):
            step /= 10
        low, high = (low // step + (not outwards)) * step, (high // step + outwards) * step
        sides.append(between(num(low), sym(name), num(high)))
    return conj(*sides)


def truth_on(formula: Node, box: Mapping[str, Interval]) -> bool | None:
    """True if the formula is true on all of the box, False if it is nowhere there."""
    done: dict[Node, Interval] = {}

    def visit(node: Node) -> bool | None:
        if node.op in ("and", "true", "or", "false"):
            decisive, found = node.op in ("or", "false"), set(map(visit, node.args))
            return decisive if decisive in found else None if None in found else not decisive
        if node.op not in RELATIONS or not node.free <= box.keys():
            return None
        left, right = node.args
        gap = span(left - right, box, done)
        signs = NULL if left is right else {1: POSITIVE, -1: NEGATIVE, 0: ANY}[gap.sign]
        if not signs & MASKS[node.op]:
            return False
        return (not signs & ~MASKS[node.op] and surely(defined(node), box)) or None

    return visit(normal_form(formula, set(formula.free)))


def bounding_box(formula: Node, names: Sequence[str]) -> Box | None:
    """One that holds all points where the formula is true, from its conjuncts in one name each."""
    box = []
    for name in names:
        own = conj(*(part for part in conjuncts(formula) if part.free == {name}))
        ends = [_end(own, name, side, {}, _BISECTIONS) for side in (-1, 1)]
        if ends[0] is None or ends[1] is None:
            return None
        box.append(ends[0].union(ends[1]))
    return box


def coarse_box(formula: Node, names: Sequence[str], parameters: Mapping[str, arb]) -> Box | None:
    """As `bounding_box`, but from the whole formula: the bounds of one name may give those of the next."""
    ranges = {name: Interval(ball.lower(), ball.upper()) for name, ball in parameters.items()}
    ranges |= dict.fromkeys(names, LINE)
    for _, name in product(names, names):
        low, high = ranges[name].low, ranges[name].high
        ends = [
            end if end.is_finite() else _end(formula, name, side, ranges, _COARSE_BISECTIONS)
            for end, side in ((low, -1), (high, 1))
        ]
        ranges[name] = Interval(low if ends[0] is None else ends[0], high if ends[1] is None else ends[1])
    box = [ranges[name].low.union(ranges[name].high) for name in names]
    return box if all(side.is_finite() for side in box) else None


def _end(formula: Node, name: str, side: int, others: Mapping[str, Interval], bisections: int) -> arb | None:
    def excluded(end: arb) -> bool:
        ray = Interval(end, LINE.high) if side > 0 else Interval(LINE.low, end)
        return truth_on(formula, {**others, name: ray}) is False

    near, far = arb(-side * _FAR), arb(side * _FAR)
    if not excluded(far):
        return None
    for _ in range(bisections + _FAR.bit_length()):
        middle = ((near + far) / 2).mid()
        near, far = (near, middle) if excluded(middle) else (middle, far)
    return far
