"""Maps, persistence and unfoldings: each theorem decides a claim, and its neighbour gets the opposite."""

import json
from pathlib import Path
from unittest.mock import patch

import pytest
import yaml

from symverify._document.loader import load_data
from symverify._kernel.verdicts.facts import Hypotheses
from symverify._run.decide import decide
from tests.theorems.catalogue import theorems

pytestmark = pytest.mark.long

ROWS = yaml.load(Path(__file__).with_name("neighbours.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
PACKAGES = ("maps", "persistence", "unfoldings")


def claim_at(row, value):
    text = value if value[0].isalpha() or value[0] in "<>" else f"({value})"
    row = json.loads(json.dumps(row, ensure_ascii=False).replace("§", text))
    key = "map" if "map" in row else "equations"
    rules = {f"{x.strip()}'": rule for x, rule in (part.split(":") for part in row[key].split(";"))}
    model = {key: rules, **({"domain": row["domain"]} if "domain" in row else {})}
    symbols = {"symbols": {"a, b": "real"}} if "vary" in row["claim"] else {}
    claim = {"id": "c", "model": "m", **row["claim"]}
    return load_data({**symbols, "models": {"m": model}, "claims": [claim]}).claims[0]


def test_the_table_has_every_theorem():
    own = {t.statement.__name__ for t in theorems() if t.statement.__module__.split(".")[2] in PACKAGES}
    assert own <= {name for row in ROWS for name in row["by"].split()}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["by"].split()[0])
def test_a_theorem_stops_where_the_truth_changes(row):
    verdict, opposite = ("proved", "refuted") if "proved" in row else ("refuted", "proved")
    here, nearby = (claim_at(row, value) for value in row[verdict])
    applied, concluded = set(), Hypotheses._concluded

    def noted(self, shown):
        if fact := concluded(self, shown):
            applied.add(fact.theorem.statement.__name__)
        return fact

    with patch.object(Hypotheses, "_concluded", noted):
        assert decide(here, timeout=300).verdict == verdict
    assert set(row["by"].split()) <= applied
    assert decide(nearby, timeout=300).verdict == row.get("neighbour", opposite)
