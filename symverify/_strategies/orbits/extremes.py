"""The extremes of an expression along one solution, enclosed ever more tightly."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from flint import arb, ctx

from symverify._context import Context
from symverify._dynamics.validated.enclosures import balls_of, holds_on
from symverify._dynamics.validated.excursions import greatest_values
from symverify._dynamics.validated.jets import Lost
from symverify._kernel.algebra.constants import Undefined, Unsettled, settle
from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.facts import Fact, substituted, unconverted
from symverify._language.text import to_text
from symverify._language.tree import ZERO, negate, substitute
from symverify._results import Step
from symverify._strategies import budgets
from symverify._strategies.cases import Samples, at_samples
from symverify._theorems.orbits.curves import on_planes
from symverify._theorems.propositions import Extremes

_ACCURACIES = ((1e-7, 64), (1e-10, 64), (1e-15, 96), (1e-26, 128))  # tolerance of a step, bits


def facts(context: Context, goal: Extremes) -> Iterator[Fact | None]:
    if not context.problem.symbols:
        return _at_one_value(context, goal)
    samples = Samples(context)
    return at_samples(
        context, goal, chain(samples.witness(), samples.take(budgets.SAMPLES_PER_HINT)), _at_one_value
    )


def _at_one_value(context: Context, goal: Extremes, useful: tuple[bool, ...] = ()) -> Iterator[Fact | None]:
    runs = [
        (f"For {goal.vary} = {to_text(v)}, ", substituted(goal, {goal.vary: v})) for v in goal.values
    ] or [("", goal)]
    for found in zip(*(_ever_tighter(context, run, label) for label, run in runs), strict=False):
        with ctx.workprec(_ACCURACIES[-1][1]):
            sure = [
                holds_on(side, goal.measured, [value for value, _ in found])
                for side in (goal.claimed, negate(goal.claimed))
            ]
        if any(sure):
            says = "The enclosures confirm the claim." if sure[0] else "The enclosures contradict the claim."
            step = Step("enclosure", says, None, tuple(step for _, step in found), True)
            yield unconverted(goal if sure[0] else ~goal, goal.admitted, step)
            return


def _ever_tighter(context: Context, run: Extremes, label: str) -> Iterator[tuple[arb, Step]]:
    for tolerance, bits in _ACCURACIES:
        try:
            with ctx.workprec(bits):
                found = _measured(context, run, label, tolerance)
        except Lost:
            if bits > _ACCURACIES[0][1]:
                return
        except (Undefined, Unsettled):
            return
        else:
            yield found


def _measured(context: Context, run: Extremes, label: str, tolerance: float) -> tuple[arb, Step]:
    start, function, (until,) = tuple(map(settle, run.start)), run.function, balls_of([run.until])
    flow, kept = on_planes(context.holds, run.flow, start)
    # Enclosures take the existence of a derivative for granted.
    if not until >= 0 or ("guard" in function.ops and not context.holds(defined(function), flow.smooth)):
        raise Unsettled
    function = substitute(function, {x: ZERO for x in run.flow.variables if x not in flow.variables})
    functions = {"max": [function], "min": [-function], "range": [function, -function]}[run.measure]
    peaks, step = greatest_values(
        context.on(flow), balls_of([start[i] for i in kept]), until, functions, tolerance
    )
    value = -peaks[0] if run.measure == "min" else sum(peaks, arb(0))
    says = f"{label}the {run.measure} lies in {value.str(10, more=True)}. {step.says}"
    return value, replace(step, says=says[0].upper() + says[1:])
