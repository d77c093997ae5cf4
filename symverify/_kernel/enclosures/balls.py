"""Rigorous values of expressions, as Arb balls."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import reduce
from typing import Any

from symverify._kernel.audit import beyond_audit
from symverify._kernel.library import arb, fmpq
from symverify._kernel.logic.binders import binders
from symverify._language.functions import ELEMENTARY
from symverify._language.tree import Node, is_integer


def rational(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def fraction(exact: Any) -> Fraction:
    """The value of an `fmpq`, or of the midpoint of an `arb`."""
    if isinstance(exact, arb):
        exact = exact.mid().fmpq()
    return Fraction(int(exact.p), int(exact.q))


def ball_sign(ball: arb) -> int:
    """0 if the ball does not tell."""
    return 1 if ball > 0 else -1 if ball < 0 else 0


def whole_power(base: Any, exponent: int) -> Any:
    """By multiplication: Arb's own power is not finite on a ball around zero."""
    if exponent < 0:
        base, exponent = 1 / base, -exponent
    if exponent <= 1:
        return base if exponent else arb(1)
    result = base
    for bit in f"{exponent:b}"[1:]:
        result = result * result * base if bit == "1" else result * result
    return result


@beyond_audit
def enclose(root: Node, values: Mapping[str, Any], done: dict[Node, Any] | None = None) -> Any:
    """A ball that holds the value of `root` for all values in the given balls, at the current precision.

    It is not finite (`is_finite()`) unless every operation is defined on all of its ball. That is checked
    at each step, since to FLINT zero times anything is zero.
    """
    try:
        return _enclosed(root, values, {} if done is None else done)
    except (ValueError, ZeroDivisionError):
        return arb.nan()


def _enclosed(node: Node, values: Mapping[str, Any], known: dict[Node, Any]) -> Any:
    op, args = node.op, node.args
    value = values[node.name] if op == "sym" and node not in known else known.get(node)
    if value is None:
        if op == "num":
            value = arb(rational(node.value))
        elif op in ("add", "mul"):
            value = _enclosed(args[0], values, known)
            for arg in args[1:]:
                part = _enclosed(arg, values, known)
                value = value + part if op == "add" else value * part
        elif op == "pow" and is_integer(args[1]):
            value = whole_power(_enclosed(args[0], values, known), int(args[1].value))
        elif op in ("guard", "oo"):
            value = arb.nan()
        elif node.bound:
            value = binders.enclosure(node, values)
        else:
            value = _apply(op, [_enclosed(arg, values, known) for arg in args])
        known[node] = value
    if not value.is_finite():
        raise ValueError("not defined here")
    return value


def _apply(op: str, args: list[Any]) -> Any:
    match op, args:
        case "pi", _:
            return arb.pi()
        case "e", _:
            return arb.const_e()
        case "neg", [x]:
            return -x
        case "div", [x, y]:
            return x / y if ball_sign(y) else arb.nan()
        case "pow", [x, y]:
            return (y * x.log()).exp() if x > 0 else arb.nan()
        case "min" | "max", _:
            return reduce(getattr(arb, op), args)
    return ELEMENTARY[op].enclosure(args[0])
