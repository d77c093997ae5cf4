"""Facts on the word of the code in `_dynamics/`, which is not yet written as theorems."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from math import inf

from flint import ctx

from symverify._context import Context
from symverify._dynamics.local.cases import Behaviour
from symverify._dynamics.local.centres import centre_rules
from symverify._dynamics.local.linearisation import by_linearisation
from symverify._dynamics.local.local_stability import equilibrium_case, type_rules
from symverify._dynamics.validated.enclosures import BITS, balls_of
from symverify._dynamics.validated.excursions import is_periodic
from symverify._dynamics.validated.fates import Fate, fate
from symverify._dynamics.validated.separatrices import departures
from symverify._guesses.forecasts import Forecast, forecast
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.calculus.regions import inner
from symverify._kernel.verdicts.facts import Fact, unconverted
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import TRUE, Node, conj
from symverify._results import Step
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.propositions import AsymptoticallyStable, Connects, State, TendsTo


def _step(rule: Rule) -> Step:
    return Step(rule.by, rule.says, None, rule.steps, trusted=True)


def linearly_unstable(context: Context, point: State) -> Fact | None:
    (rule,) = (
        rule for behaviour, rule in by_linearisation(context.flow, point) if behaviour is Behaviour.ESCAPES
    )
    return unconverted(~AsymptoticallyStable(context.flow, point), rule.when, _step(rule))


def stability_facts(context: Context, point: State) -> Iterator[Fact]:
    """For or against asymptotic stability."""
    goal, problem = AsymptoticallyStable(context.flow, point), context.problem
    if context.flow == problem.flow:
        for rule in type_rules(equilibrium_case(problem, point, context.given), point, stable=True):
            when = conj(context.given, problem.is_equilibrium(point), rule.when)
            yield unconverted(goal if rule.holds else ~goal, when, _step(rule))


def cycles_around(context: Context, point: State, region: Node) -> Iterator[Fact]:
    """Infinitely many, if the point is a centre."""
    flow = context.flow
    there = flow.holds_at(conj(inner(region, flow.variables), flow.rests), point)
    if flow == context.problem.flow and not context.impossible(there):
        for rule in (rule for rule in centre_rules(context.problem, point, there) if rule.holds):
            step = Step(
                "centre",
                "A centre is surrounded by infinitely many periodic orbits.",
                None,
                (_step(rule),),
                True,
            )
            yield unconverted(CycleCount(flow, region, "any", inf, inf), conj(there, rule.when), step)


def enclosed_limit(context: Context, goal: TendsTo, guess: Forecast) -> Fact | None:
    flow = goal.flow
    with ctx.workprec(BITS):
        try:
            start, end = balls_of(goal.start), goal.end and balls_of(goal.end)
        except (Undefined, Unsettled):
            return None
        periodic = None if guess.basin else is_periodic(context, start)
        found = Fate(periodic, cycle=True) if periodic else fate(context, start, guess)
        holds = found and (found.reaches(end) if end else found.cycle)
    if not found or holds is None:
        return None
    # Whatever the field does at the end, the solution has been seen to go elsewhere.
    rests = flow.at(flow.rests, goal.end) if holds and goal.end else TRUE
    return unconverted(goal if holds else ~goal, conj(goal.exists, rests), found.step)


def enclosed_connection(context: Context, goal: Connects) -> Fact | None:
    with ctx.workprec(BITS), suppress(Undefined, Unsettled):
        start, end = balls_of(goal.start), balls_of(goal.end)
        tick, target = context.prover.check_time, list(map(float, end))
        for boxes, complete, says in departures(context, start):
            elsewhere: list[Step] = []
            for box in boxes:
                guess = forecast(context.flow, list(map(float, box)), tick)
                if guess is None or not (complete or guess.seems_to_reach(target)):
                    continue
                found = fate(context, box, guess)
                reaches = found and found.reaches(end)
                if found and reaches:
                    return unconverted(
                        goal, goal.rests, Step("unstable manifold", says, None, (found.step,), True)
                    )
                elsewhere += [found.step] if found and reaches is False else []
            if complete and len(elsewhere) == len(boxes):
                says += " No other orbit leaves the point, and neither reaches the other."
                return unconverted(
                    ~goal, goal.rests, Step("unstable manifold", says, None, tuple(elsewhere), True)
                )
    return None
