"""The error that every reader of formulas raises."""

from __future__ import annotations


class FormulaError(ValueError):
    """What is wrong with a formula, and where: `offset` counts characters from the start of its text."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message, offset)
        self.message = message
        self.offset = offset

    def __str__(self) -> str:
        return self.message


def quoted(text: str) -> str:
    """A piece of the user's text, short and harmless enough for a one-line message."""
    line = " ".join(text.split())
    if len(line) > 60:
        line = f"{line[:28]}...{line[-28:]}"
    return "`" + "".join(char if char.isprintable() else ascii(char)[1:-1] for char in line) + "`"


def ambiguous(written: str, first: str, second: str, offset: int) -> FormulaError:
    return FormulaError(f"{quoted(written)} is ambiguous: write {quoted(first)} or {quoted(second)}", offset)
