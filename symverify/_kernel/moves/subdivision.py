"""Branch and bound: a box is cut into pieces, on each of which ball arithmetic rules out a constraint."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache, partial
from math import comb, prod
from typing import cast

from symverify._kernel import budgets
from symverify._kernel.algebra.constraints import may_hold
from symverify._kernel.algebra.polynomials import (
    ANY,
    NEGATIVE,
    NONZERO,
    NULL,
    POSITIVE,
    Factor,
    Poly,
    Quotient,
    composed,
    sign_mask,
)
from symverify._kernel.algebra.system import System
from symverify._kernel.analysis.taylor import model, series
from symverify._kernel.enclosures.balls import ball_sign, enclose, fraction, rational, whole_power
from symverify._kernel.enclosures.covers import Cut, End, Piece, is_exhausted
from symverify._kernel.enclosures.intervals import Interval, span
from symverify._kernel.library import arb, arb_poly, ctx
from symverify._kernel.moves.basic import Move, require
from symverify._language.tree import Node, compare, conj, sym


def whole_box(system: System, names: tuple[str, ...]) -> Piece:
    lower, upper = system.signs.lower, system.signs.upper
    return tuple(
        (fraction(lower[s][0]) if s in lower else None, fraction(upper[s][0]) if s in upper else None)
        for s in (system.ring.slots[name] for name in names)
    )


@lru_cache(maxsize=20_000)
def is_ruled_out(system: System, names: tuple[str, ...], box: Piece) -> bool:
    ranges = dict(zip(names, box, strict=True))

    @cache
    def signs(closely: bool, factor: Factor) -> int:
        found = ANY
        if system.ring.symbols_of(factor) <= ranges.keys():
            found = (closely and _by_coefficients(system, factor, ranges)) or _signs(
                system, factor, ranges, closely
            )
        return found & system.signs.of_factor(factor)

    with ctx.workprec(budgets.SUBDIVISION_BITS):
        return not all(
            may_hold(c, partial(signs, closely)) for closely in (False, True) for c in system.constraints
        )


def linear_rays(system: System, ranges: Mapping[str, tuple[End, End]]) -> list[str]:
    """The symbols with one infinite end that are outside all functions, and of degree 1 at most."""
    return [
        name
        for name, ends in ranges.items()
        if system.entangled and name not in system.entangled and (ends[0] is None) != (ends[1] is None)
        if all(factor.degrees.get(system.ring.slots[name], 0) <= 1 for factor in system.factors)
    ]


def _signs(system: System, value: Factor | Poly, ranges: Mapping[str, tuple[End, End]], closely: bool) -> int:
    """Along a linear ray, it keeps the sign that its value at the start and its slope have in common."""
    f, poly = system.ring.node(value), value.poly if isinstance(value, Factor) else value
    for name in (name for name in linear_rays(system, ranges) if name in f.free):
        slot, (low, high) = system.ring.slots[name], ranges[name]
        start = poly.subs({slot: rational(low if low is not None else high or Fraction(0))})
        slope = poly.derivative(slot) * (-1 if low is None else 1)
        first = _signs(system, start, ranges, closely)
        both = first | (_signs(system, slope, ranges, closely) & NONZERO if first != ANY else 0)
        return ANY if both & NONZERO == NONZERO else both
    return signs_on(f, {name: ranges[name] for name in sorted(f.free)}, closely)


def _by_coefficients(system: System, factor: Factor, ranges: Mapping[str, tuple[End, End]]) -> int:
    """Bernstein's test, exactly: map each range to t >= 0 and read the signs. 0 where it does not apply."""
    ring, poly = system.ring, factor.poly
    size = prod(degree + 1 for degree in factor.degrees.values())
    if size > budgets.BERNSTEIN_COEFFICIENTS or factor.degrees.keys() & set(ring.generators):
        return 0
    rays = {}
    for slot, degree in factor.degrees.items():
        t, (low, high) = ring.variable(slot), ranges[ring.variables[slot].node.name]
        if low is not None and high is not None:
            value = Quotient(rational(low) + rational(high) * t, 1 + t)
        elif (end := high if low is None else low) is not None:
            value = ring.whole(rational(end) + (-t if low is None else t))
            rays[slot], size = 0, size // (degree + 1)
        else:
            return 0
        if poly.is_zero() or poly.degrees()[slot] != degree:
            return 0
        poly, _ = composed(poly, slot, value)
    values = poly.coeffs()
    if not values or min(values) < 0 < max(values):
        return ANY
    return sign_mask(values[0]) | (0 if len(poly.subs(rays)) == size else NULL)


