"""Whatever the cutter does, an exhausted set has been covered."""

from fractions import Fraction
from itertools import pairwise

import pytest
from flint import arb

from symverify._kernel.enclosures.covers import box_of, is_exhausted, piece_of


def middle(piece, count):
    axis = max(range(len(piece)), key=lambda i: piece[i][1] - piece[i][0])
    return (axis, (piece[axis][0] + piece[axis][1]) / 2) if count < 200 else None


def test_the_pieces_tile_the_range_in_order():
    seen = []

    def remains(piece):
        ((low, high),) = piece
        return piece if high - low > Fraction(1, 5) else seen.append((low, high))

    assert is_exhausted(((Fraction(0), Fraction(1)),), remains, middle)
    assert seen == list(pairwise(Fraction(k, 8) for k in range(9)))


@pytest.mark.parametrize("cut", [None, (0, 0), (0, 1), (0, 7), (-1, 0.5), (0, arb.nan()), (0, arb(0.5, 0.1))])
def test_a_cut_has_to_lie_inside(cut):
    whole = ((0, 1),)
    assert is_exhausted(whole, lambda piece: piece if piece is whole else None, lambda *_: (0, 0.5))
    assert not is_exhausted(whole, lambda piece: piece if piece is whole else None, lambda *_: cut)


@pytest.mark.parametrize(("level", "holds"), [(2.01, True), (2, False)])
def test_a_corner_of_a_box_is_not_missed(level, holds):
    def remains(piece):
        x, y = box_of(piece)
        return None if x * x + y < level else piece

    assert is_exhausted(piece_of([arb(0.5, 0.5)] * 2), remains, middle) is holds
