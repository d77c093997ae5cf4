"""How many equilibria there are: by degree, by signs, by lumping, and from global stability."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import inf, prod

from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned, same, some, untrue
from symverify._kernel.logic.matrices import Matrix, determinant, dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import FALSE, ZERO, Node, add, compare, conj, conjuncts, disj, substitute
from symverify._results import say
from symverify._theorems.faces import Trap, closed, faces_of, inside, sign_on
from symverify._theorems.orbits.counts import CycleCount, no_cycles, settles
from symverify._theorems.propositions import AsymptoticallyStable, EquilibriumCount, GloballyStable, State
from symverify._theorems.regions.growth import Dissipated
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.spectrum import classes, links_of, reached
from symverify._theorems.structure.cores import Compact, Core, at_the_point, collected
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.gains import has_signs, is_box
from symverify._theorems.structure.metzler import Guide, shows_decay, slopes, without_zeros
from symverify._theorems.structure.repelling_faces import suppose_entered

_DEGREE = "Hofbauer and Sigmund, Evolutionary Games and Population Dynamics, 13.3 and 13.4"


@dataclass(frozen=True)
class Equilibria(Proposition):
    """The number of equilibria in the region is in this range."""

    region: Node
    low: float
    high: float


@dataclass(frozen=True)
class DegreeOne(Proposition):
    """The region holds the trap, where the field is smooth. Its solutions have a compact attractor in
    the trap, and the indices of its equilibria add up to 1.
    """

    region: Node
    trap: Trap


@theorem("fixed point theorem", f"{_DEGREE}; Zhao, Dynamical Systems in Population Biology, theorem 1.3.7")
def resting_state(
    suppose: Hypotheses,
    flow: Flow,
    dissipative: Premise,
    core: Fact[Core],
    inner: Fact[Trapped],
    invasion: Premise = None,
) -> DegreeOne:
    """A dissipative flow on a closed convex set has an equilibrium; if a face repels, one off that face."""
    start, within = suppose_entered(suppose, core, inner, invasion), core.proposition
    trap = within.trap
    suppose.fact("dissipative", dissipative, Dissipated(flow, trap, frozenset(flow.state)))
    suppose("convex", all(face.relation != "!=" and face.is_affine(flow) for face in trap.faces))
    flat = (face for face in (*trap.faces, *within.faces) if face.is_affine(flow))
    suppose("compact attractor", trap.formula, on=inside(closed(flat)), says="")
    suppose("not empty", some(flow.variables, start.region), says="")
    says = "The solutions have a compact attractor in a convex set, so it holds an equilibrium."
    if invasion:
        says = "The solutions that keep from the face have a compact attractor, which holds an equilibrium."
    return suppose.so(DegreeOne(flow, start.region, start.trap), says)


@theorem()
def at_least_one(suppose: Hypotheses, flow: Flow, region: Node, fact: Fact[DegreeOne]) -> Equilibria:
    """Where the indices add up to 1 there is an equilibrium."""
    known = suppose.fact("degree", fact, DegreeOne)
    suppose("in the region", region, on=conj(known.trap.formula, flow.rests), says="")
    return Equilibria(flow, region, 1, inf)


@theorem("degree", _DEGREE)
def one_by_degree(
    suppose: Hypotheses, flow: Flow, region: Node, fact: Fact[DegreeOne], throughout: bool = False
) -> Equilibria:
    """If each equilibrium is interior and has det(-J) > 0, its index is 1; so there is just one."""
    known = suppose.fact("degree", fact, DegreeOne)
    there = conj(known.trap.formula, flow.rests)
    suppose("among them", known.region, on=conj(region, flow.rests))
    for face in (face for face in known.trap.faces if not face.is_open):
        suppose("interior", face.relation == ">=" and compare(face.g, ">"), on=there)
    index = compare(determinant([[-formal(f, x) for x in flow.variables] for f in flow.field]), ">")
    suppose(
        "index",
        index,
        on=known.trap.formula if throughout else there,
        says="Each equilibrium has the index 1:",
    )
    return suppose.so(Equilibria(flow, region, 0, 1), "The indices add up to 1, so there is one equilibrium.")


@theorem("negative feedback", "Soulé, Graphic requirements for multistationarity, ComPlexUs 1 (2003)")
def one_by_signs(suppose: Hypotheses, flow: Flow, region: Node) -> Equilibria:
    """If on a convex set each variable damps itself and no loop is positive, there is at most one
    equilibrium: the mean of the Jacobian between two would be singular.
    """
    convex = inside(face for face in faces_of(region, flow)[0] if face.is_half_space(flow))
    jacobian = flow.formal_jacobian()
    links = sorted(links_of(jacobian))
    suppose("smooth", flow.smooth, on=convex)
    suppose("damped", all(shows(suppose, row[i], "<", convex) for i, row in enumerate(jacobian)))

    def sign(i: int, j: int) -> int:
        return sign_on(suppose.knows, jacobian[i][j], convex)

    def negative(path: tuple[int, ...]) -> bool:
        suppose.tick()
        onward = [i for i, j in links if j == path[-1]]
        closes = path[0] not in onward or prod(map(sign, (*path[1:], path[0]), path)) < 0
        return closes and all(negative((*path, i)) for i in onward if i > path[0] and i not in path)

    suppose("negative loops", all(negative((i,)) for i in range(len(jacobian))))
    return suppose.so(
        Equilibria(flow, region, 0, 1), "No loop is positive, so there is at most one equilibrium."
    )


def known_shares(own: Matrix, fed: Matrix) -> list[list[Node]] | None:
    """The solution X of own*X + fed = 0, if nothing returns and the diagonal has no zero."""
    groups, shares = classes(own), [[ZERO] * len(row) for row in fed]
    for (i, *_), k in product(groups, range(len(fed[0]))):
        gains = (a * row[k] for a, row in zip(own[i], shares, strict=True) if ZERO not in (a, row[k]))
        shares[i][k] = without_zeros(add(fed[i][k], *gains) / -own[i][i])
    return shares if len(groups) == len(own) else None


def linear_stages(flow: Flow, passive: State) -> tuple[State, Matrix, Matrix]:
    """The other variables; and the slopes of the passive ones' rates in those, and in the others."""
    drivers, rates = tuple(x for x in flow.state if x not in passive), [flow.lie(x) for x in passive]
    own, fed = (slopes(flow, rates, [x.name for x in part], flow.state) for part in (passive, drivers))
    return drivers, own, fed


