"""Hopf points, folds, and transcritical and pitchfork bifurcations."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Any

from symverify._crosscheck import linear
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.degenerate import NumericReduction, first_lyapunov_sign, limit_of, small_step
from symverify._crosscheck.effort import Unsure, effort
from symverify._crosscheck.elementary import sqrt
from symverify._crosscheck.equilibria import close, over_at, rough_equilibria
from symverify._crosscheck.evaluate import rough_values
from symverify._crosscheck.kinds import two_parameters
from symverify._crosscheck.kinds.algebraic import prints_as
from symverify._crosscheck.kinds.stability import Eigenvalues, attracts_nearby, nearby_orbits_close
from symverify._crosscheck.newton import newton, polished, refined, rough_jacobian
from symverify._crosscheck.observations import Observation, Observed, apparent, attempt, certain
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import ZERO, Real, real
from symverify._crosscheck.resolution import is_lone_zero
from symverify._crosscheck.sampling import Space, gap
from symverify._language.tree import conj, conjuncts


def crossing_speed(trial: Trial, place: Valuation, growth: Callable[[Valuation], Real]) -> Real:
    """The derivative of a growth rate, which is zero here, along the branch of equilibria."""
    matrix, guess = linear.floats(trial.problem.evaluator.jacobian(place)), trial.floats(place)
    critical = place[trial.problem.bound]

    def quotient(step: Real) -> Real:
        step = step * abs(critical) if critical.clear else step
        moved = trial.varied(critical + step)
        return growth(moved.at(refined(lambda state: moved.field(moved.at(state)), matrix, guess))) / step

    return limit_of(quotient)


def _hopf_at(trial: Trial, place: Valuation) -> Observation:
    if not trial.rests(place):
        return certain(False)
    frequency = Eigenvalues(trial, place).frequency

    def growth(there: Valuation) -> Real:
        values = linear.eigenvalues(trial.problem.evaluator.jacobian(there))
        return min(values, key=lambda z: abs(complex(float(z.re), float(z.im) - frequency))).re

    if not frequency or not crossing_speed(trial, place, growth).sign():
        return certain(False)
    inside = trial.holds(trial.problem.domain, place)
    if "criticality" not in trial.problem.body:
        return certain(True) if inside else apparent(False)
    supercritical = trial.problem.body["criticality"] == "supercritical"
    if sign := first_lyapunov_sign(trial, place, frequency):
        return certain((sign < 0) == supercritical) if inside else apparent(False)
    if nearby_orbits_close(trial, place).truth is Observed.TRUE:
        return apparent(False)
    attracts = attracts_nearby(trial, place)
    return attracts if supercritical else attracts.negated()


@effort.unwatched()
def _entering_branch_repels(trial: Trial, reduction: NumericReduction, ss: Real, sm: Real, mm: Real) -> bool:
    """Of the two branches through a transcritical point, the one that is in the domain on one side only."""
    step, root = small_step(), sqrt(sm * sm - ss * mm)
    margin, repels = step.shifted(-8), []
    for sign in (1, -1):
        slope = (real(sign) * root - sm) / ss

        def outside(shift: Real, slope: Real = slope) -> bool:
            points = (reduction.at(slope * shift + d, shift)[1] for d in (margin, -margin))
            return not any(trial.holds(trial.problem.domain, point) for point in points)

        if (before := outside(-step)) != outside(step):
            repels.append((sign > 0) == before)
    if len(repels) != 1:
        raise Unsure
    return repels[0]


def _bifurcation_at(trial: Trial, place: Valuation) -> Observation:
    if not trial.rests(place) or not (spectrum := Eigenvalues(trial, place)).simple_zero:
        return certain(False)
    return branching_at(trial, place, 1 in spectrum.signs)


def branching_at(trial: Trial, place: Valuation, unstable: bool) -> Observation:
    """At a simple zero eigenvalue. It is `unstable` if another direction repels."""
    body = trial.problem.body
    if not trial.holds(trial.problem.domain, place):
        return apparent(False)
    reduction = NumericReduction(trial, place)

    @cache
    def speed(along: int, shift: int, size: float) -> Real:
        return reduction.speed(real(along).shifted(int(size)), real(shift).shifted(int(size)))

    def derivative(order: int, *stencil: tuple[float, int, int]) -> Real:
        def quotient(step: Real) -> Real:
            terms = (real(weight) * speed(s, m, step.size - 1) for weight, s, m in stencil)
            return sum(terms, ZERO).shifted(-order * int(step.size - 1))

        return limit_of(quotient)

    # Derivatives of the speed along the kernel (s) and by the varied symbol (m).
    m, ss = derivative(1, (0.5, 0, 1), (-0.5, 0, -1)), derivative(2, (1, 1, 0), (1, -1, 0))
    if body["type"] == "fold":
        return certain(m.clear and ss.clear).softened(unless="direction" not in body)
    if m.clear or ss.clear != (body["type"] == "transcritical"):
        return certain(False)
    sm = derivative(2, (0.25, 1, 1), (-0.25, 1, -1), (-0.25, -1, 1), (0.25, -1, -1))
    if ss.clear:
        mm = derivative(2, (1, 0, 1), (1, 0, -1))
        discriminant = sm * sm - ss * mm
        if discriminant.size < 2 * sm.size - 10:
            raise Unsure
        if discriminant.sign() <= 0:
            return certain(False)
    else:
        sss = derivative(3, (0.5, 2, 0), (-1, 1, 0), (1, -1, 0), (-0.5, -2, 0))
        if not (sm.clear and sss.clear):
            return certain(False)
    if "direction" not in body:
        return certain(True)
    # The branches exchange stability: the point is stable on the side where the other branch repels.
    repels = _entering_branch_repels(trial, reduction, ss, sm, mm) if ss.clear else sss.sign() > 0
    backward = repels and not unstable
    return certain(backward == (body["direction"] == "backward")).softened(unless=not unstable)


def _pair_sums(matrix: linear.Matrix) -> Any:
    """The Hurwitz determinant that vanishes where two eigenvalues add up to zero."""
    a, n = linear.characteristic(matrix), len(matrix)
    if n < 2:
        raise Unsure
    rows = [
        [a[k] if 0 <= (k := 2 * j - i + 1) <= n else a[0] - a[0] for j in range(n - 1)] for i in range(n - 1)
    ]
    return linear.determinant(rows)


def _is_only_candidate(trial: Trial, test: Callable[[linear.Matrix], Any], value: Real) -> bool:
    """Whether no other zero of `test` prints as `near`. Of the equilibria that `at` selects, a search
    may miss one, so that is known only if `at` is a point."""
    near, at = trial.problem.body.get("near"), trial.problem.body["at"]
    if not near or not isinstance(at, tuple):
        return False

    def beside(offset: Real) -> list[Real]:
        return [test(trial.problem.evaluator.jacobian(trial.varied(value + offset).point(at)))]

    return is_lone_zero(beside, abs(float(value) - near.value) + float(near.unit))


def _critical_values(trial: Trial, test: Callable[[linear.Matrix], Any]) -> Iterator[tuple[Real, Valuation]]:
    """Values of the varied symbol, each with an equilibrium, where `test` of the Jacobian vanishes."""
    problem, at = trial.problem, trial.problem.body["at"]
    evaluator, name, values = problem.evaluator, problem.bound, rough_values(trial.place)
    given = isinstance(at, tuple)
    equations = [*evaluator.field, *(() if given else (gap(c) for c in conjuncts(at) if c.op == "="))]
    residuals = evaluator.unrolled(equations, (name, *problem.variables), values)
    point = evaluator.rough_vector(at if given else (), [name], values)

    def rough(x: Sequence[float]) -> list[float]:
        state = point(x[:1]) if given else x[1:]
        matrix = rough_jacobian(lambda y: residuals([x[0], *y])[: len(state)], state)
        return [*residuals([x[0], *state]), test(matrix)]

    def placed(x: list[Real]) -> Valuation:
        return trial.varied(x[0]).point(at) if given else trial.varied(x[0]).at(x[1:])

    def precise(x: list[Real]) -> list[Real]:
        place = placed(x)
        return [*evaluator.vector(equations)(place), test(evaluator.jacobian(place))]

    def starts() -> Iterator[list[float]]:
        space, near = (
            Space(evaluator, [name], [problem.on_bound], scales=problem.scales),
            problem.body.get("near"),
        )
        drawn = [] if near else [float(space.draw(trial.rng, values)[name]) for _ in range(6)]
        hinted = [float(trial.hint[name])] if name in trial.hint else []
        printed = [float(near.value + side * near.unit) for side in (0, 1, -1)] if near else []
        for value in hinted + printed + drawn:
            moved = trial.varied(real(value))
            if given:
                yield [value]
                continue
            region = conj(problem.on_state, at)
            yield from ([value, *state] for state in islice(rough_equilibria(moved, region, 4), 3))
            yield from ([value, *moved.floats(place)] for place in moved.starts(region, 1))

    seen: list[list[float]] = []
    for start in starts():
        guess = newton(rough, start, 20)
        if guess and not any(close(guess, other) for other in seen):
            seen.append(guess)
            if solution := polished(precise, rough, guess):
                place = placed(solution)
                if trial.holds(
                    problem.on_bound if given else conj(problem.on_bound, problem.on_state, at), place
                ):
                    yield solution[0], place


def at_some_value(
    trial: Trial, test: Callable[[Trial, Valuation], Observation], indicator: Callable[[linear.Matrix], Any]
) -> Observation:
    problem, near = trial.problem, trial.problem.body.get("near")

    def at_value(value: Real, known: Valuation | None = None) -> Observation:
        moved = trial.varied(value)
        moved.hint = known or trial.hint
        finding = over_at(moved, test)
        return apparent(False) if finding.truth is Observed.EMPTY else finding

    if "critical" in problem.body:
        value = trial.value(problem.body["critical"])
        admitted = trial.holds(problem.on_bound, trial.varied(value).place)
        return at_value(value) if admitted else apparent(False)
    verdict = apparent(False)
    for value, place in _critical_values(trial, indicator):
        printed = not near or prints_as(value, near)
        finding = attempt(at_value, value, place) if printed else certain(False)
        if finding.truth is Observed.TRUE:
            return finding
        if not verdict.firm:
            alone = trial.decisive(False) and _is_only_candidate(trial, indicator, value)
            verdict = finding.softened(unless=alone)
    return verdict


def hopf(trial: Trial) -> Observation:
    return at_some_value(trial, _hopf_at, _pair_sums)


def bifurcation(trial: Trial) -> Observation:
    if len(trial.problem.varied) > 1:
        return two_parameters.bifurcation(trial)
    return at_some_value(trial, _bifurcation_at, linear.determinant)
