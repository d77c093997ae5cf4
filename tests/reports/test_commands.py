"""`symverify errata` and `symverify explain` as a user runs them."""

import argparse
import re
from pathlib import Path

import pytest

from symverify._cli import errata, explain

CLAIMS = """
title: Rates
symbols: {r: positive, h: positive}
claims:
  - {id: growth, where: eq. 1, holds: r - h > 0, correction: {also_assume: r > h}}
  - {id: square, holds: (r + h)^2 > 0}
"""


@pytest.fixture
def claims(project):
    (project / "claims").mkdir()
    (project / "claims" / "rates.yaml").write_text(CLAIMS)
    return "claims/rates.yaml"


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def test_the_default_is_markdown_on_standard_output_and_errors_found_are_no_failure(command, claims, project):
    run = command("errata", "-j1")
    assert run.status == 0 and "# Errata: Rates" in run.out and "![" not in run.out
    assert list(files_in(project)) == [claims]


def test_a_folder_of_reports_is_the_same_from_anywhere(command, claims, project):
    assert command("errata", "-j1", "--output-dir", "first").status == 0
    assert command("errata", "-j2", "--no-cache", str(project / claims), "--output-dir", "second").status == 0
    first = files_in(project / "first")
    assert first.keys() == {"README.md", "rates.md", "rates.html", "rates.tex", "rates-figures/growth.png"}
    assert first == files_in(project / "second") and len(first["rates-figures/growth.png"]) < 40_000
    links = re.findall(rb"\]\(([^#)]+)\)", first["README.md"] + first["rates.md"])
    assert {link.decode() for link in links} == first.keys() - {"README.md"}
    assert command("errata", "-j1", "--output-dir", "first").status == 0


def test_a_figure_that_the_report_has_lost_is_removed_but_no_other_file(command, claims, project):
    command("errata", "-j1", "--output-dir", "out")
    (project / "out" / "rates-figures" / "mine.png").write_text("mine")
    (project / claims).write_text(CLAIMS.replace("id: growth", "id: surplus"))
    command("errata", "-j1", "--output-dir", "out")
    assert files_in(project / "out" / "rates-figures").keys() == {"mine.png", "surplus.png"}


def test_a_report_that_the_clock_has_shaped_comes_with_a_warning(command, claims):
    assert command("errata", "-j1").err == ""
    run = command("errata", "-j1", "--timeout", "0.000001")
    assert run.status == 0 and "time ran out on growth" in run.err and "We found no error" in run.out


def test_files_of_the_same_name_get_reports_of_their_own(command, claims, project):
    for name in ("Rates.yaml", "README.yaml"):
        (project / name).write_text(CLAIMS)
    command("errata", "-j1", claims, "Rates.yaml", "README.yaml", "--output-dir", "out", "--no-figures")
    assert len({name.lower() for name in files_in(project / "out")}) == 10


def test_several_papers_on_one_page_keep_their_anchors_apart(command, claims, project):
    (project / "claims" / "more.yaml").write_text(CLAIMS)
    anchors = re.findall(r'<a id="(.*?)"', command("errata", "-j1").out)
    assert len(anchors) == len(set(anchors)) > 4


def test_the_name_of_the_output_file_chooses_the_format(command, claims, project):
    assert command("errata", "-j1", "--lang", "es", "--output", "out/mi informe.tex").out == ""
    assert files_in(project / "out").keys() == {"mi informe.tex", "mi-informe-figures/growth.png"}
    assert r"\documentclass" in (project / "out" / "mi informe.tex").read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("notes.md", ["--output", "notes.md"]),
        ("README.md", ["--output-dir", "."]),
        ("rates.tex", ["--output-dir", "."]),
    ],
)
def test_a_users_file_is_overwritten_only_by_force(command, claims, project, name, arguments):
    (project / name).write_text("mine")
    run = command("errata", "-j1", "--no-figures", *arguments)
    assert run.status == 2 and name in run.err and files_in(project).keys() == {name, claims}
    assert (project / name).read_text() == "mine"
    assert command("errata", "-j1", "--no-figures", "--force", *arguments).status == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["errata", "--output", "claims/rates.yaml", "--force"], "is being checked"),
        (["errata", "--output", "claims"], "is a folder"),
        (["errata", "--output-dir", "claims/rates.yaml"], "takes a folder"),
        (["errata", "--output-dir", "out", "--format", "md"], "every format"),
        (["errata", "--output", "report.pdf"], "print it from a browser"),
        (["errata", "missing.yaml"], "missing.yaml"),
        (["explain", "claims/rates.yaml", "grwth"], "did you mean `growth`"),
        (["explain", "claims", "growth"], "claims"),
    ],
)
def test_bad_usage(command, claims, arguments, message):
    run = command(*arguments, "-j1")
    assert (run.status, run.out) == (2, "") and message in run.err


def test_explain_works_a_counterexample_through(command, claims):
    out = " ".join(command("explain", claims, "growth").out.split())
    assert out.startswith("growth: refuted") and "Claim r - h > 0 Assuming r, h > 0." in out
    assert re.search(r"Take r = .*, h = .* (left side is|Both sides equal) .* Should read .*; r > h", out)


def test_explain_gives_a_proof_in_spanish(command, claims):
    out = command("explain", claims, "square", "--lang", "es").out
    assert "square: demostrada" in out and "(r + h)² > 0" in out and "Demostración" in out


def test_explain_lists_the_machine_steps_only_on_request(command, claims):
    short, full = (command("explain", claims, "square", *more).out for more in ((), ("--steps",)))
    assert "rule out" not in short and "Every step that was checked" in full


def test_explain_keeps_control_characters_from_the_terminal(command, hostile):
    out = command("explain", hostile.document.file, hostile.claims[0].claim.id).out
    assert "<script>" in out and out.replace("\n", "").isprintable()


@pytest.mark.parametrize("module", [errata, explain])
def test_the_manual_names_every_option(module):
    parser = argparse.ArgumentParser()
    module.add_arguments(parser)
    page = (Path(__file__).parents[2] / "docs" / "errata.md").read_text("utf-8")
    assert [name for name in re.findall(r"--[a-z-]+", parser.format_usage()) if f"`{name}" not in page] == []
