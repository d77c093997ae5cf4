"""Guesses of closed sets in which solutions run off to infinity: from simulations, or from saturation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, islice, product

from symverify._context import Context
from symverify._guesses.simulation import Vector, rates_of, simulate
from symverify._guesses.structure.graphs import never_gains
from symverify._guesses.structure.stocks import populations
from symverify._kernel.algebra.constants import Truth, Undefined, Unsettled, approximate, settle, truth
from symverify._kernel.algebra.terms import is_zero, split_fraction, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import is_rational
from symverify._language.tree import ZERO, Node, add, compare, conj, mul, num, substitute
from symverify._theorems.faces import Trap
from symverify._theorems.structure.cores import collected
from symverify._theorems.structure.fluxes import fluxes_of, written

_STEPS, _GRID, _MOST_STARTS, _MOST_RUNAWAYS = 150, 300, 24, 3


def escape_sets(context: Context, region: Node) -> Iterator[tuple[Node, Node]]:
    """Each set with a function that seems to increase on it."""
    state, seen = context.flow.state, set()
    yield from ((conj(), side * x) for x in state for side in (1, -1))
    if len(state) > 2:  # where the variables help each other, all may stay large together
        yield from ((conj(*(compare(x, ">=", level) for x in state)), mul(*state)) for level in (1, 10))
    for path in _runaways(context, region):
        end = path[-1]
        lead = max(range(len(state)), key=lambda i: abs(end[i]))
        signs = [(value > 0) - (value < 0) for value in end]
        if (lead, *signs) in seen:
            continue
        seen.add((lead, *signs))
        outward = [sign * x for sign, x in zip(signs, state, strict=True)]
        on_axes = [compare(x, "=") for sign, x in zip(signs, state, strict=True) if not sign]
        others = [i for i, sign in enumerate(signs) if sign and i != lead]
        early = next(z for z in path if abs(z[lead]) >= min(3 * abs(path[0][lead]) + 3, abs(end[lead])))
        for level in dict.fromkeys((1, _near(abs(path[0][lead])) or 1, _near(abs(early[lead])))):
            far = conj(*on_axes, compare(outward[lead], ">=", level))
            options = [
                _beside(outward[lead], outward[i], abs(early[lead]), abs(early[i]), abs(end[i] / end[lead]))
                for i in others
            ]
            for shape in zip(*options, strict=True) if others else [()]:
                yield conj(far, *shape), outward[lead]
            orthant = conj(*on_axes, *(compare(outward[i], ">=") for i in (lead, *others)))
            yield conj(orthant, compare(add(*outward), ">=", level)), add(*outward)
            radius = add(*(x**2 for x in state))
            yield compare(radius, ">=", level**2), radius
        if others:
            volume = mul(*(outward[i] for i in (lead, *others)))
            yield conj(orthant, compare(volume, ">=", 1)), volume
        if len(seen) == _MOST_RUNAWAYS:
            return


def overflows(context: Context, trap: Trap) -> Iterator[tuple[Node, Node]]:
    """Totals whose losses saturate, each with the excess of its supply over those."""
    flow = context.flow
    pairs = (x + y for x, y in combinations(flow.state, 2) if x.name in flow.lie(y).free)
    for total in dict.fromkeys((add(*flow.state), *populations(context), *flow.state, *pairs)):
        fluxes = dict(fluxes_of(collected(flow, flow.lie(total)), flow.variables))
        if (supply := fluxes.pop((), None)) is None:
            continue
        losses = ((c, written(shape)) for shape, c in fluxes.items() if never_gains(context, c))
        most = [c * top if (top := _ceiling(flow, trap, loss)) else None for c, loss in losses]
        if most and all(most):
            yield total, add(supply, *filter(None, most))


def _ceiling(flow: Flow, trap: Trap, value: Node) -> Node | None:
    """Of a rising function of one variable: its value on the trap's upper face, or at infinity."""
    x, *others = (x for x in flow.state if x.name in value.free)
    if others:
        return None
    for face in trap.faces:
        if face.is_about(flow, x) and not flow.moves(top := tidy(face.g + x)):
            return substitute(value, {x.name: top})
    if value is x or not is_rational(value, flow.variables):
        return None
    above, below = (substitute(p, {x.name: ZERO}) for p in split_fraction(substitute(value, {x.name: 1 / x})))
    return above / below if not is_zero(below) else None


def _beside(u: Node, v: Node, at_u: float, at_v: float, slope: float) -> list[Node]:
    """Where v may stay while u runs off."""
    positive, low, high = compare(v, ">="), _near(slope / 1.5), _near(slope * 1.5)
    return [
        conj(),
        positive,
        compare(v, ">=", _near(at_v / 2)),
        conj(positive, compare(v, "<=", _near(2 * at_v) + 1)),
        compare(v, ">=", low * u),
        conj(positive, compare(v, "<=", high * u)),
        conj(compare(v, ">=", low * u), compare(v, "<=", high * u)),
        conj(compare(v, ">=", _near(slope / 1.1) * u), compare(v, "<=", _near(slope * 1.1) * u)),
        compare(u * v, ">=", _near(at_u * at_v / 2)),
    ]


def _near(value: float) -> Fraction:
    return Fraction(f"{value:.1e}") if value > 1e-4 else Fraction(0)


def _runaways(context: Context, region: Node) -> Iterator[list[Vector]]:
    problem, flow = context.problem, context.flow
    for sample in (context.samples or [{}])[:1]:
        values = {name: sample[name] for name in sample if name not in flow.variables}
        with suppress(Undefined, Unsettled):
            rates = rates_of(flow.fixing(values))
            for start in _starts(context, substitute(region, values)):
                problem.prover.check_time()
                path = [moment.state for moment in simulate(rates, start, _STEPS, 1e-4)]
                sizes = [max(map(abs, state)) for state in path]
                if len(path) > 4 and sizes[-1] > max(3 * sizes[0] + 3, 1.05 * sizes[len(path) // 2]):
                    yield path


def _starts(context: Context, region: Node) -> Iterator[Sequence[float]]:
    flow = context.flow
    grid = sorted(
        islice(product((0, 3, -3, 20), repeat=len(flow.state)), _GRID), key=lambda z: sum(map(abs, z))
    )
    inside = (z for z in grid if truth(flow.at(region, [num(value) for value in z])) is Truth.TRUE)
    yield from (list(map(float, z)) for z in islice(inside, _MOST_STARTS))
    for point in context.prover.samples(region, 3):
        yield [float(approximate(settle(point.get(x, num(1))))) for x in flow.variables]
