"""The rows of a table as sentences, with `name = value` for each number that it gives a name."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from symverify._manuscript.maths.forms import Form, is_constant, related
from symverify._manuscript.structure.sentences import Formula, Item, Word

Cell = list[Item]
_SENSITIVITY = re.compile(r"sensitiv|elastic|sensibilidad|\b[ií]ndice|\bindex\b|Upsilon", re.IGNORECASE)
_VALUE = re.compile(r"val[uo]|base|default|nominal|estimat", re.IGNORECASE)


def row_sentences(rows: Sequence[Sequence[Cell]]) -> Iterator[list[Item]]:
    rows = [row for row in rows if any(row)]
    has_header = bool(rows) and not any(map(_value, rows[0]))
    header = rows[0] if has_header else []
    by_columns = any(map(_symbol, header)) and not any(
        _symbol(row[0]) and _is_bare(row[0]) for row in rows[1:]
    )
    for count, row in enumerate(rows[has_header:], 1):
        if items := list(_by_columns(header, row, count) if by_columns else _by_rows(header, row)):
            yield items


def _formulas(cell: Cell) -> list[Formula]:
    return [item for item in cell if isinstance(item, Formula)]


def _words(cell: Cell) -> str:
    return " ".join(item.text if isinstance(item, Word) else getattr(item, "latex", "") for item in cell)


def _symbol(cell: Cell) -> Formula | None:
    named = [formula for formula in _formulas(cell) if formula.form.names and not formula.is_relation]
    return named[0] if len(named) == 1 and not _value(cell) else None


def _is_bare(cell: Cell) -> bool:
    return (symbol := _symbol(cell)) is not None and symbol.form.op == "name"


def _value(cell: Cell) -> Formula | None:
    """A number, or a tuple or a complex pair of them."""
    numbers = [
        f for f in _formulas(cell) if f.form.has("num") and f.form.names <= {"i"} and not f.is_relation
    ]
    words = [item for item in cell if isinstance(item, Word) and item.text.isalpha()]
    alone = len(numbers) == 1 and len(words) < 3 and cell[0] is numbers[0]
    return numbers[0] if alone else None


def _equation(symbol: Formula, value: Formula, sign: str = "=") -> Formula:
    form, latex = related(symbol.form, sign, value.form), f"{symbol.latex} {sign} {value.latex}"
    return Formula(form, value.offset, latex, (value.offset,), (symbol.latex, value.latex), head=symbol.form)


def _by_columns(header: Sequence[Cell], row: Sequence[Cell], count: int) -> Iterator[Item]:
    index = str(count)
    for formula in _formulas(row[0]):
        if formula.form.relations == ["="] and formula.head.text in ("i", "j"):
            index = formula.form.args[1].text
    for title, cell in zip(header, row, strict=False):
        symbol, value = _symbol(title), _value(cell)
        if symbol and value:
            names = {name: re.sub(r"_[ij](?=_|$)", f"_{index}", name) for name in symbol.form.names}
            yield _equation(replace(symbol, form=symbol.form.renamed(names)), value)
        elif cell and not any(formula.head.text in ("i", "j") for formula in _formulas(cell)):
            named: list[Item] = [symbol, Word("is", cell[0].offset)] if symbol and not _formulas(cell) else []
            words: list[Item] = [item for item in title if isinstance(item, Word) and not symbol]
            yield from [replace(item, offset=cell[0].offset) for item in named or words] + cell
        yield from [Word(",", cell[-1].offset)] if cell else []


def _by_rows(header: Sequence[Cell], row: Sequence[Cell]) -> Iterator[Item]:
    titles = [_words(cell) for cell in header] + [""] * len(row)
    starts = [column for column, cell in enumerate(row) if _symbol(cell)]
    starts = [column for column in starts if _is_bare(row[column]) and len(row[column]) < 3] or starts[:1]
    found: list[Item] = []
    for start, end in zip(starts, [*starts[1:], len(row)], strict=False):
        symbol = _symbol(row[start])
        values = {column: value for column in range(start + 1, end) if (value := _value(row[column]))}
        if symbol is None:
            continue
        for column in [column for column in values if _SENSITIVITY.search(titles[column])]:
            index = replace(symbol, form=Form("call", (symbol.form,), "sensitivity"), latex="")
            found += [_equation(index, values.pop(column)), Word(",", symbol.offset)]
        ranges = [
            value for value in values.values() if value.form.is_tuple and symbol.form.text[:1] not in "EP"
        ]
        plain = {column: value for column, value in values.items() if value not in ranges}
        chosen = [
            value for column, value in plain.items() if len(plain) == 1 or _VALUE.search(titles[column])
        ]
        if len(chosen) == 1:
            found += [_equation(symbol, chosen[0]), Word(",", symbol.offset)]
        for span in ranges if not plain else ():
            if all(map(is_constant, span.form.args[:1])):
                found += [_equation(symbol, span, "in"), Word(",", symbol.offset)]
    stated = [formula for cell in row for formula in _formulas(cell) if formula.is_relation]
    is_glossary = bool(starts) and not stated and not re.search("stab|estab|typ|tipo", " ".join(titles), re.I)
    if found or is_glossary:
        yield from (*found, *stated)
    else:
        yield from (item for cell in row for item in cell + [Word(",", c.offset) for c in cell[-1:]])
