"""What the second opinion says under each verdict."""

import subprocess
import sys

import pytest

from symverify._crosscheck.portrait import Portrait
from symverify._language.parser import parse
from tests.crosscheck.support import claim_of, opinion, point_of


@pytest.mark.parametrize(
    ("keys", "verdict", "point", "note"),
    [
        ("holds: b + 10^(-40) = b", "proved", None, "fails"),
        ("holds: b > 1", "refuted", "b=-1", "assumptions are not met"),
        ("holds: sqrt(a)^2 = a", "proved", None, "not defined"),
        ("holds: sqrt(a) < 0", "conditional", None, "fails"),
        ("holds: a > 0, generic: true", "proved", None, "fails"),
        ("holds: b^2 = 7, for: some", "proved", "b=2.6457513", "fails"),
        ("holds: b > 1, for: some", "refuted", None, "holds"),
        ("holds: log(a) < a", "ill-posed", None, "holds"),
        ("holds: b = 2 implies c < 0", "proved", None, "b = 2"),
        ("holds: b^2 + c^2 < 1, assume: b^2 + c^2 <= 1", "proved", None, "fails"),
        ("kind: transform, from: decay, model: square, change: {x: u^2}", "proved", None, "fails"),
        ("kind: stability, model: wells, at: '(1, 0)', type: globally stable", "proved", None, "fails"),
        ("kind: stability, model: logistic, at: x > 1, exists: true, type: stable", "proved", None, "fails"),
    ],
)
def test_objects(keys, verdict, point, note):
    numeric = opinion(keys, verdict, point)
    assert numeric.agrees is False
    assert note in numeric.note


@pytest.mark.parametrize(
    ("keys", "agrees"),
    [
        ("holds: exp(a) >= 1 + a", True),
        ("holds: (b - 3)^2 + (c - 7)^2 > 10^(-4)", False),
        ("holds: b < 10^20", False),
        ("holds: log(a) < a", None),
        ("holds: b^3 = 5*c, for: some", True),
        ("holds: b < 0, for: some", None),
        ("holds: b > 0, assume: b < 0", None),
        ("kind: cycles, model: ring, assume: 1/2 < a < 2, type: stable limit, count: 1", True),
        ("kind: cycles, model: wells, count: 1", False),
        ("kind: trajectory, model: creep, start: '(10^(-8), 1)', tends_to: '(0, 0)'", False),
        ("kind: trajectory, model: creep, start: '(-1, 1)', tends_to: '(0, 0)'", True),
        ("kind: prose, says: words", None),
    ],
)
def test_evidence_on_an_undecided_claim(keys, agrees):
    numeric = opinion(keys, "undecided")
    assert numeric.agrees is agrees, numeric
    assert bool(numeric.note) == (agrees is not True)


def test_counts_only_what_it_tested():
    assert opinion("holds: b > 0", "proved").samples == 16
    assert opinion("holds: 2 > 1", "proved").samples == 1
    assert opinion("kind: equilibria, model: wells, in: x > 0, count: 1", "proved").samples == 1
    nothing = opinion("holds: b = 1, assume: b < 0", "ill-posed")
    assert (nothing.agrees, nothing.samples, nothing.note) == (None, 0, "no admitted point was found")


def test_says_how_many_digits_it_used():
    assert opinion("holds: b > 0", "proved").digits == 50
    assert opinion("kind: bounded, model: sink", "proved").digits == 15


def test_the_seed_alone_chooses_the_points():
    notes = [opinion("holds: b > 1000*c, generic: true", "proved", seed=seed).note for seed in (1, 2, 1)]
    assert notes[0] == notes[2] != notes[1]


def test_shares_nothing_with_the_engine():
    code = "import sys, symverify._crosscheck.portrait; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "mpmath" in loaded.split()
    assert not {"flint", "z3", "sympy", "symverify._kernel"} & set(loaded.split())


def test_portrait():
    portrait = Portrait(claim_of("model: prey, holds: x >= 0"), {**point_of("b=2"), "c": 1.0})
    opinion("kind: bounded, model: sink", "proved")  # its spent budget must not stop the portrait
    assert portrait.field([1, 1]) == [-1, 1]
    assert portrait.equilibria() == [[0, 0], [0.5, 0.5], [1, 0]]
    assert sorted(z.real for z in portrait.eigenvalues([1, 0])) == pytest.approx([-1, 1])
    assert portrait.orbit([1, 1], until=100)[-1] == (100, pytest.approx([0.5, 0.5]))
    assert portrait.in_domain([0, 1]) and not portrait.in_domain([-1, 1])
    below = portrait.predicate(parse("log(x) < c", ["x", "c"]))
    assert [below([x, 0]) for x in (-1, 2, 3)] == [False, True, False]
    assert portrait.value(parse("b/x", ["b", "x"]), [0, 0]) is None


def test_portrait_needs_admitted_values():
    with pytest.raises(ValueError, match="no admitted values"):
        Portrait(claim_of("model: prey, holds: x >= 0, assume: b < 0"))
