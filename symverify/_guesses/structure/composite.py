"""Weights under which the squares of totals cancel the cross terms of Volterra functions."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np

from symverify._context import Context
from symverify._guesses.bounding_functions import totals
from symverify._guesses.clouds import Array, Cloud
from symverify._guesses.structure.graphs import leaders, rates_of, siphon
from symverify._guesses.weights import solutions, unit_row
from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import ONE, TRUE, Node, add, substitute
from symverify._theorems.structure.composite import Summand, form_of
from symverify._theorems.structure.fluxes import fluxes_of, shape_of, written

_MOST_VARIABLES, _MOST_WEIGHTINGS = 4, 2


def _gauged(flow: Flow, x: Node) -> Summand | None:
    """The gauge is the part that x plays in a mixed flux."""
    others = set(flow.variables) - {x.name}
    for shape, _ in fluxes_of(flow.lie(x), flow.variables):
        gauge = written(shape_of((b, k) for b, k in shape if x.name in b.free))
        if written(shape).free & others and gauge is not ONE and gauge.free.isdisjoint(others):
            rate = tidy(flow.lie(x) / gauge)
            slopes = {y: tidy(formal(rate, y.name)) for y in flow.state}
            if not flow.moves(*(slope for y, slope in slopes.items() if y is not x)):
                return Summand(x, gauge, add(*(c * y for y, c in slopes.items() if not flow.moves(c))))
    return None


def composite_functions(context: Context) -> Iterator[tuple[Summand, ...]]:
    """Where a total can stand in for the one variable whose rate is neither linear nor has a gauge."""
    flow, rates = context.flow, rates_of(context.flow)
    state = list(leaders(context, rates))
    gauged = [_gauged(flow, x) for x in siphon(rates) if x in state] if len(state) <= _MOST_VARIABLES else []
    parts = [part for part in gauged if part]
    plain = [x for x in state if degree(rates[x], flow.variables) == 1]
    left = [x for x in state if x not in plain and all(x is not part.size for part in parts)]
    if not parts or len(left) != 1:
        return
    names, x = [y.name for y in state], left[0]
    fitting = (t for t in totals(context) if x.name in t.free and t.free & set(flow.variables) <= set(names))
    if (total := next(fitting, None)) is None:
        return
    sizes = [total, *plain, *(u + v for u, v in combinations([total, *plain], 2))]
    parts += [Summand(u, ONE, tidy(flow.lie(u))) for u in sizes]
    cloud = Cloud(context, TRUE)
    for change in ({x.name: tidy(x + (x - total) / formal(total, x.name))}, {}):
        moved = (Summand(substitute(u, change), g, substitute(r, change)) for u, g, r, _ in parts)
        forms = [form_of([part], names) for part in moved]
        values = np.array([[[cloud(entry)[:, 0] for entry in row] for row in form] for form in forms])

        def is_definite(weights: Array, values: Array = values) -> bool:
            return bool((np.linalg.eigvalsh(np.einsum("sk,kijs->sij", weights, values)) < -1e-12).all())

        rows = [tuple(form[i][j] for form in forms) for i, j in combinations(range(len(names)), 2)]
        rows += [unit_row(len(parts), k) for k in range(1, len(parts))]
        for weights in islice(solutions(cloud, rows, len(parts), is_definite), _MOST_WEIGHTINGS):
            yield tuple(part._replace(weight=w) for part, w in zip(parts, weights, strict=True))
