"""Limits, by asymptotic expansion on each side of the point."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, reduce
from typing import TypeVar

from symverify._kernel import budgets
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.algebra.polynomials import MASKS, sign_mask
from symverify._kernel.analysis.expansions import (
    DUMMY,
    UNIT,
    Asymptotics,
    Expansion,
    Imprecise,
    constant,
    normalised,
    plus,
    power_of_x,
    times,
)
from symverify._kernel.analysis.forks import Path, Piecewise, as_formula, chosen, explore
from symverify._kernel.audit import calculation
from symverify._kernel.logic.binders import binders
from symverify._kernel.logic.formulas import defined, guard, subterms
from symverify._kernel.logic.relax import is_exact, is_general_power
from symverify._language.tree import (
    FALSE,
    INFINITY,
    ONE,
    PI,
    TRUE,
    ZERO,
    Node,
    call,
    compare,
    conj,
    is_integer,
    negate,
    num,
    walk,
)

T = TypeVar("T")
UNDEFINED = guard(ZERO, FALSE, TRUE)


def is_infinite(point: Node) -> int:
    """1 for oo, -1 for -oo, else 0."""
    return 1 if point is INFINITY else -1 if point is -INFINITY else 0


def require_positive_bases(path: Path, *parts: Node, moving: str = "") -> None:
    """The normal form takes the base of a general power, such as x^a or x^0.01, as positive."""
    for part in walk(*parts):
        if is_general_power(part) and moving not in part.free and not path.holds(compare(part.args[0], ">")):
            raise Unsettled


def known(value: Node) -> Node:
    """Where the value is defined and this is true, it is what its guards show, so algebra may drop them."""
    guards = [part for part in subterms(value) if part.op == "guard"]
    return conj(*(conj(TRUE if is_exact(g) else g.args[1], known(g.args[0])) for g in guards))


class OneSidedGerm(Asymptotics):
    """Functions of x as it tends to a point from above (`side` 1) or below (-1).

    Undefined means that the function has no value anywhere near, on that side.
    """

    def __init__(self, path: Path, order: int, x: str, point: Node, side: int) -> None:
        super().__init__(path, order)
        self._x = x
        self._done: dict[Node, Expansion] = {}
        if is_infinite(point):
            self._variable = constant(num(is_infinite(point)), power_of_x(ONE))
        else:
            self._variable = plus(self._fixed(point), constant(num(side), power_of_x(-ONE)))

    def expand(self, f: Node) -> Expansion:
        if f not in self._done:
            self._done[f] = self._expand(f) if self._x in f.free else self._fixed(f)
        return self._done[f]

    def limit(self, f: Node) -> Node:
        """A value, oo or -oo."""
        if side := self.escape(self.expand(f)):
            return INFINITY if side > 0 else -INFINITY
        return self.parts(self.expand(f))[1]

    def _fixed(self, value: Node) -> Expansion:
        if "oo" in value.ops and not any(part.bound for part in walk(value)):
            raise Unsettled
        if not self.path.holds(defined(value)):
            raise Undefined
        if not self.path.holds(known(value)):
            raise Unsettled
        require_positive_bases(self.path, value)
        return constant(normalised(value))

    def _expand(self, f: Node) -> Expansion:
        match f.op, f.args:
            case "sym", _:
                return self._variable
            case "add", terms:
                return plus(*map(self.expand, terms))
            case "mul", factors:
                return reduce(times, map(self.expand, factors))
            case "neg", (g,):
                return self.negated(self.expand(g))
            case "div", (top, bottom):
                return times(self.expand(top), self.reciprocal(self.expand(bottom)))
            case "pow", (base, exponent):
                return self._power(base, exponent)
            case "sqrt", (g,):
                return self._power(g, ONE / 2)
            case "guard", (value, sure, absent, _):
                if self._eventually(sure):
                    return self.expand(value)
                raise Undefined if self._eventually(absent) else Unsettled
            case "integral", _:
                if (value := chosen(binders.integral(f, TRUE), self._eventually)) is not f:
                    return self.expand(value)
        if f.bound:
            raise Unsettled
        return self._function(f.op, *f.args)

    def _function(self, op: str, g: Node, *others: Node) -> Expansion:
        match op:
            case "exp":
                return self.exp(self.expand(g))
            case "log":
                return self.log(self.expand(g))
            case "abs":
                return self.expand(g * self.sign(self.expand(g)))
            case "sign":
                return constant(num(self.sign(self.expand(g))))
            case "min" | "max":
                for other in others:
                    g = other if self.sign(self.expand(other - g)) == (1 if op == "max" else -1) else g
                return self.expand(g)
            case "sinh" | "cosh":
                return self.expand((call("exp", g) + (1 if op == "cosh" else -1) * call("exp", -g)) / 2)
            case "tan" | "tanh":
                return self.expand(call("sin" + op[3:], g) / call("cos" + op[3:], g))
        if op not in ("sin", "cos", "atan"):  # these are bounded, and analytic everywhere
            raise Unsettled
        if side := self.escape(self.expand(g)):
            return (
                self.expand(side * PI / 2 - call("atan", 1 / g)) if op == "atan" else Expansion((), (UNIT,))
            )
        return self.taylor(call(op, DUMMY), *self.parts(self.expand(g))[1:])

    def _power(self, base: Node, exponent: Node) -> Expansion:
        value, power = self.expand(base), self.expand(exponent)
        if is_integer(exponent) and abs(exponent.value) <= budgets.EXPANSION_POWER:
            factor = value if exponent.value >= 0 else self.reciprocal(value)
            return reduce(times, [factor] * int(abs(exponent.value)), constant(ONE))
        side = self.sign(value)
        if side > 0:
            return self.exp(times(power, self.log(value)))
        if side == 0:
            if self.sign(power) < 0:
                raise Undefined
            return constant(num(1 - self.sign(power)))
        large, steady, small = self.parts(power)
        if self.sign(large):
            raise Unsettled
        if self.sign(small) or not self.path.holds(call("integer", steady)):
            raise Undefined
        return times(constant(call("cos", PI * steady)), self._power(-base, steady))

    def _eventually(self, formula: Node) -> bool:
        return self._truth(formula) is True

    def _truth(self, formula: Node) -> bool | None:
        """Its truth value close to the point; None for undefined."""
        if self._x not in formula.free:
            return True if self.path.holds(formula) else False if self.path.holds(negate(formula)) else None
        match formula.op, formula.args:
            case "and" | "or", parts:
                found = []
                for part in parts:
                    found.append(self._truth(part))
                    if found[-1] is (formula.op == "or"):
                        return found[-1]
                return None if None in found else formula.op == "and"
            case "not", (inner,):
                value = self._truth(inner)
                return None if value is None else not value
            case "untrue", (inner,):
                return not self._eventually(inner)
            case op, (left, right) if op in MASKS:
                try:
                    gap = self.expand(left - right)
                except Undefined:
                    return None
                return bool(MASKS[op] & sign_mask(0 if left is right else self.sign(gap)))
        raise Unsettled


def near(path: Path, x: str, point: Node, side: int, work: Callable[[OneSidedGerm], T]) -> T:
    """`work` with expansions that turn out long enough."""
    for order in budgets.EXPANSION_ORDERS:
        try:
            return work(OneSidedGerm(path, order, x, point, side))
        except Imprecise:
            continue
    raise Unsettled


def one_sided(path: Path, f: Node, x: str, point: Node, side: int) -> Node | None:
    """A value, oo or -oo; None if f is not defined on that side. Raises Unsettled."""
    try:
        return near(path, x, point, side, lambda germ: germ.limit(f))
    except Undefined:
        return None


@lru_cache(maxsize=2000)
def limit_of(limit: Node, given: Node) -> Piecewise:
    """The value of a `limit` where `given` is true: UNDEFINED where it has none, itself where unknown."""
    f, x, point = limit.args

    def work(path: Path) -> Node:
        values = []
        for side in (1,) if is_infinite(point) else (1, -1):
            if (value := one_sided(path, f, x.name, point, side)) is not None:
                if is_infinite(value):
                    return UNDEFINED
                values.append(value)
        return values[0] if values and path.is_zero(normalised(values[0] - values[-1])) else UNDEFINED

    return explore(work, given, limit)


def _tends(f: Node, x: str, point: Node, side: int, given: Node, test: Callable[[Node], Node]) -> Node:
    def work(path: Path) -> Node:
        value = one_sided(path, f, x, point, side)
        return FALSE if value is None else test(value)

    return conj(given, as_formula(explore(work, given, FALSE), lambda piece: piece))


@calculation
def tends_to_infinity(f: Node, x: str, point: Node, side: int, given: Node = TRUE) -> Node:
    """True only where f tends to +oo as x tends to the point from above (`side` 1) or from below (-1).

    `side` is ignored at oo and -oo. Passing what is known of the other symbols as `given` spares cases.
    """
    return _tends(f, x, point, side, given, lambda value: TRUE if value is INFINITY else FALSE)


def tends_to(f: Node, x: str, point: Node, side: int, relation: str, given: Node = TRUE) -> Node:
    """True only where the one-sided limit, which may be infinite, has that relation to zero."""
    return _tends(f, x, point, side, given, lambda v: compare(is_infinite(v) or v, relation))
