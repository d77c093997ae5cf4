"""Kinds that evaluation settles: formula, jacobian, value, reproduction, equilibria and roots."""

from __future__ import annotations

from fractions import Fraction
from functools import reduce

from symverify._crosscheck import calculus, linear
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.elementary import larger, sqrt
from symverify._crosscheck.equilibria import equilibria, located, zeros_in
from symverify._crosscheck.observations import Observation, all_of, apparent, attempt, certain, counted
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import Real, compare, real, same_point
from symverify._document.claims import Printed
from symverify._language.tree import TRUE, Node, conj, conjuncts


def formula(trial: Trial, place: Valuation) -> Observation:
    return certain(trial.value(trial.problem.body["holds"], place))


def jacobian(trial: Trial, place: Valuation) -> Observation:
    def entry(actual: Real, claimed: Node) -> Observation:
        return certain(not compare(actual, trial.value(claimed, place)))

    rows = zip(trial.problem.evaluator.model_jacobian(place), trial.problem.body["matrix"], strict=True)
    return all_of(attempt(entry, *pair) for row in rows for pair in zip(*row, strict=True))


def prints_as(x: Real, printed: Printed, tolerance: Fraction | None = None) -> bool:
    """Rounded, either way at a tie, or truncated toward zero."""
    shown = real(printed.value)
    if compare(abs(x - shown), real(printed.unit / 2 if tolerance is None else tolerance)) <= 0:
        return True
    beyond = x - shown if printed.value > 0 else shown - x if printed.value else abs(x)
    return tolerance is None and compare(beyond, real(printed.unit)) < 0 <= beyond.sign()


def value(trial: Trial, place: Valuation) -> Observation:
    body = trial.problem.body
    return certain(prints_as(trial.value(body["of"], place), body["printed"], body.get("tolerance")))


def reproduction(trial: Trial, place: Valuation) -> Observation:
    body, evaluator = trial.problem.body, trial.problem.evaluator
    if not trial.rests(place):
        return apparent(False)
    new = calculus.jacobian(evaluator.vector(body["new_infections"]), place, body["infected"])
    whole, rows = evaluator.jacobian(place), [evaluator.variables.index(name) for name in body["infected"]]
    transitions = [[new[i][j] - whole[r][c] for j, c in enumerate(rows)] for i, r in enumerate(rows)]
    # V^-1 F has the eigenvalues of F V^-1.
    spectrum = linear.eigenvalues(linear.solved(transitions, new))
    radius = reduce(larger, [sqrt(re * re + im * im) if im.clear else abs(re) for re, im in spectrum])
    if compare(radius, trial.value(body["is"], place)):
        return certain(False)
    free_of_disease = not any(place[name].sign() for name in body["infected"])
    return certain(True).softened(unless=free_of_disease and trial.holds(trial.problem.domain, place))


def equilibrium_in(trial: Trial, place: Valuation, region: Node) -> Observation:
    if not trial.holds(trial.problem.evaluator.defined, place):
        return apparent(False)  # or else the claim is not defined there
    return certain(trial.holds(region, place) and trial.rests(place))


def equilibria_listed(trial: Trial) -> Observation:
    body, region = trial.problem.body, trial.problem.region()
    listed: list[Valuation] = []

    def point(nodes: tuple[Node, ...]) -> Observation:
        listed.append(trial.point(nodes))
        return located(trial, listed[-1], equilibrium_in(trial, listed[-1], region))

    def others() -> Observation:
        found, complete = equilibria(trial, region, listed)
        parts = [counted(body["count"], len(found), complete)] if "count" in body else []
        if body.get("complete") and len(listed) == len(body["points"]):
            for place in found:
                known = any(same_point(trial.state(place), trial.state(other)) for other in listed)
                parts.append(located(trial, place, certain(known)))
            parts.append(certain(True).softened(unless=complete))
        return all_of(parts)

    points = all_of([attempt(point, nodes) for nodes in body.get("points", ())])
    if points == certain(False) or not (body.get("complete") or "count" in body):
        return points
    return all_of([points, attempt(others)])


def roots(trial: Trial) -> Observation:
    problem = trial.problem
    domain = conj(problem.on_state, problem.evaluator.defined if problem.domain is TRUE else TRUE)
    states = {part: problem.evaluator.needs(part) & set(problem.variables) for part in conjuncts(domain)}
    alone = [part for part, names in states.items() if names == {problem.bound}]
    region = conj(problem.on_bound, problem.body.get("in", TRUE), *alone)
    found, complete = zeros_in(trial, problem.body["of"], problem.bound, region)
    tied = any(names > {problem.bound} for names in states.values())
    return counted(problem.body["count"], len(found), complete).softened(unless=not tied)
