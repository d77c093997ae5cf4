"""Outcomes as JSON, and fingerprints of claims. Unlike a pickle, the JSON can only build results."""

from __future__ import annotations

import dataclasses
import hashlib
import json
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from symverify import _results
from symverify._language.tree import Node
from symverify._results import Sentence, Verdict, say

_RESULT_TYPES = {
    name: kind
    for name, kind in vars(_results).items()
    if isinstance(kind, type) and dataclasses.is_dataclass(kind)
}


def encode(value: object) -> str:
    """Each distinct subtree is written once, in a table that precedes the value."""
    table: list[list[Any]] = []
    indices: dict[Node, int] = {}

    def index(node: Node) -> int:
        if node not in indices:
            table.append([node.op, [index(arg) for arg in node.args], node.name, *_ratio(node.value)])
            indices[node] = len(table) - 1
        return indices[node]

    def plain(part: Any) -> Any:
        if isinstance(part, Node):
            return {"node": index(part)}
        if isinstance(part, Sentence):
            return {"sentence": [part.template, *map(plain, part.parts)]}
        if isinstance(part, Verdict):
            return {"verdict": part.value}
        if part is None or isinstance(part, str | int | float):
            return part
        if isinstance(part, tuple | list):
            return [plain(element) for element in part]
        if isinstance(part, Mapping):
            return {"mapping": {key: plain(element) for key, element in part.items()}}
        return {type(part).__name__: {name: plain(field) for name, field in fields_of(part).items()}}

    return json.dumps([table, plain(value)], separators=(",", ":"))


def _ratio(number: Fraction) -> list[str]:
    # Python limits the length of decimal integers, but not of hexadecimal ones.
    return [f"{number.numerator:x}", f"{number.denominator:x}"]


@lru_cache(maxsize=1000)
def _fraction(numerator: str, denominator: str) -> Fraction:
    return Fraction(int(numerator, 16), int(denominator, 16))


def fingerprint(value: Any) -> object:
    """Plain data that is equal just for equal values. Claims share trees, so each is hashed once."""
    if isinstance(value, Node):
        return _digest(value)
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Fraction):
        return _ratio(value)
    if isinstance(value, tuple | list):
        return list(map(fingerprint, value))
    if isinstance(value, Mapping):
        return {key: fingerprint(part) for key, part in value.items()}
    if isinstance(value, frozenset):
        return sorted(ascii(fingerprint(part)) for part in value)
    return type(value).__name__, fingerprint(fields_of(value))


def fields_of(value: Any) -> dict[str, Any]:
    """Raises TypeError for anything but a dataclass, whose content it would be a guess to name."""
    return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}


@lru_cache(maxsize=50_000)
def _digest(node: Node) -> bytes:
    head = repr((node.op, node.name, _ratio(node.value))).encode()
    return hashlib.sha256(head + b"".join(map(_digest, node.args))).digest()


def decode(text: str) -> Any:
    table, value = json.loads(text)
    nodes: list[Node] = []
    for op, args, name, numerator, denominator in table:
        nodes.append(Node(op, [nodes[arg] for arg in args], name, _fraction(numerator, denominator)))

    def built(part: Any) -> Any:
        if isinstance(part, list):
            return tuple(map(built, part))
        if not isinstance(part, dict):
            return part
        ((tag, content),) = part.items()
        if tag == "node":
            return nodes[content]
        if tag == "sentence":
            return say(*map(built, content))
        if tag == "verdict":
            return Verdict(content)
        fields = {key: built(element) for key, element in content.items()}
        return fields if tag == "mapping" else _RESULT_TYPES[tag](**fields)

    return built(value)
