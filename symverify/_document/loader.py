"""Claims files to documents. Every problem of a file is reported in one InputError."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from symverify._advice.spelling import did_you_mean
from symverify._document.claim_reader import read_claim, read_corrected
from symverify._document.claims import Claim, Document, FileSetting
from symverify._document.context import NameContext
from symverify._document.decoding import read_text
from symverify._document.errors import InputError, Problem
from symverify._document.items import Item, Source
from symverify._document.keys import FILE_KEYS
from symverify._document.readings import with_readings
from symverify._document.scalars import known_entries
from symverify._document.scopes import read_setting
from symverify._document.values import ValueReader
from symverify._document.yaml_reader import normalised, read_items
from symverify._language.errors import quoted


def load_file(path: str | os.PathLike[str]) -> Document:
    text, file = read_text(path), os.fspath(path)
    if file.lower().endswith(".tex"):
        cure = "`symverify review` checks it, and `symverify draft` makes one from it"
        raise InputError([Problem(file, 0, 0, f"this is a manuscript, not a claims file; {cure}")])
    return load_text(text, file)


def load_text(text: str, file: str = "<text>") -> Document:
    source = Source(file, normalised(text))
    with source.reading():
        return _read_document(read_items(source))


def load_data(data: Mapping[str, Any], file: str = "<data>") -> Document:
    """A document from mappings, lists and text, laid out as in a file."""
    source = Source(file)
    with source.reading():
        return _read_document(Item.of(data, source))


def revise(claim: Claim, keys: Mapping[str, Any]) -> Claim:
    """`claim` with `keys`, which have the shape of a `correction`, in place of its own."""
    source = Source(claim.file)
    with source.reading():
        revised = read_corrected(
            Item.of(claim.written, source).entries(), Item.of(keys, source), claim.setting
        )
    return with_readings(replace(revised, line=claim.line))


def _read_document(root: Item) -> Document:
    if root.value != "" and not isinstance(root.value, dict):
        raise root.error(
            "a claims file is made of `key: value` pairs, such as `symbols:`, `models:` and `claims:`"
        )
    entries = known_entries(root, FILE_KEYS, "a claims file")
    header = {}
    for name in entries.keys() & {"format", "title", "source", "transcribed", "es"}:
        with root.source.collecting():
            header[name] = ValueReader(NameContext()).read(entries[name], FILE_KEYS[name])
    header.pop("format", None)
    header["spanish_title"] = header.pop("es", "")
    setting, unreadable = read_setting(entries, root.source)
    claims = _read_claims(entries["claims"], setting, unreadable) if "claims" in entries else ()
    claims = claims if root.source.problems else tuple(map(with_readings, claims))
    return Document(root.source.file, scope=setting.scope, models=setting.models, claims=claims, **header)


def _read_claims(section: Item, setting: FileSetting, unreadable: list[str]) -> tuple[Claim, ...]:
    source, claims = section.source, []
    mappings = []
    with source.collecting():
        for item in section.elements() if section.value != "" else ():
            with source.collecting():
                mappings.append(entries := item.entries())
                if not any(entries[key].value in unreadable for key in ("model", "from") if key in entries):
                    claims.append(read_claim(item, setting))
        _check_ids(mappings)
    return tuple(claims)


def _check_ids(claims: list[dict[str, Item]]) -> None:
    ids: dict[str, Item] = {}
    for item in (entries["id"] for entries in claims if "id" in entries):
        if isinstance(item.value, str) and (name := item.value.strip()):
            if name in ids:
                item.report(f"duplicate id {quoted(name)}; the first is on line {ids[name].line}")
            ids.setdefault(name, item)
    for entries in claims:
        for key in entries.keys() & {"follows_from", "uses"}:
            for item in entries[key].one_or_more():
                if not isinstance(item.value, str):
                    continue
                if (name := item.value.strip()) not in ids:
                    item.report(f"there is no claim {quoted(name)}{did_you_mean(name, ids)}")
                elif ids[name] is entries.get("id"):
                    item.report(f"`{key}` names the claim itself")
