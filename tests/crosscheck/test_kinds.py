"""For every kind: it agrees with a right decision, and objects to a wrong one, either way."""

import pytest

from symverify._crosscheck.kinds import KINDS
from symverify._document.keys import KINDS as WRITTEN_KINDS
from symverify._document.loader import load_data
from symverify._run.check import check
from tests.crosscheck.support import claim_of, opinion

# The shared keys; those that make the claim true; those that make it false; a point that shows it.
CASES = [
    ("kind: formula", "holds: (b + c)^2 >= 4*b*c", "holds: (b + c)^2 >= 5*b*c", "b=1; c=1"),
    (
        "model: prey, at: x > 0 and y > 0",
        "holds: det(J) > 0",
        "holds: trace(J) > 0",
        "b=2; c=1; x=1/2; y=1/2",
    ),
    ("model: sink", "holds: lie(x*y) = y^2 - 3*x*y", "holds: lie(x*y) = y^2 - 2*x*y", "x=1; y=1"),
    ("holds: a^2 > a", "iff: a < 0 or a > 1", "iff: a > 1", "a=-1"),
    ("kind: jacobian, model: sink", "matrix: [[-1, 1], [0, -2]]", "matrix: [[-1, 0], [1, -2]]", "x=0; y=0"),
    ("model: quadratic, with: {b: 2}", "holds: x' = 2*x - 2*x^2", "holds: x' = x - 2*x^2", "x=1"),
    ("kind: jacobian, model: quadratic, at: (0)", "matrix: [[b]]", "matrix: [[b - 1]]", "b=1"),
    ("kind: stability, model: quadratic, with: {b: 4}, at: (3/4)", "type: unstable", "type: stable", ""),
    (
        "kind: bifurcation, model: quadratic, type: flip, vary: b, critical: 3, at: x > 0",
        "criticality: supercritical",
        "criticality: subcritical",
        "",
    ),
    (
        "kind: bifurcation, model: lagged, type: neimark-sacker, vary: b, critical: 2, at: '(1/2, 1/2)'",
        "criticality: supercritical",
        "criticality: subcritical",
        "",
    ),
    (
        "kind: bifurcation, model: takens, vary: [a, t], critical: [0, 0], at: '(0, 0)'",
        "type: bogdanov-takens",
        "type: bautin",
        "",
    ),
    ("kind: value, of: sqrt(2)", "printed: 1.414", "printed: 1.415", ""),
    ("kind: value, of: -2/3", "printed: -0.66", "printed: -0.660", ""),
    ("kind: value, of: pi, printed: 3", "tolerance: 0.15", "tolerance: 0.14", ""),
    ("kind: roots, variable: t, of: t^3 - b*t", "count: 3", "count: 2", "b=2"),
    ("kind: roots, variable: t, of: exp(t) - 2 - t", "count: at least 2", "count: at most 1", ""),
    (
        "kind: equilibria, model: logistic, complete: true",
        "points: ['(0)', '(c)']",
        "points: ['(c)']",
        "b=1; c=2",
    ),
    ("kind: equilibria, model: wells", "count: at least 3", "count: 2", ""),
    ("kind: equilibria, model: double", "count: at least 2", "count: 1", ""),
    (
        "kind: transform, from: logistic, model: unit, change: {x: c*u}",
        "time: 1/b",
        "time: b",
        "b=2; c=1; u=1/2",
    ),
    (
        "kind: units, model: logistic, time: s",
        "units: {x: kg, c: kg, b: 1/s}",
        "units: {x: kg, c: 1, b: 1/s}",
        "b=1; c=1",
    ),
    (
        "kind: reproduction, model: epidemic, at: '(1, 0)', infected: [i], new_infections: [b*s*i]",
        "is: b/c",
        "is: b*c",
        "b=1; c=2",
    ),
    ("kind: stability, model: wells, at: '(1, 0)'", "type: stable focus", "type: stable node", ""),
    ("kind: stability, model: wells, at: '(0, 0)'", "type: unstable", "type: stable", ""),
    ("kind: stability, model: cubic, at: '(0, 0)', type: stable", "iff: a <= 0", "iff: a < 0", "a=0"),
    ("kind: stability, model: ring, with: {a: 0}, at: '(0, 0)'", "type: stable", "type: centre", ""),
    ("kind: stability, with: {a: 0}, at: '(0, 0)', type: saddle-node", "model: fold", "model: cubic", ""),
    ("kind: stability, model: twisted, with: {a: 0}, at: '(0, 0, 0)'", "type: unstable", "type: stable", ""),
    ("kind: sectors, at: '(0, 0)', hyperbolic: 4", "model: saddle", "model: petals", ""),
    ("kind: invariant, model: sink", "region: x^2 + y^2 <= 4", "region: x <= 1 and y <= 2", "x=1; y=1.5"),
    ("kind: bounded", "model: sink", "model: saddle", "x=1; y=1"),
    ("kind: absorbing, model: wells", "region: x^2 <= 2", "region: x^2 <= 1/2", "x=2; y=0"),
    (
        "kind: lyapunov, model: sink, at: '(0, 0)'",
        "function: x^2 + y^2",
        "function: 90*x^2 + y^2",
        "x=1; y=2",
    ),
    ("kind: dulac, function: 1", "model: wells", "model: rotation", "x=1; y=1"),
    ("kind: dulac, function: 1", "model: sink", "model: petals", "x=1; y=1"),
    ("kind: cycles, model: rings", "count: at least 2", "count: 1", ""),
    ("kind: cycles, model: rings, type: unstable limit", "count: at least 1", "count: 0", ""),
    (
        "kind: hopf, vary: a, at: '(0, 0)', model: ring, critical: 0",
        "criticality: supercritical",
        "criticality: subcritical",
        "",
    ),
    ("kind: hopf, vary: a, at: '(0, 0, 0)', model: twisted", "critical: 0", "critical: 1/100", ""),
    (
        "kind: bifurcation, model: fold, vary: a, at: '(0, 0)', critical: 0",
        "type: fold",
        "type: pitchfork",
        "",
    ),
    (
        "kind: bifurcation, model: cubic, vary: a, at: '(0, 0)', critical: 0",
        "type: pitchfork, direction: forward",
        "type: transcritical",
        "",
    ),
    (
        "kind: bifurcation, model: exchange, vary: a, at: (0), critical: 0, type: transcritical",
        "direction: backward",
        "direction: forward",
        "",
    ),
    ("kind: trajectory, model: wells, start: '(1.5, 0)'", "tends_to: '(1, 0)'", "tends_to: '(-1, 0)'", ""),
    (
        "kind: trajectory, model: ring, with: {a: 1}, start: '(2, 0)'",
        "tends_to: cycle",
        "tends_to: '(0, 0)'",
        "",
    ),
    (
        "kind: connection, model: wells",
        "start: '(0, 0)', end: '(1, 0)'",
        "start: '(1, 0)', end: '(0, 0)'",
        "",
    ),
    (
        "kind: extremes, model: rotation, start: '(1, 0)', of: x + y, measure: range, until: 7",
        "printed: 2.8284",
        "printed: 2.8285",
        "",
    ),
    (
        "kind: extremes, model: unit, start: (b), of: u, measure: min, until: 1, vary: b, values: [0.1, 3]",
        "trend: increasing",
        "trend: decreasing",
        "",
    ),
]
each_case = pytest.mark.parametrize(("shared", "true", "false", "point"), CASES)


