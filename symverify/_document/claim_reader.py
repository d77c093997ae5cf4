"""One claim: its keys, its scope and its correction."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, cast

from symverify._advice.spelling import did_you_mean
from symverify._document.claims import Body, Claim, FileSetting, Model
from symverify._document.items import NULL, Item
from symverify._document.keys import (
    CLAIM_KEYS,
    CORRECTION_KEYS,
    KINDS,
    KINDS_OF_MAPS,
    ONLY_OF_MAPS,
    WITH_TWO_PARAMETERS,
    Shape,
)
from symverify._document.scalars import read_choice
from symverify._document.scopes import further_assumed, nested, read_scope
from symverify._document.surroundings import surroundings
from symverify._document.values import ValueReader
from symverify._language.errors import quoted
from symverify._results import Verdict

_BINDING = (Shape.SYMBOL, Shape.SYMBOL_OR_PAIR, Shape.VARIABLE)
_READ_APART = ("kind", "model", "from", "symbols", "define", "functions", "assume", "assume_of", "correction")
_FIELD_OF_KEY = {"with": "fixed", "for": "quantifier", "es": "spanish"}


def read_claim(item: Item, setting: FileSetting) -> Claim:
    """Faults of single keys are recorded in the item's source; the claim is then not to be used."""
    entries = item.entries()
    if "id" not in entries or entries["id"].value == "":
        item.report("a claim needs an `id`")
    claim = _read_keys(entries, item, setting)
    if "correction" in entries and entries["correction"].value not in NULL:
        correction = entries["correction"]
        if not correction.entries():
            raise correction.error("`correction` has no keys")
        claim = replace(claim, correction=read_corrected(entries, correction, setting))
    return claim


def read_corrected(entries: Mapping[str, Item], correction: Item, setting: FileSetting) -> Claim:
    """The claim that has those entries, with the correction's keys in place of its own."""
    changes = dict(correction.entries())
    for name in ("id", "correction"):
        if name in changes:
            changes.pop(name).label.report(f"a correction cannot have `{name}`")
    old_kind = KINDS[_kind(entries)]
    merged = {name: item for name, item in entries.items() if name not in ("expect", "correction")} | changes
    removed = [name for name, item in changes.items() if item.value in NULL]
    merged = {name: item for name, item in merged.items() if name not in removed}
    kind_name = _kind(merged)
    kind = KINDS[kind_name]
    _known({name: changes[name] for name in removed if name not in old_kind.keys}, kind_name, CORRECTION_KEYS)
    displaced = kind.exclusive if changes.keys() & merged.keys() & set(kind.exclusive) else ()
    for name in (entries.keys() - changes.keys()) & merged.keys():
        if (name in old_kind.keys and name not in kind.keys) or name in displaced:
            del merged[name]
    if "for" in changes and "witness" not in changes:
        merged.pop("witness", None)
    if extra := merged.pop("also_assume", None):
        earlier = merged["assume"].zero_or_more() if "assume" in merged else []
        merged["assume"] = replace(extra, value=earlier + extra.one_or_more())
    return _read_keys(merged, correction.label, setting)


def _kind(entries: Mapping[str, Item]) -> str:
    return read_choice(entries["kind"], KINDS) if "kind" in entries else "formula"


def _read_keys(written: Mapping[str, Item], place: Item, setting: FileSetting) -> Claim:
    kind, earlier = _kind(written), len(place.source.doubts)
    entries = _known(written, kind, CLAIM_KEYS)
    _check_presence(entries, kind, place, misspelt=len(entries) < len(written))
    model, source = (_model(entries.get(key), setting) for key in ("model", "from"))
    for used in (model, source):
        if used and used.discrete and kind not in KINDS_OF_MAPS:
            raise entries["kind"].error(
                f"`{kind}` is for differential equations, but `{used.name}` is a map;"
                f" its kinds are {', '.join(KINDS_OF_MAPS[:-1])}"
            )
    for old, new in ((source.scope, model.scope), (model.scope, source.scope)) if model and source else ():
        for name, function in old.functions.items():
            if new.functions.get(name, function) != function or name in {*new.symbols, *new.definitions}:
                raise entries["from"].error(f"the two models give `{name}` different meanings; rename one")
    outer_scope, outer_context = surroundings(setting, model, source)
    own, context = read_scope(entries, outer_context)
    values = _read_values(entries, kind, ValueReader(context, source))
    _check_combinations(entries, values, kind, model)
    body = {name: values.pop(name) for name in KINDS[kind].keys if name in values}
    if source and (replaced := body.get("parameters", {}).keys() & source.scope.symbols.keys()):
        old_conditions = {name: source.scope.symbols[name] for name in replaced}
        outer_scope = replace(outer_scope, symbols={**outer_scope.symbols, **old_conditions})
    values["expect"] = Verdict(values.get("expect", "undecided" if kind == "prose" else "proved"))
    guesses = [f"model {m.name}: {m.unconfirmed}" for m in (source, model) if m and m.unconfirmed]
    if "unconfirmed" in values:
        guesses.insert(0, values["unconfirmed"] or "the claim")
    values["unconfirmed"] = "; ".join(dict.fromkeys(guesses))
    return Claim(
        id=values.pop("id", ""),
        **{_FIELD_OF_KEY.get(name, name): value for name, value in values.items()},
        kind=kind,
        body=cast(Body, body),
        model=model,
        source=source,
        scope=further_assumed(nested(outer_scope, own), entries.get("assume_of"), context),
        own=own,
        doubts=tuple(place.source.doubts[earlier:]),
        written={name: item.plain() for name, item in entries.items()},
        file=place.source.file,
        line=place.line,
        setting=setting,
    )


