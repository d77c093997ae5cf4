"""`bounded`: each way of bounding solutions, beside a flow in which they run off."""

import pytest

from tests.strategies.region_claims import (
    GOMPERTZ,
    HOLLING,
    LORENZ,
    QUADRANT,
    STANDARD_SIR,
    VIRUS,
    VOLTERRA,
    model,
    verdict,
)

MUTUALISM = model("x: x*(1 - x + a*y); y: y*(1 - y + b*x)", "+", positive="a, b")


@pytest.mark.parametrize(
    "of",
    [
        HOLLING,
        VIRUS,
        STANDARD_SIR,
        LORENZ,
        GOMPERTZ,
        model("x: x*(1 - x - a*y); y: s*y*(1 - y/x)", "x > 0 and y >= 0", positive="a, s"),
        model("x: y; y: m*(1 - x^2)*y - x", positive="m"),
        model("x: y; y: x - x^3 - c*y", positive="c"),
        model("x: -x + x*y; y: -y"),
    ],
)
def test_bounded_for_all_parameters(of):
    assert verdict("bounded", of) == "proved"


@pytest.mark.parametrize(
    "of",
    [
        "x: x^2",
        "x: 1/(1 + x^2)",  # the rate tends to zero
        "x: exp(-x)",
        "x: y; y: 0",
        "x: -y; y: x + (x^2 - 1)*y",  # van der Pol with time reversed
        model("x: -1", "+"),  # it leaves the domain
        model("x: x*log(x)", "x > 0"),
    ],
)
def test_unbounded(of):
    assert verdict("bounded", of) == "refuted"


def test_mutualism_must_be_weak():
    assert verdict("bounded", MUTUALISM, assume="a*b < 1") == "proved"
    assert verdict("bounded", MUTUALISM, with_={"a": "2", "b": "1"}) == "refuted"
    assert verdict("bounded", MUTUALISM, with_={"a": "1", "b": "1"}) == "refuted"


def test_closed_orbits_are_bounded_but_the_axis_is_not():
    assert verdict("bounded", VOLTERRA, in_=QUADRANT) == "proved"
    assert verdict("bounded", VOLTERRA) == "refuted"


def test_the_leading_coefficient_may_vanish():
    assert verdict("bounded", model("x: x - a*x^3", nonnegative="a"), iff="a > 0") == "proved"


def test_only_an_invariant_interval_bounds():
    field = "x: x^3 - x"
    assert verdict("bounded", field, in_="-1 <= x <= 1") == "proved"
    assert verdict("bounded", field, in_="-1 <= x <= 2") == "refuted"


def test_a_falling_function_must_be_proper():
    # x^2/(1 + x^2) + y^2 falls, but solutions beyond a hyperbola run off.
    field = "x: -6*x/(1 + x^2)^2 + 2*y; y: -2*(x + y)/(1 + x^2)^2"
    assert verdict("bounded", field, hint={"lyapunov": "x^2/(1 + x^2) + y^2"}) == "refuted"


def test_a_continuous_term_is_not_bounded_near_an_edge_that_lies_at_infinity():
    of = model("x: -x; y: y*(exp(1/x) - y)", "x > 0")
    assert verdict("bounded", of, in_="x <= 1 and x*y >= 1") in ("refuted", "undecided")


def test_a_solution_that_ends_at_a_hole_is_bounded():
    assert verdict("bounded", "x: x*(x - 1)/(x - 1)", in_="0 < x < 1") == "proved"


def test_one_of_many_solutions_may_run_off():
    assert verdict("bounded", "x: sqrt(x)", in_="x = 0") in ("refuted", "undecided")
