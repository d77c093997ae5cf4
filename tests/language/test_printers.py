from fractions import Fraction
from xml.etree import ElementTree

import pytest
import sympy

from symverify._language.parser import parse
from symverify._language.sympy_bridge import from_sympy
from symverify._language.text import to_text
from symverify._language.tree import E, Node, call, num, sym
from symverify._printers.latex import to_latex
from symverify._printers.mathml import to_mathml
from symverify._printers.sympy_form import to_sympy

x, y = sym("x"), sym("y")


def read(text):
    return parse(text, {*"abxy", "alpha"}, states=("x", "y"))


@pytest.mark.parametrize(
    "text",
    [
        "a*x*(1 - x/b) - 0.50*y^(-2)",
        "-(a + b)/(a*b)/x",
        "0 < x <= 1 and y > 0",
        "x > 0 and 0 < y",
        "(a = 0 or b = 0) and not x = y",
        "diff(x', x) + diff(x, x, 2) + J[1, 2]*charcoeff(J, 1) - div(trace(J))",
    ],
)
def test_text_has_no_needless_brackets(text):
    assert to_text(read(text)) == text


@pytest.mark.parametrize(
    ("node", "text"),
    [
        (x + Fraction(-1, 2), "x - 1/2"),
        (Node("mul", (x, num(-2), -y)), "x*(-2)*(-y)"),
        (Node("pow", (num(-2), num(Fraction(1, 3)))), "(-2)^(1/3)"),
        (x / Fraction(2, 3), "x/(2/3)"),
        (call("guard", x + 1, y) * y, "(x + 1)*y"),
        (call("sign", x), "sign(x)"),
        (call("integer", x), "x is an integer"),
        (call("untrue", read("x > 0")), "(x > 0) is false or undefined"),
        (call("none", read("x > y"), x, y), "for no x, y: x > y"),
        (E * sym("e"), "exp(1)*e"),
    ],
)
def test_the_engines_trees(node, text):
    assert to_text(node) == text
    assert to_latex(node)
    assert ElementTree.fromstring(to_mathml(node)).tag.endswith("math")


def test_a_huge_integer_reads_back():
    assert read(to_text(num(7**9000))) is num(7**9000)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("a*x*(1 - x/b)", r"a x\left(1 - \frac{x}{b}\right)"),
        ("2*3*(1/2)*x^alpha", r"2 \cdot 3 \cdot \frac{1}{2} x^{\alpha}"),
        ("(a/b)^2 - 1.5e-3", r"\left(\frac{a}{b}\right)^{2} - 1.5 \times 10^{-3}"),
        ("0 < sqrt(x) <= 1", r"0 < \sqrt{x} \leq 1"),
    ],
)
def test_latex(text, latex):
    assert to_latex(read(text)) == latex


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("x_e", "x_{e}"),
        ("R0", "R_{0}"),
        ("xe", r"\mathit{xe}"),
        ("sigma_1_bar", r"\bar{\sigma}_{1}"),
        ("x_star", "x^{*}"),
        ("k_max_2", r"k_{\mathrm{max},2}"),
        ("R_0_cal", r"\mathcal{R}_{0}"),
        ("x_", r"\mathit{x\_}"),
    ],
)
def test_names_are_typeset_as_they_are_read(name, latex):
    assert to_latex(sym(name)) == latex
    assert parse(f"${latex}$", {name}) is sym(name)


def test_highlights():
    node = read("a*x - y/b = 0")
    assert to_latex(node, [(0, 1), (0, 0, 1)]) == r"a \hl{x} \hl{-\frac{y}{b}} = 0"
    assert to_latex(read("0 < x < 1"), [(1,)]) == r"0 < x \;\text{and}\; \hl{x < 1}"
    root = ElementTree.fromstring(to_mathml(node, [(0, 1, 0, 1)]))
    assert ["".join(element.itertext()) for element in root.iterfind(".//*[@class='hl']")] == ["b"]


def test_markup_in_a_name_stays_text():
    assert "<script" not in to_mathml(sym("<script>"))
    assert r"\input" not in to_latex(sym(r"\input{x}"))


def test_sympy_both_ways():
    a, b = sympy.symbols("a b", real=True)
    for expr in (
        -3 * a / (2 * b**2) + sympy.sqrt(a) - 1 / sympy.sqrt(b) + a**b,
        sympy.exp(-a) * sympy.Abs(sympy.log(b)) + sympy.Max(a, sympy.pi),
        sympy.Integral(a**2, (a, 0, sympy.oo)),
        sympy.And(a > 0, sympy.Ne(a, b)),
    ):
        assert to_sympy(from_sympy(expr)) == expr
    assert to_text(from_sympy(-a / (2 * b))) == "-a/(2*b)"
    assert from_sympy(sympy.Float("0.1")) is num(Fraction(1, 10))
    assert to_sympy(read("diff(a^3, a, 2) + coeff((a + b)^2, a, 1)")) == 6 * a + 2 * b


@pytest.mark.parametrize("expr", [sympy.I, sympy.gamma(sympy.Symbol("a")), sympy.nan, "a + 1"])
def test_what_the_language_lacks_is_refused(expr):
    with pytest.raises(ValueError, match="sympy"):
        from_sympy(expr)
