"""Scopes (`symbols`, `define`, `assume`) and models."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from symverify._document.claims import Model, Scope
from symverify._document.context import Context, located
from symverify._document.errors import did_you_mean
from symverify._document.expansion import resolved
from symverify._document.items import Item
from symverify._document.keys import MODEL_KEYS, SIGNS
from symverify._document.scalars import known_entries, spelling
from symverify._language.errors import FormulaError, quoted
from symverify._language.parser import canonical_name, parse_derivative_key
from symverify._language.tree import ONE, TRUE, ZERO, Node, compare, sym

_LISTED_NAME = re.compile(r"(?:\{[^{}]*\}|[^,\s])(?:\{[^{}]*\}|[^,])*")


def nested(outer: Scope, inner: Scope) -> Scope:
    return Scope(
        {**outer.symbols, **inner.symbols},
        {**outer.definitions, **inner.definitions},
        outer.assumptions + inner.assumptions,
    )


def read_scope(entries: Mapping[str, Item], outer: Context) -> tuple[Scope, Context]:
    """What `entries` add to a scope, and the context inside it."""
    taken = set(outer.names)
    declared = dict(_new_names(entries.get("symbols"), taken, outer, several=True))
    defined = dict(_new_names(entries.get("define"), taken, outer, several=False))
    context = replace(
        outer,
        symbols={*outer.symbols, *declared},
        definitions={**outer.definitions, **dict.fromkeys(defined, ONE)},
    )
    definitions = dict.fromkeys(defined, ONE)
    for name, item in defined.items():
        with item.source.collecting():
            definitions[name] = context.tree(item, formula=False)
    context = replace(context, definitions=resolved(definitions, defined, outer.definitions))
    symbols = dict.fromkeys(declared, TRUE)
    for name, item in declared.items():
        with item.source.collecting():
            symbols[name] = _condition(name, item, context)
    assumptions = []
    for item in entries["assume"].one_or_more() if "assume" in entries else ():
        with item.source.collecting():
            assumptions.append(context.read(item, formula=True))
    return Scope(symbols, definitions, tuple(assumptions)), context


def _new_names(
    section: Item | None, taken: set[str], outer: Context, several: bool
) -> Iterator[tuple[str, Item]]:
    if section is None:
        return
    with section.source.collecting():
        for key, item in section.entries().items():
            in_latex = key.count("$") == 2 and key.startswith("$") and key.endswith("$")
            parts = [(m.start(), m[0].strip()) for m in _LISTED_NAME.finditer(key)] if several else []
            for offset, text in parts or [(0, key)]:
                with item.source.collecting():
                    name = _name_at(f"${text.strip('$')}$" if in_latex else text, item.label, offset)
                    if name in taken:
                        role = "a state variable" if name in outer.states else "declared"
                        where = " in an outer scope" if name in outer.names and role == "declared" else ""
                        raise item.label.error(f"`{name}` is already {role}{where}", offset)
                    taken.add(name)
                    yield name, item


def _name_at(text: str, key: Item, offset: int) -> str:
    try:
        return canonical_name(text)
    except FormulaError as error:
        raise key.error(error.message, offset + error.offset) from None


def _condition(name: str, item: Item, context: Context) -> Node:
    text = item.text().strip()
    if word := spelling(text, SIGNS):
        return compare(sym(name), SIGNS[word]) if SIGNS[word] else TRUE
    if re.fullmatch(r"[\w-]*", text) and text != "true":
        advice = (
            did_you_mean(text, SIGNS) or f"; write {', '.join(SIGNS)}, or a formula such as 0 < {name} < 1"
        )
        raise item.error(f"{quoted(name)} cannot be declared {quoted(text or 'as nothing')}{advice}")
    return context.read(item, formula=True, state=False)


def state_variables(model: Item) -> dict[str, Item]:
    """Each state variable of a model, with its equation."""
    equations = known_entries(model, MODEL_KEYS, "a model").get("equations")
    if equations is None or not equations.entries():
        raise model.label.error("a model needs `equations`, such as `x': r*x*(1 - x/K)`")
    variables: dict[str, Item] = {}
    for item in equations.entries().values():
        name = located(item.label, parse_derivative_key)
        if name in variables:
            item.label.report(f"`{name}` has two equations")
        variables.setdefault(name, item)
    return variables


def read_model(name: str, item: Item, variables: Mapping[str, Item], scope: Scope, outer: Context) -> Model:
    """A part that cannot be read is reported and left trivial, so that the claims can still be read."""
    entries = item.entries()
    for variable in outer.names & variables.keys():
        variables[variable].label.report(
            f"`{variable}` is already declared for the whole file; an equation declares its state variable"
        )
    inherited = {key: value for key, value in outer.definitions.items() if key not in variables}
    own, context = read_scope(entries, replace(outer, states=tuple(variables), definitions=inherited))
    field, domain, unconfirmed = dict.fromkeys(variables, ZERO), TRUE, ""
    for variable, equation in variables.items():
        with item.source.collecting():
            field[variable] = context.read(equation, flow=False)
    with item.source.collecting():
        if "domain" in entries:
            domain = context.read(entries["domain"], formula=True)
    with item.source.collecting():
        if "unconfirmed" in entries:
            unconfirmed = entries["unconfirmed"].text() or "the model"
    return Model(
        name,
        tuple(field),
        tuple(field.values()),
        domain,
        nested(scope, own),
        unconfirmed,
        context.definitions,
    )
