"""Each rule closes a formula that is nowhere true, and the same steps fail on its satisfiable neighbour."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from symverify._certify.hints import LiveHints
from symverify._certify.inferences import Bearings, Guided
from symverify._kernel.algebra.constants import is_true
from symverify._kernel.analysis.lowering import lower
from symverify._kernel.logic.formulas import none, untrue
from symverify._kernel.moves.smt import Session, solved
from symverify._language.parser import parse
from symverify._language.tree import Node, call, compare, conj, num, substitute, sym
from symverify._provers.effort import Effort
from symverify._provers.prover import Prover
from symverify._recheck import polynomials
from symverify._recheck.files import table_of, value_of
from symverify._recheck.polynomials import Invalid, ProofHints, TooCostly
from symverify._recheck.replay import MISFITS, Ledger
from symverify._recheck.rules import RULES, Inference, Refutation, opening, refute, seal_of

NAMES = ("a", "b", "x", "y", "z")


def formula(text):
    given, _, denied = text.partition(" and no x: ")
    parsed = [lower(parse(part, NAMES), {}) for part in (given, denied) if part]
    return conj(parsed[0], *(none(["x"], body) for body in parsed[1:]))


def rules_of(inference):
    return {inference.rule}.union(*map(rules_of, inference.cases))


def guided(text):
    prover = Prover()
    proof = prover.decide(formula(text), Effort.FULL)
    refutation = Refutation(
        LiveHints(lambda: None), Guided(Bearings(prover), proof.system, proof.certificate)
    )
    Ledger().refute(formula(text), refutation)
    return value_of(table_of(refutation))


# The rule, a formula that is nowhere true, and the edit that makes it true somewhere.
FOUND = [
    ("split", "(x > 2 or y > 2) and x > 0 and y > 0 and x + y < 2", ("y < 2", "y < 3")),
    ("solve", "x + y = a and x - y = b and 2*x > a + b", ("x > a", "x >= a")),
    ("slack", "a > 0 and b > a and x > b and x^2 < a*b", ("x > b", "x > -b")),
    ("invert", "exp(x) = 2 and x^2 > log(2)^2", ("x^2 >", "x^2 >=")),
    ("functions", "x > 0 and y > 0 and x < y and log(x) > log(y)", ("log(x) >", "log(x) <")),
    ("instances", "a > 0 and no x: a*x = 1 and x > 0", ("a > 0", "a < 0")),
    ("squares", "x^2 - x*y + y^2 + 1 < 0", ("- x*y", "- 3*x*y")),
    ("means", "x > 0 and y > 0 and z > 0 and x^9 + y^9 + z^9 < 3*x^3*y^3*z^3", ("< 3*", "< 4*")),
    ("chart", "x^40 - 3*x^7 + x + 3 < 0", ("+ 3 <", "+ 1 <")),
    ("arb", "1 < x and x < 2 and sin(x) < 4/5", ("4/5", "9/10")),
]


@pytest.mark.parametrize(("rule", "text", "edit"), FOUND, ids=[row[0] for row in FOUND])
def test_a_proof_does_not_carry_over_to_a_false_neighbour(rule, text, edit):
    refutation, neighbour = guided(text), formula(text.replace(*edit))
    assert rule in rules_of(refutation.inference)
    assert ("arb" in refute(formula(text), refutation).trusted) == (rule == "arb")
    assert Prover().possible(neighbour, Effort.FULL)
    with pytest.raises((Invalid, *MISFITS)):
        refute(neighbour, refutation)


def spelt(case, text):
    return tuple((c, m) for m, c in case.algebra.expanded(case.translator.lift(parse(text, NAMES))).items())


def applied(text, rule, *arguments, abstract=False):
    """A polynomial is given as text in a list, and a variable in a set."""
    case = opening(formula(text), LiveHints(lambda: None, 8))

    def data(value):
        if isinstance(value, list):
            return spelt(case, *value)
        if isinstance(value, set):
            return case.algebra.slots[parse(*value, NAMES)]
        return tuple(map(data, value)) if isinstance(value, tuple) else value

    return RULES[rule](RULES["abstract"](case)[0] if abstract else case, *data(arguments))


@pytest.mark.parametrize(
    ("text", "rule", "arguments"),
    [
        ("x = 1 or x = 2", "split", (0, (0,))),
        ("x = 1 or x = 2", "split", (0, (1, 1))),
        ("x > y or log(y) > 0", "distinguish", (["log(y)"], 4)),
        ("x > y", "distinguish", (["x"], 0)),
        ("a*x = b", "solve", (["a*x - b"], {"x"})),
        ("x >= y", "solve", (["x - y"], {"x"})),
        ("x^2 = y", "solve", (["x^2 - y"], {"x"})),
        ("exp(x) = y", "solve", (["exp(x) - y"], {"exp(x)"})),
        ("sin(x) = y", "invert", (["sin(x) - y"], {"sin(x)"}, None)),
        ("x^2 = y", "combine", ((["x - y"],), ((["1"], ["x^2 - y"]),))),
        ("x^2 >= y^2", "combine", ((["x - y"], ["x + y"]), ((["1"], ["x^2 - y^2"]),))),
        ("x^2 = y^2", "ideal", ((["x - y"],),)),
        ("x > y", "slack", (["x - y"], {"x"})),
        ("x^2 + y <= 1", "squares", (((["x"], (["y"],)), (["x"], (["-y"],))), ())),
        ("x^2 - 2 <= 0", "chart", ({"x"},)),
        ("(x^2 - 2)^2 <= 0", "chart", ({"x"},)),
        ("x - y > 0", "logarithms", (((["x"], ["y"]),),)),
        ("x > pi", "functions", ((compare(Node("pi"), "<=", 3),),)),
        ("y > 0 and no x: x > y", "instances", (0, ((Node("oo"),),), ())),
        ("x > 0", "z3", ("0" * 64,)),
        ("x > 0", "arb", ("0" * 64, ())),
    ],
)
def test_a_rule_refuses_what_does_not_meet_its_hypotheses(text, rule, arguments):
    with pytest.raises((Invalid, KeyError)):
        applied(text, rule, *arguments)


@pytest.mark.parametrize(
    ("text", "rule", "arguments"),
    [
        ("a*x > y", "slack", (["a*x - y"], {"x"})),
        ("x >= 0 and x <= y", "moebius", (["x - y"], {"x"})),
        ("x < y", "moebius", (["x - y"], {"x"})),
        (
            "x + y < 2",
            "means",
            (["x^3 - 3*x + 2"], (1,) * 10, ((1, ((1, (0,) * 8 + (3, 0)), (2, (0,) * 10))),)),
        ),
        ("exp(x) > 2", "restart", ()),
    ],
)
def test_so_does_a_rule_about_polynomials(text, rule, arguments):
    with pytest.raises(Invalid):
        applied(text, rule, *arguments, abstract=True)


def test_a_combination_of_equations_and_an_ideal_give_new_equations():
    text = "x^2 = y^2 + z and z = 0 and x > y and x + y > 0"
    multiples = ((["1"], ["z"]), (["1"], ["x^2 - y^2 - z"]))
    assert all(case.closed for case in applied(text, "combine", (["x - y"], ["x + y"]), multiples))
    assert all(case.closed for case in applied(text, "ideal", (["x^2 - y^2"],)))


@pytest.mark.parametrize(("weight", "closed"), [(2, True), (1, False)])
def test_a_bounded_variable_becomes_a_positive_one(weight, closed):
    text = f"a > 0 and 0 < x and x < a and x^3 + x*a^2 > {weight}*a^3 + x"
    assert [case.closed for case in applied(text, "moebius", ["x - a"], {"x"}, abstract=True)] == [closed]


def test_a_case_cannot_be_left_out_or_left_open():
    for inference in (Inference(), Inference("split", (0, (0, 1)), (Inference(),)), Inference("quit")):
        with pytest.raises(Invalid):
            refute(
                formula("x^2 = 1"),
                Refutation(
                    ProofHints(0, [], [((((1, (1,)), (-1, (0,))), 1), (((1, (1,)), (1, (0,))), 1))]),
                    inference,
                ),
            )


def test_a_step_on_trust_is_tied_to_its_formula_even_where_nothing_of_that_is_understood():
    first, second = (untrue(formula(f"root(exp(x) - 3*x, x, 0, 1) {side} 2")) for side in "<>")
    sealed = Inference("arb", (seal_of(opening(first, hints := LiveHints(lambda: None, 8))), ()))
    assert refute(first, Refutation(hints, sealed)).trusted == {"arb"}
    with pytest.raises(Invalid):
        refute(second, Refutation(hints, sealed))


def test_a_wrong_factorisation_is_never_used():
    wrong = ((((1, (2,)), (1, (0,))), 1),)
    assert not opening(formula("x^2 - 1 < 0"), ProofHints(0, [], [wrong])).closed


def test_what_rests_on_z3_is_exported_and_has_no_solution():
    text = "x^2 + y^2 < 1 and x^3*y^5 + x*y > 1 - x^2*y^2/5 and sqrt(1 + z^2) > y"
    algebra = refute(formula(text), guided(text))
    assert "z3" in algebra.trusted
    assert all(solved(script, 10**6, 0, Session()) is None for script in algebra.scripts)


@pytest.mark.parametrize(
    "text",
    [
        "sqrt(8) = 2*sqrt(2)",
        "log(6) = log(2) + log(3)",
        "exp(2*log(3)) = 9",
        "sin(pi/6) = 1/2",
        "pi < 355/113",
        "root(x^3 - 2, x, 0, 2)^3 = 2",
        "root(3*x^3 - x - 1, x, -oo, oo) > 0.85",
    ],
)
def test_constants_are_compared_exactly(text):
    assert opening(untrue(formula(text)), LiveHints(lambda: None, 8)).closed
    assert not opening(formula(text), LiveHints(lambda: None, 8)).closed


@pytest.mark.parametrize(
    "text",
    [
        "x/x = 1",
        "sqrt(x)^2 = x",
        "0*log(x) = 0",
        "x^a >= 0",
        "tan(x) = tan(x)",
        "root(y^2 - 1, y, -2, 2)^2 = 1",
    ],
)
def test_what_may_be_undefined_is_not_always_true(text):
    assert not opening(untrue(formula(text)), LiveHints(lambda: None, 8)).closed


@pytest.mark.parametrize("text", ["sin(0) = 0", "cos(x - x) = 1"])
def test_an_angle_of_zero_has_a_sine_and_a_cosine(text):
    assert not opening(formula(text), LiveHints(lambda: None, 8)).closed


def _expressions(inner):
    unary = st.sampled_from(["sqrt", "log", "exp", "abs", "sign", "sin", "atan", "tanh", "neg"])
    binary = st.sampled_from(["add", "mul", "div", "max", "add", "mul"])
    powers = st.sampled_from([num(2), num(-1), num(Fraction(1, 3)), num(Fraction(-3, 2)), sym("y")])
    return (
        st.builds(call, unary, inner)
        | st.builds(call, binary, inner, inner)
        | st.builds(Node.__pow__, inner, powers)
    )


EXPRESSIONS = st.recursive(st.sampled_from([sym("x"), sym("y"), num(1), num(-2)]), _expressions, max_leaves=4)
ATOMS = st.builds(compare, EXPRESSIONS, st.sampled_from(["<", "<=", "=", "!=", ">", ">="]), EXPRESSIONS)
VALUES = st.sampled_from([num(0), num(1), num(-1), num(2), num(Fraction(1, 2))])


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(st.lists(ATOMS, min_size=1, max_size=3), VALUES, VALUES)
def test_no_formula_that_is_true_at_a_point_is_closed(atoms, x, y):
    known = {atom: is_true(substitute(atom, {"x": x, "y": y})) for atom in atoms}
    true = conj(*(atom if holds else untrue(atom) for atom, holds in known.items() if holds is not None))
    here = conj(compare(sym("x"), "=", x), compare(sym("y"), "=", y))
    for whole in (true, conj(true, here), substitute(true, {"x": x, "y": y})):
        with pytest.raises(Invalid):
            Ledger().refute(whole, Refutation(LiveHints(lambda: None), Inference()))


def test_the_polynomials_hold_pythons_own_integers():
    case = opening(formula("3*(x + 2*y)^2 > x + 1"), ProofHints())
    (((prime,), _),) = case.known.table.items()
    assert isinstance(prime.poly, sympy.polys.rings.PolyElement)
    assert {type(c) for c in (*prime.poly.values(), *(prime.poly * 3).diff(0).values())} == {int}


def test_what_is_too_costly_stays_so_once_its_arithmetic_is_remembered(monkeypatch):
    long = formula("(a + b + x + y + z + 1)^7 > a*b")
    assert not opening(long, ProofHints()).closed
    monkeypatch.setattr(polynomials, "MOST_PRODUCTS", 1000)
    with pytest.raises(TooCostly):
        opening(long, ProofHints())
