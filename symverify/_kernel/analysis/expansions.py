"""Asymptotic expansions as X tends to infinity, with coefficients and exponents that hold symbols.

A scale is a product of powers of X, log X, log log X, ... and of exponentials of unbounded scales.
Any two scales are equal or of different orders, and the path says which.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from symverify._kernel import budgets
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.algebra.constraints import Literal, from_formula
from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.analysis.forks import Path
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import subterms
from symverify._kernel.logic.relax import LARGEST_RADICAL
from symverify._language.tree import (
    ONE,
    ZERO,
    Node,
    add,
    call,
    compare,
    is_integer,
    num,
    rebuild,
    rewrite,
    substitute,
    sym,
)

# (base, exponent) pairs. A base k is X under k logarithms; a base that is a scale S is exp(S).
Scale = frozenset[tuple["int | Scale", Node]]
UNIT: Scale = frozenset()
DUMMY = sym("#")


class Imprecise(Unsettled):
    """The error terms hide the answer; a longer expansion may show it."""


class Expansion(NamedTuple):
    """The sum of the terms, up to a multiple of the sum of the errors, for all large X."""

    terms: tuple[tuple[Node, Scale], ...]
    errors: tuple[Scale, ...] = ()

    @property
    def scales(self) -> list[Scale]:
        return [*(scale for _, scale in self.terms), *self.errors]


@lru_cache(maxsize=20_000)
def normalised(value: Node) -> Node:
    """The same value where it is defined and the bases of its general powers are positive.

    It brings no general power of its own, so the result may be normalised again.
    """

    def work(lifter: Lifter) -> Node:
        # Knowing the signs of radicands spares their absolute values.
        for part in subterms(value):
            if part.op in ("log", "sqrt") or (part.op == "pow" and not is_integer(part.args[1])):
                known = from_formula(compare(part.args[0], ">="), lifter, {})
                if isinstance(known, Literal):
                    lifter.signs.learn(*known)
        found = lifter.ring.factored_node(lifter.normal(value))
        is_deep = any(g.index > LARGEST_RADICAL for g in lifter.ring.variables.values())
        return rewrite(found, _as_small_roots) if is_deep else found

    try:
        return lifted(value.free, work, 4) if value.args else value
    except ZeroDivisionError:
        return value


def _as_small_roots(node: Node, args: tuple[Node, ...]) -> Node:
    """x^(1/35) as (x^(1/7))^(1/5), whose normal form keeps its value at 0."""
    if node.op != "pow" or args[1].value.numerator != 1:
        return rebuild(node, args)
    root, index = args[0], args[1].value.denominator
    for small in range(LARGEST_RADICAL, 1, -1):
        while index % small == 0:
            root, index = root ** (ONE / small), index // small
    return root ** (ONE / index)


def power_of_x(exponent: Node, logarithms: int = 0) -> Scale:
    return frozenset(((logarithms, exponent),))


def constant(value: Node, scale: Scale = UNIT) -> Expansion:
    return Expansion(() if value is ZERO else ((value, scale),))


@lru_cache(maxsize=20_000)
def combined(first: Scale, second: Scale, power: int = 1) -> Scale:
    """first * second^power."""
    exponents = dict(first)
    for base, exponent in second:
        exponents[base] = normalised(exponents.get(base, ZERO) + power * exponent)
    return frozenset(pair for pair in exponents.items() if pair[1] is not ZERO)


def _logarithm(scale: Scale) -> Expansion:
    pairs = sorted(scale, key=hash)
    return Expansion(tuple((e, power_of_x(ONE, b + 1) if isinstance(b, int) else b) for b, e in pairs))


def _evidently_within(scale: Scale, error: Scale) -> bool:
    ratio = combined(scale, error, -1)
    if not all(isinstance(base, int) for base, _ in ratio):
        return False
    first = min(ratio, key=lambda pair: pair[0], default=(0, -ONE))[1]
    return first.op == "num" and first.value < 0


def collected(terms: Iterable[tuple[Node, Scale]], errors: Iterable[Scale]) -> Expansion:
    bounds: list[Scale] = []
    for error in errors:
        if not any(_evidently_within(error, other) for other in bounds):
            bounds = [error, *(other for other in bounds if not _evidently_within(other, error))]
    groups: dict[Scale, list[Node]] = {}
    for coefficient, scale in terms:
        if not any(_evidently_within(scale, error) for error in bounds):
            groups.setdefault(scale, []).append(coefficient)
    sums = ((normalised(add(*parts)), scale) for scale, parts in groups.items())
    return Expansion(tuple(term for term in sums if term[0] is not ZERO), tuple(bounds))


def plus(*parts: Expansion) -> Expansion:
    return collected((t for part in parts for t in part.terms), (e for part in parts for e in part.errors))


def times(a: Expansion, b: Expansion) -> Expansion:
    if len(a.scales) * len(b.scales) > budgets.EXPANSION_TERMS:
        raise Unsettled
    errors = [combined(e, s) for one, other in ((a, b), (b, a)) for e in one.errors for s in other.scales]
    return collected(((c * d, combined(s, t)) for c, s in a.terms for d, t in b.terms), errors)


class Asymptotics:
    """The operations that have to compare scales. Taylor series are cut after `order` terms."""

    def __init__(self, path: Path, order: int) -> None:
        self.path, self.order = path, order

    def growth(self, scale: Scale, against: Scale = UNIT) -> int:
        """1, 0 or -1 as the ratio is unbounded, exactly 1, or tends to zero."""
        ratio = combined(scale, against, -1)
        if all(isinstance(base, int) for base, _ in ratio):
            signs = (self.path.sign(e) for _, e in sorted(ratio, key=lambda pair: pair[0]))
            return next(filter(None, signs), 0)
        return self.sign(_logarithm(ratio))

    def lead(self, value: Expansion) -> tuple[Node, Scale, Expansion] | None:
        """(c, S, rest) with c nonzero and rest = o(S); None if the value is exactly zero."""
        terms = list(value.terms)
        while terms:
            top = terms[0][1]
            for _, scale in terms[1:]:
                top = scale if self.growth(scale, top) > 0 else top
            if any(self.growth(error, top) >= 0 for error in value.errors):
                raise Imprecise
            coefficient = normalised(add(*(c for c, scale in terms if not self.growth(scale, top))))
            terms = [term for term in terms if self.growth(term[1], top)]
            if not self.path.is_zero(coefficient):
                return coefficient, top, Expansion(tuple(terms), value.errors)
        if value.errors:
            raise Imprecise
        return None

    def sign(self, value: Expansion) -> int:
        lead = self.lead(value)
        return 0 if lead is None else self.path.sign(lead[0])

    def escape(self, value: Expansion) -> int:
        """1 or -1 if the value surely tends to that infinity, though its errors may not be small; else 0."""
        large = tuple(term for term in value.terms if self.growth(term[1]) > 0)
        try:
            return self.sign(Expansion(large, value.errors))
        except Imprecise:
            return 0

    def parts(self, value: Expansion) -> tuple[Expansion, Node, Expansion]:
        """The unbounded terms, the constant, and what tends to zero."""
        if any(self.growth(error) >= 0 for error in value.errors):
            raise Imprecise
        large, steady, small = ([t for t in value.terms if self.growth(t[1]) == g] for g in (1, 0, -1))
        return (
            Expansion(tuple(large)),
            normalised(add(*(c for c, _ in steady))),
            Expansion(tuple(small), value.errors),
        )

    def taylor(self, function: Node, centre: Node, small: Expansion) -> Expansion:
        """Of a function of DUMMY that is analytic at the centre."""
        powers = [constant(ONE)]
        errors = [combined(UNIT, scale, self.order) for scale in small.scales]
        for _ in range(1, self.order if small.scales else 0):
            power = times(powers[-1], small)
            powers.append(collected(power.terms, (*power.errors, *errors)))
        terms = []
        for k, power in enumerate(powers, 1):
            terms.append(times(constant(normalised(substitute(function, {DUMMY.name: centre}))), power))
            function = normalised(formal(function, DUMMY.name) / k)
        return plus(*terms, Expansion((), tuple(errors)))

    def _factored(self, value: Expansion) -> tuple[Node, Scale, Expansion]:
        """value = c*S*(1 + small). Raises Undefined for zero."""
        if (lead := self.lead(value)) is None:
            raise Undefined
        coefficient, scale, rest = lead
        return coefficient, scale, times(rest, constant(1 / coefficient, combined(UNIT, scale, -1)))

    def reciprocal(self, value: Expansion) -> Expansion:
        coefficient, scale, small = self._factored(value)
        return times(constant(1 / coefficient, combined(UNIT, scale, -1)), self.taylor(1 / DUMMY, ONE, small))

    def log(self, value: Expansion) -> Expansion:
        coefficient, scale, small = self._factored(value)
        if self.path.sign(coefficient) < 0:
            raise Undefined
        series = self.taylor(call("log", DUMMY), ONE, small)
        return plus(constant(call("log", coefficient)), _logarithm(scale), series)

    def exp(self, value: Expansion) -> Expansion:
        large, steady, small = self.parts(value)
        scale = UNIT
        for coefficient, growing in large.terms:
            (base, exponent), *others = growing
            is_logarithm = not others and exponent is ONE and isinstance(base, int) and base > 0
            lifted = base - 1 if is_logarithm and isinstance(base, int) else growing
            scale = combined(scale, frozenset(((lifted, coefficient),)))
        return times(constant(call("exp", steady), scale), self.taylor(call("exp", DUMMY), ZERO, small))

    def negated(self, value: Expansion) -> Expansion:
        return times(constant(num(-1)), value)
