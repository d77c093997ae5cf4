"""Each true formula stands beside a false neighbour."""

import pytest

from symverify._language.text import to_text
from tests.support import decision_of, outcome_of

SYMBOLS = "symbols: {'x, y, z': real, 'a, b, c': positive, k: 0 < k < 1, n: nonnegative}\n"


def document(holds, **keys):
    extra = "".join(f"\n    {key.rstrip('_')}: {value}" for key, value in keys.items())
    return f"{SYMBOLS}claims:\n  - id: it\n    holds: {holds}{extra}"


def verdict(holds, **keys):
    outcome = outcome_of(document(holds, **keys))
    assert not outcome.error
    return outcome.decision.verdict


NEIGHBOURS = [
    ("(x + y)^3 = x^3 + 3*x*y*(x + y) + y^3", "(x + y)^3 = x^3 + 3*x*y*(x - y) + y^3"),
    ("1/a + 1/b = (a + b)/(a*b)", "1/a + 1/b = 2/(a + b)"),
    ("sqrt(x^4*y^2) = x^2*abs(y)", "sqrt(x^4*y^2) = x^2*y"),
    ("sqrt(8*a^3) = 2*a*sqrt(2*a)", "sqrt(8*a^3) = 2*a*sqrt(a)"),
    ("(a*b)^k = a^k*b^k", "(a + b)^k = a^k + b^k"),
    ("(n^k)^(1/k) = n", "(n^k)^(1 - k) = n"),
    ("n^n > 0", "n^k > 0"),
    ("a^0.73*a^0.27 = a", "a^0.73*a^0.37 = a"),
    ("exp(2*log(a) - x) = a^2/exp(x)", "exp(2*log(a) - x) = 2*a/exp(x)"),
    ("log(12*a^2/b) = 2*log(2*a) + log(3/b)", "log(12*a^2/b) = 2*log(3*a) + log(2/b)"),
    ("sin(3*x) = 3*sin(x) - 4*sin(x)^3", "sin(3*x) = 4*sin(x)^3 - 3*sin(x)"),
    ("cos(x + pi/3) + cos(x - pi/3) = cos(x)", "cos(x + pi/4) + cos(x - pi/4) = cos(x)"),
    ("cosh(2*x) = 1 + 2*sinh(x)^2", "cosh(2*x) = 1 - 2*sinh(x)^2"),
    ("max(x, y) + min(x, y) = x + y", "max(x, y) - min(x, y) = x - y"),
    ("a/(a + b) < 1", "a/(a + b) < 999/1000"),
    ("a*k*(1 - k) + b > 0", "a*k*(1 - 2*k) + b > 0"),
    ("x^2 + y^2 >= 2*x*y", "x^2 + y^2 > 2*x*y"),
    ("a > b implies a^k > b^k", "a > b implies a^(k - 1) > b^(k - 1)"),
    ("a > 2 implies a^k*2 < 2^k*a", "a > 1 implies a^k*2 < 2^k*a"),
    ("a^k = b implies a = b^(1/k)", "a^k = b implies a = b^k"),
    ("x^2 = 2 and y^2 = 3 implies (x*y)^4 = 36", "x^2 = 2 and y^2 = 3 implies x*y = sqrt(6)"),
    ("x*y = 1 implies x != 0", "x*y = z implies x != 0"),
    ("x = cos(x) implies x > 0.739", "x = cos(x) implies x > 0.7391"),
    ("sqrt(7 + 4*sqrt(3)) = 2 + sqrt(3)", "sqrt(7 + 4*sqrt(3)) = 2 + sqrt(3) + 10^(-90)"),
    ("cos(pi/5) = (1 + sqrt(5))/4", "cos(pi/5) = (sqrt(5) - 1)/4"),
    ("root(x^3 - 2, x, 1, 2) = 2^(1/3)", "root(x^3 - 2, x, 1, 2) = 1.25992104989487316476721"),
    ("root(x^3 + x - k, x, 0, 1) < k", "root(x^3 + x - k, x, 0, 1) < k/2"),
    ("diff(x*abs(x), x) = 2*abs(x)", "diff(x*abs(x), x) = 2*x"),
    ("diff(n^(3/2), n) = 3*sqrt(n)/2", "diff(n^(3/2), n) = sqrt(n)"),
    ("diff(a^x, x, 2) = a^x*log(a)^2", "diff(a^x, x, 2) = x*(x - 1)*a^(x - 2)"),
    ("coeff((x + a)^4, x, 2) = 6*a^2", "coeff((x + a)^4, x, 2) = 4*a^2"),
    ("subs(x - y, x, y^2) = y*(y - 1)", "subs(subs(x - y, x, y), y, x) = y - x"),
    ("(-2)^3 = -8 and 0^0 = 1", "(-2)^3 = 8 or 0^0 = 0"),
]


