"""Where the limit set of a bounded solution lies, and so whether a region absorbs it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from symverify._kernel.algebra.terms import factors_of, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.calculus.regions import inner, touches_interior
from symverify._kernel.logic.formulas import none, some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import FALSE, ZERO, Node, compare, conj, disj
from symverify._results import say
from symverify._theorems.faces import Face, Trap, closed, faces_of, inside, sign_on
from symverify._theorems.propositions import Absorbing, Bounded
from symverify._theorems.regions.boundedness import bounded_in, suppose_a_solution
from symverify._theorems.regions.continuation import Confined, GoesOn, goes_on, has_bounded_speed
from symverify._theorems.regions.invariance import Trapped

_FLUCTUATION = "Hirsch, Hanisch and Gabriel (1985); Thieme, Mathematics in Population Biology, A.3"


@dataclass(frozen=True)
class LimitSet(Proposition):
    """Each bounded solution in the trap lasts, within a compact part of `near`. Its limit set satisfies the
    `faces`.
    """

    trap: Trap
    near: Trap
    faces: tuple[Face, ...]

    def also(self, face: Face) -> LimitSet:
        return replace(self, faces=(*self.faces, face))

    def vanishing(self, *functions: Node) -> LimitSet:
        zeros = (Face(g, "=") for g in functions if g is not ZERO)
        return replace(self, faces=tuple(dict.fromkeys((*self.faces, *zeros))))


@theorem("continuation", "Hartman, Ordinary Differential Equations, II.3", smooth=True)
def limit_set(
    suppose: Hypotheses, flow: Flow, confined: Fact[Confined], meanwhile: Fact[Confined]
) -> LimitSet:
    """A solution lasts if, for any finite time, it keeps to a compact set in which solutions go on. Its limit
    set lies in any compact set that holds it for ever.
    """
    known, finite = (suppose.fact("confined", fact, Confined) for fact in (confined, meanwhile))
    suppose("for ever", known.for_ever)
    suppose("same trap", finite.trap == known.trap)
    suppose.fact("goes on", goes_on(suppose, finite.near.formula), GoesOn(flow, finite.near.formula))
    says = "A bounded solution exists for all time."
    return suppose.so(LimitSet(flow, known.trap, known.near, known.near.faces), says)


def _lower_limit(g: Node) -> str:
    return say("The lower limit of {} is not negative, since it cannot come to rest below 0:", g)


@theorem("fluctuation lemma", _FLUCTUATION, smooth=True)
def fluctuation(suppose: Hypotheses, flow: Flow, limits: Fact[LimitSet], g: Node) -> LimitSet:
    """Along some sequence of times g tends to its lower limit and g' to 0."""
    known = suppose.fact("limit set", limits, LimitSet, earlier=True)
    top, bottom = split_fraction(flow.lie(g))
    suppose("regular", conj(flow.is_smooth(g), flow.is_continuous(top, bottom)), on=known.near.formula)
    suppose(
        "no rest", compare(top, "!="), on=conj(inside(known.faces), compare(g, "<")), says=_lower_limit(g)
    )
    return suppose.so(known.also(Face(g, ">=")), "In the limit,", compare(g, ">="))


@theorem("fluctuation lemma", _FLUCTUATION, smooth=True)
def rises_from_below(
    suppose: Hypotheses, flow: Flow, limits: Fact[LimitSet], g: Node, factor: Node
) -> LimitSet:
    """A positive factor of g' that grows with g is no obstacle: g would rise to its lower limit from
    below.
    """
    known = suppose.fact("limit set", limits, LimitSet, earlier=True)
    suppose("grows with g", Face(factor, ">") in known.trap.faces and not flow.moves(tidy(g - factor)))
    rate, near = flow.lie(g) / factor, known.near.formula
    top, bottom = split_fraction(rate / factor ** dict(factors_of(rate)).get(factor, 0))
    suppose("regular", conj(flow.is_smooth(g), flow.is_continuous(top, bottom)), on=near)
    side = sign_on(suppose.knows, bottom, near)
    below = conj(inside(known.faces), compare(g, "<"))
    suppose("rises", compare(side * top, ">"), on=below, says=_lower_limit(g))
    return suppose.so(known.also(Face(g, ">=")), "In the limit,", compare(g, ">="))


