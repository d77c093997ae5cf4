"""What the numbers say about a claim at one value of its symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from enum import Enum, auto
from typing import NamedTuple

from symverify._crosscheck.effort import NO_VALUE, SeemsUndefined
from symverify._crosscheck.real import Real
from symverify._document.claims import Count


class Observed(Enum):
    # In the order in which they prevail in a conjunction.
    FALSE = auto()
    UNDEFINED = auto()
    UNSURE = auto()
    TRUE = auto()
    EMPTY = auto()  # `at` selects nothing
    EXCLUDED = auto()  # the point is not admitted


class Observation(NamedTuple):
    """Only a `firm` finding can contradict a verdict: it does not rest on a search finding nothing."""

    truth: Observed
    firm: bool = False
    state: Mapping[str, Real] = {}  # where it shows

    def softened(self, unless: bool = False) -> Observation:
        return self if unless else Observation(self.truth, False, self.state)

    def sampled(self) -> Observation:
        """For a claim about all cases, of which only some were tried."""
        return self.softened(unless=self.truth is not Observed.TRUE)

    def negated(self) -> Observation:
        opposite = {Observed.TRUE: Observed.FALSE, Observed.FALSE: Observed.TRUE}
        return self._replace(truth=opposite.get(self.truth, self.truth))


UNSURE = Observation(Observed.UNSURE)


def certain(true: bool) -> Observation:
    return Observation(Observed.TRUE if true else Observed.FALSE, firm=True)


def apparent(true: bool) -> Observation:
    return Observation(Observed.TRUE if true else Observed.FALSE)


def attempt(test: Callable[..., Observation], *args: object) -> Observation:
    try:
        return test(*args)
    except SeemsUndefined:
        return Observation(Observed.UNDEFINED, firm=True)
    except NO_VALUE:
        return UNSURE


def all_of(findings: Iterable[Observation]) -> Observation:
    seen = []
    for finding in findings:
        if finding.truth is Observed.FALSE and finding.firm:
            return finding
        seen.append(finding)
    return min(
        seen, key=lambda finding: (finding.truth.value, finding.firm), default=Observation(Observed.EMPTY)
    )


def every_sampled(findings: Iterable[Observation]) -> Observation:
    """A claim about all states, from a few. Those that cannot tell are left out."""
    verdict = all_of(finding for finding in findings if finding.truth is not Observed.UNSURE)
    return UNSURE if verdict.truth is Observed.EMPTY else verdict.sampled()


def counted(count: Count, found: int, complete: bool) -> Observation:
    """`found` is a lower bound, unless the search was complete."""
    settled = found > max(count.allowed) if count.at_least is None else found >= count.at_least
    return certain(count.admits(found)).softened(unless=complete or settled)
