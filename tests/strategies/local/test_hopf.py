from itertools import pairwise

import pytest
from flint import arb, ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from symverify._kernel.calculus.series import Jet
from symverify._kernel.enclosures.balls import enclose
from symverify._language.parser import parse
from symverify._theorems.local.focus_values import NormalForm
from tests.strategies.local_claims import verdict

R2 = "(x^2 + y^2)"
BRUSSELATOR = "x: a - (m + 1)*x + x^2*y; y: m*x - x^2*y"
LORENZ = "x: s*(y - x); y: m*x - y - x*z; z: x*y - b*z"
# The Hopf point is x = log(2), m = 1/e.
SHIFTED = "x: (m*exp(1) - 1)*(x - log(2)) - y - (x - log(2))^3; y: x - log(2)"
BOX = "0 < x < 1 and abs(y) < 1"


def hopf(field, **keys):
    return verdict("hopf", field, vary="m", **{"real": "m"} | keys)


def rotation(growth):
    return f"x: ({growth})*x - y; y: x + ({growth})*y"


@pytest.mark.parametrize(
    ("field", "criticality"),
    [
        (rotation(f"m - {R2}"), "supercritical"),
        (rotation(f"-m - {R2}"), "supercritical"),
        (rotation(f"m + {R2}^2 - {R2}^3"), "subcritical"),
        (rotation("m - z") + "; z: -z + w; w: -2*w + x^2 + y^2", "supercritical"),
        (rotation("m - z") + "; z: z + x^2 + y^2", "subcritical"),
    ],
)
def test_criticality(field, criticality):
    for claimed in ("supercritical", "subcritical"):
        expected = "proved" if claimed == criticality else "refuted"
        assert hopf(field, critical="0", criticality=claimed) == expected


@pytest.mark.parametrize(
    "field",
    [
        rotation(f"m^3 - {R2}"),
        rotation(f"m - 1 - {R2}"),
        "x: y; y: x + m*y",
        rotation("m") + "; z: -z^3",
        rotation("m") + "; z: -2*w; w: 2*z",
        "x: m*x - y + 1; y: x + m*y",
        # The trace depends on m, but not along the branch x = m.
        "x: y; y: m - x + (m - x)*y",
    ],
)
def test_each_hypothesis_is_needed(field):
    assert hopf(field, critical="0") == "refuted"


@pytest.mark.parametrize("field", [rotation("m"), "x: y; y: -x + m*y*(1 - x^2) + x^2"])
def test_where_every_coefficient_vanishes(field):
    assert hopf(field, critical="0") == "proved"
    assert hopf(field, critical="0", criticality="supercritical") == "refuted"
    assert hopf(field, critical="0", criticality="subcritical") == "refuted"


def test_the_critical_value_has_to_be_admitted_and_to_select():
    assert hopf(rotation("m"), critical="0", assume="m > 0") == "refuted"
    assert hopf(rotation("m"), critical="0", at="x > 0") == "refuted"


def test_for_all_other_parameters():
    keys = {"at": "x > 0", "positive": "a"}
    assert hopf(BRUSSELATOR, critical="1 + a^2", criticality="supercritical", **keys) == "proved"
    assert hopf(BRUSSELATOR, critical="1 + a", **keys) == "refuted"
    assert hopf(BRUSSELATOR, criticality="supercritical", **keys) == "proved"
    assert hopf(BRUSSELATOR, criticality="subcritical", for_="some", **keys) == "refuted"
    assert hopf(BRUSSELATOR, assume="m < 5", iff="a < 2", **keys) == "proved"


def test_a_critical_value_with_a_square_root():
    field = "x: x*(r*(1 - x)*(x + a) - y); y: m*y*(x - y)"
    root = "sqrt((r*(1 - a) - 1)^2 + 4*r^2*a)"
    keys = {"at": "x > 0 and y > 0", "positive": "a, r", "assume": f"{root} < 1", "critical": f"1 - {root}"}
    assert hopf(field, criticality="supercritical", **keys) == "proved"


def test_a_critical_value_that_follows_from_the_state():
    field = "x: x - x^3/3 - y + m; y: c*(x - y/2)"
    assert hopf(field, at="true", positive="c", iff="c < 2") == "proved"


