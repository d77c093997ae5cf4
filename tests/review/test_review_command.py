import json
import re
from html.parser import HTMLParser
from pathlib import Path

import pytest

import symverify
from tests.support import valid_sarif

ROOT = Path(__file__).parents[2]
EXAMPLE = (ROOT / "examples" / "grazing.tex").read_text(encoding="utf-8")
RUN = ("--jobs", "1", "--timeout", "60")


@pytest.fixture
def review(command, project):
    def run(*arguments, source=EXAMPLE):
        (project / "paper.tex").write_text(source, encoding="utf-8")
        return command("review", "paper.tex", *RUN, *arguments)

    return run


def test_the_readme_shows_the_example_and_what_is_said_of_it(review):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    (source,) = re.findall(r"```latex\n(.*?)```", readme, re.DOTALL)
    (shown,) = re.findall(r"```text\n(.*?)```", readme, re.DOTALL)
    status, out, _ = review()
    assert source in EXAMPLE and status == 1
    assert [line for line in shown.splitlines() if line not in ("...", *out.splitlines())] == []


def test_pasting_the_repairs_makes_the_manuscript_pass(review):
    statements = json.loads(review("--format", "json").out)["statements"]
    matrix, condition = (each["repairs"][0]["latex"] for each in statements if each["verdict"] == "refuted")
    assert condition == "a < m"
    mended = re.sub(r"J = .*pmatrix\}", lambda _: matrix, EXAMPLE).replace("a < 2m", condition)
    status, out, _ = review(source=mended)
    assert status == 0 and "5 proved, 1 unread" in out


def test_json_has_the_fields_of_the_contract(review):
    report = json.loads(review("--format", "json", "--no-repairs").out)
    first, *_, last = report["statements"]
    assert report["format"] == 1
    assert [first[key] for key in ("file", "line", "where", "verdict")] == [
        "paper.tex",
        11,
        "eq. (2)",
        "refuted",
    ]
    assert (
        first["assumed"] == ["a > 0", "m > 0"] and "Jacobian" in first["read_as"] and "repairs" not in first
    )
    assert last["verdict"] == "unread" and "chaos" in last["reason"]


def test_annotations_stand_on_the_manuscripts_lines(review):
    commands = re.findall(
        r"^::(\w+) file=paper.tex,line=(\d+)", review("--format", "github").out, re.MULTILINE
    )
    assert commands == [("error", "11"), ("error", "16"), ("notice", "21")]
    sarif = review("--format", "sarif").out
    valid_sarif(sarif)
    results = json.loads(sarif)["runs"][0]["results"]
    assert [each["locations"][0]["physicalLocation"]["region"]["startLine"] for each in results] == [
        11,
        16,
        21,
    ]


def test_the_report_does_not_depend_on_the_cache_or_the_workers(review):
    assert review().out == review().out == review("--no-cache", "--jobs", "2").out


HOSTILE = EXAMPLE.replace("Seasonal", "$<script>alert(1)</script> \x1b[31m\n::error::x\n$").replace(
    r"\begin{document}", r"\title{<img src=x onerror=y>}\begin{document}"
)


def test_the_manuscripts_text_stays_text(review):
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.append(tag)
    plain = review("--format", "html", "--no-repairs").out
    page = review("--format", "html", "--no-repairs", source=HOSTILE).out
    parser.feed(page)
    assert "img" not in tags and tags.count("script") == plain.count("<script")
    assert "&lt;script&gt;alert(1)" in page and not re.search(r'(src|href)="(?!#|data:)', page)
    for name in ("text", "github"):
        out = review("--format", name, "--no-repairs", source=HOSTILE).out
        assert "\x1b" not in out and not re.search(r"^\s*::error::x", out, re.MULTILINE)


def test_silence_does_not_look_like_a_pass(review):
    status, out, _ = review(source="No mathematics here.")
    assert status == 0 and "nothing was checked" in out and "No system was found" in out


@pytest.mark.parametrize("name", ["text", "json", "html", "github", "sarif"])
def test_a_report_replaces_an_earlier_one_and_no_other_file(review, project, name):
    options = ("--format", name, "--no-repairs", "--output")
    assert review(*options, "report").status == review(*options, "report").status == 1
    (project / "mine").write_text("mine")
    assert review(*options, "mine").status == review(*options, "paper.tex", "--force").status == 2
    assert (project / "mine").read_text() == "mine"
    assert (project / "paper.tex").read_text(encoding="utf-8") == EXAMPLE


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("absent.tex", None, "cannot be read"),
        ("a.pdf", b"%PDF", ".tex or Markdown"),
        ("a.tex", b"%PDF-", "not a text"),
    ],
)
def test_what_is_no_source_is_refused(command, project, name, content, words):
    if content:
        (project / name).write_bytes(content)
    status, _, err = command("review", name)
    assert status == 2 and words in err
    with pytest.raises(symverify.InputError, match=words):
        symverify.review(name)


def test_the_python_interface(reviewed):
    review = reviewed(EXAMPLE)
    assert review.summary == {"proved": 3, "refuted": 2, "unread": 1} and len(review) == 6
    assert [error.where for error in review.errors] == ["eq. (2)", "Theorem 1 (1)"]
    assert review.exit_status == 1 and json.loads(review.render("json"))["share_read"] == 0.833
    with pytest.raises(TypeError):
        bool(review)
