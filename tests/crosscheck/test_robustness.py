"""Right decisions that naive numerics would contradict."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.crosscheck.support import opinion

CONFIRMED = [
    ("holds: b + 10^(-60) > b", "proved", None),
    ("holds: b + 10^(-60) = b", "refuted", "b=1"),
    ("holds: b + 10^(-400) = b", "refuted", "b=1/3"),
    ("holds: (b - 1/3)^2 > 0", "refuted", "b=1/3"),
    ("holds: (b^2 - 2)^2 > 0", "refuted", "b=root(t^2 - 2, t, 1, 2)"),
    ("holds: b^3 != 3*b + 1", "refuted", "b=2*cos(pi/9)"),
    ("holds: log(b) < 600", "refuted", "b=10^300"),
    ("holds: (b + 10^300) - 10^300 = b", "proved", "b=1/3"),
    ("holds: (a - b)^6000 >= 0", "proved", None),
    ("holds: exp(pi*sqrt(163)) != 262537412640768744", "proved", None),
    ("holds: 'diff(t^(3/2), t) = 3*sqrt(t)/2', assume: t >= 0", "proved", "t=0"),
    ("holds: 'diff(t*abs(t), t) = 2*abs(t)'", "proved", "t=0"),
    ("holds: 'diff(exp(b*t), t, 4) = b^4*exp(b*t)'", "proved", None),
    ("holds: 'diff(integral(sin(t)/t, t, 1, b), b) = sin(b)/b'", "proved", None),
    ("holds: 'integral(exp(-t^2), t, -oo, oo) = sqrt(pi)'", "proved", None),
    ("holds: 'integral(1/sqrt(t), t, 0, b) = 2*sqrt(b)'", "proved", None),
    ("holds: 'limit((1 + b/t)^t, t, oo) = exp(b)'", "proved", None),
    ("holds: 'limit((1 - cos(t))/t^2, t, 0) = 1/2'", "proved", None),
    ("holds: 'coeff((t + b)^3/c, t, 2) = 3*b/c'", "proved", None),
    ("holds: 'diff(b^2*c, b) = 6*c', with: {b: 3}", "proved", None),
    ("holds: a != 0 implies a/a = 1", "proved", "a=0"),
    ("holds: log(a) < a or a <= 0", "proved", None),
    ("holds: (-2)^(a + 1) = -8, assume: a = 2", "proved", None),
    ("holds: a^0 = 1", "proved", "a=0"),
    ("holds: b^2 = 2*c^2, assume: b = sqrt(2)*c", "proved", None),
    ("holds: b < 8, assume: (b - 7)^2 + (c - 5)^2 < 10^(-10)", "proved", "b=7; c=5"),
    ("holds: a^2 > 0, generic: true", "proved", "a=0"),
    ("holds: b^2 = 7, for: some", "proved", "b=sqrt(7)"),
    ("holds: b^2 < 0, for: some", "refuted", None),
    ("holds: b < c", "refuted", "b=2"),
    ("holds: a/a = 1", "conditional", None),
    ("holds: log(-b) = 0", "ill-posed", None),
    ("kind: roots, variable: t, of: (t - b)^2 + 10^(-60), count: 0", "proved", None),
    ("kind: roots, variable: t, of: (t^2 - 2)^2, count: 2", "proved", None),
    ("kind: roots, variable: t, of: (t^2 - 1)/(t - 1), count: 1", "proved", None),
    ("kind: value, of: 1/8, printed: 0.13", "proved", None),
    ("kind: value, of: 10/3, printed: 3.(3)", "proved", None),
    ("kind: value, of: 0.1 + 0.2, printed: 0.2", "refuted", ""),
    ("kind: stability, model: slow, at: '(0, 0)', type: stable focus", "proved", None),
    ("kind: stability, model: rotation, at: '(0, 0)', type: centre", "proved", None),
    ("kind: stability, model: prey, assume: b = c, at: '(1, 0)', type: stable", "proved", None),
    ("kind: stability, model: cubic, with: {a: 10^(-80)}, at: '(0, 0)', type: saddle", "proved", None),
    ("kind: stability, model: prey, at: y > 0, exists: true, type: stable", "refuted", "b=1; c=2"),
    ("kind: stability, model: sink, at: '(0, 0)', type: globally stable", "proved", None),
    ("kind: stability, model: wells, at: '(1, 0)', type: globally stable", "refuted", ""),
    ("kind: hopf, model: twisted, vary: a, at: x^2 < 10^(-4), criticality: subcritical", "proved", None),
    ("kind: transform, from: decay, model: square, change: {x: u^2}", "refuted", "u=1"),
    ("kind: sectors, model: petals, at: '(0, 0)', elliptic: 2", "proved", None),
    ("kind: invariant, model: rotation, region: x^2 + y^2 = b", "proved", None),
    ("kind: cycles, model: rotation, count: at least 5", "proved", None),
]
NOT_CONTRADICTED = [
    ("holds: tanh(b) < 1", "proved", "b=10^5"),
    ("holds: 1 + (b - 1)^6000 > 1, assume: b > 1", "proved", "b=3/2"),
    ("holds: 1 + exp(-b) = 1", "refuted", "b=10^6"),
    ("holds: sin(b) < b", "proved", "b=10^(-200)"),
    ("holds: 'diff(t^1.001, t) = 1', assume: t >= 0", "refuted", "t=0"),
    ("holds: 'limit(t^(-1/10^6), t, oo) = 0'", "proved", None),
    ("holds: 'integral(max(0, 10^(-12) - (t - 0.3)^2), t, 0, 1) > 0'", "proved", None),
    ("holds: 'integral(exp(-10^8*(t - 0.3)^2), t, 0, 1) > 10^(-5)'", "proved", None),
    ("holds: (sinh(b) - 1)*(c + 1) - c*sinh(b) - sinh(b) + c + 1 = 0", "proved", "b=10^30; c=pi"),
    ("holds: 'diff(exp(5*b/3), b) - 5*exp(5*b/3)/3 = 0'", "proved", "b=10^30"),
    ("holds: exp(exp(exp(exp(b)))) > 0", "proved", "b=10"),
    ("kind: equilibria, model: pair, count: 2", "proved", None),
    ("kind: equilibria, model: pair, count: 1", "refuted", ""),
    ("kind: roots, variable: t, of: cos(t) - 1 + 10^(-30), in: 0 < t < 7, count: 3", "proved", None),
    ("kind: cycles, model: slow, count: 0", "proved", None),
    ("kind: cycles, model: ring, with: {a: 10^(-12)}, count: 1", "proved", None),
    ("kind: trajectory, model: slow, start: '(1, 0)', tends_to: '(0, 0)'", "proved", None),
    ("kind: trajectory, model: ring, with: {a: 0}, start: '(1, 0)', tends_to: '(0, 0)'", "proved", None),
    ("kind: trajectory, model: ring, with: {a: 10^(-20)}, start: '(1, 0)', tends_to: cycle", "proved", None),
    ("kind: trajectory, model: cubic, with: {a: 1}, start: '(0, 1)', tends_to: '(0, 0)'", "proved", None),
    ("kind: bounded, model: vast", "proved", None),
    ("kind: invariant, model: cliff, region: x >= 0", "proved", None),
    ("kind: trajectory, model: ridge, start: '(1, 2)', tends_to: '(0, 0)'", "proved", None),
    ("model: logistic, assume: x > 1, at: (c), holds: c > 1", "proved", None),
    ("model: logistic, assume: b < x < 1, holds: b < 1", "proved", None),
    ("kind: equilibria, model: unit, assume: u < 0, count: 0", "ill-posed", None),
    ("holds: b > 0, assume: b > 10^400", "proved", "b=10^401"),
]


@pytest.mark.parametrize(("keys", "verdict", "point"), CONFIRMED)
def test_confirms(keys, verdict, point):
    numeric = opinion(keys, verdict, point)
    assert numeric.agrees is True, numeric


@pytest.mark.parametrize(("keys", "verdict", "point"), NOT_CONTRADICTED)
def test_does_not_contradict(keys, verdict, point):
    numeric = opinion(keys, verdict, point)
    assert numeric.agrees is not False, numeric


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.lists(st.fractions(-3, 3, max_denominator=7), min_size=1, max_size=5), st.integers(0, 99))
def test_counts_planted_roots_of_an_expanded_polynomial(roots, seed):
    coefficients = [Fraction(1)]
    for root in roots:
        coefficients = [
            high - root * low for high, low in zip([0, *coefficients], [*coefficients, 0], strict=True)
        ]
    keys = "kind: roots, variable: t, of: " + " + ".join(f"({c})*t^{k}" for k, c in enumerate(coefficients))
    assert opinion(f"{keys}, count: {len(set(roots))}", "proved", seed=seed).agrees is True
    assert opinion(f"{keys}, count: {len(set(roots)) + 1}", "proved", seed=seed).agrees is False
