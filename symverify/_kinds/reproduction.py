"""`reproduction`: the basic reproduction number, as the spectral radius of the next-generation matrix."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.next_generation import explicit_radius, next_generation, radius_rules
from symverify._kernel.calculus.derivatives import derivative_at
from symverify._kernel.logic.formulas import defined
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._kinds.pointwise import evaluated
from symverify._language.tree import TRUE, compare, conj, disj, negate
from symverify._problem import Problem


def statement(problem: Problem) -> Statement:
    flow, place, body = problem.flow, problem.place, problem.body
    at, rates = (dict(zip(flow.variables, values, strict=True)) for values in (place.point, flow.field))
    infected, gains = body["infected"], [problem.lower(term) for term in body["new_infections"]]
    new = [[derivative_at(gain, x, at) for x in infected] for gain in gains]
    transitions = [
        [entry - derivative_at(rates[y], x, at) for x, entry in zip(infected, row, strict=True)]
        for y, row in zip(infected, new, strict=True)
    ]
    claimed, rests = (
        evaluated(problem, body["is"]),
        TRUE if place.selects else problem.is_equilibrium(place.point),
    )
    regular = conj(
        defined(claimed, *(v for row in transitions for v in row)), compare(determinant(transitions), "!=")
    )
    matrix = next_generation(new, transitions)

    def rules() -> Iterator[Rule]:
        case = Case(problem, place.within)
        says = "The point is no equilibrium in the domain."
        yield from case.where(negate(rests)).rule(False, "not an equilibrium", says)
        yield from radius_rules(case.where(rests, regular), matrix, claimed)

    parts = [(f"{x}'", compare(flow.at(f, place.point), "=")) for x, f in rates.items()]
    if (radius := explicit_radius(matrix)) is not None:
        parts.append(("the spectral radius", compare(radius, "=", claimed)))
    exists = disj(negate(rests), conj(rests, regular))
    return Statement(rules(), place.over, place.within, place.selects, exists, tuple(parts))
