"""Whether a change of variables is one-to-one, as formulas about one state."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import new_names, none, same, some
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    PI,
    Node,
    call,
    compare,
    conj,
    conjuncts,
    disj,
    negate,
    substitute,
    sym,
)


def collides(flow: Flow, change: Sequence[Node], region: Node) -> Node:
    """Another point of the region has the same image as the state."""
    names = new_names(flow.variables, _used(flow, change, region))
    other = tuple(map(sym, names))
    images = [flow.at(coordinate, other) for coordinate in change]
    return some(names, conj(flow.at(region, other), same(images, change), negate(same(other, flow.state))))


def repeats(flow: Flow, change: Sequence[Node], region: Node) -> Node:
    """The region also holds the point one full turn further, which has the same image."""
    turned = ([x + 2 * PI if x is angle else x for x in flow.state] for angle in _angles(flow, change))
    return disj(*(flow.at(region, point) for point in turned))


def is_alone(flow: Flow, change: Sequence[Node], region: Node) -> Node:
    """True only if no other point of the region has the same image as the state.

    Within less than a turn, an angle is determined by its cosine and sine, which obey algebra.
    """
    angles = _angles(flow, change)
    if len(angles) in (0, len(flow.variables)):
        return negate(collides(flow, change, region))
    others = new_names(flow.variables, _used(flow, change, region))
    other = tuple(map(sym, others))
    gaps = [b - a for a, b in zip(flow.state, other, strict=True) if a in angles]
    apart = (compare(side * gap, ">=", 2 * PI) for gap in gaps for side in (1, -1))
    within_a_turn = none(others, conj(flow.at(region, other), disj(*apart)))

    coordinates = [*(x for x in flow.state if x not in angles), *_circles(angles)]
    names = new_names(["c"] * len(coordinates), _used(flow, change, region))
    renamed = dict(zip(coordinates, map(sym, names), strict=True))
    plain = {x.name: name for x, name in renamed.items() if x.op == "sym"}
    straight = conj(*(part for part in conjuncts(region) if all(a.name not in part.free for a in angles)))
    rival = conj(
        substitute(straight, plain),
        *(compare(sum(renamed[part] ** 2 for part in _circles([angle])), "=", 1) for angle in angles),
        same([substitute(replace(coordinate, renamed), plain) for coordinate in change], change),
        negate(same(list(renamed.values()), coordinates)),
    )
    return conj(within_a_turn, none(names, rival))


def _angles(flow: Flow, change: Sequence[Node]) -> list[Node]:
    """The state variables that occur, but only as the argument of a sine or a cosine."""
    found = []
    for x in flow.state:
        hidden = dict.fromkeys(_circles([x]), PI)
        used = any(x.name in coordinate.free for coordinate in change)
        if used and not any(x.name in replace(coordinate, hidden).free for coordinate in change):
            found.append(x)
    return found


def _circles(angles: Iterable[Node]) -> list[Node]:
    return [call(function, angle) for angle in angles for function in ("cos", "sin")]


def _used(flow: Flow, change: Sequence[Node], region: Node) -> set[str]:
    return set(flow.variables).union(region.free, *(coordinate.free for coordinate in change))
