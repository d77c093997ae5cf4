"""Bogdanov-Takens and Bautin points, from numerical normal forms."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

import mpmath

from symverify._crosscheck import calculus, linear
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.degenerate import cubic_coefficient
from symverify._crosscheck.effort import effort
from symverify._crosscheck.equilibria import close, over_at, rough_equilibria
from symverify._crosscheck.evaluate import rough_values
from symverify._crosscheck.kinds.algebraic import prints_as
from symverify._crosscheck.kinds.stability import Eigenvalues
from symverify._crosscheck.newton import newton, rough_jacobian
from symverify._crosscheck.observations import Observation, Observed, apparent, certain
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import Real, real
from symverify._crosscheck.sampling import Space
from symverify._language.tree import conj

_NODES, _ANGLES = 24, 12
_NEGLIGIBLE = 1e-8


def _matrix(trial: Trial, place: Valuation) -> linear.Matrix:
    return [[float(entry) for entry in row] for row in trial.problem.evaluator.jacobian(place)]


def _pair(matrix: linear.Matrix) -> complex:
    return min(linear.rough_eigenvalues(matrix), key=lambda z: abs(cmath.phase(z) - cmath.pi / 2))


def _tests(trial: Trial, place: Valuation) -> list[float]:
    matrix = _matrix(trial, place)
    if trial.problem.body["type"] == "bogdanov-takens":
        return linear.characteristic(matrix)[-2:]
    value = _pair(matrix)
    return [value.real, cubic_coefficient(trial, place, value, 2j * value.imag, rounded=False)]


def _equations(trial: Trial) -> tuple[Callable[[Sequence[float]], Valuation], Callable[..., list[float]]]:
    """Of the state and the two parameters: the point, and what vanishes at the bifurcation."""
    names = (*trial.problem.variables, *trial.problem.varied)

    def placed(x: Sequence[float]) -> Valuation:
        return trial.place.moved(zip(names, map(real, x), strict=True))

    return placed, lambda x: [*map(float, trial.field(place := placed(x))), *_tests(trial, place)]


def _is_unfolded(trial: Trial, place: Valuation) -> bool:
    point = [float(place[name]) for name in (*trial.problem.variables, *trial.problem.varied)]
    rows = [
        [entry / max(linear.norm(row), 1e-2) for entry in row]
        for row in rough_jacobian(_equations(trial)[1], point)
    ]
    return bool(abs(linear.determinant(rows)) > _NEGLIGIBLE)


def _has_quadratic_terms(trial: Trial, place: Valuation) -> bool:
    """Kuznetsov's a and b. Contour integrals give the projection P on the centre space, and N = A*P."""
    matrix, size = _matrix(trial, place), range(len(trial.problem.variables))
    others = sorted(map(abs, linear.rough_eigenvalues(matrix)))[2:]
    nodes = [(others[0] / 4 if others else 1) * cmath.exp(2j * cmath.pi * k / _NODES) for k in range(_NODES)]
    inverses = [
        linear.solved(linear.shifted(matrix, s), [[-s * (i == j) for j in size] for i in size]) for s in nodes
    ]
    p = [[sum(inverse[i][j] for inverse in inverses).real / _NODES for j in size] for i in size]
    n = linear.product(matrix, p)
    i, j = max(((i, j) for i in size for j in size), key=lambda at: abs(n[at[0]][at[1]]))
    if abs(n[i][j]) < _NEGLIGIBLE:
        return False
    q0, q1 = ([row[j] / n[i][j] for row in m] for m in (n, p))
    directions = [q0, *([a + side * b for a, b in zip(q0, q1, strict=True)] for side in (1, -1))]
    named = [dict(zip(trial.problem.variables, map(real, u), strict=True)) for u in directions]
    square, plus, minus = ([*map(float, row)] for row in calculus.derivatives(trial.field, place, named, 2))
    a = linear.dot(n[i], square)
    b = linear.dot(p[i], square) - a * q1[i] + (linear.dot(n[i], plus) - linear.dot(n[i], minus)) / 4
    scale = max(map(linear.norm, (square, plus, minus)))
    return bool(abs(a) > _NEGLIGIBLE * scale * linear.norm(n[i]) and abs(b) > _NEGLIGIBLE * scale)


