"""One typeset symbol, such as `\\bar{x}_e` or `H^{*k}`, and the declared name that it stands for."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from symverify._language.errors import FormulaError, quoted
from symverify._language.latex_input.pieces import GROUP, Piece, Stream, flat
from symverify._language.lexer import WORD
from symverify._language.names import GREEK, MARKS, VARIANTS, Glyph, spelling

FONTS = frozenset((r"\mathrm", r"\mathit", r"\mathsf", r"\text", r"\textrm", r"\textit", r"\mbox"))
_MARKING = {r"\bar": "bar", r"\overline": "bar", r"\hat": "hat", r"\widehat": "hat", r"\tilde": "tilde"}
_MARKING |= {r"\widetilde": "tilde", r"\mathcal": "cal", r"\mathscr": "cal", r"\mathfrak": "cal"}
_MARKING |= {r"\mathbf": "bold", r"\boldsymbol": "bold", r"\bm": "bold"}
_LETTERS = {rf"\{name}": name for name in (*GREEK, *VARIANTS)}
_IN_SUBSCRIPTS = _LETTERS | {r"\max": "max", r"\min": "min", r"\infty": "inf"}
_WORD = re.compile(WORD)
_MAX_MARKS = 6


class Symbol(NamedTuple):
    glyph: Glyph
    start: int
    end: int
    exponent: Sequence[Piece] = ()


def read_symbol(stream: Stream) -> Symbol | None:
    """The symbol that begins here, if one does; otherwise the stream stays where it is."""
    index, start = stream.index, stream.peek().start
    found = _body(stream)
    if found is None:
        stream.index = index
        return None
    exponent: Sequence[Piece] = ()
    while stream.peek().text in ("_", "^"):
        sign = stream.take()
        if sign.text == "_":
            below = _subscripts(_with_font(stream.argument(), stream))
            found = found._replace(subscripts=found.subscripts + below)
            continue
        if exponent:
            raise FormulaError("two exponents in a row: add brackets", sign.start)
        exponent = superscript(stream)
        while exponent and exponent[0].text == "*":
            found, exponent = found._replace(marks=(*found.marks, "star")), exponent[1:]
    return Symbol(found, start, stream.last.end, exponent)


def superscript(stream: Stream) -> Sequence[Piece]:
    """The argument of the `^` just taken."""
    argument = stream.argument()
    if argument.text.isdigit() and stream.peek(stream.peek().text == ".").text.isdigit():
        raise FormulaError(
            "LaTeX raises only the first digit here: put the exponent in braces", argument.start
        )
    return argument.content


def whole_symbol(pieces: Sequence[Piece]) -> Symbol | None:
    stream = Stream(pieces)
    symbol = read_symbol(stream)
    return symbol if stream.done else None


def _body(stream: Stream) -> Glyph | None:
    piece = stream.take()
    if piece.text in _LETTERS:
        return Glyph(_LETTERS[piece.text])
    if len(piece.text) == 1 and _WORD.fullmatch(piece.text):
        return Glyph(spelling(piece.text))
    if piece.text in FONTS:
        content = stream.argument().content
        word = flat(content).replace(r"\_", "_")
        spaced = content[-1].end - content[0].start > len(flat(content))
        if _WORD.fullmatch(word) and not spaced:
            return Glyph(spelling(word))
        return _enclosed(content)
    if piece.text not in _MARKING:
        return _enclosed(piece.inside) if piece.text == GROUP and piece.inside else None
    marks = [_MARKING[piece.text]]
    while stream.peek().text in _MARKING and len(marks) < _MAX_MARKS:
        marks.append(_MARKING[stream.take().text])
    inner = _enclosed(_with_font(stream.argument(), stream))
    if inner is None:
        raise FormulaError(f"{quoted(piece.text)} can be read on a single symbol only", piece.start)
    return inner._replace(marks=tuple(sorted((*inner.marks, *marks), key=MARKS.index)))


def _with_font(argument: Piece, stream: Stream) -> Sequence[Piece]:
    """`x_\\mathrm{max}` is `x_{\\mathrm{max}}`."""
    return (argument, stream.argument()) if argument.text in FONTS else argument.content


def _enclosed(pieces: Sequence[Piece]) -> Glyph | None:
    symbol = whole_symbol(pieces)
    return symbol.glyph if symbol and not symbol.exponent else None


def _subscripts(pieces: Sequence[Piece]) -> tuple[str, ...]:
    parts = tuple(re.split(r",|\\?_", _subscript_text(pieces)))
    if not all(part.isalnum() for part in parts):
        raise FormulaError(
            "a subscript is part of a name: only letters and digits can be read", pieces[0].start
        )
    return tuple(map(spelling, parts))


def _subscript_text(pieces: Sequence[Piece]) -> str:
    return "".join(
        _subscript_text(piece.inside) if piece.text == GROUP else _IN_SUBSCRIPTS.get(piece.text, piece.text)
        for piece in pieces
        if piece.text not in FONTS
    )


class NameResolver:
    """Finds the declared name of a symbol, and sees to it that no two symbols share one."""

    def __init__(self, names: Collection[str] | None) -> None:
        self.names = names
        self._owners: dict[str, str] = {}
        self._joined: dict[str, list[str]] = {}
        for name in names or ():
            if name not in GREEK:  # `x_i` is not `xi`
                self._joined.setdefault(name.replace("_", ""), []).append(name)

    def find(self, symbol: Glyph) -> str | None:
        """Its own name; else that without underscores, and then without a font or a `var`."""
        if self.names is None:
            return symbol.name
        for form in (symbol, unadorned(symbol)):
            if form.name in self.names:
                return form.name
            joined = self._joined.get(form.name.replace("_", ""), ())
            if len(joined) == 1 and (form.subscripts or form.marks):
                return joined[0]
        return None

    def claim(self, name: str, symbol: Glyph, offset: int) -> None:
        owner = self._owners.setdefault(name, symbol.name)
        if owner != symbol.name:
            message = f"`{owner}` and `{symbol.name}` would both be read as `{name}`: declare each of them"
            raise FormulaError(message, offset)


def unadorned(symbol: Glyph) -> Glyph:
    """`\\mathcal{R}` as `R`, and `\\varphi` as `phi`."""
    base = symbol.base.removeprefix("var") if symbol.base in VARIANTS else symbol.base
    return Glyph(base, symbol.subscripts, tuple(mark for mark in symbol.marks if mark not in ("cal", "bold")))
