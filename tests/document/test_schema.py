import json
from pathlib import Path

import jsonschema
import pytest
import yaml

from symverify._document import keys
from symverify._document.claims import Body
from symverify._document.errors import InputError
from symverify._document.keys import KINDS
from symverify._document.loader import load_text
from symverify._reports.json_schema import json_schema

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


def documents_with_one_null():
    model, claim = {"equations": {"x'": "-x"}}, {"id": "c", "holds": "1 > 0"}
    for key in keys.FILE_KEYS:
        yield {key: None}
    for key in keys.MODEL_KEYS:
        yield {"models": {"m": model | {key: None}}}
    for key in keys.CLAIM_KEYS:
        yield {"claims": [claim | {key: None}]}
    yield {"claims": [claim | {"assume": None, "correction": {"also_assume": "2 > 1"}}]}


def test_each_null_that_it_accepts_loads():
    accepted = [document for document in documents_with_one_null() if VALIDATOR.is_valid(document)]
    assert {"assume": None} in accepted
    for document in accepted:
        for text in (json.dumps(document), json.dumps(document).replace("null", "~")):
            assert load_text(text).scope.assumptions == ()


def test_the_type_of_a_body_has_just_the_keys_of_the_kinds():
    assert set(Body.__annotations__) == {key for kind in KINDS.values() for key in kind.keys} - {"from"}
