"""The scope around a claim: the file's, its model's, or for a transform both models'."""

from __future__ import annotations

from collections.abc import Mapping

from symverify._document.claims import FileSetting, Model, Scope
from symverify._document.context import NameContext
from symverify._language.definitions import inline
from symverify._language.tree import MODEL_OPS, conj


def surroundings(
    setting: FileSetting, model: Model | None, source: Model | None
) -> tuple[Scope, NameContext]:
    if model is None:
        return setting.scope, NameContext(
            setting.scope.symbols, setting.expansions, (), setting.states, functions=setting.scope.functions
        )
    if source is None:
        return model.scope, NameContext(
            model.scope.symbols,
            model.expansions,
            model.variables,
            setting.states,
            discrete=model.discrete,
            functions=model.scope.functions,
        )
    foreign = dict.fromkeys(source.variables, f"a state variable of the old model `{source.name}`")
    return _both_models(setting, source, model, {**setting.states, **foreign})


def _both_models(
    setting: FileSetting, old: Model, new: Model, foreign: Mapping[str, str]
) -> tuple[Scope, NameContext]:
    """A new state variable hides an old name. A name that could be read in two ways is barred."""
    hidden = {*new.variables, *old.scope.symbols, *new.scope.symbols}
    expansions = {**old.expansions, **new.expansions}
    clashes = {
        name
        for name, tree in expansions.items()
        if name in hidden or old.expansions.get(name, tree) is not tree
    }
    before, after = (_written_out(model) if clashes else model.scope for model in (old, new))
    symbols = dict(before.symbols)
    for name, condition in after.symbols.items():
        symbols[name] = conj(symbols[name], condition) if name in symbols else condition
    definitions = {
        name: tree for name, tree in {**before.definitions, **after.definitions}.items() if name not in hidden
    }
    functions = {**old.scope.functions, **new.scope.functions}
    scope = Scope(
        symbols, definitions, tuple(dict.fromkeys(before.assumptions + after.assumptions)), functions
    )

    barred = dict.fromkeys(
        clashes - set(new.variables), "the two models give it different meanings; write it out"
    )
    for name in definitions.keys() - new.expansions.keys() - setting.expansions.keys():
        if expansions[name].ops & MODEL_OPS or expansions[name].free & {*old.variables, *new.variables}:
            barred[name] = "it is defined in the old model's variables; write it out in the new ones"
    visible = {name: expansions[name] for name in definitions}
    return scope, NameContext(symbols, visible, new.variables, foreign, barred, functions=functions)


def _written_out(model: Model) -> Scope:
    """The model's scope, meaning the same beside another model's definitions."""
    return Scope(
        {name: inline(condition, model.expansions) for name, condition in model.scope.symbols.items()},
        model.expansions,
        tuple(inline(assumption, model.expansions) for assumption in model.scope.assumptions),
        model.scope.functions,
    )
