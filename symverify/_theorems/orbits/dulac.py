"""The Bendixson-Dulac criterion, and the sign of a divergence."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations_with_replacement, product

from symverify._kernel.algebra.terms import by_monomials, degree, factored, tidy
from symverify._kernel.calculus.derivatives import derivative, formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import defined, every, none, some
from symverify._kernel.logic.relax import replace
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import FALSE, TRUE, Node, add, compare, conj, disj, mul, num, walk
from symverify._results import say
from symverify._theorems.faces import Knows, inside
from symverify._theorems.orbits.confinement import CyclesWithin
from symverify._theorems.orbits.counts import CycleCount, no_cycles, suppose_planar
from symverify._theorems.propositions import DulacFunction

_SOURCE = "Perko, Differential Equations and Dynamical Systems, 3.9"
Powers = Sequence[tuple[Node, Node]]  # bases with their exponents


@dataclass(frozen=True)
class OneSign(Proposition):
    """Where it is defined in the region, the value keeps one sign, and it is zero on no open set."""

    value: Node
    region: Node


@theorem("Bendixson-Dulac", _SOURCE, smooth=True)
def bendixson_dulac(
    suppose: Hypotheses, flow: Flow, within: Fact[CyclesWithin], function: Node, powers: Powers, sign: Premise
) -> CycleCount:
    """No periodic orbit lies in a convex set on which div(B*f) keeps one sign and is zero on no open set.

    B is the function times the powers. By Green's theorem the integral over the inside of an orbit would be
    0.
    """
    suppose_planar(suppose)
    part = suppose.fact("within", within, CyclesWithin)
    convex = convex_hull(suppose.knows, part)
    suppose("smooth field", flow.smooth, on=convex, says="The field is smooth on this convex set:")
    suppose("smooth function", flow.is_smooth(function), on=convex, says="")
    suppose("constant exponents", not flow.moves(*(k for _, k in powers)))
    usable = (conj(compare(base, ">"), flow.is_smooth(base), defined(k)) for base, k in powers)
    suppose("positive bases", conj(*usable), on=convex)
    relative = add(flow.divergence(function), *(k * function * flow.lie(base) / base for base, k in powers))
    suppose.fact("one sign", sign, OneSign(flow, tidy(relative, smooth_in=flow.variables), convex))
    factor = mul(function, *(base**k for base, k in powers))
    says = say("With the factor {} the divergence keeps one sign on a simply connected set.", factor)
    return suppose.so(no_cycles(flow, part.region), says)


def convex_hull(knows: Knows, part: CyclesWithin) -> Node:
    """The faces g > 0 and g >= 0 whose g is concave."""
    x, y = part.flow.variables

    def is_concave(g: Node) -> bool:
        xx, xy, yy = (tidy(formal(formal(g, a), b)) for a, b in ((x, x), (x, y), (y, y)))
        bends_down = conj(compare(xx, "<="), compare(yy, "<="), compare(xx * yy, ">=", xy**2))
        return knows(conj(part.flow.is_smooth(g), bends_down))

    return inside(face for face in part.faces if face.relation in (">", ">=") and is_concave(face.g))


def sign_part(flow: Flow, value: Node) -> Node:
    """The value without its even powers, and without the factors that are constant in the state."""
    return mul(*(f for side in factored(value) or () for f, k in side if k % 2 and flow.moves(f)))


@theorem(source="the zeros of an analytic function that is not zero hold no open set", smooth=True)
def one_sign(
    suppose: Hypotheses, flow: Flow, value: Node, region: Node, shown: Node, side: str, order: int
) -> OneSign:
    """Which sign a value keeps may depend on the symbols. Its derivatives up to the order show that it is not
    flat.
    """
    suppose("same sign", side in ("<=", ">=") and shown in (value, sign_part(flow, value)))
    suppose("one sign", compare(shown, side), on=region, says="The divergence keeps one sign:")
    thin = nowhere_flat(suppose.knows, flow, value, region, order)
    suppose("nowhere flat", thin, says="It vanishes on no open set:")
    return OneSign(flow, value, region)


def nowhere_flat(knows: Knows, flow: Flow, value: Node, where: Node, order: int) -> Node:
    """In the symbols: true only if the value, defined where `where` is true, is zero on no open set there."""
    variables = flow.variables
    if (found := factored(value)) is None:
        return FALSE
    conditions = []
    for factor, _ in found[0]:
        if degree(factor, variables) is not None:
            conditions.append(disj(*(compare(c, "!=") for c in _coefficients(flow, factor))))
            continue
        indices = (names for k in range(order) for names in combinations_with_replacement(variables, k + 1))
        slopes = disj(*(compare(reduce(formal, names, factor), "!=") for names in indices))
        # The kinks lie on curves, which hold no open set.
        thin = [g for g in kinks(flow, factor) if knows(nowhere_flat(knows, flow, g, where, order))]
        regular = disj(conj(flow.is_smooth(factor), slopes), *(compare(g, "=") for g in thin))
        conditions.append(every(variables, conj(where, compare(factor, "=")), regular))
    return conj(*conditions)


def _coefficients(flow: Flow, value: Node) -> list[Node]:
    return list(by_monomials(value, flow.variables, flow.variables).top.values())


def kinks(flow: Flow, value: Node) -> list[Node]:
    parts = (part.args[0] for part in walk(tidy(value)) if part.op in ("abs", "sign") and flow.moves(part))
    return list(dict.fromkeys(parts))


def divergence_of(knows: Knows, goal: DulacFunction) -> tuple[Node, Node]:
    """Its value, and where in the region it exists."""
    flow, divergence = goal.flow, goal.flow.divergence(goal.factor, derivative)
    if knows(conj(flow.smooth, flow.is_smooth(goal.factor)), goal.region):
        return tidy(divergence, smooth_in=flow.variables), TRUE
    return tidy(divergence), defined(divergence)


@theorem("sign of the divergence", _SOURCE, smooth=True)
def dulac_function(
    suppose: Hypotheses, flow: Flow, region: Node, factor: Node, sign: Premise
) -> DulacFunction:
    """A factor is a Dulac function where the divergence exists, if that has one sign and is nowhere flat."""
    value, exists = divergence_of(suppose.knows, goal := DulacFunction(flow, region, factor))
    suppose.fact("one sign", sign, OneSign(flow, value, conj(region, exists)))
    suppose.provided("exists", exists)
    return goal


@theorem("sign of the divergence", cited=False, smooth=True)
def dulac_by_definition(
    suppose: Hypotheses, flow: Flow, region: Node, factor: Node, order: int
) -> DulacFunction:
    """The same, with the conditions on the symbols left open."""
    value, exists = divergence_of(suppose.knows, goal := DulacFunction(flow, region, factor))
    where = conj(region, exists)
    suppose.provided("nowhere flat", conj(exists, nowhere_flat(suppose.knows, flow, value, where, order)))
    suppose.provided(
        "one sign", disj(*(none(flow.variables, conj(where, compare(value, side))) for side in "><"))
    )
    return goal


@theorem("change of sign", _SOURCE, smooth=True)
def changes_sign(suppose: Hypotheses, flow: Flow, region: Node, factor: Node) -> Proposition:
    """A factor is no Dulac function if the divergence takes both signs."""
    value, exists = divergence_of(suppose.knows, goal := DulacFunction(flow, region, factor))
    suppose.provided("positive", conj(region, exists, compare(value, ">")))
    suppose.provided("negative", some(flow.variables, conj(region, exists, compare(value, "<"))))
    return suppose.so(~goal, "The divergence takes both signs.")


@theorem("zero divergence", _SOURCE)
def vanishes(
    suppose: Hypotheses, flow: Flow, region: Node, factor: Node, cuts: Sequence[Node]
) -> Proposition:
    """A factor is no Dulac function if the divergence is zero on an open set, on one side of each of the
    cuts.
    """
    value, _ = divergence_of(suppose.knows, goal := DulacFunction(flow, region, factor))
    open_set, found = conj(inner(region, flow.variables), flow.smooth, flow.is_smooth(factor)), []
    for signs in product((1, -1), repeat=len(cuts)):
        sided = list(zip(cuts, signs, strict=True))
        values = {
            Node(op, (g,)): v for g, side in sided for op, v in (("abs", side * g), ("sign", num(side)))
        }
        zero = conj(*(compare(c, "=") for c in _coefficients(flow, replace(tidy(value), values))))
        there = conj(open_set, *(conj(compare(s * g, ">"), flow.is_continuous(g)) for g, s in sided))
        found.append(conj(zero, some(flow.variables, there)))
    suppose.provided("flat", disj(*found))
    return suppose.so(~goal, "The divergence vanishes on an open set.")
