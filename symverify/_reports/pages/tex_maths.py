"""Mathematics in LaTeX's notation, which Markdown uses too. Highlights are `\\hl{...}`."""

from __future__ import annotations

import re

from symverify._printers.latex import to_latex
from symverify._reports.pages.blocks import Formula, Matrix, Vector
from symverify._reports.wording import in_formulas

_INNERMOST_BRACKETS = re.compile(r"\\left\(((?:(?!\\left|\\right|\\frac|\\int).)*)\\right\)")
_LONG_NAME_IN_A_PRODUCT = re.compile(r"(\\mathit\{\w+\}|\w(?= \\mathit)) (?=[A-Za-z]|\\mathit)")
_MARKED_SUBTRACTION = re.compile(r"((?<![=<>;q]) \\hl\{)-")  # still a binary minus inside its box
_CONNECTIVES = {"∧": r"\;\land\;", "∨": r"\;\lor\;"}


def tex_maths(maths: Formula | Vector | Matrix, language: str) -> str:
    if isinstance(maths, Matrix):
        rows = (" & ".join(tex_maths(entry, language) for entry in row) for row in maths.rows)
        return r"\begin{pmatrix} " + r" \\[0.6em] ".join(rows) + r" \end{pmatrix}"
    if isinstance(maths, Vector):
        entries = r",\ ".join(tex_maths(entry, language) for entry in maths.entries)
        return _plain_brackets(rf"\left({entries}\right)")
    text = to_latex(maths.node, maths.marks, for_readers=True)
    for english, word in in_formulas(language).items():
        text = text.replace(rf"\;\text{{{english}}}\;", _CONNECTIVES.get(word, word))
        text = text.replace(rf"\text{{{english}}}", rf"\text{{{word}}}")
    text = _LONG_NAME_IN_A_PRODUCT.sub(r"\1\\,", text)
    return _plain_brackets(_MARKED_SUBTRACTION.sub(r"\1{}-", text))


def _plain_brackets(text: str) -> str:
    """A line cannot break between `\\left` and `\\right`, so they are kept for what is tall."""
    changed = 1
    while changed:
        text, changed = _INNERMOST_BRACKETS.subn(r"(\1)", text)
    return text
