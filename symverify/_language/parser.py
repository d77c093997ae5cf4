"""Read formulas, points, matrices, units and names, as plain text or as LaTeX between `$` signs."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from symverify._language import latex_reader, lexer
from symverify._language.errors import FormulaError, quoted
from symverify._language.grammar import Grammar
from symverify._language.limits import MAX_LENGTH, MAX_NAME_LENGTH
from symverify._language.names import KEYWORDS, spelling
from symverify._language.tokens import Token
from symverify._language.tree import CONNECTIVES, ONE, RELATIONS, Node

_NAME = re.compile(lexer.WORD)
_DERIVATIVE = re.compile(
    rf"(?P<primed>{lexer.WORD})\s*['′’](?:\(t\))?|d\s*(?P<over>{lexer.WORD})\s*/\s*d\s*{lexer.WORD}"
)


def parse(
    text: str, names: Collection[str], *, states: Sequence[str] = (), formula: bool | None = None
) -> Node:
    """`names` are all declared and defined names, and `states` the model's variables, if there is one.

    `formula` demands a formula (True) or an expression (False).
    """
    grammar = Grammar(text, _tokens(text, names, states), states)
    start = grammar.next.start
    node = grammar.anything()
    grammar.finish()
    return node if formula is None else grammar.typed(node, start, formula)


def parse_point(text: str, names: Collection[str], *, states: Sequence[str] = ()) -> tuple[Node, ...] | None:
    """The coordinates of `(a, b)` or `(a)`; None if the text has another shape."""
    tokens = _tokens(text, names, states)
    if not _is_point(tokens):
        return None
    grammar = Grammar(text, tokens, states)
    return tuple(argument.node for argument in grammar.arguments())


def parse_matrix(
    text: str, names: Collection[str], *, states: Sequence[str] = ()
) -> tuple[tuple[Node, ...], ...]:
    """The rows of `[[a, b], [c, d]]`, or of a LaTeX `pmatrix` or `bmatrix`."""
    grammar = Grammar(text, _tokens(text, names, states), states)
    if [token.kind for token in grammar.tokens[:2]] != ["[", "["]:
        message = "expected a matrix: a list of rows, or a `pmatrix` between `$` signs"
        raise FormulaError(message, grammar.next.start)
    opening = grammar.take()
    rows: list[tuple[Node, ...]] = []
    while not rows or (grammar.next.kind == "," and grammar.take()):
        start = grammar.next.start
        if grammar.next.kind != "[":
            raise FormulaError("expected a row in square brackets", start)
        rows.append(tuple(argument.node for argument in grammar.arguments()))
        if len(rows[-1]) != len(rows[0]):
            raise FormulaError(f"this row has {len(rows[-1])} entries, and the first {len(rows[0])}", start)
    grammar.close(opening)
    grammar.finish()
    return tuple(rows)


def parse_unit(text: str, names: Collection[str]) -> Node:
    """`1`, or a product of powers of any names; the names in its exponents must be among `names`."""
    grammar = Grammar(text, _tokens(text, None, ()), ())
    unit = grammar.anything()
    grammar.finish()
    parts = [unit]
    while parts:
        part = parts.pop()
        if part.op in ("mul", "div"):
            parts.extend(part.args)
        elif part.op == "pow":
            parts.append(part.args[0])
            for token in grammar.tokens:
                if token.node.name in part.args[1].free and token.node.name not in names:
                    raise FormulaError(f"unknown name {grammar.shown(token)} in an exponent", token.start)
        elif part.op != "sym" and part is not ONE:
            raise FormulaError("a unit is `1` or a product of powers of names, such as `kg^2/day`", 0)
    return unit


def canonical_name(text: str) -> str:
    """The spelling of a name in trees: `α` is `alpha`, and `x_{e}` is `x_e`."""
    word = text.strip()
    if len(word) > MAX_NAME_LENGTH:
        raise FormulaError(f"this name is too long: the limit is {MAX_NAME_LENGTH} characters", 0)
    if _is_latex(word):
        word = latex_reader.read_name(text)
    if not _NAME.fullmatch(word):
        raise FormulaError(f"{quoted(text)} is not a name: use a letter, then letters, digits or `_`", 0)
    if spelling(word) in KEYWORDS:
        raise FormulaError(f"{quoted(word)} is a word of the formula language and cannot be a name", 0)
    return spelling(word)


def parse_derivative_key(text: str) -> str:
    """The state variable of `x'`, `dx/dt`, `$\\dot{x}$` or `$\\frac{dx}{dt}$`."""
    if len(text) <= MAX_NAME_LENGTH:
        if _is_latex(text) and (found := latex_reader.read_derivative(text)):
            return canonical_name(found[0])
        if match := _DERIVATIVE.fullmatch(text.strip()):
            return canonical_name(match["primed"] or match["over"])
    raise FormulaError(f"{quoted(text)} is not the derivative of a variable: write `x'` or `dx/dt`", 0)


def _tokens(text: str, names: Collection[str] | None, states: Sequence[str]) -> list[Token]:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"this formula is too long: the limit is {MAX_LENGTH:,} characters", 0)
    return latex_reader.tokenize(text, names, states) if _is_latex(text) else lexer.tokenize(text, names)


def _is_latex(text: str) -> bool:
    return text.lstrip().startswith("$")


def _is_point(tokens: list[Token]) -> bool:
    if tokens[0].kind != "(":
        return False
    depth = 0
    for index, token in enumerate(tokens):
        if (
            token.kind in RELATIONS
            or token.kind in CONNECTIVES
            or (token.kind == "atom" and token.node.is_formula)
        ):
            return False
        depth += (token.kind in ("(", "[", "{")) - (token.kind in (")", "]", "}"))
        if not depth:
            return tokens[index + 1].kind == "end"
    return True  # never closed, which reading it as a point will say
