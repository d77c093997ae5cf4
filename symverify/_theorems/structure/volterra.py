"""Sums of Volterra functions, whose derivatives are judged flux by flux.

Write G(s) = t - 1 - log(t) >= 0 for the ratio t of a shape s to its value at the equilibrium. If x' is a sum
of fluxes with the values F there, the integral of 1 - u*/u(x) has the derivative sum(F*(G(s) - G(s/u))).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.verdicts.facts import Fact, Hypotheses, theorem
from symverify._language.tree import (
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    call,
    compare,
    conj,
    disj,
    mul,
    substitute,
    sym,
)
from symverify._results import say
from symverify._theorems.faces import inside
from symverify._theorems.propositions import State
from symverify._theorems.regions.definiteness import NotPositive
from symverify._theorems.structure.cores import Core, collected
from symverify._theorems.structure.fluxes import (
    Fluxes,
    Shape,
    cancelled,
    fluxes_of,
    gathered,
    over,
    shows,
    times,
    total_of,
    written,
)
from symverify._theorems.structure.metzler import is_metzler, without_zeros

_SOURCE = "Shuai and van den Driessche, SIAM J. Appl. Math. 73 (2013), theorem 3.5; Korobeinikov (2007)"
_MOST_TIDIED = 16  # symbols


class Species(NamedTuple):
    """A variable that is positive at the equilibrium. Its rate exceeds the fluxes only where it is low."""

    x: Node
    gauge: Shape  # the function u(x)
    fluxes: Fluxes


class Compartment(NamedTuple):
    """A weighted sum of the variables' functions, and the shape whose G it loses while others may gain it."""

    weights: tuple[tuple[Node, Node], ...]
    own: Shape = ()


class Network(NamedTuple):
    species: tuple[Species, ...]
    absent: State  # variables that are zero at the equilibrium: each is its own function
    compartments: tuple[Compartment, ...]
    wider: tuple[
        tuple[Shape, Shape], ...
    ] = ()  # the ratio of the first lies between 1 and that of the second


def exchanges(flow: Flow, point: State, species: Species) -> list[tuple[Shape, Node]]:
    """The coefficients of the G's in the derivative of its function."""
    values = ((shape, times(c, flow.at(written(shape), point))) for shape, c in species.fluxes)
    return [pair for s, f in values for pair in ((s, f), (over(s, species.gauge), -f)) if pair[0]]


def by_absent(flow: Flow, f: Node, absent: State) -> dict[Node, Node]:
    """The fluxes of f by the first absent variable that is a factor of them; under ONE, the others."""
    groups: dict[Node, list[tuple[Shape, Node]]] = {ONE: []}
    for shape, c in fluxes_of(f, flow.variables):
        groups.setdefault(next((b for b, k in shape if b in absent and k > 0), ONE), []).append((shape, c))
    return {z: total_of(fluxes) for z, fluxes in groups.items()}


def slope_of(flow: Flow, point: State, species: Species) -> Node:
    gauge = written(species.gauge)
    return 1 - flow.at(gauge, point) / gauge


class _Descent:
    """What the hypotheses on a network show: each compartment's function has a derivative of at most its row
    times the G's of the compartments' own shapes, and where it has that, the `zeros` and `level` G's vanish.
    """

    def __init__(
        self, suppose: Hypotheses, point: State, network: Network, on: Node, also: Node = TRUE
    ) -> None:
        self.suppose, self.flow, self.point, self.network = suppose, suppose.flow, point, network
        self.rests = conj(without_zeros(self.flow.at(self.flow.rests, point)), also)
        self.rates = dict(zip(self.flow.state, self.flow.field, strict=True))
        self.on = conj(self.rests, on)
        self.zeros: list[Node] = []
        self.level: list[Shape] = []
        _suppose_network(self)
        self.rows = [_row(self, compartment) for compartment in network.compartments]

    def there(self, node: Node) -> Node:
        return self.flow.at(node, self.point)


