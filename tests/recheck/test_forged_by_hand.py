"""Certificates that no search would write, for claims that have another verdict."""

from unittest.mock import patch

import pytest

from benchmarks.certificates import originals
from symverify import _strategies
from symverify._certify.hints import LiveHints
from symverify._context import Context
from symverify._document.loader import load_text
from symverify._kernel.logic.formulas import guard
from symverify._kernel.verdicts.facts import THEOREMS
from symverify._language.tree import FALSE, TRUE, Node, call, sym
from symverify._recheck.calculations import simplified, tidy
from symverify._recheck.certificate import Argued, Exhibited, Support
from symverify._recheck.polynomials import Invalid, ProofHints
from symverify._recheck.replay import _patiently, replay
from symverify._recheck.witnesses import declared
from symverify._results import Verdict
from symverify._theorems.algebra.zero_counts import equilibria_by_definition
from symverify._theorems.faces import Face
from symverify._theorems.local.hopf import wrong_eigenvalues
from symverify._theorems.regions.invariance import nagumo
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
    assert verdict_by(claim_from({"kind": "bifurcation", **model, **keys}), [wrong_eigenvalues]) != "refuted"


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
