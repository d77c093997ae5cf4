"""Claims about particular orbits: cycles, trajectory, connection and extremes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, pairwise
from math import copysign, dist, log2

from symverify._crosscheck import linear
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.effort import BITS, NO_VALUE, Unsure, effort
from symverify._crosscheck.equilibria import rough_equilibria
from symverify._crosscheck.evaluate import rough_values
from symverify._crosscheck.fates import fate, repeats
from symverify._crosscheck.flow import OrbitPoint, keeps_clear, orbit, reversed_in_time, step
from symverify._crosscheck.kinds.algebraic import prints_as
from symverify._crosscheck.kinds.regions import membership
from symverify._crosscheck.newton import Rough, rough_jacobian
from symverify._crosscheck.observations import (
    UNSURE,
    Observation,
    Observed,
    all_of,
    apparent,
    attempt,
    certain,
    counted,
)
from symverify._crosscheck.periodic import ClosedOrbit, cycles_around
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import Real, compare, real, same_point
from symverify._crosscheck.resolution import arrives_at
from symverify._crosscheck.sampling import gap, relations
from symverify._crosscheck.shapes import divisors, has_factor, radicands
from symverify._crosscheck.unrolled import FLOOR, RELATIVE_FLOOR
from symverify._language.tree import walk

_STEPS = 420
_LONG = 3300
_MANY = 10**6  # stands for the infinitely many orbits around a centre
_WIDEST_SCALE = 1e5


def _cycles_found(trial: Trial) -> Iterator[tuple[ClosedOrbit, bool] | None]:
    """Each with whether it is stable; some come twice. None for an orbit that settles on nothing."""
    region, field, evaluator = trial.problem.region(), trial.rough_field(), trial.problem.evaluator
    planar, starts = len(evaluator.variables) == 2, []
    for point in rough_equilibria(trial, region, 5):
        faces = zip(point, evaluator.field, evaluator.variables, strict=True)
        try:
            values = linear.rough_eigenvalues(rough_jacobian(field, point))
        except NO_VALUE:
            continue
        if any(not x and has_factor(rate, name) for x, rate, name in faces):
            continue
        if planar and (values[0] * values[1]).real > 0:
            around = cycles_around(field, point, membership(trial, region, 0))
            if innermost := next(around, None):
                yield from chain([innermost], around)
                continue
        if max(value.real for value in values) > -1e-9 and not (planar and (values[0] * values[1]).real < 0):
            starts.append([x * 1.1 or 0.1 for x in point])
    for start in (*starts, *map(trial.floats, trial.starts(region, 1))):
        end = fate(field, start, _STEPS, far=1e4)
        if not (end.rest or end.escaped):
            yield (end.cycle, end.cycle.stable) if end.cycle else None


def cycles(trial: Trial) -> Observation:
    body, field, region = trial.problem.body, trial.rough_field(), trial.problem.region()
    nearly, well = membership(trial, region, 1e-6), membership(trial, region, -1e-6)
    gaps = trial.rough_functions(
        [*map(gap, relations(region)), *divisors(region, *trial.problem.evaluator.field)]
    )
    found: list[ClosedOrbit] = []
    number, sure, unsettled, wanted = 0, 0, False, body.get("type", "any")
    # Beyond the plane, only the multipliers can show that a cycle is isolated.
    by_multipliers = wanted != "any" and len(trial.problem.variables) > 2
    for sighting in _cycles_found(trial) if len(trial.problem.variables) > 1 else ():
        unsettled |= sighting is None
        if sighting is None or any(map(sighting[0].resembles, found)):
            continue
        cycle, stable = sighting
        found.append(cycle)
        if trial.unproved and (cycle.stalls or (by_multipliers and not cycle.hyperbolic)):
            return UNSURE
        fits = wanted == "any" or (
            cycle.multipliers and wanted in ("limit", f"{'' if stable else 'un'}stable limit")
        )
        if fits and all(nearly(moment.state) for moment in cycle.path):
            if trial.unproved and not any(well(moment.state) for moment in cycle.path):
                return UNSURE  # it lies in the edge of the region, or just beyond
            number += 1 if cycle.multipliers else _MANY
            states = [moment.state for moment in (*cycle.path, *cycle.path[1:2])]
            inside = all(map(well, _densely(field, cycle.path))) and keeps_clear(gaps, states)
            sure += cycle.hyperbolic and inside
            so_far = counted(body["count"], number, complete=False)
            if so_far.firm and trial.confirms(so_far.truth is Observed.TRUE):
                break  # more cycles would not change it
    firm = counted(body["count"], sure, complete=False)
    seeming = counted(body["count"], number, complete=False)
    if unsettled and seeming == apparent(False) and trial.expected is not False:
        return UNSURE
    return firm if firm.firm else seeming.softened()


def _densely(field: Rough, path: Sequence[OrbitPoint]) -> Iterator[list[float]]:
    """With the extremes of each coordinate, which mostly fall between steps."""
    for now, later in pairwise(path):
        yield now.state
        for a, b in zip(now.rate, later.rate, strict=True):
            if a * b < 0:
                yield step(field, now, (later.time - now.time) * a / (a - b)).state


def _passes_a_root(trial: Trial, path: Sequence[OrbitPoint]) -> bool:
    """Where a radicand passes through zero, other solutions may branch off."""
    under = trial.rough_functions(radicands(*trial.problem.evaluator.field))
    columns = zip(*(under(moment.state) for moment in path), strict=True)
    return any(min(values) < 0 < max(values) for values in columns)


def trajectory(trial: Trial) -> Observation:
    body, field = trial.problem.body, trial.rough_field()
    start, goal = trial.point(body["start"]), body["tends_to"]
    if not trial.holds(trial.problem.evaluator.defined, start):
        return UNSURE
    target = None if goal == "cycle" else trial.point(goal)
    if target and trial.holds(trial.problem.evaluator.defined, target) and not trial.rests(target):
        return certain(False)
    if trial.rests(start):
        if trial.unproved:  # without a derivative, another solution may leave
            linear.floats(trial.problem.evaluator.jacobian(start))
        return apparent(bool(target and same_point(trial.state(start), trial.state(target))))
    end = fate(field, trial.floats(start), _LONG, 1e-7)
    if trial.unproved and end.cycle and end.cycle.stalls:
        return UNSURE
    arrives = arrives_at(trial, end, target) if target else end.cycle is not None
    if target and not arrives and end.lingered:  # it may have been on the stable manifold of a saddle
        gaps = [dist(moment.state, trial.floats(target)) for moment in end.path]
        if min(gaps) < 1e-4 * gaps[0]:
            return UNSURE
    if not (arrives or end.rest or end.cycle or end.escaped):
        return apparent(False) if target and end.recedes(trial.floats(target)) else UNSURE
    if trial.unproved and arrives and _passes_a_root(trial, end.path):
        return UNSURE
    inside = trial.holds(trial.problem.domain, start)
    return certain(arrives).softened(unless=inside and trial.decisive(arrives) and repeats(field, end, _LONG))


def _leaving(trial: Trial, place: Valuation, sign: int) -> Iterator[list[float]]:
    """Starts beside an equilibrium on the orbits that leave it (sign 1) or arrive (-1)."""
    point, field = trial.floats(place), trial.rough_field()
    matrix, reach = rough_jacobian(field, point), 1e-6 * (linear.norm(point) or 1)
    values, directions = linear.rough_eigenvalues(matrix), []
    scale = max(map(abs, values)) or 1
    for value in values:
        if sign * value.real > -1e-5 * scale and value.imag > -1e-6 * scale:
            slow = 1e4 if abs(value.real) < 1e-5 * scale else 1
            vector = linear.eigenvector(matrix, value if value.imag > 1e-6 * scale else value.real)
            directions.append([slow * (x.real + x.imag) for x in vector])
    if len(directions) > 1:
        directions += [[1e3 * trial.rng.uniform(lowest, 1) for _ in point] for lowest in (0, 0, -1)]
    inside = membership(trial, trial.problem.domain, 1e-12)
    starts = (
        [x + side * reach * d for x, d in zip(point, u, strict=True)] for u in directions for side in (1, -1)
    )
    return filter(inside, starts)


def connection(trial: Trial) -> Observation:
    body, field, evaluator = trial.problem.body, trial.rough_field(), trial.problem.evaluator
    source, target = trial.point(body["start"]), trial.point(body["end"])
    signs: list[list[int]] = []
    for place in (source, target):
        if not trial.holds(evaluator.defined, place):
            return UNSURE
        if not trial.rests(place):
            return certain(False)
        try:
            signs.append([value.re.sign() for value in linear.eigenvalues(evaluator.jacobian(place))])
        except NO_VALUE:
            signs.append([0])
    if set(signs[0]) == {-1} or set(signs[1]) == {1}:
        return certain(False)
    span = dist(trial.floats(source), trial.floats(target))
    nearly, unsettled = membership(trial, trial.problem.domain, 1e-6), False
    for sign, near, far, rates in ((1, source, target, signs[0]), (-1, target, source, signs[1])):
        flow, goal = field if sign > 0 else reversed_in_time(field), trial.floats(far)
        ends = []
        for start in _leaving(trial, near, sign):
            ends.append(end := fate(flow, start, 2 * _STEPS, 1e-8, far=1e4))
            gaps = [dist(moment.state, goal) for moment in end.path]
            if not span and gaps and max(gaps) < 10 * gaps[0]:  # a loop has to leave first
                continue
            if arrives_at(trial, end, far) and max(gaps) > 1e3 * gaps[0] * (not span):
                sure = 0 not in rates and all(nearly(moment.state) for moment in end.path)
                return certain(True).softened(
                    unless=sure and trial.decisive(True) and repeats(flow, end, _STEPS)
                )
            if gaps and min(gaps[gaps.index(max(gaps[: len(gaps) // 2 + 1])) * (not span) :]) < 1e-3 * (
                span or 1
            ):
                return apparent(True)  # shooting cannot stay on the way into a saddle
        if 0 not in rates and rates.count(sign) == 1 and all(e.sink or e.cycle or e.escaped for e in ends):
            both = (
                len(ends) == 2
                and not trial.confirms(False)
                and all(repeats(flow, end, _STEPS) for end in ends)
            )
            return certain(False).softened(unless=both)
        unsettled |= not all(end.rest or end.cycle or end.escaped for end in ends)
    return UNSURE if unsettled else apparent(False)


def _peak(field: Rough, of: Callable[[Sequence[float]], float], path: Sequence[OrbitPoint]) -> float:
    """The largest value along a path, with each local peak refined by parabolas."""
    values = [of(moment.state) for moment in path]
    best, span = max(values), max(values) - min(values)
    for k, value in enumerate(values):
        if value < max(best - span / 20, *values[max(k - 1, 0) : k + 2]) or len(path) < 3:
            continue
        middle = min(max(k, 1), len(path) - 2)
        known = [(values[j], path[j].time) for j in (middle - 1, middle, middle + 1)]
        for _ in range(3):
            (u, r), (v, s), (w, t) = sorted(known)[-3:]
            bend = (t - s) * (w - u) - (t - r) * (w - v)
            time = t - ((t - s) ** 2 * (w - u) - (t - r) ** 2 * (w - v)) / (2 * bend) if bend else t
            if time in (r, s, t) or not path[middle - 1].time < time < path[middle + 1].time:
                break
            base = path[middle if time > path[middle].time else middle - 1]
            known.append((of(step(field, base, time - base.time).state), time))
        best = max(best, max(known)[0])
    return best


def _measured(trial: Trial, tolerance: float) -> Real:
    """The gap to a run that is 30 times coarser gives the error."""
    body, field, evaluator = trial.problem.body, trial.rough_field(), trial.problem.evaluator
    start, until = trial.floats(trial.point(body["start"])), float(trial.value(body["until"]))
    of, runs = evaluator.rough_vector([body["of"]], evaluator.variables, rough_values(trial.place)), []
    for each in (tolerance, 30 * tolerance):
        path = list(orbit(field, start, 20_000, each, until))
        if not path or path[-1].time < until * (1 - 1e-12):
            raise Unsure
        highest = _peak(field, lambda x: of(x)[0], path) if body["measure"] != "min" else 0
        lowest = -_peak(field, lambda x: -of(x)[0], path) if body["measure"] != "max" else 0
        runs.append(lowest if body["measure"] == "min" else highest - lowest)
    pairs = [(of(moment.state)[0], of(_blurred(moment.state, tolerance))[0]) for moment in path]
    if max(abs(a - b) for a, b in pairs) > 10 * tolerance * max(abs(a) for a, _ in pairs) + 1e-12:
        raise Unsure  # it depends on a coordinate that is too small to be followed
    return real(runs[0]).widened(log2(abs(runs[0] - runs[1]) + 10 * tolerance * abs(runs[0]) + 1e-12) - 4)


def _blurred(state: Sequence[float], tolerance: float) -> list[float]:
    """Moved by the error that a step allows in a coordinate, however small that is. A logarithm shows it."""
    floor = tolerance * (RELATIVE_FLOOR * linear.norm(state) + FLOOR)
    return [x and x + copysign(floor, x) for x in state]


def _may_be_stepped_over(trial: Trial) -> bool:
    """Both runs can miss a corner, or a feature that only a very large or small number makes."""
    problem = trial.problem
    parts = list(walk(problem.body["of"], *problem.body["start"], *problem.evaluator.field))
    values = [*rough_values(trial.place).values()]
    for part in (part for part in parts if not part.free):
        with suppress(*NO_VALUE):
            values.append(problem.evaluator.rough(part)({}))
    is_extreme = any(value and not 1 / _WIDEST_SCALE < abs(value) < _WIDEST_SCALE for value in values)
    return is_extreme or any(part.op in ("abs", "min", "max") for part in parts)


def extremes(trial: Trial) -> Observation:
    body = trial.problem.body

    def at_tolerance(tolerance: float) -> Observation:
        if "printed" in body:
            return certain(prints_as(_measured(trial, tolerance), body["printed"], body.get("tolerance")))
        trials = [trial.varied(trial.value(value)) for value in body["values"]]
        if not all(trial.holds(trial.problem.on_bound, moved.place) for moved in trials):
            return apparent(False)
        direction = 1 if body["trend"] == "increasing" else -1
        pairs = pairwise(_measured(moved, tolerance) for moved in trials)
        return all_of(certain(compare(b, a) == direction) if (b - a).clear else UNSURE for a, b in pairs)

    for tolerance in (3e-6, 1e-8, 1e-11) if effort.target == BITS else (1e-10,):
        if (finding := attempt(at_tolerance, tolerance)).truth is not Observed.UNSURE:
            return finding.softened(unless=not _may_be_stepped_over(trial))
    return UNSURE
