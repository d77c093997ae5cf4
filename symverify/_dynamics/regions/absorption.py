"""Whether the distance from solutions to a region tends to zero."""

from __future__ import annotations

from fractions import Fraction
from itertools import islice, product

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import Face, closed, faces_of, inside
from symverify._dynamics.regions.boundedness import bounded_in, starts_bounded
from symverify._dynamics.regions.escapes import holds_a_solution
from symverify._dynamics.regions.global_stability import attracts
from symverify._dynamics.regions.invariance import unfolded
from symverify._dynamics.regions.limit_sets import limit_faces, resting_faces
from symverify._dynamics.regions.reach import lasts
from symverify._dynamics.regions.traps import inner_trap, trap_of
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.regions import inner, touches_interior
from symverify._kernel.logic.formulas import some
from symverify._language.tree import FALSE, Node, compare, conj, disj
from symverify._results import Step
from symverify._search.escape_sets import escape_sets
from symverify._search.rest_points import equilibria

_MOST_POINTS = 6
_MARGINS = (1, Fraction(1, 10), Fraction(1, 1000))


def absorbed(context: Context, start: Node, target: Node) -> Step | None:
    """The solutions last, and their limit sets lie in the closure of the target."""
    faces = closed(faces_of(unfolded(context, target), context.flow)[0])
    wanted = [g for face in faces for g in _sides(face)]
    near = _near(context, target)

    def by_bounds(*, guessing: bool) -> Step | None:
        for trap in dict.fromkeys((trap_of(context, start), inner_trap(context, start))):
            held = bounded_in(context, trap)
            if held and (lasting := lasts(context, trap)):
                resting, reasons = resting_faces(context, trap)
                limits, found = limit_faces(context, trap, wanted, resting, guessing=guessing)
                says = "So the limit set is in the closure of the region:"
                if last := context.prove(near, inside(limits), says):
                    steps = (*trap.steps, held, lasting, *reasons, *found, last)
                    says = "Each solution is bounded, so it tends to its limit set."
                    return theorem("fluctuation lemma", says, *steps)
        return None

    if any(face.relation == "=" for face in faces):  # bounds rarely meet
        return by_bounds(guessing=False) or _tends_to(context, start, near) or by_bounds(guessing=True)
    return by_bounds(guessing=False) or by_bounds(guessing=True) or _tends_to(context, start, near)


def _sides(face: Face) -> tuple[Node, ...]:
    return (face.g, -face.g) if face.relation == "=" else (face.g,)


def _tends_to(context: Context, start: Node, where: Node) -> Step | None:
    """All the solutions tend to one equilibrium, at which `where` is true."""
    for point in islice(equilibria(context), _MOST_POINTS):
        there = context.holds(context.flow.holds_at(where, point))
        if there and (step := attracts(context.problem, point, start, context.given)):
            return step
    return None


def _near(context: Context, target: Node) -> Node:
    """True only in the closure of the target."""
    flow = context.flow
    faces, others = faces_of(unfolded(context, target), flow)
    if any(face.relation == "!=" for face in faces) or any(map(context.moves, others)):
        return target
    limit = conj(inside(closed(faces)), *others)
    if not context.holds(flow.smooth, inside(faces)) and not context.holds(
        target, conj(inside(faces), *others)
    ):
        return target
    # A segment from a point of the closed polyhedron to a point of the target lies in the target.
    if all(face.is_affine(flow) for face in faces) and context.prove(some(flow.variables, target)):
        return limit
    regular = []
    for face in (face for face in faces if face.relation == ">"):
        # Where only this face is met, its gradient leads inside.
        slopes = disj(*(compare(formal(face.g, x), "!=") for x in flow.variables))
        rest = inner(conj(inside(other for other in faces if other != face), *others), flow.variables)
        regular.append(conj(face.edge, context.smooth(face.g), slopes, rest))
    return disj(target, *regular, touches_interior(limit, flow.variables) if len(faces) > 1 else FALSE)


def settles_outside(context: Context, start: Node, outside: Node) -> Step | None:
    """`outside` is an open set apart from the target."""
    step = _tends_to(context, start, outside)
    starts = step and context.prove(some(context.flow.variables, conj(start, context.defined)))
    return step and starts and theorem(step.by, "Solutions tend to a point outside the region.", step, starts)


def keeps_away(context: Context, start: Node, target: Node) -> Step | None:
    """Some solution stays in an invariant set beyond a face of the target, at a distance from it."""
    flow = context.flow
    shapes = [conj(), trap_of(context, start).formula]
    shapes += [conj(shapes[1], compare(x, "=")) for x in flow.state]
    shapes += [shape for shape, _ in islice(escape_sets(context, start), 8)]
    for face in closed(faces_of(target, flow)[0]):
        for shape, g, margin in product(dict.fromkeys(shapes), _sides(face), _MARGINS):
            beyond = conj(shape, compare(g, "<=", -margin))
            outward = compare(context.lie(g), "<=")
            if not context.possible(conj(start, beyond)) or not context.holds(
                outward, conj(shape, compare(g, "=", -margin), context.defined)
            ):
                continue
            steps = holds_a_solution(context, start, beyond)
            # A curved face may flatten out at infinity.
            if steps and (
                face.is_affine(flow) or (context.holds(context.smooth(g)) and starts_bounded(context, beyond))
            ):
                return theorem("invariant set", "A solution keeps its distance from the region.", *steps)
    return None
