"""What each function takes, and the node that a call of it becomes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symverify._language.errors import FormulaError
from symverify._language.functions import FUNCTIONS
from symverify._language.limits import MAX_ORDER, MAX_POWER_SIZE
from symverify._language.tree import INFINITY, MODEL_OPS, ONE, Node, is_integer

JACOBIAN = Node("J")  # stands in an argument list only; never part of a finished tree
_USAGE = {name: f"{name}(x)" for name in FUNCTIONS} | {
    "cbrt": "cbrt(x)",
    "oddroot": "oddroot(x, n)",
    "nthroot": "nthroot(x, n)",
    "min": "min(a, b, ...)",
    "max": "max(a, b, ...)",
    "diff": "diff(f, x) or diff(f, x, n)",
    "integral": "integral(f, t, a, b)",
    "subs": "subs(f, x, value)",
    "coeff": "coeff(p, x, k)",
    "limit": "limit(f, x, a)",
    "root": "root(f, x, lo, hi)",
    "lie": "lie(V)",
    "divergence": "div(g)",
    "trace": "trace(J)",
    "det": "det(J)",
    "charcoeff": "charcoeff(J, k)",
    "entry": "J[i, j]",
}
OF_JACOBIAN = ("trace", "det", "charcoeff")
UNBOUNDED = ("limit", "integral", "root")  # whose arguments after the second may be infinite
INFINITIES = (INFINITY, Node("neg", (INFINITY,)))


class Argument(NamedTuple):
    node: Node
    offset: int


def accepts(op: str, count: int) -> bool:
    if op in ("min", "max"):
        return count >= 2
    return count in (2, 3) if op == "diff" else count == _USAGE[op].count(",") + 1


def wrong_count(op: str, count: int) -> str:
    return f"found {count} argument{'s' * (count != 1)}, but the form is {_USAGE[op]}"


def require_model(op: str, dimension: int, offset: int) -> None:
    if op in MODEL_OPS and not dimension:
        raise FormulaError(f"`{_USAGE[op]}` needs a model: give the claim a `model`", offset)


def arguments_of(op: str, arguments: Sequence[Argument], dimension: int) -> tuple[Node, ...]:
    """The node's arguments, from the right number of written ones."""
    nodes = tuple(argument.node for argument in arguments)
    if op in OF_JACOBIAN:
        if nodes[0] is not JACOBIAN:
            message = f"the form is {_USAGE[op]}, where `J`, left undeclared, is the model's Jacobian"
            raise FormulaError(message, arguments[0].offset)
        return tuple(_whole(argument, "k", 1, dimension) for argument in arguments[1:])
    if op == "entry":
        return tuple(_whole(argument, "an index of J", 1, dimension) for argument in arguments)
    if op in ("diff", "subs", "coeff", *UNBOUNDED) and nodes[1].op != "sym":
        raise FormulaError(f"the second argument of {_USAGE[op]} must be one name", arguments[1].offset)
    if op == "diff":
        order = _whole(arguments[2], "the order of a derivative", 1, MAX_ORDER) if nodes[2:] else ONE
        return (*nodes[:2], order)
    if op == "oddroot" and _whole(arguments[1], "the index", 3, MAX_POWER_SIZE).value % 2 == 0:
        raise FormulaError("the index of `oddroot` must be odd", arguments[1].offset)
    if op == "coeff":
        _whole(arguments[2], "the power k", 0, MAX_POWER_SIZE)
    return nodes


def _whole(argument: Argument, what: str, lowest: int, highest: int) -> Node:
    node = argument.node
    if not is_integer(node) or node.name or not lowest <= node.value <= highest:
        raise FormulaError(f"{what} must be a whole number from {lowest} to {highest}", argument.offset)
    return node
