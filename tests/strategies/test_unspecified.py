"""Claims about unspecified functions: each is proved, and refuted once one assumption is changed."""

import re

import pytest

from symverify._document.errors import InputError
from symverify._document.loader import load_text
from symverify._language.text import to_text
from tests.support import decision_of, outcome_of

RESPONSE = "p(s): {domain: s >= 0, assume: [p(0) = 0, p'(s) > 0%s]}"
CHEMOSTAT = "equations: {S': D*(K - S) - p(S)*x, x': x*(p(S) - D)}, domain: S >= 0 and x >= 0"
INCIDENCE = "equations: {S': K - D*S - S*p(I), I': S*p(I) - I}, domain: S >= 0 and I >= 0"
GROWTH = "equations: {x': x*p(x)}, domain: x >= 0"
STEP = "map: {x: p(x)}, domain: x >= 0"
DAMPED = "equations: {x': y, y': -x - p(x)*y}"
PAIR = "equations: {S': 'K - D*S - p(S, I)', I': 'p(S, I) - I'}, domain: S >= 0 and I >= 0"

# The function, the model and the claim, with «what is true‖what is false». The truths are model-labelled.
ROWS = {
    "mean value": (RESPONSE % ", p''(s) «<=‖>=» 0", "", "holds: p(K) >= K*p'(K)"),
    "taylor": ("p(s): {assume: ['diff(p(s), s, 2) «>‖>=» 0']}", "", "holds: p(K) > p(0) + K*p'(0)"),
    "integral": (RESPONSE % "", "", "symbols: {u: real}, holds: 'integral(p(u), u, 0, K) < K*p(K)«‖/2»'"),
    "slope at the edge": (
        "p(s): {domain: s >= 0, assume: [p(0) = 0, s > 0 implies p'(s) > 0]}",
        "",
        "holds: p'(0) «>=‖>» 0",
    ),
    "two zeros": ("p(s): {assume: [p(0) = 0, p(K) = 0, p''(s) < 0]}", "", "holds: p(«K/2‖2*K») > 0"),
    "gap in the domain": ("p(s): {domain: s != «2‖0», assume: [p'(s) > 0]}", "", "holds: p(1) > p(-1)"),
    "intermediate value": (
        RESPONSE % "",
        "",
        "kind: roots, of: p(u) - D, variable: u, symbols: {u: positive}, count: 1, assume: p(K) «>‖<» D",
    ),
    "washout": (
        RESPONSE % "",
        CHEMOSTAT,
        "kind: stability, at: '(K, 0)', type: stable, assume: p(«K‖K/2») < D",
    ),
    "invasion": (RESPONSE % "", CHEMOSTAT, "kind: persistence, of: [x], assume: p(K) «>‖>=» D"),
    "one endemic state": (
        RESPONSE % "«, p''(s) <= 0‖»",
        INCIDENCE,
        "kind: equilibria, in: I > 0, count: 0, assume: K*p'(0) < D",
    ),
    "count with the washout": (RESPONSE % "", CHEMOSTAT, "kind: equilibria, count: 2, assume: p(K) «>‖>=» D"),
    "cycle": (
        RESPONSE % "",
        "equations: {x': x*(1 - x/K) - y*p(x), y': y*(p(x) - p(D))}, domain: x > 0 and y > 0",
        "kind: cycles, count: at least 1, assume: [D < K, 'diff(D*(1 - D/K)/p(D), D) «>‖<» 0']",
    ),
    "capacity": ("p(s): {domain: s >= 0, assume: [p(K) = 0, p'(s) «<‖<=» 0]}", GROWTH, "kind: persistence"),
    "damping": (
        "p(s): {assume: [p(s) «>‖>=» 0]}",
        DAMPED,
        "kind: stability, at: '(0, 0)', type: globally stable",
    ),
    "domain by a chain": (
        "p(s): {domain: s >= 0, assume: [p(K) = 0, p'(s) < 0]}",
        "equations: {N': N*p(N), I': -I + I*p(N)}, domain: 0 <= I <= N",
        "kind: absorbing, region: N <= K«‖/2»",
    ),
    "saturation": (
        "p(s): {domain: s >= 0, assume: [p(s) «<‖>» K]}",
        "equations: {x': x*(p(y) - x), y': y*(x - y)}, domain: x >= 0 and y >= 0",
        "kind: absorbing, region: x <= K",
    ),
    "multiplier": (
        "p(s): {domain: s >= 0, assume: [p(K) = K, «-1 < ‖»p'(K) < 0]}",
        STEP,
        "kind: stability, at: (K), type: stable",
    ),
    "tangent": (
        RESPONSE % ", p''(s) «>=‖<=» 0",
        "",
        "kind: roots, of: p(u) - D, variable: u, symbols: {u: positive}, count: 1",
    ),
    "steep": (
        "p(s): {domain: s >= 0, assume: [p(0) > 0, p'(s) < «-K‖0»]}",
        "",
        "kind: roots, of: p(u), variable: u, symbols: {u: positive}, count: 1",
    ),
    "shared capacity": (
        "p(s): {domain: s >= 0, assume: [p(K) = 0, p'(s) < 0]}",
        "equations: {x': x*p(2*x + y), y': -y}, domain: x >= 0 and y >= 0",
        "kind: absorbing, region: x <= K/«2‖3»",
    ),
    "symmetric state": (
        "p(s): {domain: s >= 0, assume: [p(s) > 0, p'(s) «<‖>» 0]}",
        "equations: {x': p(y) - x, y': p(x) - y}, domain: x >= 0 and y >= 0",
        "kind: equilibria, in: x = y, count: 1",
    ),
    "dispersal": (
        "p(s): {domain: s >= 0, assume: [p(K) = 0, p'(s) < 0]}",
        "equations: {x': x*p(x) + y - x, y': «y*p(y) + x - y‖x + 1»}, domain: x >= 0 and y >= 0",
        "kind: bounded",
    ),
    "thinning": (
        "p(s): {domain: s >= 0, assume: [p(s) > 0, p(K) = 1, p'(s) «<‖>» 0]}",
        "map: {x: x*p(x)}, domain: x >= 0",
        "kind: bounded",
    ),
    "interval": (RESPONSE % ", p(K) «<=‖>=» K", STEP, "kind: invariant, region: x <= K"),
    "two arguments": (
        "'p(s, t)': {domain: s >= 0 and t >= 0, assume: ['p(«s, 0‖0, t») = 0']}",
        PAIR,
        "kind: equilibria, points: ['(K/D, 0)']",
    ),
}
SLOW = ("tangent", "steep", "dispersal", "cycle", "gap in the domain", "one endemic state", "damping")


