"""Guesses the zeros of a derivative, at which an interval is cut."""

from __future__ import annotations

from contextlib import suppress

from symverify._kernel.algebra.constants import Undefined, Unsettled, settle
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.analysis.limits import is_infinite
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.relax import replace
from symverify._language.tree import ZERO, Node, call, fresh, substitute, sym, walk
from symverify._provers.examples.equations import written_factors


def likely_zeros(g: Node, x: str, low: Node, high: Node) -> list[Node]:
    found: list[Node] = []
    for factor in written_factors(simplified(g)):
        if factor.free == {x}:
            ends = [None if is_infinite(end) or end.free else end for end in (low, high)]
            with suppress(Undefined, Unsettled):
                found += zeros(factor, x, *(end and settle(end) for end in ends))
        elif x in factor.free and (zero := _solved(factor, x, ZERO)):
            found.append(zero)
    return list(dict.fromkeys(found))


def _solved(g: Node, x: str, value: Node) -> Node | None:
    """The x at which g has that value, if g is linear in x or in one exponential, logarithm or power."""
    if g is sym(x):
        return value
    w = sym(fresh("w", g.free | value.free))
    for part in (p for p in walk(g) if x in p.free and p.op in ("sym", "exp", "log", "pow")):
        line = replace(g, {part: w})
        if x in line.free or w.name in (slope := simplified(formal(line, w.name))).free or slope is ZERO:
            continue
        level = simplified((value - substitute(line, {w.name: ZERO})) / slope)
        if part.op == "sym":
            return level
        if part.op != "pow":
            return _solved(part.args[0], x, call("log" if part.op == "exp" else "exp", level))
        if x not in part.args[1].free:
            return _solved(part.args[0], x, level ** (1 / part.args[1]))
    return None
