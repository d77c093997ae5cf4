"""`dulac`: the divergence of a function times the field keeps one sign and vanishes on no open set."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from symverify._dynamics.context import Context, by_cases, theorem
from symverify._dynamics.regions.divergence import keeps_one_sign, nowhere_flat, somewhere_flat
from symverify._dynamics.terms import tidy
from symverify._kernel.calculus.derivatives import smooth
from symverify._kernel.logic.formulas import defined, none, some
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._language.tree import Node, compare, conj, disj
from symverify._problem import Problem
from symverify._results import Step

_UNDECIDED = "the sign of the divergence, or the size of the set where it vanishes, could not be settled"


def statement(problem: Problem) -> Statement:
    flow, region = problem.flow, problem.region()
    factor = problem.lower(problem.body["function"])
    divergence = flow.divergence(factor)
    analytic = conj(flow.smooth, smooth(factor, flow.variables))
    regular = Context(problem, flow).holds(analytic, region)
    exists = conj() if regular else defined(divergence)
    value = tidy(divergence, smooth_in=flow.variables if regular else ())
    rules = _rules(problem, value, exists, analytic)
    return Statement(rules, flow.variables, region, defined=exists, undecided=_UNDECIDED)


def _rules(problem: Problem, value: Node, exists: Node, analytic: Node) -> Iterator[Rule]:
    context, variables = Context(problem, problem.flow), problem.flow.variables
    where = conj(problem.region(), exists)
    positive, negative = (conj(where, compare(value, side)) for side in (">", "<"))
    flat = somewhere_flat(context, value, problem.region(), analytic)
    changes = Rule(
        False, conj(positive, some(variables, negative)), "change of sign", "The divergence takes both signs."
    )
    vanishes = Rule(False, flat, "zero divergence", "The divergence vanishes on an open set.")
    yield from (rule for rule in (changes, vanishes) if context.possible(rule.when))
    thin = nowhere_flat(context, value, where)

    def show(given: Node) -> Step | None:
        case = context.assuming(given)
        sign = keeps_one_sign(case, value, where)
        small = sign and case.prove(thin, says="It vanishes on no open set:")
        return small and sign and theorem("sign of the divergence", "", sign, small)

    for rule in by_cases(problem, True, show, flat):
        yield replace(rule, when=conj(rule.when, exists))
    yield changes
    yield vanishes
    one_sign = disj(none(variables, positive), none(variables, negative))
    yield Rule(True, conj(exists, thin, one_sign), "sign of the divergence", theorem=False)
