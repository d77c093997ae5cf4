"""Runs a strategy in other coordinates, or another time, in which the model looks as the theorems expect."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from functools import partial
from typing import Any, TypeVar

from symverify._context import Context
from symverify._guesses.coordinates import common_pace, natural_coordinates, orthant_coordinates
from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic import relax
from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.verdicts.facts import Fact, Proposition
from symverify._language.tree import (
    ONE,
    RELATIONS,
    TRUE,
    ZERO,
    Node,
    call,
    conj,
    conjuncts,
    mul,
    negate,
    rebuild,
    rewrite,
    substitute,
    sym,
    walk,
)
from symverify._strategies.cases import Strategy, first
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._theorems.changes import Coordinates, at_pace, change_of_coordinates, change_of_time, image_of
from symverify._theorems.faces import Face, Trap
from symverify._theorems.propositions import Bounded, Cycles, GloballyStable, Invariant

G = TypeVar("G", bound=Proposition)


def in_any_coordinates(context: Context, goal: G, strategy: Strategy[G]) -> Iterator[Fact | None]:
    """A model's own domain says best what its natural coordinates are; the claim's come next, then
    guesses.
    """
    walls = None if isinstance(goal, Invariant) else orthant_coordinates(context)
    if walls and (walls.image is TRUE or isinstance(goal, Cycles | GloballyStable)):
        yield from _changed(context, goal, walls, strategy)
    yield from strategy(context, goal)
    if isinstance(goal, Cycles | Bounded | GloballyStable) and (pace := common_pace(context, goal.region)):
        faster = replace(goal, flow=at_pace(goal.flow, pace))
        for fact in filter(None, in_any_coordinates(context.on(faster.flow), faster, strategy)):
            flows = () if isinstance(goal, Cycles) else (goal.flow, faster.flow)
            yield change_of_time(
                context, goal, pace, fact, [trap_of(context.on(flow), goal.region) for flow in flows]
            )
    points = [point for key in ("point", "end") if (point := getattr(goal, key, None))]
    for change in dict.fromkeys(natural_coordinates(context, getattr(goal, "region", TRUE), points)):
        if change != walls:
            yield from _changed(context, goal, change, strategy)


def _changed(context: Context, goal: G, change: Coordinates, strategy: Strategy[G]) -> Iterator[Fact | None]:
    case, changed = in_coordinates(context, goal, change)
    for fact in filter(None, strategy(case, changed)):
        yield change_of_coordinates(context, goal, change, changed, fact, invariance(case))


def in_coordinates(context: Context, goal: G, change: Coordinates) -> tuple[Context, G]:
    """The context and the goal, written as simply as may be in the new coordinates."""
    flow = context.flow

    def rewritten(node: Node) -> Node:
        return tidy(rewrite(flow.at(node, change.old), _without_logarithms))

    def face(old: Face) -> Face:
        g = rewritten(old.g)
        multiples = (x for x in flow.state if (ratio := tidy(g / x)).op == "num" and ratio.value > 0)
        return Face(first(multiples) or g, old.relation)

    rates = tuple(rewritten(flow.lie(x)) for x in change.new)

    def condition(old: Node) -> Node:
        if old is negate(untrue(flow.defined)):  # the domain of a model that states none
            return negate(untrue(defined(*rates)))
        return (
            face(Face.of(old)).formula
            if old.op in RELATIONS and flow.moves(old)
            else flow.at(old, change.old)
        )

    def region(formula: Node) -> Node:
        return conj(change.image, *map(condition, conjuncts(formula)))

    point = partial(image_of, flow, change)
    new = Flow(flow.variables, rates, region(flow.domain))
    parts: dict[str, Callable[[Any], Any]] = {
        "flow": lambda _: new,
        "region": region,
        "target": region,
        "point": point,
        "start": point,
        "end": lambda end: end and point(end),
        "trap": lambda trap: Trap(tuple(map(face, trap.faces))),
        "values": lambda values: tuple(zip(flow.variables, point([p for _, p in values]), strict=True)),
    }
    changed = replace(
        goal, **{f.name: parts[f.name](getattr(goal, f.name)) for f in fields(goal) if f.name in parts}
    )
    chart = tuple(flow.at(x, change.old) for x in context.chart or context.problem.flow.state)
    return replace(context, flow=new, chart=chart), changed


def _without_logarithms(node: Node, args: tuple[Node, ...]) -> Node:
    """exp(k*log(x) + c) as x^k*exp(c)."""
    if node.op != "exp":
        return rebuild(node, args)
    rest, powers = args[0], []
    for logarithm in [part for part in walk(rest) if part.op == "log" and part.args[0].op == "sym"]:
        linear = relax.replace(rest, {logarithm: sym("#log")})
        if degree(linear, ["#log"]) == 1:
            rest = tidy(substitute(linear, {"#log": ZERO}))
            powers.append(logarithm.args[0] ** tidy(formal(linear, "#log")))
    return mul(*powers, ONE if rest is ZERO else call("exp", rest))
