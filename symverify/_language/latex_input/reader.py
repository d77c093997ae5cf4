"""LaTeX between `$` signs: formulas, names and the keys of equations."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from symverify._language.doubts import Doubts
from symverify._language.errors import FormulaError, quoted
from symverify._language.latex_input.calculus import derivative
from symverify._language.latex_input.lexer import LatexLexer
from symverify._language.latex_input.pieces import Piece, Stream, flat, scan
from symverify._language.latex_input.symbols import Symbol, whole_symbol
from symverify._language.tokens import Token


def _pieces(text: str) -> tuple[Sequence[Piece], int]:
    """What stands between the `$` signs, and where it ends."""
    opening = text.index("$")
    signs = "$$" if text.startswith("$$", opening) else "$"
    start, end = opening + len(signs), len(text.rstrip()) - len(signs)
    if end < start or not text.startswith(signs, end):
        raise FormulaError(f"the formula must end with the `{signs}` that closes this one", opening)
    return scan(text, start, end), end


def tokenize(
    text: str, names: Collection[str] | None, states: Sequence[str] = (), doubts: Doubts | None = None
) -> list[Token]:
    """With `names` None, every symbol is a name."""
    return LatexLexer(text, names, states, doubts or Doubts()).formula(*_pieces(text))


def read_name(text: str) -> str:
    symbol = whole_symbol(_pieces(text)[0])
    if symbol is None or symbol.exponent:
        raise FormulaError(f"{quoted(text)} is not one symbol; a longer name is `\\mathit{{name}}`", 0)
    return symbol.glyph.name


def read_derivative(text: str) -> tuple[str, str] | None:
    """The variable of `$\\dot{x}$`, `$x'$`, `$dx/dt$` or `$\\frac{dx}{dt}$`, and the time, if it is named."""
    pieces = _without_argument(_pieces(text)[0])
    texts = [piece.text for piece in pieces]
    time = ""
    if texts[:1] == [r"\dot"]:
        variable = pieces[1:]
    elif texts[-1:] in (["'"], ["′"]):
        variable = pieces[:-1]
    elif texts[-2:-1] == ["^"] and flat(pieces[-1:]) == r"\prime":
        variable = pieces[:-2]
    else:
        stream = Stream(pieces)
        if stream.accept(r"\frac"):
            found = derivative(stream.argument().content, stream.argument().content)
        elif "/" in texts:
            found = derivative(stream.until(texts.index("/")), stream.until(len(pieces))[1:])
        else:
            return None
        if not found or found.order or found.partial:
            return None
        variable, time = _without_argument([*found.of, *pieces[stream.index :]]), found.variable.glyph.name
    symbol: Symbol | None = whole_symbol(variable)
    return (symbol.glyph.name, time) if symbol and not symbol.exponent else None


def _without_argument(pieces: Sequence[Piece]) -> Sequence[Piece]:
    return pieces[:-3] if re.fullmatch(r"\((t|\\tau)\)", flat(pieces[-3:])) else pieces
