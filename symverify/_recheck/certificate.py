"""A certificate: the theorems applied with their witnesses, and the evidence for all that they ask.

It is plain data. The methods do nothing here; while one is being made, they fill in what is missing.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from symverify._document.instances import Reduction
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import Node
from symverify._recheck.polynomials import Invalid, ProofHints, demand
from symverify._recheck.rules import Refutation


@dataclass
class Calculated:
    """The result of a `calculation`. One that is taken on trust has a `seal` of what was asked."""

    result: Any
    hints: ProofHints
    seal: str = ""

    def failed(self, error: Invalid, seal: str) -> None:
        raise error


@dataclass
class Exhibited:
    """A formula is true at the point, since `refutation` rules out the opposite."""

    point: Mapping[str, Node]
    refutation: Refutation


@dataclass
class Support:
    refutations: dict[Node, Refutation] = field(default_factory=dict)
    points: dict[Node, Exhibited] = field(default_factory=dict)
    results: list[Calculated] = field(default_factory=list)  # in the order in which they are asked for
    lemmas: dict[Node, tuple[Any, ...]] = field(default_factory=dict)  # on a formula's unspecified functions

    def calculated(self, index: int, work: Callable[[], Any]) -> Calculated:
        demand(index < len(self.results), "a calculation is missing")
        return self.results[index]


@dataclass
class Applied:
    """A theorem, as `module.function`. Among its witnesses, other applications stand for their facts."""

    theorem: str
    flow: Flow
    known: Node
    witnesses: tuple[Any, ...] = ()
    named: Mapping[str, Any] = field(default_factory=dict)
    evidence: Support = field(default_factory=Support)
    taken: tuple[Any, ...] = ()  # on trust: its conclusion, condition, exactness and lemmas; what it cites
    seal: str = ""

    def beyond_audit(self) -> None:
        raise Invalid(f"{self.theorem} needs FLINT")


@dataclass
class Replied:
    """A witness that is a function, by what it returns in turn."""

    replies: tuple[Any, ...]


@dataclass
class Argued:
    """One reading of a claim."""

    facts: tuple[Applied, ...]
    posing: Support  # for what its kind asks
    evidence: Support  # for its quantifiers
    exceptions: tuple[Node, ...] = ()


@dataclass
class Reduced:
    """One reading of a claim about unspecified functions: an argument for each claim that it comes to."""

    reduction: Reduction
    parts: tuple[Argued, ...]
