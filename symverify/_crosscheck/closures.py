"""Connectives and arithmetic as closures, for any type of number."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from symverify._crosscheck.effort import NO_VALUE, Unsure
from symverify._language.tree import Node

Closure = Callable[[Any], Any]

SIGNS = {"=": (0,), "!=": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}


def _junction(parts: list[Closure], decisive: bool) -> Closure:
    """`or` if True is decisive, else `and`: one decisive part guards the others, in any order."""

    def run(place: Any) -> bool:
        trouble = None
        for part in parts:
            try:
                if part(place) == decisive:
                    return decisive
            except NO_VALUE as error:
                trouble = trouble if isinstance(trouble, Unsure) else error
        if trouble:
            raise trouble
        return not decisive

    return run


def formula(node: Node, build: Callable[[Node], Closure], order: Callable[[Any, Any], int]) -> Closure:
    parts = [build(arg) for arg in node.args]
    match node.op:
        case "true" | "false":
            return lambda place: node.op == "true"
        case "and" | "or":
            return _junction(parts, node.op == "or")
        case "not":
            return lambda place: not parts[0](place)
        case "implies":
            return _junction([lambda place: not parts[0](place), parts[1]], True)
        case "iff":
            return lambda place: parts[0](place) == parts[1](place)
        case "=" if node.args[0] is node.args[1]:
            return lambda place: parts[0](place) is not None
        case relation if relation in SIGNS:
            (left, right), signs = parts, SIGNS[relation]
            return lambda place: order(left(place), right(place)) in signs
    return unsure


def unsure(*_: Any) -> Any:
    raise Unsure


def rough_order(left: float, right: float) -> int:
    gap = left - right
    if not abs(gap) < math.inf:
        raise Unsure
    return 0 if abs(gap) <= 1e-13 * abs(left) else 1 if gap > 0 else -1


def arithmetic(op: str, parts: list[Closure]) -> Closure:
    first, second = parts[0], parts[-1]
    if op == "neg":
        return lambda place: -first(place)
    if len(parts) > 2:
        half = len(parts) // 2
        first, second = (p[0] if len(p) == 1 else arithmetic(op, p) for p in (parts[:half], parts[half:]))
    if op == "add":
        return lambda place: first(place) + second(place)
    if op == "mul":
        return lambda place: first(place) * second(place)
    return lambda place: first(place) / second(place)
