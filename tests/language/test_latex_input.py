import pytest

from symverify._language.errors import FormulaError
from symverify._language.parser import canonical_name, parse, parse_matrix, parse_point
from symverify._language.tree import E, sym

NAMES = {*"abcdkrtxyKV", "alpha", "xi", "phi", "x_e", "b_a", "x_bar", "x_star", "k_on", "R0", "x_1_bar"}
STATES = ("x", "y")


def read(text, names=NAMES):
    return parse(text, names, states=STATES)


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"rx\left(1-\frac{x}{K}\right) - kxy^\alpha", "r*x*(1 - x/K) - k*x*y^alpha"),
        (r"x(1-x)", "x*(1 - x)"),
        (r"x^2y", "x^2*y"),
        (r"\dfrac12 x \cdot y \times a", "1/2*x*y*a"),
        (r"\frac{a}{b}\frac{c}{d}", "a/b*(c/d)"),
        (r"\frac{a+b}{c}^2", "((a + b)/c)^2"),
        (r"\frac{dx}{a}", "d*x/a"),
        (r"b_{a}\bar{x} x^* x_e^2 x^2_e", "b_a*x_bar*x_star*x_e^2*x_e^2"),
        (r"\bar{x}_1 + \overline{x_1} + k_\text{on}", "x_1_bar + x_1_bar + k_on"),
        (r"x^{*k} + {x^\ast}^2", "x_star^k + x_star^2"),
        (r"{x^2}^3", "(x^2)^3"),
        (r"\mathcal{R}_0 \varphi", "R0*phi"),
        (r"0{,}54x + 1.5\times 10^{-3}", "0.54*x + 1.5*10^-3"),
        (r"\sqrt{a+b}c + \sqrt[3]{x}", "sqrt(a + b)*c + cbrt(x)"),
        (r"\ln x + \ln\frac{x}{K} + \ln|x| + \log{(x)}y", "log(x) + log(x/K) + log(abs(x)) + log(x)*y"),
        (r"\sin^2 x\cos y + \sin x^2", "sin(x)^2*cos(y) + sin(x^2)"),
        (r"re^{-ax} + \exp\{x\} + exp(x)", "r*e^(-a*x) + exp(x) + exp(x)"),
        (r"\max\{a, b\} \Big[ \lvert x \rvert - \big|y\big| \Big].", "max(a, b)*(abs(x) - abs(y))"),
        (r"\dot{x} + \frac{dy}{dt} + x^\prime + \dot V", "x' + y' + x' + lie(V)"),
        (
            r"\frac{\partial}{\partial x}(xy) - \frac{\partial^2 V}{\partial x^2}",
            "diff(x*y, x) - diff(V, x, 2)",
        ),
        (r"a\int_{x_e}^x \frac{\xi - 1}{\xi}\,d\xi + 1", "a*integral((xi - 1)/xi, xi, x_e, x) + 1"),
        (r"\int_0^\infty e^{-t} \mathrm{d}t", "integral(e^-t, t, 0, oo)"),
        (r"\lim_{x\to-\infty}\frac{1}{x} = 0", "limit(1/x, x, -oo) = 0"),
        (r"\det J - \operatorname{tr}(J) + J_{12}", "det(J) - trace(J) + J[1, 2]"),
        (r"0 < x \le 1 \text{ and } y \neq 0 \Rightarrow a \geq 0", "0 < x <= 1 and y != 0 implies a >= 0"),
    ],
)
def test_latex_gives_the_tree_of_plain_text(latex, plain):
    assert read(f"${latex}$") is read(plain)


@pytest.mark.parametrize(
    ("latex", "at", "words"),
    [
        (r"a/bc", "c", "ambiguous"),
        (r"1/{2x}", "x", "ambiguous"),
        (r"x^23", "2", "first digit"),
        (r"x^2.5", "2", "first digit"),
        (r"x^2^3", "^3", "two exponents"),
        (r"2\frac{1}{2}", r"\frac", "ambiguous"),
        (r"\ln xy", r"\ln", "how far"),
        (r"\ln x/2", r"\ln", "how far"),
        (r"\ln{x}y", r"\ln", "how far"),
        (r"\sin 2x", r"\sin", "how far"),
        (r"\ln(1+x)^2", "^", "ambiguous"),
        (r"\sin^{-1}(x)", "{", "after the argument"),
        (r"\log_2 x", r"\log", "base"),
        (r"{a+b}c", "{", "do not show"),
        (r"c-{a+b}", "{", "do not show"),
        (r"{ab}^2", "{", "do not show"),
        (r"\frac{(a}{b)}", "(", "never closed"),
        (r"\frac{a}", "{", "missing"),
        (r"\frac{dx}{dy}", r"\frac", "more than one reading"),
        (r"\frac{dV}{dt}", r"\frac", "more than one reading"),
        (r"\frac{\partial}{\partial x}(x)y", r"\frac", "how far"),
        (r"\int x\,dx", r"\int", "bounds"),
        (r"\int_0^1 \frac{dx}{x}", r"\int", "differential"),
        (r"\int_0^1 a - dx + y\,dy", r"\int", "two places"),
        (r"\int_{0,5}^1 x\,dx", ",", "decimal comma"),
        (r"\lim_{x\to 0} x + 1", r"\lim", "how far"),
        (r"0,54x", ",", "decimal comma"),
        (r"x^{(2)}", "(", "index"),
        (r"x_{a+1}", "a", "subscript"),
        (r"\overline{a+b}", r"\overline", "single symbol"),
        (r"a \quad b", r"\quad", "two formulas"),
        (r"a \pm b", r"\pm", "two cases"),
        (r"\sum x", r"\sum", "cannot read"),
        (r"\phi + \varphi", r"\varphi", "both be read"),
        (r"a + x_i", "x", "unknown name `x_i`"),
        (r"A", "A", "unknown name"),
    ],
)
def test_what_has_no_single_reading_is_refused_at_its_place(latex, at, words):
    text = f"${latex}$"
    with pytest.raises(FormulaError) as caught:
        read(text)
    assert words in caught.value.message
    assert caught.value.offset == text.index(at)


def test_longer_names():
    assert read("$xe$", {"x", "xe"}) is sym("xe")
    assert read(r"$\mathit{ab}$", {"a", "b", "ab"}) is sym("ab")
    with pytest.raises(FormulaError, match="ambiguous"):
        read("$ab$", {"a", "b", "ab"})
    assert repr(read("$mu$", {"m", "u", "mu"})) == "mul(m, u)"


def test_a_declared_e():
    assert read("$e$", {"e"}) is sym("e")
    assert read(r"$\mathrm{e}$", {"e"}) is E
    with pytest.raises(FormulaError, match="ambiguous"):
        read("$2e-3$", {"e"})


def test_points_matrices_and_names():
    assert parse_point(r"$\left(0, \frac{1}{K}\right)$", NAMES) == parse_point("(0, 1/K)", NAMES)
    expected = parse_matrix("[[-r, a*K], [0, k]]", NAMES)
    for opening, closing in [
        ("{pmatrix}", "{pmatrix}"),
        ("{bmatrix}", "{bmatrix}."),
        ("{array}{cc}", "{array}"),
    ]:
        assert parse_matrix(rf"$\begin{opening} -r & aK \\ 0 & k \\ \end{closing}$", NAMES) == expected
    with pytest.raises(FormulaError):
        parse_matrix(r"$\begin{vmatrix} a \end{vmatrix}$", NAMES)
    assert canonical_name(r"$\bar{\sigma}_1^*$") == "sigma_1_bar_star"
