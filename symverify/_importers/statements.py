"""Cuts a display into statements, such as `a = b = c`, and those into their sides.

A cut in the wrong place would misread silently, so a statement next to a doubtful cut says so.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from symverify._importers.displays import Display
from symverify._importers.tex import argument, blanked, one_line
from symverify._language.latex_input.calculus import COMMANDS
from symverify._language.lexer import OPERATORS
from symverify._language.tree import RELATIONS

_RELATIONS = {sign: kind for sign, kind in (OPERATORS | COMMANDS).items() if kind in RELATIONS}
_RELATIONS |= dict.fromkeys((":=", "=:", r"\equiv", r"\coloneqq", r"\eqqcolon", r"\triangleq"), "=")
_RELATIONS |= dict.fromkeys((r"\approx", r"\simeq", r"\sim", r"\propto", r"\in", r"\subset", r"\forall"), "?")
_OPERATORS = ("+", "-", "−", "/", r"\cdot", r"\times", r"\pm", r"\mp")
_OPENING = ("{", "(", "[", r"\{", r"\lbrace")
_CLOSING = ("}", ")", "]", r"\}", r"\rbrace")
_PUNCTUATION = (",", ";", ".", ":", r"\colon")
_ARROW = re.compile(r"\\(?:(?:[Ll]ong|x)?(?:[Rr]ight|[Ll]eftright)arrow|implies|iff|to|therefore|wedge|land)")
_ROWS = r"\{(?:[dr]?cases|aligned(?:at)?|array|split|gathered|multlined|align|equation|eqnarray|gather)\*?\}"
_LAYOUT = re.compile(
    r"(?:\\left\s*(?:\\\{|\\lbrace)\s*)(?=\\begin)|(?<=\})\s*\\right\s*(?:\\\}|\\rbrace)(?=[\s.,]*(?:\\q?quad|$))"
    r"|\\(?:left|right)\s*\.|(?<=\\\\)\*?\s*\[\s*-?[0-9.]+\s*[a-z]{2}\s*\]|\\(?:nonumber|notag|displaystyle)\b"
    r"|\\(?:[hv]?phantom|vspace|intertext|noalign)\*?\{(?:[^{}]|\{[^{}]*\})*\}"
    r"|\\q?quad\s*\(\s*\\text\s*\{[^{}]*\}\s*\)"
)
_MARK = re.compile(
    r"(?P<matrix>(?:\\left\s*[([]\s*)?\\begin\{(?P<kind>[pbvBV]?matrix|smallmatrix)\}.*?"
    r"\\end\{(?P=kind)\}(?:\s*\\right\s*[])])?"
    r"|\\left\s*[([]\s*\\begin\{array\}.*?\\end\{array\}\s*\\right\s*[])])"
    rf"|(?P<begin>\\begin(?:\{{(?:array|alignedat)\}}\s*(?:\[\w\])?\{{(?:[^{{}}]|\{{[^{{}}]*\}})*\}}"
    rf"|{_ROWS}(?:\[[tbc]\])?))"
    rf"|(?P<end>\\end{_ROWS})|(?P<gap>&|\\q?quad\b|\\hspace\*?\{{[^{{}}]*\}}|\\hfill\b)"
    r"|(?P<space>\s+|~|\\[,;:! ])"
    r"|[0-9]+(?:[.,][0-9]+)+|:=|=:|[<>!]=|\\[A-Za-z]+|\\.|.",
    re.DOTALL,
)
_TEXT = (r"\text", r"\mbox", r"\textrm", r"\hbox", r"\textit")
_LINKS = re.compile(r"y|e|o|and|or|with|where|if|for|so|con|donde|si|et|und|otherwise|then", re.IGNORECASE)
_ENVIRONMENT_END = re.compile(r"\\end\{[^{}]*\}")
_DERIVATIVE_START = re.compile(
    r"[\s&]*(?:\\d?dot|\\[dt]?frac\s*\{\s*(?:\\\w+\s*\{?\s*)?d|[^=&]{1,20}'\s*(?:\(t\))?[\s&]*=)"
)


@dataclass
class Statement:
    display: Display
    offset: int
    block: int  # which system of the display it belongs to
    cuts: set[str]  # what parts it from the one before: row, gap, punctuation, words
    marks: list[str] = field(default_factory=list)
    label: str = ""  # what names its system, as `X_\mu(x, y)` before a colon
    doubt: str = ""

    @property
    def text(self) -> str:
        return one_line("".join(self.marks))

    @property
    def relations(self) -> list[str]:
        return [_RELATIONS[self.marks[index]] for index in self._relation_marks()]

    @property
    def sides(self) -> list[str]:
        cuts = self._relation_marks()
        spans = zip([-1, *cuts], [*cuts, len(self.marks)], strict=True)
        return [one_line("".join(self.marks[after + 1 : until])) for after, until in spans]

    def _relation_marks(self) -> list[int]:
        cuts, depth = [], 0
        for index, mark in enumerate(self.marks):
            depth += (mark in _OPENING) - (mark in _CLOSING)
            if mark in _RELATIONS and depth <= 0:
                cuts.append(index)
        return cuts

    @property
    def unfinished(self) -> bool:
        last = next((mark for mark in reversed(self.marks) if mark != " "), "")
        return last in _OPERATORS or last in _RELATIONS


def statements_of(display: Display, previous: Statement | None = None) -> list[Statement]:
    """`previous` ends the display just before this one, which may go on with `= ...`."""
    found: list[Statement] = []
    for fragment in _fragments(display):
        last = found[-1] if found else previous
        if last and _continues(last, fragment):
            last.marks += [" ", *fragment.marks]
        else:
            found.append(fragment)
    for last, statement in pairwise(found):
        if last.block != statement.block:
            statement.label = last.sides[0] if last.unfinished or not last.relations else ""
        elif _casts_doubt(statement):
            last.doubt = f"it is not clear whether `{statement.text[:40]}` belongs to it"
    return found


def _continues(last: Statement, fragment: Statement) -> bool:
    first = fragment.marks[0]
    if not fragment.cuts <= {"row", "gap"}:
        return False
    if last.block != fragment.block and _DERIVATIVE_START.match(fragment.text):
        return False
    if last.unfinished or (first in _RELATIONS and first != r"\forall"):
        return True
    return first in _OPERATORS and not (first in "-−" and fragment.relations and last.relations)


def _casts_doubt(statement: Statement) -> bool:
    """Whether `statement` may really be the rest of the one before it, as the `x` of `r.x` is."""
    layout_only = statement.cuts <= {"row", "gap"}
    if statement.relations:
        return statement.marks[0] in _OPERATORS and layout_only
    return statement.marks[0] in _OPERATORS or layout_only or len(statement.cuts) == 1


def _fragments(display: Display) -> Iterator[Statement]:
    text = _LAYOUT.sub(blanked, display.text)
    position = depth = block = 0
    cuts: set[str] = set()
    current = None
    while mark := _MARK.match(text, position):
        cut, position = _cut_at(text, mark, current) if depth <= 0 else ("", mark.end())
        piece = text[mark.start() : position]
        if piece == "\\\\" and _DERIVATIVE_START.match(text, position):
            cut, depth = "row", 0  # a bracket that is never closed spoils only its own row
        if cut:
            if current:
                yield current
                cuts, current = set(), None
            block += bool(mark["begin"] or mark["end"])
            cuts.add(cut)
        elif mark["space"] or mark["gap"] or piece == "\\\\":
            if current:
                current.marks.append(" ")
        else:
            current = current or Statement(display, display.start + mark.start(), block, cuts)
            current.marks.append(piece)
            depth += (piece in _OPENING) - (piece in _CLOSING)
    if current:
        yield current


def _cut_at(text: str, mark: re.Match[str], current: Statement | None) -> tuple[str, int]:
    """The kind of cut that `mark` makes, if any, and where the cut or the mark ends."""
    piece, end = mark[0], mark.end()
    right_side = current and _RELATIONS.keys() & current.marks and not _DERIVATIVE_START.match(text, end)
    if mark["begin"] and right_side and re.search("cases|array", piece):
        # A function given piece by piece stays whole, and so cannot be read.
        closing = _ENVIRONMENT_END.search(text, end)
        return "", closing.end() if closing else len(text)
    if mark["begin"] or mark["end"] or piece == "\\\\":
        return "row", end
    if mark["gap"]:
        return "gap", end
    if piece in _PUNCTUATION and not (piece == "." and text[end : end + 1].isdigit()):
        return "punctuation", end
    if _ARROW.fullmatch(piece):
        return "words", (argument(text, end) or ("", end))[1] if piece.startswith(r"\x") else end
    if (
        piece in _TEXT
        and (words := argument(text, end))
        and _is_prose(words[0], text[words[1] :][:20], current)
    ):
        return "words", words[1]
    return "", end


def _is_prose(words: str, after: str, current: Statement | None) -> bool:
    """Whether `\\text{words}` is part of the sentence, and not a name such as `k_\\text{on}`."""
    if (current and current.marks[-1] in "_^") or re.fullmatch(r"(?i)det|tr|traza?|trace", words.strip()):
        return False
    if _LINKS.fullmatch(words.strip()) or " " in words:
        return True
    return not current and not re.match(r"[\s&]*[-+_=(]", after)
