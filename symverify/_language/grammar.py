"""Tokens to a tree, as written: nothing is folded, and what has two readings is refused."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from symverify._language import calls
from symverify._language.calls import Argument
from symverify._language.cursor import Cursor
from symverify._language.doubts import Doubt, Doubts
from symverify._language.errors import FormulaError, ambiguous, quoted
from symverify._language.functions import FUNCTIONS
from symverify._language.limits import MAX_ORDER
from symverify._language.radicals import NTH_ROOT
from symverify._language.tokens import Token
from symverify._language.tree import ONE, RELATIONS, Node, is_integer, num, sym
from symverify._text import counted

_LEVELS = {"iff": 1, "implies": 2, "or": 3, "and": 4}
_NOT_LEVEL = 5
_BRACKETS = ("(", "[", "{")
_FACTOR_STARTS = frozenset(("atom", "num", "fraction", "call", "J", "√", *_BRACKETS))
_BARE_ARGUMENT = re.compile(r"[(\[] (- )?(atom|num) [)\]]")  # the kinds of its tokens
_MISPLACED_INFINITY = "`oo` can only be the point or the value of a `limit`, or an end of an interval"


class Grammar(Cursor):
    """`functions` gives the number of arguments of each defined function."""

    def __init__(
        self,
        text: str,
        tokens: list[Token],
        states: Sequence[str],
        functions: Mapping[str, int] | None = None,
        doubts: Doubts | None = None,
    ) -> None:
        super().__init__(text, tokens)
        self.states, self._functions, self._doubts = states, functions or {}, doubts or Doubts()
        self._in_bars = False
        self._chain_end = -1  # the index after the latest chain of relations

    def typed(self, node: Node, start: int, formula: bool) -> Node:
        """`node`, which was read from `start` to here, if it is of the wanted type."""
        if node.is_formula == formula:
            return node
        written = quoted(self.since(start))
        if formula:
            message = f"{written} is an expression, but a formula (such as `a = b` or `a > 0`) is needed here"
        else:
            message = f"{written} is a formula, but an expression is needed here"
        raise FormulaError(message, start)

    def anything(self, level: int = 0) -> Node:
        """An expression, or a formula whose connectives bind at least as tightly as `level`."""
        self.descend()
        start, first = self.next.start, self.next.kind
        if first == "not":
            self.take()
            node = self.build("not", self._formula(_NOT_LEVEL))
        else:
            node = self._infinity() or self._sum()
            if self.next.kind in RELATIONS:
                node = self._chain(node, start)
            elif node in calls.INFINITIES:
                raise FormulaError(_MISPLACED_INFINITY, self.last.start)
        while _LEVELS.get(self.next.kind, -1) >= level:
            node = self._connect(self.typed(node, start, True))
        self.nesting -= 1
        return node

    def _formula(self, level: int) -> Node:
        start = self.next.start
        return self.typed(self.anything(level), start, True)

    def _connect(self, left: Node) -> Node:
        op = self.next.kind
        if op == "implies":
            self.take()
            return self.build(op, left, self._formula(_LEVELS[op]))
        parts: list[Node] = []
        while True:
            # A chain without brackets of its own joins the `and` around it.
            spliced = op == left.op == "and" and self._chain_end == self.index
            parts.extend(left.args if spliced else (left,))
            if self.next.kind != op:
                return self.build(op, *parts)
            if op == "iff" and len(parts) > 1:
                raise ambiguous(
                    "A iff B iff C", "(A iff B) and (B iff C)", "(A iff B) iff C", self.next.start
                )
            self.take()
            left = self._formula(_LEVELS[op] + 1)

    def _chain(self, left: Node, start: int) -> Node:
        self.typed(left, start, False)
        links = []
        while self.next.kind in RELATIONS:
            relation, start = self.take().kind, self.next.start
            right = self._infinity() or self.typed(self._sum(), start, False)
            if any(a in calls.INFINITIES and b.op != "limit" for a, b in ((left, right), (right, left))):
                raise FormulaError(_MISPLACED_INFINITY, start)
            links.append(self.build(relation, left, right))
            left = right
        self._chain_end = self.index
        return links[0] if len(links) == 1 else self.build("and", *links)

    def _sum(self) -> Node:
        terms: list[Node] = []
        while not terms or self.next.kind in ("+", "-"):
            sign = self.take().kind if self.next.kind in ("+", "-") else ""
            start = self.next.start
            term = self._product()
            if sign or self.next.kind in ("+", "-"):
                self.typed(term, start, False)
            terms.append(self.build("neg", term) if sign == "-" else term)
        return terms[0] if len(terms) == 1 else self.build("add", *terms)

    def _starts_factor(self) -> bool:
        return self.next.kind in _FACTOR_STARTS or (self.next.kind == "|" and not self._in_bars)

    def _product(self) -> Node:
        start = self.next.start
        factors = [self._factor()]
        while (explicit := self.next.kind in ("*", "/")) or self._starts_factor():
            if len(factors) == 1:
                self.typed(factors[0], start, False)
            if not explicit:
                self._check_juxtaposition(factors)
            divides = explicit and self.take().kind == "/"
            middle = self.next.start
            factor = self.typed(self._factor(), middle, False)
            if not divides:
                factors.append(factor)
            elif self._starts_factor():
                raise self._two_readings(start, middle, "({}{})*{}")
            else:
                factors = [self.build("div", self._multiplied(factors), factor)]
        return self._multiplied(factors)

    def _multiplied(self, factors: list[Node]) -> Node:
        return factors[0] if len(factors) == 1 else self.build("mul", *factors)

    def _check_juxtaposition(self, factors: list[Node]) -> None:
        last, token = self.last, self.next
        if token.kind in ("num", "fraction") and last.kind in ("num", "atom"):
            if token.kind == "fraction" and last.kind == "atom":
                return
            message = f"an operator is missing between {self.shown(last)} and the number after it"
            raise FormulaError(message, token.start)
        if token.kind == "|" and any(factor.op == "abs" for factor in factors[:-1]):
            raise ambiguous("|a|b|c|", "abs(a)*b*abs(c)", "abs(a*abs(b)*c)", token.start)
        if token.kind == "(" and last.kind == "atom" and factors[-1].op == "sym":
            inside = self.tokens[self.index + 1 : self.index + 3]
            if inside[-1].kind == ")" and (
                inside[0].kind == "num" or (inside[0].node.name == "t" and last.node.name in self.states)
            ):
                name, value = last.node.name, self.text[inside[0].start : inside[0].end]
                raise FormulaError(
                    f"{quoted(f'{name}({value})')} looks like the value of a function: write "
                    f"{quoted(f'{name}*{value}')} or {quoted(name)} alone, or define {quoted(f'{name}(x)')}",
                    last.start,
                )

    def _two_readings(self, start: int, middle: int, tight: str) -> FormulaError:
        """An operand, from `middle` to here, may or may not go on over the next factor."""
        head, operand, after = self.text[start:middle], self.since(middle), self.next.start
        self._factor()
        rest = self.since(after)
        return ambiguous(
            self.since(start), f"{head}({operand}*{rest})", tight.format(head, operand, rest), after
        )

    def _factor(self) -> Node:
        first, start = self.next, self.next.start
        if self.next.kind in ("+", "-"):
            sign = self.take().kind
            operand = self._inner_factor()
            return self.build("neg", operand) if sign == "-" else operand
        base = self._primary()
        if self.next.kind != "^":
            return base
        self.typed(base, start, False)
        caret, middle = self.take(), self.next.start
        if caret.start == caret.end and self._raised_twice():
            raise FormulaError("two exponents in a row: add brackets", caret.start)
        exponent = self._inner_factor()
        if base is first.node and base.name in self._doubts.defined:  # as in f^2(x)
            base = self._as_function(first) or base
        if self._runs_on():
            raise self._two_readings(start, middle, "{}{}*{}")
        return self.power(base, exponent, caret.start)

    def _raised_twice(self) -> bool:
        """Whether another exponent follows the superscript digits that begin here."""
        after = self.index
        while self.tokens[after].start == self.next.start:
            after += 1
        return self.tokens[after].kind == "^"

    def _inner_factor(self) -> Node:
        self.descend()
        start = self.next.start
        node = self.typed(self._factor(), start, False)
        self.nesting -= 1
        return node

    def _runs_on(self) -> bool:
        """Whether a name or a number is followed by another factor with no space or bracket between."""
        return (
            self.last.kind in ("num", "atom", "'")
            and self.next.kind in ("atom", "call", "J", "√", "fraction")
            and self.next.start == self.last.end
        )

    def _primary(self) -> Node:
        if not (self.next.kind in _FACTOR_STARTS or self.next.kind == "|"):
            raise self.missing_operand()
        token = self.take()
        if token.kind == "num":
            return token.node
        if token.kind == "atom":
            return self._atom(token)
        if token.kind == "call":
            return self._call(token)
        if token.kind == "J":
            return self._entry(token)
        if token.kind == "√":
            return self._radical(token)
        if token.kind == "fraction":  # marks the bracket that follows as a fraction of two numbers
            token = self.take()
        outer, self._in_bars = self._in_bars, token.kind == "|"
        start = self.next.start
        node = self.anything()
        if token.kind == "|":
            node = self.build("abs", self.typed(node, start, False))
        self.close(token)
        self._in_bars = outer
        return node

    def _atom(self, token: Token) -> Node:
        if token.node.op == "oo":
            raise FormulaError(_MISPLACED_INFINITY, token.start)
        if token.node.name in self._functions:
            return self._defined_function(token)
        if token.node.name in self._doubts.defined and (value := self._as_function(token)):
            return value
        if self.next.kind != "'":
            return token.node
        if token.node.name not in self.states:
            known = f"the model has {', '.join(self.states)}" if self.states else "there is no model here"
            message = f"{self.shown(token)} is not a state variable ({known}), so it has no `'`"
            raise FormulaError(message, token.start)
        self.take()
        return self.build("prime", token.node)

    def _defined_function(self, token: Token) -> Node:
        name, arity, order = token.node.name, self._functions[token.node.name], 0
        while self.next.kind == "'" and self.take():
            order += 1
        if self.next.kind not in ("(", "["):
            message = f"{quoted(name)} is a function: put its argument in brackets, right after its name"
            raise FormulaError(message, token.start)
        if order > (MAX_ORDER if arity == 1 else 0):
            raise FormulaError(f"{quoted(name)} cannot take these primes: write `diff`", token.start)
        arguments = [argument.node for argument in self.arguments()]
        if len(arguments) != arity:
            wanted = counted(arity, "argument")
            raise FormulaError(f"{quoted(name)} takes {wanted}, but found {len(arguments)}", token.start)
        return self.build("apply", *arguments, name=name + "'" * order)

    def _as_function(self, token: Token) -> Node | None:
        """`f(N)`, where f is a defined name, if it is not to be read as a product."""
        ahead = self.tokens[self.index : self.index + 4]
        if not (bare := _BARE_ARGUMENT.match(" ".join(t.kind for t in ahead))):
            return None
        closing = ahead[bare[0].count(" ")]
        inside = self.text[ahead[1].start : ahead[bare[0].count(" ") - 1].end]
        variable = self._doubts.choice(Doubt(self.text[token.start : closing.end], token.node.name, inside))
        if variable is None:
            return None
        (argument,) = self.arguments()
        return self.build("subs", token.node, sym(variable), argument.node) if variable else token.node

    def _radical(self, sign: Token) -> Node:
        self.descend()
        middle, bracketed = self.next.start, self.next.kind in _BRACKETS
        operand = self.typed(self._primary(), middle, False)
        self.nesting -= 1
        if not bracketed and self.next.kind == "^":
            raise ambiguous("√a^b", "√(a^b)", "(√a)^b", self.next.start)
        if not bracketed and self._starts_factor() and self.next.start == self.last.end:
            raise self._two_readings(sign.start, middle, "{}({})*{}")
        return self.build("sqrt", operand)

    def _entry(self, token: Token) -> Node:
        if not self.states:
            message = "unknown name `J`: declare it, or give the claim a `model` if it is the Jacobian"
            raise FormulaError(message, token.start)
        if self.next.kind != "[":
            message = "`J` is a matrix: write `J[i, j]`, `trace(J)`, `det(J)` or `charcoeff(J, k)`"
            raise FormulaError(message, token.start)
        return self._applied("entry", token)

    def _call(self, token: Token) -> Node:
        op = token.node.name
        calls.require_model(op, len(self.states), token.start)
        if self.next.kind == "^" and op in FUNCTIONS:
            return self._raised_call(op, token)
        if self.next.kind not in _BRACKETS:
            name = self.shown(token)
            raise FormulaError(f"{name} is a function: put its argument in brackets", token.start)
        return self._applied(op, token)

    def _raised_call(self, op: str, token: Token) -> Node:
        """`sin^2(x)` is `sin(x)^2`; `sin^-1(x)` could be the inverse function."""
        self.descend()
        caret = self.take()
        exponent = self._primary() if self.next.kind in ("num", *_BRACKETS) else token.node
        if not is_integer(exponent) or self.next.kind not in _BRACKETS:
            raise FormulaError(f"write the power after the argument, as in `{op}(x)^2`", caret.start)
        self.nesting -= 1
        return self.power(self._applied(op, token), exponent, caret.start)

    def _applied(self, op: str, token: Token) -> Node:
        first = self.index
        arguments = self.arguments(op)
        if not calls.accepts(op, len(arguments)):
            commas = (self.decimal_comma(t) for t in self.tokens[first : self.index] if t.kind == ",")
            error = FormulaError(calls.wrong_count(op, len(arguments)), token.start)
            raise next(filter(None, commas), error)
        if op == "cbrt":
            return self.build("oddroot", arguments[0].node, num(3))
        if op == NTH_ROOT:
            exponent = self.build("div", ONE, arguments[1].node)
            return self.power(arguments[0].node, exponent, token.start, name=op)
        return self.build(op, *calls.arguments_of(op, arguments, len(self.states)))

    def arguments(self, op: str = "") -> list[Argument]:
        """The bracketed list of expressions that begins here."""
        self.descend()
        opening = self.take()
        outer, self._in_bars = self._in_bars, False
        found: list[Argument] = []
        while not found or (self.next.kind == "," and self.take()):
            start = self.next.start
            node = self._special_argument(op, len(found)) or self.typed(self.anything(), start, False)
            found.append(Argument(node, start))
        self.close(opening)
        self._in_bars = outer
        self.nesting -= 1
        return found

    def _special_argument(self, op: str, position: int) -> Node | None:
        """`J` and infinity, which are no expressions."""
        if op in calls.OF_JACOBIAN and not position and self.next.kind == "J":
            self.take()
            return calls.JACOBIAN
        return self._infinity() if op in calls.UNBOUNDED and position >= 2 else None

    def _infinity(self) -> Node | None:
        signed = self.next.kind in ("+", "-")
        if self.tokens[self.index + signed].node.op != "oo":
            return None
        negative = signed and self.take().kind == "-"
        self.take()
        return calls.INFINITIES[negative]
