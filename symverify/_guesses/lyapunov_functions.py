"""Guesses of Lyapunov functions that are sums of functions of one variable, given by their slopes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product

from symverify._context import Context
from symverify._guesses.clouds import Array, Cloud, seems_true
from symverify._guesses.weights import Row, rows_of, solutions, unit_row
from symverify._kernel.algebra.terms import as_power, is_zero, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import ONE, ZERO, Node, add, compare, substitute, walk
from symverify._theorems.faces import Trap

_RANKED_SHAPES, _MOST_SHAPES = 4096, 30


def lyapunov_slopes(context: Context, point: Sequence[Node], trap: Trap) -> Iterator[Row]:
    """Linear, quadratic, Volterra and Korobeinikov terms, weighted so that the cross terms cancel."""
    flow = context.flow
    cloud = Cloud(context, trap.formula, point)
    options = [_shapes(context, cloud, trap, x, p) for x, p in zip(flow.state, point, strict=True)]
    choices = sorted(islice(product(*(range(len(found)) for found in options)), _RANKED_SHAPES), key=sum)
    for choice in choices[:_MOST_SHAPES]:
        context.prover.check_time()
        yield from _weighted(
            context, cloud, point, [found[k] for found, k in zip(options, choice, strict=True)]
        )


def _weighted(context: Context, cloud: Cloud, point: Sequence[Node], shapes: list[Node]) -> Iterator[Row]:
    flow, size = context.flow, len(shapes)
    parts = [shape * f for shape, f in zip(shapes, flow.field, strict=True)]
    values = [cloud(part) for part in parts]
    rows = [*_hessian_rows(context, point, shapes)]
    if size > 2 or not rows or any(map(is_zero, point)):
        rows = [*rows_of(context, parts), *rows]
    rows += [unit_row(size, j - 1, j) for j in range(1, size)]

    def promising(weights: Array) -> bool:
        return bool((weights > 0).all() and cloud.never_positive(values, weights).all())

    for weights in islice(solutions(cloud, rows, size, promising), 2):
        yield tuple(weight * shape for weight, shape in zip(weights, shapes, strict=True))


def _shapes(context: Context, cloud: Cloud, trap: Trap, x: Node, p: Node) -> list[Node]:
    """Slopes with the sign of x - p, the likeliest first."""
    flow = context.flow
    if trap.is_nonnegative(x) and (abs(cloud(p)) < 1e-12).all():
        return [ONE, x]
    if not trap.is_positive(x):
        # The force that x exerts on another variable is the slope of its potential.
        others = dict.fromkeys(set(flow.variables) - {x.name}, ZERO)
        forces = [
            tidy(substitute(f, others)) for y, f in zip(flow.state, flow.field, strict=True) if y is not x
        ]
        forces = [f * (1 if (cloud(f * (x - p)) >= 0).all() else -1) for f in forces if x.name in f.free]
        forces = [f for f in forces if (cloud(f * (x - p)) >= 0).all() and x.name in formal(f, x.name).free]
        return [x - p, *forces, (x - p) ** 3, (x - p) / (1 + (x - p) ** 2)]
    found = [(x - p) / x, (x - p) / x**2]
    for part in walk(*flow.field):
        if part.free.intersection(flow.variables) != {x.name}:
            continue
        if part.op == "unspecified":
            found.insert(0, 1 - substitute(part, {x.name: p}) / part)
        elif as_power(part) or (part.op == "pow" and part.args[0] is x and part.args[1].value > 1):
            change = part - substitute(part, {x.name: p})
            found += [change / x, change / part]
    for f in flow.field:
        divisor = split_fraction(f)[1]
        if divisor.free.intersection(flow.variables) == {x.name} and not is_zero(
            substitute(divisor, {x.name: ZERO})
        ):
            found += [(x - p) / (x * divisor), (x - p) * divisor / x]
    return list(dict.fromkeys([*found, x - p]))


def _hessian_rows(context: Context, point: Sequence[Node], shapes: list[Node]) -> Iterator[Row]:
    """At the point, the cross terms of a pair cancel (predator and prey) or are equal (competitors)."""
    flow = context.flow
    for i, j in combinations(range(len(shapes)), 2):
        x, y = flow.variables[i], flow.variables[j]
        first, second = (flow.at(formal(formal(shapes[k] * flow.field[k], x), y), point) for k in (i, j))
        for side in (1, -1):
            yield tuple(first if k == i else side * second if k == j else ZERO for k in range(len(shapes)))


def separations(
    context: Context, rate: Node, point: Sequence[Node], where: Node
) -> Iterator[tuple[Node, Node, list[Node]]]:
    """Guesses that the rate is top/bottom with a top that is a sum of parts in one variable each."""
    flow = context.flow
    above, below = split_fraction(rate)
    for top, bottom in dict.fromkeys(((rate, ONE), (above, below), (-above, -below))):
        lines = ([y if y is x else p for y, p in zip(flow.state, point, strict=True)] for x in flow.state)
        parts = [flow.at(top, line) for line in lines]
        if seems_true(context, compare(top, "=", add(*parts)), where):
            yield top, bottom, list(map(tidy, parts))
