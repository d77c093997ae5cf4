"""Where the eigenvalues of a matrix lie, as formulas in its entries. They presume that it is defined."""

from __future__ import annotations

from functools import cached_property

from symverify._kernel.lifting import simplified
from symverify._kernel.logic import some
from symverify._kernel.matrices import Matrix, characteristic, principal_minors
from symverify._language.tree import ZERO, Node, add, compare, conj, disj, fresh, mul, negate, num, sym

Coefficients = list[Node]  # [1, a_1, ..., a_n]


def diagonal_blocks(matrix: Matrix) -> list[Matrix]:
    """Those of a block triangular form; together they have the matrix's eigenvalues."""
    size = range(len(matrix))
    reach = [
        [i == j or (matrix[i][j] is not ZERO and simplified(matrix[i][j]) is not ZERO) for j in size]
        for i in size
    ]
    for k in size:
        reach = [[row[j] or (row[k] and reach[k][j]) for j in size] for row in reach]
    groups = dict.fromkeys(tuple(j for j in size if reach[i][j] and reach[j][i]) for i in size)
    return [[[matrix[i][j] for j in group] for i in group] for group in groups]


def hurwitz_determinants(a: Coefficients) -> list[Node]:
    """[D_1, ..., D_(n-1)]."""
    n = len(a) - 1
    matrix = [[a[k] if 0 <= (k := 2 * j - i + 1) <= n else ZERO for j in range(n)] for i in range(n)]
    return principal_minors(matrix, [tuple(range(k)) for k in range(1, n)])


def _all_left(a: Coefficients) -> Node:
    """The Liénard-Chipart form of the Routh-Hurwitz criterion."""
    return conj(*(compare(value, ">") for value in (*a[1:], *hurwitz_determinants(a)[:0:-2])))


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
    halves = [add(*(value * (-square) ** k for k, value in enumerate(a[::-1][start::2]))) for start in (0, 1)]
    return conj(
        opposite_roots, some([square.name], conj(compare(square, ">"), *(compare(h, "=") for h in halves)))
    )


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
        return conj(*map(_all_left, self.blocks))

    @cached_property
    def all_right(self) -> Node:
        return conj(*(_all_left(_mirrored(a)) for a in self.blocks))

    @cached_property
    def singular(self) -> Node:
        return disj(*(compare(a[-1], "=") for a in self.blocks))

    @cached_property
    def on_axis(self) -> Node:
        return disj(self.singular, *map(imaginary_pair, self.blocks))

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
                cases.append(conj(negate(_all_left(a)), compare(a[-1], "!="), negate(imaginary_pair(a))))
        return disj(*cases)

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
