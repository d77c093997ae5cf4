"""Connections and periodic orbits of planar flows with an energy, x'' = -g(x) + f(x)*x'."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.orbits.confinement import auxiliary
from symverify._dynamics.orbits.lienard import Lienard, forms, primitive, second_order_form
from symverify._dynamics.terms import is_zero, tidy
from symverify._kernel.analysis.limits import tends_to_infinity
from symverify._kernel.logic.formulas import between, every, some
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import INFINITY, TRUE, ZERO, Node, compare, conj, disj, negate, substitute, sym
from symverify._results import Step


def energy_rules(context: Context, start: Sequence[Node], end: Sequence[Node]) -> Iterator[Rule]:
    """For two equilibria: whether an orbit joins them. The energy x'^2/2 + G(x) has the rate f*x'^2."""
    for i, name in enumerate(context.flow.variables):
        form = second_order_form(context, name)
        potential = primitive(context, form, form.restoring) if form and form.drag is ZERO else None
        if form is None or potential is None:
            continue
        height = tidy(potential - substitute(potential, {name: start[i]}))
        rise = substitute(height, {name: end[i]})
        if is_zero(form.growth):
            yield from _by_level(context, form, height, start[i], end[i])
            return
        for side, word in ((1, "falls"), (-1, "rises")):
            # An analytic f that keeps its sign and is not zero at one point vanishes on no interval.
            loses = compare(side * form.growth, "<")
            when = conj(every([name], negate(loses), compare(form.growth, "=")), some([name], loses))
            says = f"The energy {word} along every orbit, which its values at the two points contradict."
            yield Rule(False, conj(when, compare(side * rise, ">=")), "energy", says, (form.step,))
        yield Rule(
            False,
            conj(every([name], TRUE, compare(form.growth, "=")), compare(rise, "!=")),
            "energy",
            "The energy is conserved, and differs at the two points.",
            (form.step,),
        )
        return


def _by_level(context: Context, form: Lienard, height: Node, a: Node, b: Node) -> Iterator[Rule]:
    """On the level of the start, x'^2 = -2*height: the orbit runs until the next zero of `height`."""
    x, turn = sym(form.x), auxiliary(context, "c")

    def well(far: Node) -> Node:
        inside = disj(between(a, x, far, strict=True), between(far, x, a, strict=True))
        level = compare(substitute(height, {form.x: far}), "=")
        return conj(compare(a, "!=", far), level, every([form.x], inside, compare(height, "<")))

    loop = some([turn.name], conj(well(turn), compare(substitute(form.restoring, {form.x: turn}), "!=")))
    when = loop if is_zero(a - b) else disj(well(b), conj(compare(a, "=", b), loop))
    says = "The energy is conserved, so an orbit is a piece of a level curve without equilibria."
    yield Rule(True, when, "first integral", says, (form.step,))
    yield Rule(False, negate(when), "first integral", says, (form.step,))


def closed_orbits(context: Context) -> Iterator[tuple[Node, Step]]:
    """Regions in which every solution that is not constant is periodic.

    Without friction the energy is conserved. If the potential has one critical point, a minimum, and tends
    to infinity at both ends of its interval, all level curves are closed. For x' = p(x)*(h - y) and
    y' = y*g(x) with a constant h > 0, the energy is y - h*log(y) plus the integral of g/p.
    """
    flow = context.flow
    for region in (TRUE, conj(*(compare(x, ">") for x in flow.state))):
        for form in forms(context, region) if context.holds(flow.smooth, region) else ():
            x, h = form.x, form.nullcline
            if not is_zero(form.growth) or form.drag is not ZERO or (h is None) != (region is TRUE):
                continue
            force = tidy(form.restoring / form.orientation)
            potential = primitive(context, form, force)
            if potential is None or (h is not None and (x in h.free or not context.holds(compare(h, ">")))):
                continue
            ends = ((-INFINITY if h is None else ZERO, 1), (INFINITY, -1))
            known = conj(context.problem.admitted, context.given)
            well = every([x], conj(form.interval, compare(force, "=")), compare(form.slope(force), ">"))
            proper = conj(well, *(tends_to_infinity(potential, x, end, side, known) for end, side in ends))
            if step := context.prove(proper, says="The potential is a single well with infinite walls:"):
                yield region, theorem("first integral", "The solution is periodic itself.", form.step, step)
                return
