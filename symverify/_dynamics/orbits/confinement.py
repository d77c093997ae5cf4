"""Where periodic orbits can lie: off the faces of a region, and on attracting invariant planes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.faces import Face, faces_of, inside
from symverify._dynamics.regions.invariance import stays_in
from symverify._dynamics.terms import Terms, degree, is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import ZERO, Node, add, compare, conj, disj, fresh, substitute, sym
from symverify._results import Step


def auxiliary(context: Context, name: str) -> Node:
    """A symbol that the claim does not use."""
    problem = context.problem
    return sym(fresh(name, {*problem.claim.scope.symbols, *problem.flow.variables}))


class Interior(NamedTuple):
    """A part of a planar region that holds all of its periodic orbits."""

    faces: tuple[Face, ...]  # the affine ones, whose intersection is convex and holds the part
    formula: Node
    steps: tuple[Step, ...]

    @property
    def hull(self) -> Node:
        return inside(self.faces)


@remembered
def interior(context: Context, region: Node) -> Interior:
    faces, others = faces_of(region, context.flow)
    steps = []
    for _ in range(2):
        for i, face in enumerate(faces):
            closed_line = face.relation == ">=" and degree(face.g, context.flow.variables) == 1
            if closed_line and (step := _untouched(context, face, conj(inside(faces), *others))):
                faces[i] = Face(face.g, ">")
                steps.append(step)
    convex = tuple(face for face in faces if face.relation in (">", ">=") and face.is_affine(context.flow))
    return Interior(convex, conj(inside(faces), *others), tuple(steps))


def _untouched(context: Context, face: Face, region: Node) -> Step | None:
    """A periodic orbit that touches the line is tangent to it, and no periodic orbit lies within a line."""
    slopes = (formal(face.g, x) for x in context.flow.variables)
    if not context.holds(compare(add(*(slope**2 for slope in slopes)), ">")):
        return None
    says = "No periodic orbit of the region touches the line"
    if context.holds(compare(context.lie(face.g), "!="), conj(region, face.edge, context.defined)):
        return theorem("transversality", says, formula=face.edge)
    off = compare(face.g, ">")
    step = stays_in(context, off, False) or stays_in(context, conj(region, off), False)
    return step and theorem("invariance", says, step, formula=face.edge)


class Plane(NamedTuple):
    """The flow on an invariant hyperplane that holds all periodic orbits of a region."""

    context: Context
    region: Node
    attracting: bool  # so that an orbit is isolated, or stable, exactly when it is within the plane
    repelling: bool  # so that an orbit is isolated exactly when it is within the plane, and never stable
    step: Step


def confining_plane(context: Context, region: Node) -> Plane | None:
    """If u' = k*u with k of one sign, then u^2 is strictly monotone off the plane u = 0."""
    flow, where = context.flow, conj(region, context.defined)
    stated = [face.g for face in faces_of(region, flow)[0] if face.relation == "="]
    for u in dict.fromkeys((*stated, *_affine_factors(context))):
        solved = _solved(context, u)
        if solved is None:
            continue
        k = tidy(context.lie(u) / u)
        regular = conj(context.smooth(k), flow.smooth)
        sides = [side for side in "<>" if context.holds(conj(compare(k, side), regular), where)]
        weak = (conj(disj(compare(k, side), compare(u, "=")), regular) for side in "<>")
        if (
            sides
            or any(context.holds(sign, where) for sign in weak)
            or (u in stated and is_zero(substitute(context.lie(u), solved)))
        ):
            says = "Every periodic orbit of the region lies on the invariant plane"
            proof = theorem("invariant plane", says, formula=compare(u, "="))
            within = context.on_plane(solved, region)
            return Plane(within, substitute(region, solved), "<" in sides, ">" in sides, proof)
    return None


def _affine_factors(context: Context) -> Iterator[Node]:
    state = context.flow.state
    pairs = (a + sign * b for i, a in enumerate(state) for b in state[:i] for sign in (1, -1))
    for total in (*state, add(*state), *pairs):
        terms = Terms((), rate := context.lie(total))
        try:
            factors = terms.factors(terms.of(rate).top)
        except ZeroDivisionError:
            return
        yield from (factor for factor, _ in factors)


def _solved(context: Context, u: Node) -> dict[str, Node] | None:
    """One variable in terms of the others, on the plane u = 0."""
    if degree(u, context.flow.variables) != 1:
        return None
    for x in reversed(context.flow.variables):
        if x in u.free and context.holds(compare(slope := tidy(formal(u, x)), "!=")):
            return {x: tidy(-substitute(u, {x: ZERO}) / slope)}
    return None
