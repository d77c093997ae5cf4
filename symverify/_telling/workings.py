"""The calculations that a paper would show, where the engine only rules out the opposite."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.logic.formulas import unguarded
from symverify._kinds.pointwise import evaluated
from symverify._language.tree import (
    ONE,
    RELATIONS,
    ZERO,
    Node,
    compare,
    conj,
    conjuncts,
    size,
    substitute,
    sym,
)
from symverify._problem import PosedProblem
from symverify._results import Step, say
from symverify._telling.lines import equations, line, listed, small
from symverify._telling.notation import balanced, chain, decimal, prime
from symverify._telling.scene import Scene
from symverify._telling.unspecified import spelt
from symverify._theorems.algebra.transforms import paired_rates
from symverify._theorems.propositions import Transform

_MOST_RELATIONS = 5
_LARGEST_WORKED = 900


def workings(scene: Scene, problem: PosedProblem[Any], meaning: object) -> Iterator[Step]:
    """For a claim that is proved without a theorem."""
    kind, body = problem.claim.kind, problem.body
    if isinstance(meaning, Transform):
        yield from transform(scene, meaning)
    elif kind == "formula":
        yield from _formula(scene, problem)
    elif kind == "value":
        yield from _value(scene, unguarded(evaluated(problem, body["of"])))
    elif kind == "jacobian":
        yield line("Differentiate the right-hand sides. Multiplied out, each entry equals the one claimed.")
    elif kind == "equilibria":
        if body.get("points"):
            yield line(
                "Substituted, each listed point solves the equilibrium equations, and lies in the region."
            )
        if body.get("complete") or "count" in body:
            yield line("Factor the equations, and set one factor of each to zero: that gives all solutions.")
    else:
        yield line("The conditions of the definition are checked one by one.")


def transform(scene: Scene, goal: Transform) -> Iterator[Step]:
    rates = [compare(prime(sym(x)), "=", scene.neat(new)) for x, new, _ in paired_rates(goal)]
    if not small(*rates):
        yield line("By the chain rule, the two systems agree up to the time factor.")
    else:
        yield line(say("By the chain rule, the new system gives {}.", listed(rates)))
        if goal.time is ONE:
            yield line("Multiplied out, these are the original right-hand sides.")
        elif goal.time is not None:
            yield line(
                "These are the original right-hand sides times the positive factor", scene.neat(goal.time)
            )
    yield line("The change is smooth and one-to-one, and maps into the original domain.")


def _solving(scene: Scene, values: list[Node], always: bool = False) -> tuple[dict[str, Node], list[Step]]:
    """The way of solving the assumed equations that leaves least to read in the values, and its lines."""
    names = sorted(frozenset().union(*(zero.free for zero in scene.zeros)) - set(scene.states))
    states = list(reversed(scene.states))
    ways = [scene.solved(order) for order in ([], states, states + names, names + states)[always:]]
    found, remaining = min(ways, key=lambda way: sum(size(tidy(substitute(v, way[0]))) for v in values))
    used = frozenset().union(*(value.free for value in values))
    news = {
        x: v for x, v in found.items() if x in used and compare(sym(x), "=", v) not in conjuncts(scene.known)
    }
    steps = [line(say("The assumed equations give {}.", equations(scene, news)))] if news else []
    left = frozenset().union(*(tidy(substitute(value, found)).free for value in values))
    if remaining := [zero for zero in remaining if zero.free & left and small(zero)]:
        rest = listed(balanced(compare(scene.neat(zero), "="), scene.states) for zero in remaining)
        steps.append(line(say("By assumption, {}.", rest)))
    return found, steps


def _value(scene: Scene, value: Node) -> Iterator[Step]:
    found, steps = _solving(scene, [value], always=True)
    yield from steps
    exact = scene.neat(value := tidy(substitute(value, found)))
    if value.free or (digits := decimal(value)) is None:
        yield line("The digits are confirmed by rigorous bounds.")
    elif not small(exact) or "root" in exact.ops:
        yield line(say("Evaluated with rigorous bounds, the value is about {}.", digits))
    elif exact.op == "num" and exact.value == digits.value:
        yield line("The exact value is", digits)
    else:
        yield line(say("The exact value is {}, which is about {}.", exact, digits))


def _relations(formula: Node) -> list[Node]:
    if formula.op in RELATIONS:
        return [formula]
    return list(dict.fromkeys(r for part in formula.args if part.is_formula for r in _relations(part)))


def _formula(scene: Scene, problem: PosedProblem[Any]) -> Iterator[Step]:
    holds = spelt(problem, problem.body["holds"])
    while holds.op == "implies":
        scene = scene.given(evaluated(problem, holds.args[0]))
        yield line(say("Suppose that {}.", holds.args[0]))
        holds = holds.args[1]
    relations = {written: unguarded(evaluated(problem, written)) for written in _relations(holds)}
    if any(not part.ops.isdisjoint(("limit", "integral")) for part in relations.values()):
        yield line("The limits and integrals are worked out, or bounded, by the rules of calculus.")
    relations = {w: r for w, r in relations.items() if r.op in RELATIONS and "limit" not in r.ops}
    if not relations:
        return
    if len(relations) > 1 and all(
        w in conjuncts(holds) and tidy(r.args[0] - r.args[1]) is ZERO for w, r in relations.items()
    ):
        yield line("Multiplied out, the two sides of each relation are the same.")
        return
    if len(relations) > _MOST_RELATIONS or sum(map(size, relations.values())) > _LARGEST_WORKED:
        yield line("Bring each relation to one side, multiply out and factor.")
        return
    found, steps = _solving(scene, [tidy(r.args[0] - r.args[1]) for r in relations.values()])
    yield from steps
    for written, relation in relations.items():
        yield from _relation(scene, written, relation, found, written in conjuncts(holds))
    if not relations.keys() <= set(conjuncts(holds)):
        yield line("The claim follows by comparing signs.")


def _relation(
    scene: Scene, written: Node, relation: Node, values: Mapping[str, Node], asserted: bool
) -> Iterator[Step]:
    left, right = (substitute(side, values) for side in relation.args)
    difference = written.args[0] - written.args[1] if written.args[1] is not ZERO else written.args[0]
    gap = scene.factored(left - right, absorb=False)
    if gap is ZERO:
        both = min(scene.neat(left), scene.neat(right), key=size)
        if not small(both) or not both.free or both is scene.neat(written.args[1]):
            yield line("Multiplying out confirms", written)
        else:
            yield line("Multiplied out,", chain(written.args[0], "=", both, "=", written.args[1]))
    elif asserted and relation.op == "=" and simplified(left - right, positive=True) is ZERO:
        yield line("The laws of the elementary functions confirm", written)
    elif asserted and (gap in (scene.neat(difference), difference) or "integral" in gap.ops):
        yield line("The assumptions give", written)
    elif not small(gap):
        yield line(say("For {}, bring everything to one side and factor.", written))
    elif asserted:
        yield line("Factored,", conj(chain(difference, "=", gap), compare(gap, relation.op)))
    elif (
        size(difference) > 3 and scene.factored(difference, absorb=False) is not gap or "prime" in written.ops
    ):
        yield line("Factored,", compare(difference, "=", gap))