@theorem("linear cascade", "Hethcote and Thieme, Mathematical Biosciences 75 (1985)")
def one_by_lumping(
    suppose: Hypotheses,
    flow: Flow,
    region: Node,
    passive: State,
    balances: State,
    exact: bool = False,
    most: int = 1,
    guide: Guide = None,
) -> Equilibria:
    """Variables with stable linear equations are, at rest, fixed multiples of those that drive them. If for
    any such multiples the remaining balances have at most one solution, or none, so have the equations.
    """
    drivers, own, fed = linear_stages(flow, passive)
    rests = (
        flow.lie(x) - dot(a, passive) - dot(b, drivers) for x, a, b in zip(passive, own, fed, strict=True)
    )
    entries = [entry for row in (*own, *fed) for entry in row]
    linear = all(collected(flow, rest) is ZERO for rest in rests) and not flow.moves(*entries)
    suppose("linear", linear and len(passive) + len(drivers) == len(flow.state) and defined(*entries))
    suppose("stable", shows_decay(suppose, own, guide))
    suppose("fed", conj(*(compare(entry, ">=") for row in fed for entry in row if entry is not ZERO)))
    # The inverse of an M-matrix has no negative entry, and is zero where no path leads.
    sources = (
        [i for i, entry in enumerate(column) if entry is not ZERO] for column in zip(*fed, strict=True)
    )
    paths = [reached(links_of(own), start) for start in sources]
    shares = [[suppose.fresh("c") if i in path else ZERO for path in paths] for i in range(len(passive))]
    unknown = conj(*(compare(c, ">=") for row in shares for c in row if c is not ZERO))
    shares = (known_shares(own, fed) if exact else None) or shares
    values = {x.name: dot(row, drivers) for x, row in zip(passive, shares, strict=True)}
    suppose("balances", flow.is_smooth(*balances), on=region)
    equations = (compare(collected(flow, flow.lie(balance)), "=") for balance in balances)
    solves = substitute(conj(region, *equations), values)
    others = {x.name: suppose.fresh(x.name) for x in drivers}
    both = conj(unknown, solves, substitute(solves, others))
    if most:
        says = "Two solutions of the lumped equations are the same:"
        suppose("one solution", pinned(others), on=both, says=says)
    else:
        suppose("one solution", untrue(solves), on=unknown, says="")
    return suppose.so(
        Equilibria(flow, region, 0, int(bool(most))), "The passive variables follow the others linearly."
    )


