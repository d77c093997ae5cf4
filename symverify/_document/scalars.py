"""Values that hold no formula: words, flags, counts and printed numbers."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from fractions import Fraction

from symverify._advice.spelling import did_you_mean
from symverify._document.claims import Count, Printed
from symverify._document.items import Item
from symverify._language.errors import quoted

LARGEST_COUNT = 9999
_LONGEST_NUMBER = 1000
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_SPELLINGS = {
    "center": "centre",
    "1.0": "1",
    "asymptoticallystable": "stable",
    "locallyasymptoticallystable": "stable",
    "globallyasymptoticallystable": "globallystable",
    "saddlepoint": "saddle",
}
_PRINTED = re.compile(
    r"(?P<sign>[-+]?)(?=[.,]?\d)(?P<whole>\d*)(?:[.,](?P<digits>\d*)(?:\((?P<period>\d+)\))?)?"
    r"(?:(?:[eE]|[*x×·]10\^)[({]?(?P<exponent>[-+]?\d{1,4})[)}]?)?",
    re.ASCII,
)
_TYPESET = {"−": "-", "–": "-", "{,}": ",", r"\times": "*", r"\cdot": "*", r"\,": "", "$": "", " ": ""}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")


def spelling(text: str, words: Iterable[str]) -> str | None:
    """The word that `text` spells, whatever its case, spaces and hyphens."""
    wanted = _SPELLINGS.get(_folded(text), _folded(text))
    return next((word for word in words if _folded(word) == wanted), None)


def _folded(word: str) -> str:
    return word.casefold() if word.isalnum() else re.sub(r"[\s_\-\u2010-\u2015\u2212]", "", word.casefold())


def read_choice(item: Item, choices: Collection[str]) -> str:
    if (choice := spelling(item.text(), choices)) is None:
        advice = did_you_mean(item.text(), choices) or f"; it takes {', '.join(choices)}"
        raise item.error(f"`{item.label.value}` cannot be {quoted(item.text() or 'empty')}{advice}")
    return choice


def read_flag(item: Item) -> bool:
    if (word := spelling(item.text(), _FLAGS)) is None:
        raise item.error(f"`{item.label.value}` takes true or false")
    return _FLAGS[word]


def read_whole(item: Item) -> int:
    if not re.fullmatch(r"[0-9]{1,4}", item.text().strip()):
        raise item.error(f"expected a whole number from 0 to {LARGEST_COUNT}")
    return int(item.text())


def read_count(item: Item) -> Count:
    if isinstance(item.value, list) and item.value:
        return Count(tuple(sorted(set(map(read_whole, item.value)))))
    text = item.value if isinstance(item.value, str) else ""
    match = re.fullmatch(r"(?:at\s+(least|most)\s+)?([0-9]{1,4})", text.strip().casefold())
    if not match:
        raise item.error(
            f"`count` takes a whole number up to {LARGEST_COUNT}, a list such as [1, 3],"
            " `at least N` or `at most N`"
        )
    bound, number = match[1], int(match[2])
    if bound == "least":
        return Count(at_least=number)
    return Count(tuple(range(number + 1)) if bound else (number,))


def printed_number(written: str) -> Printed | None:
    text = written.strip()
    for typeset, plain in _TYPESET.items():
        text = text.replace(typeset, plain)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text)
    text = re.sub(r"\\(?:overline|bar)\{(\d+)\}", r"(\1)", text)
    if len(text) > _LONGEST_NUMBER or not (match := _PRINTED.fullmatch(text)):
        return None
    digits, period = match["digits"] or "", match["period"]
    unit = Fraction(10) ** (int(match["exponent"] or 0) - len(digits))
    value = int(match["whole"] + digits) * unit
    if period:
        value, unit = value + unit * Fraction(int(period), 10 ** len(period) - 1), Fraction(0)
    return Printed(written.strip(), -value if match["sign"] == "-" else value, unit)


def read_printed(item: Item) -> Printed:
    if (printed := printed_number(item.text())) is None:
        raise item.error(
            f"`{item.label.value}` takes a decimal number as printed, such as 0.5416, 0,5416, 1.2e-3"
            " or 3.(3), with no unit and no thousands separator"
        )
    return printed


def known_entries(item: Item, known: Collection[str], owner: str) -> dict[str, Item]:
    """The item's entries; those with an unknown key are reported and left out."""
    entries = item.entries()
    for name, entry in entries.items():
        if name not in known:
            advice = did_you_mean(name, known) or f"; its keys are {', '.join(known)}"
            entry.label.report(f"{owner} has no key {quoted(name)}{advice}")
    return {name: entry for name, entry in entries.items() if name in known}
