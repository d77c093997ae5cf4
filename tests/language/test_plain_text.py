from fractions import Fraction

import pytest

from symverify._language.errors import FormulaError
from symverify._language.parser import (
    canonical_name,
    parse,
    parse_derivative_key,
    parse_matrix,
    parse_point,
    parse_unit,
)
from symverify._language.tree import INFINITY, ONE, PI, E, Node, num, sym

NAMES = {"a", "b", "c", "q", "t", "u", "v", "x", "y", "Q", "S", "alpha", "beta", "R_0", "x_star", "x_bar"}
STATES = ("x", "y")


def read(text, names=NAMES, **options):
    return parse(text, names, **{"states": STATES, **options})


def refusal(text, names=NAMES, **options):
    with pytest.raises(FormulaError) as caught:
        read(text, names, **options)
    return caught.value


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        ("a - b*c", "add(a, neg(mul(b, c)))"),
        ("-x^2", "neg(pow(x, 2))"),
        ("a^b^c", "pow(a, pow(b, c))"),
        ("x**-2", "pow(x, neg(2))"),
        ("1/2*x", "mul(div(1, 2), x)"),
        ("1/2/x", "div(div(1, 2), x)"),
        ("2^(1/3)*x", "mul(pow(2, div(1, 3)), x)"),
        ("x/x + 0*a", "add(div(x, x), mul(0, a))"),
        ("0 < x <= 1 and y > 0", "and(<(0, x), <=(x, 1), >(y, 0))"),
        ("not a = 0 or b = 0 and true", "or(not(=(a, 0)), and(=(b, 0), true()))"),
        (
            "true implies false implies true iff false",
            "iff(implies(true(), implies(false(), true())), false())",
        ),
        ("diff(ln(x), x)", "diff(log(x), x, 1)"),
        ("x'y + J[1, 2]", "add(mul(prime(x), y), entry(1, 2))"),
        ("div(x) + charcoeff(J, 2) + det(J)", "add(divergence(x), charcoeff(2), det())"),
        ("limit(x, x, -oo)", "limit(x, x, neg(oo()))"),
    ],
)
def test_trees_are_as_written(text, shape):
    assert repr(read(text)) == shape


@pytest.mark.parametrize(
    ("on_paper", "explicit"),
    [
        ("2x", "2*x"),
        ("S(u - v)v", "S*(u - v)*v"),
        ("u^2(1 - u)", "u^2*(1 - u)"),
        ("x^2 y", "x^2*y"),
        ("qxy", "q*x*y"),
        ("Qv^2", "Q*v^2"),
        ("2x/a", "2*x/a"),
        ("αx − β·y²", "alpha*x - beta*y^2"),
        ("x²y⁻¹", "x^2*y^-1"),
        ("√2/2 + √(a + b)c", "sqrt(2)/2 + sqrt(a + b)*c"),
        ("R₀\u00a0≤\u202f1 ∧ R_{0} ≠ 0", "R_0 <= 1 and R_0 != 0"),
        ("2πx + ½𝑦", "2*pi*x + (1/2)*y"),
        ("x^* + x̄", "x_star + x_bar"),
        ("a[1 - |x|]", "a*(1 - abs(x))"),
        ("sin^2(x)", "sin(x)^2"),
    ],
)
def test_paper_notation_gives_the_same_tree(on_paper, explicit):
    assert read(on_paper) is read(explicit)


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        ("a/bc", "a/(b*c)", "(a/b)*c"),
        ("1/2x", "1/(2*x)", "(1/2)*x"),
        ("1/2 x", "1/(2*x)", "(1/2)*x"),
        ("a/b(1 - x)", "a/(b*(1 - x))", "(a/b)*(1 - x)"),
        ("x^2y", "x^(2*y)", "x^2*y"),
        ("e^-ax", "e^(-a*x)", "e^-a*x"),
        ("√2x", "√(2*x)", "√(2)*x"),
    ],
)
def test_ambiguous_forms_show_both_readings(text, first, second):
    assert f"`{first}` or `{second}`" in refusal(text).message
    assert read(first) is not read(second)


