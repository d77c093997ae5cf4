"""Guesses of closed sets in which solutions run off to infinity, from simulations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice, product

from symverify._context import Context
from symverify._guesses.simulation import Vector, rates_of, simulate
from symverify._kernel.algebra.constants import Truth, Undefined, Unsettled, approximate, settle, truth
from symverify._language.tree import Node, add, compare, conj, mul, num, substitute

_STEPS, _MOST_STARTS, _MOST_RUNAWAYS = 150, 24, 3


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
        islice(product((0, 3, -3, 20), repeat=len(flow.state)), 300), key=lambda z: sum(map(abs, z))
    )
    inside = (z for z in grid if truth(flow.at(region, [num(value) for value in z])) is Truth.TRUE)
    yield from (list(map(float, z)) for z in islice(inside, _MOST_STARTS))
    for point in context.prover.samples(region, 3):
        yield [float(approximate(settle(point.get(x, num(1))))) for x in flow.variables]
