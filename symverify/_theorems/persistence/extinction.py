"""Why solutions do not persist uniformly."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import none, some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import Node, add, compare, conj, disj, mul
from symverify._results import say
from symverify._theorems.faces import Face, Trap, faces_of, inside
from symverify._theorems.maps.multipliers import decays
from symverify._theorems.maps.orbits import reaches
from symverify._theorems.persistence.attractor import (
    SMITH_THIEME,
    Attractor,
    suppose_attractor,
    suppose_trapped,
    suppose_uniform,
)
from symverify._theorems.persistence.averages import growth, keeps_absent
from symverify._theorems.persistence.invasion import HUTSON, suppose_averages
from symverify._theorems.propositions import (
    AsymptoticallyStable,
    Bounded,
    Invariant,
    Persistent,
    State,
    Unstable,
)
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.regions.lasalle import Falling
from symverify._theorems.regions.limit_points import off_limits, suppose_about
from symverify._theorems.regions.limit_sets import in_closure


@theorem(
    "stable manifold", "Perko, Differential Equations and Dynamical Systems, 2.7", about=Dynamics, smooth=True
)
def cannot_invade(suppose: Hypotheses, flow: Dynamics, goal: Persistent, group: State) -> Proposition:
    """If the linear part of an absent group is stable, the equilibrium attracts states in which it is
    present.
    """
    suppose("invariant wall", set(group) <= set(flow.state) and keeps_absent(flow, group))
    matrix = [[formal(flow.field[flow.state.index(x)], y.name) for y in group] for x in group]
    faces, others = faces_of(goal.region, goal.flow)
    rest = inside(face for face in faces if not (face.g in group and face.relation != "="))
    there = conj(flow.rests, off_limits(suppose, goal), inner(conj(rest, *others), flow.variables))
    there = conj(there, flow.smooth, decays(flow, matrix))
    suppose.provided("not invaded", some(flow.variables, conj(*(compare(x, "=") for x in group), there)))
    return suppose.so(
        ~goal, say("{} cannot invade this equilibrium, so some solutions tend to it.", add(*group))
    )


@theorem("equilibrium on the boundary", "the definition of stability", about=Dynamics, smooth=True)
def stable_on_the_edge(
    suppose: Hypotheses, flow: Dynamics, goal: Persistent, point: State, fact: Fact[Any]
) -> Proposition:
    """Solutions stay as near as one likes to a stable equilibrium that the region reaches."""
    suppose("constant point", not flow.moves(*point))
    suppose(
        "stable", fact.proposition in (AsymptoticallyStable(goal.flow, point), ~Unstable(goal.flow, point))
    )
    suppose("in the domain", flow.domain, on=goal.region)
    suppose.fact("stability", fact, fact.proposition)
    there = conj(
        flow.domain, flow.rests, flow.smooth, off_limits(suppose, goal), in_closure(suppose, goal.region)
    )
    suppose.wherever("on the edge", flow.holds_at(there, point))
    return suppose.so(
        ~goal, "Solutions stay arbitrarily near a point at which an expression is not positive."
    )


@theorem(about=Dynamics, smooth=True)
def fails_from_a_part(
    suppose: Hypotheses, flow: Dynamics, goal: Persistent, part: Node, fails: Premise
) -> Proposition:
    """The solutions from a region include those from a part of it."""
    suppose.fact("part", fails, ~replace(goal, region=conj(goal.region, part)))
    return suppose.so(~goal, "Take the solutions that start with", part)


def _suppose_convex(suppose: Hypotheses, known: Attractor) -> None:
    """The region is the trap, which is a polyhedron, and so a space for a semiflow."""
    flow, trap = suppose.flow, known.trap
    suppose("convex", all(face.relation != "!=" and face.is_affine(flow) for face in trap.faces))
    suppose("all of the trap", conj(known.region, flow.smooth), on=trap.formula)


@theorem(
    "no interior equilibrium",
    f"{SMITH_THIEME}, 6.1; Hofbauer and Sigmund (1998), 13.3",
    about=Dynamics,
    smooth=True,
)
def nowhere_to_rest(
    suppose: Hypotheses, flow: Dynamics, goal: Persistent, attractor: Fact[Attractor], enters: Premise
) -> Proposition:
    """If all solutions in a convex invariant set tend to one compact part of it, that holds an
    equilibrium.
    """
    known, positive = suppose_uniform(suppose, attractor), conj(*(compare(h, ">") for h in goal.functions))
    _suppose_convex(suppose, known)
    trap = known.trap.formula
    suppose_about(suppose, goal)
    suppose("continuous", flow.is_continuous(*goal.functions), on=known.near.formula)
    suppose("would stay inside", trap, on=conj(known.formula, positive))
    later = (
        suppose.fact("enters", enters, Trapped) if enters else Trapped(goal.flow, known.region, known.trap)
    )
    suppose("from the region", later.region is known.region and goal.region, on=later.trap.formula)
    suppose.wherever("inhabited", some(flow.variables, trap))
    suppose.provided("no equilibrium", none(flow.variables, conj(trap, flow.rests)))
    says = "Persistence would give a compact attractor, and so an equilibrium, in the convex set"
    return suppose.so(~goal, says, trap)


@theorem("average Lyapunov function", HUTSON, about=Dynamics, smooth=True)
def attracting_boundary(
    suppose: Hypotheses,
    flow: Dynamics,
    goal: Persistent,
    attractor: Fact[Attractor],
    species: State,
    weights: State,
    averages: Premise,
) -> Proposition:
    """If a product of powers of species falls, on average, along all solutions on which it is zero, then the
    boundary attracts; as a heteroclinic cycle may, though each of its equilibria can be invaded.
    """
    known = suppose_uniform(suppose, attractor)
    _suppose_convex(suppose, known)
    trap, present = known.trap.formula, conj(*(compare(x, ">") for x in species))
    rates = flow.is_smooth(*(growth(flow, x) for x in species))
    suppose("regular", conj(rates, *(compare(x, ">=") for x in species)), on=trap)
    suppose("attractor inside", trap, on=known.near.formula)
    suppose_about(suppose, goal)
    suppose("asked of them", set(species) <= set(goal.functions))
    suppose("from the region", goal.region, on=conj(trap, present))
    edge = conj(trap, compare(mul(*species), "="))
    suppose(
        "reaches the boundary", conj(some(flow.variables, conj(trap, present)), some(flow.variables, edge))
    )
    product = suppose_averages(suppose, known, species, weights, -1, averages)
    says = say("Where {} is 0, its growth rate is negative on average. So nearby it tends to 0.", product)
    return suppose.so(~goal, says)


@theorem("monotone function", "the definition of persistence", about=Dynamics, smooth=True)
def never_recovers(
    suppose: Hypotheses,
    flow: Dynamics,
    goal: Persistent,
    trapped: Fact[Trapped],
    function: Node,
    bound: Node | Fact[Attractor],
) -> Proposition:
    """A function that never rises, such as a first integral, and that may start as small as one likes, rules
    out persistence if it exceeds one of the expressions; or if it is positive on the attractor where they all
    are.
    """
    along = conj(suppose_trapped(suppose, goal, trapped).formula, flow.defined)
    suppose("smooth", conj(flow.is_smooth(function), flow.defined), on=disj(along, goal.region))
    says = say("{} never rises, because", function)
    suppose("never rises", compare(tidy(flow.change(function)), "<="), on=along, says=says)
    if isinstance(bound, Node):
        suppose("exceeds one", bound in goal.functions and compare(function, ">=", bound), on=along)
    else:
        known = suppose_attractor(suppose, goal, bound)
        inside_ = conj(known.formula, *(compare(h, ">") for h in goal.functions))
        suppose("positive inside", conj(flow.is_smooth(function), compare(function, ">")), on=inside_)
    small = conj(in_closure(suppose, goal.region), flow.is_smooth(function), compare(function, "<="))
    suppose.wherever("starts small", some(flow.variables, small))
    return suppose.so(~goal, say("{} may start arbitrarily near 0, and stays there.", function))


@theorem("Poincaré recurrence", "Arnold, Mathematical Methods of Classical Mechanics, 16")
def keeps_volume(
    suppose: Hypotheses, flow: Flow, goal: Persistent, invariant: Premise, held: Fact[Any]
) -> Proposition:
    """If no volume shrinks in the logarithms of the variables, almost every solution that is bounded and
    keeps off the walls returns to its start, however near to a wall that is.
    """
    orthant = conj(*(compare(x, ">") for x in flow.state))
    asked, shown = set(flow.state).intersection(goal.functions), held.proposition
    if isinstance(shown, Falling):  # its sublevel sets keep off the walls
        suppose.fact("first integral", held, Falling)
        suppose(
            "compact levels",
            shown.is_proper and set(shown.barriers) == set(flow.state) and shown.trap.formula,
            on=orthant,
        )
    else:
        suppose.fact("bounded", held, Bounded(flow, orthant))
    suppose_about(suppose, goal)
    suppose(
        "asked of them",
        len(asked) >= (1 if isinstance(shown, Falling) else len(flow.state)),
    )
    suppose("from the region", conj(goal.region, flow.smooth), on=orthant)
    spread = tidy(flow.divergence(1 / mul(*flow.state)) * mul(*flow.state))
    suppose("no contraction", compare(spread, ">="), on=orthant, says="In logarithms, the divergence is")
    suppose.fact("invariant", invariant, Invariant(flow, orthant))
    return suppose.so(
        ~goal, "If solutions persisted, almost all would return to their starts near the walls."
    )


@theorem("invariant set", "the definition of persistence", about=Dynamics, smooth=True)
def crosses_for_good(
    suppose: Hypotheses, flow: Dynamics, goal: Persistent, h: Node, rest: Trap, steps: int, invariant: Premise
) -> Proposition:
    """A solution does not persist if it gets into an invariant set where one of the functions is not
    positive.
    """
    shape = inside((*rest.faces, Face(-h, ">=")))
    suppose_about(suppose, goal)
    suppose("one of them", h in goal.functions)
    suppose.fact("invariant", invariant, Invariant(goal.flow, shape))
    if isinstance(flow, Map):
        arrives = reaches(flow, goal.region, shape, steps)
    else:
        leaves = conj(compare(h, "="), flow.is_smooth(h), flow.smooth, compare(flow.change(h), "<"))
        arrives = some(
            flow.variables,
            conj(in_closure(suppose, goal.region), leaves, inner(rest.formula, flow.variables)),
        )
    suppose.provided("gets there", arrives)
    return suppose.so(~goal, "Some solution gets into this set, and never leaves it:", shape)


@theorem("blow-up in finite time", "Hartman, Ordinary Differential Equations, III.4")
def blows_up(
    suppose: Hypotheses, flow: Flow, goal: Persistent, trapped: Fact[Trapped], g: Node, level: Node
) -> Proposition:
    """A solution does not last if a function exceeds a level beyond which it grows like a higher power
    of itself.
    """
    trap, large = suppose_trapped(suppose, goal, trapped), compare(g, ">", level)
    suppose("level", level.op == "num" and level.value > 0 and flow.is_smooth(g))
    rate, root = tidy(flow.lie(g) / g), max(2, degree(g, flow.variables) or 0)
    fast = conj(compare(rate, ">"), compare(level * rate**root, ">=", g))
    suppose("fast", fast, on=conj(trap.formula, flow.defined, large), says="")
    suppose.wherever("starts high", some(flow.variables, conj(goal.region, flow.smooth, large)))
    return suppose.so(~goal, say("From a large start, {} becomes infinite in finite time.", g))
