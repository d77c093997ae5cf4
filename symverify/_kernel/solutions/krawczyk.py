"""The solutions of n equations in n unknowns, each enclosed and shown unique by Krawczyk's test."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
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


class Equations(BallField):
    def __init__(self, zeros: Sequence[Node], unknowns: Sequence[str], parameters: Mapping[str, arb]) -> None:
        super().__init__(Flow(tuple(unknowns), tuple(zeros)), parameters)
        self._unknowns, self._parameters = unknowns, parameters

    def intervals(self, box: Box) -> dict[str, Interval]:
        return ranges_of((*zip(self._unknowns, box, strict=True), *self._parameters.items()))

    def image(self, box: Box) -> Box:
        """It holds every solution in the box."""
        centre = [x.mid() for x in box]
        spread = column([x - middle for x, middle in zip(box, centre, strict=True)])
        return (column(centre) + krawczyk(self.rates(centre), self.jacobian(box), spread)).entries()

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
