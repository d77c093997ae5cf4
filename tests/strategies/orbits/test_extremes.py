import pytest

from tests.strategies.orbit_models import claim_on
from tests.support import decision_of, verdict_of

CIRCLE = "-y; x"
VOLTERRA = "with: {b: 1}; start: (2, 1); until: 1000; of: x"

TRUE = [
    (CIRCLE, "start: (1, 1); until: 10^6; of: x; measure: max; printed: 1.41421356237"),
    (CIRCLE, "start: (1, 0); until: 2; of: x; measure: min; printed: -0.4161468"),  # cos(2)
    (CIRCLE, "start: (1, 0); until: 6; of: abs(y - 1/2); measure: range; printed: 1.500"),
    (CIRCLE, "start: (1, 0); until: pi/4; of: y; measure: max; printed: 0.707106781186547524"),
    (CIRCLE, "start: (1, 0); until: 1; of: min(x, y); measure: max; printed: 0.70710678118654752440"),
    ("-x - y; x - y", "start: (1, 0); until: 10^6; of: y; measure: max; printed: 0.322396"),
    ("x/50 - y; x + y/50", "start: (1, 0); until: 13; of: x^2 + y^2; measure: max; printed: 1.68202"),
    ("-a*x", "start: (1); until: 1; of: x; measure: min; vary: a; values: [1, 2, 3]; trend: decreasing"),
    ("Volterra", VOLTERRA + "; measure: max; vary: a; values: [1, 2, 3]; trend: increasing"),
    ("epidemic", "with: {b: 1}; start: (0, 0); until: 1; of: x + y; measure: max; printed: 0.632"),
]

FALSE = [
    (CIRCLE, "start: (1, 1); until: 100; of: x; measure: max; printed: 1.41421356239"),
    (CIRCLE, "start: (1, 0); until: 3; of: x; measure: min; printed: -1.000"),
    (CIRCLE, "start: (1, 0); until: 1; of: min(x, y); measure: max; printed: 0.70710678118654752442"),
    ("x/10^9 - y; x", "start: (0, 1); until: 40; of: x; measure: max; printed: 1.000000002"),  # not periodic
    ("-a*x", "start: (1); until: 1; of: x; measure: max; vary: a; values: [1, 2]; trend: decreasing"),
    ("-a*x", "start: (1); until: 1; of: x; measure: min; vary: a; values: [1, 3, 2]; trend: decreasing"),
    ("-a*x", "start: (1); until: 1; of: x; measure: min; printed: 0.3678"),
]

NOT_PROVED = [
    ("x^2", "start: (1); until: 2; of: x; measure: min; printed: 1.0"),  # the solution blows up
    (CIRCLE, "start: (1, 0); until: 3; of: sqrt(x); measure: max; printed: 1.0"),  # not defined all along
    (CIRCLE, "start: (1, 0); until: 3; of: diff(abs(x), x); measure: max; printed: 1.0"),
    (CIRCLE, "start: (1, 0); until: 3; of: x^2/x; measure: max; printed: 1.0"),
]


@pytest.mark.parametrize(("model", "keys"), TRUE)
def test_true_extremes_are_proved(model, keys):
    assert verdict_of(claim_on(model, "extremes", keys)) == "proved"


@pytest.mark.parametrize(("model", "keys"), FALSE)
def test_false_extremes_are_refuted(model, keys):
    assert verdict_of(claim_on(model, "extremes", keys)) == "refuted"


@pytest.mark.parametrize(("model", "keys"), NOT_PROVED)
def test_an_extreme_needs_the_whole_solution(model, keys):
    assert verdict_of(claim_on(model, "extremes", keys)) == "undecided"


def test_a_value_that_is_not_admitted_is_named():
    keys = VOLTERRA + "; measure: max; vary: a; values: [1, -1]; trend: increasing"
    assert "a = -1" in decision_of(claim_on("Volterra", "extremes", keys)).reason


def test_numbers_beyond_the_range_of_floats():
    keys = "start: (2, 10^(-400)); until: 1; of: x; measure: max; printed: 5.436"
    assert verdict_of(claim_on("x*(1 - y); y*(x - 1)", "extremes", keys)) == "proved"
    false_claim = claim_on("x*(1 - y); 10^400*sin(x)", "extremes", keys)
    assert verdict_of(false_claim) in ("refuted", "undecided")
