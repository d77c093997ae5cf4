"""Uniform persistence: by the equilibria on the boundary, and by solutions that start very near to it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.degenerate import small_step
from symverify._crosscheck.effort import NO_VALUE
from symverify._crosscheck.equilibria import equilibria, located
from symverify._crosscheck.evaluate import rough_values
from symverify._crosscheck.flow import orbit
from symverify._crosscheck.kinds.iterates import iterates
from symverify._crosscheck.kinds.maps import NumericMultipliers
from symverify._crosscheck.kinds.stability import Eigenvalues, neighbours
from symverify._crosscheck.observations import UNSURE, Observation, apparent, certain, every_sampled
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import real
from symverify._language.tree import Node, compare, conj, conjuncts, sym

_STEPS, _RARE = 700, 1e-7


def _loses_one(trial: Trial, region: Node, functions: tuple[Node, ...]) -> Valuation | None:
    """An equilibrium at which a function is not positive, and to which a solution from the region tends."""
    closure = conj(*(Node({"<": "<=", ">": ">="}.get(c.op, c.op), c.args) for c in conjuncts(region)))
    spectrum = NumericMultipliers if trial.problem.evaluator.discrete else Eigenvalues
    for place in equilibria(trial, closure)[0]:
        with suppress(*NO_VALUE):
            if any(trial.value(h, place).sign() <= 0 for h in functions):
                near = (p for p in neighbours(trial, place, small_step(), 8) if trial.holds(region, p))
                if trial.holds(region, place) or (spectrum(trial, place).signs == {-1} and any(near)):
                    return place
    return None


def _starts(trial: Trial, region: Node) -> Iterator[Valuation]:
    """An ordinary state, and the same with each variable in turn made rare."""
    for place in trial.states(conj(region, trial.problem.evaluator.defined), 1):
        yield place
        state = trial.state(place)
        for k in range(len(state)):
            other = trial.at([x * real(_RARE) if i == k else x for i, x in enumerate(state)])
            yield from [other] if trial.holds(region, other) else []


def persistence(trial: Trial) -> Observation:
    problem, evaluator = trial.problem, trial.problem.evaluator
    functions = problem.body.get("of") or tuple(map(sym, problem.variables))
    region = conj(problem.region(), *(() if "in" in problem.body else (compare(h, ">") for h in functions)))
    if place := _loses_one(trial, region, functions):
        return located(trial, place, certain(False))
    measure = evaluator.rough_vector(functions, problem.variables, rough_values(trial.place))

    def recovers(start: Valuation) -> Observation:
        if evaluator.discrete:
            states = iterates(trial, trial.floats(start), _STEPS).states
        else:
            states = [
                moment.state for moment in orbit(trial.rough_field(), trial.floats(start), _STEPS, 1e-5)
            ]
        if len(states) < 8:
            return UNSURE
        lows, quarter = [min(measure(state)) for state in states], len(states) // 4
        if evaluator.discrete and min(lows) == 0 < min(lows[:2]):  # a rare species may be lost to rounding
            return UNSURE
        late, earlier = min(lows[-quarter:]), min(lows[-3 * quarter : -quarter])
        if late > 100 * _RARE and late > 0.98 * earlier:
            return apparent(True)
        sinks = late < _RARE / 1000 and late <= earlier or late < 10 * _RARE and late < 1.02 * earlier
        return located(trial, start, apparent(False)) if sinks else UNSURE

    findings = list(map(recovers, _starts(trial, region)))
    verdict = every_sampled(findings)
    return UNSURE if trial.unproved and UNSURE in findings and verdict == apparent(True) else verdict
