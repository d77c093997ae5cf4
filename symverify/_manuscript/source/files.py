"""A manuscript's text, with what it includes, and the source line of each place in it."""

from __future__ import annotations

import bisect
import os
import re
from pathlib import Path
from typing import NamedTuple

from symverify._document.decoding import LARGEST_FILE, read_text
from symverify._document.errors import InputError, Problem
from symverify._manuscript.source.macros import Expander
from symverify._manuscript.source.tex import argument, blanked, one_line

_TEX_SUFFIXES = (".tex", ".ltx", ".latex", ".rnw")
_NOT_SOURCE = (".pdf", ".doc", ".docx", ".odt")
_ADVICE = "give the .tex or Markdown source, from which formulas can be read exactly"
_TEX_HIDDEN = re.compile(
    r"\\begin\{(verbatim|comment|lstlisting|minted|tikzpicture|thebibliography)\*?\}.*?(?:\\end\{\1\*?\}|\Z)"
    r"|\\iffalse\b.*?\\(?:fi|else)\b|\\end\{document\}.*|\\verb\*?([^\w\s])[^\n]{0,200}?\2|(?P<kept>\\.)|%[^\n]*",
    re.DOTALL,
)
_MARKDOWN_HIDDEN = re.compile(r"<!--.*?(?:-->|\Z)|`[^`\n]+`(?![`$])", re.DOTALL)
_FENCED = re.compile(r"^ {0,3}(```|~~~)([^\n]*)(.*?)(?:^ {0,3}\1|\Z)", re.DOTALL | re.MULTILINE)
_INPUT = re.compile(r"\\(?:input|include|subfile)(?:\s*\{([^{}\n]{1,200})\}| +([\w./-]{1,200}))")
_PACKAGES = re.compile(
    r"\\(usepackage|RequirePackage|documentclass)\s*(?:\[[^][]{0,500}\]\s*)?\{([^{}]{1,500})\}"
)
_DIRECTIVE = re.compile(r"(?:(?<!\\)%+|<!--)\s*symverify\s*:\s*(\w*)\s*(.*)")
_SPECIES = (
    r"(?:\\left)?\[ ?(?:\\(?:mathrm|text)\{)?([A-Z][A-Za-z0-9]{0,20}(?:_[A-Za-z0-9])?)\}? ?(?:\\right)?\]"
)
# A command that a missing package defines, and that stands where only the `d` of a derivative can.
_DIFFERENTIALS = re.compile(
    r"(\\[dt]?frac\{ *)(\\(?:[a-z]{0,3}d|d[a-z]{1,3}|D)(?<!\\dot))(?![A-Za-z])"
    r"((?:[^{}\n]|\{[^{}\n]*\})*\} *\{ *)\2(?![A-Za-z])"
)
_MOST_FILES = 200


class Place(NamedTuple):
    file: str  # as the user would open it
    line: int


class Directive(NamedTuple):
    """A comment `% symverify: verb rest`, and the stretch of the text that its line takes."""

    verb: str
    rest: str
    start: int
    end: int
    alone: bool  # nothing else stands on its line


class _Line(NamedTuple):
    text: str
    place: Place
    directive: re.Match[str] | None = None


