"""What is known about the signs of polynomials, and what follows at a glance."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from symverify._kernel import budgets
from symverify._kernel.algebra.polynomials import (
    ANY,
    NEGATIVE,
    NONZERO,
    NULL,
    POSITIVE,
    Factor,
    Poly,
    orthant_signs,
    raised,
    sign_mask,
    sparse_terms,
    times,
)
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import ctx


class Signs:
    """`table` gives the possible signs of products of factors."""

    def __init__(self, ring: Ring, abstract: bool = False) -> None:
        self.ring = ring
        self.abstract = abstract  # generators are then mere variables
        self.table: dict[tuple[Factor, ...], int] = {}
        self.lower: dict[int, tuple[Any, bool]] = {}  # slot: (bound, is it strict)
        self.upper: dict[int, tuple[Any, bool]] = {}
        self._sources: dict[int, tuple[Hashable, ...]] = {}  # what determines the bounds
        self._of_variable: dict[int, int] = {}
        self._evident: dict[Factor, int] = {}
        self._by_terms: dict[Factor, int] = {}

    def learn(self, factors: tuple[Factor, ...], mask: int) -> None:
        mask &= self.table.get(factors, ANY)
        if self.table.get(factors) == mask:
            return
        self.table[factors] = mask
        factor = factors[0]
        if len(factors) == 1 and factor.profile.is_bound:
            (slot,) = factor.degrees
            self._evident.clear()
            self._by_terms.clear()
            if factor.variable is not None:
                self._of_variable[slot] = self.of_variable(slot) & mask
            self._bound(slot, factor, mask)
            self._sources[slot] = (*self._sources.get(slot, ()), factor.profile.key, mask)

    def _bound(self, slot: int, factor: Factor, mask: int) -> None:
        value, strict = factor.profile.zero, not mask & NULL  # the slope is positive
        if not mask & NEGATIVE and (slot not in self.lower or (value, strict) > self.lower[slot]):
            self.lower[slot] = (value, strict)
            if value > 0:
                self._of_variable[slot] = self.of_variable(slot) & POSITIVE
        if not mask & POSITIVE and (
            slot not in self.upper or (-value, strict) > (-self.upper[slot][0], self.upper[slot][1])
        ):
            self.upper[slot] = (value, strict)
            if value < 0:
                self._of_variable[slot] = self.of_variable(slot) & NEGATIVE

    def of_variable(self, slot: int) -> int:
        if (found := self._of_variable.get(slot)) is None:
            return ANY if self.abstract else self.ring.variables[slot].signs
        return found

    def of_factor(self, factor: Factor) -> int:
        return self.table.get((factor,), ANY) & (self._evident.get(factor) or self.evident(factor))

    def of(self, poly: Poly) -> int:
        constant, factors = self.ring.factor(poly)
        mask = sign_mask(constant)
        for factor, power in factors:
            mask = times(mask, raised(self.of_factor(factor), power))
        return mask

    def evident(self, factor: Factor) -> int:
        """From the signs and bounds of the variables alone."""
        if (slot := factor.variable) is not None and (self.abstract or self.ring.variables[slot].node.free):
            return self.of_variable(slot)
        if factor not in self._evident:
            mask = self.by_terms(factor)
            if mask & NONZERO == NONZERO and not self.abstract and not self.ring.symbols_of(factor):
                mask = self._by_value(factor.poly)
            elif mask == ANY and not self.abstract and len(factor.poly) <= budgets.TERMS_SIGNED_BY_BOUNDS:
                mask = self._by_constant_coefficients(factor)
            unsure = mask not in (POSITIVE, NEGATIVE) and len(factor.poly) <= budgets.TERMS_SIGNED_BY_BOUNDS
            if unsure and (linear := [s for s, d in factor.degrees.items() if d == 1 and self._has_bound(s)]):
                known = (*map(self.of_variable, factor.degrees), *map(self._sources.get, factor.degrees))
                if known not in (found := factor.profile.signs):
                    found[known] = self._by_bounds(factor.poly, linear[:3], self._is_in_orthant(factor))
                mask &= found[known]
            self._evident[factor] = mask
        return self._evident[factor]

    def by_terms(self, factor: Factor) -> int:
        if factor not in self._by_terms:
            known, positive = factor.profile, self._is_in_orthant(factor)
            self._by_terms[factor] = known.orthant_signs if positive else self._of_sum(known.one_by_one())
        return self._by_terms[factor]

    def _is_in_orthant(self, factor: Factor) -> bool:
        return {*map(self.of_variable, factor.degrees)} <= {POSITIVE}

    def _of_sum(self, terms: Iterable[tuple[Any, tuple[tuple[int, int], ...]]]) -> int:
        seen, may_vanish = 0, NULL
        for coefficient, powers in terms:
            mask = sign_mask(coefficient)
            for slot, power in powers:
                mask = times(mask, raised(self.of_variable(slot), power))
            seen |= mask & NONZERO
            may_vanish &= mask
            if seen == NONZERO:
                return ANY
        return seen | may_vanish

    def _by_constant_coefficients(self, factor: Factor) -> int:
        """As in x^2 + pi - 3."""
        if all(self.ring.variables[slot].node.free for slot in factor.degrees):
            return ANY
        sides = {powers: self._by_value(part) for powers, part in self.ring.by_monomials(factor.poly).items()}
        if ANY in sides.values():
            return ANY
        return self._of_sum([(1 if side == POSITIVE else -1, powers) for powers, side in sides.items()])

    def _by_value(self, poly: Poly) -> int:
        for bits in (64, 512):
            with ctx.workprec(bits):
                ball = enclose(self.ring.node(poly), {})
            if ball > 0 or ball < 0:
                return sign_mask(ball)
        return ANY

    def _has_bound(self, slot: int) -> bool:
        return slot in self.upper or (slot in self.lower and self.lower[slot][0] != 0)

    def _by_bounds(self, poly: Poly, linear: list[int], in_orthant: bool) -> int:
        """A function that is affine in a variable lies between its values at that variable's bounds."""
        mask = orthant_signs(poly) if in_orthant else self._of_sum(sparse_terms(poly))
        if mask in (POSITIVE, NEGATIVE, NULL) or not linear:
            return mask
        slot, *others = linear
        ends = []
        for bounds, direction in ((self.lower, -1), (self.upper, 1)):
            end = poly.subs({slot: bounds[slot][0]}) if slot in bounds else poly.derivative(slot) * direction
            ends.append((self._by_bounds(end, others, in_orthant), slot not in bounds or bounds[slot][1]))
        (first, first_open), (second, second_open) = ends
        inside = (first | second) & NONZERO | first & second & NULL
        if inside & NONZERO == NONZERO:
            return mask
        return mask & (inside | (0 if first_open else first) | (0 if second_open else second))
