"""Where in a file an error lies, and how that is shown."""

from __future__ import annotations

import re
import unicodedata

from symverify._text import printable

_EXCERPT_WIDTH = 100
_ESCAPE = re.compile(r"\\(?:u....|U........|x..|.)", re.DOTALL)


def pointed_at(line: str, column: int) -> str:
    """The part of the line around the column, over a caret."""
    start = max(0, min(column - _EXCERPT_WIDTH // 2, len(line) - _EXCERPT_WIDTH))
    end = start + _EXCERPT_WIDTH
    before = ("..." if start else "") + printable(line[start : column - 1])
    after = printable(line[column - 1 : end]) + ("..." if line[end:] else "")
    return f"  {before}{after}\n  {' ' * _width(before)}^"


def _width(text: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))


def index_in_file(raw: str, index: int, style: str, text: str, offset: int) -> int:
    """Follows a scalar's text from its start through quotes, escapes and folded lines, where only blanks
    differ.
    """
    if style in ("|", ">"):
        index = raw.find("\n", index)
    elif style:
        index += 1
    offset = min(offset, len(text.rstrip()))
    for position, character in enumerate(text[: offset + 1]):
        while raw[index : index + 1].isspace():
            index += 1
        if position == offset:
            break
        escape = _ESCAPE.match(raw, index) if style == '"' else None
        if escape and character != " ":
            index = escape.end()
        elif not character.isspace():
            index += 2 if character == style == "'" else 1
    return index


def offset_of(text: str, name: str) -> int:
    """Where the name stands by itself, if it does."""
    starts = [index for index in range(len(text)) if text.startswith(name, index)]
    alone = (i for i in starts if not (text[i - 1 : i] + text[i + len(name) :][:1]).strip("()+-*/^,=<> "))
    return next(alone, starts[0] if starts else 0)
