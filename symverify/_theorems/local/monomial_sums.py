"""A planar field in one quadrant, as sums of monomials with real, possibly symbolic, exponents."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import smooth
from symverify._kernel.calculus.series import derivatives
from symverify._kernel.verdicts.facts import Unmet
from symverify._language.tree import ONE, ZERO, Node, add, is_integer, num, substitute, sym

Exponents = tuple[Node, Node]
Sum = dict[Exponents, Node]
Ratio = tuple[Sum, Sum]
_CONSTANT: Exponents = (ZERO, ZERO)
_ONE: Sum = {_CONSTANT: ONE}
_REMAINDER = "remainder "  # with the space, it is no user's name


class Patience(NamedTuple):
    """Where a resolution gives up. It is part of the witness, and bears on no conclusion."""

    depth: int  # of blow-ups within blow-ups
    terms: int  # that are shifted, in all
    products: int  # of terms, in one multiplication
    power: int  # that is multiplied out
    degree: int  # on a divisor
    signs: int  # that are asked for
    size: int  # of one expression whose sign is asked for


class Unresolved(Unmet):
    """The blow-ups cannot describe this case."""


class Truncated(Exception):
    """The answer depends on the remainder of a Taylor polynomial."""


def has_remainder(node: Node) -> bool:
    return any(name.startswith(_REMAINDER) for name in node.free)


def collected(terms: Iterable[tuple[Exponents, Node]]) -> Sum:
    groups: dict[Exponents, list[Node]] = {}
    for (i, j), value in terms:
        groups.setdefault((simplified(i), simplified(j)), []).append(value)
    sums = {exponents: simplified(add(*values)) for exponents, values in groups.items()}
    return {exponents: value for exponents, value in sums.items() if value is not ZERO}


class Expander:
    """Exact for small positive x and y, for functions that are defined at the origin.

    A function that is analytic there becomes its Taylor polynomial plus monomials of the next degree,
    whose coefficients are symbols that stand for analytic functions.
    """

    def __init__(
        self,
        variables: Sequence[str],
        order: int,
        sign: Callable[[Node], int],
        shows: Callable[[Node], bool],
        patience: Patience,
    ) -> None:
        self._variables, self._order, self._sign, self._shows = variables, order, sign, shows
        self._patience = patience
        self._origin = dict.fromkeys(variables, ZERO)
        self._done: dict[Node, Ratio] = {}

    def field(self, f: Node, g: Node) -> tuple[Sum, Sum]:
        """The field times a positive function."""
        (top, bottom), (other_top, other_bottom) = self._ratio(f), self._ratio(g)
        if bottom != other_bottom:
            top, other_top = self._product(top, other_bottom), self._product(other_top, bottom)
            bottom = self._product(bottom, other_bottom)
        side = {_CONSTANT: num(self._sign(bottom.get(_CONSTANT, ZERO)))}
        if side[_CONSTANT] is ZERO:
            raise Unresolved
        return self._product(top, side), self._product(other_top, side)

    def _ratio(self, node: Node) -> Ratio:
        if node not in self._done:
            self._done[node] = self._compute(node)
        return self._done[node]

    def _compute(self, node: Node) -> Ratio:
        if node.free.isdisjoint(self._variables):
            return collected([(_CONSTANT, node)]), _ONE
        match node.op, node.args:
            case "sym", _:
                return {(ONE, ZERO) if node.name == self._variables[0] else (ZERO, ONE): ONE}, _ONE
            case "add", terms:
                return reduce(self._plus, map(self._ratio, terms))
            case "mul", factors:
                return reduce(self._times, map(self._ratio, factors))
            case "neg", (x,):
                return self._times(({_CONSTANT: -ONE}, _ONE), self._ratio(x))
            case "div", (x, y):
                return self._times(self._ratio(x), self._ratio(y)[::-1])
            case "pow", (x, y) if is_integer(y) and abs(y.value) <= self._patience.power:
                base = self._ratio(x) if y.value > 0 else self._ratio(x)[::-1]
                return reduce(self._times, [base] * abs(int(y.value)), (_ONE, _ONE))
            case "pow" | "sqrt" | "abs", (x, *rest) if not any(y.free & set(self._variables) for y in rest):
                top, bottom = self._ratio(x)
                if len(top) == 1 and _CONSTANT not in top and set(bottom) == {_CONSTANT}:
                    (((i, j), value),) = top.items()
                    return self._monomial_power(node, i, j, value / bottom[_CONSTANT]), _ONE
        return self._taylor(node), _ONE

    def _monomial_power(self, node: Node, i: Node, j: Node, value: Node) -> Sum:
        if node.op == "abs":
            return collected([((i, j), value * self._sign(value))])
        exponent = node.args[1] if node.op == "pow" else ONE / 2
        if self._sign(value) <= 0 or self._sign(exponent) <= 0:
            raise Unresolved
        return collected([((i * exponent, j * exponent), simplified(value) ** exponent)])

    def _taylor(self, node: Node) -> Sum:
        if not self._shows(substitute(smooth(node, self._variables), self._origin)):
            raise Unresolved
        serial = len(self._done)
        return collected(
            (
                (num(i), num(j)),
                substitute(value, self._origin) if i + j <= self._order else sym(f"{_REMAINDER}{serial} {i}"),
            )
            for (i, j), value in derivatives(node, self._variables, self._order + 1).items()
        )

    def _product(self, first: Sum, second: Sum) -> Sum:
        if first == _ONE or second == _ONE:
            return second if first == _ONE else first
        if len(first) * len(second) > self._patience.products:
            raise Unresolved
        return collected(
            ((i + k, j + m), a * b) for (i, j), a in first.items() for (k, m), b in second.items()
        )

    def _times(self, first: Ratio, second: Ratio) -> Ratio:
        return self._product(first[0], second[0]), self._product(first[1], second[1])

    def _plus(self, first: Ratio, second: Ratio) -> Ratio:
        if first[1] == second[1]:
            return collected([*first[0].items(), *second[0].items()]), first[1]
        crossed = [*self._product(first[0], second[1]).items(), *self._product(second[0], first[1]).items()]
        return collected(crossed), self._product(first[1], second[1])
