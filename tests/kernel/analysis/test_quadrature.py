"""A finite ball shows that an integral exists, and holds its value."""

import mpmath
import pytest
from flint import arb, ctx

import symverify._provers  # noqa: F401  it chooses the cuts
from symverify._kernel.analysis.hints import hints
from symverify._kernel.analysis.lowering import lower
from symverify._kernel.enclosures.balls import enclose
from symverify._language.functions import ELEMENTARY
from symverify._language.parser import parse
from symverify._language.tree import call, num, sym


def tree(text):
    return lower(parse(text, {"x", "a"}), {})


def agrees(integral, f, points, values=None):
    """With mpmath, whose range is cut at the points."""
    with ctx.workprec(128), mpmath.workdps(45):
        ball = enclose(integral, values or {})
        return ball.rad() < 1e-9 and ball.overlaps(arb(str(mpmath.quad(f, points)), 1e-38))


@pytest.mark.parametrize("name", ELEMENTARY)
def test_each_function_of_a_bump(name):
    inner, reference = "1/(1 + 25*x^2) + 1/100", abs if name == "abs" else getattr(mpmath, name)
    integral = call("integral", call(name, tree(inner)), sym("x"), num(-1), num(2))
    points = [-1, -0.25, 0, 0.25, 1, 2]
    assert agrees(integral, lambda x: reference(1 / (1 + 25 * x**2) + mpmath.mpf(1) / 100), points)


@pytest.mark.parametrize(
    ("text", "f", "points"),
    [
        ("atan(30*x)", lambda x: mpmath.atan(30 * x), [-1, 0, 2]),
        ("sqrt(x^2 + 1/64)", lambda x: mpmath.sqrt(x**2 + 2**-6), [-1, 0, 2]),
        ("log(x^2 + 1/64)", lambda x: mpmath.log(x**2 + 2**-6), [-1, 0, 2]),
        ("(x^2 + 1/64)^x", lambda x: (x**2 + 2**-6) ** x, [-1, 0, 2]),
        ("abs(x)*exp(x^2)", lambda x: abs(x) * mpmath.exp(x**2), [-1, 0, 2]),
        ("max(x, x^2)", lambda x: max(x, x**2), [-1, 0, 1, 2]),
        ("cbrt(x)", lambda x: mpmath.sign(x) * mpmath.cbrt(abs(x)), [-1, 0, 2]),
        ("sqrt(1 - x^4)", lambda x: mpmath.sqrt(1 - x**4), [1, 0]),
        (
            "x*integral(exp(a*x^2), x, 0, 1)",
            lambda x: x * mpmath.sqrt(mpmath.pi) * mpmath.erfi(1) / 2,
            [0, 1],
        ),
    ],
)
def test_at_kinks_and_close_to_singularities(text, f, points):
    assert agrees(tree(f"integral({text}, x, {points[0]}, {points[-1]})"), f, points, {"a": arb(1)})


@pytest.mark.parametrize(
    "points", [[], [1, 1, 2], [2, 1], [-3, 1], [1, "inf", 2], ["nan", 1], ["-inf", 1], ["1 +/- 1", 2, 40]]
)
def test_a_careless_partition_does_no_harm(monkeypatch, points):
    monkeypatch.setattr(hints, "partition", lambda *_: list(map(arb, points)))
    for end, value in (("3", 1 - arb(-3).exp()), ("oo", arb(1))):
        ball = enclose(tree(f"integral(exp(-a*x), x, 0, {end})"), {"a": arb(1)})
        assert ball.overlaps(value) or not ball.is_finite()


def test_it_holds_for_every_value_of_a_symbol():
    ball = enclose(tree("integral(abs(x - a), x, a - 1, 2*a)"), {"a": arb(1, 2**-6)})
    assert ball.rad() < 0.2 and all(ball.contains((1 + a * a) / 2) for a in (1 - 2**-6, 1 + 2**-6))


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
        "sqrt(x - 1/10^30), x, 0, 1",
        "sin(1/(3*x - 1)), x, 0, 1",
        "0*log(x), x, -2, -1",
        "x + 0*tan(x), x, 0, 2",
        "(x^2 - 1/4)^(1/3), x, -1, 1",
        "x, x, oo, oo",
    ],
)
def test_quadrature_gives_nothing_for_what_diverges_or_is_undefined(integral):
    assert not enclose(tree(f"integral({integral})"), {}).is_finite()
