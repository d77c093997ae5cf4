"""Certificates that no search would write, for claims that have another verdict."""

from fractions import Fraction
from unittest.mock import patch

import pytest

from benchmarks.certificates import originals
from symverify import _strategies
from symverify._certify.hints import LiveHints
from symverify._context import Context
from symverify._document.claims import Count
from symverify._document.loader import load_text
from symverify._kernel.algebra import terms
from symverify._kernel.calculus.unspecified import Taylor
from symverify._kernel.logic.formulas import guard
from symverify._kernel.verdicts.facts import THEOREMS
from symverify._language.tree import FALSE, ONE, TRUE, ZERO, Node, call, sym
from symverify._recheck.calculations import simplified, tidy, within_budget
from symverify._recheck.certificate import Applied, Argued, Exhibited, Support
from symverify._recheck.files import Malformed, table_of, value_of
from symverify._recheck.polynomials import Invalid, ProofHints
from symverify._recheck.replay import _patiently, replay
from symverify._recheck.witnesses import are_as_declared, declared, is_result_of
from symverify._results import Verdict
from symverify._theorems.algebra.zero_counts import equilibria_by_definition
from symverify._theorems.faces import Face, Trap
from symverify._theorems.local.centre_manifold import odd_order
from symverify._theorems.local.hopf import wrong_eigenvalues
from symverify._theorems.propositions import ZeroCount
from symverify._theorems.regions.invariance import nagumo
from symverify._theorems.structure.networks import Reaction
from symverify._theorems.structure.sign_changes import rolle
from tests.theorems.catalogue import modules
from tests.theorems.forcing import verdict_by
from tests.theorems.waiving import claim_from


class Unproved(dict):
    """Says of each formula that it is true at the origin, without a reason."""

    def get(self, formula):
        return self.setdefault(formula, Exhibited({}, None))


def test_a_point_without_a_reason_refutes_nothing():
    (claim,) = load_text("symbols: {a: positive}\nclaims: [{id: true, holds: a + 1/a >= 2}]").claims
    argued = Argued((), Support(), Support(points=Unproved()))
    with pytest.raises(Invalid):
        replay(claim, Verdict.REFUTED, [argued])


def test_the_symbol_that_hides_a_power_is_no_result():
    with pytest.raises(Invalid):
        simplified(ProofHints(), sym("#0"), Node("pow", (sym("x"), sym("a"))))


@pytest.mark.parametrize(
    ("row", "argument"),
    [
        ({"equations": "x: -x; y: -y", "kind": "cycles", "count": 1}, equilibria_by_definition),
        (
            {"equations": "x: 1", "kind": "invariant", "region": "x <= 0"},
            lambda context, _: nagumo(context, [Face(sym("x"), "<=")], []),
        ),
    ],
)
def test_a_witness_that_its_theorem_does_not_take_proves_nothing(row, argument):
    def facts(problem, statement):
        goal = statement.meaning
        return [argument(Context(problem, goal.flow, TRUE), goal)]

    with patch.object(_strategies, "facts", facts):
        (forged,) = originals([claim_from(row)])
    assert forged.verdict is Verdict.PROVED and not forged.recheck.agrees and "witness" in forged.recheck.note


def test_a_double_zero_is_not_denied_for_being_no_simple_one():
    model = {"equations": "x: y; y: m + n*y + x^2 + x*y", "symbols": {"m, n": "real"}}
    keys = {"type": "bogdanov-takens", "vary": ["m", "n"], "critical": [0, 0], "at": [0, 0]}
    assert (
        verdict_by(claim_from({"kind": "bifurcation", **model, **keys}), [wrong_eigenvalues]) == "undecided"
    )


def test_the_type_of_every_witness_is_declared():
    list(modules())
    witnesses = [w for stated in THEOREMS for w in declared(stated.statement).parameters.values()]
    assert witnesses and all(w.annotation is not w.empty and w.kind is not w.VAR_KEYWORD for w in witnesses)


X = sym("x")


