"""Cuts one stretch of mathematics into its separate formulas, whatever the layout."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from symverify._manuscript.maths.tokens import WORDS, Token

RELATIONS = ("=", "!=", "<", "<=", ">", ">=", "~", ":=", "=:", "in", "to")
FOREIGN_RELATIONS = (r"\sim", r"\ll", r"\gg", r"\propto", r"\subset", r"\subseteq", r"\notin", r"\mapsto")
MATRICES = ("pmatrix", "bmatrix", "vmatrix", "matrix", "Bmatrix", "smallmatrix", "psmallmatrix")
_OPERATORS = ("+", "-", r"\times", r"\cdot", r"\pm", "/")
_AS_WORDS = {
    r"\implies": "so",
    r"\iff": "iff",
    r"\forall": "for all",
    r"\land": "and",
    r"\wedge": "and",
    r"\lor": "or",
    r"\vee": "or",
    r"\exists": "there is some",
}
_SILENT = (r"\nonumber", r"\notag", r"\label", r"\tag", r"\hline", r"\qed", r"\square", r"\blacksquare")


class Piece(NamedTuple):
    """A formula's tokens, or one token of prose or punctuation."""

    tokens: tuple[Token, ...]
    is_formula: bool
    row: int  # of the display's outermost rows, which are numbered


def pieces(tokens: Sequence[Token], decimal_comma: bool) -> list[Piece]:
    cut = _Cutter(_without_units(_decimal_points(list(_unwrapped(tokens)), decimal_comma)))
    return list(cut.run())


def _unwrapped(tokens: Sequence[Token]) -> Iterator[Token]:
    """Without the braces and environments that only lay out several formulas. Inner rows end in `\\cr`."""
    kept: list[bool] = []
    for index, token in enumerate(tokens):
        following = tokens[index + 1].text if index + 1 < len(tokens) else ""
        before = tokens[index - 1].text if index else ""
        if token.text == r"\begin":
            kept.append(_holds_values(tokens, index))
            if kept[-1]:
                yield token
            elif "cases" in token.inner or token.inner == "array":
                yield token._replace(text=r"\cr")
        elif token.text == r"\end":
            if kept and kept.pop():
                yield token
        elif token.text == "\\\\" and kept and not any(kept):
            yield token._replace(text=r"\cr")
        elif token.text in (r"\left", r"\right"):
            if following in ("|", "]", "[") and not _opens_list(tokens, index + 1):
                yield token
        elif (
            token.text == "|"
            and before == r"\left"
            and _opens_list(tokens, index)
            or token.text == "."
            and before in (r"\left", r"\right")
            or token.text in (r"\{", r"\}")
            and _is_one_sided(tokens, index)
        ):
            continue
        elif token.text not in _SILENT:
            yield token


def _holds_values(tokens: Sequence[Token], index: int) -> bool:
    """Whether this environment is a matrix or a definition by cases, and no list of equations."""
    inside = []
    for token in tokens[index + 1 :]:
        if token.text == r"\end" and token.inner == tokens[index].inner:
            break
        inside.append(token.text)
    if tokens[index].inner in (*MATRICES, "array") and not set(inside) & set(RELATIONS):
        return True
    after_equals = any(token.text in ("=", ":=") for token in tokens[max(0, index - 3) : index])
    first_cell = inside[: min((inside.index(t) for t in ("&", WORDS, ",") if t in inside), default=None)]
    return after_equals and "=" not in first_cell and "=" not in inside[len(first_cell) :][:2]


def _opens_list(tokens: Sequence[Token], index: int) -> bool:
    """Whether this bar stands before a list of equations, as a brace might."""
    return [t.text for t in tokens[index : index + 2]] == ["|", r"\begin"] and not _holds_values(
        tokens, index + 1
    )


def _is_one_sided(tokens: Sequence[Token], index: int) -> bool:
    texts = [token.text for token in tokens]
    return (
        texts.count(r"\{") != texts.count(r"\}")
        and r"\begin" in texts
        and index > 0
        and (texts[index - 1] in (r"\left", r"\right"))
    )


def _decimal_points(tokens: list[Token], decimal_comma: bool) -> list[Token]:
    """`0,5` is a number in a language that writes it so, unless it may be a pair or a list of indices."""
    if not decimal_comma or any(token.text == "." for token in tokens[:-1]):
        return tokens
    depth, read = 0, list(tokens)
    for index, token in enumerate(tokens[:-1]):
        depth += (token.text in ("(", "[", "{", r"\{")) - (token.text in (")", "]", "}", r"\}"))
        after = tokens[index + 1]
        if (
            token.text == ","
            and index
            and not after.spaced
            and (tokens[index - 1].text + after.text).isdigit()
        ):
            listing = tokens[0].text in ("i", "j", "k") and tokens[index - 1].text != "0"
            if not listing and (not depth or _in_spaced_list(tokens, index)):
                read[index] = token._replace(text=".")
    return read


def _in_spaced_list(tokens: list[Token], index: int) -> bool:
    """Whether the brackets around this comma separate their entries by `;` or by a comma and a space."""
    start = max((i for i in range(index) if tokens[i].text in ("(", "[", "{")), default=0)
    end = next((i for i in range(index, len(tokens)) if tokens[i].text in (")", "]", "}")), len(tokens) - 1)
    return any(
        tokens[i].text == ";" or (tokens[i].text == "," and tokens[i + 1].spaced) for i in range(start, end)
    )


