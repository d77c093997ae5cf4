"""The engine's formulas made shorter for readers. Each stays equivalent wherever it is defined."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from symverify._language.tree import FALSE, RELATIONS, TRUE, ZERO, Node, conj, disj, rebuild, rewrite, size

_LARGEST_FACTORED = 150
_LARGEST_PRUNED = 3000
_ANY_SIGN = frozenset("<=>")
_ALGEBRAIC = frozenset(("num", "sym", "add", "neg", "mul", "div", "pow", "sqrt"))
Signs = Mapping[tuple[Node, ...], frozenset[str]]  # how the two sides of a relation may compare


def legible(node: Node) -> Node:
    if size(node) > _LARGEST_PRUNED:
        return node
    from symverify._provers.neatness import with_powers

    with suppress(ArithmeticError):
        node = with_powers(node)
    node = rewrite(node, _shorter_sides)
    # A formula that collapses is the reason itself, so it has to stay in sight.
    return node if (pruned := _pruned(node, {})) in (TRUE, FALSE) else pruned


def _shorter_sides(node: Node, args: tuple[Node, ...]) -> Node:
    if node.op not in RELATIONS:
        return Node(node.op, args, node.name, node.value)
    return Node(node.op, (min(rewrite(side, rebuild), _factored(side), key=size) for side in args))


def _factored(side: Node) -> Node:
    from symverify._kernel.algebra.lifting import simplified

    if size(side) > _LARGEST_FACTORED or not side.ops <= _ALGEBRAIC:
        return side
    # A side that is identically zero shows why the relation holds.
    return side if (found := simplified(side)) is ZERO else found


def _allowed(relation: Node) -> frozenset[str]:
    return frozenset("<>" if relation.op == "!=" else relation.op)


def _pruned(formula: Node, known: Signs) -> Node:
    """Without the relations that their neighbours settle: `a = 0 or a != 0 and b > 0` loses `a != 0`."""
    if formula.op in RELATIONS:
        left, right = formula.args
        possible = known.get(formula.args, _ANY_SIGN)
        if left is right or left.op == right.op == "num":
            possible = frozenset(
                "<" if left.value < right.value else ">" if left.value > right.value else "="
            )
        return TRUE if possible <= _allowed(formula) else formula if possible & _allowed(formula) else FALSE
    if formula.op not in ("and", "or"):
        return formula
    parts, known = list(formula.args), dict(known)
    for index in sorted(range(len(parts)), key=lambda i: parts[i].op not in RELATIONS):
        part = parts[index] = _pruned(parts[index], known)
        if part.op in RELATIONS:
            given = _allowed(part) if formula.op == "and" else _ANY_SIGN - _allowed(part)
            known[part.args] = known.get(part.args, _ANY_SIGN) & given
    return conj(*parts) if formula.op == "and" else disj(*parts)
