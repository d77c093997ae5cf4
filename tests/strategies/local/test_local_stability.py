import pytest

from tests.strategies.local_claims import verdict

QUADRANT = "x >= 0 and y >= 0"
SEIR = "x: 1 - b*x*z - x; y: b*x*z - 3*y; z: 2*y - 2*z"
R2 = "(x^2 + y^2)"


def stability(field, type, **keys):
    return verdict("stability", field, type=type, **keys)


def test_a_fine_power_of_a_symbol_may_vanish():
    assert stability("x: -n^0.73*x^3", "stable", positive="n") == "proved"
    assert stability("x: -n^0.73*x^3", "stable", real="n", assume="n >= 0") in ("refuted", "undecided")


@pytest.mark.parametrize(
    ("field", "keys"),
    [
        ("x: -x^3; y: -y", {}),
        ("x: x*y; y: -y - x^2", {}),  # the sign comes from the manifold's curvature
        ("x: -x^2; y: -y", {"domain": "x >= 0"}),
        (SEIR.replace("b", "3"), {"domain": "x >= 0 and y >= 0 and z >= 0", "at": "(1, 0, 0)"}),
        (f"x: -y - x*{R2}^2; y: x - y*{R2}^2", {}),
        ("x: -y - x*z; y: x - y*z; z: -z + x^2 + y^2", {}),
        ("x: -x^3 + y^4; y: -y^3 + x^4", {}),
        ("x: y; y: -x^3 - y^3", {}),
        ("x: y; y: -x - y*abs(y)", {}),
        ("x: -x + y^(3/2); y: -y", {"domain": QUADRANT}),
        ("x: -x^3 + y*z^2; y: -y^3 - x*z^2; z: -z^3", {}),
        ("x: -sqrt(x)", {"domain": "x >= 0"}),
        ("x: -x^2 - x*y; y: -y^2; z: -z^2", {"domain": QUADRANT + " and z >= 0"}),
    ],
)
def test_stable_points(field, keys):
    assert stability(field, "stable", **keys) == "proved"
    assert stability(field, "unstable", **keys) == "refuted"


@pytest.mark.parametrize(
    ("field", "keys"),
    [
        ("x: x^3; y: -y", {}),
        ("x: x*y; y: -y + x^2", {}),
        ("x: -x^2; y: -y", {}),
        ("x: -x^2; y: -y", {"domain": "x <= 0"}),
        ("x: -x^3; y: y", {}),
        (SEIR.replace("b", "3"), {"at": "(1, 0, 0)"}),
        # The repelling side's manifold lies outside the domain, but orbits cross the wall to it.
        ("x: -x^2 - y; y: -y", {"domain": QUADRANT}),
        (f"x: -y + x*{R2}^2; y: x + y*{R2}^2", {}),
        ("x: -y + x*z; y: x + y*z; z: -z + x^2 + y^2", {}),
        ("x: y; y: x^2", {}),
        ("x: y; y: -x^3 + y^3", {}),
        ("x: x^2 - y^2; y: 2*x*y", {}),  # almost every orbit comes back
        ("x: -x + sqrt(x); y: -y", {"domain": QUADRANT}),
        ("x: -x + 2*abs(x); y: -y", {}),
        ("x: y; y: 0", {}),
        ("x: -y; y: x; z: x - w; w: y + z", {}),  # resonance
    ],
)
def test_unstable_points(field, keys):
    assert stability(field, "unstable", **keys) == "proved"
    assert stability(field, "stable", **keys) == "refuted"


@pytest.mark.parametrize(
    ("field", "keys"),
    [
        ("x: y; y: -sin(x)", {}),
        ("x: y; y: -x^3", {}),
        ("x: -x*y; y: x*y - 2*y", {"domain": QUADRANT, "at": "(1, 0)"}),
        ("x: y - x^2; y: x^2 - y", {}),
        ("x: -y*z; y: 2*x*z; z: -x*y", {}),
        ("x: -y; y: x; z: x - 2*w; w: y + 2*z", {}),
    ],
)
def test_points_that_are_neither(field, keys):
    assert stability(field, "stable", **keys) == "refuted"
    assert stability(field, "unstable", **keys) == "refuted"


