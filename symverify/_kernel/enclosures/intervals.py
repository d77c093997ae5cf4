"""Interval arithmetic with Arb endpoints, for ranges that are wide, infinite or touch a domain's edge."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from symverify._kernel.audit import beyond_audit
from symverify._kernel.enclosures.balls import enclose, rational, whole_power
from symverify._kernel.library import INSTALLED, arb
from symverify._kernel.logic.formulas import OPPOSITE, normal_form, own_condition, subterms, untrue
from symverify._language.tree import Node, is_integer, negate

_UP, _DOWN, _NIL = (arb.pos_inf(), arb.neg_inf(), arb(0)) if INSTALLED else (arb,) * 3


class Interval(NamedTuple):
    """A closed interval whose ends are exact, so that they compare reliably, or infinite."""

    low: arb
    high: arb

    @staticmethod
    def of(low: Fraction | None, high: Fraction | None) -> Interval:
        return Interval(
            _DOWN if low is None else arb(rational(low)).lower(),
            _UP if high is None else arb(rational(high)).upper(),
        )

    @property
    def ball(self) -> arb:
        return self.low.union(self.high)

    @property
    def sign(self) -> int:
        """1 or -1 if all its numbers have that sign, else 0."""
        return 1 if self.low > 0 else -1 if self.high < 0 else 0


LINE = Interval(_DOWN, _UP)


def _hull(low: arb, high: arb) -> Interval:
    return Interval(low.lower() if low.is_finite() else _DOWN, high.upper() if high.is_finite() else _UP)


def _product(a: Interval, b: Interval) -> Interval:
    if a.low > 0 and b.low > 0:  # the common case, for speed
        return _hull(a.low * b.low, a.high * b.high)
    ends = [_NIL if x.is_zero() or y.is_zero() else x * y for x in a for y in b]
    if any(end.is_nan() for end in ends):
        return LINE
    lows = (end.lower() if end.is_finite() else end for end in ends)
    highs = (end.upper() if end.is_finite() else end for end in ends)
    return Interval(min(lows), max(highs))


def _reciprocal(a: Interval) -> Interval:
    if a.low < 0 < a.high:
        return LINE
    return _hull(1 / a.high if a.high.is_finite() else _NIL, 1 / a.low if a.low.is_finite() else _NIL)


def _magnitude(a: Interval) -> Interval:
    if a.low >= 0:
        return a
    return _hull(-a.high, -a.low) if a.high <= 0 else Interval(_NIL, max(_hull(a.low, -a.low).high, a.high))


def _whole_power(a: Interval, n: int) -> Interval:
    if n < 0:
        return _reciprocal(_whole_power(a, -n))
    base = a if n % 2 else _magnitude(a)
    return _hull(whole_power(base.low, n), whole_power(base.high, n))


def _increasing(name: str, a: Interval) -> Interval:
    if name in ("sqrt", "log"):  # Arb has no logarithm of zero
        a = Interval(max(a.low, _NIL), max(a.high, _NIL if name == "sqrt" else arb(2) ** -1000))
    ceiling = {"atan": arb.pi() / 2, "tanh": arb(1)}.get(name, _UP)
    floor = _NIL if name in ("exp", "sqrt") else -ceiling
    low = getattr(a.low, name)() if a.low.is_finite() else floor
    result = _hull(low, getattr(a.high, name)() if a.high.is_finite() else ceiling)
    return Interval(max(result.low, _NIL), result.high) if name in ("exp", "sqrt") else result


def _wave(name: str, a: Interval) -> Interval:
    if not (a.low.is_finite() and a.high.is_finite()):
        return Interval(arb(-1), arb(1))
    ball = getattr(a.low.union(a.high), name)()
    return Interval(max(ball.lower(), arb(-1)), min(ball.upper(), arb(1)))


@beyond_audit
def span(root: Node, box: Mapping[str, Interval], done: dict[Node, Interval] | None = None) -> Interval:
    """An interval that holds the value of `root` at each point of the box where it is defined."""
    known = {} if done is None else done

    def visit(node: Node) -> Interval:
        if node not in known:
            known[node] = compute(node)
        return known[node]

    def compute(node: Node) -> Interval:
        if node.op == "sym":
            return box[node.name]
        if node.op == "guard" or (node.bound and node.free):
            return LINE
        if node.bound or not node.args:
            ball = enclose(node, {})
            return _hull(ball, ball)
        if node.op == "pow" and is_integer(node.args[1]):
            return _whole_power(visit(node.args[0]), int(node.args[1].value))
        if node.op == "pow" and node.args[1].op != "num" and not visit(node.args[0]).low >= 0:
            exponent = visit(node.args[1])
            if not (exponent.low > 0 and exponent.high < 1):  # it may be an integer
                return LINE
        return _apply(node.op, [visit(arg) for arg in node.args])

    return visit(root)


def _apply(op: str, args: list[Interval]) -> Interval:
    a = args[0]
    match op:
        case "add":
            return _hull(sum(arg.low for arg in args), sum(arg.high for arg in args))
        case "mul":
            return reduce(_product, args)
        case "neg":
            return _hull(-a.high, -a.low)
        case "div":
            return _product(a, _reciprocal(args[1]))
        case "pow":
            return _increasing("exp", _product(args[1], _increasing("log", a)))
        case "abs":
            return _magnitude(a)
        case "sign":
            return Interval(a.low.sgn(), a.high.sgn())
        case "min" | "max":
            pick = min if op == "min" else max
            return Interval(pick(arg.low for arg in args), pick(arg.high for arg in args))
        case "sin" | "cos":
            return _wave(op, a)
        case "tan":
            return _product(_wave("sin", a), _reciprocal(_wave("cos", a)))
        case "cosh":
            size = _magnitude(a)
            return _hull(size.low.cosh(), size.high.cosh())
        case "sqrt" | "exp" | "log" | "atan" | "sinh" | "tanh":
            return _increasing(op, a)
    return LINE


def nowhere(formula: Node, box: Mapping[str, Interval]) -> bool:
    """True only if the formula is true at no point of the box."""
    done: dict[Node, Interval] = {}
    taken = {*box, *formula.free}

    def never(node: Node) -> bool:
        if node.op in ("and", "true", "or", "false"):
            return (any if node.op in ("and", "true") else all)(map(never, node.args))
        if node.op == "untrue" and (atom := node.args[0]).op in OPPOSITE:
            return never(Node(OPPOSITE[atom.op], atom.args)) and all(map(is_defined, subterms(*atom.args)))
        if node.op not in OPPOSITE or not node.free <= box.keys():
            return False
        left, right = node.args
        low, high = (_NIL, _NIL) if left is right else span(left - right, box, done)
        excluded = {"<": low >= 0, "=": low > 0 or high < 0, ">": high <= 0}
        return all(excluded[case] for case in ("<>" if node.op == "!=" else node.op))

    def is_defined(part: Node) -> bool:
        """Given that its own parts are."""
        if part.op == "guard" or part.bound:
            return part.op == "root" and not part.free and enclose(part, {}).is_finite()
        return never(normal_form(negate(own_condition(part)), taken))

    return never(normal_form(formula, taken))


def surely(formula: Node, box: Mapping[str, Interval]) -> bool:
    """True only if the formula is true at every point of the box."""
    return nowhere(untrue(formula), box)


def truth_on(formula: Node, box: Mapping[str, Interval]) -> bool | None:
    """True if the formula is true on all of the box, False if it is nowhere there."""
    return True if surely(formula, box) else False if nowhere(formula, box) else None


def ranges_of(balls: Iterable[tuple[str, arb]]) -> dict[str, Interval]:
    return {name: _hull(ball, ball) for name, ball in balls}


def holds_on(formula: Node, names: Sequence[str], balls: Sequence[arb]) -> bool:
    return surely(formula, ranges_of(zip(names, balls, strict=True)))
