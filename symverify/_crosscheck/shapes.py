"""What the form of a tree shows at a glance."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import lru_cache

from symverify._language import tree
from symverify._language.tree import Node, rebuild, rewrite


@lru_cache(maxsize=256)
def has_factor(node: Node, name: str) -> bool:
    """Whether the tree, as written, vanishes with `name`."""
    if node.op in ("add", "neg", "mul"):
        return (any if node.op == "mul" else all)(has_factor(arg, name) for arg in node.args)
    if node.op in ("div", "pow", "sqrt"):
        return name in node.free and has_factor(node.args[0], name)
    return node.op == "sym" and node.name == name


@lru_cache(maxsize=256)
def divisors(*nodes: Node) -> tuple[Node, ...]:
    """The factors, as written, of all that must not be zero."""
    below = filter(None, map(_divisor, tree.walk(*nodes)))
    return tuple(dict.fromkeys(factor for part in below for factor in _factors(part)))


@lru_cache(maxsize=256)
def radicands(*nodes: Node) -> tuple[Node, ...]:
    """The factors, as written, at whose zeros a root may have an infinite slope."""
    powers = (node for node in tree.walk(*nodes) if node.op in ("sqrt", "pow"))
    roots = (node for node in powers if node.op == "sqrt" or not tree.is_integer(node.args[1]))
    return tuple(dict.fromkeys(factor for root in roots for factor in _factors(root.args[0])))


def _divisor(node: Node) -> Node | None:
    match node.op, node.args:
        case ("div", (_, below)) | ("log", (below,)):
            return below
        case "pow", (base, exponent) if exponent.op == "num" and exponent.value < 0:
            return base
        case "tan" | "sec" | "cot" | "csc", (angle,):
            return tree.call("cos" if node.op in ("tan", "sec") else "sin", angle)
    return None


def _factors(node: Node) -> Iterator[Node]:
    if node.op not in ("mul", "neg", "pow", "abs"):
        yield node
        return
    for arg in node.args if node.op == "mul" else node.args[:1]:
        yield from _factors(arg)


def is_rational(node: Node) -> bool:
    plain = node.ops <= {"num", "sym", "add", "neg", "mul", "div", "pow"}
    return plain and all(tree.is_integer(part.args[1]) for part in tree.walk(node) if part.op == "pow")


def is_affine(node: Node, names: set[str]) -> bool:
    varying = [arg for arg in node.args if arg.free & names]
    if not varying:
        return not node.ops & {"prime", "lie", "diff"}
    linear_op = node.op in ("add", "neg") or (node.op == "mul" and len(varying) == 1)
    divided = node.op == "div" and not node.args[1].free & names
    return (linear_op or divided) and all(is_affine(arg, names) for arg in varying)


def has_steep_root(node: Node, names: Collection[str]) -> bool:
    """A power of the names may have an exponent between 0 and 1."""
    moving = (part for part in tree.walk(node) if not part.free.isdisjoint(names))
    exponents = (
        part.args[-1] if part.op == "pow" else part
        for part in moving
        if part.op in ("pow", "sqrt", "oddroot")
    )
    values = (rewrite(exponent, rebuild) for exponent in exponents)
    return any(k.op != "num" or (k.value < 1 and k.value.denominator > 1) for k in values)
