"""Loads the table of phrases."""

from __future__ import annotations

import functools
import re
from importlib import resources

import yaml

# Each stands for the equilibrium of that role.
ABBREVIATIONS = {"DFE": "free", "IFE": "free", "EE": "positive", "EEP": "positive"}
# Single words that keep the tag WORD, and matter in one place each.
CAUSING = {"makes", "renders", "hace", "vuelve"}
IMPOSING = {"imposing", "substituting", "equating", "inserting", "imponiendo", "sustituyendo", "igualando"}
OCCASIONS = {"after", "before", "beyond", "above", "below", "until", "during", "outside", "to", "between"}
OCCASIONS |= {"past", "antes", "despues", "tras", "hasta", "durante", "fuera", "entre"}
# Adverbs that point to a place or a time.
THERE = (
    r"there(?! (?:\w+ )?(?:is|are|exists?|be|holds)\b)|there(?:in|on|after)|afterwards?|later"
    "|meanwhile|elsewhere|inside|outside|nearby|away|henceforth|initially|eventually|locally|until then"
    "|alli|ahi|alla|dentro|afuera|cerca|lejos|inicialmente|localmente|eventualmente"
)
HERE = "here|now|below|above|aqui|ahora"  # these may as well point to the text
SOME = {"some", "certain", "most", "many", "nearby", "algunas", "ciertas", "muchas"}
_SPECIES = {
    "top": "(?:top|super) ?predators?|superdepredador(?:es)?",
    "predator": "predators?|depredador(?:es)?",
    "prey": "preys?|presas?",
}


def species_of(words: str) -> str | None:
    """The place in a food web that these words name, and nothing more."""
    noun = re.sub(r"^poblacion | (?:populations?|species|density)$", "", words)
    return next((species for species, pattern in _SPECIES.items() if re.fullmatch(pattern, noun)), None)


class Phrases:
    def __init__(self, languages: tuple[str, ...]) -> None:
        text = resources.files(__package__).joinpath("phrases.yaml").read_text(encoding="utf-8")
        self._entries = yaml.load(text, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        groups = (
            f"(?P<r{index}>{'|'.join(line for language in languages for line in entry.get(language, ()))})"
            for index, entry in enumerate(self._entries)
        )
        self._pattern = re.compile(f"(?:{'|'.join(groups)})(?= |$)")

    def match(self, text: str, position: int) -> tuple[str, str, str] | None:
        """The tag, the value and the words of the phrase that begins here."""
        found = self._pattern.match(text, position)
        if found is None or "§" in found[0]:
            return None
        entry = self._entries[int(str(found.lastgroup)[1:])]
        return entry["tag"], entry.get("value", ""), found[0]


@functools.cache
def phrases(spanish: bool) -> Phrases:
    """Spanish manuscripts borrow English words, but not the other way round."""
    return Phrases(("en", "es") if spanish else ("en",))
