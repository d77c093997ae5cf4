"""Invariant and absorbing regions, and boundedness."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import compress, islice
from math import inf, log10

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.closures import SIGNS, Closure
from symverify._crosscheck.degenerate import small_step
from symverify._crosscheck.effort import NO_VALUE, effort
from symverify._crosscheck.equilibria import equilibria, located
from symverify._crosscheck.evaluate import rough_values
from symverify._crosscheck.fates import OrbitEnd, fate, repeats
from symverify._crosscheck.flow import keeps_clear, orbit
from symverify._crosscheck.linear import floats, norm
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
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import real
from symverify._crosscheck.sampling import gap, relations, roughly_holds
from symverify._crosscheck.shapes import divisors, is_rational
from symverify._language.tree import TRUE, Node, compare, conj, conjuncts, walk

_MANY_FACES = 6  # with more variables, only a few starts lie on the boundary
_STEPS = 400
_CLOSED = {"<": "<=", ">": ">="}


def _truth(formula: Node, atom: Callable[[Node, bool], Closure], positive: bool = True) -> Closure:
    """A test of the formula from tests of its relations, each of which is told whether it stands negated."""
    if formula.op in SIGNS:
        return atom(formula, positive)
    flipped = 1 if formula.op in ("not", "implies") else 0
    parts = [_truth(arg, atom, positive == (k >= flipped)) for k, arg in enumerate(formula.args)]
    match formula.op:
        case "not" | "implies":
            return lambda x: not parts[0](x) or any(part(x) for part in parts[1:])
        case "iff":
            return lambda x: parts[0](x) == parts[1](x)
    joined = all if formula.op in ("and", "true") else any
    return lambda x: joined([part(x) for part in parts])


def membership(trial: Trial, region: Node, slack: float) -> Callable[[Sequence[float]], bool]:
    """For floats: in the region, with each relation relaxed by `slack`, or tightened if it is negative."""
    evaluator, values, unproved = trial.problem.evaluator, rough_values(trial.place), trial.unproved

    def atom(edge: Node, positive: bool) -> Closure:
        sides, signs = evaluator.unrolled(edge.args, evaluator.variables, values), SIGNS[edge.op]
        constant = [side.free.isdisjoint(evaluator.variables) for side in edge.args]

        def test(state: Sequence[float]) -> bool:
            try:
                left, right = sides(state)
            except NO_VALUE:
                return positive == (slack > 0 and not unproved)
            margin = abs(slack) * (1 + abs(left))
            if unproved:  # a small bound must not pass for zero
                margin = min([margin, *(abs(x) / 10 for x in compress((left, right), constant) if x)])
            if abs(left - right) <= margin:
                return positive == (slack > 0)
            return (1 if left > right else -1) in signs

        return test

    return _truth(region, atom)


def _crossing(trial: Trial, region: Node, place: Valuation, orders: int) -> Observation:
    """Whether the solution through a boundary point stays in, by its relations' first Lie derivatives."""
    before, now, after, known = {}, {}, {}, True
    for edge in relations(region):
        node, order = gap(edge), 0
        sign = now[edge] = trial.value(node, place).sign()
        while not sign and order < orders and not edge.free.isdisjoint(trial.problem.variables):
            node, order = Node("lie", (node,)), order + 1
            sign = trial.value(node, place).sign()
        before[edge], after[edge], known = sign * (-1) ** order, sign, known and bool(sign or not order)

    inside = _truth(region, lambda edge, _: lambda signs: signs[edge] in SIGNS[edge.op])
    outside = not (inside(before) or inside(now))
    # Solutions can reach or leave an invariant edge only where the field has no derivative.
    if not known and (outside or trial.unproved):
        floats(trial.problem.evaluator.jacobian(place))
    if outside:
        return UNSURE if known and not inside(after) else apparent(True)
    if inside(now) and not inside(after):  # a solution that ends here does not leave
        with effort.unwatched():
            ahead = trial.at(
                [x + small_step() * v for x, v in zip(trial.state(place), trial.field(place), strict=True)]
            )
            known = known and trial.holds(trial.problem.evaluator.defined, ahead)
    return certain(inside(now) and inside(after)).softened(unless=known)


def boundary(trial: Trial, region: Node, count: int) -> Iterator[Valuation]:
    for edge in relations(region):
        if not edge.free.isdisjoint(trial.problem.variables):
            others = [Node(_CLOSED.get(c.op, c.op), c.args) for c in conjuncts(region) if edge not in walk(c)]
            yield from trial.states(conj(compare(edge.args[0], "=", edge.args[1]), *others), count)


