"""`lyapunov`: the minimum and the derivative, with logarithms, integrals and sines."""

import pytest

from symverify._kernel.algebra.constants import Truth, truth
from symverify._language.tree import call, num
from symverify._theorems.regions.chords import CHORDS
from tests.strategies.region_claims import LORENZ, PENDULUM, QUADRANT, VIRUS, VOLTERRA, model, verdict

SINK = "x: -x; y: -y"


def at_origin(of, function, **keys):
    return verdict("lyapunov", of, function=function, at="(0, 0)", **keys)


@pytest.mark.parametrize(
    ("of", "true", "false"),
    [
        (SINK, "5 + x^2 + y^4", "x^2 + y^2 - x^4"),
        (SINK, "x^2 + x*y + y^2", "x^2 + 2*x*y + y^2"),
        ("x: -x + x*y; y: -y", "log(1 + x^2) + y^2", "x^2 + y^2"),
        ("x: -x + tanh(y)/2; y: -y + tanh(x)/2", "x^2 + y^2", "x^2 + 100*y^2"),
        ("x: -x + y^3; y: -x - y", "2*x^2 + y^4", "x^2 + y^2"),
    ],
)
def test_a_function_and_its_false_neighbour(of, true, false):
    assert at_origin(of, true) == "proved"
    assert at_origin(of, false) == "refuted"


def test_a_first_integral_is_not_strict():
    keys = {"function": "d*x - c*log(x) + b*y - a*log(y)", "at": "(c/d, a/b)", "in_": QUADRANT}
    assert verdict("lyapunov", VOLTERRA, strict="false", **keys) == "proved"
    assert verdict("lyapunov", VOLTERRA, **keys) == "refuted"


def test_the_minimum_must_be_strict():
    assert at_origin("x: -x; y: 0", "x^2 + y^2", strict="false") == "proved"
    assert at_origin("x: -x; y: 0", "x^2", strict="false") == "refuted"


def test_the_region_matters_for_a_pendulum():
    function = "3*x^2 + 2*x*y + 2*y^2"
    assert at_origin(PENDULUM, function, in_="x^2 + y^2 <= 1") == "proved"
    assert at_origin(PENDULUM, function, in_="x^2 + y^2 <= 9") == "refuted"
    energy = "1 - cos(x) + y^2/2"
    assert at_origin(PENDULUM, energy, in_="-pi < x < pi", strict="false") == "proved"
    assert at_origin(PENDULUM, energy, strict="false") == "refuted"


def test_thresholds():
    assert verdict("lyapunov", LORENZ, function="x^2/s + y^2 + z^2", at="(0, 0, 0)", iff="r < 1") == "proved"
    keys = {"function": "x - L/d*log(x) + y + a/k*v", "at": "(L/d, 0, 0)", "in_": "x > 0", "strict": "false"}
    assert verdict("lyapunov", VIRUS, iff="b*L*k <= a*d*u", **keys) == "proved"
    assert verdict("lyapunov", VIRUS, iff="b*L*k < a*d*u", **keys) == "refuted"


def test_the_inequality_of_the_means():
    of = model("x: 2 - x - x*v; y: x*v - y; v: y - v", "x > 0 and y > 0 and v > 0")
    keys = {"at": "(1, 1, 1)", "strict": "false"}
    assert verdict("lyapunov", of, function="x + y + v - log(x*y*v)", **keys) == "proved"
    assert verdict("lyapunov", of, function="x + y + 2*v - log(x*y*v^2)", **keys) == "refuted"


def test_an_integral_with_a_symbolic_power():
    of = model("x: 1 - x", "x > 0", positive="p, t")
    assert verdict("lyapunov", of, function="integral(t^p - 1, t, 1, x)", at="(1)") == "proved"
    assert verdict("lyapunov", of, function="integral(1 - t^p, t, 1, x)", at="(1)") == "refuted"


def test_the_point_must_be_an_equilibrium_in_the_region():
    assert at_origin(SINK, "x^2 + y^2", in_="x > 0") == "refuted"
    assert at_origin("x: 1 - x; y: -y", "x^2 + y^2") == "refuted"


def test_a_function_that_is_not_defined_everywhere():
    assert at_origin(SINK, "x^2 + y^2 + 0*log(1 + x)") == "conditional"
    assert at_origin("x: y - 2*x; y: x - 2*y", "abs(x) + abs(y)") == "conditional"
    assert at_origin(SINK, "abs(x) + abs(y)") == "proved"  # no solution crosses a corner


def test_a_rising_gradient_does_not_bridge_a_hole():
    # The slope is positive for x > 0, but the function drops at the pole.
    keys = {"function": "x^2/(1 - x^2)", "at": "(0)", "in_": "x*(x^2 - 1)/(x^2 - 1) >= 0 and x < 6/5"}
    assert verdict("lyapunov", "x: -x", **keys) == "refuted"


@pytest.mark.parametrize("name", CHORDS)
def test_the_sector_bounds_hold(name):
    for t in (num(k) / 7 for k in (-200, -31, -13, -5, -1, 1, 4, 13, 14, 15, 32, 200)):
        at_zero, at_one = (CHORDS[name](t, num(s))[0] for s in (0, 1))
        slope = (call(name, t) - at_zero) / (at_one - at_zero)
        assert truth(CHORDS[name](t, slope)[1]) is Truth.TRUE
