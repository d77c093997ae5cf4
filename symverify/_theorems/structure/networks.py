"""Reaction networks with mass action, whose graph alone settles their fate."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from symverify._kernel.algebra.terms import is_zero
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import pinned
from symverify._kernel.logic.matrices import dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, theorem
from symverify._language.tree import Node, add, compare, conj, disj, mul, num
from symverify._theorems.faces import Face
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import reached
from symverify._theorems.structure.cores import Core, at_the_point
from symverify._theorems.structure.fluxes import shows

Complex = tuple[int, ...]  # how many of each species


class Reaction(NamedTuple):
    source: Complex
    target: Complex
    constant: Node


def monomial(species: State, counts: Complex) -> Node:
    return mul(*(s**k for s, k in zip(species, counts, strict=True) if k))


def _rank(vectors: Sequence[Sequence[int]]) -> int:
    rows, rank = [list(map(Fraction, vector)) for vector in vectors], 0
    while rows := [row for row in rows if any(row)]:
        pivot, rank = rows.pop(), rank + 1
        k = next(k for k, entry in enumerate(pivot) if entry)
        rows = [[a - row[k] * b / pivot[k] for a, b in zip(row, pivot, strict=True)] for row in rows]
    return rank


@theorem(
    "deficiency zero",
    "Feinberg, Foundations of Chemical Reaction Network Theory, 7.1; Sontag, IEEE Trans. Automatic Control "
    "46 (2001)",
)
def deficiency_zero(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    point: State,
    species: State,
    reactions: Sequence[Reaction],
) -> Core:
    """Let each reaction lie on a cycle, and let the complexes outnumber the cycles' classes by the dimension.
    Then a compatibility class has one positive equilibrium, and the free energy falls but at equilibria.
    There is no other if each class always has a complex that is present.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    on, complexes = known.trap.formula, list(dict.fromkeys(c for r in reactions for c in r[:2]))
    affine = all(Face(s, ">=").is_affine(flow) for s in species) and species[: len(flow.state)] == flow.state
    suppose("species", affine and conj(*(compare(s, ">=") for s in species)), on=on)
    constants = (r.constant for r in reactions)
    whole = all(k >= 0 for c in complexes for k in c)
    suppose("constants", whole and all(not flow.moves(k) and shows(suppose, k, ">") for k in constants))
    changes = [[b - a for a, b in zip(r.source, r.target, strict=True)] for r in reactions]
    rates = [r.constant * monomial(species, r.source) for r in reactions]
    for i, s in enumerate(species):
        rate = add(*(change[i] * rate for change, rate in zip(changes, rates, strict=True) if change[i]))
        gradient = [formal(s, x) for x in flow.variables]
        kept = all(is_zero(dot(gradient, [num(k) for k in c[: len(gradient)]]) - c[i]) for c in changes)
        suppose("mass action", kept and is_zero(flow.lie(s) - rate))
    links = {(complexes.index(r.target), complexes.index(r.source)) for r in reactions}
    ahead = [frozenset(reached(links, [i])) for i in range(len(complexes))]
    suppose("weakly reversible", all(j in ahead[i] for i, j in links))
    suppose("deficiency", len(complexes) - len(set(ahead)) == _rank(changes) == len(flow.state))
    for group in sorted(map(sorted, set(ahead))):
        present = (
            conj(*(compare(s, ">") for s, k in zip(species, complexes[i], strict=True) if k)) for i in group
        )
        suppose("no rest on a face", disj(*present), on=on, says="")
    suppose("equilibrium", not flow.moves(*point) and flow.at(conj(flow.rests, on), point), says="")
    held = frozenset(x for x in flow.state if not known.trap.is_positive(x))
    says = "The network is weakly reversible and has deficiency zero, so on a compact invariant set"
    return suppose.so(found := at_the_point(known, point, held), says, pinned(dict(found.values)))
