"""YAML or JSON to items.

The tree is composed here from the parser's events: PyYAML's own composer recurses in C
without a limit, and accepts duplicate keys.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from symverify._advice.cures import QUOTE_IT, yaml_cure
from symverify._document.errors import InputError
from symverify._document.items import Item, Source
from symverify._language.errors import quoted

DEEPEST_NESTING = 30
MOST_ITEMS = 1_000_000  # with aliases written out
MOST_CHARACTERS = 5_000_000  # likewise


_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_ODD_BLANKS = re.compile("[\x0c\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u2060\ufeff]")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# JSON writes rare characters as pairs of surrogates, which YAML refuses.
_SURROGATE_PAIR = re.compile(r"(?<!\\)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)
_TOO_DEEP = f"lists and mappings are nested more than {DEEPEST_NESTING} deep"


def normalised(text: str) -> str:
    """`text` without what editors and PDF viewers add unseen."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    text = _SURROGATE_PAIR.sub(lambda pair: json.loads(f'"{pair[0].lower()}"'), text)
    return _ODD_BLANKS.sub(" ", _INVISIBLE.sub("", text))


def read_items(source: Source) -> Item:
    """Raises InputError if the structure cannot be trusted; duplicate keys are only recorded."""
    if forbidden := _FORBIDDEN.search(source.text):
        message = f"the control character U+{ord(forbidden[0]):04X} is not allowed in a claims file"
        raise InputError([source.problem(forbidden.start(), message)])
    try:
        return _ItemComposer(source, yaml.parse(source.text, Loader=_LOADER)).document()
    except yaml.MarkedYAMLError as error:
        raise InputError([source.problem(*yaml_cure(error, source.text, _TOO_DEEP))]) from None
    except UnicodeDecodeError as error:
        # The C parser lets through the %-escapes of a tag that Python then cannot decode.
        escapes = "".join(f"%{byte:02x}" for byte in error.object[error.start : error.end])
        tag = re.search(rf"![^\s!]*{escapes}|^%TAG.*{escapes}", source.text, re.IGNORECASE | re.MULTILINE)
        message = f"YAML reads this as a tag, whose escapes are not UTF-8; {QUOTE_IT}"
        raise InputError([source.problem(tag.start() if tag else 0, message)]) from None


class _ItemComposer:
    def __init__(self, source: Source, events: Iterator[Any]) -> None:
        self.source, self.events = source, events
        self.anchors: dict[str, tuple[Item, int, int]] = {}
        self.items = self.characters = 0
        self.splits: list[InputError] = []

    def document(self) -> Item:
        roots = []
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and (root := self.item(event, 0)).value != "":
                roots.append(root)
        if self.splits:
            raise InputError(problem for split in self.splits for problem in split.problems)
        if len(roots) > 1:
            raise roots[1].error("a second YAML document starts here; give it a file of its own")
        return roots[0] if roots else Item("", self.source)

    def item(self, event: Any, depth: int) -> Item:
        here = Item("", self.source, event.start_mark.index, event.start_mark.line + 1)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise here.error(f"`*{event.anchor}` names no finished anchor; if it is text, {QUOTE_IT}")
            item, items, characters = self.anchors[event.anchor]
            self.count(here, items, characters)
            return item
        if event.tag and not event.tag.startswith("tag:yaml.org"):
            raise here.error(f"YAML reads {quoted(event.tag)} as a tag; {QUOTE_IT}")
        if depth > DEEPEST_NESTING:
            raise here.error(_TOO_DEEP)
        before = self.items, self.characters
        self.count(here, 1, len(getattr(event, "value", "")))
        if isinstance(event, yaml.ScalarEvent):
            here.value, here.style = event.value, event.style or ""
        else:
            here.value = self.collection(event, depth)
        if event.anchor:
            self.anchors[event.anchor] = here, self.items - before[0], self.characters - before[1]
        return here

    def count(self, here: Item, items: int, characters: int) -> None:
        self.items += items
        self.characters += characters
        if self.items > MOST_ITEMS or self.characters > MOST_CHARACTERS:
            raise here.error(
                f"with its aliases written out, the file has more than {MOST_ITEMS:,} values"
                f" or {MOST_CHARACTERS:,} characters"
            )

    def collection(self, start: Any, depth: int) -> list[Item] | dict[str, Item]:
        children = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            children.append(self.item(event, depth + 1))
        is_list = isinstance(start, yaml.SequenceStartEvent)
        if start.flow_style and (split := _split_at_comma(children, is_list)):
            self.splits.append(split)
            return []
        return children if is_list else _mapping(children)


def _mapping(children: list[Item]) -> dict[str, Item]:
    """Keys stand where they first appear, merged or not, since the order of equations is that of a point."""
    entries: dict[str, Item] = {}
    written: dict[str, Item] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        if not isinstance(key.value, str):
            raise key.error("a key has to be text; put it in quotes")
        if (first := written.get(key.value)) is not None:
            cure = "; merge several as a list, `<<: [*first, *second]`" if key.value == "<<" else ""
            key.report(f"duplicate key {quoted(key.value)}; the first is on line {first.line}{cure}")
            continue
        written[key.value] = key
        if key.value == "<<":
            for inherited in value.one_or_more():
                for name, item in inherited.entries().items():
                    entries.setdefault(name, item)
        else:
            start = key.start if value.value == "" else value.start
            entries[key.value] = Item(value.value, value.source, start, value.line, value.style, key)
    return entries


def _split_at_comma(children: list[Item], is_list: bool) -> InputError | None:
    """Between `[ ]` or `{ }` every comma separates, also one inside a formula or a number."""
    for position, child in enumerate(children):
        if not isinstance(child.value, str) or child.style:
            continue
        text, raw, end = child.value, child.source.text, child.start + len(child.value)
        if text.count("(") > text.count(")") and raw[end : end + 80].lstrip().startswith(","):
            return child.error(f"YAML splits this at the comma after {quoted(text)}; {QUOTE_IT}")
        if not is_list and position % 2 == 0 and raw[end : end + 80].lstrip()[:1] in (",", "}"):
            if text[:1].isdigit() and raw[child.start - 1] == ",":
                return child.error(f"YAML splits this number at its comma; use a point, or {QUOTE_IT}")
            if ":" in text:
                return child.error("put a space after the colon", text.index(":"))
            return child.error(
                f"{quoted(text)} has no value: between braces YAML splits at every comma;"
                " put the text that holds the comma in quotes"
            )
    return None
