"""`init` and `schema`."""

import json
from pathlib import Path

CLAIMS = Path(__file__).parents[2] / "claims"


def test_the_starter_passes_and_is_never_overwritten_unasked(command):
    assert command("init").status == 0
    assert "3 proved, 1 refuted; all as expected" in command("check").out
    Path("claims/starter.yaml").write_text("mine")
    assert command("init").status == 2
    assert Path("claims/starter.yaml").read_text() == "mine"
    assert command("init", "--force").status == 0


def test_a_paper_is_written_where_it_is_asked_for(command):
    for arguments, written in [
        (["ramos"], "claims/ramos.yaml"),
        (["--paper", "Ramos", "work"], "work/ramos.yaml"),
        (["r.yml", "--paper", "ramos"], "r.yml"),
    ]:
        assert command("init", *arguments).status == 0
        assert Path(written).read_bytes() == (CLAIMS / "ramos.yaml").read_bytes()
    assert "did you mean `ramos`" in command("init", "--paper", "ramso").err


def test_the_schema_is_json(command):
    assert "claims" in json.loads(command("schema").out)["properties"]
