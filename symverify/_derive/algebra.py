"""Rational algebra on trees, for guesses. Functions stay as written; bases of powers count as positive."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from typing import Any

from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import Quotient, coefficients, sparse_terms
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.logic.formulas import unguarded
from symverify._language.tree import (
    ONE,
    ZERO,
    Node,
    add,
    call,
    is_integer,
    mul,
    num,
    rebuild,
    rewrite,
    substitute,
    sym,
    walk,
)

_RATIONAL = ("num", "sym", "add", "neg", "mul", "div")
_VALUES = {
    **{(function, ZERO): ZERO for function in ("sin", "tan", "atan", "sinh", "tanh", "abs")},
    **{(function, ZERO): ONE for function in ("exp", "cos", "cosh")},
    ("log", ONE): ZERO,
    ("sqrt", ONE): ONE,
}
_LARGEST_RESULTANT = 6000  # in the rough measure of `resultant`


@lru_cache(maxsize=20_000)
def size(node: Node) -> int:
    """About how many symbols it takes to write."""
    if node.op == "num":
        return 1 + (node.value.denominator != 1)
    return sum(map(size, node.args)) + (node.op not in ("mul", "add", "neg")) + (node.op == "add")


_MANY_TERMS = 3000


def summands(node: Node) -> list[Node]:
    if node.op == "neg":
        return [-part for part in summands(node.args[0])]
    return [term for part in node.args for term in summands(part)] if node.op == "add" else [node]


def powers(node: Node) -> list[tuple[Node, Node]]:
    """A product as its (base, exponent) pairs."""
    match node.op, node.args:
        case "neg", (inner,):
            return [(num(-1), ONE), *powers(inner)]
        case "mul", parts:
            return [pair for part in parts for pair in powers(part)]
        case "div", (top, bottom):
            return powers(top) + [(base, -exponent) for base, exponent in powers(bottom)]
        case "pow", (base, exponent):
            return [(inner, power * exponent) for inner, power in powers(base)]
    return [(node, ONE)]


def evaluated(node: Node) -> Node:
    """A function's value where that is plain: exp(0), log(1), exp(2*log(u))."""
    if node.op == "sign":  # of the kernel's derivatives; a claim cannot write it
        return node.args[0] / call("abs", node.args[0])
    if len(node.args) == 1 and (known := _VALUES.get((node.op, node.args[0]))):
        return known
    if node.op == "exp" and ZERO in walk(node):
        return ONE if (power := normal(node.args[0])) is ZERO else call("exp", power)
    if node.op == "exp" and "log" in node.ops:
        raised, rest = [], []
        for term in summands(expanded(node.args[0])):
            logarithm = next(
                (base for base, power in powers(term) if base.op == "log" and power is ONE), None
            )
            if logarithm and "log" not in (power := normal(term / logarithm)).ops:
                raised.append(logarithm.args[0] ** power)
            else:
                rest.append(term)
        return mul(*raised, evaluated(call("exp", add(*rest)))) if raised else node
    return node


def _split(node: Node, args: tuple[Node, ...]) -> Node:
    """(a*b)^(2k - 1) as (a^k)^2 (b^k)^2/(a*b), so that like powers meet."""
    whole = evaluated(rebuild(node, args))
    if whole.op == "log" and "exp" in whole.ops:
        pairs = powers(normal(whole.args[0]))
        if all(base.op == "exp" or base is ONE for base, _ in pairs):
            return add(*(power * base.args[0] for base, power in pairs if base is not ONE))
    if whole.op != "pow" or is_integer(whole.args[1]):
        return whole
    pairs = powers(normal(whole.args[0]))
    if any(base.op == "num" and base.value <= 0 for base, _ in pairs):
        return whole
    pieces = []
    for base, power in pairs:
        for term in summands(expanded(power * whole.args[1])):
            constant = mul(*(b**e for b, e in powers(term) if b.op == "num" and is_integer(e)))
            if constant is not ZERO:
                unit = normal(term / constant.value.numerator)
                root = call("sqrt", base) if unit is ONE / 2 or unit is normal(ONE / 2) else base**unit
                pieces.append(root**constant.value.numerator)
    return mul(*pieces)


