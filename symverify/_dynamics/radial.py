"""Planar flows whose periodic orbits are circles around the origin, counted by the radial equation."""

from __future__ import annotations

from dataclasses import dataclass

from symverify._dynamics.confinement import auxiliary
from symverify._dynamics.context import Context, theorem
from symverify._dynamics.terms import Terms, is_zero, tidy
from symverify._kernel.calculus import formal
from symverify._kernel.lifting import simplified
from symverify._kernel.logic import none, untrue
from symverify._language.tree import (
    ONE,
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    disj,
    mul,
    negate,
    substitute,
)
from symverify._results import Step

_HIGHEST_ORDER = 6


@dataclass(frozen=True)
class Circles:
    """The derivative of the radius is `rate` times a function that is >= 0, and not zero on a whole circle.

    A periodic solution passes no radius in both directions, so it keeps to a circle on which `rate`
    vanishes. `orbit` says that the circle of radius `r` is a periodic orbit in the region.
    """

    context: Context
    r: str
    rate: Node
    orbit: Node
    step: Step

    def of_type(self, kind: str) -> Node | None:
        """As `orbit`, for one type of cycle."""
        if kind == "any":
            return self.orbit
        # The rate is analytic for r > 0, so its zeros are isolated unless it vanishes identically.
        other = auxiliary(self.context, "s")
        elsewhere = conj(compare(other, ">"), compare(substitute(self.rate, {self.r: other}), "!="))
        flat, stable, slope = [self.orbit], [], self.rate
        for order in range(1, _HIGHEST_ORDER + 1):
            slope = tidy(formal(slope, self.r))
            stable += [conj(*flat[1:], compare(slope, "<"))] if order % 2 else []
            flat.append(compare(slope, "="))
            if self.context.holds(untrue(elsewhere), conj(*flat)):
                isolated, attracts = negate(conj(*flat[1:])), disj(*stable)
                typed = {"limit": isolated, "stable limit": attracts}
                return conj(self.orbit, typed.get(kind, conj(isolated, negate(attracts))))
        return None


def circles(context: Context, region: Node) -> Circles | None:
    flow = context.flow
    (x, y), (f, g) = flow.state, flow.field
    r = auxiliary(context, "r")

    def symmetric(node: Node) -> bool:
        return is_zero(simplified(x * formal(node, y.name) - y * formal(node, x.name)))

    def on_ray(node: Node) -> Node:
        return flow.at(node, (r, ZERO))

    off_centre = compare(x**2 + y**2, ">")
    terms = Terms((), radial := x * f + y * g)
    try:
        top = terms.of(radial).top
    except ZeroDivisionError:
        return None
    even = mul(*(base**k for base, k in terms.factors(top) if symmetric(base)))
    rate, weight = (ZERO, ONE) if top.is_zero() else (even, tidy(radial / even))
    if not (top.is_zero() or context.moves(even)):
        return None
    regular = conj(flow.smooth, context.smooth(rate), context.smooth(weight))
    for side in (1, -1) if context.holds(regular, off_centre) else ():
        somewhere = disj(*(compare(side * flow.at(weight, p), ">") for p in ((r, ZERO), (ZERO, r))))
        if context.holds(compare(side * weight, ">="), off_centre) and context.holds(
            somewhere, compare(r, ">")
        ):
            break
    else:
        return None
    circle, turning = compare(x**2 + y**2, "=", r**2), tidy(x * g - y * f)
    turns = (
        compare(on_ray(turning), "!=")
        if symmetric(turning)
        else none(flow.variables, conj(circle, compare(turning, "=")))
    )
    within = TRUE if context.holds(region, off_centre) else none(flow.variables, conj(circle, untrue(region)))
    rate = side * on_ray(rate)
    orbit = conj(compare(r, ">"), compare(rate, "="), turns, within)
    says = f"Periodic orbits are the circles without equilibria whose radius {r.name} satisfies"
    return Circles(context, r.name, rate, orbit, theorem("radial equation", says, formula=compare(rate, "=")))
