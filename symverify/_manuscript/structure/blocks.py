"""Gathers items into sentences, and sentences into blocks."""

from __future__ import annotations

import re
from dataclasses import dataclass

from symverify._manuscript.structure.numbering import item_title, sort_of
from symverify._manuscript.structure.sentences import Block, Item, Reference, Sentence, Word

_ABBREVIATION = re.compile(r"e[qc]s?|figs?|cf|resp|al|vs|sect?|refs?|thm|no|pp|i\.e|e\.g|viz|approx")


@dataclass
class OpenList:
    style: str
    lead: Sentence | None
    outer: Block
    count: int = 0


class Gatherer:
    def __init__(self, text: str) -> None:
        self._text = text
        self._sentences: list[Sentence] = []
        self._items: list[Item] = []
        self._block = self._document = Block("document")
        self._theorem: Block | None = None
        self._lead: Sentence | None = None  # of items that are numbered by hand
        self._lists: list[OpenList] = []
        self._paragraph = self._depth = 0
        self._pending = ""  # what may end the sentence: `stop`, `display` or `gap`
        self._informal: Block | None = None  # a theorem that is only set in bold type

    def _add(self, item: Item) -> None:
        word = item.text if isinstance(item, Word) else ""
        if word in (".", "?", "!"):
            last = self._items[-1] if self._items else None
            if not (isinstance(last, Word) and _ABBREVIATION.fullmatch(last.text.lower())):
                self._pending = "stop"
            return None
        label = item.label if isinstance(item, Reference) and re.fullmatch(r"\([1-9]\)", item.label) else word
        if label.endswith(")") and label != ")" and self._opens_item(bool(word)):
            return self._item_by_hand(f"({label.strip('()')})")
        goes_on = word[:1].islower() or word == ","
        if self._pending and not goes_on and (word or self._pending != "display"):
            self._finish()
            if "gap" in self._pending:
                self._paragraph += 1
                if self._informal and self._informal.kind != "proof":
                    self._close_informal()
        self._pending = ""
        self._items.append(item)
        self._open_informal()
        return None

    def _opens_item(self, is_letter: bool) -> bool:
        last = self._items[-1] if self._items else None
        at_start = (
            last is None
            or bool(self._pending)
            or (isinstance(last, Word) and last.text in (":", ";", *[",", "and", "y", "then"] * is_letter))
        )
        return (
            at_start
            and not self._lists
            and not self._depth
            and self._block.within("theorem", "proof") is not None
        )

    def _item_by_hand(self, title: str) -> None:
        outer = self._block.parent if self._block.kind == "item" else self._block
        introduces = bool(self._items) and outer is self._block and not self._pending.startswith("stop")
        self._finish()
        if outer is self._block:
            self._lead = self._sentences[-1] if introduces else None
        self._block, self._pending = Block("item", title, outer), ""

    def _open_informal(self) -> None:
        """`\\textbf{Theorem 2.}` and `\\textit{Proof.}`"""
        first = self._items[0]
        if len(self._items) > 1 or not isinstance(first, Word) or self._depth:
            return
        heading = re.compile(r"(\w+)[ ~]*([0-9]+(?:\.[0-9]+)*)?\s*(?:\([^()]*\)\s*)?(?:[.:]|\}|\*\*)")
        match = heading.match(self._text, first.offset)
        sort = sort_of(first.text) if first.text[0].isupper() and len(first.text) > 3 else ""
        sort = (
            "caption"
            if first.text in ("Figure", "Fig", "Figura") and match and match[0].endswith(":")
            else sort
        )
        if (
            match
            and (sort == "proof" or (sort and (match[2] or match[0].endswith((".", ":")))))
            and first.text[:4] not in ("Resu", "Prob")
        ):
            self._close_informal()
            self._informal = self._enter(sort, " ".join(filter(None, match.groups())))

    def _close_informal(self) -> None:
        if self._informal in list(self._block.outwards()):
            self._finish()
            self._block = (self._informal and self._informal.parent) or self._document
        self._informal = None

    def _finish(self, is_heading: bool = False) -> None:
        if self._items:
            lead = (
                (self._lists[-1].lead if self._lists else self._lead) if self._block.within("item") else None
            )
            self._sentences.append(Sentence(self._items, self._block, self._paragraph, lead, is_heading))
        self._items = []

    def _break(self) -> None:
        self._finish()
        self._paragraph, self._pending = self._paragraph + 1, ""

    def _enter(self, kind: str, title: str = "") -> Block:
        self._block = Block(kind, title, self._block, self._theorem if kind == "proof" else None)
        if kind == "theorem":
            self._theorem = self._block
        return self._block

    def _item(self, option: str) -> None:
        self._finish()
        self._pending = ""
        if self._lists:
            current = self._lists[-1]
            current.count += 1
            given = re.sub(r"\\[A-Za-z]+|[${}_:.() ]", "", option)
            title = f"({given})" if given else item_title(current.style, current.count)
            self._block = Block(
                "item", title, current.outer, labels=[title] * bool(re.match(r"\([A-Z]", title))
            )
