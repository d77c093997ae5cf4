"""The solutions of n equations in n unknowns, each enclosed and shown unique by Krawczyk's test."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from fractions import Fraction

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.balls import fraction
from symverify._kernel.enclosures.intervals import Interval, ranges_of
from symverify._kernel.library import arb, arb_mat
from symverify._kernel.logic.formulas import between
from symverify._kernel.solutions.taylor_field import BallField, Lost, column, identity, inverse
from symverify._language.tree import Node, conj, num, sym

Box = list[arb]
_FINEST = Fraction(1, 10**16)


@dataclass(frozen=True)
class Root:
    """A solution in `tight`, which is the only one in `alone`."""

    tight: Box
    alone: Box


Cuts = Mapping[str, int]  # for a part of a box, named by the halves that lead to it: the side that is halved


def halves(box: Box, side: int) -> list[Box]:
    ends = (box[side].lower(), box[side].upper())
    return [[*box[:side], end.union(box[side].mid()), *box[side + 1 :]] for end in ends]


def is_exhausted(whole: Box, cuts: Cuts, remains: Callable[[Box], Box | None]) -> bool:
    """Nothing remains of the parts that the cuts leave whole."""
    pending = [("", whole)]
    while pending:
        path, box = pending.pop()
        if (rest := remains(box)) is not None:
            if path not in cuts:
                return False
            pending += zip((f"{path}0", f"{path}1"), halves(rest, cuts[path]), strict=True)
    return True


def contains(outer: Box, inner: Box) -> bool:
    return all(a.contains(b) for a, b in zip(outer, inner, strict=True))


def krawczyk(values: Sequence[arb], slopes: arb_mat, spread: arb_mat) -> arb_mat:
    """It holds the offset of each zero within `spread` of a point; if it lies inside, there is just one.

    The values are those at the point, and the slopes those all over the box. Raises Lost.
    """
    back = inverse(slopes.mid()).mid()
    offset = (identity(len(values)) - back * slopes) * spread - back * column(values)
    if not all(x.is_finite() for x in offset.entries()):
        raise Lost
    return offset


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
        return ranges_of((*zip(self.unknowns, box, strict=True), *self.parameters.items()))

    def values(self, box: Box) -> Box:
        """Raises Lost unless the equations are analytic on the box."""
        return self._field.rates([*box, *self.parameters.values()])[: len(box)]

    def _slopes(self, box: Box) -> arb_mat:
        rows = self._field.jacobian([*box, *self.parameters.values()]).tolist()
        return arb_mat([row[: len(box)] for row in rows[: len(box)]])

    def image(self, box: Box) -> Box:
        """It holds every solution in the box. Raises Lost."""
        centre = [x.mid() for x in box]
        spread = column([x - middle for x, middle in zip(box, centre, strict=True)])
        return (column(centre) + krawczyk(self.values(centre), self._slopes(box), spread)).entries()

    def has_one_solution(self, box: Box) -> bool:
        try:
            return all(x.contains_interior(y) for x, y in zip(box, self.image(box), strict=True))
        except Lost:
            return False


def within(names: Sequence[str], box: Box, *, outwards: bool) -> Node:
    """A box with short rational corners that contains the given one, or lies in it."""
    sides = []
    for name, ball in zip(names, box, strict=True):
        low, high = fraction(ball.lower()), fraction(ball.upper())
        step = Fraction(1)
        while step > (high - low) / 8 and (step > _FINEST or not outwards):
            step /= 10
        low, high = (low // step + (not outwards)) * step, (high // step + outwards) * step
        sides.append(between(num(low), sym(name), num(high)))
    return conj(*sides)
