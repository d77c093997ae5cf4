"""Lyapunov and Dulac functions, at sampled states."""

from __future__ import annotations

from itertools import chain, islice

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.degenerate import small_step
from symverify._crosscheck.effort import effort
from symverify._crosscheck.equilibria import located
from symverify._crosscheck.kinds.algebraic import equilibrium_in
from symverify._crosscheck.kinds.stability import neighbours
from symverify._crosscheck.observations import (
    UNSURE,
    Observation,
    Observed,
    all_of,
    attempt,
    certain,
    every_sampled,
)
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import Real, compare, real, same_point
from symverify._crosscheck.shapes import is_rational
from symverify._language.tree import Node


def lyapunov(trial: Trial, place: Valuation) -> Observation:
    body, region = trial.problem.body, trial.problem.region()
    rests = equilibrium_in(trial, place, region)
    if rests.truth is Observed.FALSE:
        return rests
    function, highest_rate = body["function"], -1 if body.get("strict", True) else 0
    least = trial.value(function, place)

    def descends(other: Valuation) -> Observation:
        if same_point(trial.state(other), trial.state(place)) or not trial.holds(region, other):
            return UNSURE
        if compare(trial.value(function, other), least) <= 0:
            return certain(False)
        if trial.problem.evaluator.discrete:
            return certain(
                compare(trial.value(function, trial.next(other)), trial.value(function, other))
                <= highest_rate
            )
        return certain(trial.value(Node("lie", (function,)), other).sign() <= highest_rate)

    near = islice(neighbours(trial, place, real(0.05), 6), 1)
    others = chain(trial.starts(region, 1 if "integral" in function.ops else 4), near)
    verdict = every_sampled(located(trial, other, attempt(descends, other)) for other in others)
    hinted = trial.hinted() if trial.pinned and isinstance(body["at"], tuple) else None
    if verdict.truth is Observed.TRUE and hinted and not trial.hinted("_1"):
        return attempt(descends, hinted) if attempt(descends, hinted).firm else verdict
    return verdict


def dulac(trial: Trial) -> Observation:
    problem, region = trial.problem, trial.problem.region()
    divergence = Node("divergence", (problem.body["function"],))
    values: list[Real] = []
    ignored = () if trial.expected is None else (Observed.UNDEFINED,)  # the verdict may be `conditional`

    def keeps_sign(place: Valuation) -> Observation:
        value = trial.value(divergence, place)
        if value.sign():
            values.append(value)
            return certain(value.sign() == values[0].sign())
        if not is_flat(place, small_step()):
            return certain(True)
        return certain(False).softened(unless=is_flat(place, real(2)))  # rounding hides x^40 close to 0

    def is_flat(place: Valuation, reach: Real) -> bool:
        with effort.unwatched():
            around = [p for p in neighbours(trial, place, reach, 8) if trial.holds(region, p)][:3]
            return len(around) == 3 and not any(trial.value(divergence, p).sign() for p in around)

    verdict = all_of(
        located(trial, place, finding)
        for place in trial.starts(region, 24 if trial.expected is False else 6)
        if (finding := attempt(keeps_sign, place)).truth not in (Observed.UNSURE, *ignored)
    )
    if verdict.truth is not Observed.TRUE:
        return verdict
    # A rational function with one value at many random points has it everywhere.
    rational = all(map(is_rational, (problem.body["function"], *problem.evaluator.field)))
    constant = len(values) > 5 and not any(compare(values[0], value) for value in values)
    return verdict.softened(unless=rational and constant and "=" not in region.ops) if values else UNSURE
