"""Taylor models in ball arithmetic: tight ranges on an interval, and quadrature."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from flint import arb, arb_series, ctx

from symverify._kernel.enclosures.balls import enclose, whole_power
from symverify._kernel.enclosures.intervals import Interval, span, surely
from symverify._kernel.logic.formulas import defined
from symverify._language.tree import Node

_MOST_PIECES = 600
_FINEST = 512  # parts of the range; an integrand that is still not bounded on one has a pole
_MOST_BITS = 200
_BITS_WITH_SYMBOLS = 48


def series(f: Node, values: Mapping[str, arb], x: str, at: arb, length: int) -> list[arb] | None:
    """Balls for the Taylor coefficients at every point of `at`; None unless f is analytic there."""
    if "guard" in f.ops:
        return None
    cap, ctx.cap = ctx.cap, length
    try:
        value = enclose(f, {**values, x: arb_series([at, 1], prec=length)})
    except (ValueError, ZeroDivisionError, TypeError):
        return None
    finally:
        ctx.cap = cap
    # FLINT cancels a common factor x in a quotient, which shortens the series.
    if not isinstance(value, arb) and value.prec < length:
        return None
    found = [value] if isinstance(value, arb) else value.coeffs()
    return [*found, *[arb(0)] * (length - len(found))] if all(c.is_finite() for c in found) else None


def model(f: Node, values: Mapping[str, arb], x: str, ball: arb, order: int) -> list[arb] | None:
    """Coefficients in the distance from the midpoint; the last is Lagrange's remainder."""
    wide = series(f, values, x, ball, order + 1)
    narrow = wide and series(f, values, x, ball.mid(), order)
    return wide and narrow and [*narrow, wide[-1]]


def quadrature(integral: Node, values: Mapping[str, arb]) -> arb:
    """Not finite unless the range is finite, and the integrand surely defined and bounded on it."""
    return _quadrature(integral, values) if integral.free else _constant(integral, min(ctx.prec, _MOST_BITS))


@lru_cache(maxsize=500)
def _constant(integral: Node, bits: int) -> arb:
    with ctx.workprec(bits):
        return _quadrature(integral, {})


def _quadrature(integral: Node, values: Mapping[str, arb]) -> arb:
    f, t = integral.args[0], integral.args[1].name
    a, b = (enclose(end, values) for end in integral.args[2:])
    if not all(isinstance(v, arb) for v in (a, b, *(values[name] for name in integral.free))):
        raise ValueError("an integral has no power series here")
    if not (a.is_finite() and b.is_finite()):
        return arb.nan()
    bits = min(ctx.prec, _BITS_WITH_SYMBOLS if integral.free else _MOST_BITS)
    order = 2 * (bits // 10) + 6
    total = _crude(f, values, t, a, a.mid() - a) + _crude(f, values, t, b, b - b.mid())
    pieces, size = [(a.mid(), b.mid())], arb(0)
    for count in range(_MOST_PIECES):
        if not pieces:
            break
        low, high = pieces.pop(0)
        ball = low.union(high)
        if parts := model(f, values, t, ball, order):
            ends = low - ball.mid(), high - ball.mid()
            terms = [
                c * (whole_power(ends[1], k) - whole_power(ends[0], k)) / k for k, c in enumerate(parts, 1)
            ]
            area, error = sum(terms, arb(0)), terms[-1].rad()  # the order is even: the weight keeps its sign
            size = size.max(abs(area).lower())
        else:
            area = _crude(f, values, t, ball, high - low)
            error = area.rad()
        if area.is_finite() and (
            error <= size / 2 ** (bits - 16) or count + 2 * len(pieces) > _MOST_PIECES - 4
        ):
            total += area
        else:
            pieces += [(low, ball.mid()), (ball.mid(), high)]
        if not area.is_finite() and abs(high - low) < abs(b - a) / _FINEST:
            return arb.nan()
    return arb.nan() if pieces else total


def _crude(f: Node, values: Mapping[str, arb], t: str, ball: arb, length: arb) -> arb:
    if length.is_zero():
        return length
    box = {name: Interval(v.lower(), v.upper()) for name, v in {**values, t: ball}.items() if name in f.free}
    bounds = span(f, box)
    return bounds.low.union(bounds.high) * length if surely(defined(f), box) else arb.nan()
