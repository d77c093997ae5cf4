"""What a point says of a claim, if solutions tend to it."""

from __future__ import annotations

from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import same, some
from symverify._kernel.verdicts.facts import Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import Node, compare, conj, disj, negate
from symverify._results import say
from symverify._theorems.faces import plain
from symverify._theorems.maps.multipliers import decays
from symverify._theorems.propositions import Absorbing, Bounded, GloballyStable, Persistent, State
from symverify._theorems.regions.limit_sets import in_closure

Ending = Absorbing | GloballyStable | Persistent  # they say where all solutions from a region end up


def suppose_about(suppose: Hypotheses, goal: Proposition) -> None:
    """The goal speaks of this model. Where its point is undefined, it is neither true nor false."""
    suppose("this model", goal.flow == suppose.flow)
    if isinstance(goal, GloballyStable):
        suppose("constant point", not goal.flow.moves(*goal.point))
        suppose.provided("equilibrium", goal.flow.is_equilibrium(goal.point))


def off_limits(suppose: Hypotheses, goal: Ending) -> Node:
    """True only at states to which, if the goal is true, no solution from its region keeps returning."""
    flow = suppose.flow
    suppose_about(suppose, goal)
    if isinstance(goal, Absorbing):
        return inner(negate(plain(goal.target, flow)), flow.variables)
    if isinstance(goal, Persistent):
        return disj(*(conj(flow.is_continuous(h), compare(h, "<=")) for h in goal.functions))
    return negate(same(flow.state, goal.point))


@theorem(
    "another equilibrium",
    "Perko, Differential Equations and Dynamical Systems, 2.9",
    about=Dynamics,
    smooth=True,
)
def wrong_equilibrium(
    suppose: Hypotheses, flow: Flow, goal: Ending, sink: bool, state: State = ()
) -> Proposition:
    """Solutions do not end up as claimed if one of them rests elsewhere, or tends to a sink there."""
    limit = conj(flow.rests, off_limits(suppose, goal))
    if sink:
        limit = conj(
            limit, flow.smooth, decays(flow, flow.formal_jacobian()), in_closure(suppose, goal.region)
        )
        says = say("This equilibrium is a sink, and the region comes arbitrarily near it.")
    else:
        limit, says = conj(limit, goal.region), say("This equilibrium is itself a solution from the region.")
    suppose.provided("elsewhere", flow.holds_at(limit, state) if state else some(flow.variables, limit))
    names = {Absorbing: say("equilibrium outside"), Persistent: say("equilibrium on the boundary")}
    return suppose.so(~goal, says, by=names.get(type(goal), ""))


@theorem(about=Dynamics, smooth=True)
def right_limit(
    suppose: Hypotheses, flow: Flow, goal: Absorbing | Bounded | Persistent, point: State, attracts: Premise
) -> Proposition:
    """Solutions that all tend to one point are bounded; a region absorbs them if its closure holds the point;
    and they persist if the functions are positive around it.
    """
    suppose_about(suppose, goal)
    if isinstance(goal, Absorbing):
        suppose("in the closure", flow.holds_at(in_closure(suppose, goal.target), point))
    elif isinstance(goal, Persistent):
        positive = inner(conj(*(compare(h, ">") for h in goal.functions)), flow.variables)
        suppose("positive", flow.holds_at(positive, point))
        suppose.so(goal, "All solutions tend to a point at which each expression is positive.")
    suppose.fact("attracts", attracts, GloballyStable(flow, goal.region, point))
    return goal


@theorem(about=Dynamics, smooth=True)
def wrong_limit(
    suppose: Hypotheses, flow: Flow, goal: Absorbing, point: State, attracts: Premise
) -> Proposition:
    """A region does not absorb a solution that tends to a point outside its closure."""
    suppose("elsewhere", flow.holds_at(off_limits(suppose, goal), point))
    suppose.fact("attracts", attracts, GloballyStable(flow, goal.region, point))
    suppose("starts", some(flow.variables, conj(goal.region, flow.defined)), says="")
    return suppose.so(~goal, "Solutions tend to a point outside the region.")
