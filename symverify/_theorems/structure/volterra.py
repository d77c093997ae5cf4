"""Sums of Volterra functions, whose derivatives are judged flux by flux.

Write G(s) = t - 1 - log(t) >= 0 for the ratio t of a shape s to its value at the equilibrium. If x' is a sum
of fluxes with the values F there, the integral of 1 - u*/u(x) has the derivative sum(F*(G(s) - G(s/u))).
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.verdicts.facts import Fact, Hypotheses, theorem
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, conj, disj, mul, substitute, sym
from symverify._results import say
from symverify._theorems.faces import Face, inside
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
    shape_of,
    shows,
    times,
    total_of,
    written,
)
from symverify._theorems.structure.metzler import is_metzler, without_zeros

_SOURCE = "Shuai and van den Driessche, SIAM J. Appl. Math. 73 (2013), theorem 3.5; Korobeinikov (2007)"


class Species(NamedTuple):
    """A variable that is positive at the equilibrium. Its rate exceeds the fluxes only where it is low."""

    x: Node
    gauge: Shape  # the function u(x)
    fluxes: Fluxes
    exact: bool = False  # on the compact invariant sets its rate is the fluxes


class Compartment(NamedTuple):
    """A weighted sum of the variables' functions, and the shape whose G it loses while others may gain it."""

    weights: tuple[tuple[Node, Node], ...]
    own: Shape = ()


class Network(NamedTuple):
    species: tuple[Species, ...]
    absent: State  # variables that are zero at the equilibrium: each is its own function
    compartments: tuple[Compartment, ...]
    wider: tuple[tuple[Shape, Shape], ...] = ()  # the first's ratio lies between 1 and the second's
    walls: State = ()  # functions that bound the trap, and rise where they are zero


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


def excess_of(flow: Flow, network: Network, species: Species) -> Node:
    return collected(
        flow, by_absent(flow, flow.lie(species.x), network.absent)[ONE] - total_of(species.fluxes)
    )


def conditions(known: Core, point: State, walls: State) -> tuple[Node, Node]:
    """On an equilibrium in the trap, which is one of its compact invariant sets; and on those sets too."""
    flow, faces = known.flow, inside(known.faces)
    rests = without_zeros(flow.at(flow.rests, point))
    rests = conj(rests, flow.at(conj(faces, *(compare(g, ">") for g in walls)), point))
    return rests, conj(rests, known.trap.formula, faces, pinned(dict(known.values)))


class Descent(NamedTuple):
    """Each compartment's function has a derivative of at most its row times the G's of the compartments' own
    shapes. Where it has that, the `zeros` vanish, and so do the G's of the `level` shapes.
    """

    flow: Flow
    point: State
    network: Network
    rests: Node  # what is known of the point
    on: Node  # and of the state
    rows: list[list[Node]]
    zeros: list[Node]
    level: list[Shape]

    def there(self, node: Node) -> Node:
        return self.flow.at(node, self.point)


