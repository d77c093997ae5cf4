"""Planar flows whose periodic orbits are circles around the origin, counted by the radial equation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.orbits.confinement import auxiliary
from symverify._dynamics.terms import Terms, is_zero, tidy
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import between, every, none, some, untrue
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import (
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
    sym,
)
from symverify._results import Step

_HIGHEST_ORDER = 6


@dataclass(frozen=True)
class Circles:
    """The derivative of the radius is `rate` times a function that is >= 0, and not zero on a whole circle.

    A periodic solution passes no radius in both directions, so it keeps to a circle on which `rate`
    vanishes. `orbit` says that the circle of squared radius `s` is a periodic orbit in the region.
    """

    context: Context
    s: str
    rate: Node
    orbit: Node
    step: Step
    weight: Node

    def of_type(self, kind: str) -> Node | None:
        """As `orbit`, for one type of cycle."""
        if kind == "any":
            return self.orbit
        # The rate is analytic for s > 0, so its zeros are isolated unless it vanishes identically.
        other = auxiliary(self.context, "t")
        elsewhere = conj(compare(other, ">"), compare(substitute(self.rate, {self.s: other}), "!="))
        flat, stable, slope = [self.orbit], [], self.rate
        for order in range(1, _HIGHEST_ORDER + 1):
            slope = tidy(formal(slope, self.s))
            stable += [conj(*flat[1:], compare(slope, "<"))] if order % 2 else []
            flat.append(compare(slope, "="))
            if self.context.holds(untrue(elsewhere), conj(*flat)):
                isolated, attracts = negate(conj(*flat[1:])), disj(*stable)
                typed = {"limit": isolated, "stable limit": attracts}
                return conj(self.orbit, typed.get(kind, conj(isolated, negate(attracts))))
        return None


def limits(context: Context, start: Sequence[Node], end: Sequence[Node] | None) -> Iterator[Rule]:
    """Whether the solution from a start off the origin tends to the equilibrium `end`, or to a cycle.

    With a positive weight, the squared radius tends to the nearest zero of the rate in its direction.
    """
    flow, found = context.flow, circles(context, TRUE)
    off_centre = compare(_square(flow.state), ">")
    if found is None or not (
        context.holds(flow.smooth) and context.holds(compare(found.weight, ">"), off_centre)
    ):
        return
    s, first, passed = sym(found.s), _square(start), auxiliary(context, "t")
    rate = substitute(found.rate, {found.s: passed})

    def drifts(low: Node, high: Node, side: str) -> Node:
        on_the_way = conj(between(low, passed, high), compare(passed, "!=", s))
        return conj(compare(low, "<=", high), every([passed.name], on_the_way, compare(rate, side)))

    def rule(holds: bool, when: Node) -> Rule:
        says = "The radius is monotone, and tends to the first zero of its rate."
        return Rule(holds, conj(compare(first, ">"), when), "radial equation", says, (found.step,))

    arrives = disj(drifts(first, s, ">"), drifts(s, first, "<"))
    collapses = substitute(drifts(s, first, "<"), {found.s: ZERO})
    cycles = some([found.s], conj(found.orbit, arrives))
    if end is None:
        yield rule(True, cycles)
        yield rule(False, negate(cycles))
        return
    last = _square(end)
    yield rule(True, conj(compare(last, "="), collapses))
    yield rule(False, negate(substitute(arrives, {found.s: last})))


def _square(point: Sequence[Node]) -> Node:
    return add(*(x**2 for x in point))


def circles(context: Context, region: Node) -> Circles | None:
    flow, s = context.flow, auxiliary(context, "s")
    (x, y), (f, g) = flow.state, flow.field
    off_centre, circle = compare(x**2 + y**2, ">"), compare(x**2 + y**2, "=", s)
    split = _split(context, x * f + y * g)
    if split is None or not context.holds(conj(flow.smooth, *map(context.smooth, split)), off_centre):
        return None

    def on_ray(node: Node) -> Node:
        return simplified(flow.at(node, (call("sqrt", s), ZERO)))

    def is_weight(w: Node) -> bool:
        somewhere = disj(compare(flow.at(w, (s, ZERO)), ">"), compare(flow.at(w, (ZERO, s)), ">"))
        return context.holds(compare(w, ">="), off_centre) and context.holds(somewhere, compare(s, ">"))

    side = next((side for side in (1, -1) if is_weight(side * split[1])), None)
    if side is None:
        return None
    rate, turning = side * on_ray(split[0]), tidy(x * g - y * f)
    conditions = [compare(s, ">"), compare(rate, "=")]
    if not context.holds(compare(turning, "!="), off_centre):
        anywhere = none(flow.variables, conj(circle, compare(turning, "=")))
        conditions.append(compare(on_ray(turning), "!=") if _is_symmetric(context, turning) else anywhere)
    if not context.holds(region, off_centre):
        conditions.append(none(flow.variables, conj(circle, untrue(region))))
    says = f"Periodic orbits are the circles without equilibria whose squared radius {s.name} satisfies"
    step = theorem("radial equation", says, formula=compare(rate, "="))
    return Circles(context, s.name, rate, conj(*conditions), step, side * split[1])


def _is_symmetric(context: Context, node: Node) -> bool:
    x, y = context.flow.state
    return is_zero(simplified(x * formal(node, y.name) - y * formal(node, x.name)))


def _split(context: Context, radial: Node) -> tuple[Node, Node] | None:
    """The factors that depend on the radius alone and may vanish, and the rest."""
    terms, (x, y) = Terms((), radial), context.flow.state
    try:
        top = terms.of(radial).top
    except ZeroDivisionError:
        return None
    if top.is_zero():
        return ZERO, ONE
    even = [base**k for base, k in terms.factors(top) if _is_symmetric(context, base)]
    rate = mul(*(part for part in even if not context.holds(compare(part, ">"), compare(x**2 + y**2, ">"))))
    return (rate, tidy(radial / rate)) if any(map(context.moves, even)) else None
