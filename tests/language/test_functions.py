"""The table of functions agrees with mpmath, and nothing is assumed of a function that is not in it."""

from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import arb

import symverify
from symverify._crosscheck.elementary import FUNCTIONS as CROSS_CHECKED
from symverify._kernel.algebra.constants import Truth, approximate, settle, truth
from symverify._kernel.analysis.lowering import lower
from symverify._kernel.analysis.taylor import series
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.logic.formulas import defined, own_condition
from symverify._language.functions import ELEMENTARY, FUNCTIONS
from symverify._language.parser import parse
from symverify._language.sympy_bridge import from_sympy
from symverify._language.text import to_text
from symverify._language.tree import TRUE, call, num, substitute, sym
from symverify._printers.latex import to_latex
from symverify._printers.mathml import to_mathml
from symverify._printers.sympy_form import to_sympy
from tests.kernel.support import verdict

X = sym("x")
POINTS = [Fraction(n, 4) for n in (-9, -4, -1, 0, 3, 4, 7)]


def reference(name):
    return abs if name == "abs" else getattr(mpmath, name)


def real_value(name, point):
    try:
        value = reference(name)(mpmath.mpf(float(point)))
    except ZeroDivisionError:
        return None
    return value if isinstance(value, mpmath.mpf) and mpmath.isfinite(value) else None


@pytest.mark.parametrize("point", POINTS, ids=str)
@pytest.mark.parametrize("name", FUNCTIONS)
def test_domain_value_and_derivative(name, point):
    f, expected, here = lower(call(name, X), {}), real_value(name, point), {"x": num(point)}
    assert (truth(substitute(defined(f), here)) is Truth.TRUE) == (expected is not None)
    if expected is None:
        assert not enclose(f, {"x": arb(float(point))}).is_finite()
        return
    assert float(approximate(settle(substitute(f, here)))) == pytest.approx(float(expected))
    terms = series(f, {}, "x", arb(float(point)), 2)
    if truth(substitute(smooth(f, ["x"]), here)) is Truth.TRUE:
        slope = float(mpmath.diff(reference(name), float(point)))
        assert float(approximate(settle(substitute(formal(f, "x"), here)))) == pytest.approx(slope)
        assert list(map(float, terms)) == pytest.approx([float(expected), slope])
    else:
        assert terms is None


def test_the_tables_agree():
    assert CROSS_CHECKED.keys() == FUNCTIONS.keys()
    assert {name for name in (*FUNCTIONS, *ELEMENTARY) if call(name, X).total} == {
        name for name, row in ELEMENTARY.items() if row.domain(X) is TRUE
    }


@pytest.mark.parametrize(
    "ask",
    [
        own_condition,
        lambda f: formal(f, "x"),
        lambda f: smooth(f, ["x"]),
        lambda f: enclose(f, {"x": arb(1)}),
        lambda f: settle(substitute(f, {"x": num(1)})),
    ],
)
@pytest.mark.parametrize("name", ["gamma", "asin"])
def test_the_kernel_refuses_a_function_that_is_not_elementary(name, ask):
    with pytest.raises(KeyError):
        ask(call(name, X))


@pytest.mark.parametrize("text", [*(f"{name}(x)" for name in FUNCTIONS), "cbrt(x)", "oddroot(x, 5)"])
def test_every_function_is_printed_and_read_back(text):
    tree = parse(text, {"x"})
    assert parse(to_text(tree), {"x"}) is parse(f"${to_latex(tree)}$", {"x"}) is tree
    assert from_sympy(to_sympy(tree)) is tree
    assert "<mi>x</mi>" in to_mathml(tree)


def test_a_new_name_without_a_bracket_is_still_a_product_of_declared_names():
    names = set("cotx")
    assert to_text(parse("cot + cot(x)", names)) == "c*o*t + cot(x)"


def test_the_api_takes_sympys_functions():
    x = sympy.Symbol("x", real=True)
    f = sympy.Function("f")
    claim = {
        "id": "it",
        "define": {f(x): sympy.sinh(x)},
        "holds": sympy.Eq(f(sympy.asinh(sympy.real_root(x, 3))) ** 3, x, evaluate=False),
    }
    assert symverify.check({"claims": [claim]}, jobs=1, cache=False)["it"].verdict == "proved"


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("cbrt(-8) = -2 and oddroot(-32, 5) = -2", "cbrt(-8) = 2"),
        (r"$\sqrt[3]{7 + 5\sqrt{2}} + \sqrt[3]{7 - 5\sqrt{2}} = 2$", r"$\sqrt[5]{-a} > 0$"),
        ("cbrt(x*y) = cbrt(x)*cbrt(y)", "cbrt(x^3) = abs(x)"),
        ("x < y implies cbrt(x) < cbrt(y)", "cbrt(x) >= 0"),
        ("integral(cbrt(x), x, -1, 8) = 45/4", "integral(cbrt(x), x, -1, 8) = 51/4"),
        ("asin(1/2) = pi/6 and acos(-1) = pi", "acos(-1/2) = -pi/3"),
        ("-1 <= x <= 1 implies cos(acos(x)) = x", "asin(sin(x)) = x"),
        ("diff(acosh(c), c) = 1/sqrt(c^2 - 1)", "acosh(cosh(x)) = x"),
        ("asinh(-x) = -asinh(x)", "asinh(x) >= x"),
        ("atanh(tanh(x)) = x", "cot(pi/4) = sec(pi/4)"),
    ],
)
def test_neighbours(true, false):
    assert (verdict(true), verdict(false)) == ("proved", "refuted")


@pytest.mark.parametrize(
    ("holds", "expected"),
    [
        ("acos(x) >= 0", "conditional"),
        ("csc(x)^2 = 1 + cot(x)^2", "conditional"),
        ("diff(cbrt(x), x) > 0", "conditional"),
        ("(-8)^(1/3) = -2", "ill-posed"),
        ("acosh(-c) = acosh(c)", "ill-posed"),
        ("subs(diff(asin(x), x), x, 1) > 0", "ill-posed"),
    ],
)
def test_domains(holds, expected):
    assert verdict(holds) == expected
