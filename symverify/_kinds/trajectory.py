"""`trajectory`: the solution from a start tends to a point, or to a cycle."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from flint import ctx

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import closed, faces_of, inside
from symverify._dynamics.orbits.acyclic import acyclic
from symverify._dynamics.orbits.conserved import determinant
from symverify._dynamics.orbits.oscillators import closed_orbits
from symverify._dynamics.orbits.paths import distinct, held_apart, on_planes, paths
from symverify._dynamics.orbits.periodic import sources, traps
from symverify._dynamics.orbits.radial import limits
from symverify._dynamics.orbits.repulsion import off_eigenline, repelled
from symverify._dynamics.regions.crossing import leaves_by_an_axis
from symverify._dynamics.regions.global_stability import attracts
from symverify._dynamics.regions.invariance import stays_in
from symverify._dynamics.terms import tidy
from symverify._dynamics.validated.enclosures import BITS, balls_of
from symverify._dynamics.validated.excursions import is_periodic
from symverify._dynamics.validated.fates import Fate, fate, foreseen
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import defined, same
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._kinds.cases import Sample, Samples, as_rule, may_apply, restricted, sides
from symverify._language.tree import TRUE, ZERO, Node, compare, conj, negate
from symverify._problem import Problem
from symverify._results import Step

_UNDECIDED = "no theorem covers the solution, and no enclosure of it reached a proven basin of attraction"


@dataclass(frozen=True)
class Voyage:
    """The claim. Without an `end` it is about a cycle."""

    context: Context
    start: tuple[Node, ...]
    end: tuple[Node, ...] | None

    @staticmethod
    def of(problem: Problem) -> Voyage:
        end = problem.body["tends_to"]
        start = problem.point(problem.body["start"])
        return Voyage(Context(problem, problem.flow), start, None if end == "cycle" else problem.point(end))

    @property
    def exists(self) -> Node:
        flow = self.context.flow
        return conj(defined(*self.start, *self.end or ()), flow.at(self.context.defined, self.start))

    def rule(self, holds: bool, when: Node, step: Step) -> Rule:
        """The theorems presume that the end is an equilibrium."""
        rests = TRUE if self.end is None else self.context.flow.at(self.context.flow.rests, self.end)
        return as_rule(holds, conj(self.context.given, self.exists, rests, when), step)

    def within_planes(self) -> Voyage:
        """On the invariant coordinate planes that hold the start, if they hold the end too."""
        context, kept = on_planes(self.context, tuple(map(tidy, self.start)))
        if self.end and any(tidy(x) is not ZERO for i, x in enumerate(self.end) if i not in kept):
            return self
        return Voyage(
            context, tuple(self.start[i] for i in kept), self.end and tuple(self.end[i] for i in kept)
        )


def statement(problem: Problem) -> Statement:
    voyage = Voyage.of(problem)
    parts = (
        (f"{x}' at the limit", compare(problem.flow.at(f, voyage.end), "="))
        for x, f in zip(problem.flow.variables, problem.flow.field, strict=True)
        if voyage.end
    )
    rules = (rule for rule in _rules(voyage) if may_apply(problem, rule.when))
    return Statement(rules, defined=voyage.exists, parts=tuple(parts), undecided=_UNDECIDED)


def _rules(whole: Voyage) -> Iterator[Rule]:
    problem = whole.context.problem
    yield from _evident(whole)
    voyage = whole.within_planes()
    yield from _by_algebra(voyage)
    # Against a plain `for: all` claim, the samples below try the same more cheaply.
    sampled = bool(problem.symbols) and all(holds for _, holds in sides(problem))
    yield from () if sampled else _by_eigenline(voyage)
    if not problem.symbols:
        yield from _by_enclosure(voyage, (True, False))
    samples = Samples(problem)
    if problem.symbols:
        yield from _at_samples(samples.witness())
        yield from _at_samples(samples.take(2))
    for given, holds in sides(problem) if problem.symbols else ((TRUE, True), (TRUE, False)):
        yield from _by_theorems(replace(voyage, context=voyage.context.assuming(given)), holds)
    yield from _by_eigenline(voyage) if sampled else ()
    if problem.symbols:
        yield from _at_samples(samples.take(10))
        yield from _at_samples(samples.irrational)


def _at_samples(samples: Iterable[Sample]) -> Iterator[Rule]:
    for problem, here, decisive in samples:
        yield from restricted(_at_one_value(Voyage.of(problem).within_planes(), decisive), here)


def _at_one_value(voyage: Voyage, decisive: bool) -> Iterator[Rule]:
    if _seems(voyage) in (decisive, None):
        yield from (rule for rule in _by_algebra(voyage) if rule.holds == decisive)
        yield from () if decisive else _by_eigenline(voyage)
        yield from _by_enclosure(voyage, (decisive,))


def _evident(voyage: Voyage) -> Iterator[Rule]:
    context, flow, start, end = voyage.context, voyage.context.flow, voyage.start, voyage.end
    if end is not None:
        moves = conj(voyage.exists, flow.at(conj(context.continuous, negate(flow.rests)), end))
        yield Rule(
            False,
            moves,
            "not an equilibrium",
            "A solution can tend only to a point where the field vanishes.",
        )
        apart, step = held_apart(context, start, end)
        yield as_rule(False, conj(voyage.exists, apart), step)
    rests = conj(voyage.exists, flow.at(flow.rests, start))
    says = "The start is an equilibrium."
    yield Rule(False, conj(rests, TRUE if end is None else distinct(start, end)), "equilibrium", says)
    if end is not None:
        yield Rule(True, conj(rests, same(start, end), flow.at(flow.smooth, start)), "equilibrium", says)


def _by_algebra(voyage: Voyage) -> Iterator[Rule]:
    context, start, end = voyage.context, voyage.start, voyage.end
    for rule in limits(context, start, end) if len(start) == 2 else ():
        yield voyage.rule(rule.holds, rule.when, theorem(rule.by, rule.says, *rule.steps))
    if end is None:
        if len(start) == 1:
            yield voyage.rule(False, TRUE, theorem("one dimension", "The solution is monotone."))
        return
    if len(start) == 1:
        flow, says = context.flow, "One solution leaves the point, and being monotone never returns."
        leaves = flow.at(leaves_by_an_axis(context, compare(flow.state[0], "=")), start)
        yield voyage.rule(False, conj(same(start, end), leaves), theorem("non-uniqueness", says))
    for path in paths(context, start, end):
        yield voyage.rule(True, conj(distinct(start, end), path.leads), path.step)
        if path.is_smooth:
            yield voyage.rule(False, conj(distinct(start, end), path.blocked(from_start=True)), path.step)
    yield from (voyage.rule(False, when, step) for when, step in repelled(context, start, end))


def _by_eigenline(voyage: Voyage) -> Iterator[Rule]:
    for when, step in off_eigenline(voyage.context, voyage.start, voyage.end) if voyage.end else ():
        yield voyage.rule(False, when, step)


def _seems(voyage: Voyage) -> bool | None:
    guess = foreseen(voyage.context, voyage.start)
    if guess is None:
        return None
    if voyage.end is None:
        return True if guess.loop else False if guess.basin else None
    try:
        return guess.seems_to_reach(list(map(float, balls_of(voyage.end))))
    except (Undefined, Unsettled):
        return None


def _by_enclosure(voyage: Voyage, useful: tuple[bool, ...]) -> Iterator[Rule]:
    context, guess = voyage.context, foreseen(voyage.context, voyage.start)
    if guess is None:
        return
    if guess.loop and len(voyage.start) == 2:
        yield from _by_bendixson(voyage)  # which is cheaper than a slow approach
    with ctx.workprec(BITS):
        try:
            start, end = balls_of(voyage.start), voyage.end and balls_of(voyage.end)
        except (Undefined, Unsettled):
            return
        periodic = None if guess.basin else is_periodic(context, start)
        found = Fate(periodic, cycle=True) if periodic else fate(context, start, guess)
        holds = found and (found.reaches(end) if end else found.cycle)
    if found and holds is not None:
        rule = voyage.rule(holds, TRUE, found.step)
        # Whatever the field does at the end, the solution has been seen to go elsewhere.
        yield rule if holds else replace(rule, when=voyage.exists)


def _by_theorems(voyage: Voyage, holds: bool) -> Iterator[Rule]:
    planar = len(voyage.start) == 2
    if planar and (voyage.end is None) == holds:
        yield from _by_bendixson(voyage)
    if voyage.end is None and not holds:
        yield from _without_cycles(voyage)
    if voyage.end is not None and holds:
        yield from _by_attraction(voyage, voyage.end)


def _by_bendixson(voyage: Voyage) -> Iterator[Rule]:
    context, flow = voyage.context, voyage.context.flow
    moving = flow.at(negate(flow.rests), voyage.start)
    for region, step in closed_orbits(context):
        yield voyage.rule(voyage.end is None, conj(flow.at(region, voyage.start), moving), step)
    for trap in traps(context, flow.domain, sources(context)):
        says = "The limit set holds no equilibrium, so it is a periodic orbit."
        step = theorem("Poincaré-Bendixson", says, trap.step)
        yield voyage.rule(voyage.end is None, conj(flow.at(trap.region, voyage.start), moving), step)


def _without_cycles(voyage: Voyage) -> Iterator[Rule]:
    """A periodic orbit that a solution tends to lies in each closed set that holds the solution."""
    context, flow = voyage.context, voyage.context.flow
    for region in dict.fromkeys((inside(closed(faces_of(flow.domain, flow)[0])), TRUE)):
        is_closed = all(face.g.total for face in faces_of(region, flow)[0])
        if is_closed and (kept := stays_in(context, region)) and (step := acyclic(context, region)):
            proof = theorem(step.by, "There is no periodic orbit to tend to.", kept, step)
            yield voyage.rule(False, flow.at(region, voyage.start), proof)
            return


def _by_attraction(voyage: Voyage, end: tuple[Node, ...]) -> Iterator[Rule]:
    context, flow, problem = voyage.context, voyage.context.flow, voyage.context.problem
    if len(end) == 2:
        only = conj(same(flow.state, end), compare(determinant(context), ">"))
        for trap in traps(context, flow.domain, only):
            if step := acyclic(context, trap.region):
                says = "There is no periodic orbit and no loop, so the only equilibrium is the limit set."
                proof = theorem("Poincaré-Bendixson", says, trap.step, step)
                yield voyage.rule(True, flow.at(trap.region, voyage.start), proof)
    positive = conj(*(compare(x, ">") for x in flow.state))
    regions = dict.fromkeys((inner(flow.domain, flow.variables), flow.domain, conj(flow.domain, positive)))
    for region in regions if flow == problem.flow else ():
        starts_there = flow.at(region, voyage.start)
        if context.possible(starts_there) and (step := attracts(problem, end, region, context.given)):
            yield voyage.rule(True, starts_there, step)
