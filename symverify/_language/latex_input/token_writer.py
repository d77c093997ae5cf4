"""Writes the tokens that LaTeX implies but does not show: brackets round arguments, and products."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager

from symverify._language.errors import FormulaError, ambiguous
from symverify._language.latex_input.pieces import Piece, Stream, flat
from symverify._language.latex_input.symbols import NameResolver, Symbol
from symverify._language.limits import MAX_NAME_LENGTH, MAX_NESTING, TOO_DEEP
from symverify._language.names import GREEK, Glyph, split, unknown
from symverify._language.tokens import Token, function, named, number
from symverify._language.tree import CONNECTIVES, RELATIONS, sym

Operand = Sequence[Piece] | Symbol | Token
_OPEN, _CLOSE = ("(", "[", "{"), (")", "]", "}")
_LOOSE = frozenset(("+", ",", *RELATIONS, *CONNECTIVES))


class TokenWriter(ABC):
    """With `names` None, every symbol is a name."""

    def __init__(self, text: str, names: Collection[str] | None) -> None:
        self.text = text
        self.names = names
        self.tokens: list[Token] = []
        self._resolver = NameResolver(names)
        self._words = {name.partition("_")[0].rstrip("0123456789") for name in names or ()}
        self._nesting = 0

    @abstractmethod
    def item(self, stream: Stream) -> None:
        """Turns the next construct into tokens."""

    def declared(self, name: str) -> bool:
        return self.names is not None and name in self.names

    def name_of(self, symbol: Symbol) -> str | None:
        return self._resolver.find(symbol.glyph)

    def is_bare(self, symbol: Symbol) -> bool:
        return symbol.end == symbol.start + 1

    def after_operand(self) -> bool:
        return bool(self.tokens) and self.tokens[-1].kind in ("atom", "num", "'", *_CLOSE)

    def mark(self, kind: str, offset: int) -> None:
        self.tokens.append(Token(kind, offset, offset))

    @contextmanager
    def _deeper(self, offset: int) -> Iterator[None]:
        self._nesting += 1
        if self._nesting > MAX_NESTING:
            raise FormulaError(TOO_DEEP, offset)
        yield
        self._nesting -= 1

    @contextmanager
    def brackets(self, start: int, end: int, kind: str = "{") -> Iterator[None]:
        self.mark(kind, start)
        with self._deeper(start):
            yield
        self.mark(_CLOSE[_OPEN.index(kind)], max(end, self.tokens[-1].end))

    def sequence(self, pieces: Sequence[Piece]) -> None:
        """Brackets must balance here, or a written one would pair with an implied one."""
        stream, opened = Stream(pieces), []
        while not stream.done:
            first = len(self.tokens)
            piece = stream.peek()
            with self._deeper(piece.start):
                self.item(stream)
            last = self.tokens[-1] if len(self.tokens) > first else None
            if last and last.kind in _OPEN:
                opened.append(piece)
            elif last and last.kind in _CLOSE and len(self.tokens) == first + 1:
                if not opened:
                    raise FormulaError(f"this `{piece.text}` closes nothing", piece.start)
                opened.pop()
        if opened:
            raise FormulaError(f"this `{opened[-1].text}` is never closed", opened[-1].start)

    def group(self, pieces: Sequence[Piece]) -> None:
        with self.brackets(pieces[0].start, pieces[-1].end):
            self.sequence(pieces)

    def listed(self, operands: Sequence[Operand]) -> None:
        for index, operand in enumerate(operands):
            if index:
                self.mark(",", self.tokens[-1].end)
            first = len(self.tokens)
            if isinstance(operand, Token):
                self.tokens.append(operand)
            elif isinstance(operand, Symbol):
                self.product([operand], False)
            else:
                self.sequence(operand)
            if comma := next((token for token in self._outermost(first) if token.kind == ","), None):
                raise FormulaError("unexpected comma: a decimal comma is written `{,}`", comma.start)

    def begin_call(self, op: str, name: Piece) -> None:
        self.tokens.append(function(op, name.start, name.end))

    def call(self, op: str, name: Piece, *operands: Operand) -> None:
        self.begin_call(op, name)
        with self.brackets(name.start, name.end):
            self.listed(operands)

    def exponent(self, pieces: Sequence[Piece]) -> None:
        start, text = pieces[0].start, flat(pieces)
        if re.fullmatch(r"(\\prime)+", text):
            self.tokens += [Token("'", start, pieces[-1].end)] * text.count("prime")
        elif re.fullmatch(r"\(\w\)", text):
            raise FormulaError(f"`^{{{text}}}` may be an index or a derivative: drop its brackets", start)
        else:
            self.tokens.append(Token("^", start - 1, start))
            self.group(pieces)

    def _outermost(self, first: int, last: int | None = None) -> Iterator[Token]:
        """The tokens from `first` on, without what brackets enclose, and without closing brackets."""
        depth = 0
        for token in self.tokens[first:last]:
            if not depth:
                yield token
            depth += (token.kind in _OPEN) - (token.kind in _CLOSE)

    def operands(self, first: int, last: int | None = None) -> int:
        """How many factors or terms these tokens hold, a power or a call being one."""
        kinds = [token.kind for token in self._outermost(first, last)]
        return sum(kind in ("atom", "num", "J", *_OPEN) for kind in kinds) - kinds.count("^")

    def invisible_group(self, group: Piece, stream: Stream) -> None:
        """Braces do not show, so they must not change the meaning: `{a + b}c` prints as `a + bc`."""
        first = len(self.tokens)
        before = self.tokens[-1].kind if self.tokens else "("
        self.sequence(group.inside)
        kinds = [token.kind for token in self._outermost(first)]
        after = stream.peek().text
        if after == "^":
            changes = self.operands(first) > 1 or "-" in kinds
            self.tokens.insert(first, Token("{", group.start, group.start))
            self.mark("}", group.end)
        else:
            apart = before in (*_LOOSE, *_OPEN) and after in ("", "-", ")", "]", *_LOOSE)
            changes = not apart and ("-" in kinds or not _LOOSE.isdisjoint(kinds))
        if changes:
            raise FormulaError("these braces do not show in print: write brackets, or drop them", group.start)

    def product(self, run: Sequence[Symbol], has_model: bool) -> None:
        """Symbols with no space between them; all but the last are single letters."""
        if len(run) > MAX_NAME_LENGTH:
            raise FormulaError(f"too many letters in a row: the limit is {MAX_NAME_LENGTH}", run[0].start)
        for symbol in self._joined(run):
            self._symbol(symbol, has_model)
        if run[-1].exponent:
            self.exponent(run[-1].exponent)

    def _joined(self, run: Sequence[Symbol]) -> Sequence[Symbol]:
        """The run, with the letters that spell a longer declared name joined into it."""
        letters = "".join(symbol.glyph.base for symbol in run)
        longest = max((len(base) for base in self._words if base in letters), default=1)
        if len(run) == 1 or longest == 1:
            return run

        def part(first: int, last: int) -> Symbol:
            base = "".join(symbol.glyph.base for symbol in run[first:last])
            return Symbol(run[last - 1].glyph._replace(base=base), run[first].start, run[last - 1].end)

        def name_of(first: int, last: int) -> str | None:
            symbol = part(first, last)
            if last > first + 1 and symbol.glyph.base in GREEK:  # `mu` prints as m u, never as `\mu`
                return None
            return self.name_of(symbol) or (
                "e" if symbol.glyph == Glyph("e") and last == len(run) and run[-1].exponent else None
            )

        ways = split(len(run), longest, name_of)
        if not ways:
            return run
        word = self.text[run[0].start : run[-1].end]
        if len(ways) > 1:
            first, second = (
                " ".join(n if len(n) == 1 else rf"\mathit{{{n}}}" for _, n in way) for way in ways
            )
            raise ambiguous(word, first, second, run[0].start)
        cuts = [index for index, _ in ways[0]]
        return [part(first, last) for first, last in zip(cuts, [*cuts[1:], len(run)], strict=True)]

    def _symbol(self, symbol: Symbol, has_model: bool) -> None:
        start, end, glyph = symbol.start, symbol.end, symbol.glyph
        if name := self.name_of(symbol):
            self._resolver.claim(name, glyph, start)
            self.tokens.append(Token("atom", start, end, sym(name)))
        elif glyph.name in ("e", "pi", "J") and (token := named(glyph.name, (), start, end)):
            self.tokens.append(token)
        elif has_model and (entry := re.fullmatch(r"J_([0-9])([0-9])|J_([0-9]+)_([0-9]+)", glyph.name)):
            self.tokens.append(Token("J", start, end))
            with self.brackets(start, end, "["):
                self.listed([number(digits, start, end) for digits in entry.groups() if digits])
        else:
            raise unknown(glyph.name, self.names or (), start)
