"""Where the eigenvalues of a matrix lie, as formulas in its entries. They presume that it is defined."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, reduce
from itertools import permutations

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.audit import remembered
from symverify._kernel.logic.formulas import some
from symverify._kernel.logic.matrices import Matrix, characteristic, principal_minors
from symverify._language.tree import (
    FALSE,
    ONE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    disj,
    fresh,
    mul,
    negate,
    num,
    sym,
)

Coefficients = list[Node]  # [1, a_1, ..., a_n]
Group = tuple[int, ...]  # of rows


def links_of(matrix: Matrix) -> set[tuple[int, int]]:
    return {(i, j) for i, j in permutations(range(len(matrix)), 2) if matrix[i][j] is not ZERO}


def reached(links: Collection[tuple[int, int]], start: Iterable[int]) -> set[int]:
    """A link (i, j) leads from j to i, as an entry of a matrix does."""
    found = set(start)
    while more := {i for i, j in links if j in found} - found:
        found |= more
    return found


def classes(matrix: Matrix) -> list[Group]:
    """The diagonal blocks of a triangular form, each after those that feed it."""
    links, size = links_of(matrix), range(len(matrix))
    reach = [reached(links, [i]) for i in size]
    groups = dict.fromkeys(tuple(j for j in size if j in reach[i] and i in reach[j]) for i in size)
    return sorted(groups, key=lambda group: -len(reach[group[0]]))


def block(matrix: Matrix, group: Sequence[int]) -> Matrix:
    return [[matrix[i][j] for j in group] for i in group]


def diagonal_blocks(matrix: Matrix) -> list[Matrix]:
    """Those of a block triangular form; together they have the matrix's eigenvalues."""
    pattern = [list(row) for row in matrix]
    for i, j in sorted(links_of(matrix)):
        pattern[i][j] = simplified(matrix[i][j])
    return [block(matrix, group) for group in sorted(classes(pattern))]


def hurwitz_determinants(a: Coefficients) -> list[Node]:
    """[D_1, ..., D_(n-1)]."""
    n = len(a) - 1
    matrix = [[a[k] if 0 <= (k := 2 * j - i + 1) <= n else ZERO for j in range(n)] for i in range(n)]
    return principal_minors(matrix, [tuple(range(k)) for k in range(1, n)])


def all_left(a: Coefficients) -> Node:
    """The Liénard-Chipart form of the Routh-Hurwitz criterion: it has no needless condition to prove."""
    return conj(*(compare(value, ">") for value in (*a[1::2], a[-1], *hurwitz_determinants(a)[:0:-2])))


def _mirrored(a: Coefficients) -> Coefficients:
    return [-value if k % 2 else value for k, value in enumerate(a)]


def imaginary_pair(a: Coefficients) -> Node:
    """Some root is i*w with w real and not zero."""
    n = len(a) - 1
    if n < 2:
        return disj()
    opposite_roots = compare(hurwitz_determinants(a)[-1], "=")  # Orlando's formula
    if n <= 3:
        return conj(opposite_roots, compare(a[2], ">"))
    square = sym(fresh("w", frozenset().union(*(value.free for value in a))))
    return conj(opposite_roots, some([square.name], _has_pair(a, square)))


def _has_pair(a: Coefficients, square: Node) -> Node:
    halves = [add(*(value * (-square) ** k for k, value in enumerate(a[::-1][start::2]))) for start in (0, 1)]
    return conj(compare(square, ">"), *(compare(half, "=") for half in halves))


def _without_pair(a: Coefficients, square: Node) -> Coefficients:
    """The quotient by x^2 + square."""
    quotient: Coefficients = []
    for k, value in enumerate(a[:-2]):
        quotient.append(value - square * quotient[k - 2] if k >= 2 else value)
    return quotient


def _product(a: Coefficients, b: Coefficients) -> Coefficients:
    return [
        add(*(value * b[k - i] for i, value in enumerate(a) if 0 <= k - i < len(b)))
        for k in range(len(a) + len(b) - 1)
    ]


def _all_real(a: Coefficients) -> Node:
    """Hermite: the Hankel matrix of the power sums of the roots is positive semidefinite."""
    n = len(a) - 1
    sums = [num(n)]
    for k in range(1, 2 * n - 1):
        sums.append(-add(k * a[k] if k <= n else 0, *(a[i] * sums[k - i] for i in range(1, min(k, n + 1)))))
    minors = _mirrored(characteristic([sums[i : i + n] for i in range(n)]))
    return conj(*(compare(value, ">=") for value in (minors[-1:] if n <= 3 else minors[1:])))


