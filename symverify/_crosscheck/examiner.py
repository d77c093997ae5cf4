"""A claim's truth at one point: the quantifiers inside `for`, and the second look at higher precision."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle, islice
from random import Random
from typing import NamedTuple

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.effort import BITS, NO_VALUE, effort
from symverify._crosscheck.equilibria import located, over_at
from symverify._crosscheck.evaluate import evaluator_for, rough_values
from symverify._crosscheck.kinds import EVALUATED, SAMPLING, AtStates, Whole
from symverify._crosscheck.observations import UNSURE, Observation, Observed, attempt, every_sampled
from symverify._crosscheck.problem import Trial, WrittenClaim, trees
from symverify._crosscheck.sampling import Recipe, Space, bounds, relations
from symverify._crosscheck.shapes import has_factor
from symverify._language.tree import TRUE, ZERO, Node, compare, conj, conjuncts, negate, sym

Point = Mapping[str, Node]
_RAISED_BITS, _MOST_BITS = 4 * BITS, 14_000
_STATES_TRIED = 6
_WIDE = (0.5, 1, 1, 2, 2, 6, 30, 300)
_OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def evaluated(point: Point) -> Valuation:
    """The engine's point at the working precision, without the values that cannot be computed."""
    place = Valuation()
    for _ in point:  # a value may use others
        ready = [x for x, node in point.items() if x not in place and node.free <= place.keys()]
        for name in ready:
            with suppress(*NO_VALUE):
                place = place.moved({name: evaluator_for().precise(point[name])(place)})
        if not any(name in place for name in ready):
            break
    return place


def _denied(formula: Node) -> Node:
    """The negation, as relations where it can be: the sampler can tell how far those are from holding."""
    if formula.op == "implies":
        return conj(formula.args[0], _denied(formula.args[1]))
    if formula.op == "or":
        return conj(*map(_denied, formula.args))
    return Node(_OPPOSITE[formula.op], formula.args) if formula.op in _OPPOSITE else negate(formula)


class ProbedPoint(NamedTuple):
    """A point: some names as the engine gives them, the rest as sampled."""

    space: Space
    sample: Recipe
    seed: int
    point: Point = {}
    given: tuple[str, ...] = ()


@dataclass(frozen=True)
class Expectation:
    """What a verdict says about a point."""

    agreeing: Sequence[Observed]
    contradicting: Sequence[Observed]
    decided: bool = True
    pinned: bool = False  # the point is the engine's counterexample
    provided: tuple[Node, ...] = ()  # the conditions that `generic` allows itself


