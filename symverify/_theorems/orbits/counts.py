"""What theorems say about the number of periodic orbits, and how that settles a claimed count."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf

from symverify._document.claims import Count
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import Node
from symverify._theorems.propositions import Cycles


@dataclass(frozen=True)
class CycleCount(Proposition):
    """The number of periodic orbits of the type that lie in the region is in this range."""

    region: Node
    kind: str
    low: float
    high: float


@dataclass(frozen=True)
class AtMostOneCycle(Proposition):
    """At most one periodic orbit lies in the region, and it is a limit cycle of this stability."""

    region: Node
    stable: bool

    @property
    def kind(self) -> str:
        return "stable limit" if self.stable else "unstable limit"


def suppose_planar(suppose: Hypotheses) -> None:
    suppose("planar", len(suppose.flow.variables) == 2)


def no_cycles(flow: Flow, region: Node) -> CycleCount:
    return CycleCount(flow, region, "any", 0, 0)


def settles(count: Count, low: float, high: float) -> bool | None:
    """Whether the count admits the numbers in this range, if it is the same for all of them."""
    if low == inf:
        return count.at_least is not None
    top = min(high, max([low, *count.allowed, count.at_least or 0]) + 1)
    answers = {count.admits(number) for number in range(int(low), int(top) + 1)}
    return answers.pop() if len(answers) == 1 else None


def _is_a(kind: str, wider: str) -> bool:
    return wider in (kind, "any") or (wider == "limit" and kind != "any")


@theorem(smooth=True)
def counted_cycles(suppose: Hypotheses, flow: Flow, goal: Cycles, *facts: Fact) -> Proposition:
    """Bounds on the number of cycles, of this type or of related ones, settle a count."""
    shown = [suppose.fact("bound", fact, fact.proposition) for fact in facts]
    suppose("same region", all((p.flow, p.region) == (goal.flow, goal.region) for p in shown))
    low, high, typed = 0.0, inf, False
    for unique in (p for p in shown if isinstance(p, AtMostOneCycle)):
        typed = _is_a(unique.kind, goal.kind)
        high = min(high, int(typed))
    for known in (p for p in shown if isinstance(p, CycleCount)):
        low = max(low, known.low) if typed or _is_a(known.kind, goal.kind) else low
        high = min(high, known.high) if _is_a(goal.kind, known.kind) else high
    holds = settles(goal.count, low, high)
    suppose("settles", holds is not None)
    found = goal if holds else ~goal
    return found if facts else suppose.so(found, "The count allows every number.", by="any number")
