"""Periodic orbits in three dimensions and more: where there must be one, and where there is none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product
from math import inf
from typing import NamedTuple

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned, some
from symverify._kernel.logic.matrices import Matrix, determinant, dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import TRUE, ZERO, Node, add, compare, conj, disj, negate
from symverify._results import say
from symverify._theorems.faces import Face, Trap, faces_of, inside, sign_on
from symverify._theorems.orbits.counts import CycleCount, no_cycles
from symverify._theorems.propositions import State
from symverify._theorems.regions.boundedness import bounded_in
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.regions.lasalle import Values
from symverify._theorems.spectrum import Spectrum, block, links_of
from symverify._theorems.structure.cores import Compact, Core, collected, with_constants
from symverify._theorems.structure.equilibria import DegreeOne, Equilibria, suppose_alone
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.gains import has_signs, is_box, last_partners, symmetrised
from symverify._theorems.structure.metzler import (
    flipped,
    is_metzler,
    is_one_loop,
    is_strongly_connected,
    pivots,
)

_AREAS = "Li and Muldowney, SIAM J. Math. Anal. 27 (1996), theorem 3.1"


@theorem(
    "Poincaré-Bendixson",
    "Mallet-Paret and Smith, J. Dynamics and Differential Equations 2 (1990), 4.1; Zhu and Smith, J. "
    "Differential Equations 110 (1994)",
)
def feedback_cycle(
    suppose: Hypotheses,
    flow: Flow,
    region: Node,
    signs: Sequence[int],
    compact: Premise,
    alone: Premise,
    place: Node = TRUE,
) -> CycleCount:
    """In one loop of negative feedback, or a competitive flow in three dimensions, a compact limit set is the
    only equilibrium or a periodic orbit, if det(-J) > 0 there. Almost none is an unstable equilibrium.
    """
    trap, jacobian = suppose.fact("compact", compact, Compact).core.trap, flow.formal_jacobian()
    suppose("an open box", all(face.is_open for face in trap.faces) and is_box(flow, trap))
    links = sorted(links_of(jacobian))
    sides = [sign_on(suppose.knows, jacobian[i][j], trap.formula, strictly=True) for i, j in links]
    strict = [link for link, side in zip(links, sides, strict=True) if side]
    negative = is_one_loop(jacobian) and 0 not in sides and sides.count(-1) % 2 == 1
    competes = len(jacobian) == 3 and is_strongly_connected(strict, 3)
    suppose("monotone", negative or (competes and has_signs(suppose, signs, -1, trap.formula)))
    count = suppose.fact("alone", alone, Equilibria)
    suppose("just one", count.high <= 1 and conj(count.region, region), on=trap.formula)
    there = conj(trap.formula, flow.rests, place)  # where the only equilibrium lies
    suppose("not empty", some(flow.variables, trap.formula if place is TRUE else there), says="")
    index = compare(determinant([[-e for e in row] for row in jacobian]), ">")
    suppose(
        "unstable", conj(index, Spectrum(jacobian).some_right), on=there, says="The equilibrium is unstable:"
    )
    says = "The flow is monotone, so a limit set that is not the unstable equilibrium is a periodic orbit."
    return suppose.so(CycleCount(flow, region, "any", 1, inf), says)


@theorem()
def no_cycle_in_a_point(suppose: Hypotheses, flow: Flow, region: Node, core: Fact[Core]) -> CycleCount:
    """A periodic orbit is a compact invariant set, and no point."""
    known = suppose.fact("core", core, Core)
    suppose("a point", len(known.values) == len(flow.variables) and known.trap.formula, on=region)
    return no_cycles(flow, region)


@dataclass(frozen=True)
class Unvisited(Proposition):
    """No periodic orbit meets the region."""

    region: Node


@theorem()
def only_a_point(suppose: Hypotheses, flow: Flow, trapped: Fact[Trapped], core: Fact[Core]) -> Unvisited:
    """A periodic orbit through a region would be a compact invariant set of the trap that holds it."""
    start, known = suppose.fact("trapped", trapped, Trapped), suppose.fact("core", core, Core)
    suppose("a point", known.trap == start.trap and len(known.values) == len(flow.variables))
    return Unvisited(flow, start.region)


@theorem()
def no_cycle_on_any_face(
    suppose: Hypotheses, flow: Flow, region: Node, facts: Sequence[Fact[Unvisited]]
) -> CycleCount:
    """No periodic orbit lies in a union of sets that none meets."""
    parts = [suppose.fact("unvisited", fact, Unvisited).region for fact in facts]
    suppose("covered", disj(*parts), on=region, says="")
    return no_cycles(flow, region)


@theorem("limit system", "Thieme, Convergence results and a Poincaré-Bendixson trichotomy (1992); Perko, 3.9")
def planar_core(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    values: Values,
    rates: State,
    region: Node,
    factor: Node,
) -> Core:
    """Let two variables run by themselves on the compact invariant sets, in a convex region with a Dulac
    function and no equilibrium but one. Then they rest: any other orbit would give a closed curve.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    plane, on = Flow(tuple(dict(values)), rates), conj(known.formula, pinned(dict(known.values)))
    others = set(flow.variables) - set(plane.variables)
    convex = inside(face for face in faces_of(region, plane)[0] if face.is_half_space(plane))
    apart = all(others.isdisjoint(part.free) for part in (*rates, convex, factor))
    suppose("two variables", apart and len(plane.variables) == 2)
    for x, rate in zip(plane.state, rates, strict=True):
        suppose("by themselves", compare(flow.lie(x), "=", rate), on=on, says="In the limit the rate is")
    suppose("inside", convex, on=on)
    suppose("smooth", plane.is_smooth(*rates, factor), on=convex)
    says: str = say("{} is a Dulac function:", factor)
    suppose("Dulac", compare(tidy(plane.divergence(factor)), "<"), on=convex, says=says)
    suppose("one equilibrium", pinned(dict(values)), on=conj(convex, plane.rests), says="")
    says = "The limit system is planar, so on a compact invariant set"
    return suppose.so(with_constants(suppose, known, values), says, pinned(dict(values)))


