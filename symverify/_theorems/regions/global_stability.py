"""Global stability: the equilibrium is stable, and every solution from a region tends to it."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf

from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, Unmet, theorem
from symverify._language.tree import Node, compare, conj, disj
from symverify._results import say
from symverify._theorems.faces import Trap
from symverify._theorems.maps.multipliers import decays
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.propositions import AsymptoticallyStable, Bounded, GloballyStable, State
from symverify._theorems.regions.boundedness import bounded_in, is_linear
from symverify._theorems.regions.invariance import SignKept, Trapped, darboux
from symverify._theorems.regions.lasalle import Falling, LimitOrbit, visits
from symverify._theorems.regions.limit_points import suppose_about

_LYAPUNOV = "Khalil, Nonlinear Systems, theorem 4.1"
_LINEARISATION = "Perko, Differential Equations and Dynamical Systems, 2.9"


@dataclass(frozen=True)
class Steady(Proposition):
    """If the point is an equilibrium and the trap invariant, it is stable in the trap and in the domain."""

    trap: Trap
    point: State


def _suppose_equilibrium(suppose: Hypotheses, point: State) -> None:
    suppose("constant point", not suppose.flow.moves(*point))
    suppose("equilibrium", suppose.flow.is_equilibrium(point), says="The point is an equilibrium:")


def _suppose_sink(suppose: Hypotheses, flow: Flow, point: State) -> None:
    sink = conj(flow.at(flow.smooth, point), decays(flow, flow.jacobian_at(point)))
    says = (
        "All its linear modes decay:"
        if isinstance(flow, Map)
        else "Every eigenvalue has a negative real part:"
    )
    suppose("sink", sink, says=says)


@theorem("Routh-Hurwitz", "Perko, Differential Equations and Dynamical Systems, 1.9", about=Dynamics)
def linear_sink(suppose: Hypotheses, flow: Flow, region: Node, point: State) -> GloballyStable:
    """The sink of a linear model attracts everything."""
    suppose("linear", is_linear(suppose.knows, flow))
    _suppose_equilibrium(suppose, point)
    _suppose_sink(suppose, flow, point)
    says = "The model is linear, so the point attracts everything."
    by = "Jury conditions" if isinstance(flow, Map) else ""
    return suppose.so(GloballyStable(flow, region, point), says, by=by)


@theorem(source=_LINEARISATION, smooth=True)
def steady_sink(suppose: Hypotheses, flow: Flow, trap: Trap, point: State) -> Steady:
    """A sink is stable."""
    _suppose_sink(suppose, flow, point)
    return Steady(flow, trap, point)


@theorem("Lyapunov's theorem", _LYAPUNOV, smooth=True)
def steady_minimum(suppose: Hypotheses, flow: Flow, falling: Fact[Falling]) -> Steady:
    """The strict minimum of a Lyapunov function is stable, if near it all of the domain lies in the trap."""
    known = suppose.fact("falling", falling, Falling, earlier=True)
    if (point := known.minimum) is None:
        raise Unmet("premise")
    for face in known.trap.faces:
        if face.relation == "=" or not suppose.knows(compare(flow.at(face.g, point), ">")):
            suppose("surrounds", face.formula, on=flow.domain)
    return suppose.so(Steady(flow, known.trap, point), "The function's minimum makes the point stable.")


@theorem(smooth=True)
def steady_in_the_domain(
    suppose: Hypotheses, flow: Flow, trap: Trap, point: State, stable: Premise
) -> Steady:
    """Stability relative to the domain covers the solutions that have not left it."""
    within = disj(flow.domain, flow.at(inner(flow.domain, flow.variables), point))
    suppose("in the domain", within, on=conj(trap.formula, flow.defined))
    suppose.fact("stable", stable, AsymptoticallyStable(flow, point), under=flow.is_equilibrium(point))
    return suppose.so(Steady(flow, trap, point), "The point is asymptotically stable.")


@theorem(source="Khalil, Nonlinear Systems, 4.2", smooth=True)
def global_attraction(
    suppose: Hypotheses,
    flow: Flow,
    point: State,
    trapped: Fact[Trapped],
    held: Premise,
    near: Fact[LimitOrbit],
    steady: Premise,
) -> GloballyStable:
    """A solution that comes arbitrarily near a stable point tends to it."""
    _suppose_equilibrium(suppose, point)
    known = suppose.fact("trapped", trapped, Trapped)
    suppose.fact("bounded", held, bounded_in(flow, known.trap))
    suppose.fact("comes near", near, visits(flow, known.trap, point))
    suppose.fact("stable", steady, Steady(flow, known.trap, point))
    return suppose.so(GloballyStable(flow, known.region, point), by=near.by)


@theorem("invariant set", "the intermediate value theorem", smooth=True)
def kept_apart(suppose: Hypotheses, flow: Flow, goal: GloballyStable, g: Node) -> Proposition:
    """A solution does not tend to a point on the other side of an invariant surface."""
    suppose_about(suppose, goal)
    suppose.fact("invariant", darboux(suppose, g), SignKept(flow, g))
    value = flow.at(g, goal.point)
    apart = conj(compare(value, "!="), compare(g * value, "<="), goal.region, flow.defined)
    suppose.provided("apart", some(flow.variables, apart))
    says = say("The solution from this state never gets to the side of {} = 0 where the point is.", g)
    return suppose.so(~goal, says)


@theorem(about=Dynamics, smooth=True)
def obstacle(suppose: Hypotheses, flow: Flow, goal: GloballyStable, fact: Fact) -> Proposition:
    """A point does not attract a region if it is not locally stable, or a solution is unbounded or
    periodic.
    """
    obstacles = (
        ~AsymptoticallyStable(flow, goal.point),
        ~Bounded(flow, goal.region),
        CycleCount(flow, goal.region, "any", 1, inf),
    )
    suppose_about(suppose, goal)
    suppose("obstacle", fact.proposition in obstacles)
    suppose.fact("shown", fact, fact.proposition)
    return ~goal
