"""Positively invariant regions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from symverify._kernel.algebra.terms import as_power, modulo, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.logic.formulas import some, subterms, unguarded, untrue
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import (
    FALSE,
    RELATIONS,
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    substitute,
    walk,
)
from symverify._results import say
from symverify._theorems.faces import Face, Knows, Trap, closed, faces_of, includes, inside, is_tame
from symverify._theorems.propositions import Absorbing, Invariant, Persistent
from symverify._theorems.regions.chords import suppose_by_chords
from symverify._theorems.regions.crossing import leaves, leaves_by_an_axis, lipschitz, runs_in

OfASet = Absorbing | Invariant | Persistent


@dataclass(frozen=True)
class SignKept(Proposition):
    """The sign of g is constant along each solution, while that stays `within`."""

    g: Node
    within: Node = TRUE


def remainder(knows: Knows, flow: Flow, face: Face) -> Node:
    """An r with g' = c*g + r, where c is continuous wherever the field is defined."""
    rate = flow.lie(face.g)
    # g^p is g*g^(p - 1) for p >= 1; for 0 < p < 1 no solution has g < 0.
    powers = {
        part: compare(power[1], ">") if face.relation == ">=" else compare(power[1], ">=", 1)
        for part in subterms(unguarded(rate))
        if (power := as_power(part)) and power[0] is face.g and flow.moves(part) and not flow.moves(power[1])
    }
    return modulo(rate, face.g, [part for part, enough in powers.items() if knows(enough)])


@theorem(
    "Darboux function",
    "Dumortier, Llibre and Artés, Qualitative Theory of Planar Differential Systems, 8",
    smooth=True,
)
def darboux(suppose: Hypotheses, flow: Flow, g: Node, within: Node = TRUE) -> SignKept:
    """If g' = c*g with a continuous c, then g keeps its sign along each solution."""
    where = conj(within, flow.defined)
    suppose("regular", conj(flow.is_smooth(g), flow.continuous), on=where)
    rest = remainder(suppose.knows, flow, Face(g, "="))
    suppose("multiple", rest is ZERO or compare(rest, "="), on=where)
    says = "The derivative of this function is a continuous multiple of it, so solutions keep"
    return suppose.so(SignKept(flow, g, within), says, compare(g, "="))


@theorem(
    "differential inequality",
    "Hartman, Ordinary Differential Equations, III.1 (Grönwall's lemma)",
    smooth=True,
)
def gronwall(suppose: Hypotheses, flow: Flow, face: Face, within: Node, linear: bool = True) -> Invariant:
    """No solution crosses a face on one side of which g' >= c*g. Unless the bound is `linear`, c is 0."""
    g, where, kept = face.g, conj(within, flow.defined), Invariant(flow, face.formula, within)
    suppose("regular", conj(flow.is_smooth(g), flow.continuous), on=where)
    rest = remainder(suppose.knows, flow, face) if linear else flow.lie(g)
    if rest is ZERO:
        says = "The derivative of this function is a continuous multiple of it, so solutions keep"
        return suppose.so(kept, says, face.formula, by="Darboux function")
    # The side from which the solution would come, or to which it would go.
    side = conj(where, compare(g, ">" if face.is_open else "<"))
    inward, there = (compare(rest, ">="), side) if ">" in face.relation else (compare(rest, "="), where)
    suppose("inward", inward, on=there, says="The field does not carry solutions out:")
    return suppose.so(kept, "By Grönwall's lemma, solutions keep", face.formula)


@theorem("differential inequality", "Hartman, Ordinary Differential Equations, III.4", smooth=True)
def impassable_edge(suppose: Hypotheses, flow: Flow, face: Face, within: Node) -> Invariant:
    """No solution crosses a face on which the field, wherever it is defined, points strictly inwards."""
    g, where = face.g, conj(within, flow.defined)
    suppose("regular", flow.is_continuous(g), on=where)
    inward = conj(flow.is_smooth(g), flow.continuous, compare(flow.lie(g), ">"))
    suppose("inward", inward if ">" in face.relation else FALSE, on=conj(where, face.edge))
    says = "The field does not carry solutions out:"
    return suppose.so(Invariant(flow, face.formula, within), says, face.formula)


