"""Small operations on LaTeX source. All of them keep every line where it is."""

from __future__ import annotations

import re

_BRACES = re.compile(r"\\.|[{}]", re.DOTALL)
_ARGUMENT_START = re.compile(r"[\s%]*(\\[A-Za-z]+|\\.|\S)")
_LONGEST_ARGUMENT = 5000


def blanked(match: re.Match[str]) -> str:
    """Nothing but its line ends, each after a `%`, so that no paragraph ends there."""
    return "%" + "\n%" * match[0].count("\n")


def argument(text: str, position: int) -> tuple[str, int] | None:
    """The braced group or the one token at `position`, and where it ends."""
    first = _ARGUMENT_START.match(text, position)
    if first is None or first[1] == "}":
        return None
    if first[1] != "{":
        return first[1], first.end()
    depth = 0
    for brace in _BRACES.finditer(text, first.start(1), position + _LONGEST_ARGUMENT):
        depth += (brace[0] == "{") - (brace[0] == "}")
        if not depth:
            return text[first.end() : brace.start()], brace.end()
    return None


def one_line(text: str) -> str:
    return " ".join(text.split())
