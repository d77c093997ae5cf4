"""LaTeX to the tokens of plain text: `\\frac{a}{b}` becomes `{{a}/{b}}`, and `x^2y` becomes `x^{2} y`."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from symverify._advice.cures import FOR_SYMBOLS
from symverify._language import lexer
from symverify._language.calls import OF_JACOBIAN
from symverify._language.doubts import Doubt, Doubts
from symverify._language.errors import FormulaError, ambiguous, quoted
from symverify._language.latex_input import calculus
from symverify._language.latex_input.pieces import GROUP, OPENING, Piece, Stream, flat
from symverify._language.latex_input.symbols import FONTS, Symbol, read_symbol, superscript, whole_symbol
from symverify._language.latex_input.token_writer import TokenWriter
from symverify._language.names import ALSO_PRODUCTS, CALLS, KEYWORDS, OTHER_FUNCTIONS
from symverify._language.tokens import Token, number
from symverify._language.tree import INFINITY, Node

_FUNCTIONS = CALLS | {"tr": "trace", "Tr": "trace", "Det": "det"}
_NUMBER = re.compile(r"[0-9]+(?:(?:\.|\{,\})[0-9]+)?|\.[0-9]+")
_SCIENTIFIC = re.compile(r"[eE][-+]?[0-9]+")
_ITALIC_D = re.compile(r"[{\s]*d")
_MATRICES = ("pmatrix", "bmatrix", "matrix", "Bmatrix", "smallmatrix", "array")
_TIMES = ("t", "tau")
_ADVICE = {
    **{
        rf"\{name}": FOR_SYMBOLS[sign]
        for name, sign in {"pm": "±", "mp": "∓", "approx": "≈", "in": "∈"}.items()
    },
    **{rf"\{name}": f"write `{instead}`" for name, instead in OTHER_FUNCTIONS.items()},
    r"\over": r"write `\frac{a}{b}`",
    r"\begin": "an environment can be read only as a whole `matrix`",
    "&": "write one formula, without alignment",
    "\\\\": "write one formula, on one line",
    "_": "a subscript belongs on a name",
    "$": FOR_SYMBOLS["$"],
}


class LatexLexer(TokenWriter):
    def __init__(
        self, text: str, names: Collection[str] | None, states: Sequence[str], doubts: Doubts
    ) -> None:
        super().__init__(text, names)
        self._states, self._doubts = states, doubts

    def formula(self, pieces: Sequence[Piece], end: int) -> list[Token]:
        while pieces and pieces[-1].text in (".", ",", ";", r"\quad"):  # the sentence's punctuation
            pieces = pieces[:-1]
        wrapped = len(pieces) > 2 and pieces[0].text in OPENING[:2] and pieces[1].text == r"\begin"
        if pieces and pieces[wrapped].text == r"\begin":
            self._matrix(pieces[1:-1] if wrapped and pieces[-1].text in ")]" else pieces)
        else:
            self.sequence(pieces)
        return [*self.tokens, Token("end", end, end)]

    def _matrix(self, pieces: Sequence[Piece]) -> None:
        kind = flat(pieces[1:2])
        if kind not in _MATRICES or len(pieces) < 5 or flat(pieces[-2:]) != rf"\end{kind}":
            raise self._unreadable(pieces[0])
        rows: list[list[list[Piece]]] = [[[]]]
        for piece in pieces[3 if kind == "array" else 2 : -2]:
            if piece.text == "\\\\":
                rows.append([[]])
            elif piece.text == "&":
                rows[-1].append([])
            else:
                rows[-1][-1].append(piece)
        with self.brackets(pieces[0].start, pieces[-1].end, "["):
            for index, row in enumerate(rows[:-1] if rows[-1] == [[]] else rows):
                if not all(row):
                    raise FormulaError(f"row {index + 1} of this matrix has an empty entry", pieces[0].start)
                if index:
                    self.mark(",", row[0][0].start)
                with self.brackets(row[0][0].start, row[-1][-1].end, "["):
                    self.listed(row)

    def item(self, stream: Stream) -> None:
        piece = stream.peek()
        text = piece.text
        if text in (*FONTS, r"\operatorname") and self._word(stream):
            return
        if text == GROUP and not piece.inside:
            stream.take()
        elif symbol := read_symbol(stream):
            self._letters(symbol, stream)
        elif _NUMBER.match(self.text, piece.start) and (text != "." or stream.peek(1).text):
            self._number(stream)
        elif text[1:] in _FUNCTIONS and text not in calculus.COMMANDS and text != r"\sqrt":
            self._function(_FUNCTIONS[text[1:]], stream.take(), stream)
        else:
            self._command(stream.take(), stream)

    def _command(self, piece: Piece, stream: Stream) -> None:
        match piece.text:
            case "{}":
                self.invisible_group(piece, stream)
            case "^":
                self.exponent(superscript(stream))
            case r"\frac":
                self._fraction(piece, stream)
            case r"\sqrt":
                self._root(piece, stream)
            case r"\dot":
                self._dotted(piece, stream)
            case r"\int":
                self._integral(piece, stream)
            case r"\lim":
                variable, point = calculus.approach(stream, piece)
                self.call("limit", piece, calculus.limit_body(stream, piece), variable, point)
            case r"\infty":
                self.tokens.append(Token("atom", piece.start, piece.end, INFINITY))
            case r"\lvert":
                self.begin_call("abs", piece)
                self.tokens.append(Token("{", piece.start, piece.end))
            case r"\rvert":
                self.tokens.append(Token("}", piece.start, piece.end))
            case r"\quad":
                if self.after_operand() and calculus.operator_at(stream, stream.index) in (
                    None,
                    "(",
                    "[",
                    "-",
                ):
                    raise FormulaError(
                        "a wide space separates two formulas: join them with `\\land`", piece.start
                    )
            case text if text in calculus.COMMANDS:
                self.tokens.append(Token(calculus.COMMANDS[text], piece.start, piece.end))
            case text if text in _ADVICE or text.startswith("\\"):
                raise self._unreadable(piece)
            case text:
                self.tokens.extend(lexer.symbol_tokens(text, piece.start))

    def _unreadable(self, piece: Piece) -> FormulaError:
        advice = _ADVICE.get(piece.text, "it is not a command that has one meaning in a formula")
        if piece.text in FONTS:
            advice = "it must hold one name, a function, or a word such as `and`"
        return FormulaError(f"cannot read {quoted(piece.text)}: {advice}", piece.start)

    def _word(self, stream: Stream) -> bool:
        """Reads `\\text{and}` or `\\operatorname{tr}`, if that is what is next."""
        word = flat(stream.peek(1).inside)
        whole = Piece(word, stream.peek().start, stream.peek(1).end)
        declared = self.declared(word) and stream.peek().text != r"\operatorname"
        upright_e = word == "e" and stream.peek().text == r"\mathrm" and stream.peek(2).text != "_"
        if not upright_e and word not in KEYWORDS and (word not in _FUNCTIONS or declared):
            return False
        stream.index += 2
        if word in _FUNCTIONS:
            self._function(_FUNCTIONS[word], whole, stream)
        elif word in ("true", "false", "e"):
            self.tokens.append(Token("atom", whole.start, whole.end, Node(word)))
        else:
            self.tokens.append(Token(word, whole.start, whole.end))
        return True

    def _letters(self, first: Symbol, stream: Stream) -> None:
        """A run of letters with no space between them: a product, a longer name, or a function."""
        run = [first]
        while self.is_bare(run[-1]) and stream.peek().start == run[-1].end and stream.peek().text.isalpha():
            if not (symbol := read_symbol(stream)):
                break
            run.append(symbol)
        word = self.text[first.start : run[-1].end]
        if len(run) > 1 and stream.peek().text in OPENING and not self.declared(word):
            if word in OTHER_FUNCTIONS and word not in _FUNCTIONS:
                raise self._unreadable(Piece(rf"\{word}", first.start, run[-1].end))
            if word in _FUNCTIONS:
                if word not in ALSO_PRODUCTS and all(map(self.declared, word)):
                    raise ambiguous(word, rf"\operatorname{{{word}}}", " ".join(word), first.start)
                self._function(_FUNCTIONS[word], Piece(word, first.start, run[-1].end), stream)
                return
        self.product(run, bool(self._states))

    def _number(self, stream: Stream) -> None:
        start, limit = stream.peek().start, stream.pieces[-1].end
        match = _NUMBER.match(self.text, start, limit)
        if match is None:
            raise lexer.unreadable(stream.peek().text, start)
        end = match.end()
        if scientific := _SCIENTIFIC.match(self.text, end, limit):
            if self.names is None or self.declared(scientific[0][0]):
                spaced = f"{match[0]} {' '.join(scientific[0])}"
                power = rf"{match[0]} \cdot 10^{{{scientific[0][1:]}}}"
                raise ambiguous(match[0] + scientific[0], power, spaced, start)
            end = scientific.end()
        while not stream.done and stream.peek().start < end:
            stream.take()
        self.tokens.append(number(self.text[start:end].replace("{,}", "."), start, end))

    def _fraction(self, command: Piece, stream: Stream) -> None:
        above, below = stream.argument(), stream.argument()
        whole = Piece(command.text, command.start, below.end)
        found = calculus.derivative(above.content, below.content)
        if found and not self._is_quotient(found, (above, below), whole):
            self._derivative(found, whole, stream)
            return
        if flat((above, below)).isdigit() and self.tokens and self.tokens[-1].kind == "num":
            left, right = self.text[self.tokens[-1].start : whole.start], self.text[whole.start : whole.end]
            raise ambiguous(left + right, f"{left} + {right}", rf"{left} \cdot {right}", whole.start)
        with self.brackets(whole.start, whole.end):
            self.group(above.content)
            self.mark("/", below.start)
            self.group(below.content)

    def _is_quotient(self, found: calculus.Derivative, sides: Sequence[Piece], whole: Piece) -> bool:
        """Whether `\\frac{dk}{du}` is to be read with the declared name d."""
        italic = all(_ITALIC_D.match(self.text, side.start) for side in sides)
        if not (italic and self.declared("d") and found.of and self.name_of(found.variable)):
            return False
        if calculus.operator_at(Stream(found.of), 0) in ("+", "-", "*", "/"):  # as in d + k
            return True
        return self._doubts.choice(Doubt(self.text[whole.start : whole.end])) is not None

    def _root(self, command: Piece, stream: Stream) -> None:
        if stream.peek().text != "[":
            self.call("sqrt", command, stream.argument().content)
            return
        degree = stream.bracketed()
        radicand = stream.argument()
        whole, index = Piece(command.text, command.start, radicand.end), flat(degree[1:-1])
        if index and not index.isdigit():
            self.call("nthroot", whole, radicand.content, degree[1:-1])
            return
        if re.fullmatch(r"[3579]|[1-9][0-9]{0,3}[13579]", index):
            self.call("oddroot", whole, radicand.content, number(index, degree[0].start, degree[-1].end))
            return
        with self.brackets(command.start, radicand.end):
            self.group(radicand.content)
            self.mark("^", degree[0].start)
            with self.brackets(degree[0].start, degree[-1].end):
                self.tokens.append(number("1", degree[0].start, degree[0].start))
                self.mark("/", degree[0].start)
                self.group(degree)

    def _function(self, op: str, name: Piece, stream: Stream) -> None:
        if stream.peek().text == "_":
            raise FormulaError(
                "a function takes no subscript: write `\\ln(x)/\\ln(b)` for a base", name.start
            )
        self.begin_call(op, name)
        if stream.accept("^"):
            self.exponent(stream.argument().content)
        piece = stream.peek()
        inner = Stream(piece.content)
        if piece.text in OPENING or (inner.peek().text in OPENING and inner.bracketed() and inner.done):
            pieces = stream.bracketed() if piece.text in OPENING else stream.take().inside
            (self.group if pieces[0].text == r"\lvert" else self.sequence)(pieces)
            if op == "log" and stream.peek().text == "^":
                raise ambiguous(r"\ln(a)^b", r"(\ln(a))^b", r"\ln((a)^b)", stream.peek().start)
        else:
            self._bare_argument(op, name, stream)

    def _bare_argument(self, op: str, name: Piece, stream: Stream) -> None:
        """`\\ln x`: one symbol, number or fraction, and nothing after it that might belong to it too."""
        first, start = len(self.tokens), stream.index
        if stream.accept("|"):
            bars = (index for index in stream.outermost() if stream.pieces[index].text == "|")
            after = next(bars, len(stream.pieces) - 1) + 1
            stream.index = start
            self.group(stream.until(after))
        elif calculus.operator_at(stream, start) is not None:
            raise FormulaError(f"{quoted(name.text)} is a function: put its argument in brackets", name.start)
        else:
            with self.brackets(stream.peek().start, stream.peek().start):
                self.item(stream)
        following = stream.peek().text
        another = following == r"\cdot" or (
            following[1:] in _FUNCTIONS and following not in (r"\sqrt", r"\div")
        )
        alone = self.operands(first + 1, len(self.tokens) - 1) == 1
        if op not in OF_JACOBIAN and not (alone and (another or calculus.ends_term(stream, stream.index))):
            message = f"it is not clear how far {quoted(name.text)} reaches: put its argument in brackets"
            raise FormulaError(message, name.start)

    def _dotted(self, command: Piece, stream: Stream) -> None:
        argument = stream.argument()
        subscript = (stream.take(), stream.argument()) if stream.peek().text == "_" else ()
        symbol = whole_symbol((argument, *subscript))
        if symbol is None:
            raise FormulaError("`\\dot` can be read on a single symbol only", command.start)
        self._along_solutions((argument, *subscript), Piece(command.text, command.start, symbol.end))

    def _along_solutions(self, pieces: Sequence[Piece], whole: Piece) -> None:
        symbol = whole_symbol(pieces)
        if symbol and not symbol.exponent and (not self._states or self.name_of(symbol) in self._states):
            with self.brackets(whole.start, whole.end):
                self.product([symbol], False)
                self.mark("'", whole.end)
        else:
            self.call("lie", whole, pieces)

    def _derivative(self, found: calculus.Derivative, whole: Piece, stream: Stream) -> None:
        operand = found.of
        if not operand:
            operand = stream.bracketed() if stream.peek().text in OPENING else ()
            if not operand or not calculus.ends_term(stream, stream.index):
                message = (
                    "it is not clear how far this derivative reaches: put all of its operand in brackets"
                )
                raise FormulaError(message, whole.start)
        variable = self.name_of(found.variable)
        symbol = whole_symbol(operand)
        of_state = symbol is not None and self.name_of(symbol) in self._states
        in_time = found.variable.glyph.name in _TIMES and variable not in self._states and not found.partial
        if in_time and not found.order and (self.names is None or variable is None or of_state):
            self._along_solutions(operand, whole)
        elif not found.partial and (of_state or (in_time and self._states)):
            message = (
                "this derivative has more than one reading: write `\\dot{x}`, `\\partial`, or plain text"
            )
            raise FormulaError(message, whole.start)
        else:
            self.call(
                "diff", whole, operand, found.variable._replace(exponent=()), *filter(None, [found.order])
            )

    def _integral(self, sign: Piece, stream: Stream) -> None:
        low, high = calculus.bounds(stream, sign)
        body, variable = calculus.integrand(stream, sign, self.declared("d"))
        self.call(
            "integral",
            Piece(sign.text, sign.start, variable.end),
            body or number("1", sign.end, sign.end),
            variable,
            low,
            high,
        )
