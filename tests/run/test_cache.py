import time
from dataclasses import fields, make_dataclass, replace
from fractions import Fraction

import pytest

from symverify._document.loader import load_text
from symverify._language.tree import compare, num, sym
from symverify._results import Decision, Mismatch, Numeric, Outcome, Step, Suggestion, Verdict
from symverify._run import cache, tasks
from symverify._run.cache import Cache
from symverify._run.options import Options

TEXT = """
symbols: {a: positive, b: positive}
define: {used: 2*inner, inner: a + 1, idle: a + 2}
assume: a < 9
models:
  m: {equations: {x': -used*x}, domain: x >= 0}
  other: {equations: {y': y}}
claims:
  - {id: c, says: so, model: m, with: {b: 3}, holds: x' <= 0}
"""
HUGE = num(Fraction(7**9000, 3))
RELATION = compare(sym("a") * HUGE, "<", sym("a"))
OUTCOME = Outcome(
    Decision(
        Verdict.REFUTED,
        "counterexample",
        proof=(Step("by", "é", RELATION, (Step("inner", trusted=True),)),),
        counterexample={"node": HUGE},
        mismatch=Mismatch("x'", RELATION, HUGE, num(1), ("1e7605", "1")),
        conditions=(RELATION,),
    ),
    Numeric(None, 3),
    suggestions=(Suggestion({"with": {"b": "1"}}, "sign"),),
)


def claim_of(text):
    return load_text(text).claims[0]


@pytest.fixture
def filled(project):
    filled = Cache(Options())
    filled.store(claim_of(TEXT), False, OUTCOME)
    return filled


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("id: c", "id: d"),
        ("says: so", "expect: refuted"),
        ("y': y", "y': -y"),
        ("a + 2", "a + 3"),
        ("x' <=", "x'<="),
    ],
)
def test_what_cannot_bear_on_the_verdict_keeps_the_entry(filled, old, new):
    assert filled.fetch(claim_of(TEXT.replace(old, new)), False) == OUTCOME


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("<= 0", "< 0"),
        ("a: positive", "a: real"),
        ("a + 1", "a - 1"),
        ("a < 9", "a < 0"),
        ("-used", "used"),
        ("x >= 0", "x <= 0"),
        ("b: 3", "b: -3"),
        *(
            ("says: so", key)
            for key in (
                "for: some",
                "generic: true",
                "iff: a > 1",
                "assume: a < 0",
                "at: (0)",
                "unconfirmed: a guess",
            )
        ),
    ],
)
def test_what_can_bear_on_it_misses(filled, old, new):
    assert filled.fetch(claim_of(TEXT.replace(old, new)), False) is None


def test_options_and_the_engine_are_part_of_the_key(filled, monkeypatch):
    claim = claim_of(TEXT)
    assert Cache(Options(jobs=5, strict=True)).fetch(claim, False) == OUTCOME
    assert filled.fetch(claim, True) is None
    assert Cache(Options(seed=1)).fetch(claim, False) is None
    assert Cache(Options(timeout=5)).fetch(claim, False) is None
    monkeypatch.setattr(cache, "_engine_digest", lambda: "f" * 64)
    assert Cache(Options()).fetch(claim, False) is None


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data.replace(b"refuted", b"proved"),
        lambda data: data[:200],
        lambda data: b"",
        lambda data: b"\xff",
    ],
)
def test_a_damaged_entry_is_a_miss(filled, project, damage):
    (entry,) = project.parent.glob("cache/*/*")
    entry.write_bytes(damage(entry.read_bytes()))
    assert filled.fetch(claim_of(TEXT), False) is None


def test_an_entry_under_another_claims_name_is_a_miss(filled, project):
    (first,) = project.parent.glob("cache/*/*")
    other = replace(claim_of(TEXT), generic=True)
    filled.store(other, False, Outcome(Decision(Verdict.PROVED)))
    (second,) = set(project.parent.glob("cache/*/*")) - {first}
    second.write_bytes(first.read_bytes())
    assert filled.fetch(other, False) is None


def test_a_cache_that_cannot_be_written_is_only_empty(project):
    (project.parent / "cache").write_text("a file in the way")
    broken = Cache(Options())
    broken.store(claim_of(TEXT), False, OUTCOME)
    assert broken.fetch(claim_of(TEXT), False) is None


def test_an_answer_that_took_all_its_time_is_not_for_keeping(monkeypatch):
    monkeypatch.setattr(
        tasks, "_outcome", lambda *_: time.sleep(0.02) or Outcome(Decision(Verdict.UNDECIDED))
    )
    claims = [claim_of(TEXT)]
    assert not tasks.perform(tasks.Task(0), claims, Options(timeout=0.02)).complete
    assert tasks.perform(tasks.Task(0), claims, Options(timeout=1000)).complete


def with_new_field(value, content):
    extended = make_dataclass("Extended", [("novel", object, None)], bases=(type(value),), frozen=True)
    return extended(**{field.name: getattr(value, field.name) for field in fields(value)}, novel=content)


@pytest.mark.parametrize("part", [None, "model", "scope"])
def test_a_new_field_enters_the_key_with_the_definitions_that_it_uses(filled, part):
    def extended(content, text=TEXT):
        claim = claim_of(text)
        if part is None:
            return with_new_field(claim, content)
        return replace(claim, **{part: with_new_field(getattr(claim, part), content)})

    filled.store(extended(sym("idle")), False, OUTCOME)
    assert filled.fetch(extended(sym("idle")), False) == OUTCOME
    assert filled.fetch(extended(sym("a")), False) is None
    assert filled.fetch(extended(sym("idle"), TEXT.replace("a + 2", "a + 3")), False) is None


def test_repairs_depend_on_the_other_models(filled):
    filled.store(claim_of(TEXT), True, OUTCOME)
    assert filled.fetch(claim_of(TEXT.replace("says: so", "says: thus")), True) == OUTCOME
    assert filled.fetch(claim_of(TEXT.replace("y': y", "y': -y")), True) is None
