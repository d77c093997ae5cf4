"""Guesses of equilibria and of levels, by solving equations that are linear in one variable."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from symverify._context import Context
from symverify._kernel.algebra.terms import Terms, degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import unguarded
from symverify._kernel.logic.relax import replace
from symverify._language.tree import ONE, ZERO, Node, add, conjuncts, size, substitute, sym, walk
from symverify._language.unspecified import OP, arguments_of, assumed_bounds, name_of

_MOST_POINTS = 16


def linear_roots(value: Node, x: str) -> list[Node]:
    """The zeros of those factors of the numerator that are linear in x."""
    return [root for _, root in _solved_factors(value, [x])]


def turning_levels(context: Context, x: Node) -> list[Node]:
    """Where the rate of x may change sign, if it has logarithms, exponentials or unspecified functions."""
    rate = context.flow.lie(x)
    if OP in rate.ops:
        roots = (root for bound in rates_by_itself(context, x) for root in linear_roots(bound, x.name))
        return list(dict.fromkeys((*landmarks(context, x), *(root for root in roots if root is not ZERO))))
    if rate.ops.isdisjoint(("log", "exp")):
        return []
    symbols = [sym(name) for name in sorted(rate.free - set(context.flow.variables))]
    levels = (ONE, *symbols, *linear_roots(rate, x.name), add(1, *symbols))
    return [level for level in levels if not context.flow.moves(level)]


def rates_by_itself(context: Context, x: Node) -> list[Node]:
    """With the other variables absent; also with a function of them at a bound that is assumed of it."""
    rate, absent = context.flow.lie(x), {y: ZERO for y in context.flow.variables if y != x.name}
    values = [v for v in walk(rate) if v.op == OP and not v.free.isdisjoint(absent)]
    bounded = (replace(rate, {v: bound}) for v in values for bound in assumed_bounds(context.known, v))
    return list(dict.fromkeys(substitute(each, absent) for each in (rate, *bounded)))


def landmarks(context: Context, x: Node) -> list[Node]:
    """Where x by itself takes a function's argument to a point at which something is assumed of it."""
    flow, absent = context.flow, {y: ZERO for y in context.flow.variables if y != x.name}
    uses = [(name_of(v), a) for v in walk(*flow.field) if v.op == OP for a in arguments_of(v)]
    assumed = (part for part in conjuncts(context.known) if part.op != "none")
    points = (
        level
        for v in walk(*assumed)
        if v.op == OP
        for name, argument in uses
        if name == name_of(v) and x.name in argument.free
        for point in arguments_of(v)
        for level in linear_roots(substitute(argument, absent) - point, x.name)
    )
    return [point for point in dict.fromkeys(points) if point is not ZERO and not flow.moves(point)]


def off_the_axes(context: Context) -> Iterator[tuple[Node, ...]]:
    return (point for point in equilibria(context) if ZERO not in point)


def equilibria(context: Context) -> Iterator[tuple[Node, ...]]:
    """Those that elimination finds; they need not lie in the domain."""
    variables = context.flow.variables
    stated = (unguarded(part).args for part in conjuncts(context.known) if part.op == "=" and OP in part.ops)
    zeros = [use for use, value in stated if use.op == OP and value is ZERO and len(arguments_of(use)) == 1]

    def solve(equations: list[Node], known: dict[str, Node]) -> Iterator[dict[str, Node]]:
        if not equations:
            yield known
            return
        choices = [
            _solved_factors(equation, [x for x in variables if x not in known], zeros)
            for equation in equations
        ]
        best = max(range(len(equations)), key=lambda k: (len(choices[k]), -size(equations[k])))
        for x, root in choices[best]:
            rest = [substitute(other, {x: root}) for k, other in enumerate(equations) if k != best]
            yield from solve(rest, {y: substitute(v, {x: root}) for y, v in known.items()} | {x: root})

    points = (tuple(tidy(found[x]) for x in variables) for found in solve(list(context.flow.field), {}))
    return iter(dict.fromkeys(islice(points, _MOST_POINTS)))


def _solved_factors(value: Node, unknowns: list[str], zeros: Sequence[Node] = ()) -> list[tuple[str, Node]]:
    """For each factor of the numerator that is linear in an unknown, one such unknown and its value.

    `zeros` are values of unspecified functions that are assumed to be 0.
    """
    terms = Terms(unknowns, value)
    try:
        factors = [factor for factor, _ in terms.factors(terms.of(value).top)]
    except ZeroDivisionError:
        return []
    found = []
    for factor in factors:
        for zero in (zero for zero in zeros if factor.op == OP and factor.args[-1] is zero.args[-1]):
            found += _solved_factors(factor.args[0] - zero.args[0], unknowns)
        linear = [x for x in unknowns if degree(factor, [x]) == 1]
        if linear:
            x = min(linear, key=lambda x: len(formal(factor, x).free.intersection(unknowns)))
            found.append((x, tidy(-substitute(factor, {x: ZERO}) / formal(factor, x))))
    return found
