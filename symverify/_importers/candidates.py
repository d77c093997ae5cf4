"""A candidate claim, and what the paper has said before it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from symverify._importers.manuscript import Manuscript
from symverify._importers.reading import Reader, mentioned, names_in
from symverify._importers.statements import Statement
from symverify._importers.systems import System
from symverify._language.names import glyph
from symverify._language.tree import Node, compare

_RECENT_SYSTEMS = 50


@dataclass
class Candidate:
    statement: Statement
    kind: str  # begins its id
    model: System | None
    guesses: list[str]
    holds: Node | None = None
    matrix: Sequence[Sequence[Node]] = ()
    at: Sequence[Node] | Node = ()
    definitions: dict[str, Node] = field(default_factory=dict)
    assumptions: list[Node] = field(default_factory=list)

    @property
    def symbols(self) -> list[str]:
        point = [self.at] if isinstance(self.at, Node) else self.at
        entries = [entry for row in self.matrix for entry in row]
        nodes = [*point, *entries, *filter(None, [self.holds]), *self.definitions.values(), *self.assumptions]
        known = {*self.definitions}
        if self.model:
            known |= {*self.model.states, *self.model.parameters, *self.model.definitions}
        return [name for name in names_in(nodes) if name not in known]


@dataclass
class Paper:
    """Filled in statement by statement, so that each sees the models and definitions before it."""

    manuscript: Manuscript
    reader: Reader
    variables: set[str]  # of all the systems, later ones too
    systems: list[System] = field(default_factory=list)
    defined: dict[str, tuple[Node, Statement]] = field(default_factory=dict)

    def likeliest(self, statement: Statement, label: str = "") -> System | None:
        """The earlier system that lacks the fewest of the statement's names; by label, or the latest."""
        names = mentioned(*re.split(r"&|\\\\|\\(?:begin|end)\{\w+\}", "&".join(statement.sides[1:])))

        def misfit(system: System) -> tuple[int, bool, bool]:
            foreign = [name for name in names - system.vocabulary if not state_of(name, system)]
            named = bool(label) and _compact(system.first.label) == _compact(label)
            return len(foreign), not named, named and not system.first.display.numbers

        system = min(reversed(self.systems[-_RECENT_SYSTEMS:]), key=misfit, default=None)
        return system and (system.same_as or system)

    def use_definitions(self, claim: Candidate) -> None:
        for name in claim.symbols:
            if name in self.defined and not (isinstance(claim.at, list) and name in names_in(claim.at)):
                value, source = self.defined[name]
                if source is not claim.statement and value.free.isdisjoint({name, *claim.definitions}):
                    claim.definitions[name] = value
                    claim.guesses.append(f"{name} is defined as at {self.manuscript.place(source.offset)}")


def _compact(latex: str) -> str:
    return re.sub(r"[\s{}]|\\left", "", latex).partition("(")[0]


def chain(sides: Sequence[Node], relations: Sequence[str]) -> Node:
    links = [compare(left, op, right) for left, op, right in zip(sides, relations, sides[1:], strict=False)]
    return links[0] if len(links) == 1 else Node("and", links)


def stated_nodes(claim: Candidate) -> list[Node]:
    return [claim.holds] if claim.holds else [entry for row in claim.matrix for entry in row]


def state_of(name: str, model: System) -> str | None:
    return next((state for state in model.states if name == state or is_value_of(name, state)), None)


def is_value_of(name: str, state: str) -> bool:
    """Whether `name` is how papers write an equilibrium's `state`: with a star, a bar, a hat or an e."""
    symbol = glyph(name)
    marked = bool(symbol.marks) and symbol._replace(marks=()).name == glyph(state).name
    return name != state and (marked or name in (f"{state}_e", f"{state}_eq"))
