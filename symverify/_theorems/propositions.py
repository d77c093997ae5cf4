"""What the kinds of claim assert about a flow. Where solutions are not unique, each speaks of all of them."""

from __future__ import annotations

from dataclasses import dataclass

from symverify._document.claims import Count
from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.facts import Proposition
from symverify._language.tree import TRUE, Node, conj

State = tuple[Node, ...]


@dataclass(frozen=True)
class Invariant(Proposition):
    """A solution that starts in the region stays in it, for as long as it exists and stays `within`."""

    region: Node
    within: Node = TRUE


@dataclass(frozen=True)
class Bounded(Proposition):
    """Every solution that starts in the region is bounded in forward time."""

    region: Node


@dataclass(frozen=True)
class Absorbing(Proposition):
    """Every solution that starts in the region lasts, and its distance from the target tends to zero."""

    region: Node
    target: Node


@dataclass(frozen=True)
class AsymptoticallyStable(Proposition):
    """The point is an equilibrium in the domain, and asymptotically stable relative to the domain."""

    point: State


@dataclass(frozen=True)
class GloballyStable(Proposition):
    """The point is asymptotically stable, and every solution that starts in the region tends to it."""

    region: Node
    point: State


@dataclass(frozen=True)
class LyapunovFunction(Proposition):
    """The point is an equilibrium in the region; elsewhere in it the function is larger, and it falls.

    Unless `throughout`, this is asserted of the one state that the variables name, and denied of some state.
    """

    region: Node
    point: State
    function: Node
    strict: bool
    throughout: bool


@dataclass(frozen=True)
class DulacFunction(Proposition):
    """In the region, div(factor*f) keeps one sign and is zero on no open set; and it exists at the state."""

    region: Node
    factor: Node


@dataclass(frozen=True)
class Cycles(Proposition):
    """How many periodic orbits of the type `any`, `limit`, `stable limit` or `unstable limit` lie there."""

    region: Node
    kind: str
    count: Count


@dataclass(frozen=True)
class TendsTo(Proposition):
    """The solution from the start tends to the end; without an end, to a periodic orbit."""

    start: State
    end: State | None

    @property
    def exists(self) -> Node:
        return conj(defined(*self.start, *self.end or ()), self.flow.at(self.flow.defined, self.start))


@dataclass(frozen=True)
class Connects(Proposition):
    """Both points are equilibria, and an orbit that is not constant runs from the start to the end."""

    start: State
    end: State

    @property
    def rests(self) -> Node:
        return conj(*(self.flow.holds_at(self.flow.rests, point) for point in (self.start, self.end)))


@dataclass(frozen=True)
class Extremes(Proposition):
    """The `min`, `max` or `range` of the function along the solution from the start, up to a time, is as
    claimed.

    There is one run for each value of `vary`, or just one; `claimed` is a formula in the `measured` names.
    """

    start: State
    function: Node
    until: Node
    measure: str
    vary: str
    values: State
    admitted: Node  # that `vary` may take the values
    measured: tuple[str, ...]
    claimed: Node
