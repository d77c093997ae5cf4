"""How a kind of claim tells the kernel when it is true and when it is false."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from symverify._kernel.verdicts.facts import Fact, Proposition
from symverify._language.tree import TRUE, Node
from symverify._results import Step


@dataclass(frozen=True)
class Rule:
    """At every admitted point (symbols, and `Statement.over`) where `when` is true, the claim is `holds`.

    `when` may use quantifiers. A rule that its kind has already established for all admitted
    points has `when` TRUE, and the obligations that were discharged in `steps`.
    """

    holds: bool
    when: Node
    by: str  # the theorem or method; it becomes the result's method
    says: str = ""  # what the theorem states here, for a reader
    steps: tuple[Step, ...] = ()
    exact: bool = False  # and where `when` is false, the claim is the opposite
    theorem: bool = True  # False where `when` is merely the claim's own meaning
    fact: Fact | None = None


@dataclass(frozen=True)
class Statement:
    """A claim at one value of the symbols: for all `over` that satisfy `within`, its `meaning` is true."""

    rules: Iterable[Rule | Fact] = ()  # of a kind that has no `meaning` yet; lazily, cheapest first
    over: tuple[str, ...] = ()
    within: Node = TRUE
    selects: bool = False  # `within` comes from `at`, so that it matters whether it is empty
    defined: Node = TRUE  # true exactly where the claim is defined
    parts: tuple[tuple[str, Node], ...] = ()  # labelled formulas; a report shows the first false one
    chosen: tuple[str, ...] = ()  # the claim is true if it is for some value of these ...
    choices: Node = TRUE  # ... that satisfies this, and at which `within` is not empty
    admitted: Node | None = None  # in place of the problem's, for a kind with scopes of its own
    iff: Node | None = None  # likewise
    meaning: Proposition | Node | None = None
    aliases: Mapping[str, Node] = field(default_factory=dict)  # names for `over` in a `meaning` that binds it
    undecided: str = "no proof and no counterexample was found"


class Inapplicable(Exception):
    """The claim is outside what its kind can treat; the text is the reason for `undecided`."""
