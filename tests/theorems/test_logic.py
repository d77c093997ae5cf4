"""Deductions that hold of any proposition."""

import pytest

from symverify._context import Context
from symverify._kinds import statement
from symverify._language.tree import ONE, ZERO
from symverify._problem import PosedProblem
from symverify._provers.prover import Prover
from symverify._strategies.cases import fixed_at
from symverify._theorems.local.stability import not_at_rest
from tests.strategies.local_claims import local_claim
from tests.theorems.forcing import tree


@pytest.mark.parametrize(
    ("values", "applies"),
    [({"a": ONE}, True), ({"m": ZERO}, False), ({"a": tree("m")}, False), ({"x": ONE}, False)],
)
def test_values_stand_only_for_constants(values, applies):
    problem = PosedProblem(
        local_claim("hopf", "x: m*x - y + a; y: x", {"vary": "m", "real": "m, a"}), Prover()
    )
    event = statement(problem).meaning.event
    (fact,) = fixed_at(Context(problem, problem.flow), event, values, lambda *there: [not_at_rest(*there)])
    assert (fact is not None) == applies
