"""Derivatives, limits and integrals from function values alone."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise
from math import comb
from typing import Any

import mpmath

from symverify._crosscheck.effort import DIGITS, SeemsUndefined, Unsure, effort
from symverify._crosscheck.real import EXACT, MISSING, ONE, UNKNOWN, ZERO, Real, real

_HIGHEST_ORDER = 16
_QUADRATURE_DIGITS = 25


class Valuation(dict[str, Real]):
    """The values of names, and what has been computed from them. Never changed once in use."""

    __slots__ = ("changed", "memo", "parent")

    def __init__(self, values: Mapping[str, Real] | Iterable[tuple[str, Real]] = ()) -> None:
        self.update(values)
        self.memo: dict[object, Any] = {}
        self.parent: Valuation | None = None  # it has the same values, but for the names in `changed`
        self.changed: Mapping[str, Real] = {}

    def __missing__(self, name: str) -> Real:
        raise Unsure  # a name that the claim binds, used outside its reach

    def moved(self, values: Mapping[str, Real] | Iterable[tuple[str, Real]]) -> Valuation:
        other = Valuation(self)
        other.parent, other.changed = self, dict(values)
        other.update(other.changed)
        return other


Scalar = Callable[[Valuation], Real]
Vector = Callable[[Valuation], list[Real]]


def _exact_copy(place: Valuation, estimate: int) -> Valuation:
    """The centres of the values or, for the second estimate, a point as far off as their errors."""
    copy = Valuation(place)
    for index, (name, value) in enumerate(place.items()):
        if value.error != EXACT:
            copy[name] = value.centre()
            if estimate:
                offset = real((-1) ** index * (67 + index * 37 % 61)).shifted(int(value.error) - 6)
                copy[name] = (copy[name] + offset).centre()
    return copy


def _twice(method: Callable[[Valuation, int], list[Real]], place: Valuation, bits: int) -> list[Real]:
    """Run a method two ways. The gap covers its truncation, kinks, and the errors of the inputs."""
    with effort.working_at(bits, 0):
        runs = [method(base := _exact_copy(place, 0), 0)]
        effort.estimate = 1
        # The values at an exact point serve both, unless a quadrature, which lowers the digits, gave one.
        shared = effort.digits == DIGITS and base == place
        runs.append(method(base if shared else _exact_copy(place, 1), 1))
    results = []
    for first, second in zip(*runs, strict=True):
        if first is second is ZERO:
            results.append(ZERO)
            continue
        gap = first - second
        error = max(gap.size + 3, gap.error, first.size - effort.bits)
        if error < max(0, first.size) - effort.target / 4:
            results.append(first.widened(error))
        else:
            results.append(MISSING if gap.clear and gap.size > max(first.size - 4, 0) else UNKNOWN)
    return results


def derivatives(
    function: Vector, place: Valuation, directions: Sequence[Mapping[str, Real]], order: int = 1
) -> list[list[Real]]:
    """One row for each direction: by differences on either side, or on one at an edge."""
    if order > _HIGHEST_ORDER:
        raise Unsure
    bits = effort.bits

    def quotient(
        base: Valuation, centre: list[Real], direction: Mapping[str, Real], step: Real
    ) -> list[Real]:
        total, scale = centre, -step.mid[2] * order
        for k in range(1, order + 1):
            reach = step if k == 1 else step * real(k)
            values = function(
                base.moved({x: base[x] + (reach if d is ONE else reach * d) for x, d in direction.items()})
            )
            if order == 1:
                pairs = zip(total, values, strict=True)
                return [
                    ZERO if v is t and t.error < 0 else (t - v if step.mid[0] else v - t).shifted(scale)
                    for t, v in pairs
                ]
            weight = real((-1) ** k * comb(order, k))
            total = [t + weight * v for t, v in zip(total, values, strict=True)]
        total = [t.shifted(scale) for t in total]
        return total if step.mid[0] or order % 2 == 0 else [-t for t in total]

    def method(base: Valuation, estimate: int) -> list[Real]:
        centre, flat = function(base), []
        for direction in directions:
            scale = min([0, *[place[x].size for x in direction if place[x].clear]])
            step = (-ONE if estimate else ONE).shifted(int(scale) - bits - 5 * estimate)
            try:
                flat += quotient(base, centre, direction, step)
            except SeemsUndefined:
                flat += quotient(base, centre, direction, -step)
        return flat

    if effort.watching:
        function(place)
    try:
        flat = _twice(method, place, (order + 1) * (bits + 16) + 16)
    except SeemsUndefined:
        function(place)  # undefined at the point itself, or else only beside it
        raise Unsure from None
    width = len(flat) // len(directions)
    return [flat[start : start + width] for start in range(0, len(flat), width)]


def jacobian(function: Vector, place: Valuation, names: Sequence[str]) -> list[list[Real]]:
    columns = derivatives(function, place, [{name: ONE} for name in names])
    return [list(row) for row in zip(*columns, strict=True)]


def limit(function: Scalar, place: Valuation, name: str, point: Scalar | int) -> Real:
    """The limit at a point, or at infinity with the sign `point`."""
    bits = min(effort.bits, 440)

    def method(base: Valuation, estimate: int) -> list[Real]:
        reach = bits * (2 - estimate) + 1
        if isinstance(point, int):
            return [function(base.moved({name: real(point * 0.7).shifted(reach)}))]
        step = real(0.7 - 1.5 * estimate).shifted(-reach)
        try:
            return [function(base.moved({name: point(base) + step}))]
        except SeemsUndefined:
            return [function(base.moved({name: point(base) - step}))]

    try:
        return _twice(method, place, 12 * effort.bits)[0]
    except SeemsUndefined:
        raise Unsure from None


def escape(function: Scalar, place: Valuation, name: str, point: Scalar | int) -> int:
    """1 or -1 if the function seems to tend to that infinity, and 0 if it has a finite limit."""
    try:
        limit(function, place, name, point).sign()
        return 0
    except (SeemsUndefined, Unsure):
        effort.shaky = True
    found = set()
    for side in (1,) if isinstance(point, int) else (1, -1):
        steps = [real(side * 0.7).shifted(bits) for bits in range(8, 36, 3)]
        xs = [real(point) * s if isinstance(point, int) else point(place) + ONE / s for s in steps]
        with suppress(SeemsUndefined):
            values = [function(place.moved({name: x})) for x in xs]
            rises = {(b - a).sign() for a, b in pairwise(values)} | {values[-1].sign()}
            gathers_pace = (abs(values[-1] - values[-2]).shifted(1) - abs(values[1] - values[0])).sign() > 0
            found |= rises if gathers_pace else {0}
    if found not in ({1}, {-1}):
        raise Unsure
    return found.pop()


@lru_cache(maxsize=16)
def _rule(level: int, bits: int, other: bool) -> list[tuple[Real, Real]]:
    """Half of the tanh-sinh rule on [0, 1]: each node's distance from an end, and its weight."""
    nodes: list[tuple[Real, Real]] = []
    with mpmath.workprec(bits):
        step = mpmath.ldexp(0.875 if other else 1, -level)
        while not nodes or nodes[-1][0].size > 24 - bits:
            t = len(nodes) * step
            distance = 1 / (1 + mpmath.exp(mpmath.pi * mpmath.sinh(t)))
            weight = step * mpmath.pi * mpmath.cosh(t) * distance * (1 - distance) / (1 if nodes else 2)
            nodes.append((Real(distance._mpf_), Real(weight._mpf_)))
    return nodes[:-1]


