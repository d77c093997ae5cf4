"""Enclosures of the orbits that leave an equilibrium, at fixed parameters."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from flint import acb_mat, arb, arb_mat

from symverify._context import Context
from symverify._dynamics.validated.basins import basin_of
from symverify._dynamics.validated.jets import Box, Field, Lost, column, inverse

_REACH, _APERTURE = 1e-7, 1e-4
_DIRECTIONS = 12


class Departures(NamedTuple):
    """Each box holds a point of an orbit that comes from the equilibrium."""

    boxes: list[list[arb]]
    complete: bool  # and no other orbit comes from it
    says: str


def departures(context: Context, point: Box) -> Iterator[Departures]:
    """`point` holds an equilibrium."""
    flow = context.flow
    if source := basin_of(Field(flow.reversed), list(map(float, point))):
        boxes = [box for box in _ring(point, source.extent) if source.holds(box)]
        if source.holds(point):
            yield Departures(boxes, False, "Backward in time, a point close to the source tends to it.")
    try:
        yield _cone(Field(flow), point)
    except Lost:
        return


def _ring(point: Box, extent: Box) -> Iterator[list[arb]]:
    for k in range(_DIRECTIONS):
        angle = 2 * math.pi * (k + 0.4) / _DIRECTIONS
        direction = [math.cos(angle), *(math.sin(j * angle) for j in range(1, len(point)))]
        for share in (0.5, 0.1, 0.02):
            yield [(x + share * d * e.rad()).mid() for x, d, e in zip(point, direction, extent, strict=True)]


def _frame(matrix: arb_mat) -> arb_mat:
    """Approximate real eigenvectors as columns, those of the rightmost eigenvalue first."""
    values, vectors = acb_mat(matrix.mid()).eig(right=True, algorithm="approx")
    size = matrix.nrows()
    columns = []
    for j in sorted(range(size), key=lambda j: -float(values[j].real)):
        vector = [complex(vectors[i, j]) for i in range(size)]
        largest = max(vector, key=abs)
        if not 0 < abs(largest) < math.inf:
            raise Lost
        lower_half = float(values[j].imag) < -1e-9
        columns.append([(v / largest).imag if lower_half else (v / largest).real for v in vector])
    return arb_mat(columns).transpose()


def _cone(field: Field, point: Box) -> Departures:
    """In the frame, the field is A*z with A in a ball matrix, for |u| <= reach in the cone |w| <= a*|u|.

    If that cone is strictly invariant and u grows in it, it holds the eigenvector of a dominant positive
    eigenvalue, and both branches of its manifold leave through the ends |u| = reach. If the linear part
    also contracts w, the other eigenvalues have negative real parts and there is no other branch.
    """
    frame, others = _frame(field.jacobian(point)), field.size - 1
    width = arb(0, 1) * _APERTURE * _REACH

    def ends(u: arb) -> list[arb]:
        return (column(point) + frame * column([u, *[width] * others])).entries()

    (first, *coupling), *rows = (inverse(frame) * field.jacobian(ends(arb(0, _REACH))) * frame).tolist()
    feedback = _APERTURE * sum(map(abs, coupling), arb(0))
    leak = sum((row[0] * row[0] for row in rows), arb(0)).abs_upper().sqrt()
    # An upper bound on w'Aw/|w|^2, by Gershgorin's discs of the symmetric part.
    block = [row[1:] for row in rows]
    discs = [
        block[i][i] + sum((abs(block[i][j] + block[j][i]) / 2 for j in range(others) if j != i), arb(0))
        for i in range(others)
    ]
    if not (first > feedback and all(disc + leak / _APERTURE + feedback < first for disc in discs)):
        raise Lost
    boxes = [ends(arb(side * _REACH)) for side in (1, -1)]
    says = "An invariant cone encloses the two branches of the strongest unstable direction."
    return Departures(boxes, all(disc + feedback < 0 for disc in discs), says)