def _square_roots(node: Node, args: tuple[Node, ...]) -> Node:
    if node.op == "pow" and args[0].op == "sqrt" and is_integer(args[1]) and args[1].value >= 2:
        half, odd = divmod(int(args[1].value), 2)
        return args[0].args[0] ** half * (args[0] if odd else ONE)
    return rebuild(node, args)


def _in_ring(
    nodes: Sequence[Node], work: Callable[[Ring, list[Quotient], dict[str, Node]], list[Node]]
) -> list[Node]:
    """`work` gets the nodes as rational functions, and the functions that auxiliary symbols stand for."""
    hidden: dict[Node, Node] = {}

    @lru_cache(maxsize=None)  # noqa: UP033
    def hide(node: Node) -> Node:
        if node.op in _RATIONAL or (node.op == "pow" and is_integer(node.args[1])):
            return rebuild(node, map(hide, node.args))
        return hidden.setdefault(node, sym(f"~{len(hidden)}"))

    plain = [hide(rewrite(unguarded(node), _split)) for node in nodes]
    functions = {name.name: node for node, name in hidden.items()}

    def lift(lifter: Lifter) -> list[Node]:
        return work(lifter.ring, [lifter.normal(node) for node in plain], functions)

    results = lifted(frozenset().union(*(node.free for node in plain)), lift)
    return [substitute(node, functions) for node in results]


@lru_cache(maxsize=5000)
def normal(node: Node) -> Node:
    """In lowest terms and factored. What is nowhere defined comes back as it is."""
    try:
        (found,) = _in_ring([node], lambda ring, values, _: [ring.factored_node(values[0])])
    except ZeroDivisionError:
        return node
    if "sqrt" in found.ops and (lower := rewrite(found, _square_roots)) is not found:
        return normal(lower)
    return found


def has_many_terms(node: Node) -> bool:
    """It has them already when most of its symbols are given values, which is quick to see."""
    names = sorted(node.free)

    def length(kept: Sequence[str]) -> Node:
        rest = {name: num(3 + 2 * i) for i, name in enumerate(names) if name not in kept}
        return _in_ring([substitute(node, rest)], lambda _, values, __: [num(len(values[0].top))])[0]

    try:
        return any(length(names[:count]).value > _MANY_TERMS for count in range(4, len(names) + 4, 4))
    except ZeroDivisionError:
        return False


def expanded(node: Node) -> Node:
    """Multiplied out; term by term if the denominator is a monomial."""

    def work(ring: Ring, values: list[Quotient], _: Any) -> list[Node]:
        top, bottom = values[0]
        if len(bottom) > 1:
            return [ring.node(top) / ring.factored_node(ring.whole(bottom))]
        terms = (top.context().from_dict({monomial: value}) for monomial, value in top.terms())
        return [add(*(ring.factored_node(Quotient.of(term, bottom)) for term in terms))]

    try:
        return _in_ring([node], work)[0]
    except ZeroDivisionError:
        return node


def factors(node: Node, side: int = 1) -> list[Node]:
    """The distinct non-constant factors of the numerator, or with `side` -1 of the denominator."""
    found = (
        base if base.op != "sqrt" else base.args[0]
        for base, exponent in powers(normal(node))
        if base.free and side * _lean(exponent) > 0
    )
    return list(dict.fromkeys(found))


def _lean(exponent: Node) -> int:
    return -1 if exponent.op == "neg" or (exponent.op == "num" and exponent.value < 0) else 1


def divisors(*nodes: Node) -> list[Node]:
    """What the nodes divide by."""
    return [part.args[1] for part in walk(*nodes) if part.op == "div" and part.args[1].free]


def polynomial(node: Node, x: str) -> list[Node] | None:
    """The coefficients of the numerator, from the constant up; None if x is inside a function."""

    def work(ring: Ring, values: list[Quotient], functions: dict[str, Node]) -> list[Node]:
        if x not in ring.slots or any(x in function.free for function in functions.values()):
            return []
        return [ring.factored_node(ring.whole(c)) for c in coefficients(values[0].top, ring.slots[x])]

    try:
        return _in_ring([node], work) or None
    except ZeroDivisionError:
        return None


