"""Finds out from numbers why an expression that seems to be zero everywhere is so."""

from __future__ import annotations

from collections.abc import Iterator

from flint import arb, ctx, fmpz_mat

from symverify._kernel.algebra.polynomials import NONZERO, Factor, composed
from symverify._kernel.algebra.system import System
from symverify._kernel.budgets import ARCTANGENT_MULTIPLE, DEPENDENCE_WEIGHT
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.moves.angles import ArctangentSum
from symverify._kernel.moves.basic import Move
from symverify._kernel.moves.identities import Cofactor, Dependence, is_null
from symverify._language.tree import walk
from symverify._provers import budgets
from symverify._provers.examples.optimisation import scattered

_BITS, _LATTICE_BITS = 256, 160


def _relation(values: list[arb], largest: int) -> list[int] | None:
    """Small integers that combine the values to nearly zero, by lattice reduction."""
    scaled = [(value * 2**_LATTICE_BITS).mid().floor().unique_fmpz() for value in values]
    if any(value is None for value in scaled):
        return None
    rows = [[int(i == j) for j in range(len(values))] + [value] for i, value in enumerate(scaled)]
    *multiples, rest = map(int, fmpz_mat(rows).lll().tolist()[0])
    return multiples if max(map(abs, multiples)) <= largest and abs(rest) < 2**20 else None


def angles(system: System) -> Move | None:
    """A relation between the constant arctangents and pi."""
    nodes = [system.ring.variables[slot].node for slot in system.generators]
    constant = (f for f in system.equations if not system.ring.symbols_of(f))
    known = {system.ring.variables[min(f.degrees)].node for f in constant}
    found = [node for node in nodes if node.op == "atan" and not node.free and node not in known]
    with ctx.workprec(_BITS):
        multiples = found and _relation([*(enclose(a, {}) for a in found), -arb.pi()], ARCTANGENT_MULTIPLE)
    if not multiples:
        return None
    terms = tuple((n, angle.args[0]) for n, angle in zip(multiples, found, strict=False) if n)
    return ArctangentSum(terms, multiples[-1])


def explanations(system: System, names: list[str], seed: int, points: int) -> list[Move]:
    """For the factors that are said to be nonzero, and vanish at a point in general position."""
    suspects = [
        factor
        for literal in system.literals
        for factor in literal.factors
        if literal.mask == NONZERO and len(factor.poly) > 1 and factor.degrees.keys() & set(system.generators)
    ]
    if not suspects or system.equations:
        return []
    moves: list[Move] = []
    with ctx.workprec(_BITS):
        point = next(scattered(system, names, seed, points), None)
        for factor in suspects if point is not None else ():
            value = enclose(system.ring.node(factor), point or {})
            if value.is_finite() and value.contains(0):
                moves += [*_cofactors(system, factor), *_dependences(system, factor, point or {})]
    return moves


def _cofactors(system: System, factor: Factor) -> Iterator[Move]:
    """Multiplies by conjugates, the outermost root first, until nothing is left."""
    ring = system.ring
    product, other = factor.poly, ring.one
    roots = [
        slot
        for slot in system.generators
        if ring.variables[slot].kind == "abs" or ring.variables[slot].index % 2 == 0
    ]
    while not is_null(ring, product):
        roots = [slot for slot in roots if product.degrees()[slot] > 0]
        if not roots or len(product) > budgets.CONJUGATE_TERMS:
            return
        slot = roots.pop()
        conjugate, _ = composed(product, slot, ring.whole(-ring.variable(slot)))
        product, other = ring.reduced(product * conjugate), ring.reduced(other * conjugate)
    if not is_null(ring, other):
        yield Cofactor(factor, other)


def _dependences(system: System, factor: Factor, point: dict[str, arb]) -> Iterator[Move]:
    ring = system.ring
    parts = list(walk(ring.node(factor)))
    arguments = {part.args[0] for part in parts if part.op in ("log", "exp", "sin", "cos")}
    for kind in ("log", "exp", "cos"):
        alike = {s: g.node for s in ring.generators if (g := ring.variables[s]).kind == kind}
        alike = {s: node for s, node in alike.items() if node.args[0] in arguments}
        values = [enclose(node if kind == "log" else node.args[0], point) for node in alike.values()]
        if len(values) > 1 and (multiples := _relation(values, DEPENDENCE_WEIGHT)):
            weights = [(slot, n) for slot, n in zip(alike, multiples, strict=True) if n]
            yield Dependence(tuple(sorted(weights, key=lambda pair: abs(pair[1]))))
