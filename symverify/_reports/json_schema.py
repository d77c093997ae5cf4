"""The JSON Schema of claims files, made from the loader's own tables.

Editors read YAML with types, so wherever the loader takes text the schema takes any scalar.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from symverify._document import keys
from symverify._document.keys import Key, Kind, Shape

Schema = dict[str, Any]

_SCALAR: Schema = {"type": ["string", "number", "boolean"]}
_NULL: Schema = {"type": "null"}


def _list(element: Schema) -> Schema:
    return {"type": "array", "items": element}


def _one_or_more(element: Schema) -> Schema:
    return {"anyOf": [element, _list(element)]}


def _by_name(value: Schema) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": value}


def _reference(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _closed(table: Mapping[str, Key], required: tuple[str, ...] = ()) -> Schema:
    properties = {name: _value(key) | {"description": key.meaning} for name, key in table.items()}
    return {
        "type": "object",
        "properties": properties,
        "required": list(required),
        "additionalProperties": False,
    }


def _value(key: Key) -> Schema:
    match key.shape:
        case Shape.CHOICE:
            return {"enum": [*key.choices, *(int(choice) for choice in key.choices if choice.isdigit())]}
        case Shape.FLAG:
            return {"enum": [True, False, "true", "false"]}
        case Shape.WHOLE:
            return {"type": ["integer", "string"], "minimum": 0, "pattern": "^[0-9]+$"}
        case Shape.COUNT:
            bounded = {"type": "string", "pattern": "^at (least|most) [0-9]+$"}
            return {"anyOf": [_one_or_more(_value(Key(Shape.WHOLE, ""))), bounded]}
        case Shape.FORMULAS:
            return {"anyOf": [_SCALAR, _list(_SCALAR), _NULL]}
        case Shape.IDS:  # not null, which the loader reads as an id like any other
            return _one_or_more(_SCALAR)
        case Shape.STATES | Shape.EXPRESSIONS | Shape.POINT | Shape.SELECTION | Shape.DESTINATION:
            return _one_or_more(_SCALAR)
        case Shape.SYMBOL_OR_PAIR | Shape.CONSTANT_OR_PAIR | Shape.PRINTED_OR_PAIR:
            return {"anyOf": [_SCALAR, _list(_SCALAR) | {"minItems": 2, "maxItems": 2}]}
        case Shape.CONSTANTS:
            return _list(_SCALAR) | {"minItems": 2}
        case Shape.POINTS | Shape.MATRIX:
            return _one_or_more(_one_or_more(_SCALAR))
        case Shape.DECLARATIONS:
            return _by_name({"anyOf": [{"enum": list(keys.SIGNS)}, _SCALAR]})
        case Shape.EQUATIONS:
            return _by_name(_SCALAR) | {"type": "object", "minProperties": 1}
        case Shape.DEFINITIONS | Shape.FIXED | Shape.WITNESS | Shape.CHANGE | Shape.PARAMETERS | Shape.UNITS:
            return _by_name(_SCALAR)
        case Shape.FUNCTIONS:
            return _by_name({"anyOf": [_closed(keys.FUNCTION_KEYS), _NULL]})
        case Shape.LAWS:
            return _by_name(_one_or_more(_SCALAR))
        case Shape.HINT:
            return _closed(keys.HINT_KEYS)
        case Shape.SPANISH:
            return _closed(keys.SPANISH_KEYS)
        case Shape.SPANISH_TITLE:
            return _closed(keys.SPANISH_TITLE_KEYS)
        case Shape.CORRECTION:
            return {"allOf": [_reference("correction")]}
        case Shape.MODELS:
            return _by_name(
                _closed(keys.MODEL_KEYS) | {"oneOf": [{"required": [key]} for key in ("equations", "map")]}
            )
        case Shape.CLAIMS:
            return _list(_reference("claim"))
    return _SCALAR


def _claim_of_kind(name: str, kind: Kind) -> Schema:
    rules: Schema = _closed(kind.keys, kind.required) | {"description": kind.meaning}
    rules["properties"] |= dict.fromkeys(keys.CLAIM_KEYS, True)
    rules["dependencies"] = {key: list(needed) for key, needed in kind.needs.items()}
    if kind.one_needed:
        rules["anyOf"] = [{"required": [key]} for key in kind.one_needed]
    if kind.exclusive:
        rules["not"] = {"required": list(kind.exclusive)}
    chosen = {"properties": {"kind": {"const": name}}, "required": [] if name == "formula" else ["kind"]}
    return {"if": chosen, "then": rules}


def _correction() -> Schema:
    """It may change the kind, so it takes the keys of any; null removes a key."""
    options: dict[str, list[Schema]] = {}
    for table in (keys.CORRECTION_KEYS, *(kind.keys for kind in keys.KINDS.values())):
        for name, key in table.items():
            if _value(key) not in options.setdefault(name, [{"enum": [None, "", "null"]}]):
                options[name].append(_value(key))
    properties = {name: {"anyOf": shapes} for name, shapes in options.items()}
    return {"type": "object", "properties": properties, "additionalProperties": False}


def json_schema() -> Schema:
    claim = _closed(keys.CLAIM_KEYS, ("id",))
    del claim["additionalProperties"]
    claim["dependencies"] = {"witness": ["for"]}
    claim["allOf"] = [_claim_of_kind(name, kind) for name, kind in keys.KINDS.items()]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "symverify claims file",
        **_closed(keys.FILE_KEYS),
        "definitions": {"claim": claim, "correction": _correction()},
    }
