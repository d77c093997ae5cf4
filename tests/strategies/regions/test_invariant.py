"""`invariant`: each theorem, beside the region that only seems to satisfy it."""

import pytest

from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import ONE, ZERO, Node, compare, sym
from symverify._theorems.regions.invariance import is_evident
from tests.strategies.region_claims import QUADRANT, RING, SIR, VIRUS, decision, model, verdict

DRIFT = "x: 1; y: 0"
ROTATION = "x: -y; y: x"


@pytest.mark.parametrize(
    ("of", "true", "false"),
    [
        (SIR, "S + I + R <= L/m", "S + I + R <= L/(2*m)"),
        (SIR, "S + I + R = L/m", "S + I = L/m"),
        (RING, "1/4 < x^2 + y^2 <= 4", "1/4 < x^2 + y^2 <= 9/10"),
        (ROTATION, "x^2 + y^2 != 1", "x^2 + 2*y^2 != 1"),
        ("x: -x; y: -y", "abs(x) + abs(y) <= 1", "abs(x - 2) + abs(y) <= 1"),
        ("x: -x + y; y: x - y", "max(abs(x), abs(y)) <= 1", "max(abs(x), abs(2*y)) <= 1"),
        ("x: y; y: -sin(x) - y", "y^2/2 - cos(x) <= 0", "y^2/2 + cos(x) <= 0"),
        (DRIFT, "x > 0 or -1 <= x <= 0", "x > 0 or -1 <= x < 0"),
        ("x: y; y: 1", "x >= 0 and y >= 0", "x >= 0 and y >= -1"),
    ],
)
def test_a_region_and_its_false_neighbour(of, true, false):
    assert verdict("invariant", of, region=true) == "proved"
    assert verdict("invariant", of, region=false) == "refuted"


def test_threshold_of_a_box():
    assert verdict("invariant", VIRUS, region="x + y <= L/d and v <= k*L/(u*d)", iff="a >= d") == "proved"


@pytest.mark.parametrize(
    "region",
    [
        "x^2 <= 0",  # the gradient vanishes on the boundary
        "x^3 <= 0",
        "y >= x^2 and y <= 0",  # the faces touch
        "y^2 >= x^3",  # a cusp
        "y >= x^4",  # tangent to third order
    ],
)
def test_tangency_is_not_enough_on_an_irregular_boundary(region):
    assert verdict("invariant", DRIFT, region=region) == "refuted"


@pytest.mark.parametrize(
    ("field", "kept", "left"),
    [
        ("x: sqrt(x)", "x > 0", "x = 0"),
        ("x: -sqrt(x)", "x >= 0", "x > 0"),
        ("x: abs(x)^(2/3)", "x >= 0", "x <= 0"),
        ("x: abs(x)^(2/3)", "x > 0", "x < 0"),
        ("x: -sqrt(abs(x))", "x < 0", "x >= 0"),
        (model("x: x*(1 - x) - sqrt(x)*y; y: y*(sqrt(x) - 1/2)", "+"), "x <= 1", QUADRANT),
    ],
)
def test_solutions_reach_and_leave_an_axis_where_the_field_is_not_lipschitz(field, kept, left):
    assert verdict("invariant", field, region=kept) == "proved"
    assert verdict("invariant", field, region=left) == "refuted"


def test_the_power_decides_whether_the_axis_is_reached():
    assert verdict("invariant", model("x: -x^p", "+", positive="p"), region="x > 0", iff="p >= 1") == "proved"


def test_a_solution_that_ends_on_the_edge_does_not_leave():
    assert verdict("invariant", "x: -1/x", region="x > 0") == "proved"


@pytest.mark.parametrize("region", ["1/x < 0", "sqrt(-x) >= 0", "x/x = 1"])
def test_a_region_ends_where_its_formula_is_undefined(region):
    assert verdict("invariant", DRIFT, region=region) in ("refuted", "undecided")


@pytest.mark.parametrize("region", ["not (abs(x) <= 0)", "x < 5 implies abs(x) > 0"])
def test_a_solution_leaves_at_a_kink_under_any_connective(region):
    assert verdict("invariant", "x: 1", region=region) == "refuted"


@pytest.mark.parametrize("connective", ["implies", "iff"])
def test_strict_relations_make_no_open_set_where_a_connective_denies_them(connective):
    x, y = sym("x"), sym("y")
    drift, sides = Flow(("x", "y"), (ONE, ZERO)), (compare(x, ">"), compare(y, ">"))
    assert is_evident(drift, Node("or", sides), forward=True)
    assert not is_evident(drift, Node(connective, sides), forward=True)


def test_the_domain_is_part_of_the_region():
    assert verdict("invariant", model("x: -1", "+"), region="x <= 1") == "refuted"


def test_a_parameter_may_be_degenerate():
    found = decision("invariant", model("x: 1 - a*x", nonnegative="a"), region="x <= 1")
    assert found.verdict == "refuted"
    assert found.counterexample["a"].value < 1


def test_an_empty_region_claims_nothing():
    assert verdict("invariant", DRIFT, region="x^2 < 0") == "ill-posed"
