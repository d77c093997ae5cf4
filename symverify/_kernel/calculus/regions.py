"""The interior of a region, from within and from without."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.logic.formulas import new_names, normal_form, own_condition, some, subterms
from symverify._language.tree import (
    FALSE,
    ONE,
    RELATIONS,
    TRUE,
    Node,
    add,
    compare,
    conj,
    disj,
    rebuild,
    sym,
)

_STRICT = {"<=": "<", ">=": ">"}


def _plain(region: Node) -> Node | None:
    """In `normal_form`, if that takes no new symbols."""
    normal = normal_form(region, set(region.free))
    return normal if normal.free <= region.free else None


def inner(region: Node, variables: Sequence[str]) -> Node:
    """True only at interior points."""

    def visit(node: Node) -> Node:
        if node.free.isdisjoint(variables):
            return node
        if node.op in ("and", "or"):
            return rebuild(node, map(visit, node.args))
        if node.op not in RELATIONS or (node.op == "=" and node.args[0] is not node.args[1]):
            return FALSE
        sides = [smooth(side, variables) for side in node.args if not side.total or "sign" in side.ops]
        return conj(Node(_STRICT.get(node.op, node.op), node.args), *sides)

    return visit(_plain(region) or FALSE)


def outer(region: Node, variables: Sequence[str]) -> Node:
    """True at every interior point: where g >= 0 on a neighbourhood, a zero of g is a critical point."""

    def visit(node: Node) -> Node:
        if node.op == "and":
            return conj(*map(visit, node.args))
        if node.op not in ("=", "<=", ">=") or node.free.isdisjoint(variables):
            return node
        if node.args[0] is node.args[1]:
            return conj(node, *(visit(_nonnegative_base(part)) for part in subterms(node.args[0])))
        gap = node.args[0] - node.args[1]
        critical = conj(*(compare(formal(gap, x), "=") for x in variables))
        off_the_edge = compare(gap, _STRICT[node.op]) if node.op in _STRICT else FALSE
        return conj(node, disj(off_the_edge, critical, Node("untrue", (smooth(gap, variables),))))

    return visit(_plain(region) or region)


def _nonnegative_base(part: Node) -> Node:
    condition = own_condition(part)
    return condition if condition.op == ">=" else TRUE


def touches_interior(region: Node, variables: Sequence[str]) -> Node:
    """True only at limits of interior points: some direction leads strictly into every active face."""
    names = new_names(variables, {*region.free, *variables})

    def along(node: Node, direction: Sequence[Node]) -> Node:
        if node.op in ("and", "or"):
            return rebuild(node, (along(part, direction) for part in node.args))
        if node.op not in _STRICT or node.free.isdisjoint(variables):
            return inner(node, variables)
        gap = node.args[0] - node.args[1]
        slope = add(*(formal(gap, x) * d for x, d in zip(variables, direction, strict=True)))
        entering = conj(node, compare(slope, _STRICT[node.op]), smooth(gap, variables))
        return disj(inner(node, variables), entering)

    plain = _plain(region) or FALSE
    return disj(along(plain, [ONE] * len(names)), some(names, along(plain, list(map(sym, names)))))
