"""The Bendixson-Dulac criterion: no periodic orbit in a convex open set where div(B*f) keeps one sign."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import Face, faces_of, inside, without_repeats
from symverify._dynamics.regions.divergence import keeps_one_sign, nowhere_flat
from symverify._dynamics.regions.invariance import is_darboux, stays_in
from symverify._dynamics.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import defined
from symverify._language.text import to_text
from symverify._language.tree import ONE, TRUE, Node, add, compare, conj, disj, mul
from symverify._problem import Problem
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.dulac_factors import dulac_factors


def no_cycles(problem: Problem, region: Node, given: Node = TRUE) -> Step | None:
    """No non-constant periodic orbit of a planar flow lies wholly in the region."""
    context = Context(problem, problem.flow, given)
    if len(context.flow.variables) != 2:
        return None
    faces, steps = _convex_cover(context, region)
    step = no_cycles_within(context, inside(faces))
    return step and theorem(step.by, step.says, *steps, *step.steps)


def _convex_cover(context: Context, region: Node) -> tuple[list[Face], list[Step]]:
    """A convex set that holds the region's periodic orbits. Being convex, it is simply connected."""
    flow = context.flow
    written = faces_of(region, flow)[0]
    signs = [Face(x, relation) for x in flow.state for relation in (">", ">=")]
    implied = [face for face in signs if face.g.name in region.free and context.holds(face.formula, region)]
    faces = [
        f
        for f in without_repeats([*written, *implied])
        if f.relation in (">", ">=") and _is_concave(context, f.g)
    ]
    steps = []
    for index, face in enumerate(faces):
        # No periodic orbit lies in a line, so each has a point off it, and then stays off.
        strict = Face(face.g, ">")
        if face != strict and face.is_affine(flow) and context.holds(_is_line(context, face.g)):
            others = inside(other for other in faces if other != face)
            step = is_darboux(context, face.g, others) or context.prove(
                compare(context.lie(face.g), "!="),
                conj(others, face.edge, context.defined),
                "No periodic orbit touches this face, since the field crosses it:",
                Effort.GLANCE,
            )
            if step := step or stays_in(context, conj(others, strict.formula), False):
                faces[index] = strict
                steps.append(step)
    return faces, steps


def _is_line(context: Context, g: Node) -> Node:
    return disj(*(compare(formal(g, x), "!=") for x in context.flow.variables))


def _is_concave(context: Context, g: Node) -> bool:
    x, y = context.flow.variables
    xx, xy, yy = (tidy(formal(formal(g, a), b)) for a, b in ((x, x), (x, y), (y, y)))
    bends_down = conj(compare(xx, "<="), compare(yy, "<="), compare(xx * yy, ">=", xy**2))
    return context.holds(conj(context.smooth(g), bends_down))


def no_cycles_within(context: Context, convex: Node, point: Sequence[Node] | None = None) -> Step | None:
    """By Green's theorem, the divergence would have the integral 0 over the inside of a periodic orbit."""
    regular = context.prove(context.flow.smooth, convex, "The field is smooth on this convex set:")
    if regular is None:
        return None
    for factor, divergence in _factors(context, convex, point):
        if (sign := keeps_one_sign(context, divergence, convex)) and (
            thin := context.prove(
                nowhere_flat(context, divergence, convex), says="It vanishes on no open set:"
            )
        ):
            says = (
                f"With the factor {to_text(factor)} the divergence keeps one sign on a simply connected set."
            )
            return theorem("Bendixson-Dulac", says, regular, sign, thin)
    return None


def _factors(context: Context, convex: Node, point: Sequence[Node] | None) -> Iterator[tuple[Node, Node]]:
    """Smooth factors, each with a positive multiple of the divergence that it gives."""
    flow = context.flow

    def divergence(factor: Node) -> Node:
        return add(*(formal(factor * f, x) for x, f in zip(flow.variables, flow.field, strict=True)))

    if (hint := context.hint("dulac")) and context.prove(context.smooth(hint), convex):
        yield hint, tidy(divergence(hint), smooth_in=flow.variables)
    for powers in dulac_factors(context, convex, point):
        usable = conj(*(conj(compare(b, ">"), context.smooth(b), defined(k)) for b, k in powers))
        if not any(context.moves(k) for _, k in powers) and context.holds(usable, convex):
            relative = add(divergence(ONE), *(k * context.lie(base) / base for base, k in powers))
            yield mul(*(base**k for base, k in powers)), tidy(relative, smooth_in=flow.variables)