def _suppose_network(descent: _Descent) -> None:
    suppose, flow, there, on, network = (
        descent.suppose,
        descent.flow,
        descent.there,
        descent.on,
        descent.network,
    )
    present = [species.x for species in network.species]
    constants = [c for part in network.species for _, c in part.fluxes]
    constants += [w for part in network.compartments for _, w in part.weights]
    named = [*present, *network.absent]
    suppose("constants", not flow.moves(*descent.point, *constants) and defined(*descent.point, *constants))
    suppose("variables", len(set(named)) == len(named) and set(named) <= set(flow.state))
    suppose("equilibrium", there(flow.rests), says="")
    shapes = [s for part in network.species for s in (part.gauge, *dict(part.fluxes))]
    bases = dict.fromkeys((*present, *(b for s in (*shapes, *dict(network.wider).values()) for b, _ in s)))
    suppose("positive", all(shows(suppose, b, ">", on) and shows(suppose, there(b), ">") for b in bases))
    suppose("absent", all(there(z) is ZERO and shows(suppose, z, ">=", on) for z in network.absent))
    for species in network.species:
        x, gauge, model = species.x, written(species.gauge), total_of(species.fluxes)
        if gauge is not x:
            rises = conj(flow.is_smooth(gauge), compare(formal(gauge, x.name), ">"))
            alone = gauge.free & set(flow.variables) == {x.name}
            suppose(
                "gauge",
                alone and conj(rises, compare(substitute(gauge, {x.name: ZERO}), "=")),
                compare(x, ">="),
            )
        excess = collected(flow, by_absent(flow, flow.lie(x), network.absent)[ONE] - model)
        suppose("balanced", compare(there(model), "="), on=descent.rests)
        if (
            excess is not ZERO
            and not network.absent
            and len(excess.free) > 6
            and suppose.knows(compare(excess, "="), on, "")
        ):
            descent.rates[x] = model
        elif excess is not ZERO:
            descent.zeros.append(restoring := tidy((x - there(x)) * excess))
            says = say("The other terms of {}' draw it to the equilibrium:", x)
            suppose("restoring", compare(restoring, "<="), on=on, says=says)
    for inner, outer in network.wider:
        t, u = (written(shape) / there(written(shape)) for shape in (inner, outer))
        says = say("This flux saturates, so its ratio lies nearer to 1:")
        suppose("between", compare(tidy((t - 1) * (u - t)), ">="), on=on, says=says)


def _row(descent: _Descent, compartment: Compartment) -> list[Node]:
    suppose, flow, network, rests = descent.suppose, descent.flow, descent.network, descent.rests
    species, wider = {part.x: part for part in network.species}, dict(network.wider)
    terms: list[tuple[Shape, Node]] = []
    extras: dict[Node, list[Node]] = {}
    for x, weight in compartment.weights:
        suppose("weights", (x in species or x in network.absent) and shows(suppose, weight, ">", rests, ""))
        slope = slope_of(flow, descent.point, species[x]) if x in species else ONE
        terms += (
            [(s, times(weight, f)) for s, f in exchanges(flow, descent.point, species[x])]
            if x in species
            else []
        )
        for z, part in by_absent(flow, flow.lie(x), network.absent).items():
            extras.setdefault(z, []).extend([] if z is ONE and x in species else [weight * slope * part])
    for extra in (add(*parts) for parts in extras.values()):
        descent.zeros.append(extra)
        suppose("do not invade", shows(suppose, extra, "<=", descent.on, "What is absent does not invade:"))
    suppose("gained", all(shows(suppose, c, ">=", rests) for s, c in gathered(terms) if s in wider))
    found = {s: cancelled(c) for s, c in gathered((wider.get(s, s), c) for s, c in terms)}
    row = [found.pop(other.own, ZERO) for other in network.compartments]
    for shape, coefficient in found.items():
        if coefficient is not ZERO and shows(suppose, coefficient, "<", rests):
            descent.level.append(shape)
        else:
            suppose("lost", shows(suppose, coefficient, "<=", rests, ""))
    suppose("row sum", shows(suppose, add(*row), "<=", rests, ""))
    return row


class _Ratios:
    """On a compact invariant set where a descent stops: which variables have one ratio to their values."""

    def __init__(self, descent: _Descent, known: Mapping[str, Node]) -> None:
        self.descent, self.present = descent, [species.x for species in descent.network.species]
        self.leader = {x: ONE if x.name in known else x for x in (*self.present, *descent.network.absent)}
        self.known, self._tried = known, set[Node]()
        self._thresholds = False

    def settle(self) -> bool:
        """Whether all are at their values. Invasion thresholds are hard, and so come last."""
        if self._spread():
            return True
        self._tried, self._thresholds = set(), True
        return ZERO in map(self.descent.there, self.leader.values()) and self._spread()

    def _spread(self) -> bool:
        there, before = self.descent.there, None
        while before != self.leader and set(self.leader.values()) != {ONE}:
            before = dict(self.leader)
            for shape in self.descent.level:
                self._join(shape)
            others = [written(s) for s in self.descent.level if any(b.op != "sym" for b, _ in s)]
            resting = [self.descent.rates[x] for x, leader in self.leader.items() if leader is ONE]
            for zero in (*self.descent.zeros, *(f - there(f) for f in (*others, *resting))):
                if before != self.leader and self.descent.level:
                    break
                self._solve(zero)
        return set(self.leader.values()) == {ONE}

    def _merge(self, old: Node, new: Node) -> None:
        self.leader = {x: new if leader is old else leader for x, leader in self.leader.items()}

    def _join(self, shape: Shape) -> None:
        if all(base in self.present for base, _ in shape):
            powers: Counter[Node] = Counter()
            for base, k in shape:
                powers[self.leader[base]] += k
            left = [x for x, k in powers.items() if k and x is not ONE]
            if len(left) == 1 or (len(left) == 2 and powers[left[0]] == -powers[left[1]]):
                self._merge(left[-1], left[0] if len(left) == 2 else ONE)

    def _solve(self, zero: Node) -> None:
        there = self.descent.there
        moved = ((x, y) for x, y in self.leader.items() if x is not y)
        values = {x.name: there(x) if y is ONE else there(x) * y / there(y) for x, y in moved}
        whole, values = zero, {**self.known, **values}
        zero = without_zeros(substitute(zero, values))
        unknown = [x for x, y in self.leader.items() if x is y and x.name in zero.free]
        if zero not in self._tried and unknown:
            self._tried.add(zero)
            on, apart = (
                substitute(self.descent.on, values),
                compare(zero if len(zero.free) > _MOST_TIDIED else tidy(zero), "!="),
            )
            if len(unknown) == 2 and set(unknown) <= set(self.present):  # its derivative is zero too
                apart = disj(apart, compare(tidy(substitute(self.descent.flow.lie(whole), values)), "!="))
            is_threshold = self._thresholds and set(unknown).isdisjoint(self.present) and len(unknown) == 1
            for x in unknown if len(unknown) < 4 or set(unknown).isdisjoint(self.present) else ():
                if self.descent.suppose.knows(
                    disj(apart, compare(x, "=", there(x))), on, "" if is_threshold else None
                ):
                    self._merge(x, ONE)


