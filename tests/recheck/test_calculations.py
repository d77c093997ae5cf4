"""The result of each calculation is accepted, and a wrong one is not."""

import pytest
import sympy

from symverify._certify.hints import LiveHints
from symverify._kernel.algebra.constants import is_true
from symverify._kernel.algebra.fields import within_budget
from symverify._kernel.algebra.lifting import lifted_factors, simplified
from symverify._kernel.algebra.terms import (
    by_monomials,
    factored,
    in_ideal,
    modulo,
    split_fraction,
    tidy,
    total_degree,
)
from symverify._kernel.analysis.lowering import coefficient_of
from symverify._kernel.calculus.derivatives import formal, never_negative
from symverify._language.parser import parse
from symverify._language.tree import call, sym
from symverify._printers.sympy_form import to_sympy
from symverify._recheck import calculations
from symverify._recheck.polynomials import Contradicted, Invalid
from symverify._recheck.replay import MISFITS


def P(text):
    return parse(text, ("a", "x", "y"))


def thirds(numbers):
    return (numbers.of(P("x + 1")) / numbers.of(P("x^2 - 1")) / 3).node()


def checked(function, result, arguments):
    calculations.CHECKS[function.__name__](LiveHints(lambda: None, 8), result, *arguments)


WRONG = [
    (tidy, [P("(x^2 - 1)/(x + 1)")], [P("x + 1"), P("(x - 1)*y/y"), P("x - 1 + 0*log(x)")]),
    (simplified, [P("sqrt(4*x^2)/2")], [P("x"), P("x^2/abs(x)")]),
    (split_fraction, [P("1/x + 1/y")], [(P("x + y"), P("x")), (P("(x + y)*(x - 1)"), P("x*y*(x - 1)"))]),
    (
        factored,
        [P("(x^2 - 1)/y^2")],
        [None, ([(P("x - 1"), 1)], [(P("y"), 2)]), ([(P("x^2 - 1"), 1), (P("1/y"), 2)], [])],
    ),
    (lifted_factors, [P("x^2 - 2*x*sqrt(2) + 2*x")], [[(P("x"), 1, 1)]]),
    (total_degree, [P("(x + y)^3 - x^3 + a^5"), ("x", "y")], [2, 5]),
    (modulo, [P("x*y/(1 + x) + a"), P("x")], [P("0"), P("a + y"), P("a*x/x")]),
    (coefficient_of, [P("(x + a)^3/y"), "x", 2], [P("3*a"), P("3*a^2/y")]),
    (is_true, [P("sqrt(2) < 3/2")], [False]),
    (within_budget, [["x"], thirds], [P("1/(x - 1)")]),
]


@pytest.mark.parametrize(("function", "arguments", "wrong"), WRONG, ids=[row[0].__name__ for row in WRONG])
def test_a_wrong_result_is_not_accepted(function, arguments, wrong):
    checked(function, function(*arguments), arguments)
    for result in wrong:
        with pytest.raises((Invalid, *MISFITS)):
            checked(function, result, arguments)


def test_monomials_have_to_add_up_and_their_coefficients_to_be_constant():
    arguments = [P("(a*x^2 + y*exp(x))/(1 + x)"), ["x"]]
    checked(by_monomials, right := by_monomials(*arguments), arguments)
    for top in ({(2, 0): P("a")}, {(0, 0): P("a*x^2"), (0, 1): P("y")}):
        with pytest.raises((Invalid, *MISFITS)):
            checked(by_monomials, right._replace(top=top), arguments)


@pytest.mark.parametrize(
    ("function", "true", "false"),
    [
        (in_ideal, [P("x^3 - y"), [P("x - 1"), P("y - 1")]], [P("x^3 + y"), [P("x - 1"), P("y - 1")]]),
        (never_negative, [P("x^2 + 1")], [P("x^2 - 1")]),
    ],
)
def test_a_yes_has_to_be_true(function, true, false):
    checked(function, True, true)
    with pytest.raises(Invalid):
        checked(function, True, false)


@pytest.mark.parametrize(
    "text", ["x/(a + x^2)", "x^a*y", "sqrt(1 + x)", "a^x", "log(x)*exp(-x)", "abs(x - y)", "tan(a*x)"]
)
def test_a_derivative_is_derived_anew(text):
    calculations.formal(slope := formal(P(text), "x"), P(text), "x")
    with pytest.raises((Invalid, *MISFITS)):
        calculations.formal(2 * slope, P(text), "x")


def test_a_false_rational_identity_is_a_contradiction():
    with pytest.raises(Contradicted):
        calculations.formal(P("x"), P("x^2"), "x")


@pytest.mark.parametrize("name", sorted(set(calculations.SLOPES) - {"sign"}))
def test_the_table_of_derivatives_is_sympys(name):
    g = call(name, sym("x"))
    (x,) = to_sympy(g).free_symbols
    gap = sympy.diff(to_sympy(g), x) - to_sympy(calculations.SLOPES[name](g, sym("x")))
    assert abs(gap.subs(x, sympy.Rational(3, 7)).evalf(30)) < 1e-25
