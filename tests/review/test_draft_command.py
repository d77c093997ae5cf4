import json

import pytest

from symverify._cli import main

PAPER = r"""\title{Depredación}
\[ \dot x = x(1 - x) - xy, \quad \dot y = y(x - m) \]
\[ J = \begin{pmatrix} 1 - 2x - y & -x \\ y & x + m \end{pmatrix} \]
"""


@pytest.fixture
def paper(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "paper.tex").write_text(PAPER, encoding="utf-8")
    return tmp_path / "paper.tex"


def test_from_a_manuscript_to_a_failing_and_then_a_passing_gate(paper, capsys):
    def verdict(status):
        assert main(["check", "claims.yaml", "--format", "json", "--no-cache", "--jobs", "1"]) == status
        return json.loads(capsys.readouterr().out)["claims"][0]["verdict"]

    claims = paper.with_name("claims.yaml")
    assert main(["draft", "paper.tex", "--output", "claims.yaml"]) == 0
    assert verdict(1) == "undecided"
    lines = claims.read_text(encoding="utf-8").splitlines(keepends=True)
    confirmed = "".join(line for line in lines if "unconfirmed:" not in line)
    claims.write_text(confirmed, encoding="utf-8")
    assert verdict(1) == "refuted"
    claims.write_text(confirmed.replace("x + m]", "x - m]"), encoding="utf-8")
    assert verdict(0) == "proved"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_give_the_same_draft(paper, capsys, encoding):
    assert main(["draft", "paper.tex"]) == 0
    expected = capsys.readouterr().out
    paper.write_bytes(PAPER.replace("\n", "\r\n").encode(encoding))
    assert main(["draft", "paper.tex"]) == 0
    assert capsys.readouterr().out == expected
    assert "title: Depredación" in expected


def test_nothing_is_overwritten_unasked(paper, capsys):
    mine = paper.with_name("mine.yaml")
    mine.write_text("mine")
    assert main(["draft", "paper.tex", "--output", "mine.yaml"]) == 2
    assert "--force" in capsys.readouterr().err
    assert main(["draft", "paper.tex", "--output", "paper.tex", "--force"]) == 2
    assert (mine.read_text(), paper.read_text(encoding="utf-8")) == ("mine", PAPER)
    assert main(["draft", "paper.tex", "--output", "mine.yaml", "--force"]) == 0
    assert "models:" in mine.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("absent.tex", None, "cannot be read"),
        ("scan.pdf", b"%PDF", ".tex or Markdown"),
        ("scan.tex", b"%PDF-1.7", "not a text file"),
        ("prose.md", b"No mathematics.", "no displayed equations"),
    ],
)
def test_bad_input(paper, capsys, name, content, words):
    if content:
        paper.with_name(name).write_bytes(content)
    assert main(["draft", name]) == 2
    assert words in capsys.readouterr().err