@theorem(
    "Nagumo's theorem",
    "Nagumo (1942); Blanchini and Miani, Set-Theoretic Methods in Control, 4.2",
    smooth=True,
)
def nagumo(suppose: Hypotheses, flow: Flow, faces: Sequence[Face], kept: Sequence[Face]) -> Invariant:
    """A Lipschitz field that points out of no face leaves none, if the faces are flat or meet transversally.

    Near such a face the distance to it is at most a multiple of g, so g' >= -K*g: an open face
    is not reached either.
    """
    suppose("one-sided", all(face.relation != "!=" for face in faces))
    reached = conj(inside(kept), flow.defined)
    limit = conj(reached, inside(closed(faces)))
    # With exponents of at least 1, a field that is defined on the closed set extends to a Lipschitz one.
    whole, up_to_zero = inside(closed((*faces, *kept))), lipschitz(flow, up_to_zero=True)
    extends = up_to_zero is not lipschitz(flow) and suppose.knows(up_to_zero, whole)
    for face in faces:
        on_face = conj(limit, face.edge)
        suppose("smooth face", flow.is_smooth(face.g), on=reached)
        suppose("Lipschitz", extends or lipschitz(flow), on=on_face, says="The field is Lipschitz:")
        rate = substitute(flow.lie(face.g), {face.g.name: ZERO} if face.g in flow.state else {})
        inward = compare(tidy(rate), "=" if face.relation == "=" else ">=")
        says = say("On the face {} the field does not point out:", face.edge)
        suppose_by_chords(suppose, "inward", inward, on_face, says)
    active = [*faces, *(face for face in kept if not face.is_open)]
    for group in _curved_corners(suppose.knows, flow, active, limit):
        on_faces = TRUE if set(group) & set(faces) else disj(*(face.edge for face in faces))
        corner = conj(limit, on_faces, *(face.edge for face in group))
        suppose("transversal", _independent(flow, group), on=corner, says="The boundary is regular:")
    return suppose.so(Invariant(flow, inside(faces), inside(kept)), "The field points out of no face.")


def _curved_corners(knows: Knows, flow: Flow, faces: list[Face], limit: Node) -> Iterator[tuple[Face, ...]]:
    """The groups of faces that may meet, with a curved one among them."""
    curved = {face for face in faces if not face.is_affine(flow)}
    apart: list[set[Face]] = []
    for size in range(1, min(len(faces), len(flow.variables) + 1) + 1 if curved else 0):
        for group in combinations(faces, size):
            if curved.isdisjoint(group) or any(known <= set(group) for known in apart):
                continue
            if size > 1 and knows(untrue(conj(*(face.edge for face in group))), limit):
                apart.append(set(group))
            else:
                yield group


def _independent(flow: Flow, group: tuple[Face, ...]) -> Node:
    minors = (
        determinant([[formal(face.g, x) for x in columns] for face in group])
        for columns in combinations(flow.variables, len(group))
    )
    return disj(*(compare(minor, "!=") for minor in minors))


def is_evident(flow: Flow, region: Node, forward: bool) -> bool:
    """An open set is not left at one of its points, nor a closed one at another point."""
    surfaces = [part for part in walk(region) if part.op in RELATIONS and flow.moves(part)]
    tame = all(is_tame(*atom.args) for atom in surfaces)
    tame = tame and region.ops.isdisjoint(("untrue", "not", "implies", "iff", "none", "some", "integer"))
    return tame and {Face.of(atom).is_open for atom in surfaces} == {forward}


@theorem("Lie derivatives", "Liu, Zhan and Zhao, Computing semi-algebraic invariants (2011)", smooth=True)
def real_induction(
    suppose: Hypotheses, flow: Flow, region: Node, within: Node, ahead: int, behind: int
) -> Invariant:
    """A region is invariant if solutions in it stay for a moment, and those outside were not just in it."""
    where = conj(within, flow.defined)
    if not is_evident(flow, region, forward=True):
        says = "Solutions in the region go on in it:"
        suppose("stays", runs_in(flow, region, ahead), on=conj(where, region), says=says)
    if not is_evident(flow, region, forward=False):
        outside = runs_in(flow, region, behind, forward=False, value=False)
        says = "Solutions outside come from outside:"
        suppose("was outside", outside, on=conj(where, untrue(region)), says=says)
    says = "The first Lie derivative that is not zero gives the side on which a solution runs."
    return suppose.so(Invariant(flow, region, within), says)


def held_at_zero(flow: Flow, x: Node) -> Flow:
    rates = zip(flow.state, flow.fixing({x.name: ZERO}).field, strict=True)
    return Flow(flow.variables, tuple(ZERO if y is x else f for y, f in rates))


@theorem(smooth=True)
def axis_and_rest(
    suppose: Hypotheses, flow: Flow, x: Node, others: Node, off: Premise, on: Premise
) -> Invariant:
    """A region is invariant if its parts on and off an invariant plane x = 0 are."""
    suppose("variable", x in flow.state)
    suppose.fact("plane", darboux(suppose, x), SignKept(flow, x))
    suppose.fact("off", off, Invariant(flow, conj(compare(x, ">"), others)))
    suppose.fact("on", on, Invariant(held_at_zero(flow, x), substitute(others, {x.name: ZERO})))
    says = "A solution is on the axis always or never."
    return suppose.so(Invariant(flow, conj(compare(x, ">="), others)), says)


