"""`units`: dimensional consistency. A unit is a mapping from base units to exponents."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._language.functions import FUNCTIONS
from symverify._language.tree import MODEL_OPS, ONE, ZERO, Node, compare, conj, num, replaced, sym
from symverify._problem import PosedProblem
from symverify._results import say
from symverify._theorems.propositions import NO_MODEL, UnitsAgree

Unit = Mapping[str, Node]


def statement(problem: PosedProblem) -> Statement:
    analysis, body = _Analysis(problem), problem.body
    if "of" in body:
        found = analysis.unit(body["of"])
        if "is" in body:
            analysis.equate(found, analysis.read(body["is"]), body["of"])
    elif model := problem.claim.model:
        for x, f in zip(model.variables, model.field, strict=True):
            analysis.equate(analysis.unit(f), analysis.rate(analysis.unit(sym(x))), Node("prime", (sym(x),)))
    holds = conj(*(equation for _, equation in analysis.equations))
    statement = Statement(
        UnitsAgree(NO_MODEL, holds), defined=defined(holds), parts=tuple(analysis.equations)
    )
    if problem.claim.model and not holds.free.isdisjoint(problem.flow.variables):  # a state in an exponent
        return replace(statement, over=problem.flow.variables, within=problem.flow.domain)
    return statement


def _combined(first: Unit | None, second: Unit | None, power: Node = ONE) -> Unit | None:
    """first * second^power. None is the unit of zero, which fits any."""
    if first is None or second is None:
        return None
    return {name: first.get(name, ZERO) + power * second.get(name, ZERO) for name in {**first, **second}}


class _Analysis:
    def __init__(self, problem: PosedProblem) -> None:
        self._problem = problem
        self._given = {name: self.read(unit) for name, unit in problem.body.get("units", {}).items()}
        self._found: dict[Node, Unit | None] = {}
        self.equations: list[tuple[str, Node]] = []

    def read(self, written: Node) -> Unit:
        unit: Unit | None = {written.name: ONE} if written.op == "sym" else {}
        if written.op == "pow":
            unit = _combined({}, self.read(written.args[0]), self._problem.lower(written.args[1]))
        elif written.op in ("mul", "div", "sqrt"):
            for i, part in enumerate(written.args):
                power = ONE / 2 if written.op == "sqrt" else num(-1 if written.op == "div" and i else 1)
                unit = _combined(unit, self.read(part), power)
        return unit or {}

    def rate(self, unit: Unit | None, order: int = 1) -> Unit | None:
        if "time" not in self._problem.body:
            raise Inapplicable("the unit of time is not given")
        return _combined(unit, self.read(self._problem.body["time"]), num(-order))

    def equate(self, found: Unit | None, wanted: Unit | None, place: Node) -> None:
        if found is not None and wanted is not None:
            for name in {**found, **wanted}:
                label = say("the power of {} in {}", name, place)
                self.equations.append((label, compare(found.get(name, ZERO), "=", wanted.get(name, ZERO))))

    def unit(self, node: Node) -> Unit | None:
        if node not in self._found:
            self._found[node] = self._of_model(node) if node.op in MODEL_OPS else self._of_operation(node)
        return self._found[node]

    def _of_name(self, node: Node) -> Unit | None:
        definition = self._problem.claim.scope.definitions.get(node.name)
        if node.name in self._given:
            if definition:
                self.equate(self.unit(definition), self._given[node.name], node)
            return self._given[node.name]
        if definition is None:
            raise Inapplicable(say("no unit is given for {}", node))
        return self.unit(definition)

    def _of_operation(self, node: Node) -> Unit | None:
        match node.op, node.args:
            case "div", (_, zero) if self.unit(zero) is None:
                raise Inapplicable(say("no unit is given for {}", node))
            case "pow", (zero, power) if power.op == "num" and power.value <= 0 and self.unit(zero) is None:
                raise Inapplicable(say("no unit is given for {}", node))
            case "sym", _:
                return self._of_name(node)
            case "num", _:
                return {} if node.value else None
            case "add" | "min" | "max" | "neg" | "abs", terms:
                units = [(term, unit) for term in terms if (unit := self.unit(term)) is not None]
                for term, unit in units[1:]:
                    self.equate(unit, units[0][1], term)
                return units[0][1] if units else None
            case "mul" | "div", (first, *rest):
                product = self.unit(first)
                for part in rest:
                    product = _combined(product, self.unit(part), num(-1 if node.op == "div" else 1))
                return product
            case "sqrt", (base,):
                return _combined({}, self.unit(base), ONE / 2)
            case "oddroot", (base, index):
                return _combined({}, self.unit(base), ONE / index)
            case "apply", arguments:
                return self._of_function(node, arguments)
            case "pow", (base, exponent):
                if not any(self._given.get(name) for name in exponent.free):  # then none has to be stated
                    unstated = (
                        exponent.free - self._given.keys() - self._problem.claim.scope.definitions.keys()
                    )
                    self._given |= {name: {} for name in unstated}
                self.equate(self.unit(exponent), {}, exponent)
                return _combined({}, self.unit(base), self._problem.lower(exponent))
            case "diff" | "coeff", (f, x, order):
                return _combined(self.unit(f), self.unit(x), -order)
            case "integral" | "root" | "subs" | "limit", (f, x, *values):
                for value in values:
                    self.equate(None if value.ops & {"oo"} else self.unit(value), self.unit(x), value)
                inside = self.unit(f)
                return (
                    self.unit(x)
                    if node.op == "root"
                    else _combined(inside, self.unit(x), num(node.op == "integral"))
                )
        if node.args and node.op not in FUNCTIONS:
            raise Inapplicable(say("no unit is given for {}", node))
        for argument in node.args:
            self.equate(self.unit(argument), {}, argument)
        return {}

    def _of_function(self, node: Node, arguments: Sequence[Node]) -> Unit | None:
        """That of its body with the arguments put in, over an argument's for each derivative."""
        name = node.name.rstrip("'")
        body, *names = self._problem.claim.scope.definitions[name].args
        value = replaced(body, {symbol.name: value for symbol, value in zip(names, arguments, strict=True)})
        order = num(-node.name.count("'"))
        if order.value and self.unit(arguments[0]) is None:  # p'(0) need not be zero, so not any unit fits
            raise Inapplicable(say("no unit is given for {}", node))
        return (
            _combined(self.unit(value), self.unit(arguments[0]), order) if order.value else self.unit(value)
        )

    def _of_model(self, node: Node) -> Unit | None:
        variables = self._problem.flow.variables
        if node.op == "entry":
            row, column = (self.unit(sym(variables[int(index.value) - 1])) for index in node.args)
            return self.rate(_combined(row, column, num(-1)))
        if node.op in ("prime", "lie", "divergence"):
            return self.rate(self.unit(node.args[0]))
        return self.rate({}, {"trace": 1, "det": len(variables)}.get(node.op) or int(node.args[0].value))
