"""Equilibria with one simple zero eigenvalue and no other on the imaginary axis."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import per_capita
from symverify._kernel.audit import remembered
from symverify._kernel.calculus.derivatives import smooth
from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.calculus.series import (
    Index,
    Jet,
    Scalar,
    Vector,
    applied,
    derivatives,
    nonlinear_part,
    resolvent,
)
from symverify._kernel.logic.formulas import defined
from symverify._kernel.logic.matrices import dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import FALSE, TRUE, ZERO, Node, compare, conj, conjuncts, disj, negate
from symverify._results import say
from symverify._theorems.faces import Knows
from symverify._theorems.local.boundary import (
    confining_walls,
    crosses,
    gap_of,
    has_cone,
    is_affine,
    leads_inside,
)
from symverify._theorems.local.germs import AtRest, Germ, given, is_nought, on_axis
from symverify._theorems.local.stability import Stability, drifts, sign_word, therefore
from symverify._theorems.maps.multipliers import Multipliers
from symverify._theorems.propositions import AsymptoticallyStable, SaddleNode, State, Unstable
from symverify._theorems.spectrum import spectrum_of

_CARR = "Carr, Applications of Centre Manifold Theory, chapter 1"
_BY = "centre manifold"


class LyapunovSchmidt:
    """Solve all equations but the j-th, with x_j = s; what is left of that one is g(s).

    Where the minor `pivot` is not zero, `scale`*g is the flow on the centre manifold times a function
    that is 1 at the point. An index is the power of s and then, if the jet has one, of the parameter.
    """

    def __init__(self, jet: Jet, j: int) -> None:
        self._jet, self._j = jet, j
        self._matrix = matrix = jet.linear_part()
        self._rest = rest = [i for i in range(len(matrix)) if i != j]
        minor, adjugate = resolvent([[matrix[i][k] for k in rest] for i in rest], jet.one)
        self.pivot = minor[-1]
        self._solver = [[entry / self.pivot for entry in row] for row in adjugate[-1]] if rest else []
        self.manifold = cache(self._manifold)
        self._nonlinear = cache(nonlinear_part(jet, self.manifold, jet.zero))

    @cached_property
    def scale(self) -> Scalar:
        return self.pivot / resolvent(self._matrix, self._jet.one)[0][-2]

    def _forcing(self, index: Index) -> Vector:
        if sum(index) > 1:
            return self._nonlinear(index)
        return self._jet.coefficient(self._j if index[0] else len(self._matrix))

    def _manifold(self, index: Index) -> Vector:
        jet, forcing = self._jet, self._forcing(index)
        values = applied(self._solver, [forcing[i] for i in self._rest])
        own = [jet.one if power == sum(index) == 1 else jet.zero for power in index]
        return [*values[: self._j], own[0], *values[self._j :], *own[1:]]

    def residue(self, *index: int) -> Scalar:
        """A coefficient of g."""
        point, row = self.manifold(index), self._matrix[self._j]
        return sum((row[i] * point[i] for i in self._rest), self._forcing(index)[self._j])

    def coefficient(self, *index: int) -> Scalar:
        """Of `scale`*g."""
        return self.residue(*index) * self.scale

    def normal(self) -> Vector:
        """The left null vector whose product with the manifold's tangent is 1."""
        row = [self._matrix[self._j][i] for i in self._rest]
        values = applied([list(column) for column in zip(*self._solver, strict=True)], row)
        return [entry * self.scale for entry in (*values[: self._j], self._jet.one, *values[self._j :])]


@dataclass(frozen=True)
class ReducedFlow(AtRest):
    """The field is analytic, and zero is a simple eigenvalue, alone on the axis.

    The j-th variable s is a coordinate on the centre manifold, where s' = leading*s^order + higher terms.
    """

    j: int
    pivot: Node  # it is not zero
    order: int = 1
    leading: Node = ZERO

    def coefficients(self, *indices: Index) -> list[Node]:
        return _exactly(self.germ, self.j, "coefficient", indices)

    def tangent(self, index: Index = (1,)) -> list[Node]:
        return _exactly(self.germ, self.j, "manifold", (index,))

    def normal(self) -> list[Node]:
        return _exactly(self.germ, self.j, "normal", ())

    def is_straight(self) -> bool:
        """The line along the tangent consists of equilibria."""
        local = self.germ.local
        along = [entry * local.state[0] for entry in self.tangent()]
        return all(simplified(local.at(f, along)) is ZERO for f in local.field)

    def is_conserved(self) -> bool:
        """The component along the normal is a first integral."""
        return simplified(dot(self.normal(), self.germ.local.field)) is ZERO

    def is_flat(self, knows: Knows) -> bool:
        """The centre manifold consists of equilibria, as one equation follows from the others."""
        germ, rates = self.germ, self.germ.local.field
        ratios = (simplified(rates[self.j] / f) for i, f in enumerate(rates) if i != self.j)
        follows = (knows(germ.origin(smooth(ratio, germ.variables))) for ratio in ratios)
        return self.is_straight() or self.is_conserved() or any(follows)


