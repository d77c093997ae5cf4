"""Bounds on slopes and elasticities; norms for areas; and values at which a point repels."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import permutations, product
from math import ceil

import numpy as np

from symverify._context import Context
from symverify._guesses.clouds import Array, Cloud
from symverify._guesses.structure.graphs import never_gains, web_weights
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.matrices import Matrix, dot
from symverify._language.tree import ONE, ZERO, Node, add, compare, mul, num
from symverify._provers.effort import Effort
from symverify._provers.examples.floats import in_floats
from symverify._theorems.faces import Trap
from symverify._theorems.propositions import State
from symverify._theorems.regions.lasalle import Values
from symverify._theorems.structure.cores import Core
from symverify._theorems.structure.fluxes import fluxes_of, shows, times, total_of, written
from symverify._theorems.structure.gains import elasticity, slopes_in
from symverify._theorems.structure.loops import AreaNorm, compound
from symverify._theorems.structure.metzler import jacobian, slopes, without_zeros

_LINE = np.concatenate([[0], np.geomspace(1e-4, 1e4, 4001)])
_PARTITIONS = (((0,), (1, 2)), ((1,), (0, 2)), ((2,), (0, 1)), ((0, 1, 2),), ((0,), (1,), (2,)))
_LARGEST_ELASTICITY = 12


def _rounded_up(value: float, steps: int) -> Node:
    return num(Fraction(ceil(value * steps - 1e-6), steps))


def _size(context: Context, trap: Trap, value: Node) -> Node | None:
    """A guess at the largest absolute value: from the graph of a function of one variable, or at zero."""
    flow, value = context.flow, tidy(value)
    moving = sorted(value.free.intersection(flow.variables))
    top = value.args[0] if value.op == "neg" else value
    top = top.args[0] if top.op == "div" else top
    constant = mul(*(f for f in (top.args if top.op == "mul" else (top,)) if not flow.moves(f)))
    if len(moving) == 1 and (rest := tidy(value / constant)).free == set(moving):
        line = (
            _LINE
            if trap.is_nonnegative(flow.state[flow.variables.index(moving[0])])
            else np.append(_LINE, -_LINE)
        )
        largest = np.fmax.reduce(abs(in_floats({moving[0]: line})(rest)), axis=None)
        value = constant * _rounded_up(largest, 100) if largest < 100 else ZERO
    else:
        value = without_zeros(flow.at(value, [ZERO] * len(flow.state)))
    return None if value is ZERO else -value if never_gains(context, value) else value


def slope_bounds(context: Context, trap: Trap) -> Matrix | None:
    flow, rows = context.flow, []
    for i, actual in enumerate(slopes_in(flow, trap)):
        row: list[Node | None] = []
        for j, slope in enumerate(actual):
            if i == j:
                fluxes = dict(fluxes_of(slope, flow.variables))
                constant = fluxes.pop((), ZERO)
                gains = total_of((s, c) for s, c in fluxes.items() if not never_gains(context, c))
                excess = ZERO if gains is ZERO else _size(context, trap, gains)
                row.append(excess and constant is not ZERO and constant + excess or None)
            else:
                row.append(ZERO if slope is ZERO else _size(context, trap, slope))
            if row[-1] is None:
                return None
        rows.append(tuple(filter(None, row)))
    return tuple(rows)


def tangent_gaps(context: Context, known: Core, x: Node, members: State, point: State, side: int) -> State:
    """How far each flux of x keeps below its tangent in the members, or with `side` -1 above; if all do."""
    flow, names, gaps = context.flow, [y.name for y in members], []
    deviations = [y - flow.at(y, point) for y in members]
    for shape, c in fluxes_of(flow.lie(x), flow.variables):
        if shape and (flux := written(shape)) not in members:
            tangent = flow.at(flux, point) + dot(slopes(flow, [flux], names, point)[0], deviations)
            if (there := known.at(flux)) is not (tangent := known.at(without_zeros(tangent))):
                gaps.append(times(side * c, tangent - there))
    return tuple(gaps) if all(shows(context, gap, ">=", known.formula) for gap in gaps) else ()


def is_compartmental(context: Context, trap: Trap) -> bool:
    """No slope off the diagonal is negative, and no column sum positive."""
    flow = context.flow
    for k, x in enumerate(flow.variables):
        column = [formal(f, x) for f in flow.field]
        signs = (*(slope for i, slope in enumerate(column) if i != k), -add(*column))
        if not all(value is ZERO or context.holds(compare(value, ">="), trap.formula) for value in signs):
            return False
    return True


def definite_forms(context: Context, matrix: Matrix, is_small: bool) -> Iterator[tuple[State, State]]:
    """Weights under which interactions cancel or are symmetric, each with a vector whose square takes up the
    symmetric ones.
    """
    size = range(len(matrix))
    weights = tuple(-w if never_gains(context, w) else w for w in web_weights(matrix) or ())
    rivals = (
        [(i, j) for i, j in permutations(size, 2) if never_gains(context, matrix[i][j])] if is_small else []
    )
    eating = [[ZERO if (i, j) in rivals and (j, i) in rivals else matrix[i][j] for j in size] for i in size]
    choices = ((ONE,) * len(matrix), weights, web_weights(eating)) if is_small else ()
    yield from ((w, ()) for w in dict.fromkeys(choices) if w)
    if weights and len(matrix) > 2 and ZERO not in (*matrix[0][1:], matrix[1][2]):
        row = [tidy(-2 * matrix[0][j]) for j in size]
        yield weights, (tidy(row[1] * row[2] / (-2 * weights[1] * matrix[1][2])), *row[1:])


def elasticity_bounds(context: Context, trap: Trap) -> tuple[State, Matrix] | None:
    """The losses, and bounds for which floats say that the leading eigenvalue is not positive."""
    flow, cloud, losses, rows = context.flow, Cloud(context, trap.formula), [], []
    for x, f in zip(flow.state, flow.field, strict=True):
        fluxes = fluxes_of(f, flow.variables)
        losses.append(total_of((s, -c) for s, c in fluxes if never_gains(context, c)))
        gain = total_of((s, c) for s, c in fluxes if not never_gains(context, c))
        if ZERO in (gain, losses[-1]):
            return None
        values = [(y, cloud(elasticity(gain / losses[-1], y))) for y in flow.state]
        largest = [np.nanmax(np.where(cloud.mask, e if y is x else abs(e), -np.inf)) for y, e in values]
        if not all(abs(value) < _LARGEST_ELASTICITY for value in largest):
            return None
        rows.append(tuple(_rounded_up(value, 4) for value in largest))
    leading = np.linalg.eigvals(np.array([[float(entry.value) for entry in row] for row in rows])).real.max()
    return (tuple(losses), tuple(rows)) if leading < 1e-7 else None


def area_norms(context: Context, trap: Trap) -> Iterator[AreaNorm]:
    """In three dimensions, with weights that are 1 or the reciprocal of a variable."""
    flow, cloud, size = context.flow, Cloud(context, trap.formula), range(3)
    values = [[cloud(e) for e in row] for row in compound(flow.formal_jacobian())]
    negative = frozenset((i, j) for i, j in permutations(size, 2) if (cloud.mask & (values[i][j] < 0)).any())
    if any((cloud.mask & (values[i][j] > 0)).any() for i, j in negative):
        return
    values = [[e if i == j else abs(e) for j, e in enumerate(row)] for i, row in enumerate(values)]
    choices = [ONE, *(1 / x for x in flow.state if trap.is_positive(x))]
    for w, groups in product(product(choices, repeat=3), _PARTITIONS):

        def shrinks(group: tuple[int, ...], columns: tuple[int, ...], w: tuple[Node, ...] = w) -> bool:
            with np.errstate(all="ignore"):
                terms = [values[i][j] * cloud(w[i] / w[j]) for i in group for j in columns]
                terms += [cloud(flow.lie(w[j]) / w[j]) for j in columns if j in group]
                return not (cloud.mask & (sum(terms) > 1e-12 * sum(map(abs, terms)))).any()

        if cloud.mask.any() and all(shrinks(*case) for case in product(groups, product(*groups))):
            yield AreaNorm(w, groups, negative)


def repelling_values(context: Context, point: State, effort: Effort) -> Values | None:
    """Of the symbols, and of those that name the point."""
    matrix = jacobian(context.flow, point)

    def shortfall(value: Callable[[Node], Array]) -> Array:
        entries = np.broadcast_arrays(*(np.atleast_1d(value(entry)) for row in matrix for entry in row))
        stack = np.nan_to_num(np.stack(entries, axis=-1), posinf=0, neginf=0).reshape(
            -1, len(point), len(point)
        )
        roots = np.linalg.eigvals(stack)
        angle = (roots.real / (abs(roots) + 1e-9 * abs(stack).max(axis=(1, 2))[:, None] + 1e-300)).max(axis=1)
        return np.where(angle > 1e-3, 0.0, 1.01 - angle)

    found = context.prover.wished(context.known, shortfall, effort)
    return tuple(found.items()) if found else None
