"""Encloses solutions around a guessed curve, by its defect, with Lohner's moving frame against wrapping.

Every step proves that the solutions exist, are unique and stay where the field is analytic.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import accumulate
from operator import add, mul
from typing import NamedTuple, Protocol

from symverify._kernel.algebra.constants import settle
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.enclosures.covers import Cut, Piece, is_exhausted
from symverify._kernel.library import arb, arb_mat, arb_poly, arb_series
from symverify._kernel.solutions.taylor_field import BallField, Box, Lost, column, identity, inverse, widened
from symverify._language.tree import Node


def balls_of(point: Sequence[Node]) -> list[arb]:
    """Raises Undefined or Unsettled."""
    return [enclose(settle(coordinate), {}) for coordinate in point]


class Arc(NamedTuple):
    """A step: at each share of its length, from 0 to 1, the solutions are within `widths` of the curve."""

    length: arb
    curve: Sequence[arb_poly]
    widths: Box

    def at(self, share: arb) -> list[arb]:
        return [widened(p(share), width) for p, width in zip(self.curve, self.widths, strict=True)]

    def is_covered(self, settles: Callable[[arb, arb], bool], pilot: Pilot) -> bool:
        """By ranges of shares that the test accepts."""
        return is_exhausted(((arb(0), arb(1)),), lambda part: None if settles(*part[0]) else part, pilot.cut)

    def boxes(self, count: int) -> list[list[arb]]:
        return [self.at(arb(2 * k + 1, 1) / (2 * count)) for k in range(count)]


class Pilot(Protocol):
    """It makes all the choices for one orbit, and raises Lost to give up. Whatever it chooses is sound."""

    orders: tuple[int, int]  # to which the Jacobian and the defect are expanded

    def proposals(self, field: BallField, box: Box, left: arb) -> Iterator[Arc]:
        """Guesses at the next step. The last step has the length `left`."""

    def accepts(self, guess: Arc, widths: Box, neglected: arb_mat) -> bool:
        """`widths` are those that the guess needs, and `neglected` is about what the expansions cost."""

    def frame(self, edges: arb_mat, widths: Box) -> arb_mat:
        """Axes for a parallelepiped."""

    def cut(self, piece: Piece, count: int) -> Cut | None:
        """A `Cutter` of the shares of a step."""


def _deviation_field(field: BallField, guess: Arc, low: int, high: int) -> list[arb_mat]:
    """While the deviation e from the curve P is within the widths, (e, 1)' = B(s)*(e, 1) at the share s.

    By the mean value theorem, B is the Jacobian at points of the tube, bordered by the defect f(P) - P'.
    It lies in the sum of these matrices times the powers of s, the last of which has Lagrange's remainders.
    """
    size, (length, curve, widths) = field.size, guess
    tube = [widened(p, width) for p, width in zip(curve, widths, strict=True)]
    centred = [p(arb_poly([0.5, 1])) for p in tube]  # which keeps the next balls narrow
    exact, near, anywhere = (
        [arb_series(p.coeffs(), prec=high + 1) for p in polynomials]
        for polynomials in (curve, tube, [p(arb_poly([arb(0, 0.5), 1])) for p in centred])
    )
    rates = zip(curve, field.rates_along(exact, high), field.rates_along(anywhere, high + 1), strict=True)
    defects = [arb_poly(_expansion(rate, rest, high)) * length - p.derivative() for p, rate, rest in rates]
    pairs = zip(field.slopes_along(near, low), field.slopes_along(anywhere, low + 1), strict=True)
    slopes = [[x * length for x in _expansion(slope, rest, low)] for slope, rest in pairs]
    entries = []
    for i, defect in enumerate(defects):
        entries += slopes[i * size : (i + 1) * size]
        entries.append([*(defect[k] for k in range(low)), defect.right_shift(low)(arb(0.5, 0.5))])
    border = (arb(0),) * (size + 1)
    return [arb_mat(size + 1, size + 1, term + border) for term in zip(*entries, strict=True)]


def _expansion(start: arb_series, anywhere: arb_series, order: int) -> list[arb]:
    return [*map(start.__getitem__, range(order)), anywhere[order]]


def _transition(terms: Sequence[arb_mat]) -> tuple[arb_mat, arb_mat, arb_mat]:
    """For M' = B(s)*M with M(0) = I: M(1), M(s) for all s up to 1, and the part that is only bounded.

    The recurrence of a power series holds though B may wander within its balls, since they are convex.
    Beyond the power m, its terms add up to T with (m + 1)*|T| <= C + |B|*|T|, where C comes from the earlier
    ones. I - |B|/(m + 1) has a nonnegative inverse if I - A is regular for every A that is no larger.
    """
    found, sign = [identity(terms[0].nrows())], arb(0, 1)
    for k in range(1, len(terms) + 1):
        found.append(reduce(add, map(mul, terms, reversed(found))) / k)
    sizes = [term * (sign / len(found)) for term in terms]
    latest = list(accumulate(term * sign for term in reversed(found)))
    tail = inverse(found[0] - reduce(add, sizes)) * reduce(add, map(mul, sizes, latest))
    return reduce(add, found) + tail, latest[-1] + tail, sizes[-1] + tail


class Orbit:
    """The solutions from `start` + `directions`*s, for all s with entries of size at most `radius`.

    The first column of `middle` + `frame`*`error` holds the state for s = 0, and the other columns
    hold the derivative of the state by s, for all s. Methods raise Lost.
    """

    def __init__(
        self, field: BallField, start: Box, pilot: Pilot, directions: Sequence[int] = (), radius: float = 0.0
    ) -> None:
        self.field, self.time, self._pilot = field, arb(0), pilot
        self._spread = column([1, *(arb(0, radius) for _ in directions)])
        self._first = column([1, *(0 for _ in directions)])
        self._whole = arb_mat([[x, *(int(i == j) for j in directions)] for i, x in enumerate(start)])
        self._middle, self._frame = self._whole.mid(), identity(field.size)
        self._error = self._whole - self._middle

    @property
    def box(self) -> list[arb]:
        return (self._whole * self._spread).entries()

    @property
    def centre(self) -> list[arb]:
        return (self._whole * self._first).entries()

    @property
    def derivative(self) -> arb_mat:
        return arb_mat([row[1:] for row in self._whole.tolist()])

    def run(self, until: arb) -> list[Arc]:
        return list(self.arcs(until))

    def arcs(self, until: arb) -> Iterator[Arc]:
        """Advances; the last arc ends at every time in the ball `until`."""
        while True:
            yield (arc := self._advance(left := until - self.time))
            if arc.length is left:
                return

    def _advance(self, left: arb) -> Arc:
        box, size = self.box, self.field.size
        for guess in self._pilot.proposals(self.field, box, left):
            length, curve, allowed = guess
            try:
                terms = _deviation_field(self.field, guess, *self._pilot.orders)
                end, throughout, neglected = _transition(terms)
            except Lost:
                continue
            offsets = column([*(x - p[0] for x, p in zip(box, curve, strict=True)), 1])
            widths = [x.abs_upper() for x in (throughout * offsets).entries()[:size]]
            # The solutions cannot reach the edge of the tube, so they never leave it.
            within = all(width < limit for width, limit in zip(widths, allowed, strict=True))
            forward = length >= 0 and (length is left or length < left)
            if self._pilot.accepts(guess, widths, neglected) and within and forward:
                self._move(curve, end.tolist()[:size])
                self.time += length
                return Arc(length, curve, widths)
        raise Lost

    def _move(self, curve: Sequence[arb_poly], rows: Sequence[Box]) -> None:
        slope, middle = arb_mat([row[:-1] for row in rows]), self._middle
        for i, p in enumerate(curve):
            middle[i, 0] -= p[0]
        image, turned = slope * middle, slope * self._frame
        for i, p in enumerate(curve):
            image[i, 0] += p(arb(1)) + rows[i][-1]
        self._middle = image.mid()
        self._frame = self._pilot.frame(turned, (self._error * self._spread).entries())
        back = inverse(self._frame)
        self._error = (back * turned) * self._error + back * (image - self._middle)
        self._whole = self._middle + self._frame * self._error