def test_the_equations_bound_a_transcendental_equilibrium():
    field = "x: -x + tanh(m*x - 2*y); y: -y + tanh(x + 1/10)"
    assert hopf(field, at="true", critical="1") == "refuted"


@pytest.mark.parametrize(("near", "expected"), [("0.92685", "proved"), ("0.92690", "refuted")])
def test_a_long_feedback_loop(near, expected):
    """At the Hopf point 4*f^4/(1 + f^4) = sec(pi/8)^8, and m^8 = 1/(f*(1 + f^4))."""
    names = "abcdghkf"
    chain = "".join(f"; {new}: {old} - m*{new}" for old, new in pairwise(names))
    at = " and ".join(f"abs({x} - {0.97138 * 0.92685 ** (7 - i):.4f}) < 0.01" for i, x in enumerate(names))
    assert hopf("a: 1/(1 + f^4) - m*a" + chain, at=at, near=near) == expected


def test_a_witness_is_found_among_the_critical_points():
    field = "x: x - x*y/(1 + a*x) - c*x^2; y: x*y/(1 + a*x) - g*y - m*y^2"
    assert hopf(field, at="x > 0 and y > 0", positive="a, c, g", assume="m > 0", for_="some") == "proved"


def test_lorenz_is_always_subcritical():
    keys = {"at": "x > 0", "positive": "s, b", "assume": "s > b + 1", "critical": "s*(s + b + 3)/(s - b - 1)"}
    assert hopf(LORENZ, criticality="subcritical", **keys) == "proved"


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"near": "0.3679", "criticality": "supercritical"}, "proved"),
        ({"near": "0.3678"}, "proved"),  # truncated
        ({"near": "0.3677"}, "refuted"),
        ({"near": "0.3679", "criticality": "subcritical"}, "refuted"),
    ],
)
def test_at_a_transcendental_point(keys, expected):
    assert hopf(SHIFTED, at=BOX, **keys) == expected


def test_every_selected_equilibrium_counts():
    field = "x: y; y: x^2 - x + (m - 1/3 - x^2)*y"  # the other one, at x = 1, is a saddle
    assert hopf(field, at="abs(x) < 1/2 and abs(y) < 1", near="0.333") == "proved"
    assert hopf(field, at="abs(x) < 2 and abs(y) < 1", near="0.333") == "refuted"


def test_a_refutation_looks_at_every_candidate():
    field = rotation(f"(m - 1/3)*(m - 2/3) + (m - 1/2)*{R2}")
    keys = {"at": "abs(x) < 1/10 and abs(y) < 1/10"}
    for criticality in ("supercritical", "subcritical"):
        assert hopf(field, assume="0 < m < 1", criticality=criticality, **keys) == "proved"
    assert hopf(field, assume="1/2 < m < 1", criticality="supercritical", **keys) == "refuted"


@settings(derandomize=True, deadline=None, max_examples=4)
@given(st.integers(1, 2), st.sampled_from((-1, 1)), st.lists(st.integers(-2, 2), min_size=3, max_size=3))
def test_a_planted_focus_value_survives_a_change_of_variables(k, side, shear):
    """u' = g*u - 2*v, v' = 2*u + g*v, w' = -w + u*v with g = m + side*(u^2 + v^2)^k, in other coordinates."""
    a, b, c = (f"({value})" for value in shear)
    u, v, w = f"(x + {a}*y^2 + {b}*z)", f"(y + {c}*z^2)", "z"
    growth = f"(m + ({side})*({u}^2 + {v}^2)^{k})"
    dz = f"(-{w} + {u}*{v})"
    dy = f"(2*{u} + {growth}*{v} - 2*{c}*z*{dz})"
    dx = f"({growth}*{u} - 2*{v} - 2*{a}*y*{dy} - {b}*{dz})"
    with ctx.workprec(128):
        names = ("x", "y", "z", "m")
        field = [parse(text, names) for text in (dx, dy, dz)]
        oscillation = NormalForm(
            Jet(field, names, lambda node: enclose(node, dict.fromkeys(names, arb(0)))), arb(4), 1
        )
        values = [float(oscillation.focus_value(i)) for i in range(1, k + 1)]
        # On the eigenvector, u^2 + v^2 = 4*|z|^2.
        assert values == pytest.approx([0] * (k - 1) + [side * 4**k], abs=1e-20)
        assert float(oscillation.speed()) == pytest.approx(1)
