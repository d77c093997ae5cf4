"""LaTeX as TeX sees it: commands, single characters and braced groups, without what only adds space."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from symverify._language.errors import FormulaError
from symverify._language.lexer import SPACE
from symverify._language.limits import MAX_NESTING, TOO_DEEP

_PIECE = re.compile(
    rf"(?P<space>{SPACE}+|~|\\[,;:!\s]|\\(?:(?:display|text|script)style|(?:no)?limits|rm|it|nonumber|notag"
    r"|thinspace|[Bb]igg?[lr]?(?!\s*\||\s*\\[lr]?vert))(?![A-Za-z]))"
    r"|\\(?:left|right|[Bb]igg?[lr]?)\s*(?:\||\\[lr]?vert(?![A-Za-z]))|\\[A-Za-z]+|\\.|[<>!]=|.",
    re.DOTALL,
)
GROUP = "{}"
OPENING = ("(", "[", r"\{", r"\lvert")
CLOSING = (")", "]", r"\}", r"\rvert")
_SYNONYMS = {r"\lbrace": r"\{", r"\rbrace": r"\}", r"\lbrack": "[", r"\rbrack": "]", r"\vert": "|"}
_SYNONYMS |= {r"\dfrac": r"\frac", r"\tfrac": r"\frac", r"\cfrac": r"\frac", r"\qquad": r"\quad"}
_SYNONYMS |= {r"\ast": "*", r"\star": "*", "∗": "*", "∂": r"\partial", "−": "-", "∫": r"\int"}


class Piece(NamedTuple):
    text: str  # GROUP for braces, whose content is `inside`
    start: int
    end: int
    inside: tuple[Piece, ...] = ()

    @property
    def content(self) -> tuple[Piece, ...]:
        """What a command gets when this is its argument."""
        return self.inside if self.text == GROUP else (self,)


def scan(text: str, start: int, end: int) -> tuple[Piece, ...]:
    levels: list[list[Piece]] = [[]]
    braces: list[int] = []
    for match in _PIECE.finditer(text, start, end):
        if match[0] == "{":
            braces.append(match.start())
            levels.append([])
            if len(braces) > MAX_NESTING:
                raise FormulaError(TOO_DEEP, match.start())
        elif match[0] == "}":
            if not braces:
                raise FormulaError("this `}` closes nothing", match.start())
            inside = tuple(levels.pop())
            levels[-1].append(Piece(GROUP, braces.pop(), match.end(), inside))
        elif not match["space"] and match[0] not in (r"\left", r"\right"):
            levels[-1].append(Piece(_plain(match[0]), *match.span()))
        elif not match["space"] and text[match.end() : end].lstrip().startswith("."):
            raise FormulaError(f"cannot read a one-sided `{match[0]}.`", match.start())
    if braces:
        raise FormulaError("this `{` is never closed", braces[-1])
    return tuple(levels[0])


def _plain(piece: str) -> str:
    if bar := re.fullmatch(r"\\(left|right|[Bb]igg?[lr]?)\s*(?:\||\\([lr]?)vert)", piece):
        side = bar[2] or {"left": "l", "right": "r"}.get(bar[1], bar[1][-1])
        return rf"\{side}vert" if side in "lr" else "|"
    if len(piece) == 1 and unicodedata.name(piece, "").startswith("MATHEMATICAL"):
        return unicodedata.normalize("NFKC", piece)
    return _SYNONYMS.get(piece, piece)


class Stream:
    """A place in a sequence of pieces, which ends at `end` in the text."""

    def __init__(self, pieces: Sequence[Piece], end: int = 0) -> None:
        self.pieces = pieces
        self.index = 0
        self._end = Piece("", pieces[-1].end if pieces else end, pieces[-1].end if pieces else end)

    def peek(self, ahead: int = 0) -> Piece:
        index = self.index + ahead
        return self.pieces[index] if index < len(self.pieces) else self._end

    @property
    def last(self) -> Piece:
        return self.pieces[self.index - 1]

    @property
    def done(self) -> bool:
        return self.index >= len(self.pieces)

    def take(self) -> Piece:
        piece = self.peek()
        self.index += not self.done
        return piece

    def accept(self, *texts: str) -> bool:
        found = self.peek().text in texts
        self.index += found
        return found

    def argument(self) -> Piece:
        """The argument of the command or script sign just taken."""
        if self.done or not self.peek().content:
            raise FormulaError("an argument is missing here", self.last.start)
        return self.take()

    def until(self, index: int) -> Sequence[Piece]:
        pieces, self.index = self.pieces[self.index : index], index
        return pieces

    def outermost(self) -> Iterator[int]:
        """The indices ahead of the pieces that no further bracket encloses, up to the end of this one."""
        depth = 0
        for index in range(self.index, len(self.pieces)):
            text = self.pieces[index].text
            depth -= text in CLOSING
            if depth < 0:
                return
            if not depth:
                yield index
            depth += text in OPENING

    def bracketed(self) -> Sequence[Piece]:
        """The bracket that opens here, with its content."""
        ahead = self.outermost()
        next(ahead)
        return self.until(next(ahead, len(self.pieces) - 1) + 1)


def flat(pieces: Sequence[Piece]) -> str:
    return "".join(flat(piece.inside) if piece.text == GROUP else piece.text for piece in pieces)
