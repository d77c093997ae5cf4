"""Suggests where to cut the range of an integral."""

from __future__ import annotations

from bisect import insort
from contextlib import suppress
from math import ceil, floor

from flint import arb

from symverify._kernel.algebra.constants import Undefined, Unsettled, approximate, settle
from symverify._kernel.analysis.expansions import normalised
from symverify._kernel.analysis.hints import Area
from symverify._kernel.analysis.limits import is_infinite
from symverify._kernel.analysis.segments import elementary, slope_of
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._language.tree import PI, ZERO, Node, call, substitute
from symverify._provers import budgets


def breaks(f: Node, t: str, low: Node, high: Node) -> list[Node]:
    """The points that are easily seen to be singular."""
    candidates = [
        point
        for condition in elementary(smooth(f, [t]))
        if condition.op in (">", ">=", "!=") and t in condition.free
        for point in _zeros(condition.args[0] - condition.args[1], t, low, high)
    ]
    return list(dict.fromkeys(candidates))[: budgets.SINGULAR_POINTS]


def _zeros(g: Node, t: str, low: Node, high: Node, factoring: bool = True) -> list[Node]:
    """It factors only once, since the normal form of a factor may hold that factor again."""
    if slope := slope_of(g, t):
        return [normalised(-substitute(g, {t: ZERO}) / slope)] if t in g.free else []
    if g.op in ("sin", "cos") and (slope := slope_of(g.args[0], t)):
        turns = [substitute(g.args[0], {t: end}) / PI for end in (low, high)]
        if any(turn.free or "oo" in turn.ops for turn in turns):
            return []
        first, last = sorted(approximate(settle(turn)) for turn in turns)
        start = (PI / 2 if g.op == "cos" else ZERO) - substitute(g.args[0], {t: ZERO})
        return [
            normalised((start + k * PI) / slope)
            for k in range(floor(first), ceil(last))[: budgets.SINGULAR_POINTS]
        ]
    factored = g if g.op in ("mul", "neg", "div", "pow") or not factoring else normalised(g)
    if factored.op in ("mul", "neg", "div", "pow"):
        again = factoring and factored is g
        return [zero for arg in factored.args if t in arg.free for zero in _zeros(arg, t, low, high, again)]
    if (slope := slope_of(formal(g, t), t)) and len(g.free) > 1:  # a quadratic
        c, b = (substitute(h, {t: ZERO}) for h in (g, formal(g, t)))
        return [
            normalised((side * call("sqrt", normalised(b**2 - 2 * slope * c)) - b) / slope)
            for side in (-1, 1)
        ]
    if g.free | low.free | high.free == {t}:
        with suppress(Undefined, Unsettled):
            return list(zeros(g, t, *(None if is_infinite(end) else settle(end) for end in (low, high))))
    return []


def partition(area: Area, low: arb, high: arb, bits: int) -> list[arb]:
    """For a quadrature: it always halves the piece whose area is least known."""
    pieces: list[tuple[arb, arb, arb]] = []  # the least known is the last
    latest, size = [(low, high)], arb(0)
    for _ in range(budgets.CUTS_OF_A_QUADRATURE):
        for a, b in latest:
            insort(pieces, (a, b, ball := area(a, b)), key=lambda piece: _doubt(piece[2]))
            size += ball.abs_lower() if ball.is_finite() else 0
        a, b, worst = pieces.pop()
        is_pole = (b - a) * budgets.FINENESS_OF_A_POLE <= abs(a) + abs(b) + 1 < arb.pos_inf()
        if worst.rad() * 2 ** (bits - 16) <= size if worst.is_finite() else is_pole:
            break
        size -= worst.abs_lower() if worst.is_finite() else 0
        latest = [(a, middle := _middle(a, b)), (middle, b)]
    return sorted([a, *(piece[0] for piece in pieces)])[1:]


def _doubt(area: arb) -> arb:
    return area.rad() if area.is_finite() else arb.pos_inf()


def _middle(low: arb, high: arb) -> arb:
    if low.is_finite() == high.is_finite():
        return ((low + high) / 2).mid() if low.is_finite() else arb(0)
    return (2 * abs(low) + 1).mid() if low.is_finite() else -(2 * abs(high) + 1).mid()