def file_of(function, model, claim):
    models = f"models: {{m: {{{model}}}}}\n" * bool(model)
    keys = f"id: c, {'model: m, ' * bool(model)}{claim}"
    return f"symbols: {{'K, D': positive}}\nfunctions: {{{function}}}\n{models}claims: [{{{keys}}}]"


def sides(row):
    return [re.sub("«(.*?)‖(.*?)»", side, file_of(*row)) for side in (r"\1", r"\2")]


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.long] * (name in SLOW)) for name in ROWS]
)
def test_a_proof_stops_where_the_assumptions_do(name):
    true, false = (decision_of(text, timeout=300) for text in sides(ROWS[name]))
    assert (true.verdict, false.verdict) == ("proved", "refuted")
    assert list(false.functions) == ["p"]


def test_both_verdicts_are_rechecked_and_cross_checked():
    for outcome in (outcome_of(text, timeout=300) for text in sides(ROWS["mean value"])):
        assert outcome.numeric.agrees and not outcome.error


def test_no_function_with_a_pole_is_sampled():
    """-s/(1 + s) falls wherever it is defined."""
    function = "p(s): {assume: [p(0) = 0, p'(s) < 0]}"
    outcome = outcome_of(file_of(function, "", "holds: p(-K) > 0"), timeout=300)
    assert (outcome.decision.verdict, outcome.numeric.agrees) == ("proved", True)


def test_a_refutation_names_a_response_of_the_field():
    decision = decision_of(file_of(RESPONSE % "", "", "holds: p(2*K) >= 2*p(K)"), timeout=300)
    assert re.fullmatch(r"(\d+\*)?s/\(s \+ \d+\)", to_text(decision.functions["p"].args[0]))


@pytest.mark.parametrize("holds", ["p(K) > 0", "p(K) < 0"])
def test_assumptions_that_nothing_meets_decide_nothing(holds):
    function = "p(s): {assume: [p'(s) > 0, p(1) < p(0)]}"
    assert decision_of(file_of(function, "", f"holds: {holds}"), timeout=300).verdict not in (
        "proved",
        "refuted",
    )


@pytest.mark.parametrize("at", ["(0)", "x = 0"])
def test_a_solution_that_leaves_the_domain_of_a_function_tends_to_nothing(at):
    function = "p(s): {domain: s >= 0, assume: [p(0) = 0, -1/2 < p'(s) < 0]}"
    text = file_of(function, STEP, f"kind: stability, at: {at}, type: stable")
    assert decision_of(text, timeout=300).verdict in ("refuted", "undecided")


def test_a_smooth_function_need_not_be_analytic():
    """Every analytic p that is 0 on a half-line is 0; exp(-1/s) is not."""
    function = "p(s): {assume: ['s <= 0 implies p(s) = 0']}"
    assert decision_of(file_of(function, "", "holds: p(K) = 0"), timeout=300).verdict == "undecided"


@pytest.mark.parametrize(
    ("function", "message"),
    [
        ("p: {}", "declared with its argument"),
        ("p(s): s/(1 + s)", "under `define`"),
        ("p(s): {domain: s = 0}", "given by inequalities"),
        ("p(s): {assume: [q(s) > 0]}", "`q`"),
    ],
)
def test_a_bad_declaration_gets_a_located_error(function, message):
    with pytest.raises(InputError, match=rf"(?s):2:\d+: .*{message}"):
        load_text(file_of(function, "", "holds: K > 0"))


@pytest.mark.parametrize("at", ["(K)", "x = K"])
@pytest.mark.parametrize(("edge", "is_proved"), [("K", False), ("K/2", True)])
def test_a_point_on_any_edge_of_the_domain_is_not_taken_for_an_inner_one(at, edge, is_proved):
    """From above K the next value is below it, where the step is not defined."""
    function = f"p(s): {{domain: s >= {edge}, assume: [p(K) = K, -1/2 < p'(s) < 0]}}"
    text = file_of(
        function, f"map: {{x: p(x)}}, domain: x >= {edge}", f"kind: stability, at: {at}, type: stable"
    )
    assert (decision_of(text, timeout=300).verdict == "proved") == is_proved
