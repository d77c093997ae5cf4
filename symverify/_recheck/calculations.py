"""When the result of a statement's `calculation` is right. Each check bears the name of its calculation."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from math import floor
from typing import Any

from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    call,
    compare,
    conj,
    is_integer,
    mul,
    negate,
    num,
    sym,
    walk,
)
from symverify._language.unspecified import partial
from symverify._recheck.domains import is_exponential, partial_parts, requirement
from symverify._recheck.generators import Alphabet, Letter, Translator
from symverify._recheck.polynomials import (
    ARITHMETIC,
    Contradicted,
    Prime,
    Product,
    ProofHints,
    demand,
    number,
)
from symverify._recheck.rules import in_the_ideal
from symverify._recheck.signs import ALL
from symverify._recheck.situations import Knowledge, Situation

CHECKS: dict[str, Callable[..., None]] = {}
# The derivative of g = f(u) by u.
SLOPES: dict[str, Callable[[Node, Node], Node]] = {
    "exp": lambda g, u: g,
    "log": lambda g, u: 1 / u,
    "sin": lambda g, u: call("cos", u),
    "cos": lambda g, u: -call("sin", u),
    "tan": lambda g, u: 1 + g**2,
    "atan": lambda g, u: 1 / (1 + u**2),
    "sinh": lambda g, u: call("cosh", u),
    "cosh": lambda g, u: call("sinh", u),
    "tanh": lambda g, u: 1 - g**2,
    "abs": lambda g, u: call("sign", u),
    "sign": lambda g, u: ZERO,
}


def check(function: Callable[..., None]) -> Callable[..., None]:
    CHECKS[function.__name__] = function
    return function


class Rationally(Translator):
    """Takes each function as an unknown. In a power that is smooth in `moving`, x^(a + 1) is x*x^a."""

    def __init__(self, hints: ProofHints, *nodes: Node, moving: Collection[str] = ()) -> None:
        super().__init__(Alphabet(frozenset().union(*(node.free for node in nodes)), hints), lambda _: ALL)
        self._moving = moving

    def function(self, node: Node) -> Product:
        if node.op not in ("pow", "sqrt") or node.free.isdisjoint(self._moving):
            return self.algebra.generator(node, Letter("opaque"))
        base, exponent = node.args if node.op == "pow" else (*node.args, ONE / 2)
        terms = exponent.args if exponent.op == "add" else [exponent]
        whole = floor(sum(term.value for term in terms))
        rest = sorted((term for term in terms if term.op != "num"), key=hash)
        power = Node("pow", (base, add(*rest, sum(term.value for term in terms) - whole)))
        return self.algebra.generator(power, Letter("opaque")).times(self.lift(base**whole if whole else ONE))


def _plainly(hints: ProofHints, *nodes: Node) -> Translator:
    algebra = Alphabet(frozenset().union(*(node.free for node in nodes)), hints)
    return Translator(algebra, Knowledge(algebra, False).of)


def _same(reader: Translator, first: Product, second: Product) -> None:
    algebra = reader.algebra
    if (gap := algebra.difference(first, second)).constant and algebra.reduced(gap).constant:
        raise Contradicted("an identity is false") if not algebra.generators else ValueError("no identity")


def _equals(reader: Translator, node: Node, result: Node) -> None:
    """The result is defined, and the same, wherever the node is defined."""
    value = reader.normal(node)
    _same(reader, value, _without_holes(reader, result, [node], value))


def _without_holes(reader: Translator, result: Node, read: Sequence[Node], *values: Product) -> Product:
    """Its value. It has to have one wherever the nodes that were read, and these values, have."""
    algebra, old = reader.algebra, _needed(*read)
    nonzero, letters = algebra.divisors.union(*(value.bottom.powers for value in values)), len(algebra.slots)
    found, formally = reader.lift(result), isinstance(reader, Rationally)
    demand(algebra.divisors <= nonzero, "a divisor may be zero")
    demand(len(algebra.slots) == letters or not formally, "a function may be undefined")
    for part in (part for part in partial_parts(result) if part not in old and _is_function(part)):
        demand(part.op != "guard", "a guard may fail")
        doubts = (conj(given, negate(requirement(part) or FALSE)) for given in (TRUE, defined(*read)))
        follows = (Situation.of(Alphabet(algebra.names, algebra.hints), doubt).closed for doubt in doubts)
        demand(formally or any(follows), "it may be undefined")
    return found


def _needed(*nodes: Node) -> set[Node]:
    """The partial operations that are defined wherever they are."""
    parts = partial_parts(*nodes)
    return set(parts).union(*(_needed(part.args[0]) for part in parts if part.op == "guard"))


def _polynomial(reader: Translator, node: Node) -> Product:
    """Of a node that divides by numbers alone, outside its functions."""
    pending = [node]
    for part in pending:
        if not part.total and not _is_function(part):
            demand(requirement(part) is TRUE or (part.op, part.args[1].op) == ("div", "num"), "it divides")
            pending += part.args
    return reader.lift(node)


def hiding(parts: Iterable[Node], *nodes: Node) -> list[Node]:
    """With new symbols for these parts. An identity in those holds for the parts too."""
    names = {part: sym(f"#{i}") for i, part in enumerate(parts)}
    return [replace(node, names) for node in nodes]


def formal(result: Node, f: Node, x: str) -> None:
    """sympy differentiates the polynomials, and the chain rule does the rest. It needs no hints."""
    spare = 5 * sum(map(_is_function, walk(f)))
    reader = Rationally(ProofHints(spare), f, sym(x), moving=[x])
    algebra = reader.algebra

    def of_prime(prime: Prime) -> Product:
        moving = (slot for slot in prime.degrees if x in algebra.nodes[slot].free)
        return algebra.total(
            [algebra.whole(prime.poly.diff(s)).times(of_letter(algebra.nodes[s])) for s in moving]
        )

    def of_letter(g: Node) -> Product:
        if g.op == "sym":
            return number(1)
        if g.op == "unspecified":
            rates = (
                slope(u).times(reader.lift(partial(g, k))) for k, u in enumerate(g.args[:-2]) if x in u.free
            )
            return algebra.total(list(rates))
        if g.op != "pow":
            return slope(g.args[0]).times(reader.lift(SLOPES[g.op](g, g.args[0])))
        base, exponent = g.args
        terms = [slope(base).times(reader.lift(exponent / base))]
        terms += [slope(exponent).times(reader.lift(call("log", base)))] if x in exponent.free else []
        return algebra.total(terms).times(algebra.letter(algebra.slots[g]))

    def slope(node: Node) -> Product:
        value = reader.lift(node)
        rates = (of_prime(p).times(Product(k, {p: -1})) for p, k in value.powers.items())
        return value.times(algebra.total(list(rates)))

    gap = algebra.difference(slope(f), reader.lift(result))
    for slot, g in list(algebra.nodes.items()):
        if g.op == "pow" and g.args[1] is ONE / 2:  # the square of a square root is what it is of
            gap = algebra.lowered(gap.top, slot, 2, reader.lift(g.args[0]))
    _same(reader, gap, number(0))


def _is_function(part: Node) -> bool:
    return part.op not in ARITHMETIC or (part.op == "pow" and not is_integer(part.args[1]))


@check
def tidy(hints: ProofHints, result: Node, node: Node, smooth_in: Collection[str] = ()) -> None:
    _equals(Rationally(hints, node, moving=smooth_in), node, result)


@check
def simplified(
    hints: ProofHints, result: Node, node: Node, positive: bool = False, most_terms: float = 0
) -> None:
    demand(result.free <= node.free, "a new symbol")
    if not positive:
        node, result = hiding((p for p in walk(node, result) if is_exponential(p) and p.free), node, result)
    _equals(_plainly(hints, node), node, result)


@check
def split_fraction(hints: ProofHints, result: tuple[Node, Node], node: Node) -> None:
    _equals(Rationally(hints, node), node, result[0] / result[1])


def _product(factors: Iterable[Sequence[Any]]) -> Node:
    demand(all(factor[1] > 0 for factor in factors), "not a factorisation")
    return mul(*(factor[0] ** factor[1] for factor in factors))


@check
def factored(hints: ProofHints, result: Any, node: Node) -> None:
    reader = Rationally(hints, node)
    value = reader.normal(node)
    if result is None:
        return _same(reader, value, number(0))
    top, bottom = map(_product, result)
    shape = reader.algebra.split(_polynomial(reader, top).times(_polynomial(reader, bottom).power(-1)))
    demand(value.constant and shape.constant, "not a factorisation")
    return _equals(reader, node, Node("div", (num(Fraction(value.constant, shape.constant)) * top, bottom)))


@check
def lifted_factors(hints: ProofHints, result: Any, node: Node) -> None:
    reader = _plainly(hints, node)
    top, found = reader.normal(node).top, reader.algebra.split(_polynomial(reader, _product(result)))
    demand(top.powers == found.powers and found.constant, "not a factorisation")


@check
def by_monomials(
    hints: ProofHints, result: Any, node: Node, variables: Sequence[str], smooth_in: Collection[str] = ()
) -> None:
    moving, top, bottom, divisor = result
    reader = Rationally(hints, node, *map(sym, variables), moving=smooth_in)
    reader.lift(node)
    inner = [g for g in reader.algebra.slots if g.op != "sym" and not g.free.isdisjoint(variables)]
    demand(list(moving[: len(variables)]) == list(map(sym, variables)), "other variables")
    demand(len(moving) == len(variables) + len(inner), "other functions")
    for powers, c in (*top.items(), *bottom.items()):
        plain = c.free.isdisjoint(variables) and min(powers, default=0) >= 0
        demand(plain and _polynomial(reader, c).constant, "not a coefficient")
    above, below = (
        add(*(mul(c, *(g**k for g, k in zip(moving, m, strict=True) if k)) for m, c in side.items()))
        for side in (top, bottom)
    )
    _same(reader, reader.lift(below), _polynomial(reader, divisor))
    _equals(reader, node, Node("div", (above, divisor)))


@check
def total_degree(hints: ProofHints, result: int | None, node: Node, variables: Sequence[str]) -> None:
    reader = Rationally(hints, node, *map(sym, variables))
    algebra, value = reader.algebra, reader.normal(node)
    slots = [algebra.slots[sym(x)] for x in variables]
    demand(all(g.free.isdisjoint(variables) for g in algebra.slots if g.op != "sym"), "not a polynomial")
    demand(not any(slot in p.degrees for p in value.bottom.powers for slot in slots), "not a polynomial")
    degrees = (k * max(sum(m[slot] for slot in slots) for m in p.poly) for p, k in value.powers.items())
    demand(result == sum(degrees), "another degree")


@check
def modulo(
    hints: ProofHints, result: Node, node: Node, divisor: Node, vanishing: Sequence[Node] = ()
) -> None:
    reader = Rationally(hints, node, divisor)
    algebra, value, modulus = reader.algebra, reader.normal(node), reader.normal(divisor)
    gap = algebra.expanded(algebra.difference(value, _without_holes(reader, result, [node, divisor])).top)
    for slot in (algebra.slots[part] for part in vanishing if part in algebra.slots):
        gap = algebra.coefficients(gap, slot).get(0, algebra.ring.zero)
    # The denominator of the gap, or of the value, may hold some of the divisor's factors.
    needed = Product(1, {p: k for p, k in modulus.top.powers.items() if p not in algebra.divisors})
    demand(not gap.rem(algebra.expanded(needed)), "not a remainder")


@check
def in_ideal(hints: ProofHints, result: bool, member: Node, generators: Sequence[Node]) -> None:
    reader = Rationally(hints, member, *generators)
    value, *basis = (reader.normal(node).top for node in (member, *generators))
    demand(in_the_ideal(reader.algebra, [value], basis), "not in the ideal")


@check
def coefficient_of(hints: ProofHints, result: Node, f: Node, x: str, power: int) -> None:
    reader = _plainly(hints, f, sym(x))
    algebra, value = reader.algebra, reader.normal(f)
    demand(not any(x in algebra.nodes[slot].free for slot in algebra.generators), "not a polynomial")
    demand(not any(x in algebra.symbols(prime) for prime in value.bottom.powers), "not a polynomial")
    part = algebra.coefficients(algebra.expanded(value.top), algebra.slots[sym(x)]).get(power)
    _equals(reader, algebra.tree(algebra.whole(part)) / algebra.tree(value.bottom), result)


@check
def is_true(hints: ProofHints, result: bool, formula: Node) -> None:
    opposite = untrue(formula) if result else formula
    demand(not formula.free and Situation.of(Alphabet((), hints), opposite).closed, "not evident")


@check
def never_negative(hints: ProofHints, result: bool, g: Node) -> None:
    demand(Situation.of(Alphabet(g.free, hints), compare(g, "<")).closed, "not evident")


@check
def approximate(hints: ProofHints, result: Fraction, *_: object) -> None:
    """Statements use it as a guess."""


class Quantity:
    """A Taylor coefficient, and the field of them: see `_kernel/algebra/fields.py`."""

    def __init__(self, reader: Translator, value: Product) -> None:
        self._reader, self.value = reader, reader.algebra.reduced(value)
        self.squares: dict[str, Quantity] = {}
        self.read: list[Node] = []

    def of(self, node: Node) -> Quantity:
        self.read.append(node)
        return Quantity(self._reader, self._reader.lift(node))

    def is_zero(self) -> bool:
        return not self.value.constant

    def node(self) -> Quantity:
        return self

    def __neg__(self) -> Quantity:
        return self * -1

    def __add__(self, other: Quantity) -> Quantity:
        return Quantity(self._reader, self._reader.algebra.total([self.value, other.value]))

    def __sub__(self, other: Quantity) -> Quantity:
        return self + -other

    def __mul__(self, other: Quantity | int) -> Quantity:
        factor = number(other) if isinstance(other, int) else other.value
        return Quantity(self._reader, self.value.times(factor))

    __rmul__ = __mul__

    def __truediv__(self, other: Quantity | int) -> Quantity:
        divisor = number(other) if isinstance(other, int) else other.value
        return Quantity(self._reader, self.value.times(self._reader.inverse(divisor)))


@check
def within_budget(hints: ProofHints, result: Any, symbols: Iterable[str], work: Callable[[Any], Any]) -> None:
    """The work is done again. The result may divide only by what the work divides by."""
    reader = _plainly(hints, *map(sym, symbols))
    algebra, own = reader.algebra, work(numbers := Quantity(reader, number(0)))

    def shortened(value: Product) -> Product:
        for name, square in numbers.squares.items():
            value = algebra.lowered(value.top, algebra.slot(sym(name)), 2, square.value)
        return algebra.reduced(value)

    for mine, theirs in [(own, result)] if isinstance(own, Quantity) else zip(own, result, strict=True):
        primes = sorted(algebra.divisors, key=lambda prime: prime.rank)
        divisors = [mine.value.bottom, *(Product(1, {prime: k}) for prime in primes for k in (1, 2))]
        inverses = (shortened(divisor).power(-1) for divisor in divisors)
        found = _without_holes(reader, theirs, numbers.read, mine.value, *inverses)
        demand(not shortened(algebra.difference(mine.value, found)).constant, "another coefficient")
