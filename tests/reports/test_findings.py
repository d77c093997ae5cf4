"""Root causes, weights, and what may be called an error or a correction."""

from dataclasses import replace

import pytest

from symverify._document.loader import load_data
from symverify._reports.errata.findings import findings_of, repair_of
from symverify._reports.errata.publishing import Gallery, report
from symverify._reports.wording import Voice
from symverify._results import Decision, Outcome, Suggestion, Verdict
from symverify._run.checked import CheckedClaim, CheckedDocument


def outcome(verdict, **more):
    return Outcome(Decision(Verdict(verdict)), **more)


def judged(**claims):
    """Each claim is given as its verdict and its further keys."""
    entries = [{"id": name, "holds": "1 = 2", **keys} for name, (_, keys) in claims.items()]
    document = load_data({"claims": entries})
    verdicts = (outcome(verdict) for verdict, _ in claims.values())
    return CheckedDocument(document, tuple(map(CheckedClaim, document.claims, verdicts)))


def summary(paper):
    return [(f.root.claim.id, f.weight.value, [c.claim.id for c in f.inherited]) for f in findings_of(paper)]


def markdown(paper):
    return report([paper], "md", Gallery(Voice(), enabled=False))[0]


RESULT = {"conclusion": "true"}


def test_errors_are_grouped_and_conclusions_lead(paper):
    assert summary(paper) == [
        ("always-positive", "false result", []),
        ("origin-repels", "false result", []),
        ("impossible-case", "open proof", []),
        ("prey-level", "faulty proof", ["level-a", "level-b", "level-c"]),
        ("stray-sign", "misprint", []),
        ("long-jacobian", "misprint", []),
        ("cancels", "condition", []),
    ]


@pytest.mark.parametrize(
    ("verdict", "weight"),
    [
        ("proved", "faulty proof"),
        ("supported", "open proof"),
        ("undecided", "open proof"),
        ("refuted", "open proof"),
    ],
)
def test_a_result_stands_only_if_it_is_proved(verdict, weight):
    paper = judged(step=("refuted", {}), result=(verdict, {"uses": "step", **RESULT}))
    assert ("step", weight, []) in summary(paper)


def test_a_step_that_makes_a_result_false_changes_a_conclusion():
    paper = judged(
        slip=("refuted", {}), step=("refuted", {}), result=("ill-posed", {"follows_from": "step", **RESULT})
    )
    assert summary(paper) == [("step", "false result", ["result"]), ("slip", "misprint", [])]


def test_an_error_stops_at_a_claim_that_is_proved_without_it():
    paper = judged(
        step=("refuted", {}), lemma=("proved", {"uses": "step"}), result=("undecided", {"uses": "lemma"})
    )
    assert summary(paper) == [("step", "faulty proof", [])]


def test_nothing_is_called_harmless_unless_the_file_says_what_relies_on_what():
    assert summary(judged(step=("refuted", {}))) == [("step", "unweighed", [])]


def test_an_error_does_not_hide_under_a_cause_that_is_no_error():
    paper = judged(cause=("undecided", RESULT), effect=("refuted", {"follows_from": "cause"}))
    assert summary(paper) == [("effect", "misprint", [])]


def test_each_error_is_told_once_despite_circles_and_several_causes():
    paper = judged(
        a=("refuted", {"follows_from": "b"}),
        b=("refuted", {"follows_from": "a"}),
        c=("refuted", {}),
        d=("refuted", {"follows_from": ["a", "c"]}),
    )
    assert sorted(name for root, _, heirs in summary(paper) for name in (root, *heirs)) == list("abcd")


@pytest.mark.parametrize("verdict", ["undecided", "supported"])
def test_an_open_claim_is_no_error_whatever_was_expected(verdict):
    text = markdown(judged(open=(verdict, {"expect": "refuted", **RESULT})))
    assert "We found no error" in text and "no evidence against it" in text and "As printed" not in text


def test_a_refutation_on_which_the_engines_disagree_is_no_error():
    paper = judged(disputed=("refuted", {}))
    paper = replace(
        paper, claims=(replace(paper.claims[0], outcome=outcome("refuted", error="they disagree")),)
    )
    assert summary(paper) == [] and "The checker failed on it." in markdown(paper)


def with_correction(verdict, suggestions=()):
    paper = judged(wrong=("refuted", {"correction": {"holds": "3 = 3"}}))
    found = outcome("refuted", correction=outcome(verdict), suggestions=suggestions)
    return replace(paper, claims=(replace(paper.claims[0], outcome=found),))


@pytest.mark.parametrize(
    ("verdict", "label"),
    [
        ("proved", "**Should read.**"),
        ("supported", "**Proposed, not proved.**"),
        ("undecided", "**Proposed, not proved.**"),
        ("conditional", "**Proposed, not proved.**"),
        ("refuted", "no proved correction"),
    ],
)
def test_only_a_proved_correction_is_what_it_should_read(verdict, label):
    text = markdown(with_correction(verdict))
    assert label in text and ("Should read" in text) == (verdict == "proved")


def test_a_proved_correction_beats_a_suggestion_which_beats_an_unproved_one():
    suggestions = (Suggestion({"holds": "2 = 2"}, "coefficient"),)
    repairs = [
        repair_of(with_correction(verdict, suggestions).claims[0]) for verdict in ("proved", "supported")
    ]
    assert [repair.claim.written["holds"] for repair in repairs] == ["3 = 3", "2 = 2"]


def test_a_report_opens_with_what_stands_and_gathers_the_steps_towards_one_result():
    steps = {name: ("refuted", {"where": f"line {name}"}) for name in "abc"}
    paper = judged(
        **steps,
        true=("proved", {"uses": ["a", "c"], "where": "Lemma 1", "says": "It is true.", **RESULT}),
        false=("refuted", {"where": "Lemma 2", "says": "It is false.", **RESULT}),
    )
    opening = markdown(paper).partition("## Errors that change")[0]
    assert "we proved 1, found 1 not valid as stated" in opening
    assert opening.index("- Lemma 2: It is false.") < opening.index("- Lemma 1: It is true.")
    assert "| [2](#erratum-2)–[3](#erratum-3) | Lemma 1 | 2 faulty steps towards: It is true. |" in opening
    assert "| [4](#erratum-4) | Line b |" in opening


def test_a_spanish_report_has_the_spanish_title():
    document = load_data({"title": "Grazing", "es": {"title": "Pastoreo"}, "claims": []})
    texts = (report([CheckedDocument(document, ())], "md", Gallery(Voice(v), False))[0] for v in ("en", "es"))
    assert ["Pastoreo" in text for text in texts] == [False, True]
