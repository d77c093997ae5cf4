"""Trees as sympy expressions, for its suggestions.

sympy simplifies as it builds (`x/x` is 1), so where an expression is defined is lost on the way there.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import sympy

from symverify._language.sympy_bridge import CLASSES, CONSTANTS
from symverify._language.tree import Node

_BUILDERS: dict[str, Callable[..., Any]] = CLASSES | {
    "add": sympy.Add,
    "mul": sympy.Mul,
    "pow": sympy.Pow,
    "sqrt": sympy.sqrt,
    "oddroot": lambda x, index: sympy.sign(x) * abs(x) ** (1 / index),
    "neg": lambda a: -a,
    "div": lambda a, b: a / b,
    "guard": lambda value, *_: value,
    "diff": lambda f, x, order: sympy.diff(f, x, order),
    "integral": lambda f, x, a, b: sympy.Integral(f, (x, a, b)),
    "subs": lambda f, x, value: f.subs(x, value),
    "coeff": lambda p, x, k: sympy.Poly(p, x).nth(int(k)),
    "limit": lambda f, x, a: sympy.Limit(f, x, a, "+-"),
}


def to_sympy(node: Node, symbols: Mapping[str, Any] | None = None) -> Any:
    """Names become real symbols, unless `symbols` has them. ValueError for a model's ops and `root`."""
    done: dict[Node, Any] = {}

    def visit(part: Node) -> Any:
        if part not in done:
            if part.op == "num":
                done[part] = sympy.Rational(part.value.numerator, part.value.denominator)
            elif part.op == "sym":
                done[part] = (symbols or {}).get(part.name, sympy.Symbol(part.name, real=True))
            elif part in CONSTANTS:
                done[part] = CONSTANTS[part]
            elif part.op in _BUILDERS:
                done[part] = _BUILDERS[part.op](*map(visit, part.args))
            else:
                raise ValueError(f"`{part.op}` has no counterpart in sympy")
        return done[part]

    try:
        return visit(node)
    except (TypeError, sympy.PolynomialError) as error:
        raise ValueError(f"sympy cannot hold this formula: {error}") from error
