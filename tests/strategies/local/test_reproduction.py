import pytest

from tests.strategies.local_claims import verdict

STAGES = "x: 1 - x - b*x*z; y: b*x*z - (s + 1)*y; z: s*y - g*z"
STRAINS = "x: 1 - x - a*x*y - b*x*z; y: a*x*y - y; z: b*x*z - 2*z"


def reproduction(field, gains, claimed, **keys):
    keys = {"at": "(1, 0, 0)", "infected": ["y", "z"]} | keys
    return verdict("reproduction", field, new_infections=gains, is_=claimed, **keys)


@pytest.mark.parametrize(
    ("gains", "claimed", "expected"),
    [
        (["b*x*z", "0"], "b*s/((s + 1)*g)", "proved"),
        (["b*x*z", "0"], "b/g", "refuted"),
        (["b*x*z", "s*y"], "sqrt(b*s/((s + 1)*g))", "proved"),
        (["b*x*z", "s*y"], "b*s/((s + 1)*g)", "refuted"),
        (["b*x*z", "s*y"], "-sqrt(b*s/((s + 1)*g))", "refuted"),
    ],
)
def test_it_depends_on_what_counts_as_new(gains, claimed, expected):
    assert reproduction(STAGES, gains, claimed, positive="b, s, g") == expected


@pytest.mark.parametrize(
    ("claimed", "expected"), [("max(a, b/2)", "proved"), ("a", "refuted"), ("min(a, b/2)", "refuted")]
)
def test_an_eigenvalue_need_not_be_the_largest(claimed, expected):
    assert (
        reproduction(STRAINS, ["a*x*y", "b*x*z"], claimed, positive="a, b", at="y = 0 and z = 0") == expected
    )


@pytest.mark.parametrize(("claimed", "expected"), [("3", "proved"), ("1", "refuted")])
def test_with_a_negative_entry_the_radius_may_be_no_eigenvalue(claimed, expected):
    assert reproduction("x: 1 - x; y: -4*y; z: z - z", ["-3*y", "z"], claimed) == expected


def test_the_point_has_to_be_an_equilibrium():
    assert (
        reproduction(STAGES, ["b*x*z", "0"], "2*b*s/((s + 1)*g)", positive="b, s, g", at="(2, 0, 0)")
        == "refuted"
    )


def test_transitions_have_to_be_invertible():
    keys = {"positive": "b, s", "real": "g", "assume": "g >= 0"}
    assert reproduction(STAGES, ["b*x*z", "0"], "b*s/((s + 1)*g)", **keys) == "conditional"