def _known(entries: Mapping[str, Item], kind: str, common: Mapping[str, Any]) -> dict[str, Item]:
    known = [*KINDS[kind].keys, *common]
    for name in entries.keys() - known:
        owners = [other for other in KINDS if name in KINDS[other].keys]
        if name == "also_assume":
            advice = "; it belongs in a `correction`"
        elif owners:
            advice = f"; it belongs to `kind: {owners[0]}`" + "".join(f", `{other}`" for other in owners[1:])
        else:
            advice = (
                did_you_mean(name, known) or f"; its own keys are {', '.join(KINDS[kind].keys) or 'says'}"
            )
        entries[name].label.report(f"a claim of kind `{kind}` has no key {quoted(name)}{advice}")
    return {name: item for name, item in entries.items() if name in known}


def _check_presence(entries: Mapping[str, Item], kind_name: str, place: Item, misspelt: bool) -> None:
    """Raises if a model is missing, since no formula can then be read."""
    kind = KINDS[kind_name]
    lacks = [(place, f"a claim of kind `{kind_name}`", name) for name in kind.required if name not in entries]
    for name in entries.keys() & kind.needs.keys():
        lacks += [
            (entries[name].label, f"`{name}`", other) for other in kind.needs[name] if other not in entries
        ]
    if kind_name == "units" and entries.keys().isdisjoint(("of", "model")):
        lacks.append((place, "a claim of kind `units` without `of`", "model"))
    if kind.one_needed and entries.keys().isdisjoint(kind.one_needed):
        lacks.append((place, f"a claim of kind `{kind_name}`", "` or `".join(kind.one_needed)))
    if len(both := [name for name in kind.exclusive if name in entries]) > 1:
        entries[both[1]].label.report(f"give `{both[0]}` or `{both[1]}`, not both")
    for item, subject, name in sorted(lacks, key=lambda lack: lack[2] in ("model", "from")):
        if name in ("model", "from"):
            raise item.error(f"{subject} needs `{name}`")
        # An unknown key is most often the missing one, and has been reported.
        if not misspelt:
            item.report(f"{subject} needs `{name}`")


def _model(item: Item | None, setting: FileSetting) -> Model | None:
    if item is None:
        return None
    if (name := item.text().strip()) not in setting.models:
        listed = f"; the models are {', '.join(list(setting.models)[:20])}" if setting.models else ""
        raise item.error(f"there is no model {quoted(name)}{did_you_mean(name, setting.models) or listed}")
    return setting.models[name]


def _read_values(entries: Mapping[str, Item], kind: str, reader: ValueReader) -> dict[str, Any]:
    keys = {**CLAIM_KEYS, **KINDS[kind].keys}
    binding = [name for name in entries if keys[name].shape in _BINDING]
    values = {}
    for name in dict.fromkeys([*binding, *entries.keys() & {"with"}, *entries]):
        if name not in _READ_APART:
            with entries[name].source.collecting():
                values[name] = reader.read(entries[name], keys[name])
                if name in binding:
                    names = values[name]
                    reader = replace(reader, bound=names if isinstance(names, tuple) else (names,))
                elif name == "with":
                    reader = replace(reader, context=replace(reader.context, fixed=values[name]))
    return values


def _check_combinations(
    entries: Mapping[str, Item], values: Mapping[str, Any], kind: str, model: Model | None
) -> None:
    some = values.get("for") == "some"
    if some and "iff" in entries:
        entries["iff"].label.report("`iff` cannot be used with `for: some`")
    if "witness" in entries and not some:
        entries["witness"].label.report("`witness` needs `for: some`")
    if values.get("exists") and "at" not in entries:
        entries["exists"].label.report("`exists` says that `at` selects something, but there is no `at`")
    if model and model.discrete and values.get("type") == "centre":
        entries["type"].report(f"`centre` is for differential equations, but `{model.name}` is a map")
    elif model and len(model.variables) != 2 and (kind == "sectors" or values.get("type") == "centre"):
        item = entries["kind" if kind == "sectors" else "type"]
        item.report(
            f"`{item.value}` is for planar models, but `{model.name}` has dimension {len(model.variables)}"
        )
    if model and kind == "bifurcation" and "type" in values:
        _check_bifurcation(entries, values, model)
    if values.get("of") == ():
        entries["of"].report("`of` takes one or more expressions")
    if values.keys() >= {"infected", "new_infections"} and len(values["infected"]) != len(
        values["new_infections"]
    ):
        entries["new_infections"].report(
            f"`new_infections` needs one term for each of {', '.join(values['infected'])}"
        )


def _check_bifurcation(entries: Mapping[str, Item], values: Mapping[str, Any], model: Model) -> None:
    sort = values["type"]
    two = sort in WITH_TWO_PARAMETERS
    if sort in (WITH_TWO_PARAMETERS if model.discrete else ONLY_OF_MAPS):
        needs, has = ("differential equations", "is a map") if two else ("maps", "has `equations`")
        entries["type"].report(f"`{sort}` is for {needs}, but `{model.name}` {has}")
    elif len(model.variables) < 2 and (two or sort == "neimark-sacker"):
        entries["type"].report(f"`{sort}` needs two or more state variables, but `{model.name}` has one")
    for key in ("vary", "critical", "near"):
        if key in values and isinstance(values[key], tuple) != two:
            takes = "a list of two values" if two else "one value"
            entries[key].report(f"with `type: {sort}`, `{key}` takes {takes}")
    if "criticality" in entries and sort not in ONLY_OF_MAPS:
        entries["criticality"].label.report("`criticality` is for `flip`, `neimark-sacker` and `kind: hopf`")
    if "direction" in entries and (two or sort in ONLY_OF_MAPS):
        entries["direction"].label.report(f"a `{sort}` bifurcation has no `direction`")