def function_of(flow: Flow, point: State, network: Network, compartment: Compartment) -> Node:
    """For a reader."""
    gauges = {species.x: written(species.gauge) for species in network.species}

    def term(x: Node) -> Node:
        p = flow.at(x, point)
        if gauges.get(x, x) is x:
            return x if p is ZERO else x - p - p * call("log", x / p)
        return Node("integral", (1 - flow.at(gauges[x], point) / gauges[x], x, p, x))

    return add(*(mul(weight, term(x)) for x, weight in compartment.weights))


def _known_of(suppose: Hypotheses, known: Core, point: State) -> Node:
    """An equilibrium in the trap is one of its compact invariant sets, and lies on no face that repels."""
    flow, trap = suppose.flow, known.trap
    walls = [f for f in trap.faces if f.relation == ">=" and f.g not in flow.state and f.is_affine(flow)]
    if not ((known.faces or walls) and suppose.knows(flow.at(trap.formula, point))):
        return TRUE
    repelling = (f for f in walls if suppose.knows(compare(flow.lie(f.g), ">"), conj(trap.formula, f.edge)))
    return flow.at(conj(inside(known.faces), *(compare(f.g, ">") for f in repelling)), point)


@theorem("Volterra function", _SOURCE)
def graph_weights(suppose: Hypotheses, flow: Flow, core: Fact[Core], point: State, network: Network) -> Core:
    """Let each compartment gain no more of the others' G's than it loses of its own, on a strongly connected
    graph. Then Kirchhoff's tree weights sum their functions to one that never rises, and LaSalle's principle
    applies.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    on = conj(known.trap.formula, *(face.formula for face in known.faces), pinned(dict(known.values)))
    descent = _Descent(suppose, point, network, on, _known_of(suppose, known, point))
    named = [*(species.x for species in network.species), *network.absent]
    suppose("all weighted", set(named) == {x for part in network.compartments for x, _ in part.weights})
    owns = [part.own for part in network.compartments]
    connected = len(set(owns)) == len(owns) and (len(owns) == 1 or () not in owns)
    suppose("connected", connected and is_metzler(suppose, descent.rows, descent.rests, irreducible=True))
    agree = all(flow.at(sym(x), point) is value for x, value in known.values)
    suppose("no other orbit", agree and _Ratios(descent, dict(known.values)).settle())
    for part in network.compartments:
        suppose.note("Lyapunov function", "One of the functions is", function_of(flow, point, network, part))
    values = tuple((x.name, flow.at(x, point)) for x in named if x.name not in dict(known.values))
    dying = set(filter(known.trap.is_positive, network.absent))
    held = known.held if known.faces or known.values else frozenset(named) - dying
    says = (
        "With the weights of Kirchhoff's matrix tree theorem the sum of these functions never rises, by the "
        "inequality of the means. So on a compact invariant set"
    )
    found = Core(flow, known.trap, known.faces, (*known.values, *values), held)
    return suppose.so(found, says, pinned(dict(values)))


@theorem("arithmetic and geometric means", _SOURCE)
def volterra_rate(
    suppose: Hypotheses, flow: Flow, rate: Node, region: Node, point: State, network: Network
) -> NotPositive:
    """The derivative of a sum of Volterra functions is not positive if it gains no G."""
    suppose("one sum", [part.own for part in network.compartments] == [()])
    descent = _Descent(suppose, point, network, region)
    slopes = {species.x: slope_of(flow, point, species) for species in network.species}
    terms = (w * slopes.get(x, ONE) * flow.lie(x) for x, w in network.compartments[0].weights)
    suppose("this rate", is_zero(rate - add(*terms)))
    zeros = (*descent.zeros, *(written(s) - flow.at(written(s), point) for s in descent.level))
    says = "The derivative is a sum of terms t - 1 - log(t) with negative coefficients, so"
    return suppose.so(NotPositive(flow, rate, region, zeros), says, compare(rate, "<="))