def test_letters_must_split_in_one_way():
    message = refusal("abc", {"a", "ab", "bc", "c"}).message
    assert "a*bc" in message and "ab*c" in message
    assert read("ab", {"a", "b", "ab"}) is sym("ab")


def test_numbers_are_exact_and_keep_their_digits():
    assert (read("0.10").value, read("0.10").name) == (Fraction(1, 10), "0.10")
    assert read("2e-3", {"e"}).value == Fraction(1, 500)
    assert "`2e-3` or `2*E -3`" in refusal("2E-3", {"E"}).message
    assert read("7" * 5000).value % 1000 == 777


def test_declared_names_shadow_constants_and_functions():
    assert (read("e"), read("pi")) == (E, PI)
    for name in ("e", "pi", "J", "oo", "root", "exp"):
        assert read(f"{name}(1 - x)", {name, "x"}).args[0] is sym(name)


@pytest.mark.parametrize(
    ("text", "offset", "words"),
    [
        ("", 0, "empty"),
        ("x + alpah", 4, "did you mean `alpha`"),
        ("Sin(x)", 0, "did you mean `sin`"),
        ("x2", 0, "did you mean `x^2`"),
        ("xe", 0, "unknown name"),
        ("coth(x)", 0, "cosh(x)/sinh(x)"),
        ("oddroot(x, 4)", 11, "odd"),
        ("0,5*x", 1, "write `0.5`"),
        ("sqrt(0,5)", 6, "decimal comma"),
        ("x > 0, y > 0", 5, "`and`"),
        ("a*(x + 1", 2, "never closed"),
        ("(x]", 2, "does not match"),
        ("x)", 1, "closes nothing"),
        ("x +", 2, "expected an expression"),
        ("2 3", 2, "operator is missing"),
        ("2½", 1, "operator is missing"),
        ("x²^3", 1, "two exponents"),
        ("a(2)", 0, "function"),
        ("x(t)", 0, "function"),
        ("sin x", 0, "brackets"),
        ("sin^-1(x)", 3, "after the argument"),
        ("sqrt(x, y)", 0, "found 2 arguments"),
        ("min(x)", 0, "min(a, b, ...)"),
        ("diff(x, 2x)", 8, "one name"),
        ("diff(x, x, a)", 11, "whole number"),
        ("1 + (x > 0)", 4, "is a formula"),
        ("x and y > 0", 0, "is an expression"),
        ("true iff true iff true", 14, "ambiguous"),
        ("|a|b|c|", 4, "ambiguous"),
        ("a'", 0, "not a state variable"),
        ("x''", 2, "once"),
        ("J[1, 3]", 5, "from 1 to 2"),
        ("J + 1", 0, "matrix"),
        ("trace(x)", 6, "trace(J)"),
        ("x < oo", 4, "limit"),
        ("x ± 1", 2, "two cases"),
        ("x\x1b", 1, "\\x1b"),
    ],
)
def test_errors_name_the_place_and_the_cause(text, offset, words):
    error = refusal(text)
    assert words in error.message
    assert error.offset == offset


@pytest.mark.parametrize("text", ["x'", "J[1, 1]", "trace(J)", "lie(x)", "div(x)"])
def test_a_model_is_needed(text):
    assert "model" in refusal(text, states=()).message


