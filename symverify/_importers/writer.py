"""Writes models and candidate claims as YAML. The manuscript's text appears only quoted or in comments."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence

from symverify._importers.candidates import Candidate
from symverify._importers.changes import Change
from symverify._importers.systems import System
from symverify._language.text import to_text
from symverify._language.tree import Node
from symverify._text import printable

HEADER = """\
# A draft by `symverify draft`. Nothing marked `unconfirmed` can pass: compare it with the paper,
# mend it, and delete that key. Delete the claims that the paper does not make.
# Every symbol is guessed to be positive, and no model has a `domain` yet."""
_PLAIN = re.compile(r"[\w(][\w ()*/^+=<>!.,;'-]*|-[\w(][\w ()*/^+=<>!.,'-]*")
_LONGEST_COMMENT = 400


def scalar(text: str) -> str:
    text = printable(text).strip()
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)


def comment(text: str, indent: int = 0) -> str:
    text = printable(text)
    return f"{' ' * indent}# {text[:_LONGEST_COMMENT]}{' ...' * (len(text) > _LONGEST_COMMENT)}"


def _formula(node: Node) -> str:
    return scalar(to_text(node))


def _entry(node: Node) -> str:
    """In a YAML list written on one line, a comma would split it."""
    text = _formula(node)
    return json.dumps(text, ensure_ascii=False) if "," in text and text[0] != '"' else text


def _scope(symbols: Sequence[str], definitions: dict[str, Node]) -> list[str]:
    lines = ["    symbols:"] * bool(symbols)
    lines += [f"      {', '.join(symbols[i : i + 12])}: positive" for i in range(0, len(symbols), 12)]
    return lines + _mapping("define", definitions)


def _mapping(key: str, values: dict[str, Node]) -> list[str]:
    return [f"    {key}:"] * bool(values) + [f"      {name}: {_formula(v)}" for name, v in values.items()]


def _unconfirmed(guesses: Iterable[str]) -> str:
    return f"    unconfirmed: {scalar('; '.join(dict.fromkeys(guesses)) or 'compare it with the paper')}"


def model_lines(system: System, where: str) -> list[str]:
    return [
        comment(where, 2),
        *(comment(f"  {equation.statement.text}", 2) for equation in system.equations),
        f"  {system.name}:",
        _unconfirmed([*system.guesses, "check the equations and the signs of the symbols, and add a domain"]),
        *_scope(system.parameters, system.definitions),
        "    equations:",
        *(f"      {variable}': {_formula(rate)}" for variable, rate in system.rates.items()),
    ]


def change_lines(change: Change, identifier: str, where: str) -> list[str]:
    return [
        *(comment(statement.text, 2) for statement in change.statements),
        f"  - id: {identifier}",
        f"    where: {scalar(where)}",
        _unconfirmed(change.guesses),
        "    kind: transform",
        f"    from: {change.old.name}",
        f"    model: {change.new.name}",
        *_scope(change.symbols, {}),
        *_mapping("change", change.variables),
        *_mapping("parameters", change.parameters),
        *([f"    time: {_formula(change.time)}"] if change.time else []),
    ]


def claim_lines(claim: Candidate, identifier: str, where: str) -> list[str]:
    lines = [comment(claim.statement.text, 2), f"  - id: {identifier}", f"    where: {scalar(where)}"]
    lines += [_unconfirmed(claim.guesses), *["    kind: jacobian"] * bool(claim.matrix)]
    lines += [f"    model: {claim.model.name}"] if claim.model else []
    lines += _scope(claim.symbols, claim.definitions)
    lines += ["    assume:"] * bool(claim.assumptions)
    lines += [f"      - {_formula(assumption)}" for assumption in claim.assumptions]
    if isinstance(claim.at, Node):
        lines.append(f"    at: {_formula(claim.at)}")
    elif claim.at:
        lines.append(f"    at: {scalar('(' + ', '.join(map(to_text, claim.at)) + ')')}")
    if claim.holds:
        return [*lines, f"    holds: {_formula(claim.holds)}"]
    return [*lines, "    matrix:", *(f"      - [{', '.join(map(_entry, row))}]" for row in claim.matrix)]
