"""Equilibria with one simple zero eigenvalue and no other on the imaginary axis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from symverify._dynamics.local import walls
from symverify._dynamics.local.cases import Behaviour, Case, Finding
from symverify._dynamics.local.germs import Germ, analytic, formal_spectrum, germs
from symverify._dynamics.local.taylor_series import (
    Index,
    Jet,
    Scalar,
    Vector,
    applied,
    nonlinear_part,
    resolvent,
    total,
)
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import smooth
from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import FALSE, ZERO, Node, add, compare, disj, negate, sym
from symverify._theorems.spectrum import Spectrum

_HIGHEST_ORDER = 9
_BY = "centre manifold"


class Reduction:
    """Lyapunov-Schmidt: solve all equations but the j-th, with x_j = s; what is left of that one is g(s).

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
        self.scale = self.pivot / resolvent(matrix, jet.one)[0][-2]
        self.manifold = cache(self._manifold)
        self._nonlinear = cache(nonlinear_part(jet, self.manifold, jet.zero))

    def _forcing(self, index: Index) -> Vector:
        if sum(index) > 1:
            return self._nonlinear(index)
        return self._jet.coefficient(self._j if index[0] else len(self._matrix))

    def _manifold(self, index: Index) -> Vector:
        jet, forcing = self._jet, self._forcing(index)
        values = applied(self._solver, [forcing[i] for i in self._rest])
        own = [jet.one if power == sum(index) == 1 else jet.zero for power in index]
        return [*values[: self._j], own[0], *values[self._j :], *own[1:]]

    def coefficient(self, *index: int) -> Scalar:
        """Of `scale`*g."""
        point, row = self.manifold(index), self._matrix[self._j]
        return total((row[i] * point[i] for i in self._rest), self._forcing(index)[self._j]) * self.scale

    def normal(self) -> Vector:
        """The left null vector whose product with the manifold's tangent is 1."""
        row = [self._matrix[self._j][i] for i in self._rest]
        values = applied([list(column) for column in zip(*self._solver, strict=True)], row)
        return [entry * self.scale for entry in (*values[: self._j], self._jet.one, *values[self._j :])]


@dataclass(frozen=True)
class Chart:
    """A germ with a simple zero eigenvalue, on whose centre manifold the j-th variable is a coordinate."""

    germ: Germ
    j: int

    def coefficients(self, *indices: Index) -> list[Node] | None:
        def work(jet: Jet) -> list[Node]:
            reduction = Reduction(jet, self.j)
            return [reduction.coefficient(*index).node() for index in indices]

        return self.germ.expanded(work)

    def tangent(self, *index: int) -> list[Node] | None:
        return self.germ.expanded(lambda jet: [c.node() for c in Reduction(jet, self.j).manifold(index)])

    def normal(self) -> list[Node] | None:
        return self.germ.expanded(lambda jet: [c.node() for c in Reduction(jet, self.j).normal()])


def charts(case: Case, point: Sequence[Node], vary: str | None = None) -> Iterator[Chart]:
    """The field has to be analytic in the case. Some principal minor is not zero, so the charts cover."""
    spectrum = formal_spectrum(case.problem.flow, point)
    for singular in spectrum.determinants:
        part = case.where(compare(singular, "="))
        for germ in germs(part, point, singular, vary=vary) if part.possible else ():
            germ = germ.where(germ.spectrum.simple_zero)
            for j in reversed(range(len(point))):
                if not germ.case.possible:
                    break
                if pivot := germ.expanded(lambda jet, j=j: Reduction(jet, j).pivot.node()):  # type: ignore[misc]
                    if (chart := germ.where(compare(pivot, "!="))).case.possible:
                        yield Chart(chart, j)
                    germ = germ.where(compare(pivot, "="))


def _leading_terms(chart: Chart, order: int = 2) -> Iterator[tuple[Chart, int, Node | None]]:
    """A chart where the reduced flow has no lower term, an order, and its coefficient, or None if flat."""
    if _is_flat(chart):
        yield chart, order, None
        return
    for k in range(order, _HIGHEST_ORDER + 1):
        if (found := chart.coefficients((k,))) is None:
            return
        if found[0] is not ZERO:
            yield chart, k, found[0]
            vanishing = chart.germ.where(compare(found[0], "="))
            for germ in vanishing.solving(found[0]) if vanishing.case.possible else ():
                yield from _leading_terms(Chart(germ, chart.j), k + 1)
            return


def _is_line(germ: Germ, tangent: list[Node]) -> bool:
    along = [entry * sym(germ.variables[0]) for entry in tangent]
    return all(simplified(germ.flow.at(f, along)) is ZERO for f in germ.flow.field)


def _is_conserved(germ: Germ, normal: list[Node]) -> bool:
    return simplified(add(*(a * f for a, f in zip(normal, germ.flow.field, strict=True)))) is ZERO


