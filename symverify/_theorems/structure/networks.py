"""Reaction networks whose graph alone settles their fate."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.matrices import Matrix, dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, theorem
from symverify._language.tree import ZERO, Node, add, compare, conj, disj, mul, num
from symverify._theorems.faces import Face
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import reached
from symverify._theorems.structure.cores import Core, at_the_point
from symverify._theorems.structure.equilibria import suppose_alone
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.metzler import is_metzler, pivots

Complex = tuple[int, ...]  # how many of each species


class Reaction(NamedTuple):
    source: Complex
    target: Complex
    constant: Node


def monomial(species: State, counts: Complex) -> Node:
    return mul(*(s**k for s, k in zip(species, counts, strict=True) if k))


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
    columns = [[num(k) for k in column] for column in zip(*changes, strict=True)][: len(flow.state)]
    spans = all(p.value > 0 for p in pivots([[dot(a, b) for a in columns] for b in columns]))  # Gram's matrix
    suppose("deficiency", spans and len(complexes) - len(set(ahead)) == len(columns) == len(flow.state))
    for group in sorted(map(sorted, set(ahead))):
        present = (
            conj(*(compare(s, ">") for s, k in zip(species, complexes[i], strict=True) if k)) for i in group
        )
        suppose("no rest on a face", disj(*present), on=on, says="")
    says = "The network is weakly reversible and has deficiency zero, so on a compact invariant set"
    return at_the_point(suppose, known, point, says, (x for x in flow.state if not known.trap.is_positive(x)))


@theorem("monotone reaction rates", "Angeli, De Leenheer and Sontag, J. Math. Biol. 61 (2010), theorem 2")
def rates_agree(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    point: State,
    rates: State,
    changes: Matrix,
    alone: Premise,
) -> Core:
    """Let the field be a sum of rates times constant vectors that add up to zero. If each rate is drawn
    towards the others, along a strongly connected graph, then they are equal on a compact invariant set: it
    is at rest, and so is the point if there is no other equilibrium.
    """
    known, columns = suppose.fact("core", core, Core, earlier=True), list(zip(*changes, strict=True))
    constant = all(entry.op == "num" for change in changes for entry in change)
    suppose(
        "a cycle", constant and len(changes) == len(rates) and all(add(*column) is ZERO for column in columns)
    )
    suppose(
        "the field",
        all(is_zero(f - dot(column, rates)) for f, column in zip(flow.field, columns, strict=True)),
    )
    suppose("smooth", flow.is_smooth(*rates), on=known.trap.formula)
    gradients = ([formal(rate, x) for x in flow.variables] for rate in rates)
    matrix = [[tidy(known.at(dot(change, gradient))) for change in changes] for gradient in gradients]
    suppose("drawn together", is_metzler(suppose, matrix, known.formula, irreducible=True))
    says = "The largest rate of a reaction falls and the smallest rises, so on a compact invariant set"
    return suppose_alone(suppose, known, point, alone, says)
