"""How a kind of claim tells the kernel what it means."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from symverify._kernel.verdicts.facts import Proposition
from symverify._language.tree import TRUE, Node


@dataclass(frozen=True)
class Statement:
    """A claim at one value of the symbols: for all `over` that satisfy `within`, its `meaning` is true."""

    meaning: Proposition | Node
    over: tuple[str, ...] = ()
    within: Node = TRUE
    selects: bool = False  # `within` comes from `at`, so that it matters whether it is empty
    defined: Node = TRUE  # true exactly where the claim is defined
    parts: tuple[tuple[str, Node], ...] = ()  # labelled formulas; a report shows the first false one
    chosen: tuple[str, ...] = ()  # the claim is true if it is for some value of these ...
    choices: Node = TRUE  # ... that satisfies this, and at which `within` is not empty
    admitted: Node | None = None  # in place of the problem's, for a kind with scopes of its own
    iff: Node | None = None  # likewise
    aliases: Mapping[str, Node] = field(default_factory=dict)  # names for `over` in a `meaning` that binds it
    undecided: str = "no proof and no counterexample was found"


class Inapplicable(Exception):
    """The claim is outside what its kind can treat; the text is the reason for `undecided`."""
