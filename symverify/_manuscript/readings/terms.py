"""Printed mathematics as trees of the formula language, by the meanings of its names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from symverify._language.errors import FormulaError
from symverify._language.text import to_text
from symverify._language.tokens import number
from symverify._language.tree import ONE, PI, Node, call, num, sym
from symverify._manuscript.maths.forms import (
    NOTHING,
    TIMES,
    ZERO,
    Form,
    Unreadable,
    is_constant,
    name,
    plain_name,
)
from symverify._manuscript.meaning.paper import Definition
from symverify._manuscript.readings import matrices
from symverify._manuscript.readings.choices import Weight
from symverify._manuscript.readings.linearisation import Linearisation
from symverify._manuscript.readings.matrices import Matrix
from symverify._manuscript.readings.species import variable_of

_FUNCTIONS = {
    word: word
    for word in ["sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "cot", "sec", "csc"]
}
_FUNCTIONS |= {"arctan": "atan", "arcsin": "asin", "arccos": "acos", "min": "min", "max": "max"}
_DEEPEST = 25


class Terms(Linearisation):
    """Keeps the definitions that it meets, so that claims stay in the author's notation."""

    def term(self, form: Form) -> Node:
        value = self.value(form)
        if not isinstance(value, Node):
            raise Unreadable("a matrix stands where a number is needed")
        return value

    def matrix(self, form: Form) -> Matrix:
        value = self.value(form)
        if isinstance(value, Node):
            raise Unreadable("it is not known what matrix is meant")
        return value

    def value(self, form: Form) -> Node | Matrix:
        if (
            jacobian := self.names.jacobian(form)
            if form.op in ("jacobian", "name", "run", "evaluated") and not self.in_model
            else None
        ):
            size = range(1, len(self.names.states) + 1)
            return tuple(tuple(self.of_jacobian(call("entry", i, j), jacobian) for j in size) for i in size)
        args = form.args
        match form.op:
            case "num":
                try:
                    return number(form.text, 0, 0).node
                except FormulaError as error:
                    raise Unreadable(error.message) from None
            case "name":
                return self._name(form.text)
            case "species":
                return sym(variable_of(form.text, self.rates))
            case "add":
                return matrices.total([self._summand(arg, args) for arg in args])
            case "neg":
                return matrices.product([num(-1), self.value(args[0])])
            case "times":
                return matrices.product([self.value(arg) for arg in args])
            case "run":
                return matrices.product(list(self._factors(args)))
            case "frac":
                return Node("div", (self.term(args[0]), self.term(args[1])))
            case "slash":
                return self._slash(*args)
            case "pow":
                return self._power(*args)
            case "brackets" if len(args) == 1:
                return self.value(args[0])
            case "percent":
                return self.term(args[0]) / 100
            case "abs":
                inside = self._square(args[0])
                return call("abs", inside) if isinstance(inside, Node) else matrices.determinant(inside)
            case "matrix":
                return tuple(tuple(map(self.term, row.args)) for row in args)
            case "call":
                return self._call(form.text, args)
            case "dot" | "prime":
                return self._primed(form, ())
            case "next" if (
                self.names.system and self.names.system.discrete and args[0].text in self.names.states
            ):
                return Node("prime", (sym(args[0].text),))
            case "derivative":
                return self._derivative(form)
            case "evaluated":
                return self._evaluated(args[0], args[1:])
            case "entry":
                return self.of_jacobian(call("entry", *map(int, form.text.split())), args[0])
            case "component":
                return self.coordinates(self.point(args[0] if args[0] != NOTHING else self.context))[
                    min(int(form.text), len(self.names.states)) - 1
                ]
            case "coefficient":
                return self._coefficient(form)
            case "integral":
                with self._binding({args[1].text: sym(args[1].text)}):
                    return Node(
                        "integral", (self.term(args[0]), sym(args[1].text), *map(self._end, args[2:]))
                    )
            case "limit" if form.text == "lim" and args[1].op == "name" and args[1].text != "t":
                with self._binding({args[1].text: sym(args[1].text)}):
                    return Node("limit", (self.term(args[0]), sym(args[1].text), self._end(args[2])))
        raise Unreadable(_CANNOT.get(form.op, "a part of it is no expression"))

    def _end(self, form: Form) -> Node:
        return Node("oo") if form.op == "infinity" else self.term(form)

    def _square(self, form: Form) -> Node | Matrix:
        with self.nested() if form.has("derivative") else self._binding({}):
            return self.value(form)

    def _summand(self, form: Form, siblings: Sequence[Form]) -> Node | Matrix:
        """In `J - \\lambda I`, `I` is the identity."""
        inner = form.args[0] if form.op == "neg" else form
        beside_matrix = any(
            self.names.jacobian(s.args[0] if s.op == "neg" else s) or s.op == "matrix" for s in siblings
        )
        if beside_matrix and inner.op == "run" and inner.args[-1].text.split("_")[0] in ("I", "E"):
            scalar = self.term(Form("run", inner.args[:-1]))
            return matrices.product(
                [-scalar if form.op == "neg" else scalar, matrices.identity(len(self.names.states))]
            )
        return self.value(form)

    def _definition(self, text: str) -> Definition | None:
        return None if text in self._bound or text in self.independent else self.names.definition(text)

    def _name(self, text: str) -> Node | Matrix:
        names = self.names
        if text in self._bound:
            return self._bound[text]
        if text in names.states or text in self.defines or text in self.independent:
            return sym(text)
        if (value := self._unspecified(name(text), ())) is not None:
            return value
        if text == "t" and self.in_model:
            raise Unreadable("it depends on the time, or has a delay")
        if self.dimensional and names.system and text in names.system.parameters:
            form = names.system.parameters[text]
            return sym(text) if text in form.names else self._define(text, form, None)
        definition = self._definition(text)
        if (
            definition
            and definition.parameters
            and names.system
            and text in names.system.names
            and self.in_model
        ):
            definition = (
                definition
                if set(definition.parameters) <= set(names.states) and definition.system is names.system
                else None
            )
        point = None if self.in_model else names.paper.coordinate(text, names.offset, names.system)
        if point and (definition is None or definition.form == NOTHING or self.is_implicit):
            self.unknowns[text] = point
            return sym(text)
        if definition and definition.form == definition.meaning == NOTHING and definition.implicit != NOTHING:
            self.unsolved.add(text)
            return sym(text)
        if definition and (body := self._body(definition)) != NOTHING:
            return self.value(body) if body.has("matrix") else self._define(text, body, definition)
        if not self.in_model and not definition and (rate := names.component(text)):
            return self._define(text, rate, None)
        if text == "e" and self.names.is_unheard_of("e"):
            return Node("e")
        if text == "pi" and not (names.system and "pi" in names.system.names):
            return PI
        if definition is None and names.is_point(name(text)) and not names.is_parameter(text):
            raise Unreadable(f"{text} is a point, and no number")
        return sym(text)

    def _body(self, definition: Definition) -> Form:
        if definition.failure:
            raise Unreadable(f"the definition of {definition.name} is not read: {definition.failure}")
        if definition.form == NOTHING and definition.meaning == NOTHING:
            raise Unreadable(f"{definition.name} has no explicit formula")
        if definition.meaning == NOTHING or definition.form == NOTHING:
            return definition.meaning if definition.form == NOTHING else definition.form
        printed = not self.choices.whether(
            "implicit", Weight.SPARE, "by what the names stand for, not their printed formulas"
        )
        return definition.form if printed else definition.meaning

    def _define(self, text: str, body: Form, definition: Definition | None) -> Node:
        if text in self._open or len(self._open) > _DEEPEST:
            raise Unreadable(f"{text} is defined in terms of itself")
        self._open.append(text)
        saved, self._bound = self._bound, {}
        try:
            with (
                self.nested(),
                self._binding({p: sym(p) for p in definition.parameters} if definition else {}),
            ):
                self.defines[text] = self.term(body)
        finally:
            self._bound = saved
            self._open.pop()
        if definition and body == definition.form:
            self.sources[text] = definition
        return sym(text)

    def _factors(self, factors: Sequence[Form]) -> Iterator[Node | Matrix]:
        index = 0
        while index < len(factors):
            factor, following = factors[index], factors[index + 1] if index + 1 < len(factors) else NOTHING
            bracket = following.args[0] if following.op == "pow" else following
            value = (
                self._applied(factor, bracket.args)
                if bracket.op == "brackets" and bracket.text != "{}"
                else None
            )
            if value is None:
                yield self.value(factor)
            else:
                yield value ** self.term(following.args[1]) if following.op == "pow" else value
            index += 1 if value is None else 2

    def _applied(self, head: Form, arguments: Sequence[Form]) -> Node | None:
        """None if the bracket is only the next factor."""
        if (value := self._unspecified(head, arguments)) is not None:
            return value
        single = arguments[0] if len(arguments) == 1 else NOTHING
        is_time = single.op == "name" and single.text in TIMES and single.text not in self.names.states
        is_time &= single.text in (
            "t",
            self.names.system.time if self.names.system else "",
        ) or not self.names.is_parameter(single.text)
        is_time &= not self.names.definition(single.text)
        if head.op in ("prime", "dot"):
            function = self._definition(head.args[0].text)
            return (
                self._primed(head, arguments)
                if is_time or (function and head.op == "prime" and head.args[0].text not in self.names.states)
                else None
            )
        if (
            head.op == "pow"
            and head.args[0].op == "name"
            and (inner := self._applied(head.args[0], arguments))
        ):
            return inner ** self.term(head.args[1])
        if head.op == "derivative" and len(arguments) > 1:
            return self._evaluated(head, [Form("brackets", tuple(arguments), "()")])
        if head.op != "name":
            return None
        text, definition = head.text, self._definition(head.text)
        if is_time and not (definition and definition.parameters):
            if self.in_model and not definition and text not in self.names.states:
                raise Unreadable(f"{text}(t) looks like a function of time")
            return self.term(head)
        if (
            definition
            and len(definition.parameters) == len(arguments)
            and not self._is_only_parameter(definition, arguments)
        ):
            return self._function(definition, arguments)
        if (
            not definition
            and not self.in_model
            and self.names.component(text)
            and self.names.is_state_tuple(Form("brackets", tuple(arguments)))
        ):
            return self.term(head)
        if single == ZERO and (text in self.names.states or definition):
            self.known.add(start := f"{text}_initial")
            return sym(start)
        if definition and (len(arguments) > 1 or self.names.is_point(single)):
            return self._evaluated(
                head, [single if single != NOTHING else Form("brackets", tuple(arguments), "()")]
            )
        if (
            single.op == "name"
            and (definition or self.names.is_coordinate(text))
            and single.text in self.inlined(self.term(head)).free
        ):
            return self.term(head)
        if len(arguments) > 1 or (
            single.op in ("name", "num") and not (self.names.is_parameter(text) and not self.in_model)
        ):
            raise Unreadable(f"{text}(...) looks like a function that has no formula")
        if self.in_model and single.op == "add" and name("t") in single.args:
            raise Unreadable("it has a delay")
        return None

    def _unspecified(self, head: Form, arguments: Sequence[Form]) -> Node | None:
        """`p(u)`, `p''(u)` or `f_x(u, v)`, for a function that has no formula."""
        functions, primes = self.names.paper.functions, head.text if head.op == "prime" else ""
        text, by = (head.args[0] if primes else head).text, ""
        if text not in functions:
            text, _, by = text.rpartition("_")
        if head.op not in ("name", "prime") or text not in functions or text in self.names.states:
            return None
        usual = functions[text].arguments
        if by and by not in usual or len(arguments) not in (0, len(usual)) or primes and usual[1:]:
            return None
        if not set(usual) <= set(self.names.states) and not arguments:
            return None  # a parameter of another system
        with self.nested():
            values = tuple(map(self.term, arguments or map(name, usual)))
        if not by or not usual[1:]:
            return Node("apply", values, text + primes + "'" * bool(by))
        slope = Node("diff", (Node("apply", map(sym, usual), text), sym(by), ONE))
        return self._substituted(slope, {x: v for x, v in zip(usual, values, strict=True) if v is not sym(x)})

    def _is_only_parameter(self, definition: Definition, arguments: Sequence[Form]) -> bool:
        """`h(1 - x)` in a model, where a function `h(x)` is defined for some other purpose."""
        return self.in_model and definition.system is not self.names.system and arguments[0].op == "add"

    def _function(self, definition: Definition, arguments: Sequence[Form], order: int = 0) -> Node:
        formal = definition.parameters
        saved = set(self.independent)
        with self.nested():
            actual = {
                parameter: self.term(argument) for parameter, argument in zip(formal, arguments, strict=True)
            }
            defined = (
                self.term(name(definition.name))
                if definition.name not in self._open and not self.in_model
                else None
            )
            if defined is None:
                if len(self._open) > _DEEPEST:
                    raise Unreadable(f"{definition.name} is defined in terms of itself")
                self._open.append(definition.name)
                with self._binding({p: sym(p) for p in formal}):
                    defined = self.term(self._body(definition))
                self._open.pop()
        self.independent = saved
        self.needs += definition.checks
        changed = {parameter: value for parameter, value in actual.items() if value is not sym(parameter)}
        return self._substituted(
            Node("diff", (defined, sym(formal[0]), num(order))) if order else defined, changed
        )

    def _slash(self, above: Form, below: Form) -> Node:
        if below.op == "run" and len(factors := list(self._factors(below.args))) > 1:
            if self.in_model and below.args[0].op != "brackets":
                raise Unreadable("it is ambiguous how far a `/` reaches")
            if self.in_model or self.choices.whether(
                "slash", Weight.MEANT, "with only one factor after `/` as the divisor"
            ):
                return matrices.scalar([self.term(above) / matrices.scalar(factors[:1]), *factors[1:]])
        return Node("div", (self.term(above), self.term(below)))

    def _power(self, base: Form, exponent: Form) -> Node | Matrix:
        if (
            base == name("e")
            and (not self.names.is_parameter("e") or not is_constant(exponent))
            and "e" not in self.names.states
        ):
            return call("exp", self.term(exponent))
        value = self.value(base)
        if isinstance(value, Node):
            return Node("pow", (value, self.term(exponent)))
        if exponent != Form("neg", (Form("num", text="1"),)):
            raise Unreadable("powers of matrices are not read")
        return matrices.inverse(value)

    def _call(self, function: str, arguments: Sequence[Form]) -> Node | Matrix:
        if function in ("tr", "det") and len(arguments) == 1:
            if jacobian := self.names.jacobian(arguments[0]):
                return self.of_jacobian(Node("trace" if function == "tr" else "det"), jacobian)
            return (matrices.trace if function == "tr" else matrices.determinant)(self.matrix(arguments[0]))
        if function in ("Re", "Im"):
            return self._of_eigenvalue(function, arguments[0])
        if function == "discriminant":
            return self._discriminant(arguments)
        if function == "frequency":
            return self._frequency(arguments[0])
        if function == "sensitivity":
            numbers = set(self.names.paper.reproduction_numbers)
            of = self.term(
                arguments[1] if arguments[1:] else name(numbers.pop() if len(numbers) == 1 else "R_0")
            )
            by = arguments[0].text
            if of is sym("R_0") and "R_0" not in self.defines:
                raise Unreadable("it is not known whose sensitivity is meant")
            if self.choices.whether("index", Weight.DOUBT, "as a plain derivative"):
                return self._differentiated(of, by, 1)
            return Node("div", (self._differentiated(of, by, 1) * sym(by), of))
        if function == "div" and all(self.names.is_new(plain_name(each)) for each in arguments):
            return Node("divergence", (ONE,))
        if function == "div" and arguments[0].op == "run" and self.names.is_new(arguments[0].args[-1].text):
            return Node("divergence", (self.term(Form("run", arguments[0].args[:-1])),))
        if function == "weighted":
            return Node("divergence", (self.term(arguments[0]),))
        if function == "diag":
            return matrices.diagonal([self.term(argument) for argument in arguments])
        if function == "sqrt" and len(arguments) == 2:
            radicand, degree = map(self.term, arguments)
            return call("cbrt", radicand) if degree is num(3) else call("nthroot", radicand, degree)
        if function not in _FUNCTIONS or (len(arguments) > 1) != (function in ("min", "max")):
            raise Unreadable(f"cannot read this use of `{function}`")
        return Node(_FUNCTIONS[function], map(self.term, arguments))

    def _primed(self, form: Form, arguments: Sequence[Form]) -> Node:
        if (value := self._unspecified(form, arguments)) is not None:
            return value
        inner, order = form.args[0], len(form.text) or 1
        definition = self._definition(plain_name(inner) or inner.text)
        if (
            form.op == "prime"
            and definition
            and len(definition.parameters) == 1
            and arguments != (name("t"),)
        ):
            return self._function(definition, arguments or [name(definition.parameters[0])], order)
        if (
            form.op == "prime"
            and definition
            and len(arguments) == 1
            and arguments[0].text not in set(TIMES) - set(self.names.states)
        ):
            if arguments[0].op != "name":
                raise Unreadable(f"it is not known with respect to what {inner.text} is differentiated")
            return self._differentiated(self.term(inner), arguments[0].text, order)
        return self._along_solutions(inner, order)

    def _along_solutions(self, form: Form, order: int) -> Node:
        if self.names.system and self.names.system.discrete:
            raise Unreadable("a map has no derivative in time")
        if self.in_model:
            rates = self.names.system.rates if self.names.system else {}
            if (variable := plain_name(form)) not in rates or order > 1:
                raise Unreadable(f"the derivative of {variable or 'a term'} on a right side is not known")
            if variable in self._open:
                raise Unreadable("it is not solved for its derivatives")
            self._open.append(variable)
            node = self.term(rates[variable])
            self._open.pop()
            return node
        node = self.term(form)
        if self.inlined(node).free.isdisjoint(self.names.states):
            raise Unreadable(f"it is not known how {to_text(node)} depends on the state")
        for _ in range(order):
            node = Node("prime" if node.name in self.names.states else "lie", (node,))
        return node

    def _derivative(self, form: Form) -> Node:
        of, variable, order = form.args
        if not order.text.isdigit() or of == NOTHING:
            raise Unreadable("cannot read this derivative")
        by, system = variable.text, self.names.system
        if (
            by in ("t", "tau", system.time if system else "")
            and by not in self.names.states
            and (system or self.in_model)
            and not self.names.is_parameter(by)
        ):
            if self.in_model and system and by != (system.time or "t"):
                raise Unreadable("a derivative on a right side is in another time")
            return self._along_solutions(of, int(order.text))
        if (
            form.text == "d"
            and self.names.is_parameter("d")
            and (self.in_model or not (self._definition(plain_name(of)) or of.op != "name"))
        ):
            return Node("div", (sym("d") * self.term(of), sym("d") * self.term(variable)))
        if plain_name(of) in self.names.states:
            raise Unreadable("one state variable is differentiated with respect to something other than time")
        was_defined = self._definition(by) is not None and not self.names.is_coordinate(by)
        if was_defined or self.names.is_coordinate(by):
            raise Unreadable(f"it differentiates with respect to {by}, which is not independent")
        with self.nested():
            return self._differentiated(self.term(of), by, int(order.text))

    def _differentiated(self, node: Node, variable: str, order: int) -> Node:
        whole = self.inlined(node)
        if whole.name in self.unknowns and order == 1 and self.names.is_parameter(variable):
            return self._moved(whole, variable)
        if not whole.free.isdisjoint(self.unknowns):
            raise Unreadable("it differentiates an equilibrium that has no formula")
        if node.op == "sym" and node is whole and node.name != variable:
            raise Unreadable(f"{node.name} has no formula to differentiate")
        return Node("diff", (node, sym(variable), num(order)))

    def _evaluated(self, form: Form, places: Sequence[Form]) -> Node:
        with self.nested():
            node, values = self.term(form), dict[str, Node]()
            for place in places:
                if self.names.is_point(place) or (
                    place.op == "chain" and self.names.is_point(place.args[-1])
                ):
                    point = self.point(place.args[-1] if place.op == "chain" else place)
                    values |= dict(zip(self.names.states, self.coordinates(point), strict=True))
                elif (
                    place.relations[:1] == ["="]
                    and place.args[0].op == "name"
                    and not self._definition(place.args[0].text)
                ):
                    values[place.args[0].text] = self.term(place.args[-1])
                    self.known.add(place.args[0].text)
                elif place.names:  # anything else is an equation's number
                    raise Unreadable("it is not clear where this is evaluated")
        return self._substituted(node, values)


_CANNOT = {
    "pm": "`±` is read only in eigenvalues and conditions",
    "next": "it has the next value of something that is no variable of a map",
    "dots": "it has an ellipsis",
    "infinity": "infinity stands where a number is needed",
    "brackets": "a list stands where a number is needed",
    "limit": "a limit in time is read only as a bound on solutions",
    "set": "a set stands where a number is needed",
    "reals": "a set stands where a number is needed",
}
