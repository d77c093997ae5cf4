"""Searches for a subdivision that rules a system out, or for a solution in one of its pieces."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import floor, isqrt, pi

from symverify._kernel.algebra.constants import approximate
from symverify._kernel.algebra.system import System
from symverify._kernel.enclosures.covers import Cut, End, Piece, halves
from symverify._kernel.moves.subdivision import (
    Subdivide,
    is_ruled_out,
    linear_rays,
    whole_box,
)
from symverify._language.tree import PI, E, Node, num
from symverify._provers import budgets
from symverify._provers.examples.sampling import Values

_TOUCHING_WIDTH = Fraction(1, 8)


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction in the closed interval with the smallest denominator."""
    if low <= 0 <= high:
        return Fraction(0)
    if high < 0:
        return -simplest_between(-high, -low)
    whole = floor(low)
    if whole == low or whole + 1 <= high:
        return Fraction(whole if whole == low else whole + 1)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))


def notable_points(low: Fraction, high: Fraction) -> list[Node]:
    """Where in a short interval a function is likely to touch zero."""
    points = [num(simplest_between(low, high))]
    if high - low < 1 and abs(high) < 100:
        turn = simplest_between(low / Fraction(pi), high / Fraction(pi))
        points += [turn * PI] if 1 <= turn.denominator <= 6 and turn else []
        points += [value for value, close in ((E, 2.718281828), (1 / E, 0.367879441)) if low < close < high]
    return points


def _cut_point(low: End, high: End) -> Fraction:
    if (low is None or low < 0) and (high is None or high > 0):
        return Fraction(0)
    if high is not None and high <= 0:
        return -_cut_point(-high, None if low is None else -low)
    start = low or Fraction(0)
    if high is None:
        return Fraction(max(1, 2 * floor(start) + (start < 1), floor(start) ** 2 // 16))
    if high > 64 * (start + 1):
        return Fraction(isqrt(floor(high * (start + 1))))
    return simplest_between((9 * start + 7 * high) / 16, (7 * start + 9 * high) / 16)


def between_zeros(piece: Piece, count: int) -> Cut | None:
    ((low, high),) = piece
    point = _cut_point(low, high)
    fineness = abs(point) if low is None or high is None else 1 / (high - low or Fraction(1))
    return (0, point) if fineness <= budgets.ZERO_FINENESS and count < budgets.ZERO_CUTS else None


def _touches(system: System, name: str, low: Fraction, high: Fraction) -> bool:
    """At a notable point the system only just fails, or is singular: no box around it is ruled out."""
    points = (approximate(point, 100) for point in notable_points(low, high))
    boxes = (
        (max(low, point - budgets.NARROWEST_PIECE), min(high, point + budgets.NARROWEST_PIECE))
        for point in points
    )
    return not all(a > b or is_ruled_out(system, (name,), ((a, b),)) for a, b in boxes)


def on_one_segment(system: System, name: str) -> Subdivide | None:
    """A few pieces of one symbol's range, if the conditions on that symbol alone rule them all out."""
    names = (name,)
    pending = [whole_box(system, names)]
    cuts: list[Cut | bool] = []
    while pending and len(cuts) < budgets.CUTS_AT_A_GLANCE:
        box = pending.pop()
        ((low, high),) = box
        if low is None or high is None or low >= high:
            return None
        point = _cut_point(low, high)
        if not is_ruled_out(system, names, ((point, point),)):
            return None
        cuts.append(is_ruled_out(system, names, box) or (0, point))
        pending += () if cuts[-1] is True else reversed(halves(box, 0, point))
    return None if pending else Subdivide(names, tuple(cuts))


def subdivision(
    system: System, budget: int, reach: int, is_solution: Callable[[Values], bool], tick: Callable[[], None]
) -> Subdivide | None:
    """In one variable, the rays beyond `reach` and the pieces around touching points are left open."""
    names = tuple(sorted(frozenset().union(*map(system.ring.symbols_of, system.factors))))
    if len(system.entangled) == 1 or len(names) > budgets.BOX_DIMENSION:
        tied = [
            system.ring.symbols_of(f) for f in system.factors if f.degrees.keys() & set(system.generators)
        ]
        names = tuple(sorted(frozenset().union(*tied)))
    if len(names) > budgets.BOX_DIMENSION:
        return None
    whole = whole_box(system, names)
    rays = linear_rays(system, dict(zip(names, whole, strict=True)))
    axes = [axis for axis, name in enumerate(names) if name not in rays]
    pending: list[tuple[Piece, int]] = [(whole, 0)]
    cuts: list[Cut | bool] = []
    while pending:
        tick()
        box, depth = pending.pop()
        if is_ruled_out(system, names, box):
            cuts.append(True)
            continue
        if (
            len(cuts) > budget
            or not axes
            or depth > 24 * len(names) + 56
            or cuts.count(False) > budgets.OPEN_PIECES
        ):
            return None
        if is_solution(
            {
                name: num(_cut_point(*ends))
                for name, ends in zip(names, box, strict=True)
                if ends[0] is None or ends[0] != ends[1]
            }
        ):
            return None
        axis = axes[_widest(tuple(box[i] for i in axes), tuple(whole[i] for i in axes), depth)]
        low, high = box[axis]
        if low is None or high is None:
            stuck = (low is not None and low >= reach) or (high is not None and high <= -reach)
        else:
            stuck = (
                len(names) == 1 and high - low <= _TOUCHING_WIDTH and _touches(system, names[0], low, high)
            )
            if high - low < budgets.NARROWEST_PIECE * (abs(low) + abs(high)) or low >= high:
                return None
        if stuck and len(names) > 1:
            return None
        cuts.append(False if stuck else (axis, _cut_point(low, high)))
        if not stuck:
            pending += [(half, depth + 1) for half in reversed(halves(box, axis, _cut_point(low, high)))]
    return Subdivide(names, tuple(cuts)) if any(cut is True for cut in cuts) else None


def _widest(box: Piece, whole: Piece, depth: int) -> int:
    """Relative to the whole range; the unbounded axes take turns."""
    widths = [
        None
        if low is None or high is None
        else (high - low) / (1 if a is None or b is None else (b - a) or 1)
        for (low, high), (a, b) in zip(box, whole, strict=True)
    ]
    unbounded = [axis for axis, width in enumerate(widths) if width is None]
    return (
        unbounded[depth % len(unbounded)] if unbounded else max(range(len(box)), key=lambda i: widths[i] or 0)
    )
