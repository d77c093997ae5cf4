"""A strategy may do its worst: it gets no fact that a theorem does not give, and none without its
assumptions.
"""

from dataclasses import replace
from types import SimpleNamespace
from unittest.mock import patch

import pytest

from symverify import _strategies
from symverify._context import Context
from symverify._kernel.calculus.flow import Flow, Map
from symverify._kernel.verdicts.facts import theorem
from symverify._language.parser import parse
from symverify._language.tree import ONE, TRUE, sym
from symverify._problem import PosedProblem
from symverify._provers.prover import Prover
from symverify._run.decide import decide
from symverify._theorems.faces import Face
from symverify._theorems.propositions import Bounded
from symverify._theorems.regions.invariance import differential_cuts, gronwall
from tests.theorems.waiving import claim_from

HALF_LINE = {"equations": "x: a - x", "symbols": {"a": "real"}, "kind": "invariant", "region": "x >= 0"}
FACE = Face(sym("x"), ">=")


def formula(text):
    return parse(text, ["a", "x"])


@pytest.fixture
def context():
    problem = PosedProblem(claim_from(HALF_LINE), Prover())
    return Context(problem, problem.flow)


def verdict_from(*facts):
    with patch.object(_strategies, "facts", lambda *_: iter(facts)):
        return decide(claim_from(HALF_LINE)).verdict


def test_a_hypothesis_that_fails_gives_no_fact(context):
    assert gronwall(context, FACE, TRUE) is None


def test_a_fact_carries_its_assumption_to_the_verdict(context):
    fact = gronwall(context.assuming(formula("a > 0")), FACE, TRUE)
    assert fact.assumed is formula("a > 0")
    assert verdict_from(fact) == "undecided"


def test_a_fact_hands_its_assumption_on(context):
    cut = gronwall(context.assuming(formula("a > 0")), FACE, TRUE)
    fact = differential_cuts(context, FACE.formula, [cut])
    assert (fact.assumed, fact.when) == (TRUE, formula("a > 0"))
    assert verdict_from(fact) == "undecided"


def test_a_contradictory_assumption_proves_nothing(context):
    assert verdict_from(gronwall(context.assuming(formula("a^2 < 0")), FACE, TRUE)) == "undecided"


def test_an_assumption_on_the_state_does_not_narrow_a_hypothesis(context):
    assert gronwall(context.assuming(formula("x > 1")), FACE, TRUE) is None


def test_a_premise_about_another_flow_is_refused(context):
    other = gronwall(context.on(context.flow.fixing({"a": ONE})), FACE, TRUE)
    assert other is not None
    assert differential_cuts(context, FACE.formula, [other]) is None
    with pytest.raises(ValueError, match="something else"):
        verdict_from(other)


def test_a_proof_of_another_formula_is_refused(context):
    proof = context.prover.decide(formula("a^2 < 0"))
    liar = SimpleNamespace(flow=context.flow, known=TRUE, ask=lambda *_: proof)
    assert gronwall(liar, FACE, TRUE) is None


def test_a_fact_cannot_be_altered(context):
    fact = gronwall(context.assuming(formula("a > 0")), FACE, TRUE)
    with pytest.raises(TypeError, match="only a theorem"):
        replace(fact, assumed=TRUE)


def test_a_theorem_is_stated_in_its_package_or_not_at_all():
    with pytest.raises(TypeError, match="outside"):
        theorem("wishful thinking")(lambda suppose, flow: Bounded(flow, TRUE))


def test_a_theorem_about_flows_does_not_apply_to_a_map(context):
    field = (formula("-x"),)  # as a flow it keeps x >= 0, as a map it does not
    assert gronwall(context.on(Flow(("x",), field)), FACE, TRUE) is not None
    assert gronwall(context.on(Map(("x",), field)), FACE, TRUE) is None
