"""A finite enclosure shows that an expression is defined, and holds its value."""

import mpmath
import pytest
from flint import arb, ctx

from symverify._kernel.analysis.lowering import lower
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.enclosures.taylor import series
from symverify._language.parser import parse


def tree(text):
    return lower(parse(text, {"x", "a"}), {})


@pytest.mark.parametrize("bad", ["sqrt(x - 2)", "log(x - 2)", "1/(x - 1)", "(x - 1)^(-2)", "x*log(a)", "x/a"])
@pytest.mark.parametrize("shape", ["a*%s", "a*x/(1 + %s)", "(%s)^0", "x + a*x*exp(%s)"])
def test_zero_does_not_swallow_what_is_undefined(shape, bad):
    f = tree(shape % bad)
    assert series(f, {"a": arb(0)}, "x", arb(1), 4) is None
    assert not enclose(f, {"a": arb(0), "x": arb(1)}).is_finite()


def test_a_derivative_that_may_not_exist_has_no_enclosure():
    assert not enclose(tree("diff(abs(x), x)"), {"x": arb(0)}).is_finite()


@pytest.mark.parametrize(
    ("integral", "value"),
    [
        ("exp(-(x - 700)^2), x, 0, 9000", mpmath.sqrt(mpmath.pi)),
        ("exp(-(x + 700)^2), x, -oo, oo", mpmath.sqrt(mpmath.pi)),
        ("exp(-x)/(1 + x), x, oo, 0", -mpmath.e * mpmath.e1(1)),
        ("1/(1 + x^3), x, 0, oo", 2 * mpmath.pi / mpmath.sqrt(27)),
        ("x^2*exp(x)*(2 + cos(x)), x, -oo, 0", 3.5),
        ("1/cosh(x), x, 0, oo", mpmath.pi / 2),
        ("1/sqrt(x^3), x, 4, oo", 1),
        ("abs(x - 1), x, sqrt(2), 0", mpmath.sqrt(2) - 2),
    ],
)
def test_quadrature_holds_the_value(integral, value):
    with ctx.workprec(64):
        ball = enclose(tree(f"integral({integral})"), {})
        assert ball.rad() < 1e-4 and ball.overlaps(arb(float(value), 1e-14))


@pytest.mark.parametrize(
    "integral",
    [
        "1/x, x, 1, oo",
        "1/(x*log(x)), x, 2, oo",
        "sin(x)/x, x, 1, oo",
        "exp(-x) + 1/10^30, x, 0, oo",
        "exp(-x)/(x - 10^6), x, 0, oo",
        "exp(-x)*sqrt(10^6 - x), x, 0, oo",
        "exp(-x + x^2/10^9), x, 0, oo",
        "1/(x^2 - x^2*cos(x)), x, 1, oo",
        "1/x, x, -1, 2",
        "log(x), x, -1, -1",
    ],
)
def test_quadrature_gives_nothing_for_what_diverges_or_is_undefined(integral):
    assert not enclose(tree(f"integral({integral})"), {}).is_finite()
