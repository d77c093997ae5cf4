"""`roots`: the number of real zeros of an expression."""

from __future__ import annotations

from symverify._kernel.logic.formulas import defined, own_condition, some, subterms
from symverify._kernel.verdicts.rules import Statement
from symverify._language.tree import TRUE, Node, add, conj, conjuncts, sym
from symverify._problem import PosedProblem, connected
from symverify._theorems.propositions import NO_MODEL, ZeroCount


def statement(problem: PosedProblem) -> Statement:
    x, f = problem.body["variable"], problem.lower(problem.body["of"])
    where = conj(problem.bound_range, problem.lower(problem.body.get("in", TRUE)))
    over: tuple[str, ...] = ()
    within = TRUE
    if problem.claim.model:
        used = frozenset(problem.flow.variables) & (f.free | where.free) | {x}
        domain = _projected(problem, used)
        where = conj(where, *(part for part in domain if x in part.free))
        over = tuple(name for name in problem.flow.variables if name in used and name != x)
        within = conj(*(part for part in domain if x not in part.free))
    # An expression without any value has no zeros, but nobody means that.
    meaningful = some([x], defined(f))
    meaning = ZeroCount(NO_MODEL, f, x, where, problem.body["count"], meaningful)
    return Statement(meaning, over, within, defined=meaningful)


def _projected(problem: PosedProblem, used: frozenset[str]) -> list[Node]:
    """What the domain says of these names, if the other state variables may have any values in it."""
    flow, model = problem.flow, problem.claim.model
    others, parts = frozenset(flow.variables) - used, list(conjuncts(flow.domain))
    if model and model.domain is TRUE and not flow.defined.free.isdisjoint(others):
        parts = list(conjuncts(conj(problem.state_assumptions, *map(own_condition, subterms(*flow.field)))))
    own = [part for part in parts if part.free & used and part.free.isdisjoint(others)]
    rest = [part for part in parts if part.free & others]
    tied = connected(used, [add(*map(sym, sorted(part.free & (others | used)))) for part in rest]) & others
    shadow = some(sorted(tied), conj(*(part for part in rest if part.free & tied)))
    return own if not tied or problem.knows(shadow, conj(*own)) else [*own, shadow]
