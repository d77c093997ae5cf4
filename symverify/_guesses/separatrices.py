"""Guesses of the directions in which orbits leave an equilibrium."""

from __future__ import annotations

import math
from collections.abc import Iterator

from flint import acb_mat, arb, arb_mat

from symverify._kernel.solutions.taylor_field import Box, Lost

_DIRECTIONS = 12


def ring(point: Box, extent: Box) -> Iterator[list[arb]]:
    for k in range(_DIRECTIONS):
        angle = 2 * math.pi * (k + 0.4) / _DIRECTIONS
        direction = [math.cos(angle), *(math.sin(j * angle) for j in range(1, len(point)))]
        for share in (0.5, 0.1, 0.02):
            yield [(x + share * d * e.rad()).mid() for x, d, e in zip(point, direction, extent, strict=True)]


def eigenframe(matrix: arb_mat) -> arb_mat:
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
