"""Claims and outcomes as JSON. Unlike a pickle, reading it back can only build results."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from symverify import _results
from symverify._language.tree import Node
from symverify._results import Verdict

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
        if isinstance(part, Verdict):
            return {"verdict": part.value}
        if part is None or isinstance(part, str | int | float):
            return part
        if isinstance(part, tuple | list):
            return [plain(element) for element in part]
        if isinstance(part, Fraction):
            return {"fraction": _ratio(part)}
        if isinstance(part, Mapping):
            return {"mapping": {key: plain(element) for key, element in part.items()}}
        fields = {field.name: plain(getattr(part, field.name)) for field in dataclasses.fields(part)}
        return {type(part).__name__: fields}

    return json.dumps([table, plain(value)], separators=(",", ":"))


def _ratio(number: Fraction) -> list[str]:
    # Python limits the length of decimal integers, but not of hexadecimal ones.
    return [f"{number.numerator:x}", f"{number.denominator:x}"]


def decode(text: str) -> Any:
    table, value = json.loads(text)
    nodes: list[Node] = []
    for op, args, name, numerator, denominator in table:
        nodes.append(
            Node(op, [nodes[arg] for arg in args], name, Fraction(int(numerator, 16), int(denominator, 16)))
        )

    def built(part: Any) -> Any:
        if isinstance(part, list):
            return tuple(map(built, part))
        if not isinstance(part, dict):
            return part
        ((tag, content),) = part.items()
        if tag == "node":
            return nodes[content]
        if tag == "verdict":
            return Verdict(content)
        fields = {key: built(element) for key, element in content.items()}
        return fields if tag == "mapping" else _RESULT_TYPES[tag](**fields)

    return built(value)
