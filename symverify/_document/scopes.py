"""Scopes (`symbols`, `define`, `assume`) and models."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from symverify._advice.spelling import did_you_mean
from symverify._document.claims import FileSetting, Model, Scope, Unspecified
from symverify._document.context import NameContext, located
from symverify._document.expansion import resolved, stand_in
from symverify._document.items import Item, Source
from symverify._document.keys import FUNCTION_KEYS, MODEL_KEYS, SIGNS
from symverify._document.scalars import known_entries, spelling
from symverify._document.values import each
from symverify._language.definitions import inline
from symverify._language.errors import FormulaError, quoted
from symverify._language.parser import canonical_name, parse_derivative_key, parse_head
from symverify._language.tree import TRUE, ZERO, Node, compare, conjuncts, sym, walk

_LISTED_NAME = re.compile(r"(?:\{[^{}]*\}|[^,\s])(?:\{[^{}]*\}|[^,])*")


def nested(outer: Scope, inner: Scope) -> Scope:
    return Scope(
        {**outer.symbols, **inner.symbols},
        {**outer.definitions, **inner.definitions},
        outer.assumptions + inner.assumptions,
        {**outer.functions, **inner.functions},
    )


def read_scope(entries: Mapping[str, Item], outer: NameContext) -> tuple[Scope, NameContext]:
    """What `entries` add to a scope, and the context inside it."""
    taken = set(outer.names)
    declared = {
        name: item for name, _, item in _new_names(entries.get("symbols"), taken, outer, several=True)
    }
    heads = list(_new_names(entries.get("define"), taken, outer, several=False))
    defined = {name: item for name, _, item in heads}
    definitions = {name: stand_in(arguments) for name, arguments, _ in heads}
    unspecified = list(_new_names(entries.get("functions"), taken, outer, several=False))
    functions = {name: Unspecified(arguments or (sym("s"),)) for name, arguments, _ in unspecified}
    context = replace(
        outer,
        symbols={*outer.symbols, *declared},
        definitions={**outer.definitions, **definitions},
        functions={**outer.functions, **functions},
    )
    for name, arguments, item in heads:
        with item.source.collecting():
            definitions[name] = _definition(arguments, item, context)
    context = replace(context, definitions=resolved(definitions, defined, outer.definitions))
    symbols = dict.fromkeys(declared, TRUE)
    for name, item in declared.items():
        with item.source.collecting():
            symbols[name] = _condition(name, item, context)
    assumptions = []
    for item in entries["assume"].zero_or_more() if "assume" in entries else ():
        with item.source.collecting():
            assumptions.append(context.read(item, formula=True))
    for name, arguments, item in unspecified:
        with item.source.collecting():
            functions[name] = _function(name, arguments, item, context)
    return Scope(symbols, definitions, tuple(assumptions), functions), context


def _function(name: str, arguments: tuple[Node, ...], item: Item, context: NameContext) -> Unspecified:
    if not arguments:
        raise item.label.error(f"a function is declared with its argument, as in `{name}(s)`")
    if item.value != "" and not isinstance(item.value, dict):
        raise item.error("a function takes `domain` and `assume`; give one with a formula under `define`")
    entries, inside = known_entries(item, FUNCTION_KEYS, "a function"), _of_a_function(context, arguments)
    for argument in (argument for argument in arguments if argument.name in context.functions):
        raise item.label.error(f"`{argument.name}` is a function, so it cannot name an argument")
    domain = inside.read(entries["domain"], formula=True, state=False) if "domain" in entries else TRUE
    for part in conjuncts(inline(domain, inside.definitions, complete=True)):
        if part.op not in ("<", "<=", ">", ">=", "!=") or not _is_polynomial(part, arguments):
            raise entries["domain"].error("a function's domain is given by inequalities, such as 0 <= s <= K")
    written = entries["assume"].zero_or_more() if "assume" in entries else ()
    return Unspecified(
        arguments, domain, each(written, lambda one: inside.read(one, formula=True, state=False))
    )


def further_assumed(scope: Scope, section: Item | None, context: NameContext) -> Scope:
    """With a claim's `assume_of`."""
    functions = dict(scope.functions)
    for item in section.entries().values() if section else ():
        name, arguments = _head_at(item.label.text(), item.label, 0, bare=False)
        if (function := functions.get(name)) is None:
            raise item.label.error(f"`{name}` is not among the `functions`{did_you_mean(name, functions)}")
        if tuple(map(sym, arguments)) != function.parameters:
            head = f"{name}({', '.join(s.name for s in function.parameters)})"
            raise item.label.error(f"write `{head}` here, as where the function is declared")
        read = partial(_of_a_function(context, function.parameters).read, formula=True, state=False)
        functions[name] = replace(function, assumptions=function.assumptions + each(item.one_or_more(), read))
    return replace(scope, functions=functions)


def _of_a_function(context: NameContext, arguments: tuple[Node, ...]) -> NameContext:
    inside = _with_parameters(context, arguments)
    return replace(inside, states=tuple(x for x in inside.states if sym(x) not in arguments))


def _is_polynomial(relation: Node, arguments: tuple[Node, ...]) -> bool:
    moving = (part for part in walk(*relation.args) if not part.free.isdisjoint(s.name for s in arguments))
    return "apply" not in relation.ops and all(
        part.total or part.op in ("add", "neg", "mul") for part in moving
    )


