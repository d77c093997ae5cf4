"""Strict minima, and derivatives that are not positive, for functions with logarithms and integrals."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from symverify._kernel.algebra.terms import distinct_factors, is_zero, tidy
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import every, same
from symverify._kernel.logic.relax import replace
from symverify._kernel.verdicts.facts import Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import (
    ONE,
    TRUE,
    Node,
    add,
    compare,
    conj,
    conjuncts,
    fresh,
    negate,
    sym,
    walk,
)
from symverify._theorems.faces import faces_of, inside
from symverify._theorems.propositions import State
from symverify._theorems.regions.chords import suppose_by_chords


@dataclass(frozen=True)
class Minimum(Proposition):
    """If the region holds the point, the function is larger everywhere else in it."""

    function: Node
    point: State
    region: Node


@dataclass(frozen=True)
class NotPositive(Proposition):
    """Where it is defined in the region, the rate is not positive; and where it is zero, so are all
    `zeros`.
    """

    rate: Node
    region: Node
    zeros: tuple[Node, ...]


def is_smooth(flow: Flow, function: Node) -> Node:
    """As `Flow.is_smooth`, without asking whether an integral of a smooth function converges."""
    integrals = [part for part in walk(function) if part.op == "integral" and flow.moves(part)]
    names = {part: sym(fresh(f"integral{i}", function.free)) for i, part in enumerate(integrals)}
    outside = replace(function, names)
    stand_ins = sorted(outside.free - function.free)
    if not integrals or len(stand_ins) != len(integrals):
        return flow.is_smooth(function)
    inner = (
        c for part in integrals for c in conjuncts(flow.is_smooth(part)) if c is not compare(part, "=", part)
    )
    return conj(every(stand_ins, TRUE, smooth(outside, [*flow.variables, *stand_ins])), *inner)


@theorem(cited=False, smooth=True)
def larger_elsewhere(suppose: Hypotheses, flow: Flow, function: Node, point: State, region: Node) -> Minimum:
    """The definition of a strict minimum."""
    larger, away = (
        compare(function, ">", flow.at(function, point)),
        conj(region, negate(same(flow.state, point))),
    )
    suppose_by_chords(suppose, "larger", larger, away, "The function has its strict minimum at the point:")
    return Minimum(flow, function, point, region)


@theorem("monotonicity", "the mean value theorem", smooth=True)
def rises_outwards(
    suppose: Hypotheses, flow: Flow, function: Node, point: State, region: Node, jointly: bool
) -> Minimum:
    """A function that is smooth on a convex set, and increases along each ray from a point, is least
    there.
    """
    suppose("constant point", not flow.moves(*point))
    faces = [face for face in faces_of(region, flow)[0] if face.relation != "!=" and face.is_affine(flow)]
    signs = [c for x in flow.state if x.name in region.free and suppose.knows(c := compare(x, ">"), region)]
    convex, says = conj(inside(faces), *signs), "It increases away from the point:"
    suppose("smooth", is_smooth(flow, function), on=convex, says="The function is smooth on this convex set:")
    pairs = list(zip(flow.state, point, strict=True))
    rises = [tidy(formal(function, x.name), smooth_in=flow.variables) * (x - p) for x, p in pairs]
    if jointly:
        away = conj(convex, negate(same(flow.state, point)))
        suppose("rises", compare(add(*rises), ">"), on=away, says=says)
    else:
        for rise, (x, p) in zip(rises, pairs, strict=True):
            told = says if len(rise.free.intersection(flow.variables)) == 1 else None
            suppose("each rises", compare(rise, ">"), on=conj(convex, compare(x, "!=", p)), says=told)
    return suppose.so(Minimum(flow, function, point, region), "The point is the strict minimum.")


@theorem(cited=False, smooth=True)
def not_positive(suppose: Hypotheses, flow: Flow, rate: Node, region: Node) -> NotPositive:
    """A rate vanishes only where the product of its distinct factors does."""
    says = "The function does not increase along solutions:"
    suppose_by_chords(suppose, "not positive", compare(rate, "<="), region, says)
    return NotPositive(flow, rate, region, (distinct_factors(rate),))


@theorem("separation", "a sum of terms that are not positive is zero only where each is", smooth=True)
def separation(
    suppose: Hypotheses, flow: Flow, rate: Node, region: Node, top: Node, bottom: Node, parts: Sequence[Node]
) -> NotPositive:
    """A rate is not positive if its numerator is a sum of parts that are not."""
    suppose("fraction", (top, bottom) == (rate, ONE) or is_zero(rate * bottom - top))
    suppose("positive divisor", compare(bottom, ">"), on=region)
    suppose(
        "sum", compare(top, "=", add(*parts)), on=region, says="The cross terms of the derivative cancel:"
    )
    for part in parts:
        suppose_by_chords(suppose, "parts", compare(part, "<="), region, "No term is positive:")
    says = "The function does not increase along solutions."
    return suppose.so(NotPositive(flow, rate, region, tuple(parts)), says)


def suppose_not_positive(suppose: Hypotheses, descent: Premise, rate: Node, region: Node) -> tuple[Node, ...]:
    """Gives the functions that vanish where the rate does."""
    known = suppose.fact("falls", descent, NotPositive)
    suppose("this rate", (known.rate, known.region) == (rate, region))
    return known.zeros
