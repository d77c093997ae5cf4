"""Floating-point looks at a vector field. They only suggest readings; every claim is decided elsewhere."""

from __future__ import annotations

import math
import zlib
from collections.abc import Callable, Collection, Iterator, Mapping

from symverify._language.tree import Node, num, substitute, sym

_OPERATIONS: dict[str, Callable[..., float]] = {
    "add": lambda *terms: math.fsum(terms),
    "mul": lambda *factors: math.prod(factors),
    "neg": lambda a: -a,
    "div": lambda a, b: a / b,
    "pow": math.pow,
    "min": min,
    "max": max,
    "abs": abs,
    "pi": lambda: math.pi,
    **{
        function: getattr(math, function)
        for function in ["sqrt", "exp", "log", "sin", "cos", "tan", "atan", "sinh", "cosh", "tanh"]
    },
}
TINY = 1e-12


def probe(node: Node, states: Collection[str], zero: Collection[str] = (), scale: float = 0.01) -> float:
    """At parameters between 0.3 and 0.5 and small states, those in `zero` being 0. NaN where undefined."""

    def value(part: Node) -> float:
        if part.op == "num":
            return float(part.value)
        if part.op == "sym":
            sample = 0.3 + 0.2 * zlib.crc32(part.name.encode()) / 2**32
            return 0.0 if part.name in zero else sample * scale if part.name in states else sample
        if part.op == "apply":  # as most unspecified functions do, it vanishes with an argument
            return math.prod(map(value, part.args))
        return _OPERATIONS[part.op](*map(value, part.args))

    try:
        return value(node)
    except (ArithmeticError, ValueError, KeyError):
        return math.nan


def keeps_orthant(field: Mapping[str, Node], scale: float = 0.01) -> bool:
    return not any(probe(rate, field, [state], scale) < -TINY for state, rate in field.items())


def absent_without_infection(field: Mapping[str, Node]) -> list[str]:
    """The largest set of variables, susceptibles aside, that stay zero together."""
    absent = [state for state in list(field)[len(field) > 1 :] if not state.startswith("S")]
    while present := [state for state in absent if not abs(probe(field[state], field, absent)) < TINY]:
        absent = [state for state in absent if state not in present]
    return absent


def lone_variables(field: Mapping[str, Node], zero: Collection[str]) -> list[str]:
    """Those that split off the Jacobian, one after another, where the variables in `zero` vanish."""

    def depends(rate: str, on: str) -> bool:
        moved = probe(substitute(field[rate], {on: sym(on) + num(1) / 1000}), field, zero)
        return not abs(moved - probe(field[rate], field, zero)) < TINY

    rest, lone = list(field), []
    while found := [
        x
        for x in rest
        if not any(depends(y, x) for y in rest if y != x) or not any(depends(x, y) for y in rest if y != x)
    ]:
        lone += found
        rest = [x for x in rest if x not in found]
    return lone


def signed_terms(node: Node, sign: int = 1) -> Iterator[tuple[int, Node]]:
    if node.op == "add":
        for term in node.args:
            yield from signed_terms(term, sign)
    elif node.op == "neg":
        yield from signed_terms(node.args[0], -sign)
    else:
        yield sign, node


def is_evidently_positive(node: Node) -> bool:
    """For positive symbols."""
    if node.op == "num":
        return node.value > 0
    return node.op == "sym" or (
        node.op in ("add", "mul", "div", "sqrt", "pow") and all(map(is_evidently_positive, node.args))
    )


def solved(left: Node, right: Node, unknown: str) -> Node | None:
    """`unknown` from `left = right`, if it occurs once, and under operations that can be undone."""
    if unknown in right.free:
        left, right = right, left
    while left.op != "sym":
        holders = [index for index, arg in enumerate(left.args) if unknown in arg.free]
        if len(holders) != 1 or unknown in right.free:
            return None
        others = [arg for index, arg in enumerate(left.args) if index != holders[0]]
        rest = Node(left.op, others) if others[1:] else others[0] if others else right
        match left.op:
            case "add":
                right = right - rest
            case "mul":
                right = right / rest
            case "neg":
                right = -right
            case "div":
                right = rest / right if holders[0] else rest * right
            case "sqrt":
                right = right**2
            case "pow" if not holders[0]:
                right = right ** (1 / rest)
            case _:
                return None
        left = left.args[holders[0]]
    return right if left.name == unknown and unknown not in right.free else None
