"""What the kernel knows about exp, log, radicals and the trigonometric functions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations, permutations

from symverify._kernel.logic.formulas import between, untrue
from symverify._kernel.logic.relax import replace
from symverify._language.tree import ONE, PI, TRUE, Node, compare, conj, disj, negate, num, walk

_MOST_COMPARED = 5  # pairwise, by monotonicity
Bounds = Callable[[Node], list[Node]]  # true formulas about a constant


def facts(nodes: list[Node], bounds: Bounds) -> Node:
    """A formula about these function values that is true everywhere."""
    found = [fact for node in nodes for fact in _about(node, bounds)]
    parts = [*nodes, *(part for part in walk(*nodes) if part.op == "log" and part not in nodes)]
    for op in ("exp", "log", "atan"):
        alike = [node for node in parts if node.op == op][:_MOST_COMPARED]
        for a, b in combinations(alike, 2):
            found.append(_same_sign(a - b, a.args[0] - b.args[0]))
    found += (
        _root_of_power(a, b) for a, b in permutations([node for node in nodes if node.op == "exp"][:3], 2)
    )
    return conj(*(untrue(negate(fact)) for fact in found))  # each is true wherever it is defined


def _same_sign(a: Node, b: Node) -> Node:
    return disj(*(conj(compare(a, relation), compare(b, relation)) for relation in ("<", "=", ">")))


def _root_of_power(power: Node, root: Node) -> Node:
    """For p > 0, u^p is to v or to 1/v as u is to v^(1/p) or to its reciprocal."""
    logs = [[part for part in walk(node) if part.op == "log"] for node in (power, root)]
    if list(map(len, logs)) != [1, 1] or not (p := replace(power.args[0], {logs[0][0]: ONE})).free:
        return TRUE
    (u,), (v,) = (found[0].args for found in logs)
    inverse = (compare(power.args[0], "=", p * logs[0][0]), compare(p * root.args[0], "=", logs[1][0]))
    alike = conj(_same_sign(power - v, u - root), _same_sign(power * v - 1, u * root - 1))
    return (
        disj(negate(conj(*inverse, compare(p, ">"))), alike)
        if "div" in root.args[0].ops and p.total
        else TRUE
    )


def _above(high: Node, low: Node, touching: Node) -> Node:
    """`high` exceeds `low`, except where `touching` is zero."""
    return disj(compare(high, ">", low), conj(compare(touching, "="), compare(high, "=", low)))


def _about(node: Node, bounds: Bounds) -> Iterator[Node]:
    if not node.free:
        yield from bounds(node)
        return
    x = node.args[0]
    match node.op:
        case "exp":
            yield _same_sign(node - 1, x)
            yield _above(node, 1 + x, x)
            yield _above(num(1), node * (1 - x), x)
            for log in (part for part in walk(x) if part.op == "log"):  # a power against its base
                yield _same_sign(node - log.args[0], x - log)
                yield _same_sign(log, log.args[0] - 1)
        case "log":
            yield _same_sign(node, x - 1)
            yield _above(x - 1, node, x - 1)
            yield _above(x * node, x - 1, x - 1)
        case "sign":
            yield _same_sign(node, x)
        case "sin":
            yield _above(x**2, node**2, x)
            yield disj(compare(x**2, "!=", PI**2), compare(node, "="))
            yield disj(negate(between(-PI, x, PI, strict=True)), _same_sign(node, x))
            yield from bounds(PI)
        case "cos":
            yield compare(node**2, "<=", 1)
            yield disj(compare(4 * x**2, "!=", PI**2), compare(node, "="))
            yield _above(node, 1 - x**2 / 2, x)
            yield disj(negate(between(-PI / 2, x, PI / 2, strict=True)), compare(node, ">"))
            yield disj(negate(between(-2 * PI, x, 2 * PI, strict=True)), _above(num(1), node, x))
            yield from bounds(PI)
        case "atan":
            yield _same_sign(node, x)
            yield _above(x**2, node**2, x)
            yield between(-PI / 2, node, PI / 2, strict=True)
            yield from bounds(PI)
    for constant in (part for part in walk(x) if part.op in ("exp", "log", "pi") and not part.free):
        yield from bounds(constant)
