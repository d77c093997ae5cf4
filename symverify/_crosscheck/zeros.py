"""Real zeros of a function of one variable. Polynomials are lists of coefficients, lowest first."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise, zip_longest
from math import inf

from symverify._crosscheck.effort import NO_VALUE, Unsure, effort
from symverify._crosscheck.elementary import whole
from symverify._crosscheck.real import ONE, ZERO, Real, compare, real
from symverify._language.tree import Node

Polynomial = list[Real]
_HIGHEST_DEGREE = 64


def plus(left: Polynomial, right: Polynomial) -> Polynomial:
    return [a + b for a, b in zip_longest(left, right, fillvalue=ZERO)]


def times(left: Polynomial, right: Polynomial) -> Polynomial:
    if len(left) + len(right) > _HIGHEST_DEGREE + 2:
        raise Unsure
    effort.spend(6 * len(left) * len(right))
    product = [ZERO] * (len(left) + len(right) - 1)
    for i, a in enumerate(left):
        for j, b in enumerate(right):
            product[i + j] += a * b
    return product


def as_fraction(
    node: Node, name: str, constant: Callable[[Node], Real | None]
) -> tuple[Polynomial, Polynomial] | None:
    """Numerator and denominator in `name`, if the tree is written as a rational function of it.

    `constant` gives the value of a tree that does not depend on `name`.
    """
    if (value := constant(node)) is not None:
        return [value], [ONE]
    if node.op == "sym":
        return [ZERO, ONE], [ONE]
    if node.op not in ("add", "mul", "div", "neg", "pow"):
        return None
    parts = [part for arg in node.args if (part := as_fraction(arg, name, constant))]
    if len(parts) < len(node.args):
        return None
    top, bottom = parts[0]
    if node.op == "neg":
        return [-c for c in top], bottom
    if node.op == "pow":
        exponent = constant(node.args[1])
        count = whole(exponent) if exponent else None
        if count is None or abs(count) * (max(len(top), len(bottom)) - 1) > 32 or abs(count) > 32:
            return None
        top, bottom = (reduce(times, [part] * abs(count), [ONE]) for part in parts[0])
        return (top, bottom) if count >= 0 else (bottom, top)
    for above, below in parts[1:]:
        if node.op == "div":
            above, below = below, above
        top = plus(times(top, below), times(above, bottom)) if node.op == "add" else times(top, above)
        bottom = times(bottom, below)
    return top, bottom


def horner(polynomial: Polynomial, x: Real) -> Real:
    effort.spend(6 * len(polynomial))
    value = polynomial[-1]
    for coefficient in reversed(polynomial[:-1]):
        value = value * x + coefficient
    return value


def bisected(function: Callable[[float], float], low: float, high: float) -> float:
    """Where the sign changes, in floats."""
    negative = function(low) < 0
    for _ in range(120):
        middle = (low + high) / 2
        if high - low <= 1e-14 * abs(middle):
            break
        low, high = (middle, high) if (function(middle) < 0) == negative else (low, middle)
    return middle


@effort.unwatched()
def _narrowed(function: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """The Illinois method on a bracket, with a bisection now and then in case it stalls."""
    low, high = low.centre(), high.centre()
    at_low, at_high = function(low), function(high)
    if at_low.sign() * at_high.sign() >= 0:
        raise Unsure
    weight = at_low.centre()
    for step in range(effort.bits * 2):
        effort.spend(40)
        slope = (at_high.centre() - weight).centre() / (high - low).centre()
        x = ((low + high).shifted(-1) if step % 8 == 7 else high - at_high.centre() / slope).centre()
        value = function(x)
        if not value.clear or (x - high).size < x.size - effort.bits + 4 and step % 8 != 7:
            # The slope over a wide bracket says little about the slope here.
            reach = int(x.size if x.clear else 0) - effort.bits // 2
            local = (function(x + ONE.shifted(reach)) - value).shifted(-reach)
            if not local.clear:
                raise Unsure
            return x.widened(max(value.size, value.error) - local.size + 3)
        if value.mid[0] == at_high.mid[0]:
            weight = weight.shifted(-1)
        else:
            low, weight = high, at_high.centre()
        high, at_high = x, value
    raise Unsure


def crossing(
    function: Callable[[Real], Real], rough: Callable[[float], float], low: Real, high: Real
) -> Real:
    """The zero between two points where the function has opposite signs."""
    if low.mid[0] and not high.mid[0] and not function(ZERO).sign():
        return ZERO
    try:
        guess = bisected(rough, float(low), float(high))
        near, far = real(guess - 1e-11 * abs(guess)), real(guess + 1e-11 * abs(guess))
        if compare(low, near) < 0 < compare(high, far):
            return _narrowed(function, near, far)
    except NO_VALUE:
        pass
    return _narrowed(function, low, high)


def polynomial_zeros(polynomial: Polynomial, low: Real | None, high: Real | None) -> list[Real] | None:
    """Every distinct zero in the closed interval, in order; None for the zero polynomial.

    Between two zeros of its derivative a polynomial is monotone, so none is missed.
    """
    polynomial = list(polynomial)
    while polynomial and not polynomial[-1].sign():
        polynomial.pop()
    if len(polynomial) < 2:
        return [] if polynomial else None
    # Fujiwara's bound on the zeros.
    ratios = [(c.size - polynomial[-1].size + 1) / k for k, c in enumerate(polynomial[-2::-1], 1)]
    bound = ONE.shifted(int(max(0, *ratios)) + 3)
    low, high = low or -bound, high or bound
    if compare(low, high) > 0:
        return []
    if len(polynomial) == 2:
        zero = -polynomial[0] / polynomial[1]
        return [zero] if compare(low, zero) <= 0 <= compare(high, zero) else []
    derivative = [real(k) * c for k, c in enumerate(polynomial)][1:]
    knots = [low]
    for knot in (*(polynomial_zeros(derivative, low, high) or ()), high):
        if compare(knot, knots[-1]):
            knots.append(knot)
    floats = [float(c) for c in reversed(polynomial)]

    def rough(x: float) -> float:
        effort.spend(1)
        value = 0.0
        for coefficient in floats:
            value = value * x + coefficient
        return value

    signs = [horner(polynomial, knot).sign() for knot in knots]
    zeros = [] if signs[0] else [low]
    for (left, before), (right, after) in pairwise(zip(knots, signs, strict=True)):
        if before * after < 0:
            zeros.append(crossing(lambda x: horner(polynomial, x), rough, left, right))
        elif not after:
            zeros.append(right)
    return zeros


def grid(low: float, high: float) -> list[float]:
    """Points of a closed interval: evenly spread, and crowded at the ends and at zero."""
    ladder = [10 ** (k / 3) for k in range(-24, 19)]
    points = {0.0, 1.0, -1.0, low, high, *(sign * step for step in ladder for sign in (1, -1))}
    left = low if low > -inf else min(high, 0) - 10
    right = high if high < inf else max(low, 0) + 10
    points.update(left + (right - left) * k / 97 for k in range(97))
    points.update(end + sign * step for end, sign in ((left, 1), (right, -1)) for step in ladder[::2])
    return sorted(x for x in points if low <= x <= high and abs(x) < inf)


def scanned_zeros(
    function: Callable[[Real], Real], rough: Callable[[float], float], points: Sequence[float]
) -> list[Real]:
    """The zeros that show on a grid, as a change of sign or as a hit. Some may be missed."""
    values: list[float | None] = []
    for x in points:
        try:
            values.append(rough(x))
        except NO_VALUE:
            values.append(None)
    zeros: list[Real] = []
    for index, (x, value) in enumerate(zip(points, values, strict=True)):
        before = values[index - 1] if index else None
        try:
            if value is not None and abs(value) < 1e-14 and not function(real(x)).clear:
                found = real(x) if not function(real(x)).sign() else None
            elif value and before and (value < 0) != (before < 0):
                found = crossing(function, rough, real(points[index - 1]), real(x))
                found = None if function(found).sign() else found  # a pole changes sign too
            else:
                continue
            if found and (not zeros or compare(found, zeros[-1])):
                zeros.append(found)
        except NO_VALUE:
            continue
        if len(zeros) > 24:
            break
    return zeros
