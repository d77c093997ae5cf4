"""The type of an equilibrium: by its eigenvalues, else its leading nonlinear term, else nearby orbits."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from math import dist

from symverify._crosscheck import linear
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.degenerate import NumericReduction, first_lyapunov_sign, small_step
from symverify._crosscheck.effort import NO_VALUE, effort
from symverify._crosscheck.equilibria import equilibria, located
from symverify._crosscheck.fates import fate
from symverify._crosscheck.flow import orbit
from symverify._crosscheck.kinds.algebraic import equilibrium_in
from symverify._crosscheck.kinds.regions import leaks
from symverify._crosscheck.observations import (
    UNSURE,
    Observation,
    Observed,
    all_of,
    apparent,
    attempt,
    certain,
    every_sampled,
)
from symverify._crosscheck.periodic import turn
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import Real, real, same_point
from symverify._language.tree import Node


class Eigenvalues:
    def __init__(self, trial: Trial, place: Valuation) -> None:
        self.values = linear.eigenvalues(trial.problem.evaluator.jacobian(place))
        self.signs = {value.re.sign() for value in self.values}
        on_axis = [value.im for value in self.values if not value.re.sign()]
        self.simple_zero = len(on_axis) == 1
        self.frequency = abs(float(on_axis[0])) if len(on_axis) == 2 and on_axis[0].sign() else 0.0


def neighbours(trial: Trial, place: Valuation, reach: Real, tries: int) -> Iterator[Valuation]:
    """Points of the domain in random directions; every other one is towards larger values."""
    for k in range(tries):
        offsets = [
            real(trial.rng.uniform(0.2, 1) * trial.rng.choice((1, (-1) ** k))) for _ in trial.state(place)
        ]
        sizes = [abs(x) if x.clear else real(1) for x in trial.state(place)]
        other = trial.at(
            [x + reach * d * s for x, d, s in zip(trial.state(place), offsets, sizes, strict=True)]
        )
        with effort.unwatched():
            inside = trial.holds(trial.problem.domain, other)
        if inside:
            yield other


@effort.unwatched()
def _interior(trial: Trial, place: Valuation, region: Node) -> bool:
    step = small_step()
    moves = ({name: place[name] + d} for name in trial.problem.variables for d in (step, -step))
    return all(trial.holds(region, place.moved(move)) for move in moves)


def attracts_nearby(trial: Trial, place: Valuation) -> Observation:
    centre, field, findings = trial.floats(place), trial.rough_field(), []
    for start in map(trial.floats, islice(neighbours(trial, place, real(0.03), 16), 4)):
        gaps = []
        for moment in orbit(field, start, 400, 1e-6):
            gaps.append(dist(moment.state, centre))
            if gaps[-1] > 12 * gaps[0]:
                return apparent(False)
            if gaps[-1] < gaps[0] / 100:
                break
        drawn_in = gaps and (gaps[-1] < gaps[0] / 100 or max(gaps[-len(gaps) // 4 :]) < gaps[0] / 3)
        findings.append(apparent(True) if drawn_in else UNSURE)
    return all_of(findings) if findings else UNSURE


def nearby_orbits_close(trial: Trial, place: Valuation) -> Observation:
    centre, field = trial.floats(place), trial.rough_field()
    for reach in (0.15, 0.05):
        start = [centre[0] + reach * (abs(centre[0]) or 1), *centre[1:]]
        rates = field(start)
        path = turn(field, start, max(range(len(start)), key=lambda k: abs(rates[k])), 400)
        if dist(path[-1].state, start) > 1e-6 * dist(start, centre):
            return apparent(False)
    return apparent(True)


def _along_kernel(trial: Trial, place: Valuation) -> Observation:
    """Stability where one eigenvalue is zero and the others are negative."""
    reduction, step = NumericReduction(trial, place), small_step()
    sides = [(along.sign(), *reduction.at(along)) for along in (step, -step)]
    effort.tied = True
    unattracted = [(speed, point) for side, speed, point in sides if side * speed.sign() >= 0]
    if not unattracted:
        return certain(True)
    if _interior(trial, place, trial.problem.domain):
        return certain(False).softened(unless=any(speed.clear for speed, _ in unattracted))
    if any(trial.holds(trial.problem.domain, point) for _, point in unattracted):
        return apparent(False)
    # A solution that leaves the domain may get to the side that repels.
    return UNSURE if trial.unproved and leaks(trial, trial.problem.domain) else apparent(True)


def _stable(trial: Trial, place: Valuation, asymptotically: bool = True) -> Observation:
    if trial.unproved and not _interior(trial, place, trial.problem.evaluator.defined):
        return attracts_nearby(trial, place)  # solutions may end, which the eigenvalues do not show
    with suppress(*NO_VALUE):
        spectrum = Eigenvalues(trial, place)
        if spectrum.signs == {-1}:
            return certain(True)
        # A domain with interior cannot lie inside the stable manifold.
        roomy = any(neighbours(trial, place, small_step(), 24))
        if 1 in spectrum.signs:
            return certain(False) if roomy else attracts_nearby(trial, place)
        if spectrum.simple_zero:
            finding = _along_kernel(trial, place)
            if asymptotically or finding.firm or NumericReduction(trial, place).speed(small_step()).clear:
                return finding
            return apparent(True)  # a curve of equilibria
        if spectrum.frequency:
            if sign := first_lyapunov_sign(trial, place, spectrum.frequency):
                return certain(sign < 0).softened(unless=roomy)
            if nearby_orbits_close(trial, place).truth is Observed.TRUE:
                return apparent(not asymptotically)
    return attracts_nearby(trial, place)


def rival(trial: Trial, place: Valuation) -> Observation | None:
    """Another equilibrium in the region, which this one cannot attract."""
    for other in equilibria(trial, trial.problem.region())[0]:
        if not same_point(trial.state(other), trial.state(place)):
            return located(trial, other, certain(False))
    return None


def _globally_stable(trial: Trial, place: Valuation) -> Observation:
    local, region = _stable(trial, place), trial.problem.region()
    if against := local if local == certain(False) else rival(trial, place):
        return against
    field, target = trial.rough_field(), trial.floats(place)

    def attracted(start: Valuation) -> Observation:
        end = fate(field, trial.floats(start), 400)
        if end.approaches(target):
            return apparent(True)
        return (
            located(trial, start, apparent(False))
            if end.rest or end.cycle or end.escaped or end.ended
            else UNSURE
        )

    return all_of([local, every_sampled(map(attracted, trial.starts(region, 3)))])


def _saddle_node(trial: Trial, place: Valuation) -> Observation:
    reduction, step = NumericReduction(trial, place), small_step()
    effort.tied = True
    signs = reduction.speed(step).sign() * reduction.speed(-step).sign()
    return certain(signs > 0).softened(unless=signs != 0)


def _of_type(trial: Trial, place: Valuation, wanted: str) -> Observation:
    if wanted == "stable":
        return _stable(trial, place)
    if wanted == "unstable":
        return _stable(trial, place, asymptotically=False).negated()
    if wanted == "globally stable":
        return _globally_stable(trial, place)
    spectrum = Eigenvalues(trial, place)
    if wanted == "saddle-node":
        return _saddle_node(trial, place) if spectrum.simple_zero else certain(False)
    if wanted == "centre":
        if spectrum.signs != {0} or (
            spectrum.frequency and first_lyapunov_sign(trial, place, spectrum.frequency)
        ):
            return certain(False)
        return nearby_orbits_close(trial, place)
    if wanted in ("hyperbolic", "non-hyperbolic"):
        return certain((0 in spectrum.signs) == (wanted == "non-hyperbolic"))
    if wanted == "saddle":
        return certain(spectrum.signs == {-1, 1})
    if spectrum.signs != {-1 if wanted.startswith("stable") else 1}:
        return certain(False)
    return certain(any(value.im.sign() for value in spectrum.values) == wanted.endswith("focus"))


def stability(trial: Trial, place: Valuation, of_type: Callable[..., Observation] = _of_type) -> Observation:
    rests = equilibrium_in(trial, place, trial.problem.domain)
    if rests.truth is Observed.FALSE:
        return rests
    return attempt(of_type, trial, place, trial.problem.body["type"])
