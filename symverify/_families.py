"""Concrete functions to try in place of unspecified ones, the field's own first. Nothing here is trusted."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from symverify._document.claims import Claim
from symverify._document.instances import is_evidently_positive, laws_of, rebound
from symverify._language.parser import parse
from symverify._language.tree import (
    ONE,
    TRUE,
    ZERO,
    Node,
    compare,
    conjuncts,
    fresh,
    rebuild,
    substitute,
    sym,
    walk,
)

# In the argument s, with positive constants h and k. Each is scaled and shifted to fit.
_OF_ONE = (
    "s",
    "0",  # fits only weak inequalities, and then often refutes
    "s/(h + s)",  # Holling II
    "s + s^2/h",
    "s^2",
    "s^2/(h + s^2)",  # Holling III
    "1 - exp(-h*s)",  # Ivlev
    "s/(h + s^2)",  # Monod-Haldane
    "s + s^3/h",
    "(s - h)^2",
    "(s - h)^3 + k*s",
    "s/(h + s) + k*s^2/(1 + s^2)",
    "s/(h + s) + k*s",
    "s^3",
    "s*(s - h)*(s - k)",
    "(k - s)/(h + s^2)",
    "(s - h)^2*(s - k)",
    "s/sqrt(h + s^2)",
    "sqrt(s)",
    "1/s",
    "log(1 + h*s)",
    "log(s)",
    "exp(h*s)",
    "exp(-h*s)",
    "atan(h*s)",
    "s*exp(-h*s)",  # Ricker
)
# These have no zero. They are only scaled, and so keep their sign.
_OF_ONE_SIGN = ("1/(h + s)", "1 + s/(h + s)", "1/(h + s^2)", "1 + s^2/h", "exp(-h*s)", "exp(h*s)")
_BEFORE_THOSE_OF_ONE_SIGN = 3
# In the arguments s and t; the others enter as t does.
_OF_TWO = (
    "s*t",
    "s*t/(h + t)",
    "s*t/(h + s)",
    "s*t/(h + s + k*t)",  # Beddington-DeAngelis
    "s*t^2",
    "s*t*(h + t)",
    "s^2*t",
    "s + h*t",
    "s - h*t",
    "s",
    "s/(h + s)",
    "s/(h + t)",
    "s/(h + s + k*t)",
    "s/(h + s) - k*t",
    "s + h*t/(k + s)",
    "t",
    "s*t/(h + t^2)",
    "s*t^2/(h + t^2)",
    "(s - h)^2 + k*t",
    "0",
)


_Anchor = tuple[dict[str, Node], Node]


class Family(NamedTuple):
    function: Node  # a `lambda`
    symbols: dict[str, Node]  # its constants, each with its condition


def families(claim: Claim, name: str) -> Iterator[Family]:
    """Each fits the first one or two assumptions such as `p(0) = 0`."""
    parameters = claim.scope.functions[name].parameters
    taken = {
        *claim.scope.symbols,
        *claim.scope.definitions,
        *claim.setting.states,
        *(s.name for s in parameters),
    }
    a, b, h, k = (sym(fresh(f"{stem}_{name}", taken)) for stem in "abhk")
    first, *others = parameters
    anchors = list(_anchors(claim, name))
    line = None if others else _line(first, anchors, list(_anchors(claim, name + "'")), b)
    domain, moving = laws_of(claim, name)[0], rebound(claim)
    signs = {h: True, k: True, **dict(_signs(domain))}
    shapes = [(text, False) for text in (_OF_TWO if others else _OF_ONE)]
    if not others and not line and not (anchors and anchors[0][1] is ZERO):
        shapes[_BEFORE_THOSE_OF_ONE_SIGN:_BEFORE_THOSE_OF_ONE_SIGN] = [(text, True) for text in _OF_ONE_SIGN]
    for (text, scaled), side in product(shapes, (1, -1)):
        shape = substitute(parse(text, "sthk"), {"s": first, "t": sum(others, ZERO), "h": h, "k": k})
        repeated = side < 0 and (anchors or line) and (shape is ZERO or scaled)
        if repeated or not _is_smooth(shape, signs, domain):
            continue
        if line:
            base, start, end = line
            low, high = (_folded(substitute(shape, {first.name: p})) for p in (start, end))
            body = base + side * a * (first - start) * (shape - high)
            if side > 0 and shape is not ZERO and first.name in base.free and start is not end:
                u, v = anchors[0][1], anchors[1][1]  # stretched to fit, it stays monotone
                body = u + (v - u) * (shape - low) / (high - low)
        elif anchors:
            point, value = anchors[0]
            there = _folded(substitute(shape, point))
            body = value * shape / there if scaled else value + side * a * (shape - there)
        else:
            body = side * a * shape if scaled or (shape, side) == (ZERO, 1) else b + side * a * shape
        if body.free & (moving - {s.name for s in parameters}):
            continue
        constants = [c for c in (a, h, k, b) if c.name in body.free]
        yield Family(
            Node("lambda", (body, *parameters)),
            {c.name: TRUE if c is b else compare(c, ">") for c in constants},
        )


def _signs(domain: Node) -> Iterator[tuple[Node, bool]]:
    """The arguments that seem not to be negative; with True, nor zero."""
    for bound in conjuncts(domain):
        low, high = bound.args if "<" in bound.op else bound.args[::-1]
        if bound.op != "!=" and high.op == "sym" and low.op in ("num", "sym") and low.value >= 0:
            yield high, low is not ZERO or "=" not in bound.op


def _is_smooth(shape: Node, signs: dict[Node, bool], domain: Node) -> bool:
    """No sample would show a pole."""
    risky = (part.args[-1] for part in walk(shape) if part.op in ("div", "sqrt", "log"))
    return all(is_evidently_positive(p, signs, True) or compare(p, "!=") in conjuncts(domain) for p in risky)


def _line(
    s: Node, values: list[_Anchor], slopes: list[_Anchor], free: Node
) -> tuple[Node, Node, Node] | None:
    """The chord through two given values, or the tangent with a given slope; and the points that it fits."""
    at = {point[s.name]: value for point, value in values}
    if len(at) > 1:
        (p, u), (q, v), *_ = at.items()
        return u if u is v else u + (v - u) * (s - p) / (q - p), p, q
    for p, slope in ((point[s.name], slope) for point, slope in slopes):
        if at.keys() <= {p}:
            return at.get(p, free) + slope * (s - p), p, p
    return None


def _anchors(claim: Claim, name: str) -> Iterator[_Anchor]:
    """The values that are assumed of `p`, or of `p'`, at single points."""
    parameters = claim.scope.functions[name.rstrip("'")].parameters
    for law in laws_of(claim, name.rstrip("'"))[1]:
        for use, value in (law.args, law.args[::-1]) if law.op == "=" else ():
            if (
                use.op == "apply"
                and use.name == name
                and not any(p.op == "apply" for p in walk(value, *use.args))
            ):
                point = {s.name: arg for s, arg in zip(parameters, use.args, strict=True) if arg is not s}
                if point:
                    yield point, value


def _folded(node: Node) -> Node:
    """`0/h` as 0, and `exp(0)` as 1."""
    args = tuple(map(_folded, node.args))
    if args[:1] == (ZERO,) and node.op in ("div", "sqrt", "atan", "exp"):
        return ONE if node.op == "exp" else ZERO
    return rebuild(node, args) if args else node
