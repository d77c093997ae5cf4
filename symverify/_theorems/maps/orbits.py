"""Where the solutions of a map stay, and where they end up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Map
from symverify._kernel.logic.formulas import defined, same, some, untrue
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import INFINITY, ONE, ZERO, Node, compare, conj, conjuncts, disj
from symverify._results import say
from symverify._theorems.faces import Face, Trap, inside, is_tame
from symverify._theorems.maps.extremes import Throughout, box_around, suppose_throughout
from symverify._theorems.persistence.attractor import Attractor
from symverify._theorems.propositions import (
    Absorbing,
    AsymptoticallyStable,
    Bounded,
    GloballyStable,
    Invariant,
    State,
)
from symverify._theorems.regions.continuation import closure_of
from symverify._theorems.regions.growth import Sizes, negative_far_out
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.regions.limit_points import Ending, off_limits, suppose_about
from symverify._theorems.regions.limit_sets import in_closure

_LASALLE = "LaSalle, The Stability of Dynamical Systems, chapter 1"


@dataclass(frozen=True)
class Ceilings(Proposition):
    """Each solution from the region lasts and stays in the trap; from some time on it satisfies the `faces`.

    These hold for some positive values of the `unknown` bounds, which may depend on the solution.
    """

    region: Node
    trap: Trap
    faces: tuple[Face, ...]
    unknown: tuple[Node, ...] = ()
    limits: tuple[Face, ...] = ()  # these hold in the limit

    @property
    def formula(self) -> Node:
        return conj(inside(self.faces), *(compare(bound, ">") for bound in self.unknown))


def after(flow: Map, formula: Node, steps: int) -> Node:
    """The solution from the state lasts so many steps, and then satisfies the formula."""
    for _ in range(steps):
        formula = conj(flow.defined, flow.next(formula))
    return formula


def reaches(flow: Map, region: Node, formula: Node, steps: int) -> Node:
    return some(flow.variables, conj(region, after(flow, formula, steps)))


@theorem("induction", cited=False, about=Map, smooth=True)
def maps_into_itself(suppose: Hypotheses, flow: Map, region: Node, lemma: Premise = None) -> Invariant:
    """A region is invariant if the image of each of its states lies in it."""
    for part in conjuncts(region):
        image = Throughout(suppose.flow, flow.next(part), conj(region, flow.defined))
        suppose_throughout(suppose, "image", image, lemma, say("The next state satisfies"))
    return suppose.so(Invariant(suppose.flow, region), "The map takes the region into itself.")


@theorem("exit point", cited=False, about=Map, smooth=True)
def steps_out(suppose: Hypotheses, flow: Map, region: Node, states: Sequence[State] = ()) -> Proposition:
    """A region is not invariant if the image of a state, such as one of these, lies outside it."""
    leaves = conj(region, after(flow, untrue(region), 1))
    given = disj(*(conj(defined(*state), flow.at(leaves, state)) for state in states))
    suppose.provided("leaves", some(flow.variables, given if states else leaves))
    return suppose.so(~Invariant(suppose.flow, region), "The image of this state lies outside the region.")


@theorem(about=Map, smooth=True)
def lasts(suppose: Hypotheses, flow: Map, trapped: Fact[Trapped]) -> Ceilings:
    """A solution lasts if the map is defined on a trap that holds it."""
    start = suppose.fact("trapped", trapped, Trapped, earlier=True)
    suppose("defined", flow.defined, on=start.trap.formula)
    return Ceilings(suppose.flow, start.region, start.trap, start.trap.faces)


@theorem(
    "difference inequality", "Elaydi, An Introduction to Difference Equations, 1.2", about=Map, smooth=True
)
def ceiling(
    suppose: Hypotheses,
    flow: Map,
    ceilings: Fact[Ceilings],
    g: Node,
    share: Node,
    gain: Node,
    lemma: Premise = None,
) -> Ceilings:
    """If each step keeps at most a share of g, less than 1, and adds at most a constant, g ends up below a
    bound. If g never rises, it stays below a bound that depends on the solution.
    """
    known = suppose.fact("ceilings", ceilings, Ceilings, earlier=True)
    suppose("constants", not flow.moves(share, gain) and defined(gain), on=known.formula)
    step = compare(flow.next(g), "<=", gain if share is ZERO else share * g + gain)
    says = "In the end, each step satisfies"
    suppose_throughout(suppose, "step", Throughout(suppose.flow, step, known.formula), lemma, says)
    if (share, gain) == (ONE, ZERO):
        known = replace(known, unknown=(*known.unknown, bound := suppose.fresh("M")))
    else:
        suppose("a share", conj(compare(share, ">="), compare(share, "<", 1)), on=known.formula)
        bound = gain if share is ZERO else gain / (1 - share) + 1
        if share is not ZERO and not known.unknown and is_tame(g):
            known = replace(known, limits=(*known.limits, Face(gain / (1 - share) - g, ">=")))
    return suppose.so(
        replace(known, faces=(*known.faces, Face(bound - g, ">="))), say("So {} is bounded.", g)
    )


@theorem(about=Map, smooth=True)
def boxed_in(
    suppose: Hypotheses, flow: Map, ceilings: Fact[Ceilings], fences: Sequence[tuple[Node, Node]]
) -> Attractor:
    """A solution keeps to a compact set if its ceilings and its trap let no variable be large."""
    known = suppose.fact("ceilings", ceilings, Ceilings, earlier=True)
    sizes = Sizes(suppose.flow, Trap(known.faces))
    for x, g in fences:
        suppose("negative far out", negative_far_out(suppose, sizes, g + 1, [x]))
        suppose("holds", compare(g, ">="), on=known.formula)
        sizes = replace(sizes, bounded=sizes.bounded | {x})
    suppose("all variables", sizes.bounded >= set(flow.state))
    fixed = tuple(
        face for face in known.faces if all(bound.name not in face.g.free for bound in known.unknown)
    )
    near = closure_of(suppose, fixed)
    return Attractor(suppose.flow, known.region, known.trap, near, not known.unknown, known.limits)


@theorem("fluctuation lemma", _LASALLE, about=Map, smooth=True)
def lowest_point(
    suppose: Hypotheses, flow: Map, attractor: Fact[Attractor], g: Node, lemma: Fact | None = None
) -> Attractor:
    """Each point of a limit set is the image of another. So g >= 0 on it, if no step falls to a value below
    0.
    """
    known = suppose.fact("attractor", attractor, Attractor, earlier=True)
    suppose("continuous", conj(flow.continuous, flow.is_continuous(g)), on=known.near.formula)
    image = Throughout(suppose.flow, compare(flow.next(g), ">="), known.formula)
    if lemma:  # no step ends below 0 at all
        suppose.fact("image", lemma, image)
    else:
        below = conj(known.formula, compare(flow.next(g), "<"))
        suppose("rises", compare(flow.next(g), ">", g), on=below, says="A step that ends below 0 has risen:")
    return suppose.so(
        replace(known, limits=(*known.limits, Face(g, ">="))), "In the limit,", compare(g, ">=")
    )


@theorem(
    "monotonicity",
    "Kulenović and Ladas, Dynamics of Second Order Rational Difference Equations, 1.4",
    about=Map,
    smooth=True,
)
def squeezed(
    suppose: Hypotheses, flow: Map, attractor: Fact[Attractor], signs: Sequence[Sequence[int]], point: State
) -> Attractor:
    """If the map is monotone in each variable, the extremes of a limit set lie between the map's values at
    the corners of its box. So the limit set is a point, if nothing else solves these inequalities.
    """
    known = suppose.fact("attractor", attractor, Attractor, earlier=True)
    box = box_around(suppose.flow, known.formula)
    suppose("smooth", flow.smooth, on=disj(box, known.near.formula))
    lows, highs = ([suppose.fresh(f"{x}_{end}") for x in flow.variables] for end in ("min", "max"))
    bounds = [flow.at(box, lows), flow.at(box, highs)]
    for f, row, low, high in zip(flow.field, signs, lows, highs, strict=True):
        slopes = (side * tidy(formal(f, x)) for side, x in zip(row, flow.variables, strict=True))
        suppose("monotone", {*row} <= {1, -1} and conj(*(compare(slope, ">=") for slope in slopes)), on=box)
        bottom, top = (
            [pair[side == way] for side, *pair in zip(row, lows, highs, strict=True)] for way in (-1, 1)
        )
        bounds += [
            compare(flow.at(f, bottom), "<=", low),
            compare(low, "<=", high),
            compare(high, "<=", flow.at(f, top)),
        ]
    says = "The map is monotone in each variable, which leaves for the extremes of a limit set only"
    suppose(
        "only solution",
        not flow.moves(*point) and conj(same(lows, point), same(highs, point)),
        conj(*bounds),
        says,
    )
    return replace(
        known, limits=(*known.limits, *(Face(x - p, "=") for x, p in zip(flow.state, point, strict=True)))
    )


@theorem("difference inequality", _LASALLE, about=Map, smooth=True)
def thins_out(suppose: Hypotheses, flow: Map, trapped: Fact[Trapped], level: Node | None = None) -> Attractor:
    """A continuous map of a half-line has a compact attractor if F(x) < x beyond a level, as when F(x)/x has
    a limit below 1.
    """
    start, x = suppose.fact("trapped", trapped, Trapped, earlier=True), flow.state[0]
    near = closure_of(suppose, start.trap.faces)
    suppose("half-line", len(flow.state) == 1 and conj(compare(x, ">="), flow.continuous), on=near.formula)
    if level is None:
        shrinks = compare(Node("limit", (tidy(flow.field[0] / x), x, INFINITY)), "<", 1)
    else:
        suppose("constant level", not flow.moves(level) and defined(level))
        shrinks = compare(flow.field[0], "<", x)
    beyond = conj() if level is None else conj(near.formula, compare(x, ">", level))
    suppose("thins out", shrinks, on=beyond, says="Large states shrink:")
    return Attractor(suppose.flow, start.region, start.trap, near)


@theorem(about=Map, smooth=True)
def held_for_ever(suppose: Hypotheses, flow: Map, attractor: Fact[Attractor]) -> Bounded:
    """A solution that keeps to a compact set from some time on is bounded."""
    known = suppose.fact("attractor", attractor, Attractor)
    return suppose.so(Bounded(suppose.flow, known.region), "Each variable is bounded in turn.")


@theorem(source=_LASALLE, about=Map, smooth=True)
def ends_inside(suppose: Hypotheses, flow: Map, attractor: Fact[Attractor], target: Node) -> Absorbing:
    """Bounded solutions tend to their limit sets, and so to a region whose closure holds those."""
    known = suppose.fact("attractor", attractor, Attractor)
    says = "So the limit set is in the closure of the region:"
    suppose("in the closure", in_closure(suppose, target), on=known.formula, says=says)
    says = "Each solution is bounded, so it tends to its limit set."
    return suppose.so(Absorbing(suppose.flow, known.region, target), says)


@theorem(source=_LASALLE, about=Map, smooth=True)
def ends_at(
    suppose: Hypotheses, flow: Map, attractor: Fact[Attractor], point: State, stable: Premise
) -> GloballyStable:
    """A stable point attracts the solutions whose limit sets have no other point."""
    known = suppose.fact("attractor", attractor, Attractor)
    suppose("constant point", not flow.moves(*point))
    suppose("only point", same(flow.state, point), on=known.formula, says="The limit set is the point:")
    suppose.fact("stable", stable, AsymptoticallyStable(suppose.flow, point))
    return suppose.so(GloballyStable(suppose.flow, known.region, point), by=say("fluctuation lemma"))


@theorem("periodic point", "the definition of a limit", about=Map, smooth=True)
def repeats_elsewhere(suppose: Hypotheses, flow: Map, goal: Ending, steps: int, period: int) -> Proposition:
    """A solution that gets to a periodic point does not tend to another point, nor to a region far from
    it.
    """
    suppose("a period", period > 0)
    image = flow.state
    for _ in range(period):
        image = tuple(flow.at(f, image) for f in flow.field)
    returns = conj(off_limits(suppose, goal), after(flow, conj(), period), same(image, flow.state))
    suppose.provided("repeats", reaches(flow, goal.region, returns, steps))
    return suppose.so(~goal, say("The solution from this state ends in an orbit of period {}.", period))


@theorem("escape to infinity", _LASALLE, about=Map, smooth=True)
def runs_off(
    suppose: Hypotheses, flow: Map, goal: Bounded | Absorbing, base: Node, g: Node, steps: int
) -> Proposition:
    """A bounded solution along which g rises from a positive value would have a limit point where it does
    not.

    Nor is it absorbed by a region that lies beyond a flat wall g = 0.
    """
    shape = conj(base, compare(g, ">"))
    suppose_about(suppose, goal)
    suppose(
        "closed",
        all(c.op in ("=", "<=", ">=") and is_tame(*c.args) for c in conjuncts(base)),
    )
    suppose("continuous", conj(flow.continuous, flow.is_smooth(g)), on=conj(base, compare(g, ">=")))
    suppose("tame", is_tame(g))
    suppose("stays", flow.next(base), on=shape)
    suppose("rises", compare(flow.next(g), ">", g), on=shape, says="Each step in the set satisfies")
    if isinstance(goal, Absorbing):
        suppose("beyond a wall", Face(g, ">").is_affine(goal.flow) and compare(g, "<="), on=goal.target)
    suppose.provided("gets there", reaches(flow, goal.region, shape, steps))
    return suppose.so(~goal, "Some solution gets into this set, and runs off in it:", shape)
