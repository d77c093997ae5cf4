"""How many periodic orbits of a type lie in a region."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import chain, islice, product
from math import inf

from symverify._context import Context
from symverify._guesses.rest_points import equilibria, off_the_axes
from symverify._kernel.algebra.constants import approximate
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import pinned, untrue
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import TRUE, ZERO, Node, compare, conj, negate, num
from symverify._strategies import budgets
from symverify._strategies.cases import Sample, Samples, Strategy, at_samples, edges, first, fixed_at, sides
from symverify._strategies.local.bifurcations import hopf_points
from symverify._strategies.local.stability import centre_facts
from symverify._strategies.orbits.acyclic import acyclic, unique_cycle
from symverify._strategies.orbits.confinement import confining_plane, integral_on, interior
from symverify._strategies.orbits.existence import cycle_exists
from symverify._strategies.orbits.radial import is_radial
from symverify._strategies.structure.faces import acyclic_face_by_face
from symverify._strategies.structure.loops import (
    acyclic_by_structure,
    acyclic_by_threshold,
    cycle_by_feedback,
)
from symverify._strategies.validated.cycles import all_cycles, cycles_near, guessed_cycles
from symverify._theorems.local.centres import around_a_centre
from symverify._theorems.orbits.acyclic import linear_oscillations, linear_without_cycles
from symverify._theorems.orbits.confinement import counted_on_plane, repelling_plane
from symverify._theorems.orbits.counts import counted_cycles, settles
from symverify._theorems.orbits.first_integrals import (
    bands_of_cycles,
    cycles_of_a_centre,
    planar_source,
    planar_trace,
)
from symverify._theorems.orbits.radial import circular_cycles
from symverify._theorems.propositions import Centre, Cycles
from symverify._theorems.spectrum import Spectrum

Facts = Iterator[Fact | None]


def facts(context: Context, goal: Cycles) -> Facts:
    for given, holds in sides(context) if len(goal.flow.state) >= budgets.STRUCTURE_FIRST else ():
        case = context.assuming(given)
        if settles(goal.count, 0, 0) == holds:
            ways = (acyclic_by_structure, acyclic_by_threshold, acyclic_face_by_face)
            yield _counted(case, goal, first(way(case, goal.region) for way in ways))
    yield from _on_planes(context, goal, _facts)


def _on_planes(context: Context, goal: Cycles, strategy: Strategy[Cycles]) -> Facts:
    """Applies the strategy to the flow of least dimension that has the same cycles."""
    plane = confining_plane(context, goal.region) if len(goal.flow.variables) > 2 else None
    if plane is None or not (plane.proposition.attracts or plane.proposition.repels or goal.kind == "any"):
        yield from strategy(context, goal)
    elif plane.proposition.repels and goal.kind == "stable limit":
        yield _counted(context, goal, repelling_plane(context, plane))
    else:
        reduced = plane.proposition.reduced(goal)
        for fact in filter(None, _on_planes(context.on(reduced.flow), reduced, strategy)):
            yield counted_on_plane(context, goal, plane, fact)


def _counted(context: Context, goal: Cycles, *bounds: Fact | None) -> Fact | None:
    return counted_cycles(context, goal, *filter(None, bounds)) if all(bounds) else None


def _facts(context: Context, goal: Cycles) -> Facts:
    region, kind = goal.region, goal.kind
    if settles(goal.count, 0, inf) is not None:
        yield _counted(context, goal)
        return
    yield _counted(context, goal, linear_without_cycles(context, region, kind))
    yield _counted(context, goal, linear_oscillations(context, region)) if kind == "any" else None
    if is_radial(context.flow):
        orders = range(1, 2 if kind == "any" else budgets.RADIAL_ORDER + 1)
        yield first(circular_cycles(context, region, kind, goal.count, order) for order in orders)
    if not context.problem.symbols:
        yield from _at_one_value(context, goal, (True, False))
        yield from _by_centres(context, goal)
        return

    def at(chosen: Iterable[Sample]) -> Facts:
        return at_samples(
            context,
            goal,
            chosen,
            lambda case, there, useful: _on_planes(case, there, partial(_at_one_value, useful=useful)),
        )

    samples, for_all = Samples(context), context.problem.claim.quantifier == "all"
    yield from at(samples.witness())
    yield from _on_sides(context, goal) if for_all else ()
    spatial = len(goal.flow.variables) > 2  # where a simulation is dear
    yield from _by_cases(context, goal) if spatial and for_all else ()
    for hint in _promising(goal):
        yield from at(samples.take(budgets.SAMPLES_PER_HINT, hint))
    yield from () if for_all else _on_sides(context, goal)
    yield from () if spatial and for_all else _by_cases(context, goal)
    yield from _by_centres(context, goal)
    yield from at(samples.irrational)
    for nearby in _near_hopf_points(context, goal):
        yield from at(samples.take(1, nearby))


def _by_cases(context: Context, goal: Cycles) -> Facts:
    """The ends of the symbols' ranges apart; or by whether an inner equilibrium exists, or is a source."""
    flow = goal.flow
    for values, holds in product(ends := edges(context), dict.fromkeys(holds for _, holds in sides(context))):
        yield from fixed_at(
            context, goal, values, partial(_on_planes, strategy=partial(_by_theorems, holds=holds))
        )
    if ends:
        yield from _on_sides(context, goal, conj(*(negate(pinned(values)) for values in ends)))
    source = conj(
        inner(goal.region, flow.variables), planar_source(flow) if len(flow.variables) == 2 else TRUE
    )
    for point in islice(chain(off_the_axes(context), equilibria(context)), 1):
        case = flow.holds_at(source, point)
        if context.possible(case) and context.possible(untrue(case)):
            yield from _on_sides(context, goal, case)
            yield from _on_sides(context, goal, untrue(case))


