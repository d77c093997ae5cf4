"""What the kinds of claim assert about a flow or a map. Where solutions are not unique, each speaks of all of
them.
"""

from __future__ import annotations

from dataclasses import dataclass

from symverify._document.claims import Count
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.facts import Proposition
from symverify._language.tree import TRUE, Node, conj

State = tuple[Node, ...]
NO_MODEL = Flow((), ())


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
class Persistent(Proposition):
    """Every solution that starts in the region lasts, and along all of them the lower limits of the functions
    exceed one positive number.
    """

    region: Node
    functions: tuple[Node, ...]


@dataclass(frozen=True)
class AboutEquilibrium(Proposition):
    """The point is an equilibrium in the domain. Each subclass asserts this, and more."""

    point: State


@dataclass(frozen=True)
class AsymptoticallyStable(AboutEquilibrium):
    """It is asymptotically stable, relative to the domain."""


@dataclass(frozen=True)
class Unstable(AboutEquilibrium):
    """It is not stable in the sense of Lyapunov, relative to the domain."""


@dataclass(frozen=True)
class Centre(AboutEquilibrium):
    """The flow is planar, and all other orbits nearby are periodic."""


@dataclass(frozen=True)
class SaddleNode(AboutEquilibrium):
    """Zero is a simple eigenvalue, alone on the axis, and the flow on the centre manifold starts at an
    even order.
    """


@dataclass(frozen=True)
class EigenvalueType(AboutEquilibrium):
    """Its eigenvalues are those of a `saddle`, a `stable node`, a `hyperbolic` point, and so on."""

    name: str


@dataclass(frozen=True)
class Sectors(AboutEquilibrium):
    """In the region it has just these sectors: `attracting`, `elliptic`, `hyperbolic` or `repelling`."""

    region: Node
    sectors: tuple[str, ...]


@dataclass(frozen=True)
class ReproductionNumber(AboutEquilibrium):
    """The value is the spectral radius of the next-generation matrix there."""

    infected: tuple[str, ...]
    new_infections: tuple[Node, ...]
    value: Node


@dataclass(frozen=True)
class Bifurcation(AboutEquilibrium):
    """As `vary`, and the `second` parameter if there is one, pass the values that they have, there is a
    bifurcation of the type: `hopf`, or one that the kind `bifurcation` takes.

    The variety is `supercritical`, `subcritical`, `forward` or `backward`; or empty, if none is asserted.
    """

    vary: str
    type: str
    variety: str = ""
    second: str = ""

    @property
    def varied(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.vary, self.second)))


@dataclass(frozen=True)
class BifurcatesSomewhere(Proposition):
    """At some value of `vary` among the choices, the event happens at its point.

    With a selection the point is the state: some equilibrium is selected, and it happens at each that is.
    """

    event: Bifurcation
    choices: Node
    selection: Node | None

    @property
    def within(self) -> Node:
        return TRUE if self.selection is None else conj(self.selection, self.flow.rests)


@dataclass(frozen=True)
class BifurcatesAt(BifurcatesSomewhere):
    """The same at these values. It is asserted of the state that the variables name, and denied of some
    state.
    """

    values: State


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


@dataclass(frozen=True)
class ZeroCount(Proposition):
    """How many values of x there are at which `where` is true and f is zero. It is asserted only where it
    `exists`.
    """

    f: Node
    x: str
    where: Node
    count: Count
    exists: Node = TRUE


@dataclass(frozen=True)
class EquilibriumCount(Proposition):
    """How many equilibria lie in the region."""

    region: Node
    count: Count


@dataclass(frozen=True)
class Transform(Proposition):
    """At the state, the change is smooth and one-to-one, and carries the flow into the old one with time
    rescaled.

    It is denied of interior states only. Everything is written in the new variables and the old
    parameters.
    """

    names: tuple[str, ...]  # of the old variables
    change: State
    old_field: State
    old_domain: Node
    time: Node | None  # None for any positive factor
    new_admitted: Node


@dataclass(frozen=True)
class UnitsAgree(Proposition):
    """The equations between exponents of base units hold."""

    equations: Node
