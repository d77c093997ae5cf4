"""Reads a side of a statement when no names are declared, using the functions that the paper defines."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from symverify._importers.statements import Statement
from symverify._language.errors import FormulaError
from symverify._language.grammar import Grammar
from symverify._language.latex_input import reader as latex_reader
from symverify._language.limits import MAX_LENGTH
from symverify._language.names import CALLS, KEYWORDS
from symverify._language.text import to_text
from symverify._language.tokens import Token
from symverify._language.tree import ONE, PI, E, Node, replaced, rewrite, size, sym, walk

TIMES = frozenset(("t", "tau"))
_OPEN, _CLOSE = ("(", "[", "{"), (")", "]", "}")
_NEAR = 3000  # characters between a use and the definition that it may refer to
MOST_NODES = 2000  # of a formula with what it refers to written out
_WORD_BEFORE_BRACKET = re.compile(rf"(?<![\\A-Za-z])([A-Za-z]+(?:{'|'.join(CALLS)}))\s*(?:\\left)?\(")


@dataclass(frozen=True)
class Function:
    variables: tuple[str, ...]
    statement: Statement


@dataclass
class Context:
    """Where a formula stands, and what had to be guessed in reading it."""

    offset: int
    states: Sequence[str] = ()
    guesses: list[str] = field(default_factory=list)
    open_functions: tuple[str, ...] = ()


@lru_cache(maxsize=4096)
def tokens_of(latex: str) -> Sequence[Token]:
    if len(latex) > MAX_LENGTH:
        raise FormulaError("it is too long")
    return latex_reader.tokenize(f"${latex} $", None)


def mentioned(*latex: str) -> set[str]:
    """The names in those of these texts that can be read."""
    names = set()
    for text in latex:
        with suppress(FormulaError):
            names |= {token.node.name for token in tokens_of(text) if token.kind == "atom"}
    return names


def head(latex: str) -> tuple[str, tuple[str, ...]] | None:
    """The name and the variables of `x_e` or `f(x, y)`; None for anything else."""
    try:
        tokens = tokens_of(latex)
    except FormulaError:
        return None
    shape = "".join(
        "n" if token.node.op == "sym" and token.kind == "atom" else token.kind for token in tokens
    )
    if not re.fullmatch(r"n(\(n(,n)*\))?end", shape):
        return None
    name, *variables = (token.node.name for token in tokens if token.kind == "atom")
    return name, tuple(variables)


def _closing(tokens: Sequence[Token], opening: int) -> tuple[int, list[int]]:
    """Where the bracket at `opening` closes, and its own commas."""
    depth, commas = 0, []
    for index in range(opening, len(tokens)):
        depth += (tokens[index].kind in _OPEN) - (tokens[index].kind in _CLOSE)
        if not depth:
            break
        if depth == 1 and tokens[index].kind == ",":
            commas.append(index)
    return index, commas


class Reader:
    def __init__(self, statements: Sequence[Statement], place: Callable[[int], str]) -> None:
        self._place = place
        self._functions: dict[str, list[Function]] = {}
        self._applied: set[str] = set()  # the names that somewhere are written as functions
        self._plain: set[str] = set()  # those that stand somewhere in a display without a bracket after them
        for statement in statements:
            sides = statement.sides
            named = head(sides[0]) if statement.relations[:1] == ["="] else None
            if named and named[1] and len(set(named[1])) == len(named[1]):
                self._functions.setdefault(named[0], []).append(Function(named[1], statement))
            for side in sides:
                self._survey(side, statement.display.inline)

    def _survey(self, latex: str, inline: bool) -> None:
        try:
            tokens = tokens_of(latex)
        except FormulaError:
            return
        for index, token in enumerate(tokens):
            if token.kind == "atom" and self._is_application(tokens, index):
                self._applied.add(token.node.name)
            elif token.kind == "atom" and not inline and tokens[index + 1].kind not in ("(", "^"):
                self._plain.add(token.node.name)

    def _is_application(self, tokens: Sequence[Token], index: int) -> bool:
        """Nobody writes a product as `f(x)` or `f(x, y)`."""
        if tokens[index].node.op != "sym" or tokens[index + 1].kind != "(":
            return False
        end, commas = _closing(tokens, index + 1)
        return bool(commas) or end == index + 3

    def expression(self, latex: str, context: Context) -> Node:
        word = _WORD_BEFORE_BRACKET.search(latex)
        if word and word[1] not in CALLS:
            raise FormulaError(f"`{word[1]}` may hold the name of a function")
        node = self._tree(f"${latex} $", tokens_of(latex)[:-1], context)
        if node.is_formula:
            raise FormulaError("it holds a relation where an expression is needed")
        if reserved := node.free & {*KEYWORDS, *CALLS, "oo"}:
            raise FormulaError(f"`{min(reserved)}` cannot be a name")
        for part in walk(node):
            if part.op == "lie" and part.free.isdisjoint(context.states):
                raise FormulaError("it holds a derivative in time")
            if part.op == "diff" and part.args[1].name not in part.args[0].free:
                raise FormulaError("it holds a derivative of something that is not written out")
        return self._with_constants(node, context)

    def _tree(self, text: str, tokens: Sequence[Token], context: Context) -> Node:
        if any(token.kind == "'" or (token.node.name == "lie" and not context.states) for token in tokens):
            raise FormulaError("it holds a derivative in time")
        kept, index, tokens = [], 0, [*tokens, Token("end", len(text) - 2, len(text))]
        while index < len(tokens):
            token, index = tokens[index], index + 1
            if token.kind == "atom" and self._is_call(tokens, index - 1, context):
                end, commas = _closing(tokens, index)
                cuts = zip([index, *commas], [*commas, end], strict=True)
                values = [self._tree(text, tokens[after + 1 : until], context) for after, until in cuts]
                token = Token(
                    "atom", token.start, tokens[end].end, self._value(token.node.name, values, context)
                )
                index = end + 1
            kept.append(token)
        grammar = Grammar(text, kept, context.states)
        node = grammar.anything()
        grammar.finish()
        return node

    def _is_call(self, tokens: Sequence[Token], index: int, context: Context) -> bool:
        name = tokens[index].node.name
        if tokens[index].node.op != "sym" or tokens[index + 1].kind != "(":
            return False
        if self._is_application(tokens, index):
            return True
        if name not in self._applied or name in context.states:
            return False
        if name in self._plain:
            context.guesses.append(
                f"{name}(...) is read as a product, though {name} is also written as a function"
            )
        return name not in self._plain

    def _value(self, name: str, values: list[Node], context: Context) -> Node:
        call = f"{name}({', '.join(map(to_text, values))})"
        in_time = len(values) == 1 and values[0].name in TIMES
        if in_time and (name in context.states or not context.states):
            return sym(name)
        function, renaming = self._definition(name, len(values), context)
        if function is None:
            raise FormulaError(f"`{call}` looks like a function, and no definition of it was found")
        inner = Context(context.offset, context.states, context.guesses, (*context.open_functions, name))
        body = self.expression(function.statement.sides[1], inner)
        if function.statement.doubt or (
            body.ops & {"diff", "integral", "limit", "lie"} and list(map(sym, function.variables)) != values
        ):
            raise FormulaError(f"the definition of `{call}` cannot be written out here")
        renamed = {
            old: sym(
                "_".join(renaming.get(part, part) if i else part for i, part in enumerate(old.split("_")))
            )
            for old in body.free
        }
        value = replaced(body, renamed | dict(zip(function.variables, values, strict=True)))
        if size(value) > MOST_NODES:
            raise FormulaError(f"`{call}` is too large to write out")
        context.guesses.append(f"{call} is written out from {self._place(function.statement.offset)}")
        return value

    def _definition(self, name: str, count: int, context: Context) -> tuple[Function | None, dict[str, str]]:
        """The nearest definition; `F_1` may be defined as `F_i`, which renames the index."""
        if name in context.open_functions or len(context.open_functions) > 3:
            return None, {}
        base, _, index = name.rpartition("_")
        patterns = [(f"{base}_{letter}", {letter: index}) for letter in "ijk" if base and index.isdigit()]
        for key, renaming in [(name, {}), *patterns]:
            known = [f for f in self._functions.get(key, ()) if len(f.variables) == count]
            nearest = min(known, key=lambda f: abs(f.statement.offset - context.offset), default=None)
            if nearest and (len(known) == 1 or abs(nearest.statement.offset - context.offset) < _NEAR):
                return nearest, renaming
        return None, {}

    def _with_constants(self, node: Node, context: Context) -> Node:
        """`e^x` is exp(x) and `pi` is the constant in a formula with angles; elsewhere they are symbols."""
        angles = not node.ops.isdisjoint(("sin", "cos", "tan", "atan")) and "pi" not in context.states

        def rule(part: Node, args: tuple[Node, ...]) -> Node:
            if part.op == "pow" and (part.args[0] is E or (part.args[0] is sym("e") and args[1].op != "num")):
                if part.args[0] is not E and "e" in self._plain:
                    context.guesses.append("e^(...) is read as exp(...), though e is also a symbol")
                return Node("exp", args[1:])
            if part is sym("pi"):
                context.guesses.append(
                    f"pi is read as {'the constant' if angles else 'a symbol, not 3.14...'}"
                )
                return PI if angles else part
            return Node("exp", (ONE,)) if part is E else Node(part.op, args, part.name, part.value)

        return rewrite(node, rule)


def names_in(nodes: Collection[Node]) -> list[str]:
    """All names, bound ones too, in the order of their first appearance."""
    return [part.name for part in walk(*nodes) if part.op == "sym"]
