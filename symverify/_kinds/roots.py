"""`roots`: the number of real zeros of an expression."""

from __future__ import annotations

from symverify._kernel.logic.formulas import defined, some
from symverify._kernel.verdicts.rules import Statement
from symverify._language.tree import TRUE, conj, conjuncts
from symverify._problem import PosedProblem
from symverify._theorems.propositions import NO_MODEL, ZeroCount


def statement(problem: PosedProblem) -> Statement:
    x, f = problem.body["variable"], problem.lower(problem.body["of"])
    where = conj(problem.bound_range, problem.lower(problem.body.get("in", TRUE)))
    over: tuple[str, ...] = ()
    within = TRUE
    if problem.claim.model:
        states = set(problem.flow.variables)
        used = states & (f.free | where.free | {x})
        domain = [p for p in conjuncts(problem.flow.domain) if p.free & states <= used and p.free & used]
        where = conj(where, *(part for part in domain if x in part.free))
        over = tuple(name for name in problem.flow.variables if name in used and name != x)
        within = conj(*(part for part in domain if x not in part.free))
    # An expression without any value has no zeros, but nobody means that.
    meaningful = some([x], defined(f))
    meaning = ZeroCount(NO_MODEL, f, x, where, problem.body["count"], meaningful)
    return Statement(meaning, over, within, defined=meaningful)
