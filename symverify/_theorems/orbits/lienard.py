"""Planar flows that a change of variables turns into a generalised Liénard system.

With x' = p(x)*(h(x) - y), there are two such changes.

- y' quadratic in y: then x'' = -restoring + growth*x' + drag*x'^2, and multiplying x' by
  w = exp(-integral of drag) leaves a Liénard equation with f = -growth*w and g = restoring*w^2.
- y' = y*(a(x) + b(x)*y), a Gause system: z = y*m(x) with m'/m = b/p and a change of time give
  x' = h*m - z, (log z)' = restoring*m/p, whose divergence is growth*m/p.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import inf

from symverify._kernel.algebra.terms import by_monomials, tidy
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, Unmet, theorem
from symverify._language.tree import ONE, TRUE, ZERO, Node, add, compare, conj, disj, substitute, sym
from symverify._results import say
from symverify._theorems.faces import inside
from symverify._theorems.orbits.acyclic import at_most_one
from symverify._theorems.orbits.confinement import CyclesWithin
from symverify._theorems.orbits.counts import AtMostOneCycle, CycleCount, no_cycles, suppose_planar
from symverify._theorems.propositions import Bounded

_ZHANG = "Zhang, Ding, Huang and Dong, Qualitative Theory of Differential Equations, IV"


@dataclass(frozen=True)
class Lienard(Proposition):
    """The form holds around the region's periodic orbits; if `whole`, in the plane and with the same time.

    All the functions are analytic on `interval`. At an equilibrium, `growth` is the trace.
    """

    region: Node
    whole: bool
    x: str
    interval: Node
    restoring: Node
    growth: Node
    drag: Node
    orientation: Node  # not zero; the determinant at an equilibrium has the sign of this times restoring'
    weight: Node | None  # w up to a constant factor, if there is a formula for it
    nullcline: Node | None  # h, of a Gause system

    def slope(self, function: Node) -> Node:
        return tidy(formal(function, self.x))

    @property
    def forces(self) -> tuple[Node, Node]:
        """-f and g, if there is a weight."""
        weight = self.weight or ONE
        return tidy(self.growth * weight), tidy(self.restoring * weight**2)


def _powers_of(f: Node, y: str, degree: int) -> list[Node]:
    """The coefficients of f, if it is a polynomial in y of at most that degree."""
    moving, parts, _, below = by_monomials(f, [y])
    if len(moving) > 1 or y in below.free or any(k > degree for (k,) in parts):
        return []
    return [tidy(parts[(k,)] / below) if (k,) in parts else ZERO for k in range(degree + 1)]


def _form(suppose: Hypotheses, paced: Flow, x: str, interval: Node, where: Node, gause: bool) -> Lienard:
    flow = suppose.flow
    (y,) = (name for name in flow.variables if name != x)
    first, second = _powers_of(paced.lie(sym(x)), y, 1), _powers_of(paced.lie(sym(y)), y, 2)
    if not (first and second) or first[1] is ZERO:
        raise Unmet("shape")
    p, (q0, q1, q2) = tidy(-first[1]), second
    h = tidy(first[0] / p)
    suppose(
        "regular", conj(compare(p, "!="), *(smooth(part, [x]) for part in (*first, *second))), on=interval
    )
    suppose("smooth", paced.smooth, on=where)
    ascent = p * formal(h, x)
    if gause:
        suppose("predator", q0 is ZERO and compare(sym(y), ">"), on=where)
        form = Lienard(
            flow, TRUE, False, x, interval, tidy(q1 + q2 * h), tidy(ascent + q2 * h), ZERO, p, ONE, h
        )
        return suppose.so(form, say("The flow is a Gause system with the prey {}.", x))
    restoring, growth = tidy(p * add(q0, q1 * h, q2 * h**2)), tidy(ascent + q1 + 2 * q2 * h)
    drag = tidy((formal(p, x) - q2) / p)
    weight = ONE if drag is ZERO else 1 / p if q2 is ZERO else None
    form = Lienard(flow, TRUE, False, x, interval, restoring, growth, drag, ONE, weight, None)
    return suppose.so(form, say("The variable {} obeys an equation of Liénard's type.", x))


@theorem("change of variables", _ZHANG, smooth=True)
def second_order_form(suppose: Hypotheses, flow: Flow, x: str) -> Lienard:
    """The first of the two forms, in the whole plane."""
    suppose_planar(suppose)
    return replace(_form(suppose, flow, x, TRUE, TRUE, False), whole=True)


@theorem(
    "change of variables",
    "Kuang and Freedman, Uniqueness of limit cycles in Gause-type models (1988)",
    smooth=True,
)
def lienard_form(
    suppose: Hypotheses, flow: Flow, within: Fact[CyclesWithin], x: str, gause: bool, pace: Node
) -> Lienard:
    """Either form, on a strip that holds the periodic orbits of a region, after a change of time."""
    suppose_planar(suppose)
    part = suppose.fact("within", within, CyclesWithin)
    where = conj(part.formula, flow.defined)
    paced = flow if pace is ONE else Flow(flow.variables, tuple(tidy(f * pace) for f in flow.field))
    suppose("positive pace", pace is ONE or conj(compare(pace, ">"), flow.is_smooth(pace)), on=where)
    interval = inside(face for face in part.flat if face.is_about(flow, sym(x)))
    return replace(_form(suppose, paced, x, interval, where, gause), region=part.region)


def _narrowed(suppose: Hypotheses, form: Lienard) -> Node:
    """A Gause system's cycles turn where h = y > 0, so they keep to h > 0 if that is an interval."""
    h = form.nullcline
    if h is not None and suppose.knows(compare(form.slope(h), "<"), conj(form.interval, compare(h, "="))):
        return conj(form.interval, compare(h, ">"))
    return form.interval


