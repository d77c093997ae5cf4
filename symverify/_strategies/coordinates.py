"""Runs a strategy in other coordinates, or another time, in which the model looks as the theorems expect."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar, cast

from symverify._context import Context
from symverify._guesses.coordinates import common_pace, domain_coordinates, natural_coordinates
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Proposition
from symverify._language.tree import RELATIONS, TRUE, Node, conj, conjuncts
from symverify._strategies.cases import Strategy, first
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._theorems.changes import Coordinates, at_pace, change_of_coordinates, change_of_time
from symverify._theorems.faces import Face, Trap
from symverify._theorems.propositions import Absorbing, Bounded, Cycles, GloballyStable, Invariant, State

G = TypeVar("G", bound=Proposition)


def in_any_coordinates(context: Context, goal: G, strategy: Strategy[G]) -> Iterator[Fact | None]:
    """A model's own domain says best what its natural coordinates are; the claim's come next, then
    guesses.
    """
    walls = None if isinstance(goal, Invariant) else domain_coordinates(context)
    yield from _changed(context, goal, walls, strategy) if walls else ()
    yield from strategy(context, goal)
    if isinstance(goal, Cycles | Bounded | GloballyStable) and (pace := common_pace(context, goal.region)):
        faster = replace(goal, flow=at_pace(goal.flow, pace))
        for fact in filter(None, in_any_coordinates(context.on(faster.flow), faster, strategy)):
            flows = () if isinstance(goal, Cycles) else (goal.flow, faster.flow)
            yield change_of_time(
                context, goal, pace, fact, [trap_of(context.on(flow), goal.region) for flow in flows]
            )
    for change in dict.fromkeys(natural_coordinates(context, cast(Any, goal).region)):
        if change != walls and (change.image is TRUE or not isinstance(goal, Bounded | Absorbing)):
            yield from _changed(context, goal, change, strategy)


def _changed(context: Context, goal: G, change: Coordinates, strategy: Strategy[G]) -> Iterator[Fact | None]:
    case, changed = in_coordinates(context, goal, change)
    for fact in filter(None, strategy(case, changed)):
        yield change_of_coordinates(context, goal, change, changed, fact, invariance(case))


def in_coordinates(context: Context, goal: G, change: Coordinates) -> tuple[Context, G]:
    """The context and the goal, written as simply as may be in the new coordinates."""
    flow = context.flow

    def rewritten(node: Node) -> Node:
        there = flow.at(node, change.old)
        return tidy(there if change.image is TRUE else simplified(there, positive=True))

    def face(old: Face) -> Face:
        g = rewritten(old.g)
        multiples = (x for x in flow.state if (ratio := tidy(g / x)).op == "num" and ratio.value > 0)
        return Face(first(multiples) or g, old.relation)

    def region(formula: Node) -> Node:
        parts = conjuncts(formula)
        plain = (
            face(Face.of(p)).formula if p.op in RELATIONS and flow.moves(p) else flow.at(p, change.old)
            for p in parts
        )
        return conj(change.image, *plain)

    def point(old: Sequence[Node]) -> State:
        return tuple(tidy(flow.at(x, old)) for x in change.new)

    new = Flow(flow.variables, tuple(rewritten(flow.lie(x)) for x in change.new), region(flow.domain))
    parts: dict[str, Callable[[Any], Any]] = {
        "flow": lambda _: new,
        "region": region,
        "target": region,
        "point": point,
        "trap": lambda trap: Trap(tuple(map(face, trap.faces))),
        "values": lambda values: tuple(zip(flow.variables, point([p for _, p in values]), strict=True)),
    }
    changed = replace(
        goal, **{f.name: parts[f.name](getattr(goal, f.name)) for f in fields(goal) if f.name in parts}
    )
    chart = tuple(flow.at(x, change.old) for x in context.chart or context.problem.flow.state)
    return replace(context, flow=new, chart=chart), changed
