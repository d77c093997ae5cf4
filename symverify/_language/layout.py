"""What the printers share: the written form of the engine's nodes, precedence, and chains of relations."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from enum import IntEnum

from symverify._language import unspecified
from symverify._language.tree import RELATIONS, Node, num


class Level(IntEnum):
    """How tightly a form binds."""

    QUANTIFIER = 0
    IFF = 1
    IMPLIES = 2
    OR = 3
    AND = 4
    NOT = 5
    RELATION = 6
    SUM = 7
    PRODUCT = 8
    POWER = 9
    ATOM = 10


LEVELS = dict.fromkeys((*RELATIONS, "integer"), Level.RELATION) | {
    "some": Level.QUANTIFIER,
    "none": Level.QUANTIFIER,
    "iff": Level.IFF,
    "implies": Level.IMPLIES,
    "or": Level.OR,
    "and": Level.AND,
    "not": Level.NOT,
    "untrue": Level.NOT,
    "add": Level.SUM,
    "neg": Level.SUM,
    "mul": Level.PRODUCT,
    "div": Level.PRODUCT,
    "pow": Level.POWER,
}
_DIRECTIONS = ({"<", "<=", "="}, {">", ">=", "="})


def written(node: Node) -> Node:
    """`node` with its top as the parser would build it: no guard, and no negative or fractional number."""
    while node.op == "guard":
        node = node.args[0]
    if node.op == unspecified.OP:
        return unspecified.as_written(node)
    if node.op != "num" or node.name:
        return node
    top, bottom = node.value.as_integer_ratio()
    if top < 0:
        return Node("neg", (-node,))
    return node if bottom == 1 else Node("div", (num(top), num(bottom)))


def digits(number: Node) -> str:
    # Through Decimal, because `str` refuses an integer of more than 4300 digits.
    return number.name or f"{Decimal(number.value.numerator):f}"


def chains(formulas: Sequence[Node]) -> list[list[int]]:
    """The indices of the parts of an `and`, grouped into runs that read as one chain, as `0 < x < 1`."""
    runs: list[list[int]] = []
    ops: set[str] = set()
    for index, formula in enumerate(formulas):
        ops.add(formula.op)
        if (
            runs
            and any(ops <= direction for direction in _DIRECTIONS)
            and formulas[index - 1].args[1] is formula.args[0]
            and not (formulas[index - 1].op == "=" and formula.args[0].op == "num")  # not `s = 0 < r`
        ):
            runs[-1].append(index)
        else:
            runs.append([index])
            ops = {formula.op}
    return runs
