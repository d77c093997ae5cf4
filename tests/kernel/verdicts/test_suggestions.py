"""What the provers suggest to the kernel can cost a verdict, but cannot make a wrong one."""

import pytest

from symverify._kernel.analysis import integrals
from symverify._language.parser import parse
from symverify._language.tree import call, num, sym
from symverify._run import decide
from tests.kernel.support import outcome, verdict


@pytest.fixture
def hints(monkeypatch):
    integrals.integral_of.cache_clear()
    yield lambda name, function: monkeypatch.setattr(integrals.hints, name, function)
    integrals.integral_of.cache_clear()


@pytest.mark.parametrize(
    ("primitive", "false"),
    [
        (lambda t: t**3, "integral(2*x, x, 0, 3) = 27"),
        (lambda t: t**2 + call("sign", t - 1), "integral(2*x, x, 0, 3) = 11"),
        (lambda t: -1 / (t - 1), "integral(1/(x - 1)^2, x, 0, 3) = -3/2"),
    ],
)
def test_a_primitive_that_is_wrong_or_jumps_is_not_used(hints, primitive, false):
    hints("antiderivative", lambda f, t: primitive(sym(t)))
    assert verdict(false) == ("ill-posed" if "1/" in false else "refuted")


def test_cuts_outside_the_range_change_nothing(hints):
    hints("breaks", lambda *_: [num(n) for n in (7, 0, -4, 0, -1, 1)])
    assert verdict("integral(abs(x), x, -1, 2) = 5/2") == "proved"


@pytest.mark.parametrize("g", ["x - x", "abs(x) - x", "sqrt(x^2) - x", "sin(x)^2 + cos(x)^2 - 1", "log(-x)"])
def test_a_generic_claim_cannot_set_aside_an_open_set(monkeypatch, g):
    monkeypatch.setattr(decide, "exceptional", lambda *_: [parse(g, "x")])
    assert outcome("x < 0", generic=True).decision.verdict == "refuted"


def test_a_generic_claim_is_refuted_although_its_simplest_counterexample_is_on_an_edge(monkeypatch):
    monkeypatch.setattr(decide, "exceptional", lambda *_: [])
    found = outcome("x < 1", generic=True)
    assert found.decision.verdict == "refuted" and found.recheck.agrees
