"""Exact evaluation of expressions and formulas that have no free symbols."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from fractions import Fraction
from functools import lru_cache

from symverify._kernel import budgets
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.polynomials import MASKS, sign_mask
from symverify._kernel.algebra.vanishing import vanishes
from symverify._kernel.audit import beyond_audit, cached, calculation
from symverify._kernel.enclosures.balls import ball_sign, enclose, fraction, rational
from symverify._kernel.library import arb, ctx, fmpz
from symverify._kernel.logic.binders import binders
from symverify._kernel.logic.formulas import own_condition
from symverify._language.tree import ONE, PI, TRUE, ZERO, Node, is_integer, num, rebuild

_AT_ZERO = {"exp": ONE, "cos": ONE, "cosh": ONE} | dict.fromkeys(("sin", "tan", "atan", "sinh", "tanh"), ZERO)


class Undefined(Exception):
    """The expression has no value."""


class Unsettled(Exception):
    """The question could not be answered rigorously."""


class Truth(Enum):
    TRUE = "true"
    FALSE = "false"
    UNDEFINED = "undefined"
    UNKNOWN = "unknown"


Oracle = Callable[[Node], bool | None]  # can this formula, which has free symbols, be made true?


def _no_oracle(_: Node) -> None:
    return None


@beyond_audit
@lru_cache(maxsize=20_000)
def sign(constant: Node) -> int:
    """The sign of a value that `settle` has returned. Raises Unsettled."""
    if constant.op == "num":
        return (constant.value > 0) - (constant.value < 0)
    if found := _sign_of_ball(constant, 64) or _sign_of_ball(constant, 192):
        return found
    if vanishes(constant):
        return 0
    for bits in budgets.SIGN_BITS:
        if found := _sign_of_ball(constant, bits):
            return found
    # Terms that cancel cost a ball its digits, as in tanh(10000) - 1.
    if found := _sign_of_ball(simplified(constant), 192):
        return found
    raise Unsettled


def _sign_of_ball(constant: Node, bits: int) -> int:
    with ctx.workprec(bits):
        return ball_sign(enclose(constant, {}))


@beyond_audit
def settle(constant: Node, oracle: Oracle = _no_oracle) -> Node:
    """The value, free of guards and case distinctions. Raises Undefined or Unsettled."""
    return constant if constant.op == "num" and not constant.name else _Evaluation(oracle).value(constant)


@beyond_audit
def truth(formula: Node, oracle: Oracle = _no_oracle) -> Truth:
    return _Evaluation(oracle).truth(formula)


@calculation
@cached
def is_true(formula: Node) -> bool | None:
    """False where it is false or undefined; None if that is not known."""
    found = truth(formula)
    return None if found is Truth.UNKNOWN else found is Truth.TRUE


def is_defined(constant: Node) -> bool:
    """True only if it surely is."""
    try:
        settle(constant)
    except (Undefined, Unsettled):
        return False
    return True


@calculation
def approximate(constant: Node, bits: int = 64) -> Fraction:
    """A rational close to a settled value; for guesses and for display."""
    if constant.op == "num":
        return constant.value
    for precision in (bits + 32, 8 * bits, 64 * bits):
        with ctx.workprec(precision):
            ball = enclose(constant, {})
        if ball.is_finite() and ball.rel_accuracy_bits() >= bits:
            break
    if not ball.is_finite() or abs(ball.mid().man_exp()[1]) > 100_000:
        raise Unsettled
    return fraction(ball) if ball > 0 or ball < 0 else Fraction(0)


class _Evaluation:
    def __init__(self, oracle: Oracle) -> None:
        self._oracle = oracle
        self._values: dict[Node, Node] = {}
        self._truths: dict[Node, Truth] = {}

    def truth(self, formula: Node) -> Truth:
        if formula not in self._truths:
            try:
                self._truths[formula] = self._truth(formula)
            except Undefined:
                self._truths[formula] = Truth.UNDEFINED
            except Unsettled:
                self._truths[formula] = Truth.UNKNOWN
        return self._truths[formula]

    def _truth(self, formula: Node) -> Truth:
        match formula.op, formula.args:
            case "true" | "false", _:
                return Truth(formula.op)
            case "and" | "or", parts:
                return self._junction(parts, _of(formula.op == "or"))
            case "not", (inner,):
                found = self.truth(inner)
                return {Truth.TRUE: Truth.FALSE, Truth.FALSE: Truth.TRUE}.get(found, found)
            case "untrue", (inner,):
                found = self.truth(inner)
                return found if found is Truth.UNKNOWN else _of(found is not Truth.TRUE)
            case "implies", (premise, conclusion):
                return self._junction((Node("not", (premise,)), conclusion), Truth.TRUE)
            case "iff", (left, right):
                return self._junction(
                    (Node("implies", (left, right)), Node("implies", (right, left))), Truth.FALSE
                )
            case "some" | "none", (body, *_):
                possible = self._oracle(body)
                return Truth.UNKNOWN if possible is None else _of(possible == (formula.op == "some"))
            case "integer", (x,):
                return _of(_whole(self.value(x)) is not None)
        left, right = self._all(formula.args)
        return _of(bool(MASKS[formula.op] & sign_mask(0 if left is right else sign(left - right))))

    def _junction(self, parts: tuple[Node, ...], decisive: Truth) -> Truth:
        found = set()
        for part in sorted(parts, key=lambda part: not part.ops.isdisjoint(("some", "none"))):
            found.add(self.truth(part))
            if decisive in found:
                return decisive
        return next(t for t in (Truth.UNKNOWN, Truth.UNDEFINED, Truth.TRUE, Truth.FALSE) if t in found)

    def _all(self, nodes: tuple[Node, ...]) -> list[Node]:
        """Their values; that one is undefined outweighs that another is unknown."""
        values = []
        for node in nodes:
            try:
                values.append(self.value(node))
            except Unsettled:
                continue
        if len(values) < len(nodes):
            raise Unsettled
        return values

    def value(self, node: Node) -> Node:
        if node not in self._values:
            self._values[node] = self._value(node)
        return self._values[node]

    def _value(self, node: Node) -> Node:
        if node.op == "guard":
            if self.truth(node.args[1]) is Truth.TRUE:
                return self.value(node.args[0])
            raise Undefined if self.truth(node.args[2]) is Truth.TRUE else Unsettled
        if node.bound and not node.free:
            found = binders.value(node, self.truth)
            return found if found is node or node.op == "root" else self.value(found)
        if node.bound or node.op in ("sym", "oo"):
            raise Unsettled
        return _apply(node, self._all(node.args))


def _of(value: bool) -> Truth:
    return Truth.TRUE if value else Truth.FALSE


def _whole(constant: Node) -> int | None:
    nearest = round(approximate(constant))
    if sign(constant - nearest) == 0:
        return nearest
    if sign(constant - nearest + 1) > 0 > sign(constant - nearest - 1):
        return None
    raise Unsettled


def _apply(node: Node, args: list[Node]) -> Node:
    domain = TRUE if node.op in ("num", "add", "mul", "pow") else own_condition(Node(node.op, args))
    if domain is not TRUE and not MASKS[domain.op] & sign_mask(sign(domain.args[0] - domain.args[1])):
        raise Undefined
    match node.op, args:
        case "log", [x] if x is ONE:
            return ZERO
        case "sqrt", [x]:
            root = _power(x, num(Fraction(1, 2)))
            return root if root.op == "num" else Node("sqrt", (x,))
        case "pow", [x, y]:
            return _power(x, y)
        case "atan", [x] if x.op != "num" and (angle := _simple_angle(x)):
            return angle
        case "abs", [x]:
            return x * sign(x)
        case "sign", [x]:
            return num(sign(x))
        case "min" | "max", [best, *rest]:
            for other in rest:
                best = other if sign(other - best) == (1 if node.op == "max" else -1) else best
            return best
        case "mul" | "div", _ if ZERO in args:
            return ZERO
        case op, [x] if x is ZERO and op in _AT_ZERO:
            return _AT_ZERO[op]
    return rebuild(node, args)


def _simple_angle(slope: Node) -> Node | None:
    """Its arctangent, if that is a simple fraction of pi."""
    with ctx.workprec(128):
        turns = enclose(slope, {}).atan() / arb.pi()
        if not (turns.rad() < 2.0**-100 and abs(turns) > 2.0**-10):
            return None
        guess = fraction(turns).limit_denominator(budgets.ANGLE_DENOMINATOR)
        if abs(guess) >= 0.5 or not (turns - rational(guess)).contains(0):
            return None
    return PI * guess if sign(Node("tan", (PI * guess,)) - slope) == 0 else None


def _power(base: Node, exponent: Node) -> Node:
    if is_integer(exponent) and exponent.value >= 0:
        return base**exponent if exponent.value else ONE
    side = sign(base)
    if side == 0:
        if sign(exponent) < 0:
            raise Undefined
        return ZERO if sign(exponent) else ONE
    if side < 0:
        if (whole := _whole(exponent)) is None:
            raise Undefined
        return base**whole
    if base.op == exponent.op == "num" and exponent.value.denominator < 1000:
        index = exponent.value.denominator
        root = Fraction(*(int(fmpz(part).root(index)) for part in base.value.as_integer_ratio()))
        if root**index == base.value:
            return num(root) ** exponent.value.numerator
    return ONE if base is ONE else base**exponent
