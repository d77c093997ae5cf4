"""The tokens of one formula to a Form."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._language.errors import quoted
from symverify._manuscript.maths.forms import NOTHING, ONE, Form, Unreadable, applied
from symverify._manuscript.maths.pieces import RELATIONS
from symverify._manuscript.maths.symbols import SymbolReader
from symverify._manuscript.maths.tokens import WORDS, Token

_FUNCTIONS = "exp log sin cos tan sinh cosh tanh arctan arcsin arccos cot sec csc min max diag sign sgn"
_OF_OBJECTS = (r"\tr", r"\det", r"\Re", r"\Im", r"\int_", r"\div")  # their argument may be `J(E)`
_CALLS = {rf"\{word}" for word in _FUNCTIONS.split()} | set(_OF_OBJECTS)
_LIMITS = (r"\lim", r"\limsup", r"\liminf")
_CLOSERS = {"(": ")]", "[": "])", r"\{": r"\}"}
_ENDS_RUN = {*RELATIONS, *"+-)]},;:&/*", "", r"\}", r"\pm", r"\mp", r"\cdot", r"\times", r"\end", "\\\\"}
_ENDS_RUN |= {r"\over", WORDS, r"\land", r"\wedge", r"\setminus", r"\right", r"\cap"}
_DEEPEST = 40


def parse(tokens: Sequence[Token], text: str, spellings: dict[str, str]) -> tuple[Form, list[Token]]:
    """With the token of each relation of the outermost chain. `spellings` learns each name's LaTeX."""
    parser = _Parser(tokens, text, spellings)
    form = parser.chain()
    if parser.next:
        raise parser.stuck()
    return form, parser.signs


