"""Equilibria with one simple pair of imaginary eigenvalues and no other on the axis."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property

from symverify._kernel.algebra.fields import Complex
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.series import (
    Index,
    Jet,
    Scalar,
    Vector,
    applied,
    nonlinear_part,
    resolvent,
)
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import ONE, ZERO, Node, compare
from symverify._results import say
from symverify._theorems.local.germs import AtRest, given, is_nought
from symverify._theorems.local.stability import Stability, drifts, neutral, sign_word

KUZNETSOV = "Kuznetsov, Elements of Applied Bifurcation Theory, chapters 3 and 5"


class Eigenspace:
    """Of a simple eigenvalue of the jet's linear part. It has a vector whose j-th entry is 1 where `pivot` is
    not zero.
    """

    def __init__(self, jet: Jet, eigenvalue: Complex, zero: Complex, j: int) -> None:
        self._jet, self._eigenvalue, self._zero, self._j = jet, eigenvalue, zero, j
        self._polynomial, self._adjugate = resolvent(jet.linear_part(), jet.one)
        self._projector = self._adjugate_at(eigenvalue)  # a multiple of the spectral projection
        self._slope = self._value(_derived(self._polynomial), eigenvalue)
        self.pivot = self._projector[j][j].norm()

    def _value(self, coefficients: Vector, s: Complex) -> Complex:
        result = self._zero
        for coefficient in coefficients:
            result = result * s + coefficient
        return result

    def _adjugate_at(self, s: Complex, *, derived: bool = False) -> list[Vector]:
        size = range(len(self._adjugate))
        entries = [[[matrix[i][k] for matrix in self._adjugate] for k in size] for i in size]
        return [[self._value(_derived(entry) if derived else entry, s) for entry in row] for row in entries]

    def _eigenvector(self) -> Vector:
        return [row[self._j] / self._projector[self._j][self._j] for row in self._projector]

    def _component(self, vector: Vector) -> Complex:
        """Along the eigenvector."""
        return applied([self._projector[self._j]], vector)[0] / self._slope


class NormalForm(Eigenspace):
    """The normal form z' = i*w*z + c_1*z^2*zbar + c_2*z^3*zbar^2 + ... on the centre manifold.

    The manifold is a series in z and zbar that starts with the eigenvector. `square` is w^2.
    """

    def __init__(self, jet: Jet, square: Scalar, j: int) -> None:
        super().__init__(jet, Complex(jet.zero, jet.one, square), Complex(jet.zero, jet.zero, square), j)
        self._manifold = cache(self._solve)
        self._forcing = cache(self._force)
        self._nonlinear = nonlinear_part(jet, self._manifold, self._zero)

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
            values = self._eigenvector()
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
            column = [sum(row, jet.zero) for row in zip(*terms, strict=True)]
            change = [old + entry * c for old, c in zip(change, column, strict=True)]
        return self._component(change).real


def _derived(coefficients: Vector) -> Vector:
    degree = len(coefficients) - 1
    return [c * (degree - k) for k, c in enumerate(coefficients[:-1])]


@dataclass(frozen=True)
class WeakFocus(AtRest):
    """The field is analytic, with a simple imaginary pair alone on the axis, whose eigenvector has a j-th
    entry.

    The focus values before the k-th are zero, and that one is `value`.
    """

    j: int
    pivot: Node = ONE  # it is not zero
    k: int = 0
    value: Node = ZERO

    @property
    def turns(self) -> bool:
        return True

    def exactly(self, work: Callable[[NormalForm], Scalar]) -> Node:
        square = self.germ.spectrum.frequency_squared
        return self.germ.expanded(lambda jet: work(NormalForm(jet, jet.scalar(square), self.j)).node())

    @cached_property
    def speed(self) -> Node:
        """In the plane that is half the trace's, which needs no eigenvector: radicals make those long."""
        germ = self.germ
        if len(germ.point) > 2 or not any("sqrt" in coordinate.ops for coordinate in germ.point):
            return self.exactly(NormalForm.speed)
        (f, g), (x, y, _) = germ.local.field, germ.variables
        rows = (f, g, formal(f, x) + formal(g, y))
        slopes = [[germ.origin(formal(row, name)) for name in germ.variables] for row in rows]
        return tidy(determinant(slopes) / (2 * determinant([row[:2] for row in slopes[:2]])))


