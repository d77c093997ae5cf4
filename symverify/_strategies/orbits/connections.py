"""Whether an orbit runs from one equilibrium to another."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain

from symverify._context import Context
from symverify._guesses.curves import bends
from symverify._kernel.algebra.terms import is_zero
from symverify._kernel.calculus.regions import inner
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import TRUE, conj
from symverify._provers.antiderivatives import antiderivative
from symverify._strategies import budgets
from symverify._strategies.cases import Samples, applicable, at_samples, edges, first, fixed_at, sides
from symverify._strategies.orbits.confinement import integral_in_the_domain, oscillators
from symverify._strategies.regions.attraction import attraction
from symverify._strategies.validated.limits import followed_connection
from symverify._theorems.changes import connection_in_reverse
from symverify._theorems.orbits.connections import (
    confined_to_a_plane,
    energy_balance,
    into_the_basin,
    joined_by_a_curve,
    leaves_for,
    level_curve,
    moving_ends,
    not_joined_on_a_line,
    unreachable,
)
from symverify._theorems.orbits.curves import distinct
from symverify._theorems.propositions import Connects


def facts(context: Context, goal: Connects) -> Iterator[Fact | None]:
    yield moving_ends(context, goal.start, goal.end)
    yield from applicable(context, chain(_by_algebra(context, goal), _by_cases(context, goal)))


def _by_cases(context: Context, goal: Connects) -> Iterator[Fact | None]:
    symbols, samples = context.problem.symbols, Samples(context)
    yield from () if symbols else _by_enclosure(context, goal)
    for values in edges(context):
        yield from fixed_at(context, goal, values, _by_algebra)
    yield from at_samples(context, goal, samples.witness(), _by_enclosure)
    for given, holds in sides(context) if symbols else ((TRUE, True),):
        yield _by_invasion(context.assuming(given), goal) if holds else None
    if symbols:
        yield from at_samples(
            context, goal, chain(samples.take(budgets.SAMPLES_PER_HINT), samples.irrational), _by_enclosure
        )


def _both_ways(
    context: Context, goal: Connects, show: Callable[[Context, Connects], Fact | None]
) -> Iterator[Fact | None]:
    yield show(context, goal)
    backward = Connects(goal.flow.reversed, goal.end, goal.start)
    fact = show(context.on(backward.flow), backward)
    yield fact and connection_in_reverse(context, goal.start, goal.end, fact)


def _by_algebra(context: Context, goal: Connects) -> Iterator[Fact | None]:
    yield from (unreachable(context, goal, at_start) for at_start in (True, False))
    yield first(joined_by_a_curve(context, goal, bend) for bend in bends(context, goal.start, goal.end))
    yield not_joined_on_a_line(context, goal)
    for form in oscillators(context):
        if potential := antiderivative(form.proposition.restoring, form.proposition.x):
            if is_zero(form.proposition.growth):
                yield from (level_curve(context, goal, form, potential, holds) for holds in (True, False))
            else:
                yield from (energy_balance(context, goal, form, potential, side) for side in (1, -1, 0))
            break
    if integral := integral_in_the_domain(context):
        yield from (unreachable(context, goal, at_start, integral) for at_start in (True, False))
    yield from _both_ways(context, goal, confined_to_a_plane)


def _by_invasion(context: Context, goal: Connects) -> Fact | None:
    flow = goal.flow
    region = inner(flow.domain, flow.variables)
    leaves = context.possible(
        conj(leaves_for(context.holds, flow, goal.start, region), distinct(goal.start, goal.end))
    )
    return into_the_basin(context, goal, region, attraction(context)) if leaves else None


def _by_enclosure(context: Context, goal: Connects, useful: tuple[bool, ...] = ()) -> Iterator[Fact | None]:
    yield first(_both_ways(context, goal, followed_connection))
