"""Expressions as rational functions of symbols and generators.

Every rewriting here is an identity wherever the expression is defined: products under a root or a
logarithm are split through absolute values, exponentials and angles through sums. Each generator is
a function of the earlier ones, so the generators always have values that satisfy their relations.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from math import ceil, comb, gcd, inf, lcm, prod
from typing import Any, TypeVar

from symverify._kernel import budgets
from symverify._kernel.algebra.polynomials import (
    ANY,
    NEGATIVE,
    NULL,
    POSITIVE,
    Factor,
    Poly,
    Quotient,
    sparse_terms,
)
from symverify._kernel.algebra.ring import Generator, Outgrown, Ring
from symverify._kernel.algebra.signs import Signs
from symverify._kernel.audit import cached, calculation
from symverify._kernel.enclosures.balls import enclose, fraction, rational
from symverify._kernel.library import fmpz, fmpz_poly
from symverify._kernel.logic.formulas import through_abs
from symverify._kernel.logic.relax import LARGEST_RADICAL, is_general_power, replace
from symverify._language.tree import (
    ONE,
    PI,
    Node,
    call,
    is_integer,
    num,
    substitute,
    sym,
    walk,
)

T = TypeVar("T")
Scales = dict[tuple[str, Node], list[Fraction]]
_RATIONAL, _REMEMBERED = frozenset(("num", "sym", "add", "neg", "mul", "div")), 2000
Turn = tuple[Quotient, Quotient]  # a cosine and a sine


def lifted(symbols: Iterable[str], work: Callable[[Lifter], T], spare: int = 0) -> T:
    """Run `work` in a ring that turns out large and fine enough."""
    scales: Scales = {}
    names = list(symbols)
    while True:
        lifter = Lifter(Ring(names, spare), scales)
        try:
            return work(lifter)
        except Outgrown:
            if not lifter.rescaled:
                spare = 2 * spare + 8


@calculation
@cached
def simplified(node: Node, *, positive: bool = False, most_terms: float = inf) -> Node:
    """A factored expression that equals `node` wherever that is defined. Guards are looked through.

    Powers such as x^a are left alone, unless the caller vouches that their bases are `positive`.
    If the factors have more than `most_terms` in all, `node` is returned as it is.
    """
    if node.op in ("num", "sym"):
        return node
    powers = (
        [] if positive else [part for part in walk(node) if is_general_power(part) and not _is_plain(part)]
    )
    hidden = {power: sym(f"#{i}") for i, power in enumerate(powers)}
    plain = replace(node, hidden) if hidden else node

    def work(lifter: Lifter) -> Node:
        ring, value = lifter.ring, lifter.normal(plain)
        long = most_terms < inf and sum(len(f.poly) for p in value for f, _ in ring.factor(p)[1]) > most_terms
        return plain if long else ring.factored_node(value)

    try:
        return substitute(lifted(plain.free, work), {name.name: power for power, name in hidden.items()})
    except ZeroDivisionError:
        return node


@calculation
def lifted_factors(node: Node) -> list[tuple[Node, int, int]]:
    """Those of the numerator, with their powers and numbers of terms. Bases of powers have to be positive."""

    def work(lifter: Lifter) -> list[tuple[Node, int, int]]:
        ring = lifter.ring
        return [(ring.node(f), power, len(f.poly)) for f, power in ring.factor(lifter.normal(node).top)[1]]

    return lifted(node.free, work)


def _is_plain(power: Node) -> bool:
    """A constant with a positive base."""
    return not power.free and enclose(power.args[0], {}) > 0


class Lifter:
    """ZeroDivisionError means that the expression is nowhere defined."""

    def __init__(self, ring: Ring, scales: Scales) -> None:
        self.ring = ring
        self.signs = Signs(ring)
        self.rescaled = False
        self._scales = scales
        self._done: dict[Node, Quotient] = {}
        self._made: dict[Node, Poly] = {}

    def normal(self, node: Node) -> Quotient:
        value = self.lift(node)
        return value if node in self.ring.rational else self._reduced(value)

    def _reduced(self, value: Quotient) -> Quotient:
        if not self.ring.generators:
            return value
        top, bottom = self.ring.reduced(value.top), self.ring.reduced(value.bottom)
        return value if top == value.top and bottom == value.bottom else Quotient.of(top, bottom)

    def lift(self, node: Node) -> Quotient:
        if (value := self.ring.rational.get(node) or self._done.get(node)) is None:
            self._done[node] = value = self._lift(node)
            # Where a part is not among them, it may hold a generator, or depend on what is known of signs.
            shared = self.ring.rational
            plain = node.op in _RATIONAL and all(arg in shared for arg in node.args)
            whole = node.op == "pow" and is_integer(node.args[1]) and abs(node.args[1].value) <= 8
            if (plain or (whole and node.args[0] in shared)) and len(value.top) < _REMEMBERED:
                if len(shared) > 3 * _REMEMBERED:
                    shared.clear()
                    self.ring.relations.clear()
                shared[node] = value
        return value

    def _constant(self, value: Fraction | int) -> Quotient:
        return self.ring.whole(self.ring.one * (value if isinstance(value, int) else rational(value)))

    def _lift(self, node: Node) -> Quotient:
        match node.op, node.args:
            case "num", _:
                return self._constant(node.value)
            case "sym", _:
                return self.ring.whole(self.ring.variable(self.ring.slots[node.name]))
            case "add", terms:
                return reduce(Quotient.plus, map(self.lift, terms))
            case "mul", factors:
                return reduce(Quotient.times, map(self.lift, factors))
            case "neg", (x,):
                return self.lift(x).scaled(-1)
            case "div", (x, y):
                return self.lift(x).times(self.lift(y).power(-1))
            case "pow", (x, y) if x.op != "sym" and abs(y.value) > 8 and _is_vast(self.lift(x), abs(y.value)):
                return self.ring.whole(self._generator(Generator("opaque", node)))
            case "pow", (x, y) if is_integer(y):
                return self.lift(x).power(int(y.value))
            case "guard", (x, *_):
                return self.lift(x)
        return self._function(node)

    def _function(self, node: Node) -> Quotient:
        match node.op, node.args:
            case "pow", (x, y) if not is_general_power(node):
                return self._power(self.normal(x), y.value)
            case "pow", (x, y) if self._counts_as_positive(self.normal(x)):
                return self.lift(call("exp", y * call("log", x)))
            case "sqrt" | "abs", (x,):
                return self._power(self.normal(x), Fraction(1, 2 if node.op == "sqrt" else 1))
            case "min" | "max", _:
                return self.lift(through_abs(node))
            case "sign", (x,):
                return self._sign(self.normal(x))
            case "e", _:
                return self._exp(self._constant(1))
            case "exp", (x,):
                return self._exp(self.normal(x))
            case "log", (x,):
                return self._log(self.normal(x))
            case "sinh" | "cosh" | "tanh", (x,):
                up, down = call("exp", x), call("exp", -x)
                forms = {"sinh": (up - down) / 2, "cosh": (up + down) / 2, "tanh": (up - down) / (up + down)}
                return self.lift(forms[node.op])
            case "sin" | "cos" | "tan", (x,):
                cos, sin = self._turn(self.normal(x))
                return sin.times(cos.power(-1)) if node.op == "tan" else sin if node.op == "sin" else cos
            case "atan", (x,):
                return self._atan(self.normal(x))
        return self.ring.whole(self._generator(Generator("opaque", node, POSITIVE if node is PI else ANY)))

    def _counts_as_positive(self, base: Quotient) -> bool:
        """The caller, such as `relax`, answers for a base with symbols. (-1)^n is no exponential."""
        return bool(self.ring.node(base).free) or self.signs.of(base.top * base.bottom) == POSITIVE

    def _generator(self, generator: Generator, relation: Callable[[Poly], Poly] | None = None) -> Poly:
        if generator.node not in self._made:
            slot = self.ring.reserve()
            if relation:
                generator = Generator(**{**vars(generator), "relation": relation(self.ring.variable(slot))})
            self._made[generator.node] = self.ring.declare(slot, generator)
        return self._made[generator.node]

    def _unit(self, family: str, key: Node, multiple: Fraction, largest: int) -> Fraction:
        """A common divisor of `multiple` and, if possible, of the others seen with `key`."""
        seen = self._scales.setdefault((family, key), [])
        size = abs(multiple)
        before = _common_unit(seen)
        if size not in seen:
            unit = _common_unit([*seen, size])
            if max([*seen, size]) / unit > largest and seen:
                return size
            seen.append(size)
            if before and unit != before:
                self.rescaled = True
                raise Outgrown
        return _common_unit(seen)

    def _pieces(self, value: Quotient) -> list[tuple[Fraction, Any]]:
        """|value| as a product of powers: (exponent, base), each base a Factor or an exp's Generator."""
        (above, top), (below, bottom) = self.ring.factor(value.top), self.ring.factor(value.bottom)
        constant = abs(above / below)
        pieces: list[tuple[Fraction, Any]] = []
        for whole, side in ((fmpz(constant.p), 1), (fmpz(constant.q), -1)):
            primes = whole.factor() if whole.bit_length() <= budgets.FACTORED_INTEGER_BITS else [(whole, 1)]
            pieces += [(Fraction(side * int(k)), self.ring.intern(self.ring.one * p)) for p, k in primes]
        for factor, power in [*top, *((f, -k) for f, k in bottom)]:
            exponent, base = Fraction(power), factor
            inner = self.ring.variables[factor.variable] if factor.variable is not None else None
            if inner and inner.kind in ("radical", "abs"):
                exponent, base = exponent / inner.index, inner.argument
            pieces.append((exponent, inner if inner and inner.kind == "exp" else base))
        return pieces

    def _power(self, value: Quotient, exponent: Fraction) -> Quotient:
        """|value|^exponent."""
        if value.top.is_zero():
            return value.power(1 if exponent > 0 else -1)
        result = self._constant(1)
        for power, base in self._pieces(value):
            if isinstance(base, Generator):
                result = result.times(self._exp(base.argument.scaled(rational(power * exponent))))
            else:
                result = result.times(self._factor_power(base, power * exponent))
        return result

    def _magnitude(self, factor: Factor) -> Poly:
        signs = self.signs.of_factor(factor) if factor.degrees else POSITIVE
        if not signs & NEGATIVE or not signs & POSITIVE:
            return -factor.poly if signs & NEGATIVE else factor.poly
        generator = Generator("abs", call("abs", self.ring.node(factor)), NULL | POSITIVE, factor)
        return self._generator(generator, lambda w: w**2 - factor.poly**2)

    def _factor_power(self, factor: Factor, exponent: Fraction) -> Quotient:
        if exponent.denominator == 1:
            base = self._magnitude(factor) if exponent % 2 else factor.poly
            return self.ring.whole(base).power(int(exponent))
        size = self._magnitude(factor)
        key = self.ring.node(factor)
        index = self._unit("radical", key, Fraction(1, exponent.denominator), LARGEST_RADICAL).denominator
        inside = self.ring.node(size)
        node = call("sqrt", inside) if index == 2 else Node("pow", (inside, num(Fraction(1, index))))
        signs = POSITIVE | (self.signs.of_factor(factor) & NULL if factor.degrees else 0)
        root = self._generator(
            Generator("radical", node, signs, factor, index=index), lambda w: w**index - size
        )
        return self.ring.whole(root).power(int(exponent * index))

    def _sign(self, value: Quotient) -> Quotient:
        constant, factors = self.ring.factor(value.top * value.bottom)
        result = self.ring.one * (1 if constant > 0 else -1 if constant < 0 else 0)
        for factor, power in factors:
            known = {POSITIVE: 1, NEGATIVE: -1, NULL: 0}.get(self.signs.of_factor(factor))
            generator = Generator("sign", call("sign", self.ring.node(factor)), ANY, factor)
            result *= (self._generator(generator, lambda s: s**3 - s) if known is None else known) ** power
        return self.ring.whole(result)

    def _log(self, value: Quotient) -> Quotient:
        if value.top.is_zero():
            raise ZeroDivisionError
        result = self._constant(0)
        for power, base in self._pieces(value):
            if isinstance(base, Generator):
                piece = base.argument
            else:
                node = call("log", self.ring.node(self._magnitude(base)))
                piece = self.ring.whole(self._generator(Generator("log", node, ANY, base)))
            result = result.plus(piece.scaled(rational(power)))
        return result

    def _summands(self, value: Quotient) -> list[tuple[Fraction, Quotient]]:
        """`value` as a sum of rational multiples of monomials over (part of) its denominator."""
        found = []
        for part, bottom in zip(divmod(value.top, value.bottom), (self.ring.one, value.bottom), strict=True):
            for coefficient, powers in sparse_terms(part):
                monomial = reduce(lambda m, p: m * self.ring.variable(p[0]) ** p[1], powers, self.ring.one)
                found.append((fraction(coefficient), Quotient.of(monomial, bottom)))
        return found

    def _exp(self, value: Quotient) -> Quotient:
        result = self._constant(1)
        for multiple, summand in self._summands(value):
            key = self.ring.node(summand)
            if key.op == "log" and abs(multiple) <= budgets.EXPANDED_EXPONENT:
                base = self.ring.variables[self.ring.intern(summand.top).variable or 0].argument
                whole = multiple if multiple.denominator <= LARGEST_RADICAL else Fraction(round(multiple))
                result, multiple = result.times(self._factor_power(base, whole)), multiple - whole
            if multiple:
                unit = self._unit("exp", key, multiple, budgets.GENERATOR_MULTIPLE)
                generator = Generator(
                    "exp", call("exp", unit * key), POSITIVE, summand.scaled(rational(unit))
                )
                result = result.times(self.ring.whole(self._generator(generator)).power(int(multiple / unit)))
        return result

    def _turn(self, angle: Quotient) -> Turn:
        result = (self._constant(1), self._constant(0))
        for multiple, summand in self._summands(angle):
            (cos, sin), times = self._step(summand, multiple)
            for _ in range(abs(times)):
                result = self._compose(result, (cos, sin if times > 0 else sin.scaled(-1)))
        return result

    def _step(self, summand: Quotient, multiple: Fraction) -> tuple[Turn, int]:
        """A turn, and how many of it make `multiple` times the summand."""
        key, whole = self.ring.node(summand), self.ring.whole
        if key is PI and multiple.denominator <= budgets.CYCLOTOMIC_ORDER // 4:
            return (whole(self._cos_pi(multiple)), whole(self._cos_pi(Fraction(1, 2) - multiple))), 1
        if key.op == "atan" and multiple.denominator <= 2 and abs(multiple) <= budgets.GENERATOR_MULTIPLE:
            # The cosine of an arctangent, and of half of one, is positive.
            slope, secant = key.args[0], call("sqrt", 1 + key.args[0] ** 2)
            if multiple.denominator == 2:
                slope, secant = slope / (1 + secant), call("sqrt", 2 * secant / (1 + secant))
            return (self.normal(1 / secant), self.normal(slope / secant)), multiple.numerator
        unit = self._unit("angle", key, multiple, budgets.GENERATOR_MULTIPLE)
        part = summand.scaled(rational(unit))
        cos = self._generator(Generator("cos", call("cos", unit * key), ANY, part))
        sin = self._generator(
            Generator("sin", call("sin", unit * key), ANY, part), lambda s: s**2 + cos**2 - 1
        )
        return (whole(cos), whole(sin)), int(multiple / unit)

    def _compose(self, first: Turn, second: Turn) -> Turn:
        (a, b), (c, d) = first, second
        cos, sin = a.times(c).plus(b.times(d).scaled(-1)), a.times(d).plus(b.times(c))
        return self._reduced(cos), self._reduced(sin)

    def _cos_pi(self, multiple: Fraction) -> Poly:
        """cos(multiple*pi), through Chebyshev's polynomials in one algebraic generator."""
        if multiple.denominator <= 3:
            halves = {0: 2, 2: 1, 3: 0, 4: -1, 6: -2, 8: -1, 9: 0, 10: 1}[int(multiple * 6) % 12]
            return self.ring.one * halves / 2
        n = self._unit("pi", ONE, Fraction(1, multiple.denominator), budgets.CYCLOTOMIC_ORDER).denominator
        minimal = fmpz_poly.cos_minpoly(2 * n)  # of 2*cos(pi/n)
        generator = Generator("algebraic", call("cos", PI / n), POSITIVE)
        cos = self._generator(generator, lambda c: _evaluate(minimal, 2 * c))
        return self.ring.reduced(_evaluate(fmpz_poly.chebyshev_t(int(multiple * n) % (2 * n)), cos))

    def _atan(self, value: Quotient) -> Quotient:
        if value.top.is_zero():
            return value
        side = 1 if value.top.leading_coefficient() > 0 else -1
        value = value.scaled(side)
        if value.top == value.bottom:
            return self.lift(PI * side / 4)
        return self.ring.whole(
            side * self._generator(Generator("atan", call("atan", self.ring.node(value)), ANY, value))
        )


def is_too_long(power: Node) -> bool:
    """It is a power for which `lift` takes a generator, instead of multiplying it out."""
    if power.op != "pow" or power.args[0].op == "sym" or abs(power.args[1].value) <= 8:
        return False
    base, exponent = power.args
    try:
        return lifted(base.free, lambda lifter: _is_vast(lifter.lift(base), abs(exponent.value)))
    except ZeroDivisionError:
        return False


def _is_vast(base: Quotient, exponent: Fraction) -> bool:
    """Multiplied out, the power would be too long."""
    n = ceil(exponent)
    parts = (poly for poly in base if len(poly) > 1)
    terms = (min(comb(n + len(p) - 1, len(p) - 1), prod(n * int(d) + 1 for d in p.degrees())) for p in parts)
    return n > budgets.EXPANDED_EXPONENT or max(terms, default=1) > budgets.EXPANDED_TERMS


def _common_unit(sizes: list[Fraction]) -> Fraction:
    return Fraction(gcd(*(size.numerator for size in sizes)), lcm(*(size.denominator for size in sizes)))


def _evaluate(univariate: fmpz_poly, x: Poly) -> Poly:
    return reduce(lambda total, coefficient: total * x + coefficient, reversed(univariate.coeffs()), 0 * x)
