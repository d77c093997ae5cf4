"""Folds, transcritical and pitchfork bifurcations: Sotomayor's conditions, in a form free of coordinates.

On the centre manifold s' = a*m + b*s^2 + c*s*m + d*m^2 + e*s^3 + ..., where m is the parameter's excess.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from symverify._dynamics.local import walls
from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.centre_manifold import Chart, Reduction, charts
from symverify._dynamics.local.critical import Judgement
from symverify._dynamics.local.germs import Germ, formal_spectrum
from symverify._dynamics.local.taylor_series import Jet, ball_sign
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import ONE, ZERO, Node, compare, conj, disj, negate, substitute
from symverify._theorems.spectrum import Spectrum, hurwitz_determinants

_INDICES = {
    "fold": ((0, 1), (2, 0)),
    "transcritical": ((0, 1), (2, 0), (1, 1), (0, 2)),
    "pitchfork": ((0, 1), (2, 0), (1, 1), (3, 0)),
}
_SAYS = {
    "fold": "the parameter and the square of the state both enter",
    "transcritical": "two branches cross, and the square of the state enters",
    "pitchfork": "two branches cross, and the cube of the state enters, but not its square",
}


@dataclass(frozen=True)
class Bifurcation:
    type: str
    direction: str = ""
    by = "Sotomayor"
    singular = True

    def test(self, spectrum: Spectrum) -> Node:
        return spectrum.polynomial[-1]

    def rules(self, case: Case, point: Sequence[Node], vary: str) -> Iterator[Rule]:
        other = case.where(negate(formal_spectrum(case.problem.flow, point).simple_zero))
        yield from other.rule(
            False, "eigenvalues", "Zero is not a simple eigenvalue, or not alone on the axis."
        )
        for chart in charts(case, point, vary):
            if (found := chart.coefficients(*_INDICES[self.type])) is None:
                continue
            shape, says = self._shape(*found), f"on the centre manifold {_SAYS[self.type]}."
            yield from chart.germ.case.where(negate(shape)).rule(False, self.by, f"It is not so that {says}")
            chart = Chart(chart.germ.where(shape), chart.j)
            says = f"Zero is a simple eigenvalue, and {says}"
            if not self.direction:
                yield from chart.germ.case.rule(True, self.by, says)
            elif chart.germ.case.possible:
                yield from self._directed(chart, found, says)

    def _shape(self, a: Node, b: Node, *rest: Node) -> Node:
        if self.type == "fold":
            return conj(compare(a, "!="), compare(b, "!="))
        c, last = rest
        if self.type == "transcritical":
            return conj(compare(a, "="), compare(b, "!="), compare(simplified(c * c - 4 * b * last), ">"))
        return conj(compare(a, "="), compare(b, "="), compare(c, "!="), compare(last, "!="))

    def _directed(self, chart: Chart, found: list[Node], says: str) -> Iterator[Rule]:
        """The branches exchange stability, so the point is stable on the side where the new one is not."""
        tangent, drift = chart.tangent(1, 0), chart.tangent(0, 1)
        if tangent is None or drift is None or self.type == "fold":
            return
        germ = _on_invariant_faces(chart.germ)
        if self.type == "pitchfork":
            entering = disj(*(walls.enters(germ, [side * v for v in tangent]) for side in (1, -1)))
            branches = iter([(germ.case.where(entering), found[3])])
        else:
            branches = _entering_branches(germ, tangent, drift, *found[1:])
        for case, growth in branches:
            backward = conj(compare(growth, ">"), chart.germ.spectrum.left_but_for_zero)
            for word, when in (("backward", backward), ("forward", negate(backward))):
                told = f"{says} The branch that enters the domain goes {word}."
                yield from case.where(when).rule(word == self.direction, self.by, told)

    def judge(self, jet: Jet, spectrum: Spectrum) -> Judgement:
        rest = spectrum.polynomial[:-1]
        if not ball_sign(jet.scalar(rest[-1] * [ONE, *hurwitz_determinants(rest)][-1])):
            return None
        best = max((Reduction(jet, j) for j in range(len(rest))), key=lambda chart: abs(float(chart.pivot)))
        if not all(ball_sign(best.coefficient(*index)) for index in _INDICES["fold"]):
            return None
        if self.type == "fold" and self.direction:
            return None
        return self.type == "fold", "there is a fold, since zero is a simple eigenvalue and " + _SAYS["fold"]


def _on_invariant_faces(germ: Germ) -> Germ:
    """If x' = x*h with h not zero, all nearby equilibria have x = 0; only that face of the domain matters."""
    flow = germ.flow
    pinned = {
        x: ZERO
        for x, f in zip(flow.variables, flow.field, strict=True)
        if simplified(substitute(f, {x: ZERO})) is ZERO
        and germ.case.shows(compare(germ.origin(formal(f, x)), "!="))
    }
    return replace(germ, flow=replace(flow, domain=substitute(flow.domain, pinned)))


def _entering_branches(
    germ: Germ, tangent: list[Node], drift: list[Node], b: Node, c: Node, d: Node
) -> Iterator[tuple[Case, Node]]:
    """Where one branch runs along a wall and the other enters the domain: the sign of its eigenvalue."""
    for gap in walls.gaps(germ):
        rise = simplified(walls.slope(germ, gap, tangent))
        on_wall = germ.origin(conj(compare(gap, "="), smooth(gap, germ.variables)))
        if not (case := germ.case.where(on_wall, compare(rise, "!="))).possible:
            continue
        along = simplified(-walls.slope(germ, gap, drift) / rise)  # ds/dm on the wall
        across = simplified(-c / b - along)
        inwards = [
            simplified(rise * (across - along) * (across * v + w))
            for v, w in zip(tangent, drift, strict=True)
        ]
        crossing = compare(simplified((b * along + c) * along + d), "=")
        if (case := case.where(crossing, walls.enters(germ, inwards))).possible:
            yield case, b * rise
            if case.when is germ.case.when:
                return