def _on_unit_interval(
    function: Callable[[Real], Real], low: Real | int, high: Real | int
) -> Callable[[Real], list[Real]]:
    """The integrand at a distance from each end of [0, 1]. An int is a signed infinity."""
    if isinstance(low, Real) and isinstance(high, Real):
        width = high - low
        return lambda d: [width * function(low + width * d), width * function(high - width * d)]

    def tail(start: Real, sign: int, d: Real, direction: int) -> list[Real]:
        near, ratio, scale = ONE - d, d / (ONE - d), real(sign * direction)
        inner = function(start + real(sign) * ratio) / (near * near)
        return [scale * inner, scale * function(start + real(sign) / ratio) / (d * d)]

    if isinstance(low, Real) and isinstance(high, int):
        return lambda d: tail(low, high, d, 1)
    if isinstance(low, int) and isinstance(high, Real):
        return lambda d: tail(high, low, d, -1)
    signs = [end for end in (low, high) if isinstance(end, int)]
    return lambda d: [*tail(ZERO, signs[1], d, 1), *tail(ZERO, signs[0], d, -1)]


@effort.unwatched()
def integral(function: Callable[[Real], Real], low: Real | int, high: Real | int) -> Real:
    effort.lower_digits(_QUADRATURE_DIGITS)
    level = min(effort.target.bit_length() - 4, 7) - (effort.estimate is not None)
    paired = _on_unit_interval(function, low, high)
    for finer in range(level, min(level + 3, 9)):
        rule = _rule(finer, effort.target, effort.estimate == 1)
        try:
            rows = [[weight * value for value in paired(distance)] for distance, weight in rule]
        except SeemsUndefined:
            raise Unsure from None
        terms = [sum(row[1:], row[0]) for row in rows]
        total, mass = sum(terms, ZERO), sum((abs(value) for row in rows for value in row), ZERO)
        edge = max(value.size for value in rows[-1]) + finer  # end by end, or two divergences could cancel
        # Poles that mirror each other cancel in the sum, but not once it is weighted by position.
        leaning = [
            sum((value * (ONE - d if k % 2 else d).shifted(k // 2) for k, value in enumerate(row)), ZERO)
            for row, (d, _) in zip(rows, rule, strict=True)
        ]
        error = max(edge, *((sum(t[1::2], ZERO) - sum(t[::2], ZERO)).size for t in (terms, leaning)))
        if effort.estimate is not None and error <= mass.size - effort.target / 8:
            return total  # a fixed rule is smooth in its inputs, and the two estimates use two rules
        if error <= max(mass.size - effort.target / 4, total.error):
            # Halving the step of this rule nearly doubles its digits.
            return total.widened(max(mass.size + 1.3 * (error - mass.size), edge + 4))
    raise Unsure
