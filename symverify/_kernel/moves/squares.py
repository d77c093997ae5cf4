"""Certificates for polynomial inequalities: sums of squares, weighted means, and sign charts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import prod
from typing import NamedTuple

from symverify._kernel import budgets
from symverify._kernel.algebra.constraints import Literal, join, may_hold
from symverify._kernel.algebra.polynomials import (
    ANY,
    NEGATIVE,
    NONZERO,
    NULL,
    POSITIVE,
    Factor,
    Poly,
    sign_mask,
    univariate,
)
from symverify._kernel.algebra.system import System
from symverify._kernel.enclosures.balls import fraction, rational
from symverify._kernel.library import ctx
from symverify._kernel.moves.basic import Move, Rejected, require

Powers = tuple[int, ...]  # an exponent for each slot of the ring


def nonnegative_side(system: System, literal: Literal) -> Poly | None:
    """The polynomial that an inequality says is not negative."""
    if literal.mask & NONZERO not in (POSITIVE, NEGATIVE):
        return None
    return prod(
        (f.poly for f in literal.factors), start=system.ring.one * (1 if literal.mask & POSITIVE else -1)
    )


class Square(NamedTuple):
    """weight * root^2 * the nonnegative sides of the inequalities."""

    weight: Fraction
    root: Poly
    inequalities: tuple[Literal, ...]


@dataclass(frozen=True, eq=False)
class SumOfSquares(Move):
    """Terms that are not negative add up to a combination of the equations, so each of them is zero."""

    squares: tuple[Square, ...]
    multiples: tuple[tuple[Poly, Factor], ...]

    def _cases(self, system: System) -> list[System]:
        require(system.abstract, "the relations of the generators have to be written out")
        total = 0 * system.ring.one
        for multiplier, equation in self.multiples:
            require(equation in system.equations, "no such equation")
            total -= multiplier * equation.poly
        for weight, root, inequalities in self.squares:
            sides: list[Poly] = [
                nonnegative_side(system, part) for part in inequalities if part in system.literals
            ]
            require(
                len(sides) == len(inequalities) and all(s is not None for s in sides), "no such inequality"
            )
            require(weight > 0, "a weight is not positive")
            total += prod(sides, start=rational(weight) * root**2)
        require(total.is_zero(), "the terms do not add up")
        vanishing = []
        for _, root, inequalities in sorted(self.squares, key=lambda square: len(square.root))[
            : budgets.VANISHING_SQUARES
        ]:
            edges = (Literal((f,), NULL) for part in inequalities if part.mask & NULL for f in part.factors)
            vanishing.append(join("or", (system.condition(root, NULL), *edges)))
        return [system.replacing([*system.constraints, *vanishing])]


@dataclass(frozen=True)
class WeightedMeans(Move):
    """side*factor is a sum of weighted AM-GM inequalities and of terms that are not negative.

    Each mean is a list of (weight, monomial), the monomials scaled to be 1 at `point`.
    """

    factor: Factor
    side: int
    point: tuple[Fraction, ...]
    means: tuple[
        tuple[int, tuple[tuple[Fraction, Powers], ...]], ...
    ]  # with the sign given to the geometric mean

    def _monomial(self, system: System, powers: Powers) -> Poly:
        require(len(powers) == system.ring.size and min(powers) >= 0, "not a monomial")
        scaled = (system.ring.variable(slot) / rational(value) for slot, value in enumerate(self.point))
        return prod((x**k for x, k in zip(scaled, powers, strict=True) if k), start=system.ring.one)

    def _cases(self, system: System) -> list[System]:
        require(system.abstract and self.side in (1, -1), "not a polynomial system")
        require(len(self.point) == system.ring.size and all(self.point), "not a point")
        rest, equalities = self.side * self.factor.poly, []
        for sign, mean in self.means:
            total = sum(weight for weight, _ in mean)
            require(mean and min(mean)[0] > 0 and sign in (1, -1), "a weight is not positive")
            centre = [Fraction(sum(w * p[slot] for w, p in mean), total) for slot in range(system.ring.size)]
            require(all(k.denominator == 1 for k in centre), "the geometric mean is no monomial")
            inner = sign * self._monomial(system, tuple(map(int, centre)))
            for weight, powers in mean:
                outer = self._monomial(system, powers)
                require(not system.signs.of(outer) & NEGATIVE, "a term may be negative")
                rest -= rational(weight) * (outer - inner)
                equalities.append(outer - inner)
        require(
            rest.is_zero() or not system.signs.by_terms(system.ring.intern(rest)) & NEGATIVE, "a term is left"
        )
        positive = Literal((self.factor,), POSITIVE if self.side > 0 else NEGATIVE)
        tight = join("and", (system.condition(poly, NULL) for poly in (rest, *equalities)))
        weak = Literal(positive.factors, positive.mask | NULL)
        return [system.replacing([*system.constraints, weak, join("or", (positive, tight))])]


def chart(system: System, slot: int) -> Iterator[Fraction | None]:
    """Where on the line the conditions in one variable hold: a point of each gap, None for a root."""
    own = {f: univariate(f.poly, slot) for f in system.factors if list(f.degrees) == [slot]}
    primes = list({str(p): p for poly in own.values() for p, _ in poly.factor()[1]}.values())
    for bits in (64, 512, 4096):
        with ctx.workprec(bits):
            roots = [
                (fraction(z.real.lower()), fraction(z.real.upper()), i)
                for i, prime in enumerate(primes)
                for z, _ in prime.complex_roots()
                if z.imag.is_zero()
            ]
        roots.sort()
        if all(left[1] < right[0] for left, right in pairwise(roots)):
            break
    else:
        raise Rejected("the roots could not be separated")

    def admits(signs: dict[Factor, int]) -> bool:
        return all(may_hold(constraint, lambda f: signs.get(f, ANY)) for constraint in system.constraints)

    gaps = [(left[1] + right[0]) / 2 for left, right in pairwise(roots)]
    points = [roots[0][0] - 1, *gaps, roots[-1][1] + 1] if roots else [Fraction(0)]
    for index, point in enumerate(points):
        signs = {f: sign_mask(poly(rational(point))) for f, poly in own.items()}
        if admits(signs):
            yield point
        if index < len(roots):
            signs |= {f: NULL for f, poly in own.items() if (poly % primes[roots[index][2]]).is_zero()}
            if admits(signs):
                yield None


@dataclass(frozen=True)
class SignChart(Move):
    """Polynomials in one variable keep their signs between their roots."""

    slot: int

    def _cases(self, system: System) -> list[System]:
        require(not list(chart(system, self.slot)), "the conditions hold somewhere")
        return []
