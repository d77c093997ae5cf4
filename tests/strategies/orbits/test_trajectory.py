import pytest

from tests.strategies.orbit_models import claim_on
from tests.support import verdict_of

ANY_START = "symbols: {'u, v': positive}; start: (u, v)"

TRUE = [
    ("Allee", "symbols: {u: positive}; start: (u); tends_to: (1); iff: u > a"),
    ("x - 2*y; -y", "start: (1, 1); tends_to: (0, 0)"),
    ("-x; y + x^2", "start: (3, -3); tends_to: (0, 0)"),  # along a parabola
    ("Holling", "start: (1/2, 0); tends_to: (k, 0)"),
    ("Holling", "assume: 1 < k <= 3; " + ANY_START + "; tends_to: (1, 2 - 2/k)"),
    ("Holling", "assume: k > 3 and u != 1; " + ANY_START + "; tends_to: cycle"),
    ("Holling", "assume: k > 1; start: (2, 2); tends_to: cycle; iff: k > 3"),
    ("competition", "with: {a: 2, b: 2}; start: (0.51, 0.5); tends_to: (1, 0)"),
    ("competition", "with: {a: 2, b: 2}; start: (1, 1); tends_to: (1/3, 1/3)"),
    (
        "competition",
        "assume: a < 1 and b < 1; " + ANY_START + "; tends_to: ((1 - a)/(1 - a*b), (1 - b)/(1 - a*b))",
    ),
    ("competition", "for: some; start: (1, 2); tends_to: (1, 0)"),
    ("epidemic", "assume: b > 2; " + ANY_START + "; tends_to: (2/b, 1/2 - 1/b)"),
    ("van der Pol", "assume: m > 0; start: (0, 1/10); tends_to: cycle"),
    ("Brusselator", "with: {a: 1, b: 3}; start: (1, 1); tends_to: cycle"),
    ("Bautin", "with: {m: -3/4}; start: (0.8, 0); tends_to: cycle"),
    ("Bautin", "with: {m: -3/4}; start: (0.7, 0); tends_to: (0, 0)"),
    ("Bautin", "with: {m: -1}; symbols: {u: positive}; start: (u, 0); tends_to: cycle; iff: u >= 1"),
    ("Bautin", "with: {m: -1}; symbols: {u: positive}; start: (u, 0); tends_to: (0, 0); iff: u < 1"),
    ("x*(1 - x^2 - y^2) - y; y*(1 - x^2 - y^2) + x; -z", "start: (2, 0, 1); tends_to: cycle"),
    ("Volterra", "with: {a: 1, b: 1}; start: (2, 2); tends_to: cycle"),
    ("Volterra", "assume: u != b; " + ANY_START + "; tends_to: cycle"),
    ("Duffing", "with: {c: 1/2}; start: (0, 1); tends_to: (1, 0)"),
    ("pendulum", "with: {c: 1/2}; start: (0, 4); tends_to: (2*pi, 0)"),
    ("Lorenz", "with: {r: 10}; start: (1, 1, 1); tends_to: (sqrt(24), sqrt(24), 9)"),
    ("Lorenz", "start: (0, 0, 5); tends_to: (0, 0, 0)"),
    ("SIR", "with: {b: 4}; start: (0.99, 0.01, 0); tends_to: (1/2, 1/4, 1/4)"),
]

FALSE = [
    ("Allee", "symbols: {u: u >= a}; start: (u); tends_to: (1)"),
    ("Allee", "start: (2); tends_to: cycle"),
    ("sqrt(x) - x", "start: (0); tends_to: (0)"),  # not every solution stays
    ("y; 2*x", "start: (1, -1.41421356237309504880168872421); tends_to: (0, 0)"),
    ("-x; y + x^2", "start: (3, -3.000001); tends_to: (0, 0)"),
    ("x^2 + 10^(-20); -y", "start: (-1, 1); tends_to: (0, 0)"),
    ("Holling", "assume: k > 1; symbols: {v: nonnegative}; start: (2, v); tends_to: (1, 2 - 2/k)"),
    ("Holling", "assume: k > 1; start: (2, 2); tends_to: (k, 0)"),
    ("Holling", "assume: k > 1; start: (2, 2); tends_to: (1, 2 - 2/k)"),
    ("Holling", "assume: k > 3; " + ANY_START + "; tends_to: cycle"),  # the equilibrium itself
    ("competition", "with: {a: 2, b: 2}; start: (0.5, 0.500001); tends_to: (1, 0)"),
    ("competition", "with: {a: 2, b: 2}; " + ANY_START + "; tends_to: (1, 0)"),
    ("competition", "for: some; start: (1, 2); tends_to: cycle"),
    ("Volterra", "start: (2, 2); tends_to: (b, a)"),
    ("Bautin", "with: {m: -3/4}; start: (0.71, 0); tends_to: (0, 0)"),
    ("Bautin", "with: {m: -3/4}; start: (0.7, 0); tends_to: cycle"),
    ("pendulum", "with: {c: 1/2}; start: (0, 4); tends_to: (0, 0)"),
    ("y; -x + x^3 - y", "start: (0, 3); tends_to: (0, 0)"),  # it escapes
    ("x^2 - x*y; y*(x - 1)", "start: (1, 1/2); tends_to: (0, 0)"),
]

# False, and a theorem would prove it but for the hypothesis named.
NOT_PROVED = [
    ("sqrt(abs(x))", "start: (0); tends_to: (0)"),  # uniqueness: a solution may leave the point
    ("-x; sqrt(abs(y))", "start: (1, 0); tends_to: (0, 0)"),  # ... or leave the line
    ("-x*(x - 1)/(x - 1)", "start: (2); tends_to: (0)"),  # the field is defined on the way
    ("x*(1 - x^2 - y^2) - y*(1 - x); y*(1 - x^2 - y^2) + x*(1 - x)", "start: (0, 1); tends_to: cycle"),
    ("-x*y^2; -y^3", "start: (1, 0); tends_to: (0, 0)"),  # the radial rate has a positive weight
    ("x - y; x + y", "start: (1, 0); tends_to: cycle"),  # bounded solutions
    ("Duffing", "with: {c: 0}; start: (sqrt(2), 0); tends_to: cycle"),  # the level curve is closed
    ("-y - x/10^12; x", "start: (1, 0); tends_to: cycle"),  # a first integral
]


@pytest.mark.parametrize(("model", "keys"), TRUE)
def test_true_limits_are_proved(model, keys):
    assert verdict_of(claim_on(model, "trajectory", keys)) == "proved"


@pytest.mark.parametrize(("model", "keys"), FALSE)
def test_false_limits_are_refuted(model, keys):
    assert verdict_of(claim_on(model, "trajectory", keys)) == "refuted"


@pytest.mark.parametrize(("model", "keys"), NOT_PROVED)
def test_no_theorem_applies_without_its_hypotheses(model, keys):
    assert verdict_of(claim_on(model, "trajectory", keys)) in ("refuted", "undecided")


def test_a_root_that_pulls_inwards_lets_no_solution_leave():
    assert verdict_of(claim_on("-sqrt(x)", "trajectory", "start: (0); tends_to: (0)")) == "proved"
