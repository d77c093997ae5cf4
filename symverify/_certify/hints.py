"""Hints that are worked out, by FLINT, as the sympy engine asks for them."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import gcd, lcm
from weakref import WeakKeyDictionary

from flint import fmpq_mpoly_ctx

from symverify._kernel import budgets
from symverify._kernel.algebra.factoring import factorisation
from symverify._language.tree import Node
from symverify._recheck.polynomials import Again, Factorisation, Polynomial, Prime, ProofHints

_FACTORED: WeakKeyDictionary[Prime, Factorisation | None] = WeakKeyDictionary()


def _factors(poly: Polynomial) -> Factorisation | None:
    if len(poly) > budgets.FACTORED_TERMS or not 2 <= max(map(sum, poly)) <= budgets.FACTORED_DEGREE:
        return None
    # With no common monomial, x*p + q has no factor if p or q is one term and neither has x.
    if any(max(k) == 1 and sum(k) in (1, len(k) - 1) for k in zip(*poly, strict=True)):
        return None
    parts = factorisation(fmpq_mpoly_ctx.get(("x", poly.ring.ngens), "lex").from_dict(dict(poly)))[1]
    if len(parts) == 1 and parts[0][1] == 1:
        return None
    return tuple((tuple((int(c.p), tuple(map(int, m))) for m, c in p.poly.terms()), k) for p, k in parts)


class LiveHints(ProofHints):
    def __init__(self, tick: Callable[[], None], spare: int = 0) -> None:
        super().__init__(spare)
        self.tick = tick  # type: ignore[method-assign]

    def factors(self, prime: Prime) -> Factorisation | None:
        if prime not in _FACTORED:
            _FACTORED[prime] = _factors(prime.poly)
        if found := _FACTORED[prime]:
            self.factorisations.append(found)
        return found

    def unit(self, family: str, key: Node, multiple: Fraction) -> Fraction:
        before = self.units.setdefault((family, key), multiple)
        unit = Fraction(
            gcd(before.numerator, multiple.numerator), lcm(before.denominator, multiple.denominator)
        )
        if unit != before and max(before, multiple) / unit <= budgets.GENERATOR_MULTIPLE:
            self.units[family, key] = unit
            self._start_again()
        return before

    def named(self, node: Node) -> None:
        if len(self.names) == self.spare:
            self.spare = 2 * self.spare + 6
            self._start_again()
        super().named(node)

    def _start_again(self) -> None:
        self.factorisations.clear()
        self.names.clear()
        raise Again
