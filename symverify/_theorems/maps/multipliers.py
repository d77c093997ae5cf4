"""Where the eigenvalues of a matrix lie beside the unit circle. The formulas presume that it is defined."""

from __future__ import annotations

from functools import cached_property
from math import comb

from symverify._kernel.calculus.flow import Dynamics, Map
from symverify._kernel.logic.formulas import some
from symverify._kernel.logic.matrices import Matrix
from symverify._language.tree import FALSE, ZERO, Node, add, compare, conj, disj, fresh, negate, sym
from symverify._theorems.spectrum import Coefficients, all_left, hurwitz_determinants, spectrum_of


def cayley(a: Coefficients) -> Coefficients:
    """The product of (1 + m)*w + (1 - m) over the roots m. Its roots w lie left just if the m lie inside."""
    n = len(a) - 1

    def weight(k: int, power: int) -> int:
        return sum((-1) ** i * comb(k, i) * comb(n - k, power - i) for i in range(power + 1))

    return [add(*(weight(k, power) * value for k, value in enumerate(a))) for power in range(n, -1, -1)]


def _divided(a: Coefficients, divisor: Coefficients) -> tuple[Coefficients, Coefficients]:
    rest, size = list(a), len(a) - len(divisor) + 1
    for k in range(size):
        for i, value in enumerate(divisor[1:], 1):
            rest[k + i] = rest[k + i] - value * rest[k]
    return rest[:size], rest[size:]


def _inside(a: Coefficients) -> Node:
    """The Jury conditions."""
    q = cayley(a)
    return conj(compare(q[0], ">"), all_left(q)) if len(a) > 1 else conj()


def _outside(a: Coefficients) -> Node:
    q = cayley(a)
    mirrored = ([value * side * (-1) ** k for k, value in enumerate(q)] for side in (1, -1))
    return disj(*(conj(compare(b[0], ">"), all_left(b)) for b in mirrored))


def _reciprocal(a: Coefficients) -> Node:
    """A multiple of the product of 1 - m*m' over all pairs of roots (Orlando's formula)."""
    return hurwitz_determinants(cayley(a))[-1]


def _twice_cosine(a: Coefficients) -> Node:
    """The sum of two roots whose product is 1, if no other pair has that product."""
    if len(a) <= 4:
        return (a[3] if len(a) == 4 else ZERO) - a[1]
    before, last, _ = hurwitz_determinants(q := cayley(a))[-3:]
    return 2 * (last - q[-1] * before) / (last + q[-1] * before)


def _turns(c: Node) -> Node:
    return conj(compare(c, ">", -2), compare(c, "<", 2))


def _pair_on_circle(a: Coefficients) -> Node:
    if len(a) <= 4:
        return conj(compare(_reciprocal(a), "="), _turns(_twice_cosine(a))) if len(a) > 2 else FALSE
    c = sym(fresh("c", frozenset().union(*(value.free for value in a))))
    divides = (compare(value, "=") for value in _divided(a, [a[0], -c, a[0]])[1])
    return conj(compare(_reciprocal(a), "="), some([c.name], conj(_turns(c), *divides)))


def _on_circle(a: Coefficients) -> Node:
    q = cayley(a)
    return disj(compare(q[0], "="), compare(q[-1], "="), _pair_on_circle(a)) if len(a) > 1 else FALSE


class Multipliers:
    """Each property is true exactly when its name says, unless noted."""

    def __init__(self, matrix: Matrix) -> None:
        self.spectrum = spectrum_of(matrix)
        self.blocks, self.polynomial = self.spectrum.blocks, self.spectrum.polynomial

    @cached_property
    def all_inside(self) -> Node:
        return conj(*map(_inside, self.blocks))

    @cached_property
    def all_outside(self) -> Node:
        return conj(*map(_outside, self.blocks))

    @cached_property
    def on_circle(self) -> Node:
        return disj(*map(_on_circle, self.blocks))

    @cached_property
    def some_outside(self) -> Node:
        """Exact for blocks of up to two rows; for larger ones, true only if it is so."""
        cases = []
        for a in self.blocks:
            # With all roots in the closed disc, these are limits of positive numbers.
            q = cayley(a)
            cases += [compare(value, "<") for value in (*q, *hurwitz_determinants(q)[1:])]
            cases += [conj(negate(_inside(a)), negate(_on_circle(a)))] if len(a) > 4 else []
        return disj(*cases)

    def test(self, multiplier: int) -> Node:
        """It vanishes where 1 or -1 is a multiplier; for 0, where the product of two multipliers is 1."""
        a = self.polynomial
        return cayley(a)[-1 if multiplier > 0 else 0] if multiplier else _reciprocal(a)

    @cached_property
    def twice_cosine(self) -> Node:
        """Of the pair's angle, given `alone(0)`."""
        return _twice_cosine(self.polynomial)

    def _others(self, multiplier: int) -> Coefficients:
        one = self.polynomial[0]
        divisor = [one, -multiplier * one] if multiplier else [one, -self.twice_cosine, one]
        return _divided(self.polynomial, divisor)[0]

    def alone(self, multiplier: int) -> Node:
        """Where its `test` vanishes: it is simple, and nothing else lies on the circle.

        For a pair it also excludes strong resonance. It is undefined if another pair has the product 1.
        """
        others = negate(_on_circle(self._others(multiplier)))
        if multiplier:
            return others
        c = self.twice_cosine
        return conj(_turns(c), compare(c, "!="), compare(c, "!=", -1), others)

    def others_inside(self, multiplier: int) -> Node:
        """Given `alone`."""
        return _inside(self._others(multiplier))

    def of_type(self, name: str) -> Node:
        """For the types that the eigenvalues alone define."""
        if name in ("hyperbolic", "non-hyperbolic"):
            return negate(self.on_circle) if name == "hyperbolic" else self.on_circle
        if name == "saddle":
            if len(self.polynomial) == 3:
                return compare(self.test(1) * self.test(-1), "<")
            return conj(negate(self.on_circle), negate(self.all_inside), negate(self.all_outside))
        side, shape = name.split()
        return conj(
            self.all_inside if side == "stable" else self.all_outside,
            self.spectrum.all_real if shape == "node" else negate(self.spectrum.all_real),
        )


def decays(model: Dynamics, matrix: Matrix) -> Node:
    """All solutions of the flow, or the map, with this linear part tend to 0."""
    return Multipliers(matrix).all_inside if isinstance(model, Map) else spectrum_of(matrix).all_left


def expands(model: Dynamics, matrix: Matrix) -> Node:
    """True only if one of its solutions grows exponentially."""
    return Multipliers(matrix).some_outside if isinstance(model, Map) else spectrum_of(matrix).some_right
