"""Each format of `symverify check`, on outcomes that are given."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import jsonschema
import pytest

from symverify._api.results import Report
from symverify._document.loader import load_text
from symverify._language.parser import parse
from symverify._language.tree import compare, num, sym
from symverify._reports import FORMATS, render, terminal
from symverify._reports.github import step_summary
from symverify._reports.terminal import explanation
from symverify._results import NOTE_ON_SKIPPING, Decision, Mismatch, Numeric, Outcome, Verdict
from symverify._run.checked import CheckedClaim, CheckedDocument
from tests.support import valid_sarif

ODD = "<b>&|[a](b) 100% é\x1b[2J\u202e\x00\n::warning::x"
DOCUMENT = load_text(
    """\
symbols: {a: positive}
claims:
  - {id: right, holds: a > 0}
  - {id: known, holds: a > 1, expect: refuted}
  - {id: new, holds: a = 1}
  - {id: broken, holds: a > 0}
""",
    "my papers/a,b.yaml",
)
MISMATCH = Mismatch("J[2, 1]", compare(sym("a"), "=", 1), num(1) / 3, num(1), ("0.333333", "1"))
PROVED = Outcome(Decision(Verdict.PROVED, "sign certificate"), Numeric(True, 40))
REFUTED = Outcome(
    Decision(Verdict.REFUTED, "counterexample", counterexample={"a": num(1) / 3}, mismatch=MISMATCH)
)


def documents(**changes):
    outcomes = [PROVED, REFUTED, REFUTED, replace(PROVED, error="the engines disagree")]
    claims = [replace(claim, **changes) for claim in DOCUMENT.claims]
    return [
        CheckedDocument(
            replace(DOCUMENT, title=changes.get("id", "")), tuple(map(CheckedClaim, claims, outcomes))
        )
    ]


def test_text():
    lines = [" ".join(line.split()) for line in render(documents(), "text").splitlines()]
    assert set(lines) >= {
        "PASS right proved (sign certificate; cross-check agrees at 40 points)",
        "FAIL known refuted, as expected (counterexample)",
        "FAIL new refuted, but expected proved (counterexample)",
        "counterexample: a = 1/3",
        "fails in J[2, 1]: a = 1",
        "left side: 1/3 (about 0.333333); right side: 1",
        "internal error: the engines disagree",
    }
    assert lines[-1] == "4 claims: 1 proved, 2 refuted, 1 undecided; 2 not as expected, 1 internal error"


def test_a_skipped_equilibrium_is_said_on_the_claims_own_line():
    outcome = Outcome(Decision(Verdict.PROVED, "z3", notes=(NOTE_ON_SKIPPING,)))
    assert (
        explanation(CheckedClaim(DOCUMENT.claims[0], outcome))
        == "right: proved where the equilibrium exists (z3)"
    )


def test_long_values_are_rounded_and_a_correction_shows_what_it_changes():
    (claim,) = load_text("""
        symbols: {a: positive}
        models: {m: {equations: {x': y, y': -a*x}}}
        claims:
          - {id: c, kind: jacobian, model: m, matrix: [[0, 1], [a, 0]],
             correction: {matrix: [[0, 1], [-a, 0]]}}
    """).claims
    long = parse("root(x^5 + 1000000*x^2 - 2000000, x, 1, 2)", {"x"})
    mismatch = Mismatch("J[2, 1]", compare(-long, "=", long), -long, long, ("-1.41421", "1.41421"))
    decision = Decision(Verdict.REFUTED, counterexample={"a": long}, mismatch=mismatch)
    assert explanation(CheckedClaim(claim, Outcome(decision, correction=PROVED))).splitlines()[1:] == [
        "counterexample: a is about 1.41421",
        "fails in J[2, 1]: about -1.41421 = about 1.41421",
        "correction: {matrix: {J[2, 1]: -a, ...}} is proved",
    ]


def test_quiet_text_has_only_what_is_not_as_expected():
    text = terminal.render(documents(), quiet=True)
    assert re.findall(r"(?m)^[A-Z]{4,5} +(\w+)", text) == ["new", "broken"] and "4 claims: 1 proved" in text


def test_junit():
    root = ElementTree.fromstring(render(documents(), "junit"))
    assert [root.get(name) for name in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert [case[0].tag for case in root.iter("testcase")] == ["system-out", "system-out", "failure", "error"]
    assert "a = 1/3" in root.find(".//failure").text


def test_sarif():
    (run,) = valid_sarif(render(documents(), "sarif"))["runs"]
    assert [(result["ruleId"], result["level"]) for result in run["results"]] == [
        ("refuted", "note"),
        ("refuted", "error"),
        ("internal-error", "error"),
    ]
    assert all(run["tool"]["driver"]["rules"][r["ruleIndex"]]["id"] == r["ruleId"] for r in run["results"])
    assert run["results"][1]["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "my%20papers/a%2Cb.yaml"},
        "region": {"startLine": 5},
    }


@pytest.mark.parametrize(
    ("right", "wrong"),
    [('"note"', '"remark"'), ('"startLine": 5', '"startLine": 0'), ('"ruleId"', '"rule_id"')],
)
def test_the_sarif_schema_refuses_a_damaged_log(right, wrong):
    with pytest.raises(jsonschema.ValidationError):
        valid_sarif(render(documents(), "sarif").replace(right, wrong))


def test_github():
    lines = render(documents(), "github").splitlines()
    assert [line.split()[0] for line in lines[1:-1]] == ["::notice", "::error", "::error"]
    assert lines[2].startswith("::error file=my papers/a%2Cb.yaml,line=5,title=new::new: refuted")


def test_github_annotates_input_errors_and_appends_to_the_summary(command, project, monkeypatch):
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", "summary.md")
    (project / "summary.md").write_text("earlier step\n")
    (project / "c.yaml").write_text("claims: [{id: c, holds: a > 0}]")
    assert command("check", "c.yaml", "--format", "github").out.startswith(
        "::error file=c.yaml,line=1,col=25::"
    )
    (project / "c.yaml").write_text("claims: [{id: c, holds: 1 > 2}]")
    assert command("check", "c.yaml", "--format", "github").status == 1
    assert (project / "summary.md").read_text().startswith("earlier step\n## symverify")


@pytest.mark.parametrize("format_name", FORMATS)
def test_users_text_stays_text(format_name):
    report = render(documents(id=ODD, where=ODD, says=ODD, file=ODD), format_name)
    assert all(
        line.isprintable() and not line.lstrip().startswith("::warning") for line in report.split("\n")
    )
    if format_name == "junit":
        assert ElementTree.fromstring(report).find(".//testcase").get("name").startswith("<b>&|")


def test_users_text_stays_text_in_markdown_and_html():
    odd = documents(id=ODD, where=ODD, says=ODD)
    rows = [line for line in step_summary(odd).splitlines() if line.startswith("|")]
    assert {row.count("|") for row in rows} == {6}
    assert not any("<" in row or "[" in row for row in rows)
    assert "<b>" not in Report(odd)._repr_html_() and "&lt;b&gt;" in Report(odd)._repr_html_()
