"""`bifurcation`: at some value of `vary` there is a fold, transcritical or pitchfork bifurcation."""

from __future__ import annotations

from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._kinds.value import prints_as
from symverify._language.tree import TRUE, compare, conj, substitute, sym
from symverify._problem import PosedProblem
from symverify._results import say
from symverify._theorems.propositions import BifurcatesAt, BifurcatesSomewhere, Bifurcation

_UNDECIDED = "the conditions at the critical value could be neither proved nor refuted"


def statement(problem: PosedProblem) -> Statement:
    return bifurcates(problem, problem.body["type"], problem.body.get("direction", ""))


def bifurcates(problem: PosedProblem, kind: str, variety: str) -> Statement:
    """At some admitted value of `vary`, `at` selects, and all that it selects bifurcates."""
    body, flow, place, vary = problem.body, problem.flow, problem.place, problem.body["vary"]
    if vary in problem.fixed:
        raise Inapplicable(say("`with` fixes {}, which has to vary", vary))
    event, admitted = Bifurcation(flow, place.point, vary, kind, variety), problem.bound_range
    selection = conj(flow.domain, problem.lower(problem.claim.by_key["at"])) if place.selects else None
    if "critical" not in body:
        choices = conj(admitted, prints_as(sym(vary), body["near"]) if "near" in body else TRUE)
        return Statement(meaning=BifurcatesSomewhere(flow, event, choices, selection), undecided=_UNDECIDED)
    critical = problem.lower(body["critical"])
    if vary in critical.free or flow.moves(critical):
        raise Inapplicable(say("`critical` has to be free of {} and of the state", vary))
    return Statement(
        meaning=BifurcatesAt(
            flow, event, conj(admitted, compare(sym(vary), "=", critical)), selection, critical
        ),
        over=place.over,
        within=substitute(place.within, {vary: critical}),
        selects=place.selects,
        chosen=(vary,),
        choices=conj(substitute(admitted, {vary: critical}), defined(critical)),
        undecided=_UNDECIDED,
    )