@dataclass(frozen=True)
class Winding(AtRest):
    """On the centre manifold orbits turn around the point: inwards (-1), outwards (1), or all closed (0)."""

    side: int


@theorem(source=KUZNETSOV, local=True, smooth=True)
def imaginary_eigenvalues(suppose: Hypotheses, flow: Flow, rest: Fact[AtRest], j: int) -> WeakFocus:
    """At a simple imaginary pair there is a centre manifold with a normal form."""
    focus = WeakFocus(flow, germ := given(suppose, rest, AtRest).germ, j)
    suppose.wherever("analytic", germ.analytic)
    suppose.wherever("simple pair", germ.spectrum.simple_pair)
    pivot = ONE if len(flow.variables) == 2 else focus.exactly(lambda form: form.pivot)  # at least w^2
    suppose.wherever("a coordinate", compare(pivot, "!="))
    return replace(focus, pivot=pivot)


@theorem(source=KUZNETSOV, local=True, smooth=True)
def next_focus_value(suppose: Hypotheses, flow: Flow, focus: Fact[WeakFocus]) -> WeakFocus:
    """Where a focus value vanishes, the next one leads."""
    known = given(suppose, focus, WeakFocus)
    suppose.wherever("the value vanishes", is_nought(known.value))
    return replace(known, k=known.k + 1, value=known.exactly(lambda form: form.focus_value(known.k + 1)))


@theorem("focus values", KUZNETSOV, local=True, smooth=True)
def focus_sign(suppose: Hypotheses, flow: Flow, focus: Fact[WeakFocus], outwards: bool) -> Winding:
    """Orbits on the centre manifold wind inwards if the first focus value that is not zero is negative."""
    known, side = given(suppose, focus, WeakFocus), 1 if outwards else -1
    suppose.wherever("sign", compare(side * known.value, ">"))
    first = say("The first Lyapunov coefficient is {}.", sign_word(side))
    later = say("Lyapunov coefficient {}, the first not zero, is {}.", known.k, sign_word(side))
    return suppose.so(Winding(flow, known.germ, side), first if known.k == 1 else later)


def _attracting(suppose: Hypotheses, winding: Fact[Winding]) -> Winding:
    known = given(suppose, winding, Winding)
    if len(known.germ.point) > 2:
        suppose.wherever("other eigenvalues to the left", known.germ.spectrum.left_but_for_pair)
    return known


@theorem(source="Carr, Applications of Centre Manifold Theory, chapter 1", local=True, smooth=True)
def winds(suppose: Hypotheses, flow: Flow, winding: Fact[Winding]) -> Proposition:
    """If the centre manifold attracts, the point is as stable as it is on that."""
    known = _attracting(suppose, winding)
    suppose("a focus", known.side != 0)
    inwards, outwards = say("Orbits wind towards the point"), say("Orbits wind away from the point")
    return drifts(suppose, known.germ, known.side, inwards if known.side < 0 else outwards)


@theorem(source="Carr, Applications of Centre Manifold Theory, chapter 1", local=True)
def closed_orbits(suppose: Hypotheses, flow: Flow, winding: Fact[Winding], denied: Stability) -> Proposition:
    """If the centre manifold attracts and its orbits are closed, the point is stable, but not
    asymptotically.
    """
    known = _attracting(suppose, winding)
    suppose("closed", known.side == 0)
    return neutral(suppose, denied, known.germ, say("Closed orbits surround the point"))
