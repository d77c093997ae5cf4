"""Positively invariant regions. Where solutions are not unique, these theorems cover all of them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.faces import Face, closed, faces_of, inside, plain, without_repeats
from symverify._dynamics.regions.chords import prove_by_chords
from symverify._dynamics.regions.crossing import lipschitz, runs_in
from symverify._dynamics.terms import Terms, as_power, tidy
from symverify._kernel.algebra.polynomials import Quotient
from symverify._kernel.calculus.derivatives import formal, missing_conditions
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.logic.relax import replace
from symverify._language.text import to_text
from symverify._language.tree import (
    RELATIONS,
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    disj,
    rebuild,
    substitute,
    walk,
)
from symverify._provers.effort import Effort
from symverify._results import Step

_ORDERS = (1, 2, 4)


@remembered
def stays_in(context: Context, region: Node, thorough: bool = True) -> Step | None:
    """Solutions that start in the region stay in it while they exist."""
    region = substitute(region, context.solved)
    context = context.on(context.flow.fixing(context.solved))
    region = unfolded(context, region)
    faces, others = faces_of(region, context.flow)
    # Where a condition on the symbols fails, the region is empty.
    context = context.assuming(conj(*(part for part in others if not context.moves(part))))
    unions = [part for part in others if context.moves(part)]
    implied = [Face.of(c) for c in missing_conditions(*(face.g for face in faces)) if context.moves(c)]
    faces = without_repeats([*(face for face in implied if context.holds(face.formula, region)), *faces])
    kept, steps = kept_one_by_one(context, faces)
    rest = [face for face in faces if face not in kept]
    last = None
    if unions:
        last = _by_parts(context, faces, unions) or _by_lie_derivatives(context, region, kept)
    elif rest:
        last = _by_tangency(context, kept, rest) or _by_strata(context, kept, rest)
        last = last or (_by_lie_derivatives(context, region, kept) if thorough else None)
    if (unions or rest) and last is None:
        return None
    by = last.by if last else steps[-1].by if steps else "invariance"
    return theorem(by, "No solution leaves the region", *steps, *filter(None, [last]), formula=region)


def unfolded(context: Context, region: Node) -> Node:
    """The same region without `abs`, `min` and `max` of the state."""

    def visit(node: Node) -> Node:
        if node.op in ("and", "or"):
            return rebuild(node, map(visit, node.args))
        kinks = [part for part in walk(node) if part.op in ("abs", "min", "max") and context.moves(part)]
        if node.op not in RELATIONS or not kinks or any(part.bound for part in walk(node)):
            return node
        kink = kinks[0]
        values = (kink.args[0], -kink.args[0]) if kink.op == "abs" else kink.args
        pieces = [replace(node, {kink: value}) for value in values]
        wins = "<=" if kink.op == "min" else ">="
        split = disj(
            *(
                conj(*(compare(value, wins, other) for other in values if other is not value), piece)
                for value, piece in zip(values, pieces, strict=True)
            )
        )
        for simpler in (conj(*pieces), disj(*pieces)):
            if context.holds(simpler, node) and context.holds(node, simpler):
                return visit(simpler)
        return visit(split)

    return visit(plain(region, context.flow))


def kept_one_by_one(context: Context, faces: list[Face]) -> tuple[list[Face], list[Step]]:
    """Faces that no solution crosses, each given the earlier ones (differential cuts)."""
    kept: list[Face] = []
    steps = []
    for _ in faces:
        before = len(kept)
        for face in faces:
            if face not in kept and (step := _keeps(context, face, inside(kept))):
                kept.append(face)
                steps.append(step)
        if len(kept) == before:
            break
    return kept, steps


def is_darboux(context: Context, g: Node, known: Node = TRUE) -> Step | None:
    """The sign of g is constant along each solution within `known`."""
    return _keeps(context, Face(g, "="), known)


@remembered
def _keeps(context: Context, face: Face, known: Node) -> Step | None:
    g, where = face.g, conj(known, context.defined)
    if not context.holds(conj(context.smooth(g), context.continuous), where):
        return None
    rate = context.lie(g)
    rest = _remainder(context, face, rate)
    if rest is ZERO:
        says = "The derivative of this function is a continuous multiple of it, so solutions keep"
        return theorem("Darboux function", says, formula=face.formula)
    if face.relation in ("=", "!="):
        attempts = [(compare(rest, "="), where)]
    else:
        # Grönwall's lemma, on the side from which the solution would come or to which it would go.
        side = conj(where, compare(g, ">" if face.is_open else "<"))
        attempts = [(compare(part, ">="), side) for part in (rest, rate)]
        attempts.append((compare(rate, ">"), conj(where, face.edge)))
    for goal, there in attempts:
        if step := context.prove(goal, there, "The field does not carry solutions out:", Effort.GLANCE):
            says = "By Grönwall's lemma, solutions keep"
            return theorem("differential inequality", says, step, formula=face.formula)
    if face.is_open and (step := context.prove(compare(g, "!="), where, effort=Effort.GLANCE)):
        return theorem("continuity", "The field is not defined on the edge of", step, formula=face.formula)
    return None


def _remainder(context: Context, face: Face, rate: Node) -> Node:
    """An r with rate = c*g + r, where c is continuous wherever the field is defined."""
    terms = Terms(context.flow.variables, rate, face.g)
    try:
        (top, bottom), divisor = terms.of(rate), terms.of(face.g).top
        for part in terms.moving:
            power = as_power(part)
            # g^p is g*g^(p - 1) for p >= 1; for 0 < p < 1 no solution has g < 0.
            if power and power[0] is face.g and not context.moves(power[1]):
                enough = compare(power[1], ">") if face.relation == ">=" else compare(power[1], ">=", 1)
                top = terms.at_zero(top, part) if context.holds(enough) else top
        return terms.node(Quotient.of(top % divisor, bottom))
    except ZeroDivisionError:
        return rate


def _by_tangency(context: Context, kept: list[Face], rest: list[Face]) -> Step | None:
    """Nagumo's theorem, for a Lipschitz field and faces that are flat or meet transversally.

    Near such a face the distance to it is at most a multiple of g, so g' >= -K*g: an open face
    is not reached either.
    """
    if any(face.relation == "!=" for face in rest):
        return None
    reached = conj(inside(kept), context.defined)
    limit = conj(reached, inside(closed(rest)))
    steps = []
    for face in rest:
        inward = compare(tidy(context.lie(face.g)), "=" if face.relation == "=" else ">=")
        # Only a face that is continuous is sure to hold at a limit.
        regular = context.prove(context.smooth(face.g), reached, effort=Effort.GLANCE)
        unique = regular and context.prove(
            lipschitz(context), conj(limit, face.edge), "The field is Lipschitz:"
        )
        says = f"On the face {to_text(face.edge)} the field does not point out:"
        if not (unique and (step := prove_by_chords(context, inward, conj(limit, face.edge), says))):
            return None
        steps += [unique, step]
    active = [*rest, *(face for face in kept if not face.is_open)]
    for group in _curved_corners(context, active, limit):
        on_rest = TRUE if set(group) & set(rest) else disj(*(face.edge for face in rest))
        corner = conj(limit, on_rest, *(face.edge for face in group))
        if not (step := context.prove(_independent(context, group), corner, "The boundary is regular:")):
            return None
        steps.append(step)
    return theorem("Nagumo's theorem", "The field points out of no face.", *steps)


def _curved_corners(context: Context, faces: list[Face], limit: Node) -> Iterator[tuple[Face, ...]]:
    """The groups of faces that may meet, with a curved one among them."""
    curved = {face for face in faces if not face.is_affine(context.flow)}
    apart: list[set[Face]] = []
    for size in range(1, min(len(faces), len(context.flow.variables) + 1) + 1 if curved else 0):
        for group in combinations(faces, size):
            if curved.isdisjoint(group) or any(known <= set(group) for known in apart):
                continue
            if size > 1 and context.holds(untrue(conj(*(face.edge for face in group))), limit):
                apart.append(set(group))
            else:
                yield group


def _independent(context: Context, group: tuple[Face, ...]) -> Node:
    minors = (
        determinant([[formal(face.g, x) for x in columns] for face in group])
        for columns in combinations(context.flow.variables, len(group))
    )
    return disj(*(compare(minor, "!=") for minor in minors))


def _by_strata(context: Context, kept: list[Face], rest: list[Face]) -> Step | None:
    """Where the field is not Lipschitz on an invariant axis, treat the axis and the rest apart."""
    flow = context.flow
    bases = {power[0] for part in walk(*flow.field) if (power := as_power(part))}
    for face in kept:
        x = face.g
        if face.relation == ">=" and x in bases and x in flow.state and (sign := is_darboux(context, x)):
            others = inside(other for other in (*kept, *rest) if other != face)
            axis = flow.fixing({x.name: ZERO})
            field = tuple(ZERO if y is x else f for y, f in zip(flow.state, axis.field, strict=True))
            off = stays_in(context, conj(compare(x, ">"), others))
            on = off and stays_in(context.on(Flow(flow.variables, field)), substitute(others, {x.name: ZERO}))
            if off and on:
                return theorem(off.by, "A solution is on the axis always or never.", sign, off, on)
            return None
    return None


def _by_parts(context: Context, faces: list[Face], unions: list[Node]) -> Step | None:
    if unions[0].op != "or":
        return None
    steps = []
    for part in unions[0].args:
        if not (step := stays_in(context, conj(inside(faces), part, *unions[1:]), False)):
            return None
        steps.append(step)
    return theorem(steps[-1].by, "The region is a union of invariant ones.", *steps)


def _by_lie_derivatives(context: Context, region: Node, kept: list[Face]) -> Step | None:
    """Real induction: a solution in the region stays for a moment, and one outside was not just in it."""
    where = conj(inside(kept), context.defined)
    surfaces = [part for part in walk(region) if part.op in RELATIONS and context.moves(part)]
    tame = all(side.total and "sign" not in side.ops for atom in surfaces for side in atom.args)
    tame = tame and region.ops.isdisjoint(("untrue", "not", "none", "some", "integer"))
    openness = {Face.of(atom).is_open for atom in surfaces}
    steps = []
    for forward in (True, False):
        if tame and openness == {forward}:
            continue  # an open set is not left at one of its points, nor a closed one at another point
        there = conj(where, region if forward else untrue(region))
        says = "Solutions in the region go on in it:" if forward else "Solutions outside come from outside:"
        step = None
        for order in _ORDERS:
            goal = runs_in(context, region, order, forward=forward, value=forward)
            if step := context.prove(goal, there, says):
                break
            if context.possible(
                conj(there, runs_in(context, region, order, forward=forward, value=not forward))
            ):
                return None
        if step is None:
            return None
        steps.append(step)
    says = "The first Lie derivative that is not zero gives the side on which a solution runs."
    return theorem("Lie derivatives", says, *steps)
