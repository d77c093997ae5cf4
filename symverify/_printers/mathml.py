"""Trees to MathML Core, which browsers draw without scripts or fonts from the network."""

from __future__ import annotations

import re
from html import escape

from symverify._language.names import GREEK, VARIANTS, Glyph
from symverify._language.tree import Node
from symverify._printers.typeset import Paths, Typesetter

_OPERATORS = {
    "-": "−",
    "!=": "≠",
    "<=": "≤",
    ">=": "≥",
    "not": "¬",
    "implies": "⟹",
    "iff": "⟺",
    "some": "∃",
    "none": "∄",
    "times": "\u2062",
    "·": "⋅",
    "'": "′",
}
_ELEMENTS = {
    "and": '<mo lspace="0.5em" rspace="0.5em">and</mo>',
    "or": '<mo lspace="0.5em" rspace="0.5em">or</mo>',
    "pi": "<mi>π</mi>",
    "e": '<mi mathvariant="normal">e</mi>',
    "oo": '<mi mathvariant="normal">∞</mi>',
    "ℤ": '<mi mathvariant="normal">ℤ</mi>',
    "d": '<mo lspace="0.17em" rspace="0">d</mo>',
}
_ACCENTS = {"bar": "¯", "hat": "^", "tilde": "~"}
_FONTS = {"cal": "font-family:cursive", "bold": "font-weight:bold"}
_LETTERS = GREEK | VARIANTS | {"epsilon": "ϵ", "phi": "ϕ"}


def to_mathml(node: Node, highlight: Paths = (), *, for_readers: bool = False) -> str:
    """One `<math>` element. The subtrees at `highlight`, paths of argument indices, get `class="hl"`."""
    body = Typesetter(_MathML(), node, for_readers).show(node, highlight)
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{body}</math>'


def _word(word: str, styles: list[str]) -> str:
    if word.isdigit():
        return f"<mn>{word}</mn>"
    style = f' style="{";".join(styles)}"' if styles else ""
    return f"<mi{style}>{_LETTERS.get(word) or re.sub(r'[^0-9A-Za-z_]', _character, word)}</mi>"


def _character(match: re.Match[str]) -> str:
    return match[0] if match[0].isalnum() else "?"


class _MathML:
    def name(self, glyph: Glyph) -> str:
        styles = [_FONTS[mark] for mark in glyph.marks if mark in _FONTS]
        several = len(_LETTERS.get(glyph.base, glyph.base)) > 1
        text = _word(glyph.base, [*styles, "font-style:italic", "padding:0 0.1em"] if several else styles)
        for mark in glyph.marks:
            if mark in _ACCENTS:
                text = f'<mover accent="true">{text}<mo stretchy="false">{_ACCENTS[mark]}</mo></mover>'
        below = self.symbol(",").join(_word(part, []) for part in glyph.subscripts)
        stars = "∗" * glyph.marks.count("star")
        return self.scripts(text, below and self.row(below), stars and f"<mo>{stars}</mo>")

    def number(self, digits: str) -> str:
        return f"<mn>{escape(digits)}</mn>"

    def symbol(self, key: str) -> str:
        return _ELEMENTS.get(key) or f"<mo>{escape(_OPERATORS.get(key, key))}</mo>"

    def function(self, name: str) -> str:
        return f'<mo lspace="0.17em" rspace="0">{name}</mo>'

    def words(self, text: str) -> str:
        return "<mtext>" + text.replace(" ", "\u00a0") + "</mtext>"

    def row(self, *parts: str) -> str:
        return f"<mrow>{''.join(parts)}</mrow>"

    def fence(self, opening: str, inside: str, closing: str) -> str:
        return self.row(f"<mo>{opening}</mo>", inside, f"<mo>{closing}</mo>")

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac>{above}{below}</mfrac>"

    def radical(self, inside: str, index: str = "") -> str:
        return f"<mroot>{inside}{index}</mroot>" if index else f"<msqrt>{inside}</msqrt>"

    def scripts(self, base: str, below: str, above: str) -> str:
        if not below and not above:
            return base
        if above == self.symbol("'"):  # the glyph is raised already, and as a script it is hard to see
            return self.row(base, '<mo lspace="0.05em" rspace="0">′</mo>')
        element = "munder" if base == self.function("lim") else f"m{'sub' * bool(below)}{'sup' * bool(above)}"
        return f"<{element}>{base}{below}{above}</{element}>"

    def marked(self, inside: str) -> str:
        return f'<mrow class="hl">{inside}</mrow>'