@pytest.mark.parametrize(
    ("field", "type", "keys"),
    [
        ("x: x; y: -y", "unstable", {"domain": "x = 0"}),  # the domain misses the unstable direction
        ("x: x^3; y: -y", "unstable", {"domain": "x = 0"}),
        ("x: y; y: 0", "unstable", {"domain": "y = 0"}),
        ("x: -x^2 - y; y: -y^2; z: -z^2", "stable", {"domain": QUADRANT + " and z >= 0"}),  # crosses a wall
        ("x: -sqrt(abs(x))", "stable", {"domain": "x >= 0"}),  # a solution may run on through zero
        ("x: -x^3; y: -z; z: y", "stable", {}),  # other eigenvalues lie on the axis
        ("x: -x^3 + x^2*y^2; y: 0*y", "stable", {}),
    ],
)
def test_a_missing_hypothesis_proves_nothing(field, type, keys):
    assert stability(field, type, **keys) in ("refuted", "undecided")


def test_only_solutions_that_exist_can_escape():
    assert stability("x: x + x^(3/2); y: -y", "unstable", domain="y > -1") == "proved"
    assert stability("x: x + x^(3/2); y: -y", "unstable", domain="x <= 0") == "undecided"


def test_the_threshold_belongs_to_one_side():
    keys = {"domain": "x >= 0 and y >= 0 and z >= 0", "at": "z = 0", "positive": "b"}
    assert stability(SEIR, "stable", iff="b <= 3", **keys) == "proved"
    assert stability(SEIR, "stable", iff="b < 3", **keys) == "refuted"


def test_a_threshold_within_the_threshold():
    field = "x: x*(1 - x - a*y); y: y*(1 - y - b*x)"
    keys = {"domain": QUADRANT, "at": "(1, 0)", "positive": "a, b"}
    assert stability(field, "stable", iff="b > 1 or (b = 1 and a < 1)", **keys) == "proved"
    assert stability(field, "stable", iff="b > 1 or (b = 1 and a <= 1)", **keys) == "refuted"


def test_the_sign_of_a_nonlinear_damping():
    field = "x: y; y: -x^3 + a*x^2*y"
    assert stability(field, "stable", real="a", iff="a < 0") == "proved"
    assert stability(field, "stable", real="a", iff="a <= 0") == "refuted"


def test_a_symbolic_power_at_zero():
    keys = {"domain": "x >= 0", "positive": "n, d", "assume": "n != 1"}
    assert stability("x: x^n/(1 + x^n) - d*x", "stable", iff="n > 1", **keys) == "proved"


@pytest.mark.parametrize(
    ("field", "keys", "expected"),
    [
        ("x: y + x^2; y: -x - 2*x*y", {}, "proved"),
        ("x: y; y: -x - x*y + x^3", {}, "proved"),
        ("x: x*(2 - y); y: y*(3*x/(1 + x) - 1)", {"at": "(1/2, 2)"}, "proved"),
        ("x: y; y: -x^3 + 2*x*y", {}, "proved"),
        ("x: y; y: -x^3 + 3*x*y", {}, "refuted"),  # reversible, but orbits do not turn
        ("x: y; y: x^3", {}, "refuted"),  # Hamiltonian, but a saddle
        ("x: y; y: -x - y^5", {}, "refuted"),
        ("x: y; y: -x^3 - y^3", {}, "refuted"),
        ("x: y; y: -x + 1", {}, "refuted"),
    ],
)
def test_centres(field, keys, expected):
    assert stability(field, "centre", **keys) == expected


@pytest.mark.parametrize(
    ("field", "keys", "expected"),
    [
        ("x: x^2; y: y", {}, "proved"),
        ("x: x^2 - y; y: x^2 - y + x^4", {}, "proved"),
        ("x: x^2 - y; y: x^2 - y + x^3", {}, "refuted"),
        ("x: x*y; y: -y", {}, "refuted"),
        ("x: y; y: x^2", {}, "refuted"),
        ("x: x^2; y: -z; z: y", {}, "refuted"),
        ("x: x^2; y: -y + y^(3/2)", {"domain": "y >= 0"}, "proved"),
        ("x: x^3; y: -y + y^(3/2)", {"domain": "y >= 0"}, "refuted"),
    ],
)
def test_saddle_nodes(field, keys, expected):
    assert stability(field, "saddle-node", **keys) == expected