def suppose_primitive(suppose: Hypotheses, form: Lienard, integral: Node, rate: Node) -> None:
    right = conj(smooth(integral, [form.x]), compare(formal(integral, form.x), "=", rate))
    suppose(
        "primitive", integral.free.intersection(form.flow.variables) <= {form.x} and right, on=form.interval
    )


@theorem("Zhang's theorem", f"{_ZHANG}; Kuang and Freedman (1988)", smooth=True)
def zhang(suppose: Hypotheses, flow: Flow, lienard: Fact[Lienard], stable: bool) -> AtMostOneCycle:
    """If any equilibrium is a source and f/g is monotone on each side of it, there is at most one cycle.

    It is hyperbolic and stable. With time reversed, the same holds for a sink and an unstable cycle.
    """
    form = suppose.fact("form", lienard, Lienard)
    g, f, sign = form.restoring, (1 if stable else -1) * form.growth, form.orientation
    interval, source = _narrowed(suppose, form), conj(compare(sign * form.slope(g), ">"), compare(f, ">"))
    says = say("Any equilibrium is a {}:", say("source") if stable else say("sink"))
    suppose("source", source, on=conj(interval, compare(g, "=")), says=says)
    falls = compare(tidy(sign * (form.slope(f) * g - f * form.slope(g) + form.drag * f * g)), "<=")
    suppose("monotone", falls, on=interval, says="The quotient f/g is monotone:")
    return at_most_one(
        suppose, form.region, stable, "" if form.nullcline is None else "Kuang-Freedman theorem"
    )


def suppose_oscillator(suppose: Hypotheses, lienard: Fact[Lienard], *, centred: bool = False) -> Lienard:
    """x'' + f(x)*x' + g(x) = 0 on the whole line; if `centred`, with x*g > 0 off zero."""
    form = suppose.fact("form", lienard, Lienard)
    suppose("whole line", form.whole)
    suppose("no drag", form.drag is ZERO)
    if centred:
        suppose("restoring", compare(sym(form.x) * form.restoring, ">"), on=compare(sym(form.x), "!="))
    return form


@theorem(
    "Liénard's theorem", "Levinson and Smith (1942); Perko, Differential Equations and Dynamical Systems, 3.8"
)
def symmetric_cycle(
    suppose: Hypotheses, flow: Flow, region: Node, lienard: Fact[Lienard], integral: Node, stable: bool
) -> AtMostOneCycle:
    """Let f be even, g odd, and the integral of f rise once it is not negative.

    The energy gained in a turn then falls with the amplitude, so at most one cycle exists; it is stable.
    """
    form = suppose_oscillator(suppose, lienard, centred=True)
    side, x, g = -1 if stable else 1, sym(form.x), form.restoring
    f, mirror = tidy(side * form.growth), {form.x: -x}
    suppose(
        "symmetric", conj(compare(substitute(f, mirror), "=", f), compare(substitute(g, mirror), "=", -g))
    )
    suppose_primitive(suppose, form, integral, form.growth)
    beyond = conj(
        compare(x, ">"), compare(side * integral, ">=", side * substitute(integral, {form.x: ZERO}))
    )
    suppose("rises", compare(f, ">"), on=beyond, says="Where its integral is not negative, f is positive:")
    return at_most_one(suppose, region, stable)


