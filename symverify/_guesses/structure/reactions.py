"""Reactions, told apart by their rate constants."""

from __future__ import annotations

from itertools import product

from symverify._context import Context
from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import new_names
from symverify._kernel.logic.relax import replace
from symverify._language.tree import ONE, ZERO, Node, add, is_integer, mul, sym, walk
from symverify._theorems.faces import Trap
from symverify._theorems.propositions import State
from symverify._theorems.structure.fluxes import fluxes_of
from symverify._theorems.structure.networks import Complex, Reaction


def reactions_of(flow: Flow, trap: Trap) -> tuple[State, tuple[Reaction, ...]] | None:
    """The species are the variables, and what conservation leaves of others: the faces of the trap."""
    others = [face.g for face in trap.faces if face.g not in flow.state and face.is_affine(flow)]
    names = tuple(new_names(["s"] * len(others), {*flow.rests.free, *trap.formula.free}))
    sums = [part for part in walk(*flow.field) if part.op == "add" and flow.moves(part)]
    named = {
        s: side * sym(x)
        for s, (g, x), side in product(sums, zip(others, names, strict=True), (1, -1))
        if s.free == g.free and is_zero(s - side * g)
    }
    kept = [(g, x) for g, x in zip(others, names, strict=True) if any(x in v.free for v in named.values())]
    species, variables = (*flow.state, *(g for g, _ in kept)), (*flow.variables, *(x for _, x in kept))
    found: dict[tuple[Complex, Node], list[int]] = {}
    for i, s in enumerate(species):
        slopes = dict(fluxes_of(s, flow.variables))
        parts = zip(flow.state, flow.field, strict=True)
        rate = add(*(slopes[(x, 1),] * replace(f, named) for x, f in parts if ((x, 1),) in slopes))
        for shape, coefficient in fluxes_of(rate, variables):
            if any(base.op != "sym" or k < 0 for base, k in shape):
                return None
            source = tuple(dict(shape).get(sym(x), 0) for x in variables)
            constants = tuple(sorted(coefficient.free))
            for constant, count in fluxes_of(coefficient, constants):
                if not (constant and is_integer(count)):
                    return None
                found.setdefault((source, mul(*(b**k for b, k in constant))), list(source))[i] += int(
                    count.value
                )
    reactions = tuple(Reaction(source, tuple(target), k) for (source, k), target in found.items())
    return (species, reactions) if {r.source for r in reactions} == {r.target for r in reactions} else None


def reaction_cycle(context: Context) -> tuple[State, tuple[State, ...]] | None:
    """Net rates, told apart by their rate constants, with changes that add up to zero."""
    flow, found = context.flow, dict[Node, dict[Node, list[Node]]]()
    for x, f in zip(flow.state, flow.field, strict=True):
        for term in _terms(f):
            found.setdefault(_rate_constant(context, term), {}).setdefault(x, []).append(term)
    rates: dict[State, Node] = {}
    for terms in found.values():
        rate = add(*next(iter(terms.values())))
        change = tuple(tidy(add(*terms.get(x, ())) / rate) for x in flow.state)
        if any(entry.op != "num" for entry in change):
            return None
        side = 1 if next(entry for entry in change if entry is not ZERO).value > 0 else -1
        key = tuple(side * entry for entry in change)
        rates[key] = rates.get(key, ZERO) + side * rate
    for sides in product((1, -1), repeat=len(rates)) if 1 < len(rates) <= 10 else ():
        changes = tuple(
            tuple(side * entry for entry in change) for side, change in zip(sides, rates, strict=True)
        )
        if all(add(*column) is ZERO for column in zip(*changes, strict=True)):
            return tuple(side * rate for side, rate in zip(sides, rates.values(), strict=True)), changes
    return None


def _terms(f: Node) -> list[Node]:
    """As written, with a sum of rate constants multiplied out."""
    if f.op in ("add", "neg"):
        return [-term if f.op == "neg" else term for part in f.args for term in _terms(part)]
    if f.op == "mul" and f.args[0].op == "add":
        return [mul(term, *f.args[1:]) for term in f.args[0].args]
    if f.op == "mul" and f.args[0].op == "neg":
        return [-term for term in _terms(mul(-f.args[0], *f.args[1:]))]
    return [f]


def _rate_constant(context: Context, term: Node) -> Node:
    while term.op in ("neg", "mul", "div"):
        term = next((part for part in term.args if part.op != "num"), ONE)
    return term