@theorem("algebra", cited=False)
def at_rest_there(suppose: Hypotheses, flow: Flow, region: Node, point: State) -> Equilibria:
    """There is an equilibrium in the region if this point is one."""
    for condition in conjuncts(conj(flow.at(conj(region, flow.rests), point), defined(*point))):
        suppose("equilibrium", not flow.moves(*point) and condition, says="")
    there = pinned(dict(zip(flow.variables, point, strict=True)))
    return suppose.so(Equilibria(flow, region, 1, inf), "One equilibrium is", there)


@theorem("algebra", cited=False)
def never_at_rest(suppose: Hypotheses, flow: Flow, region: Node, some_of: State) -> Equilibria:
    """There is no equilibrium where some of the variables cannot rest together."""
    suppose("variables", set(some_of) <= set(flow.state))
    suppose("no rest", untrue(conj(*(compare(flow.lie(x), "=") for x in some_of))), on=region)
    return suppose.so(
        Equilibria(flow, region, 0, 0), say("There {} cannot all rest.", ", ".join(x.name for x in some_of))
    )


@theorem()
def rests_in_the_core(
    suppose: Hypotheses, flow: Flow, region: Node, core: Fact[Core], point: State = ()
) -> Equilibria:
    """An equilibrium is a compact invariant set. So a region holds none if it misses those sets, and one if
    they are an equilibrium in it.
    """
    known = suppose.fact("core", core, Core)
    suppose("in the trap", known.trap.formula, on=region)
    if not point:
        suppose("outside", untrue(substitute(region, dict(known.values))), on=known.formula)
        return Equilibria(flow, region, 0, 0)
    suppose("equilibrium", known.is_point(point) and flow.holds_at(conj(region, flow.rests), point), says="")
    return Equilibria(flow, region, 1, 1)


@theorem()
def in_parts(
    suppose: Hypotheses, flow: Flow, region: Node, size: Node, *facts: Fact[Equilibria]
) -> Equilibria:
    """The counts where a size is zero and where it is positive add up."""
    parts = [suppose.fact("part", fact, Equilibria) for fact in facts]
    suppose("two parts", compare(size, ">="), on=region)
    halves = [[p for p in parts if p.region is conj(region, compare(size, relation))] for relation in "=>"]
    low = sum(max((p.low for p in own), default=0) for own in halves)
    return Equilibria(flow, region, low, sum(min((p.high for p in own), default=inf) for own in halves))


def suppose_alone(suppose: Hypotheses, known: Core, point: State, alone: Premise, says: str) -> Core:
    count = suppose.fact("alone", alone, Equilibria)
    suppose("just one", count.high <= 1 and count.region, on=known.trap.formula)
    return at_the_point(suppose, known, point, says)


@theorem("cooperative system", "Jiang, Bulletin of the London Mathematical Society 26 (1994), theorem C")
def cooperative(
    suppose: Hypotheses, flow: Flow, compact: Premise, point: State, signs: Sequence[int], alone: Premise
) -> Core:
    """If a cooperative flow on a box has compact orbits and one equilibrium, it has no other compact
    invariant set: the solutions from the corners of a smaller box around that set squeeze it.
    """
    known = suppose.fact("core", compact, Compact).core
    suppose("a box", is_box(flow, known.trap))
    suppose("cooperative", has_signs(suppose, signs, 1, known.trap.formula))
    says = "The flow keeps an order and has just one equilibrium, so on a compact invariant set"
    return suppose_alone(suppose, known, point, alone, says)


