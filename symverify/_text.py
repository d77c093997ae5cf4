"""Users' text, made safe to show."""

from __future__ import annotations

import unicodedata


def printable(text: str) -> str:
    """`text` on one line, with control and formatting characters spelled out as escapes."""
    return text if text.isprintable() else "".join(map(_shown, text))


def _shown(character: str) -> str:
    if character.isprintable():
        return character
    if character in "\t\n" or unicodedata.category(character) == "Zs":
        return " "
    return ascii(character)[1:-1]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
