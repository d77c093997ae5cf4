"""What the kinds share that assert a formula at each state, at a point, or at selected equilibria."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.facts import Proposition
from symverify._kernel.verdicts.rules import Statement
from symverify._language.tree import TRUE, Node, compare, conj, disj, negate
from symverify._problem import Place, PosedProblem
from symverify._results import say


def evaluated(problem: PosedProblem, node: Node) -> Node:
    """Lowered, and at the claim's `at` if that is a point."""
    at = problem.body.get("at")
    return problem.lower(node, at if isinstance(at, tuple) else None)


def pointwise(problem: PosedProblem, formula: Node, parts: tuple[tuple[str, Node], ...]) -> Statement:
    """`formula` is built from `evaluated` pieces."""
    at = problem.body.get("at")
    over: tuple[str, ...] = ()
    within = TRUE
    if isinstance(at, Node):
        over, within = problem.place.over, problem.place.within
    elif problem.claim.model:
        flow = problem.flow
        if at is not None:
            exists = defined(*problem.place.point)
            formula = disj(conj(formula, exists), negate(exists))
            within = flow.at(problem.state_assumptions, problem.place.point)
        if not conj(formula, within).free.isdisjoint(flow.variables) or (
            at is None and problem.state_assumptions.args
        ):
            over, within = flow.variables, conj(flow.domain, within)
    return Statement(formula, over, within, isinstance(at, Node), defined(formula), parts)


def rates_at(flow: Flow, point: Sequence[Node], label: str = "{}'") -> tuple[tuple[str, Node], ...]:
    """For `Statement.parts`: that each rate is zero at the point."""
    rates = zip(flow.variables, flow.displacement.field, strict=True)
    return tuple((say(label, x), compare(flow.at(f, point), "=")) for x, f in rates)


def at_place(
    place: Place, meaning: Proposition, exists: Node, parts: tuple[tuple[str, Node], ...] = ()
) -> Statement:
    """A claim about the point of `at`, or about each equilibrium that it selects."""
    return Statement(meaning, place.over, place.within, place.selects, exists, parts)
