"""The kernel accepts each certificate of analysis and of positivity, and rejects it once it is corrupted."""

from dataclasses import replace
from fractions import Fraction

import pytest

from symverify._kernel.algebra.constants import Truth, truth
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.system import System
from symverify._kernel.moves.angles import ArctangentSum
from symverify._kernel.moves.basic import Abstraction, Rejected
from symverify._kernel.moves.identities import Cofactor, Dependence
from symverify._kernel.moves.mean_value import MeanValue, MeanValueInTurn, Rolle, Trichotomy
from symverify._kernel.moves.squares import SignChart, Square, SumOfSquares, WeightedMeans
from symverify._kernel.moves.subdivision import Subdivide
from symverify._kernel.verdicts.judge import Certificate, Goal
from symverify._language.parser import parse
from symverify._language.tree import INFINITY, ONE, ZERO, compare, num
from symverify._provers.effort import Effort
from symverify._provers.ladder import Ladder
from symverify._provers.prover import Prover


def read(text):
    return parse(text, {"x", "y", "z"})


def system_of(text, abstract=False):
    system = System.of(read(text))
    return Abstraction().apply(system)[0] if abstract else system


def longest(system):
    return max(system.factors, key=lambda factor: len(factor.poly))


def slot_of(system, text):
    return next(slot for slot, variable in system.ring.variables.items() if variable.node is read(text))


def rejects(move, system):
    try:
        move.apply(system)
    except Rejected:
        return True
    return False


def leaves_a_solution(move, system):
    """A sound move on a system that has a solution leaves a case that has one."""
    return any(
        Prover(timeout=60).find(case.formula(), Effort.FULL) is not None for case in move.apply(system)
    )


def moves_of(certificate):
    yield certificate.move
    for case in certificate.cases:
        yield from moves_of(case)


def with_changed(certificate, old, new):
    cases = tuple(with_changed(case, old, new) for case in certificate.cases)
    return Certificate(new if certificate.move is old else certificate.move, cases)


def heavier(squares):
    first, *rest = squares.squares
    return replace(squares, squares=(first._replace(weight=2 * first.weight), *rest))


@pytest.mark.parametrize(
    ("impossible", "kind", "corruptions"),
    [
        (
            "x > 0 and atan(x) < x - x^3/3",
            MeanValue,
            [
                lambda m: replace(m, anchor=num(5)),
                lambda m: replace(m, anchor=read("x/2")),
                lambda m: replace(m, anchor=INFINITY),
                lambda m: replace(m, g=-m.g),
                lambda m: replace(m, relation=">"),
            ],
        ),
        (
            "x > 0 and y > 0 and x - log(x) + y - log(y) < 2",
            MeanValueInTurn,
            [
                lambda m: replace(m, anchors=(("x", num(2)), ("y", ONE))),
                lambda m: replace(m, anchors=(("x", read("y")), ("y", ONE))),
                lambda m: replace(m, g=m.g - 1),
            ],
        ),
        (
            "0 <= x <= 10 and exp(-x)*sin(3*x) > 0.63",
            Subdivide,
            [
                lambda m: replace(m, cuts=m.cuts[:-1]),
                lambda m: replace(m, cuts=(*m.cuts, True)),
                lambda m: replace(m, cuts=(True,)),
                lambda m: replace(m, cuts=((0, Fraction(11)), *m.cuts[1:])),
            ],
        ),
        (
            "x^4*y^2 + x^2*y^4 + z^6 < 3*x^2*y^2*z^2",
            WeightedMeans,
            [
                lambda m: replace(m, side=-m.side),
                lambda m: replace(m, means=()),
                lambda m: replace(m, means=m.means * 2),
                lambda m: replace(m, point=(Fraction(2), *m.point[1:])),
            ],
        ),
        (
            "(x^2 + y^2 + z^2)^2 < 3*(x^3*y + y^3*z + z^3*x)",
            SumOfSquares,
            [heavier, lambda m: replace(m, squares=m.squares[:-1])],
        ),
        (
            "atan(2) + atan(3) != 3*pi/4 and x = x",
            ArctangentSum,
            [
                lambda m: replace(m, half_turns=m.half_turns + 1),
                lambda m: replace(m, terms=m.terms[1:] + ((1, num(5)),)),
            ],
        ),
        (
            "log(7 + 4*sqrt(3))*x != 2*log(2 + sqrt(3))*x",
            Dependence,
            [
                lambda m: replace(m, weights=m.weights[:1]),
                lambda m: replace(m, weights=tuple((slot, abs(n)) for slot, n in m.weights)),
            ],
        ),
        (
            "0 < x < 2 and sqrt(1 + sin(2*x)) != sin(x) + cos(x)",
            Cofactor,
            [lambda m: replace(m, other=m.other**0), lambda m: replace(m, other=m.other + 1)],
        ),
    ],
)
def test_a_corrupted_certificate_is_rejected(impossible, kind, corruptions):
    goal = Goal(read(impossible))
    certificate = Ladder(goal, Prover(timeout=60)).climb(Effort.FULL)
    goal.refute(certificate)
    move = next(move for move in moves_of(certificate) if isinstance(move, kind))
    for corrupt in corruptions:
        with pytest.raises(Rejected):
            goal.refute(with_changed(certificate, move, corrupt(move)))


