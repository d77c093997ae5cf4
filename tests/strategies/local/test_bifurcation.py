import pytest

from tests.strategies.local_claims import verdict

TYPES = ("fold", "transcritical", "pitchfork")
TREATMENT = "x: 1 - x - m*x*y; y: m*x*y - y - y/(1 + k*y)"


def bifurcation(field, type, **keys):
    return verdict("bifurcation", field, type=type, vary="m", **{"real": "m"} | keys)


@pytest.mark.parametrize(
    ("field", "true_type"),
    [
        ("x: m - x^2", "fold"),
        ("x: m - y; y: x^2 - y", "fold"),
        ("x: m*x - x^2; y: y", "transcritical"),
        ("x: m^2 - x^2", "transcritical"),
        ("x: m*x - x*y; y: x^2 - y", "pitchfork"),
        ("x: m^2 + m*x + x^2", None),  # an isolated point, although the mixed term is there
        ("x: m^2*x - x^2", None),
        ("x: m - x^3", None),
        ("x: m*x - x^5", None),
        ("x: m - x", None),
        ("x: y; y: m - x^2", None),
        ("x: m - x^2; y: -z; z: y", None),
    ],
)
def test_types(field, true_type):
    found = {type: bifurcation(field, type, critical="0") for type in TYPES}
    assert found == {type: "proved" if type == true_type else "refuted" for type in TYPES}


@pytest.mark.parametrize(
    ("field", "type", "domain", "direction"),
    [
        ("x: m*x - x^2", "transcritical", "x >= 0", "forward"),
        ("x: -m*x - x^2", "transcritical", "x >= 0", "forward"),
        ("x: m*x - x^2", "transcritical", "x <= 0", "backward"),
        ("x: m*x + x^2; y: -y", "transcritical", "x >= 0 and y >= 0", "backward"),
        ("x: m*x + x^2; y: y", "transcritical", "x >= 0", "forward"),  # the point is never stable
        ("x: (x - m)*(x - 2*m)", "transcritical", "x >= m", "backward"),
        ("x: m*x + x^3", "pitchfork", "true", "backward"),
        ("x: m*x - x^3", "pitchfork", "x >= 0", "forward"),
    ],
)
def test_directions(field, type, domain, direction):
    for claimed in ("forward", "backward"):
        found = bifurcation(field, type, critical="0", domain=domain, direction=claimed)
        assert found == ("proved" if claimed == direction else "refuted")


@pytest.mark.parametrize("domain", ["true", "x >= 0 and y >= 0"])
def test_no_direction_unless_one_half_of_a_branch_enters(domain):
    keys = {"critical": "0", "domain": domain, "direction": "backward"}
    assert bifurcation("x: m*x + x^2; y: -y - x", "transcritical", **keys) == "undecided"


def test_the_threshold_for_a_backward_bifurcation():
    keys = {"at": "y = 0", "domain": "x >= 0 and y >= 0", "positive": "k", "direction": "backward"}
    assert bifurcation(TREATMENT, "transcritical", critical="2", iff="k > 4", **keys) == "proved"
    assert bifurcation(TREATMENT, "transcritical", iff="k >= 4", **keys) == "refuted"


@pytest.mark.parametrize(
    ("type", "near", "expected"),
    [("fold", "0.3679", "proved"), ("fold", "0.3682", "refuted"), ("pitchfork", "0.3679", "refuted")],
)
def test_at_a_transcendental_point(type, near, expected):
    assert bifurcation("x: m*exp(y) - x; y: x - y", type, at="0 < x < 2 and 0 < y < 2", near=near) == expected


def test_every_selected_equilibrium_counts():
    field = "x: m + 3*x - x^3 - 1/3"  # at the fold x = -1 there is another equilibrium, x = 2
    assert bifurcation(field, "fold", at="-3 < x < 0", near="2.33") == "proved"
    assert bifurcation(field, "fold", at="-3 < x < 3", near="2.33") == "refuted"
