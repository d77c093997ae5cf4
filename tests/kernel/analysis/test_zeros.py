"""Every zero is found, and none where the function is undefined."""

import pytest

import symverify._provers  # noqa: F401  it chooses the cuts
from symverify._kernel.algebra.constants import Unsettled, approximate, is_true
from symverify._kernel.algebra.sturm import End, root_count
from symverify._kernel.analysis.lowering import lower
from symverify._kernel.analysis.zeros import zeros
from symverify._language.parser import parse
from symverify._language.tree import num, substitute


def found(text, *ends):
    return [float(approximate(z)) for z in zeros(lower(parse(text, "x"), {}), "x", *map(num, ends))]


@pytest.mark.parametrize(
    ("text", "ends", "expected"),
    [
        ("x^3 - 3*x + 1", (), [-1.879385, 0.347296, 1.532089]),
        ("(x^2 - 1)/(x - 1)", (), [-1]),
        ("x*(x - 1)*x^(-1)", (), [1]),
        ("1/(x - x)", (), []),
        ("sqrt(x + 2) - x", (), [2]),
        ("abs(x - 1) - 2*x", (), [1 / 3]),
        ("exp(x) - 3*x", (), [0.619061, 1.512135]),
        ("log(x - 5) - 1", (6, 9), [7.718282]),
        ("x^(1/3) - exp(x)/10", (-5, 40), [0.001003, 2.624174]),
        ("log(x) + x", (), [0.567143]),
        ("x^5 - 2*(10^15*x - 1)^2", (-1, 1), [1e-15, 1e-15]),
        ("sin(x)", (-1, 7), [0, 3.141593, 6.283185]),
        ("diff(x*log(x), x) - 1", (1, 2), [1]),
    ],
)
def test_zeros(text, ends, expected):
    assert found(text, *ends) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("text", ["x - x", "sin(x)", "abs(x) - x", "diff(abs(x)^3, x, 2)"])
def test_what_cannot_be_listed_is_not(text):
    with pytest.raises(Unsettled):
        found(text)


@pytest.mark.parametrize("power", ["(-1)^sqrt(9)", "(-2)^(log(8)/log(2))"])
def test_sturm_keeps_the_sign_of_a_power_of_a_negative_number(power):
    f, negative = parse(f"x^3 + x - a*{power}", "ax"), (End(None), End(num(0)))
    just_one = root_count(f, "x", *negative, lambda count: count == 1)
    assert is_true(substitute(just_one, {"a": num(1)})) is True
    assert is_true(substitute(just_one, {"a": num(-1)})) is False
