"""The kinds that mean something else for a map: by its multipliers, and by iterating it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from math import dist
from typing import Any

from symverify._crosscheck import linear
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.degenerate import NumericReduction, cubic_coefficient, small_step
from symverify._crosscheck.effort import NO_VALUE
from symverify._crosscheck.equilibria import located
from symverify._crosscheck.kinds.bifurcations import at_some_value, branching_at, crossing_speed
from symverify._crosscheck.kinds.iterates import Iterates, iterates
from symverify._crosscheck.kinds.regions import boundary, membership, resting_outside
from symverify._crosscheck.kinds.stability import neighbours, rival
from symverify._crosscheck.kinds.stability import stability as stability_by
from symverify._crosscheck.observations import (
    UNSURE,
    Observation,
    all_of,
    apparent,
    certain,
    every_sampled,
)
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import ONE, Real, real
from symverify._language.tree import Node, conj


class NumericMultipliers:
    def __init__(self, trial: Trial, place: Valuation) -> None:
        self.values = linear.eigenvalues(trial.problem.evaluator.model_jacobian(place))
        self.excess = [re * re + im * im - ONE for re, im in self.values]
        self.signs = {excess.sign() for excess in self.excess}
        critical = [
            value for value, excess in zip(self.values, self.excess, strict=True) if not excess.sign()
        ]
        turns = len(critical) == 2 and critical[0].im.sign()
        # The one on the circle, if it is alone there but for its conjugate.
        self.lone: complex | None = None
        if turns or len(critical) == 1:
            self.lone = complex(float(critical[0].re), abs(float(critical[0].im)))

    @property
    def sort(self) -> str:
        if self.lone is None or min(abs(self.lone**k - 1) for k in (3, 4)) < 1e-12 and self.lone.imag:
            return ""
        return "neimark-sacker" if self.lone.imag else "flip" if self.lone.real < 0 else "fold"


def _growth(trial: Trial, place: Valuation, m: complex) -> float:
    return cubic_coefficient(trial, place, m - 1, m * m - 1, m.conjugate())


def _attracts_nearby(trial: Trial, place: Valuation) -> Observation:
    centre, findings = trial.floats(place), []
    for start in map(trial.floats, islice(neighbours(trial, place, real(0.03), 16), 4)):
        path = iterates(trial, start)
        if path.escaped or path.ended or max(dist(s, centre) for s in path.states) > 12 * dist(start, centre):
            return apparent(False)
        findings.append(apparent(True) if path.shrinks(centre) < 0.9 else UNSURE)
    return all_of(findings) if findings else UNSURE


def _stable(trial: Trial, place: Valuation) -> Observation:
    with suppress(*NO_VALUE):
        multipliers = NumericMultipliers(trial, place)
        if multipliers.signs == {-1}:
            return certain(True)
        roomy = any(neighbours(trial, place, small_step(), 24))
        if 1 in multipliers.signs and roomy:
            return certain(False)
        if multipliers.sort not in ("", "fold") and (growth := _growth(trial, place, multipliers.lone or 0)):
            return certain(growth < 0).softened(unless=roomy)
    return _attracts_nearby(trial, place)


def _each_start(trial: Trial, region: Node, test: Callable[[Iterates], Observation]) -> Observation:
    def starts() -> Iterator[Valuation]:
        for place in trial.starts(region, 3):
            scaled = (trial.at([real(k) * x for x in trial.state(place)]) for k in (30, 0.01))
            yield from (other for other in (place, *scaled) if trial.holds(region, other))

    return every_sampled(located(trial, p, test(iterates(trial, trial.floats(p)))) for p in starts())


def _globally_stable(trial: Trial, place: Valuation) -> Observation:
    local, region, target = _stable(trial, place), trial.problem.region(), trial.floats(place)
    if against := local if local == certain(False) else rival(trial, place):
        return against

    def attracted(path: Iterates) -> Observation:
        if any(x and not y for x, y in zip(path.states[0], path.states[-1], strict=True)) and all(target):
            return UNSURE  # it has fallen below the floats
        if path.escaped or path.ended or abs(path.shrinks(target) - 1) < 1e-9:
            return apparent(False)
        return apparent(True) if path.shrinks(target) < 0.9 else UNSURE

    return all_of([local, _each_start(trial, region, attracted)])


def _of_type(trial: Trial, place: Valuation, wanted: str) -> Observation:
    if wanted in ("stable", "unstable"):
        return _stable(trial, place) if wanted == "stable" else _stable(trial, place).negated()
    if wanted == "globally stable":
        return _globally_stable(trial, place)
    multipliers = NumericMultipliers(trial, place)
    if wanted == "saddle-node":
        if multipliers.sort != "fold":
            return certain(False)
        reduction = NumericReduction(trial, place)
        return apparent(reduction.speed(small_step()).sign() * reduction.speed(-small_step()).sign() > 0)
    if wanted in ("hyperbolic", "non-hyperbolic"):
        return certain((0 in multipliers.signs) == (wanted == "non-hyperbolic"))
    if multipliers.signs != {"saddle": {-1, 1}, "stable": {-1}, "unstable": {1}}[wanted.split()[0]]:
        return certain(False)
    return certain(
        wanted == "saddle" or any(im.sign() for _, im in multipliers.values) == ("focus" in wanted)
    )


stability = partial(stability_by, of_type=_of_type)


def invariant(trial: Trial) -> Observation:
    region = trial.problem.region("region")
    inside = conj(region, trial.problem.evaluator.defined)
    edges = (place for place in boundary(trial, region, 2) if trial.holds(inside, place))
    places = (*trial.starts(region, 40 if trial.unproved or trial.pinned else 8), *edges)
    return every_sampled(located(trial, p, certain(trial.holds(region, trial.next(p)))) for p in places)


def bounded(trial: Trial) -> Observation:
    def held(path: Iterates) -> Observation:
        sizes = list(map(linear.norm, path.states))
        levels = max(sizes[len(sizes) // 2 :]) <= 1.001 * max(sizes[: len(sizes) // 2 + 1])
        return apparent(not path.escaped) if path.escaped or levels else UNSURE

    return _each_start(trial, trial.problem.region(), held)


def absorbing(trial: Trial) -> Observation:
    source, target = trial.problem.region(), trial.problem.region("region")
    if against := resting_outside(trial, source, target):
        return against
    nearly = membership(trial, target, 1e-3)

    def absorbed(path: Iterates) -> Observation:
        if not (path.escaped or path.ended) and all(map(nearly, path.tail)):
            return apparent(True)
        repeats = any(dist(path.states[-1], state) < 1e-9 for state in path.tail[:-1])
        return apparent(False) if path.escaped or path.ended or repeats else UNSURE

    return _each_start(trial, source, absorbed)


def _excess_near(trial: Trial, m: complex, place: Valuation) -> Real:
    there = NumericMultipliers(trial, place)
    gaps = [abs(complex(float(re), float(im)) - m) for re, im in there.values]
    return there.excess[gaps.index(min(gaps))]


def _bifurcation_at(trial: Trial, place: Valuation) -> Observation:
    body = trial.problem.body
    if not trial.rests(place):
        return certain(False)
    multipliers, branches = NumericMultipliers(trial, place), body["type"] not in ("flip", "neimark-sacker")
    if multipliers.sort != ("fold" if branches else body["type"]) or multipliers.lone is None:
        return certain(False)
    if branches:
        return branching_at(trial, place, 1 in multipliers.signs)
    if not crossing_speed(trial, place, partial(_excess_near, trial, multipliers.lone)).sign():
        return certain(False)
    growth = _growth(trial, place, multipliers.lone)
    if not growth or not trial.holds(trial.problem.domain, place):
        return apparent(False)
    return certain("criticality" not in body or (growth < 0) == (body["criticality"] == "supercritical"))


def _indicator(kind: str, steps: linear.Matrix) -> Any:
    """It vanishes where a multiplier is 1 or -1, or the product of two is 1."""
    one = ONE if isinstance(steps[0][0], Real) else 1.0
    a, pairs = linear.shifted(steps, -one), [(i, j) for i in range(len(steps)) for j in range(i)]
    if kind != "neimark-sacker":
        return linear.determinant(linear.shifted(a, -one) if kind == "flip" else steps)
    compound = [[a[i][k] * a[j][m] - a[i][m] * a[j][k] for k, m in pairs] for i, j in pairs]
    return linear.determinant(linear.shifted(compound, one))


def bifurcation(trial: Trial) -> Observation:
    return at_some_value(trial, _bifurcation_at, lambda steps: _indicator(trial.problem.body["type"], steps))
