"""What well-formed files load as."""

import json
import pickle
from fractions import Fraction

import pytest
import yaml

from symverify._document.claims import Count
from symverify._document.errors import InputError
from symverify._document.loader import load_text, revise
from symverify._language.text import to_text
from symverify._language.tree import TRUE, ZERO, num, sym

HEAD = """
symbols:
  r, K: positive
  mu: real
models:
  line:
    equations:
      x': r*x*(1 - x/K)
  plane:
    equations: {x': y, y': mu*y - x}
    define: {T: trace(J)}
claims:
"""


def claim_of(keys):
    return load_text(f"{HEAD}  - id: c\n" + "".join(f"    {line}\n" for line in keys.split(" ; "))).claims[0]


def test_every_scalar_is_text():
    document = load_text(
        "symbols: {no: real, on: real}\nclaims: [{id: 1.50, kind: value, of: no*on, printed: 0.50}]"
    )
    (claim,) = document.claims
    assert claim.id == "1.50"
    assert claim.body["of"].free == {"no", "on"}
    assert claim.body["printed"].unit == Fraction(1, 100)


def test_scopes_nest_and_names_may_come_in_any_order():
    document = load_text("""
symbols: {a: a < b, b: positive}
define: {late: 2*early, early: a + x}
assume: a > 0
models:
  m:
    equations: {x': late}
    assume: [x < b]
claims:
  - {id: c, model: m, symbols: {α: real}, assume: alpha > x, holds: late > x'}
""")
    (claim,) = document.claims
    assert list(claim.scope.symbols) == ["a", "b", "alpha"]
    assert claim.own.symbols == {"alpha": TRUE}
    assert [to_text(formula) for formula in claim.scope.assumptions] == ["a > 0", "x < b", "alpha > x"]
    assert claim.model.field == (sym("late"),)
    assert claim.line == 10


@pytest.mark.parametrize("written", ["(K)", "K", "[K]"])
def test_a_point_in_one_dimension(written):
    assert claim_of(f"model: line ; at: {written} ; holds: x > 0").body["at"] == (sym("K"),)


@pytest.mark.parametrize("written", ["x > 0", "(x > 0)", "(x - 1)*(x + 1) > 0"])
def test_a_selecting_formula_is_no_point(written):
    assert claim_of(f"model: line ; at: {written} ; holds: x > 0").body["at"].is_formula


@pytest.mark.parametrize(
    ("written", "count"),
    [
        ("2", Count((2,))),
        ("[3, 1]", Count((1, 3))),
        ("at most 2", Count((0, 1, 2))),
        ("At least 1", Count((), 1)),
    ],
)
def test_counts(written, count):
    assert claim_of(f"kind: cycles ; model: plane ; count: {written}").body["count"] == count


@pytest.mark.parametrize(
    ("written", "value", "unit"),
    [
        ("0.5416", "0.5416", "0.0001"),
        ("0,50", "0.5", "0.01"),
        ("−1.2e-3", "-0.0012", "0.0001"),
        ("1.2 × 10⁻³", "0.0012", "0.0001"),
        (r"$0{,}54 \cdot 10^{2}$", "54", "1"),
        ("3.(3)", "10/3", "0"),
        ("-0.1(6)", "-1/6", "0"),
        ("120", "120", "1"),
    ],
)
def test_printed_numbers(written, value, unit):
    printed = claim_of(f"kind: value ; of: r ; printed: {written}").body["printed"]
    assert (printed.value, printed.unit) == (Fraction(value), Fraction(unit))


@pytest.mark.parametrize("written", ["0.001", "1e-3", "1/1000", "10^(-3)"])
def test_tolerances(written):
    claim = claim_of(f"kind: value ; of: r ; printed: 1 ; tolerance: {written}")
    assert claim.body["tolerance"] == Fraction(1, 1000)


@pytest.mark.parametrize(
    ("written", "word"),
    [
        ("Saddle", "saddle"),
        ("center", "centre"),
        ("saddle node", "saddle-node"),
        ("nonhyperbolic", "non-hyperbolic"),
        ("Locally asymptotically stable", "stable"),
        ("globally asymptotically stable", "globally stable"),
    ],
)
def test_words_in_any_spelling(written, word):
    assert claim_of(f"kind: Stability ; model: plane ; at: (0, 0) ; type: {written}").body["type"] == word


def test_infected_variables_may_be_listed_without_brackets():
    keys = "kind: reproduction ; model: plane ; at: (0, 0) ; infected: y, x ; new_infections: [x, 0] ; is: 1"
    assert claim_of(keys).body["infected"] == ("y", "x")


def test_a_matrix_as_rows_or_as_one_text():
    rows = claim_of("kind: jacobian ; model: plane ; matrix: [[0, 1], [-1, mu]]").body["matrix"]
    latex = r"$\begin{pmatrix} 0 & 1 \\ -1 & \mu \end{pmatrix}$"
    assert rows[0] == (ZERO, num(1))
    assert claim_of(f"kind: jacobian ; model: plane ; matrix: {latex}").body["matrix"] == rows


def test_fixed_values_may_use_each_other():
    fixed = claim_of("holds: r > 0 ; with: {K: 2*r, r: mu + 1}").fixed
    assert to_text(fixed["K"]) == "2*(mu + 1)"


