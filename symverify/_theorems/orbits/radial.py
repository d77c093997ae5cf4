"""Planar flows whose periodic orbits are circles around the origin, counted by the radial equation."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._document.claims import Count
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import factors_of, is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.counting import counted
from symverify._kernel.logic.formulas import between, every, none, some, untrue
from symverify._kernel.verdicts.facts import Hypotheses, Proposition, theorem
from symverify._language.tree import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    call,
    compare,
    conj,
    disj,
    mul,
    negate,
    substitute,
)
from symverify._results import say
from symverify._theorems.faces import sign_on
from symverify._theorems.orbits.counts import suppose_planar
from symverify._theorems.orbits.trajectories import limit_found
from symverify._theorems.propositions import Cycles, TendsTo

_SOURCE = "Strogatz, Nonlinear Dynamics and Chaos, 7.1"


class Circles:
    """The derivative of the radius is `rate` times a `weight` that is >= 0, and not zero on a whole circle.

    A periodic solution passes no radius in both directions, so it keeps to a circle on which `rate`
    vanishes. `orbit` says that the circle of squared radius `s` is a periodic orbit in the region.
    """

    def __init__(self, suppose: Hypotheses, flow: Flow, region: Node) -> None:
        suppose_planar(suppose)
        (x, y), (f, g), s = flow.state, flow.field, suppose.fresh("s")
        self.s, self.off_centre = s, compare(_square(flow.state), ">")
        rate, weight = self._split(suppose, x * f + y * g)
        suppose("smooth", conj(flow.smooth, flow.is_smooth(rate, weight)), on=self.off_centre)
        side = sign_on(suppose.knows, weight, self.off_centre)
        self.weight = side * weight
        axes = (compare(flow.at(self.weight, point), ">") for point in ((s, ZERO), (ZERO, s)))
        suppose("weight", side != 0 and disj(*axes), on=compare(s, ">"))

        def on_ray(node: Node) -> Node:
            return simplified(flow.at(node, (call("sqrt", s), ZERO)))

        self.rate, turning, circle = (
            side * on_ray(rate),
            tidy(x * g - y * f),
            compare(_square(flow.state), "=", s),
        )
        conditions = [compare(s, ">"), compare(self.rate, "=")]
        if not suppose.knows(compare(turning, "!="), self.off_centre):
            anywhere = none(flow.variables, conj(circle, compare(turning, "=")))
            conditions.append(compare(on_ray(turning), "!=") if _is_symmetric(flow, turning) else anywhere)
        if not suppose.knows(region, self.off_centre):
            conditions.append(none(flow.variables, conj(circle, untrue(region))))
        self.orbit = conj(*conditions)
        says = say("Periodic orbits are the circles without equilibria whose squared radius {} satisfies", s)
        suppose.note("radial equation", says, compare(self.rate, "="))

    def _split(self, suppose: Hypotheses, radial: Node) -> tuple[Node, Node]:
        """The factors that depend on the radius alone and may vanish, and the rest."""
        if is_zero(radial):
            return ZERO, ONE
        even = symmetric_factors(suppose.flow, radial)
        rate = mul(*(part for part in even if not suppose.knows(compare(part, ">"), self.off_centre)))
        return rate, tidy(radial / rate)


def symmetric_factors(flow: Flow, value: Node) -> list[Node]:
    return [base**k for base, k in factors_of(value) if _is_symmetric(flow, base)]


def _square(point: Sequence[Node]) -> Node:
    return add(*(x**2 for x in point))


def _is_symmetric(flow: Flow, node: Node) -> bool:
    x, y = flow.state
    return is_zero(simplified(x * formal(node, y.name) - y * formal(node, x.name)))


@theorem("radial equation", _SOURCE)
def circular_cycles(
    suppose: Hypotheses, flow: Flow, region: Node, kind: str, count: Count, order: int
) -> Cycles:
    """The cycles are the zeros of the radial rate; its first derivative that is not zero gives their
    types.
    """
    circles = Circles(suppose, flow, region)
    s, orbit = circles.s.name, circles.orbit
    if kind != "any":
        # The rate is analytic for s > 0, so its zeros are isolated unless it vanishes identically.
        other = suppose.fresh("t")
        elsewhere = conj(compare(other, ">"), compare(substitute(circles.rate, {s: other}), "!="))
        flat, attracts, slope = TRUE, FALSE, circles.rate
        for k in range(1, order + 1):
            slope = tidy(formal(slope, s))
            attracts = disj(attracts, conj(flat, compare(slope, "<")) if k % 2 else FALSE)
            flat = conj(flat, compare(slope, "="))
        suppose("order", untrue(elsewhere), on=conj(orbit, flat))
        typed = {"limit": negate(flat), "stable limit": attracts}
        orbit = conj(orbit, typed.get(kind, conj(negate(flat), negate(attracts))))
    suppose.exactly("count", counted(count.allowed, count.at_least, [s], orbit))
    return Cycles(flow, region, kind, count)


@theorem("radial equation", _SOURCE)
def radial_limit(suppose: Hypotheses, flow: Flow, goal: TendsTo, holds: bool) -> Proposition:
    """With a positive weight, the squared radius tends to the nearest zero of the rate in its direction."""
    circles = Circles(suppose, flow, TRUE)
    suppose("smooth at the origin", flow.smooth)
    suppose("positive weight", compare(circles.weight, ">"), on=circles.off_centre)
    s, first, passed = circles.s, _square(goal.start), suppose.fresh("t")
    rate = substitute(circles.rate, {s.name: passed})

    def drifts(low: Node, high: Node, side: str) -> Node:
        on_the_way = conj(between(low, passed, high), compare(passed, "!=", s))
        return conj(compare(low, "<=", high), every([passed.name], on_the_way, compare(rate, side)))

    arrives = disj(drifts(first, s, ">"), drifts(s, first, "<"))
    if goal.end is None:
        cycles = some([s.name], conj(circles.orbit, arrives))
        when = cycles if holds else negate(cycles)
    elif holds:
        when = conj(compare(_square(goal.end), "="), substitute(drifts(s, first, "<"), {s.name: ZERO}))
    else:
        when = negate(substitute(arrives, {s.name: _square(goal.end)}))
    says = "The radius is monotone, and tends to the first zero of its rate."
    return limit_found(suppose, goal, holds, conj(compare(first, ">"), when), says)
