"""The engine's formulas as a mathematician would write them. Each keeps its value where it is defined."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from fractions import Fraction

from symverify._kernel.algebra.constants import Undefined, Unsettled, approximate
from symverify._kernel.logic.formulas import unguarded
from symverify._language.layout import written
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj, mul, rebuild, rewrite, size
from symverify._language.unspecified import OP

MIRRORED = {"=": "=", "!=": "!=", "<": ">", ">": "<", "<=": ">=", ">=": "<="}
_LARGEST_BALANCED = 14
_RANKS = {"num": 0, "sym": 1, "add": 4}


def prime(function: Node) -> Node:
    return Node("prime", (function,))


def chain(first: Node, *links: str | Node) -> Node:
    """`chain(a, "=", b, "<", c)`; a link between equal sides is left out."""
    sides = (first, *(link for link in links if isinstance(link, Node)))
    relations = (link for link in links if isinstance(link, str))
    found = zip(sides, relations, sides[1:], strict=False)
    return conj(*(compare(a, op, b) for a, op, b in found if a is not b or op != "="))


def matrix(rows: Sequence[Sequence[Node]]) -> Node:
    """Only reports know this op."""
    return Node("matrix", (Node("row", row) for row in rows))


def decimal(constant: Node) -> Node | None:
    try:
        value = approximate(constant)
        digits = f"{abs(float(value)):.6g}"
    except (Undefined, Unsettled, ArithmeticError, KeyError):
        return None
    number = Node("num", name=digits, value=Fraction(digits))
    return Node("neg", (number,)) if value < 0 else number


def is_negative(term: Node) -> bool:
    return written(term).op == "neg"


def powers_of(node: Node) -> tuple[int, list[tuple[Node, int]]]:
    """The sign in front of a product, and its factors with their whole exponents."""
    node = bare if (bare := unguarded(node)).op == OP else written(node)
    if node.op == "neg":
        sign, factors = powers_of(node.args[0])
        return -sign, factors
    if node.op in ("mul", "div"):
        sign, factors = 1, []
        for index, (side, found) in enumerate(map(powers_of, node.args)):
            sign *= side
            factors += [(f, -k if index and node.op == "div" else k) for f, k in found]
        return sign, factors
    if node.op == "pow" and node.args[1].op == "num" and node.args[1].value.denominator == 1:
        (side, found), power = powers_of(node.args[0]), int(node.args[1].value)
        return side if power % 2 else 1, [(f, k * power) for f, k in found]
    return 1, [] if node is ONE else [(node, 1)]


def ordered(node: Node, states: Collection[str], *, absorb: bool = True) -> Node:
    """Constants stand before variables and sums last; `absorb` turns `-(x - 1)*y` into `y*(1 - x)`."""

    def rank(factor: tuple[Node, int]) -> tuple[int, bool]:
        base = factor[0]
        moves = not base.free.isdisjoint(states)
        return _RANKS.get(base.op, 2) + (moves and base.op != "add") * 1, moves

    def product(part: Node, outermost: bool) -> Node:
        sign, factors = powers_of(part)
        factors = sorted(((inner(f), k) for f, k in factors), key=rank)
        for i, (f, k) in enumerate(factors):
            mixed = f.op == "add" and any(map(is_negative, f.args))
            if sign < 0 and k > 0 and k % 2 and mixed and absorb and outermost:
                sign, factors[i] = 1, (inner(add(*(-term for term in f.args))), k)
        top, bottom = (mul(*(f ** (side * k) for f, k in factors if side * k > 0)) for side in (1, -1))
        return top / bottom if sign > 0 else -(top / bottom)

    def inner(part: Node) -> Node:
        if part.op == "add":
            terms = [product(term, False) for term in part.args]
            first = next((i for i, term in enumerate(terms) if not is_negative(term)), 0)
            return Node("add", (terms.pop(first), *terms))
        if not part.args or part.bound or part.op == OP:
            return part
        return Node(part.op, (product(arg, False) for arg in part.args), part.name)

    return product(node, True)


def balanced(relation: Node, states: Collection[str]) -> Node:
    """`1 - u >= 0` as `u <= 1`, and `-a*b > 0` as `a*b < 0`."""
    op, (left, right) = relation.op, relation.args
    if left is ZERO:
        op, left, right = MIRRORED[op], right, left
    if right is not ZERO:
        return relation
    if is_negative(left):
        op, left = MIRRORED[op], written(left).args[0]
    if left.op == "add" and size(left) <= _LARGEST_BALANCED:
        terms = left.args
        left, right = (
            add(*(t for t in terms if not is_negative(t))),
            add(*(-t for t in terms if is_negative(t))),
        )
        if not left.free or left.free.isdisjoint(states) and not right.free.isdisjoint(states):
            op, left, right = MIRRORED[op], right, left
    return compare(left, op, right)


def without_zeros(node: Node) -> Node:
    """`0*f` and `0/f` as 0, which the kernel keeps for the sake of their domains."""

    def rule(part: Node, args: tuple[Node, ...]) -> Node:
        if (part.op == "mul" and ZERO in args) or (part.op == "div" and args[0] is ZERO):
            return ZERO
        return part if args == part.args else rebuild(part, args)

    return rewrite(node, rule)


def times(weight: Node, term: Node) -> Node:
    """With the weight's minus sign in front."""
    return -mul(-weight, term) if is_negative(weight) else mul(weight, term)
