"""Constants that are not rational: their signs, and the roots of polynomials."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import sympy

from symverify._language.tree import INFINITY, Node, substitute, sym
from symverify._recheck.polynomials import ARITHMETIC
from symverify._recheck.signs import ALL, MINUS, PLUS

_UNKNOWN = sympy.Symbol("x")
_DIGITS, _MOST_DIGITS, _HIGHEST_DEGREE = 15, 400, 60
_OPERATIONS = {
    "add": sympy.Add,
    "mul": sympy.Mul,
    "pow": sympy.Pow,
    "abs": sympy.Abs,
    **{name: getattr(sympy, name) for name in ("sqrt", "exp", "log", "sin", "cos", "atan")},
}


@lru_cache(maxsize=4096)
def _expression(node: Node) -> Any:
    """KeyError unless it is elementary."""
    match node.op:
        case "num":
            return sympy.Rational(*node.value.as_integer_ratio())
        case "pi" | "sym":
            return sympy.pi if node.op == "pi" else _UNKNOWN
        case "neg":
            return sympy.Mul(-1, _expression(node.args[0]), evaluate=False)
        case "div":
            top, bottom = map(_expression, node.args)
            return sympy.Mul(top, sympy.Pow(bottom, -1, evaluate=False), evaluate=False)
        case "root" if found := algebraic(node):
            return sympy.CRootOf(*found, radicals=False)
    return _OPERATIONS[node.op](*map(_expression, node.args), evaluate=False)


@lru_cache(maxsize=4096)
def constant_sign(constant: Node) -> int:
    """sympy raises the precision until the leading digits are certain; a zero has none."""
    try:
        value = _expression(constant).evalf(_DIGITS, strict=True, maxn=_MOST_DIGITS)
    except (ArithmeticError, KeyError, ValueError):
        return ALL
    return (PLUS if value > 0 else MINUS) if value.is_Float and not value.is_zero else ALL


@lru_cache(maxsize=256)
def algebraic(root: Node) -> tuple[Any, int] | None:
    """If it is the one zero of a polynomial between rationals: its minimal polynomial, and its rank there."""
    f, x, *limits = root.args
    plain = f.total and f.ops <= ARITHMETIC
    if root.free or not plain or any(e.op != "num" and e not in (INFINITY, -INFINITY) for e in limits):
        return None
    if limits[0] is INFINITY or limits[1] is -INFINITY:
        return None
    low, high = (_expression(end) if end.op == "num" else None for end in limits)
    poly = sympy.Poly(_expression(substitute(f, {x.name: sym("x")})).doit(), _UNKNOWN, domain=sympy.QQ)
    if not 0 < poly.degree() <= _HIGHEST_DEGREE or (low is not None and high is not None and low > high):
        return None
    counts = {part: part.count_roots(low, high) for part, _ in poly.factor_list()[1]}
    if sum(counts.values()) != 1:
        return None
    minimal = max(counts, key=counts.__getitem__)
    return minimal.clear_denoms(convert=True)[1], minimal.count_roots(None, high) - 1
