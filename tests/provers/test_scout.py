"""The first look for an example, and the arithmetic that confirms one."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symverify._kernel.algebra.constants import Truth, truth
from symverify._kernel.algebra.rationals import RationalPoint
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.verdicts.judge import Goal, Impossible
from symverify._language.parser import parse
from symverify._language.tree import RELATIONS, Node, num, substitute, sym
from symverify._provers.examples.scout import Scout
from symverify._provers.prover import Prover


def tree(text):
    return parse(text, ("a", "b", "x", "y"))


def sighting(text):
    goal = Goal(tree(text))
    return next(Scout(goal.normal, 0).sightings(), None)


@pytest.mark.parametrize(
    "text",
    [
        "a > 0 and x < 0 and a*x^2 > 3",
        "a > 0 and b > 0 and x > 0 and y > 0 and x*(1 - x) - a*x*y = 0 and b*y*(x - y) = 0",
        "a > 0 and x >= 0 and y >= 0 and x*(1 - x) - a*x*y = 0 and y*(x - a) = 0 and x + y < 1/9",
        "x < y and x^3 + a*x + b = 0 and y^3 + a*y + b = 0",
        "0 < b < 1 and 0 < x < 1 and a*x^b = 1 - x",
    ],
)
def test_a_sighting_is_exactly_on_the_equations(text):
    assert truth(substitute(tree(text), sighting(text))) is Truth.TRUE


def test_what_floats_seem_to_show_is_no_example():
    text = "x > 0 and (x + 10^9)^2 - 2*10^9*x - 10^18 != x^2"
    assert sighting(text) is not None
    assert isinstance(Prover().decide(tree(text)), Impossible)


def test_an_example_does_not_depend_on_earlier_claims():
    formula = tree("a > 0 and x > 0 and a*x = 1 - x and x < a/7")
    first = Prover().find(formula)
    Prover().find(tree("a > 0 and x > 0 and a*x = 1 - x and x > 3*a"))
    assert Prover().find(formula) == first


def _pairs(parts, *ops):
    return st.builds(lambda op, *args: Node(op, args), st.sampled_from(ops), parts, parts)


SMALL = st.builds(Fraction, st.integers(-2, 2), st.integers(1, 2)).map(num)
EXPRESSIONS = st.recursive(
    SMALL | st.sampled_from("xy").map(sym),
    lambda parts: (
        _pairs(parts, "add", "mul", "div")
        | st.builds(lambda *args: Node("pow", args), parts, SMALL)
        | parts.map(lambda part: Node("neg", (part,)))
    ),
    max_leaves=5,
)
FORMULAS = st.recursive(
    _pairs(EXPRESSIONS, *RELATIONS),
    lambda parts: _pairs(parts, "and", "or") | parts.map(untrue) | parts.map(lambda f: Node("not", (f,))),
    max_leaves=3,
)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(FORMULAS, SMALL, SMALL)
def test_arithmetic_agrees_with_the_general_evaluation(formula, x, y):
    found = RationalPoint({"x": x, "y": y}).holds(formula)
    expected = truth(substitute(formula, {"x": x, "y": y}))
    assert found is None or expected is (Truth.TRUE if found else Truth.FALSE)


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("x/x = 1", None),
        ("0*(1/x) = 0", None),
        ("x^0 = 1", True),
        ("1/x > 0 or y > 0", True),
        ("y < x", False),
    ],
)
def test_arithmetic_gives_no_value_to_what_is_undefined(text, holds):
    assert RationalPoint({"x": num(0), "y": num(1)}).holds(tree(text)) is holds
