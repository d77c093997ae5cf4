"""Planar flows that a change of variables turns into a generalised Liénard system.

With x' = p(x)*(h(x) - y), there are two such changes.

- y' quadratic in y: then x'' = -restoring + growth*x' + drag*x'^2, and multiplying x' by
  w = exp(-integral of drag) leaves a Liénard equation with f = -growth*w and g = restoring*w^2.
- y' = y*(a(x) + b(x)*y), a Gause system: z = y*m(x) with m'/m = b/p and a change of time give
  x' = h*m - z, (log z)' = restoring*m/p, whose divergence is growth*m/p.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.orbits.confinement import Interior, auxiliary, interior
from symverify._dynamics.terms import Terms, degree, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import (
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    disj,
    substitute,
    sym,
)
from symverify._provers.antiderivatives import antiderivative
from symverify._results import Step


@dataclass(frozen=True)
class Lienard:
    """All the functions are analytic on `interval`. At an equilibrium, `growth` is the trace."""

    x: str
    interval: Node
    restoring: Node
    growth: Node
    drag: Node
    orientation: Node  # not zero; the determinant at an equilibrium has the sign of this times restoring'
    weight: Node | None  # w up to a constant factor, if there is a formula for it
    nullcline: Node | None  # h, of a Gause system
    step: Step

    def slope(self, function: Node) -> Node:
        return tidy(formal(function, self.x))


def powers_of(f: Node, y: str, degree: int) -> list[Node] | None:
    """The coefficients of f, if it is a polynomial in y of at most that degree."""
    terms = Terms([y], f)
    try:
        top, bottom = terms.of(f)
    except ZeroDivisionError:
        return None
    parts = terms.monomials(top)
    if len(terms.moving) > 1 or any(map(any, terms.monomials(bottom))) or any(k > degree for (k,) in parts):
        return None
    below = terms.node(bottom)
    return [tidy(terms.node(parts[(k,)]) / below) if (k,) in parts else ZERO for k in range(degree + 1)]


def common_denominator(*nodes: Node) -> Node:
    found = ONE
    for node in nodes:
        found = tidy(found * split_fraction(node * found)[1])
    return found


def second_order_form(context: Context, x: str, interval: Node = TRUE) -> Lienard | None:
    """The first of the two forms, on a whole strip."""
    return next(_forms_in(context, context.flow, x, interval, interval, False), None)


@remembered
def forms(context: Context, region: Node) -> list[Lienard]:
    """Those that hold all the periodic orbits of the region."""
    flow, part = context.flow, interior(context, region)
    where, found = conj(part.formula, context.defined), []
    for x, y in (flow.variables, flow.variables[::-1]):
        interval, gause = _interval(part, x, y), context.holds(compare(sym(y), ">"), where)
        own = list(_forms_in(context, flow, x, interval, where, gause))
        factor = common_denominator(*flow.field)
        if not own and y in factor.free and context.holds(compare(factor, ">"), where):
            faster = Flow(flow.variables, tuple(tidy(f * factor) for f in flow.field))
            own = list(_forms_in(context, faster, x, interval, where, gause))
        found += [replace(form, step=replace(form.step, steps=part.steps)) for form in own]
    return sorted(found, key=lambda form: form.nullcline is None)


def _interval(part: Interior, x: str, y: str) -> Node:
    return conj(*(face.formula for face in part.faces if x in face.g.free and y not in face.g.free))


def _forms_in(
    context: Context, flow: Flow, x: str, interval: Node, where: Node, gause: bool
) -> Iterator[Lienard]:
    (y,) = (name for name in flow.variables if name != x)
    rates = dict(zip(flow.variables, flow.field, strict=True))
    first, second = powers_of(rates[x], y, 1), powers_of(rates[y], y, 2)
    if first is None or second is None or first[1] is ZERO:
        return
    p, (q0, q1, q2) = tidy(-first[1]), second
    h = tidy(first[0] / p)
    regular = conj(compare(p, "!="), *(smooth(part, [x]) for part in (*first, *second)))
    if not (context.holds(regular, interval) and context.holds(flow.smooth, where)):
        return
    ascent = p * formal(h, x)
    if gause and q0 is ZERO:
        step = Step("change of variables", f"The flow is a Gause system with the prey {x}.")
        yield Lienard(x, interval, tidy(q1 + q2 * h), tidy(ascent + q2 * h), ZERO, p, ONE, h, step)
    step = Step("change of variables", f"The variable {x} obeys an equation of Liénard's type.")
    restoring, growth = tidy(p * add(q0, q1 * h, q2 * h**2)), tidy(ascent + q1 + 2 * q2 * h)
    drag = tidy((formal(p, x) - q2) / p)
    weight = ONE if drag is ZERO else 1 / p if q2 is ZERO else None
    yield Lienard(x, interval, restoring, growth, drag, ONE, weight, None, step)


def _narrowed(context: Context, form: Lienard) -> Node:
    """A Gause system's cycles turn where h = y > 0, so they keep to h > 0 if that is an interval."""
    h = form.nullcline
    if h is not None and context.holds(compare(form.slope(h), "<"), conj(form.interval, compare(h, "="))):
        return conj(form.interval, compare(h, ">"))
    return form.interval


