"""The state of a parse: the place in the tokens, the limits, and the errors that belong to a place."""

from __future__ import annotations

import re

from symverify._language.errors import FormulaError, quoted
from symverify._language.limits import MAX_HEIGHT, MAX_NESTING, TOO_DEEP, TOO_LARGE, SizeEstimates
from symverify._language.tokens import CLOSING, Token
from symverify._language.tree import Node


class Cursor:
    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text = text
        self.tokens = tokens
        self.index = 0
        self.next = tokens[0]
        self.nesting = 0
        self._heights: dict[Node, int] | None = {} if len(tokens) > MAX_HEIGHT else None
        self._sizes = SizeEstimates()

    @property
    def last(self) -> Token:
        return self.tokens[self.index - 1]

    def take(self) -> Token:
        token = self.next
        if token.kind != "end":
            self.index += 1
            self.next = self.tokens[self.index]
        return token

    def since(self, start: int) -> str:
        return self.text[start : self.last.end]

    def descend(self) -> None:
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise FormulaError(TOO_DEEP, self.next.start)

    def build(self, op: str, *args: Node, name: str = "") -> Node:
        node = Node(op, args, name)
        if self._heights is not None:
            self._heights[node] = 1 + max((self._heights.get(arg, 0) for arg in args), default=0)
            if self._heights[node] > MAX_HEIGHT:
                raise FormulaError(TOO_DEEP, self.last.start)
        return node

    def power(self, base: Node, exponent: Node, offset: int, name: str = "") -> Node:
        node = self.build("pow", base, exponent, name=name)
        if self._sizes.too_large(node):
            raise FormulaError(TOO_LARGE, offset)
        return node

    def close(self, opening: Token) -> None:
        if self.next.kind == CLOSING[opening.kind]:
            self.take()
        elif self.next.kind == "end":
            raise FormulaError(f"this {self.shown(opening)} is never closed", opening.start)
        elif self.next.kind in CLOSING.values():
            message = f"{self.shown(self.next)} does not match the {self.shown(opening)} before it"
            raise FormulaError(message, self.next.start)
        else:
            raise self.unexpected()

    def finish(self) -> None:
        if self.next.kind != "end":
            raise self.unexpected()

    def shown(self, token: Token) -> str:
        return quoted(self.text[token.start : token.end] or token.kind)

    def unexpected(self) -> FormulaError:
        """The error for a token that cannot follow a complete expression."""
        token = self.next
        if token.kind == ",":
            advice = "join conditions with `and`; a name before a bracket is a product, not a function"
            return self.decimal_comma(token) or FormulaError(f"unexpected comma: {advice}", token.start)
        if token.kind in CLOSING.values():
            return FormulaError(f"this {self.shown(token)} closes nothing", token.start)
        if token.kind == "'":
            return FormulaError(
                "`'` follows a defined function, or once a state variable; else write `lie(...)`", token.start
            )
        return FormulaError(f"unexpected {self.shown(token)}", token.start)

    def missing_operand(self) -> FormulaError:
        token = self.next
        if token.kind != "end":
            return FormulaError(f"expected an expression before {self.shown(token)}", token.start)
        if not self.index:
            return FormulaError("the formula is empty", 0)
        return FormulaError(f"expected an expression after {self.shown(self.last)}", self.last.start)

    def decimal_comma(self, comma: Token) -> FormulaError | None:
        before = re.search(r"[0-9]+$", self.text[max(0, comma.start - 30) : comma.start])
        after = re.match(r"[0-9]+", self.text[comma.end : comma.end + 30])
        if not before or not after:
            return None
        return FormulaError(
            f"a decimal comma cannot be used inside a formula, where commas separate arguments: "
            f"write `{before[0]}.{after[0]}` for `{before[0]},{after[0]}`",
            comma.start,
        )