def leaks(trial: Trial, region: Node) -> bool:
    """Whether a solution seems to leave through the boundary."""
    crossings = (attempt(_crossing, trial, region, place, 1) for place in boundary(trial, region, 3))
    return any(finding.truth is Observed.FALSE for finding in crossings)


def _settles_from_hint(trial: Trial, region: Node, good: Callable[[OrbitEnd], bool]) -> bool:
    """Whether the orbit that the engine calls a counterexample is plainly none."""
    start = trial.hinted()
    if (
        not (trial.pinned and start and trial.holds(region, start))
        or trial.rests(start)
        or trial.hinted("_1")
    ):
        return False
    end = fate(trial.rough_field(), trial.floats(start), _STEPS)
    return bool(end.sink) and good(end) and repeats(trial.rough_field(), end, _STEPS)


def invariant(trial: Trial) -> Observation:
    region, field = trial.problem.region("region"), trial.rough_field()
    nearly, well = membership(trial, region, 1e-4), membership(trial, region, -1e-4)

    def stays(start: Valuation, tolerance: float = 1e-7) -> Observation:
        path, size = [], 30 * (1 + norm(trial.floats(start)))
        for moment in orbit(
            field, trial.floats(start), 400 if tolerance < 1e-7 else 150 if trial.hint else 40, tolerance
        ):
            path.append(moment)
            if norm(moment.state) > size:
                break
            if not nearly(moment.state):
                if "=" in region.ops:  # rounding alone may lead away from such a set
                    break
                return stays(start, 1e-11) if tolerance == 1e-7 else located(trial, start, apparent(False))
        stalled = (
            len(path) > 3
            and path[-1].time - path[-3].time < 1e-4 * path[-1].time
            and not well(path[-1].state)
        )
        return UNSURE if stalled else apparent(True)

    hinted = trial.hinted() or trial.hinted("_1")
    shown = [located(trial, hinted, attempt(_crossing, trial, region, hinted, 3))] if hinted else []
    if shown and shown[0].truth is Observed.FALSE:
        return shown[0]

    edges = every_sampled(
        located(trial, place, finding)
        for place in boundary(trial, region, 2)
        if (finding := attempt(_crossing, trial, region, place, 1)).truth is not Observed.UNDEFINED
    )
    if edges.truth is Observed.FALSE:
        return edges
    # With no boundary point to look at, orbits alone may bear a verdict out, but cannot support the claim.
    needed = edges != UNSURE or trial.expected is None and region is not TRUE
    verdict = all_of([*[edges] * needed, *map(stays, trial.starts(region, 2))])
    if verdict.truth is Observed.EMPTY:
        return UNSURE
    if verdict.truth is Observed.TRUE and _settles_from_hint(
        trial, region, lambda end: all(well(moment.state) for moment in end.path)
    ):
        return certain(True)
    return verdict


def _decades(trial: Trial, node: Node) -> float:
    """How many powers of ten the coefficients of a rational function may lie from 1."""
    if node.free.isdisjoint(trial.problem.variables):
        value = trial.value(node)
        return abs(value.size) * log10(2) if value.clear else 0
    if node.op == "pow":
        return _decades(trial, node.args[0]) * abs(float(node.args[1].value))
    parts = [_decades(trial, arg) for arg in node.args]
    return max(parts) if node.op == "add" else sum(parts)


def _escapes_for_good(trial: Trial, start: list[float]) -> bool:
    """A rational field with modest numbers in it has no scale as large as 10^40 at which to turn back."""
    evaluator, values = trial.problem.evaluator, rough_values(trial.place)
    literals = (
        float(n.value) if abs(n.value) < 10**9 else inf for n in walk(*evaluator.field) if n.op == "num"
    )
    numbers = [
        *values.values(),
        *start,
        *literals,
    ]
    if not all(map(is_rational, evaluator.field)) or any(x and not 1e-3 <= abs(x) <= 1e3 for x in numbers):
        return False
    if max(_decades(trial, rate) for rate in evaluator.field) > 18:
        return False
    ends = [fate(trial.rough_field(), start, 4 * _STEPS, tolerance, 1e40) for tolerance in (1e-5, 1e-7)]
    states = (values | dict(zip(evaluator.variables, m.state, strict=True)) for end in ends for m in end.path)
    within = all(roughly_holds(evaluator, trial.problem.domain, state) for state in states)
    poles = trial.rough_functions(divisors(*evaluator.field))
    clear = all(keeps_clear(poles, (moment.state for moment in end.path)) for end in ends)
    return within and clear and all(end.escaped and not end.lingered for end in ends)