def identity_conditions(node: Node, variables: Collection[str]) -> list[Node]:
    """What has to vanish for the node to vanish at all values of the variables."""

    def work(ring: Ring, values: list[Quotient], functions: dict[str, Node]) -> list[Node]:
        moving = {
            slot
            for name, slot in ring.slots.items()
            if not functions.get(name, sym(name)).free.isdisjoint(variables)
        }
        groups: dict[tuple[tuple[int, int], ...], Any] = {}
        for term, exponents in sparse_terms(values[0].top):
            for slot, power in exponents:
                term = term * (ring.one if slot in moving else ring.variable(slot) ** power)
            key = tuple(pair for pair in exponents if pair[0] in moving)
            groups[key] = groups.get(key, 0) + term * ring.one
        return [ring.factored_node(ring.whole(group)) for group in groups.values()]

    try:
        return list(dict.fromkeys(_in_ring([node], work)))
    except ZeroDivisionError:
        return [ONE]


def resultant(first: Node, second: Node, x: str) -> Node | None:
    """Of the numerators; None if they are no polynomials in x, or too large."""

    def work(ring: Ring, values: list[Quotient], functions: dict[str, Node]) -> list[Node]:
        if x not in ring.slots or any(x in function.free for function in functions.values()):
            return []
        (f, _), (g, _), slot = *values, ring.slots[x]
        m, n = (int(p.degrees()[slot]) for p in (f, g))
        if len(f) * len(g) * m * n > _LARGEST_RESULTANT and ring.size > 3:
            return []
        return [ring.factored_node(ring.whole(f.resultant(g, slot)))]

    try:
        return next(iter(_in_ring([first, second], work)), None)
    except ZeroDivisionError:
        return None


def linear_root(node: Node, x: str) -> Node | None:
    """The zero of an expression that is linear in x, or in one power, exponential or logarithm of it."""
    if found := polynomial(node, x):
        return normal(-found[0] / found[1]) if len(found) == 2 else None
    node = normal(node)
    inside = [part for part in walk(node) if x in part.free and part.op not in _RATIONAL]
    inside = [part for part in inside if part.op != "pow" or not is_integer(part.args[1])]
    if len(inside) != 1:
        return None
    function, unknown = inside[0], sym("~")
    plain = rewrite(node, lambda part, args: unknown if part is function else rebuild(part, args))
    if function.op == "pow" and function.args[0] is sym(x) and x in plain.free:
        return _binomial_root(node, x)
    value = None if x in plain.free else linear_root(plain, unknown.name)
    if value is None:
        return None
    if function.op == "pow" and x not in function.args[1].free:
        return linear_root(function.args[0] - value ** normal(1 / function.args[1]), x)
    inverse = {"exp": call("log", value), "log": call("exp", value), "sqrt": value**2}.get(function.op)
    return inverse and linear_root(function.args[0] - inverse, x)


def _binomial_root(node: Node, x: str) -> Node | None:
    """Of a*x^p + b*x^q."""
    terms = summands(expanded(node))
    if len(terms) != 2:
        return None
    pairs = powers(normal(-terms[0] / terms[1]))
    exponent = normal(add(*(power for base, power in pairs if base is sym(x))))
    rest = normal(1 / mul(*(base**power for base, power in pairs if base is not sym(x))))
    return None if x in rest.free or exponent is ZERO else rest ** normal(1 / exponent)


def roots(node: Node, x: str) -> list[Node]:
    """In closed form, where the factors are linear or quadratic in x."""
    found = []
    for factor in factors(node):
        if x in factor.free and (root := linear_root(factor, x)):
            found.append(root)
        elif len(known := polynomial(factor, x) or []) == 3:
            c, b, a = known
            if b is ZERO:
                found += [side * call("sqrt", normal(-c / a)) for side in (1, -1)]
            else:
                radical = call("sqrt", min(b**2 - 4 * a * c, expanded(b**2 - 4 * a * c), key=size))
                found += [(-b + side * radical) / (2 * a) for side in (1, -1)]
    return found
