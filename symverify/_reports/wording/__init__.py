"""The fixed texts of reports in each language.

`phrases.yaml` has the reports' own, by key. `engine.yaml` has the Spanish of what the engine says
in English; `{}` there stands for a part that varies.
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
from symverify._reports.pages.blocks import Inline, Text

LANGUAGES = ("en", "es")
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


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    """The most specific first."""
    entries = sorted(catalogue("engine").items(), key=lambda entry: -len(entry[0]))
    return [
        (re.compile("(.+?)".join(map(re.escape, english.split("{}")))), spanish)
        for english, spanish in entries
        if "{}" in english
    ]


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

    def translated(self, english: str) -> str:
        """A text of the engine; in English if there is no translation."""
        if self.language == "en":
            return english
        if english in catalogue("engine"):
            return str(catalogue("engine")[english])
        for pattern, spanish in _patterns():
            if match := pattern.fullmatch(english):
                return spanish.format(*map(self.translated, match.groups()))
        return english
