import pytest

from tests.strategies.orbit_models import claim_on
from tests.support import verdict_of

CIRCLE = "x*(1 - x^2 - y^2) - y; y*(1 - x^2 - y^2) + x"
CONTRACTING = "x - x^3/3 - 3*y + z + a; 3*x - y - z; y - x - z"  # where x^2 > 1

TRUE = [
    ("van der Pol", "assume: m > 0; type: stable limit; count: 1"),
    ("van der Pol", "assume: m < 0; type: stable limit; count: 0"),
    ("van der Pol", "with: {m: -1}; type: unstable limit; count: 1"),
    ("van der Pol", "assume: m < 0; type: unstable limit; count: 1"),
    ("van der Pol", "assume: m > 0; in: -1 < x < 1; count: 0"),
    ("van der Pol", "with: {m: 1}; in: -2.68 < y < 2.68; count: at least 1"),  # it reaches 2.6784
    ("Rayleigh", "count: 1"),
    ("Brusselator", "with: {a: 1, b: 3}; type: stable limit; count: 1"),
    ("Brusselator", "assume: b > 1 + a^2; count: at least 1"),
    ("Brusselator", "assume: b > 1 + a^2; count: at most 1"),
    ("Brusselator", "with: {a: 1, b: 3/2}; count: 0"),
    ("Selkov", "with: {a: 0.05, b: 0.5}; count: 1"),
    ("Selkov", "for: some; type: stable limit; count: at least 1"),
    ("FitzHugh", "with: {a: 0.5}; type: stable limit; count: at least 1"),
    ("Holling", "count: 1; iff: k > 3"),
    ("Holling", "assume: k > 3; count: at most 1"),
    ("Holling", "assume: k > 3; type: unstable limit; count: 0"),
    ("Tanner", "with: {a: 1/20, b: 1/20}; type: stable limit; count: at least 1"),
    ("Volterra", "type: limit; count: 0"),
    ("Volterra", "count: at least 3"),
    ("competition", "count: 0"),
    ("epidemic", "count: 0"),
    ("SIR", "count: 0"),
    ("Hopf", "type: stable limit; count: 1; iff: m > 0"),
    ("Hopf", "with: {m: 4}; in: x < 1; count: 0"),
    ("Bautin", "count: 2; iff: -1 < m < 0"),
    ("Bautin", "with: {m: -1}; type: unstable limit; count: 1"),
    ("Duffing", "count: 0; iff: c > 0"),
    ("pendulum", "type: limit; count: 0"),
    ("Allee", "count: 0"),
    ("Lorenz", "assume: r < 1; count: 0"),
    ("Goodwin", "with: {a: 1/2}; type: stable limit; count: at least 1"),
    (CIRCLE + "; -z", "type: stable limit; count: 1"),
    (CIRCLE + "; z", "count: 1"),
    (CIRCLE + "; -z^3", "count: 1"),
    ("Brusselator", "assume: b <= 1 + a^2; count: 0"),
    ("FitzHugh", "with: {a: 0}; count: 0"),
    ("van der Pol", "count: 1; iff: m != 0"),
    ("y; -x^3 + a*(1 - x^2)*y", "assume: a > 0; type: stable limit; count: 1"),
    ("x - y - x*(x^2 + 2*y^2); x + y - y*(x^2 + 2*y^2)", "type: stable limit; count: 1"),
    ("1 - x - y*(a*x - 1/(1 + y^2)); y*(a*x - 1/(1 + y^2)) - y", "count: 0"),  # x + y tends to 1
    ("a*x - y; x + a*y; -z", "count: 0; iff: a != 0"),
    ("y; -x + y*(x^2 - 1)/1000 + x^2*y^3/10^6", "type: unstable limit; count: at least 1"),  # barely repels
    ("y; -x + y*(1 - x^2 - y^2)", "type: stable limit; count: 1"),
    (
        "x*(1 - x^2 - y^2) - y*(1 - x); y*(1 - x^2 - y^2) + x*(1 - x)",
        "count: 0",
    ),  # a rest point on the circle
    ("1 + x^2 + y^2; sin(x*y)", "count: 0"),
    (CONTRACTING, "in: x^2 > 1; count: 0"),  # the region need not be convex
    ("y*z - x^3; x*z - y^3; x*y - z^3", "count: 0"),
    ("y + x^3; x + y*(1 - 4*x^2 + x^4)/9 + y^3", "in: x^2 + y^2 < 1/4; count: 0"),
]

