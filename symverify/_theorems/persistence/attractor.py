"""A compact set that holds the limit sets of all solutions, moved off one wall after another."""

from __future__ import annotations

from dataclasses import dataclass, replace

from symverify._kernel.algebra.terms import degree, is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import ZERO, Node, add, compare, conj, substitute
from symverify._results import say
from symverify._theorems.faces import Face, Trap, inside, without_repeats
from symverify._theorems.propositions import Absorbing, Persistent, State
from symverify._theorems.regions.continuation import GoesOn, closure_of, goes_on, sizes_near
from symverify._theorems.regions.growth import Dissipated, Sizes, negative_far_out, suppose_sizes
from symverify._theorems.regions.invariance import Trapped

SMITH_THIEME = "Smith and Thieme, Dynamical Systems and Population Persistence"


@dataclass(frozen=True)
class Attractor(Proposition):
    """Each solution from the region stays in the trap, and keeps to a compact part of `near`: that of a flow
    from any positive time on; that of a map, which lasts, from some time on.

    Limit sets satisfy the `limits` too. If `uniform`, one compact part of `near` holds them all.
    """

    region: Node
    trap: Trap
    near: Trap
    uniform: bool = True
    limits: tuple[Face, ...] = ()

    @property
    def formula(self) -> Node:
        return conj(self.near.formula, inside(self.limits))

    def off(self, *walls: Node) -> Attractor:
        faces = without_repeats((*self.near.faces, *(Face(g, ">") for g in walls)))
        return replace(self, near=Trap(tuple(faces)))


@theorem(
    "differential inequality",
    "Freedman, Deterministic Mathematical Models in Population Ecology, 4",
    smooth=True,
)
def lives_on_bounded_prey(suppose: Hypotheses, flow: Flow, sizes: Fact[Sizes], x: Node, y: Node) -> Sizes:
    """A consumer y of a bounded prey x is bounded too, if it declines wherever it takes nothing.

    By compactness x + e*y falls where y is large, for some small e > 0.
    """
    known = suppose_sizes(suppose, sizes)
    suppose("prey", x in known.bounded and y in flow.state)
    loose = {z.name: ZERO for z in flow.state if z not in known.bounded}
    signs = conj(
        *(compare(z, ">=") for z in flow.state if z in known.bounded and known.trap.is_nonnegative(z))
    )
    supply, gain, growth = (
        tidy(substitute(f, loose)) for f in (flow.lie(x), *(formal(flow.lie(z), y.name) for z in (x, y)))
    )
    suppose("continuous", flow.is_continuous(supply, gain, growth), on=signs)
    suppose("not negative", known.trap.is_nonnegative(y) and compare(gain, "<="), on=signs)
    rates = conj(compare(flow.lie(x), "<=", supply + gain * y), compare(flow.lie(y), "<=", growth * y))
    suppose("rates", rates, on=conj(known.trap.formula, flow.defined), says="")
    suppose("starves", compare(growth, "<"), on=conj(signs, compare(gain, "=")), says="")
    says = say(
        "{} is bounded, since {} is, and wherever it takes none of that its growth rate is negative:", y, x
    )
    return suppose.so(replace(known, bounded=known.bounded | {y}), says, compare(growth, "<"))


@theorem(smooth=True)
def dissipative(suppose: Hypotheses, flow: Flow, trapped: Fact[Trapped], sizes: Premise) -> Attractor:
    """If each variable is uniformly bounded, the limit sets lie in a compact part of the trap's closure."""
    start = suppose.fact("trapped", trapped, Trapped, earlier=True)
    suppose.fact("all variables", sizes, Dissipated(flow, start.trap, frozenset(flow.state)), earlier=True)
    return Attractor(flow, start.region, start.trap, closure_of(suppose, start.trap.faces))


@theorem("inflow", SMITH_THIEME, about=Dynamics, smooth=True)
def inflow(suppose: Hypotheses, flow: Dynamics, attractor: Fact[Attractor], g: Node) -> Attractor:
    """The attractor keeps off a wall at which solutions are pushed inside."""
    known = suppose.fact("attractor", attractor, Attractor, earlier=True)
    near, says = known.near.formula, say("Solutions are pushed off the wall {}:", compare(g, "="))
    suppose("smooth", flow.is_smooth(g), on=near)
    if isinstance(flow, Map):
        suppose("continuous", flow.continuous, on=near)
        if not suppose.knows(compare(g, ">"), known.formula):
            suppose("next inside", compare(flow.next(g), ">"), on=known.formula, says=says)
    else:
        rate = tidy(flow.change(g))
        suppose("a wall", conj(compare(g, ">="), flow.is_continuous(rate)), on=near)
        suppose("pushed", compare(rate, ">"), on=conj(near, compare(g, "=")), says=says)
    return suppose.so(known.off(g), say("So {} stays away from 0, uniformly.", g))


