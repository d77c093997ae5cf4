"""Seeded points that meet a list of conditions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, lru_cache
from math import exp, frexp, inf, ldexp, log
from random import Random
from typing import NamedTuple

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.closures import SIGNS, Closure
from symverify._crosscheck.effort import NO_VALUE, SeemsUndefined, effort
from symverify._crosscheck.evaluate import Evaluator, Floats, rough_values
from symverify._crosscheck.newton import newton, polished
from symverify._crosscheck.real import real
from symverify._language.tree import ZERO, Node, add, conjuncts, sym, walk

Exact = Fraction | float

_SMALL = (1.0, 1.0, 2.0, 0.5, 3.0, Fraction(1, 3), 1.5, 0.25, Fraction(2, 3), 5.0, Fraction(1, 10))
_LARGEST = 1e305
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}


@lru_cache(maxsize=256)
def gap(relation: Node) -> Node:
    return Node("add", (relation.args[0], Node("neg", relation.args[1:])))


@lru_cache(maxsize=256)
def relations(*formulas: Node) -> tuple[Node, ...]:
    return tuple(node for node in walk(*formulas) if node.op in SIGNS)


def holds(evaluator: Evaluator, formula: Node, place: Valuation) -> bool:
    """Whether a condition admits the point; it does not where it is undefined."""
    try:
        return bool(evaluator.precise(formula)(place))
    except SeemsUndefined:
        return False


def roughly_holds(evaluator: Evaluator, formula: Node, values: Floats) -> bool:
    effort.spend(1 + evaluator.size(formula) / 6)
    try:
        return bool(evaluator.rough(formula)(values))
    except NO_VALUE:
        return False


def bounds(name: str, conditions: Sequence[Node]) -> list[tuple[str, Node]]:
    """The conditions that read `name RELATION expression`, or `abs(name - centre) < radius`."""
    found = []
    for condition in conditions:
        if name in condition.free and condition.op in _MIRRORED:
            for op, (left, right) in (
                (condition.op, condition.args),
                (_MIRRORED[condition.op], condition.args[::-1]),
            ):
                if left.op == "sym" and left.name == name and name not in right.free:
                    found.append((op, right))
                elif "<" in op and left.op == "abs" and name not in right.free:
                    centre = -add(*(t for t in left.args[0].args if t is not sym(name)))
                    if (
                        left.args[0].op == "add"
                        and left.args[0].args.count(sym(name)) == 1
                        and name not in centre.free
                    ):
                        found += [(op, centre + right), (_MIRRORED[op], centre - right)]
    return found


def _short(x: float, bits: int = 24) -> float:
    mantissa, exponent = frexp(x if abs(x) < _LARGEST else max(-_LARGEST, min(_LARGEST, x)))
    return ldexp(round(ldexp(mantissa, bits)), exponent - bits)


class Recipe(NamedTuple):
    """A recipe for a point, which can be followed at any precision."""

    chosen: Mapping[str, Exact] = {}
    solved: Mapping[str, float] = {}  # near the solution of `equations`
    equations: tuple[Node, ...] = ()


class Space:
    """The values of `names` that meet `conditions`. `derived` names follow from them, in order."""

    def __init__(
        self,
        evaluator: Evaluator,
        names: Sequence[str],
        conditions: Sequence[Node],
        derived: Mapping[str, Node] | None = None,
        edges: Sequence[Node] = (),
        decades: Sequence[float] = (0.5, 1, 1, 2),
        scales: Sequence[float] = (),
    ) -> None:
        self.evaluator, self.names, self.derived = evaluator, list(names), derived or {}
        self.decades = decades  # how far from 1 the sizes of the values range
        self.scales = scales  # other sizes than 1, around which some values are drawn
        self.conditions = list(dict.fromkeys(part for whole in conditions for part in conjuncts(whole)))
        self.bounds = {name: bounds(name, self.conditions) for name in names}
        self.equalities = [c for c in self.conditions if c.op == "=" and c.args[0] is not c.args[1]]
        # Mistakes live on boundaries, so some points are put there.
        closed = [c for c in self.conditions if c.op not in ("=", "!=", "<", ">")]
        strict = {c.args for c in self.conditions if c.op in ("!=", "<", ">")}
        self.edges = [e for e in relations(*closed, *edges) if e.args not in strict and self._unknowns(e)]

    def _unknowns(self, node: Node) -> list[str]:
        needed = set(self.evaluator.needs(node))
        for name in reversed(list(self.derived)):
            if name in needed:
                needed |= self.derived[name].free
        return [name for name in self.names if name in needed]

    def completed(self, place: Valuation) -> Valuation:
        for name, node in self.derived.items():
            place = place.moved({name: self.evaluator.precise(node)(place)})
        return place

    def _rough_completed(self, values: Floats) -> Floats:
        for name, node in self.derived.items():
            values[name] = self.evaluator.rough(node)(values)
        return values

    def _residuals(
        self, equations: Sequence[Node], names: Sequence[str], values: Floats
    ) -> Callable[[Sequence[float]], list[float]]:
        if not any(node.free for node in self.derived.values()):
            return self.evaluator.rough_vector(equations, names, self._rough_completed(dict(values)))

        def run(point: Sequence[float]) -> list[float]:
            here = self._rough_completed(values | dict(zip(names, point, strict=True)))
            return self.evaluator.rough_vector(equations, (), here)(())

        return run

    @cached_property
    def _tests(self) -> list[Closure]:
        return [*map(self.evaluator.precise, self.conditions)]

    @cached_property
    def _rough_tests(self) -> list[tuple[Node, Closure, float]]:
        return [(c, self.evaluator.rough(c), 1 + self.evaluator.size(c) / 6) for c in self.conditions]

    def admits(self, place: Valuation) -> bool:
        try:
            return all(test(place) for test in self._tests)
        except SeemsUndefined:
            return False

    def place(self, sample: Recipe, given: Valuation) -> Valuation | None:
        """The sample at the working precision, if it is a solution and admitted."""
        base = given.moved({x: real(Fraction(v) if effort.watching else v) for x, v in sample.chosen.items()})
        try:
            if sample.solved:
                names, residuals = list(sample.solved), self.evaluator.vector(sample.equations)
                point = polished(
                    lambda x: residuals(self.completed(base.moved(zip(names, x, strict=True)))),
                    self._residuals(sample.equations, names, rough_values(base)),
                    list(sample.solved.values()),
                )
                if point is None:
                    return None
                base = base.moved(zip(names, point, strict=True))
            place = self.completed(base)
        except SeemsUndefined:
            return None
        return place if self.admits(place) else None

    def draw(self, rng: Random, given: Floats, small: bool = False) -> dict[str, Exact]:
        """A point within the plain bounds of each name: log-uniform, or of small fractions."""
        effort.spend(10 * len(self.names))
        values, point = dict(given), dict[str, Exact]()
        decades = rng.choice(self.decades)
        scales = (1, rng.choice(self.scales)) if self.scales and rng.random() < 0.4 else ()
        for name in self.names:
            low, high = -inf, inf
            for op, node in self.bounds[name]:
                try:
                    bound = 0.0 if node is ZERO else self.evaluator.rough(node)(values)
                except (KeyError, *NO_VALUE):  # it needs a name that is drawn later
                    continue
                low = bound if "<" not in op and bound > low else low
                high = bound if ">" not in op and bound < high else high
            size = 10 ** rng.uniform(-decades, decades) * (rng.choice(scales) if scales else 1)
            if -inf < low and high < inf and not (scales and size < high - low):
                x = low + (high - low) * rng.random()
            else:
                x = low + size if low > -inf else high - size if high < inf else rng.choice((size, -size))
            if small:
                simple = rng.choice(_SMALL)
                simple = (
                    simple
                    if (sign := rng.choice((1, 1, 1, -1, 0) if low < 0 else (1,))) > 0
                    else sign * simple
                )
            if small and low < (rough := float(simple)) < high:
                point[name], values[name] = simple, rough
            else:
                point[name] = values[name] = _short(x, 53 if high - low < 1e-4 * abs(x) else 24)
        return point

    def _violation(self, imposed: Sequence[Node], values: Floats) -> float:
        """0 if the other conditions hold; else larger the further the point is from meeting them."""
        total = 0.0
        for condition, test, cost in self._rough_tests:
            if condition in imposed:
                continue
            effort.work += cost
            try:
                if not test(values):
                    sides = [self.evaluator.rough(side)(values) for side in condition.args]
                    distance = abs(sides[0] - sides[1]) if condition.op in SIGNS else 1
                    total += 0.1 + distance / (1 + distance)
            except NO_VALUE:
                total += 2.1
        return total

    def _settled(
        self, rng: Random, point: dict[str, Exact], given: Floats, imposed: Sequence[Node]
    ) -> tuple[Recipe, float]:
        """Solve the imposed relations as equations, each for one name; and measure what is left."""
        values = given | {name: float(x) for name, x in point.items()}
        solved: dict[str, float] = {}
        equations = tuple(map(gap, imposed))
        for unknowns in sorted(map(self._unknowns, equations), key=len):
            if left := [name for name in unknowns if name not in solved]:
                name = rng.choice(left)
                solved[name] = values[name]
        try:
            if solved:
                names = list(solved)
                positive = [k for k, name in enumerate(names) if self._positive(name) and solved[name] > 0]
                solution = newton(
                    self._residuals(equations, names, values), list(solved.values()), 25, positive
                )
                if solution is None:
                    return Recipe(), inf
                solved = dict(zip(names, solution, strict=True))
            values = self._rough_completed(values | solved)
        except NO_VALUE:
            return Recipe(), inf
        chosen = {name: x for name, x in point.items() if name not in solved}
        return Recipe(chosen, solved, equations), self._violation(imposed, values)

    def _projected(self, point: dict[str, Exact], given: Floats) -> dict[str, Exact]:
        """A point near the equalities, by moving all names a little; positive ones by factors."""
        names, equations = list(point), list(map(gap, self.equalities))
        positive = [self._positive(name) and point[name] > 0 for name in names]

        def values(x: Sequence[float]) -> list[float]:
            return [exp(v) if scaled else v for v, scaled in zip(x, positive, strict=True)]

        try:
            residuals = self._residuals(equations, names, given)
            start = [
                log(v) if scaled else float(v) for v, scaled in zip(point.values(), positive, strict=True)
            ]
            end = newton(lambda x: residuals(values(x)), start, 12)
            return dict(zip(names, map(_short, values(end)), strict=True)) if end else point
        except NO_VALUE:
            return point

    def _positive(self, name: str) -> bool:
        return (">", ZERO) in self.bounds[name]

    def samples(
        self, rng: Random, given: Floats, tries: int, *, start: Floats | None = None, generic: bool = False
    ) -> Iterator[Recipe]:
        """Points that floats admit. Where fresh draws fail, walk from `start` or from the best so far."""
        if not self.names:
            yield Recipe()
            return
        given = dict(given)
        with suppress(*NO_VALUE):
            given |= {x: self.evaluator.rough(node)({}) for x, node in self.derived.items() if not node.free}
        best, least = start, 0.0 if start else inf
        misses, reach, seen = 0, 0.5, set()
        for attempt in range(tries):
            walking = best is not None and misses > 3 and attempt % 4 != 0
            if best is not None and walking:
                effort.spend(8 * len(self.names))
                point: dict[str, Exact] = {x: _short(_nudged(rng, best[x], reach), 44) for x in self.names}
            else:
                point = self.draw(rng, given, small=not generic and attempt % 3 == 0)
            if self.equalities and misses > 1 and not walking:
                point = self._projected(point, given)
            on_edge = self.edges and not generic and attempt % 5 == 2
            imposed = [*self.equalities, rng.choice(self.edges)] if on_edge else self.equalities
            sample, violation = self._settled(rng, point, given, imposed)
            improved = violation < inf and violation <= least
            if improved and not on_edge:
                best, least = {**{x: float(v) for x, v in sample.chosen.items()}, **sample.solved}, violation
            if walking:
                reach = min(reach * 2, 1.0) if improved else max(reach * (0.85 if least else 0.6), 1e-9)
            else:
                misses = misses + 1 if violation else max(misses - 1, 0)
            if violation:
                continue
            key = (
                *sample.chosen,
                *map(float, sample.chosen.values()),
                *map("{:.9g}".format, sample.solved.values()),
            )
            if key not in seen:
                seen.add(key)
                yield sample


def _nudged(rng: Random, x: float, reach: float) -> float:
    if x and rng.random() < 0.8:
        return float(x * 2 ** rng.gauss(0, reach))
    return x + rng.gauss(0, reach) * (abs(x) or 1)