def at_most_one_cycle(context: Context, region: Node, stable: bool = True) -> Step | None:
    """Zhang Zhifen's theorem; for Gause systems, that of Kuang and Freedman. The cycle is hyperbolic.

    There is at most one equilibrium, it is a source, and f/g is monotone on each side of it.
    With time reversed, the same holds for a sink and an unstable cycle.
    """
    side = 1 if stable else -1
    for form in forms(context, region):
        g, f, sign = form.restoring, side * form.growth, form.orientation
        source = conj(compare(sign * form.slope(g), ">"), compare(f, ">"))
        falls = compare(tidy(sign * (form.slope(f) * g - f * form.slope(g) + form.drag * f * g)), "<=")
        interval = _narrowed(context, form)
        kind = "source" if stable else "sink"
        rest = context.prove(source, conj(interval, compare(g, "=")), f"Any equilibrium is a {kind}:")
        monotone = rest and context.prove(falls, interval, "The quotient f/g is monotone:")
        if rest and monotone:
            by = "Zhang's theorem" if form.nullcline is None else "Kuang-Freedman theorem"
            says = f"There is at most one periodic orbit, and it is {'stable' if stable else 'unstable'}."
            return theorem(by, says, form.step, rest, monotone)
    return None


def _centred_forms(context: Context) -> Iterator[Lienard]:
    """x'' + f(x)*x' + g(x) = 0 on the whole line, with x*g > 0 off zero."""
    for x in context.flow.variables:
        form = second_order_form(context, x)
        if form is None or form.drag is not ZERO:
            continue
        if context.holds(compare(sym(x) * form.restoring, ">"), compare(sym(x), "!=")):
            yield form


def one_symmetric_cycle(context: Context, region: Node, stable: bool = True) -> Step | None:
    """Liénard, Levinson and Smith: f is even, g is odd, and the integral of f rises once it is not negative.

    The energy gained in a turn then falls with the amplitude, so at most one cycle exists; it is stable.
    """
    for form in _centred_forms(context):
        x, f, g = sym(form.x), tidy((-1 if stable else 1) * form.growth), form.restoring
        mirror = {form.x: -x}
        symmetric = conj(compare(substitute(f, mirror), "=", f), compare(substitute(g, mirror), "=", -g))
        if not context.holds(symmetric) or (integral := primitive(context, form, f)) is None:
            continue
        beyond = conj(compare(x, ">"), compare(integral, ">=", substitute(integral, {form.x: ZERO})))
        if step := context.prove(
            compare(f, ">"), beyond, "Where its integral is not negative, f is positive:"
        ):
            says = f"There is at most one periodic orbit, and it is {'stable' if stable else 'unstable'}."
            return theorem("Liénard's theorem", says, form.step, step)
    return None


