"""`globally stable`: textbook theorems, and a flow that breaks each of their hypotheses."""

import pytest

from tests.strategies.region_claims import (
    CHEMOSTAT,
    COMPETITION,
    HOLLING,
    LORENZ,
    PENDULUM,
    QUADRANT,
    SIR,
    STANDARD_SIR,
    VIRUS,
    VOLTERRA,
    model,
    verdict,
)

ORIGIN = "(0, 0)"


def attracts(of, at, **keys):
    return verdict("stability", of, at=at, type="globally stable", **keys)


@pytest.mark.parametrize(
    ("of", "at", "region", "threshold"),
    [
        (SIR, "(L/m, 0, 0)", "true", "b*L <= m*(m + g)"),
        (STANDARD_SIR, "(L/m, 0, 0)", "true", "b <= m + g + d"),
        (VIRUS, "(L/d, 0, 0)", "true", "b*L*k <= a*d*u"),
        (CHEMOSTAT, "(1, 0)", "true", "m <= a + 1"),
        (HOLLING, "(K, 0)", "x > 0", "m*K <= c*(1 + K)"),
        (LORENZ, "(0, 0, 0)", "true", "r <= 1"),
        (model("x: -a*x", nonnegative="a"), "(0)", "true", "a > 0"),
    ],
)
def test_thresholds(of, at, region, threshold):
    assert attracts(of, at, in_=region, iff=threshold) == "proved"


@pytest.mark.parametrize(
    ("of", "at", "region"),
    [
        (SIR, "I > 0", "I > 0"),
        (VIRUS, "v > 0", "x > 0 and y > 0 and v > 0"),
        (CHEMOSTAT, "x > 0", "x > 0"),
        (
            model("x: x*(1 - x - a*y^p); y: s*y*(1 - y/x)", "x > 0 and y >= 0", positive="a, p, s"),
            "y > 0",
            "y > 0",
        ),
        (
            model("x: x*(1 - x - y); y: y*(2*x - 1 - z); z: z*(4*y - 1)", "+"),
            "z > 0",
            QUADRANT + " and z > 0",
        ),
    ],
)
def test_coexistence_attracts_the_interior_but_not_the_edge(of, at, region):
    assert attracts(of, at, in_=region) == "proved"
    assert attracts(of, at) == "refuted"


def test_a_total_that_settles_leaves_a_planar_system():
    """Immunity wanes, so no sum of Volterra functions falls."""
    waning = model("x: 1 - x - 4*x*y + z; y: 4*x*y - 2*y; z: y - 2*z", "+")
    assert attracts(waning, "(1/2, 1/3, 1/6)", in_="y > 0") == "proved"
    assert attracts(waning, "(1/2, 1/3, 1/6)") == "refuted"


def test_a_limit_set_on_which_the_infected_fall():
    """Under standard incidence the field is singular at the origin."""
    standard = model("x: 1 - x - b*x*y/(x + y); y: b*x*y/(x + y) - c*y", "+", positive="b, c")
    assert attracts(standard, "(1, 0)", in_="x > 0", iff="b <= c") == "proved"


def test_infected_classes_die_out_together():
    field = "S: 1 - b*S*I - S + w*R; E: b*S*I - 3*E; I: 2*E - 4*I; R: 2*I - (1 + w)*R"
    of = model(field, "+", positive="b, w")
    assert attracts(of, "(1, 0, 0, 0)", assume="b < 6") == "proved"
    assert attracts(of, "(1, 0, 0, 0)", assume="b < 7") == "refuted"


def test_a_backward_bifurcation_is_not_seen_in_the_linear_part():
    of = model("S: 1 - S - S*I/2 - 20*S*I^2; E: S*I/2 + 20*S*I^2 - 2*E; I: E - I", "+")
    assert attracts(of, "(1, 0, 0)") == "refuted"


def test_a_function_of_the_total_population():
    of = model("S: 1 - b*S*I - S + R; I: b*S*I - 3*I; R: I - 2*R", "+", positive="b")
    assert attracts(of, "I > 0", in_="I > 0") == "proved"
    assert attracts(of, "I > 0", in_="S > 0") == "refuted"


def test_variables_that_feed_each_other_leave_an_unstable_origin():
    patches = model("x: x*(1 - x) + D*(y - x); y: r*y*(1 - y/K) + D*(x - y)", "+", positive="D, r, K")
    assert attracts(patches, QUADRANT, in_="x + y > 0") == "proved"
    bistable = model("x: -x + y/2 + 4*y^2/(1 + y^2); y: x - y", "+")
    assert attracts(bistable, "x > 2", in_="x + y > 0") == "refuted"


