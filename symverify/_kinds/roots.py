"""`roots`: the number of real zeros of an expression."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._kernel.constants import Truth, Undefined, Unsettled, settle, truth
from symverify._kernel.counting import counted
from symverify._kernel.logic import defined, some
from symverify._kernel.rules import Rule, Statement
from symverify._kernel.zeros import zeros
from symverify._language.tree import TRUE, Node, compare, conj, conjuncts, disj, negate, substitute, sym
from symverify._problem import Problem, pinned
from symverify._results import Step

_SAMPLES = 4


def statement(problem: Problem) -> Statement:
    x, f = problem.body["variable"], problem.lower(problem.body["of"])
    where = conj(problem.bound_range, problem.lower(problem.body.get("in", TRUE)))
    over: tuple[str, ...] = ()
    within = TRUE
    if problem.claim.model:
        states = set(problem.flow.variables)
        used = states & (f.free | where.free | {x})
        domain = [
            part for part in conjuncts(problem.flow.domain) if part.free & states <= used and part.free & used
        ]
        where = conj(where, *(part for part in domain if x in part.free))
        over = tuple(name for name in problem.flow.variables if name in used and name != x)
        within = conj(*(part for part in domain if x not in part.free))
    # An expression without a value has no zeros, but nobody means that.
    meaningful = some([x], defined(f)) if not f.total else TRUE
    return Statement(_rules(problem, f, x, where, within, meaningful), over, within, defined=meaningful)


def _rules(problem: Problem, f: Node, x: str, where: Node, within: Node, meaningful: Node) -> Iterator[Rule]:
    count = problem.body["count"]
    names = sorted((f.free | where.free) - {x})
    for point in problem.samples(_SAMPLES, conj(within, meaningful)) if names else [{}]:
        values = {name: point[name] for name in names if name in point}
        found = (
            _isolated(substitute(f, values), x, substitute(where, values))
            if len(values) == len(names)
            else None
        )
        if found is not None and (
            not names or not count.admits(len(found)) or problem.claim.quantifier == "some"
        ):
            listed = Step(
                "zeros", f"There are {len(found)}:", disj(*(compare(sym(x), "=", zero) for zero in found))
            )
            says = (
                "Each zero is isolated exactly or in ball arithmetic, and the rest of the range holds none."
            )
            yield Rule(count.admits(len(found)), pinned(values), "root isolation", says, (listed,))
    holds = counted(count.allowed, count.at_least, [x], conj(where, compare(f, "=")))
    yield Rule(True, conj(holds, meaningful), "algebra", theorem=False)
    yield Rule(False, conj(negate(holds), meaningful), "algebra", theorem=False)


def _isolated(f: Node, x: str, where: Node) -> list[Node] | None:
    ends: dict[str, Node | None] = {"<": None, ">": None}
    try:
        for part in conjuncts(where):
            if part.op in ("<", "<=", ">", ">=") and sym(x) in part.args:
                bound = part.args[part.args[0] is sym(x)]
                if not bound.free:
                    ends[part.op[0] if part.args[0] is sym(x) else {"<": ">", ">": "<"}[part.op[0]]] = settle(
                        bound
                    )
        found = zeros(f, x, ends[">"], ends["<"])
    except (Undefined, Unsettled):
        return None
    inside = [truth(substitute(where, {x: zero})) for zero in found]
    return (
        None
        if Truth.UNKNOWN in inside
        else [z for z, t in zip(found, inside, strict=True) if t is Truth.TRUE]
    )
