"""Domains with equations, conserved totals, and species that fall behind."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TypeVar

from symverify._context import Context
from symverify._guesses.structure.graphs import conserved_totals, integrals, potentials
from symverify._kernel.algebra.terms import per_capita
from symverify._kernel.verdicts.facts import Fact, Proposition
from symverify._language.tree import Node, compare, conj, conjuncts
from symverify._strategies.cases import Strategy, first
from symverify._strategies.regions.boundedness import bounded_so_far, held_in
from symverify._strategies.regions.invariance import trap_of
from symverify._strategies.regions.limit_sets import at_rest_in_the_limit, limits_in
from symverify._theorems.faces import Face
from symverify._theorems.propositions import Absorbing, State, TendsTo
from symverify._theorems.regions.invariance import darboux
from symverify._theorems.structure.conservation import (
    defined_with_the_rest,
    dies_out,
    final_size,
    known_on_level,
    on_a_level,
    on_level,
    other_levels,
)

G = TypeVar("G", bound=Proposition)


def on_its_levels(context: Context, goal: G, strategy: Strategy[G]) -> Iterator[Fact | None]:
    """Each equation of the domain that the flow keeps takes away the variable that is heard of least."""
    flow = context.flow
    planes = (
        Face.of(c) for c in conjuncts(flow.domain) if c.op == "=" and flow.moves(c) and len(flow.state) > 1
    )
    if g := first(face.g for face in planes if face.is_affine(flow) and darboux(context, face.g)):
        options = sorted((x for x in flow.state[::-1] if x.name in g.free), key=partial(_listeners, context))
        x = first(x for x in options if context.holds(*defined_with_the_rest(flow, g, x))) or options[0]
        smaller = on_level(goal, g, x)
        case = replace(context, flow=smaller.flow, given=known_on_level(context.given, goal, g, x))
        for fact in filter(None, on_its_levels(case, smaller, strategy)):
            yield on_a_level(context, goal, g, x, fact)
    yield from strategy(context, goal)


def _listeners(context: Context, x: Node) -> int:
    return sum(
        x.name in f.free for y, f in zip(context.flow.state, context.flow.field, strict=True) if y is not x
    )


def not_attracting(context: Context, point: State) -> Fact | None:
    return first(map(partial(other_levels, context, point), conserved_totals(context)))


def absorbed_by_exclusion(context: Context, goal: Absorbing) -> Fact | None:
    flow = context.flow
    for z, f in zip(flow.state, flow.field, strict=True):
        growth = per_capita(f, z.name) if z.name in goal.target.free else None
        if growth and context.holds(compare(z, "="), goal.target):
            trapped = trap_of(context, goal.region)
            for potential, margin in potentials(context, trapped.proposition.trap, growth):
                sizes = bounded_so_far(context, trapped.proposition.trap)
                if fact := sizes and dies_out(
                    context, goal.target, z, growth, potential, margin, trapped, sizes
                ):
                    return fact
    return None


def by_final_size(context: Context, goal: TendsTo) -> Fact | None:
    """In the trap of the start's signs, below it in the variables that never rise."""
    flow, found = context.flow, tuple(integrals(context))
    if not any(integral.logarithms for integral in found):
        return None
    pairs = list(zip(flow.state, goal.start, strict=True))
    signs = conj(*(compare(x, ">" if context.holds(compare(p, ">")) else ">=") for x, p in pairs))
    below = (compare(x, "<=", p) for x, p in pairs if context.holds(compare(flow.lie(x), "<="), signs))
    trapped = trap_of(context, conj(signs, *below))
    trap = trapped.proposition.trap
    limits = (bounded := held_in(context, trap)) and limits_in(context, trap)
    return limits and final_size(
        context, goal, found, trapped, bounded, at_rest_in_the_limit(context, limits)
    )
