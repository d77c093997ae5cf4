"""Gathers the displayed ODEs into systems, and reads each as a model, whole or not at all."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from symverify._importers.manuscript import Manuscript
from symverify._importers.reading import (
    MOST_NODES,
    TIMES,
    Context,
    Reader,
    head,
    mentioned,
    names_in,
)
from symverify._importers.statements import Statement
from symverify._language.definitions import inline
from symverify._language.errors import FormulaError
from symverify._language.latex_input.reader import read_derivative
from symverify._language.text import to_text
from symverify._language.tree import Node, replaced, size

_DERIVATIVE_AT = re.compile(r"\\dot|\\[dt]?frac")
_ANY_DERIVATIVE = re.compile(r"\\d?dot(?![a-z])|'|\\prime|\\partial|\\[dt]?frac\s*\{\s*(?:\\\w+\s*\{?\s*)?d")
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_RATE = re.compile(
    rf"\\[dt]?frac\s*(?=\{{\s*(?:\\\w+\s*\{{?\s*)?d){_GROUP}\s*{_GROUP}"
    rf"|\\dot(?![a-z])\s*(?:{_GROUP}|\\[A-Za-z]+|[A-Za-z])(?:_(?:{_GROUP}|\w))?(?:\(t\))?"
)
_STAND_IN = "rateonarightside"  # begins the name that holds a derivative's place while its side is read
_BETWEEN_ROWS = 30  # characters of prose between two displays of one system
_BETWEEN_STEPS = 1200  # the same, when the equations are coupled
_LONGEST_DERIVATIVE = 40  # characters; a longer left side is the derivative of an expression
_TO_DEFINITIONS = 700
_DEEPEST_SUBSTITUTION = 20
_UNREAD_RATE = "it holds a derivative on a right side that cannot be written out"


@dataclass(frozen=True)
class Equation:
    statement: Statement
    variable: str  # empty if the left side is a derivative that cannot be read
    time: str = ""
    factor: str = ""  # the epsilon of a slow-fast system
    guess: str = ""


@dataclass
class System:
    equations: list[Equation]
    name: str = ""
    rates: dict[str, Node] = field(default_factory=dict)
    definitions: dict[str, Node] = field(default_factory=dict)
    guesses: list[str] = field(default_factory=list)
    failure: str = ""
    used: list[Statement] = field(default_factory=list)  # besides the equations
    same_as: System | None = None
    varying: dict[str, str] = field(default_factory=dict)  # its names that have an equation nearby, and where

    @property
    def states(self) -> tuple[str, ...]:
        return tuple(equation.variable for equation in self.equations)

    @property
    def first(self) -> Statement:
        return self.equations[0].statement

    @property
    def end(self) -> int:
        return self.equations[-1].statement.display.outer[1]

    @property
    def time(self) -> str:
        return next((equation.time for equation in self.equations if equation.time), "t")

    @cached_property
    def vocabulary(self) -> set[str]:
        """Its names, as far as they can be told even if it cannot be read."""
        return {*self.states}.union(*map(_mentions, self.equations))

    @property
    def parameters(self) -> list[str]:
        names = names_in([*self.rates.values(), *self.definitions.values()])
        return [name for name in names if name not in self.rates and name not in self.definitions]


def _derivative(latex: str) -> tuple[str, str] | None:
    try:
        return read_derivative(f"${latex} $")
    except FormulaError:
        return None


def _rates_in(latex: str) -> list[tuple[str, str]]:
    return list(filter(None, map(_derivative, _RATE.findall(latex))))


def _equation(statement: Statement) -> Equation | None:
    left, *right = statement.sides
    if not _ANY_DERIVATIVE.search(left) or not (right or "=" in left):
        return None
    if set(statement.relations) != {"="}:
        return Equation(statement, "")
    if found := _derivative(left):
        # `x' = f(x) = 0` is the condition for an equilibrium.
        return None if len(right) > 1 and "0" in right else Equation(statement, *found)
    if left.startswith(r"\dot") and (found := _derivative(left.removesuffix("'"))):
        return Equation(
            statement, *found, guess=f"a dot and a prime on {found[0]} are read as one derivative"
        )
    for start in list(_DERIVATIVE_AT.finditer(left))[-1:]:
        factor = left[: start.start()]
        if (found := _derivative(left[start.start() :])) and not _ANY_DERIVATIVE.search(factor):
            return Equation(statement, *found, factor=factor)
    return Equation(statement, "")


def _mentions(equation: Equation) -> set[str]:
    return mentioned(*equation.statement.sides[1:])


def _belongs(system: System, group: list[Equation], manuscript: Manuscript) -> bool:
    """Whether the equations of `group`, displayed apart, go on with `system`."""
    last, first = system.equations[-1].statement, group[0].statement
    variables = {equation.variable for equation in group} - {""}
    times = {equation.time for equation in (*system.equations, *group)} - {""}
    if not variables.isdisjoint(system.states) or len(times) > 1 or set(first.relations) != {"="}:
        return False
    if not variables and len(first.sides[0]) > _LONGEST_DERIVATIVE:
        return False
    rates = (found for row in system.equations for found in _rates_in(row.statement.sides[-1]))
    if len(group) > 1 and any(name in variables for name, _ in rates):
        return False  # a step of the chain rule, before the system that it leads to
    needs = any(not variables.isdisjoint(_mentions(equation)) for equation in system.equations)
    needed = any(not _mentions(equation).isdisjoint(system.states) for equation in group)
    between = manuscript.text[last.display.outer[1] : first.display.outer[0]]
    gap = len(re.sub(r"\s|\\(?:begin|end|label)\{[^{}]*\}", "", between[: 2 * _BETWEEN_STEPS]))
    if gap <= _BETWEEN_ROWS:
        # Other systems follow closely too, and so does the derivative of a sum of the variables.
        return needs or (len(group) == 1 and not gap) or (needed and (len(system.states) == 1 or not gap))
    return gap <= _BETWEEN_STEPS and len(group) == 1 and needs and (needed or len(system.states) > 1)


def find_systems(statements: Sequence[Statement], manuscript: Manuscript) -> Iterator[System]:
    groups: dict[tuple[int, int], list[Equation]] = {}
    for statement in statements:
        if not statement.display.inline and (equation := _equation(statement)):
            groups.setdefault((statement.display.start, statement.block), []).append(equation)
    systems: list[System] = []
    for group in groups.values():
        if systems and _belongs(systems[-1], group, manuscript):
            systems[-1].equations += group
        else:
            systems.append(System(group))
    coupled = {frozenset(system.states) for system in systems if len(system.states) > 1}
    for index, system in enumerate(systems):
        for other in systems[max(0, index - 1) : index + 2]:
            for name in sorted({*other.states} & system.vocabulary - {"", *system.states}):
                if _distance(other.first, system) < _BETWEEN_STEPS:
                    place = manuscript.place(other.first.offset)
                    system.varying.setdefault(name, place)
        rows = system.equations
        if not any(system.states) or all(equation.statement.sides[-1] == "0" for equation in rows):
            continue
        if len(rows) == 1:
            names = _mentions(rows[0])
            others = {name for states in coupled if rows[0].variable in states for name in states}
            if rows[0].variable not in names or names & others - {rows[0].variable}:
                continue  # the derivative of some function, or one row of a system
        yield system


class SystemReader:
    def __init__(self, reader: Reader, statements: Sequence[Statement], manuscript: Manuscript) -> None:
        self._reader = reader
        self._place = manuscript.place
        self._earlier: list[System] = []
        self._definitions: dict[str, list[Statement]] = {}
        for statement in statements:
            named = head(statement.sides[0]) if statement.relations[:1] == ["="] else None
            if named and TIMES.issuperset(named[1]):
                self._definitions.setdefault(named[0], []).append(statement)

    def read(self, system: System) -> None:
        """Fills in the field, or else `failure`."""
        context = Context(system.first.offset, system.states, system.guesses)
        try:
            _check_shape(system)
            sources: list[System] = []
            for state in system.states:
                self._rate(state, system, context, sources, ())
            system.rates = {state: system.rates[state] for state in system.states}
            self._define(system, context)
            if loose := [name for source in sources for name in source.states if name in system.parameters]:
                raise FormulaError(
                    f"it holds a derivative on a right side, and does not say what {loose[0]} is"
                )
        except FormulaError as error:
            system.failure = error.message
            return
        system.guesses += [
            f"{name} is kept constant, though {place} gives its derivative"
            for name, place in system.varying.items()
            if name in system.parameters
        ]
        if system.time in system.parameters:
            system.failure = f"it depends on the time {system.time}, or has a delay"
        else:
            self._earlier.append(system)
        if len({equation.statement.display.start for equation in system.equations}) > 1:
            system.guesses.append("equations displayed apart are taken as one system")

    def _rate(
        self, name: str, system: System, context: Context, sources: list[System], pending: tuple[str, ...]
    ) -> Node:
        """The right side for `name`, in this system or else in an earlier one, which joins `sources`."""
        if name in pending or len(pending) > _DEEPEST_SUBSTITUTION:
            raise FormulaError("it is not solved for its derivatives")
        if name not in system.states:
            source = next((s for s in reversed(self._earlier) if name in s.states), None)
            if not source or source.time != system.time or {*source.parameters} & {*system.states}:
                raise FormulaError(f"it holds a derivative of {name} on a right side, which no system gives")
            sources.append(source)
            context.guesses.append(f"{name}' is written out from {self._place(source.first.offset)}")
            return inline(source.rates[name], source.definitions)
        if name not in system.rates:
            equation, values = system.equations[system.states.index(name)], dict[str, Node]()

            def stand_in(match: re.Match[str]) -> str:
                found = _derivative(match[0])
                if not found or (found[1] or system.time) != system.time:
                    return match[0]
                if found[0] in system.states:
                    context.guesses.append(f"{found[0]}' on a right side is written out")
                key = f"{_STAND_IN}{len(values)}"
                values[key] = self._rate(found[0], system, context, sources, (*pending, name))
                return rf"\mathit{{{key}}}"

            side = _RATE.sub(stand_in, _written_side(equation.statement.sides[1:]))
            system.rates[name] = self._right_side(equation, side, values, context)
        return system.rates[name]

    def _right_side(self, equation: Equation, side: str, rates: dict[str, Node], context: Context) -> Node:
        try:
            node = replaced(self._reader.expression(side, context), rates)
        except FormulaError as error:
            raise FormulaError(_UNREAD_RATE) if _STAND_IN in error.message else error from None
        if equation.factor:
            factor = self._reader.expression(equation.factor, context)
            if factor.op == "add" or re.search(r"[-+]\s*$", equation.factor):
                raise FormulaError(f"the equation of {equation.variable} is not solved for its derivative")
            context.guesses.append(f"the equation of {equation.variable} is divided by {to_text(factor)}")
            node = Node("div", (node, factor))
        if node.ops & {"lie", "diff", "trace", "det"} or any(_STAND_IN in name for name in node.free):
            raise FormulaError(_UNREAD_RATE)
        if rates and size(node) > MOST_NODES:
            raise FormulaError("it is too large with its derivatives written out")
        context.guesses += filter(None, [equation.guess])
        return node

    def _define(self, system: System, context: Context) -> None:
        """A name that the paper sets to something that varies with the state is no parameter."""
        seen: set[str] = set()
        while name := next((name for name in system.parameters if name not in seen), None):
            seen.add(name)
            sources = [source for source in self._definitions.get(name, ()) if self._varies(source, system)]
            if not sources:
                continue
            source = min(sources, key=lambda statement: _distance(statement, system))
            place = self._place(source.offset)
            if _distance(source, system) < _TO_DEFINITIONS and self._adopt(name, source, system):
                context.guesses.append(f"{name} is defined as at {place}")
            else:
                context.guesses.append(f"{name} is kept constant, though {place} may define it")

    def _adopt(self, name: str, source: Statement, system: System) -> bool:
        context = Context(source.offset, system.states)
        try:
            value = self._reader.expression(_written_side(source.sides[1:]), context)
        except FormulaError:
            return False
        reached = {*value.free}
        for _ in system.definitions:
            reached.update(*(other.free for key, other in system.definitions.items() if key in reached))
        if source.doubt or name in reached:
            return False
        system.definitions[name] = value
        system.used.append(source)
        system.guesses += context.guesses
        return True

    def _varies(self, source: Statement, system: System) -> bool:
        """Whether this definition may depend on the state, directly or through one more definition."""
        names = mentioned(*source.sides[1:])
        if not names:  # a number, or something that cannot be read
            return bool(re.search(r"\\(begin|sum|int)", source.text))
        inner = (other for name in names for other in self._definitions.get(name, ())[:20])
        names = names.union(*(mentioned(*other.sides[1:]) for other in inner if other is not source))
        return not names.isdisjoint((*system.states, system.time))


def _distance(statement: Statement, system: System) -> int:
    return max(system.first.display.outer[0] - statement.offset, statement.offset - system.end, 0)


def _written_side(sides: Sequence[str]) -> str:
    """Of `dx/dt = f(x) = a - x`, the first side that is written out."""
    values = [side for side in sides if not _derivative(side)] or sides
    return next((side for side in values if not (head(side) or ("", ()))[1]), values[0])


def _check_shape(system: System) -> None:
    for equation in system.equations:
        if not equation.variable:
            raise FormulaError(
                f"`{equation.statement.text[:50]}` does not equate the first derivative of one symbol"
            )
        if equation.statement.doubt:
            raise FormulaError(equation.statement.doubt)
        if system.states.count(equation.variable) > 1:
            raise FormulaError(f"{equation.variable} has two equations")
    if len({equation.time for equation in system.equations} - {""}) > 1:
        raise FormulaError("its derivatives are in different times")