def test_one_side_of_a_separatrix():
    of = model("x: x*(1 - x - 2*y); y: y*(1 - y - 2*x)", "+")
    assert attracts(of, "(1, 0)", in_="x > y") == "proved"
    assert attracts(of, "(1, 0)", in_="x >= y and x > 0") == "refuted"


def test_competition_must_be_weak():
    assert attracts(COMPETITION, QUADRANT, in_=QUADRANT, assume="a < 1 and b < 1") == "proved"
    assert attracts(COMPETITION, "(1, 0)", in_="x > 0", assume="a < 1 and b > 1") == "proved"
    assert attracts(COMPETITION, "(1, 0)", in_="x > 0", assume="b > 1") == "refuted"


def test_a_dulac_factor_with_a_symbolic_exponent():
    assert attracts(HOLLING, QUADRANT, in_=QUADRANT, assume="m > c and K < 1 + 2*c/(m - c)") == "proved"
    assert attracts(HOLLING, QUADRANT, in_=QUADRANT) == "refuted"


def test_a_response_without_a_polynomial_factor():
    of = model("x: x*(1 - x) - y*(1 - exp(-x)); y: y*(c*(1 - exp(-x)) - 1)", "+", positive="c")
    assert attracts(of, "(1, 0)", in_="x > 0", assume="c < 1") == "proved"
    assert attracts(of, "(1, 0)", in_="x > 0", with_={"c": "2"}) == "refuted"


def test_a_sublevel_set_is_its_own_lyapunov_function():
    assert attracts(PENDULUM, ORIGIN, in_="y^2/2 - cos(x) < 1 and -pi < x < pi") == "proved"
    assert attracts(PENDULUM, ORIGIN, in_="y^2/2 - cos(x) <= 1 and -pi <= x <= pi") == "refuted"


def test_lasalle_needs_no_other_invariant_set():
    assert attracts("x: y; y: -x - x^3 - y", ORIGIN) == "proved"
    assert attracts("x: -x; y: 0", ORIGIN) == "refuted"
    assert attracts(VOLTERRA, QUADRANT, in_=QUADRANT) == "refuted"
    # x^2 + y^2 falls except on the axis, and on the unit circle, which is an orbit.
    assert attracts("x: y; y: -x - y*(x^2 + y^2 - 1)^2", ORIGIN) in ("refuted", "undecided")


def test_the_function_must_be_proper():
    assert attracts("x: -x + x*y; y: -y", ORIGIN) == "proved"
    field = "x: -6*x/(1 + x^2)^2 + 2*y; y: -2*(x + y)/(1 + x^2)^2"
    assert attracts(field, ORIGIN, hint={"lyapunov": "x^2/(1 + x^2) + y^2"}) == "refuted"


def test_a_cascade_may_blow_up_before_its_driver_settles():
    assert attracts("x: -x + x^2*y; y: -y", ORIGIN) == "refuted"


def test_attraction_without_stability():
    field = "x: x*(1 - x^2 - y^2) - y*(1 - x); y: y*(1 - x^2 - y^2) + x*(1 - x)"
    assert attracts(field, "(1, 0)", in_="x^2 + y^2 > 0") == "refuted"


def test_a_heteroclinic_cycle_on_the_edge():
    of = model("x: x*(1 - x - y/2 - 2*z); y: y*(1 - 2*x - y - z/2); z: z*(1 - x/2 - 2*y - z)", "+")
    assert attracts(of, QUADRANT + " and z > 0", in_=QUADRANT + " and z > 0") == "refuted"


def test_an_unstable_cycle_bounds_the_basin():
    field = "x: -y; y: x + (x^2 - 1)*y"
    assert attracts(field, ORIGIN, in_="x^2 + y^2 < 1") == "proved"
    assert attracts(field, ORIGIN) == "refuted"


@pytest.mark.parametrize(
    ("of", "at", "region"),
    [
        ("x: -x*(x - 1)/(x - 1)", "(0)", "true"),  # solutions end at a hole
        ("x: -x/(x - 1)^2", "(0)", "true"),  # or at a pole
        ("x: sqrt(x)", "(0)", "x = 0"),  # one of many solutions leaves
        (model("x: 1 - x - y*sqrt(x)/x; y: -y", "x > 0 and y >= 0"), "(1, 0)", "true"),  # x reaches 0
    ],
)
def test_solutions_have_to_last(of, at, region):
    assert attracts(of, at, in_=region) in ("refuted", "undecided")


def test_arrival_in_finite_time():
    assert attracts("x: -sqrt(x)", "(0)") == "proved"