def _suppose_network(suppose: Hypotheses, point: State, network: Network, rests: Node, on: Node) -> Descent:
    flow, descent = suppose.flow, Descent(suppose.flow, point, network, rests, on, [], [], [])
    there, present = descent.there, [species.x for species in network.species]
    constants = [c for part in network.species for _, c in part.fluxes]
    constants += [w for part in network.compartments for _, w in part.weights]
    named = [*present, *network.absent]
    suppose("constants", not flow.moves(*point, *constants) and defined(*point, *constants))
    suppose("variables", len(set(named)) == len(named) and set(named) <= set(flow.state))
    suppose("equilibrium", there(flow.rests), says="")
    shapes = [s for part in network.species for s in (part.gauge, *dict(part.fluxes))]
    bases = dict.fromkeys((*present, *(b for s in (*shapes, *dict(network.wider).values()) for b, _ in s)))
    suppose("positive", all(shows(suppose, b, ">", on) and shows(suppose, there(b), ">") for b in bases))
    suppose("absent", all(there(z) is ZERO and shows(suppose, z, ">=", on) for z in network.absent))
    for species in network.species:
        x, gauge, excess = species.x, written(species.gauge), excess_of(flow, network, species)
        if gauge is not x:
            rises = conj(flow.is_smooth(gauge), compare(formal(gauge, x.name), ">"))
            alone = gauge.free & set(flow.variables) == {x.name}
            from_zero = compare(substitute(gauge, {x.name: ZERO}), "=")
            suppose("gauge", alone and conj(rises, from_zero), on=compare(x, ">="))
        suppose("balanced", compare(there(total_of(species.fluxes)), "="), on=rests)
        if species.exact:
            suppose("exact", not network.absent and compare(excess, "="), on=on, says="")
        elif excess is not ZERO:
            descent.zeros.append(restoring := tidy((x - there(x)) * excess))
            says = say("The other terms of {}' draw it to the equilibrium:", x)
            suppose("restoring", compare(restoring, "<="), on=on, says=says)
    for inner, outer in network.wider:
        t, u = (written(shape) / there(written(shape)) for shape in (inner, outer))
        says = say("This flux saturates, so its ratio lies nearer to 1:")
        suppose("between", compare(tidy((t - 1) * (u - t)), ">="), on=on, says=says)
    descent.rows.extend(_row(suppose, descent, compartment) for compartment in network.compartments)
    return descent


def _row(suppose: Hypotheses, descent: Descent, compartment: Compartment) -> list[Node]:
    flow, point, network, rests, *_ = descent
    species, wider = {part.x: part for part in network.species}, dict(network.wider)
    terms: list[tuple[Shape, Node]] = []
    extras: dict[Node, list[Node]] = {}
    for x, weight in compartment.weights:
        suppose("weights", (x in species or x in network.absent) and shows(suppose, weight, ">", rests, ""))
        slope, parts = ONE, by_absent(flow, flow.lie(x), network.absent)
        if x in species:
            terms += ((s, times(weight, f)) for s, f in exchanges(flow, point, species[x]))
            slope, parts[ONE] = slope_of(flow, point, species[x]), ZERO
        for z, part in parts.items():
            extras.setdefault(z, []).extend([] if part is ZERO else [weight * slope * part])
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


def leaders_of(descent: Descent, settled: Collection[Node]) -> dict[Node, Node]:
    """Where the level shapes have the ratio 1, each variable has that of its leader, which may be ONE."""
    present, before = [species.x for species in descent.network.species], None
    leader = {x: ONE if x in settled else x for x in (*present, *descent.network.absent)}
    while leader != before:
        before = leader
        for shape in (s for s in descent.level if all(base in present for base, _ in s)):
            left = [(y, k) for y, k in shape_of((leader[base], k) for base, k in shape) if y is not ONE]
            if len(left) == 1 or (len(left) == 2 and left[0][1] == -left[1][1]):
                old, new = left[-1][0], left[0][0] if len(left) == 2 else ONE
                leader = {x: new if y is old else y for x, y in leader.items()}
    return leader


class Stop(NamedTuple):
    """What is known of a compact invariant set on which a descent stops, in terms of the leaders."""

    leaders: Mapping[Node, Node]
    values: Mapping[str, Node]  # of the variables that are no leaders
    zeros: State


def stop_of(descent: Descent, known: Core, settled: Collection[Node]) -> Stop:
    """The rate of a variable that is settled is zero too."""
    leaders, there = leaders_of(descent, {*map(sym, dict(known.values)), *settled}), descent.there
    values = {x.name: there(x) * y / there(y) for x, y in leaders.items() if x is not y}
    exact = {species.x: total_of(species.fluxes) for species in descent.network.species if species.exact}
    rates = dict(zip(descent.flow.state, descent.flow.field, strict=True)) | exact
    steady = [written(s) for s in descent.level if any(base.op != "sym" for base, _ in s)]
    steady += (rates[x] for x, y in leaders.items() if y is ONE)
    return Stop(leaders, dict(known.values) | values, (*descent.zeros, *(f - there(f) for f in steady)))


