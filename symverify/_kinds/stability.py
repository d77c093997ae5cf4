"""`stability`: an equilibrium is of a given type."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from symverify._dynamics.local.centre_manifold import saddle_node_rules
from symverify._dynamics.local.centres import centre_rules
from symverify._dynamics.local.local_stability import equilibrium_case, stability_rules, type_rules
from symverify._dynamics.local.sign_stability import sign_rules
from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._language.tree import TRUE, Node, compare, conj, disj, negate
from symverify._problem import Problem
from symverify._theorems.propositions import GloballyStable
from symverify._theorems.spectrum import Spectrum

_BY_EIGENVALUES = ("hyperbolic", "non-hyperbolic", "saddle") + tuple(
    f"{side} {shape}" for side in ("stable", "unstable") for shape in ("node", "focus")
)


def statement(problem: Problem) -> Statement:
    place, flow, kind = problem.place, problem.flow, problem.body["type"]
    rests = TRUE if place.selects else problem.is_equilibrium(place.point)
    exists = TRUE if place.selects else flow.decides(flow.domain, place.point)
    parts = [
        (f"{x}'", compare(flow.at(f, place.point), "="))
        for x, f in zip(flow.variables, flow.field, strict=True)
    ]
    parts.append(("the domain", flow.at(flow.domain, place.point)))
    if kind == "globally stable":
        point, aliases = problem.named_point
        meaning = GloballyStable(flow, problem.region(), point)
        return Statement(
            (),
            place.over,
            place.within,
            place.selects,
            exists,
            tuple(parts),
            meaning=meaning,
            aliases=aliases,
        )
    if kind in _BY_EIGENVALUES:
        matrix = flow.jacobian_at(place.point)
        linear = defined(*(entry for row in matrix for entry in row))
        typed = disj(conj(Spectrum(matrix).of_type(kind), linear), negate(linear))
        says = f"The characteristic polynomial shows whether the point is of the type '{kind}'."
        rules: Iterator[Rule] = iter([Rule(True, conj(rests, typed), "eigenvalues", says, exact=True)])
        exists = conj(exists, disj(negate(rests), linear))
        parts.append(("the eigenvalues", typed))
    else:
        rules = _rules(problem, rests)
    return Statement(rules, place.over, place.within, place.selects, exists, tuple(parts))


def _rules(problem: Problem, rests: Node) -> Iterator[Rule]:
    if rests is not TRUE:
        yield Rule(False, negate(rests), "not an equilibrium", "The point is no equilibrium in the domain.")
    for rule in _at_equilibrium(problem):
        yield replace(rule, when=conj(rests, rule.when))


def _at_equilibrium(problem: Problem) -> Iterator[Rule]:
    kind, place = problem.body["type"], problem.place
    if kind == "centre":
        # A point that attracts, or from which orbits escape, is no centre.
        others = (replace(rule, holds=False) for rule in stability_rules(problem, place.point, place.within))
        return chain(centre_rules(problem, place.point, place.within), others)
    case = equilibrium_case(problem, place.point, place.within)
    if kind == "saddle-node":
        return saddle_node_rules(case, place.point)
    by_signs = (replace(rule, holds=kind == "stable") for rule in sign_rules(problem, place.point))
    return chain(by_signs, type_rules(case, place.point, stable=kind == "stable"))