@theorem("Poincaré-Bendixson", "Perko, Differential Equations and Dynamical Systems, 3.7")
def self_excited(
    suppose: Hypotheses, flow: Flow, region: Node, lienard: Fact[Lienard], bounded: Premise
) -> CycleCount:
    """If the energy rises near the only equilibrium, no other bounded solution has it in its limit set."""
    suppose("whole plane", region)
    form = suppose_oscillator(suppose, lienard, centred=True)
    suppose("pumped", compare(substitute(form.growth, {form.x: ZERO}), ">"), says="")
    suppose.fact("bounded", bounded, Bounded(flow, TRUE))
    return suppose.so(CycleCount(flow, region, "any", 1, inf), "There is a periodic orbit.")


@theorem("Dulac's criterion", _ZHANG, smooth=True)
def separated_quotients(suppose: Hypotheses, flow: Flow, lienard: Fact[Lienard], side: str) -> CycleCount:
    """Dulac's criterion with the factor exp(k*y) of the Liénard plane, which needs f - k*g to keep its sign.

    Such a k exists if all values of f/g where g < 0 lie on one side of all those where g > 0.
    Where g keeps its sign, y is monotone. Without a formula for w, only k = 0 is tried.
    """
    form = suppose.fact("form", lienard, Lienard)
    f, g, interval = form.growth, form.restoring, _narrowed(suppose, form)
    other, damping = {form.x: suppose.fresh(form.x)}, f / (form.weight or ONE)
    where = conj(interval, compare(g, "<"), substitute(conj(interval, compare(g, ">")), other))
    crossed = tidy(damping * substitute(g, other) - g * substitute(damping, other))
    apart = (
        compare(crossed, side) if form.weight else conj(compare(f, side), compare(substitute(f, other), side))
    )
    says = "The values of f/g on the two sides are separated:"
    suppose("separated", side in ("<", ">") and apart, on=where, says=says)
    # Unless it is analytic, g may vanish on a part of the interval, where the quotients say nothing of f.
    flat = conj(interval, compare(g, "="), compare(form.slope(g), "="))
    suppose("where g is flat", "unspecified" not in g.ops or compare(damping, side + "="), on=flat)
    return suppose.so(no_cycles(flow, form.region), "There is no periodic orbit.")


@theorem("Filippov's comparison", _ZHANG)
def filippov(
    suppose: Hypotheses, flow: Flow, lienard: Fact[Lienard], integrals: tuple[Node, Node]
) -> CycleCount:
    """With z = G(x), both halves of a periodic orbit solve dz/dy = F - y between the same ends.

    So if g changes sign once only, F takes equal values at two points where G does.
    """
    form = suppose.fact("form", lienard, Lienard)
    suppose("first form", form.weight is not None and form.nullcline is None)
    for integral, rate in zip(integrals, form.forces, strict=True):
        suppose_primitive(suppose, form, integral, rate)
    x, g, other = sym(form.x), form.restoring, {form.x: suppose.fresh(form.x)}
    suppose("one zero", compare(form.slope(g), ">"), on=conj(form.interval, compare(g, "=")))
    gaps = (tidy((part - substitute(part, other)) / (x - other[form.x])) for part in integrals)
    where = conj(form.interval, substitute(form.interval, other), compare(x, "<", other[form.x]))
    says = "The integrals of f and g never both repeat a value:"
    suppose("no repeat", disj(*(compare(gap, "!=") for gap in gaps)), on=where, says=says)
    return suppose.so(no_cycles(flow, form.region), "There is no periodic orbit.")


@theorem("Graef's theorem", "Graef, On the generalized Liénard equation with negative damping (1972)")
def graef(suppose: Hypotheses, flow: Flow, region: Node, lienard: Fact[Lienard]) -> Bounded:
    """x'' + f(x)*x' + g(x) = 0 has only bounded solutions if, for large |x|, f >= c > 0 and x*g > 0."""
    form = suppose_oscillator(suppose, lienard)
    (m, damping), (n, force) = _leading(-form.growth, form.x), _leading(form.restoring, form.x)
    suppose("degrees", m >= 0 and m % 2 == 0 and n % 2 == 1)
    says = "Far out, the damping is positive and the force restores:"
    suppose("signs", conj(compare(damping, ">"), compare(force, ">")), says=says)
    return suppose.so(Bounded(flow, region), "Every solution is bounded.")


def _leading(f: Node, x: str) -> tuple[int, Node]:
    """The degree and leading coefficient of a rational function, where that coefficient is defined."""
    moving, top, bottom, _ = by_monomials(f, [x])
    if len(moving) > 1 or not top:
        raise Unmet("rational")
    return max(top)[0] - max(bottom)[0], top[max(top)] / bottom[max(bottom)]