def _for_each(suppose: Hypotheses, fact: Fact[GloballyStable], point: State) -> tuple[Node, Node]:
    """A fact about a point that is given by new symbols: its region, and its conditions at this point."""
    flow, names = suppose.flow, [p.name for p in fact.proposition.point if p is not ZERO]
    conditions = conj(fact.assumed, fact.when)
    known = suppose.fact("attracts", fact, GloballyStable, under=conditions)
    taken = conj(flow.rests, flow.domain, known.region, suppose.known).free.union(flow.variables)
    symbols = all(p is ZERO or p.op == "sym" for p in known.point) and len(set(names)) == len(names)
    suppose("new symbols", symbols and taken.isdisjoint(names) and not flow.moves(conditions))
    values = {p.name: x for p, x in zip(known.point, point, strict=True) if p is not ZERO}
    zeros = (compare(x, "=") for p, x in zip(known.point, point, strict=True) if p is ZERO)
    return known.region, conj(*zeros, substitute(conditions, values))


@theorem(local=True)
def stable_if_globally(
    suppose: Hypotheses, flow: Flow, point: State, fact: Fact[GloballyStable]
) -> Proposition:
    """What is globally stable is asymptotically stable."""
    goal = AsymptoticallyStable(flow, point)
    if fact.proposition.point == point:
        suppose.fact("attracts", fact, GloballyStable)
    else:
        suppose.wherever("such a point", _for_each(suppose, fact, point)[1])
    return goal


@theorem()
def at_this_point(
    suppose: Hypotheses, flow: Flow, point: State, fact: Fact[GloballyStable]
) -> GloballyStable:
    """What holds of each equilibrium of some sort holds of this one."""
    region, conditions = _for_each(suppose, fact, point)
    suppose("constant point", not flow.moves(*point) and defined(*point))
    for condition in conjuncts(conditions):
        suppose("such a point", condition, says="")
    return GloballyStable(flow, region, point)


@theorem("global attraction", "a periodic solution tends to no point")
def no_cycle_beside(
    suppose: Hypotheses,
    flow: Flow,
    region: Node,
    some_rest: Fact[Equilibria],
    fact: Fact[GloballyStable],
    on_face: Fact[CycleCount] | None = None,
) -> CycleCount:
    """If there is an equilibrium and each attracts all but an invariant face, a periodic orbit lies in that
    face.
    """
    count, (attracted, conditions) = (
        suppose.fact("exists", some_rest, Equilibria),
        _for_each(suppose, fact, flow.state),
    )
    for condition in conjuncts(conditions):
        suppose("each equilibrium", count.low >= 1 and condition, on=conj(count.region, flow.rests))
    face = FALSE
    if on_face:
        face = suppose.fact("none on the face", on_face, no_cycles(flow, on_face.proposition.region)).region
    suppose("on or off", count.low >= 1 and disj(face, attracted), on=region, says="")
    return no_cycles(flow, region)


@theorem()
def at_most_one(suppose: Hypotheses, flow: Flow, region: Node, fact: Fact[GloballyStable]) -> Equilibria:
    """If each equilibrium in a region attracts all of it, there is at most one."""
    attracted, conditions = _for_each(suppose, fact, flow.state)
    for condition in conjuncts(conj(attracted, conditions)):
        suppose("each equilibrium", condition, on=conj(region, flow.rests))
    return suppose.so(Equilibria(flow, region, 0, 1), "An equilibrium there would attract any other.")


@theorem()
def settled_point(
    suppose: Hypotheses, flow: Flow, point: State, start: Fact[Trapped], fact: Fact[GloballyStable]
) -> GloballyStable:
    """An equilibrium in a region lies in each trap that the solutions from there enter."""
    inner = suppose.fact("trapped", start, Trapped)
    suppose("in the region", flow.at(conj(inner.region, flow.rests), point), says="")
    lies = flow.at(inner.trap.formula, point)
    suppose("same point", same(point, fact.proposition.point), on=lies, says="")
    known = suppose.fact(
        "attracts", fact, GloballyStable, under=conj(lies, flow.is_equilibrium(fact.proposition.point))
    )
    suppose("in the domain", flow.is_equilibrium(point), says="")
    return GloballyStable(flow, known.region, point)


@theorem()
def counted_equilibria(suppose: Hypotheses, flow: Flow, goal: EquilibriumCount, *facts: Fact) -> Proposition:
    """Bounds on the number of equilibria settle a count."""
    shown = [suppose.fact("bound", fact, Equilibria) for fact in facts]
    suppose("same region", goal.flow == flow and all(p.region is goal.region for p in shown))
    holds = settles(goal.count, max(p.low for p in shown), min(p.high for p in shown))
    suppose("settles", holds is not None)
    return goal if holds else ~goal
