"""Bounded solutions, by functions that fall wherever they are large; and unbounded ones."""

from __future__ import annotations

from dataclasses import replace

from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import defined, some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import ZERO, Node, compare, conj, conjuncts, disj
from symverify._results import say
from symverify._theorems.faces import Knows, Trap, is_tame, sign_on
from symverify._theorems.maps.multipliers import expands
from symverify._theorems.propositions import Bounded, Invariant, State
from symverify._theorems.regions.continuation import GoesOn, goes_on
from symverify._theorems.regions.growth import Dissipated, Sizes, negative_far_out, suppose_sizes
from symverify._theorems.regions.invariance import Trapped

_COMPARISON = "Hartman, Ordinary Differential Equations, III.4"


def bounded_in(flow: Flow, trap: Trap) -> Sizes:
    """Every solution that stays in the trap is bounded."""
    return Sizes(flow, trap, frozenset(flow.state))


@theorem(smooth=True)
def no_bounds_yet(suppose: Hypotheses, flow: Flow, trap: Trap, uniform: bool = False) -> Sizes:
    """Where the bounds on the variables start from."""
    return (Dissipated if uniform else Sizes)(flow, trap)


@theorem(
    "invariance", "a set on which a polynomial is not negative, though it is far out, is bounded", smooth=True
)
def fenced(suppose: Hypotheses, flow: Flow, sizes: Fact[Sizes], x: Node, g: Node) -> Sizes:
    """A variable is bounded if the trap does not let it be large."""
    known = suppose_sizes(suppose, sizes)
    suppose("negative far out", negative_far_out(suppose, known, g + 1, [x]))
    suppose("holds in the trap", compare(g, ">="), on=known.trap.formula)
    says = say("{} is bounded because", x)
    return suppose.so(replace(known, bounded=known.bounded | {x}), says, compare(g, ">="))


@theorem(
    "differential inequality", "Yoshizawa, Stability Theory by Liapunov's Second Method, 10", smooth=True
)
def falls_far_out(
    suppose: Hypotheses, flow: Flow, sizes: Fact[Sizes], function: Node, everywhere: bool = False
) -> Sizes:
    """A polynomial that tends to infinity with its variables, and does not rise far out, is bounded. If it
    falls there at a rate of at least 1, it ends up below one bound for all solutions.
    """
    known = suppose_sizes(suppose, sizes)
    growing = [x for x in flow.state if x.name in function.free and x not in known.bounded]
    suppose("polynomial", bool(growing) and degree(function, flow.variables) is not None)
    rate, least = flow.lie(function), int(isinstance(known, Dissipated))
    if everywhere:
        suppose("never rises", compare(rate, "<=", -least), on=conj(known.trap.formula, flow.defined))
    else:
        suppose("falls", negative_far_out(suppose, known, rate + least, growing))
    suppose("defined", defined(function))
    suppose("proper", negative_far_out(suppose, known, -function, growing, unboundedly=True))
    says = say("{} is bounded: where it is large, the dominant terms give", function)
    return suppose.so(
        replace(known, bounded=known.bounded.union(growing)), says, compare(tidy(rate), "<=", -least)
    )


@theorem("differential inequality", _COMPARISON, smooth=True)
def stays_positive(suppose: Hypotheses, flow: Flow, sizes: Fact[Sizes], x: Node) -> Sizes:
    """A positive variable that does not fall where it is small keeps away from zero."""
    known, rate = suppose.fact("sizes", sizes, Sizes, earlier=True), flow.lie(x)
    suppose("positive", x in flow.state and known.trap.is_positive(x))
    suppose("rises where small", negative_far_out(suppose, known, -rate, [x], small=True))
    says = say("{} stays away from 0: where it is small, the dominant terms give", x)
    return suppose.so(replace(known, persistent=known.persistent | {x}), says, compare(rate, ">="))


def open_sides(knows: Knows, flow: Flow, trap: Trap, x: Node) -> list[int]:
    """1 if the trap bounds x from below, so that it can only run off upwards; -1 if from above."""
    faces = (f for f in trap.faces if f.relation != "!=" and f.is_about(flow, x) and f.is_affine(flow))
    signs = (sign_on(knows, tidy(formal(face.g, x.name)), strictly=True) for face in faces)
    return list(dict.fromkeys(filter(None, signs)))


