"""Where the compact invariant sets of a trap lie. If a point is the only one, it is globally stable."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.logic.matrices import Matrix, dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import ZERO, Node, add, compare, conj, disj, substitute, sym
from symverify._results import say
from symverify._theorems.faces import Face, Trap, inside
from symverify._theorems.propositions import GloballyStable, State
from symverify._theorems.regions.boundedness import bounded_in
from symverify._theorems.regions.continuation import Confined
from symverify._theorems.regions.growth import Sizes
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.regions.lasalle import Values
from symverify._theorems.regions.limit_sets import LimitSet
from symverify._theorems.structure.fluxes import cancelled, fluxes_of, shows, total_of
from symverify._theorems.structure.metzler import Guide, is_metzler, shows_decay, without_zeros

_BY_COMPARISON = "comparison with a linear system"
_COMPARISON = "Smith and Waltman, The Theory of the Chemostat, appendix B"


@dataclass(frozen=True)
class Core(Proposition):
    """The field is smooth in the trap, and its compact invariant sets have the `faces` and the `values`.

    Along a solution in the trap a `held` variable is bounded; if the trap has it positive, also from zero.
    """

    trap: Trap
    faces: tuple[Face, ...] = ()
    values: Values = ()
    held: frozenset[Node] = frozenset()

    def at(self, node: Node) -> Node:
        """On those sets."""
        return without_zeros(substitute(node, dict(self.values)))

    @property
    def formula(self) -> Node:
        """About the variables without a value."""
        return self.at(inside((*self.trap.faces, *self.faces)))

    def has(self, g: Node) -> bool:
        """Evidently g >= 0 on those sets."""
        signs = (Face(g, ">="), Face(g, ">"), Face(g, "="), Face(-g, "="))
        return any(face in self.faces or face in self.trap.faces for face in signs)

    def is_point(self, point: State) -> bool:
        return dict(self.values) == dict(zip(self.flow.variables, point, strict=True))


def at_the_point(
    suppose: Hypotheses, known: Core, point: State, says: str, held: Iterable[Node] = ()
) -> Core:
    """The conclusion of a theorem that leaves no compact invariant set but an equilibrium in the trap."""
    flow, values = suppose.flow, tuple(zip(suppose.flow.variables, point, strict=True))
    rests = flow.at(conj(flow.rests, known.trap.formula), point)
    suppose("equilibrium", not flow.moves(*point) and rests, says="")
    return suppose.so(replace(known, values=values, held=known.held.union(held)), says, pinned(dict(values)))


def collected(flow: Flow, value: Node) -> Node:
    """The same where it is defined, after equal fluxes have cancelled."""
    fluxes = ((shape, cancelled(c)) for shape, c in fluxes_of(value, flow.variables))
    return total_of(flux for flux in fluxes if flux[1] is not ZERO)


@theorem()
def any_core(suppose: Hypotheses, flow: Flow, trap: Trap) -> Core:
    """Where the conditions on the compact invariant sets start from."""
    suppose("smooth", flow.smooth, on=trap.formula)
    return Core(flow, trap)


@theorem(source=_COMPARISON)
def turning_value(suppose: Hypotheses, flow: Flow, core: Fact[Core], g: Node, relation: str) -> Core:
    """On a compact invariant set a function is largest and smallest where its derivative is zero."""
    known = suppose.fact("core", core, Core, earlier=True)
    suppose("regular", relation in (">", ">=", "=") and flow.is_smooth(g), on=known.trap.formula)
    moves = compare(collected(flow, known.at(flow.lie(g))), "!=")
    suppose("turns there", disj(moves, compare(known.at(g), relation)), on=known.formula, says="")
    says = "Where this is extreme its derivative is zero, so on a compact invariant set"
    return suppose.so(replace(known, faces=(*known.faces, Face(g, relation))), says, compare(g, relation))


def with_constants(suppose: Hypotheses, known: Core, values: Values) -> Core:
    """The conclusion of a theorem that gives more variables their values."""
    flow, names = suppose.flow, dict(values).keys() - dict(known.values).keys()
    new = len(names & set(flow.variables)) == len(values)
    suppose("constants", new and not flow.moves(*dict(values).values()))
    faces = tuple(face for face in known.faces if not face.g.free.intersection(flow.variables) <= names)
    return replace(known, faces=faces, values=(*known.values, *values))


@theorem()
def with_values(suppose: Hypotheses, flow: Flow, core: Fact[Core], values: Values) -> Core:
    """Conditions that leave a variable one value give it that value."""
    known = suppose.fact("core", core, Core, earlier=True)
    doubtful = {x: p for x, p in values if not (known.has(sym(x) - p) and known.has(-(sym(x) - p)))}
    suppose("values", pinned(doubtful), on=known.formula)
    return with_constants(suppose, known, values)


def _shortfalls(
    suppose: Hypotheses, known: Core, sizes: State, matrix: Matrix, terms: Sequence[State]
) -> list[Node]:
    """What the rates lack of the linear system, as the `terms` of each row and a rest. None is negative."""
    flow, entries, gaps = suppose.flow, [entry for row in matrix for entry in row], list[Node]()
    suppose("constant", not flow.moves(*entries))
    suppose("regular", conj(flow.is_smooth(*sizes), defined(*entries)), on=known.trap.formula)
    for row, g, parts in zip(matrix, sizes, terms or [()] * len(sizes), strict=True):
        gaps += (*parts, collected(flow, known.at(dot(row, sizes) - flow.lie(g)) - add(*parts)))
        suppose("terms", all(shows(suppose, part, ">=", known.formula) for part in parts))
        says = "The rate is at most that of the linear system:"
        suppose("below", shows(suppose, gaps[-1], ">=", known.formula, says))
        if parts and g in flow.state:
            suppose.note(_BY_COMPARISON, say("Term by term, the rate of {} is at most its linear part.", g))
    return list(dict.fromkeys(gap for gap in gaps if gap is not ZERO))


def _not_positive(suppose: Hypotheses, known: Core, sizes: State, says: str) -> Core:
    faces = (*known.faces, *(Face(-g, ">=") for g in sizes))
    return suppose.so(replace(known, faces=faces), says, conj(*(compare(g, "<=") for g in sizes)))


@theorem(_BY_COMPARISON, _COMPARISON)
def linear_comparison(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    sizes: State,
    matrix: Matrix,
    terms: Sequence[State] = (),
    guide: Guide = None,
) -> Core:
    """If y' <= A*y for a stable Metzler matrix A, then y <= 0 on each compact invariant set."""
    known = suppose.fact("core", core, Core, earlier=True)
    _shortfalls(suppose, known, sizes, matrix, terms)
    suppose("stable", shows_decay(suppose, matrix, guide))
    return _not_positive(
        suppose, known, sizes, "A stable linear system bounds these, so on a compact invariant set"
    )


