"""What follows if a class of variables invades the only equilibrium without it."""

from __future__ import annotations

from dataclasses import dataclass

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import FALSE, ZERO, Node, add, compare, conj, substitute
from symverify._theorems.faces import Face, Trap
from symverify._theorems.propositions import State
from symverify._theorems.regions.continuation import Confined
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.structure.cores import Compact, Core
from symverify._theorems.structure.metzler import Guide, grows, is_metzler, slopes, thinned, without_zeros


@dataclass(frozen=True)
class Invades(Proposition):
    """The trap is invariant, and the limit set of each solution in it with some of these variables positive
    is a compact part of it in which some are.
    """

    trap: Trap
    invaders: State

    @property
    def region(self) -> Node:
        return conj(self.trap.formula, compare(add(*self.invaders), ">"))


def without(trap: Trap, absent: State) -> Trap:
    return Trap((*trap.faces, *(Face(z, "=") for z in absent)))


@theorem("acyclicity", "Thieme, Persistence under relaxed point-dissipativity (1993), theorem 4.6")
def invades(
    suppose: Hypotheses,
    flow: Flow,
    point: State,
    invaders: State,
    compact: Premise,
    edge: Premise,
    guide: Guide = None,
) -> Invades:
    """If a point is the only compact invariant set on an invariant face, and the variables that vanish there
    grow near it, then no limit set of another solution meets the face (Butler and McGehee).
    """
    trap, on_edge = suppose.fact("compact", compact, Compact).core.trap, suppose.fact("edge", edge, Core)
    suppose("the point", on_edge.trap == without(trap, invaders) and on_edge.is_point(point))
    suppose("not negative", all(z in flow.state and trap.is_nonnegative(z) for z in invaders))
    rates, gone = [flow.lie(z) for z in invaders], {z.name: ZERO for z in invaders}
    suppose("invariant face", all(without_zeros(substitute(f, gone)) is ZERO for f in rates))
    matrix = slopes(flow, rates, list(gone), point)
    suppose("irreducible", is_metzler(suppose, matrix, irreducible=True))
    says = "Near the point the absent variables grow:"
    suppose("grows", grows(suppose, thinned(suppose, matrix, guide, True)), says=says)
    says = "No solution on which these are present comes near the face where they are not:"
    return suppose.so(Invades(flow, trap, invaders), says, compare(add(*invaders), ">"))


def suppose_entered(
    suppose: Hypotheses, core: Fact[Core], inner: Fact[Trapped], invasion: Premise
) -> Trapped:
    """The inner trap is entered from a region that holds the limit sets of its solutions: the core's trap if
    that is closed, or else its part where the invaders are present.
    """
    trap, start = suppose.fact("core", core, Core).trap, suppose.fact("inner", inner, Trapped)
    if invasion is None:
        suppose("closed", not any(face.is_open for face in trap.faces) and trap.is_regular(suppose.flow))
        region = trap.formula
    else:
        known = suppose.fact("invades", invasion, Invades)
        region = known.region if known.trap == trap else FALSE
    suppose("all enter", start.region is region and region, on=start.trap.formula)
    return start


@theorem(source="Perko, Differential Equations and Dynamical Systems, 3.2")
def limits_inside(
    suppose: Hypotheses, flow: Flow, core: Fact[Core], inner: Fact[Trapped], invasion: Premise = None
) -> Confined:
    """A limit set is invariant, so it lies in each trap that all the solutions through it enter at once."""
    trap = suppose_entered(suppose, core, inner, invasion).trap
    return Confined(flow, trap, trap)