class Deduction(NamedTuple):
    """One of the zeros settles the variable; perhaps together with its derivative, which is zero too."""

    x: Node
    zero: Node
    tidied: bool = True
    with_rate: bool = False


def forced(descent: Descent, stop: Stop, step: Deduction) -> tuple[Node, Node]:
    """What is to be shown, and where."""
    flow, zero = descent.flow, without_zeros(substitute(step.zero, stop.values))
    cases = [compare(tidy(zero) if step.tidied else zero, "!=")]
    if step.with_rate:
        rate = tidy(substitute(flow.lie(step.zero), stop.values))
        cases.append(conj(substitute(flow.is_smooth(step.zero), stop.values), compare(rate, "!=")))
    settles = substitute(compare(step.x, "=", descent.there(step.x)), stop.values)
    return disj(*cases, settles), substitute(descent.on, stop.values)


def function_of(flow: Flow, point: State, network: Network, compartment: Compartment) -> Node:
    """For a reader."""
    gauges = {species.x: written(species.gauge) for species in network.species}

    def term(x: Node) -> Node:
        p = flow.at(x, point)
        if gauges.get(x, x) is x:
            return x if p is ZERO else x - p - p * call("log", x / p)
        return Node("integral", (1 - flow.at(gauges[x], point) / gauges[x], x, p, x))

    return add(*(mul(weight, term(x)) for x, weight in compartment.weights))


@theorem("Volterra function", _SOURCE)
def graph_weights(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    point: State,
    network: Network,
    deduce: Callable[[Descent], Sequence[Deduction]],
) -> Core:
    """Let each compartment gain no more of the others' G's than it loses of its own, on a strongly connected
    graph. Then Kirchhoff's tree weights sum their functions to one that never rises, and LaSalle's principle
    applies.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    if known.faces or network.walls:
        suppose("in the trap", flow.at(known.trap.formula, point))
    for wall in (Face(g, ">=") for g in network.walls):
        repels = wall in known.trap.faces and conj(flow.is_smooth(wall.g), compare(flow.lie(wall.g), ">"))
        suppose("repels", repels, on=conj(known.trap.formula, wall.edge))
    descent = _suppose_network(suppose, point, network, *conditions(known, point, network.walls))
    named = [*(species.x for species in network.species), *network.absent]
    suppose("all weighted", set(named) == {x for part in network.compartments for x, _ in part.weights})
    owns = [part.own for part in network.compartments]
    connected = len(set(owns)) == len(owns) and (len(owns) == 1 or () not in owns)
    suppose("connected", connected and is_metzler(suppose, descent.rows, descent.rests, irreducible=True))
    settled: list[Node] = []
    for step in deduce(descent):
        goal, on = forced(descent, stop := stop_of(descent, known, settled), step)
        suppose("follows", step.zero in stop.zeros and goal, on=on, says="")
        settled.append(step.x)
    agree = all(flow.at(sym(x), point) is value for x, value in known.values)
    suppose("no other orbit", agree and set(stop_of(descent, known, settled).leaders.values()) == {ONE})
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
    rests = without_zeros(flow.at(flow.rests, point))
    descent = _suppose_network(suppose, point, network, rests, conj(rests, region))
    slopes = {species.x: slope_of(flow, point, species) for species in network.species}
    terms = (w * slopes.get(x, ONE) * flow.lie(x) for x, w in network.compartments[0].weights)
    suppose("this rate", is_zero(rate - add(*terms)))
    zeros = (*descent.zeros, *(written(s) - flow.at(written(s), point) for s in descent.level))
    says = "The derivative is a sum of terms t - 1 - log(t) with negative coefficients, so"
    return suppose.so(NotPositive(flow, rate, region, zeros), says, compare(rate, "<="))
