"""A manuscript to a claims file, in which every displayed relation is a model, a claim or a comment."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from symverify._document.errors import InputError
from symverify._document.loader import load_text
from symverify._importers import writer
from symverify._importers.candidates import Paper
from symverify._importers.chains import Chains
from symverify._importers.changes import Change, find_changes
from symverify._importers.displays import find_displays
from symverify._importers.jacobians import Jacobians
from symverify._importers.manuscript import Manuscript
from symverify._importers.reading import Reader
from symverify._importers.statements import Statement, statements_of
from symverify._importers.systems import System, SystemReader, find_systems
from symverify._language.errors import FormulaError


@dataclass(frozen=True)
class Draft:
    text: str
    models: int
    claims: int
    unread_systems: int
    unused: int  # the other displayed relations that are only listed


def draft(path: Path) -> Draft:
    return _Drafter(Manuscript(path)).run()


def _statements(manuscript: Manuscript) -> Iterator[Statement]:
    previous, end = None, 0
    for display in find_displays(manuscript):
        adjacent = not display.inline and not manuscript.text[end : display.outer[0]].strip()
        found = statements_of(display, previous if adjacent else None)
        if found or not adjacent:
            previous = found[-1] if found and not display.inline else None
        end = display.outer[1]
        yield from found


class _Drafter:
    def __init__(self, manuscript: Manuscript) -> None:
        self._manuscript = manuscript
        self._taken: Counter[str] = Counter()
        self._models: dict[str, list[str]] = {}
        self._claims: list[list[str]] = []
        self._unread: list[list[str]] = []
        self._unused: list[list[str]] = []

    def run(self) -> Draft:
        manuscript = self._manuscript
        statements = list(_statements(manuscript))
        reader = Reader(statements, manuscript.place)
        systems = {system.first.offset: system for system in find_systems(statements, manuscript)}
        system_reader, known = SystemReader(reader, statements, manuscript), dict[object, System]()
        consumed = set()
        for system in systems.values():
            system_reader.read(system)
            self._add_model(system, known)
            consumed |= {
                s.offset for s in (*system.used, *(equation.statement for equation in system.equations))
            }
        changes = {
            change.new.first.offset: (change, lines)
            for change in find_changes(list(systems.values()), statements, reader)
            if (lines := self._change_lines(change))
        }
        consumed |= {statement.offset for change, _ in changes.values() for statement in change.statements}
        paper = Paper(manuscript, reader, {name for system in systems.values() for name in system.states})
        jacobians, chains = Jacobians(paper, statements), Chains(paper)
        for statement in statements:
            if statement.offset in systems:
                paper.systems.append(systems[statement.offset])
                if statement.offset in changes:
                    change, lines = changes[statement.offset]
                    self._claims.append(lines)
                    paper.defined |= {name: (value, statement) for name, value in change.parameters.items()}
            elif (
                statement.offset not in consumed
                and not statement.display.inline
                and _is_a_statement(statement)
            ):
                self._add_claim(statement, jacobians, chains)
        return Draft(self._text(), len(self._models), len(self._claims), len(self._unread), len(self._unused))

    def _where(self, statements: Sequence[Statement]) -> str:
        numbers = list(filter(None, dict.fromkeys(s.display.number_at(s.offset) for s in statements)))
        place = self._manuscript.place(statements[0].offset)
        if len(numbers) > 1:
            return f"eqs. ({numbers[0]}) to ({numbers[-1]}), {place}"
        return f"eq. ({numbers[0]}), {place}" if numbers else place

    def _identifier(self, kind: str, statements: Sequence[Statement]) -> str:
        number = next(filter(None, (s.display.number_at(s.offset) for s in statements)), "")
        if len(statements) > 1:
            number = re.sub(r"(?<=[0-9])\.?a$", "", number)
        line = "line-" + self._manuscript.place(statements[0].offset).rpartition(" ")[2]
        name = f"{kind}-{re.sub(r'[^A-Za-z0-9.]+', '-', number)[:20].strip('-.') or line}"
        self._taken[name] += 1
        return name if self._taken[name] == 1 else f"{name}_{self._taken[name]}"

    def _add_model(self, system: System, known: dict[object, System]) -> None:
        statements = [equation.statement for equation in system.equations]
        where = self._where(statements)
        if not system.failure:
            key = (*system.rates.items(), *system.definitions.items())
            if key in known:
                system.same_as = known[key]
                self._models[known[key].name].insert(1, writer.comment(f"also {where}", 2))
                return
            system.name = self._identifier("system", statements)
            lines = writer.model_lines(system, where)
            system.failure = _problem(["models:", *lines])
            if not system.failure:
                known[key], self._models[system.name] = system, lines
                return
        self._unread.append(_listed(where, system.failure, statements))

    def _change_lines(self, change: Change) -> list[str]:
        """Empty if they would not load."""
        first = [min(change.statements, key=lambda statement: statement.offset)]
        lines = writer.change_lines(change, self._identifier("transform", first), self._where(first))
        models = [*self._models[change.old.name], *self._models[change.new.name]]
        return [] if _problem(["models:", *models, "claims:", *lines]) else lines

    def _add_claim(self, statement: Statement, jacobians: Jacobians, chains: Chains) -> None:
        where = self._where([statement])
        try:
            if statement.doubt:
                raise FormulaError(statement.doubt)
            if not statement.relations or "?" in statement.relations or r"\in " in statement.text:
                raise FormulaError("it is no chain of equalities and inequalities")
            claim = jacobians.propose(statement) or chains.propose(statement)
        except FormulaError as error:
            reason = error.message
        else:
            lines = writer.claim_lines(claim, self._identifier(claim.kind, [statement]), where)
            model = ["models:", *self._models[claim.model.name]] if claim.model else []
            if not (reason := _problem([*model, "claims:", *lines])):
                self._claims.append(lines)
                return
        self._unused.append(_listed(where, reason, [statement]))

    def _text(self) -> str:
        manuscript = self._manuscript
        top = [
            writer.HEADER,
            f"title: {writer.scalar(manuscript.title)}",
            f"source: {writer.scalar(manuscript.name)}",
        ]
        sections = [
            ("models:", list(self._models.values())),
            ("claims:", self._claims),
            (writer.comment("SYSTEMS THAT COULD NOT BE READ"), self._unread),
            (writer.comment("OTHER DISPLAYS THAT BECAME NO CLAIM"), self._unused),
            (writer.comment("NOT SEARCHED"), [[writer.comment(note)] for note in manuscript.skipped]),
        ]
        parts = ["\n".join(top)]
        for heading, items in sections:
            if items:
                gap = "\n" if heading.startswith("#") else "\n\n"
                parts.append(heading + "\n" + gap.join(map("\n".join, items)))
        return "\n\n".join(parts) + "\n"


def _is_a_statement(statement: Statement) -> bool:
    """Not a label such as `X(x, y) :` or a stray word."""
    return len(statement.text) > 30 or (bool(statement.relations) and not statement.unfinished)


def _listed(where: str, reason: str, statements: Sequence[Statement]) -> list[str]:
    return [writer.comment(f"{where}: {reason}"), *(writer.comment(f"    {s.text}") for s in statements)]


def _problem(lines: list[str]) -> str:
    """Why the loader refuses these lines; empty if it does not. So a draft always loads."""
    try:
        load_text("\n".join(lines))
    except InputError as error:
        return error.problems[0].message
    return ""
