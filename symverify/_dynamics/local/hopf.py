"""The Andronov-Hopf theorem: a simple pair of eigenvalues crosses the imaginary axis transversally."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.centres import focus_signs
from symverify._dynamics.local.critical import Judgement
from symverify._dynamics.local.focus_values import Oscillation, Rotation, rotations
from symverify._dynamics.local.germs import analytic, formal_spectrum
from symverify._dynamics.local.taylor_series import Jet, ball_sign
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import some
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import ONE, Node, compare, conj, disj, mul, negate
from symverify._problem import Problem
from symverify._results import Step
from symverify._theorems.spectrum import Spectrum, hurwitz_determinants

_CROSSES = "A simple pair of eigenvalues crosses the axis transversally, and no other lies on it"


@dataclass(frozen=True)
class Hopf:
    criticality: int = 0  # the sign claimed for the first Lyapunov coefficient that is not zero, if one is
    by = "Hopf theorem"
    singular = False

    def test(self, spectrum: Spectrum) -> Node:
        return mul(*spectrum.opposite_pairs) if spectrum.opposite_pairs else ONE

    def rules(self, case: Case, point: Sequence[Node], vary: str) -> Iterator[Rule]:
        spectrum = formal_spectrum(case.problem.flow, point)
        says = "No pair of eigenvalues is imaginary, or zero is an eigenvalue."
        yield from case.where(disj(negate(spectrum.imaginary), spectrum.singular)).rule(
            False, "eigenvalues", says
        )
        for rotation in rotations(case, point, vary):
            if (speed := rotation.speed()) is None:
                continue
            says = "The real part of the pair has derivative zero along the branch of equilibria."
            yield from rotation.germ.case.where(compare(speed, "=")).rule(False, "transversality", says)
            crossing = rotation.germ.where(compare(speed, "!="))
            if not self.criticality:
                yield from crossing.case.rule(True, self.by, f"{_CROSSES}.")
                continue
            for part, side, because in focus_signs(Rotation(crossing, rotation.j)):
                yield from part.rule(side == self.criticality, self.by, f"{_CROSSES}. {because}.")
        yield from case.where(spectrum.two_pairs).rule(False, "eigenvalues", "Two pairs lie on the axis.")

    def judge(self, jet: Jet, spectrum: Spectrum) -> Judgement:
        last = [ONE, *hurwitz_determinants(spectrum.polynomial)][-2]
        square = jet.scalar(spectrum.frequency_squared)
        if not ball_sign(jet.scalar(last * spectrum.polynomial[-1])) or not ball_sign(square):
            return None
        if square < 0:
            return False, "the two eigenvalues that add up to zero are real"
        charts = [Oscillation(jet, square, j) for j in range(len(jet.functions))]
        best = max(charts, key=lambda chart: float(chart.pivot))
        if not ball_sign(best.speed()):
            return None
        because = _CROSSES[0].lower() + _CROSSES[1:]
        if not self.criticality:
            return True, because
        if not (side := ball_sign(best.focus_value(1))):
            return None
        word = "positive" if side > 0 else "negative"
        return side == self.criticality, f"{because}; the first Lyapunov coefficient is {word}"


def hopf_cycle_rules(problem: Problem) -> Iterator[tuple[Node, bool, Step]]:
    """Formulas in the symbols, each with whether the cycle is stable.

    Arbitrarily near to values that satisfy one, admitted values have a small limit cycle in the region.
    """
    flow = problem.flow
    for vary in problem.symbols:
        names = (*flow.variables, vary)
        room = conj(inner(problem.region(), names), inner(problem.admitted, [vary]))
        case = Case(problem, conj(flow.rests, room, analytic(flow, flow.state, vary)))
        for rotation in rotations(case, flow.state, vary):
            if (speed := rotation.speed()) is None or (value := rotation.focus_value(1)) is None:
                continue
            crossing = rotation.germ.case.where(compare(speed, "!="))
            attracts = conj(compare(value, "<"), rotation.germ.spectrum.left_but_for_pair)
            for stable, kind in ((True, attracts), (False, conj(compare(value, "!="), negate(attracts)))):
                if (part := crossing.where(kind)).possible:
                    says = (
                        f"As {vary} varies: {_CROSSES.lower()}; the first Lyapunov coefficient is not zero."
                    )
                    step = Step(Hopf.by, says, value, part.steps, trusted=True)
                    yield some(flow.variables, conj(part.given, part.when)), stable, step
