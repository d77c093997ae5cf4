"""How close to zero a nonzero algebraic number can be (Burnikel, Funke, Mehlhorn, Schirra and Schmitt).

Write the number as U/L with algebraic integers U and L whose conjugates are at most u and l in size,
in a field of degree at most D. The norm of U is an integer, so |U/L| >= 1/(u^(D-1)*l) unless U = 0.
"""

from __future__ import annotations

from functools import reduce
from math import ceil, factorial, lcm, log2, prod

from symverify._kernel import budgets
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.library import fmpz
from symverify._kernel.logic.formulas import is_rational
from symverify._language.tree import PI, ZERO, Node, substitute

Sizes = tuple[float, float]  # log2 of u and of l; never negative


class _NotAlgebraic(Exception):
    pass


def separation_bits(constant: Node) -> int | None:
    """A settled value is zero or at least 2^-bits in size. None if it is not evidently algebraic."""
    measure = _Measure()
    try:
        top, bottom = measure.sizes(constant)
    except (_NotAlgebraic, OverflowError):
        return None
    degree = prod(measure.degrees.values()) * max(1, int(fmpz(2 * measure.angle).euler_phi()) // 2)
    return None if degree > 10**6 else ceil(1.01 * ((degree - 1) * top + bottom)) + 8


def _sum(first: Sizes, second: Sizes) -> Sizes:
    small, large = sorted((first[0] + second[1], second[0] + first[1]))
    return large + log2(1 + 2 ** (small - large)), first[1] + second[1]


class _Measure:
    def __init__(self) -> None:
        self.degrees: dict[Node, int] = {}
        self.angle = 1  # all cosines lie in the field of cos(pi/angle)
        self._done: dict[Node, Sizes] = {}

    def sizes(self, node: Node) -> Sizes:
        if node not in self._done:
            self._done[node] = self._sizes(node)
        return self._done[node]

    def _sizes(self, node: Node) -> Sizes:
        match node.op, node.args:
            case "num", _:
                return log2(abs(node.value.numerator) or 1), log2(node.value.denominator)
            case "neg", (x,):
                return self.sizes(x)
            case "add", terms:
                return reduce(_sum, map(self.sizes, terms))
            case "mul", factors:
                return sum(self.sizes(x)[0] for x in factors), sum(self.sizes(x)[1] for x in factors)
            case "div", (x, y):
                return self.sizes(x)[0] + self.sizes(y)[1], self.sizes(x)[1] + self.sizes(y)[0]
            case "sqrt", (x,):
                return self._power(x, 1, 2)
            case "pow", (x, y) if y.op == "num":
                return self._power(x, y.value.numerator, y.value.denominator)
            case "sin" | "cos" | "tan", (x,) if (turns := simplified(x / PI)).op == "num":
                self.angle = lcm(self.angle, 2 * turns.value.denominator)
                return 1, 1  # twice a cosine is a sum of two roots of unity
            case "root", (f, x, *_) if is_rational(f, [x.name], polynomial=True):
                return self._root(node, f, x.name)
        raise _NotAlgebraic

    def _power(self, base: Node, times: int, index: int) -> Sizes:
        top, bottom = self.sizes(base)
        self.degrees[Node("pow", (base, ZERO + index))] = index
        top = (top + (index - 1) * bottom) / index  # (U/L)^(1/k) = (U*L^(k-1))^(1/k) / L
        return (top * times, bottom * times) if times >= 0 else (bottom * -times, top * -times)

    def _root(self, node: Node, f: Node, x: str) -> Sizes:
        """With integral coefficients up to A, the leading one times a root is integral, and below 2A."""
        parts: list[Sizes] = []
        while f is not ZERO:
            if len(parts) > budgets.SEPARATION_ROOT_DEGREE:
                raise _NotAlgebraic
            parts.append(self.sizes(substitute(f, {x: ZERO}) / factorial(len(parts))))
            f = formal(f, x)
        self.degrees[node] = max(1, len(parts) - 1)
        largest = max(top for top, _ in parts) + sum(bottom for _, bottom in parts)
        return largest + 1, largest
