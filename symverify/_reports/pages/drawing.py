"""Mathematics drawn with characters, on several lines where there are fractions or exponents."""

from __future__ import annotations

import re
from collections.abc import Sequence

from symverify._language.names import GREEK, VARIANTS, Glyph
from symverify._language.text import to_text
from symverify._language.tree import Node
from symverify._printers.typeset import Typesetter
from symverify._reports.wording import in_formulas

_BASELINE = "\0"  # starts the line of a drawing on which its neighbours sit
_RAISED = dict(zip("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹", strict=True))
_LOWERED = dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True))
_LETTERS = GREEK | VARIANTS
_SIGNS = {"!=": "≠", "<=": "≤", ">=": "≥", "implies": "⇒", "iff": "⇔", "*": "·"}
_SPACED = frozenset(("=", "!=", "<", "<=", ">", ">=", "+", "-", "and", "or", "implies", "iff", "→", "∈"))
_OTHERS = {"times": "·", ",": ", ", ":": ": ", "pi": "π", "oo": "∞", "not": "not ", "d": " d"}
_OTHERS |= {"some": "∃", "none": "∄", "∫": "∫ "}
_TALL_BRACKETS = {"(": "⎛⎜⎝", ")": "⎞⎟⎠", "|": "│││", "[": "⎡⎢⎣", "]": "⎤⎥⎦"}


def on_one_line(node: Node, language: str) -> str:
    words = _LETTERS | _SIGNS | in_formulas(language)
    text = re.sub(r"[^\W\d_]+|[!<>]=|\*", lambda m: words.get(m[0], m[0]), to_text(node))
    return re.sub(r"\^(\d+)(?![\d.e])", lambda m: m[1].translate(str.maketrans(_RAISED)), text)


def drawn(node: Node, language: str) -> list[str]:
    return _lines(_drawing(node, language))[0]


def drawn_matrix(rows: Sequence[Sequence[Node]], language: str) -> list[str]:
    cells = [[_drawing(entry, language) for entry in row] for row in rows]
    widths = [max(len(_lines(cell)[0][0]) for cell in column) for column in zip(*cells, strict=True)]
    out, lines = _Characters(language), []
    for row in cells:
        padded = (
            _packed([line.center(width + 2) for line in _lines(cell)[0]], _lines(cell)[1])
            for cell, width in zip(row, widths, strict=True)
        )
        lines += ["", *_lines(out.row(*padded))[0]]
    return _lines(out.fence("(", _packed(lines[1:], 0), ")"))[0]


def _drawing(node: Node, language: str) -> str:
    return Typesetter(_Characters(language), node, for_readers=True).show(node, ())


def _lines(drawing: str) -> tuple[list[str], int]:
    """Its lines, all of one length, and which is the baseline."""
    lines = drawing.replace(_BASELINE, "").split("\n")
    width = max(map(len, lines))
    return [line.ljust(width) for line in lines], drawing.count("\n", 0, max(0, drawing.find(_BASELINE)))


def _packed(lines: Sequence[str], baseline: int) -> str:
    if len(lines) == 1:
        return lines[0]
    return "\n".join(_BASELINE * (index == baseline) + line for index, line in enumerate(lines))


class _Characters:
    def __init__(self, language: str) -> None:
        self._words = _SIGNS | in_formulas(language)

    def name(self, glyph: Glyph) -> str:
        text = _LETTERS.get(glyph.base, glyph.base)
        for part in (*glyph.subscripts, *glyph.marks):
            lowered = part.isdigit() and len(glyph.subscripts) == 1
            text += part.translate(str.maketrans(_LOWERED)) if lowered else f"_{_LETTERS.get(part, part)}"
        return text

    def number(self, digits: str) -> str:
        return digits

    def symbol(self, key: str) -> str:
        if key in _SPACED:
            return f" {self._words.get(key, key)} ".replace(" and ", "  and  ").replace(" or ", "  or  ")
        return _OTHERS.get(key, key)

    def function(self, name: str) -> str:
        return "lim " if name == "lim" else name

    def words(self, text: str) -> str:
        return self._words.get(text, text)

    def row(self, *parts: str) -> str:
        if parts[:1] == (" - ",):
            parts = ("- " if "\n" in parts[1] else "-", *parts[1:])
        boxes = [_lines(part) for part in parts or ("",)]
        baseline = max(base for _, base in boxes)
        height = max(baseline - base + len(lines) for lines, base in boxes)
        columns = [
            ([" " * len(lines[0])] * (baseline - base) + lines + [" " * len(lines[0])] * height)[:height]
            for lines, base in boxes
        ]
        return _packed(["".join(line) for line in zip(*columns, strict=True)], baseline)

    def fence(self, opening: str, inside: str, closing: str) -> str:
        lines, baseline = _lines(inside)
        if len(lines) == 1:
            return opening + inside + closing
        left, right = _TALL_BRACKETS[opening], _TALL_BRACKETS[closing]
        pieces = [0, *[1] * (len(lines) - 2), 2]
        return _packed([left[i] + line + right[i] for i, line in zip(pieces, lines, strict=True)], baseline)

    def fraction(self, above: str, below: str) -> str:
        top, bottom = _lines(above)[0], _lines(below)[0]
        width = max(len(top[0]), len(bottom[0])) + 2 * ("─" in above + below)
        return _packed([line.center(width) for line in (*top, "─" * width, *bottom)], len(top))

    def radical(self, inside: str, index: str = "") -> str:
        if index:
            return self.scripts(self.fence("(", inside, ")"), "", f"1/{index}")
        return self.row("√", inside if inside.isalnum() else self.fence("(", inside, ")"))

    def scripts(self, base: str, below: str, above: str) -> str:
        if not below and "\n" not in base and (above == "'" or (above.isascii() and above.isdigit())):
            return base + above.translate(str.maketrans(_RAISED))
        lines, baseline = _lines(base)
        top, bottom = (_lines(script)[0] if script else [] for script in (above, below))
        gap = " " * len(lines[0])
        return _packed([*(gap + x for x in top), *lines, *(gap + x for x in bottom)], baseline + len(top))

    def marked(self, inside: str) -> str:
        return inside