def _without_units(tokens: list[Token]) -> list[Token]:
    """`0.25\\,\\mathrm{h}^{-1}` is 0.25."""
    kept: list[Token] = []
    index = 0
    while index < len(tokens):
        start = index + (tokens[index].text == "/")
        after_number = [t.text for t in kept[-2:] if t.text != "}"][-1:]
        if after_number and after_number[0].isdigit() and start < len(tokens) and _is_unit(tokens, start):
            index = start
            while index < len(tokens) and (_is_unit(tokens, index) or tokens[index].text in ("^", "/")):
                index += 1
                if tokens[index - 1].text == "^" and index < len(tokens):
                    closing = "}" if tokens[index].text == "{" else tokens[index].text
                    index = (
                        next((i for i in range(index, len(tokens)) if tokens[i].text == closing), index) + 1
                    )
            continue
        kept.append(tokens[index])
        index += 1
    return kept


def _is_unit(tokens: Sequence[Token], index: int) -> bool:
    token = tokens[index]
    following = tokens[index + 1].text if index + 1 < len(tokens) else ""
    if token.text == WORDS:
        return following == "^" or "/" in token.inner
    differential = token.text == "d" and following not in ("^", "", ",")
    return token.upright and token.text.isalpha() and token.text not in ("e", "i") and not differential


class _Cutter:
    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens
        self._formula: list[Token] = []
        self._row = self._first_row = self._depth = 0

    def run(self) -> Iterator[Piece]:
        for index, token in enumerate(self._tokens):
            text = token.text
            if self._depth > 0 and text in ("\\\\", r"\cr") and self._starts_afresh(index):
                self._depth = 0  # a bracket that is never closed costs one row
            if self._depth > 0:
                self._keep(index)
            elif text in ("\\\\", r"\cr", "&", r"\quad"):
                if self._formula and self._breaks(index):
                    yield from self._finished()
                    yield Piece((token._replace(text=","),), False, self._row)
            elif text in (",", ";", ":", WORDS, *_AS_WORDS) or (text == "." and self._ends_sentence(index)):
                if text == "," and self._formula and self._next(index) in RELATIONS:
                    continue
                yield from self._finished()
                words = token._replace(text=_AS_WORDS.get(text, text))
                yield Piece((words,), False, self._row)
            else:
                self._keep(index)
            self._row += text == "\\\\" and not self._in_matrix()
        yield from self._finished()

    def _in_matrix(self) -> bool:
        texts = [token.text for token in self._formula]
        return texts.count(r"\begin") > texts.count(r"\end")

    def _keep(self, index: int) -> None:
        token = self._tokens[index]
        if not self._formula:
            self._first_row = self._row
        before = self._formula[-1].text if self._formula else ""
        # `]0, 1[` is an interval.
        reversed_opening = token.text == "]" and before in ("in", r"\times", r"\left")
        reversed_closing = token.text == "[" and (
            before == r"\right" or self._next(index) in ("", r"\times", ",")
        )
        if reversed_opening or reversed_closing:
            token = token._replace(text="(" if reversed_opening else ")")
        self._depth += token.text in ("(", "[", "{", r"\{", r"\begin")
        self._depth -= token.text in (")", "]", "}", r"\}", r"\end")
        if self._in_matrix() or token.text not in ("&", "\\\\", r"\cr", r"\quad"):
            self._formula.append(token)

    def _next(self, index: int) -> str:
        layout = ("&", "\\\\", r"\cr", r"\quad", r"\right")
        ahead = (self._tokens[i].text for i in range(index + 1, len(self._tokens)))
        return next((text for text in ahead if text not in layout), "")

    def _ahead(self, index: int, stops: Sequence[str]) -> list[str]:
        texts: list[str] = []
        for token in self._tokens[index + 1 : index + 400]:
            if token.text in stops and texts:
                break
            if token.text not in ("&", r"\quad", *stops):
                texts.append(token.text)
        return texts

    def _starts_afresh(self, index: int) -> bool:
        row = self._ahead(index, ("\\\\", r"\cr"))
        in_set = sum(t.text == r"\{" for t in self._formula) > sum(t.text == r"\}" for t in self._formula)
        return "=" in row[1:] and not self._in_matrix() and not in_set and row[0] not in _OPERATORS

    def _breaks(self, index: int) -> bool:
        """Whether a new formula begins after this row end, column or wide space."""
        text, following = self._tokens[index].text, self._next(index)
        if self._formula[-1].text in (*RELATIONS, *_OPERATORS) or following in (*RELATIONS, ",", ".", ""):
            return False
        ahead = self._ahead(index, ("\\\\", r"\cr", ",", WORDS))
        has_own_relation = any(sign in RELATIONS for sign in ahead)
        has_relation = any(token.text in RELATIONS for token in self._formula)
        if following in _OPERATORS:
            leading = next((sign for sign in ahead if sign in RELATIONS), "")
            return has_relation and leading == "=" and text != "&" and ahead[-1] == "0" and following == "-"
        if text == "&":
            return has_relation and has_own_relation
        return True

    def _ends_sentence(self, index: int) -> bool:
        following = self._tokens[index + 1].text if index + 1 < len(self._tokens) else ""
        return following in ("", "\\\\", r"\cr", r"\quad", "&", WORDS, r"\end")

    def _finished(self) -> Iterator[Piece]:
        if self._formula:
            yield Piece(tuple(self._formula), True, self._first_row)
        self._formula, self._depth = [], 0