@pytest.mark.parametrize(
    ("check", "node", "right", "partial"),
    [
        (tidy, X + X, 2 * X, guard(2 * X, FALSE)),
        (simplified, call("sqrt", call("abs", 4 * X)), 2 * call("sqrt", call("abs", X)), 2 * call("sqrt", X)),
        (simplified, call("log", X**2), 2 * call("log", call("abs", X)), 2 * call("log", X)),
    ],
)
def test_a_result_is_defined_wherever_what_it_replaces_is(check, node, right, partial):
    hints = LiveHints(lambda: None, 6)
    _patiently(lambda: check(hints, right, node))
    with pytest.raises(Invalid):
        _patiently(lambda: check(hints, partial, node))


@pytest.mark.parametrize(
    ("right", "forged"),
    [
        (Reaction((1,), (0,), X), Reaction((Fraction(1, 2),), (0,), X)),
        (Trap((Face(X, ">"),)), Trap(((X, "<"),))),
        (Taylor(X, "x", ZERO, ONE, "w"), Taylor(X, ("x",), ZERO, ONE, "w")),
        (Support(), Support(points={X: Exhibited({"x": 1}, None)})),
    ],
)
def test_no_field_of_a_record_in_a_file_has_another_shape_than_its_class_declares(right, forged):
    assert value_of(table_of([right])) == [right]
    with pytest.raises(Malformed, match="wrong shape"):
        value_of(table_of([forged]))


def test_a_certificate_with_a_number_for_a_formula_inside_a_witness_is_rejected():
    row = {"equations": "x: 1", "kind": "invariant", "region": "x >= 0"}
    (original,) = originals([claim_from(row)])
    (argued,) = value_of(table_of(tuple(original.readings)))
    replay(original.claim, Verdict.PROVED, [argued])
    argued.facts[0].witnesses = ([Face(1, ">=")], *argued.facts[0].witnesses[1:])
    with pytest.raises(Invalid, match="ill-formed"):
        replay(original.claim, Verdict.PROVED, [argued])


def test_a_sign_is_one_or_minus_one_and_an_order_is_not_negative():
    premise, goal = Applied("", None, TRUE), ZeroCount(None, X, "x", TRUE, Count(), TRUE)
    assert [s for s in range(-2, 3) if are_as_declared(odd_order.__wrapped__, [premise, s], {})] == [-1, 1]
    assert [k for k in range(-2, 2) if are_as_declared(rolle.__wrapped__, [goal], {"order": k})] == [0, 1]


@pytest.mark.parametrize(
    "forged", [(X - 1) / ((X - 1) * (X + 1)), 1 / (X + 1) + 0 * call("log", X), guard(1 / (X + 1), FALSE)]
)
def test_a_taylor_coefficient_is_defined_wherever_its_ingredients_are(forged):
    def work(numbers):
        return (numbers.of(X) / numbers.of(X**2 + X)).node()

    hints = LiveHints(lambda: None, 6)
    within_budget(hints, 1 / (X + 1), ["x"], work)
    with pytest.raises(Invalid):
        within_budget(hints, forged, ["x"], work)


def test_a_certificate_whose_focus_value_has_a_hole_is_rejected():
    row = {"equations": "x: -y - a*x^3; y: x", "symbols": {"a": "positive"}, "at": [0, 0]}
    (original,) = originals([claim_from({"kind": "stability", "type": "stable", **row})])
    ledger = replay(original.claim, Verdict.PROVED, readings := value_of(table_of(tuple(original.readings))))
    value = next(result for name, _, result, *_ in ledger.calculations if name == "within_budget")
    hole = sym("a") - 1
    for applied in applications(readings[0].facts):
        for entry in applied.evidence.results:
            entry.result = value * hole / hole if entry.result is value else entry.result
    with pytest.raises(Invalid, match="`within_budget` is not confirmed: a divisor may be zero"):
        replay(original.claim, Verdict.PROVED, readings)


def test_the_result_of_a_calculation_has_the_type_that_it_declares():
    assert is_result_of(terms.factored.__wrapped__, terms.factored(X**2 - 1))
    assert not is_result_of(terms.factored.__wrapped__, ([(X, Fraction(1, 2))], []))


def applications(witnesses):
    for witness in witnesses:
        if isinstance(witness, Applied):
            yield from (witness, *applications(witness.witnesses))
