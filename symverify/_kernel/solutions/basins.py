"""An ellipsoid that a hyperbolic sink attracts, at fixed parameters."""

from __future__ import annotations

from dataclasses import dataclass

from symverify._kernel.enclosures.covers import Cutter, Piece, box_of, is_exhausted, piece_of
from symverify._kernel.library import arb, arb_mat
from symverify._kernel.solutions.taylor_field import BallField, Box, Lost, column, inverse, widened


@dataclass(frozen=True)
class Basin:
    """Every solution with V = (x - e)' `form` (x - e) < `level` tends to the equilibrium e in `sink`.

    The field is the mean of J over the segment from e to x, times x - e. So V' <= -c V wherever
    `form`*J has a negative definite symmetric part on all of the ellipsoid.
    """

    sink: list[arb]
    form: arb_mat
    level: arb
    cutter: Cutter  # of its extent

    def _height(self, box: Box) -> arb:
        offset = column([x - e for x, e in zip(box, self.sink, strict=True)])
        return (offset.transpose() * self.form * offset)[0, 0]

    def holds(self, box: Box, share: float = 1.0) -> bool:
        return bool(self._height(box) < self.level * share)

    @property
    def extent(self) -> list[arb]:
        return self._bounding_box(self.level)

    def around(self, box: Box) -> list[arb]:
        """A box that holds, from now on, the solutions from a box in the basin."""
        return self._bounding_box(self._height(box).upper())

    def _bounding_box(self, level: arb) -> list[arb]:
        back = inverse(self.form)
        return [widened(e, abs(level * back[i, i]).upper().sqrt()) for i, e in enumerate(self.sink)]


def is_positive_definite(matrix: arb_mat) -> bool:
    """Of every symmetric matrix in the ball matrix: all pivots of the elimination are positive."""
    rows = matrix.tolist()
    for k, pivot in enumerate(rows):
        if not pivot[k] > 0:
            return False
        for row in rows[k + 1 :]:
            ratio = row[k] / pivot[k]
            row[:] = [a - ratio * b for a, b in zip(row, pivot, strict=True)]
    return True


def decreases(field: BallField, form: arb_mat, box: Box) -> bool:
    try:
        half = form * field.jacobian(box)
    except Lost:
        return False
    return is_positive_definite(-(half + half.transpose()))


def contracts(field: BallField, basin: Basin) -> bool:
    def remains(piece: Piece) -> Piece | None:
        return None if decreases(field, basin.form, box_of(piece)) else piece

    is_a_norm = basin.form == basin.form.transpose() and is_positive_definite(basin.form)
    return is_a_norm and basin.level > 0 and is_exhausted(piece_of(basin.extent), remains, basin.cutter)
