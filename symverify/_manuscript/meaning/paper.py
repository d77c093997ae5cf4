"""What the names of a manuscript mean, each from its place in the text on."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from symverify._manuscript.maths.forms import NOTHING, Form, is_constant
from symverify._manuscript.structure.sentences import Block, Formula, Sentence

_REST_MARK = re.compile(r"(?P<mark>(?:_star)+|_bar|_hat|_tilde|_e|_eq|_ss|_inf)$")


@dataclass(eq=False)
class System:
    rates: dict[str, Form]
    formulas: list[Formula]
    sentence: Sentence
    time: str = ""
    failure: str = ""  # why it cannot be read; statements about it are then unread
    discrete: bool = False  # it is a map: the rates are the next values
    source: System | None = None  # the system that it rescales
    parameters: dict[str, Form] = field(default_factory=dict)  # in terms of those of `source`
    inherited: set[str] = field(default_factory=set)  # parameters that an earlier rescaling made
    foreign: set[str] = field(default_factory=set)  # state variables of other systems only

    @property
    def states(self) -> list[str]:
        return list(self.rates)

    @property
    def offset(self) -> int:
        return self.formulas[0].offset

    @property
    def names(self) -> set[str]:
        return set(self.rates).union(*(rate.names for rate in self.rates.values()))

    @property
    def labels(self) -> set[str]:
        return {label for formula in self.formulas for label in formula.labels}

    @property
    def title(self) -> str:
        numbers = list(dict.fromkeys(formula.number for formula in self.formulas if formula.number))
        if not numbers:
            return f"the system in {', '.join(self.rates)}"
        return f"system ({numbers[0]})" + f"-({numbers[-1]})" * (len(numbers) > 1)


@dataclass(eq=False)
class Definition:
    """`meaning` is what the name stands for whatever formula is printed, such as an entry of the Jacobian."""

    name: str
    form: Form  # NOTHING if no formula is printed
    offset: int
    block: Block
    system: System | None
    parameters: tuple[str, ...] = ()
    meaning: Form = NOTHING
    checks: list[object] = field(default_factory=list)  # the assertions that `form` is right
    failure: str = ""  # why the printed formula cannot be read
    guessed: bool = False  # the text does not say that it has this meaning
    is_special: bool = False  # it was given for one value of a parameter, so another may follow
    implicit: Form = NOTHING  # an equation that it solves


@dataclass(eq=False)
class Point:
    name: str
    coordinates: tuple[Form, ...]  # empty if only its role is known
    offset: int
    system: System | None
    role: str = ""  # `origin`, `free` of infection, or `positive`
    checks: list[object] = field(default_factory=list)
    printed: dict[str, Form] | None = None  # if its coordinates are rounded, the values at which they hold
    until: float | None = None  # for one of a numerical example, the offset at which the values change


class Law(NamedTuple):
    """An assumption on a function. `variables` has, for each argument, the name that runs through it."""

    form: Form
    variables: tuple[str, ...]
    offset: int
    since: int  # it holds for the statements between these offsets
    until: float
    within: Form = NOTHING


@dataclass(eq=False)
class Function:
    """One that has no formula. Its bare name stands for its value at the `arguments`."""

    name: str
    arguments: tuple[str, ...]
    laws: list[Law] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)  # that say so, or give examples
    particular: set[Block | None] = field(default_factory=set)  # the sections that choose a formula for it
    doubt: str = ""  # why a function that meets the laws may not be one that is meant

    @property
    def constants(self) -> set[str]:
        return {
            text
            for law in self.laws
            for text in law.form.names | law.within.names
            if text not in law.variables
        }


_Placed = TypeVar("_Placed", Definition, Point)


def in_force(entries: Sequence[_Placed], offset: int, system: System | None) -> _Placed | None:
    """The latest before `offset`, or else the first after it; those made for `system` go first."""
    own = [entry for entry in entries if entry.system is system] or entries
    before = [entry for entry in own if entry.offset <= offset]
    return before[-1] if before else own[0] if own else None


class Paper:
    def __init__(self, systems: list[System], spellings: dict[str, str]) -> None:
        self.systems, self.spellings = systems, spellings
        states = {state for system in systems for state in system.rates}
        for system in systems:
            system.foreign = states - system.names
        self.definitions: dict[str, list[Definition]] = defaultdict(list)
        self.functions: dict[str, Function] = {}
        self.points: list[Point] = []
        self.coordinates: dict[str, list[Point]] = defaultdict(list)  # the points of which a name is one
        self.labelled: dict[str, list[Form]] = defaultdict(list)  # conditions, by their label or number
        self.ranges: list[Form] = []  # conditions that hold wherever their names occur
        self.regions: list[tuple[System | None, Form]] = []  # said to be invariant or attracting
        self.polynomials: list[tuple[Form, Form]] = []  # that were equated to zero, each with its unknown
        self.reproduction_numbers: list[str] = []
        self.says_unique = False  # of a positive equilibrium
        self.is_biological = False

    def definition(self, name: str, offset: int, system: System | None) -> Definition | None:
        if system and name in system.rates:
            return None
        usable = [d for d in self.definitions.get(name, ()) if _applies(d, system)]
        if any(d.offset <= offset for d in usable):  # a value from a later example is then not meant
            usable = [d for d in usable if d.offset <= offset or not is_constant(d.form)]
        return in_force(usable, offset, system)

    def point(self, name: str, offset: int, system: System | None) -> Point | None:
        """`E_0`, `E^0` and the subscript of `J_{E_0}` are the same point."""
        bare = name.replace("_", "")
        return in_force(
            [p for p in self.points if p.name and p.name.replace("_", "") == bare], offset, system
        )

    def points_of(self, system: System | None) -> list[Point]:
        return [point for point in self.points if point.system is system]

    def coordinate(self, name: str, offset: int, system: System | None) -> Point | None:
        """The point of which `name` is a coordinate. A starred state variable makes one."""
        if system is None or name in system.names:
            return None
        if found := in_force(
            [p for p in self.coordinates.get(name, ()) if p.system is system], offset, system
        ):
            return found
        mark = _REST_MARK.search(name)
        if mark is None or name[: mark.start()] not in system.rates:
            return None
        names = [state + mark["mark"] for state in system.rates]
        point = Point("", tuple(Form("name", text=each) for each in names), offset, system)
        for each in names:
            self.coordinates[each].append(point)
        return point


def _applies(definition: Definition, system: System | None) -> bool:
    """A definition made for one system says nothing of another with other variables."""
    other = definition.system
    if system is None:
        return True
    if other is not system and definition.name in system.inherited:
        return False
    if other is None:
        return system.foreign.isdisjoint(definition.form.names - set(definition.parameters))
    if other is system:
        return True
    foreign = (definition.form.names - set(definition.parameters)) & (set(other.rates) - set(system.rates))
    return not foreign and definition.name not in system.parameters and definition.meaning == NOTHING
