"""`dulac`, and the hypotheses of the criterion that turns it into the absence of cycles."""

import pytest

from tests.strategies.region_claims import COMPETITION, HOLLING, QUADRANT, RING, VOLTERRA, model, verdict


@pytest.mark.parametrize(
    ("of", "function", "region", "expected"),
    [
        (COMPETITION, "1/(x*y)", QUADRANT, "proved"),
        (COMPETITION, "1", QUADRANT, "refuted"),
        (HOLLING, "1/(x*y)", QUADRANT, "refuted"),
        (VOLTERRA, "1/(x*y)", QUADRANT, "refuted"),  # zero everywhere
        ("x: y; y: -x - y + x^2 + y^2", "exp(-2*x)", "true", "proved"),
        ("x: y; y: -x - x^2*y", "1", "true", "proved"),  # zero on a line
        ("x: y; y: -x - (abs(x) + x)*y", "1", "true", "refuted"),  # zero on a half-plane
        ("x: y; y: -x - abs(x)*y", "1", "true", "proved"),
        (RING, "1/(x^2 + y^2)", "x^2 + y^2 > 0", "proved"),
        (RING, "1/(x^2 + y^2)", "true", "conditional"),
        (RING, "0", "true", "refuted"),
    ],
)
def test_the_sign_of_the_divergence(of, function, region, expected):
    assert verdict("dulac", of, function=function, in_=region) == expected


def test_the_sign_may_depend_on_a_parameter_but_must_not_vanish():
    of = model("x: y; y: -x + c*y", real="c")
    assert verdict("dulac", of, function="1", iff="c != 0") == "proved"
    assert verdict("dulac", of, function="1") == "refuted"


def test_a_power_of_a_parameter_that_is_zero():
    of = model("x: a^(k + 1)*x^2/2; y: y", nonnegative="a", real="k")
    assert verdict("dulac", of, function="1", assume="a = 0 and k = -1") == "refuted"
    of = model("x: a^(k - 1)*x^3; y: y", nonnegative="a", real="k")
    assert verdict("dulac", of, function="1", assume="k >= 1") == "proved"


@pytest.mark.parametrize(
    ("of", "region", "hint"),
    [
        (RING, "3/4 < x^2 + y^2 < 2", "1"),  # not simply connected
        (RING, "true", "1/(x^2 + y^2)"),  # the factor has a pole
        ("x: (x - y)/(x^2 + y^2) - x; y: (x + y)/(x^2 + y^2) - y", "true", "1"),  # the field has
        ("x: -y; y: x", "true", "1"),  # the divergence vanishes
        ("x: -y; y: x; z: -z", "true", "1"),  # not planar
    ],
)
def test_each_hypothesis_of_the_criterion_is_needed(of, region, hint):
    assert verdict("cycles", of, count="0", in_=region, hint={"dulac": hint}) == "refuted"
