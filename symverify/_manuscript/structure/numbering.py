"""The numbers that the standard classes give to sections, theorems, items and equations."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

_THEOREM = re.compile(
    r"\\(?:newtheorem|newdefinition|spnewtheorem|newproof)(\*?)\s*\{([^{}]+)\}\s*(?:\[([^][]*)\]\s*)?"
    r"\{((?:[^{}]|\{[^{}]*\})*)\}\s*(?:\[([^][]*)\])?"
)
_WITHIN = re.compile(r"\\(?:numberwithin|counterwithin)\s*\{(\w+)\}\s*\{section\}")
# By the beginning of an environment's name or title, in English or Spanish.
_SORTS = {
    "proof": "proof|pf$|demostraci|prueba|dem$",
    "definition": "defi?n|def$|notaci|notation|conjec|conjet|problem|question|exercise|ejercicio",
    "hypothesis": "assum|hypoth|hipot|supuest",
    "theorem": "theo|thm|teo|lem|prop(?!er)|cor(?:o|$)|claim|result|afirmaci",
    "remark": "rem|obs|not[ae]|exampl|ejempl",
}
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]


class Environment(NamedTuple):
    sort: str
    title: str
    counter: str  # empty if it has no number


def sort_of(name: str) -> str:
    return next((sort for sort, pattern in _SORTS.items() if re.match(pattern, name.lower())), "")


class Numbering:
    def __init__(self, preamble: str) -> None:
        self._counts: Counter[str] = Counter()
        self._within = set(_WITHIN.findall(preamble))
        self._environments: dict[str, Environment] = {}
        self._sections = [0, 0, 0]
        self._appendix = False
        self._letters = -1  # inside `subequations`, how many have been given
        for star, name, shared, title, within in _THEOREM.findall(preamble):
            title = " ".join(re.sub(r"\\[A-Za-z]+|[{}\\']", "", title).split())
            sort = sort_of(title) or sort_of(name) or "remark"
            self._environments[name] = Environment(sort, title, "" if star else shared or name)
            self._within |= {name} if within else set()

    def environment(self, name: str) -> Environment | None:
        if name not in self._environments and (sort := sort_of(name)):
            return Environment(sort, name.rstrip("*").capitalize(), "" if name.endswith("*") else name)
        return self._environments.get(name)

    def title(self, environment: Environment) -> str:
        numbered = environment.counter and environment.sort != "proof"
        return f"{environment.title} {self._next(environment.counter)}" if numbered else environment.title

    def _next(self, counter: str, step: int = 1) -> str:
        self._counts[counter] += step
        return f"{self._section(0)}." * (counter in self._within) + str(self._counts[counter])

    def _section(self, depth: int) -> str:
        top = chr(ord("A") + (self._sections[0] - 1) % 26) if self._appendix else str(self._sections[0])
        return ".".join([top, *map(str, self._sections[1 : depth + 1])])

    def section(self, depth: int) -> str:
        self._sections[depth:] = [self._sections[depth] + 1, *[0] * (2 - depth)]
        for counter in self._within if depth == 0 else ():
            self._counts[counter] = 0
        return f"{'Appendix' if self._appendix else 'Section'} {self._section(depth)}"

    def appendix(self) -> None:
        self._appendix, self._sections = True, [0, 0, 0]

    def equation(self) -> str:
        if self._letters < 0:
            return self._next("equation")
        self._letters += 1
        return self._next("equation", 0) + chr(ord("a") + (self._letters - 1) % 26)

    def subequations(self, inside: bool) -> str:
        self._letters = 0 if inside else -1
        return self._next("equation", int(inside))

    def table(self) -> str:
        return f"Table {self._next('table')}"


def item_title(style: str, count: int) -> str:
    """`style` is the option of `enumerate`, such as `(i)` or `label=(\\alph*)`."""
    letter, roman = chr(ord("a") + (count - 1) % 26), _ROMAN[(count - 1) % len(_ROMAN)]
    if named := re.search(r"([A-Z])\}?(?:\\arabic|1)", style):
        return f"({named[1]}{count})"
    bare = re.sub(r"\\(?!roman|alph)[A-Za-z]+|label|\w+=[^,(\\]*", "", style)
    return f"({roman if re.search('roman|i', bare) else letter if 'a' in bare else count})"
