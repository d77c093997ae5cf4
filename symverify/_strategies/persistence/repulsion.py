"""Moves the attractor off one wall after another, each time with what the earlier walls have shown."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, islice

from symverify._context import Context, remembered
from symverify._guesses.fixed_points import fixed_points, unwrapped
from symverify._guesses.invaders import divisors_of, groups_that_invade, product_weights, wall_levels
from symverify._guesses.rest_points import linear_roots
from symverify._kernel.calculus.flow import Flow, Map
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.maps.traps import attracts_an_interval
from symverify._strategies.orbits.dulac import by_dulac
from symverify._theorems.faces import faces_of, sign_on
from symverify._theorems.persistence.attractor import (
    Attractor,
    inflow,
    rises_when_rare,
    total_rises_when_rare,
)
from symverify._theorems.persistence.averages import (
    Average,
    absent_or_present,
    does_not_move,
    does_not_return,
    has_the_value,
    keeps_absent,
    line_of,
    only_equilibria,
    only_the_limit,
    positive_on_average,
    positive_throughout,
)
from symverify._theorems.persistence.invasion import average_lyapunov, group_invades
from symverify._theorems.propositions import State


def off_the_walls(context: Context, attractor: Fact[Attractor], functions: Sequence[Node]) -> Fact[Attractor]:
    """Until the functions are positive on it, or no further wall is seen to repel."""
    positive = conj(*(compare(h, ">") for h in functions))
    smooth = context.flow.smooth
    while not context.holds(conj(positive, smooth), attractor.proposition.formula):
        if (further := first(_steps(context, attractor, functions))) is None:
            break
        attractor = further
    return attractor


def _steps(context: Context, attractor: Fact[Attractor], functions: Sequence[Node]) -> Iterator[Fact | None]:
    flow, known = context.flow, attractor.proposition
    near = known.near.formula

    def touched(g: Node) -> bool:
        return not context.holds(compare(g, ">"), near)

    species = [x for x in flow.state if context.holds(compare(x, ">="), near) and touched(x)]
    others = (
        *divisors_of(context),
        *(face.g for face in known.trap.faces if face.relation == ">"),
        *functions,
    )
    walls = dict.fromkeys((*species, *(g for g in others if g not in flow.state and touched(g))))
    yield from (inflow(context.glancing, attractor, g) for g in walls)
    if not context.holds(flow.smooth, near):
        yield from (rises_when_rare(context, attractor, x) for x in species)
        for g in divisors_of(context):
            group = tuple(x for x in flow.state if x.name in g.free)
            yield total_rises_when_rare(context, attractor, group) if touched(add(*group)) else None
        return
    residents = [
        x for x in species if keeps_absent(flow, (x,)) and context.holds(compare(x, ">"), known.region)
    ]
    means = partial(average, context)
    yield from (average_lyapunov(context, attractor, (x,), (ONE,), means) for x in residents)
    for group in islice(
        filter(lambda g: touched(add(*g)), groups_that_invade(context, species)), budgets.GROUPS_THAT_INVADE
    ):
        for point in _resting_without(context, group, near):
            yield group_invades(context, attractor, group, point, means)
    for size in range(min(len(residents), budgets.SPECIES_IN_A_PRODUCT), 1, -1):
        for group in combinations(residents, size):
            found = product_weights(context, group, near, 1)
            yield from (average_lyapunov(context, attractor, group, weights, means) for weights in found)
    for total in (face.g for face in known.near.faces if face.relation == ">" and face.g.op == "add"):
        parts = (add(*(y for y in total.args if y is not x)) for x in total.args)
        yield from (inflow(context.glancing, attractor, g) for g in parts if g.op == "add" and touched(g))
    yield from (inflow(context, attractor, g) for g in walls)


def _resting_without(context: Context, group: State, near: Node) -> Iterator[State]:
    flow = context.flow
    rest, absent = [x for x in flow.state if x not in group], dict.fromkeys((x.name for x in group), ZERO)
    steps = flow.displacement.fixing(absent)
    rates = [f for x, f in zip(flow.state, steps.field, strict=True) if x in rest]
    sums = [face.g for face in faces_of(near, flow)[0] if face.relation == "="]
    for equations in (rates, *([*rates[:k], *rates[k + 1 :], g] for g in sums for k in range(len(rates)))):
        wall = Flow(tuple(x.name for x in rest), tuple(equations)).fixing(absent)
        for values in fixed_points(context.on(wall)):
            point = tuple(dict(zip(rest, values, strict=True)).get(x, ZERO) for x in flow.state)
            if not flow.moves(*point) and context.holds(flow.holds_at(conj(near, flow.rests), point)):
                yield point
                return


@remembered
def average(context: Context, goal: Average) -> Fact[Average] | None:
    """Each step only adds to what is known, so the first that applies is as good as any."""
    flow, there, rest = context.flow, goal.formula, partial(average, context)
    context.tick()
    if context.impossible(there):
        return positive_throughout(context, goal)
    for x in goal.free:
        stated = [
            face.g for face in faces_of(there, flow)[0] if x.name in face.g.free and face.is_affine(flow)
        ]
        roots = (
            root
            for g in (*stated, *unwrapped(Flow((x.name,), (goal.change(x),))).field)
            for root in linear_roots(g, x.name)
        )
        for value in dict.fromkeys(roots):
            if context.holds(compare(x, "=", value), there):
                return has_the_value(context, goal, x, value, rest)
    if fact := positive_throughout(context.glancing if goal.free else context, goal):
        return fact
    for x in goal.free:
        rise = goal.change(x)
        alone = isinstance(flow, Flow) and rise.free.intersection(flow.variables) <= {x.name}
        side = 1 if alone else sign_on(context.holds, rise, there)
        if side and not context.holds(compare(rise, "="), there):
            return does_not_move(context, goal, side * x, rest)
    for g in wall_levels(context, goal):
        rise = goal.change(g)
        below = compare(goal.there(g) if isinstance(flow, Flow) else goal.there(g) + rise, "<")
        if not context.holds(compare(goal.there(g), ">="), there) and context.holds(
            compare(rise, ">"), conj(there, below)
        ):
            return does_not_return(context, goal, g, rest)
    for x in goal.free:
        if (
            x not in goal.present
            and keeps_absent(flow, (x,), goal.values)
            and context.holds(compare(x, ">="), there)
        ):
            return absent_or_present(context, goal, x, rest)
    if fact := positive_on_average(context, goal) or positive_throughout(context, goal):
        return fact
    if isinstance(flow, Map):
        return _by_its_limit(context, goal) if len(goal.free) == 1 else None
    if len(goal.free) != 2 or context.holds(conj(*(compare(goal.change(x), "=") for x in goal.free)), there):
        return None
    return only_equilibria(
        context, goal, lambda wanted: by_dulac(context.on(wanted.flow), wanted.region), rest
    )


def _by_its_limit(context: Context, goal: Average) -> Fact[Average] | None:
    line, region = line_of(goal)
    wall = context.on(line)
    for point in fixed_points(wall):
        inside = wall.holds(line.holds_at(region, point))
        if inside and (attracts := attracts_an_interval(wall, point, region)):
            return only_the_limit(context, goal, point, attracts, partial(average, context))
    return None
