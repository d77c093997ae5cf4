"""The orthant as a trap, the part of it that solutions enter, and their bounds there."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from symverify._context import Context, remembered
from symverify._guesses.structure.graphs import never_gains
from symverify._guesses.structure.stocks import divisors, stocks
from symverify._guesses.structure.thinnings import guide
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import Node, compare, conj, conjuncts
from symverify._strategies.cases import first
from symverify._strategies.regions.invariance import stays_in, trap_of
from symverify._theorems.faces import Face, Trap, closed, faces_of, without_repeats
from symverify._theorems.propositions import Invariant, State
from symverify._theorems.regions.growth import Dissipated, Sizes
from symverify._theorems.regions.invariance import Trapped, nagumo, trapped
from symverify._theorems.structure.cascades import cascade, dissipation
from symverify._theorems.structure.fluxes import fluxes_of
from symverify._theorems.structure.positivity import Supply, spreads, with_positive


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
    positive = list(initial)
    gains = {
        x: [
            [b for b, k in s if k > 0 and b in flow.state]
            for s, c in fluxes_of(flow.lie(x), flow.variables)
            if not never_gains(context, c)
        ]
        for x in present
    }
    supplies: list[Supply] = []
    while ready := [x for x in gains if x not in positive and any(set(g) <= set(positive) for g in gains[x])]:
        supplies += ((x, ()) for x in ready)
        positive += ready
    for x in (rest := [x for x in present if x not in positive]):
        lacking = ([y for y in needs if y not in positive] for needs in gains[x])
        sources = tuple(
            dict.fromkeys(ys[0] for ys in lacking if len(ys) == 1 and ys[0] in rest and ys[0] is not x)
        )
        supplies += [(x, sources)] if sources else []
    sums = (face.g.args for face in faces_of(region, flow)[0] if face.relation == ">" and face.g.op == "add")
    either: State = next((terms for terms in sums if set(terms) <= set(rest)), ())
    if rest and not either:
        return None
    return spreads(
        of_symbols(context),
        outer,
        tuple(present),
        initial,
        either,
        tuple(supplies),
        lambda _: kept(of_symbols(context), inner),
    )


@remembered
def dissipative_in(context: Context, trap: Trap) -> Fact[Dissipated] | None:
    found = stocks(context, trap) if all(map(trap.is_nonnegative, context.flow.state)) else None
    return first(cascade(context, trap, found, way, guide(context)) for way in (False, True) if found)


def bounded_by_stocks(context: Context, trap: Trap) -> Fact[Sizes] | None:
    fact = dissipative_in(of_symbols(context), trap)
    return fact and dissipation(context, fact, trap)