def _is_flat(chart: Chart) -> bool:
    """The centre manifold consists of equilibria: one equation follows from the others."""
    germ, tangent, normal = chart.germ, chart.tangent(1), chart.normal()
    if (tangent and _is_line(germ, tangent)) or (normal and _is_conserved(germ, normal)):
        return True
    field = germ.flow.field
    ratios = [simplified(field[chart.j] / f) for i, f in enumerate(field) if i != chart.j]
    return any(germ.case.shows(germ.origin(smooth(ratio, germ.variables))) for ratio in ratios)


def saddle_node_rules(case: Case, point: Sequence[Node]) -> Iterator[Rule]:
    flow = case.problem.flow
    matrix, regular = flow.jacobian_at(point), analytic(flow, point)
    spectrum, linear = Spectrum(matrix), case.where(defined(*(entry for row in matrix for entry in row)))
    says = "Zero is not a simple eigenvalue, or not alone on the axis."
    yield from linear.where(negate(spectrum.simple_zero)).rule(False, "eigenvalues", says)
    for chart in charts(case.where(regular), point):
        yield from _saddle_node_in(chart)
    rough = linear.where(untrue(regular), spectrum.simple_zero)
    for germ in germs(rough, point) if rough.possible else ():
        yield from _saddle_node_on_axis(germ)


def _saddle_node_on_axis(germ: Germ) -> Iterator[Rule]:
    """A field that is not analytic may still have an axis for its centre manifold, and be analytic on it."""
    for name in germ.variables:
        axis = germ.on_axis(name)
        if axis is None or not axis.case.shows(analytic(axis.flow, [ZERO])):
            continue
        chart = Chart(axis.where(axis.spectrum.singular), 0)
        yield from _saddle_node_in(chart)


def _saddle_node_in(chart: Chart) -> Iterator[Rule]:
    for part, order, leading in _leading_terms(chart):
        if leading is None:
            yield from part.germ.case.rule(False, _BY, "The centre manifold consists of equilibria.")
        else:
            says = f"The flow on the centre manifold starts at order {order}."
            yield from part.germ.case.where(compare(leading, "!=")).rule(order % 2 == 0, _BY, says)


def zero_eigenvalue_findings(case: Case, point: Sequence[Node]) -> Iterator[Finding]:
    """Where the other eigenvalues lie to the left, each nearby orbit follows one on the centre manifold."""
    for chart in charts(case, point):
        chart = Chart(chart.germ.where(chart.germ.spectrum.left_but_for_zero), chart.j)
        for part, order, leading in _leading_terms(chart) if chart.germ.case.possible else ():
            tangent, normal = part.tangent(1), part.normal()
            if tangent is None or normal is None:
                continue
            if leading is None:
                yield from _among_equilibria(part.germ, tangent, normal)
            elif order % 2:
                yield from _odd(part.germ, order, leading)
            else:
                yield from _even(part.germ, order, leading, tangent, normal)


def _among_equilibria(germ: Germ, tangent: list[Node], normal: list[Node]) -> Iterator[Finding]:
    because = "The centre manifold attracts and consists of equilibria"
    yield from germ.case.finding(Behaviour.LINGERS, _BY, because)
    straight = _is_line(germ, tangent)
    inside = [walls.enters(germ, [side * entry for entry in tangent], straight=straight) for side in (1, -1)]
    conserved = walls.approached(germ) if _is_conserved(germ, normal) else FALSE
    yield from germ.case.where(disj(*inside, conserved)).finding(Behaviour.DOES_NOT_ATTRACT, _BY, because)


def _odd(germ: Germ, order: int, leading: Node) -> Iterator[Finding]:
    because = f"The flow on the attracting centre manifold starts at order {order}, with a {{}} coefficient"
    inwards = germ.case.where(compare(leading, "<"))
    yield from inwards.finding(Behaviour.ATTRACTS, _BY, because.format("negative"))
    outwards = germ.case.where(compare(leading, ">"), walls.approached(germ))
    yield from outwards.finding(Behaviour.ESCAPES, _BY, because.format("positive"))


def _even(
    germ: Germ, order: int, leading: Node, tangent: list[Node], normal: list[Node]
) -> Iterator[Finding]:
    """Orbits escape on one side of the strong stable manifold, and converge on it and on the other."""
    because = f"The flow on the attracting centre manifold starts at order {order}, and its repelling side "
    for side in (1, -1):
        part = germ.where(compare(side * leading, ">"))
        if not part.case.possible:
            continue
        outwards = [side * entry for entry in tangent]
        # An escaping orbit would follow the centre manifold through a wall that it cannot cross.
        blocked = disj(*(walls.crosses(part, gap, outwards) for gap in walls.confining(part)))
        yield from part.case.where(blocked).finding(
            Behaviour.ATTRACTS, _BY, because + "lies beyond a wall of the domain that orbits cannot cross"
        )
        reached = walls.enters(part, outwards)
        if part.case.shows(blocked):
            continue
        if not part.case.shows(reached):
            reached = disj(reached, walls.enters_side(part, [side * entry for entry in normal]))
        yield from part.case.where(reached).finding(Behaviour.ESCAPES, _BY, because + "meets the domain")
