"""The value of one key of a claim, read by its shape."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeVar

from symverify._document import scalars
from symverify._document.claims import Model, Point, Printed
from symverify._document.context import NameContext, located
from symverify._document.errors import InputError, Problem
from symverify._document.expansion import resolved, written_out
from symverify._document.items import MOST_PROBLEMS, Item
from symverify._document.keys import HINT_KEYS, SPANISH_KEYS, SPANISH_TITLE_KEYS, Key, Shape
from symverify._language.parser import parse_matrix, parse_point, parse_unit
from symverify._language.tree import Node, rebuild, rewrite, walk
from symverify._text import counted

T = TypeVar("T")


def each(items: Iterable[Item], read: Callable[[Item], T]) -> tuple[T, ...]:
    """Every item read; the error, if any, holds the problems of them all."""
    values = []
    problems: list[Problem] = []
    for item in items:
        try:
            values.append(read(item))
        except InputError as error:
            problems.extend(error.problems)
            if len(problems) > MOST_PROBLEMS:
                break
    if problems:
        raise InputError(problems)
    return tuple(values)


@dataclass(frozen=True)
class ValueReader:
    context: NameContext
    source: Model | None = None  # a transform's `from`
    bound: Collection[str] = ()  # the claim's `vary` or `variable`

    def read(self, item: Item, key: Key) -> Any:
        """Each shape is read by the method of its name."""
        if key.shape is Shape.CHOICE:
            return scalars.read_choice(item, key.choices)
        return getattr(self, key.shape.name.lower())(item)

    flag = staticmethod(scalars.read_flag)
    whole = staticmethod(scalars.read_whole)
    count = staticmethod(scalars.read_count)
    printed = staticmethod(scalars.read_printed)

    def text(self, item: Item) -> str:
        return item.text().strip()

    def ids(self, item: Item) -> tuple[str, ...]:
        return each(item.one_or_more(), self.text)

    def spanish(self, item: Item) -> dict[str, str]:
        return {
            key: self.text(text) for key, text in scalars.known_entries(item, SPANISH_KEYS, "`es`").items()
        }

    def spanish_title(self, item: Item) -> str:
        entries = scalars.known_entries(item, SPANISH_TITLE_KEYS, "a file's `es`")
        return self.text(entries["title"]) if "title" in entries else ""

    def tolerance(self, item: Item) -> Fraction:
        if printed := scalars.printed_number(item.text()):
            bound = printed.value
        else:
            number = rewrite(written_out(self.constant(item), self.context.definitions, item), rebuild)
            bound = number.value if number.op == "num" else Fraction(-1)
        if bound < 0:
            raise item.error("`tolerance` takes a rational number that is not negative, such as 0.001")
        return bound

    def symbol(self, item: Item) -> str:
        return self.context.name(item, self.context.symbols, "a declared symbol")

    def _one_or_two(self, item: Item, read: Callable[[Item], T]) -> T | tuple[T, ...]:
        if isinstance(item.value, list) and len(item.value) != 2:
            raise item.error(f"`{item.label.value}` takes one value, or a list of two")
        return each(item.value, read) if isinstance(item.value, list) else read(item)

    def symbol_or_pair(self, item: Item) -> str | tuple[str, ...]:
        names = self._one_or_two(item, self.symbol)
        if isinstance(names, tuple) and names[0] == names[1]:
            raise item.error(f"`{item.label.value}` names `{names[0]}` twice")
        return names

    def constant_or_pair(self, item: Item) -> Node | tuple[Node, ...]:
        return self._one_or_two(item, self.constant)

    def printed_or_pair(self, item: Item) -> Printed | tuple[Printed, ...]:
        return self._one_or_two(item, self.printed)

    def variable(self, item: Item) -> str:
        return self.context.name(item, [*self.context.symbols, *self.context.states], "a declared symbol")

    def states(self, item: Item) -> tuple[str, ...]:
        items = item.one_or_more()
        if isinstance(item.value, str) and "," in item.value and "$" not in item.value:
            items = [replace(item, value=name.strip()) for name in item.value.split(",")]
        names = each(items, lambda one: self.context.name(one, self.context.states, "a state variable"))
        if not names or len(set(names)) < len(names):
            raise item.error(f"`{item.label.value}` takes a list of one or more different state variables")
        return names

    def expression(self, item: Item) -> Node:
        return self.context.read(item)

    def expressions(self, item: Item) -> tuple[Node, ...]:
        return each(item.one_or_more(), self.expression)

    def formula(self, item: Item) -> Node:
        return self.context.read(item, formula=True)

    def constant(self, item: Item) -> Node:
        return self._outside().read(item, state=False)

    def constants(self, item: Item) -> tuple[Node, ...]:
        if len(item.elements()) < 2:
            raise item.error(f"`{item.label.value}` takes two or more values")
        return each(item.elements(), self.constant)

    def condition(self, item: Item) -> Node:
        return self._outside().read(item, formula=True, state=False)

    def _outside(self) -> NameContext:
        """The context outside the reach of what the claim binds."""
        reasons = dict.fromkeys(self.bound, "the claim itself chooses its value")
        return replace(self.context, barred={**self.context.barred, **reasons})

    def point(self, item: Item) -> Point:
        if (point := self._bracketed(item)) is not None:
            return point
        if len(self.context.states) == 1:
            return (self.context.read(item, state=False),)
        raise item.error(f"expected a point in brackets, with values for ({', '.join(self.context.states)})")

    def _bracketed(self, item: Item) -> Point | None:
        states = self.context.states
        if isinstance(item.value, list):
            point = each(item.value, lambda coordinate: self.context.read(coordinate, state=False))
        elif found := self.context.parsed(item, parse_point):
            point = tuple(self.context.checked(coordinate, item, state=False) for coordinate in found)
        else:
            return None
        if len(point) != len(states):
            comma = "; write decimals with a point" if len(point) > len(states) else ""
            raise item.error(
                f"this point has {counted(len(point), 'coordinate')}, but the model's state is"
                f" ({', '.join(states)}){comma}"
            )
        return point

    def points(self, item: Item) -> tuple[Point, ...]:
        return each([item] if item.value == "" else item.one_or_more(), self.point)

    def selection(self, item: Item) -> Point | Node:
        if (point := self._bracketed(item)) is not None:
            return point
        try:
            return self.formula(item)
        except InputError as error:
            try:
                return self.point(item)
            except InputError:
                raise error from None

    def destination(self, item: Item) -> Point | str:
        if isinstance(item.value, str) and scalars.spelling(item.value, ["cycle"]):
            return "cycle"
        return self.point(item)

    def matrix(self, item: Item) -> tuple[Point, ...]:
        states = self.context.states
        if isinstance(item.value, str):
            found = self.context.parsed(item, parse_matrix)
            rows = tuple(tuple(self.context.checked(entry, item) for entry in row) for row in found or ())
        else:
            rows = each(item.elements(), self.expressions)
        if len(rows) != len(states) or any(len(row) != len(states) for row in rows):
            sizes = ", ".join(str(len(row)) for row in rows[:12])
            raise item.label.error(
                f"the Jacobian is {len(states)} by {len(states)}, but `matrix` has "
                + counted(len(rows), "row")
                + (f", of length {sizes}" if rows else "")
            )
        return rows

    def unit(self, item: Item) -> Node:
        return located(item, lambda text: parse_unit(text, self.context.names))

    def _by_name(
        self, item: Item, name: Callable[[Item], str], read: Callable[[Item], Node]
    ) -> dict[str, Node]:
        values: dict[str, Node] = {}

        def add(entry: Item) -> None:
            if (key := name(entry.label)) in values:
                raise entry.label.error(f"`{key}` is given twice")
            values[key] = read(entry)

        each(item.entries().values(), add)
        return values

    def units(self, item: Item) -> dict[str, Node]:
        return self._by_name(item, self.variable, self.unit)

    def hint(self, item: Item) -> dict[str, Node]:
        entries = scalars.known_entries(item, HINT_KEYS, "`hint`")
        return dict(zip(entries, each(entries.values(), self.expression), strict=True))

    def witness(self, item: Item) -> dict[str, Node]:
        return self._values(item, self.variable)

    def fixed(self, item: Item) -> dict[str, Node]:
        def name(key: Item) -> str:
            if (symbol := self.symbol(key)) in self.bound:
                raise key.error(f"`with` cannot fix `{symbol}`: the claim itself chooses its value")
            return symbol

        return self._values(item, name)

    def _values(self, item: Item, name: Callable[[Item], str]) -> dict[str, Node]:
        """Values may use each other; none of those returned uses a name that has a value."""
        values = self._by_name(item, name, self.constant)
        items = dict(zip(values, item.entries().values(), strict=True))
        full = {
            key: written_out(value, self.context.definitions, items[key]) for key, value in values.items()
        }
        chained = [key for key in values if not full[key].free.isdisjoint(values)]
        for key in chained:
            if any(
                part.args[1].name in values for part in walk(full[key]) if part.bound or part.op == "diff"
            ):
                raise items[key].error(
                    "this value differentiates or binds a symbol that is given a value too"
                )
        if chained:
            full = resolved(full, items, {})
        return values | {key: full[key] for key in chained}

    def change(self, item: Item) -> dict[str, Node]:
        old = self.source.variables if self.source else ()
        change = self._by_name(
            item,
            lambda key: NameContext().name(key, old, f"a state variable of the old model ({', '.join(old)})"),
            lambda value: self.context.read(value, flow=False),
        )
        if missing := [name for name in old if name not in change]:
            raise item.label.error(
                f"`change` has to give every old state variable; it lacks {', '.join(missing)}"
            )
        return {name: change[name] for name in old}

    def parameters(self, item: Item) -> dict[str, Node]:
        # A new state variable may bear the name of an old parameter, which is what it means here.
        states = tuple(name for name in self.context.states if name not in self.context.symbols)
        old = replace(self.context, states=states)
        return self._by_name(item, self.symbol, lambda value: old.read(value, state=False))
