"""`absorbing`: bounds on the limit set, beside bounds that are too tight."""

import pytest

from tests.strategies.region_claims import (
    CHEMOSTAT,
    COMPETITION,
    GOMPERTZ,
    QUADRANT,
    RING,
    STANDARD_SIR,
    VIRUS,
    model,
    verdict,
)

EPIDEMIC = model("S: -b*S*I; I: b*S*I - g*I", "+", positive="b, g")
RATIO = model("x: x*(1 - x) - x*y/(2*(x + y)); y: y*(2*x/(x + y) - 1)", "+")


@pytest.mark.parametrize(
    ("of", "true", "false"),
    [
        (COMPETITION, "x <= 1 and y <= 1", "x + y <= 1"),
        (CHEMOSTAT, "S + x = 1", "S = 1"),
        (STANDARD_SIR, "L/(m + d) <= S + I + R <= L/m", "S + I + R <= L/(m + d)"),
        (VIRUS, "v <= k*L/(u*min(a, d))", "v = 0"),
        (GOMPERTZ, "x = K", "x <= K/2"),
        (EPIDEMIC, "I = 0", "S = 0"),
        (RING, "x^2 + y^2 < 1", "x^2 + y^2 = 1"),
    ],
)
def test_a_bound_and_its_false_neighbour(of, true, false):
    assert verdict("absorbing", of, region=true) == "proved"
    assert verdict("absorbing", of, region=false) == "refuted"


def test_a_lower_bound_needs_a_positive_start():
    region = "x >= 1 - a and y >= 1 - b"
    assert verdict("absorbing", COMPETITION, region=region, in_=QUADRANT) == "proved"
    assert verdict("absorbing", COMPETITION, region=region) == "refuted"


def test_solutions_keep_off_a_singular_corner():
    assert verdict("absorbing", RATIO, region="1/2 <= x <= 1", in_=QUADRANT) == "proved"
    assert verdict("absorbing", RATIO, region="x >= 4/5", in_=QUADRANT) == "refuted"


def test_a_falling_variable_need_not_rest_on_an_orbit_that_speeds_up():
    """With the pole, the turns cross v = 1 so fast that z keeps a positive limit."""

    def turning(pace):
        of = model(f"x: -x; z: -z*v^2; u: -v*{pace}; v: u*{pace}", "x > 0 and z >= 0")
        return verdict("absorbing", of, region="z*v^2 <= 1/100", in_="u^2 + v^2 <= 1")

    assert turning("(1 + v^2/(1 + x))") == "proved"
    assert turning("(1 + v^2/x)") in ("refuted", "undecided")


def test_a_singular_corner_with_bounded_rates_lets_an_epidemic_end():
    of = model("S: -2*S*I/(S + I); I: 2*S*I/(S + I) - I; R: I", "S > 0 and I > 0 and R >= 0")
    assert verdict("absorbing", of, region="I <= 1/100") == "proved"


def test_a_rate_may_change_slowly_though_one_of_its_variables_does_not():
    assert verdict("absorbing", model("x: -x*y; y: y*(1 - y/x)", "+"), region="x < 1 or y < 1") == "proved"


def test_a_region_with_a_kink_is_tried_in_pieces_and_as_written():
    assert verdict("absorbing", "x: -x; y: -y", region="not (y <= abs(x))") == "proved"
    assert verdict("absorbing", "x: x*(2 - x)", region="sqrt(abs(x)) < 1", in_="x > 0") == "refuted"


def test_a_cycle_outside_the_region():
    assert verdict("absorbing", RING, region="x^2 + y^2 <= 1/2") == "refuted"


def test_a_degenerate_attractor_on_the_edge():
    of = model("x: x*(1 - x - 2*y); y: y*(1 - 2*y + 2*x)", "+")
    assert verdict("absorbing", of, region="x >= 1/10", in_=QUADRANT) == "refuted"


def test_a_parameter_may_stop_the_flow():
    assert verdict("absorbing", model("x: -a*x", nonnegative="a"), region="x = 0", iff="a > 0") == "proved"


@pytest.mark.parametrize(
    ("of", "region"),
    [
        ("x: -x; y: 1/(1 - y)", "x = 0"),  # the solution ends before it arrives
        ("x: -x; y: -1/y", "x = 0"),
        (model("x: -x; y: -y/(y + z); z: -z/(y + z)", "+"), "x = 0"),
        ("x: -x*(x - 1)/(x - 1)", "x = 0"),
        ("x: -x/(1 + y^2); y: 1", "x = 0"),  # x falls, but by a finite amount
        (model("x: -1 - x", "+"), "x <= 1"),  # it leaves the domain
    ],
)
def test_solutions_have_to_last_and_to_stay_bounded(of, region):
    assert verdict("absorbing", of, region=region) in ("refuted", "undecided")


def test_the_closure_is_not_found_by_weakening_the_relations():
    # x^2*(x - 1) >= 0 holds at 0, which is far from where it is positive.
    assert verdict("absorbing", "x: -x", region="x^2*(x - 1) > 0") in ("refuted", "undecided")
    assert verdict("absorbing", "x: -x", region="x > 0 and x < 0") == "refuted"