@pytest.mark.parametrize(
    ("text", "move"),
    [
        # The derivative is zero, but a jump lies between the anchor and the solutions.
        (
            "x != 0 and 2*atan(x) + 2*atan(1/x) != pi",
            MeanValue(read("2*atan(x) + 2*atan(1/x) - pi"), "!=", "x", ONE, 0, ()),
        ),
        # It falls all the way to the anchor, but for a pole.
        ("x < 1 and 1/x - 1 < 0", MeanValue(read("1/x - 1"), "<", "x", ONE, 0, ())),
        # It rises from the anchor, but touches zero there.
        ("x >= 0 and x + sin(x) <= 0", MeanValue(read("x + sin(x)"), "<=", "x", ZERO, 0, ())),
        # Its limit at the anchor has the wrong sign.
        ("x > 0 and log(x) < 0", MeanValue(read("log(x)"), "<", "x", ZERO, 1, ())),
        ("x^2 + y^2 <= 0", MeanValueInTurn(read("x^2 + y^2"), "<=", (("x", ZERO), ("y", ZERO)), ())),
        # A corner, or a pole, lies between the zeros.
        ("x > 0", Rolle(read("abs(x) - 1"), "x", (-ONE, ONE), ())),
        ("x > 0", Rolle(read("x - 1/x"), "x", (-ONE, ONE), ())),
        ("x <= 0", Trichotomy(read("log(x)"))),
    ],
)
def test_a_theorem_whose_hypothesis_fails_leaves_a_case(text, move):
    assert leaves_a_solution(move, system_of(text))


def test_a_square_with_a_negative_weight_or_an_inequality_that_is_not_given_is_rejected():
    system = system_of("x^2 + y^2 > z^2 and z > x", abstract=True)
    x, y, z = (system.ring.variable(system.ring.slots[name]) for name in "xyz")
    given = next(literal for literal in system.literals if literal.factors == (longest(system),))
    one = Fraction(1)
    lead = Square(one, x**0, (given,))
    assert rejects(
        SumOfSquares((lead, Square(-one, x, ()), Square(-one, y, ()), Square(one, z, ())), ()), system
    )
    opposite = Square(one, x**0, (given._replace(mask=1),))
    assert rejects(SumOfSquares((lead, opposite), ()), system)


def test_means_of_terms_that_may_be_negative_are_rejected():
    third = tuple((Fraction(1), powers) for powers in ((3, 0, 0), (0, 3, 0), (0, 0, 3)))
    for signs, sound in ((" and x > 0 and y > 0 and z > 0", True), ("", False)):
        system = system_of("x^3 + y^3 + z^3 < 3*x*y*z - 1" + signs, abstract=True)
        assert rejects(WeightedMeans(longest(system), 1, (Fraction(1),) * 3, ((1, third),)), system) != sound


def test_a_sign_chart_sees_a_solution_at_an_irrational_double_root():
    assert not rejects(SignChart(0), system_of("x^30 - 2*x + 2 <= 0", abstract=True))
    assert rejects(SignChart(0), system_of("(x^30 - 2)^2 <= 0", abstract=True))


def test_a_subdivision_does_not_rule_out_a_touching_point_or_a_narrow_dip():
    for text in ("exp(x) <= 1 + x", "x^2 <= 0", "exp(-10^12*(3*x - 1)^2) > 1/2"):
        assert rejects(
            Subdivide(("x",), ((0, Fraction(1, 2)), True, True)), system_of(f"0 <= x <= 1 and {text}")
        )


def test_a_dependence_on_a_function_that_may_be_undefined_is_rejected():
    for second, sound in (("and", True), ("or", False)):
        system = system_of(f"log(x^2 - 2) > 1 and (y > 0 {second} log(x - sqrt(2)) + log(x + sqrt(2)) > y)")
        logs = [slot for slot in system.generators if system.ring.variables[slot].kind == "log"]
        assert rejects(Dependence(tuple(zip(logs, (-1, 1, 1), strict=True))), system) != sound


def test_arguments_that_do_not_add_up_are_rejected():
    system = system_of("exp(x) + exp(y) + cos(x) + cos(y) > 3")
    for pair in (("exp(x)", "exp(y)"), ("cos(x)", "cos(y)"), ("exp(x)", "cos(x)")):
        first, second = (slot_of(system, text) for text in pair)
        assert rejects(Dependence(((first, 1), (second, -1))), system)


def test_simplifying_keeps_the_sign_of_a_negative_base():
    assert truth(compare(simplified(read("(-2)^sqrt(9)")), "=", -8)) is Truth.TRUE
