"""Read formulas, points, matrices, units and names, as plain text or as LaTeX between `$` signs."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence

from symverify._language import lexer
from symverify._language.doubts import Doubts
from symverify._language.errors import FormulaError, quoted
from symverify._language.grammar import Grammar
from symverify._language.latex_input import reader as latex_reader
from symverify._language.limits import MAX_LENGTH, MAX_NAME_LENGTH
from symverify._language.names import KEYWORDS, spelling
from symverify._language.tokens import Token
from symverify._language.tree import CONNECTIVES, ONE, RELATIONS, Node

_NAME = re.compile(lexer.WORD)
_HEAD = re.compile(r"(?P<name>[^()]+?)(?:\\left)?\((?P<parameters>[^()]*?)(?:\\right)?\)\s*\$?")
_DERIVATIVE = re.compile(
    rf"(?P<primed>{lexer.WORD})\s*['′’](?:\(t\))?|d\s*(?P<over>{lexer.WORD})\s*/\s*d\s*{lexer.WORD}"
)


def parse(
    text: str,
    names: Collection[str],
    *,
    states: Sequence[str] = (),
    functions: Mapping[str, int] | None = None,
    doubts: Doubts | None = None,
    formula: bool | None = None,
) -> Node:
    """`names` are all declared and defined names, and `states` the model's variables, if there is one.

    `functions` gives the number of arguments of those names that are defined functions.
    `formula` demands a formula (True) or an expression (False).
    """
    grammar = _grammar(text, names, states, functions, doubts)
    start = grammar.next.start
    node = grammar.anything()
    grammar.finish()
    return node if formula is None else grammar.typed(node, start, formula)


def parse_point(
    text: str,
    names: Collection[str],
    *,
    states: Sequence[str] = (),
    functions: Mapping[str, int] | None = None,
    doubts: Doubts | None = None,
) -> tuple[Node, ...] | None:
    """The coordinates of `(a, b)` or `(a)`; None if the text has another shape."""
    grammar = _grammar(text, names, states, functions, doubts)
    if not _is_point(grammar.tokens):
        return None
    return tuple(argument.node for argument in grammar.arguments())


def parse_matrix(
    text: str,
    names: Collection[str],
    *,
    states: Sequence[str] = (),
    functions: Mapping[str, int] | None = None,
    doubts: Doubts | None = None,
) -> tuple[tuple[Node, ...], ...]:
    """The rows of `[[a, b], [c, d]]`, or of a LaTeX `pmatrix` or `bmatrix`."""
    grammar = _grammar(text, names, states, functions, doubts)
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
    grammar = _grammar(text, None, (), None, None)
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


def parse_head(text: str) -> tuple[str, tuple[str, ...]]:
    """The name and the parameters that a key of `define` declares: `p`, `p(x)` or `$g(x, y)$`."""
    if not (match := _HEAD.fullmatch(text.strip())) or len(text) > 2 * MAX_NAME_LENGTH:
        return canonical_name(text), ()
    sign = "$" * _is_latex(text)
    pieces = (match["name"].lstrip("$"), *re.split(r",(?![^{}]*\})", match["parameters"]))
    try:
        name, *parameters = (canonical_name(f"{sign}{piece}{sign}") for piece in pieces)
    except FormulaError as error:
        raise FormulaError(f"a function is defined as in `p(x)`: {error.message}", 0) from None
    if len({name, *parameters}) <= len(parameters):
        raise FormulaError("a function and its parameters need different names", 0)
    return name, tuple(parameters)


def parse_derivative_key(text: str) -> str:
    """The state variable of `x'`, `dx/dt`, `$\\dot{x}$` or `$\\frac{dx}{dt}$`."""
    if len(text) <= MAX_NAME_LENGTH:
        if _is_latex(text) and (found := latex_reader.read_derivative(text)):
            return canonical_name(found[0])
        if match := _DERIVATIVE.fullmatch(text.strip()):
            return canonical_name(match["primed"] or match["over"])
    raise FormulaError(f"{quoted(text)} is not the derivative of a variable: write `x'` or `dx/dt`", 0)


def _grammar(
    text: str,
    names: Collection[str] | None,
    states: Sequence[str],
    functions: Mapping[str, int] | None,
    doubts: Doubts | None,
) -> Grammar:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"this formula is too long: the limit is {MAX_LENGTH:,} characters", 0)
    doubts = doubts or Doubts()
    tokens = (
        latex_reader.tokenize(text, names, states, doubts) if _is_latex(text) else lexer.tokenize(text, names)
    )
    return Grammar(text, tokens, states, functions, doubts)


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
