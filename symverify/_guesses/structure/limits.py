"""The smaller system that is left once totals have settled, and mere followers are put aside."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations

from symverify._context import Context
from symverify._guesses.structure.graphs import rates_of
from symverify._kernel.algebra.terms import tidy
from symverify._language.tree import ZERO, Node, compare, conj, mul, substitute
from symverify._theorems.faces import Face
from symverify._theorems.regions.limit_systems import solved_for
from symverify._theorems.structure.conservation import with_value
from symverify._theorems.structure.cores import Core
from symverify._theorems.structure.fluxes import fluxes_of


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
    rates = {x: f for x, f in rates_of(context.flow).items() if x.name not in levels}
    for name, value in levels.items():
        rates = {x: tidy(with_value(f, name, value)) if name in f.free else f for x, f in rates.items()}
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
    return (1 / mul(*group) for count in range(3) for group in combinations(positive, count))
