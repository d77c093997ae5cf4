"""The sectors of a planar equilibrium, from the orbits through a small circle around it."""

from __future__ import annotations

from cmath import phase, rect
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import pairwise, takewhile
from math import cos, hypot, pi, sin

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.degenerate import small_step
from symverify._crosscheck.effort import Unsure, effort
from symverify._crosscheck.flow import orbit, reversed_in_time
from symverify._crosscheck.kinds.regions import membership
from symverify._crosscheck.kinds.stability import Eigenvalues
from symverify._crosscheck.linear import norm
from symverify._crosscheck.newton import Rough
from symverify._crosscheck.observations import Observation, apparent, certain
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import real
from symverify._crosscheck.zeros import bisected

_SORTS = ("hyperbolic", "elliptic", "attracting", "repelling")
_ANGLES = [2 * pi * (k + 0.5) / 96 for k in range(97)]


def _around(trial: Trial, place: Valuation) -> Iterator[Valuation]:
    (x, y), radius = trial.state(place), small_step()
    return (trial.at([x + radius * real(cos(a)), y + radius * real(sin(a))]) for a in _ANGLES)


@effort.unwatched()
def _index(trial: Trial, circle: list[Valuation]) -> int | None:
    """The field's winding number, if its length is so even that no turn can hide between the points."""
    effort.tied = True
    vectors = [trial.field(point) for point in circle]
    size = int(max(max(x.size for vector in vectors for x in vector), -(10**9)))
    values = [complex(*(float(x.shifted(-size)) for x in vector)) for vector in vectors]
    if min(map(abs, values)) < 0.05:
        return None
    turns = [phase(b / a) for a, b in pairwise(values)]
    return round(sum(turns) / (2 * pi)) if max(map(abs, turns)) < 0.7 else None


def _falls_in(field: Rough, start: list[float], depth: float) -> bool:
    ratio, radius = 1.0, hypot(*start)
    for moment in orbit(field, start, 150, 1e-4):
        ratio = hypot(*moment.state) / radius
        if not depth < ratio < 6:
            break
    if 0.7 < ratio < 1.4:
        raise Unsure
    return ratio < 1


def _seen(trial: Trial, place: Valuation, radius: float) -> Counter[str]:
    """A hyperbolic sector has one more orbit that touches the circle from outside than from inside."""
    (x, y), whole = trial.floats(place), trial.rough_field()
    inside, seen = membership(trial, trial.problem.region(), 1e-14), Counter[str]()

    def field(offset: Sequence[float]) -> list[float]:
        return whole([x + offset[0], y + offset[1]])

    @cache
    def polar(angle: float) -> complex:
        return complex(*field([radius * cos(angle), radius * sin(angle)])) / rect(1, angle)

    def sort(angle: float, depth: float = 1e-3) -> str:
        start = [radius * cos(angle), radius * sin(angle)]
        forward, backward = (_falls_in(way, start, depth) for way in (field, reversed_in_time(field)))
        return _SORTS[forward if forward == backward else 2 + backward]

    fine = [k * pi / 2 + side * 10.0**-e for k in range(4) for side in (1, -1) for e in (2, 3, 4, 6)]
    angles = sorted(angle % (2 * pi) for angle in (*_ANGLES[:-1], *fine))
    order: list[str] = []  # what is met on the way round
    within = {t: inside([x + radius * cos(t), y + radius * sin(t)]) for t in (*angles, angles[0] + 2 * pi)}
    for k, (a, b) in enumerate(pairwise(within)):
        if not (within[a] and within[b]):
            order.append("outside")
        elif polar(a).real * polar(b).real < 0:
            touch = bisected(lambda t: polar(t).real, a, b)
            from_outside = (polar(b).real > 0) == (polar(touch).imag > 0)
            if (name := sort(touch)) in _SORTS[:2]:
                seen[name] += 1 if from_outside == (name == "hyperbolic") else -1
                order.append("tangent")
        elif k % 7 == 0 and b - a > 0.05 and (name := sort(a)) in _SORTS[2:] and order[-1:] != [name]:
            # Beside a separatrix, an orbit comes close and leaves, so follow it much further in.
            order += [name] if sort(a, 1e-9) == name else []
    if len(order) > 1 and order[0] == order[-1]:
        order.pop()
    seen.update(name for name in order if name in _SORTS)
    return seen


def sectors(trial: Trial, place: Valuation) -> Observation:
    problem = trial.problem
    claimed = Counter({sort: problem.body.get(sort, 0) for sort in _SORTS})
    if trial.holds(problem.evaluator.defined, place):
        if not trial.rests(place):
            return certain(False)
        with effort.unwatched():
            circle = list(takewhile(partial(trial.holds, problem.region()), _around(trial, place)))
        if len(circle) == len(_ANGLES):
            spectrum = Eigenvalues(trial, place)
            if spectrum.signs == {-1, 1}:
                return certain(claimed == Counter(hyperbolic=4))
            # Bendixson's formula.
            index = _index(trial, circle)
            if index is not None and 2 * index != 2 + claimed["elliptic"] - claimed["hyperbolic"]:
                return certain(False)
    radius = 0.01 * (norm(trial.floats(place)) or 1)
    answers = set()
    for seen in (_seen(trial, place, reach) for reach in (radius, radius / 8)):
        # Orbits of an elliptic sector that leave the circle look parabolic.
        answers.add(all(seen[sort] == claimed[sort] for sort in _SORTS[: 2 if seen["elliptic"] else 4]))
        if answers == {trial.expected}:
            break
    if len(answers) > 1:
        raise Unsure
    return apparent(answers.pop())
