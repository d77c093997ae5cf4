"""The shapes of derivatives, integrals and limits in LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symverify._language.errors import FormulaError
from symverify._language.latex_input.pieces import CLOSING, GROUP, Piece, Stream, flat
from symverify._language.latex_input.symbols import FONTS, Symbol, read_symbol, whole_symbol
from symverify._language.lexer import OPERATORS
from symverify._language.tree import CONNECTIVES, RELATIONS

COMMANDS = {
    rf"\{command}": kind
    for kind, commands in {
        "*": "cdot times",
        "/": "div",
        "<": "lt",
        ">": "gt",
        "<=": "le leq leqslant leqq",
        ">=": "ge geq geqslant geqq",
        "!=": "ne neq",
        "and": "land wedge",
        "or": "lor vee",
        "not": "neg lnot",
        "implies": "implies Rightarrow Longrightarrow",
        "iff": "iff Leftrightarrow Longleftrightarrow",
        "'": "prime",
        "[": "{",
        "]": "}",
    }.items()
    for command in commands.split()
}
_AFTER_EXPRESSION = frozenset(("", ",", *RELATIONS, *CONNECTIVES))


class Derivative(NamedTuple):
    of: Sequence[Piece]  # empty for an operator, as in d/dx
    variable: Symbol
    order: Sequence[Piece]
    partial: bool


def operator_at(stream: Stream, index: int) -> str | None:
    """The kind of token of the operator or connective at `index`; empty at the end."""
    piece, after = stream.peek(index - stream.index), stream.peek(index - stream.index + 1)
    if piece.text in FONTS and flat(after.inside) in CONNECTIVES:
        return flat(after.inside)
    if piece.text in ("", *CLOSING):
        return ""
    return COMMANDS.get(piece.text) or OPERATORS.get(piece.text)


def ends_term(stream: Stream, index: int) -> bool:
    return operator_at(stream, index) in (*_AFTER_EXPRESSION, "+", "-")


def _differential_sign(stream: Stream) -> str:
    """Takes `d`, `\\mathrm{d}` or `\\partial`, if it is next, and returns which."""
    skip = stream.peek().text in FONTS
    piece = stream.peek(skip)
    sign = flat(piece.inside) if piece.text == GROUP and len(piece.inside) <= 2 else piece.text
    sign = "d" if sign in (rf"{font}d" for font in FONTS) else sign
    if sign not in ("d", r"\partial") or stream.peek(skip + 1).text == "_":
        return ""
    stream.index += skip + 1
    return sign


def derivative(above: Sequence[Piece], below: Sequence[Piece]) -> Derivative | None:
    """The derivative that a fraction spells, if it spells one."""
    top, bottom = Stream(above), Stream(below)
    sign = _differential_sign(top)
    if not sign or sign != _differential_sign(bottom):
        return None
    order = top.argument().content if top.accept("^") else ()
    variable = whole_symbol(below[bottom.index :])
    if variable is None:
        return None
    if flat(order) != flat(variable.exponent):
        raise FormulaError("the orders above and below this derivative differ", above[0].start)
    return Derivative(above[top.index :], variable, order, sign != "d")


def bounds(stream: Stream, sign: Piece) -> tuple[Sequence[Piece], Sequence[Piece]]:
    found = {}
    while stream.peek().text in ("_", "^") and stream.peek().text not in found:
        side = stream.take().text
        found[side] = stream.argument().content
    if len(found) < 2:
        raise FormulaError("an integral needs both of its bounds", sign.start)
    return found["_"], found["^"]


def integrand(stream: Stream, sign: Piece, d_is_a_name: bool) -> tuple[Sequence[Piece], Symbol]:
    """What stands between the bounds and the differential, and the variable of that differential."""
    endings = []
    for index in stream.outermost():
        if stream.pieces[index].text == r"\int" or operator_at(stream, index) in _AFTER_EXPRESSION - {""}:
            break
        ahead = Stream(stream.pieces)
        ahead.index = index
        if index > stream.index and stream.pieces[index - 1].text in (*FONTS, "^", "_"):
            continue
        if _differential_sign(ahead) == "d" and (variable := read_symbol(ahead)):
            times = operator_at(ahead, ahead.index) == "*"
            if not variable.exponent and (times or ends_term(ahead, ahead.index)):
                endings.append((index, ahead.index, variable))
    if not endings:
        raise FormulaError("this integral must end in a differential such as `\\,dx`", sign.start)
    if len(endings) > 1 and d_is_a_name:
        message = "this integral can end in two places, since `d` is also a name: put it in brackets"
        raise FormulaError(message, sign.start)
    first, after, variable = endings[0]
    body = stream.until(first)
    stream.index = after
    return body, variable


def approach(stream: Stream, sign: Piece) -> tuple[Sequence[Piece], Sequence[Piece]]:
    """The variable and the point of `\\lim_{x \\to a}`."""
    pieces = stream.argument().content if stream.accept("_") else ()
    for index, piece in enumerate(pieces):
        if piece.text in (r"\to", r"\rightarrow", "→") and 0 < index < len(pieces) - 1:
            return pieces[:index], pieces[index + 1 :]
    raise FormulaError("the form is `\\lim_{x \\to a}`", sign.start)


def limit_body(stream: Stream, sign: Piece) -> Sequence[Piece]:
    last = stream.index
    for index in stream.outermost():
        kind = operator_at(stream, index)
        if kind in ("+", "-") and index > stream.index:
            raise FormulaError("it is not clear how far this limit reaches: add brackets", sign.start)
        if kind in _AFTER_EXPRESSION - {""}:
            break
        last = index + 1
    return stream.until(last)