@theorem("Barbalat's lemma", "Khalil, Nonlinear Systems, lemma 8.2", smooth=True)
def barbalat(suppose: Hypotheses, flow: Flow, limits: Fact[LimitSet], function: Node) -> LimitSet:
    """A function that does not rise along a bounded, lasting solution is at rest on its limit set, if its
    rate, or each variable in that, changes at a bounded speed.

    Near a pole of the field, a solution may cross the states where the function falls in ever less time.
    """
    known, rate = suppose.fact("limit set", limits, LimitSet, earlier=True), tidy(flow.lie(function))
    suppose("regular", conj(flow.is_smooth(function), flow.is_continuous(rate)), on=known.near.formula)
    suppose("monotone", compare(rate, "<="), on=conj(known.trap.formula, flow.defined))
    slow = partial(has_bounded_speed, suppose.knows, flow, known.trap, known.near)
    suppose("speed", all(slow(x) for x in flow.state if x.name in rate.free) or slow(rate))
    says = say("{} is monotone, so in the limit", function)
    return suppose.so(known.vanishing(rate), says, compare(rate, "="))


def in_closure(suppose: Hypotheses, target: Node) -> Node:
    """True only in the closure of the target."""
    knows, flow = suppose.knows, suppose.flow
    faces, others = faces_of(target, flow)
    if any(face.relation == "!=" for face in faces) or flow.moves(*others):
        return target
    limit = conj(inside(closed(faces)), *others)
    if not knows(flow.smooth, inside(faces)) and not knows(target, conj(inside(faces), *others)):
        return target
    # A segment from a point of the closed polyhedron to a point of the target lies in the target.
    if all(face.is_affine(flow) for face in faces) and knows(some(flow.variables, target), says=""):
        return limit
    regular = []
    for face in (face for face in faces if face.relation == ">"):
        # Where only this face is met, its gradient leads inside.
        slopes = disj(*(compare(formal(face.g, x), "!=") for x in flow.variables))
        rest = inner(conj(inside(other for other in faces if other != face), *others), flow.variables)
        regular.append(conj(face.edge, flow.is_smooth(face.g), slopes, rest))
    return disj(target, *regular, touches_interior(limit, flow.variables) if len(faces) > 1 else FALSE)


@theorem("fluctuation lemma", "Perko, Differential Equations and Dynamical Systems, 3.2", smooth=True)
def absorbed(
    suppose: Hypotheses,
    flow: Flow,
    target: Node,
    trapped: Fact[Trapped],
    held: Premise,
    limits: Fact[LimitSet],
) -> Absorbing:
    """Bounded solutions tend to their limit sets, and so to a region whose closure holds those."""
    start = suppose.fact("trapped", trapped, Trapped)
    suppose.fact("bounded", held, bounded_in(flow, start.trap))
    known = suppose.fact("limit set", limits, LimitSet)
    suppose("same trap", known.trap == start.trap)
    says = "So the limit set is in the closure of the region:"
    suppose("in the closure", in_closure(suppose, target), on=inside(known.faces), says=says)
    says = "Each solution is bounded, so it tends to its limit set."
    return suppose.so(Absorbing(flow, start.region, target), says)


@theorem("invariant set", "the definition of distance", smooth=True)
def keeps_away(
    suppose: Hypotheses,
    flow: Flow,
    goal: Absorbing,
    g: Node,
    margin: Fraction,
    shape: Node,
    stays: Premise,
    held: Premise,
) -> Proposition:
    """A solution that stays in an invariant set beyond a face of the target keeps its distance."""
    faces = closed(faces_of(goal.target, flow)[0])
    suppose("face", Face(g, ">=") in faces or Face(g, "=") in faces or Face(-g, "=") in faces)
    suppose("margin", margin > 0)
    beyond = conj(shape, compare(g, "<=", -margin))
    suppose_a_solution(suppose, goal.region, beyond, stays)
    if not Face(g, ">=").is_affine(flow):  # a curved face may flatten out at infinity
        suppose("smooth", flow.is_smooth(g))
        suppose.fact("bounded", held, Bounded(flow, beyond))
    says = "A solution keeps its distance from the region."
    return suppose.so(~Absorbing(flow, goal.region, goal.target), says)


@theorem("empty region", "the definition of distance", about=Dynamics, smooth=True)
def empty_target(suppose: Hypotheses, flow: Flow, region: Node, target: Node) -> Proposition:
    """An empty region absorbs no solution."""
    suppose.provided("starts", some(flow.variables, conj(region, flow.defined)))
    suppose.provided("empty", none(flow.variables, target))
    return suppose.so(~Absorbing(flow, region, target), "The region is empty.")