def self_excited(context: Context) -> Step | None:
    """The energy rises near the only equilibrium, so no other bounded solution has it in its limit set."""
    for form in _centred_forms(context):
        pumped = context.prove(compare(substitute(form.growth, {form.x: ZERO}), ">"))
        if pumped and (finite := dissipative(context)):
            return theorem("Poincaré-Bendixson", "There is a periodic orbit.", form.step, pumped, finite)
    return None


def no_cycle_by_weight(context: Context, region: Node) -> Step | None:
    """Dulac's criterion with the factor exp(k*y) of the Liénard plane, which needs f - k*g to keep its sign.

    Such a k exists if all values of f/g where g < 0 lie on one side of all those where g > 0.
    Where g keeps its sign, y is monotone. Without a formula for w, only k = 0 is tried.
    """
    for form in forms(context, region):
        f, g, interval = form.growth, form.restoring, _narrowed(context, form)
        other = {form.x: auxiliary(context, form.x)}
        where = conj(interval, compare(g, "<"), substitute(conj(interval, compare(g, ">")), other))
        damping = f / (form.weight or ONE)
        crossed = tidy(damping * substitute(g, other) - g * substitute(damping, other))
        for side in "<>":
            apart = conj(compare(f, side), compare(substitute(f, other), side))
            goal = compare(crossed, side) if form.weight else apart
            if step := context.prove(goal, where, "The values of f/g on the two sides are separated:"):
                return theorem("Dulac's criterion", "There is no periodic orbit.", form.step, step)
    return None


def no_cycle_by_comparison(context: Context, region: Node) -> Step | None:
    """Filippov: with z = G(x), both halves of a periodic orbit solve dz/dy = F - y between the same ends.

    So if g changes sign once only, F takes equal values at two points where G does.
    """
    for form in forms(context, region):
        if form.weight is None or form.nullcline is not None:
            continue
        x, w, g = form.x, form.weight, form.restoring
        integrals = [primitive(context, form, tidy(rate)) for rate in (form.growth * w, g * w**2)]
        other = {x: auxiliary(context, x)}
        gaps = [
            tidy((part - substitute(part, other)) / (sym(x) - other[x]))
            for part in integrals
            if part and all(degree(side, [x]) is not None for side in split_fraction(part))
        ]
        if len(gaps) < 2 or not context.holds(
            compare(form.slope(g), ">"), conj(form.interval, compare(g, "="))
        ):
            continue
        where = conj(form.interval, substitute(form.interval, other), compare(sym(x), "<", other[x]))
        apart = disj(*(compare(gap, "!=") for gap in gaps))
        if step := context.prove(apart, where, "The integrals of f and g never both repeat a value:"):
            return theorem("Filippov's comparison", "There is no periodic orbit.", form.step, step)
    return None


def primitive(context: Context, form: Lienard, rate: Node) -> Node | None:
    """An antiderivative on the form's interval."""
    if (found := antiderivative(rate, form.x)) is None:
        return None
    right = conj(smooth(found, [form.x]), compare(formal(found, form.x), "=", rate))
    return found if context.holds(right, form.interval) else None


def dissipative(context: Context) -> Step | None:
    """Graef: x'' + f(x)x' + g(x) = 0 has only bounded solutions if, for large |x|, f >= c > 0 and x*g > 0."""
    for x in context.flow.variables:
        form = second_order_form(context, x)
        if form is None or form.drag is not ZERO:
            continue
        damping, force = _leading(-form.growth, x), _leading(form.restoring, x)
        if damping and force and damping[0] >= 0 and damping[0] % 2 == 0 and force[0] % 2:
            signs = conj(compare(damping[1], ">"), compare(force[1], ">"))
            if step := context.prove(signs, says="Far out, the damping is positive and the force restores:"):
                return theorem("Graef's theorem", "Every solution is bounded.", form.step, step)
    return None


def _leading(f: Node, x: str) -> tuple[int, Node] | None:
    """The degree and leading coefficient of a rational function, where that coefficient is defined."""
    terms = Terms([x], f)
    top, bottom = map(terms.monomials, terms.of(f))
    if len(terms.moving) > 1 or not top:
        return None
    return max(top)[0] - max(bottom)[0], terms.node(top[max(top)]) / terms.node(bottom[max(bottom)])
