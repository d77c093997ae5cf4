"""The spectral radius of a next-generation matrix F*V^-1."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import dropwhile
from math import comb

from symverify._dynamics.local.cases import Case
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.logic.formulas import none, some
from symverify._kernel.logic.matrices import Matrix, characteristic, determinant
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, conj, negate, sym

_BY = "next-generation matrix"


def next_generation(new: Matrix, transitions: Matrix) -> Matrix:
    """Where both are defined and the second is invertible."""
    size = range(len(new))

    def cofactor(i: int, j: int) -> Node:
        minor = determinant([[transitions[r][c] for c in size if c != j] for r in size if r != i])
        return -minor if (i + j) % 2 else minor

    whole = determinant(transitions)
    return [[simplified(add(*(row[k] * cofactor(j, k) for k in size)) / whole) for j in size] for row in new]


def _nonzero_part(matrix: Matrix) -> list[Node]:
    """The characteristic polynomial without the roots that are always zero."""
    return list(dropwhile(lambda a: a is ZERO, map(simplified, reversed(characteristic(matrix)))))[::-1]


def explicit_radius(matrix: Matrix) -> Node | None:
    """If the eigenvalues that are not zero are the k-th roots of one number."""
    _, *a = _nonzero_part(matrix)
    if any(value is not ZERO for value in a[:-1]):
        return None
    return call("abs", a[-1]) ** (ONE / len(a)) if a else ZERO


def radius_rules(case: Case, matrix: Matrix, radius: Node) -> Iterator[Rule]:
    if (explicit := explicit_radius(matrix)) is not None:
        says = "The eigenvalues that are not zero have one modulus."
        yield from _both(case, compare(explicit, "=", radius), says)
        return
    a = _nonzero_part(matrix)
    n = len(a) - 1
    # Perron-Frobenius: the radius is a root, and no root lies to its right, so that the polynomial in
    # x - radius has no negative coefficient. Conversely such a root is the largest real one.
    shifted = [
        add(*(comb(n - i, k) * a[i] * radius ** (n - i - k) for i in range(n - k + 1))) for k in range(n)
    ]
    largest = conj(compare(shifted[0], "="), *(compare(value, ">=") for value in (*shifted[1:], radius)))
    positive = case.where(*(compare(entry, ">=") for row in matrix for entry in row))
    says = "The matrix has no negative entry, so its spectral radius is its largest real eigenvalue."
    yield from _both(positive, largest, says)
    if positive.when is not case.when:
        yield from _both(
            case, _is_largest_modulus(case, a, radius), "The moduli of all eigenvalues are compared."
        )


def _is_largest_modulus(case: Case, a: list[Node], radius: Node) -> Node:
    names = case.new_names(("re", "im"))
    u, v = map(sym, names)
    real = imaginary = ZERO
    for value in a:
        real, imaginary = real * u - imaginary * v + value, real * v + imaginary * u
    root, excess = conj(compare(real, "="), compare(imaginary, "=")), u**2 + v**2 - radius**2
    on_circle, beyond = conj(root, compare(excess, "=")), conj(root, compare(excess, ">"))
    return conj(compare(radius, ">="), some(names, on_circle), none(names, beyond))


def _both(case: Case, equal: Node, says: str) -> Iterator[Rule]:
    yield from case.where(negate(equal)).rule(False, _BY, says)
    yield from case.where(equal).rule(True, _BY, says)