@remembered(64)
def _exactly(germ: Germ, j: int, wanted: str, indices: tuple[Index, ...]) -> list[Node]:
    def work(jet: Jet) -> list[Node]:
        reduction = LyapunovSchmidt(jet, j)
        if wanted == "coefficient":
            return [reduction.coefficient(*index).node() for index in indices]
        return [c.node() for c in (reduction.manifold(*indices) if indices else reduction.normal())]

    return germ.expanded(work)


@theorem(source=_CARR, local=True, smooth=True)
def centre_manifold(suppose: Hypotheses, flow: Flow, rest: Fact[AtRest], j: int) -> ReducedFlow:
    """At a simple zero eigenvalue there is a centre manifold, on which the flow has no linear term."""
    germ = given(suppose, rest, AtRest).germ
    suppose.wherever("analytic", germ.analytic)
    suppose.wherever("simple zero", germ.spectrum.simple_zero)
    pivot = germ.expanded(lambda jet: LyapunovSchmidt(jet, j).pivot.node())
    suppose.wherever("a coordinate", compare(pivot, "!="))
    return ReducedFlow(flow, germ, j, pivot)


@theorem(source=_CARR, local=True, smooth=True)
def next_term(suppose: Hypotheses, flow: Flow, reduced: Fact[ReducedFlow]) -> ReducedFlow:
    """Where the leading term of the flow on the centre manifold vanishes, the next one leads."""
    known = given(suppose, reduced, ReducedFlow)
    suppose.wherever("the term vanishes", is_nought(known.leading))
    (leading,) = known.coefficients((known.order + 1,))
    return replace(known, order=known.order + 1, leading=leading)


@theorem("eigenvalues", "the definition of a saddle-node", local=True, about=Dynamics, smooth=True)
def no_simple_zero(suppose: Hypotheses, flow: Flow, point: State) -> Proposition:
    """A saddle-node has a simple zero eigenvalue, alone on the axis; that of a map, such a multiplier 1."""
    matrix = flow.jacobian_at(point)
    suppose.wherever("differentiable", defined(*chain(*matrix)))
    lone, says = (
        spectrum_of(matrix).simple_zero,
        say("Zero is not a simple eigenvalue, or not alone on the axis."),
    )
    if isinstance(flow, Map):
        lone = conj(compare(Multipliers(matrix).test(1), "="), Multipliers(matrix).alone(1))
        says = say("1 is not a simple multiplier, or not alone on the circle.")
    suppose.wherever("no simple zero", negate(lone))
    return suppose.so(~SaddleNode(flow, point), says)


@theorem(_BY, "Perko, Differential Equations and Dynamical Systems, 2.11", local=True, smooth=True)
def saddle_node(suppose: Hypotheses, flow: Flow, reduced: Fact[ReducedFlow]) -> Proposition:
    """The point is a saddle-node just if the flow on the centre manifold starts at an even order."""
    known = given(suppose, reduced, ReducedFlow)
    flat = known.leading is ZERO and known.is_flat(suppose.knows)
    return _by_order(suppose, known.germ, known.order, None if flat else known.leading)


@theorem(_BY, _CARR, local=True)
def saddle_node_on_axis(
    suppose: Hypotheses, flow: Flow, rest: Fact[AtRest], name: str, order: int
) -> Proposition:
    """The same for a field that is not analytic, if an axis is its centre manifold and it is analytic on
    that.
    """
    germ = given(suppose, rest, AtRest).germ
    matrix, axis = flow.jacobian_at(germ.point), on_axis(suppose, germ, name)
    suppose.wherever("simple zero", defined(*chain(*matrix)), spectrum_of(matrix).simple_zero)
    suppose("analytic on the axis", axis.analytic)
    (rate,) = axis.local.field
    series = derivatives(rate, [name], order)
    *lower, leading = (simplified(axis.origin(series.get((k,), ZERO))) for k in range(1, max(order, 2) + 1))
    suppose.wherever("lower terms vanish", *map(is_nought, lower))
    return _by_order(suppose, germ, order, None if rate is ZERO else leading)


def _by_order(suppose: Hypotheses, germ: Germ, order: int, leading: Node | None) -> Proposition:
    goal = SaddleNode(germ.flow, germ.point)
    if leading is None:
        return suppose.so(~goal, "The centre manifold consists of equilibria.")
    suppose.wherever("leading term", compare(leading, "!="))
    says = say("The flow on the centre manifold starts at order {}.", order)
    return suppose.so(~goal if order % 2 else goal, says)


