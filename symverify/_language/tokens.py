"""The tokens that both plain text and LaTeX are turned into, so that one grammar reads both."""

from __future__ import annotations

from collections.abc import Collection
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from symverify._language.errors import FormulaError, quoted
from symverify._language.limits import MAX_DECIMAL_EXPONENT
from symverify._language.tree import TRUE, Node, num, sym

CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_CONSTANTS = ("pi", "e", "oo", "true", "false")

# Most tokens are the same few names and digits, and a lookup costs less than building a node.
symbol_node = lru_cache(maxsize=1024)(sym)
_integer_node = lru_cache(maxsize=1024)(num)


class Token(NamedTuple):
    """`kind` is `num` or `atom` (see `node`), `call` (`node` has the op), `J`, `end`, or an operator."""

    kind: str
    start: int
    end: int
    node: Node = TRUE


def number(digits: str, start: int, end: int) -> Token:
    if digits.isdigit() and len(digits) < 100:
        return Token("num", start, end, _integer_node(int(digits)))
    exponent = digits.lower().partition("e")[2].lstrip("+-0")
    if len(exponent) > 9 or int(exponent or 0) > MAX_DECIMAL_EXPONENT:
        message = f"the exponent of {quoted(digits)} is too large: the limit is {MAX_DECIMAL_EXPONENT:,}"
        raise FormulaError(message, start)
    # Through Decimal, because `int` refuses more than 4300 digits.
    value = Fraction(Decimal(digits))
    return Token("num", start, end, Node("num", name="" if digits.isdigit() else digits, value=value))


def named(name: str, names: Collection[str], start: int, end: int) -> Token | None:
    """A declared name, or else the constant or the Jacobian that it stands for."""
    if name in names:
        return Token("atom", start, end, symbol_node(name))
    if name in _CONSTANTS:
        return Token("atom", start, end, Node(name))
    return Token("J", start, end) if name == "J" else None


def function(op: str, start: int, end: int) -> Token:
    return Token("call", start, end, sym(op))
