"""Defined functions, and the spellings that look like them."""

import pytest

from symverify._document.errors import InputError
from symverify._document.loader import load_text
from symverify._language.parser import parse
from symverify._language.text import to_text
from symverify._printers.latex import to_latex
from tests.kernel.support import outcome, verdict
from tests.support import outcome_of, verdict_of


@pytest.mark.parametrize(
    ("define", "true", "false"),
    [
        ({"g(s)": "a*s^2"}, "g''(0) = 2*a and g(g(1)) = a^3", "g(1 - x) = g(1)*(1 - x)"),
        ({"g(s)": "s^2"}, "g'(x^2) = 2*x^2", "g'(x^2) = diff(g(x^2), x)"),
        ({"g(s)": "s^2", "s": "7"}, "g'(s) = 14 and g'(1) = 2", "g(1) = 49"),
        ({"f(x, y)": "x - y"}, "f(y, x) = y - x", "f(y, x) = 0"),
        ({"f(x, y)": "diff(x^2*y, x)"}, "f(y, x + 1) = 2*y*(x + 1)", "f(y, x) = 2*x^2"),
        ({"F(x)": "integral(x*t, t, 0, 1)"}, "F(t) = t/2", "F(t) = 1/3"),
        ({"q": "x^2", "g(x)": "x*q"}, "g(2) = 8", "g(2) = 2*q"),
        ({r"$g(\sigma)$": r"$a\sigma^2$"}, r"$g^{\prime\prime}(0) = 2g\left(1\right)$", "$xg(x)^2 = ax^3$"),
    ],
)
def test_a_function_stands_for_its_body(define, true, false):
    assert (verdict(true, define=define), verdict(false, define=define)) == ("proved", "refuted")


def test_an_argument_has_to_be_defined_even_if_the_body_ignores_it():
    assert verdict("g(1/x) = 1", define={"g(s)": "1"}) == "conditional"


def test_a_model_may_use_functions():
    text = """
        symbols: {'h, m': positive}
        define: {p(s): s/(h + s)}
        models:
          gause:
            equations: {x': x - yp(x), y': (p(x) - m)y}
            domain: x > 0 and y > 0
        claims:
          - {id: it, model: gause, holds: "J[2, 1] = %s"}
    """
    assert (verdict_of(text % "y*p'(x)"), verdict_of(text % "y*p(x)")) == ("proved", "refuted")


def test_functions_have_units():
    text = """
        symbols: {'v, h, N': positive}
        define: {p(s): v*s/(h + s)}
        claims:
          - {id: it, kind: units, units: {v: 1/day, h: kg, N: kg}, of: p'(N), is: %s}
    """
    assert (verdict_of(text % "1/(kg*day)"), verdict_of(text % "1/day")) == ("proved", "refuted")


def test_a_use_is_printed_as_it_is_written():
    tree = parse("p''(x + 1)^2", {"p", "x"}, functions={"p": 1})
    assert to_text(tree) == "p''(x + 1)^2"
    assert parse(f"${to_latex(tree)}$", {"p", "x"}, functions={"p": 1}) is tree


@pytest.mark.parametrize(
    ("define", "holds", "words"),
    [
        ("g(s): s", "g > 0", "is a function"),
        ("g(s): s", "g(x, x) > 0", "takes 1 argument, but found 2"),
        ("'g(s, r)': s*r", "g'(x, x) > 0", "write `diff`"),
        ("g(s): g(s - 1)", "g(1) > 0", "in terms of itself"),
        ("'g(s, s)': s", "x > 0", "different names"),
        ("g(2): 1", "x > 0", "as in `p(x)`"),
        ("g(s): s", "s > 0", "unknown name `s`"),
        ("g(s): s^1000", "g(g(x)) > 0", "too large"),
    ],
)
def test_errors(define, holds, words):
    with pytest.raises(InputError, match=words.replace("(", r"\(").replace(")", r"\)")):
        load_text(f'symbols: {{x: real}}\ndefine:\n  {define}\nclaims:\n  - id: it\n    holds: "{holds}"')


@pytest.mark.parametrize("name", [r"\nu", r"\tau", r"\rho", r"\beta", r"a, \nu"])
@pytest.mark.parametrize(
    "section", ['symbols: {"$%s$": positive}', 'define: {"$%s$": 1}', 'define: {"$f(%s)$": 1}']
)
def test_a_key_whose_backslash_yaml_has_eaten_is_refused(section, name):
    with pytest.raises(InputError, match="quotes"):
        load_text(section % name)


@pytest.mark.parametrize(
    ("holds", "expected"),
    [
        ("f(b) > 0", "proved"),
        ("f(b) < 0", "refuted"),
        ("f(b + 1) = a*b*(b + 1)", "proved"),
        ("f(b) = a*b^2", "undecided"),
        ("f(b) = a*b", "undecided"),
        ("f(b)^2 = a*b^3", "undecided"),
        ("f^2(b) = a^2*b^2", "undecided"),
        ("f(c) = a*c", "undecided"),
    ],
)
def test_a_defined_name_before_a_bracket_keeps_a_verdict_that_every_reading_gives(holds, expected):
    assert verdict(holds, define={"f": "a*b"}) == expected


def test_the_reason_shows_how_to_write_each_reading():
    reason = outcome("f(b) = a*b", define={"f": "a*b"}).decision.reason
    assert reason == "`f(b)` has two readings: write `f*b` or `define: {f(b): ...}`"


@pytest.mark.parametrize(
    ("holds", "expected"),
    [
        (r"$\frac{da}{db} = 0$", "undecided"),
        (r"$\frac{da}{db} \geq 0$", "proved"),
        (r"$\frac{\mathrm{d}a}{\mathrm{d}b} = 0$", "proved"),
        (r"$\frac{d \cdot a}{db} = \frac{a}{b}$", "proved"),
        (r"$\frac{{d}a}{{d}b} = 0$", "undecided"),
        (r"$\frac{{\rm d}a}{{\rm d}b} = 0$", "proved"),
        (r"$\frac{d - a}{db} = 0$", "refuted"),
        (r"$\frac{d}{db}(b^2) = 2b$", "proved"),
    ],
)
def test_a_fraction_of_two_multiples_of_d(holds, expected):
    assert verdict(holds, symbols={"d": "positive"}) == expected


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ('model: m, holds: "x\' = x^2"', "undecided"),
        ('model: m, holds: "x\' > 0"', "proved"),
        ("holds: 1 > 0", "proved"),
    ],
)
def test_a_doubt_in_a_model_reaches_the_claims_on_it(claim, expected):
    found = outcome_of(f"""
        models:
          m: {{define: {{p: x}}, equations: {{x': p(x)}}, domain: x > 0}}
        claims:
          - {{id: it, {claim}}}
    """)
    assert (found.decision.verdict, found.error) == (expected, "")


def test_too_many_readings_are_not_tried():
    names = [f"f{letter}" for letter in "ghij"]
    holds = " + ".join(f"{name}(c)" for name in names) + " > 0"
    assert verdict(holds, define=dict.fromkeys(names, "a*b")) == "undecided"
