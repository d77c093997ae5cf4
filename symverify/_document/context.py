"""The names that a formula may use at one place of a file, and reading formulas there."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from typing import Any, TypeVar

from symverify._advice.cures import BACKSLASH_IN_QUOTES
from symverify._advice.places import offset_of
from symverify._advice.spelling import did_you_mean
from symverify._document.claims import Unspecified
from symverify._document.errors import InputError
from symverify._document.expansion import written_out
from symverify._document.items import Item
from symverify._language.definitions import parameters
from symverify._language.doubts import Doubt, Doubts
from symverify._language.errors import FormulaError, quoted
from symverify._language.parser import canonical_name, parse
from symverify._language.tree import BINDERS, MODEL_OPS, Node, walk

T = TypeVar("T")

_PARSERS = {formula: partial(parse, formula=formula) for formula in (False, True)}
_WITH_A_VARIABLE = BINDERS | {"diff"}
# What YAML's escapes leave of \alpha, \beta, \frac, \nu, \rho, \tau, \Phi and the like.
_EATEN_COMMAND = re.compile(r"[\a\b\f\r\t\v\x1b\u2028\u2029][a-z]|\n(?:u|eq?|eg|ot)(?![a-zA-Z])")


@lru_cache(maxsize=2048)  # claims, and above all their corrections, repeat each other's formulas
def _parsed(
    reader: Callable[..., Any],
    text: str,
    names: frozenset[str],
    states: tuple[str, ...],
    arities: frozenset[tuple[str, int]],
    chosen: tuple[tuple[str, str], ...],
) -> tuple[Any, list[Doubt]]:
    doubts = Doubts({name for name, arity in arities if not arity}, dict(chosen))
    functions = {name: arity for name, arity in arities if arity}
    return reader(text, names, states=states, functions=functions, doubts=doubts), doubts.met


def located(item: Item, read: Callable[[str], T]) -> T:
    """`read` applied to the item's text; its error is placed in the file."""
    if not item.text().strip():
        raise item.error(f"`{item.key.value}` has no value" if item.key else "a value is missing here")
    if item.style == '"' and "$" in item.text() and (eaten := _EATEN_COMMAND.search(item.text())):
        raise item.error(BACKSLASH_IN_QUOTES, eaten.start())
    try:
        return read(item.text())
    except FormulaError as error:
        raise item.error(error.message, error.offset) from None


@dataclass(frozen=True)
class NameContext:
    symbols: Collection[str] = ()
    definitions: Mapping[str, Node] = field(default_factory=dict)  # written out in full
    states: tuple[str, ...] = ()
    foreign: Mapping[str, str] = field(default_factory=dict)  # names of elsewhere, and what they are
    barred: Mapping[str, str] = field(default_factory=dict)  # names in scope that may not be used, and why
    fixed: Mapping[str, Node] = field(default_factory=dict)  # `with`, written out
    discrete: bool = False  # the model is a map
    functions: Mapping[str, Unspecified] = field(default_factory=dict)

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset((*self.symbols, *self.definitions, *self.functions, *self.states))

    @cached_property
    def _arities(self) -> frozenset[tuple[str, int]]:
        defined = {(name, len(parameters(tree))) for name, tree in self.definitions.items()}
        return frozenset(defined.union((name, len(f.parameters)) for name, f in self.functions.items()))

    def parsed(self, item: Item, reader: Callable[..., T]) -> T:
        """By one of the parser's readers. Foreign names come second, lest they split a product."""

        def read(names: frozenset[str], text: str) -> T:
            found: T
            found, doubts = _parsed(
                reader, text, names, self.states, self._arities, tuple(item.source.chosen.items())
            )
            item.source.doubts.extend(doubts)
            return found

        try:
            return located(item, partial(read, self.names))
        except InputError as error:
            try:
                return located(item, partial(read, self.names.union(self.foreign)))
            except InputError:
                raise error from None

    def tree(self, item: Item, *, formula: bool) -> Node:
        """The item's tree, whatever it depends on."""
        node = self.parsed(item, _PARSERS[formula])
        self._check_names(node, item)
        return node

    def read(self, item: Item, *, formula: bool = False, state: bool = True, flow: bool = True) -> Node:
        return self.checked(self.tree(item, formula=formula), item, state=state, flow=flow)

    def checked(self, node: Node, item: Item, *, state: bool = True, flow: bool = True) -> Node:
        """`state` allows state variables; with it, `flow` allows J, lie, div and x'."""
        self._check_names(node, item)
        full = written_out(node, self.definitions, item)
        written_out(full, self.fixed, item)  # for its limits alone
        for name in sorted(full.free):
            if reason := self._objection(name, state):
                carriers = [
                    used
                    for used in node.free & self.definitions.keys()
                    if name in self.definitions[used].free
                ]
                seen = name if name in node.free else min(carriers, default=name)
                route = "" if seen == name else f" (through `{seen}`)"
                raise item.error(
                    f"{_subject(item)} cannot depend on `{name}`{route}: {reason}",
                    offset_of(item.text(), seen),
                )
        if not (state and flow) and full.ops & MODEL_OPS:
            reason = "they are made from the equations" if state else "they depend on the state"
            raise item.error(f"{_subject(item)} cannot use J, lie, div or a derivative such as x': {reason}")
        if self.discrete and full.ops & {"lie", "divergence"}:
            raise item.error(f"{_subject(item)} cannot use lie or div in a map; x' is the next value of x")
        return node

    def _objection(self, name: str, state: bool) -> str:
        if name not in self.names:
            described = self.foreign.get(name, "a state variable of another model")
            return f"it is {described}" + ("" if self.states else "; in a claim, add `model`")
        if name in self.states and not state:
            return "it is a state variable, and only symbols may stand here"
        return self.barred.get(name, "")

    def _check_names(self, node: Node, item: Item) -> None:
        for name in sorted(node.free & self.barred.keys()):
            raise item.error(
                f"{_subject(item)} cannot use `{name}`: {self.barred[name]}", offset_of(item.text(), name)
            )
        for name in sorted(variables_of_operators(node) & {*self.definitions, *self.functions}):
            message = (
                f"`{name}` is a defined name, so it cannot be the variable of diff, integral or the like"
            )
            raise item.error(message, offset_of(item.text(), name))

    def name(self, item: Item, allowed: Collection[str], role: str) -> str:
        """The name that the item spells, which has to be one of `allowed`."""
        name = located(item, canonical_name)
        if name in allowed:
            return name
        if name in self.functions:
            raise item.error(f"expected {role}, but `{name}` is a function")
        if name in self.definitions or name in self.states:
            actual = "a state variable" if name in self.states else "a defined name"
            raise item.error(f"expected {role}, but `{name}` is {actual}")
        raise item.error(f"{quoted(name)} is not {role}{did_you_mean(name, allowed)}")


def variables_of_operators(node: Node) -> set[str]:
    """The names that are differentiated by, integrated over or otherwise bound in `node`."""
    if node.ops.isdisjoint(_WITH_A_VARIABLE):
        return set()
    return {part.args[1].name for part in walk(node) if part.op in _WITH_A_VARIABLE}


def _subject(item: Item) -> str:
    return quoted(item.key.text()) if item.key else "this"
