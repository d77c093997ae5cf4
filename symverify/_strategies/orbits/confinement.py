"""Where periodic orbits can lie, and the forms that a planar flow takes there."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context, remembered, surely
from symverify._guesses.coordinates import affine_factors
from symverify._guesses.integrating_factors import integrating_factor
from symverify._kernel.algebra.terms import common_denominator, degree, is_zero, per_capita, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ONE, TRUE, ZERO, Node, compare, conj
from symverify._strategies.cases import first
from symverify._strategies.regions.invariance import invariance
from symverify._theorems.faces import Face, faces_of, inside
from symverify._theorems.orbits.confinement import (
    CyclesOnPlane,
    CyclesWithin,
    as_written,
    invariant_plane,
    off_a_line,
)
from symverify._theorems.orbits.first_integrals import Integrable, first_integral, planar_trace
from symverify._theorems.orbits.lienard import Lienard, lienard_form, second_order_form


@remembered
def interior(context: Context, region: Node, implied: tuple[Face, ...] = ()) -> Fact[CyclesWithin]:
    """The region without those of its straight edges that no periodic orbit touches."""
    found = surely(as_written(context, region, implied))
    for _ in range(2):
        for face in found.proposition.flat:
            part, rest = found.proposition, inside(f for f in found.proposition.flat if f != face)
            ways = (
                (TRUE, None),
                *((around, invariance(context)) for around in dict.fromkeys((TRUE, rest, part.formula))),
            )
            if not face.is_open:
                found = first(off_a_line(context, found, face, *way) for way in ways) or found
    return found


def confining_plane(context: Context, region: Node) -> Fact[CyclesOnPlane] | None:
    flow = context.flow
    stated = [face.g for face in faces_of(region, flow)[0] if face.relation == "="]
    # A variable that is a factor of its rate is best kept: Dulac factors divide by it.
    order = sorted(flow.state, key=lambda x: per_capita(flow.lie(x), x.name) is None)[::-1]
    for u in dict.fromkeys((*stated, *affine_factors(flow))):
        if degree(u, flow.variables) == 1:
            x = first(
                x
                for x in (order if u in stated else flow.state[::-1])
                if x.name in u.free and context.holds(compare(tidy(formal(u, x.name)), "!="))
            )
            if fact := x and invariant_plane(context, region, u, x):
                return fact
    return None


@remembered
def integral_on(context: Context, faces: tuple[Face, ...]) -> Fact[Integrable] | None:
    flow = context.flow

    def usable(base: Node) -> bool:
        return context.holds(conj(compare(base, "!="), flow.is_smooth(base)), inside(faces))

    if len(flow.variables) != 2 or not context.holds(flow.smooth, inside(faces)):
        return None
    powers = [] if is_zero(planar_trace(flow)) else integrating_factor(flow, usable)
    return None if powers is None else first_integral(context, faces, powers)


def integral_in_the_domain(context: Context) -> Fact[Integrable] | None:
    flow = context.flow
    faces = tuple(Face(face.g, ">") for face in faces_of(flow.domain, flow)[0] if face.is_half_space(flow))
    return integral_on(context, faces) or integral_on(context, tuple(Face(x, ">") for x in flow.state))


def oscillators(context: Context) -> Iterator[Fact[Lienard]]:
    forms = filter(None, (second_order_form(context, x) for x in context.flow.variables))
    return (form for form in forms if form.proposition.drag is ZERO)


@remembered
def lienard_forms(context: Context, region: Node) -> list[Fact[Lienard]]:
    """Those that hold all the periodic orbits of the region; Gause systems first."""
    flow, within, found = context.flow, interior(context, region), []
    for x, y in (flow.variables, flow.variables[::-1]):
        for pace in (ONE, common_denominator(*flow.field)):
            forms = (lienard_form(context, within, x, gause, pace) for gause in (True, False))
            if own := list(filter(None, forms if pace is ONE or y in pace.free else ())):
                found += own
                break
    return sorted(found, key=lambda form: form.proposition.nullcline is None)
