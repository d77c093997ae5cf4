"""That an equilibrium lies in the limit set of every solution from a region."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice
from typing import NamedTuple

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import Face, inside
from symverify._dynamics.regions.boundedness import bounded_in
from symverify._dynamics.regions.invariance import is_darboux
from symverify._dynamics.regions.lasalle import falling_functions, falling_sum, limit_has, limit_is_the_point
from symverify._dynamics.regions.limit_sets import limit_faces
from symverify._dynamics.regions.planar_limits import comes_near
from symverify._dynamics.regions.reach import lasts, reach
from symverify._dynamics.regions.traps import Trap, inner_trap, trap_of
from symverify._dynamics.terms import Terms, tidy
from symverify._kernel.calculus.derivatives import continuous, formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, same
from symverify._language.text import to_text
from symverify._language.tree import ONE, ZERO, Node, compare, conj, mul, substitute
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.bounding_functions import totals
from symverify._search.extinctions import dying_sums
from symverify._search.levels import limit_planes

_MOST_TOTALS, _MOST_SUMS = 2, 3


class Approach(NamedTuple):
    step: Step
    trap: Trap
    is_steady: bool = False  # a Lyapunov function keeps the trap's solutions near the point once they are


def approaches(
    context: Context, point: Sequence[Node], region: Node, *, is_bounded: bool = False
) -> Approach | None:
    """`is_bounded` restricts the statement to the solutions that are."""
    trap = inner_trap(context, region)
    if not context.holds(context.flow.at(trap.closure, point)):
        return None

    def bounds(case: Context, within: Trap) -> Step | None:
        return Step("obligation") if is_bounded else bounded_in(case, within)

    def by_lyapunov(effort: Effort) -> Approach | None:
        for falling in falling_functions(context, point, trap, effort):
            held = Step("obligation") if falling.is_proper else bounds(context, trap)
            if held and (limit := limit_is_the_point(context, point, trap, falling)):
                step = theorem(limit.by, limit.says, *trap.steps, held, *limit.steps)
                return Approach(step, trap, falling.is_definite)
        return None

    def in_the_plane() -> Approach | None:
        for case, within in _planar_settings(context, point, region) if len(point) <= 2 else ():
            if (held := bounds(case, within)) and (near := comes_near(case, point, within)):
                return Approach(theorem(near.by, near.says, *within.steps, held, *near.steps), trap)
        return None

    def by_limit_set(method: Callable[[Context, Sequence[Node], Trap], Step | None]) -> Approach | None:
        held = bounds(context, trap)
        lasting = held and lasts(context, trap)
        if held and lasting and (step := method(context, point, trap)):
            return Approach(theorem(step.by, step.says, *trap.steps, held, lasting, *step.steps), trap)
        return None

    return (
        by_lyapunov(Effort.GLANCE)
        or in_the_plane()
        or by_limit_set(_by_extinction)
        or by_limit_set(_by_subsystem)
        or by_limit_set(_by_total)
        or by_limit_set(_with_a_total)
        or by_lyapunov(Effort.NORMAL)
        or by_limit_set(_by_levels)
    )


def _planar_settings(context: Context, point: Sequence[Node], region: Node) -> Iterator[tuple[Context, Trap]]:
    """Traps with flat faces, and a field that is smooth on their edges if a change of time makes it so."""
    flow, trap = context.flow, inner_trap(context, region)
    flat = [face for face in trap.faces if face.relation in (">", ">=") and face.is_affine(flow)]
    signs = [face for face in flat if face.g in flow.state]
    terms = Terms(flow.variables, *flow.field)
    singular: dict[Node, int] = {}
    for f in flow.field:
        for factor, power in terms.factors(terms.of(f).bottom):
            if context.moves(factor) and not context.holds(compare(factor, "!="), trap.closure):
                singular[factor] = max(power, singular.get(factor, 0))
    pace = mul(*(factor**power for factor, power in singular.items()))
    positive = conj(compare(pace, ">"), context.smooth(pace), flow.smooth)
    if singular:
        # The orbits in the trap are the same, and near the point so is the time, up to a bounded factor.
        if not context.holds(conj(positive, flow.at(positive, point)), trap.formula):
            return
        context = context.on(Flow(flow.variables, tuple(tidy(pace * f) for f in flow.field), flow.domain))
    for faces in dict.fromkeys(map(tuple, (flat, signs))):
        within = trap_of(context, inside(faces))
        if not singular or context.holds(positive, within.formula):
            yield context, Trap(within.faces, (*trap.steps, *within.steps))


def _by_subsystem(context: Context, point: Sequence[Node], trap: Trap) -> Step | None:
    """If variables that run by themselves come near the point, they rest on an orbit of the limit set."""
    flow = context.flow
    for size in range(len(point) - 1, 0, -1):
        for group in combinations(range(len(point)), size):
            names = tuple(flow.variables[i] for i in group)
            rest = set(flow.variables) - set(names)
            if all(rest.isdisjoint(flow.field[i].free) for i in group):
                part = context.on(Flow(names, tuple(flow.field[i] for i in group)))
                region = inside(face for face in trap.faces if rest.isdisjoint(face.g.free))
                if found := approaches(part, [point[i] for i in group], region, is_bounded=True):
                    values = {flow.variables[i]: point[i] for i in group}
                    return _on_slice(context, point, trap, values, [([], found.step)])
    return None


def _by_extinction(context: Context, point: Sequence[Node], trap: Trap) -> Step | None:
    """LaSalle's principle for an orbit of the limit set, on which a sum of absent variables falls."""
    flow = context.flow
    if not context.holds(flow.smooth, reach(context, trap).formula):
        return None
    for weights in islice(dying_sums(context, point, trap), _MOST_SUMS):
        ceilings = [flow.at(size, point) - size for size in (*totals(context), *flow.state)]
        faces, steps = limit_faces(
            context, trap, [g for g in ceilings if -g not in flow.state], guessing=False
        )
        limit = Trap(tuple(faces))
        falling = falling_sum(context, weights, limit)
        values = {x.name: ZERO for x in weights}
        if falling and (dies := limit_has(context, values, limit, falling)):
            found = (
                _on_slice(context, point, trap, values, [([], dies)]) if len(values) < len(point) else dies
            )
            return found and replace(found, steps=(*steps, *found.steps))
    return None


