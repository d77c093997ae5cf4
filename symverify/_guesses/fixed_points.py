"""Guesses of equilibria whose equations hold an exponential, a logarithm or a power, as those of maps do."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context
from symverify._guesses.rest_points import equilibria
from symverify._kernel.algebra.terms import as_power, degree, factors_of, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.relax import replace
from symverify._language.tree import ONE, ZERO, Node, call, mul, substitute, sym, walk

_HIDDEN = "#part"


def unwrapped(flow: Flow) -> Flow:
    """Likely with the same equilibria: in each factor a*f(u) + b with constant a and b, f is inverted."""

    def inverted(factor: Node) -> Node:
        for part in walk(factor):
            if flow.moves(part) and (part.op in ("exp", "log") or as_power(part)):
                linear = replace(factor, {part: sym(_HIDDEN)})
                if degree(linear, [_HIDDEN]) == 1 and not flow.moves(linear):
                    value = tidy(-substitute(linear, {_HIDDEN: ZERO}) / formal(linear, _HIDDEN))
                    return (
                        part.args[0] - _inverse(part, value) if value is not ZERO or part.op != "exp" else ONE
                    )
        return factor

    def rate(f: Node) -> Node:
        try:
            factors = [factor for factor, _ in factors_of(f)]
        except ZeroDivisionError:
            return f
        return f if list(map(inverted, factors)) == factors else mul(*map(inverted, factors))

    return Flow(flow.variables, tuple(map(rate, flow.field)), flow.domain)


def _inverse(part: Node, value: Node) -> Node:
    if power := as_power(part):
        return value ** (1 / power[1])
    if part.op == "log":
        return ONE if value is ZERO else call("exp", value)
    if value.op == "div" and value.args[0] is ONE:
        return -call("log", value.args[1])
    return ZERO if value is ONE else call("log", value)


def fixed_points(context: Context) -> Iterator[tuple[Node, ...]]:
    """Of a map or of a flow; they need not lie in the domain."""
    points = equilibria(context.on(unwrapped(context.flow.displacement)))
    return (point for point in points if not context.flow.moves(*point))
