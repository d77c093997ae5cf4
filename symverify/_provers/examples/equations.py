"""What an equation f = 0 shows as it is written, with nothing multiplied out."""

from __future__ import annotations

from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import ZERO, Node, is_integer, substitute


def written_factors(f: Node) -> list[Node]:
    """Those of the numerator."""
    if f.op in ("neg", "div") or (f.op == "pow" and is_integer(f.args[1]) and f.args[1].value > 0):
        return written_factors(f.args[0])
    return [factor for arg in f.args for factor in written_factors(arg)] if f.op == "mul" else [f]


def linear_root(f: Node, name: str) -> Node:
    """The value of a symbol in which f is affine."""
    return -substitute(f, {name: ZERO}) / formal(f, name)