@theorem("differential inequality", "Hartman, Ordinary Differential Equations, III.4", smooth=True)
def rises_when_rare(suppose: Hypotheses, flow: Flow, attractor: Fact[Attractor], x: Node) -> Attractor:
    """A positive variable with x' >= x^2 wherever it is small keeps away from 0, even if the field is
    singular there.
    """
    known, rate = suppose.fact("attractor", attractor, Attractor, earlier=True), flow.lie(x)
    suppose("positive", x in flow.state and known.trap.is_positive(x))
    sizes = sizes_near(flow, known.trap, known.near)
    suppose("rises where small", negative_far_out(suppose, sizes, x**2 - rate, [x], small=True))
    says = say("{} stays away from 0: where it is small, the dominant terms give", x)
    return suppose.so(known.off(x), says, compare(rate, ">=", x**2))


@theorem("differential inequality", "Hartman, Ordinary Differential Equations, III.4", smooth=True)
def total_rises_when_rare(
    suppose: Hypotheses, flow: Flow, attractor: Fact[Attractor], group: State
) -> Attractor:
    """A positive total keeps away from 0 if its rate is smooth, and rises there with each of its parts."""
    known, total = suppose.fact("attractor", attractor, Attractor, earlier=True), add(*group)
    rate, near = tidy(flow.lie(total)), known.near.formula
    suppose("positive", set(group) <= set(flow.state) and compare(total, ">"), on=known.trap.formula)
    suppose("regular", conj(flow.is_smooth(rate), *(compare(x, ">=") for x in group)), on=near)
    absent = substitute(rate, dict.fromkeys((x.name for x in group), ZERO))
    slopes = conj(*(compare(formal(rate, x.name), ">") for x in group))
    suppose("rises", is_zero(absent) and slopes, on=conj(near, compare(total, "=")), says="")
    return suppose.so(
        known.off(total), say("{} stays away from 0: where it is small, it grows at the rate", total), rate
    )


def suppose_uniform(suppose: Hypotheses, attractor: Premise) -> Attractor:
    known = suppose.fact("attractor", attractor, Attractor, earlier=True)
    suppose("uniform", known.uniform)
    return known


def suppose_attractor(suppose: Hypotheses, goal: Persistent, attractor: Premise) -> Attractor:
    """A uniform one for the goal's solutions, near which its functions are continuous."""
    known = suppose_uniform(suppose, attractor)
    suppose("same region", (goal.flow, goal.region) == (known.flow, known.region))
    suppose("continuous", known.flow.is_continuous(*goal.functions), on=known.near.formula)
    return known


def suppose_trapped(suppose: Hypotheses, goal: Persistent, trapped: Premise) -> Trap:
    known = suppose.fact("trapped", trapped, Trapped, earlier=True)
    suppose("same region", (goal.flow, goal.region) == (known.flow, known.region))
    return known.trap


@theorem("uniform persistence", SMITH_THIEME, about=Dynamics, smooth=True)
def persists(suppose: Hypotheses, flow: Dynamics, goal: Persistent, attractor: Fact[Attractor]) -> Persistent:
    """A function that is continuous and positive on a compact attractor has a positive minimum there."""
    known = suppose_attractor(suppose, goal, attractor)
    if isinstance(flow, Flow):
        suppose.fact("goes on", goes_on(suppose, known.near.formula), GoesOn(flow, known.near.formula))
    suppose("positive", conj(*(compare(h, ">") for h in goal.functions)), on=known.formula, says="")
    says = "All solutions last, and tend to one compact set on which each expression is positive."
    return suppose.so(goal, says)


@theorem("differential inequality", "Hartman, Ordinary Differential Equations, III.4 and III.5", smooth=True)
def grows_unchecked(
    suppose: Hypotheses, flow: Flow, goal: Persistent, trapped: Fact[Trapped], speed: Node
) -> Persistent:
    """Solutions last if their total grows at most exponentially. They need not be bounded to persist, if each
    variable in question rises wherever it is small.
    """
    trap, total = suppose_trapped(suppose, goal, trapped), add(*flow.state)
    near = closure_of(suppose, trap.faces).formula
    suppose("orthant", conj(flow.smooth, *(compare(x, ">=") for x in flow.state)), on=near)
    slow = compare(tidy(flow.lie(total)), "<=", speed * (1 + total))
    suppose("no blow-up", not flow.moves(speed) and slow, on=near, says="Solutions last, since")
    for x in goal.functions:
        suppose("positive", x in flow.state and trap.is_positive(x))
        suppose(
            "rises where small",
            negative_far_out(suppose, Sizes(flow, trap), x**2 - flow.lie(x), [x], small=True),
        )
    return suppose.so(goal, "Each variable rises wherever it is small, whatever the others are.")


@theorem(source=SMITH_THIEME, smooth=True)
def limits_above(
    suppose: Hypotheses, flow: Flow, goal: Persistent, floors: State, ends: Premise
) -> Persistent:
    """Affine functions persist if a region in which they exceed positive constants absorbs the solutions."""
    suppose("affine", all(degree(h, goal.flow.variables) in (0, 1) for h in goal.functions))
    suppose("constants", not goal.flow.moves(*floors) and conj(*(compare(floor, ">") for floor in floors)))
    above = conj(*(compare(h, ">=", floor) for h, floor in zip(goal.functions, floors, strict=True)))
    suppose.fact("absorbed", ends, Absorbing(goal.flow, goal.region, above))
    return suppose.so(goal, "In the limit,", above)
