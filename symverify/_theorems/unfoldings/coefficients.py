"""What has to vanish at each of these bifurcations, and what must not; for exact numbers and for balls."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

from symverify._kernel.algebra.fields import Complex
from symverify._kernel.audit import remembered
from symverify._kernel.calculus.series import Index, Jet, Scalar, Vector, applied, nonlinear_part, resolvent
from symverify._kernel.logic.matrices import Matrix
from symverify._language.tree import ONE, ZERO, Node, compare, conj, negate, term
from symverify._theorems.local.focus_values import Eigenspace, NormalForm
from symverify._theorems.maps.multipliers import Multipliers
from symverify._theorems.propositions import Bifurcation
from symverify._theorems.spectrum import hurwitz_determinants, imaginary_pair, spectrum_of

# The multiplier on the unit circle; 0 stands for a pair.
MULTIPLIER = {"fold": 1, "transcritical": 1, "pitchfork": 1, "flip": -1, "neimark-sacker": 0}
UNFOLDED = ("flip", "neimark-sacker", "bogdanov-takens", "bautin")


def linear_tests(event: Bifurcation, matrix: Matrix) -> tuple[Node, ...]:
    """Functions of the Jacobian that vanish at the event."""
    a = spectrum_of(matrix).polynomial
    if event.type == "bogdanov-takens":
        return a[-1], a[-2]
    if event.type == "bautin":
        return (hurwitz_determinants(a)[-1],)
    return (Multipliers(matrix).test(MULTIPLIER[event.type]),)


def right_spectrum(event: Bifurcation, matrix: Matrix) -> Node:
    """Where the tests vanish: the eigenvalues are those of the type. It may be undefined instead."""
    spectrum = spectrum_of(matrix)
    a = spectrum.polynomial
    if event.type == "bogdanov-takens":
        return conj(compare(a[-3], "!="), negate(imaginary_pair(a[:-2])))
    if event.type == "bautin":  # beyond three variables, the frequency exists only for a lone pair
        return conj(compare(a[-1], "!="), compare(spectrum.frequency_squared, ">"))
    return Multipliers(matrix).alone(MULTIPLIER[event.type])


class CubicForm(Eigenspace):
    """The map z -> m*z + c*z^2*zbar on the centre manifold, for m = -1 or a pair without strong resonance."""

    def __init__(self, jet: Jet, twice_cosine: Scalar | None, j: int) -> None:
        real = -jet.one if twice_cosine is None else twice_cosine / 2
        self._real, square = twice_cosine is None, jet.one - real * real
        m = Complex(real, jet.zero if self._real else jet.one, square)
        super().__init__(jet, m, Complex(jet.zero, jet.zero, square), j)
        self._nonlinear = nonlinear_part(jet, cache(self._manifold), self._zero)

    def _manifold(self, index: Index) -> Vector:
        if index == (0, 1) or index == (0, 2):
            return [entry.conjugate() for entry in self._manifold(index[::-1])]
        if sum(index) == 1:
            return self._eigenvector()
        s = self._eigenvalue * (self._eigenvalue.conjugate() if index == (1, 1) else self._eigenvalue)
        divisor = self._value(self._polynomial, s)
        return [entry / divisor for entry in applied(self._adjugate_at(s), self._nonlinear(index))]

    def growth(self) -> Scalar:
        """Re(c/m): orbits on the manifold tend to the point if it is negative, and leave if it is
        positive.
        """
        forcing = self._nonlinear((3,) if self._real else (2, 1))
        return (self._component(forcing) * self._eigenvalue.conjugate()).real


@dataclass(frozen=True)
class _Formal:
    """A scalar that is left as an expression."""

    node: Node

    def is_zero(self) -> bool:
        return self.node is ZERO

    def __neg__(self) -> _Formal:
        return _Formal(-self.node)

    def __add__(self, other: _Formal) -> _Formal:
        return _Formal(self.node + other.node)

    def __sub__(self, other: _Formal) -> _Formal:
        return self + -other

    def __mul__(self, other: _Formal | int) -> _Formal:
        factor = term(other) if isinstance(other, int) else other.node
        return _Formal(ZERO if ZERO in (self.node, factor) else self.node * factor)

    __rmul__ = __mul__

    def __truediv__(self, other: _Formal | int) -> _Formal:
        return (
            self if self.is_zero() else _Formal(self.node / (other if isinstance(other, int) else other.node))
        )


@remembered(64)
def tests_of(event: Bifurcation, j: int) -> tuple[Node, ...]:
    """One for each parameter, as functions of these and of the state. With the equilibrium's equations they
    define the event.
    """
    flow = event.flow
    matrix = flow.formal_jacobian(flow.state)
    if event.type != "bautin":
        return linear_tests(event, matrix)
    square = _Formal(spectrum_of(matrix).frequency_squared)
    first = NormalForm(Jet(flow.field, flow.variables, _Formal), square, j).focus_value(1)
    return (*linear_tests(event, matrix), first.node)


class Unfolding:
    """At a point where the model is analytic and has the `right_spectrum`. `scalar` evaluates there.

    Each quantity but `pivot` is a vector, which counts as zero if all its entries are.
    """

    def __init__(self, event: Bifurcation, scalar: Callable[[Node], Scalar], j: int) -> None:
        self._event, self._scalar, self._j = event, scalar, j
        self._jet = Jet(event.flow.field, event.flow.variables, scalar)
        self._matrix = event.flow.formal_jacobian(event.flow.state)

    @cached_property
    def _form(self) -> NormalForm | CubicForm:
        if self._event.type == "bautin":
            return NormalForm(self._jet, self._scalar(spectrum_of(self._matrix).frequency_squared), self._j)
        flips = self._event.type == "flip"
        angle = None if flips else self._scalar(Multipliers(self._matrix).twice_cosine)
        return CubicForm(self._jet, angle, self._j)

    def pivot(self) -> Vector:
        free = self._event.type == "bogdanov-takens" or (
            len(self._matrix) == 2 and self._event.type != "flip"
        )
        return [self._scalar(ONE) if free else self._form.pivot]

    @cached_property
    def _slopes(self) -> list[Vector]:
        event, names = self._event, (*self._event.flow.variables, *self._event.varied)
        jet = Jet((*event.flow.displacement.field, *tests_of(event, self._j)), names, self._scalar)
        return [list(row) for row in zip(*map(jet.coefficient, range(len(names))), strict=True)]

    def transversal(self) -> Vector:
        """The Jacobian determinant of the equations that define the event."""
        return resolvent(self._slopes, self._jet.one)[0][-1:]

    def first(self) -> Vector:
        """The first coefficient of the normal form; for Bogdanov-Takens, a multiple of that of x^2."""
        if self._event.type == "bogdanov-takens":
            return self._along_the_kernel(self._slopes[-2])
        form = self._form
        return [form.focus_value(1) if isinstance(form, NormalForm) else form.growth()]

    def second(self) -> Vector:
        """The second Lyapunov coefficient, or a multiple of the coefficient of x*y."""
        if self._event.type == "bautin" and isinstance(self._form, NormalForm):
            return [self._form.focus_value(2)]
        # With the polynomial (s^2 - trace*s + det)*(... + r1*s + r0), it is r0^2 times the trace's slope.
        r1, r0 = [self._jet.zero, *resolvent(self._jet.linear_part(), self._jet.one)[0]][-4:-2]
        return self._along_the_kernel([r1 * a - r0 * b for a, b in zip(*self._slopes[-2:], strict=True)])

    def _along_the_kernel(self, gradient: Vector) -> Vector:
        """The adjugate's columns span the kernel if there is one Jordan block, and are zero if there
        are two.
        """
        adjugate = resolvent(self._jet.linear_part(), self._jet.one)[1][-1]
        return applied([list(column) for column in zip(*adjugate, strict=True)], gradient[: len(adjugate)])


def conditions_of(event: Bifurcation) -> list[tuple[str, str]]:
    """Each quantity of the `Unfolding` with its relation to zero. All are needed, and together they
    suffice.
    """
    sign = {"supercritical": "<", "subcritical": ">"}.get(event.variety, "!=")
    second = [("second", "!=")] if len(event.varied) > 1 else []
    return [("first", "=" if event.type == "bautin" else sign), *second, ("transversal", "!=")]