@theorem(
    "Perron Lyapunov function", "Shuai and van den Driessche, SIAM J. Appl. Math. 73 (2013), theorem 2.1"
)
def perron_function(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    sizes: State,
    matrix: Matrix,
    terms: Sequence[State] = (),
    guide: Guide = None,
    moving: bool = False,
) -> Core:
    """Let y' <= A*y, for an irreducible Metzler matrix without a positive eigenvalue. Then y <= 0 on each
    compact invariant set, unless the least multiple of Perron's vector above it is an orbit with y' = A*y.

    On such an orbit each shortfall is zero, and so is its derivative, which is asked about if it is `moving`.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    gaps = _shortfalls(suppose, known, sizes, matrix, terms)
    suppose("irreducible", is_metzler(suppose, matrix, irreducible=True))
    suppose("not growing", shows_decay(suppose, matrix, guide, "<="))
    present = conj(known.formula, *(compare(known.at(g), ">") for g in sizes))
    slopes = (conj(flow.is_smooth(gap), compare(known.at(flow.lie(gap)), "!=")) for gap in gaps)
    leaves = disj(*(compare(gap, "!=") for gap in gaps), *(slopes if moving else ()))
    says = "No orbit on which all are positive keeps up with it:"
    # One shortfall alone is a far smaller question than all of them together.
    plainly = not moving and any(shows(suppose, gap, ">", present) for gap in gaps)
    suppose("falls short", plainly or leaves, on=present, says=says if moving else None)
    says = (
        "The left Perron vector of the linear system gives a Lyapunov function, so on a compact invariant set"
    )
    return _not_positive(suppose, known, sizes, says)


@theorem()
def core_limits(suppose: Hypotheses, flow: Flow, core: Fact[Core], confined: Premise) -> LimitSet:
    """The limit set of a solution that keeps to a compact part of the trap is a compact invariant set."""
    known, near = suppose.fact("core", core, Core, earlier=True), suppose.fact("confined", confined, Confined)
    suppose(
        "keeps inside", near.trap == known.trap and near.for_ever and known.trap.formula, on=near.near.formula
    )
    values = (Face(sym(x) - value, "=") for x, value in known.values)
    return LimitSet(flow, known.trap, near.near, (*known.trap.faces, *known.faces, *values))


@theorem()
def held_sizes(suppose: Hypotheses, flow: Flow, core: Fact[Core]) -> Sizes:
    """What a Lyapunov function holds is bounded."""
    known = suppose.fact("core", core, Core, earlier=True)
    return Sizes(flow, known.trap, known.held)


@dataclass(frozen=True)
class Compact(Proposition):
    """Solutions from the region enter the core's trap at once, and each there keeps to a compact part."""

    region: Node
    core: Core


