"""Each way of proving proves true statements, and refutes or leaves open the false ones next to them."""

import json
import re

import pytest

from symverify._run.decide import decide
from tests.support import claim_of, outcome_of


def file_of(text):
    """`assumption; formula`, in which each single letter but e is a real symbol."""
    *assumptions, holds = text.split("; ")
    names = ", ".join(sorted(set(re.findall(r"(?<![a-z])[a-df-z](?![a-z])", text)) | {"x"}))
    claim = {"id": "it", "holds": holds, "assume": assumptions or "true"}
    return json.dumps({"symbols": {names: "real"}, "claims": [claim]})


def decided(text):
    return decide(claim_of(file_of(text)), timeout=60)


# A true statement, and the edit that makes it false.
IDENTITIES = [
    ("x >= 0; sqrt(x^2*(1 + y^2)) = x*sqrt(1 + y^2)", "x >= 0", "x >= -1/1000"),
    ("x > 0; x^(1/3)*x^(1/6) = sqrt(x)", "1/6", "1/7"),
    ("x > 2; log(x^2 - 4) = log(x - 2) + log(x + 2)", "x + 2", "x + 2 + 10^(-60)"),
    ("6^x/3^(x - 1) = 3*2^x", "3*2^x", "2^x"),
    ("cosh(2*x) = 1 + 2*sinh(x)^2", "1 +", "-1 +"),
    ("cos(3*x) = 4*cos(x)^3 - 3*cos(x)", "- 3", "+ 3"),
    ("cos(2*atan(x)) = (1 - x^2)/(1 + x^2)", "1 - x^2", "x^2 - 1"),
    ("x >= 0; sin(atan(x)/2)^2 = (1 - 1/sqrt(1 + x^2))/2", "(1 -", "(1 +"),
    ("5*sin(x) + 12*cos(x) = 13*sin(x + atan(12/5))", "12/5", "5/12"),
    ("max(x, y)*min(x, y) = x*y", "= x*y", "= abs(x*y)"),
    # dependent logarithms, exponentials and angles
    ("log(7 + 4*sqrt(3)) = 2*log(2 + sqrt(3))", "7 +", "7 + 10^(-90) +"),
    ("0 < x < 3; log(1 - cos(x)) + log(1 + cos(x)) = 2*log(sin(x))", "2*log", "3*log"),
    ("(2 + sqrt(3))^x*(2 - sqrt(3))^x = 1", "(2 -", "(3 -"),
    ("x > 0; cos(1/x + 1/(x + 2)) = cos(1/x)*cos(1/(x + 2)) - sin(1/x)*sin(1/(x + 2))", ") - sin", ") + sin"),
    ("7^(x/500)*7^x = 7^(1.002*x)", "1.002", "1.003"),
    ("1/4 < x < 3; (1 - cos(x)^2)^n = sin(x)^(2*n)", "2*n", "3*n"),
    # conjugates, and constant coefficients
    ("0 < x < 2; sqrt(1 + sin(2*x)) = sin(x) + cos(x)", "x < 2", "x < 3"),
    ("sin(x + pi/10) = sin(x)*sqrt(10 + 2*sqrt(5))/4 + cos(x)*(sqrt(5) - 1)/4", "10 + 2", "10 - 2"),
    # constants
    ("sqrt(7 - 4*sqrt(3)) = 2 - sqrt(3)", "2 - sqrt(3)", "sqrt(3) - 2"),
    ("(7 + 5*sqrt(2))^(1/3) = 1 + sqrt(2)", "= 1", "= 1 + 10^(-300)"),
    ("cos(pi/9)*cos(2*pi/9)*cos(4*pi/9) = 1/8", "1/8", "1/8 + 10^(-60)"),
    ("atan(2) + atan(3) = 3*pi/4", "3*pi/4", "-pi/4"),
    ("tanh(10000) < 1", "<", "="),
    # a derivative and one value
    ("x > 0; atan(x) + atan(1/x) = pi/2", "x > 0", "x != 0"),
    ("2 < x < 4; atan(tan(x)) = x - pi", "x - pi", "x"),
    ("x < 1; atan((1 + x)/(1 - x)) = atan(x) + pi/4", "x < 1", "x != 1"),
]
CALCULUS = [
    ("diff(x*abs(x), x) = 2*abs(x)", "2*abs(x)", "2*x"),
    ("diff(abs(x)^3, x, 2) = 6*abs(x)", "6*abs(x)", "6*x"),
    ("x >= 0; diff(x*sqrt(x), x) >= 0", "x) >= 0", "x) > 0"),
    ("x = 0; diff(cos(sqrt(x)), x) = -1/2", "-1/2", "0"),
    ("-1 <= x <= 1; diff((1 - x^2)^(3/2), x) = -3*x*sqrt(1 - x^2)", "-3*x", "3*x"),
    ("a >= 0; coeff(a^0.01*x, x, 1) = a^0.01", "= a^0.01", "= a^0.02"),
    ("limit((1 + a/x)^x, x, oo) = exp(a)", "exp(a)", "e"),
    ("limit(sqrt(x^2 + 1)/x, x, -oo) = -1", "= -1", "= 1"),
    ("a != 0; limit(x/(x + a), x, 0) = 0", "a != 0", "a >= 0"),
    ("a > 0; limit(x^a, x, 0) = 0", "a > 0", "a >= 0"),
    ("limit(x*sin(1/x), x, 0) = 0", "x, 0)", "x, oo)"),
    ("a > 0; integral(1/(a^2 + t^2), t, 0, oo) = pi/(2*a)", "a > 0", "a != 0"),
    ("x >= 0; integral(abs(t), t, 0, x) = x^2/2", "x >= 0", "x >= -1"),
    ("integral(diff(atan(1/t), t), t, -1, 1) = -pi/2", "-pi/2", "pi/2"),
    ("integral(exp(-t^2), t, 0, 1) < 0.746824133", "133", "132"),
]
INEQUALITIES = [
    ("mean value theorem", "x >= 0; log(1 + x) <= x - x^2/2 + x^3/3", "x^3/3", "x^3/3.001"),
    ("mean value theorem", "x > 0; (1 + 1/x)^x < e", "< e", "< 2.71828"),
    ("z3", "x > 0; x^x >= x", ">= x", "> x"),
    ("mean value theorem", "0 <= x <= pi/2; 2*x/pi <= sin(x)", "2*x/pi <=", "2*x/pi <"),
    ("mean value theorem", "x > 0; y > 0; 0 < a < 1; x^a*y^(1 - a) <= a*x + (1 - a)*y", "a < 1", "a < 2"),
    ("mean value theorem", "x > 0; y > 0; x - 1 - log(x) + y*log(y) - y + 1 >= 0", ">=", ">"),
    ("mean value theorem", "x > 0; atan(x) > 8*x/(4 + sqrt(pi^2 + 30 + 36*x^2))", "8*x", "11*x"),
    ("branch and bound", "0 <= x <= 10; exp(-x)*sin(3*x) < 0.63", "0.63", "0.62"),
    ("branch and bound", "0 <= x <= 1; 0 <= y <= 1; sin(3*x + y)*cos(x*y) < 1.001", "1.001", "0.999"),
    (
        "branch and bound",
        "1 <= t <= 9; v >= 0; (v + 2)*(1 + exp(-t/4)*cos(2*t)) > 0.3*v + 0.6",
        "0.3*v",
        "0.33*v",
    ),
    ("z3", "x < y; atan(x) + exp(x) < atan(y) + exp(y)", "x < y", "x <= y"),
    ("AM-GM", "x^4*y^2 + x^2*y^4 + z^6 >= 3*x^2*y^2*z^2", "3*", "3.001*"),
    ("sum of squares", "(x^2 + y^2 + z^2)^2 >= 3*(x^3*y + y^3*z + z^3*x)", "3*(", "3.1*("),
    ("sign certificate", "0 < x < 1; y > x; y^2*(1 - x) + y > x^2", "y > x;", "y > 0;"),
]
UNDEFINED = [
    ("conditional", "sqrt(x)^2 = x"),
    ("conditional", "log(x^2) = 2*log(x)"),
    ("conditional", "tan(2*x) = 2*tan(x)/(1 - tan(x)^2)"),
    ("conditional", "x >= 0; x^y*x^(-y) = 1"),
    ("conditional", "diff(sqrt(x^2), x)^2 = 1"),
    ("conditional", "diff(x*abs(x), x, 2)^2 = 4"),
    ("conditional", "integral(t^a, t, 0, 1) = 1/(a + 1)"),
    ("conditional", "integral(1/t, t, 1, x) = log(abs(x))"),
    ("ill-posed", "diff((-x^2)^(3/2), x) = 0"),  # defined at an isolated point only
    ("ill-posed", "diff(x^(3/2) + (-x)^(3/2), x) = 0"),
    ("ill-posed", "limit(atan(1/x), x, 0) = pi/2"),
    ("ill-posed", "limit(sqrt(-x^2), x, 0) = 0"),
    ("ill-posed", "integral(1/t^2, t, -1, 1) = -2"),
    ("ill-posed", "integral(1/(t*log(t)), t, 2, oo) > 0"),
    ("ill-posed", "integral(sqrt(t)^2, t, -1, 1) = 0"),
]


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


