"""The kernel takes nobody's word: corrupted certificates and witnesses are rejected."""

from dataclasses import dataclass, replace

import pytest

from symverify._kernel.logic.formulas import none
from symverify._kernel.moves.basic import (
    Abstraction,
    MoebiusSubstitution,
    Move,
    ReduceByIdeal,
    Rejected,
    SlackVariable,
    Solve,
    Split,
    Subtract,
)
from symverify._kernel.moves.evaluation import Evaluate, Exhibit
from symverify._kernel.moves.lemmas import Instances, Invert, IsolateRoots, SignChange, SignChangeAtInfinity
from symverify._kernel.moves.logarithms import Logarithms
from symverify._kernel.moves.smt import Session, Solver
from symverify._kernel.verdicts.judge import Certificate, Example, Goal
from symverify._language.parser import parse
from symverify._language.tree import ONE, ZERO, conj, num, sym
from symverify._provers.effort import Effort
from symverify._provers.ladder import Ladder
from symverify._provers.prover import Prover

DONE = Certificate()


def read(text):
    return parse(text, {"x", "y", "a"})


def no_oracle(_):
    return None


def certified(text):
    goal = Goal(read(text))
    certificate = Ladder(goal, Prover()).climb(Effort.FULL)
    assert isinstance(certificate, Certificate)
    goal.refute(certificate)
    return goal, certificate


def corruptions(certificate):
    if certificate.move is not None:
        yield DONE
        yield replace(certificate, cases=(*certificate.cases, DONE))
    for i, case in enumerate(certificate.cases):
        before, after = certificate.cases[:i], certificate.cases[i + 1 :]
        yield replace(certificate, cases=before + after)
        yield from (replace(certificate, cases=(*before, bad, *after)) for bad in corruptions(case))


@pytest.mark.parametrize(
    "impossible",
    [
        "x > 0 and y > x and y^3 < x^2*y - a^2",
        "x*y = 0 and x + y = 1 and x^3 + y^3 != 1",
        "x^2 + y^2 < 1 and x*y > 1",
        "x > 0 and 0 < a < 1 and y > x and y^a < x^a",
    ],
)
def test_a_certificate_with_a_step_or_a_case_missing_is_rejected(impossible):
    goal, certificate = certified(impossible)
    corrupted = list(corruptions(certificate))
    assert corrupted
    for bad in corrupted:
        with pytest.raises(Rejected):
            goal.refute(bad)


def test_a_certificate_does_not_carry_over_to_a_neighbour():
    _, certificate = certified("x^2 + y^2 < 2 and x*y > 1")
    with pytest.raises(Rejected):
        Goal(read("x^2 + y^2 <= 2 and x*y >= 1")).refute(certificate)


def test_a_move_from_outside_the_kernel_is_rejected():
    @dataclass(frozen=True)
    class Shrug(Move):
        def _cases(self, system):
            return []

    with pytest.raises(Rejected):
        Goal(read("x > 0")).refute(Certificate(Shrug()))


def biggest(system):
    return max(system.factors, key=lambda factor: len(factor.poly))


@pytest.mark.parametrize(
    ("text", "abstract", "move"),
    [
        ("a*x = y", False, lambda s: Solve(biggest(s), s.ring.slots["x"])),  # a may vanish
        ("x > y", False, lambda s: Solve(biggest(s), s.ring.slots["x"])),
        ("x^2 + x = y", False, lambda s: Solve(biggest(s), s.ring.slots["x"])),
        ("x = y*exp(x)", False, lambda s: Solve(biggest(s), s.ring.slots["x"])),
        ("x > y", False, lambda s: SlackVariable(biggest(s), s.ring.slots["x"])),
        ("a*x > y", True, lambda s: SlackVariable(biggest(s), s.ring.slots["x"])),
        ("x < 1", True, lambda s: MoebiusSubstitution(biggest(s), s.ring.slots["x"])),  # x may be negative
        ("0 < x <= 1", True, lambda s: MoebiusSubstitution(biggest(s), s.ring.slots["x"])),
        ("x^2 = a and y^2 > a", False, lambda s: Subtract(*s.factors)),
        ("x^2 = 2 and x > 1", True, lambda s: ReduceByIdeal()),
        ("x^2 < 2", True, lambda s: Solver(10_000, 0, Session())),
        ("x > 1", False, lambda s: Evaluate(biggest(s))),
        ("exp(x) > y", False, lambda s: Invert(biggest(s), s.generators[0])),
        ("exp(x) = y + x", False, lambda s: IsolateRoots(biggest(s))),
        ("exp(x) > y", False, lambda s: Logarithms((biggest(s),))),  # y may be negative
        ("x > 1", False, lambda s: Split(Goal(read("x > 1 or x < 0")).system.branches[0])),
    ],
)
def test_a_move_checks_its_hypotheses(text, abstract, move):
    system = Goal(read(text)).system
    if abstract:
        (system,) = Abstraction().apply(system)
    with pytest.raises(Rejected):
        move(system).apply(system)


@pytest.mark.parametrize(
    ("denied", "crossing"),
    [
        ("1/x = 0", SignChange(read("1/y"), "y", num(-1), ONE)),  # not continuous
        ("x^2 + 1 = 0", SignChange(read("y^2 + 1"), "y", num(-1), ONE)),  # no change of sign
        ("x^2 + 1 = 0", SignChangeAtInfinity((ONE, ZERO, ONE), "y", ZERO, upwards=False)),
    ],
)
def test_a_false_crossing_proves_nothing(denied, crossing):
    universal = none(["x"], read(denied))
    (case,) = Instances(universal, ((sym("y"),),), (crossing,)).apply(Goal(universal).system)
    assert isinstance(Prover().decide(case.formula()), Example)
    assert not case.closed


def test_a_crossing_cannot_reuse_a_name():
    universal = none(["x"], read("x = a"))
    system = Goal(conj(read("y > 5"), universal)).system
    with pytest.raises(Rejected):
        Instances(universal, ((sym("y"),),), (SignChange(sym("y"), "y", num(-1), ONE),)).apply(system)


@pytest.mark.parametrize(
    "value", ["1.41421356237309504880168872421", "-sqrt(2)", "sqrt(-2)", "root(x^2 - 2, x, -2, 2)"]
)
def test_a_corrupted_witness_is_rejected(value):
    formula = read("x^2 = 2 and x > 0")
    assert Goal(formula).confirm({"x": read("root(x^2 - 2, x, 1, 2)")}, no_oracle)
    assert Goal(formula).confirm({"x": read(value)}, no_oracle) is None
    universal = none(["x"], formula)
    with pytest.raises(Rejected):
        Exhibit(universal, (("x", read(value)),), no_oracle).apply(Goal(universal).system)


def test_a_witness_where_a_part_is_undefined_is_rejected():
    assert Goal(read("x/x != 2")).confirm({"x": ZERO}, no_oracle) is None