def test_every_kind_has_a_test_and_a_case():
    assert set(KINDS) == set(WRITTEN_KINDS) - {"prose"}
    assert {claim_of(f"{shared}, {true}").kind for shared, true, _, _ in CASES} == set(KINDS) - {
        "persistence"
    }


def test_persistence_is_contradicted_only_by_an_equilibrium_on_the_boundary():
    claim = "kind: persistence, model: prey, assume: "
    assert opinion(claim + "b > 2*c", "proved").agrees is True
    assert opinion(claim + "b < c", "refuted", "b=1; c=2").agrees is True
    assert opinion(claim + "b < c", "proved").agrees is False
    assert opinion(claim + "b > c", "refuted", "b=2; c=1").agrees is None


@each_case
def test_agrees_with_right_decisions(shared, true, false, point):
    for numeric in (opinion(f"{shared}, {true}", "proved"), opinion(f"{shared}, {false}", "refuted", point)):
        assert numeric.agrees is True, numeric
        assert numeric.samples > 0


@each_case
def test_objects_to_a_false_claim_proved(shared, true, false, point):
    numeric = opinion(f"{shared}, {false}", "proved")
    assert numeric.agrees is False, numeric
    assert "the claim fails" in numeric.note


@each_case
def test_objects_to_a_true_claim_refuted(shared, true, false, point):
    numeric = opinion(f"{shared}, {true}", "refuted", point)
    assert numeric.agrees is False, numeric


@pytest.mark.parametrize(
    ("rate", "start", "until", "of", "printed"),
    [
        ("1", "0", 10, "min(x, 3 - x)", "1.50000"),
        ("1", "0", 10, "1/(1 + 10^12*(x - pi)^2)", "1.00000"),
        ("x - 1", "1 + 10^(-20)", 46, "x", "1.94961"),
        ("-x", "1", 500, "-log(x)", "500.0"),
    ],
)
def test_a_peak_that_floats_step_over_contradicts_no_proof(rate, start, until, of, printed):
    claim = {"id": "it", "kind": "extremes", "model": "m", "measure": "max", "printed": printed}
    claim |= {"start": f"({start})", "until": until, "of": of}
    found = check(load_data({"models": {"m": {"equations": {"x'": rate}}}, "claims": [claim]}).claims[0])
    assert found.decision.verdict == "proved" and not found.error


def test_a_divergence_that_rounding_hides_contradicts_nothing():
    keys = {"kind": "dulac", "model": "m", "function": "1"}
    model = {"equations": {"x'": "x^40 - y^41", "y'": "0"}, "domain": "x >= 0"}
    (claim,) = load_data({"models": {"m": model}, "claims": [{"id": "c", **keys}]}).claims
    outcome = check(claim)
    assert (outcome.decision.verdict, outcome.error) == ("proved", "")