@theorem(source=_COMPARISON, smooth=True)
def returns_beyond(
    suppose: Hypotheses,
    flow: Flow,
    sizes: Fact[Sizes],
    group: State,
    side: int,
    level: Node,
    most: Node = ZERO,
) -> Sizes:
    """Variables are bounded if the trap bounds them on one side, and beyond a level on the other, whichever
    is farthest out turns back. The bound is the same for all solutions if that is one variable, and its
    outward rate is at `most` a negative function of itself.
    """
    known, uniform = suppose_sizes(suppose, sizes), isinstance(sizes.proposition, Dissipated)
    beyond, back = (">", "<=") if side > 0 else ("<", ">=")
    suppose("other side", all(side in open_sides(suppose.knows, flow, known.trap, y) for y in group))
    suppose("constant level", not flow.moves(level) and defined(level))
    for y in group:
        farthest = conj(compare(y, beyond, level), *(compare(z, back, y) for z in group if z is not y))
        says = say("{} does not rise above {}:" if side > 0 else "{} does not fall below {}:", y, level)
        if len(group) > 1:
            says = say("Where {}, it turns back:", farthest)
        if uniform:
            told = say("{} is uniformly bounded in the end: beyond {}, its rate is at most", y, level)
            suppose.note("differential inequality", told, most)
            suppose("alone", len(group) == 1 and most.free.intersection(flow.variables) <= {y.name})
            suppose("falls", conj(flow.is_continuous(most), compare(most, "<")), on=farthest, says="")
        turns = compare(flow.lie(y), back, side * most if uniform else ZERO)
        suppose(
            "turns back",
            turns,
            on=conj(known.trap.formula, flow.defined, farthest),
            says="" if uniform else says,
        )
    return replace(known, bounded=known.bounded.union(group))


@theorem("differential inequality", _COMPARISON, smooth=True)
def bounded_in_turn(suppose: Hypotheses, flow: Flow, sizes: Fact[Sizes]) -> Sizes:
    """A solution is bounded if each variable is."""
    known = suppose.fact("sizes", sizes, Sizes)
    suppose("all variables", known.bounded >= set(flow.state))
    return suppose.so(bounded_in(flow, known.trap), "Each variable is bounded in turn.")


@theorem(smooth=True)
def bounded_from(suppose: Hypotheses, flow: Flow, trapped: Fact[Trapped], held: Premise) -> Bounded:
    """The solutions from a region are bounded if those in a trap that holds them are."""
    known = suppose.fact("trapped", trapped, Trapped)
    suppose.fact("bounded", held, bounded_in(flow, known.trap))
    return Bounded(flow, known.region)


def is_linear(knows: Knows, flow: Flow) -> bool:
    """And defined everywhere: a solution ends where a factor that cancels is zero."""
    return all(degree(f, flow.variables) in (0, 1) for f in flow.field) and knows(flow.defined)


@theorem("eigenvalues", "Perko, Differential Equations and Dynamical Systems, 1.9", about=Dynamics)
def linear_growth(suppose: Hypotheses, flow: Flow, region: Node) -> Proposition:
    """If a linear model has a mode that grows exponentially, its bounded solutions fill no open set."""
    suppose("linear", is_linear(suppose.knows, flow))
    jacobian = [[tidy(entry) for entry in row] for row in flow.formal_jacobian()]
    suppose.provided("unstable", expands(flow, jacobian))
    suppose.provided("open set", some(flow.variables, conj(inner(region, flow.variables), flow.defined)))
    says = "The model is linear with a mode that grows: almost no solution is bounded."
    return suppose.so(~Bounded(flow, region), says)


def suppose_a_solution(suppose: Hypotheses, region: Node, shape: Node, invariant: Premise) -> None:
    """Some solution from the region stays in the shape."""
    flow = suppose.flow
    suppose.fact("invariant", invariant, Invariant(flow, shape))
    starts = some(flow.variables, conj(region, shape, flow.defined))
    suppose("starts", starts, says="A solution from the region starts in it:")


@theorem("escape to infinity", "Khalil, Nonlinear Systems, 4.1 (after Chetaev)", smooth=True)
def escape(
    suppose: Hypotheses,
    flow: Flow,
    region: Node,
    shape: Node,
    function: Node,
    invariant: Premise,
    with_pauses: bool = False,
) -> Proposition:
    """A bounded solution in a closed set would have a limit point at which an increasing function rests."""
    suppose("closed", all(c.op in ("=", "<=", ">=") and is_tame(*c.args) for c in conjuncts(shape)))
    suppose("smooth", flow.is_smooth(function), on=shape)
    rate = flow.lie(function)
    rises, says = compare(rate, ">"), say("This rate is positive:")
    if with_pauses:  # along the limit set the rate would be zero, and so would its derivative
        pauses = conj(compare(rate, "="), compare(flow.lie(rate), "!="))
        rises = conj(flow.smooth, flow.is_smooth(rate), disj(rises, pauses))
        says = say("This rate is positive, except at single moments:")
    suppose("rises", rises, on=shape, says=says)
    suppose.fact("goes on", goes_on(suppose, shape), GoesOn(flow, shape))
    suppose_a_solution(suppose, region, shape, invariant)
    says = say("A function increases throughout a closed invariant set, so its solutions are unbounded.")
    return suppose.so(~Bounded(flow, region), says)
