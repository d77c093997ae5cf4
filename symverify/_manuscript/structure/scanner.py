"""Cuts a manuscript into sentences, and places each in its section, theorem, proof or item."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from symverify._manuscript.maths.forms import Form
from symverify._manuscript.source.files import Source
from symverify._manuscript.source.tex import argument
from symverify._manuscript.structure.blocks import Gatherer, OpenList
from symverify._manuscript.structure.formulas import DISPLAYS, FormulaReader
from symverify._manuscript.structure.numbering import Numbering
from symverify._manuscript.structure.prose import is_spanish, prose_items
from symverify._manuscript.structure.sentences import Block, Formula, Item, Reference, Sentence
from symverify._manuscript.structure.tables import row_sentences

_EVENT = re.compile(
    r"(?P<gap>\n[ \t]*\n|\\par(?![A-Za-z]))|\\(?P<edge>begin|end)\s*\{(?P<environment>[A-Za-z*]+)\}"
    r"|(?P<maths>\$\$?|\\[\[(]|\\ensuremath)|(?P<qed>\\qed\b|\\(?:black)?square\b)"
    r"|\\(?P<command>(?:sub)*section|(?:sub)?paragraph|chapter|item|label|appendix|caption|footnote|frametitle"
    r"|title|author|keywords|date|address|thanks)(?![A-Za-z])\*?|\\."
)
_CLOSING = {"$": r"(?<!\\)\$", "$$": r"(?<!\\)\$\$", r"\[": r"(?<!\\)\\\]", r"\(": r"(?<!\\)\\\)"}
_OPTION = re.compile(r"\s*(?:<[^<>\n]{0,9}>)?\[((?:[^][]|\[[^][]*\]){0,300})\]")
_GAP = re.compile(r"\n[ \t]*\n")
_NEXT_DISPLAY = re.compile(r"(?<!\\)\\\[|\\begin\{(?:equation|align|gather|eqnarray)\*?\}|\\(?:sub)*section")
_CELLS = re.compile(r"\$[^$]*\$|\\\\|\\.|&", re.DOTALL)
_LISTS = ("enumerate", "itemize", "description", "compactitem", "compactenum", "inparaenum")
_TABLES = {"tabular": 1, "longtable": 1, "tabularx": 2, "tabular*": 2, "tabulary": 2}
_DEEPEST = 30


@dataclass(frozen=True)
class Structure:
    sentences: list[Sentence]
    spellings: dict[str, str]  # each name's LaTeX, as first written


def scan(source: Source) -> Structure:
    return _Scanner(source).run()


class _Scanner(Gatherer):
    def __init__(self, source: Source) -> None:
        super().__init__(source.text)
        self._source = source
        self._numbering = Numbering(source.preamble + source.text)
        self._formulas = FormulaReader(source.text, self._numbering, self._items_of)
        self._formulas.decimal_comma = is_spanish(source.text)
        self._shared_labels: list[str] | None = None  # of `subequations`

    def run(self) -> Structure:
        begin = re.search(r"\\begin\s*\{document\}", self._text)
        self._scan(begin.end() if begin else 0, len(self._text))
        self._finish()
        return Structure(self._sentences, self._formulas.spellings)

    def _items_of(self, start: int, end: int) -> list[Item]:
        """Those of a cell, a heading or words inside a formula, with no regard to sentences."""
        saved = self._sentences, self._items, self._pending, self._block
        self._sentences, self._items, self._pending = [], [], ""
        self._depth += 1
        if self._depth < _DEEPEST:
            self._scan(start, end)
        self._depth -= 1
        found = [item for sentence in self._sentences for item in sentence.items] + self._items
        self._sentences, self._items, self._pending, self._block = saved
        return found

    def _scan(self, position: int, end: int) -> None:
        while position < end:
            event = _EVENT.search(self._text, position, end)
            while event and not event.lastgroup:
                event = _EVENT.search(self._text, event.end(), end)
            for item in prose_items(
                self._text, position, event.start() if event else end, self._formulas.decimal_comma
            ):
                self._add(item)
            position = self._event(event, end) if event else end

    def _event(self, event: re.Match[str], end: int) -> int:
        if event["gap"]:
            self._pending = "stop gap" if self._pending.startswith("stop") else "gap"
        elif event["qed"]:
            self._close_informal()
        elif event["maths"] == r"\ensuremath":
            content, after = argument(self._text, event.end()) or ("", event.end())
            self._maths(after - 1 - len(content), after - 1, None)
            return after
        elif event["maths"]:
            display = "" if event["maths"] in ("$$", r"\[") else None
            return self._maths_until(_CLOSING[event["maths"]], event, end, display)
        elif event["command"]:
            return self._command(event["command"], event.end())
        elif event["edge"] == "begin":
            return self._begin(event, end)
        else:
            self._end(event["environment"])
        return event.end()

    def _maths_until(self, closing: str, event: re.Match[str], end: int, environment: str | None) -> int:
        start = event.end()
        if environment and environment.rstrip("*") in ("alignat", "IEEEeqnarray", "empheq", "numcases"):
            start = (argument(self._text, self._option(start)[1]) or ("", start))[1]
        limit = min(end, start + 20_000)
        stop_at = _GAP if environment is None or event[0] == "$$" else _NEXT_DISPLAY
        gap = stop_at.search(self._text, start, limit)
        close = re.compile(closing).search(self._text, start, gap.start() if gap else limit)
        if close is None:
            self._source.complain(
                event.start(), f"this `{event[0]}` is never closed; the rest of its line is not read"
            )
            stop = min(self._text.find("\n", start) % (end + 1), end)
            latex = self._text[start:stop].strip()
            self._add(
                Formula(Form("nothing"), start, latex, (start,), failure=f"a `{event[0]}` is never closed")
            )
            return max(stop, start)
        self._maths(start, close.start(), environment)
        return close.end()

    def _maths(self, start: int, end: int, environment: str | None) -> None:
        if re.fullmatch(r"\s*\\(?:(?:black)?square|Box|qed)\s*", self._text[start:end]):
            return self._close_informal()
        if reference := re.fullmatch(
            r"\s*\(?\\(?:eq)?ref\{([^{}]*)\}\)?\s*|\s*(\(\s*[HA]_?\{?[0-9]\}?\s*\))\s*", self._text[start:end]
        ):
            return self._add(Reference(reference[1] or re.sub(r"[\s_{}]", "", reference[2]), start))
        if environment is not None and self._pending == "gap":
            self._pending = ""
        for item in self._formulas.read(start, end, environment, self._shared_labels or ()):
            if (
                isinstance(item, Formula)
                and re.search("never closed|closes nothing", item.failure)
                and item.is_relation
            ):
                self._source.complain(item.offset, f"{item.failure}; this formula is not read")
            self._add(item)
        if environment is not None:
            self._pending = self._pending or "display"
        return None

    def _option(self, position: int) -> tuple[str, int]:
        option = _OPTION.match(self._text, position)
        return (option[1], option.end()) if option else ("", position)

    def _command(self, command: str, position: int) -> int:
        if command == "appendix":
            self._numbering.appendix()
            return position
        option, position = self._option(position)
        if command == "item":
            self._item(option)
            return position
        content, after = argument(self._text, position) or ("", position)
        start = after - 1 - len(content)
        if command == "label":
            (self._block.labels if self._shared_labels is None else self._shared_labels).append(content)
        elif command == "caption" and self._depth < _DEEPEST:
            self._break()
            outer, self._depth = self._block, self._depth + 1
            self._enter("caption", "a caption")
            self._scan(start, after - 1)
            self._break()
            self._block, self._depth = outer, self._depth - 1
        elif "section" in command or "paragraph" in command or command in ("chapter", "frametitle"):
            self._break()
            if "section" in command:
                starred = "*" in self._text[position - 1 : position]
                title = "" if starred else self._numbering.section(min(command.count("sub"), 2))
                sections = [b for b in self._block.outwards() if b.kind in ("section", "document")][::-1]
                self._block = Block("section", title, sections[min(command.count("sub"), len(sections) - 1)])
                self._lists, self._informal = [], None
            self._items = self._items_of(start, after - 1)
            self._finish(is_heading=True)
        elif command == "footnote" and (items := self._items_of(start, after - 1)):
            self._sentences.append(
                Sentence(items, Block("caption", "a footnote", self._block), self._paragraph)
            )
        return after

    def _begin(self, event: re.Match[str], end: int) -> int:
        name, position = event["environment"], event.end()
        closing = rf"\\end\s*\{{{re.escape(name)}\}}"
        if name.rstrip("*") in DISPLAYS or name == "math":
            return self._maths_until(closing, event, end, None if name == "math" else name)
        option, position = self._option(position)
        if name in _TABLES or name in ("keyword", "keywords"):
            close = re.compile(closing).search(self._text, position, end)
            for _ in range(_TABLES.get(name, 0)):
                position = (argument(self._text, position) or ("", position))[1]
            if close and name in _TABLES:
                self._table(position, close.start())
            return close.end() if close else position
        if name in _LISTS:
            unfinished = bool(self._items) and not self._pending.startswith("stop")
            self._finish()
            lead = self._sentences[-1] if unfinished else None
            self._lists.append(OpenList(option, lead, self._block))
        elif name == "subequations":
            self._shared_labels = [f"({self._numbering.subequations(True)})"]
        elif name == "abstract":
            self._break()
            self._enter("abstract", "the abstract")
        elif environment := self._numbering.environment(name):
            self._break()
            self._close_informal()
            proved = re.search(r"\\ref\{([^{}]*)\}", option)
            block = self._enter(environment.sort, self._numbering.title(environment))
            if re.search(r"\$[^$]*(?:[<>]|\\[lg]eq?\b)", option):  # a title that names a case
                self._items = self._items_of(position - 1 - len(option), position - 1)
                self._finish(is_heading=True)
            if proved and environment.sort == "proof":
                blocks = (b for sentence in self._sentences for b in sentence.block.outwards())
                block.proves = next((b for b in blocks if proved[1] in b.labels), None)
        elif name in ("frame", "block"):
            self._break()
        return position

    def _end(self, name: str) -> None:
        if name in _LISTS and self._lists:
            self._finish()
            self._block, self._pending = self._lists.pop().outer, ""
        elif name == "subequations":
            self._numbering.subequations(False)
            self._shared_labels = None
        elif name == "abstract" or (environment := self._numbering.environment(name)):
            self._break()
            block = self._block.within(
                "abstract" if name == "abstract" else environment.sort if environment else ""
            )
            self._block = (block and block.parent) or self._block
        elif name in ("frame", "block"):
            self._break()

    def _table(self, start: int, end: int) -> None:
        rows: list[list[list[Item]]] = [[]]
        edges = [m for m in _CELLS.finditer(self._text, start, end) if m[0] in ("&", "\\\\")]
        for edge in [*edges, None]:
            rows[-1].append(self._items_of(start, edge.start() if edge else end))
            if edge:
                start = (
                    self._option(edge.end())[1]
                    if edge[0] != "&" and self._text.startswith("[", edge.end())
                    else edge.end()
                )
                rows += [[]] * (edge[0] != "&")
        table = Block("table", self._numbering.table(), self._block)
        for items in row_sentences(rows):
            self._sentences.append(
                Sentence(items, replace(table, kind="row", parent=table, title=""), self._paragraph)
            )