class _Parser(SymbolReader):
    def __init__(self, tokens: Sequence[Token], text: str, spellings: dict[str, str]) -> None:
        super().__init__(tokens, text, spellings)
        self.signs: list[Token] = []
        self._depth = self._bars = 0

    def chain(self) -> Form:
        terms, signs = [self._sum()], []
        while self.next in RELATIONS:
            signs.append(self.take())
            terms.append(self._sum())
        self.signs = signs
        return Form("chain", tuple(terms), " ".join(sign.text for sign in signs)) if signs else terms[0]

    def _sum(self) -> Form:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise Unreadable("it is nested too deeply")
        terms: list[Form] = []
        while not terms or self.next in ("+", "-", r"\pm", r"\mp"):
            sign = self.take().text if self.next in ("+", "-", r"\pm", r"\mp") else "+"
            if sign == self.next == "+":  # repeated across a line break
                self.take()
            term = self._product()
            term = Form("neg", (term,)) if sign in ("-", r"\mp") else term
            terms.append(term if sign in ("+", "-") else Form("pm", (term,)))
        self._depth -= 1
        return terms[0] if len(terms) == 1 else Form("add", tuple(terms))

    def _product(self) -> Form:
        form = self._run()
        while self.next in ("*", r"\cdot", r"\times", "/", r"\setminus", r"\cap"):
            sign = self.take().text
            negative = self.accept("-")
            right = Form("neg", (self._run(),)) if negative else self._run()
            if sign == "/":
                form = _derivative(form, right) or Form("slash", (form, right))
            elif sign in (r"\setminus", r"\cap"):
                form = Form("call", (form, right), sign[1:])
            else:
                form = Form("times", (*(form.args if form.op == "times" else (form,)), right))
        return form

    def _run(self) -> Form:
        factors = [self._factor()]
        while self.next not in _ENDS_RUN or self._evaluation_ahead():
            if self._evaluation_ahead():
                self.accept(r"\right")
                self.take()
                self.take()
                factors = [Form("evaluated", (_joined(factors), *self._script_list()))]
            elif self.next == "|" and (self._bars or not self._closes_bar()):
                break
            else:
                factors.append(self._factor())
        return _joined(factors)

    def _evaluation_ahead(self) -> bool:
        skip = self.next == r"\right"
        return not self._bars and self.peek(skip) == "|" and self.peek(skip + 1) == "_"

    def _closes_bar(self) -> bool:
        return any(token.text == "|" for token in self.tokens[self.index + 1 :])

    def _script_list(self) -> tuple[Form, ...]:
        return self._listed("}") if self.accept("{") else (self._factor(),)

    def _factor(self) -> Form:
        form = self._primary()
        while self.next in ("^", "'", r"\%", "_"):
            sign = self.take().text
            if sign == "^":
                form = Form("pow", (form, self.argument()))
            elif sign == "'":
                form = (
                    form._replace(text=form.text + "'") if form.op == "prime" else Form("prime", (form,), "'")
                )
            elif sign == "_" and form.op in ("brackets", "derivative", "matrix"):
                form = Form("evaluated", (form, *self._script_list()))
            elif sign == "_":
                raise Unreadable("a subscript stands on something that is no name")
            else:
                form = Form("percent", (form,))
        return form

    def argument(self) -> Form:
        if self.next.isdigit():
            return Form("num", text=self.take().text)
        return self._group() if self.accept("{") else self.letter() or self._primary()

    def _group(self) -> Form:
        if self.accept("}"):
            return NOTHING
        bars, self._bars = self._bars, 0
        form = self.chain()
        if self.accept(r"\over"):
            form = _fraction(form, self._sum())
        self._bars = bars
        if not self.accept("}"):
            raise self.stuck() if self.next else Unreadable("a `{` is never closed")
        return form

    def _primary(self) -> Form:
        if self.next.isdigit() or (self.next == "." and self.peek(1).isdigit()):
            return self.number()
        if found := self.symbol():
            return found
        if self.next in _ENDS_RUN:
            raise self.stuck()
        token = self.take()
        match token.text:
            case "{":
                return self._group()
            case r"\left":
                return self._primary()
            case "(" | "[" | r"\{":
                return self._brackets(token.text)
            case "|":
                return self._bars_closed()
            case r"\frac":
                return self._operator_or(_fraction(self.argument(), self.argument()))
            case r"\sqrt":
                degree = self._listed("]") if self.accept("[") else ()
                return Form("call", (self.argument(), *degree), "sqrt")
            case r"\dot" | r"\ddot":
                once = Form("dot", (self.dotted(),))
                return once if token.text == r"\dot" else Form("dot", (once,))
            case r"\begin":
                return self._matrix(token.inner)
            case r"\infty" | r"\dots":
                return Form("infinity" if token.text == r"\infty" else "dots")
            case r"\partial" if self.accept("_"):
                variable = self.argument()
                return Form("derivative", (self._run(), variable, ONE), "partial")
            case r"\partial":
                return Form("name", text="partial")
            case r"\int":
                return self._integral()
            case text if text in _LIMITS:
                return self._limit(text[1:])
            case text if text in _CALLS:
                return self._call(text)
        self.index -= 1
        raise self.stuck()

    def _operator_or(self, form: Form) -> Form:
        """`\\frac{d}{dx}` takes what follows."""
        if form.op != "derivative" or form.args[0] != NOTHING:
            return form
        operand = self._run()
        inner = operand.args[0] if operand.op == "evaluated" else operand
        derivative = form._replace(args=(inner, *form.args[1:]))
        return operand._replace(args=(derivative, *operand.args[1:])) if inner is not operand else derivative

    def _listed(self, closers: str) -> tuple[Form, ...]:
        bars, self._bars = self._bars, 0
        entries = [self.chain()]
        while (
            self.accept(",")
            or self.accept(";")
            or self.accept(r"\land")
            or self.accept(r"\wedge")
            or self._and()
        ):
            self._and()
            entries.append(self.chain())
        self._bars = bars
        self.accept(r"\right")
        if not self.next:
            raise Unreadable("a bracket is never closed")
        if self.next != closers and self.next not in list(closers.replace(r"\}", "")):
            raise self.stuck()
        self.take()
        return tuple(entries)

    def _and(self) -> bool:
        found = self.next == WORDS and self.tokens[self.index].inner.strip(" ,") in ("and", "y", "e")
        self.index += found
        return found

    def _brackets(self, opening: str) -> Form:
        if opening == r"\{" and (members := self._set_head()):
            return Form("set", (members, *self._listed(r"\}")))
        entries = self._listed(_CLOSERS[opening])
        if opening == r"\{" and any(entry.op == "chain" for entry in entries):
            return Form("set", (NOTHING, *entries))
        if len(entries) == 1 and entries[0].op == "matrix":
            return entries[0]
        return Form("brackets", entries, opening[-1] + self.tokens[self.index - 1].text[-1])

    def _set_head(self) -> Form | None:
        start, self._bars = self.index, self._bars + 1
        try:
            head = self.chain()
        except Unreadable:
            head = None
        self._bars -= 1
        self.accept(r"\left")
        if head and head.op == "chain" and head.args[-1].op == "slash":  # `\\in R^2 / x > 0` is not read
            head = None
        if head and (self.accept(":") or self.accept("|") or self._such_that()):
            return head
        self.index = start
        return None

    def _such_that(self) -> bool:
        found = self.next == WORDS and self.tokens[self.index].inner.split()[:1] in (
            ["such"],
            ["tal"],
            ["s.t."],
        )
        self.index += found
        return found

    def _bars_closed(self) -> Form:
        self._bars += 1
        inside = self._sum()
        self._bars -= 1
        self.accept(r"\right")
        if not self.accept("|"):
            raise Unreadable("a `|` is never closed")
        return Form("abs", (inside,))

    def _matrix(self, environment: str) -> Form:
        if "cases" in environment:
            raise Unreadable("cannot read a definition by cases")
        rows: list[list[Form]] = [[]]
        while not self.accept(r"\end"):
            rows[-1].append(self._sum())
            self.accept(",")
            if self.accept("\\\\"):
                while self.accept("\\\\"):
                    pass
                rows.append([])
            elif self.next != r"\end" and not self.accept("&"):
                raise self.stuck()
        rows = [row for row in rows if row]
        if len({len(row) for row in rows}) != 1:
            raise Unreadable("the rows of this matrix differ in length")
        matrix = Form("matrix", tuple(Form("row", tuple(row)) for row in rows))
        return Form("call", (matrix,), "det") if environment == "vmatrix" else matrix

    def _call(self, command: str) -> Form:
        function = command[1:].rstrip("_")
        if self.next == "_":
            raise Unreadable(f"cannot read {quoted(command)} with a subscript")
        if function in ("tr", "det") and self.next in (*RELATIONS, ""):
            return Form("call", (Form("name", text="J"),), function)
        power = self.argument() if self.accept("^") else None
        first = self._primary() if self.next in ("(", "[", r"\{", r"\left", "{") else self._factor()
        if first.op == "brackets":
            arguments = first.args
        elif command in _OF_OBJECTS and (self.next in ("(", r"\left") or first.text == "D"):
            factors = [first, self._factor()] if first.text == "D" and self.next not in _ENDS_RUN else [first]
            arguments = (_joined(factors + [self._primary() for _ in range(self.next in ("(", r"\left"))]),)
        elif (
            self.next in _ENDS_RUN
            or self.next in (*_CALLS, "|", "^")
            or first.op in ("frac", "abs", "matrix")
        ):
            arguments = (first,)
        else:
            raise Unreadable(f"it is not clear how far {quoted(command)} reaches")
        form = Form("call", arguments, function)
        return Form("pow", (form, power)) if power else form

    def _limit(self, kind: str) -> Form:
        if kind == "lim" and self.next in (r"\sup", r"\inf"):
            kind += self.take().text[1:]
        approach = self.argument() if self.accept("_") else None
        if kind == "lim" and self.next in (r"\sup", r"\inf"):
            kind += self.take().text[1:]
        if approach is None:
            return Form("limit", (self._product(), Form("name", text="t"), Form("infinity")), kind)
        if approach.relations != ["to"]:
            raise Unreadable("cannot read what this limit tends to")
        return Form("limit", (self._product(), *approach.args), kind)

    def _integral(self) -> Form:
        ends = {self.take().text: self.argument() for _ in range(2) if self.next in ("_", "^")}
        body = self._run()
        if len(ends) != 2 or body.op != "run" or len(body.args) < 3 or body.args[-2].text != "d":
            raise Unreadable("cannot read this integral")
        return Form("integral", (_joined(body.args[:-2]), body.args[-1], ends["_"], ends["^"]))


def _joined(factors: Sequence[Form]) -> Form:
    factors = [factor for factor in factors if factor != NOTHING] or [NOTHING]
    return factors[0] if len(factors) == 1 else Form("run", tuple(factors))


def _fraction(above: Form, below: Form) -> Form:
    return _derivative(above, below) or Form("frac", (above, below))


def _derivative(above: Form, below: Form) -> Form | None:
    """`dx/dt`, also `a\\,dx/dt`. Where `d` may be a parameter, a later stage reads it again."""
    if below.op != "run" or len(below.args) != 2 or below.args[0].text not in ("d", "partial"):
        return None
    sign, variable = below.args
    if above.op == "run" and above.args[:-1] == (sign,) and variable.text == above.args[-1].text == "log":
        return Form("call", (*variable.args, *above.args[-1].args), "sensitivity")
    variable, order = variable.args if variable.op == "pow" else (variable, ONE)
    factors = above.args if above.op == "run" else (above,)
    mark = sign if order == ONE else Form("pow", (sign, order))
    if variable.op != "name" or mark not in factors or applied(variable)[1]:
        return None
    start = factors.index(mark)
    derivative = Form("derivative", (_joined(factors[start + 1 :]), variable, order), sign.text)
    return _joined([*factors[:start], derivative])
