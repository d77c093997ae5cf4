"""Numbers look where the model's own scales are, and say nothing below their resolution."""

import pytest

from symverify._crosscheck import crosscheck
from symverify._crosscheck.kinds import KINDS
from symverify._document import keys
from symverify._results import Decision, Verdict
from symverify._run.options import Options
from symverify._run.tasks import Task, perform
from tests.support import claim_of


def agrees(equations, claim, verdict="undecided", symbols=""):
    text = f"symbols: {{{symbols}}}\nmodels: {{m: {{equations: {{{equations}}}}}}}\n"
    return crosscheck(
        claim_of(f"{text}claims: [{{id: c, model: m, {claim}}}]"), Decision(Verdict(verdict))
    ).agrees


STOCK = "n': 10^5 - n/100, q': q*(1 - q)*(q - 1/3)"
TO_STOCK = "kind: trajectory, start: '(10^6, 1/5)', tends_to: '(10^7, {})'"
FAR_THRESHOLD = "x': -x*(1 - x/10^5)"
GLOBALLY = "kind: stability, type: globally stable, at: "


@pytest.mark.parametrize(
    ("equations", "claim", "symbols"),
    [
        ("x': exp(x) - x^60", "kind: bounded, in: x >= 0", ""),
        ("x': exp(x/20) - x^9", "kind: bounded, in: x >= 0", ""),
        (FAR_THRESHOLD, "kind: bounded", ""),
        (FAR_THRESHOLD, "kind: absorbing, region: x <= 1", ""),
        (FAR_THRESHOLD + ", y': -y", GLOBALLY + "'(0, 0)'", ""),
        ("x': x*(x - 10^(-7))*(1 - x), y': -y", GLOBALLY + "'(1, 0)', in: x > 0", ""),
        ("x': x*(tanh(y/10^6) - 1/2), y': y*(tanh(x/10^6) - 1/2)", "kind: equilibria, count: 1", ""),
        ("x': (a - 10^6)*x", "kind: bounded", "a: positive"),
        (FAR_THRESHOLD, "kind: lyapunov, at: (0), function: x^2", ""),
        ("x': -x - y/5, y': -y*(1 + sqrt(x + 2)/1000)", GLOBALLY + "'(0, 0)'", ""),
        (STOCK, TO_STOCK.format(1), ""),
    ],
)
def test_a_failure_far_from_the_unit_scale_is_seen(equations, claim, symbols):
    assert agrees(equations, claim, symbols=symbols) is False


@pytest.mark.parametrize(
    ("equations", "claim"),
    [
        ("x': x*(1 - x/10^5)", "kind: bounded, in: x >= 0"),
        ("x': x*(1 - x/10^5), y': -y", GLOBALLY + "'(10^5, 0)', in: x > 0"),
        (STOCK, TO_STOCK.format(0)),
    ],
)
def test_a_true_claim_far_from_the_unit_scale_keeps_its_support(equations, claim):
    assert agrees(equations, claim) is True


@pytest.mark.parametrize("gap", ["10^(-7)", "10^(-9)", "10^(-14)"])
@pytest.mark.parametrize("verdict", ["refuted", "undecided"])
def test_sinks_that_floats_take_for_one_cannot_tell(gap, verdict):
    equations = f"x': -(x - 3)*(x - 3 - {gap})*(x - 3 - 2*{gap})/((x - 3)^2 + 2*({gap})^2)"
    assert agrees(equations, "kind: trajectory, start: (5), tends_to: (3)", verdict) is None


def test_an_orbit_through_a_point_of_non_uniqueness_is_no_support():
    claim = "kind: trajectory, start: ({}), tends_to: (4)"
    assert agrees("x': sqrt(abs(x - 2))*(4 - x)", claim.format(1)) is None
    assert agrees("x': sqrt(abs(x - 2))*(4 - x)", claim.format(3)) is True


def test_a_lone_sink_still_contradicts_a_wrong_verdict():
    assert agrees("x': 3 - x", "kind: trajectory, start: (5), tends_to: (3)", "refuted") is False


@pytest.mark.parametrize("at", ["'(0, 0)'", "x^2 + y^2 < 10^(-12)"])
@pytest.mark.parametrize("criticality", ["subcritical", "supercritical"])
@pytest.mark.parametrize("gap", ["10^(-4)", "10^(-8)"])
def test_two_hopf_values_that_print_alike_raise_no_alarm(gap, criticality, at):
    growth = f"((a - 2)*(a - 2 - {gap}) + (a - 2 - {gap}/2)*(x^2 + y^2))"
    claim = f"kind: hopf, vary: a, at: {at}, near: '2.000', criticality: {criticality}"
    assert agrees(f"x': {growth}*x - y, y': {growth}*y + x", claim, "proved", "a: real") is not False


def test_a_lone_hopf_value_still_contradicts_a_wrong_verdict():
    growth = "(a - 2 - x^2 - y^2)"
    claim = "kind: hopf, vary: a, at: '(0, 0)', near: '2.000', criticality: subcritical"
    assert agrees(f"x': {growth}*x - y, y': {growth}*y + x", claim, "proved", "a: real") is False


def test_every_kind_has_a_cross_check():
    assert set(KINDS) == set(keys.KINDS) - {"prose"}


def test_a_kind_without_a_cross_check_gets_no_verdict(monkeypatch):
    monkeypatch.delitem(KINDS, "formula")
    answer = perform(Task(0), [claim_of("claims: [{id: c, holds: 1 > 0}]")], Options())
    assert (answer.outcome.decision.verdict, answer.complete) == ("undecided", False)
    assert "`formula` has no cross-check" in answer.outcome.error
