"""The smaller system that is left without settled totals, mere followers or linear stages."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations

from symverify._context import Context
from symverify._guesses.rest_points import equilibria
from symverify._guesses.structure.graphs import rates_of
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import new_names
from symverify._kernel.logic.matrices import dot
from symverify._kernel.logic.relax import replace
from symverify._language.tree import ZERO, Node, add, compare, conj, mul, substitute, sym, walk
from symverify._theorems.faces import Face
from symverify._theorems.propositions import State
from symverify._theorems.regions.limit_systems import solved_for
from symverify._theorems.structure.cores import Core, collected
from symverify._theorems.structure.equilibria import known_shares, linear_stages
from symverify._theorems.structure.fluxes import fluxes_of
from symverify._theorems.structure.metzler import without_zeros


def levels_of(core: Core) -> dict[str, Node]:
    """For each total with a value, the variable that is supplied, in terms of the others."""
    flow, found = core.flow, dict[str, Node]()
    supplied = [x for x, f in rates_of(flow).items() if () in dict(fluxes_of(f, flow.variables))]
    for g in (face.g for face in core.faces if core.has(-face.g)):
        if g.free.isdisjoint(found) and (
            x := next((x for x in (*supplied, *flow.state) if x.name in g.free), None)
        ):
            found[x.name] = solved_for(g, x)
    return found


def limit_rates(context: Context, levels: Mapping[str, Node]) -> dict[Node, Node]:
    """Of the variables that are heard by others."""
    flow = context.flow

    def in_the_limit(f: Node) -> Node:
        parts = (
            c * mul(*(tidy(substitute(b, levels)) ** k for b, k in s))
            for s, c in fluxes_of(f, flow.variables)
        )
        return f if f.free.isdisjoint(levels) else collected(flow, add(*parts))

    rates = {x: in_the_limit(f) for x, f in rates_of(flow).items() if x.name not in levels}
    while unheard := [x for x in rates if all(x.name not in f.free for y, f in rates.items() if y is not x)]:
        del rates[unheard[0]]
    return rates


def planar_region(context: Context, core: Core, levels: Mapping[str, Node], pair: tuple[Node, ...]) -> Node:
    """What the faces of the trap leave of the two variables."""
    gone = {x.name: ZERO for x in context.flow.state if x not in pair}
    faces = (Face(tidy(substitute(substitute(g, levels), gone)), r) for g, r in core.trap.faces)
    moving = (face for face in faces if context.flow.moves(face.g))
    return conj(*(face.formula for face in moving if context.holds(face.formula, core.formula)))


def dulac_monomials(context: Context, region: Node, pair: tuple[Node, ...]) -> Iterator[Node]:
    positive = [x for x in pair if context.holds(compare(x, ">"), region)]
    return (1 / mul(*group) for count in (2, 1, 0) for group in combinations(positive, count))


def lumped_states(context: Context, passive: State) -> Iterator[State]:
    """Equilibria, solved for with a symbol in place of each sum and long product."""
    flow = context.flow
    drivers, own, fed = linear_stages(flow, passive)
    shares = known_shares(own, fed) or []
    sums = (part for part in walk(*map(flow.lie, drivers)) if part.op == "add" and not flow.moves(part))
    long = list(dict.fromkeys((*sums, *(share for row in shares for share in row if share.args))))
    names = dict(zip(new_names("c" * len(long), set(flow.rests.free)), long, strict=True))
    short = {share: sym(name) for name, share in names.items()}
    values = {
        x.name: dot([short.get(c, c) for c in row], drivers) for x, row in zip(passive, shares, strict=False)
    }
    small = Flow(
        tuple(x.name for x in drivers),
        tuple(substitute(replace(flow.lie(x), short), values) for x in drivers),
    )
    for found in equilibria(context.on(small)) if shares else ():
        whole = (small.at(values.get(x.name, x), found) for x in flow.state)
        yield tuple(without_zeros(substitute(coordinate, names)) for coordinate in whole)
