"""A theorem holds in any coordinates and any time; its false neighbour stays false."""

import pytest

from symverify._language.parser import parse
from symverify._language.text import to_text
from symverify._language.tree import add, substitute
from symverify._run.decide import decide
from tests.strategies.region_claims import decision, model, verdict
from tests.theorems.waiving import claim_from

pytestmark = pytest.mark.long

NAMES = ["x", "y", "z", "a"]
# The old variables in terms of the new, and the derivative of each new one by each old one.
CHANGES = {
    "shift": (("x - 1", "y + 5"), (("1", "0"), ("0", "1"))),
    "mirror": (("3 - x", "-y"), (("-1", "0"), ("0", "-1"))),
    "turn": (("x + y", "x - y + 1"), (("1/2", "1/2"), ("1/2", "-1/2"))),
    "exchange": (("7*y - 2", "x/3"), (("0", "3"), ("1/7", "0"))),
    "time": (("x", "y"), (("1 + x^2 + y^2", "0"), ("0", "1 + x^2 + y^2"))),
}
HOLLING = ("x*(1 - x/a) - 3*x*y/(2 + x)", "y*(3*x/(2 + x) - 1)")
HARVEST = ("x*(2 - x - y)", "y*(x - a)")
RELAXATION = ("y", "a*(1 - x^2)*y - x")
QUADRANT = "x > 0 and y > 0"


def rewritten(text, old):
    values = {name: parse(value, NAMES) for name, value in zip("xy", old, strict=True)}
    return substitute(parse(text, NAMES), values)


def changed(rates, name, domain=QUADRANT):
    old, slopes = CHANGES[name]
    new = [
        add(*(parse(s, NAMES) * rewritten(f, old) for s, f in zip(row, rates, strict=True))) for row in slopes
    ]
    region = domain and to_text(rewritten(domain, old))
    return model(f"x: {to_text(new[0])}; y: {to_text(new[1])}", region, positive="a"), region


@pytest.mark.parametrize("name", CHANGES)
def test_a_unique_cycle(name):
    of, _ = changed(HOLLING, name)
    assert verdict("cycles", of, count="1", type="stable limit", assume="a > 4") == "proved"
    assert verdict("cycles", of, count="1", assume="a > 3") == "refuted"


@pytest.mark.parametrize("name", CHANGES)
def test_global_stability_and_bounds(name):
    of, inside = changed(HARVEST, name)
    claim = {"type": "globally stable", "at": inside, "exists": "true"}
    assert verdict("stability", of, assume="a < 2", **claim) == "proved"
    assert verdict("stability", of, assume="a <= 2", **claim) == "refuted"
    assert verdict("bounded", of) == "proved"
    assert verdict("bounded", changed(("x*(2 - x + 2*y)", "y*(1 + 2*x - y)"), name)[0]) == "refuted"


@pytest.mark.parametrize("name", ["shift", "turn", "time"])
def test_an_oscillator_without_a_domain(name):
    of, _ = changed(RELAXATION, name, None)
    assert verdict("cycles", of, count="1", type="stable limit") == "proved"
    assert verdict("cycles", of, count="1", type="unstable limit") == "refuted"


def test_invariant_lines_show_the_coordinates_where_no_domain_does():
    of, _ = changed(HOLLING, "shift", None)
    assert verdict("cycles", of, count="1", in_="x > 1 and y > -5", assume="a > 4") == "proved"


def test_three_variables():
    of = model(
        "x: (x + 1)*(3 - x - y); y: (y - 1)*(x - z); z: (z + 2)*(y - 2)", "x > -1 and y > 1 and z > -2"
    )
    assert verdict("bounded", of) == "proved"


def test_a_shift_by_a_parameter():
    of = model("x: (x - a)*(2 - x + a - y); y: y*(x - a - 1)", "x > a and y > 0", real="a")
    assert verdict("stability", of, type="globally stable", at="(a + 1, 1)") == "proved"
    assert verdict("stability", of, type="globally stable", at="(a + 1, 1)", in_="true") == "proved"


