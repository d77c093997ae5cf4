"""How near a bounded solution gets to the edge of its trap, and whether it exists for all time."""

from __future__ import annotations

from dataclasses import dataclass

from symverify._kernel.algebra.terms import as_power, by_monomials, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import Node, compare, conj, disj, walk
from symverify._theorems.faces import Face, Knows, Trap, closed, sign_on
from symverify._theorems.regions.crossing import lipschitz
from symverify._theorems.regions.growth import Sizes, negative_far_out

_SOURCE = "Hartman, Ordinary Differential Equations, II.3"


@dataclass(frozen=True)
class GoesOn(Proposition):
    """There the field is continuous, and a solution starts at each point; so none ends in a compact part."""

    where: Node


@dataclass(frozen=True)
class Confined(Proposition):
    """Each bounded solution in the trap keeps to a compact part of `near`: for ever, or for any finite
    time.
    """

    trap: Trap
    near: Trap
    for_ever: bool = True


@theorem(source=_SOURCE, smooth=True)
def goes_on(suppose: Hypotheses, flow: Flow, where: Node) -> GoesOn:
    """Solutions go on where the field is Lipschitz; or in an orthant, if it is continuous and not outward."""
    says = "Solutions go on wherever they get to:"
    if not any(as_power(part) and flow.moves(part) for part in walk(*flow.field)):
        suppose("Lipschitz", lipschitz(flow), on=where, says=says)
    elif not suppose.knows(lipschitz(flow), where):
        axes = [x for x in flow.state if suppose.knows(compare(x, ">="), where)]
        inward = conj(*(disj(compare(x, ">"), compare(flow.lie(x), ">=")) for x in axes))
        suppose(
            "inward", conj(flow.continuous, inward), on=conj(*(compare(x, ">=") for x in axes)), says=says
        )
    return GoesOn(flow, where)


def closure_of(suppose: Hypotheses, faces: tuple[Face, ...]) -> Trap:
    return Trap(tuple(face for face in closed(faces) if suppose.knows(suppose.flow.is_smooth(face.g))))


@theorem(smooth=True)
def in_the_closure(suppose: Hypotheses, flow: Flow, trap: Trap) -> Confined:
    """A bounded solution keeps to a compact part of the closure of its trap."""
    return Confined(flow, trap, closure_of(suppose, trap.faces))


def _off(suppose: Hypotheses, flow: Flow, known: Confined, g: Node) -> Trap:
    suppose("smooth", flow.is_smooth(g))
    if Face(g, ">") not in known.trap.faces:
        suppose("positive", compare(g, ">"), on=conj(known.trap.formula, flow.defined))
    return Trap((*(face for face in known.near.faces if face != Face(g, ">=")), Face(g, ">")))


def sizes_near(flow: Flow, trap: Trap, near: Trap) -> Sizes:
    """Of a solution that keeps to a compact part of `near`."""
    return Sizes(flow, trap, frozenset(flow.state), frozenset(filter(near.is_positive, flow.state)))


@theorem("differential inequality", "Hartman, Ordinary Differential Equations, III.4", smooth=True)
def keeps_from_zero(
    suppose: Hypotheses, flow: Flow, confined: Fact[Confined], g: Node, margin: Node | None
) -> Confined:
    """A positive function that does not fall where it is small keeps away from zero.

    Where it is small the margin is positive, by compactness. Without one, the dominant terms decide.
    """
    known = suppose.fact("confined", confined, Confined, earlier=True)
    suppose("for ever", known.for_ever)
    near, rate = _off(suppose, flow, known, g), tidy(flow.lie(g))
    if margin is None:
        sizes = sizes_near(flow, known.trap, known.near)
        suppose(
            "dominant terms", g in flow.state and negative_far_out(suppose, sizes, -rate, [g], small=True)
        )
    else:
        positive = compare(margin, ">")
        at_the_edge = conj(flow.is_continuous(margin), disj(compare(g, ">"), positive))
        suppose("margin", at_the_edge, on=known.near.formula)
        suppose("rises where small", compare(rate, ">="), on=conj(known.trap.formula, flow.defined, positive))
    says = "This does not fall where it is small, so it keeps away from 0:"
    return suppose.so(Confined(flow, known.trap, near), says, compare(g, ">"))


@theorem(source="Hartman, Ordinary Differential Equations, III.1 (Grönwall's lemma)", smooth=True)
def decays_slowly(
    suppose: Hypotheses, flow: Flow, confined: Fact[Confined], g: Node, singular: bool = False
) -> Confined:
    """With g' >= -c*g, a positive g takes for ever to reach zero."""
    known = suppose.fact("confined", confined, Confined)
    near, growth = _off(suppose, flow, known, g), tidy(flow.lie(g) / g)
    if singular:
        suppose("bounded rate", _is_bounded_below(suppose.knows, flow, known.trap, growth))
    else:
        suppose("continuous rate", flow.is_continuous(growth), on=known.near.formula)
    return Confined(flow, known.trap, near, for_ever=False)


def has_bounded_speed(knows: Knows, flow: Flow, trap: Trap, near: Trap, g: Node) -> bool:
    """Along a solution in the trap that keeps to a compact part of `near`."""
    rate = tidy(flow.lie(g))
    return knows(flow.is_smooth(g), conj(trap.formula, flow.defined)) and (
        knows(flow.is_continuous(rate), near.formula)
        or all(_is_bounded_below(knows, flow, trap, side * rate) for side in (1, -1))
    )


def _is_bounded_below(knows: Knows, flow: Flow, trap: Trap, value: Node) -> bool:
    """On bounded parts of the trap: each term that may be negative is a multiple of a term of the divisor."""
    moving, top, bottom, _ = by_monomials(value, flow.variables)
    if len(moving) > len(flow.state) or not all(
        trap.is_nonnegative(x) for x in flow.state if x.name in value.free
    ):
        return False
    side, *others = {sign_on(knows, c, strictly=True) for c in bottom.values()}
    return (
        side != 0
        and not others
        and all(
            any(all(a >= b for a, b in zip(above, below, strict=True)) for below in bottom)
            or sign_on(knows, side * c) == 1
            for above, c in top.items()
        )
    )
