"""The names that one reading has met, and its equilibria with their coordinates."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from symverify._language.definitions import inline
from symverify._language.tree import Node, num, substitute, sym
from symverify._manuscript.maths.forms import (
    NOTHING,
    ZERO,
    Form,
    Unreadable,
    name,
)
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.meaning.paper import Definition, Point
from symverify._manuscript.readings.choices import Choices, Weight
from symverify._manuscript.readings.probing import absent_without_infection
from symverify._manuscript.readings.species import variable_of


class Places(ABC):
    """Keeps the definitions that it meets, so that claims stay in the author's notation."""

    def __init__(self, names: Names, choices: Choices, context: Form = NOTHING) -> None:
        self.names, self.choices = names, choices
        self.defines: dict[str, Node] = {}
        self.sources: dict[str, Definition] = {}
        self.needs: list[object] = []
        self.unknowns: dict[str, Point] = {}  # coordinates that have no formula
        self.independent: set[str] = set()  # defined names that are taken as symbols
        self.known: set[str] = set()  # symbols that the manuscript introduces as variables
        self.at: tuple[Node, ...] | None = None
        self.at_point: Point | None = None
        self.dimensional = False  # rescaled parameters are written in the original ones
        self.in_model = False
        self.rates: dict[str, Node] = {}  # of the system, written out
        self.unsolved: set[str] = set()  # defined only by an equation
        self.doubt = ""  # why a claim with these terms cannot show an error
        self.real: set[str] = set()  # said to take either sign
        self.provided: list[Node] = []  # what a quantity that was named presupposes
        self.ignores_coordinates = False  # printed ones; each is then an unknown
        self.context = context
        self._open: list[str] = []
        self._bound: dict[str, Node] = {}
        self._nested = 0

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Inside this, a Jacobian is evaluated in place, and not by the claim's `at`."""
        self._nested += 1
        try:
            yield
        finally:
            self._nested -= 1

    def inlined(self, node: Node) -> Node:
        return inline(node, self.defines)

    @contextmanager
    def _binding(self, values: dict[str, Node]) -> Iterator[None]:
        saved, self._bound = self._bound, self._bound | values
        self.known |= {text for text, value in values.items() if value is sym(text)}
        try:
            yield
        finally:
            self._bound = saved

    @property
    def is_implicit(self) -> bool:
        return self.ignores_coordinates or self.choices.whether(
            "implicit", Weight.SPARE, "about the equilibrium itself, not its printed coordinates"
        )

    def _substituted(self, node: Node, values: dict[str, Node]) -> Node:
        whole = self.inlined(node)
        if not values:
            return node
        if whole.ops.isdisjoint(("diff", "lie", "prime", "entry", "trace", "det", "charcoeff", "divergence")):
            self.needs += [
                check for text in node.free if text in self.sources for check in self.sources[text].checks
            ]
            return substitute(whole, values)
        for index, (text, value) in enumerate(values.items()):
            if not self.inlined(value).free.isdisjoint(list(values)[index + 1 :]):
                raise Unreadable("its substitutions depend on each other")
            node = Node("subs", (node, sym(text), value))
        return node

    def point(self, form: Form) -> Point:
        names = self.names
        known = [
            p
            for p in names.paper.points_of(names.system)
            if p.until is None or p.offset <= names.offset < p.until
        ]
        form = Form("role", text="positive") if form == NOTHING and not known else form
        if form.op == "brackets":
            same = [point for point in known if point.coordinates == form.args]
            return same[-1] if same else Point("", form.args, names.offset, names.system)
        found = (
            names.paper.point(names.point_name(form), names.offset, names.system)
            if form.op != "role"
            else None
        )
        if form.op != "role" and (
            found is None
            or found.system is not names.system
            and found.system
            and found.system.states != names.states
        ):
            raise Unreadable("it is not known which equilibrium is meant")
        if found and found.until is not None and found not in known:
            raise Unreadable("the equilibrium's coordinates were printed for other parameter values")
        if found and (found.coordinates or not found.role):
            if not found.coordinates and not (
                found := next((p for p in known if p.name == found.name and p.coordinates), None)
            ):
                raise Unreadable("the equilibrium has neither coordinates nor a description")
            return found
        kind = found.role if found else form.text
        if kind.startswith("no "):
            return self._lacking(variable_of(kind[3:], self.rates), known)
        fitting = [
            p
            for p in known
            if p.coordinates
            and p.printed is None
            and (p.role == kind or (kind == "positive" and not p.role and ZERO not in p.coordinates))
        ]
        if len({point.name for point in fitting}) == 1:
            return next((point for point in reversed(fitting) if point.offset <= names.offset), fitting[0])
        if kind == "origin":
            return Point("", (ZERO,) * len(names.states), names.offset, names.system)
        if kind == "free":
            return self._infection_free(known)
        marked = [
            point
            for found in names.paper.coordinates.values()
            for point in found
            if point.system is names.system and point not in known and point.offset <= names.offset
        ]
        if len(set(marked)) == 1:
            return marked[0]
        return Point(
            "", tuple(name(f"{state}_star") for state in names.states), names.offset, names.system, kind
        )

    def _lacking(self, absent: str, known: list[Point]) -> Point:
        pattern = [state == absent for state in self.names.states]
        found = {p.coordinates: p for p in known if [c == ZERO for c in p.coordinates] == pattern}
        if len(found) != 1:
            raise Unreadable("it is not known which equilibrium is meant")
        return found.popitem()[1]

    def _infection_free(self, known: list[Point]) -> Point:
        states, absent = self.names.states, absent_without_infection(self.rates)
        if not absent:
            raise Unreadable("no infection-free state was found")
        alike = [
            p
            for p in known
            if p.printed is None
            and [x for x, c in zip(states, p.coordinates, strict=False) if c == ZERO] == absent
        ]
        if alike:
            return alike[0]
        point = Point(
            "",
            tuple(ZERO if state in absent else name(f"{state}_free") for state in states),
            self.names.offset,
            self.names.system,
            "free",
        )
        self.unknowns |= {each.text: point for each in point.coordinates if each != ZERO}
        return point

    def coordinates(self, point: Point) -> tuple[Node, ...]:
        if len(point.coordinates) != len(self.names.states):
            raise Unreadable("the point does not fit the system")
        explicit = [
            form for form in point.coordinates if form != ZERO and not self.names.is_coordinate(form.text)
        ]
        if point.printed is not None or (explicit and point.checks and self.is_implicit):
            nodes = tuple(
                num(Fraction(0)) if form == ZERO else sym(f"{state}_eq")
                for state, form in zip(self.names.states, point.coordinates, strict=True)
            )
            self.unknowns |= {node.name: point for node in nodes if node.name}
            return nodes
        self.needs += point.checks
        with self.nested():
            return tuple(map(self.term, point.coordinates))

    @abstractmethod
    def term(self, form: Form) -> Node: ...