def test_the_type_can_be_demanded():
    assert "is an expression" in refusal("x + 1", formula=True).message
    assert "is a formula" in refusal("x = 1", formula=False).message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("(" * 20_000 + "x" + ")" * 20_000, "nested"),
        ("-" * 20_000 + "x", "nested"),
        ("x/" * 20_000 + "x", "nested"),
        ("x^" * 20_000 + "x", "nested"),
        ("√" * 20_000 + "x", "nested"),
        ("not " * 5000 + "true", "nested"),
        ("true implies " * 3000 + "true", "nested"),
        ("sin(" * 5000, "nested"),
        ("$" + "{" * 20_000 + "x" + "}" * 20_000 + "$", "nested"),
        ("$" + r"\sin" * 5000 + " x$", "nested"),
        ("$" + r"\sqrt{" * 90 + "x" + "}" * 90 + "$", "nested"),
        ("x + " * 20_000 + "x", "too long"),
        ("x" * 20_000, "too long"),
        ("9^9^9^9", "too large"),
        ("(x^1000)^1000", "too large"),
        ("2^exp(1000)", "too large"),
        ("1e999999999", "too large"),
        ("1e-" + "9" * 9000, "too large"),
    ],
    ids=lambda value: value[:12],
)
def test_limits(text, words):
    error = refusal(text)
    assert words in error.message
    assert 0 <= error.offset < len(text)


@pytest.mark.parametrize(
    "text",
    [
        "(a - x)^6000",
        "10^300",
        "10^(-60)",
        "x^(1/10^9)",
        "1 + x*(" * 60 + "1" + ")" * 60,
        "x - " * 5000 + "x",
    ],
    ids=lambda text: text[:12],
)
def test_large_real_formulas_are_within_the_limits(text):
    assert not read(text).is_formula


def test_points():
    assert parse_point("(a, 0)", NAMES) == (sym("a"), num(0))
    assert parse_point(" (max(a, b)) ", NAMES) == (read("max(a, b)"),)
    for other in ("(a + b)*c", "(x > 0)", "(x > 0) and (y > 0)", "(true)", "a"):
        assert parse_point(other, NAMES) is None
    with pytest.raises(FormulaError, match="never closed"):
        parse_point("(a, b", NAMES)


def test_matrices():
    assert parse_matrix("[[a, 1], [0, b]]", NAMES) == ((sym("a"), ONE), (num(0), sym("b")))
    with pytest.raises(FormulaError, match="this row has 1"):
        parse_matrix("[[a, 1], [0]]", NAMES)


def test_units_take_any_name():
    assert repr(parse_unit("kg^(1 - a)/(min e)", NAMES)) == "div(pow(kg, add(1, neg(a))), mul(min, e))"
    assert parse_unit("1", ()) is ONE
    for text, words in [
        ("2*kg", "a unit is"),
        ("kg + m", "a unit is"),
        ("kg^z", "exponent"),
        ("1/m s", "ambig"),
    ]:
        with pytest.raises(FormulaError, match=words):
            parse_unit(text, NAMES)


@pytest.mark.parametrize(
    ("text", "name"),
    [("α", "alpha"), ("µ₁", "mu_1"), ("x_{e}", "x_e"), ("x^*", "x_star"), ("x̄₁", "x_1_bar"), ("año", "año")],
)
def test_canonical_names(text, name):
    assert canonical_name(text) == name


@pytest.mark.parametrize("text", ["", "2x", "a b", "x²", "and", "true", "$xy$", "$x^2$"])
def test_what_is_no_name(text):
    with pytest.raises(FormulaError):
        canonical_name(text)


@pytest.mark.parametrize(
    "key",
    [
        "x'",
        "x′",
        "dx/dt",
        "dx/dτ",
        "$x'(t)$",
        r"$\dot{x}$",
        r"$\frac{dx}{dt}$",
        r"$\frac{\mathrm{d}}{\mathrm{d}t}x$",
    ],
)
def test_keys_of_equations(key):
    assert parse_derivative_key(key) == "x"


@pytest.mark.parametrize("key", ["x", "x''", r"$\ddot{x}$", r"$\frac{d^2x}{dt^2}$", r"$\frac{x}{t}$"])
def test_other_keys_are_refused(key):
    with pytest.raises(FormulaError):
        parse_derivative_key(key)


def test_infinity_ends_an_integral():
    assert read("integral(x, x, 0, ∞)") is Node("integral", (sym("x"), sym("x"), num(0), INFINITY))
