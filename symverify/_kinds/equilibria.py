"""`equilibria`: a list of equilibria, that it is complete, or how many there are."""

from collections.abc import Iterator
from dataclasses import replace

from symverify._kernel.logic.counting import counted
from symverify._kernel.logic.formulas import none, same
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._kinds.one_variable import reduction
from symverify._kinds.zero_counts import count_rules
from symverify._language.text import to_text
from symverify._language.tree import Node, compare, conj, negate
from symverify._problem import Problem


def _by_elimination(problem: Problem, region: Node) -> Iterator[Rule]:
    if reduced := reduction(problem, region):
        for rule in count_rules(problem, reduced.f, reduced.x, reduced.where):
            yield replace(rule, steps=(*reduced.steps, *rule.steps), theorem=True)
        return
    count, flow = problem.body["count"], problem.flow
    holds = counted(count.allowed, count.at_least, flow.variables, conj(region, flow.rests))
    yield Rule(True, holds, "algebra", exact=True, theorem=False)


def statement(problem: Problem) -> Statement:
    flow, region, body = problem.flow, problem.region(), problem.body
    if "count" in body and "points" not in body and not body.get("complete"):
        if len(flow.variables) == 1:
            return Statement(count_rules(problem, flow.field[0], flow.variables[0], region))
        return Statement(_by_elimination(problem, region))
    points = [problem.point(point) for point in body.get("points", ())]
    there = conj(region, flow.rests)
    holds = [flow.holds_at(there, point) for point in points]
    exists = conj(*(flow.decides(region, point) for point in points))
    if body.get("complete"):
        holds.append(
            none(flow.variables, conj(there, *(negate(same(flow.state, point)) for point in points)))
        )
    if count := body.get("count"):
        holds.append(counted(count.allowed, count.at_least, flow.variables, there))
    parts = []
    for written, point in zip(body.get("points", ()), points, strict=True):
        name = f"({', '.join(map(to_text, written))})"
        rates = zip(flow.variables, flow.field, strict=True)
        parts += [(f"{x}' at {name}", compare(flow.at(f, point), "=")) for x, f in rates]
        parts.append((f"the region at {name}", flow.at(region, point)))
    rule = Rule(True, conj(*holds), "algebra", exact=True, theorem=False)
    return Statement([rule], defined=exists, parts=tuple(parts))
