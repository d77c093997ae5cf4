"""A derivative has the right value where it exists, and none elsewhere."""

import pytest

from tests.kernel.support import verdict


@pytest.mark.parametrize(
    ("subject", "true", "false"),
    [
        ("diff(integral(exp(t^2), t, 0, 2*x), x)", "2*exp(4*x^2)", "exp(4*x^2)"),
        ("diff(integral(x*t, t, x, 1), x)", "(1 - 3*x^2)/2", "(1 - x^2)/2"),
        ("diff(root(t^3 - a, t, 0, a + 1), a)", "1/(3*a^(2/3))", "1/(3*a^(1/3))"),
        ("diff(max(a, 0, -a), a)", "1", "0"),
        ("diff(x*abs(x), x)", "2*abs(x)", "2*x"),
        ("diff(diff(a^(3/2), a)^2, a)", "9/4", "3/2"),
        ("subs(diff(acos(1 - x)^2, x), x, 0)", "2", "0"),
        ("subs(diff(cbrt(x)^3, x), x, 0)", "1", "0"),
    ],
)
def test_neighbours(subject, true, false):
    assert (verdict(f"{subject} = {true}"), verdict(f"{subject} = {false}")) == ("proved", "refuted")


@pytest.mark.parametrize(
    "f", ["abs(x)", "max(x, 0)", "sqrt(x)", "cbrt(x)", "acos(1 - x^2)", "diff(x*abs(x), x)"]
)
def test_there_is_none_at_a_corner_or_a_vertical_tangent(f):
    assert verdict(f"subs(diff({f}, x), x, 0) = 0") == "ill-posed"
