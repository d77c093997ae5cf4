"""The orthant as a trap, the part of it that solutions enter, and their bounds there."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from symverify._context import Context, remembered
from symverify._guesses.structure.graphs import never_gains
from symverify._guesses.structure.stocks import divisors, stocks
from symverify._guesses.structure.thinnings import guide
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ONE, Node, compare, conj, conjuncts
from symverify._strategies.cases import first
from symverify._strategies.regions.invariance import stays_in, trap_of
from symverify._theorems.faces import Face, Trap, closed, faces_of, without_repeats
from symverify._theorems.propositions import Invariant, State
from symverify._theorems.regions.growth import Dissipated, Sizes
from symverify._theorems.regions.invariance import Trapped, nagumo, trapped
from symverify._theorems.structure.cascades import cascade, dissipation
from symverify._theorems.structure.fluxes import Shape, fluxes_of
from symverify._theorems.structure.positivity import spreads, with_positive


def of_symbols(context: Context) -> Context:
    """Without what is assumed of an equilibrium, which would only slow a proof about all states."""
    symbols = set(context.problem.symbols)
    return replace(context, given=conj(*(c for c in conjuncts(context.given) if c.free <= symbols)))


@remembered
def kept(context: Context, trap: Trap) -> Fact[Invariant] | None:
    flat = all(face.is_affine(context.flow) for face in trap.faces)
    return (nagumo(context, trap.faces, ()) if flat else None) or stays_in(context, trap.formula, False)


@remembered
def orthant(context: Context, region: Node, with_edges: bool = False) -> Fact[Trapped] | None:
    """The domain, cut down to the orthant if the region lies in that; or what is kept of the region.

    `with_edges`, an open domain is closed but for where a divisor is zero.
    """
    flow = context.flow
    if not all(context.holds(compare(x, ">="), region) for x in flow.state):
        return None
    faces = without_repeats([*faces_of(flow.domain, flow)[0], *(Face(x, ">=") for x in flow.state)])
    trap = Trap(
        tuple(face for face in faces if face.relation != "!=" and context.holds(flow.is_smooth(face.g)))
    )
    if any(map(trap.is_positive, flow.state)):
        walls = (Face(d, ">") for d in divisors(context) if d.op == "add")
        poles = [f for f in walls if f.is_affine(flow) and not context.holds(f.formula, trap.closure)]
        sides = closed(trap.faces) if with_edges else trap.faces
        other = Trap(tuple(without_repeats([*sides, *poles])))
        fits = context.holds(other.formula, trap.formula) and context.holds(flow.smooth, other.formula)
        trap = other if fits else trap
    return trapped(context, region, trap, lambda _: kept(of_symbols(context), trap)) or trap_of(
        context, region
    )


def entered(context: Context, outer: Fact[Trapped], present: Sequence[Node]) -> Fact[Trapped] | None:
    """Solutions from the region have these variables positive at once."""
    flow, region, trap = context.flow, outer.proposition.region, outer.proposition.trap
    if (inner := with_positive(trap, present)) == trap:
        return outer
    plain = conj(*(c for c in conjuncts(region) if len(c.free.intersection(flow.variables)) == 1))
    bounded = {x for x in present for c in conjuncts(plain) if x.name in c.free and c is not compare(x, ">=")}
    initial = tuple(
        x for x in present if trap.is_positive(x) or (x in bounded and context.holds(compare(x, ">"), plain))
    )
    rows = {x: fluxes_of(flow.lie(x), flow.variables) for x in present}
    gains = {x: [shape for shape, c in row if not never_gains(context, c)] for x, row in rows.items()}

    def supplied(seed: Node, goals: Collection[Node] = ()) -> State:
        positive = [seed, *initial]
        while set(goals).isdisjoint(positive) and (x := first(_fed(flow, gains, positive))):
            positive.append(x)
        return tuple(positive[1 + len(initial) :])

    rest = set(present).difference(initial, supplied(ONE))
    sums = (face.g.args for face in faces_of(region, flow)[0] if face.relation == ">" and face.g.op == "add")
    seeds = next((terms for terms in sums if set(terms) <= rest), ()) if rest else (ONE,)
    spreading, case = [(x, supplied(x, seeds[:k])) for k, x in enumerate(seeds)], of_symbols(context)
    return (
        spreads(case, outer, tuple(present), initial, spreading, lambda _: kept(case, inner))
        if seeds
        else None
    )


def _fed(flow: Flow, gains: Mapping[Node, Sequence[Shape]], positive: Collection[Node]) -> Iterator[Node]:
    lacking = set(flow.state).difference(positive)
    return (
        x
        for x in gains
        if x in lacking and any(all(k < 0 or b not in lacking for b, k in s) for s in gains[x])
    )


@remembered
def dissipative_in(context: Context, trap: Trap) -> Fact[Dissipated] | None:
    found = stocks(context, trap) if all(map(trap.is_nonnegative, context.flow.state)) else None
    return first(cascade(context, trap, found, way, guide(context)) for way in (False, True) if found)


def bounded_by_stocks(context: Context, trap: Trap) -> Fact[Sizes] | None:
    fact = dissipative_in(of_symbols(context), trap)
    return fact and dissipation(context, fact, trap)
