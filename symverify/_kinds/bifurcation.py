"""`bifurcation`: at some value of the one or two parameters in `vary`, there is a bifurcation of a type."""

from __future__ import annotations

from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._kinds.value import prints_as
from symverify._language.tree import conj, substitute, sym
from symverify._problem import PosedProblem
from symverify._results import say
from symverify._theorems.propositions import BifurcatesAt, BifurcatesSomewhere, Bifurcation

_UNDECIDED = "the conditions at the critical value could be neither proved nor refuted"


def statement(problem: PosedProblem) -> Statement:
    body = problem.body
    return bifurcates(problem, body["type"], body.get("direction") or body.get("criticality", ""))


def bifurcates(problem: PosedProblem, kind: str, variety: str) -> Statement:
    """At some admitted value of `vary`, `at` selects, and all that it selects bifurcates."""
    claim, flow, place = problem.claim, problem.flow, problem.place
    varied, critical = claim.each("vary"), problem.point(claim.each("critical"))
    for vary in varied:
        if vary in problem.fixed:
            raise Inapplicable(say("`with` fixes {}, which has to vary", vary))
        if any(vary in value.free for value in critical) or flow.moves(*critical):
            raise Inapplicable(say("`critical` has to be free of {} and of the state", vary))
    event, admitted = (
        Bifurcation(flow, place.point, varied[0], kind, variety, *varied[1:]),
        problem.bound_range,
    )
    selection = conj(flow.domain, problem.lower(claim.by_key["at"])) if place.selects else None
    if not critical:
        choices = conj(admitted, *map(prints_as, map(sym, varied), claim.each("near")))
        return Statement(meaning=BifurcatesSomewhere(flow, event, choices, selection), undecided=_UNDECIDED)
    values = dict(zip(varied, critical, strict=True))
    return Statement(
        meaning=BifurcatesAt(flow, event, conj(admitted, pinned(values)), selection, critical),
        over=place.over,
        within=substitute(place.within, values),
        selects=place.selects,
        chosen=varied,
        choices=conj(substitute(admitted, values), defined(*critical)),
        undecided=_UNDECIDED,
    )
