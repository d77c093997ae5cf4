"""Arithmetic on small matrices and polynomials whose entries are trees. Nothing is simplified."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence

from symverify._language.tree import ONE, ZERO, Node, add, is_integer, mul, num
from symverify._manuscript.maths.forms import Unreadable

Matrix = tuple[tuple[Node, ...], ...]
_LARGEST = 6
_MISMATCH = "the sizes of its matrices do not fit"


def diagonal(entries: Sequence[Node]) -> Matrix:
    return tuple(
        tuple(entry if i == j else ZERO for j in range(len(entries))) for i, entry in enumerate(entries)
    )


def identity(size: int) -> Matrix:
    return diagonal([ONE] * size)


def scalar(factors: Sequence[Node | Matrix]) -> Node:
    value = product(factors)
    if not isinstance(value, Node):
        raise Unreadable("a matrix stands where a number is needed")
    return value


def total(terms: Sequence[Node | Matrix]) -> Node | Matrix:
    numbers = [term for term in terms if isinstance(term, Node)]
    if len(numbers) == len(terms):
        return Node("add", numbers)
    tables = [term for term in terms if not isinstance(term, Node)]
    if numbers or len({(len(table), len(table[0])) for table in tables}) > 1:
        raise Unreadable(_MISMATCH)
    return tuple(
        tuple(add(*entries) for entries in zip(*rows, strict=True)) for rows in zip(*tables, strict=True)
    )


def product(factors: Sequence[Node | Matrix]) -> Node | Matrix:
    numbers = [factor for factor in factors if isinstance(factor, Node)]
    if len(numbers) == len(factors):
        return (
            -numbers[1]
            if len(numbers) == 2 and numbers[0] is num(-1)
            else Node("mul", numbers)
            if numbers[1:]
            else numbers[0]
        )
    table = functools.reduce(_times, [factor for factor in factors if not isinstance(factor, Node)])
    return tuple(tuple(mul(*numbers, entry) for entry in row) for row in table)


def _times(left: Matrix, right: Matrix) -> Matrix:
    if len(left[0]) != len(right):
        raise Unreadable(_MISMATCH)
    columns = list(zip(*right, strict=True))
    return tuple(
        tuple(
            add(*(a * b for a, b in zip(row, column, strict=True) if ZERO not in (a, b)))
            for column in columns
        )
        for row in left
    )


def _require_square(table: Matrix) -> None:
    if len(table) != len(table[0]) or len(table) > _LARGEST:
        raise Unreadable(f"only square matrices of up to {_LARGEST} rows are worked with")


def trace(table: Matrix) -> Node:
    _require_square(table)
    return add(*(row[i] for i, row in enumerate(table)))


def _cofactor(table: Matrix, i: int, j: int) -> Node:
    minor = tuple(row[:j] + row[j + 1 :] for k, row in enumerate(table) if k != i)
    return (-1) ** (i + j) * determinant(minor) if minor else ONE


def determinant(table: Matrix) -> Node:
    _require_square(table)
    return add(*(entry * _cofactor(table, 0, j) for j, entry in enumerate(table[0]) if entry is not ZERO))


def inverse(table: Matrix) -> Matrix:
    whole, size = determinant(table), range(len(table))
    return tuple(
        tuple(ZERO if (c := _cofactor(table, j, i)) is ZERO else c / whole for j in size) for i in size
    )


def coefficients(node: Node, unknown: str, inlined: Callable[[Node], Node]) -> list[Node]:
    """Of a polynomial in `unknown`, highest first."""
    if unknown not in inlined(node).free:
        return [node]
    parts = [coefficients(arg, unknown, inlined) for arg in node.args]
    match node.op:
        case "sym" if node.name == unknown:
            return [ONE, ZERO]
        case "neg":
            return [-c for c in parts[0]]
        case "add":
            size = max(map(len, parts))
            return [
                add(*column) for column in zip(*([ZERO] * (size - len(p)) + p for p in parts), strict=True)
            ]
        case "mul":
            return functools.reduce(multiplied, parts)
        case "div" if len(parts[1]) == 1:
            return [c / node.args[1] for c in parts[0]]
        case "pow" if is_integer(node.args[1]) and 0 < node.args[1].value <= 2 * _LARGEST:
            return functools.reduce(multiplied, [parts[0]] * int(node.args[1].value))
    raise Unreadable(f"it is no polynomial in {unknown}")


def multiplied(p: list[Node], q: list[Node]) -> list[Node]:
    return [
        add(*(p[i] * q[k - i] for i in range(len(p)) if 0 <= k - i < len(q)))
        for k in range(len(p) + len(q) - 1)
    ]


def divided(p: list[Node], q: list[Node]) -> tuple[list[Node], list[Node]]:
    """The quotient, made monic, and the remainder."""
    q = [-c for c in q] if q[0] is num(-1) else [c / q[0] for c in q] if q[0] is not ONE else q
    rest, quotient = list(p), []
    while len(rest) >= len(q):
        quotient.append(lead := rest.pop(0))
        for index, c in enumerate(q[1:]):
            rest[index] = rest[index] - lead * c
    return quotient, rest