def _by_total(context: Context, point: Sequence[Node], trap: Trap) -> Step | None:
    planes = limit_planes(context)
    return _on_plane(context, point, trap, *limit_faces(context, trap, planes, guessing=False))


def _with_a_total(context: Context, point: Sequence[Node], trap: Trap) -> Step | None:
    """A Lyapunov function in coordinates in which a total stands for its first variable."""
    flow = context.flow
    for total in totals(context)[:_MOST_TOTALS]:
        i, x = next((i, x) for i, x in enumerate(flow.state) if x.name in total.free)
        if formal(total, x.name) is not ONE or not context.holds(defined(total)):
            continue
        old = {x.name: x - substitute(total, {x.name: ZERO})}
        rates = (*flow.field[:i], context.lie(total), *flow.field[i + 1 :])
        changed = context.on(Flow(flow.variables, tuple(tidy(substitute(f, old)) for f in rates)))
        there = (*point[:i], flow.at(total, point), *point[i + 1 :])
        within = Trap(tuple(Face(substitute(face.g, old), face.relation) for face in trap.faces))
        for falling in falling_functions(changed, there, within, Effort.GLANCE):
            if step := limit_is_the_point(changed, there, within, falling):
                return theorem(step.by, f"Let {x.name} stand for {to_text(total)}.", step)
    return None


def _by_levels(context: Context, point: Sequence[Node], trap: Trap) -> Step | None:
    flow = context.flow
    gaps = [gap for x, p in zip(flow.state, point, strict=True) for gap in (p - x, x - p)]
    faces, steps = limit_faces(context, trap, gaps)
    if last := context.prove(same(flow.state, point), inside(faces)):
        return theorem("fluctuation lemma", "The limit set is the point.", *steps, last)
    return _on_plane(context, point, trap, faces, steps)


def _on_plane(
    context: Context, point: Sequence[Node], trap: Trap, faces: list[Face], steps: list[Step]
) -> Step | None:
    """The faces hold on the limit set; if they confine it to a plane, one variable can go."""
    flow = context.flow
    planes = (f for f in faces if f.is_affine(flow) and context.holds(f.edge, inside(faces)))
    for face in islice(planes, 1):
        # Eliminate a variable that is not needed to be positive, if there is one.
        for x in sorted(flow.state, key=lambda x: is_darboux(context, x) is None)[::-1]:
            slope = formal(face.g, x.name)
            if x.name in face.g.free and context.holds(compare(slope, "!=")):
                value = tidy(-substitute(face.g, {x.name: ZERO}) / slope)
                if not context.holds(compare(flow.at(value, point), "=", flow.at(x, point))):
                    return None
                found = _on_slice(context, point, trap, {x.name: value}, _present(context, trap, faces))
                return found and replace(found, steps=(*steps, *found.steps))
    return None


def _on_slice(
    context: Context,
    point: Sequence[Node],
    trap: Trap,
    values: dict[str, Node],
    orbits: Iterable[tuple[list[Face], Step]],
) -> Step | None:
    """The limit set is invariant: if the point is in the limit set of one of its orbits, it is in it.

    Each of `orbits` is the reason why it has an orbit with the `values` that satisfies some further faces.
    """
    flow, near = context.flow, reach(context, trap)
    kept = [i for i, x in enumerate(flow.variables) if x not in values]
    field = tuple(tidy(substitute(flow.field[i], values)) for i in kept)
    smaller = context.on(Flow(tuple(flow.variables[i] for i in kept), field))
    if not kept or not context.holds(flow.smooth, near.formula) or not smaller.possible(smaller.defined):
        return None
    for extra, reason in orbits:
        region = substitute(inside((*near.faces, *extra)), values)
        if found := approaches(smaller, [point[i] for i in kept], region, is_bounded=True):
            says = "The limit set holds an orbit of the system on"
            where = conj(*(compare(x, "=", values[x.name]) for x in flow.state if x.name in values))
            return theorem(found.step.by, says, reason, found.step, formula=where)
    return None


def _present(context: Context, trap: Trap, faces: list[Face]) -> Iterator[tuple[list[Face], Step]]:
    """Open faces in which the limit set does not lie: if it did, g'/g would in the end be positive."""
    near = reach(context, trap).formula
    for face in trap.faces:
        growth = tidy(context.lie(face.g) / face.g)
        if face.relation == ">" and context.holds(continuous(growth, context.flow.variables), near):
            lost, steps = limit_faces(context, trap, presumed=[*faces, Face(face.g, "=")])
            if step := context.prove(compare(growth, ">"), inside(lost)):
                says = "Part of the limit set has"
                yield [face], theorem("weak persistence", says, *steps, step, formula=face.formula)
    yield [], Step("obligation")
