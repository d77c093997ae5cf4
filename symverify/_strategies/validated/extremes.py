"""The extremes of an expression along one solution, enclosed ever more tightly."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from flint import ctx

from symverify._context import Context
from symverify._guesses.forecasts import basin_ahead
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.verdicts.facts import Fact
from symverify._strategies import budgets
from symverify._strategies.cases import Samples, at_samples
from symverify._strategies.validated.limits import integral_of_chart, period_of
from symverify._strategies.validated.pilots import Stepper
from symverify._theorems.propositions import Extremes
from symverify._theorems.validated.extremes import (
    Measured,
    compared_extremes,
    enclosed_extreme,
    runs_of,
    solution_of,
)


def facts(context: Context, goal: Extremes) -> Iterator[Fact | None]:
    if not context.problem.symbols:
        return _at_one_value(context, goal)
    samples = Samples(context)
    return at_samples(
        context, goal, chain(samples.witness(), samples.take(budgets.SAMPLES_PER_HINT)), _at_one_value
    )


def _at_one_value(context: Context, goal: Extremes, useful: tuple[bool, ...] = ()) -> Iterator[Fact | None]:
    for found in zip(*(_ever_tighter(context, run) for run in runs_of(goal)), strict=False):
        with ctx.workprec(budgets.ACCURACIES_OF_EXTREMES[-1][1]):
            fact = compared_extremes(context, goal, found)
        if fact:
            yield fact
            return


def _ever_tighter(context: Context, run: Extremes) -> Iterator[Fact[Measured]]:
    for tolerance, bits in budgets.ACCURACIES_OF_EXTREMES:
        try:
            with ctx.workprec(bits):
                fact = _measured(context, run, tolerance)
        except (Undefined, Unsettled):
            return
        if fact:
            yield fact
        elif bits > budgets.BITS_OF_ORBITS:
            return


def _measured(whole: Context, run: Extremes, tolerance: float) -> Fact[Measured] | None:
    flow, start = solution_of(whole.holds, run)
    context, until = whole.on(flow), float(*balls_of([run.until]))
    period, pilot = period_of(context, start), Stepper(context.tick, tolerance)
    if period and until > 1.01 * period[0]:
        return enclosed_extreme(
            context, run, pilot, tolerance, None, period, integral_of_chart(context, start)
        )
    sink = basin_ahead(flow, list(map(float, start)), until)
    return enclosed_extreme(context, run, pilot, tolerance, sink, None, None)
