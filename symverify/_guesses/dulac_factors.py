"""Guesses of Dulac factors: products of powers whose exponents may depend on the symbols."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

import numpy as np

from symverify._context import Context
from symverify._guesses.clouds import Array, Cloud
from symverify._guesses.rest_points import off_the_axes
from symverify._guesses.weights import rows_of, solutions, unit_row
from symverify._kernel.algebra.terms import Terms, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import Node, add, call, compare, mul, num

Factor = list[tuple[Node, Node]]  # bases with their exponents

_EXPONENTS = (0, -1, 1, -2)
_MOST_BASES, _WHOLE_POWERS, _CANCELLING = 4, 3, 4


def dulac_factors(context: Context, where: Node, point: Sequence[Node] | None) -> Iterator[Factor]:
    """The bases are positive wherever `where` is true."""
    bases = [base for base in _bases(context) if context.holds(compare(base, ">"), where)][:_MOST_BASES]
    point = point or next(off_the_axes(context), None)
    cloud = Cloud(context, where, point)
    if cloud.mask.sum(axis=1).min() < 20:
        cloud = Cloud(context, where)
    yield from islice(_whole_powers(context, cloud, bases), _WHOLE_POWERS)
    if bases:
        yield from islice(_cancelling(context, cloud, bases, point), _CANCELLING)
    exponentials = [call("exp", x) for x in context.flow.state]
    yield from islice(_cancelling(context, cloud, exponentials, None), 2)


def _bases(context: Context) -> list[Node]:
    flow = context.flow
    terms = Terms(flow.variables, *flow.field)
    values = [terms.of(f) for f in flow.field]
    below = [base for value in values for base, _ in terms.factors(value.bottom)]
    above = [base for value in values for base, _ in terms.factors(value.top)]
    return [base for base in dict.fromkeys((*flow.state, *below, *above)) if context.flow.moves(base)]


def _parts(context: Context, bases: list[Node]) -> list[Node]:
    """The divergence, over the factor, is the first of these plus the others times the exponents."""
    flow = context.flow
    divergence = add(*(formal(f, x) for x, f in zip(flow.variables, flow.field, strict=True)))
    return [
        divergence,
        *(context.flow.lie(b.args[0]) if b.op == "exp" else context.flow.lie(b) / b for b in bases),
    ]


def _one_signed(cloud: Cloud, values: list[Array], weights: Array) -> bool:
    below, above = cloud.never_positive(values, weights), cloud.never_positive(values, -weights)
    return bool((below | above).all() and not (below & above & cloud.mask.any(axis=1)).all())


def _whole_powers(context: Context, cloud: Cloud, bases: list[Node]) -> Iterator[Factor]:
    values = [cloud(part) for part in _parts(context, bases)]
    choices = product(_EXPONENTS, repeat=len(bases))
    # 1/(x*y) is the usual one.
    for exponents in sorted(choices, key=lambda ks: sum(abs(k + (i < 2)) for i, k in enumerate(ks))):
        if _one_signed(cloud, values, np.tile((1.0, *exponents), (cloud.size, 1))):
            yield list(zip(bases, map(num, exponents), strict=True))


def _cancelling(
    context: Context, cloud: Cloud, bases: list[Node], point: Sequence[Node] | None
) -> Iterator[Factor]:
    """Exponents that remove terms, or that make the divergence stationary at the equilibrium (Hsu, 1978)."""
    flow, parts = context.flow, _parts(context, bases)
    values, size = [cloud(part) for part in parts], len(parts)
    terms = Terms(flow.variables, *parts)
    powers: dict[Node, int] = {}
    for part in parts:
        for base, k in terms.factors(terms.of(part).bottom):
            powers[base] = max(k, powers.get(base, 0))
    scales = [mul(*(base**k for base, k in powers.items())), mul(*powers), num(1)]
    rows = rows_of(context, [tidy(scales[0] * part) for part in parts])
    if point:
        stationary = [
            tuple(flow.at(formal(scale * part, x), point) for part in parts)
            for scale in dict.fromkeys(scales)
            for x in flow.variables
        ]
        rows = [*stationary, *rows]
    rows += [unit_row(size, j) for j in range(1, size)]
    for weights in solutions(cloud, rows, size, lambda weights: _one_signed(cloud, values, weights)):
        yield list(zip(bases, weights[1:], strict=True))
