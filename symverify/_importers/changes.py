"""Candidate `transform` claims: the change of variables that leads up to a system from an earlier one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from symverify._importers.reading import Context, Reader, head, names_in
from symverify._importers.statements import Statement
from symverify._importers.systems import System
from symverify._language.errors import FormulaError
from symverify._language.tree import Node, mul, sym

_REACH = 1500  # characters before a system in which its change of variables is sought
_REACH_AFTER = 700
_RECENT_SYSTEMS = 50


class _Setting(NamedTuple):
    """`name = value`, as the paper has it."""

    name: str
    value: Node
    statement: Statement
    guesses: list[str]


@dataclass
class Change:
    old: System
    new: System
    variables: dict[str, Node] = field(default_factory=dict)
    parameters: dict[str, Node] = field(default_factory=dict)
    time: Node | None = None
    statements: list[Statement] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)

    @property
    def symbols(self) -> list[str]:
        """The names that neither model declares."""
        nodes = [*self.variables.values(), *self.parameters.values(), *filter(None, [self.time])]
        known = {n for s in (self.old, self.new) for n in (*s.states, *s.parameters, *s.definitions)}
        return [name for name in names_in(nodes) if name not in known]

    def take(self, setting: _Setting, value: Node) -> Node:
        self.statements.append(setting.statement)
        self.guesses += setting.guesses
        return value


def find_changes(
    systems: Sequence[System], statements: Sequence[Statement], reader: Reader
) -> Iterator[Change]:
    read = [system for system in systems if not system.failure]
    for index, new in enumerate(read):
        if not index or new.same_as:
            continue
        start = max(read[index - 1].end, new.first.offset - _REACH)
        end = min([new.end + _REACH_AFTER, *(later.first.offset for later in read[index + 1 : index + 2])])
        settings = list(_settings([s for s in statements if start <= s.offset < end], reader))
        before = [setting for setting in settings if setting.statement.offset < new.first.offset]
        for old in reversed(read[max(0, index - _RECENT_SYSTEMS) : index]):
            change = _change(old.same_as or old, new, before, settings)
            # After a system, a new time alone belongs to the next one; its own variables may still follow.
            if not change and {*old.states} != {*new.states}:
                change = _change(old.same_as or old, new, settings, settings)
            if change:
                yield change
                break


def _settings(statements: Sequence[Statement], reader: Reader) -> Iterator[_Setting]:
    for statement in statements:
        named = head(statement.sides[0]) if statement.relations == ["="] else None
        if named and not named[1] and not statement.doubt:
            with suppress(FormulaError):
                value = reader.expression(statement.sides[1], context := Context(statement.offset))
                if value.free and named[0] not in value.free:
                    yield _Setting(named[0], value, statement, context.guesses)


def _change(old: System, new: System, before: list[_Setting], near: list[_Setting]) -> Change | None:
    if len(old.states) != len(new.states):
        return None
    change, dropped = Change(old, new), {*old.states} - {*new.states}
    for state in old.states:
        if (value := _old_variable(state, change, before) if state in dropped else sym(state)) is None:
            return None
        change.variables[state] = value
    change.time = _time_factor(change, before)
    if not change.statements:
        return None
    for setting in near:
        is_new = setting.name in new.parameters and setting.name not in (*old.parameters, *change.parameters)
        if is_new and setting.value.free.isdisjoint((*old.states, *new.states)):
            change.parameters[setting.name] = change.take(setting, setting.value)
    change.guesses.insert(0, f"it is taken to lead from {old.name} to {new.name}")
    if undefined := [name for name in new.parameters if name not in (*old.parameters, *change.parameters)]:
        change.guesses.append(f"no definition was found of {', '.join(undefined)}; add it under `parameters`")
    if change.time is None:
        change.guesses.append("no rescaling of time was found, so any is allowed; `time` is dt/dτ")
    return change


def _old_variable(state: str, change: Change, settings: list[_Setting]) -> Node | None:
    """From `S = K x`, or else from `x = S/K`."""
    new, dropped = {*change.new.states}, {*change.old.states} - {*change.new.states}
    for setting in reversed(settings):
        if setting.name == state and setting.value.free & new and setting.value.free.isdisjoint(dropped):
            return change.take(setting, setting.value)
    for setting in reversed(settings):
        if setting.name in new and (factors := _factors(setting.value, state)):
            above, below = factors
            if (above.free | below.free).isdisjoint(dropped):
                return change.take(setting, below * sym(setting.name) / above)
    return None


def _time_factor(change: Change, settings: list[_Setting]) -> Node | None:
    """dt/dτ from `t = c τ` or `τ = c t`; papers write so even where c varies with the state."""
    old, new = change.old.time, change.new.time
    new = "tau" if old == new == "t" else new
    dropped = {*change.old.states} - {*change.new.states}
    for setting in reversed(settings):
        other = {old: new, new: old}.get(setting.name, "")
        if setting.value.free.isdisjoint(dropped) and (factors := _factors(setting.value, other)):
            above, below = factors if setting.name == old else reversed(factors)
            return change.take(setting, above / below)
    return None


def _factors(node: Node, name: str) -> tuple[Node, Node] | None:
    """The a and b of `a*name/b`, if `node` is that."""
    above, below = _quotient(node)
    if sym(name) not in above:
        return None
    above.remove(sym(name))
    return None if any(name in part.free for part in (*above, *below)) else (mul(*above), mul(*below))


def _quotient(node: Node) -> tuple[list[Node], list[Node]]:
    """The factors above the line, and those below."""
    if node.op not in ("mul", "div"):
        return [node], []
    parts = list(map(_quotient, node.args))
    if node.op == "div":
        parts[1] = parts[1][1], parts[1][0]
    return [f for above, _ in parts for f in above], [f for _, below in parts for f in below]
