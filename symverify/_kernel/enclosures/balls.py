"""Rigorous values of expressions, as Arb balls or as power series of balls."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from flint import arb, ctx, fmpq

from symverify._language.tree import Node, is_integer


def rational(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def fraction(exact: Any) -> Fraction:
    """The value of an `fmpq`, or of the midpoint of an `arb`."""
    if isinstance(exact, arb):
        exact = exact.mid().fmpq()
    return Fraction(int(exact.p), int(exact.q))


def whole_power(base: Any, exponent: int) -> Any:
    """By multiplication: Arb's own power is not finite on a ball around zero."""
    if exponent < 0:
        return 1 / whole_power(base, -exponent)
    if exponent <= 1:
        return base if exponent else arb(1)
    result = base
    for bit in f"{exponent:b}"[1:]:
        result = result * result * base if bit == "1" else result * result
    return result


def enclose(root: Node, values: Mapping[str, Any], done: dict[Node, Any] | None = None) -> Any:
    """A ball that holds the value of `root` for all values in the given balls, at the current precision.

    It is not finite (`is_finite()`) unless every operation is defined on all of its ball. Guards
    are not looked at: the caller answers for them. Series raise ValueError or ZeroDivisionError instead.
    """
    known = {} if done is None else done

    def visit(node: Node) -> Any:
        value = known.get(node)
        if value is None:
            value = known[node] = compute(node)
        return value

    def compute(node: Node) -> Any:
        op, args = node.op, node.args
        if op == "sym":
            return values[node.name]
        if op == "num":
            return arb(rational(node.value))
        if op in ("add", "mul"):
            result = visit(args[0])
            for arg in args[1:]:
                result = result + visit(arg) if op == "add" else result * visit(arg)
            return result
        if op == "guard":
            return visit(args[0])
        if op == "pow" and is_integer(args[1]):
            base = visit(args[0])
            return whole_power(base, int(args[1].value)) if args[1].value else 1 + 0 * base
        if node.bound:
            return _under_binder(node, values)
        return _apply(op, [visit(arg) for arg in args])

    return visit(root)


def _under_binder(node: Node, values: Mapping[str, Any]) -> arb:
    # Both evaluate through `enclose`.
    from symverify._kernel.calculus.zeros import enclose_root
    from symverify._kernel.enclosures.taylor import quadrature

    if node.op == "integral":
        return quadrature(node, values)
    return enclose_root(node, ctx.prec) if node.op == "root" and not node.free else arb.nan()


def _apply(op: str, args: list[Any]) -> Any:
    match op, args:
        case "pi", _:
            return arb.pi()
        case "e", _:
            return arb.const_e()
        case "oo", _:
            return arb.nan()
        case "neg", [x]:
            return -x
        case "div", [x, y]:
            return x / y
        case "pow", [x, y]:
            return (y * x.log()).exp()
    x = args[0]
    if not isinstance(x, arb) or any(not isinstance(other, arb) for other in args[1:]):
        return _apply_to_series(op, x)
    if not all(arg.is_finite() for arg in args):
        return arb.nan()
    if op in ("min", "max"):
        for other in args[1:]:
            x = getattr(x, op)(other)
        return x
    return abs(x) if op == "abs" else x.sgn() if op == "sign" else getattr(x, op)()


def _apply_to_series(op: str, x: Any) -> Any:
    if op in ("sinh", "cosh", "tanh"):
        up, down = x.exp(), (-x).exp()
        return (
            (up - down) / (up + down)
            if op == "tanh"
            else (up + down) / 2
            if op == "cosh"
            else (up - down) / 2
        )
    if op == "abs" and (x[0] > 0 or x[0] < 0):
        return x if x[0] > 0 else -x
    if op in ("abs", "sign", "min", "max"):
        raise ValueError(f"{op} has no power series here")
    return getattr(x, op)()
