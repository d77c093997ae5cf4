"""Expressions as rational functions of symbols and of generators: radicals, exponentials and the like.

Every rewriting is an identity wherever the expression is defined, and its generators are defined there.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from sympy import QQ, factorint

from symverify._language.tree import PI, TRUE, Node, call, is_integer, num
from symverify._recheck.domains import LARGEST_INDEX, is_exponential
from symverify._recheck.numbers import algebraic
from symverify._recheck.polynomials import Algebra, Prime, Product, ProofHints, demand, number
from symverify._recheck.signs import ALL, EITHER, MINUS, NIL, PLUS

Angle = tuple[Product, Product]  # its cosine and its sine
_LARGEST_MULTIPLE, _TRIAL_DIVISORS = 20_000, 2**16


class Letter(NamedTuple):
    """What a variable of the ring stands for. If it has an `order`, that power of it is `tail`."""

    kind: str = "symbol"
    signs: int = ALL
    argument: Product = number(0)
    order: int = 0
    tail: Product = number(0)
    total: bool = True  # it is defined everywhere


class Alphabet(Algebra):
    """An algebra that knows its generators, and what a proof in it has taken on trust."""

    def __init__(self, symbols: Iterable[str], hints: ProofHints) -> None:
        super().__init__(symbols, hints)
        self.generators: dict[int, Letter] = {}
        self.divisors: set[Prime] = set()  # none is zero where all that was lifted is defined
        self.goal = TRUE  # the formula that is being refuted
        self.trusted: set[str] = set()
        self.scripts: list[str] = []

    def generator(self, node: Node, letter: Letter) -> Product:
        slot = self.slot(node)
        total = node.total or (letter.total and letter.kind in ("radical", "log", "root"))
        self.generators.setdefault(slot, letter._replace(total=total))
        return self.letter(slot)

    def meaning(self, slot: int | None) -> Letter:
        return self.generators.get(-1 if slot is None else slot, Letter())

    def symbols(self, prime: Prime) -> frozenset[str]:
        return frozenset().union(*(self.nodes[slot].free for slot in prime.degrees))

    def reduced(self, value: Product) -> Product:
        """Factored, with each generator's degree below its order."""
        value = self.split(value)
        if not self.generators:
            return value
        top, bottom = value.top, value.bottom
        for slot, letter in sorted(self.generators.items()):
            if letter.order:
                top, bottom = (self.lowered(side, slot, letter.order, letter.tail) for side in (top, bottom))
        return top.times(bottom.power(-1))

    def lowered(self, value: Product, slot: int, index: int, tail: Product) -> Product:
        """Of a product without a denominator, where that power of a variable is `tail`."""
        touched = Product(1, {p: k for p, k in value.powers.items() if slot in p.degrees})
        if sum(k * p.degrees[slot] for p, k in touched.powers.items()) < index:
            return value
        parts, x = self.coefficients(self.expanded(touched), slot).items(), self.letter(slot)
        terms = [self.whole(c).times(x.power(k % index), tail.power(k // index)) for k, c in parts]
        return self.lowered(value.times(touched.power(-1), self.split(self.total(terms))), slot, index, tail)


class Translator:
    """`known` gives the signs that a prime may have. ZeroDivisionError means: nowhere defined."""

    def __init__(self, algebra: Alphabet, known: Callable[[Prime], int]) -> None:
        self.algebra, self.known = algebra, known
        self._done: dict[Node, Product] = {}

    def normal(self, node: Node) -> Product:
        return self.algebra.reduced(self.lift(node))

    def lift(self, node: Node) -> Product:
        if (value := self._done.get(node)) is None:
            value = self._done[node] = self._lift(node)
        return value

    def inverse(self, value: Product) -> Product:
        value = self.algebra.split(value)
        self.algebra.divisors.update(value.powers)
        return value.power(-1)

    def _lift(self, node: Node) -> Product:
        algebra = self.algebra
        match node.op, node.args:
            case "num", _:
                return number(node.value)
            case "sym", _:
                return algebra.letter(algebra.slot(node))
            case "add", terms:
                return algebra.total(list(map(self.lift, terms)))
            case "mul", factors:
                return number(1).times(*map(self.lift, factors))
            case "neg", (x,):
                return self.lift(x).scaled(-1)
            case "div", (x, y):
                return self.lift(x).times(self.inverse(self.lift(y)))
            case "pow", (x, k) if is_integer(k):
                return (self.lift(x) if k.value >= 0 else self.inverse(self.lift(x))).power(abs(int(k.value)))
            case "guard", (x, *_):
                return self.lift(x)
        return self.function(node)

    def function(self, node: Node) -> Product:
        algebra = self.algebra
        match node.op, node.args:
            case "pow", (x, y) if is_exponential(node):  # its base is positive: see `domains.py`
                return self.lift(call("exp", y * call("log", x)))
            case "pow", (x, y):
                return self._power(self.normal(x), y.value)
            case "sqrt" | "abs", (x,):
                return self._power(self.normal(x), Fraction(1, 2 if node.op == "sqrt" else 1))
            case "min" | "max", parts:
                side = 1 if node.op == "max" else -1
                return self.lift(reduce(lambda a, b: (a + b + side * call("abs", a - b)) / 2, parts))
            case "sign", (x,):
                value = self.normal(x)
                signs = (self._sign(prime).power(abs(k)) for prime, k in value.powers.items())
                return number((value.constant > 0) - (value.constant < 0)).times(*signs)
            case "e" | "exp", args:
                return self._exp(self.normal(args[0]) if args else number(1))
            case "log", (x,):
                return self._log(self.normal(x))
            case "sinh" | "cosh" | "tanh", (x,):
                odd, even = call("exp", x) - call("exp", -x), call("exp", x) + call("exp", -x)
                return self.lift({"sinh": odd / 2, "cosh": even / 2, "tanh": odd / even}[node.op])
            case "sin" | "cos" | "tan", (x,):
                cos, sin = self._angle(self.normal(x))
                return sin.times(self.inverse(cos)) if node.op == "tan" else sin if node.op == "sin" else cos
            case "atan", (x,) if (value := self.normal(x)).constant:
                side = 1 if value.constant > 0 else -1
                if (value := value.scaled(side)) == number(1):
                    return self.lift(PI * side / 4)
                return algebra.generator(
                    call("atan", algebra.tree(value)), Letter("atan", ALL, value)
                ).scaled(side)
            case "atan", _:
                return number(0)
            case "root", _ if found := algebraic(node):
                return self._root(node, list(map(int, found[0].all_coeffs())))
        return algebra.generator(node, Letter("opaque", PLUS if node is PI else ALL))

    def _root(self, node: Node, minimal: list[int]) -> Product:
        """Times the leading coefficient of its polynomial, it is the root of a monic one."""
        algebra, (lead, *rest) = self.algebra, minimal
        x = algebra.letter(algebra.slot(lead * node))
        tail = algebra.total([x.power(len(rest) - 1 - i).scaled(-c * lead**i) for i, c in enumerate(rest)])
        return algebra.generator(lead * node, Letter("root", ALL, x, len(rest), tail)).scaled(
            Fraction(1, lead)
        )

    def _pieces(self, value: Product) -> list[tuple[Fraction, Product, bool]]:
        """|value| as a product of powers: (exponent, base, whether the base is the argument of an exp)."""
        pieces = []
        for whole, side in ((abs(value.constant.numerator), 1), (value.constant.denominator, -1)):
            primes = factorint(whole, limit=_TRIAL_DIVISORS) if whole.bit_length() <= 96 else {whole: 1}
            pieces += [(Fraction(side * int(k)), number(int(p)), False) for p, k in primes.items()]
        for prime, k in value.powers.items():
            inner = self.algebra.meaning(prime.variable)
            if inner.kind in ("radical", "abs", "exp"):
                index = inner.order if inner.kind == "radical" else 1
                pieces.append((Fraction(k, index), inner.argument, inner.kind == "exp"))
            else:
                pieces.append((Fraction(k), Product(1, {prime: 1}), False))
        return pieces

    def _power(self, value: Product, exponent: Fraction) -> Product:
        """|value|^exponent."""
        if not value.constant:
            return value.power(1 if exponent > 0 else -1)
        parts = (
            self._exp(base.scaled(k * exponent)) if is_exp else self._radical(base, k * exponent)
            for k, base, is_exp in self._pieces(value)
        )
        return number(1).times(*parts)

    def _size(self, base: Product) -> Product:
        """Of one prime, or of a positive integer."""
        signs = self.known(*base.powers) if base.powers else PLUS
        if signs & EITHER != EITHER:
            return base.scaled(-1 if signs & MINUS else 1)
        letter = Letter("abs", NIL | PLUS, base, 2, base.power(2))
        return self.algebra.generator(call("abs", self.algebra.tree(base)), letter)

    def _radical(self, base: Product, exponent: Fraction) -> Product:
        if exponent.denominator == 1:
            return (self._size(base) if exponent % 2 else base).power(int(exponent))
        algebra, size = self.algebra, self._size(base)
        index = self._unit("radical", base, Fraction(1, exponent.denominator)).denominator
        demand((exponent * index).denominator == 1, "not a unit")
        inside = algebra.tree(size)
        node = call("sqrt", inside) if index == 2 else Node("pow", (inside, num(Fraction(1, index))))
        letter = Letter("radical", PLUS | (NIL if base.powers else 0), base, index, size, not base.powers)
        return algebra.generator(node, letter).power(int(exponent * index))

    def _unit(self, family: str, key: Product, multiple: Fraction) -> Fraction:
        unit = self.algebra.hints.unit(family, self.algebra.tree(key), abs(multiple))
        fits = unit > 0 and (multiple / unit).denominator == 1 and abs(multiple) <= _LARGEST_MULTIPLE * unit
        return unit if fits else abs(multiple)

    def _sign(self, prime: Prime) -> Product:
        if (signs := self.known(prime)) in (MINUS, NIL, PLUS):
            return number({MINUS: -1, NIL: 0, PLUS: 1}[signs])
        node = call("sign", self.algebra.tree(prime))
        itself = self.algebra.letter(self.algebra.slot(node))
        return self.algebra.generator(node, Letter("sign", ALL, Product(1, {prime: 1}), 3, itself))

    def _log(self, value: Product) -> Product:
        algebra, terms = self.algebra, []
        if not value.constant:
            raise ZeroDivisionError
        for k, base, is_exp in self._pieces(value):
            if not is_exp:
                node = call("log", algebra.tree(self._size(base)))
                base = algebra.generator(node, Letter("log", ALL, base, total=not base.powers))
            terms.append(base.scaled(k))
        return algebra.total(terms)

    def _summands(self, value: Product) -> list[tuple[Fraction, Product]]:
        """As a sum of rational multiples of monomials, which may be over its denominator."""
        if not value.constant:
            return []
        algebra, below = self.algebra, Product(1, value.bottom.powers)
        rationals = algebra.ring.clone(domain=QQ)
        top, bottom = (
            rationals.from_dict(algebra.expanded(Product(1, side.powers))) for side in (value.top, below)
        )
        return [
            (
                value.constant * Fraction(int(c.numerator), int(c.denominator)),
                algebra.read(((1, m),)).times(over),
            )
            for part, over in zip(top.div(bottom), (number(1), below.power(-1)), strict=True)
            for m, c in sorted(part.items(), reverse=True)
        ]

    def _exp(self, value: Product) -> Product:
        algebra, result = self.algebra, number(1)
        for multiple, summand in self._summands(value):
            if (key := algebra.tree(summand)).op == "log" and abs(multiple) <= _LARGEST_MULTIPLE:
                whole = multiple if multiple.denominator <= LARGEST_INDEX else Fraction(round(multiple))
                result = result.times(self._radical(algebra.meaning(algebra.slots[key]).argument, whole))
                multiple -= whole
            if multiple:
                unit = self._unit("exp", summand, multiple)
                generator = algebra.generator(
                    call("exp", unit * key), Letter("exp", PLUS, summand.scaled(unit))
                )
                result = result.times(generator.power(int(multiple / unit)))
        return result

    def _angle(self, value: Product) -> Angle:
        algebra, cos, sin = self.algebra, number(1), number(0)
        for multiple, summand in self._summands(value):
            if (key := algebra.tree(summand)) is PI and (12 * multiple) % 1 == 0:
                root2, root6 = call("sqrt", 2), call("sqrt", 6)
                c, s, times = (
                    self.lift((root6 + root2) / 4),
                    self.lift((root6 - root2) / 4),
                    12 * multiple % 24,
                )
            else:
                unit = self._unit("angle", summand, multiple)
                c = algebra.generator(call("cos", unit * key), Letter("cos", ALL, summand.scaled(unit)))
                tail = algebra.difference(number(1), c.power(2))
                s = algebra.generator(
                    call("sin", unit * key), Letter("sin", ALL, summand.scaled(unit), 2, tail)
                )
                s, times = s.scaled(1 if multiple > 0 else -1), abs(multiple / unit)
            for _ in range(int(times)):
                turned = (
                    algebra.difference(cos.times(c), sin.times(s)),
                    algebra.total([cos.times(s), sin.times(c)]),
                )
                cos, sin = map(algebra.reduced, turned)
        return cos, sin
