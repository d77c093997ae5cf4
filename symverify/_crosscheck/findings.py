"""What the numbers say about a claim at one value of its symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from symverify._crosscheck.effort import NO_VALUE, Undefined
from symverify._crosscheck.real import Real
from symverify._document.claims import Count


class Truth(Enum):
    # In the order in which they prevail in a conjunction.
    FALSE = auto()
    UNDEFINED = auto()
    UNSURE = auto()
    TRUE = auto()
    EMPTY = auto()  # `at` selects nothing
    EXCLUDED = auto()  # the point is not admitted


@dataclass(frozen=True)
class Finding:
    """Only a `firm` finding can contradict a verdict: it does not rest on a search finding nothing."""

    truth: Truth
    firm: bool = False
    state: Mapping[str, Real] = field(default_factory=dict)  # where it shows

    def softened(self, unless: bool = False) -> Finding:
        return replace(self, firm=self.firm and unless)

    def sampled(self) -> Finding:
        """For a claim about all cases, of which only some were tried."""
        return self.softened(unless=self.truth is not Truth.TRUE)

    def negated(self) -> Finding:
        opposite = {Truth.TRUE: Truth.FALSE, Truth.FALSE: Truth.TRUE}
        return replace(self, truth=opposite.get(self.truth, self.truth))


UNSURE = Finding(Truth.UNSURE)


def certain(true: bool) -> Finding:
    return Finding(Truth.TRUE if true else Truth.FALSE, firm=True)


def apparent(true: bool) -> Finding:
    return Finding(Truth.TRUE if true else Truth.FALSE)


def attempt(test: Callable[..., Finding], *args: object) -> Finding:
    try:
        return test(*args)
    except Undefined:
        return Finding(Truth.UNDEFINED, firm=True)
    except NO_VALUE:
        return UNSURE


def all_of(findings: Iterable[Finding]) -> Finding:
    seen = []
    for finding in findings:
        if finding.truth is Truth.FALSE and finding.firm:
            return finding
        seen.append(finding)
    return min(seen, key=lambda finding: (finding.truth.value, finding.firm), default=Finding(Truth.EMPTY))


def every_sampled(findings: Iterable[Finding]) -> Finding:
    """A claim about all states, from a few. Those that cannot tell are left out."""
    verdict = all_of(finding for finding in findings if finding.truth is not Truth.UNSURE)
    return UNSURE if verdict.truth is Truth.EMPTY else verdict.sampled()


def counted(count: Count, found: int, complete: bool) -> Finding:
    """`found` is a lower bound, unless the search was complete."""
    settled = found > max(count.allowed) if count.at_least is None else found >= count.at_least
    return certain(count.admits(found)).softened(unless=complete or settled)
