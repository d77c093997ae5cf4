"""How names are spelt, and how a run of letters splits into them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection
from typing import NamedTuple

from symverify._advice.spelling import nearest_name
from symverify._language.errors import FormulaError, ambiguous, quoted
from symverify._language.functions import ABBREVIATIONS, FUNCTIONS
from symverify._language.tree import CONNECTIVES

_LOWER = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_UPPER = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
GREEK = dict(zip(f"{_LOWER} {_UPPER}".split(), "αβγδεζηθικλμνξοπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", strict=True))
# The last part of a name that stands for a mark on it, and the combining character of that mark.
ACCENTS = {"bar": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
MARKS = ("cal", "bold", *ACCENTS, "star")  # in the order in which they end a name
VARIANTS = dict(zip(("varepsilon", "vartheta", "varrho", "varsigma", "varphi", "ell"), "εϑϱςφℓ", strict=True))
KEYWORDS = frozenset((*CONNECTIVES, "true", "false"))
_OPERATORS = "min max diff integral subs coeff limit root lie trace det charcoeff cbrt oddroot nthroot"
CALLS = {word: name for name, row in FUNCTIONS.items() for word in row.spellings}
CALLS |= {name: name for name in _OPERATORS.split()} | {"div": "divergence"}
# With no bracket after them, these may be products: `cot` is c*o*t if those are declared.
ALSO_PRODUCTS = {word for row in ABBREVIATIONS.values() for word in row.spellings}
ALSO_PRODUCTS |= {"cbrt", "oddroot", "nthroot", "sen", "arctan"}
# Never split into a product before a bracket: `sech(x)` is not s*e*c*h*x.
OTHER_FUNCTIONS = {
    "coth": "cosh(x)/sinh(x)",
    "sech": "1/cosh(x)",
    "sign": "x/abs(x)",
    "sgn": "x/abs(x)",
    "log10": "log(x)/log(10)",
    "log2": "log(x)/log(2)",
    "pow": "x^a",
}

_SPELT = {ord(letter): name for name, letter in GREEK.items()} | {ord("∆"): "Delta", ord("\u0305"): "_bar"}
_SPELT |= {ord(mark): f"_{name}" for name, mark in ACCENTS.items()}
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ"
_SUBSCRIPT_RUN = re.compile(f"[{SUBSCRIPTS}]+")
_MARK_BEFORE_SUBSCRIPT = re.compile(r"(_(?:bar|hat|tilde))(_\w+)")


def spelling(word: str) -> str:
    """The one spelling of a name: `α` is `alpha`, `R₀` and `R_{0}` are `R_0`, `x^*` is `x_star`."""
    if not word.isascii():
        word = unicodedata.normalize("NFKC", _SUBSCRIPT_RUN.sub(r"_\g<0>", word))
        word = word.translate(_SPELT) if word.isalpha() else _marks_last(word.translate(_SPELT))
    return word if word.isalnum() else word.replace("{", "").replace("}", "").replace("^*", "_star")


def _marks_last(name: str) -> str:
    return _MARK_BEFORE_SUBSCRIPT.sub(r"\2\1", name)


class Glyph(NamedTuple):
    """A name as it is typeset: `x_e_bar` is an x with the subscript e and a bar."""

    base: str
    subscripts: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return "_".join((self.base, *self.subscripts, *sorted(self.marks, key=MARKS.index)))


def split(count: int, longest: int, name_of: Callable[[int, int], str | None]) -> list[list[tuple[int, str]]]:
    """Up to two ways to cover `count` letters with names, each as (index of its first letter, name).

    `name_of(i, j)` is the name that the letters from i up to j spell, if any; none takes more than `longest`.
    """
    ways: dict[int, list[list[tuple[int, str]]]] = {0: [[]]}
    for start in range(count):
        if start in ways:
            for end in range(start + 1, min(start + longest, count) + 1):
                if name := name_of(start, end):
                    found = ways.setdefault(end, [])
                    found.extend([*way, (start, name)] for way in ways[start][: 2 - len(found)])
    return ways.get(count, [])


def only_way(
    word: str, ways: list[list[tuple[int, str]]], names: Collection[str], offset: int
) -> list[tuple[int, str]]:
    if not ways:
        raise unknown(word, names, offset)
    if len(ways) > 1:
        first, second = ("*".join(name for _, name in way) for way in ways)
        raise ambiguous(word, first, second, offset)
    return ways[0]


def unknown(word: str, names: Collection[str], offset: int) -> FormulaError:
    near = nearest_name(spelling(word), names, CALLS, KEYWORDS)
    advice = f"did you mean {quoted(near)}?" if near else "declare it under `symbols`"
    return FormulaError(f"unknown name {quoted(word)}; {advice}", offset)
