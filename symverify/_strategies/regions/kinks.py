"""Regions that are written with `abs`, `min` or `max`, by their smooth faces."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from symverify._context import Context
from symverify._kernel.logic import relax
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import RELATIONS, Node, compare, conj, conjuncts, disj, rebuild, walk
from symverify._strategies.cases import Strategy
from symverify._theorems.faces import plain
from symverify._theorems.propositions import Absorbing
from symverify._theorems.regions.invariance import OfASet, written_otherwise

_KINKS = ("abs", "min", "max")


def without_kinks(context: Context, goal: OfASet, strategy: Strategy[OfASet]) -> Iterator[Fact | None]:
    old = goal.target if isinstance(goal, Absorbing) else goal.region
    # A part with `untrue` is the default domain, whose kinks are those of the field.
    kinked = [part for part in conjuncts(old) if part.ops.intersection(_KINKS) and "untrue" not in part.ops]
    new = conj(*(unfolded(context, part) if part in kinked else part for part in conjuncts(old)))
    if new is not old and context.holds(new, old, main=True) and context.holds(old, new, main=True):
        simpler = replace(goal, target=new) if isinstance(goal, Absorbing) else replace(goal, region=new)
        found = strategy(context, simpler)
        yield from (fact and written_otherwise(context, goal, new, fact) for fact in found)
    # The pieces may be harder than the whole: those of sqrt(abs(x)) are each undefined on one side.
    yield from strategy(context, goal)


def unfolded(context: Context, region: Node) -> Node:
    """As `plain`, and without `abs`, `min` and `max` of the state."""
    flow = context.flow

    def visit(node: Node) -> Node:
        if node.op in ("and", "or"):
            return rebuild(node, map(visit, node.args))
        kinks = [part for part in walk(node) if part.op in _KINKS and flow.moves(part)]
        if node.op not in RELATIONS or not kinks or any(part.bound for part in walk(node)):
            return node
        kink = kinks[0]
        values = (kink.args[0], -kink.args[0]) if kink.op == "abs" else kink.args
        pieces = [relax.replace(node, {kink: value}) for value in values]
        wins = "<=" if kink.op == "min" else ">="
        split = disj(
            *(
                conj(*(compare(value, wins, other) for other in values if other is not value), piece)
                for value, piece in zip(values, pieces, strict=True)
            )
        )
        for simpler in (conj(*pieces), disj(*pieces)):
            if context.holds(simpler, node) and context.holds(node, simpler):
                return visit(simpler)
        return visit(split)

    return visit(plain(region, flow))
