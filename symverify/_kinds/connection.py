"""`connection`: a non-constant orbit runs from one equilibrium to another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from flint import ctx

from symverify._dynamics.context import Context
from symverify._dynamics.faces import faces_of
from symverify._dynamics.orbits.oscillators import energy_rules
from symverify._dynamics.orbits.paths import distinct, flat_coordinates, paths
from symverify._dynamics.orbits.repulsion import is_centre, is_source
from symverify._dynamics.regions.global_stability import attracts
from symverify._dynamics.spectrum import Spectrum
from symverify._dynamics.validated.charts import reversed_flow
from symverify._dynamics.validated.enclosures import BITS, balls_of
from symverify._dynamics.validated.fates import fate
from symverify._dynamics.validated.jets import Box
from symverify._dynamics.validated.separatrices import departures
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._kinds.cases import Samples, as_rule, edges, fixing, may_apply, restricted, sides
from symverify._language.tree import TRUE, Node, compare, conj, disj, negate
from symverify._problem import Problem, pinned
from symverify._results import Step
from symverify._search.forecasts import forecast

Point = tuple[Node, ...]
_UNDECIDED = (
    "no invariant curve, first integral or enclosed separatrix shows whether an orbit joins the points"
)


def _ends(problem: Problem) -> tuple[Point, Point]:
    return problem.point(problem.body["start"]), problem.point(problem.body["end"])


def statement(problem: Problem) -> Statement:
    flow, (start, end) = problem.flow, _ends(problem)
    parts = (
        (f"{x}' at the {name}", compare(flow.at(f, point), "="))
        for name, point in (("start", start), ("end", end))
        for x, f in zip(flow.variables, flow.field, strict=True)
    )
    return Statement(_rules(problem), defined=defined(*start, *end), parts=tuple(parts), undecided=_UNDECIDED)


def _rules(problem: Problem) -> Iterator[Rule]:
    flow, (start, end) = problem.flow, _ends(problem)
    context = Context(problem, flow)
    rests = conj(flow.holds_at(flow.rests, start), flow.holds_at(flow.rests, end))
    yield Rule(
        False,
        conj(defined(*start, *end), negate(rests)),
        "not an equilibrium",
        "One point is no equilibrium.",
    )
    for rule in chain(_between_equilibria(context, start, end), _by_cases(problem)):
        if may_apply(problem, when := conj(rests, rule.when)):
            yield replace(rule, when=when)


def _by_cases(problem: Problem) -> Iterator[Rule]:
    if not problem.symbols:
        yield from _by_enclosure(problem)
    for values in edges(problem):
        edge = fixing(problem, values)
        yield from restricted(_between_equilibria(Context(edge, edge.flow), *_ends(edge)), pinned(values))
    samples = Samples(problem)
    for fixed, here, _ in samples.witness():
        yield from restricted(_by_enclosure(fixed), here)
    for given, holds in sides(problem) if problem.symbols else ((TRUE, True),):
        if holds:
            yield from _by_invasion(Context(problem, problem.flow, given), *_ends(problem))
    for fixed, here, _ in chain(samples.take(3), samples.irrational) if problem.symbols else ():
        yield from restricted(_by_enclosure(fixed), here)


def _between_equilibria(context: Context, start: Point, end: Point) -> Iterator[Rule]:
    yield Rule(False, is_source(context, start, backward=True), "sink", "No orbit comes from a sink.")
    yield Rule(False, is_source(context, end), "source", "No orbit tends to a source.")
    for path in paths(context, start, end):
        yield as_rule(True, conj(distinct(start, end), path.joins), path.step)
        if len(start) == 1:
            yield as_rule(False, conj(distinct(start, end), path.blocked(from_start=False)), path.step)
    if len(start) == 1:
        yield Rule(False, negate(distinct(start, end)), "one dimension", "Solutions are monotone.")
    if len(start) == 2:
        yield from energy_rules(context, start, end)
    for point in (start, end):
        if centre := is_centre(context, point):
            yield as_rule(False, *centre)
    yield from _by_planes(context, start, end)
    yield from _by_planes(context.on(reversed_flow(context.flow)), end, start)


def _by_planes(context: Context, start: Point, end: Point) -> Iterator[Rule]:
    """An orbit off an invariant plane x = 0 cannot come from a point of it near which |x| falls."""
    flow, jacobian = context.flow, context.flow.jacobian_at(start)
    confined = (
        conj(compare(start[i], "="), compare(jacobian[i][i], "<"), compare(end[i], "!="))
        for i in flat_coordinates(context)
    )
    says = "The orbits at one point keep to an invariant coordinate plane, which does not hold the other."
    yield Rule(False, conj(flow.at(flow.smooth, start), disj(*confined)), "invariant plane", says)


def _by_invasion(context: Context, start: Point, end: Point) -> Iterator[Rule]:
    """An orbit leaves the start into the interior of the domain, all of which the end attracts.

    The start is a source at the origin, or lies on one face x = 0 with a single unstable direction.
    """
    flow, problem = context.flow, context.problem
    region = inner(flow.domain, flow.variables)
    jacobian, leaving = flow.jacobian_at(start), []
    for i in flat_coordinates(context):
        others = [
            [entry for j, entry in enumerate(row) if j != i] for k, row in enumerate(jacobian) if k != i
        ]
        walls = [face for face in faces_of(region, flow)[0] if face.g is not flow.state[i]]
        near = conj(*(conj(context.smooth(face.g), compare(face.g, ">")) for face in walls))
        is_open = context.holds(region, conj(near, compare(flow.state[i], ">")))
        if others and is_open:
            saddle = conj(compare(start[i], "="), compare(jacobian[i][i], ">"), Spectrum(others).all_left)
            leaving.append(conj(saddle, flow.at(conj(near, flow.smooth), start)))
    origin = conj(*(compare(x, "=") for x in start))
    if context.holds(region, conj(*(compare(x, ">") for x in flow.state))):
        leaving.append(conj(is_source(context, start), origin))
    when = conj(context.given, disj(*leaving), distinct(start, end))
    if context.possible(when) and (step := attracts(problem, end, region, context.given)):
        says = "An orbit leaves the start into a region that the end attracts."
        yield Rule(True, when, "unstable manifold", says, (step,))


def _by_enclosure(problem: Problem) -> Iterator[Rule]:
    context, (start, end) = Context(problem, problem.flow), _ends(problem)
    with ctx.workprec(BITS):
        try:
            first, second = balls_of(start), balls_of(end)
            rule = _followed(context, first, second) or _followed(
                context.on(reversed_flow(context.flow)), second, first, "With time reversed: "
            )
        except (Undefined, Unsettled):
            return
    yield from filter(None, [rule])


def _followed(context: Context, start: Box, end: Box, preface: str = "") -> Rule | None:
    tick, target = context.problem.prover.check_time, list(map(float, end))
    for boxes, complete, says in departures(context, start):
        elsewhere: list[Step] = []
        for box in boxes:
            guess = forecast(context.flow, list(map(float, box)), tick)
            if guess is None or not (complete or guess.seems_to_reach(target)):
                continue
            found = fate(context, box, guess)
            reaches = found and found.reaches(end)
            if found and reaches:
                return Rule(True, TRUE, "unstable manifold", preface + says, (found.step,))
            elsewhere += [found.step] if found and reaches is False else []
        if complete and len(elsewhere) == len(boxes):
            says += " No other orbit leaves the point, and neither reaches the other."
            return Rule(False, TRUE, "unstable manifold", preface + says, tuple(elsewhere))
    return None