class Source:
    """In `text`, all that is left of a comment is its `%`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.problems: list[Problem] = []  # what could not be read; the rest still is
        self.preamble = ""  # the expanded local packages and class
        self._folder = path.resolve().parent
        self._files = {path.resolve()}
        self._size = 0
        self._expander = Expander()
        source = self._read(path)
        is_tex = path.suffix.lower() in _TEX_SUFFIXES or r"\documentclass" in source[:20_000]
        file = os.fspath(path)
        lines = self._tex_lines(source, file) if is_tex else _numbered(_markdown(source), source, file)
        expanded = self._expander.run("\n".join(line.text for line in lines))
        self.text = _with_species(_DIFFERENTIALS.sub(r"\1 d \3 d ", expanded))
        self._places = [line.place for line in lines]
        self._starts = [0, *(match.end() for match in re.finditer("\n", self.text)), len(self.text) + 1]
        self.directives = [
            Directive(
                line.directive[1].lower(),
                line.directive[2].removesuffix("-->").strip(),
                self._starts[index],
                self._starts[index + 1],
                not line.text.strip(" \t%"),
            )
            for index, line in enumerate(lines)
            if line.directive
        ]

    def place(self, offset: int) -> Place:
        return self._places[min(bisect.bisect_right(self._starts, offset), len(self._places)) - 1]

    def complain(self, offset: int, message: str) -> None:
        self.problems.append(Problem(*self.place(offset), 0, message))

    @property
    def title(self) -> str:
        command = re.search(r"\\title\s*(?:\[[^]]{0,200}\])?(?=[\s%]*\{)", self.text)
        command = command or re.search(r"\\chapter(?=\{)", self.text)
        words = (argument(self.text, command.end()) or ("", 0))[0] if command else ""
        return one_line(re.sub(r"\\\\|\\[A-Za-z]+|[{}$%]", " ", words)) or self.path.name

    def _read(self, path: Path) -> str:
        if path.suffix.lower() in _NOT_SOURCE:
            raise InputError([Problem(str(path), 0, 0, f"this is not a manuscript's source; {_ADVICE}")])
        text = read_text(path)
        self._size += len(text)
        if "\0" in text or text.startswith("%PDF"):
            raise InputError([Problem(str(path), 0, 0, f"this is not a text file; {_ADVICE}")])
        return text.replace("\r\n", "\n").replace("\r", "\n")

    def _tex_lines(self, source: str, file: str) -> list[_Line]:
        lines: list[_Line] = []
        visible = _visible(source)
        self._load_packages(visible)
        for line in _numbered(visible, source, file):
            position = 0
            for command in _INPUT.finditer(line.text):
                lines.append(_Line(line.text[position : command.start()] + "%", line.place))
                lines += self._included((command[1] or command[2]).strip(), line.place)
                position = command.end()
            lines.append(line._replace(text=line.text[position:] + "%" * bool(position)))
        return lines

    def _local(self, name: str) -> Path | None:
        """Only files in or below the manuscript's folder are read, and each of them once."""
        try:
            path = (self._folder / name).resolve()
            within = path.is_relative_to(self._folder) and path.is_file()
        except (OSError, RuntimeError, ValueError):
            return None
        if not within or path in self._files or len(self._files) > _MOST_FILES or self._size > LARGEST_FILE:
            return None
        self._files.add(path)
        return path

    def _included(self, name: str, place: Place) -> list[_Line]:
        try:
            if path := self._local(f"{name}.tex") or self._local(name):
                shown = self.path.parent / path.relative_to(self._folder)
                return self._tex_lines(self._read(path), os.fspath(shown))
            cause = "it is missing, outside the manuscript's folder, or included already"
        except InputError as error:
            cause = error.problems[0].message
        self.problems.append(Problem(*place, 0, f"the file {name} was not read: {cause}"))
        return []

    def _load_packages(self, text: str) -> None:
        for command, names in _PACKAGES.findall(text):
            for name in names.split(","):
                if path := self._local(
                    name.strip(" %\n") + (".cls" if command == "documentclass" else ".sty")
                ):
                    try:
                        package = _visible(self._read(path))
                    except InputError as error:
                        self.problems += error.problems
                        continue
                    self._load_packages(package)
                    self.preamble += self._expander.run(package)


def _visible(source: str) -> str:
    return _TEX_HIDDEN.sub(lambda match: match["kept"] or blanked(match), source)


def _with_species(text: str) -> str:
    """In a manuscript that differentiates a concentration, `[ES]` is one name."""
    if not re.search(rf"\{{ *(?:d|\\mathrm\{{d\}}) *{_SPECIES} *\}}\s*\{{", text):
        return text
    return re.sub(_SPECIES, r"\\mathit{\1}", text)


def _numbered(visible: str, source: str, file: str) -> list[_Line]:
    return [
        _Line(text, Place(file, number), _DIRECTIVE.search(written) if "symverify" not in text else None)
        for number, (text, written) in enumerate(zip(visible.split("\n"), source.split("\n"), strict=True), 1)
    ]


def _markdown(source: str) -> str:
    """As LaTeX, line for line."""
    text = _FENCED.sub(
        lambda block: f"$${block[3]}$$" if block[2].strip() == "math" else blanked(block), source
    )
    text = re.sub(r"(?m)^(#{1,4}) +(\S.*)", _heading, _MARKDOWN_HIDDEN.sub(blanked, text))
    return re.sub(r"(?<=[0-9])%", r"\\%", text)


def _heading(line: re.Match[str]) -> str:
    return rf"\{('chapter', 'section', 'subsection', 'subsubsection')[len(line[1]) - 1]}{{{line[2]}}}"
