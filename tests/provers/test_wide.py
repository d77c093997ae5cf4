"""Proofs from a part of a formula, and examples by evaluation."""

import pytest

from symverify._kernel.logic.evident import is_weaker
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.moves.basic import Rejected
from symverify._kernel.verdicts.judge import Example, Goal, Impossible
from symverify._language.parser import parse
from symverify._language.tree import conj, sym
from symverify._provers.prover import Prover

STAGES = range(24)
NAMES = ("a", "b", "k", "m", *(f"{stem}{i}" for stem in "gx" for i in STAGES))


def tree(text):
    return parse(text, NAMES)


POSITIVE = conj(*(tree(f"{name} > 0") for name in NAMES if name != "k"))
SURVIVAL = "*".join(f"g{i}/(m + g{i})" for i in STAGES)


def test_sums_get_names_so_that_a_long_product_is_not_expanded():
    given = conj(POSITIVE, tree(f"a*{SURVIVAL} < 1"))
    assert isinstance(Prover().decide(conj(given, untrue(tree(f"a*{SURVIVAL} < 2")))), Impossible)
    assert isinstance(Prover().decide(conj(given, untrue(tree(f"a*{SURVIVAL} < 1/2")))), Example)


def test_an_example_solves_a_chain_of_equations_exactly():
    chain = [tree(f"g{i}*x{i} = (m + g{i + 1})*x{i + 1}") for i in STAGES[:-1]]
    point = Prover().find(conj(POSITIVE, *chain, tree("x0 > 3*x23")))
    g0, x0, m, g1, x1 = (point[name].value for name in ("g0", "x0", "m", "g1", "x1"))
    assert g0 * x0 == (m + g1) * x1 and x0 > 3 * point["x23"].value


@pytest.mark.parametrize(
    ("weaker", "formula", "name", "follows"),
    [
        ("k > 0 and 1/k < 0", "a > 0 and b >= 0 and 1/(b + a) < 0", "k", True),
        ("k > 0 and 1/k < 0", "a > 0 and 1/(a + b) < 0", "k", False),
        ("k > 0 and k <= 0", "a >= 0 and b >= 0 and a + b <= 0", "k", False),
        ("m > 0 and m < 0", "a > 0 and b > 0 and m < 0", "m", False),
        ("k > 0 and k < 0", "a > 0 and b > 0 and a + b < 1", "k", False),
        ("k > 0 and k > k", "a > 0 and b > 0 and a + b + b > a + b", "k", False),
    ],
)
def test_only_a_positive_sum_gets_a_name_and_only_a_new_one(weaker, formula, name, follows):
    assert is_weaker(tree(weaker), tree(formula), ((name, sym("a") + sym("b")),)) is follows


def test_a_proof_of_something_else_is_rejected():
    proof = Prover().decide(tree("a > 0 and a < 0"))
    with pytest.raises(Rejected):
        Goal(tree("a > 0 and b < 0")).weakened(proof, ())


@pytest.mark.parametrize("relation", ["<", "<=", "=", "!=", ">=", ">"])
@pytest.mark.parametrize("extreme", ["max", "min"])
def test_a_comparison_with_an_extreme_keeps_its_meaning(extreme, relation):
    winner = "a" if extreme == "max" else "b"
    for claim in ("{} {} m", "m {1} {0}"):
        both = (claim.format(side, relation) for side in (f"{extreme}(a, b)", winner))
        assert Prover().prove(tree(" iff ".join(f"({text})" for text in both)), tree("a > b"))
    assert Prover().find(tree(f"{extreme}(a, b) {relation} m and a > b"))


@pytest.mark.parametrize("relation", ["<", "=", ">="])
def test_a_root_is_compared_with_a_number_through_its_power(relation):
    prover = Prover()
    assert prover.prove(tree(f"(sqrt(a) {relation} 2) iff (a {relation} 4)"), tree("a >= 0"))
    assert prover.prove(tree(f"(2 {relation} a^(1/3)) iff (8 {relation} a)"), tree("a >= 0"))
    assert prover.find(tree(f"a >= 0 and not (sqrt(a) {relation} -2 iff a {relation} 4)"))