def _attracting(suppose: Hypotheses, reduced: Fact[ReducedFlow]) -> ReducedFlow:
    """Then each orbit that stays nearby follows one on the centre manifold. For a map F, the premise is about
    the flow x' = F(x) - x: on their centre manifolds, its rate and the map's step start with the same term.
    """
    flow = suppose.flow
    known = given(suppose, reduced, ReducedFlow)
    attracts = known.germ.spectrum.left_but_for_zero
    if isinstance(flow, Map):
        attracts = Multipliers(known.germ.jacobian_of(flow)).others_inside(1)
    suppose.wherever("other eigenvalues to the left", attracts)
    return known


@theorem(_BY, _CARR, local=True, about=Dynamics, smooth=True)
def odd_order(suppose: Hypotheses, flow: Flow, reduced: Fact[ReducedFlow], side: int) -> Proposition:
    """On an attracting centre manifold, a leading term of odd order decides stability by its sign."""
    known = _attracting(suppose, reduced)
    suppose("odd", known.order % 2 == 1)
    suppose.wherever("sign", compare(known.leading, ">" if side > 0 else "<"))
    because = say(
        "The flow on the attracting centre manifold starts at order {}, with a {} coefficient",
        known.order,
        sign_word(side),
    )
    return drifts(suppose, known.germ, side, because)


def _repelling_side(suppose: Hypotheses, reduced: Fact[ReducedFlow], side: int) -> ReducedFlow:
    """Orbits escape on that side of the strong stable manifold, and converge on it and on the other."""
    known = _attracting(suppose, reduced)
    suppose("even", known.order % 2 == 0)
    suppose.wherever("repelling side", compare(side * known.leading, ">"))
    return known


def _whose_side(known: ReducedFlow, does: str) -> str:
    return say(
        "The flow on the attracting centre manifold starts at order {}, and its repelling side {}",
        known.order,
        does,
    )


def _walls(suppose: Hypotheses, germ: Germ) -> Iterator[tuple[Node, Node]]:
    """Sides of the domain, each with a condition under which no solution from it crosses them nearby."""
    flow = suppose.flow
    if not isinstance(flow, Map):
        yield from ((wall, TRUE) for wall in confining_walls(suppose.knows, germ))
        return
    for g in (g for g in map(gap_of, conjuncts(flow.domain)) if g and is_affine(g, flow.variables)):
        if g in flow.state and (factor := per_capita(flow.next(g), g.name)):
            yield germ.displaced(g), flow.at(conj(flow.is_smooth(factor), compare(factor, ">")), germ.point)
            continue
        state = [suppose.fresh(x) for x in flow.variables]
        stays = flow.at(flow.next(flow.domain), state), flow.at(conj(flow.domain, flow.defined), state)
        yield germ.displaced(g), TRUE if suppose.knows(*stays, "") else FALSE


@theorem(_BY, _CARR, local=True, about=Dynamics, smooth=True)
def repels_beyond_a_wall(
    suppose: Hypotheses, flow: Flow, reduced: Fact[ReducedFlow], side: int
) -> Proposition:
    """At an even order the point is stable if escaping orbits would have to cross a side of the domain."""
    known = _repelling_side(suppose, reduced, side)
    germ, outwards = known.germ, [side * entry for entry in known.tangent()]
    blocked = (conj(crosses(germ, wall, outwards), kept) for wall, kept in _walls(suppose, germ))
    suppose.wherever("blocked", disj(*blocked))
    because = _whose_side(known, say("lies beyond a wall of the domain that orbits cannot cross"))
    return therefore(suppose, AsymptoticallyStable, germ.point, because)


@theorem(_BY, _CARR, local=True, about=Dynamics, smooth=True)
def repels_in_the_domain(
    suppose: Hypotheses, flow: Flow, reduced: Fact[ReducedFlow], side: int
) -> Proposition:
    """At an even order the point is unstable if the domain meets the side on which orbits escape."""
    known = _repelling_side(suppose, reduced, side)
    reached = leads_inside(known.germ, [side * entry for entry in known.tangent()])
    if not suppose.knows(reached):
        reached = disj(reached, has_cone(known.germ, [side * entry for entry in known.normal()]))
    suppose.wherever("reached", reached)
    return therefore(suppose, Unstable, known.germ.point, _whose_side(known, say("meets the domain")))


@theorem(_BY, _CARR, local=True)
def curve_of_equilibria(
    suppose: Hypotheses, flow: Flow, reduced: Fact[ReducedFlow], denied: Stability
) -> Proposition:
    """If an attracting centre manifold consists of equilibria, the point is stable, but not
    asymptotically.
    """
    known = _attracting(suppose, reduced)
    suppose("flat", known.is_flat(suppose.knows))
    if denied is AsymptoticallyStable:
        germ, tangent = known.germ, known.tangent()
        along = (leads_inside(germ, [s * v for v in tangent], straight=known.is_straight()) for s in (1, -1))
        suppose.wherever("other limits", disj(*along, germ.approached if known.is_conserved() else FALSE))
    because = say("The centre manifold attracts and consists of equilibria")
    return therefore(suppose, denied, known.germ.point, because, holds=False)