def test_a_transform_between_models_that_share_names():
    (claim,) = load_text("""
models:
  old:
    symbols: {u: positive, a: positive}
    equations: {x': a*x - u*x^2}
  new:
    symbols: {a: negative}
    equations: {u': -a*u - u^2}
claims:
  - {id: c, kind: transform, from: old, model: new, change: {x: u}, parameters: {a: -a*u}}
""").claims
    assert (claim.source.name, claim.model.name) == ("old", "new")
    assert claim.body["parameters"]["a"].free == {"a", "u"}
    assert to_text(claim.scope.symbols["a"]) == "a > 0"


def test_a_transform_keeps_each_models_meaning_of_a_defined_name():
    (claim,) = load_text("""
symbols: {a: real}
models:
  old: {equations: {x': c}, define: {c: a + 1}, assume: c > 0}
  new: {equations: {x': c}, define: {c: a - 1}, assume: c < 0}
claims:
  - {id: t, kind: transform, from: old, model: new, change: {x: x}}
""").claims
    assert [to_text(formula) for formula in claim.scope.assumptions] == ["a + 1 > 0", "a - 1 < 0"]


def test_a_correction_replaces_adds_and_removes():
    claim = claim_of(
        "holds: r > K ; assume: r > 1 ; iff: r > 2 ; expect: refuted ; "
        "correction: {holds: r > 0, also_assume: K < 1, iff: null}"
    )
    correction = claim.correction
    assert (claim.expect, correction.expect) == ("refuted", "proved")
    assert to_text(correction.body["holds"]) == "r > 0"
    assert [to_text(formula) for formula in correction.own.assumptions] == ["r > 1", "K < 1"]
    assert correction.iff is None and correction.correction is None


def test_a_correction_may_change_the_kind():
    hopf = "kind: hopf ; model: plane ; vary: mu ; at: (0, 0) ; critical: 1 ; correction: "
    assert set(claim_of(hopf + "{kind: stability, type: stable}").correction.body) == {"at", "type"}
    assert set(claim_of(hopf + "{near: 0.0}").correction.body) == {"at", "vary", "near"}


def test_revise_is_the_same_as_a_correction_and_survives_pickling():
    claim = pickle.loads(
        pickle.dumps(claim_of("model: line ; holds: x > 0 ; correction: {model: plane, holds: T = mu}"))
    )
    revised = revise(claim, {"model": "plane", "holds": "T = mu"})
    assert (revised.model, revised.body) == (claim.correction.model, claim.correction.body)
    with pytest.raises(InputError, match="unknown name `T`"):
        revise(claim, {"holds": "T = mu"})


def test_an_unconfirmed_model_marks_its_claims():
    text = (
        "models: {m: {equations: {x': x}, unconfirmed: guessed}}\nclaims: [{id: c, model: m, holds: x = x}]"
    )
    assert load_text(text).claims[0].unconfirmed == "model m: guessed"


def test_prose_expects_undecided():
    assert claim_of("kind: prose ; says: It is nice.").expect == "undecided"


def test_anchors_and_merges():
    text = f"{HEAD}  - &first {{id: a, model: line, holds: x > 0}}\n  - {{<<: *first, id: b}}"
    first, second = load_text(text).claims
    assert (second.id, second.body, second.model) == ("b", first.body, first.model)


@pytest.mark.parametrize("indent", [None, 1, "\t"])
def test_json_is_read_like_yaml(indent):
    text = f"{HEAD}  - {{id: c, says: 𝑥 é, model: line, holds: x > 0}}"
    (claim,) = load_text(json.dumps(yaml.load(text, yaml.BaseLoader), indent=indent)).claims
    assert (claim.says, claim.body) == ("𝑥 é", load_text(text).claims[0].body)


MERGED = """
models:
  one: {equations: &one {u': 1}}
  two: {equations: &two {v': 2}}
  both: {equations: &both {u': 3, v': 4}}
"""


@pytest.mark.parametrize(
    ("equations", "rates"),
    [
        ("<<: [*one, *two]", [("u", 1), ("v", 2)]),
        ("<<: [*two, *one]", [("v", 2), ("u", 1)]),
        ("u': 5, <<: *two", [("u", 5), ("v", 2)]),
        ("w': 5, <<: *two, u': 6", [("w", 5), ("v", 2), ("u", 6)]),
        ("<<: *both, u': 5", [("u", 5), ("v", 4)]),
        ("v': 5, <<: *both", [("v", 5), ("u", 3)]),
        ("<<: [*one, *both]", [("u", 1), ("v", 4)]),
    ],
)
def test_a_merge_keeps_the_written_order(equations, rates):
    model = load_text(f"{MERGED}  m: {{equations: {{{equations}}}}}").models["m"]
    assert [(name, rate.value) for name, rate in zip(model.variables, model.field, strict=True)] == rates


def test_a_second_merge_key_is_a_duplicate():
    with pytest.raises(InputError, match=r":9:7: duplicate key `<<`; the first is on line 8; .* as a list"):
        load_text(f"{MERGED}  m:\n    equations:\n      <<: *one\n      <<: *two\n")


@pytest.mark.parametrize("tag", ["!%ed%a0%80", "!a%C0%80", "!<%f4%90%80%80>"])
def test_a_tag_that_is_not_utf8_is_a_located_error(tag):
    with pytest.raises(InputError, match=":2:8: YAML reads this as a tag"):
        load_text(f"format: 1\ntitle: {tag} x")
