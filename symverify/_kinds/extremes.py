"""`extremes`: the least or greatest value of an expression along one solution, or its trend."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from flint import arb, ctx

from symverify._dynamics.context import Context
from symverify._dynamics.orbits.paths import on_planes
from symverify._dynamics.validated.enclosures import balls_of, holds_on
from symverify._dynamics.validated.excursions import greatest_values
from symverify._dynamics.validated.jets import Lost
from symverify._kernel.algebra.constants import Undefined, Unsettled, settle
from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.rules import Inapplicable, Rule, Statement
from symverify._kinds.cases import Samples, fixing, restricted
from symverify._kinds.value import prints_as
from symverify._language.text import to_text
from symverify._language.tree import TRUE, ZERO, compare, conj, negate, substitute, sym
from symverify._problem import Problem
from symverify._results import Step

_ACCURACIES = ((1e-7, 64), (1e-10, 64), (1e-15, 96), (1e-26, 128))  # tolerance of a step, bits
_UNDECIDED = (
    "the solution could not be enclosed closely enough, or the claim has symbols that `with` does not fix"
)


def statement(problem: Problem) -> Statement:
    return Statement(_rules(problem), undecided=_UNDECIDED)


def _rules(problem: Problem) -> Iterator[Rule]:
    if not problem.symbols:
        yield from _at_one_value(problem)
        return
    samples = Samples(problem)
    for fixed, here, _ in (*samples.witness(), *samples.take(3)):
        yield from restricted(_at_one_value(fixed), here)


def _at_one_value(problem: Problem) -> Iterator[Rule]:
    for found in zip(*(_ever_tighter(run, label) for label, run in _runs(problem)), strict=False):
        with ctx.workprec(_ACCURACIES[-1][1]):
            holds = _compared(problem, [value for value, _ in found])
        if holds is not None:
            says = "The enclosures " + ("confirm the claim." if holds else "contradict the claim.")
            yield Rule(holds, TRUE, "enclosure", says, tuple(step for _, step in found))
            return


def _ever_tighter(problem: Problem, label: str) -> Iterator[tuple[arb, Step]]:
    for tolerance, bits in _ACCURACIES:
        try:
            with ctx.workprec(bits):
                found = _measured(problem, label, tolerance)
        except Lost:
            if bits > _ACCURACIES[0][1]:
                return
        except (Undefined, Unsettled):
            return
        else:
            yield found


def _runs(problem: Problem) -> list[tuple[str, Problem]]:
    if "vary" not in problem.body:
        return [("", problem)]
    name, runs = problem.body["vary"], []
    for value in problem.point(problem.body["values"]):
        label = f"{name} = {to_text(value)}"
        if not problem.prove(substitute(problem.bound_range, {name: value})):
            raise Inapplicable(f"the assumptions do not admit {label}")
        runs.append((f"For {label}, ", fixing(problem, {name: value})))
    return runs


def _measured(problem: Problem, label: str, tolerance: float) -> tuple[arb, Step]:
    body, flow = problem.body, problem.flow
    start, function = tuple(map(settle, problem.point(body["start"]))), problem.lower(body["of"])
    (until,) = balls_of([problem.lower(body["until"])])
    if not until >= 0:
        raise Inapplicable("`until` is negative")
    context, kept = on_planes(Context(problem, flow), start)
    # Enclosures take the existence of a derivative for granted.
    if "guard" in function.ops and not context.holds(defined(function), context.flow.smooth):
        raise Unsettled
    function = substitute(function, {x: ZERO for x in flow.variables if x not in context.flow.variables})
    functions = {"max": [function], "min": [-function], "range": [function, -function]}[body["measure"]]
    peaks, step = greatest_values(context, balls_of([start[i] for i in kept]), until, functions, tolerance)
    value = -peaks[0] if body["measure"] == "min" else sum(peaks, arb(0))
    says = f"{label}the {body['measure']} lies in {value.str(10, more=True)}. {step.says}"
    return value, replace(step, says=says[0].upper() + says[1:])


def _compared(problem: Problem, values: list[arb]) -> bool | None:
    body, names = problem.body, [f"v{i}" for i in range(len(values))]
    if "vary" in body:
        relation = "<" if body["trend"] == "increasing" else ">"
        claim = conj(*(compare(sym(a), relation, sym(b)) for a, b in pairwise(names)))
    else:
        claim = prints_as(sym(names[0]), body["printed"], body.get("tolerance"))
    return (
        True if holds_on(claim, names, values) else False if holds_on(negate(claim), names, values) else None
    )
