"""sympy expressions to trees, node by node: no text is parsed."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from symverify._language.functions import FUNCTIONS
from symverify._language.parser import canonical_name
from symverify._language.tree import FALSE, INFINITY, PI, TRUE, E, Node, add, mul, num, sym

CONSTANTS = {PI: sympy.pi, E: sympy.E, INFINITY: sympy.oo, TRUE: sympy.true, FALSE: sympy.false}
CLASSES = {
    **{op: getattr(sympy, op) for op in (*FUNCTIONS, "sign") if op not in ("sqrt", "abs")},
    **{op: getattr(sympy, op.title()) for op in ("abs", "min", "max", "and", "or", "not", "implies")},
    "iff": sympy.Equivalent,
    "=": sympy.Eq,
    "!=": sympy.Ne,
    "<": sympy.Lt,
    "<=": sympy.Le,
    ">": sympy.Gt,
    ">=": sympy.Ge,
}
_OPS = {kind: op for op, kind in CLASSES.items()}
_NODES = {value: node for node, value in CONSTANTS.items()} | {-sympy.oo: -INFINITY}


def from_sympy(expr: Any) -> Node:
    """A float is read as the decimal that it prints as. ValueError for what the language lacks."""
    if isinstance(expr, bool):
        return TRUE if expr else FALSE
    if isinstance(expr, int | Fraction):
        return num(expr)
    if not isinstance(expr, sympy.Basic):
        raise ValueError(f"expected a sympy expression, not {type(expr).__name__}")
    if expr in _NODES:
        return _NODES[expr]
    if expr.is_Rational:
        return num(Fraction(int(expr.p), int(expr.q)))
    if expr.is_Float:
        return num(Fraction(str(expr)))
    if expr.is_Symbol:
        return sym(expr.name)
    if isinstance(expr, AppliedUndef):
        return Node("apply", map(from_sympy, expr.args), canonical_name(expr.func.__name__))
    if expr.is_Add:
        return add(*map(from_sympy, expr.as_ordered_terms()))
    if expr.is_Mul and (root := _odd_root(expr)):
        return root
    if expr.is_Mul or expr.is_Pow:
        return _quotient(expr)
    if expr.func in _OPS and not (expr.func is sympy.Equivalent and len(expr.args) > 2):
        args = tuple(map(from_sympy, expr.args))
        if expr.func is sympy.log and len(args) == 2:
            return Node("log", args[:1]) / Node("log", args[1:])
        return Node(_OPS[expr.func], args)
    return _calculus(expr)


def _odd_root(product: Any) -> Node | None:
    """The real root of odd index n, as sympy writes it: sign(x)*Abs(x)**(1/n)."""
    for sign in (factor for factor in product.args if factor.func is sympy.sign):
        for index in sorted(
            {f.exp.q for f in product.args if f.is_Pow and f.exp.is_Rational and f.exp.q % 2}
        ):
            rest = product / sign / abs(sign.args[0]) ** sympy.Rational(1, index)
            if index > 1 and rest.count_ops() < (product / sign).count_ops():
                return from_sympy(rest) * Node("oddroot", (from_sympy(sign.args[0]), num(int(index))))
    return None


def _quotient(expr: Any) -> Node:
    above: list[Node] = []
    below: list[Node] = []
    for factor in expr.as_ordered_factors():
        if factor.is_Rational:
            above.append(num(int(factor.p)))
            below.append(num(int(factor.q)))
        elif not factor.is_Pow:
            above.append(from_sympy(factor))
        elif factor.exp.is_Rational and factor.exp < 0:
            below.append(_power(factor.base, -factor.exp))
        else:
            above.append(_power(factor.base, factor.exp))
    top = mul(*above)
    return -(-top / mul(*below)) if top.op == "neg" or top.value < 0 else top / mul(*below)


def _power(base: Any, exponent: Any) -> Node:
    if exponent is sympy.S.Half:
        return Node("sqrt", (from_sympy(base),))
    return from_sympy(base) ** from_sympy(exponent)


def _calculus(expr: Any) -> Node:
    if isinstance(expr, sympy.Derivative) and all(
        x.is_Symbol and order.is_Integer for x, order in expr.variable_count
    ):
        node = from_sympy(expr.expr)
        for pair in expr.variable_count:
            node = Node("diff", (node, *map(from_sympy, pair)))
        return node
    if isinstance(expr, sympy.Integral) and all(len(limits) == 3 for limits in expr.limits):
        node = from_sympy(expr.function)
        for limits in expr.limits:
            node = Node("integral", (node, *map(from_sympy, limits)))
        return node
    if isinstance(expr, sympy.Limit) and (str(expr.args[3]) == "+-" or expr.args[2].is_infinite):
        return Node("limit", map(from_sympy, expr.args[:3]))
    raise ValueError(f"the formula language has no counterpart of sympy's {type(expr).__name__}")
