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
    """Empty unless the point lies inside."""
    before, (low, high), after = piece[:axis], piece[axis], piece[axis + 1 :]
    inside = axis >= 0 and (low is None or low < point) and (high is None or point < high)
    return [(*before, ends, *after) for ends in ((low, point), (point, high)) if inside]


def is_box_exhausted(
    whole: Sequence[arb], remains: Callable[[list[arb]], Sequence[arb] | None], cutter: Cutter
) -> bool:
    """The same for a box of balls."""

    def ends(box: Sequence[arb] | None) -> Piece | None:
        return None if box is None else tuple((x.lower(), x.upper()) for x in box)

    return is_exhausted(
        ends(whole) or (), lambda piece: ends(remains([a.union(b) for a, b in piece])), cutter
    )
