import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.strategies.local_claims import verdict

QUADRANT = "x >= 0 and y >= 0"
# Normal forms, in u and v, whose portraits the classification of degenerate points gives.
PORTRAITS = [
    ("u", "-v", {"hyperbolic": 4}),
    ("u^2", "-v", {"hyperbolic": 2, "attracting": 1}),
    ("u^2", "v - u", {"hyperbolic": 2, "repelling": 1}),
    ("-u^3", "-v", {"attracting": 1}),
    ("v", "u^2", {"hyperbolic": 2}),
    ("v", "u^3 + u*v", {"hyperbolic": 4}),
    ("v", "u^4 + u*v", {"hyperbolic": 2, "attracting": 1}),
    ("v", "-u^3 + 3*u*v", {"hyperbolic": 1, "elliptic": 1}),
    ("v", "-u^5 + 4*u^2*v", {"repelling": 1}),
    ("u^2 - v^2", "2*u*v", {"elliptic": 2}),
    ("u^2 - v^2", "-2*u*v", {"hyperbolic": 6}),
]


def sectors(field, **keys):
    return verdict("sectors", field, **keys)


def pulled_back(f, g, a=0, b=0):
    """Through u = x + a*y + b*y^2, v = y - a*x, times its positive Jacobian."""
    f, g = (
        f"({h})".replace("u", f"(x + ({a})*y + ({b})*y^2)").replace("v", f"(y - ({a})*x)") for h in (f, g)
    )
    return f"x: {f} - (({a}) + 2*({b})*y)*{g}; y: ({a})*{f} + {g}"


@pytest.mark.parametrize(("f", "g", "counts"), PORTRAITS)
def test_normal_forms(f, g, counts):
    assert sectors(pulled_back(f, g), **counts) == "proved"
    assert sectors(pulled_back(f, g), **counts | {"hyperbolic": counts.get("hyperbolic", 0) + 2}) == "refuted"


@settings(derandomize=True, deadline=None, max_examples=15)
@given(st.sampled_from(PORTRAITS), st.integers(-2, 2), st.integers(-1, 1))
def test_sectors_do_not_depend_on_coordinates(portrait, a, b):
    f, g, counts = portrait
    assert sectors(pulled_back(f, g, a, b), **counts) == "proved"


def test_the_direction_of_a_parabolic_sector_matters():
    assert sectors("x: x^2; y: -y", hyperbolic=2, repelling=1) == "refuted"


@pytest.mark.parametrize(
    ("region", "counts"),
    [
        ("x > 0 and y > 0", {"hyperbolic": 1}),
        ("x <= 0", {"attracting": 1}),
        ("y >= 0 and x < 1", {"hyperbolic": 1, "attracting": 1}),
    ],
)
def test_inside_a_region(region, counts):
    assert sectors("x: x^2; y: -y", in_=region, **counts) == "proved"
    assert sectors("x: x^2; y: -y", in_=region, hyperbolic=2, attracting=1) == "refuted"


def test_a_slanting_side():
    assert sectors("x: y; y: x", in_="x >= y and x >= -y", hyperbolic=1) == "proved"


def test_a_sector_that_one_chart_misses_for_every_exponent():
    field = "x: x^2*(2 - y^a); y: s*y*(x - 3*y)"
    keys = {"domain": QUADRANT, "positive": "s, a", "hyperbolic": 1}
    assert sectors(field, repelling=1, iff="s > 2", **keys) == "proved"
    assert sectors(field, iff="s <= 2", **keys) == "proved"
    assert sectors(field, repelling=1, iff="s >= 2", **keys) == "refuted"


def test_a_double_direction_at_the_threshold():
    keys = {"real": "a", "hyperbolic": 1, "elliptic": 1}
    assert sectors("x: y; y: -x^3 + a*x*y", iff="a^2 >= 8", **keys) == "proved"
    assert sectors("x: y; y: -x^3 + a*x*y", iff="a^2 > 8", **keys) == "refuted"


def test_analytic_functions_beyond_their_first_terms():
    assert sectors("x: 1 - cos(x); y: -sin(y)", hyperbolic=2, attracting=1) == "proved"
    assert sectors("x: cos(x) - 1 + x^2/2; y: y/(x - 1)", hyperbolic=2, attracting=1) == "proved"


def test_foci_and_centres():
    assert sectors("x: y; y: -x - y^3", attracting=1) == "proved"
    assert sectors("x: y; y: -x - y^3", repelling=1) == "refuted"
    assert sectors("x: y; y: -x^3", attracting=1) == "refuted"


def test_a_point_that_moves_has_no_sectors():
    assert sectors("x: 1; y: -y", hyperbolic=2) == "refuted"


@pytest.mark.parametrize(
    ("field", "keys"),
    [
        ("x: x*y; y: -y^2", {"hyperbolic": 4}),  # a line of equilibria
        ("x: x*(y - x); y: -y*(y - x)", {"hyperbolic": 4}),
        ("x: y; y: x", {"hyperbolic": 2, "in_": "y >= 0"}),  # orbits cross the side
        ("x: x; y: -y", {"hyperbolic": 2, "in_": "y >= x^2"}),
        ("x: x; y: -sqrt(y)", {"hyperbolic": 1, "domain": QUADRANT}),  # solutions merge
        ("x: x^2 - y^2; y: 2*x*y", {"elliptic": 2, "attracting": 1, "repelling": 1}),  # a convention
    ],
)
def test_outside_the_theory_nothing_is_decided(field, keys):
    assert sectors(field, **keys) == "undecided"
