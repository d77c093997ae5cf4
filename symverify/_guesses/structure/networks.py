"""Volterra functions for a model, grouped so that the mixed fluxes cancel within each group."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from symverify._context import Context
from symverify._guesses.structure.graphs import SampledSigns, leaders, siphon
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj, substitute
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import classes
from symverify._theorems.structure.cores import Core
from symverify._theorems.structure.fluxes import Shape, fluxes_of, gathered, over, shape_of, times, written
from symverify._theorems.structure.metzler import slopes, without_zeros
from symverify._theorems.structure.volterra import (
    Compartment,
    Deduction,
    Descent,
    Network,
    Species,
    Stop,
    by_absent,
    conditions,
    excess_of,
    exchanges,
    forced,
    slope_of,
    stop_of,
)

Rows = dict[Node, dict[Shape, Node]]
_MOST_TIDIED, _MOST_IN_A_SHORT_EXCESS = 16, 6  # symbols


def _moved_by(flow: Flow, shape: Shape) -> set[str]:
    return {x for base, _ in shape for x in base.free if x in flow.variables}


def _species(flow: Flow, point: State, probe: SampledSigns, x: Node, rows: Rows) -> Species:
    """Where x does not enter a flux as a factor, its function follows the flux; and what concerns x alone, or
    holds back a gain, is taken at the equilibrium.
    """
    row, plain = rows[x], ((x, 1),)
    rivals = [other for y, other in rows.items() if y is not x]
    shared = {s for s, c in row.items() if any(s in o and probe.sign(o[s]) != probe.sign(c) for o in rivals)}
    shared |= {
        s for s in row if len(s) == 1 and any(s in other for other in rivals) and probe.sign(row[s]) > 0
    }
    others = {y: p for y, p in zip(flow.variables, point, strict=True) if y != x.name}
    losses = (s for s, c in row.items() if s in shared and len(_moved_by(flow, s)) > 1 and probe.sign(c) < 0)
    own_parts = (shape_of((substitute(b, others), k) for b, k in s if x.name in b.free) for s in losses)
    gauge = next(filter(None, own_parts), plain)
    target = () if gauge != plain and () in row else gauge
    fluxes = []
    for shape, c in row.items():
        if shape in shared or shape in ((), gauge):
            fluxes.append((shape, c))
        elif _moved_by(flow, shape) == {x.name}:
            fluxes.append((target, times(c, flow.at(written(over(shape, target)), point))))
        elif (x, 1) in shape and probe.sign(c) < 0 and over(shape, plain) in row:
            fluxes.append((over(shape, plain), times(c, flow.at(x, point))))
        else:
            fluxes.append((shape, c))
    return Species(x, gauge, gathered(fluxes))


def _described(
    flow: Flow, point: State, probe: SampledSigns, rates: Mapping[Node, Node]
) -> tuple[Network, Rows]:
    """A network without compartments, and the coefficients of the G's for each species."""
    absent = tuple(x for x in rates if flow.at(x, point) is ZERO)
    present = {x: by_absent(flow, f, absent)[ONE] for x, f in rates.items() if x not in absent}
    fluxes = {x: dict(fluxes_of(f, flow.variables)) for x, f in present.items()}
    species = tuple(_species(flow, point, probe, x, fluxes) for x in present)
    rows = {part.x: dict(gathered(exchanges(flow, point, part))) for part in species}
    lost = {s for row in rows.values() for s, c in row.items() if probe.sign(c) < 0}
    wider = {}
    for shape in dict.fromkeys(s for row in rows.values() for s in row if s not in lost):
        above = [base for base, k in shape if k > 0 and base in present]
        if len(above) == 1 and any(base.op != "sym" for base, _ in shape):
            wider[shape] = ((above[0], 1),)
    rows = {x: dict(gathered((wider.get(s, s), c) for s, c in row.items())) for x, row in rows.items()}
    return Network(species, absent, (), tuple(wider.items())), rows


