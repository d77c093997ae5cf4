"""The fixed texts of reports in each language.

`phrases.yaml` has the reports' own, by key. `engine.yaml` has each template of the engine's
sentences, in English, beside its Spanish.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import Any

import yaml

from symverify._document.claims import Claim
from symverify._language.tree import Node
from symverify._reports.pages.blocks import Formula, Inline, Text, Vector
from symverify._results import Sentence, spelt

LANGUAGES = ("en", "es")
_WORD = re.compile(r"[A-Za-z]{2}")
# The Spanish "y" and "o" would pass for variables.
_SPANISH_IN_FORMULAS = {
    "and": "∧",
    "or": "∨",
    "true": "verdadero",
    "false": "falso",
    " is false or undefined": " es falso o no está definido",
}


def in_formulas(language: str) -> dict[str, str]:
    """What replaces the English words that the printers put in formulas."""
    return _SPANISH_IN_FORMULAS if language == "es" else {}


@cache
def catalogue(name: str) -> Mapping[str, Any]:
    text = resources.files(__name__).joinpath(f"{name}.yaml").read_text(encoding="utf-8")
    return dict(yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))


def spanish_of(template: str) -> str | None:
    """The catalogue leaves out a final full stop or colon, and the first letter may have either case."""
    key = template.rstrip(".:")
    if spanish := catalogue("engine").get(key):
        return str(spanish) + template[len(key) :]
    if spanish := catalogue("engine").get(key[:1].swapcase() + key[1:]):
        first = spanish[0].upper() if key[0].isupper() else spanish[0].lower()
        return str(first + spanish[1:]) + template[len(key) :]
    return None


@dataclass(frozen=True)
class Voice:
    language: str = "en"

    def say(self, key: str, **parts: Text | Inline | int) -> Text:
        """The phrase with its `{name}` slots filled; for `n=1`, its singular `key 1` if there is one."""
        phrases = catalogue("phrases")
        if parts.get("n") == 1 and f"{key} 1" in phrases:
            key += " 1"
        text: list[Inline] = []
        for index, piece in enumerate(re.split(r"\{(\w+)\}", phrases[key][LANGUAGES.index(self.language)])):
            part = parts[piece] if index % 2 else piece
            text += part if isinstance(part, tuple) else (str(part) if isinstance(part, int) else part,)
        return tuple(filter(None, text))

    def words(self, key: str, **parts: str | int) -> str:
        return "".join(map(str, self.say(key, **parts)))

    def of(self, claim: Claim, key: str) -> str:
        """The claim's `where`, `says`, `note` or `reading`."""
        text = (claim.spanish.get(key) if self.language == "es" else "") or getattr(claim, key)
        return " ".join(text.split())

    def typeset(self, english: str) -> Text:
        """As `translated`, with the formulas in it kept as formulas."""
        if not isinstance(english, Sentence):
            return (self.translated(english).replace("-oo", "−∞"),)
        first, *pieces = self.translated(str(english.template)).split("{}")
        text: list[Inline] = [first]
        for part, piece in zip(english.parts, pieces, strict=True):
            if isinstance(part, Node | tuple):
                text.append(Formula(part) if isinstance(part, Node) else Vector(tuple(map(Formula, part))))
            else:
                text += self.typeset(part) if isinstance(part, Sentence) else (part,)
            text.append(piece)
        return tuple(p.replace("-oo", "−∞") if isinstance(p, str) else p for p in text if p)

    def translated(self, english: str) -> str:
        """A text of the engine. A sentence for which there is no translation stays in English."""
        if self.language == "en":
            return english
        if isinstance(english, Sentence):
            parts = (self.translated(p) if isinstance(p, Sentence) else spelt(p) for p in english.parts)
            if not _WORD.search(english.template):
                return english.template.format(*parts)
            return spanish.format(*parts) if (spanish := spanish_of(english.template)) else english
        return spanish_of(english) or english
