"""Taylor models in ball arithmetic: tight ranges on an interval."""

from __future__ import annotations

from collections.abc import Mapping

from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import arb, arb_series, ctx
from symverify._language.tree import Node


def series(f: Node, values: Mapping[str, arb], x: str, at: arb, length: int) -> list[arb] | None:
    """Balls for the Taylor coefficients at every point of `at`; None unless f is analytic there."""
    cap, ctx.cap = ctx.cap, length
    try:
        value = enclose(f, {**values, x: arb_series([at, 1], prec=length)})
    finally:
        ctx.cap = cap
    if not isinstance(value, arb) and value.prec < length:
        return None
    found = [value] if isinstance(value, arb) else value.coeffs()
    return [*found, *[arb(0)] * (length - len(found))] if all(c.is_finite() for c in found) else None


def model(f: Node, values: Mapping[str, arb], x: str, ball: arb, order: int) -> list[arb] | None:
    """Coefficients in the distance from the midpoint; the last is Lagrange's remainder."""
    wide = series(f, values, x, ball, order + 1)
    narrow = wide and series(f, values, x, ball.mid(), order)
    return wide and narrow and [*narrow, wide[-1]]
