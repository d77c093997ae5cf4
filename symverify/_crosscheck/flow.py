"""Orbits in machine floats, by the Dormand-Prince pair."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from operator import neg

from symverify._crosscheck.effort import NO_VALUE, effort
from symverify._crosscheck.linear import norm
from symverify._crosscheck.newton import Rough
from symverify._crosscheck.unrolled import dormand_prince


@dataclass(slots=True)
class OrbitPoint:
    time: float
    state: list[float]
    rate: list[float]


@dataclass(frozen=True)
class Fenced:
    """A field whose solutions end where a divisor vanishes, even if a step could jump the gap."""

    rates: Rough
    divisors: Rough

    def __call__(self, state: Sequence[float]) -> list[float]:
        return self.rates(state)

    def separates(self, first: Sequence[float], second: Sequence[float]) -> bool:
        return any(a * b < 0 for a, b in zip(self.divisors(first), self.divisors(second), strict=True))

    def stops(self, now: OrbitPoint) -> bool:
        ahead = [x + 1e-6 * v for x, v in zip(now.state, now.rate, strict=True)]
        try:
            return self.separates(now.state, ahead)
        except NO_VALUE:
            return False


def step(field: Rough, now: OrbitPoint, h: float) -> OrbitPoint:
    """The moment `h` later."""
    effort.spend(8 + 2 * len(now.state))
    state, rate, _ = dormand_prince(len(now.state))(field, now.state, now.rate, h)
    return OrbitPoint(now.time + h, state, rate)


def orbit(
    field: Rough, start: Sequence[float], steps: int, tolerance: float = 1e-7, until: float = inf
) -> Iterator[OrbitPoint]:
    """The start, then each accepted step. It ends early where the field cannot be followed."""
    effort.lower_digits()
    try:
        time, state, rate = 0.0, list(start), field(start)
    except NO_VALUE:
        return
    yield OrbitPoint(time, state, rate)
    h, failures = min(1e-3 * (norm(start) or 1) / (norm(rate) or 1), 1e-2), 0
    advance, cost = dormand_prince(len(start)), 8 + 2 * len(start)
    rates, separates = (field.rates, field.separates) if isinstance(field, Fenced) else (field, None)
    for _ in range(steps):
        if time >= until or failures > 40 or h > 1e100:
            return
        effort.spend(cost)
        length = h if h < until - time else until - time
        try:
            later, later_rate, error = advance(rates, state, rate, length)
            excess = inf if separates and separates(state, later) else error / tolerance
        except NO_VALUE:
            excess = inf
        if excess <= 1:
            time, state, rate, failures = time + length, later, later_rate, 0
            yield OrbitPoint(time, state, rate)
        else:
            failures += 1
        growth = 0.85 * (excess + 1e-10) ** -0.2
        h *= 4 if growth > 4 else growth if growth > 0.2 else 0.2


def keeps_clear(functions: Rough, states: Iterable[Sequence[float]]) -> bool:
    """None of the functions changes sign along the states, or dips so that it might vanish between two."""
    try:
        columns = list(zip(*map(functions, states), strict=True))
    except NO_VALUE:
        return False
    for values in columns:
        sizes = [abs(value) for value in values]
        triples = zip(sizes, sizes[1:], sizes[2:], strict=False)
        if min(values) <= 0 <= max(values) or any(
            b <= min(a, c) and 2 * b < max(a, c) for a, b, c in triples
        ):
            return False
    return True


def reversed_in_time(field: Rough) -> Rough:
    if isinstance(field, Fenced):
        return Fenced(reversed_in_time(field.rates), field.divisors)
    return lambda state: [*map(neg, field(state))]
