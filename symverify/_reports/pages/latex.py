"""A page as a LaTeX document for pdflatex."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from importlib import resources

from symverify._language.names import GREEK
from symverify._language.text import to_text
from symverify._language.tree import walk
from symverify._reports.pages import SIGNATURE
from symverify._reports.pages import blocks as b
from symverify._reports.pages.tex_maths import tex_maths
from symverify._text import printable

_BABEL = {"en": "english", "es": "spanish,es-noshorthands,es-nodecimaldot,es-nolayout"}
_HEADINGS = ("section", "subsection", "subsubsection", "paragraph")
_DEEPEST_LIST = 4
_LONGEST_UNBROKEN = 70  # characters of a fraction or a root that surely fit on a line
_LONGEST_DISPLAYED = 130  # characters; a longer formula is set so that it can break
_SIGNS = "≈approx ≤leq ≥geq ≠neq →to ∞infty ∈in ∂partial √surd ′prime ⇒Rightarrow ⇔Leftrightarrow ⊂subset"
_CHARACTERS = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    **{letter: rf"\ensuremath{{\{name}}}" for name, letter in GREEK.items() if name != "omicron"},
    **{entry[0]: rf"\ensuremath{{\{entry[1:]}}}" for entry in _SIGNS.split()},
    **{digit: rf"\textsubscript{{{number}}}" for number, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "−": r"\ensuremath{-}",
}
# What the T1 fonts hold beyond ASCII and Latin-1.
_IN_THE_FONTS = frozenset("–—‘’“”…ĂăĄąĆćČčĎďĐđĘęĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŸŹźŻżŽž")


def render(page: b.Page) -> str:
    preamble = resources.files(__package__).joinpath("preamble.tex").read_text(encoding="utf-8")
    parts = [
        f"% {SIGNATURE}.\n" + preamble.replace("LANGUAGE", _BABEL[page.language]) + r"\begin{document}",
        rf"{{\LARGE\bfseries\raggedright {_escaped(page.title)}\par}}\medskip",
        *_Writer(page).blocks(page.blocks, 0),
        r"\end{document}",
    ]
    return "\n\n".join(parts) + "\n"


def render_proposition(statement: b.Field, proof: b.Field, language: str) -> str:
    """A piece to paste into another document. It needs no macro of ours."""
    writer = _PlainWriter(b.Page("", (), language))
    lines = [
        "% Written by symverify explain. It needs the packages amsmath, amssymb and amsthm.",
        rf"\medskip\noindent\textbf{{{_escaped(statement.label)}.}}",
        *(line.lstrip() for line in writer.run_on(statement.blocks)),
        rf"\begin{{proof}}[{_escaped(proof.label)}]",
        *writer.run_on(proof.blocks),
        r"\end{proof}",
    ]
    return "\n".join(lines) + "\n"


def _character(character: str) -> str:
    if character in _CHARACTERS:
        return _CHARACTERS[character]
    if ord(character) < 256 or character in _IN_THE_FONTS:
        return character
    return rf"\mbox{{{{[}}U+{ord(character):04X}{{]}}}}"


def _escaped(text: str) -> str:
    return re.sub(r"-(?=-)", "-{}", "".join(map(_character, printable(unicodedata.normalize("NFC", text)))))


def _can_break(maths: b.Formula | b.Vector | b.Matrix) -> bool:
    if not isinstance(maths, b.Formula):
        return False
    tall = (
        node
        for node in walk(maths.node)
        if node.op in ("div", "sqrt", "pow", "mul", "diff")
        and not node.ops.isdisjoint(("div", "sqrt", "diff"))
    )
    return all(len(to_text(node)) <= _LONGEST_UNBROKEN for node in tall)


class _Writer:
    def __init__(self, page: b.Page) -> None:
        self._page = page

    def blocks(self, blocks: Iterable[b.Block], depth: int) -> Iterator[str]:
        for block in blocks:
            match block:
                case b.Paragraph(text, aside):
                    yield rf"\aside{{{self._text(text)}}}" if aside else self._text(text)
                case b.Display(maths):
                    yield rf"\{'broken' if _can_break(maths) else 'fitted'}{{{self._maths(maths)}}}"
                case b.Items(items):
                    yield "\n".join((r"\begin{itemize}", *self._items(items, 1), r"\end{itemize}"))
                case b.Table():
                    yield self._table(block)
                case b.Picture(name, _, caption):
                    yield rf"\picturefile{{{self._page.figures}/{name}}}{{{_escaped(caption)}}}"
                case b.Field(label, inside, style):
                    opening = rf"\leavevmode\textcolor{{{style or 'black'}}}{{\textbf{{{_escaped(label)}.}}}}"
                    yield opening + " " + "\n\n".join(self.blocks(inside, depth))
                case b.Section(title, inside, anchor, card):
                    heading = rf"\{_HEADINGS[min(depth, 3)]}*{{{_escaped(title)}}}"
                    label = rf"\phantomsection\label{{{anchor}}}" if anchor else ""
                    yield r"\rulebefore" * card + heading + label
                    yield from self.blocks(inside, depth + 1)

    def _items(self, items: Iterable[b.ListItem], depth: int) -> Iterator[str]:
        for item in items:
            yield rf"\item {self._text(item.text)}"
            below = self._items(item.below, depth + 1)
            nests = item.below and depth < _DEEPEST_LIST
            yield from (r"\begin{itemize}", *below, r"\end{itemize}") if nests else below

    def _table(self, table: b.Table) -> str:
        narrow = [round(self._width(table, index), 2) for index in range(len(table.header))]
        narrow[table.wide] = 1 - sum(narrow) + narrow[table.wide]
        columns = "".join(
            rf">{{\raggedright\arraybackslash}}p{{\dimexpr{share:.2f}\linewidth-2\tabcolsep}}"
            for share in narrow
        )
        header = " & ".join(rf"\textbf{{{_escaped(title)}}}" for title in table.header)
        rows = (" & ".join(map(self._text, row)) + r" \\" for row in table.rows)
        opening = rf"{{\small\begin{{longtable}}{{{columns}}}\toprule {header} \\ \midrule\endhead"
        return "\n".join((opening, *rows, r"\bottomrule\end{longtable}}"))

    def _width(self, table: b.Table, index: int) -> float:
        longest = max(len(table.header[index]), *(len(self._text(row[index])) for row in table.rows))
        is_number = all(isinstance(part, b.Link) or part == "–" for row in table.rows for part in row[index])
        return 0.08 if is_number else min(0.04 + 0.013 * longest, 0.22, 0.66 / (len(table.header) - 1))

    def _text(self, text: b.Text) -> str:
        return "".join(map(self._inline, text))

    def _inline(self, part: b.Inline) -> str:
        match part:
            case b.Formula() | b.Vector():
                return f"${self._maths(part)}$"
            case b.Span(style, text):
                command = {"code": "texttt", "strong": "textbf", "mark": "colorbox{marker}"}[style]
                return rf"\{command}{{{_escaped(text)}}}"
            case b.Link(text, target):
                return rf"\hyperref[{target[1:]}]{{{_escaped(text)}}}"
        return _escaped(str(part))

    def _maths(self, maths: b.Formula | b.Vector | b.Matrix) -> str:
        text = re.sub(r"[^\0-\x7f]", lambda m: _character(m[0]), tex_maths(maths, self._page.language))
        return re.sub(r"\\;\\text\{(?:and|or)\}\\;", r"\g<0>\\allowbreak ", text)


class _PlainWriter(_Writer):
    def run_on(self, blocks: Iterable[b.Block]) -> Iterator[str]:
        """A paragraph goes on after a display."""
        earlier = None
        for block in blocks:
            if isinstance(block, b.Paragraph):
                yield "\n" * isinstance(earlier, b.Paragraph) + self._text(block.text)
            elif not isinstance(block, b.Display):
                yield from self.blocks([block], 0)
            elif isinstance(block.maths, b.Formula) and len(to_text(block.maths.node)) > _LONGEST_DISPLAYED:
                yield rf"\begin{{center}}$\displaystyle {self._maths(block.maths)}${block.stop}\end{{center}}"
            else:
                yield rf"\[ {self._maths(block.maths)}{block.stop} \]"
            earlier = block
