"""Looks for solutions of inequalities where sampling misses them: in narrow dips, and at extreme scales."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from fractions import Fraction
from math import inf, isfinite

from flint import arb, ctx

from symverify._kernel.algebra.constraints import Constraint, Junction, Literal
from symverify._kernel.algebra.polynomials import NEGATIVE, NONZERO, NULL, Factor
from symverify._kernel.algebra.system import System
from symverify._kernel.enclosures.balls import enclose, fraction, rational
from symverify._kernel.enclosures.covers import End
from symverify._kernel.moves.subdivision import whole_box
from symverify._language.tree import Node, num
from symverify._provers.examples.sampling import Values, term_values

Vector = list[float]
_DECADES = (4, 8, 12, 20, 50, 100, 300, 1000)
_FARTHEST = 700.0


def extremes(system: System, names: list[str], seed: int, count: int) -> Iterator[Values]:
    """Points with some coordinates huge, or very close to zero or to a bound."""
    box, choose = whole_box(system, tuple(names)), random.Random(seed).choice

    def options(low: End, high: End, size: Node) -> list[Node]:
        found = [-size if low is None else low + 1 / size, size if high is None else high - 1 / size]
        return found + ([1 / size, -1 / size] if low is None and high is None else [])

    for decades in _DECADES:
        rows = [options(*ends, num(10) ** decades) for ends in box]
        if len(names) == 1:
            yield from ({names[0]: value} for value in rows[0])
        for _ in range(count if len(names) > 1 else 0):
            usual = [
                num(fraction(_placed(choose((-1.0, 0.0, 1.0)), *ends)).limit_denominator(8)) for ends in box
            ]
            yield {n: choose([*row, value, value]) for n, row, value in zip(names, rows, usual, strict=True)}


def scattered(system: System, names: list[str], seed: int, count: int) -> Iterator[dict[str, arb]]:
    """Points in general position that satisfy the inequalities."""
    box, draw = whole_box(system, tuple(names)), random.Random(seed).gauss
    for attempt in range(count):
        spread = (0.7, 1.5, 3)[attempt % 3]
        point = {name: _placed(draw(0, spread), *ends).mid() for name, ends in zip(names, box, strict=True)}
        if _shortfall(system, point) < 0:
            yield point


def _placed(u: float, low: End, high: End) -> arb:
    """Maps the line onto a range."""
    t = arb(max(-_FARTHEST, min(_FARTHEST, u)))
    if low is not None and high is not None:
        return rational(low) + rational(high - low) / (1 + (-t).exp())
    if low is not None:
        return rational(low) + t.exp()
    return t.sinh() if high is None else rational(high) - t.exp()


def _shortfall(system: System, values: dict[str, arb]) -> float:
    """How far the worst constraint is from holding, for the size of its terms; negative if all hold."""
    done: dict[Node, arb] = {}
    balls = {slot: enclose(system.ring.variables[slot].node, values, done) for slot in system.slots}

    def relative(factor: Factor) -> float:
        terms = term_values(factor.terms, balls)
        total, size = sum(terms, arb(0)), sum(map(abs, terms), arb(0))
        # For a single term, that would say nothing about the distance to zero.
        return float(total / (size if len(factor.poly) > 1 else 1 + size))

    def gap(constraint: Constraint) -> float:
        if isinstance(constraint, Junction):
            return (max if constraint.op == "and" else min)(map(gap, constraint.parts))
        if not isinstance(constraint, Literal) or constraint.mask == NONZERO:
            return -1.0
        value = 1.0
        for factor in constraint.factors:
            value *= relative(factor)
        if not isfinite(value):
            return inf
        return abs(value) if constraint.mask == NULL else value if constraint.mask & NEGATIVE else -value

    *sides, main = [*map(gap, sorted(system.constraints, key=_size))] or [-1.0]
    # Broken side conditions weigh more, or the search would trade them against the main one.
    broken = sum(side for side in sides if side > 0)
    return max(main, 0) + 10 * broken if broken else main


def _size(constraint: Constraint) -> int:
    if isinstance(constraint, Junction):
        return sum(map(_size, constraint.parts))
    return (
        sum(len(f.poly) + len(f.degrees) for f in constraint.factors)
        if isinstance(constraint, Literal)
        else 0
    )


def _nelder_mead(cost: Callable[[Vector], float], start: Vector, steps: int) -> tuple[float, Vector]:
    corners = [start, *([u + 0.7 * (i == j) for j, u in enumerate(start)] for i in range(len(start)))]
    simplex = [(cost(corner), corner) for corner in corners]

    def towards(origin: Vector, target: Vector, share: float) -> tuple[float, Vector]:
        point = [u + share * (v - u) for u, v in zip(origin, target, strict=True)]
        return cost(point), point

    for _ in range(steps):
        simplex.sort()
        best, worst = simplex[0], simplex[-1]
        if best[0] == inf or best[0] < 0 > worst[0] or worst[0] - best[0] < 1e-9 * abs(best[0]):
            break
        centre = [sum(column) / len(start) for column in zip(*(p for _, p in simplex[:-1]), strict=True)]
        trial = towards(worst[1], centre, 2)
        if trial[0] < best[0]:
            trial = min(trial, towards(worst[1], centre, 3))
        elif trial[0] >= simplex[-2][0]:
            trial = min(trial, towards(worst[1], centre, 0.5))
        if trial[0] < worst[0]:
            simplex[-1] = trial
        else:
            simplex = [best, *(towards(best[1], point, 0.5) for _, point in simplex[1:])]
    return min(simplex)


def minima(system: System, names: list[str], seed: int, starts: int) -> Iterator[Values]:
    """Roundings, coarse ones first, of points where the system holds or nearly does."""
    box, draw = whole_box(system, tuple(names)), random.Random(seed).gauss

    def point(vector: Vector) -> dict[str, arb]:
        return {name: _placed(u, *ends).mid() for name, u, ends in zip(names, vector, box, strict=True)}

    def cost(vector: Vector) -> float:
        return _shortfall(system, point(vector))

    for attempt in range(starts):
        with ctx.workprec(96):
            start = min(([draw(0, 1 + attempt % 3) for _ in names] for _ in range(12)), key=cost)
            value, vector = _nelder_mead(cost, start, 40 * len(names))
            found = {name: fraction(ball) for name, ball in point(vector).items()}
        for digits in (0, 1, 2, 3, 5, 8, 15) if value < 1e-6 else ():
            yield {name: num(_rounded(close, digits)) for name, close in found.items()}


def _rounded(value: Fraction, digits: int) -> Fraction:
    if digits > 1 and value and not Fraction(1, 100) < abs(value) < 1000:
        unit = Fraction(10) ** (len(str(abs(value.numerator))) - len(str(value.denominator)) - digits)
        return round(value / unit) * unit
    return value.limit_denominator(10**digits + 2 * bool(digits))
