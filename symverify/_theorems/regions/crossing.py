"""On which side of a surface a solution runs just after, or just before, it passes a point.

Along a solution of an analytic field an analytic g has the sign of its first Lie derivative that
is not zero (Liu, Zhan and Zhao, 2011). The formulas here are true only where that sign is sure.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from symverify._kernel.algebra.polynomials import ANY, MASKS, NEGATIVE, NULL, POSITIVE, RELATION_OF, flipped
from symverify._kernel.algebra.terms import as_power, in_ideal, modulo, tidy
from symverify._kernel.audit import remembered
from symverify._kernel.calculus.derivatives import smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, untrue
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    FALSE,
    ONE,
    RELATIONS,
    TRUE,
    ZERO,
    Node,
    call,
    compare,
    conj,
    disj,
    substitute,
    walk,
)
from symverify._theorems.faces import Face, faces_of, plain


def runs_in(flow: Flow, region: Node, order: int, *, forward: bool = True, value: bool = True) -> Node:
    """Every solution through the state is in the region (or out) for a moment afterwards (or before)."""

    def visit(node: Node) -> Node:
        if not flow.moves(node):
            return node if value else untrue(node)
        if node.op in ("and", "or"):
            return (conj if (node.op == "and") == value else disj)(*map(visit, node.args))
        if node.op not in RELATIONS:
            return FALSE
        face = Face.of(node)
        mask = MASKS[face.relation]
        return _has_sign(flow, face.g, mask if value else ANY ^ mask, order, forward)

    return visit(plain(region, flow))


def _has_sign(flow: Flow, g: Node, mask: int, order: int, forward: bool) -> Node:
    derivatives, vanishes = _lie_derivatives(flow, g, order)
    result = FALSE if not mask & NULL else TRUE if vanishes else conj(flow.rests, flow.smooth)
    for k, derivative in reversed(list(enumerate(derivatives))):
        signs = (mask if forward or k % 2 == 0 else flipped(mask)) & (POSITIVE | NEGATIVE)
        decided = compare(derivative, RELATION_OF[signs]) if signs else FALSE
        result = disj(decided, conj(compare(derivative, "="), result, flow.smooth if k == 1 else TRUE))
        if k == 1:
            result = conj(result, flow.continuous)
    if len(derivatives) == 1 and vanishes:  # g' = c*g keeps the sign of g if c is continuous
        result = conj(result, disj(compare(g, "!="), flow.continuous))
    return conj(flow.is_smooth(g), result)


@remembered(256)
def _lie_derivatives(flow: Flow, g: Node, order: int) -> tuple[tuple[Node, ...], bool]:
    """The first few, from g itself, and whether all later ones vanish where these do."""
    found = [g]
    while True:
        following = tidy(flow.lie(found[-1]))
        if in_ideal(following, found):
            return tuple(found), True
        if len(found) > order:
            return tuple(found), False
        found.append(following)


def leaves(flow: Flow, region: Node, order: int) -> Node:
    """A solution through the state leaves the region there. Where the field is Lipschitz, one exists."""
    there = plain(region, flow)
    surfaces = [part for part in walk(there) if part.op in RELATIONS and flow.moves(part)]
    leaving = conj(region, runs_in(flow, region, order, value=False))
    arriving = conj(untrue(region), runs_in(flow, region, order, forward=False))
    closed_exit = leaving if any(not Face.of(atom).is_open for atom in surfaces) else FALSE
    open_exit = arriving if any(Face.of(atom).is_open for atom in surfaces) else FALSE
    return conj(lipschitz(flow), disj(closed_exit, open_exit))


def lipschitz(flow: Flow, *, up_to_zero: bool = False) -> Node:
    """The field is defined and Lipschitz around the state: `abs`, `min` and `max` do no harm.

    With `up_to_zero` it is so where it is defined, which may end where the base of a power is zero.
    """
    parts = [part for part in walk(*flow.field) if flow.moves(part)]
    if any(part.bound or part.op in ("guard", "sign") for part in parts):
        return flow.smooth

    def tame(base: Node, exponent: Node) -> Node:
        steep = not up_to_zero or flow.moves(exponent)
        return disj(
            compare(base, ">"), FALSE if steep else conj(compare(base, "="), compare(exponent, ">=", 1))
        )

    return conj(flow.defined, *(tame(*power) for part in parts if (power := as_power(part))))


def leaves_by_an_axis(flow: Flow, region: Node) -> Node:
    """With x' = a*|x|^p + b*x, 0 < p < 1 and a not 0, solutions reach or leave x = 0 in finite time."""
    faces, others = faces_of(region, flow)
    found: list[Node] = []
    for x, side in () if any(map(flow.moves, others)) else product(flow.state, (1, -1)):
        rates = zip(flow.state, flow.field, strict=True)
        field = tuple(_from_side(f, x, side) * (side if y is x else 1) for y, f in rates)
        sided = [Face.of(_from_side(face.formula, x, side)) for face in faces]
        found += _exits_at_zero(Flow(flow.variables, field), x, sided, others)
    return disj(*found)


def _from_side(node: Node, x: Node, side: int) -> Node:
    """On one side of x = 0, mirrored so that x >= 0 there."""
    return replace(substitute(node, {x.name: side * x}), {call("abs", v): x for v in (x, -x)})


def _exits_at_zero(flow: Flow, x: Node, faces: list[Face], others: list[Node]) -> Iterator[Node]:
    roots = {p: power[1] for p in walk(*flow.field) if (power := as_power(p)) and power[0] is x}
    own = [face for face in faces if face.g in (x, -x)]
    above = all(MASKS[relation] & (POSITIVE if g is x else NEGATIVE) for g, relation in own)
    on_axis = not any(face.is_open for face in own)
    if above == on_axis or any(map(flow.moves, roots.values())):
        return
    # Nearby, the field is continuous for x >= 0, and the other conditions stay true.
    around = conj(
        compare(x, "="),
        *(compare(exponent, ">") for exponent in roots.values()),
        *(smooth(replace(f, dict.fromkeys(roots, x)), flow.variables) for f in flow.field),
        *(_strictly(flow, face) for face in faces if face not in own),
        *others,
    )
    for root, exponent in roots.items():
        if (speed := _coefficient_of_root(flow.field[flow.state.index(x)], x, root)) is not None:
            steep = between(ZERO, exponent, ONE, strict=True)
            yield conj(around, steep, compare(speed, "<" if above else ">"))


def _strictly(flow: Flow, face: Face) -> Node:
    return conj(face.formula, compare(face.g, "!="), flow.is_smooth(face.g))


def _coefficient_of_root(rate: Node, x: Node, root: Node) -> Node | None:
    """The value at x = 0 of a, if the rate is a*root + b*x with a and b rational in its parts."""
    if root not in walk(rate) or modulo(rate, x, [root]) is not ZERO:
        return None
    return substitute(tidy(modulo(rate, x) / root), {x.name: ZERO})
