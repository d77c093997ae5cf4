"""A power that is too long to multiply out is an unknown of the ring, never a coefficient or a free value."""

import pytest

from symverify._kernel.algebra.system import System
from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.logic.formulas import none
from symverify._kernel.moves.basic import Rejected
from symverify._kernel.moves.smt import Session, Solver
from symverify._language.parser import parse
from tests.kernel.support import verdict


def test_a_root_does_not_take_it_for_one():
    assert verdict("root(10^9*x - 1.001^21000, x, 0, 2) < 1") == "refuted"
    assert verdict("root((2*x)^30000 - 1, x, 0, 1) = 1/2") == "proved"


def test_z3_does_not_choose_its_value_under_a_quantifier():
    system = System.of(none(["x"], parse("x^2 + (2*y)^30000 + 1 = 0", "xy")))
    with pytest.raises(Rejected):
        Solver(500_000, 0, Session()).apply(system)


def test_rational_algebra_takes_it_as_an_unknown():
    assert degree(parse("x - y*1.001^25000", "xy"), ["x"]) == 1
    assert degree(parse("(x + 1)^30000", "x"), ["x"]) is None
    assert tidy(parse("(x + 1)^30000 - (x + 1)^30000 + y", "xy")) is parse("y", "y")
