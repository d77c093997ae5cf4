from pathlib import Path

import jsonschema
import pytest
import yaml

from symverify._document.errors import InputError
from symverify._document.loader import load_text
from symverify._document.schema import json_schema

ROOT = Path(__file__).parents[2]
VALIDATOR = jsonschema.Draft7Validator(json_schema())


def test_it_is_a_schema():
    jsonschema.Draft7Validator.check_schema(json_schema())
    assert not VALIDATOR.is_valid({"claim": []})


@pytest.mark.parametrize(
    "path",
    [*sorted(ROOT.glob("claims/*.yaml")), ROOT / "symverify/_cli/starter.yaml"],
    ids=lambda path: path.name,
)
def test_it_accepts_the_shipped_files_as_an_editor_reads_them(path):
    data = yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    assert [error.message for error in VALIDATOR.iter_errors(data)] == []


@pytest.mark.parametrize(
    "claim",
    [
        "{holds: 1 > 0}",
        "{id: c}",
        "{id: c, holds: 1 > 0, region: x > 0}",
        "{id: c, holds: 1 > 0, correction: {hold: 1 > 0}}",
        "{id: c, kind: stability, model: m, at: (0), type: wobbly}",
        "{id: c, kind: equilibria, model: m}",
        "{id: c, kind: cycles, model: m, count: many}",
        "{id: c, kind: hopf, model: m, vary: a, at: (0), critical: 1, near: 1}",
    ],
)
def test_it_refuses_what_the_loader_refuses(claim):
    text = f"symbols: {{a: real}}\nmodels: {{m: {{equations: {{x': a}}}}}}\nclaims: [{claim}]"
    assert not VALIDATOR.is_valid(yaml.safe_load(text))
    with pytest.raises(InputError):
        load_text(text)