def _keeps_growing(sizes: Sequence[float]) -> bool:
    middle = sizes[len(sizes) // 2]
    return sizes[-1] - middle > max(middle - min(sizes), 1e-6 * middle) / 5


def bounded(trial: Trial) -> Observation:
    region, field = trial.problem.region(), trial.rough_field()

    def stays_bounded(start: Valuation) -> Observation:
        end = fate(field, trial.floats(start), _STEPS, 1e-5)
        if end.escaped:
            firm = not trial.confirms(False) and _escapes_for_good(trial, end.path[0].state)
            return located(trial, start, certain(False).softened(unless=firm))
        sizes, half = [norm(moment.state) for moment in end.path], len(end.path) // 2
        levels = len(sizes) > _STEPS // 2 and max(sizes[half:]) <= max(sizes[:half])
        # Along a curve of equilibria, an orbit can creep away for ever.
        creeps = trial.unproved and half and not (end.sink or levels) and _keeps_growing(sizes)
        return apparent(True) if (end.rest and not creeps) or end.cycle or levels else UNSURE

    verdict = _every_start(trial, region, stays_bounded)
    return (
        certain(True)
        if verdict.truth is Observed.TRUE and _settles_from_hint(trial, region, bool)
        else verdict
    )


def _extreme_starts(trial: Trial, region: Node) -> Iterator[Valuation]:
    for start in islice(trial.starts(region, 1), 1):
        for scale in map(real, (50, 0.02, -50)):
            place = trial.at([scale * x for x in trial.state(start)])
            if trial.holds(conj(region, trial.problem.evaluator.defined), place):
                yield place


def _every_start(trial: Trial, region: Node, test: Callable[[Valuation], Observation]) -> Observation:
    edges = (place for place in boundary(trial, region, 1) if trial.holds(region, place))
    on_edges = islice(edges, None if len(trial.problem.variables) <= _MANY_FACES else 2)
    findings = []
    # Orbits from ordinary starts are too weak a support for a claim that has no proof.
    extreme = _extreme_starts(trial, region) if trial.expected is None else ()
    for starts in (trial.starts(region, 2), on_edges, extreme):
        for start in starts:
            findings.append(test(start))
            if findings[-1].truth is Observed.FALSE:
                return findings[-1]
    doubtful = 2 * findings.count(UNSURE) > len(findings)
    return UNSURE if doubtful else every_sampled(findings)


def _borders(trial: Trial, region: Node, point: Sequence[float]) -> bool:
    """Nearly meeting its relations does not put a point near a region: x^2*(x - 1) > 0 is far from 0."""
    if region.ops.isdisjoint(("<", ">")) or "=" in region.ops:
        return True
    inside = membership(trial, region, 0)
    nearby = ([x + 1e-2 * (1 + abs(x)) * trial.rng.uniform(-1, 1) for x in point] for _ in range(200))
    return any(map(inside, nearby))


def resting_outside(trial: Trial, source: Node, target: Node) -> Observation | None:
    for place in equilibria(trial, source)[0]:
        if not membership(trial, target, 1e-9)(trial.floats(place)) and not trial.holds(target, place):
            return located(trial, place, certain(False))
    return None


def absorbing(trial: Trial) -> Observation:
    source, target, field = trial.problem.region(), trial.problem.region("region"), trial.rough_field()
    nearly, well = membership(trial, target, 1e-3), membership(trial, target, -1e-3)
    if against := resting_outside(trial, source, target):
        return against

    def absorbed(start: Valuation) -> Observation:
        end = fate(field, trial.floats(start), _STEPS, 1e-5)
        moments = end.cycle.path if end.cycle else end.path[-1 if end.escaped else -len(end.path) // 4 :]
        if moments and all(map(nearly, [end.rest] if end.rest else [moment.state for moment in moments])):
            return (
                UNSURE
                if trial.unproved and end.rest and not _borders(trial, target, end.rest)
                else apparent(True)
            )
        if not (end.rest or end.cycle or end.escaped or end.ended):
            return UNSURE
        firm = not trial.confirms(False) and repeats(field, end, _STEPS)
        return located(trial, start, certain(False).softened(unless=firm))

    verdict = _every_start(trial, source, absorbed)
    if verdict.truth is Observed.TRUE and _settles_from_hint(trial, source, lambda end: well(end.sink or ())):
        return certain(True)
    return verdict
