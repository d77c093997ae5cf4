"""A rate as a sum of fluxes: constants times products of powers of functions of the state."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import product
from typing import Protocol

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.audit import remembered
from symverify._kernel.logic.evident import is_positive
from symverify._language.tree import ONE, TRUE, ZERO, Node, add, compare, conj, conjuncts, is_integer, mul

Shape = tuple[tuple[Node, int], ...]  # bases with their exponents, in a fixed order
Fluxes = tuple[tuple[Shape, Node], ...]  # shapes with their coefficients


def shape_of(powers: Iterable[tuple[Node, int]]) -> Shape:
    total: Counter[Node] = Counter()
    for base, exponent in powers:
        total[base] += exponent
    return tuple(sorted(((b, k) for b, k in total.items() if k), key=lambda pair: repr(pair[0])))


def over(top: Shape, bottom: Shape) -> Shape:
    return shape_of((*top, *((base, -k) for base, k in bottom)))


def written(shape: Shape) -> Node:
    return mul(*(b**k for b, k in shape if k > 0)) / mul(*(b**-k for b, k in shape if k < 0))


def total_of(fluxes: Iterable[tuple[Shape, Node]]) -> Node:
    return add(*(coefficient * written(shape) for shape, coefficient in fluxes))


def net(terms: Iterable[Node]) -> Node:
    """Their sum, as the gains minus the losses, so that a sum of rates keeps its printed form."""
    gains, losses = [], []
    for term in terms:
        losses.append(-term) if term.op == "neg" or term.value < 0 else gains.append(term)
    return add(*gains, -add(*losses))


def gathered(fluxes: Iterable[tuple[Shape, Node]]) -> Fluxes:
    found: dict[Shape, list[Node]] = {}
    for shape, coefficient in fluxes:
        found.setdefault(shape, []).append(coefficient)
    return tuple((shape, c) for shape, terms in found.items() if (c := net(terms)) is not ZERO)


def times(first: Node, second: Node) -> Node:
    """With the sign in front."""
    if first.op == "neg" or second.op == "neg":
        return -times(-first, second) if first.op == "neg" else -times(first, -second)
    return first * second


@remembered(4096)
def fluxes_of(f: Node, variables: tuple[str, ...]) -> Fluxes:
    """Their total is f wherever that is defined. Products are multiplied out, and divisors are not."""

    def moves(node: Node) -> bool:
        return not node.free.isdisjoint(variables)

    def whole(node: Node, k: int) -> tuple[Shape, Node]:
        if not moves(node):
            return (), node**k if k > 0 else ONE / node**-k
        if node.op == "mul":
            return multiplied(whole(factor, k) for factor in node.args)
        if node.op == "pow" and is_integer(node.args[1]):
            return whole(node.args[0], k * int(node.args[1].value))
        return ((Node("add", sorted(node.args, key=repr)) if node.op == "add" else node, k),), ONE

    def multiplied(factors: Iterable[tuple[Shape, Node]]) -> tuple[Shape, Node]:
        shape: Shape = ()
        coefficient = ONE
        for more, factor in factors:
            shape, coefficient = shape_of((*shape, *more)), times(coefficient, factor)
        return shape, coefficient

    def visit(node: Node) -> list[tuple[Shape, Node]]:
        match node.op if moves(node) else "", node.args:
            case "add", terms:
                constant = [term for term in terms if not moves(term)]
                return [*(x for t in terms if moves(t) for x in visit(t)), *(((), c) for c in constant)]
            case "neg", (inner,):
                return [(shape, -c) for shape, c in visit(inner)]
            case "mul", factors:
                return [multiplied(choice) for choice in product(*map(visit, factors))]
            case "div", (top, bottom):
                return [multiplied((flux, whole(bottom, -1))) for flux in visit(top)]
            case "pow", (base, power) if base.op == "add" and power.value in (2, 3):
                return visit(Node("mul", [base] * int(power.value)))
        return [whole(node, 1)]

    return gathered(visit(f))


class Asking(Protocol):
    """The hypotheses of a theorem, or the context of a guess."""

    @property
    def known(self) -> Node: ...

    def knows(self, goal: Node, on: Node = ..., says: str | None = ...) -> bool: ...


def shows(suppose: Asking, value: Node, relation: str, on: Node = TRUE, says: str | None = None) -> bool:
    """That the value, which is defined, is `<`, `<=`, `=`, `>=` or `>` zero; by its form, if possible."""
    given = frozenset(conjuncts(conj(suppose.known, on)))
    if relation != "=" and is_positive(-value if "<" in relation else value, given, "=" not in relation):
        return True
    return suppose.knows(compare(value, relation), on, says)


def cancels_by_terms(value: Node) -> bool:
    """It is zero where it is defined, as shows without a common denominator."""
    return not fluxes_of(value, tuple(sorted(value.free)))


def cancelled(value: Node) -> Node:
    """Where it is defined: tidied, unless it is a sum of many fractions that do not cancel term by term."""
    if sum(len(term.free) > 1 and not term.total for term in value.args) <= 6:
        return tidy(value)
    return ZERO if cancels_by_terms(value) else value
