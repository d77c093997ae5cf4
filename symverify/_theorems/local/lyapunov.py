"""Lyapunov's and LaSalle's theorems on a small box around an equilibrium."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import distinct_factors
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import ZERO, Node, compare, conj, disj, mul, num
from symverify._results import say
from symverify._theorems.local.boundary import confining_walls
from symverify._theorems.local.germs import AtRest, given
from symverify._theorems.local.stability import Stability, drifts, neutral
from symverify._theorems.propositions import Unstable

_BY, _SOURCE = "local Lyapunov function", "Khalil, Nonlinear Systems, 4.1 and 4.2"


@dataclass(frozen=True)
class MonotoneNearby(AtRest):
    """A positive definite function has this rate, which keeps to that side of zero on the punctured box.

    Solutions from the domain leave the box only through its outer faces.
    """

    punctured: Node
    rate: Node
    side: int


@theorem(source=_SOURCE, local=True)
def definite_on_a_box(
    suppose: Hypotheses,
    flow: Flow,
    rest: Fact[AtRest],
    function: Node,
    radius: Fraction,
    rising: bool,
    walls: Sequence[Node] = (),
) -> MonotoneNearby:
    """A function is judged on a box around the point, cut down by walls through it that orbits do not
    cross.
    """
    germ, side = given(suppose, rest, AtRest).germ, 1 if rising else -1
    local, function = germ.local, function - germ.origin(function)
    if germ.vary or radius <= 0:
        raise ValueError("a box needs a radius, and fixed parameters")
    if walls:
        regular = conj(germ.origin(local.smooth), *(compare(germ.origin(wall), "=") for wall in walls))
        suppose(
            "confining", suppose.knows(regular) and set(walls) <= set(confining_walls(suppose.knows, germ))
        )
    box = conj(
        *(compare(g, ">=") for g in walls), *(between(num(-radius), x, num(radius)) for x in local.state)
    )
    punctured = conj(box, disj(*(compare(x, "!=") for x in local.state)))
    rate = simplified(local.lie(function))
    suppose("monotone", compare(side * rate, ">="), on=punctured)
    suppose("regular", conj(local.is_smooth(function), local.continuous), on=box)
    suppose("positive definite", compare(function, ">"), on=punctured)
    suppose.note("Lyapunov function", "Positive definite in the displacements from the point:", function)
    return MonotoneNearby(flow, germ, punctured, rate, side)


@theorem(_BY, _SOURCE, local=True)
def strictly_monotone(
    suppose: Hypotheses, flow: Flow, monotone: Fact[MonotoneNearby], order: int
) -> Proposition:
    """If the function is constant along no other orbit, they all tend to the point, or all leave it.

    What stays zero along an orbit has derivative zero there, and so on up to the order.
    """
    known = given(suppose, monotone, MonotoneNearby)
    local, rates = known.germ.local, [_same_zeros(known.rate)]
    for _ in range(order):
        suppose("differentiable rate", local.is_smooth(rates[-1]), on=known.punctured)
        rates.append(_same_zeros(local.lie(rates[-1])))
    suppose("no level orbit", disj(*(compare(rate, "!=") for rate in rates)), on=known.punctured)
    falls, rises = (
        say("The function falls along every other orbit"),
        say("The function rises along every other orbit"),
    )
    return drifts(suppose, known.germ, known.side, falls if known.side < 0 else rises)


@theorem(_BY, _SOURCE, local=True)
def never_rising(
    suppose: Hypotheses, flow: Flow, monotone: Fact[MonotoneNearby], denied: Stability
) -> Proposition:
    """If the function never rises the point is stable; if it is constant too, not asymptotically."""
    known = given(suppose, monotone, MonotoneNearby)
    if denied is Unstable:
        suppose("never rises", known.side < 0)
        return neutral(suppose, denied, known.germ, say("The function never rises"))
    suppose("constant", known.rate is ZERO)
    return neutral(suppose, denied, known.germ, say("The function is a first integral"))


def _same_zeros(value: Node) -> Node:
    """Where the value is defined; without repeated factors and absolute values."""
    product = distinct_factors(value)
    factors = product.args if product.op == "mul" else [product]
    return mul(*dict.fromkeys(f.args[0] if f.op == "abs" else f for f in factors))
