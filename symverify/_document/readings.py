"""The other readings of a claim that has doubtful spellings, in itself, in its models or in its file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice, product

from symverify._document.claim_reader import read_claim
from symverify._document.claims import Claim, Model
from symverify._document.errors import InputError
from symverify._document.items import Item, Source
from symverify._document.scopes import read_setting
from symverify._language.definitions import inline
from symverify._language.doubts import Doubt
from symverify._language.tree import Node, sym, trees_in

_MOST_READINGS = 32


def with_readings(claim: Claim) -> Claim:
    """Its `doubts` become those that bear on what it says."""
    if claim.correction:
        claim = replace(claim, correction=with_readings(claim.correction))
    met = (*claim.doubts, *(d for model in _models(claim) for d in model.doubts), *claim.setting.doubts)
    if not met:
        return claim
    own, options = meaning(claim), {}
    for doubt in {doubt.key: doubt for doubt in met}.values():
        variants = ((choice, _reread(claim, {doubt.key: choice})) for choice in _choices(doubt, claim))
        if choices := [choice for choice, other in variants if other and meaning(other) != own]:
            options[doubt.key] = [None, *choices]
    doubts = tuple(dict.fromkeys(doubt for doubt in met if doubt.key in options))
    rows = list(islice(product(*options.values()), 1, _MOST_READINGS + 1))
    if len(rows) == _MOST_READINGS:
        return replace(claim, doubts=doubts, other_readings=None)
    chosen = ({key: c for key, c in zip(options, row, strict=True) if c is not None} for row in rows)
    readings = {meaning(other): other for choice in chosen if (other := _reread(claim, choice))}
    return replace(claim, doubts=doubts, other_readings=tuple(readings.values()))


def _models(claim: Claim) -> list[Model]:
    return [model for model in (claim.model, claim.source) if model]


def _choices(doubt: Doubt, claim: Claim) -> list[str]:
    """What `f` may be a function of: its state variables if it has any, or else any of its names."""
    if not doubt.name:
        return [""]
    scopes = (claim.scope, *(model.scope for model in _models(claim)))
    trees = (inline(sym(doubt.name), s.definitions) for s in scopes if doubt.name in s.definitions)
    names = {name for tree in trees for name in tree.free}
    states = names & claim.setting.states.keys()
    return ["", *sorted(states or names)]


def _reread(claim: Claim, chosen: Mapping[str, str]) -> Claim | None:
    """None if the file cannot be read in that way."""
    source = Source(claim.file, chosen=chosen)
    keys = {key: value for key, value in claim.written.items() if key != "correction"}
    try:
        with source.reading():
            setting, _ = read_setting(Item.of(claim.setting.written, source).entries(), source)
            other = read_claim(Item.of(keys, source), setting)
    except InputError:
        return None
    return other


def meaning(claim: Claim) -> tuple[Node, ...]:
    """Everything that it says, written out."""
    said = (claim.body, claim.fixed, claim.witness, claim.iff, claim.scope.symbols, claim.scope.assumptions)
    found = [inline(tree, claim.scope.definitions) for tree in trees_in(said)]
    laws = (f.bind(part) for f in claim.scope.functions.values() for part in (f.domain, *f.assumptions))
    found += [inline(law, claim.scope.definitions) for law in laws]
    for model in _models(claim):
        parts = (model.field, model.domain, model.scope.symbols, model.scope.assumptions)
        found += [inline(tree, model.scope.definitions) for tree in trees_in(parts)]
    return tuple(found)