def network_of(
    context: Context, point: State, probe: SampledSigns, rates: Mapping[Node, Node]
) -> Network | None:
    flow = context.flow
    rates = {x: rates[x] for x in leaders(context, rates)}
    network, rows = _described(flow, point, probe, rates)
    gauges = {part.x: part.gauge for part in network.species}
    heads = [x for x in siphon(rates) if x in rows] or [
        x for x in rows if not _is_consumed(flow, probe, rows, x)
    ]
    groups: dict[Node, dict[Node, Node]] = {}
    for head in (*heads, *rows):
        context.tick()
        if not any(head in group for group in groups.values()):
            if (group := _closure(flow, probe, rows, head, {gauges[x] for x in heads})) is None:
                return None
            groups = {x: other for x, other in groups.items() if x not in group} | {head: group}
    if len(groups) > 1 and not set(groups) <= set(heads):
        return None
    weights = {head: _with_absent(flow, point, probe, network, group) for head, group in groups.items()}
    heard = {s for head, group in groups.items() for x in group for s in rows[x] if s != gauges[head]}
    if heard.isdisjoint(gauges[head] for head in groups):
        found = [Compartment(_joined(list(weights.values())))]
    else:
        found = [
            Compartment(tuple(w.items()), gauges[head] if len(groups) > 1 else ())
            for head, w in weights.items()
        ]
    weighted = {x for part in found for x, _ in part.weights}
    absent = tuple(z for z in network.absent if z in weighted)
    return network._replace(absent=absent, compartments=tuple(found)) if groups else None


def _joined(groups: list[dict[Node, Node]]) -> tuple[tuple[Node, Node], ...]:
    """Groups that hear nothing of each other, scaled so that they agree on an absent variable that they
    share.
    """
    whole: dict[Node, Node] = {}
    for group in groups:
        scale = next((whole[x] / w for x, w in group.items() if x in whole), ONE)
        whole = {x: tidy(scale * w) if scale is not ONE else w for x, w in group.items()} | whole
    return tuple(whole.items())


def _is_consumed(flow: Flow, probe: SampledSigns, rows: Rows, x: Node) -> bool:
    mixed = (s for s, c in rows[x].items() if len(_moved_by(flow, s)) > 1 and probe.sign(c) < 0)
    return any(s in row for s in mixed for y, row in rows.items() if y is not x)


def _closure(
    flow: Flow, probe: SampledSigns, rows: Rows, head: Node, owned: set[Shape]
) -> dict[Node, Node] | None:
    """With those that lose what the group gains, and with its predators."""
    weights = {head: ONE}
    while True:
        net = gathered((s, times(w, c)) for x, w in weights.items() for s, c in rows[x].items())
        signed = [(s, c, probe.sign(c)) for s, c in net if s not in owned]
        partners = (
            (y, -c / row[s])
            for s, c, side in signed
            for y, row in rows.items()
            if side and y not in weights and s in row and probe.sign(row[s]) == -side
            if side > 0 or (y.name in _moved_by(flow, s) and len(_moved_by(flow, s)) > 1)
        )
        if (partner := next(partners, None)) is None:
            return None if any(side > 0 for *_, side in signed) else weights
        weights[partner[0]] = tidy(partner[1])