def test_logarithms_keep_cycles_and_limits_but_not_bounds():
    holling = model("x: 1 - exp(x)/a - 3*exp(y)/(2 + exp(x)); y: 3*exp(x)/(2 + exp(x)) - 1", positive="a")
    assert verdict("cycles", holling, count="1", assume="a > 4") == "proved"
    assert (
        verdict("stability", "x: 2 - exp(x) - exp(y); y: exp(x) - 1", type="globally stable", at="(0, 0)")
        == "proved"
    )
    # The predator dies out, so its logarithm is unbounded.
    assert verdict("bounded", "x: 1 - exp(x) - exp(y); y: exp(x) - 2") == "refuted"


def test_a_time_that_stops_is_no_change_of_time():
    ring = "x: (x - 1)*(x - y - x*(x^2 + y^2)); y: (x - 1)*(x + y - y*(x^2 + y^2))"
    assert verdict("cycles", ring, count="at least 1") in ("refuted", "undecided")
    # Divided by x, the field would carry solutions across the axis on which they come to rest.
    assert verdict("stability", "x: -x*(x + 1); y: -x*y", type="globally stable", at="(-1, 0)") == "refuted"


def test_the_proof_names_the_change_and_a_counterexample_is_in_the_claims_coordinates():
    of, _ = changed(HARVEST, "shift")
    assert decision("bounded", of).proof[0].says == "From here on, (x, y) stands for (x - 1, y + 5)."
    bistable = model("x: (x - 1)*(2 - x - 2*y); y: y*(3 - y - 2*x)", "x >= 1 and y >= 0")
    found = decision("stability", bistable, type="globally stable", at="(2, 0)").counterexample
    assert (str(found["x"]), str(found["y"])) in {("1", "0"), ("1", "1"), ("4/3", "1/3")}


def test_a_sheared_domain_that_lies_in_the_quadrant():
    of = model("x: x*(1 - y + x); y: x*(1 - y + x) + (y - x)*(x - 1)", "x >= 0 and y >= x")
    assert verdict("trajectory", of, start="(2, 4)", tends_to="cycle") == "proved"
    assert verdict("trajectory", of, start="(2, 4)", tends_to="(1, 2)") == "refuted"


def test_a_connection_from_a_shifted_axis():
    of = model(
        "x: -x - 1 - a*(x + 2)*(y + 3); y: (a*(x + 2) - 2)*(y + 3)", "x >= -2 and y >= -3", positive="a"
    )
    ends = {"start": "(-1, -3)", "end": "(2/a - 2, -5/2 - 1/a)"}
    assert verdict("connection", of, assume="a > 2", **ends) == "proved"
    assert verdict("connection", of, assume="a > 2", start=ends["end"], end=ends["start"]) == "refuted"


def test_circles_around_another_centre():
    growth = "(a - (x - 2)^2 - y^2)"
    of = model(f"x: {growth}*(x - 2) - y; y: {growth}*y + x - 2", real="a")
    assert verdict("cycles", of, count="1", iff="a > 0") == "proved"
    assert verdict("cycles", of, count="1", assume="a >= 0") == "refuted"


def test_a_root_that_vanishes_elsewhere():
    assert verdict("invariant", "x: sqrt(x - 2)", region="x = 2") == "refuted"
    assert verdict("invariant", "x: sqrt(x - 2)", region="x >= 2") == "proved"


def test_a_rate_that_is_nowhere_defined_shows_no_invariant_plane():
    row = {"equations": "x: -y; y: x/a", "symbols": {"a": "real"}, "with": {"a": "0"}}
    claim = claim_from({**row, "kind": "connection", "start": "(0, 0)", "end": "(0, 0)"})
    assert decide(claim).verdict in ("undecided", "ill-posed")