FALSE = [
    ("van der Pol", "assume: m >= 0; count: 1"),
    ("van der Pol", "assume: m > 0; type: unstable limit; count: 1"),
    ("van der Pol", "assume: m > 0; count: at least 2"),
    ("van der Pol", "with: {m: 1}; in: -2.01 < x < 2.01; count: 0"),
    ("Brusselator", "count: 0"),
    ("van der Pol", "with: {m: 1}; in: x < 1.9; count: 1"),
    ("Holling", "assume: k >= 3; count: at least 1"),
    ("Holling", "assume: k < 3.1; count: 0"),
    ("Volterra", "count: 0"),
    ("Volterra", "for: some; type: limit; count: at least 1"),
    ("Hopf", "assume: m >= 0; count: 1"),
    ("Bautin", "with: {m: -1}; type: stable limit; count: 1"),
    ("Bautin", "count: at most 1"),
    ("y; -x - y*(x^2 - 1)*(x^2 - 9)/20", "count: at most 1"),  # f/g is not monotone
]

# False, and a theorem would prove it but for the hypothesis named.
NOT_PROVED = [
    ("x - y; x + y", "count: at least 1"),  # bounded solutions
    ("x*(1 - y) + x^2; y*(x - 1)", "in: x > 0 and y > 0; count: at least 1"),  # bounded solutions
    ("van der Pol", "with: {m: 1}; in: x < 2; count: at least 1"),  # the trap lies in the region
    ("van der Pol", "with: {m: 1}; in: y < 2.678; count: at least 1"),  # all of each step lies in the region
    ("x*(1 - x)*(x - 0.4) - x*y; y*(x - 0.5)", "in: x > 0 and y > 0; count: at least 1"),  # persistence
    (CIRCLE + "; -z*(z - 1)^2", "count: 1"),  # no other plane is at rest
    (CIRCLE + "; z", "type: stable limit; count: 1"),  # the plane attracts
    ("y; -x + a*y*(1 - x^2)", "in: x^2 + y^2 > 1/4; count: 0"),  # the index needs a convex set
    ("-y/(x^2 + y^2); x/(x^2 + y^2)", "count: 0"),  # a gradient on the whole plane
    ("-y; x; 0", "count: 0"),  # a constant coordinate is not enough
    ("-y; x + z; 1", "count: at least 1"),  # a linear flow needs an equilibrium
    ("-y; x", "in: x > 0; count: at least 1"),  # ... inside the region
    ("y; -x^3 + (1 - x^2)*y", "in: x < 1; count: at least 1"),  # the region is the plane
    ("-y; x", "type: limit; count: at least 1"),  # isolation
]


@pytest.mark.parametrize(("model", "keys"), TRUE)
def test_true_counts_are_proved(model, keys):
    assert verdict_of(claim_on(model, "cycles", keys)) == "proved"


@pytest.mark.parametrize(("model", "keys"), FALSE)
def test_false_counts_are_refuted(model, keys):
    assert verdict_of(claim_on(model, "cycles", keys)) == "refuted"


@pytest.mark.parametrize(("model", "keys"), NOT_PROVED)
def test_no_theorem_applies_without_its_hypotheses(model, keys):
    assert verdict_of(claim_on(model, "cycles", keys)) in ("refuted", "undecided")


def test_a_condition_that_always_holds_hides_no_cycle():
    two_cycles = "y + y^3/50 - x^5/5 + x^3 - 4*x/5; -x"
    false_claim = claim_on(two_cycles, "cycles", "in: x + y >= y + x; count: at most 1")
    assert verdict_of(false_claim) in ("refuted", "undecided")


@pytest.mark.long
def test_a_half_plane_without_an_equilibrium_holds_no_cycle():
    field = "y + 2*sin(x) - x^3/3; exp(-x)/9 - x - y/5"
    assert verdict_of(claim_on(field, "cycles", "in: x > 1/10; count: 1")) == "refuted"
