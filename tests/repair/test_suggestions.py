"""The search finds the slip, proves its repair, and offers nothing that is empty."""

import itertools
import json
import time
from dataclasses import replace
from pathlib import Path

import pytest

from symverify._document.loader import load_file, revise
from symverify._provers.prover import Prover
from symverify._repair.case import RefutedClaim
from symverify._repair.content import says_something
from symverify._run import suggest as search
from symverify._run.decide import decide
from symverify._run.suggest import Repairs, suggest
from tests.support import claim_of

SLIPS = {claim.id: claim for claim in load_file(Path(__file__).with_name("slips.yaml")).claims}
SETTING = """
symbols: {"a, b, c": positive, n: nonnegative, s: real}
models:
  growth: {equations: {x': x*(a - x), y': y*(1 + x)}, domain: x >= 0 and y >= 0}
  misprinted: {equations: {x': x*(a - x), y': y + x + 1}, domain: x >= 0 and y >= 0}
claims:
"""
LONG = 600


def claim(keys):
    return claim_of(f"{SETTING}  - {{id: it, {keys}}}")


def repairs(claim, timeout=LONG):
    written = {key: value for key, value in claim.written.items() if key != "correction"}
    bare = replace(claim, correction=None, written=written)
    return suggest(bare, decide(bare, timeout=LONG), timeout=timeout)


def keys_of(found):
    return [suggestion.keys for suggestion in found.suggestions]


@pytest.mark.parametrize("slip", SLIPS.values(), ids=SLIPS)
def test_the_first_suggestion_takes_the_slip_out(slip):
    found = keys_of(repairs(slip))
    assert found[:1] == [slip.written["correction"]]
    assert {decide(revise(slip, keys), timeout=LONG).verdict for keys in found} == {"proved"}


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("sign", "sign"),
        ("exponent", "exponent"),
        ("coefficient", "coefficient"),
        ("extra-factor", "factor"),
        ("symbol", "symbol"),
        ("type", "replacement"),
        ("threshold-hypothesis", "hypothesis"),
    ],
)
def test_the_sort_of_change_is_named(name, change):
    assert repairs(SLIPS[name]).suggestions[0].change == change


@pytest.mark.parametrize(
    ("holds", "extent"),
    [("a^2 + b^2 < a*b", "always"), ("a^2 > b", "open set"), ("(a - b)^2 > 0", "boundary")],
)
def test_where_an_inequality_fails(holds, extent):
    assert repairs(claim(f"holds: {holds}")).extent == extent


@pytest.mark.parametrize(
    "keys",
    [
        "holds: a = b",
        "holds: a - b = 0",
        "holds: a > b",
        "holds: a != b",
        "holds: a/b > 1",
        "holds: q > 1, define: {q: a/b}",
        "holds: a > b or a > c",
        "holds: a > b iff a > c",
        "holds: a > b, iff: a > c",
        "holds: sin(s) = s",
        "holds: a > b, assume: a > b and b > a",
        "kind: invariant, model: growth, region: y <= b",
    ],
)
def test_no_suggestion_is_better_than_an_empty_one(keys):
    assert keys_of(repairs(claim(keys))) == []


@pytest.mark.parametrize(
    ("keys", "empty", "telling"),
    [
        ("holds: a > b", {"also_assume": "b - a < 0"}, {"also_assume": "a > 2*b"}),
        ("holds: a > b implies a > c", {"also_assume": "a < b"}, {"also_assume": "b > c"}),
        ("holds: a > b, iff: a > c", {"iff": "b < a"}, {"iff": "a^2 > b^2"}),
        (
            "kind: invariant, model: growth, region: b <= x <= a",
            {"also_assume": "b >= a"},
            {"assume": "b < a"},
        ),
        ("kind: bounded, model: growth", {"in": "y <= 0"}, {"in": "y <= 1"}),
    ],
)
def test_what_counts_as_empty(keys, empty, telling):
    original = claim(keys)
    case = RefutedClaim(original, decide(original), Prover(0, LONG), decide)
    assert not says_something(case, revise(original, empty))
    assert says_something(case, revise(original, telling))


def test_an_inherited_error_is_looked_for_in_the_model_first():
    text = "kind: equilibria, model: misprinted, points: ['(0, 0)']"
    inherited = replace(claim(text), follows_from=("earlier",))
    assert keys_of(repairs(inherited)) == [{"model": "growth"}]


def test_a_true_claim_needs_no_repair():
    assert repairs(claim("holds: a + b > a")) == Repairs()


def test_a_slow_machine_finds_the_same(monkeypatch):
    slip = SLIPS["focus-hypothesis"]
    expected, decision, ticks = repairs(slip), decide(slip), itertools.count()
    monkeypatch.setattr(time, "monotonic", lambda: 0.02 * next(ticks))
    assert suggest(slip, decision, timeout=LONG) == expected


def test_steps_end_the_search_without_the_clock(monkeypatch):
    monkeypatch.setattr(search, "_STEPS_OF_TRIAL", 0)
    found = repairs(SLIPS["criticality"])
    assert (found.suggestions, found.in_time) == ((), True)


def test_a_search_that_the_clock_ends_says_so():
    assert repairs(SLIPS["sign"], timeout=0) == Repairs(in_time=False)


def test_only_suggest_searches_and_any_number_of_jobs_agree(command):
    claims = ["holds: (a + b)^2 = a^2 + a*b + b^2", "holds: a^2 < a", "holds: n^2 < n, assume: n < 0"]
    Path("c.yaml").write_text(SETTING + "".join(f"  - {{id: c{i}, {c}}}\n" for i, c in enumerate(claims)))

    def suggested(*options):
        out = command("check", "c.yaml", "--format", "json", "--no-cache", "--timeout", "100", *options).out
        return [entry["suggestions"] for entry in json.loads(out)["claims"]]

    assert suggested() == [[], [], []]
    found = suggested("--suggest", "--jobs", "1")
    assert found[:2] == [[{"holds": "(a + b)^2 = a^2 + 2*a*b + b^2"}], [{"also_assume": "a < 1"}]]
    assert suggested("--suggest", "--jobs", "2") == found
