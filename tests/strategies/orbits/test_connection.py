import pytest

from tests.strategies.orbit_models import claim_on
from tests.support import decision_of, verdict_of

TRUE = [
    ("Allee", "start: (a); end: (1)"),
    ("Holling", "start: (0, 0); end: (k, 0)"),
    ("Duffing", "start: (0, 0); end: (0, 0); iff: c = 0"),
    ("Duffing", "with: {c: 1/2}; start: (0, 0); end: (-1, 0)"),
    ("pendulum", "with: {c: 0}; start: (-pi, 0); end: (pi, 0)"),
    ("pendulum", "with: {c: 1}; start: (pi, 0); end: (0, 0)"),
    ("Fisher", "with: {c: 3}; start: (1, 0); end: (0, 0)"),
    ("Nagumo", "with: {c: sqrt(2)/4}; start: (1, 0); end: (0, 0)"),
    ("competition", "with: {a: 2, b: 3}; start: (0, 0); end: (1/5, 2/5)"),
    ("competition", "with: {a: 2, b: 3}; start: (1/5, 2/5); end: (0, 1)"),
    ("competition", "with: {a: 1/2, b: 1/3}; start: (1, 0); end: (3/5, 4/5)"),
    ("epidemic", "assume: b > 2; start: (1, 0); end: (2/b, 1/2 - 1/b)"),
    ("Lorenz", "with: {r: 5}; start: (0, 0, 0); end: (sqrt(32/3), sqrt(32/3), 4)"),
    ("x*(1 - x) - y/10; y*(1 - y)", "start: (0, 0); end: ((1 + sqrt(0.6))/2, 1)"),
]

FALSE = [
    ("Allee", "start: (0); end: (1)"),
    ("x^2*(1 - x)^2*(2 - x)", "start: (0); end: (2)"),
    ("x^2", "start: (0); end: (0)"),
    ("Holling", "start: (k, 0); end: (0, 0)"),
    ("Holling", "assume: k > 1; for: some; start: (0, 0); end: (1, 2 - 2/k)"),
    ("Holling", "start: (0, 0); end: (2*k, 0)"),
    ("Holling", "with: {k: 4, b: 1}; start: (4, 0); end: (1, 3/2)"),
    ("Volterra", "for: some; start: (0, 0); end: (b, a)"),
    ("pendulum", "with: {c: 0}; start: (-pi, 0); end: (3*pi, 0)"),
    ("pendulum", "with: {c: 10^(-9)}; start: (-pi, 0); end: (pi, 0)"),
    ("pendulum", "with: {c: 1}; start: (pi, 0); end: (4*pi, 0)"),
    ("y; x*(x - 1)*(x - 2.000001)", "start: (0, 0); end: (2.000001, 0)"),
    ("y; x + x^3", "start: (0, 0); end: (0, 0)"),
    ("Nagumo", "with: {c: 0.35}; start: (1, 0); end: (0, 0)"),
]


@pytest.mark.parametrize(("model", "keys"), TRUE)
def test_connections_are_proved(model, keys):
    assert verdict_of(claim_on(model, "connection", keys)) == "proved"


@pytest.mark.parametrize(("model", "keys"), FALSE)
def test_missing_connections_are_refuted(model, keys):
    assert verdict_of(claim_on(model, "connection", keys)) == "refuted"


def test_a_reason_that_never_applies_is_not_given():
    decision = decision_of(claim_on("competition", "connection", "start: (1, 0); end: (0, 0); for: some"))
    assert decision.verdict == "refuted"
    assert "not an equilibrium" not in {step.by for step in decision.proof}