def _with_parameters(context: NameContext, arguments: tuple[Node, ...]) -> NameContext:
    """They hide other things of their names."""
    names = {argument.name for argument in arguments}
    return replace(
        context,
        symbols={*context.symbols, *names},
        definitions={name: tree for name, tree in context.definitions.items() if name not in names},
        barred={name: reason for name, reason in context.barred.items() if name not in names},
    )


def _definition(arguments: tuple[Node, ...], item: Item, context: NameContext) -> Node:
    if not arguments:
        return context.tree(item, formula=False)
    inside = _with_parameters(context, arguments)
    return Node("lambda", (inside.tree(item, formula=False), *arguments))


def _listed(key: str) -> list[tuple[int, str]]:
    """The names in a key of `symbols`, each with its offset."""
    in_latex = key.count("$") == 2 and key.startswith("$") and key.endswith("$")
    parts = [(match.start(), match[0].strip()) for match in _LISTED_NAME.finditer(key)] or [(0, key)]
    return [(offset, f"${text.strip('$')}$" if in_latex else text) for offset, text in parts]


def _new_names(
    section: Item | None, taken: set[str], outer: NameContext, several: bool
) -> Iterator[tuple[str, tuple[Node, ...], Item]]:
    """Each with its parameters, if it is a function, and its value."""
    if section is None:
        return
    with section.source.collecting():
        for item in section.entries().values():
            with item.source.collecting():
                for offset, text in located(item.label, _listed if several else lambda key: [(0, key)]):
                    with item.source.collecting():
                        name, arguments = _head_at(text, item.label, offset, several)
                        if name in taken:
                            role = "a state variable" if name in outer.states else "declared"
                            where = " in an outer scope" if name in outer.names and role == "declared" else ""
                            raise item.label.error(f"`{name}` is already {role}{where}", offset)
                        taken.add(name)
                        yield name, tuple(map(sym, arguments)), item


def _head_at(text: str, key: Item, offset: int, bare: bool) -> tuple[str, tuple[str, ...]]:
    try:
        return (canonical_name(text), ()) if bare else parse_head(text)
    except FormulaError as error:
        raise key.error(error.message, offset + error.offset) from None


def _condition(name: str, item: Item, context: NameContext) -> Node:
    text = item.text().strip()
    if word := spelling(text, SIGNS):
        return compare(sym(name), SIGNS[word]) if SIGNS[word] else TRUE
    if re.fullmatch(r"[\w-]*", text) and text != "true":
        advice = (
            did_you_mean(text, SIGNS) or f"; write {', '.join(SIGNS)}, or a formula such as 0 < {name} < 1"
        )
        raise item.error(f"{quoted(name)} cannot be declared {quoted(text or 'as nothing')}{advice}")
    return context.read(item, formula=True, state=False)


def _next_value_key(text: str) -> str:
    """The state variable of `x` or `x'`."""
    try:
        return canonical_name(text.strip().removesuffix("'"))
    except FormulaError:
        raise FormulaError(
            f"{quoted(text)} is not a variable: in a `map`, write `x: next value`", 0
        ) from None


def state_variables(model: Item) -> dict[str, Item]:
    """Each state variable of a model, with its equation."""
    entries = known_entries(model, MODEL_KEYS, "a model")
    if entries.keys() >= {"equations", "map"}:
        raise entries["map"].label.error("a model has `equations` or `map`, not both")
    equations = entries.get("equations") or entries.get("map")
    if equations is None or not equations.entries():
        raise model.label.error("a model needs `equations`, such as `x': r*x*(1 - x/K)`, or a `map`")
    variables: dict[str, Item] = {}
    for item in equations.entries().values():
        name = located(item.label, _next_value_key if "map" in entries else parse_derivative_key)
        if name in variables:
            item.label.report(f"`{name}` has two equations")
        variables.setdefault(name, item)
    return variables


def read_model(
    name: str, item: Item, variables: Mapping[str, Item], scope: Scope, outer: NameContext
) -> Model:
    """A part that cannot be read is reported and left trivial, so that the claims can still be read."""
    entries, earlier = item.entries(), len(item.source.doubts)
    for variable in outer.names & variables.keys():
        variables[variable].label.report(
            f"`{variable}` is already declared for the whole file; an equation declares its state variable"
        )
    inherited = {key: value for key, value in outer.definitions.items() if key not in variables}
    inside = replace(outer, states=tuple(variables), definitions=inherited, discrete="map" in entries)
    own, context = read_scope(entries, inside)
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
        tuple(item.source.doubts[earlier:]),
        context.discrete,
    )


def read_setting(entries: Mapping[str, Item], source: Source) -> tuple[FileSetting, list[str]]:
    """Also the names of the models whose state variables cannot be told."""
    items: Mapping[str, Item] = {}
    variables = {}
    if "models" in entries:
        with entries["models"].source.collecting():
            items = entries["models"].entries()
    for name, item in items.items():
        with item.source.collecting():
            variables[name] = state_variables(item)
    foreign = {
        state: f"a state variable of the model `{name}`" for name in variables for state in variables[name]
    }
    scope, context = read_scope(entries, NameContext(foreign=foreign))
    doubts = tuple(source.doubts)
    inside = replace(context, foreign={})
    models = {name: read_model(name, items[name], variables[name], scope, inside) for name in variables}
    written = {
        key: entries[key].plain()
        for key in ("symbols", "define", "functions", "assume", "models")
        if key in entries
    }
    return FileSetting(scope, context.definitions, models, foreign, doubts, written), list(
        items.keys() - variables.keys()
    )
