"""No way of cutting up the space hides a solution."""

from types import SimpleNamespace

import pytest
from flint import arb

from symverify._kernel.solutions.isolation import Cover, Isolation
from symverify._kernel.solutions.krawczyk import Equations, Root
from symverify._language.parser import parse
from symverify._language.tree import TRUE

SETTING = SimpleNamespace(tick=lambda: None)


def cutting_at(*ends):
    def cut(piece, count):
        ((low, high),) = piece
        return (0, arb(ends[count]) if count < len(ends) else low.union(high).mid()) if count < 60 else None

    return Cover(TRUE, cut)


@pytest.mark.parametrize(
    ("listed", "ends", "are_all"),
    [
        ((-2, 2), (-5, 7), True),
        ((2,), (-5, 7), False),
        ((2,), (0, 7), False),
        ((-2, 2), (7, -5), True),
        ((), (1, -1), False),
    ],
)
def test_the_unbounded_pieces_are_checked_too(listed, ends, are_all):
    system = Isolation((parse("x^2 - 4", "x"),), (), ("x",), TRUE, {})
    roots = [Root([arb(x)], [arb(x, 0.25)]) for x in listed]
    assert system.are_all(SETTING, roots, cutting_at(*ends)) is are_all


@pytest.mark.parametrize("term", ["sqrt(a)", "0*x*log(a)", "x*(1/a - 1/a)"])
def test_a_solution_needs_a_value_for_every_parameter(term):
    for middle, expected in ((1, True), (0, False)):
        equations = Equations([parse(f"x - 1/2 - {term}/10", "xa")], ["x"], {"a": arb(middle, 0.01)})
        assert equations.has_one_solution([arb(0.5, 0.5)]) is expected
