"""Files as people save them."""

import os

import pytest

from symverify._document.decoding import LARGEST_FILE
from symverify._document.errors import InputError
from symverify._document.loader import load_file, load_text
from symverify._run.discovery import find_files, load_paths

TEXT = "title: Díaz – señal\nsymbols:\n  a: positive\nclaims:\n  - id: c\n    holds: a - 1 < a\n"


@pytest.mark.parametrize(
    "data",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace(" ", "\xa0").encode(),
        TEXT.replace("a - 1", "a − \u200b1").encode(),
        f"---\n{TEXT}...\n".encode(),
        TEXT.encode() + b"\x1a",
    ],
    ids=range(12),
)
def test_the_same_document(tmp_path, data):
    (tmp_path / "artículo.yml").write_bytes(data)
    document = load_file(tmp_path / "artículo.yml")
    assert document.title == "Díaz – señal"
    assert document.claims[0].body == load_text(TEXT).claims[0].body
    assert document.claims[0].line in (5, 6)


@pytest.mark.parametrize(
    ("data", "phrase"),
    [
        (TEXT.encode() + b"# \xe9", "save the file as UTF-8"),
        (b"PK\x03\x04\x14\x00", "control character"),
        (b"#" * (LARGEST_FILE + 1), "larger than"),
    ],
    ids=["mixed encodings", "binary", "huge"],
)
def test_refusals(tmp_path, data, phrase):
    (tmp_path / "f.yaml").write_bytes(data)
    with pytest.raises(InputError, match=phrase):
        load_file(tmp_path / "f.yaml")


def test_a_folder_yields_each_claims_file_once(project):
    (project / "sub").mkdir()
    (project / ".github").mkdir()
    for name in ("a.yaml", "sub/b.YML", ".hidden.yaml", ".github/ci.yml", "notes.txt"):
        (project / name).write_text(TEXT, encoding="utf-8")
    (project / "c.json").write_text('{"claims": []}')
    (project / "data.json").write_text("[1, 2]")
    (project / "report.json").write_text('{"format": 1, "generator": "symverify 1", "claims": []}')
    os.symlink(project, project / "sub" / "loop")
    assert find_files([".", "a.yaml"]) == ["a.yaml", "c.json", os.path.join("sub", "b.YML")]


def test_the_problems_of_all_files_come_together(project):
    (project / "paper.yaml").write_text("titel: a")
    with pytest.raises(InputError) as caught:
        load_paths(["paper.yaml", "papre.yaml"])
    assert [problem.message.split("; ")[1] for problem in caught.value.problems] == [
        "did you mean `title`?",
        "did you mean `paper.yaml`?",
    ]
