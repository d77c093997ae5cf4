"""That an equilibrium lies in the limit set of every solution from a region."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from symverify._dynamics.boundedness import bounded_in
from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import Face, closed, inside
from symverify._dynamics.invariance import is_darboux
from symverify._dynamics.lasalle import limit_is_the_point, proper_functions
from symverify._dynamics.limit_sets import lasts, limit_faces
from symverify._dynamics.planar_limits import comes_near
from symverify._dynamics.terms import Terms, tidy
from symverify._dynamics.traps import Trap, inner_trap, trap_of
from symverify._kernel.calculus import continuous, formal
from symverify._kernel.flow import Flow
from symverify._kernel.logic import same
from symverify._language.tree import ZERO, Node, compare, conj, mul, substitute
from symverify._results import Step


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

    for falling in proper_functions(context, point, trap):
        held = Step("obligation") if falling.is_proper else bounds(context, trap)
        if held and (limit := limit_is_the_point(context, point, trap, falling)):
            step = theorem(limit.by, limit.says, *trap.steps, held, *limit.steps)
            return Approach(step, trap, falling.is_definite)
    if len(point) <= 2:
        for case, within in _planar_settings(context, point, region):
            if (held := bounds(case, within)) and (near := comes_near(case, point, within)):
                return Approach(theorem(near.by, near.says, *within.steps, held, *near.steps), trap)
    held = bounds(context, trap)
    lasting = held and lasts(context, trap)
    if held and lasting and (reduced := _by_reduction(context, point, trap)):
        return Approach(theorem(reduced.by, reduced.says, *trap.steps, held, lasting, *reduced.steps), trap)
    return None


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


def _by_reduction(context: Context, point: Sequence[Node], trap: Trap) -> Step | None:
    """The limit set is invariant: if the point is in the limit set of one of its orbits, it is in it."""
    flow = context.flow
    gaps = [gap for x, p in zip(flow.state, point, strict=True) for gap in (p - x, x - p)]
    faces, steps = limit_faces(context, trap, gaps)
    if last := context.prove(same(flow.state, point), inside(faces)):
        return theorem("fluctuation lemma", "The limit set is the point.", *steps, last)
    if not context.holds(flow.smooth, trap.closure):
        return None
    for values, step in _slices(context, point, trap, faces):
        kept = [i for i, x in enumerate(flow.variables) if x not in values]
        field = tuple(tidy(substitute(flow.field[i], values)) for i in kept)
        smaller = context.on(Flow(tuple(flow.variables[i] for i in kept), field))
        for extra, reason in _present(context, trap, faces) if step is None else [([], step)]:
            region = substitute(inside((*closed(trap.faces), *extra)), values)
            if found := approaches(smaller, [point[i] for i in kept], region, is_bounded=True):
                says = "The limit set holds an orbit of the system on"
                where = conj(*(compare(x, "=", values[x.name]) for x in flow.state if x.name in values))
                return theorem(found.step.by, says, *steps, reason, found.step, formula=where)
    return None


def _slices(
    context: Context, point: Sequence[Node], trap: Trap, faces: list[Face]
) -> Iterator[tuple[dict[str, Node], Step | None]]:
    """Values of some variables on all of the limit set, or (with the reason) on one of its orbits."""
    flow, known = context.flow, inside(faces)
    for size in range(len(point) - 1, 0, -1):
        for group in combinations(range(len(point)), size):
            names = tuple(flow.variables[i] for i in group)
            rest = set(flow.variables) - set(names)
            if all(rest.isdisjoint(flow.field[i].free) for i in group):
                part = context.on(Flow(names, tuple(flow.field[i] for i in group)))
                region = inside(face for face in trap.faces if rest.isdisjoint(face.g.free))
                if found := approaches(part, [point[i] for i in group], region, is_bounded=True):
                    yield {flow.variables[i]: point[i] for i in group}, found.step
                    return
    for face in faces:
        if face.is_affine(flow) and context.holds(face.edge, known):
            # Eliminate a variable that is not needed to be positive, if there is one.
            for x in sorted(flow.state[::-1], key=lambda x: is_darboux(context, x) is not None):
                slope = formal(face.g, x.name)
                if x.name in face.g.free and context.holds(compare(slope, "!=")):
                    value = tidy(-substitute(face.g, {x.name: ZERO}) / slope)
                    if context.holds(compare(flow.at(value, point), "=", flow.at(x, point))):
                        yield {x.name: value}, None
                    return


def _present(context: Context, trap: Trap, faces: list[Face]) -> Iterator[tuple[list[Face], Step]]:
    """Open faces in which the limit set does not lie: if it did, g'/g would in the end be positive."""
    for face in trap.faces:
        growth = tidy(context.lie(face.g) / face.g)
        if face.relation == ">" and context.holds(continuous(growth, context.flow.variables), trap.closure):
            lost, steps = limit_faces(context, trap, presumed=[*faces, Face(face.g, "=")])
            if step := context.prove(compare(growth, ">"), inside(lost)):
                says = "Part of the limit set has"
                yield [face], theorem("weak persistence", says, *steps, step, formula=face.formula)
    yield [], Step("obligation")