def signs_on(f: Node, ranges: Mapping[str, tuple[End, End]], closely: bool) -> int:
    """The signs that f can have on the box, where it is defined."""
    box = {name: Interval.of(*ends) for name, ends in ranges.items()}
    balls = {name: ends.ball for name, ends in box.items()}
    bounded = all(end is not None for ends in ranges.values() for end in ends)
    if bounded and closely:
        side = ball_sign(enclose(f, {name: ball.mid() for name, ball in balls.items()}))
        if side and _is_positive(side * f, box):
            return sign_mask(side)
        if side and enclose(f, balls).is_finite():
            return ANY
    elif bounded and len(f.ops) > 3:
        return sign_mask(side) if (side := ball_sign(enclose(f, balls))) else ANY
    gap = span(f, box)
    return (0 if gap.low >= 0 else NEGATIVE) | (0 if gap.high <= 0 else POSITIVE) | (0 if gap.sign else NULL)


def _is_positive(f: Node, box: Mapping[str, Interval]) -> bool:
    """By Taylor's theorem; in several variables by the mean value form, on the face where f is least."""
    balls = {name: ends.ball for name, ends in box.items()}
    moving = [name for name, ends in box.items() if ends.low < ends.high]
    if len(moving) == 1:
        parts = model(f, balls, moving[0], balls[moving[0]], budgets.TAYLOR_MODEL_ORDER)
        return parts is not None and _stays_positive(parts, box[moving[0]], balls[moving[0]].mid())
    value = enclose(f, {name: ball.mid() for name, ball in balls.items()})
    face = dict(box)
    for name in moving:
        if (parts := series(f, balls, name, balls[name], 2)) is None:
            return False
        value += parts[1] * (balls[name] - balls[name].mid())
        if side := ball_sign(parts[1]):
            end = box[name].low if side > 0 else box[name].high
            face[name] = Interval(end, end)
    narrower = any(face[name] is not box[name] for name in moving)
    return value > 0 or (narrower and _is_positive(f, face))


def _stays_positive(parts: list[arb], ends: Interval, middle: arb) -> bool:
    """A polynomial lies between its least and its greatest Bernstein coefficient."""
    start, width, n = ends.low - middle, ends.high - ends.low, len(parts) - 1
    remainder = (abs(parts[-1]) * whole_power(abs(start).max(abs(ends.high - middle)), n)).upper()
    shifted = arb_poly(parts[:-1])(arb_poly([start, width])).coeffs()
    scaled = [c / comb(n, k) for k, c in enumerate(shifted)]
    return all(sum((comb(i, k) * c for k, c in enumerate(scaled)), arb(0)) > remainder for i in range(n + 1))


@dataclass(frozen=True)
class Subdivide(Move):
    """`cuts` is a tree in preorder, with True for a piece that is ruled out. The others are the cases."""

    names: tuple[str, ...]
    cuts: tuple[Cut | bool, ...]

    def _cases(self, system: System) -> list[System]:
        distinct = len(set(self.names)) == len(self.names)
        require(
            not system.abstract and distinct and set(self.names) <= system.ring.slots.keys(),
            "no such symbols",
        )
        steps, cases = list(reversed(self.cuts)), []

        def remains(box: Piece) -> Piece | None:
            require(steps, "a piece is missing")
            if isinstance(steps[-1], tuple):
                return box
            if steps.pop():
                require(is_ruled_out(system, self.names, box), "a piece is not ruled out")
            else:
                formula = conj(system.formula(), self._within(box))
                cases.append(System.of(formula, system.taken, system.solved))
            return None

        covered = is_exhausted(whole_box(system, self.names), remains, lambda *_: cast(Cut, steps.pop()))
        require(covered and not steps, "the cuts do not fit")
        return cases

    def _within(self, box: Piece) -> Node:
        return conj(
            *(
                compare(sym(name), relation, end)
                for name, ends in zip(self.names, box, strict=True)
                for relation, end in zip((">=", "<="), ends, strict=True)
                if end is not None
            )
        )
