"""Where the solution from one start goes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain

from symverify._context import Context
from symverify._guesses.curves import bends, left_eigenvectors
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.regions import inner
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.verdicts.facts import Fact, Premise
from symverify._language.tree import TRUE, ZERO, add, compare, conj
from symverify._provers.antiderivatives import antiderivative
from symverify._strategies import budgets
from symverify._strategies.cases import Sample, Samples, Strategy, applicable, at_samples, first, sides
from symverify._strategies.orbits.acyclic import acyclic
from symverify._strategies.orbits.confinement import integral_in_the_domain, lienard_forms
from symverify._strategies.orbits.existence import trapping_regions
from symverify._strategies.orbits.radial import is_radial
from symverify._strategies.regions.attraction import attraction
from symverify._strategies.regions.invariance import invariance
from symverify._strategies.structure.conservation import by_final_size
from symverify._strategies.validated.limits import followed_limit, foreseen
from symverify._theorems.faces import closed, faces_of
from symverify._theorems.orbits.first_integrals import planar_source
from symverify._theorems.orbits.radial import radial_limit
from symverify._theorems.orbits.trajectories import (
    along_a_curve,
    growth_rates,
    held_apart,
    in_the_basin,
    invasion,
    moving_end,
    no_cycle_to_tend_to,
    off_a_repelling_plane,
    on_its_planes,
    only_rest,
    periodic_itself,
    repelling_end,
    repels_from,
    resting_start,
    scalar_limit,
    slow_invasion,
    spirals_to_a_cycle,
    spirals_to_a_point,
    within_planes,
)
from symverify._theorems.propositions import TendsTo


def facts(context: Context, goal: TendsTo) -> Iterator[Fact]:
    evident = [resting_start(context, goal.start, goal.end, holds) for holds in (False, True)]
    if goal.end:
        evident = [
            moving_end(context, goal.start, goal.end),
            held_apart(context, goal.start, goal.end),
            *evident,
        ]
    return applicable(context, chain(evident, _on_planes(context, goal, _facts)))


def _on_planes(context: Context, goal: TendsTo, strategy: Strategy[TendsTo]) -> Iterator[Fact | None]:
    smaller = within_planes(context.holds, goal)
    for fact in filter(None, strategy(context.on(smaller.flow), smaller)):
        yield fact if smaller == goal else on_its_planes(context, goal, fact)


def _facts(context: Context, goal: TendsTo) -> Iterator[Fact | None]:
    yield from _by_algebra(context, goal)
    if not context.problem.symbols:
        yield from _by_eigenline(context, goal)
        yield from _by_enclosure(context, goal)
        yield from (fact for holds in (True, False) for fact in _by_theorems(context, goal, holds))
        return

    def at(chosen: Iterable[Sample]) -> Iterator[Fact | None]:
        return at_samples(
            context,
            goal,
            chosen,
            lambda case, there, useful: _on_planes(case, there, partial(_at_one_value, useful=useful)),
        )

    # Against a plain `for: all` claim, the samples try the eigenlines more cheaply.
    sampled, samples = all(holds for _, holds in sides(context)), Samples(context)
    few, many = budgets.SAMPLES_OF_A_TRAJECTORY
    yield from () if sampled else _by_eigenline(context, goal)
    yield from at(chain(samples.witness(), samples.take(few)))
    for given, holds in sides(context):
        yield from _by_theorems(context.assuming(given), goal, holds)
    yield from _by_eigenline(context, goal) if sampled else ()
    yield from at(chain(samples.take(many), samples.irrational))


def _at_one_value(context: Context, goal: TendsTo, useful: tuple[bool]) -> Iterator[Fact | None]:
    (decisive,) = useful
    if _seems(context, goal) in (decisive, None):
        yield from (
            fact for fact in _by_algebra(context, goal) if fact and (fact.proposition == goal) == decisive
        )
        yield from () if decisive else _by_eigenline(context, goal)
        yield from _by_enclosure(context, goal)


def _by_algebra(context: Context, goal: TendsTo) -> Iterator[Fact | None]:
    if is_radial(context.flow):
        yield from (radial_limit(context, goal, holds) for holds in (True, False))
    yield scalar_limit(context, goal)
    if goal.end is None:
        return
    for bend in bends(context, goal.start, goal.end):
        if found := list(
            filter(None, (along_a_curve(context, goal, bend, holds) for holds in (True, False)))
        ):
            yield from found
            break
    yield repelling_end(context, goal)
    yield invasion(context, goal)
    flow, radius = goal.flow, budgets.INVASION_RADIUS
    for i, rate in growth_rates(context.holds, flow).items() if not context.problem.symbols else ():
        if context.holds(flow.at(compare(rate, "="), goal.end)):
            others = (ZERO, *(weight * x for x in flow.state for weight in budgets.INVASION_WEIGHTS))
            yield first(slow_invasion(context, goal, i, other, radius) for other in others)
    if integral := integral_in_the_domain(context):
        yield repelling_end(context, goal, integral)


def _by_eigenline(context: Context, goal: TendsTo) -> Iterator[Fact | None]:
    flow, end = goal.flow, goal.end or ()
    for weights in left_eigenvectors(flow, end) if end and context.holds(flow.smooth) else ():
        u = add(*(w * (x - c) for w, x, c in zip(weights, flow.state, end, strict=True)))
        if context.possible(repels_from(flow, goal, u)):
            yield off_a_repelling_plane(context, goal, weights)


def _seems(context: Context, goal: TendsTo) -> bool | None:
    guess = foreseen(context, goal.start)
    if guess is None:
        return None
    if goal.end is None:
        return True if guess.loop else False if guess.basin else None
    try:
        return guess.seems_to_reach(list(map(float, balls_of(goal.end))))
    except (Undefined, Unsettled):
        return None


def _by_enclosure(context: Context, goal: TendsTo) -> Iterator[Fact | None]:
    if guess := foreseen(context, goal.start):
        if guess.loop and len(goal.start) == 2:
            yield from _by_bendixson(context, goal)  # which is cheaper than a slow approach
        yield followed_limit(context, goal, guess)


def _by_theorems(context: Context, goal: TendsTo, holds: bool) -> Iterator[Fact | None]:
    flow = goal.flow
    if len(goal.start) == 2 and (goal.end is None) == holds:
        yield from _by_bendixson(context, goal)
    if goal.end is None and not holds:
        closures = dict.fromkeys((tuple(closed(faces_of(flow.domain, flow)[0])), ()))
        yield first(
            no_cycle_to_tend_to(context, goal, faces, invariance(context, True), _no_cycle(context))
            for faces in closures
        )
    if goal.end is not None and holds:
        yield by_final_size(context, goal)
        for trap in (
            trapping_regions(context, flow.domain, only_rest(goal)(flow)) if len(goal.end) == 2 else ()
        ):
            yield spirals_to_a_point(context, goal, trap, _no_cycle(context))
        positive = conj(flow.domain, *(compare(x, ">") for x in flow.state))
        for region in dict.fromkeys((inner(flow.domain, flow.variables), flow.domain, positive)):
            if context.possible(flow.at(region, goal.start)):
                yield in_the_basin(context, goal, region, attraction(context))


def _no_cycle(context: Context) -> Premise:
    return lambda wanted: acyclic(context, wanted.region)


def _by_bendixson(context: Context, goal: TendsTo) -> Iterator[Fact | None]:
    flow = goal.flow
    for region in (TRUE, conj(*(compare(x, ">") for x in flow.state))):
        for fact in lienard_forms(context, region) if context.holds(flow.smooth, region) else ():
            form = fact.proposition
            if is_zero(form.growth) and (
                potential := antiderivative(tidy(form.restoring / form.orientation), form.x)
            ):
                yield periodic_itself(context, goal, fact, potential)
    for trap in trapping_regions(context, flow.domain, planar_source(flow)):
        yield spirals_to_a_cycle(context, goal, trap)