class Examiner:
    """With `joint`, the state is sampled along with the symbols, which saves searching for equilibria."""

    def __init__(
        self, problem: WrittenClaim, kind: AtStates | Whole, *, joint: bool, everything: bool = False
    ) -> None:
        self.problem, self.kind = problem, kind
        claim, at = problem.claim, problem.body.get("at")
        self.must_select = claim.exists or claim.iff is not None or claim.quantifier == "some"
        speaks_of_state = not problem.evaluator.needs(*trees(problem.body), problem.restriction).isdisjoint(
            problem.variables
        )
        self.ranges = (
            isinstance(kind, AtStates)
            and at is None
            and (speaks_of_state or claim.kind in ("jacobian", "transform"))
        )
        about_states = isinstance(kind, AtStates) and (self.ranges or isinstance(at, Node))
        self.joint = joint and about_states and not self.must_select
        extra = [problem.on_state, problem.evaluator.defined]
        if isinstance(at, Node):
            extra.append(at)
            for name, rate in zip(problem.variables, problem.evaluator.field, strict=True):
                positive = (">", ZERO) in bounds(name, conjuncts(conj(*extra)))
                extra.append(compare(rate / sym(name) if positive and has_factor(rate, name) else rate, "="))
        self.space = problem.space(extra if self.joint else None, everything=everything)

    def _parts(self, space: Space, hunt: bool) -> Iterator[Space]:
        """The space and the part where a formula says most; or, to `hunt`, where it is decided."""
        if not hunt:
            yield space
        holds, some = self.problem.body.get("holds"), self.problem.claim.quantifier == "some"
        if not holds or not space.evaluator.needs(holds) <= {*self.space.names, *space.derived}:
            return
        if hunt:
            part = holds if some else _denied(holds)
            conditions = [*space.conditions, part]
            yield Space(
                space.evaluator, space.names, conditions, space.derived, relations(part), _WIDE, space.scales
            )
        elif holds.op == "implies":
            conditions = [*space.conditions, holds.args[0]]
            yield Space(space.evaluator, space.names, conditions, space.derived, scales=space.scales)

    def probes(
        self,
        rng: Random,
        tries: int,
        *,
        keep: Point | None = None,
        start: Point | None = None,
        hunt: bool = False,
    ) -> Iterator[ProbedPoint]:
        """Admitted points that have the values in `keep`; where they are scarce, near `start`.

        With `hunt`, only where floats say that a formula fails or, under `for: some`, holds."""
        effort.begin(BITS)
        whole, point = self.space, keep or {}
        given = tuple(name for name in whole.names if name in point)
        free = [name for name in whole.names if name not in point]
        space = Space(whole.evaluator, free, whole.conditions, whole.derived, whole.edges) if given else whole
        known = rough_values(evaluated(point)) if free else {}
        near = rough_values(evaluated(start)) if start and free else {}
        if any(name not in known for name in given) if free else hunt:
            return
        known = {name: known[name] for name in given if free}
        generic = self.problem.claim.generic
        streams = [
            part.samples(
                rng,
                known,
                tries if part is space or hunt else tries // 12,
                start=near if near.keys() >= set(free) else None,
                generic=generic,
            )
            for part in (self._parts(space, hunt) if free else [space])
        ]
        found = []
        while streams:
            effort.begin(BITS)
            stream = streams.pop(0)
            if (sample := next(stream, None)) is not None:
                streams.append(stream)
                found.append(sample)
                yield ProbedPoint(space, sample, rng.getrandbits(32), point, given)
        globally = self.problem.body.get("type") == "globally stable"
        if globally or self.problem.claim.kind in SAMPLING or (self.ranges and not self.joint):
            for sample in islice(cycle(found), tries // 10):  # the same symbols, with other states
                yield ProbedPoint(space, sample, rng.getrandbits(32), point, given)

    def _inner(self, trial: Trial) -> Observation:
        """The claim for these values of the symbols, without `iff`."""
        kind, problem = self.kind, self.problem
        if isinstance(kind, Whole):
            return kind.test(trial)
        if self.joint:
            return kind.test(trial, trial.place)
        inhabited = conj(problem.on_state, problem.evaluator.defined)
        if not self.ranges and "at" not in problem.body:
            finding = attempt(kind.test, trial, trial.place)
            vacuous = (
                finding.truth is not Observed.TRUE
                and problem.variables
                and not any(trial.states(inhabited, 1))
            )
            return UNSURE if vacuous else finding
        if "at" in problem.body:
            return over_at(trial, kind.test)
        hinted = trial.hinted()
        first = [hinted] if hinted and trial.holds(problem.on_state, hinted) else []
        places = (*first, *trial.states(inhabited, _STATES_TRIED))
        return every_sampled(located(trial, place, attempt(kind.test, trial, place)) for place in places)

    def _outer(self, probe: ProbedPoint, expectation: Expectation) -> Observation:
        hint, problem = evaluated(probe.point), self.problem
        if any(name not in hint for name in probe.given):
            return UNSURE
        place = probe.space.place(probe.sample, Valuation({name: hint[name] for name in probe.given}))
        if place is None:
            return Observation(Observed.EXCLUDED, firm=problem.claim.kind != "transform")
        trial = Trial(problem, place, probe.seed, hint)
        if not all(trial.holds(c, place) for c in expectation.provided if c.free <= place.keys()):
            return UNSURE
        should_hold = problem.iff is None or trial.value(problem.iff)
        trial.pinned = expectation.pinned and should_hold
        if expectation.decided:
            trial.expected = (Observed.TRUE in expectation.agreeing) == should_hold
        finding = attempt(self._inner, trial)
        if finding.truth is Observed.EMPTY and self.must_select:
            finding = finding._replace(truth=Observed.FALSE)
        if problem.restriction is not TRUE and problem.claim.kind not in EVALUATED:
            finding = finding.softened()
        finding = finding if should_hold else finding.negated()
        if finding.truth in expectation.agreeing:
            return finding
        names = [name for name in (*self.space.names, *problem.claim.fixed) if name in place]
        return finding._replace(state={**{name: place[name] for name in names}, **finding.state})

    def examine(self, probe: ProbedPoint, expectation: Expectation, bits: int = BITS) -> Observation:
        effort.begin(bits, watching=bits > BITS)
        return attempt(self._outer, probe, expectation).softened(unless=not effort.shaky)

    def reexamine(self, probe: ProbedPoint, expectation: Expectation) -> Observation:
        """At raised precision. A tie counts only at many times the digits that the numbers met span."""
        bits = _RAISED_BITS
        while True:
            finding = self.examine(probe, expectation, bits)
            needed = 8 * effort.spread + BITS
            doubtful = effort.tied if finding.firm else finding.truth is Observed.UNSURE
            if not doubtful or needed <= bits:
                return finding
            if needed > _MOST_BITS:
                return finding.softened()
            bits = int(needed) + BITS
