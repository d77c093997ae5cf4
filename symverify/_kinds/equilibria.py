"""`equilibria`: a list of equilibria, that it is complete, or how many there are."""

from __future__ import annotations

from symverify._kernel.logic.counting import counted
from symverify._kernel.logic.formulas import none, same
from symverify._kernel.verdicts.rules import Statement
from symverify._language.text import to_text
from symverify._language.tree import compare, conj, negate
from symverify._problem import PosedProblem
from symverify._results import say
from symverify._theorems.propositions import EquilibriumCount


def statement(problem: PosedProblem) -> Statement:
    flow, region, body = problem.flow, problem.region(), problem.body
    if "count" in body and "points" not in body and not body.get("complete"):
        return Statement(EquilibriumCount(flow, region, body["count"]))
    points = [problem.point(point) for point in body.get("points", ())]
    there = conj(region, flow.rests)
    holds = [flow.holds_at(there, point) for point in points]
    if body.get("complete"):
        holds.append(
            none(flow.variables, conj(there, *(negate(same(flow.state, point)) for point in points)))
        )
    if count := body.get("count"):
        holds.append(counted(count.allowed, count.at_least, flow.variables, there))
    parts = []
    for written, point in zip(body.get("points", ()), points, strict=True):
        name = f"({', '.join(map(to_text, written))})"
        for x, f in zip(flow.variables, flow.displacement.field, strict=True):
            label = (
                say("{}' at {}", x, name)
                if flow.displacement is flow
                else say("the step of {} at {}", x, name)
            )
            parts.append((label, compare(flow.at(f, point), "=")))
        parts.append((say("the region at {}", name), flow.at(region, point)))
    exists = conj(*(flow.decides(region, point) for point in points))
    return Statement(conj(*holds), defined=exists, parts=tuple(parts))