def _with_absent(
    flow: Flow, point: State, probe: SampledSigns, network: Network, group: dict[Node, Node]
) -> dict[Node, Node]:
    """An absent variable makes up for what the group loses to it where that is plentiful; a later stage of an
    infection weighs as much as it will cause.
    """
    absent, weights = network.absent, dict(group)
    gradient = {part.x: slope_of(flow, point, part) for part in network.species}
    fluxes = {x: dict(fluxes_of(flow.lie(x), flow.variables)) for x in (*group, *absent)}
    matrix = slopes(flow, [flow.lie(z) for z in absent], [z.name for z in absent], point)

    def by_consumption(z: Node) -> Node | None:
        for shape in (s for s, c in fluxes[z].items() if len(_moved_by(flow, s)) > 1 and probe.sign(c) > 0):
            for y in (y for y in weights if shape in fluxes[y] and probe.sign(fluxes[y][shape]) < 0):
                agents = tuple(b for b, _ in shape if b in absent and b is not y)
                lost, gained = (
                    by_absent(flow, flow.lie(x), agents).get(next(iter(agents), ONE)) for x in (y, z)
                )
                if agents and lost and gained:
                    ratio = substitute(-weights[y] * gradient.get(y, ONE) * lost / gained, {y.name: 1 / y})
                    return tidy(flow.at(without_zeros(substitute(tidy(ratio), {y.name: ZERO})), point))
        return None

    def by_offspring(z: Node) -> Node | None:
        k = absent.index(z)
        fed = [
            (y, row[k]) for y, row in zip(absent, matrix, strict=True) if y is not z and row[k] is not ZERO
        ]
        known = fed and all(y in weights for y, _ in fed)
        return add(*(weights[y] * entry for y, entry in fed)) / -matrix[k][k] if known else None

    def by_decay(z: Node) -> Node | None:
        """What only decays may weigh more than all that it can add to the group's function."""
        if list(fluxes[z]) != [plain := ((z, 1),)] or probe.sign(fluxes[z][plain]) >= 0:
            return None
        gains = [
            w * (c if s == plain else -c * flow.at(y, point))
            for y, w in group.items()
            for s, c in fluxes[y].items()
            if set(s) == ({(z, 1)} if probe.sign(c) > 0 else {(z, 1), (y, 1)})
        ]
        return 1 - add(*gains) / fluxes[z][plain] if gains else None

    for rule in (by_decay, *(by_consumption, by_offspring) * len(absent)):
        for z in (z for z in (*absent, *absent[::-1]) if z not in weights):
            weights |= {z: weight} if (weight := rule(z)) else {}
    for stages in ([absent[i] for i in part] for part in classes(matrix)):
        # An agent that is used up in infecting takes its own weight along.
        rows = [(weights[z], fluxes[z]) for z in stages if z in weights]
        for shape in dict.fromkeys(s for _, row in rows for s in row if len(_moved_by(flow, s)) > 1):
            flows = [(times(w, row[shape]), probe.sign(row[shape])) for w, row in rows if shape in row]
            if {side for _, side in flows} == {1, -1}:
                scale = add(*(f for f, side in flows if side > 0)) / add(*(f for f, _ in flows))
                weights |= {z: tidy(scale) * weights[z] for z in stages if z in weights}
                break
    return weights


def network_for(context: Context, point: State, probe: SampledSigns, function: Node) -> Network | None:
    """If the function is a sum of Volterra functions."""
    flow = context.flow
    rates = {x: flow.lie(x) for x in flow.state if x.name in function.free}
    network, _ = _described(flow, point, probe, rates)
    gradient = {part.x: slope_of(flow, point, part) for part in network.species}
    weights = tuple((x, tidy(formal(function, x.name) / gradient.get(x, ONE))) for x in rates)
    return (
        None
        if flow.moves(*dict(weights).values())
        else network._replace(compartments=(Compartment(weights),))
    )


def fitted(context: Context, known: Core, point: State, network: Network) -> Network:
    """With the walls that the point keeps from, and with the rates that are just their fluxes."""
    flow, trap = context.flow, known.trap
    flat = (f for f in trap.faces if f.relation == ">=" and f.g not in flow.state and f.is_affine(flow))
    walls = tuple(f.g for f in flat if context.holds(compare(flow.lie(f.g), ">"), conj(trap.formula, f.edge)))
    walls = walls if walls and context.holds(flow.at(trap.formula, point)) else ()
    on = conditions(known, point, walls)[1]

    def is_exact(excess: Node) -> bool:
        return len(excess.free) > _MOST_IN_A_SHORT_EXCESS and context.holds(
            compare(excess, "="), on, main=True
        )

    species = (
        s._replace(exact=not network.absent and is_exact(excess_of(flow, network, s)))
        for s in network.species
    )
    return network._replace(species=tuple(species), walls=walls)


def deductions(context: Context, known: Core, descent: Descent) -> list[Deduction]:
    """Until all variables are settled. Invasion thresholds are hard, and so come last."""
    found: list[Deduction] = []
    for thresholds in (False, True):
        while step := next(
            _forced(context, descent, stop_of(descent, known, [s.x for s in found]), thresholds), None
        ):
            found.append(step)
    return found


def _forced(context: Context, descent: Descent, stop: Stop, thresholds: bool) -> Iterator[Deduction]:
    leaders = [x for x, y in stop.leaders.items() if x is y]
    for zero in stop.zeros if leaders else ():
        names = without_zeros(substitute(zero, stop.values)).free
        unknown = [x for x in leaders if x.name in names]
        present = sum(x not in descent.network.absent for x in unknown)
        for x in unknown if len(unknown) < 4 or not present else ():
            step = Deduction(x, zero, len(names) <= _MOST_TIDIED, len(unknown) == present == 2)
            if context.holds(
                *forced(descent, stop, step), main=thresholds and unknown == [x] and not present
            ):
                yield step
