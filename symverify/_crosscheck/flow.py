"""Orbits in machine floats, by the Dormand-Prince pair."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from symverify._crosscheck.effort import NO_VALUE, effort
from symverify._crosscheck.linear import norm
from symverify._crosscheck.newton import Rough


class OrbitPoint(NamedTuple):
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


def step(field: Rough, now: OrbitPoint, h: float) -> tuple[OrbitPoint, list[float]]:
    """The moment `h` later, and an estimate of its error."""
    x, k1, n = now.state, now.rate, range(len(now.state))
    effort.spend(8 + 2 * len(x))
    k2 = field([x[i] + h * k1[i] / 5 for i in n])
    k3 = field([x[i] + h * (3 / 40 * k1[i] + 9 / 40 * k2[i]) for i in n])
    k4 = field([x[i] + h * (44 / 45 * k1[i] - 56 / 15 * k2[i] + 32 / 9 * k3[i]) for i in n])
    a, b, c, d = 19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729
    k5 = field([x[i] + h * (a * k1[i] + b * k2[i] + c * k3[i] + d * k4[i]) for i in n])
    a, b, c, d, e = 9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656
    k6 = field([x[i] + h * (a * k1[i] + b * k2[i] + c * k3[i] + d * k4[i] + e * k5[i]) for i in n])
    a, c, d, e, f = 35 / 384, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84
    end = [x[i] + h * (a * k1[i] + c * k3[i] + d * k4[i] + e * k5[i] + f * k6[i]) for i in n]
    k7 = field(end)
    a, c, d, e, f = 71 / 57600, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525
    error = [h * (a * k1[i] + c * k3[i] + d * k4[i] + e * k5[i] + f * k6[i] - k7[i] / 40) for i in n]
    return OrbitPoint(now.time + h, end, k7), error


def orbit(
    field: Rough, start: Sequence[float], steps: int, tolerance: float = 1e-7, until: float = inf
) -> Iterator[OrbitPoint]:
    """The start, then each accepted step. It ends early where the field cannot be followed.

    Errors are relative to each coordinate, since populations recover from very low densities.
    """
    effort.lower_digits()
    try:
        now = OrbitPoint(0.0, list(start), field(start))
    except NO_VALUE:
        return
    yield now
    h, failures = min(1e-3 * (norm(start) or 1) / (norm(now.rate) or 1), 1e-2), 0
    for _ in range(steps):
        if now.time >= until or failures > 40 or h > 1e100:
            return
        try:
            later, error = step(field, now, min(h, until - now.time))
            floor = 1e-7 * norm(later.state) + 1e-100
            excess = norm(
                [e / (abs(a) + abs(b) + floor) for e, a, b in zip(error, now.state, later.state, strict=True)]
            )
            excess /= tolerance
            if isinstance(field, Fenced) and field.separates(now.state, later.state):
                excess = inf
        except NO_VALUE:
            excess = inf
        if excess <= 1:
            now, failures = later, 0
            yield now
        else:
            failures += 1
        h *= max(0.2, min(4, 0.85 * (excess + 1e-10) ** -0.2)) if excess < inf else 0.2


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
    return lambda state: [-rate for rate in field(state)]
