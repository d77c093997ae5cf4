"""Every function of one argument, with all that is known of it. No column has a default.

The kernel works with the elementary ones. The others are abbreviations, which it writes out first.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from symverify._language.tree import ONE, PI, TRUE, ZERO, Node, call, compare

OfNode = Callable[[Node], Node]


@dataclass(frozen=True, kw_only=True)
class Elementary:
    domain: OfNode  # true just where it is defined
    analytic: OfNode  # where it is defined and this is true, it is analytic
    derivative: OfNode  # where it is analytic
    enclosure: Callable[[Any], Any]  # of an Arb ball; not finite unless all of it is in the domain
    series: Callable[[Any], Any]  # of a power series of balls; raises ValueError unless it is analytic
    spellings: tuple[str, ...]  # the first is the one in print


@dataclass(frozen=True, kw_only=True)
class Abbreviation:
    meaning: OfNode  # in elementary functions, and with exactly the function's domain
    spellings: tuple[str, ...]


def side(series: Any) -> int:
    """The sign of a power series at its centre. Raises ValueError if it may be zero there."""
    if not (series[0] > 0 or series[0] < 0):
        raise ValueError("not analytic here")
    return 1 if series[0] > 0 else -1


def _nonzero(series: Any) -> Any:
    side(series)
    return series


def _positive(series: Any) -> Any:
    if side(series) < 0:
        raise ValueError("not defined here")
    return series


def _everywhere(_: Node) -> Node:
    return TRUE


ELEMENTARY = {
    "sqrt": Elementary(
        domain=lambda x: compare(x, ">="),
        analytic=lambda x: compare(x, ">"),
        derivative=lambda x: 1 / (2 * call("sqrt", x)),
        enclosure=lambda x: x.sqrt(),
        series=lambda x: _positive(x).sqrt(),
        spellings=("sqrt",),
    ),
    "exp": Elementary(
        domain=_everywhere,
        analytic=_everywhere,
        derivative=lambda x: call("exp", x),
        enclosure=lambda x: x.exp(),
        series=lambda x: x.exp(),
        spellings=("exp",),
    ),
    "log": Elementary(
        domain=lambda x: compare(x, ">"),
        analytic=_everywhere,
        derivative=lambda x: 1 / x,
        enclosure=lambda x: x.log(),
        series=lambda x: _positive(x).log(),
        spellings=("ln", "log"),
    ),
    "sin": Elementary(
        domain=_everywhere,
        analytic=_everywhere,
        derivative=lambda x: call("cos", x),
        enclosure=lambda x: x.sin(),
        series=lambda x: x.sin(),
        spellings=("sin", "sen"),
    ),
    "cos": Elementary(
        domain=_everywhere,
        analytic=_everywhere,
        derivative=lambda x: -call("sin", x),
        enclosure=lambda x: x.cos(),
        series=lambda x: x.cos(),
        spellings=("cos",),
    ),
    "tan": Elementary(
        domain=lambda x: compare(call("cos", x), "!="),
        analytic=_everywhere,
        derivative=lambda x: 1 + call("tan", x) ** 2,
        enclosure=lambda x: x.tan(),
        series=lambda x: x.sin() / _nonzero(x.cos()),
        spellings=("tan",),
    ),
    "atan": Elementary(
        domain=_everywhere,
        analytic=_everywhere,
        derivative=lambda x: 1 / (1 + x**2),
        enclosure=lambda x: x.atan(),
        series=lambda x: x.atan(),
        spellings=("arctan", "atan"),
    ),
    "sinh": Elementary(
        domain=_everywhere,
        analytic=_everywhere,
        derivative=lambda x: call("cosh", x),
        enclosure=lambda x: x.sinh(),
        series=lambda x: (x.exp() - (-x).exp()) / 2,
        spellings=("sinh",),
    ),
    "cosh": Elementary(
        domain=_everywhere,
        analytic=_everywhere,
        derivative=lambda x: call("sinh", x),
        enclosure=lambda x: x.cosh(),
        series=lambda x: (x.exp() + (-x).exp()) / 2,
        spellings=("cosh",),
    ),
    "tanh": Elementary(
        domain=_everywhere,
        analytic=_everywhere,
        derivative=lambda x: 1 - call("tanh", x) ** 2,
        enclosure=lambda x: x.tanh(),
        series=lambda x: 1 - 2 / _positive((2 * x).exp() + 1),
        spellings=("tanh",),
    ),
    "abs": Elementary(
        domain=_everywhere,
        analytic=lambda x: compare(x, "!="),
        derivative=lambda x: call("sign", x),
        enclosure=abs,
        series=lambda x: x * side(x),
        spellings=("abs",),
    ),
    "sign": Elementary(
        domain=_everywhere,
        analytic=lambda x: compare(x, "!="),
        derivative=lambda _: ZERO,
        enclosure=lambda x: x.sgn(),
        series=lambda x: x * 0 + side(x),
        spellings=(),  # only the engine writes it
    ),
}


def _asin(x: Node) -> Node:
    return 2 * call("atan", x / (1 + call("sqrt", 1 - x**2)))


ABBREVIATIONS = {
    "sec": Abbreviation(meaning=lambda x: 1 / call("cos", x), spellings=("sec",)),
    "csc": Abbreviation(meaning=lambda x: 1 / call("sin", x), spellings=("csc", "cosec")),
    "cot": Abbreviation(meaning=lambda x: call("cos", x) / call("sin", x), spellings=("cot",)),
    "asin": Abbreviation(meaning=_asin, spellings=("arcsin", "asin", "arcsen")),
    "acos": Abbreviation(meaning=lambda x: PI / 2 - _asin(x), spellings=("arccos", "acos")),
    "asinh": Abbreviation(
        meaning=lambda x: call("log", x + call("sqrt", x**2 + 1)), spellings=("arsinh", "asinh", "arcsinh")
    ),
    "acosh": Abbreviation(
        meaning=lambda x: call("log", x + call("sqrt", x**2 - 1)), spellings=("arcosh", "acosh", "arccosh")
    ),
    "atanh": Abbreviation(
        meaning=lambda x: call("log", (1 + x) / (1 - x)) / 2, spellings=("artanh", "atanh", "arctanh")
    ),
}

# Those that a formula can name.
FUNCTIONS: dict[str, Elementary | Abbreviation] = {
    name: row for table in (ELEMENTARY, ABBREVIATIONS) for name, row in table.items() if row.spellings
}


def odd_root(x: Node, index: Node) -> Node:
    """The meaning of `oddroot(x, index)`, and so of `cbrt(x)`."""
    return call("sign", x) * call("abs", x) ** (ONE / index)
