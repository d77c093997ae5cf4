"""Certificates as JSON: a table of values, each made of earlier ones. A file is hostile until it is read.

It can name the plain classes of `_CLASSES`, and nothing else of the program.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import cache
from importlib import import_module
from typing import Any

from symverify._language.functions import ELEMENTARY
from symverify._language.tree import RELATIONS, Node, num
from symverify._recheck.rules import fingerprint
from symverify._recheck.witnesses import is_well_formed

MOST_BYTES, _MOST_VALUES, _DEEPEST, _MOST_DIGITS, _LARGEST = 50_000_000, 2_000_000, 1000, 100_000, 10**12
_CLASSES = (
    "_recheck.certificate.",
    "_recheck.rules.Inference",
    "_recheck.rules.Refutation",
    "_recheck.polynomials.ProofHints",
    "_theorems.",
    "_document.claims.Count",
    "_document.claims.Printed",
    "_document.instances.Reduction",
    "_kernel.calculus.",
    "_kernel.algebra.terms.ByMonomials",
    "_kernel.moves.lemmas.SignChange",
    "_kernel.verdicts.facts.Not",
)
# The sorts of each operation's arguments: e is an expression, f a formula, s a symbol; + repeats the last.
_SORTS = {
    **dict.fromkeys(("pi", "e", "oo", "true", "false"), ""),
    **dict.fromkeys((*ELEMENTARY, "neg", "integer"), "e"),
    **dict.fromkeys((*RELATIONS, "div", "pow"), "ee"),
    **dict.fromkeys(("add", "mul", "min", "max"), "ee+"),
    "not": "f",
    "untrue": "f",
    "implies": "ff",
    "iff": "ff",
    "and": "ff+",
    "or": "ff+",
    "some": "fs+",
    "none": "fs+",
    "guard": "efff",
    "integral": "esee",
    "root": "esee",
    "limit": "ese",
    "lambda": "es+",
}
_LEAVES = ("", "sym", "function", "int", "class", "integers")
_SEQUENCES = {"tuple": tuple, "list": list, "set": frozenset}


class Malformed(Exception):
    """The text is no certificate."""


def class_name(kind: type) -> str | None:
    """Of the class, or of the first that it derives from, which a certificate may name."""
    if not is_dataclass(kind) and not hasattr(kind, "_fields"):
        return None
    names = (f"{base.__module__}.{base.__name__}".removeprefix("symverify.") for base in kind.__mro__)
    return next((name for name in names if name.startswith(_CLASSES)), None)


@cache
def _class(name: str) -> Any:
    module, _, own = name.rpartition(".")
    if name.startswith(_CLASSES) and all(part.isidentifier() for part in name.split(".")):
        kind = getattr(import_module(f"symverify.{module}"), own)
        if isinstance(kind, type) and class_name(kind) == name:
            return kind
    raise ValueError(f"there is no class {name}")


def contents(value: Any, kind: type | None = None) -> list[Any]:
    """What its class is called with."""
    if isinstance(value, tuple):
        return list(value)
    return [getattr(value, field.name) for field in fields(kind or value) if field.init]


def table_of(root: object) -> list[Any]:
    """The last row is the value itself. What is no plain data, such as a function, is left blank."""
    rows: dict[str, int] = {}
    seen: dict[int, tuple[object, int]] = {}

    def row(value: Any) -> Any:
        if isinstance(value, Node):
            if value.op in ("num", "sym", "function"):
                return ["num", index(value.value)] if value.op == "num" else [value.op, value.name]
            return [value.op, *map(index, value.args)]
        if value is None or isinstance(value, bool | str | float):
            return value
        if isinstance(value, int):  # Python limits the length of decimal integers
            return value if abs(value) < _LARGEST else ["int", f"{value:x}"]
        if isinstance(value, Fraction):
            return ["ratio", index(value.numerator), index(value.denominator)]
        if isinstance(value, type):
            return ["class", class_name(value)]
        if name := class_name(type(value)):
            return ["new", name, *map(index, contents(value, _class(name)))]
        if isinstance(value, Mapping):
            return ["mapping", *(index(part) for pair in value.items() for part in pair)]
        if isinstance(value, set | frozenset):
            return ["set", *map(index, sorted(value, key=seal))]
        if type(value) is tuple and all(type(k) is int and abs(k) < _LARGEST for k in value):
            return ["integers", *value]
        return [type(value).__name__, *map(index, value)] if type(value) in (tuple, list) else None

    def index(value: object) -> int:
        if id(value) not in seen:
            seen[id(value)] = value, rows.setdefault(json.dumps(row(value)), len(rows))
        return seen[id(value)][1]

    index(root)
    return list(map(json.loads, rows))


def mapped(value: Any, change: Callable[[Any], Any]) -> Any:
    """A collection or a record, made anew with its parts changed. Anything else is kept."""
    if isinstance(value, Mapping):
        return {key: change(part) for key, part in value.items()}
    if type(value) in _SEQUENCES.values():
        return type(value)(map(change, value))
    name = class_name(type(value))
    return _class(name)(*map(change, contents(value, _class(name)))) if name else value


def trees_of(root: object) -> list[Node]:
    seen: dict[int, object] = {}

    def visit(value: Any) -> Any:
        if id(value) not in seen:
            seen[id(value)] = value
            mapped(tuple(value.items()) if isinstance(value, Mapping) else value, visit)
        return value

    visit(root)
    return [value for value in seen.values() if isinstance(value, Node)]


def seal(value: object) -> str:
    return fingerprint(json.dumps(table_of(value)))


def value_of(table: object) -> Any:
    """Raises Malformed."""
    if not isinstance(table, list) or not 0 < len(table) <= _MOST_VALUES:
        raise Malformed(f"`values` has to be a list of 1 to {_MOST_VALUES} rows")
    values: list[Any] = []
    depths: list[int] = []
    for number, row in enumerate(table):
        try:
            tag, *rest = row if isinstance(row, list) else ["", row]
            links: list[Any] = [] if tag in _LEAVES else rest[tag == "new" :]
            if not all(type(link) is int and 0 <= link < number for link in links):
                raise ValueError("it refers to no earlier row")
            depths.append(1 + max((depths[link] for link in links), default=0))
            if depths[-1] > _DEEPEST:
                raise ValueError("it is nested too deeply")
            values.append(_built(tag, rest, [values[link] for link in links]))
        except (ArithmeticError, AttributeError, ImportError, LookupError, TypeError, ValueError) as error:
            raise Malformed(f"row {number} of `values` is broken: {str(error)[:200]}") from None
    return values[-1]


def _built(tag: str, rest: list[Any], parts: list[Any]) -> Any:
    match tag, rest:
        case "", [bool() | int() | float() | str() | None as value]:
            return value
        case "sym" | "function", [str(name)] if name:
            return Node(tag, name=name)
        case "unspecified", _ if _fits("e" * (len(parts) - 2) + "fe", parts) and parts[-1].op == "function":
            return Node(tag, parts)
        case "int", [str(digits)] if len(digits) <= _MOST_DIGITS:
            return int(digits, 16)
        case "integers", _ if all(type(k) is int for k in rest):
            return tuple(rest)
        case "class", [str(name)]:
            return _class(name)
        case "new", [str(name), *_] if is_well_formed(record := _class(name)(*parts)):
            return record
        case "ratio", [_, _]:
            return Fraction(*parts)
        case "num", [_] if isinstance(parts[0], Fraction):
            return num(parts[0])
        case "mapping", _:
            return dict(zip(parts[::2], parts[1::2], strict=True))
        case _ if tag in _SEQUENCES:
            return _SEQUENCES[tag](parts)
        case _ if tag in _SORTS and _fits(_SORTS[tag], parts):
            return Node(tag, parts)
    raise ValueError("a field has the wrong shape" if tag == "new" else "it is no value")


def _fits(sorts: str, parts: list[Any]) -> bool:
    wanted = sorts[:-1].ljust(len(parts), sorts[-2]) if sorts.endswith("+") else sorts
    return len(wanted) == len(parts) and all(
        isinstance(part, Node) and (part.op == "sym" if sort == "s" else part.is_formula == (sort == "f"))
        for sort, part in zip(wanted, parts, strict=True)
    )