@pytest.mark.parametrize(("true", "false"), NEIGHBOURS)
def test_the_true_one_is_proved_and_its_neighbour_refuted(true, false):
    assert (verdict(true), verdict(false)) == ("proved", "refuted")


@pytest.mark.parametrize(
    ("holds", "expected"),
    [
        ("y/y = 1", "conditional"),
        ("y = 0 or y/y = 1", "proved"),
        ("y/y = 1 or y = 0", "proved"),
        ("1/y > 0", "refuted"),
        ("sqrt(y)^2 = y", "conditional"),
        ("exp(log(y)) = y", "conditional"),
        ("1/(1 + 1/n) = n/(n + 1)", "conditional"),
        ("n^(k - 1)*n = n^k", "conditional"),
        ("tan(x)*cos(x) = sin(x)", "conditional"),
        ("diff(sqrt(n), n) > 0", "conditional"),
        ("diff(abs(x), x)^2 = 1", "conditional"),
        ("diff(log(x), x) > 0", "conditional"),
        ("diff(x + 1/y, x) = 1", "conditional"),
        ("root(x^2 - y, x, 0, 1) <= 1", "conditional"),
        ("sqrt(-a) >= 0", "ill-posed"),
        ("(-8)^(1/3) = -2", "ill-posed"),
        ("1/(x - x) = 0", "ill-posed"),
        ("root(x^2 - 1, x, -2, 2) = 1", "ill-posed"),
    ],
)
def test_where_a_formula_is_defined_matters(holds, expected):
    assert verdict(holds) == expected


def test_a_negative_base_with_a_whole_exponent_is_not_overlooked():
    assert verdict("y^x > 0", assume="y != 0") == "refuted"
    assert verdict("y^x > 0", assume="y < 0 and x = 3") == "refuted"


@pytest.mark.parametrize(
    ("holds", "keys", "expected"),
    [
        ("x^2 = a + 5", {"for_": "some"}, "proved"),
        ("x^2 = -a", {"for_": "some"}, "refuted"),
        ("x^2 = 2", {"for_": "some", "witness": "{x: 1}"}, "proved"),
        ("x^3 > x^2", {"iff": "x > 1"}, "proved"),
        ("x^3 >= x^2", {"iff": "x >= 1"}, "refuted"),
        ("x^3 >= x^2", {"iff": "x >= 1", "generic": "true"}, "proved"),
        ("x^3 >= x^2", {"iff": "x >= 1.01", "generic": "true"}, "refuted"),
        ("(a - b)^2 > 0", {"generic": "true"}, "proved"),
        ("x^2 > 0", {"generic": "true", "assume": "x^2*(x - 1) >= 0"}, "refuted"),
        ("x != 0", {"generic": "true", "assume": "[x >= 0, x <= 0]"}, "refuted"),
        ("a = 2", {"assume": "a < k and a > 1"}, "ill-posed"),
        ("a = 2", {"assume": "c < 0"}, "ill-posed"),
        ("a > 1", {"assume": "log(a - 1) < 5"}, "proved"),
        ("diff(a^3, a) = 12", {"with_": "{a: 2}"}, "proved"),
    ],
)
def test_quantifiers(holds, keys, expected):
    assert verdict(holds, **keys) == expected


def test_a_counterexample_is_small_and_shows_both_sides():
    decision = decision_of(document("(a + b)^2 = a^2 + b^2"))
    assert {name: to_text(value) for name, value in decision.counterexample.items()} == {"a": "1", "b": "1"}
    assert (to_text(decision.mismatch.left), to_text(decision.mismatch.right)) == ("4", "2")


def test_a_conditional_claim_lists_only_what_is_missing():
    decision = decision_of(document("x*a/(a*x) = 1"))
    assert list(map(to_text, decision.conditions)) == ["a*x != 0"]


def test_expect_has_no_influence():
    decisions = [
        decision_of(document("a > b", expect=expect)) for expect in ("proved", "refuted", "undecided")
    ]
    assert decisions[0] == decisions[1] == decisions[2]
