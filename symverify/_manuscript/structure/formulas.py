"""One stretch of mathematics as the items of a sentence, with its equations' numbers and labels."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from symverify._manuscript.maths.forms import NOTHING, Form, Unreadable, is_constant, plain_name
from symverify._manuscript.maths.parser import parse
from symverify._manuscript.maths.pieces import FOREIGN_RELATIONS, RELATIONS, pieces
from symverify._manuscript.maths.tokens import WORDS, Token, tokenize
from symverify._manuscript.source.tex import one_line
from symverify._manuscript.structure.numbering import Numbering
from symverify._manuscript.structure.sentences import Formula, Item, Word

_BY_ROWS = ("align", "alignat", "flalign", "gather", "eqnarray", "IEEEeqnarray", "numcases")
DISPLAYS = (*_BY_ROWS, "equation", "multline", "displaymath", "dmath", "empheq")
_SIZED = re.compile(r"\\(?:left\s*\.?|[Bb]igg?l?)\s*$")
_LAYOUT = re.compile(r"\\\\(?:\[[^]]*\])?|\\(?:nonumber|notag|label\{[^}]*\})|[&%]")


class FormulaReader:
    def __init__(self, text: str, numbering: Numbering, prose: Callable[[int, int], list[Item]]) -> None:
        self.spellings: dict[str, str] = {}
        self.decimal_comma = False
        self._text, self._numbering, self._prose = text, numbering, prose

    def read(self, start: int, end: int, environment: str | None, labels: Sequence[str] = ()) -> list[Item]:
        """`environment` is None in running text, and empty for a display without numbers."""
        tokens = tokenize(self._text, start, end, self.decimal_comma)
        rows = self._rows(tokens, environment or "")
        items: list[Item] = []
        for piece in pieces(tokens, self.decimal_comma):
            first = piece.tokens[0]
            if not piece.is_formula and first.text == WORDS:
                items += self._prose(first.end - 1 - len(first.inner), first.end - 1)
            elif not piece.is_formula:
                items += [Word(word, first.start) for word in first.text.split()]
            else:
                number, own = next((row for row in rows[piece.row :] if row[0] or row[1]), ("", []))
                display = -1 if environment is None else start
                formula = self._formula(piece.tokens)
                items.append(replace(formula, display=display, number=number, labels=(*own, *labels)))
        return list(_distributed(items))

    def _rows(self, tokens: Sequence[Token], environment: str) -> list[tuple[str, list[str]]]:
        rows: list[list[Token]] = [[]]
        depth = 0
        for token in tokens:
            depth += (token.text == r"\begin") - (token.text == r"\end")
            rows[-1].append(token)
            if token.text == "\\\\" and not depth:
                rows.append([])
        by_rows = environment.rstrip("*") in _BY_ROWS
        counted = bool(environment) and not environment.endswith("*") and environment != "displaymath"
        numbered = []
        for row in rows if by_rows else [list(tokens)]:
            tag = next((re.sub(r"[${}]|\\[a-z]+", "", t.inner) for t in row if t.text == r"\tag"), "")
            silent = not row or any(t.text in (r"\nonumber", r"\notag") for t in row)
            number = tag or (self._numbering.equation() if counted and not silent else "")
            labels = [t.inner for t in row if t.text == r"\label"]
            numbered.append((number, labels + [f"({number})"] * bool(number)))
        return numbered if by_rows else numbered * len(rows)

    def _latex(self, start: int, end: int) -> str:
        written = self._text[start:end]
        return one_line(
            written.replace("%", " ")
            if "matrix" in written or "array" in written
            else _LAYOUT.sub(" ", written)
        )

    def _formula(self, tokens: Sequence[Token]) -> Formula:
        start, end = tokens[0].start, tokens[-1].end
        if opening := _SIZED.search(self._text, max(0, start - 12), start):
            start = opening.start()
        latex = self._latex(start, end)
        try:
            form, signs = parse(tokens, self._text, self.spellings)
        except Unreadable as failure:
            at = [i for i, token in enumerate(tokens) if token.text in (*RELATIONS, *FOREIGN_RELATIONS)]
            head = NOTHING
            with contextlib.suppress(Unreadable):
                head = parse(tokens[: at[0]], self._text, self.spellings)[0] if at else head
            offsets = tuple(tokens[i].start for i in at[:1])
            return Formula(NOTHING, start, latex, offsets, failure=str(failure), head=head)
        edges = [start, *(edge for sign in signs for edge in (sign.start, sign.end)), end]
        terms = tuple(self._latex(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True))
        head = form.args[0] if signs else NOTHING
        return Formula(form, start, latex, tuple(sign.start for sign in signs), terms, head=head)


def _distributed(items: list[Item]) -> Iterator[Item]:
    """`a, b > 0` and `0 < a, b < 1` as one formula for each name, and `i = 1, 2` as one formula."""
    index = 0
    while index < len(items):
        run = _comma_run(items, index)
        forms = [formula.form for formula in run]
        names = next((i for i, form in enumerate(forms[1:], 1) if not plain_name(form)), len(forms))
        listed = len(forms) > names and forms[names].op == "chain" and plain_name(forms[names].args[0])
        if listed and (bounds := _shared_bounds(forms[0], forms[names])):
            before, after, signs = bounds
            members = [forms[0].args[-1] if before else forms[0], *forms[1:names], forms[names].args[0]]
            for position, member in enumerate(members):
                form = Form("chain", (*before, member, *after), signs)
                yield from [Word("and", run[names].offset)] * bool(position)
                yield replace(
                    run[names],
                    form=form,
                    head=form.args[0],
                    signs=run[names].signs[:1] * len(signs.split()),
                    terms=(),
                )
            index += 2 * names + 1
        elif len(run) > 1 and forms[0].relations == ["="] and forms[0].args[0].text in ("i", "j", "k", "l"):
            count = next((i for i, form in enumerate(forms[1:], 1) if form.op == "chain"), len(forms))
            values = Form("brackets", (forms[0].args[1], *forms[1:count]), "{}")
            yield replace(run[0], form=Form("chain", (forms[0].args[0], values), "in"))
            index += 2 * count - 1
        else:
            yield items[index]
            index += 1


def _comma_run(items: list[Item], index: int) -> list[Formula]:
    run = []
    while index < len(items) and isinstance(item := items[index], Formula):
        run.append(item)
        comma = items[index + 1] if index + 1 < len(items) else None
        if not (isinstance(comma, Word) and comma.text == ","):
            break
        index += 2
    return run


def _shared_bounds(first: Form, last: Form) -> tuple[tuple[Form, ...], tuple[Form, ...], str] | None:
    if plain_name(first) and last.relations[0] not in ("=", ":=", "~"):
        return (), last.args[1:], last.text
    opens = first.relations in (["<"], ["<="]) and is_constant(first.args[0]) and plain_name(first.args[1])
    if opens and last.relations in (["<"], ["<="]):
        return first.args[:1], last.args[1:], f"{first.text} {last.text}"
    return None