@theorem()
def compact_orbits(
    suppose: Hypotheses, flow: Flow, start: Fact[Trapped], core: Fact[Core], bounded: Premise, kept: Premise
) -> Compact:
    """A bounded solution that keeps from the open faces of its trap has a compact closure in it."""
    entry, known = suppose.fact("trapped", start, Trapped), suppose.fact("core", core, Core)
    suppose.fact("bounded", bounded, bounded_in(flow, entry.trap))
    trap, near = entry.trap, suppose.fact("confined", kept, Confined)
    suppose("same trap", near.trap == trap == known.trap and near.for_ever)
    held = (compare(x, ">") for x in flow.state if x in known.held and trap.is_positive(x))
    suppose("keeps inside", trap.formula, on=conj(near.near.formula, *held))
    return Compact(flow, entry.region, known)


@theorem(source="Bhatia and Szegő, Stability Theory of Dynamical Systems, V.1 (Ura and Kimura's theorem)")
def only_core(suppose: Hypotheses, flow: Flow, point: State, compact: Fact[Compact]) -> GloballyStable:
    """If a point is the only compact invariant set, it is each limit set; and it is stable, or else an orbit
    would tend to it backward in time.
    """
    start = suppose.fact("core", compact, Compact)
    trap = start.core.trap
    suppose("the point", start.core.is_point(point))
    suppose("equilibrium", conj(flow.is_equilibrium(point), flow.at(trap.formula, point)), says="")
    suppose("regular trap", trap.is_regular(flow))
    for face in (face for face in trap.faces if not face.is_open):
        if not suppose.knows(face.formula, flow.domain):
            suppose("surrounds", compare(flow.at(face.g, point), ">") if face.relation == ">=" else False)
    says = say("The point is the only compact invariant set, so it is stable and every solution tends to it.")
    return suppose.so(GloballyStable(flow, start.region, point), says, by=_method(compact))


def _method(core: Any) -> str:
    """The last step that has a name, and is more than a comparison."""
    names = []
    while core:
        names.append(core.theorem.name)
        core = next((met.evidence for met in core.hypotheses if met.name == "core"), None)
    return min(filter(None, names), key=lambda name: name == _BY_COMPARISON, default="fluctuation lemma")
