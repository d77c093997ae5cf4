"""Strict minima, and derivatives that are not positive, for functions with logarithms and integrals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import faces_of, inside
from symverify._dynamics.regions.chords import CHORDS, prove_by_chords
from symverify._dynamics.terms import Terms, as_power, distinct_factors, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.logic.formulas import every, same
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    ONE,
    TRUE,
    Node,
    add,
    compare,
    conj,
    conjuncts,
    fresh,
    mul,
    negate,
    size,
    sym,
    walk,
)
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.clouds import seems_true

_LARGEST_GLANCED = 250


def is_smooth(context: Context, function: Node) -> Node:
    """As `smooth`, without asking whether an integral of a smooth function converges."""
    taken = set(function.free) | set(context.problem.claim.scope.symbols)
    integrals = [part for part in walk(function) if part.op == "integral" and context.moves(part)]
    outside = replace(function, {part: sym(fresh(f"integral{i}", taken)) for i, part in enumerate(integrals)})
    stand_ins = sorted(outside.free - function.free)
    if not integrals or len(stand_ins) != len(integrals):
        return context.smooth(function)
    inner = (
        c for part in integrals for c in conjuncts(context.smooth(part)) if c is not compare(part, "=", part)
    )
    return conj(every(stand_ins, TRUE, smooth(outside, [*context.flow.variables, *stand_ins])), *inner)


def strict_minimum(context: Context, function: Node, point: Sequence[Node], region: Node) -> Step | None:
    """On the region, which holds the point, the function is larger everywhere else."""
    flow = context.flow
    elsewhere = negate(same(flow.state, point))
    larger = compare(function, ">", flow.at(function, point))
    says = "The function has its strict minimum at the point:"
    # With sines, the function is rarely separable, and its gradient is no simpler than itself.
    mixed = any(len(formal(function, x).free.intersection(flow.variables)) > 1 for x in flow.variables)
    waves = mixed and not function.ops.isdisjoint(("sin", "cos"))
    if not waves and (step := _rises_outwards(context, function, point, region)):
        return step
    return prove_by_chords(context, larger, conj(region, elsewhere), says, Effort.FULL)


def _rises_outwards(context: Context, function: Node, point: Sequence[Node], region: Node) -> Step | None:
    """It is smooth on a convex set around the region, and increases along each ray from the point."""
    flow = context.flow
    faces = [face for face in faces_of(region, flow)[0] if face.relation != "!=" and face.is_affine(flow)]
    signs = [c for x in flow.state if x.name in region.free and context.holds(c := compare(x, ">"), region)]
    convex = conj(inside(faces), *signs)
    regular = context.prove(
        is_smooth(context, function), convex, "The function is smooth on this convex set:"
    )
    if regular is None:
        return None
    says = "It increases away from the point:"
    rises = [
        tidy(formal(function, x.name), smooth_in=flow.variables) * (x - p)
        for x, p in zip(flow.state, point, strict=True)
    ]
    steps = []
    for rise, x, p in zip(rises, flow.state, point, strict=True):
        effort = Effort.GLANCE if len(rise.free.intersection(flow.variables)) > 1 else Effort.NORMAL
        if not (step := context.prove(compare(rise, ">"), conj(convex, compare(x, "!=", p)), says, effort)):
            away = conj(convex, negate(same(flow.state, point)))
            rational = function.ops.isdisjoint(("log", "exp", "integral", "atan", "sin", "cos"))
            step = None if rational else context.prove(compare(add(*rises), ">"), away, says)
            return step and theorem("monotonicity", "The point is the strict minimum.", regular, step)
        steps.append(step)
    return theorem("monotonicity", "The point is the strict minimum.", regular, *steps)


class Descent(NamedTuple):
    """A rate is not positive; where it is zero, so are all of `zeros`."""

    step: Step
    zeros: tuple[Node, ...]


def never_positive(
    context: Context, rate: Node, point: Sequence[Node], where: Node, effort: Effort = Effort.NORMAL
) -> Descent | None:
    """The rate is presumed to be defined there."""
    count = len(rate.free.intersection(context.flow.variables))
    if count > 2 and (found := _by_means(context, rate, point, where)):
        return found
    if count > 1 and (found := _by_separation(context, rate, point, where)):
        return found
    says = "The function does not increase along solutions:"
    # Even a glance is slow at a long or transcendental rate.
    plain = size(rate) <= _LARGEST_GLANCED and not any(as_power(p) and context.moves(p) for p in walk(rate))
    worthwhile = effort > Effort.GLANCE or (plain and rate.ops.isdisjoint(CHORDS))
    if worthwhile and (step := prove_by_chords(context, compare(rate, "<="), where, says, effort)):
        return Descent(step, (distinct_factors(rate),))
    return _by_means(context, rate, point, where)


def separations(
    context: Context, rate: Node, point: Sequence[Node], where: Node
) -> Iterator[tuple[Node, Node, list[Node]]]:
    """Guesses that the rate is top/bottom with a top that is a sum of parts in one variable each."""
    flow = context.flow
    above, below = split_fraction(rate)
    for top, bottom in dict.fromkeys(((rate, ONE), (above, below), (-above, -below))):
        lines = ([y if y is x else p for y, p in zip(flow.state, point, strict=True)] for x in flow.state)
        parts = [flow.at(top, line) for line in lines]
        if seems_true(context, compare(top, "=", add(*parts)), where):
            yield top, bottom, list(map(tidy, parts))


def _by_separation(context: Context, rate: Node, point: Sequence[Node], where: Node) -> Descent | None:
    for top, bottom, parts in separations(context, rate, point, where):
        if context.holds(compare(bottom, ">"), where):
            says = "The cross terms of the derivative cancel:"
            steps = [context.prove(compare(top, "=", add(*parts)), where, says, Effort.GLANCE)]
            for part in parts:
                falls = compare(part, "<=")
                steps.append(steps[-1] and prove_by_chords(context, falls, where, "No term is positive:"))
            if all(steps):
                says = "The function does not increase along solutions."
                return Descent(theorem("separation", says, *filter(None, steps)), tuple(parts))
    return None


def _by_means(context: Context, rate: Node, point: Sequence[Node], where: Node) -> Descent | None:
    """The inequality of the arithmetic and geometric means.

    A constant minus positive multiples of monomials is concave in the logarithms of the variables.
    So a stationary point is a maximum, and it is reached only where each monomial has the same value.
    """
    flow = context.flow
    terms = Terms(flow.variables, rate)
    top, bottom = terms.of(rate)
    used = [(x, p) for x, p in zip(flow.state, point, strict=True) if x.name in rate.free]
    positive = conj(*(compare(value, ">") for pair in used for value in pair))
    if len(terms.moving) > len(point) or len(below := terms.monomials(bottom)) > 1:
        return None
    if not context.holds(positive, where):
        return None
    ((shift, divisor),) = below.items()
    zeros, signs = [], []
    for monomial, numerator in terms.monomials(top).items():
        if monomial != shift:
            coefficient = terms.node(numerator) / terms.node(divisor)
            signs.append(compare(coefficient, "<="))
            if context.holds(compare(coefficient, "<")):
                power = mul(*(x ** (a - b) for x, a, b in zip(flow.state, monomial, shift, strict=True)))
                zeros.append(tidy(power - flow.at(power, point)))
    values = [flow.at(part, point) for part in (rate, *(formal(rate, x.name) for x, _ in used))]
    concave = context.prove(conj(*signs), says="No monomial has a positive coefficient:")
    flat = concave and context.prove(conj(*(compare(tidy(value), "=") for value in values)))
    if not (concave and flat):
        return None
    says = "The derivative is zero and stationary at the point, and concave in the logarithms, so"
    return Descent(
        theorem("arithmetic and geometric means", says, concave, formula=compare(rate, "<=")), tuple(zeros)
    )