def _near_hopf_points(context: Context, goal: Cycles) -> Iterator[Node]:
    """Values of the symbols at which a small cycle may have been born."""
    symbols, kind = context.problem.symbols, goal.kind
    for bifurcates, stable in islice(hopf_points(context, goal.region), budgets.HOPF_POINTS):
        for point in (
            context.sampled(1, bifurcates) if kind != ("unstable limit" if stable else "stable limit") else ()
        ):
            values = {name: approximate(point[name]).limit_denominator(1000) for name in symbols}
            for name, side in product(symbols[:3], (1, -1)):
                moved = values | {name: values[name] + side * (abs(values[name]) or Fraction(1)) / 50}
                yield pinned({symbol: num(value) for symbol, value in moved.items()})


def _promising(goal: Cycles) -> list[Node]:
    """Conditions on a state under which cycles tend to come or go."""
    flow = goal.flow
    rests = conj(inner(goal.region, flow.variables), flow.rests)
    if len(flow.variables) == 2:
        return [conj(rests, planar_source(flow)), TRUE, conj(rests, compare(planar_trace(flow), "<="))]
    return [TRUE, conj(rests, Spectrum(flow.jacobian).some_right)] if len(flow.variables) == 3 else [TRUE]


def _on_sides(context: Context, goal: Cycles, case: Node = TRUE) -> Facts:
    for given, holds in sides(context):
        if not context.impossible(conj(given, case)):
            yield from _by_theorems(context.assuming(given, case), goal, holds)


def _at_one_value(context: Context, goal: Cycles, useful: tuple[bool, ...]) -> Facts:
    """A simulation says which truth value to go for."""
    planar, guesses = len(goal.flow.variables) == 2, guessed_cycles(context, goal.region, goal.kind)
    likely = goal.count.admits(len(guesses))
    if likely not in useful and (guesses or not planar):
        return
    found = cycles_near(context, goal.region, goal.kind, guesses)
    if fact := _counted(context, goal, found):
        yield fact
        return
    yield from _by_first_integral(context, goal)
    for holds in (likely, not likely)[: len(useful) if likely in useful else 0]:
        yield from _by_bounds(context, goal, holds, found)
    if planar and likely in useful:
        yield _counted(
            context,
            goal,
            all_cycles(context, goal.region, goal.kind, guessed_cycles(context, goal.region, "any")),
        )


def _by_first_integral(context: Context, goal: Cycles) -> Facts:
    if len(goal.flow.variables) == 2:
        within, statement = (
            interior(context, goal.region),
            cycles_of_a_centre if goal.kind == "any" else bands_of_cycles,
        )
        yield _counted(
            context,
            goal,
            statement(context, within, lambda _: integral_on(context, tuple(within.proposition.flat))),
        )


def _by_centres(context: Context, goal: Cycles) -> Facts:
    """Those without a known first integral, such as the centres of a reversible flow."""
    flow = goal.flow
    if len(flow.variables) == 2 and goal.kind == "any":
        for point in islice(dict.fromkeys(((ZERO, ZERO), *equilibria(context))), budgets.CENTRES):
            case = context.assuming(
                flow.holds_at(conj(inner(goal.region, flow.variables), flow.rests), point)
            )
            for centre in centre_facts(case, Centre(flow, point)):
                yield _counted(context, goal, around_a_centre(context, centre, goal.region))


def _by_theorems(context: Context, goal: Cycles, holds: bool) -> Facts:
    yield from _by_first_integral(context, goal)
    yield from _by_bounds(context, goal, holds, None)


def _by_bounds(context: Context, goal: Cycles, holds: bool, enclosed: Fact | None) -> Facts:
    """Only those theorems are tried that could give the claim that truth value."""
    region, kind, planar = goal.region, goal.kind, len(goal.flow.variables) == 2
    if settles(goal.count, 0, 0) == holds and not enclosed:
        typed = planar and kind in ("stable limit", "unstable limit")
        if fact := acyclic(context, region) or (
            unique_cycle(context, region, [kind != "stable limit"]) if typed else None
        ):
            yield _counted(context, goal, fact)
            return
    if len(goal.flow.variables) > 2 and kind == "any" and settles(goal.count, 1, inf) == holds:
        yield _counted(context, goal, cycle_by_feedback(context, region))
    if not planar or settles(goal.count, 1, 1) != holds:
        return
    bounds: list[Fact | None] = []
    if settles(goal.count, 1, inf) != holds:
        stabilities = [
            stable for stable in (True, False) if not kind.startswith("unstable" if stable else "stable")
        ]
        bounds.append(unique_cycle(context, region, stabilities))
    if settles(goal.count, 0, 1) != holds and all(bounds):
        bounds.insert(0, enclosed or cycle_exists(context, region, "any" if bounds else kind))
    yield _counted(context, goal, *bounds)
