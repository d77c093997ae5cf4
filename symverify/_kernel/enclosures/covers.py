"""The kernel's one subdivision. It checks the pieces; others choose where to cut, and when to give up."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from symverify._kernel.library import arb

End = Fraction | None  # None is infinite
Piece = tuple[tuple[Any, Any], ...]  # a closed range for each axis: of Ends, or of exact balls
Cut = tuple[int, Any]  # an axis and a point
Cutter = Callable[[Piece, int], Cut | None]  # it is told how many cuts there have been; None gives up


def is_exhausted(whole: Piece, remains: Callable[[Piece], Piece | None], cutter: Cutter) -> bool:
    """Nothing remains of some pieces that cover the whole. They are met in increasing order."""
    pending, count = [whole], 0
    while pending:
        if (rest := remains(pending.pop())) is not None:
            if (cut := cutter(rest, count)) is None or not (parts := halves(rest, *cut)):
                return False
            pending, count = [*pending, *reversed(parts)], count + 1
    return True


def halves(piece: Piece, axis: int, point: Any) -> list[Piece]:
    """Empty unless the point is exact and lies inside."""
    before, (low, high), after = piece[:axis], piece[axis], piece[axis + 1 :]
    inside = axis >= 0 and (low is None or low < point) and (high is None or point < high)
    if not inside or (isinstance(point, arb) and not point.is_exact()):
        return []
    return [(*before, (low, point), *after), (*before, (point, high), *after)]


def piece_of(box: Sequence[arb]) -> Piece:
    return tuple((ball.lower(), ball.upper()) for ball in box)


def box_of(piece: Piece) -> list[arb]:
    return [low.union(high) for low, high in piece]
