"""Guesses where an expression vanishes, from its factors that are quadratic in a symbol or in its square."""

from __future__ import annotations

from symverify._kernel.algebra.fields import FunctionField, exactly
from symverify._kernel.algebra.polynomials import coefficients
from symverify._language.tree import ZERO, Node, call


def radical_roots(zero: Node, name: str) -> list[Node]:
    def work(field: FunctionField) -> list[Node]:
        ring, found = field.ring, []
        for factor, _ in ring.factor(field.of(zero).value.top)[1]:
            parts = [ring.node(part) for part in coefficients(factor.poly, ring.slots[name])]
            if len(parts) > 1 and all(part is ZERO for part in parts[1::2]):
                found += [side * call("sqrt", square) for square in _roots(parts[::2]) for side in (1, -1)]
            else:
                found += _roots(parts)
        return [root for root in found if name not in root.free]

    return (exactly(zero.free, work) if name in zero.free else None) or []


def _roots(parts: list[Node]) -> list[Node]:
    match parts:
        case [c, b]:
            return [-c / b]
        case [c, b, a]:
            return [(-b + side * call("sqrt", b**2 - 4 * a * c)) / (2 * a) for side in (1, -1)]
    return []