def _second_focus_value(trial: Trial, place: Valuation) -> bool:
    """Whether it is clearly not zero. Each term of the centre manifold is a Fourier coefficient, on a tiny
    circle, of what the earlier terms leave over.
    """
    with mpmath.workprec(effort.bits), effort.unwatched():
        matrix = mpmath.matrix(
            [[mpmath.mpf(x.mid) for x in row] for row in trial.problem.evaluator.jacobian(place)]
        )
        values, left, right = mpmath.eig(matrix, left=True)
        k = min(range(len(values)), key=lambda k: abs(values[k] - _pair(_matrix(trial, place))))
        q, p = right[:, k] / mpmath.norm(right[:, k]), left[k, :]
        terms, rates = {(1, 0): q, (0, 1): q.conjugate()}, {0: values[k]}

        def field(offset: Any) -> Any:
            state = [x + Real(d.real._mpf_) for x, d in zip(trial.state(place), offset, strict=True)]
            return mpmath.matrix(
                [
                    mpmath.mpf(rate.mid)
                    for rate in trial.field(place.moved(zip(trial.problem.variables, state, strict=True)))
                ]
            )

        def defect(z: Any) -> Any:
            speed, powers = sum(c * abs(z) ** (2 * i) for i, c in rates.items()), terms.items()
            parts = [
                (h * z**a * z.conjugate() ** b, a * speed + b * speed.conjugate()) for (a, b), h in powers
            ]
            return field(sum(h for h, _ in parts)) - field(0 * q) - sum(h * turn for h, turn in parts)

        for degree in range(2, 6):
            radius, effort.work = mpmath.mpf(2) ** (-30 if degree < 4 else -13), effort.work + 3000
            circle = [(z, defect(z * radius)) for z in mpmath.unitroots(_ANGLES)]
            for a in range(degree + 1):
                forcing = sum(d / z ** (2 * a - degree) for z, d in circle) / (_ANGLES * radius**degree)
                shifted = (a * values[k] + (degree - a) * values[k].conjugate()) * mpmath.eye(len(q)) - matrix
                if 2 * a - degree == 1:
                    rates[a - 1] = (p * forcing)[0] / (p * q)[0]
                    forcing, shifted = forcing - rates[a - 1] * q, shifted + q * p
                if 2 * a >= degree:
                    terms[a, degree - a] = mpmath.lu_solve(shifted, forcing)
                    terms[degree - a, a] = terms[a, degree - a].conjugate()
        return bool(abs(rates[2].real) > 1e-6 * (abs(rates[2]) + abs(rates[1]) + abs(rates[0]) / 1000))


def _is_generic(trial: Trial, place: Valuation) -> bool:
    cusp = trial.problem.body["type"] == "bogdanov-takens"
    effort.lower_digits()
    return (_has_quadratic_terms if cusp else _second_focus_value)(trial, place) and _is_unfolded(
        trial, place
    )


def _exactly_at(trial: Trial, place: Valuation) -> Observation:
    if not trial.rests(place):
        return certain(False)
    spectrum = Eigenvalues(trial, place)
    if trial.problem.body["type"] == "bogdanov-takens":
        right = [im.sign() for re, im in spectrum.values if not re.sign()] == [0, 0]
    else:
        turn = 1j * spectrum.frequency
        right = bool(turn) and not cubic_coefficient(trial, place, turn, 2 * turn)
    if not right:
        return certain(False)
    generic = trial.holds(trial.problem.domain, place) and _is_generic(trial, place)
    return certain(generic).softened(unless=generic and trial.problem.body["type"] != "bautin")


def _starts(trial: Trial) -> Iterator[list[float]]:
    problem, at, near = trial.problem, trial.problem.body["at"], trial.problem.body.get("near")
    space = Space(problem.evaluator, problem.varied, [problem.on_bound])
    drawn = (space.draw(trial.rng, rough_values(trial.place)) for _ in range(0 if near else 5))
    known: list[Any] = [trial.hint, *drawn]
    pairs = [[float(one[x]) for x in problem.varied] for one in known if one.keys() >= {*problem.varied}]
    for pair in [[float(printed.value) for printed in near]] if near else pairs:
        moved = trial.moved(trial.place.moved(zip(problem.varied, map(real, pair), strict=True)))
        if isinstance(at, tuple):
            yield [*moved.floats(moved.point(at)), *pair]
            continue
        region = conj(problem.on_state, at)
        yield from ([*state, *pair] for state in islice(rough_equilibria(moved, region, 4), 3))
        yield from ([*moved.floats(place), *pair] for place in moved.starts(region, 2))


def _is_selected(trial: Trial, place: Valuation, state: Sequence[float]) -> bool:
    problem = trial.problem
    there = place.moved(zip(problem.variables, map(real, state), strict=True))
    return trial.holds(conj(problem.on_state, problem.body["at"]), there)


def bifurcation(trial: Trial) -> Observation:
    problem, at = trial.problem, trial.problem.body["at"]
    if "critical" in problem.body:
        values = zip(problem.varied, map(trial.value, problem.body["critical"]), strict=True)
        moved = trial.moved(trial.place.moved(values))
        finding = (
            over_at(moved, _exactly_at) if trial.holds(problem.on_bound, moved.place) else apparent(False)
        )
        return apparent(False) if finding.truth is Observed.EMPTY else finding
    placed, equations = _equations(trial)
    for start in _starts(trial):
        if (found := newton(equations, start, 12)) and linear.norm(equations(found)) < _NEGLIGIBLE:
            place = placed([float(f"{x:.12g}") for x in found])
            printed = all(map(prints_as, (place[x] for x in problem.varied), problem.body.get("near", ())))
            if isinstance(at, tuple):
                gaps = (float(trial.value(node, place)) - x for node, x in zip(at, found, strict=False))
                selected = linear.norm(list(gaps)) < 1e-6
            else:
                rivals = rough_equilibria(trial.moved(place), conj(problem.on_state, at))
                alone = all(
                    close(state, found[:-2], 1e-2) or not _is_selected(trial, place, state)
                    for state in rivals
                )
                selected = trial.holds(at, place) and alone
            admitted = trial.holds(conj(problem.on_bound, problem.on_state), place)
            turns = problem.body["type"] != "bautin" or _pair(_matrix(trial, place)).imag > 1e-5
            if printed and selected and admitted and turns and _is_generic(trial, place):
                return apparent(True)
    return apparent(False)