class Spectrum:
    """Each property is true exactly when its name says, unless noted."""

    def __init__(self, matrix: Matrix) -> None:
        self.blocks = [characteristic(block) for block in diagonal_blocks(matrix)]

    @cached_property
    def all_left(self) -> Node:
        return conj(*map(all_left, self.blocks))

    @cached_property
    def all_right(self) -> Node:
        return conj(*(all_left(_mirrored(a)) for a in self.blocks))

    @cached_property
    def singular(self) -> Node:
        return disj(*(compare(a[-1], "=") for a in self.blocks))

    @cached_property
    def imaginary(self) -> Node:
        return disj(*map(imaginary_pair, self.blocks))

    @cached_property
    def on_axis(self) -> Node:
        return disj(self.singular, self.imaginary)

    @cached_property
    def all_real(self) -> Node:
        return conj(*(_all_real(a) for a in self.blocks if len(a) > 2))

    @cached_property
    def some_right(self) -> Node:
        """Exact for blocks of up to three rows; for larger ones, true only if it is so."""
        cases = []
        for a in self.blocks:
            # With all roots in the closed left half-plane, these are limits of positive numbers.
            cases += [compare(value, "<") for value in (*a[1:], *hurwitz_determinants(a)[1:])]
            if len(a) > 4:
                cases.append(conj(negate(all_left(a)), compare(a[-1], "!="), negate(imaginary_pair(a))))
        return disj(*cases)

    @cached_property
    def determinants(self) -> list[Node]:
        """One of them vanishes exactly where zero is an eigenvalue."""
        return [a[-1] for a in self.blocks]

    @cached_property
    def opposite_pairs(self) -> list[Node]:
        """One of them vanishes wherever a pair of eigenvalues is imaginary (Orlando's formula)."""
        return [hurwitz_determinants(a)[-1] for a in self.blocks if len(a) > 2]

    @cached_property
    def polynomial(self) -> Coefficients:
        return reduce(_product, self.blocks)

    @cached_property
    def simple_zero(self) -> Node:
        """Zero is a simple eigenvalue, and no other lies on the imaginary axis."""
        a = self.polynomial
        return conj(compare(a[-1], "="), compare(a[-2], "!="), negate(imaginary_pair(a[:-1])))

    @cached_property
    def left_but_for_zero(self) -> Node:
        """Given `simple_zero`."""
        return all_left(self.polynomial[:-1])

    @cached_property
    def _last_determinants(self) -> list[Node]:
        """D_(n-3), D_(n-2), D_(n-1), with 1 for those before the first."""
        return [ONE, ONE, *hurwitz_determinants(self.polynomial)][-3:]

    @cached_property
    def frequency_squared(self) -> Node:
        """Given `lone_pair`, that pair is the roots of x^2 + this."""
        a, (before, last, _) = self.polynomial, self._last_determinants
        return a[2] if len(a) <= 4 else a[-1] * before / last

    @cached_property
    def lone_pair(self) -> Node:
        """Zero is no eigenvalue, and just two eigenvalues add up to zero."""
        _, last, orlando = self._last_determinants
        return conj(compare(orlando, "="), compare(last, "!="), compare(self.polynomial[-1], "!="))

    @cached_property
    def simple_pair(self) -> Node:
        """Only if one simple pair, and nothing else, lies on the imaginary axis; exact up to three rows."""
        return conj(self.lone_pair, compare(self.frequency_squared, ">"))

    @cached_property
    def left_but_for_pair(self) -> Node:
        """Given `simple_pair`."""
        return all_left(_without_pair(self.polynomial, self.frequency_squared))

    @cached_property
    def two_pairs(self) -> Node:
        """Two pairs, or a double one, lie on the imaginary axis away from zero."""
        a = self.polynomial
        if len(a) < 5:
            return FALSE
        square = sym(fresh("v", frozenset().union(*(value.free for value in a))))
        second = imaginary_pair(_without_pair(a, square))
        return some([square.name], conj(_has_pair(a, square), second))

    def of_type(self, name: str) -> Node:
        """For the types that the eigenvalues alone define."""
        if name in ("hyperbolic", "non-hyperbolic"):
            return negate(self.on_axis) if name == "hyperbolic" else self.on_axis
        if name == "saddle":
            if [len(a) for a in self.blocks] in ([3], [2, 2]):
                return compare(mul(*(a[-1] for a in self.blocks)), "<")
            return conj(negate(self.on_axis), negate(self.all_left), negate(self.all_right))
        side, shape = name.split()
        return conj(
            self.all_left if side == "stable" else self.all_right,
            self.all_real if shape == "node" else negate(self.all_real),
        )


def spectrum_of(matrix: Matrix) -> Spectrum:
    return _remembered(tuple(map(tuple, matrix)))


_remembered = remembered(64)(Spectrum)
