"""Equilibria with one simple pair of imaginary eigenvalues and no other on the axis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.germs import Germ, formal_spectrum, germs
from symverify._dynamics.local.scalars import Complex
from symverify._dynamics.local.taylor_series import (
    Index,
    Jet,
    Scalar,
    Vector,
    applied,
    nonlinear_part,
    resolvent,
    total,
)
from symverify._language.tree import ONE, Node, compare


class Oscillation:
    """The normal form z' = i*w*z + c_1*z^2*zbar + c_2*z^3*zbar^2 + ... on the centre manifold.

    The manifold is a series in z and zbar that starts with the eigenvector whose j-th entry is 1,
    which exists where `pivot` is not zero. `square` is w^2.
    """

    def __init__(self, jet: Jet, square: Scalar, j: int) -> None:
        self._jet, self._j = jet, j
        self._zero = Complex(jet.zero, jet.zero, square)
        self._eigenvalue = Complex(jet.zero, jet.one, square)
        self._polynomial, self._adjugate = resolvent(jet.linear_part(), jet.one)
        self._projector = self._adjugate_at(self._eigenvalue)  # a multiple of the spectral projection
        self._slope = self._value(_derived(self._polynomial), self._eigenvalue)
        self.pivot = self._projector[j][j].norm()
        self._manifold = cache(self._solve)
        self._forcing = cache(self._force)
        self._nonlinear = nonlinear_part(jet, self._manifold, self._zero)

    def _value(self, coefficients: Vector, s: Complex) -> Complex:
        result = self._zero
        for coefficient in coefficients:
            result = result * s + coefficient
        return result

    def _adjugate_at(self, s: Complex, *, derived: bool = False) -> list[Vector]:
        size = range(len(self._adjugate))
        entries = [[[matrix[i][k] for matrix in self._adjugate] for k in size] for i in size]
        return [[self._value(_derived(entry) if derived else entry, s) for entry in row] for row in entries]

    def _component(self, vector: Vector) -> Complex:
        """Along the eigenvector."""
        return applied([self._projector[self._j]], vector)[0] / self._slope

    def _force(self, index: Index) -> Vector:
        (a, b), forcing = index, self._nonlinear(index)
        for k in range(1, b + 1):
            if a + b - 2 * k > 1:
                term = self._component(self._forcing((k + 1, k)))
                weight = term * (a - k) + term.conjugate() * (b - k)
                state = self._manifold((a - k, b - k))[: len(forcing)]
                forcing = [f - w * weight for f, w in zip(forcing, state, strict=True)]
        return forcing

    def _solve(self, index: Index) -> Vector:
        a, b = index
        if a < b:
            return [entry.conjugate() for entry in self._manifold((b, a))]
        if index == (1, 0):
            column = [row[self._j] for row in self._projector]
            values = [entry / column[self._j] for entry in column]
        else:
            s, resonant = self._eigenvalue * (a - b), a - b == 1
            divisor = self._slope if resonant else self._value(self._polynomial, s)
            values = [
                v / divisor for v in applied(self._adjugate_at(s, derived=resonant), self._forcing(index))
            ]
        return values + [self._zero] * (len(self._jet.variables) - len(values))

    def focus_value(self, k: int) -> Scalar:
        """Re c_k. The first that is not zero has the sign of the first such Lyapunov coefficient."""
        return self._component(self._forcing((k + 1, k))).real

    def speed(self) -> Scalar:
        """The derivative of the pair's real part in the jet's parameter, along the branch of equilibria."""
        jet, size = self._jet, len(self._adjugate)
        drift = [v / self._polynomial[-1] for v in applied(self._adjugate[-1], jet.coefficient(size))]
        change = [self._zero] * size
        for i, entry in enumerate(self._manifold((1, 0))[:size]):
            terms = [
                [c * rate * (2 if i == k else 1) for c in jet.coefficient(i, k)]
                for k, rate in enumerate((*drift, jet.one))
            ]
            column = [total(row, jet.zero) for row in zip(*terms, strict=True)]
            change = [old + entry * c for old, c in zip(change, column, strict=True)]
        return self._component(change).real


def _derived(coefficients: Vector) -> Vector:
    degree = len(coefficients) - 1
    return [c * (degree - k) for k, c in enumerate(coefficients[:-1])]


@dataclass(frozen=True)
class Rotation:
    """A germ with a simple imaginary pair whose eigenvector has a j-th entry."""

    germ: Germ
    j: int

    def _oscillation(self, jet: Jet) -> Oscillation:
        return Oscillation(jet, jet.scalar(self.germ.spectrum.frequency_squared), self.j)

    def pivot(self) -> Node | None:
        if len(self.germ.flow.variables) == 2:  # it is at least w^2
            return ONE
        return self.germ.expanded(lambda jet: self._oscillation(jet).pivot.node())

    def speed(self) -> Node | None:
        return self.germ.expanded(lambda jet: self._oscillation(jet).speed().node())

    def focus_value(self, k: int) -> Node | None:
        return self.germ.expanded(lambda jet: self._oscillation(jet).focus_value(k).node())


def rotations(case: Case, point: Sequence[Node], vary: str | None = None) -> Iterator[Rotation]:
    """The field has to be analytic in the case."""
    if len(point) < 2:
        return
    for opposite in formal_spectrum(case.problem.flow, point).opposite_pairs:
        part = case.where(compare(opposite, "="))
        for germ in germs(part, point, opposite, vary=vary) if part.possible else ():
            germ = germ.where(germ.spectrum.simple_pair)
            for j in range(len(point)):
                if not germ.case.possible or (pivot := Rotation(germ, j).pivot()) is None:
                    break
                if (chart := germ.where(compare(pivot, "!="))).case.possible:
                    yield Rotation(chart, j)
                germ = germ.where(compare(pivot, "="))