@theorem(smooth=True)
def union(suppose: Hypotheses, flow: Flow, common: Node, either: Node, parts: Premise) -> Invariant:
    """A union of invariant regions is invariant."""
    suppose("union", either.op == "or")
    for part in either.args:
        suppose.fact("part", parts, Invariant(flow, conj(common, part)))
    return suppose.so(Invariant(flow, conj(common, either)), "The region is a union of invariant ones.")


@theorem(source="Platzer, Logical Foundations of Cyber-Physical Systems, 11", smooth=True)
def differential_cuts(
    suppose: Hypotheses, flow: Flow, region: Node, cuts: Sequence[Fact[Invariant]]
) -> Invariant:
    """A region is invariant if its conditions are kept one after another, each given the earlier ones."""
    faces, others = faces_of(region, flow)
    # Where a condition on the symbols fails, the region is empty.
    kept = constant = conj(*(part for part in others if not flow.moves(part)))
    for cut in cuts:
        shown = suppose.fact("cut", cut, Invariant, under=constant)
        suppose("in order", shown.within, on=kept)
        suppose("starts", includes(region, flow, shown.region), on=region)
        kept = conj(kept, shown.region)
    suppose("covers", includes(kept, flow, conj(inside(faces), *others)), on=kept)
    by = cuts[-1].by if cuts else "invariance"
    return suppose.so(
        Invariant(flow, region), "No solution leaves the region", conj(inside(faces), *others), by=by
    )


@theorem("exit point", "Liu, Zhan and Zhao, Computing semi-algebraic invariants (2011)", smooth=True)
def exit_point(suppose: Hypotheses, flow: Flow, region: Node, order: int) -> Proposition:
    """A region is not invariant if at some state the Lie derivatives show a solution leaving it."""
    exits = leaves(flow, region, order)
    suppose.provided("leaves", some(flow.variables, exits))
    says = "The solution through this state leaves the region there, as the Lie derivatives show."
    return suppose.so(~Invariant(flow, region), says)


@theorem("exit point", "Hartman, Ordinary Differential Equations, III.6 (Osgood's criterion)")
def exit_by_an_axis(suppose: Hypotheses, flow: Flow, region: Node) -> Proposition:
    """With x' = a*|x|^p + b*x, 0 < p < 1 and a not 0, solutions reach or leave x = 0 in finite time."""
    exits = leaves_by_an_axis(flow, region)
    suppose.provided("leaves", some(flow.variables, exits))
    says = "The field is not Lipschitz at this state: solutions reach or leave the axis in finite time."
    return suppose.so(~Invariant(flow, region), says)


@theorem(about=Dynamics, smooth=True)
def written_otherwise(suppose: Hypotheses, flow: Flow, goal: OfASet, new: Node, fact: Fact) -> Proposition:
    """A set may be given by another formula."""
    old = goal.target if isinstance(goal, Absorbing) else goal.region
    suppose("no smaller", new, on=old, says="")
    suppose("no larger", old, on=new, says="")
    other = replace(goal, target=new) if isinstance(goal, Absorbing) else replace(goal, region=new)
    return suppose.same("so written", fact, other, goal)


@dataclass(frozen=True)
class Trapped(Proposition):
    """The trap is invariant, and the solutions that start in the region are in it at all positive times;
    those of a map from the start.
    """

    region: Node
    trap: Trap


@theorem(about=Dynamics, smooth=True)
def trapped(suppose: Hypotheses, flow: Flow, region: Node, trap: Trap, invariant: Premise) -> Trapped:
    """Solutions that start in an invariant set stay in it."""
    for condition in conjuncts(includes(region, flow, trap.formula)):
        suppose("starts", condition, on=region)
    if trap.faces:
        suppose.fact("invariant", invariant, Invariant(flow, trap.formula))
    return Trapped(flow, region, trap)


def enters(flow: Flow, face: Face, order: int) -> Node:
    return runs_in(flow, compare(face.g, ">"), order)


@theorem(smooth=True)
def trapped_inside(
    suppose: Hypotheses,
    flow: Flow,
    outer: Fact[Trapped],
    left: Sequence[Face],
    order: int,
    invariant: Premise,
) -> Trapped:
    """Solutions that leave some faces at once, for an invariant set, never return to them."""
    known = suppose.fact("trapped", outer, Trapped)
    for face in left:
        says = "Solutions that start on this face enter at once:"
        suppose(
            "enters", enters(flow, face, order), on=conj(known.region, face.edge, flow.defined), says=says
        )
    trap = Trap(tuple(Face(f.g, ">") if f in left and f.relation == ">=" else f for f in known.trap.faces))
    suppose("regular", trap.is_regular(flow))
    suppose.fact("invariant", invariant, Invariant(flow, trap.formula))
    return Trapped(flow, known.region, trap)
