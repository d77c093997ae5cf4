"""Zeros and equilibria that have no formula, in ball arithmetic."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import inf

from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.library import arb
from symverify._kernel.solutions.isolation import Cover, Isolation
from symverify._kernel.solutions.krawczyk import Box, Root, contains
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import Node
from symverify._results import say
from symverify._theorems.structure.equilibria import Equilibria

NEUMAIER = "Neumaier, Interval Methods for Systems of Equations, chapter 5"


@dataclass(frozen=True)
class Zeros(Proposition):
    """Each root holds a solution of the system's equations; if `complete`, the system has no other."""

    system: Isolation
    roots: tuple[Root, ...]
    complete: bool = False


@theorem(source=NEUMAIER, about=Dynamics)
def enclosed_zeros(
    suppose: Hypotheses, flow: Flow, system: Isolation, boxes: Sequence[tuple[Box, Box]]
) -> Zeros:
    """A box that Krawczyk's operator maps into its interior holds just one solution, within the image."""
    equations = system.equations
    for small, large in boxes:
        suppose("one solution", equations.has_one_solution(small))
        suppose("no other nearby", contains(large, small) and equations.has_one_solution(large))
    return Zeros(flow, system, tuple(Root(equations.image(small), large) for small, large in boxes))


@theorem(source=NEUMAIER, about=Dynamics)
def all_zeros(suppose: Hypotheses, flow: Flow, zeros: Fact[Zeros], cover: Cover | None) -> Zeros:
    """The enclosed solutions are all, if the rest of the region is shown to hold none."""
    known = suppose.fact("zeros", zeros, Zeros)
    suppose("no other", known.system.are_all(suppose, known.roots, cover))
    return Zeros(flow, known.system, known.roots, True)


def suppose_zeros(suppose: Hypotheses, zeros: Fact[Zeros], system: Isolation) -> Zeros:
    known = suppose.fact("zeros", zeros, Zeros)
    suppose("this system", known.system == system)
    return known


def rests_in(flow: Flow, region: Node) -> Isolation:
    return Isolation(flow.field, (), flow.variables, region, {})


@theorem("Krawczyk", NEUMAIER)
def enclosed_equilibria(suppose: Hypotheses, flow: Flow, region: Node, zeros: Fact[Zeros]) -> Equilibria:
    """A region holds as many equilibria as are enclosed in it apart from each other; or more, unless they
    are all.
    """
    found = suppose_zeros(suppose, zeros, rests_in(flow, region))
    inside = [root.tight for root in found.roots if found.system.selects(root)]
    doubtful = sum(found.system.selects(root) is None for root in found.roots)
    suppose("distinct", all(not all(map(arb.overlaps, *pair)) for pair in combinations(inside, 2)))
    says = say("In ball arithmetic, {} equilibria are enclosed in the region.", len(inside))
    most = len(inside) + doubtful if found.complete else inf
    return suppose.so(Equilibria(flow, region, len(inside), most), says)
