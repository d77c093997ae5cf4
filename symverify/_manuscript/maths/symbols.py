"""Reads numbers, and names with their accents, subscripts and stars, from tokens."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from symverify._language.errors import quoted
from symverify._language.names import GREEK, MARKS, VARIANTS
from symverify._manuscript.maths.forms import Form, Unreadable, name
from symverify._manuscript.maths.tokens import WORDS, Token
from symverify._manuscript.source.tex import one_line

_LETTERS = {rf"\{letter}": letter for letter in (*GREEK, *VARIANTS)}
_MARKS = {r"\bar": "bar", r"\hat": "hat", r"\tilde": "tilde", r"\check": "hat"}
_MARKS |= {r"\mathcal": "cal", r"\mathbf": "bold", r"\mathbb": "bb"}
_IN_SCRIPTS = _LETTERS | {"+": "plus", "-": "minus", "*": "star", r"\pm": "pm", r"\infty": "inf", "'": "p"}
_IN_SCRIPTS |= {r"\max": "max", r"\min": "min", r"\circ": "o", r"\dagger": "dagger", ">=": "ge", ">": "plus"}
_IN_SCRIPTS |= {",": "", "_": "", "{": "", "}": "", r"\sharp": "sharp", r"\#": "sharp", "^": "", ".": ""}
# A superscript of one of these is part of the name, and no power.
_LABEL = re.compile(r"(?:star)+|plus|minus|pm|inf|o|dagger|sharp|max|min|[01]")
_DEEPEST_MARK = 6


class _Power(NamedTuple):
    """What a name is raised to: the argument at the token `start`, or `digit`; with neither, a prime."""

    start: int = 0
    digit: str = ""


class SymbolReader(ABC):
    def __init__(self, tokens: Sequence[Token], text: str, spellings: dict[str, str]) -> None:
        self.tokens, self.index = tokens, 0
        self._text, self._spellings = text, spellings

    def peek(self, ahead: int) -> str:
        return self.tokens[self.index + ahead].text if self.index + ahead < len(self.tokens) else ""

    @property
    def next(self) -> str:
        return self.peek(0)

    def take(self) -> Token:
        if not self.next:
            raise self.stuck()
        self.index += 1
        return self.tokens[self.index - 1]

    def accept(self, text: str) -> bool:
        found = self.next == text
        self.index += found
        return found

    def stuck(self) -> Unreadable:
        if not self.next:
            return Unreadable("the formula ends too early")
        token = self.tokens[self.index]
        written = quoted(self._text[token.start : token.end])
        if token.text in (")", "]", "}"):
            return Unreadable(f"a {written} closes nothing")
        is_command = token.text.startswith("\\") and token.text != WORDS
        return Unreadable(f"cannot read {'the command ' * is_command}{written}")

    def number(self) -> Form:
        digits = self.take().text
        while self.next.isdigit() or (self.next == "." and "." not in digits and self.peek(1).isdigit()):
            thousands = all(self.peek(i).isdigit() for i in range(3))
            if self.tokens[self.index].spaced and not thousands:
                break
            digits += self.take().text
        signed = self.peek(1) in ("-", "+")
        has_exponent = (
            self.next in ("e", "E") and self.peek(1 + signed).isdigit() and (signed or "." in digits)
        )
        if has_exponent and not any(token.spaced for token in self.tokens[self.index : self.index + 2]):
            digits += "e" + "".join(self.take().text for _ in range(2 + signed))[1:]
            digits += self.take().text if self.next.isdigit() else ""
        if len(digits) > 100 or not digits.isascii():
            raise Unreadable("cannot read this number")
        return Form("num", text="0" * digits.startswith(".") + digits)

    def letter(self) -> Form | None:
        """A name of one token, without scripts."""
        is_word = self.next[:1].isalpha() and self.next.isalnum() and self.next not in ("in", "to")
        if not is_word and self.next not in _LETTERS:
            return None
        text = self.take().text
        return name(_LETTERS.get(text, text))

    def dotted(self) -> Form:
        """The argument of `\\dot`, with the scripts that follow it."""
        if (found := self.symbol()) is None:
            raise Unreadable("`\\dot` can be read on a single symbol only")
        return found

    def symbol(self) -> Form | None:
        start = self.index
        if (parts := self._decorated(0)) is None:
            self.index = start
            return None
        base, scripts, marks, power = parts
        if base == "R" and ("bb" in marks or (marks == ["bold"] and power)):
            return Form("reals", text="".join(scripts))
        if base == "R" and scripts[:1] in (["0"], ["o"], ["O"]):  # authors mix the fonts of this one name
            marks, scripts = [], ["0", *scripts[1:]]
        scripts, stars = [s for s in scripts if "star" not in s], "".join(scripts).count("star")
        ordered = sorted(marks, key=lambda mark: MARKS.index(mark) if mark in MARKS else 0)
        whole = "_".join([base, *scripts, *ordered, *["star"] * stars])
        if power is None:
            written = self._text[self.tokens[start].start : self.tokens[self.index - 1].end]
            self._spellings.setdefault(whole, one_line(written))
        return self._raised(name(whole), power)

    def _raised(self, base: Form, power: _Power | None) -> Form:
        if power is None:
            return base
        if not power.start:
            return (
                Form("pow", (base, Form("num", text=power.digit)))
                if power.digit
                else Form("prime", (base,), "'")
            )
        end, self.index = self.index, power.start
        exponent = self.argument()
        self.index = end
        return Form("pow", (base, exponent))

    @abstractmethod
    def argument(self) -> Form:
        """A braced group, or one token."""

    def _decorated(self, depth: int) -> tuple[str, list[str], list[str], _Power | None] | None:
        """The base, the scripts that are part of the name, the accents, and where a power stands."""
        scripts: list[str] = []
        marks: list[str] = []
        power: _Power | None = None
        if depth > _DEEPEST_MARK:
            return None
        if self.next in _MARKS or self.next == "{":
            mark = self.take().text
            braced = mark == "{" or self.accept("{")
            letter = None if braced else self.letter()
            inner = (letter.text, scripts, marks, None) if letter else self._decorated(depth + 1)
            if inner is None or inner[3] is not None or (braced and not self.accept("}")):
                return None
            base, scripts, marks = inner[0], inner[1], [*inner[2], *filter(None, [_MARKS.get(mark)])]
        elif self.next == r"\Re" and self.peek(1) == "_":
            base = self.take().text[1]
        elif letter := self.letter():
            base = letter.text
        else:
            return None
        labels: list[str] = []
        while self.next in ("_", "^") or (self.next == "'" and self.peek(1) == "_"):
            sign, start = self.take().text, self.index
            if sign == "'":
                power = _Power()
                continue
            texts, upright = self._script()
            word = "".join(
                _IN_SCRIPTS.get(text, text.lstrip("\\") if sign == "_" and text != WORDS else text)
                for text in texts
                if text not in (*_MARKS, "(", ")")
            )
            if sign == "_":
                if not word.isalnum():
                    raise Unreadable("cannot read this subscript")
                scripts.append(word)
            elif "bb" in marks:
                labels += ["plus"] * texts.count("+")
            elif word == "p" and "'" in texts:
                power = _Power()
            elif starred := re.fullmatch(r"((?:star)+)([0-9])", word):
                labels.append(starred[1])
                power = _Power(digit=starred[2])
            elif word.isalnum() and (_is_label(word, texts) or upright):
                labels.append(word)
            else:
                power = _Power(start)
        return base, scripts + labels, marks, power

    def _script(self) -> tuple[list[str], bool]:
        start = self.index
        if self.next in _MARKS:
            self.take()
        depth = int(self.take().text == "{")
        while depth:
            text = self.take().text
            depth += (text == "{") - (text == "}")
        inside = [token for token in self.tokens[start : self.index] if token.text not in "{}"]
        return [token.text for token in inside], bool(inside) and all(token.upright for token in inside)


def _is_label(word: str, texts: Sequence[str]) -> bool:
    bracketed = len(texts) == 3 and texts[0] == "(" and texts[1].isalnum()
    return bracketed or bool(_LABEL.fullmatch(word) and (len(texts) == 1 or not word.isdigit()))
