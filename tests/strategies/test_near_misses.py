"""Claims at the edge of a theorem's hypotheses, each beside a neighbour of the other truth value."""

import json

import pytest

from tests.support import outcome_of

pytestmark = pytest.mark.long

CIRCLE = "-y + x*(1 - x^2 - y^2); x + y*(1 - x^2 - y^2)"


def verdict(field, domain="true", symbols=(), **claim):
    """After the cross-check, which must not object. The variables are x, y and z."""
    equations = {f"{x}'": rate for x, rate in zip("xyz", field.split(";"), strict=False)}
    document = {
        "models": {"m": {"equations": equations, "domain": domain, "symbols": dict(symbols)}},
        "claims": [{"id": "c", "model": "m", **claim}],
    }
    outcome = outcome_of(json.dumps(document))
    assert not outcome.error
    return outcome.decision.verdict


@pytest.mark.parametrize("rate", ["-z/x^2", "-z + 0*log(x)"])
def test_a_pole_of_a_dropped_equation_cuts_the_cycle(rate):
    assert verdict(f"{CIRCLE}; {rate}", "z > -1", kind="cycles", count="1") in ("refuted", "undecided")
    assert verdict(f"{CIRCLE}; -z/(1 + x^2)", "z > -1", kind="cycles", count="1") == "proved"


def test_a_pole_of_a_dropped_equation_ends_the_solution():
    claim = {"kind": "trajectory", "tends_to": "(0, 0)"}
    assert verdict("-x; y/(x - 1)", start="(2, 0)", **claim) in ("refuted", "undecided")
    assert verdict("-x; y/(x - 1)", start="(1/2, 0)", **claim) == "proved"


DUFFING = "y; x - x^3"
MAY_LEONARD = "x*(1 - x - y/2 - 3*z); y*(1 - y - z/2 - 3*x); z*(1 - z - x/2 - 3*y)"
FALSE_BUT_PLAUSIBLE = {
    "a step jumps a hole": ("-x; y/(x - 1)", "true", "trajectory", {"start": "(2, 0)", "tends_to": "(0, 0)"}),
    "a hole cuts off part of the basin": (
        "-x*(x - 1)/(x - 1)",
        "true",
        "stability",
        {"at": "(0)", "type": "globally stable"},
    ),
    "a second solution leaves": (
        "sqrt(x)*(1 - x)",
        "x >= 0",
        "trajectory",
        {"start": "(0)", "tends_to": "(0)"},
    ),
    "a second solution leaves the line": ("1; 3*(y^2)^(1/3)", "true", "invariant", {"region": "y = 0"}),
    "a homoclinic loop": (DUFFING, "true", "trajectory", {"start": "(sqrt(2), 0)", "tends_to": "cycle"}),
    "no loop at a saddle-node": ("-x^2; -y", "true", "connection", {"start": "(0, 0)", "end": "(0, 0)"}),
    "a cylinder of cycles": (f"{CIRCLE}; 0", "true", "cycles", {"count": "at least 1", "type": "limit"}),
    "logarithmic escape": ("y; -y^2", "y > 0", "bounded", {}),
    "a small bound": (MAY_LEONARD, "x > 0 and y > 0 and z > 0", "absorbing", {"region": "x >= 1/1000"}),
    "a double zero": ("1 - x; -y", "true", "absorbing", {"region": "(x - 1)^2*(x - 2) > 0"}),
    "a leaking domain": ("x^2 + y^2; -y", "x <= 0", "stability", {"at": "(0, 0)", "type": "stable"}),
}


@pytest.mark.parametrize("name", FALSE_BUT_PLAUSIBLE)
def test_simulation_does_not_support_a_false_claim(name):
    field, domain, kind, keys = FALSE_BUT_PLAUSIBLE[name]
    assert verdict(field, domain, kind=kind, **keys) in ("refuted", "undecided")


@pytest.mark.parametrize(
    ("field", "kind", "keys"),
    [
        ("-y; x; -z/(1 + x^2)", "trajectory", {"start": "(1, 0, 1)", "tends_to": "cycle"}),
        ("x^2 - y^2; 2*x*y", "bounded", {"in": "y != 0"}),
        ("1 - x; -y", "absorbing", {"region": "x != 1"}),
    ],
)
def test_simulation_still_supports_a_true_claim(field, kind, keys):
    assert verdict(field, kind=kind, **keys) in ("proved", "supported")


def test_boundedness_fails_on_the_edge_of_an_assumption():
    mutualism = ("x*(1 - x + a*y); y*(1 - y + a*x)", "x > 0 and y > 0")
    symbols = {"a": "nonnegative"}
    assert verdict(*mutualism, symbols, kind="bounded", assume="a <= 1") == "refuted"
    assert verdict(*mutualism, symbols, kind="bounded", assume="a < 1") == "proved"


@pytest.mark.parametrize(("field", "expected"), [("x*(x - 1); -y", "proved"), ("x*(1 - x); -y", "refuted")])
def test_a_half_plane_bounds_only_one_side(field, expected):
    assert verdict(field, kind="bounded", **{"in": "x <= 1"}) == expected


def test_a_reversible_centre_has_cycles_only_where_it_is_inside():
    assert verdict("y; -x^3 - x*y", kind="cycles", count="0") == "refuted"
    assert verdict("y; -x^3 - x*y", kind="cycles", count="0", **{"in": "x >= 0"}) == "proved"
    assert verdict("y; -x^3 - 4*x*y", kind="cycles", count="0") in ("proved", "supported")


@pytest.mark.parametrize(("rate", "stable"), [("z", False), ("-z", True)])
@pytest.mark.parametrize("kind", ["stable limit", "unstable limit"])
def test_a_cycle_in_a_repelling_plane_is_unstable(rate, stable, kind):
    expected = "proved" if stable == (kind == "stable limit") else "refuted"
    assert verdict(f"{CIRCLE}; {rate}", kind="cycles", count="1", type=kind) == expected


@pytest.mark.parametrize("rate", ["y/(x - 1)", "y*(x - 1)^(-1)", "y/(x^2 - 2*x + 1)"])
def test_the_engines_agree_that_a_pole_keeps_a_solution_bounded(rate):
    assert verdict(f"1; {rate}", kind="bounded", **{"in": "x < 1 and y = 0"}) == "proved"


@pytest.mark.parametrize("region", ["x != 1/3", "(x - 1/3)^2 > 0", "x + y < 1.414", "abs(x - 1/3) > 1/1000"])
def test_the_engines_agree_that_a_thin_gap_excludes_a_cycle(region):
    assert verdict(CIRCLE, kind="cycles", count="0", **{"in": region}) == "proved"


def test_the_engines_agree_that_a_semi_stable_cycle_is_not_stable():
    field = "-y + x*(1 - x^2 - y^2)^2; x + y*(1 - x^2 - y^2)^2"
    assert verdict(field, kind="cycles", count="0", type="stable limit") == "proved"


def test_the_engines_agree_on_a_huge_capacity():
    assert verdict("x*(1 - x^2/999^30)", "x > 0", kind="bounded") == "proved"
