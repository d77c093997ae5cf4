"""Trees to LaTeX, for math mode with amsmath and amssymb."""

from __future__ import annotations

import re

from symverify._language.names import GREEK, VARIANTS, Glyph
from symverify._language.tree import Node
from symverify._printers.typeset import Paths, Typesetter

_SYMBOLS = {
    "!=": r"\neq",
    "<=": r"\leq",
    ">=": r"\geq",
    "and": r"\;\text{and}\;",
    "or": r"\;\text{or}\;",
    "not": r"\neg",
    "implies": r"\implies",
    "iff": r"\iff",
    "some": r"\exists",
    "none": r"\nexists",
    "pi": r"\pi",
    "e": r"\mathrm{e}",
    "oo": r"\infty",
    "times": "",
    "·": r"\cdot",
    "×": r"\times",
    "'": r"\prime",
    "∫": r"\int",
    "d": r"\,\mathrm{d}",
    "∂": r"\partial",
    "→": r"\to",
    "∈": r"\in",
    "ℤ": r"\mathbb{Z}",
}
_MARKS = {"cal": "mathcal", "bold": "boldsymbol", "bar": "bar", "hat": "hat", "tilde": "tilde"}
# The functions for which LaTeX has a command.
_COMMANDS = {"exp", "ln", "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh"}
_COMMANDS |= {"arcsin", "arccos", "arctan", "min", "max", "det", "lim"}
_LETTERS = {*GREEK, *VARIANTS} - {"omicron"}


def to_latex(node: Node, highlight: Paths = (), *, for_readers: bool = False) -> str:
    """The subtrees at `highlight`, each a path of argument indices, go inside `\\hl{...}`."""
    return Typesetter(_Latex(), node, for_readers).show(node, highlight)


def _word(word: str, font: str) -> str:
    if word in _LETTERS:
        return "\\" + word
    if word.isascii() and (word.isdigit() or (len(word) == 1 and word.isalpha())):
        return word
    escaped = re.sub(r"\W", "?", word).replace("_", r"\_")
    return rf"\{'math' if word.isascii() else 'text'}{font}{{{escaped}}}"


class _Latex:
    def name(self, glyph: Glyph) -> str:
        text = _word(glyph.base, "it")
        for mark in glyph.marks:
            if mark in _MARKS:
                text = rf"\{_MARKS[mark]}{{{text}}}"
        below = ",".join(_word(part, "rm") for part in glyph.subscripts)
        return self.scripts(text, below, "*" * glyph.marks.count("star"))

    def number(self, digits: str) -> str:
        return digits

    def symbol(self, key: str) -> str:
        return _SYMBOLS.get(key, key)

    def function(self, name: str) -> str:
        return rf"\{name}" if name in _COMMANDS else rf"\operatorname{{{name}}}"

    def words(self, text: str) -> str:
        return rf"\text{{{text}}}"

    def row(self, *parts: str) -> str:
        text = ""
        for part in filter(None, parts):
            text += (
                part
                if not text
                or text == "-"
                or part == ","
                or (part.startswith(r"\left(") and text[-1] not in "+-=<>")
                else f" {part}"
            )
        return text

    def fence(self, opening: str, inside: str, closing: str) -> str:
        return rf"\left{opening}{inside}\right{closing}"

    def fraction(self, above: str, below: str) -> str:
        return rf"\frac{{{above}}}{{{below}}}"

    def radical(self, inside: str, index: str = "") -> str:
        return rf"\sqrt[{index}]{{{inside}}}" if index else rf"\sqrt{{{inside}}}"

    def scripts(self, base: str, below: str, above: str) -> str:
        if above == _SYMBOLS["'"]:
            return f"{base}'"
        return base + (f"_{{{below}}}" if below else "") + (f"^{{{above}}}" if above else "")

    def marked(self, inside: str) -> str:
        return rf"\hl{{{inside}}}"
