"""That a region holds no periodic orbit, or at most one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

from symverify._context import Context, remembered
from symverify._guesses.rest_points import equilibria
from symverify._kernel.algebra.terms import degree, split_fraction
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO, Node, add, conj, negate
from symverify._provers.antiderivatives import antiderivative
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.orbits.confinement import confining_plane, interior, lienard_forms, oscillators
from symverify._strategies.orbits.dulac import by_dulac
from symverify._strategies.regions.attraction import attraction
from symverify._strategies.structure.cores import invading_class
from symverify._strategies.structure.loops import acyclic_by_structure
from symverify._theorems.orbits.acyclic import (
    at_rest,
    attracted,
    constant_because,
    contraction,
    dulac_annulus,
    gradient_flow,
    monotone_flow,
    monotone_quantities,
    only_saddles,
)
from symverify._theorems.orbits.confinement import invariant_line
from symverify._theorems.orbits.counts import AtMostOneCycle, CycleCount
from symverify._theorems.orbits.lienard import filippov, separated_quotients, symmetric_cycle, zhang
from symverify._theorems.spectrum import Spectrum


@remembered
def acyclic(context: Context, region: Node) -> Fact[CycleCount] | None:
    schedule = _PLANAR if len(context.flow.variables) == 2 else _ANY_DIMENSION
    return first(criterion(context, region) for criterion in schedule)


def _by_monotone_quantities(context: Context, region: Node) -> Fact[CycleCount] | None:
    flow = context.flow
    pending = [
        *filter(None, [context.hint("lyapunov")]),
        *flow.state,
        add(*flow.state),
        add(*(x**2 for x in flow.state)),
    ]
    moving, where, used = set(flow.variables), conj(region, flow.defined), []
    while quantity := first(
        q for q in pending if q not in used and constant_because(context.holds, flow, q, moving, where)
    ):
        used.append(quantity)
        moving.discard(quantity.name)
        where = conj(where, at_rest(context.holds, flow, quantity))
        if not moving or context.holds(flow.rests, where):
            return monotone_quantities(context, region, used)
    return None


def _by_structure(context: Context, region: Node) -> Fact[CycleCount] | None:
    return (
        acyclic_by_structure(context, region) if len(context.flow.state) >= budgets.STRUCTURE_FIRST else None
    )


def _by_index(context: Context, region: Node) -> Fact[CycleCount] | None:
    return only_saddles(context, interior(context, region))


def _by_order(context: Context, region: Node) -> Fact[CycleCount] | None:
    return first(
        monotone_flow(context, interior(context, region), cooperative) for cooperative in (True, False)
    )


def _by_weight(context: Context, region: Node) -> Fact[CycleCount] | None:
    return first(
        separated_quotients(context, form, side) for form in lienard_forms(context, region) for side in "<>"
    )


def _by_line(context: Context, region: Node) -> Fact[CycleCount] | None:
    return invariant_line(context, confining_plane(context, region))


def _by_comparison(context: Context, region: Node) -> Fact[CycleCount] | None:
    for fact in lienard_forms(context, region):
        form = fact.proposition
        if form.weight and not form.nullcline:
            f, g = (antiderivative(rate, form.x) for rate in form.forces)
            rational = (
                f
                and g
                and all(degree(p, [form.x]) is not None for p in (*split_fraction(f), *split_fraction(g)))
            )
            if f and g and rational and (found := filippov(context, fact, (f, g))):
                return found
    return None


def _by_attraction(context: Context, region: Node) -> Fact[CycleCount] | None:
    flow, points = context.flow, list(islice(equilibria(context), budgets.ATTRACTING_POINTS))
    for point in dict.fromkeys(((ZERO,) * len(flow.variables), *points)):
        if not context.holds(
            conj(flow.is_equilibrium(point), negate(Spectrum(flow.jacobian_at(point)).some_right))
        ):
            continue
        if fact := attracted(context, region, point, attraction(context)):
            return fact
        # The point may attract all but the face on which another equilibrium lies.
        for other in (other for other in points if ZERO in other and ZERO not in point):
            absent = [x for x, value in zip(flow.state, other, strict=True) if value is ZERO]
            absent = list(invading_class(context, other)) or absent if len(point) > 2 else absent
            fact = attracted(
                context,
                region,
                point,
                attraction(context),
                absent,
                lambda face: (
                    _by_monotone_quantities(context, face.region) or _by_structure(context, face.region)
                ),
            )
            if fact:
                return fact
    return None


Criteria = tuple[Callable[[Context, Node], Fact[CycleCount] | None], ...]
_ANY_DIMENSION: Criteria = (
    _by_structure,
    _by_monotone_quantities,
    gradient_flow,
    contraction,
    _by_attraction,
)
_PLANAR: Criteria = (
    _by_monotone_quantities,
    gradient_flow,
    _by_index,
    _by_order,
    _by_weight,
    by_dulac,
    _by_line,
    _by_comparison,
    _by_attraction,
)


def unique_cycle(context: Context, region: Node, stabilities: Sequence[bool]) -> Fact[AtMostOneCycle] | None:
    """At most one periodic orbit, with one of these stabilities."""
    schedule = product((_by_zhang, _by_symmetry, _by_annulus), stabilities)
    return first(first(criterion(context, region, stable)) for criterion, stable in schedule)


def _by_zhang(context: Context, region: Node, stable: bool) -> Iterator[Fact[AtMostOneCycle] | None]:
    return (zhang(context, form, stable) for form in lienard_forms(context, region))


def _by_symmetry(context: Context, region: Node, stable: bool) -> Iterator[Fact[AtMostOneCycle] | None]:
    for form in oscillators(context):
        integral = antiderivative(form.proposition.growth, form.proposition.x)
        yield symmetric_cycle(context, region, form, integral, stable) if integral else None


def _by_annulus(context: Context, region: Node, stable: bool) -> Iterator[Fact[AtMostOneCycle] | None]:
    for point in dict.fromkeys(((ZERO, ZERO), *islice(equilibria(context), budgets.CENTRES_OF_ANNULI))):
        yield from (
            dulac_annulus(context, interior(context, region), point, k, stable)
            for k in budgets.POWERS_ON_ANNULI
        )
