"""A manuscript's text, ready to be searched for mathematics, and the source line of each place in it."""

from __future__ import annotations

import bisect
import re
from pathlib import Path

from symverify._document.decoding import LARGEST_FILE, read_text
from symverify._document.errors import InputError, Problem
from symverify._importers.macros import expand
from symverify._importers.tex import argument, blanked, one_line

_TEX_SUFFIXES = (".tex", ".ltx", ".latex", ".rnw")
_TEX_HIDDEN = re.compile(
    r"\\begin\{(verbatim|comment|lstlisting|minted|tikzpicture)\*?\}.*?(?:\\end\{\1\*?\}|\Z)"
    r"|\\iffalse\b.*?\\(?:fi|else)\b|\\end\{document\}.*|\\verb\*?([^\w\s])[^\n]{0,200}?\2|(?P<kept>\\.)|%[^\n]*",
    re.DOTALL,
)
_MARKDOWN_HIDDEN = re.compile(r"<!--.*?(?:-->|\Z)|`[^`\n]+`(?![`$])", re.DOTALL)
_FENCED = re.compile(r"^ {0,3}(```|~~~)([^\n]*)(.*?)(?:^ {0,3}\1|\Z)", re.DOTALL | re.MULTILINE)
_INPUT = re.compile(r"\\(?:input|include|subfile)\s*\{([^{}\n]{1,200})\}")
_SPECIES = (
    r"(?:\\left)?\[ ?(?:\\(?:mathrm|text)\{)?([A-Z][A-Za-z0-9]{0,20}(?:_[A-Za-z0-9])?)\}? ?(?:\\right)?\]"
)
_MOST_FILES = 200


class Manuscript:
    def __init__(self, path: Path) -> None:
        self.name = path.name
        self.skipped: list[str] = []  # the `\input` files that were not read, with their places
        self._folder = path.resolve().parent
        self._files = {path.resolve()}
        self._size = 0
        source = self._read(path)
        self.is_tex = path.suffix.lower() in _TEX_SUFFIXES or r"\begin{document}" in source[:20_000]
        lines = self._tex_lines(source, "") if self.is_tex else _numbered(_markdown(source), "")
        self.text = _with_species(expand("\n".join(text for text, _ in lines)))
        self._places = [place for _, place in lines]
        self._breaks = [match.start() for match in re.finditer("\n", self.text)]

    def place(self, offset: int) -> str:
        """`line 12`, or `model.tex line 12` in an included file."""
        return self._places[min(bisect.bisect_left(self._breaks, offset), len(self._places) - 1)]

    @property
    def title(self) -> str:
        if command := re.search(r"\\title\s*(?:\[[^]]{0,200}\])?(?=\s*\{)", self.text):
            words = (argument(self.text, command.end()) or ("", 0))[0]
            return one_line(re.sub(r"\\\\|\\[A-Za-z]+|[{}]", " ", words)) or self.name
        heading = None if self.is_tex else re.search(r"^#+ +(\S.{0,300})", self.text, re.MULTILINE)
        return one_line(heading[1]) if heading else self.name

    def _read(self, path: Path) -> str:
        text = read_text(path)
        self._size += len(text)
        if "\0" in text or text.startswith("%PDF"):
            message = "this is not a text file; give the LaTeX or Markdown source"
            raise InputError([Problem(str(path), 0, 0, message)])
        return text.replace("\r\n", "\n").replace("\r", "\n")

    def _tex_lines(self, source: str, file: str) -> list[tuple[str, str]]:
        lines: list[tuple[str, str]] = []
        visible = _TEX_HIDDEN.sub(lambda match: match["kept"] or blanked(match), source)
        for text, place in _numbered(visible, file):
            for index, part in enumerate(_INPUT.split(text)):
                lines += self._included(part.strip(), place) if index % 2 else [(part, place)]
        return lines

    def _included(self, name: str, place: str) -> list[tuple[str, str]]:
        """Only files in or below the manuscript's folder are read, and each of them once."""
        try:
            path = (self._folder / (name if name.endswith(".tex") else f"{name}.tex")).resolve()
            within = path.is_relative_to(self._folder) and path.is_file()
        except (OSError, RuntimeError):
            within = False
        if not within or path in self._files or len(self._files) > _MOST_FILES or self._size > LARGEST_FILE:
            self.skipped.append(f"{place}: the file {name} was not read")
            return []
        self._files.add(path)
        return self._tex_lines(self._read(path), f"{path.relative_to(self._folder).as_posix()} ")


def _with_species(text: str) -> str:
    """In a manuscript that differentiates a concentration, `[ES]` is one name."""
    if not re.search(rf"\{{ ?(?:d|\\mathrm\{{d\}}) ?{_SPECIES} ?\}}\s*\{{", text):
        return text
    return re.sub(_SPECIES, r"\\mathit{\1}", text)


def _numbered(text: str, file: str) -> list[tuple[str, str]]:
    return [(line, f"{file}line {number}") for number, line in enumerate(text.split("\n"), 1)]


def _markdown(source: str) -> str:
    text = _FENCED.sub(
        lambda block: f"$${block[3]}$$" if block[2].strip() == "math" else blanked(block), source
    )
    return _MARKDOWN_HIDDEN.sub(blanked, text)