@pytest.mark.parametrize(("true", "old", "new"), IDENTITIES + CALCULUS)
def test_an_identity_is_proved_and_its_neighbour_refuted(true, old, new):
    assert decided(true).verdict == "proved"
    assert decided(edited(true, old, new)).verdict == "refuted"


@pytest.mark.parametrize(("method", "true", "old", "new"), INEQUALITIES)
def test_an_inequality_is_proved_and_its_neighbour_refuted(method, true, old, new):
    decision = decided(true)
    assert (decision.verdict, decision.method) == ("proved", method)
    assert decided(edited(true, old, new)).verdict == "refuted"


@pytest.mark.parametrize(("verdict", "text"), UNDEFINED)
def test_what_is_undefined_is_not_proved(verdict, text):
    assert decided(text).verdict == verdict


@pytest.mark.parametrize(
    "true", ["a >= 0; limit(a^0.01*sin(x)/x, x, 0) >= 0", "a >= 0; limit(a^(1/33) + x, x, 0) = a^(1/33)"]
)
def test_a_small_fractional_power_of_zero_is_not_called_undefined(true):
    assert decided(true).verdict in ("proved", "undecided")


def test_a_derivative_that_is_unknown_is_not_taken_for_zero_in_a_limit():
    text = file_of("limit(diff(limit(y + t, t, 0), y) + x, x, 0) = 1").replace('"id"', '"for": "some", "id"')
    assert decide(claim_of(text), timeout=60).verdict in ("proved", "undecided")


def test_the_cross_check_does_not_take_zero_times_a_missing_derivative_for_zero():
    outcome = outcome_of(file_of("-1 < x < 1; diff(x, x) = 2*sqrt(x)*diff(sqrt(x), x)"), timeout=60)
    assert (outcome.decision.verdict, outcome.error) == ("conditional", "")


@pytest.mark.parametrize("integral", ["t/(1 + t^2), t, -oo, oo", "t/(t^2 - 1/4), t, -1, 1"])
def test_the_cross_check_takes_no_principal_value(integral):
    outcome = outcome_of(file_of(f"integral({integral}) = 0"), timeout=60)
    assert (outcome.decision.verdict, outcome.error) == ("ill-posed", "")