def compound(matrix: Matrix) -> Matrix:
    """The second additive compound: it moves areas as the matrix moves lengths."""
    pairs = list(combinations(range(len(matrix)), 2))

    def entry(i: int, j: int, k: int, m: int) -> Node:
        terms = ((j == m, i, k, 1), (i == k, j, m, 1), (j == k, i, m, -1), (i == m, j, k, -1))
        return add(*(side * matrix[a][b] for meets, a, b, side in terms if meets))

    return [[entry(*row, *column) for column in pairs] for row in pairs]


class AreaNorm(NamedTuple):
    """The largest, over the groups, of the weighted sum of the sizes of an area's components."""

    weights: State
    groups: tuple[tuple[int, ...], ...]
    negative: frozenset[tuple[int, int]]  # entries of the compound off its diagonal


@dataclass(frozen=True)
class AreasShrink(Proposition):
    """The trap is convex and invariant, its solutions are bounded and last, and they shrink all areas."""

    trap: Trap


@theorem("compound matrices", _AREAS)
def shrinking_areas(
    suppose: Hypotheses, flow: Flow, norm: AreaNorm, trapped: Fact[Trapped], bounded: Premise
) -> AreasShrink:
    """Areas shrink where a Lozinskii measure of the Jacobian's second compound matrix is negative."""
    trap = suppose.fact("trapped", trapped, Trapped).trap
    matrix = flipped(compound(flow.formal_jacobian()), norm.negative)
    on, size, w = trap.formula, range(len(matrix)), norm.weights
    suppose("convex", all(face.is_half_space(flow) for face in trap.faces))
    suppose.fact("bounded", bounded, bounded_in(flow, trap))
    suppose("lasts", flow.smooth, on=trap.closure)
    parts = sorted(i for group in norm.groups for i in group) == list(size)
    suppose("a norm", parts and conj(flow.is_smooth(*w), *(compare(w[i], ">") for i in size)), on=on)
    suppose("signs", is_metzler(suppose, matrix, on))
    says = "The Lozinskii measure of the second compound matrix is negative:"
    for group, columns in product(norm.groups, product(*norm.groups)):  # the largest rate bounds the measure
        terms = (matrix[i][j] * w[i] / w[j] for i in group for j in columns)
        rate = add(*terms, *(flow.lie(w[j]) / w[j] for j in columns if j in group))
        suppose("shrink", shows(suppose, collected(flow, rate), "<", on, says))
    return suppose.so(AreasShrink(flow, trap), "Solutions shrink all areas.")


