"""Counterexamples and proofs in words."""

from itertools import product

import pytest

from symverify._document.loader import load_text
from symverify._language.parser import parse
from symverify._language.text import to_text
from symverify._language.tree import FALSE, num
from symverify._printers.latex import to_latex
from symverify._reports.errata.evidence import machine_steps, refutation
from symverify._reports.errata.legible import legible
from symverify._reports.errata.numbers import meets
from symverify._reports.errata.publishing import Gallery, report
from symverify._reports.pages import plain
from symverify._reports.pages.blocks import Page
from symverify._reports.wording import Voice
from symverify._results import Decision, Mismatch, Outcome, Step, Verdict
from symverify._run.checked import CheckedClaim, CheckedDocument

SETTING = """
symbols: {a: real, b: real, k: positive}
models:
  m: {equations: {x': x*(a - x)}}
  n: {equations: {x': x*(a + x)}}
claims:
"""


def read(text):
    return parse(text, {"a", "b", "k"})


def claim_of(keys):
    return load_text(f"{SETTING}  - {{id: c, {keys}}}").claims[0]


def words(blocks):
    return " ".join(plain.render(Page("", list(blocks))).split())


def refuted(keys, **evidence):
    decision = Decision(Verdict.REFUTED, **{"counterexample": {"a": num(1), "b": num(2)}, **evidence})
    return words(refutation(CheckedClaim(claim_of(keys), Outcome(decision)), Voice()))


@pytest.mark.parametrize(
    ("holds", "told"),
    [
        ("a > b", "b = 2. The left side is 1, which is not greater than the right side, 2."),
        ("b > 0 implies a > b and a < 5", "the statement requires: a > b"),
        ("a > b or a < 0", "In particular, this part of it fails: a > b"),
        ("a > b iff b = 2", "one side of the equivalence holds, but not the other, which requires: a > b"),
    ],
)
def test_only_a_necessary_relation_is_said_to_be_required(holds, told):
    assert told in refuted(f"holds: {holds}", mismatch=Mismatch("", read("a > b"), num(1), num(2)))


def test_equal_sides_of_a_strict_inequality():
    assert "Both sides equal 2." in refuted(
        "holds: 2a < b", mismatch=Mismatch("", read("2a < b"), num(2), num(2))
    )


def test_too_many_equilibria_are_listed():
    assert "include, to four digits, (0), (1)." in refuted("kind: equilibria, model: m, count: 1")
    assert "include" not in refuted("kind: equilibria, model: m, count: 3")


def test_a_theorem_is_named_once_and_a_formula_ends_its_sentence():
    inner = Step("invariance", "No solution leaves", read("a > 0"), trusted=True)
    steps = (Step("invariance", steps=(inner,), trusted=True), Step("Sturm", "There are 0.", FALSE))
    told = words(
        machine_steps(
            CheckedClaim(claim_of("holds: k > 0"), Outcome(Decision(Verdict.PROVED, proof=steps))), Voice()
        )
    )
    assert told.startswith("- Invariance. No solution leaves a > 0. - There are 0.")


def test_a_case_of_one_step_takes_one_line():
    steps = (Step("case", "Case 1.", steps=(Step("sign certificate", "The signs rule out", read("k < 0")),)),)
    checked = CheckedClaim(claim_of("holds: k > 0"), Outcome(Decision(Verdict.PROVED, proof=steps)))
    assert "- Case 1. The signs rule out k < 0." in words(machine_steps(checked, Voice()))


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("a = 0 or a != 0 and b > 0", "a = 0 or b > 0"),
        ("a > 0 and (a != 0 and b = 0 or a <= 0)", "a > 0 and b = 0"),
        ("a >= 0 and a > 0", "a >= 0 and a > 0"),
        ("a > 0 and a <= 0", "a > 0 and a <= 0"),
        ("a < b or b < a and a >= b", "a < b or b < a"),
        ("(-a)*(-b) - 0*a > 0", "a*b > 0"),
        ("exp(log(k)*a) > b", "k^a > b"),
    ],
)
def test_a_shortened_formula_says_the_same(text, short):
    assert to_text(legible(read(text))) == short
    claim = claim_of("holds: k > 0")
    for a, b in product(map(num, (-1, 0, 1)), repeat=2):
        values = {"a": a, "b": b, "k": num(2)}
        assert meets(claim, read(text), values) == meets(claim, read(short), values)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("subs(subs(a*b, a, 1), b, k)", r"\left[a b\right]_{a = 1, b = k}"),
        ("subs(subs(a, a, b), b, k)", r"\left[\left[a\right]_{a = b}\right]_{b = k}"),
        ("subs(subs(a*b, a, 1), b, a)", r"\left[\left[a b\right]_{a = 1}\right]_{b = a}"),
    ],
)
def test_substitutions_share_a_bracket_only_if_their_order_does_not_matter(text, latex):
    assert to_latex(read(text), for_readers=True) == latex


def test_a_wrong_model_is_written_out_once_and_only_with_its_own_parameters():
    wrong = "model: m, correction: {model: n}, holds:"
    document = load_text(
        f"{SETTING}  - {{id: c, {wrong} x' > 0}}\n  - {{id: d, follows_from: c, {wrong} x' > 1}}"
    )
    outcome = Outcome(Decision(Verdict.REFUTED), correction=Outcome(Decision(Verdict.PROVED)))
    paper = CheckedDocument(document, tuple(CheckedClaim(claim, outcome) for claim in document.claims))
    text = report([paper], "md", Gallery(Voice(), False))[0]
    assert text.count(")” is:") == 2 and text.count("**As printed.**") == 1
    assert "This statement needs no change." in text and "| 1.1 |" in text
    assert "k > 0" not in text and "A prime is" in text and "Jacobian" not in text


def test_a_reader_sees_the_coefficients_of_the_characteristic_polynomial_as_papers_write_them():
    assert (
        to_latex(parse("charcoeff(J, 2)", (), states=("x", "y")), for_readers=True) == r"a_{2}\left(J\right)"
    )
