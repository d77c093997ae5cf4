"""Integrals and limits: each true statement stands beside a false neighbour."""

import pytest

from tests.kernel.support import verdict


@pytest.mark.parametrize(
    ("subject", "true", "false"),
    [
        ("integral(1/(c + cos(x)), x, 0, 2*pi)", "= 2*pi/sqrt(c^2 - 1)", "= 0"),
        ("integral(1/(2 + sin(3*x)), x, 0, 2*pi)", "= 2*pi/sqrt(3)", "= 2*pi/(3*sqrt(3))"),
        ("integral(exp(-(x - 900)^2), x, 0, oo)", "> 1.772", "< 1.772"),
        ("integral(exp(-x^2) + exp(-(x - 10^9)^2), x, 0, oo)", "> 2.65", "< 1"),
        ("integral(integral(x*y, y, 0, x), x, 0, a)", "= a^4/8", "= a^4/4"),
        ("integral(integral(1/y, y, 1, x), x, 1, c)", "= c*log(c) - c + 1", "= c*log(c)"),
        ("integral(max(x, 1 - x, 0), x, 0, 1)", "= 3/4", "= 1/2"),
        ("integral(abs(x - 1), x, 3, 0)", "= -5/2", "= -3/2"),
        ("integral(exp(x^2), x, y, y)", "= 0", "= 1"),
        ("limit(max(x, 2*x, x^2)/x, x, -oo)", "= -oo", "= oo"),
        ("limit(cosh(x)*tanh(x)/exp(x), x, oo)", "= 1/2", "= 1"),
        ("limit(diff(abs(x), x)*x/abs(x), x, 0)", "= 1", "= -1"),
        ("limit(integral(1/t^2, t, 1, x), x, oo)", "= 1", "= 0"),
        ("limit((-x)^13/x^13, x, oo)", "= -1", "= 1"),
        ("limit((x - x)^a + 1, x, 0)", "= 1", "= 2"),
        ("limit(1/x^2, x, 0)", "= oo", "= -oo"),
        ("limit(log(x), x, 0)", "= -oo", "> -oo"),
        ("limit(x + sin(x), x, oo)", "= oo", "!= oo"),
        ("limit(a*x/(1 + x), x, oo)", "< oo", "= oo"),
        ("limit(exp(y*t), t, oo)", "= oo iff y > 0", "= oo iff y >= 0"),
    ],
)
def test_neighbours(subject, true, false):
    assert (verdict(f"{subject} {true}"), verdict(f"{subject} {false}")) == ("proved", "refuted")


@pytest.mark.parametrize("quantifier", ["all", "some"])
@pytest.mark.parametrize(
    "holds",
    [
        "integral(y*sqrt(x^2 - 3), x, -2, 2) < 1",
        "integral(exp(-x^2) + y*log(x^2 - 3), x, -2, 2) < 1",
        "integral(y*sqrt(x^2 - a), x, -a - 1, a + 1) < 1",
        "integral(1/(1 + cos(x)), x, 0, 2*pi) = 0",
        "integral(x, x, 0, log(-a)) = 0",
        "limit((-1 - x^2)^x, x, 0) = 1",
        "limit(x + log(-a), x, 0) = 0",
        "limit(1/x, x, 0) = oo",
    ],
)
def test_what_has_no_value(holds, quantifier):
    assert verdict(holds, for_=quantifier) == "ill-posed"


@pytest.mark.parametrize("f", ["x*sin(x)", "x*(1 + sin(x))", "x + tan(x)"])
def test_an_unbounded_function_need_not_tend_to_infinity(f):
    assert verdict(f"limit({f}, x, oo) = oo") == "undecided"


@pytest.mark.parametrize("root", ["x^(1/7)*x^(1/5)", "(x^0.1)^0.1"])
def test_roots_that_merge_into_a_high_one_keep_their_value_at_zero(root):
    assert verdict(f"limit(t + {root}, t, 0) >= 0", assume="x >= 0") == "proved"
    assert verdict(f"limit(t + {root}, t, 0) > 0", assume="x >= 0") == "refuted"
