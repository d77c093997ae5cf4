"""The spectral radius of a next-generation matrix F*V^-1."""

from __future__ import annotations

from itertools import chain, dropwhile
from math import comb

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.audit import remembered
from symverify._kernel.calculus.derivatives import derivative_at
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, some
from symverify._kernel.logic.matrices import Matrix, characteristic, determinant
from symverify._kernel.verdicts.facts import Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, conj, negate
from symverify._theorems.logic import just_if
from symverify._theorems.propositions import ReproductionNumber

LARGEST_WRITTEN_OUT = 3  # with more infected variables, F*V^-1 is a last resort
_BY = "next-generation matrix"
_SOURCE = "van den Driessche and Watmough, Mathematical Biosciences 180 (2002)"


@remembered(4)
def linearised(goal: ReproductionNumber) -> tuple[Matrix, Matrix, Node]:
    """F and V, and where F*V^-1 and the claimed value are defined."""
    flow, infected, size = goal.flow, goal.infected, range(len(goal.infected))
    at, rates = (dict(zip(flow.variables, values, strict=True)) for values in (goal.point, flow.field))
    new = [[derivative_at(gain, x, at) for x in infected] for gain in goal.new_infections]
    transitions = [
        [new[i][j] - derivative_at(rates[infected[i]], infected[j], at) for j in size] for i in size
    ]
    regular = compare(determinant(transitions), "!=")
    return new, transitions, conj(defined(goal.value, *chain(*transitions)), regular)


@remembered(4)
def next_generation(goal: ReproductionNumber) -> tuple[Matrix, Node]:
    """F*V^-1 without the rows, and their columns, that have no new infections; and where it is defined."""
    (new, transitions, regular), size = linearised(goal), range(len(goal.infected))
    entered = [i for i in size if goal.new_infections[i] is not ZERO] or [0]

    def cofactor(i: int, j: int) -> Node:
        minor = determinant([[transitions[r][c] for c in size if c != j] for r in size if r != i])
        return -minor if (i + j) % 2 else minor

    whole = determinant(transitions)
    matrix = [
        [simplified(add(*(new[i][k] * cofactor(j, k) for k in size)) / whole) for j in entered]
        for i in entered
    ]
    return matrix, regular


def _nonzero_part(matrix: Matrix) -> list[Node]:
    """The characteristic polynomial without the roots that are always zero."""
    return list(dropwhile(lambda a: a is ZERO, map(simplified, reversed(characteristic(matrix)))))[::-1]


def explicit_radius(matrix: Matrix) -> Node | None:
    """If the eigenvalues that are not zero are the k-th roots of one number."""
    _, *a = _nonzero_part(matrix)
    if any(value is not ZERO for value in a[:-1]):
        return None
    return call("abs", a[-1]) ** (ONE / len(a)) if a else ZERO


def _matrix(suppose: Hypotheses, goal: ReproductionNumber) -> Matrix:
    matrix, regular = next_generation(goal)
    suppose.wherever("equilibrium", goal.flow.is_equilibrium(goal.point))
    suppose.wherever("invertible transitions", regular)
    return matrix


@theorem(_BY, _SOURCE, local=True, smooth=True)
def one_modulus(suppose: Hypotheses, flow: Flow, goal: ReproductionNumber, holds: bool) -> Proposition:
    """If the eigenvalues that are not zero are the k-th roots of one number, their modulus is the radius."""
    if (radius := explicit_radius(_matrix(suppose, goal))) is None:
        raise Unmet("roots of one number")
    says = "The eigenvalues that are not zero have one modulus."
    return suppose.so(just_if(suppose, goal, holds, compare(radius, "=", goal.value)), says)


@theorem(_BY, "Gantmacher, The Theory of Matrices, chapter XIII", local=True, smooth=True)
def perron_frobenius(suppose: Hypotheses, flow: Flow, goal: ReproductionNumber, holds: bool) -> Proposition:
    """The spectral radius of a matrix without negative entries is its largest real eigenvalue.

    No root lies to its right, so the polynomial in x - radius has no negative coefficient; and conversely.
    """
    matrix, radius = _matrix(suppose, goal), goal.value
    suppose.wherever("no negative entry", *(compare(entry, ">=") for entry in chain(*matrix)))
    n = len(a := _nonzero_part(matrix)) - 1
    shifted = [
        add(*(comb(n - i, k) * a[i] * radius ** (n - i - k) for i in range(n - k + 1))) for k in range(n + 1)
    ]
    root = compare(shifted[0] if n else radius, "=")
    largest = conj(root, *(compare(value, ">=") for value in (*shifted[1:-1], radius)))
    says = "The matrix has no negative entry, so its spectral radius is its largest real eigenvalue."
    return suppose.so(just_if(suppose, goal, holds, largest), says)


@theorem(_BY, _SOURCE, local=True, smooth=True)
def largest_modulus(suppose: Hypotheses, flow: Flow, goal: ReproductionNumber, holds: bool) -> Proposition:
    """An eigenvalue lies on the circle of the spectral radius, and none beyond it."""
    u, v, radius = suppose.fresh("re"), suppose.fresh("im"), goal.value
    real = imaginary = ZERO
    for value in (a := _nonzero_part(_matrix(suppose, goal))) + [ZERO] * (len(a) == 1):
        real, imaginary = real * u - imaginary * v + value, real * v + imaginary * u
    root, excess = conj(compare(real, "="), compare(imaginary, "=")), u**2 + v**2 - radius**2
    on_circle, beyond = (some([u.name, v.name], conj(root, compare(excess, side))) for side in "=>")
    largest = conj(compare(radius, ">="), on_circle, negate(beyond))
    return suppose.so(just_if(suppose, goal, holds, largest), "The moduli of all eigenvalues are compared.")
