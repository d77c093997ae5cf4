"""Checked findings as text, as LaTeX and as a claims file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

import yaml

from symverify._derive.findings import Checked, Grid, Phrase
from symverify._derive.notation import point_text
from symverify._language.text import to_text
from symverify._language.tree import Node
from symverify._printers.latex import to_latex
from symverify._results import Verdict
from symverify._text import printable

_MARGIN = 14
_CLAIMS_HEADER = """\
# Written by `symverify derive`. This file can be checked as it is. To paste from it, take the
# claims, and for a transform also its new model.
"""


def _plain(phrase: Phrase) -> str:
    if isinstance(phrase, Grid):
        return "[" + ", ".join(f"[{', '.join(map(to_text, row))}]" for row in phrase.rows) + "]"
    return (
        phrase
        if isinstance(phrase, str)
        else to_text(phrase)
        if isinstance(phrase, Node)
        else point_text(phrase)
    )


def _aligned(phrase: Phrase) -> str:
    if not isinstance(phrase, Grid) or len(phrase.rows) == 1:
        return _plain(phrase)
    cells = [list(map(to_text, row)) for row in phrase.rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    rows = ("   ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) for row in cells)
    return "".join(f"\n{' ' * (_MARGIN + 2)}[ {row} ]" for row in rows)


def as_text(name: str, results: Sequence[Checked]) -> str:
    """With more results, it only gets longer."""
    lines = [f"Model {printable(name)}"]
    for section, group in groupby(results, key=lambda result: result[0].section):
        lines += ["", section, *map(as_line, group)]
    return "\n".join(lines) + "\n"


def as_line(result: Checked) -> str:
    line = f"  {result[1].decision.verdict}".ljust(_MARGIN) + "".join(map(_aligned, result[0].says))
    return line.replace(" \n", "\n")


def _typeset(phrase: Phrase) -> str:
    if isinstance(phrase, Grid):
        rows = r" \\ ".join(" & ".join(map(to_latex, row)) for row in phrase.rows)
        return rf"$\begin{{pmatrix}} {rows} \end{{pmatrix}}$"
    if isinstance(phrase, tuple):
        return rf"$\left({', '.join(map(to_latex, phrase))}\right)$"
    return phrase if isinstance(phrase, str) else f"${to_latex(phrase)}$"


def as_latex(name: str, results: Sequence[Checked]) -> str:
    title = "".join(c if c.isascii() and (c.isalnum() or c in " -.") else " " for c in name)
    lines = [
        r"\documentclass{article}",
        r"\usepackage{amsmath,amssymb}",
        r"\usepackage[margin=2cm]{geometry}",
    ]
    lines += [r"\begin{document}", r"\raggedright", rf"\section*{{Model {title}}}"]
    for section, group in groupby(results, key=lambda result: result[0].section):
        lines += ["", rf"\subsection*{{{section}}}", r"\begin{description}"]
        for finding, outcome in group:
            sentence = "".join(map(_typeset, finding.says)).replace("$ = $", " = ")
            lines.append(rf"\item[{outcome.decision.verdict}] {sentence}.")
        lines.append(r"\end{description}")
    return "\n".join([*lines, r"\end{document}", ""])


class _Dumper(yaml.SafeDumper):
    """Every scalar of a claims file is text, so `1` and `true` need no quotes."""

    yaml_implicit_resolvers: dict[Any, Any] = {}

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def ignore_aliases(self, data: Any) -> bool:
        return True


def _dumped(data: Any, *, inline: bool | None = False) -> str:
    return yaml.dump(
        data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=10**6, default_flow_style=inline
    )


def as_claims(setting: Mapping[str, Any], results: Sequence[Checked], ids: Sequence[str]) -> str:
    """`setting` has the symbols, definitions and models. A claim that is not proved expects its verdict."""
    lines = [_CLAIMS_HEADER, _dumped(dict(setting)), "claims:"]
    for (finding, outcome), identifier in zip(results, ids, strict=True):
        verdict = outcome.decision.verdict
        expected = (
            {} if verdict is Verdict.PROVED else {"expect": str(verdict if verdict.decided else "undecided")}
        )
        keys = {"id": identifier, **finding.keys, **expected}
        rows = keys.pop("matrix", ())
        body = _dumped(keys).splitlines() + ["matrix:"] * bool(rows)
        body += [f"  - {_dumped(row, inline=True).strip()}" for row in rows]
        lines += [f"  # {verdict}", *(f"  {'  ' if i else '- '}{line}" for i, line in enumerate(body)), ""]
    return "\n".join(lines)
