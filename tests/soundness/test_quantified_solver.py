"""z3 on formulas with a quantifier: it closes the impossible ones, and never a possible one beside them."""

from itertools import product
from random import Random

import pytest
import z3

from symverify._kernel.logic.formulas import none
from symverify._kernel.moves.basic import Rejected
from symverify._kernel.moves.smt import NotUnsat, Refused, Session, Solver
from symverify._kernel.verdicts.judge import Goal
from symverify._language.parser import parse
from symverify._language.tree import conj, num, replaced


def read(text):
    return parse(text, {"a", "b", "x", "y"})


def without_x(given, body):
    return conj(read(given), none(["x"], read(body)))


def is_impossible(formula, steps=500_000, session=None):
    """None if the steps run out."""
    system = Goal(formula).system
    try:
        return system.closed or Solver(steps, 0, session or Session()).apply(system) == []
    except NotUnsat as failure:
        return None if failure.model is None else False


@pytest.mark.parametrize(
    ("body", "always", "not_always"),
    [
        ("x^2 = a", "a >= 0", "a > -1/1000"),
        ("x^2 + a*x + b = 0", "a^2 >= 4*b", "a^2 >= 3*b"),
        ("x^3 + a*x + b/3 = 0 and x > 0", "b < 0", "b <= 0"),
        ("a*x = 1", "a != 0", "a >= 0"),
        ("1/x = a", "a != 0", "a >= 0"),
        ("x/x = 1 and x = a", "a > 0", "a >= 0"),
        ("sqrt(x) = a", "a >= 0", "a^2 < 1"),
        ("x^0.25 = a", "a >= 0", "a^2 < 1"),
        ("x^2 = sqrt(a)", "a >= 0", "a > -1"),
        ("x^2 = sqrt(a) or x^2 = -a", "a^2 < 1", None),
        ("abs(x) < a", "a > 0", "a >= 0"),
        ("max(x, 1) = a", "a >= 1", "a > 0"),
        ("a > 0 and x^2 = abs(a)", "a > 0", "a != 0"),
        ("x^2 = 2 and a*x > sqrt(2)", "a^2 > 1", "a^2 >= 1"),
    ],
)
def test_a_solution_exists_just_where_it_does(body, always, not_always):
    assert is_impossible(without_x(always, body)) is True
    assert not_always is None or is_impossible(without_x(not_always, body)) is False


def test_a_quantifier_that_folds_away_is_no_refusal():
    assert is_impossible(without_x("b > a^2", "x^2 + 1 = 0")) is False
    assert is_impossible(without_x("b > a^2 and b^2 < a^4", "x^2 + 1 = 0")) is True


def test_a_bound_name_is_not_the_free_one():
    assert is_impossible(without_x("x > 0 and a < 0", "x^2 < a")) is False
    assert is_impossible(without_x("x > 0 and a < 0", "x < a")) is True


@pytest.mark.parametrize(("given", "impossible"), [("a > 0", True), ("a >= 0", False)])
def test_quantifiers_alternate(given, impossible):
    has_lower_bound = none(["y"], read("a*y^2 + y < x"))
    assert is_impossible(conj(read(given), none(["x"], has_lower_bound))) is impossible


@pytest.mark.parametrize(
    "body", ["exp(x) = a + x", "sin(x) = a + 2", "x^a = 2", "x^2 = a - pi", "x^0.01 = a"]
)
def test_what_polynomials_only_approximate_is_not_negated(body):
    with pytest.raises(Rejected, match="not a polynomial formula"):
        is_impossible(without_x("a > 0", body))


def test_a_spent_budget_is_charged_and_a_refusal_is_not(monkeypatch):
    formula, session, tactic = without_x("b < 0", "x^3 + a*x + b = 0"), Session(), z3.Tactic
    assert is_impossible(formula, 20, session) is None
    assert session.steps == 20
    monkeypatch.setattr(z3, "Tactic", lambda _, context: tactic("fail", context))
    with pytest.raises(Refused):
        is_impossible(formula, session=session)
    assert session.steps == 20


def random_relation(rng, terms):
    left = " + ".join(f"({rng.choice((-2, -1, 1, 1, 3))})*{term}" for term in rng.sample(terms, 3))
    return f"{left} {rng.choice(('<', '<=', '=', '>', '!='))} 0"


@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_with_the_quantifier_free_solver_at_each_point(seed):
    rng, session = Random(seed), Session()
    terms = ["1", "a", "x", "x^2", "a*x", "b*x^2", "abs(x - a)", "sqrt(x)", "sqrt(b)", "a/x"]
    body = rng.choice((" and ", " and ", " or ")).join(random_relation(rng, terms) for _ in range(2))
    for a, b in product((-1, 0, 2), repeat=2):
        lacks_solution = is_impossible(replaced(read(body), {"a": num(a), "b": num(b)}), session=session)
        closed = is_impossible(without_x(f"a = {a} and b = {b}", body), 50_000, session)
        assert closed in (None, not lacks_solution), (body, a, b)