@theorem(source=_AREAS)
def nothing_spanned(
    suppose: Hypotheses, flow: Flow, trapped: Fact[Trapped], fact: Fact[AreasShrink]
) -> CycleCount:
    """A surface that spans a periodic orbit would keep that boundary, and lose area near it at a steady
    rate.
    """
    start = suppose.fact("trapped", trapped, Trapped)
    suppose.fact("shrink", fact, AreasShrink(flow, start.trap))
    return no_cycles(flow, start.region)


@theorem("compound matrices", _AREAS)
def li_muldowney(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    point: State,
    fact: Fact[AreasShrink],
    attractor: Fact[DegreeOne],
    alone: Fact[Equilibria],
) -> Core:
    """If areas shrink in an open convex set with a compact attractor and one equilibrium, that is the
    attractor.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    suppose.fact("shrink", fact, AreasShrink(flow, known.trap))
    is_open = all(face.is_open or Face(face.g, ">") in known.faces for face in known.trap.faces)
    suppose("attractor", is_open and suppose.fact("attractor", attractor, DegreeOne).trap == known.trap)
    says = "By the closing lemma only equilibria recur, so on a compact invariant set"
    return suppose_alone(suppose, known, point, alone, says)


@theorem(
    "Volterra function", "Hofbauer and Sigmund, Evolutionary Games and Population Dynamics, 5.2 and 15.3"
)
def dissipative_web(
    suppose: Hypotheses, flow: Flow, region: Node, growth: State, matrix: Matrix, weights: State
) -> CycleCount:
    """In a Lotka-Volterra system whose weighted interactions cancel or are definite, the mean of a periodic
    orbit is an equilibrium, whose Volterra function shows that the damped species rest. Then so does the last
    partner that a resting species has left.
    """
    size, constants = range(len(flow.state)), [*growth, *weights, *(entry for row in matrix for entry in row)]
    rates = (x * (r + dot(row, flow.state)) for x, r, row in zip(flow.state, growth, matrix, strict=True))
    fits = not flow.moves(*constants) and all(
        is_zero(f - rate) for f, rate in zip(flow.field, rates, strict=True)
    )
    suppose("Lotka-Volterra", fits and defined(*constants))
    suppose("not negative", conj(*(compare(x, ">=") for x in flow.state)), on=region)
    form = symmetrised(matrix, weights)
    damped = [i for i in size if form[i][i] is not ZERO]
    cancel = all(form[i][j] is ZERO for i, j in combinations(size, 2) if not {i, j} <= set(damped))
    apart = all(form[i][j] is ZERO for i, j in combinations(size, 2))
    squares = pivots(block(form, tuple(damped))) if cancel else ()
    damping = all(shows(suppose, square, "<=" if apart else "<", says="") for square in squares)
    suppose("dissipative", cancel and damping and all(shows(suppose, w, ">") for w in weights))
    # Symbols that are zero if a species is absent, and if it is at rest; with what the equations say of them.
    absent, rests = ([compare(suppose.fresh(stem), "=") for _ in size] for stem in "ms")
    rules = [rests[i] for i in damped if shows(suppose, matrix[i][i], "<")]
    for i, row in enumerate(matrix):
        partners = [j for j in size if row[j] is not ZERO]
        if shows(suppose, growth[i], "<"):  # it starves without food
            rules.append(
                disj(absent[i], *(negate(absent[j]) for j in partners if not shows(suppose, row[j], "<")))
            )
        # A constant rate per head is zero, or the species is absent.
        rules += (disj(rests[i], negate(absent[i])), disj(rests[i], *(negate(rests[j]) for j in partners)))
    rules += last_partners(suppose, matrix, rests, absent)
    suppose("all rest", conj(*rests), on=conj(*rules), says="")
    says = "Along a periodic orbit a Volterra function is constant, and so is one species after another."
    return suppose.so(no_cycles(flow, region), says)
