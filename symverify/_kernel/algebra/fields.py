"""Number fields for Taylor coefficients: rational functions of the symbols, and complex numbers over them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from symverify._kernel import budgets
from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import Poly, Quotient, coefficients
from symverify._kernel.audit import calculation
from symverify._language.tree import ZERO, Node

T = TypeVar("T")


class TooLarge(Exception):
    """The polynomials have outgrown their budget."""


class FunctionField:
    """Results are right wherever the expressions that went in are defined and no divisor is zero."""

    def __init__(self, lifter: Lifter) -> None:
        self.lifter, self.ring = lifter, lifter.ring
        self.squares: dict[str, Exact] = {}  # of symbols; they shorten results
        self._budget = budgets.FIELD_PRODUCTS

    def of(self, node: Node) -> Exact:
        return Exact(self, self.lifter.normal(node))

    def shortened(self, value: Quotient) -> Quotient:
        for name, square in self.squares.items():
            top, bottom = (self._without_square(part, self.ring.slots[name], square) for part in value)
            value = (top / bottom).value
        return value

    def _without_square(self, poly: Poly, slot: int, square: Exact) -> Exact:
        result, variable = self.of(ZERO), self.ring.variable(slot)
        for k, part in reversed(list(enumerate(coefficients(poly, slot)))):
            term = Exact(self, self.ring.whole(part * variable if k % 2 else part))
            result = (result * square if k % 2 else result) + term
        return result

    def charge(self, first: Quotient, second: Quotient) -> None:
        self._budget -= (len(first.top) + len(first.bottom)) * (len(second.top) + len(second.bottom))
        if self._budget < 0:
            raise TooLarge

    def reduced(self, value: Quotient) -> Exact:
        if self.ring.generators:
            value = Quotient.of(self.ring.reduced(value.top), self.ring.reduced(value.bottom))
        return Exact(self, value)


@calculation
def within_budget(symbols: Iterable[str], work: Callable[[FunctionField], T]) -> T:
    """Raises TooLarge, or ZeroDivisionError."""
    return lifted(symbols, lambda lifter: work(FunctionField(lifter)))


def exactly(symbols: Iterable[str], work: Callable[[FunctionField], T]) -> T | None:
    """None if the work divides by zero identically, or if its polynomials grow too large."""
    try:
        return within_budget(symbols, work)
    except (ZeroDivisionError, TooLarge):
        return None


class Exact:
    __slots__ = ("field", "value")

    def __init__(self, field: FunctionField, value: Quotient) -> None:
        self.field, self.value = field, value

    def is_zero(self) -> bool:
        return self.value.top.is_zero()

    def node(self) -> Node:
        value = self.field.shortened(self.value)
        if len(value.top) > budgets.FIELD_RESULT_TERMS:
            raise TooLarge
        return self.field.ring.factored_node(value)

    def __neg__(self) -> Exact:
        return self * -1

    def __add__(self, other: Exact) -> Exact:
        if self.is_zero() or other.is_zero():
            return other if self.is_zero() else self
        self.field.charge(self.value, other.value)
        return self.field.reduced(self.value.plus(other.value))

    def __sub__(self, other: Exact) -> Exact:
        return self + -other

    def __mul__(self, other: Exact | int) -> Exact:
        if isinstance(other, int):
            return Exact(self.field, self.value.scaled(other))
        if self.is_zero() or other.is_zero():
            return self if self.is_zero() else other
        self.field.charge(self.value, other.value)
        return self.field.reduced(self.value.times(other.value))

    __rmul__ = __mul__

    def __truediv__(self, other: Exact | int) -> Exact:
        if isinstance(other, int):
            return Exact(self.field, Quotient(self.value.top / other, self.value.bottom))
        return self * Exact(self.field, other.value.power(-1))


class Complex:
    """real + i*w*imaginary, where w^2 = `square`; so no square root is ever taken."""

    __slots__ = ("imaginary", "real", "square")

    def __init__(self, real: Any, imaginary: Any, square: Any) -> None:
        self.real, self.imaginary, self.square = real, imaginary, square

    def is_zero(self) -> bool:
        return self.real.is_zero() and self.imaginary.is_zero()

    def conjugate(self) -> Complex:
        return Complex(self.real, -self.imaginary, self.square)

    def norm(self) -> Any:
        return self.real * self.real + self.imaginary * self.imaginary * self.square

    def __add__(self, other: Any) -> Complex:
        if not isinstance(other, Complex):
            return Complex(self.real + other, self.imaginary, self.square)
        return Complex(self.real + other.real, self.imaginary + other.imaginary, self.square)

    def __sub__(self, other: Complex) -> Complex:
        return self + other * -1

    def __mul__(self, other: Any) -> Complex:
        a, b = self.real, self.imaginary
        if not isinstance(other, Complex):
            return Complex(a * other, b * other, self.square)
        c, d = other.real, other.imaginary
        return Complex(a * c - b * d * self.square, a * d + b * c, self.square)

    def __truediv__(self, other: Complex) -> Complex:
        product, norm = self * other.conjugate(), other.norm()
        return Complex(product.real / norm, product.imaginary / norm, self.square)
