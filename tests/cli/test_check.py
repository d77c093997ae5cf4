import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

MODULE = [sys.executable, "-m", "symverify"]
TEXT = """\
symbols: {a: positive}
claims:
  - {id: right, holds: a > 0}
  - {id: wrong, holds: a > 1, expect: refuted, correction: {holds: a + 1 > 1}}
"""


@pytest.fixture
def paper(project):
    (project / "claims").mkdir()
    path = project / "claims" / "paper.yaml"
    path.write_text(TEXT)
    return path


def test_the_status_follows_the_expectations(command, paper):
    assert command("check").status == 0
    assert command("check", "--strict").status == 1
    assert command("check", "--strict", "claims", "-k", "righ").status == 0
    paper.write_text(TEXT.replace("expect: refuted, ", ""))
    assert "claims/paper.yaml:4: wrong: refuted, but expected proved" in command("check").out
    paper.write_text(TEXT.replace("a + 1 > 1", "a > 1"))
    status, out, _ = command("check")
    assert status == 1 and "but its correction is refuted" in out


def test_json_has_the_fields_of_the_contract(command, paper):
    report = json.loads(command("check", "--format", "json").out)
    right, wrong = report["claims"]
    assert (report["format"], report["summary"]) == (1, {"proved": 1, "refuted": 1})
    assert right.items() >= {"file": "claims/paper.yaml", "line": 3, "id": "right", "kind": "formula"}.items()
    assert right["numeric"]["agrees"] and right["numeric"]["digits"] == 50
    assert (wrong["verdict"], wrong["as_expected"], wrong["correction"]["verdict"]) == (
        "refuted",
        True,
        "proved",
    )
    assert wrong["counterexample"] in ({"a": "1"}, {"a": "1/2"})


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (["check", "nowhere"], "no such file"),
        (["check", "-k", "rihgt"], "did you mean `right`"),
        (["check", "--jobs", "0"], "positive"),
        (["check", "--timeout", "nan"], "positive"),
        (["check", "--output", "claims"], "is a folder"),
        (["check", "--output", "claims/paper.yaml", "--force"], "being checked"),
        (["chek"], "did you mean `check`"),
        (["claims/paper.yaml"], "symverify check claims/paper.yaml"),
        ([], "usage"),
    ],
)
def test_bad_usage(command, paper, arguments, phrase):
    status, out, err = command(*arguments)
    assert (status, out) == (2, "") and phrase in err
    assert paper.read_text() == TEXT


def test_no_claims_is_no_success(command, paper):
    paper.write_text("title: nothing yet")
    assert command("check") == (2, "", "symverify: no claims found in claims\n")


def test_a_manuscript_is_sent_to_draft(command, project):
    Path("thesis.tex").write_text(r"\documentclass{article}")
    status, _, err = command("check", "thesis.tex")
    assert status == 2 and "symverify draft" in err


def test_output_replaces_a_report_but_no_other_file(command, paper):
    for format_name in ("text", "junit", "sarif", "github", "json", "json"):
        status, out, _ = command("check", "--format", format_name, "--output", "claims/out.json")
        assert status == 0 and "all as expected" in out and "PASS" not in out
    assert len(json.loads(Path("claims/out.json").read_text())["claims"]) == 2
    Path("thesis.tex").write_text("years of work")
    assert command("check", "--output", "thesis.tex").status == 2
    assert Path("thesis.tex").read_text() == "years of work"
    assert command("check", "--output", "thesis.tex", "--force").status == 0


def heavy_imports(*arguments):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *MODULE[1:], *arguments], capture_output=True, text=True
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    return done.returncode, imported & {"sympy", "z3", "flint", "mpmath", "matplotlib"}


def test_help_input_errors_and_cached_runs_load_no_engine(paper):
    Path("bad.yaml").write_text("titel: x")
    assert heavy_imports("check", "--help") == (0, set())
    assert heavy_imports("check", "bad.yaml") == (2, set())
    assert heavy_imports("check")[1]
    assert heavy_imports("check") == (0, set())
    assert heavy_imports("check", "--no-cache")[1]


def test_two_runs_at_once_share_the_cache(paper):
    runs = [subprocess.Popen([*MODULE, "check", "-j1"], stdout=subprocess.PIPE) for _ in range(2)]
    assert len({run.communicate()[0] for run in runs} | {subprocess.check_output([*MODULE, "check"])}) == 1


def test_a_closed_pipe_is_quiet_and_keeps_the_status(paper):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*MODULE, "check", "--strict"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_a_terminal_gets_a_progress_bar_and_colour(command, paper, monkeypatch, no_color, coloured):
    monkeypatch.setenv("NO_COLOR", no_color)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    _, out, err = command("check", "-k", "right")
    assert "#] 1/1" in err
    assert ("\x1b[" in out + err) is coloured


@pytest.mark.skipif(os.name != "posix", reason="needs Ctrl-C as a signal")
def test_watch_checks_again_on_save_and_outlives_an_input_error(paper):
    with subprocess.Popen(
        [*MODULE, "check", "--watch"],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        preexec_fn=lambda: (signal.signal(signal.SIGINT, signal.SIG_DFL), signal.alarm(120)),
    ) as process:

        def next_round():
            lines = []
            for line in process.stdout:
                if line.startswith("Watching"):
                    break
                lines.append(line)
            return "".join(lines)

        try:
            assert "all as expected" in next_round()
            paper.write_text(TEXT.replace("a > 0", "b > 0"))
            assert "unknown name `b`" in next_round()
            paper.write_text(TEXT.replace("a > 0", "a < 0.0"))
            assert "1 not as expected" in next_round()
        finally:
            process.send_signal(signal.SIGINT)
    assert process.returncode == 1
