"""Nowhere dense sets of symbol values, and open ones."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from symverify._kernel.algebra.constants import approximate, is_true
from symverify._kernel.logic.formulas import between, is_rational, normal_form
from symverify._kernel.verdicts.judge import Point
from symverify._language.tree import Node, compare, conj, conjuncts, num, substitute, sym

_ENTIRE = {"num", "sym", "add", "neg", "mul", "pow", "exp", "sin", "cos", "pi", "e"}


def is_regular(admitted: Node) -> bool:
    """Every admitted point is a limit of interior ones, so no nonzero polynomial vanishes near it on all."""
    closed = []
    for part in conjuncts(normal_form(admitted, set(admitted.free))):
        if not part.free:
            continue
        if part.op in ("<=", ">="):
            closed.append(part)
        elif part.op not in ("<", ">", "!=") or not all(is_rational(side, side.free) for side in part.args):
            return False
    # Weak bounds by constants leave a box, which is regular unless two of them meet.
    if not all({side.op for side in part.args} == {"sym", "num"} for part in closed):
        return False
    pairs = [part.args if part.op == "<=" else part.args[::-1] for part in closed]
    return all(low.value < high.value for low, x in pairs for y, high in pairs if x is y and x.op == "sym")


def has_thin_zeros(g: Node) -> bool:
    """It is analytic everywhere and not zero somewhere, so that its zeros are nowhere dense."""
    if not (g.free and g.total and g.ops <= _ENTIRE):
        return False
    points = (
        {name: num(Fraction(k + 2 * i, 7 + i * i)) for i, name in enumerate(sorted(g.free))} for k in (3, 101)
    )
    return any(is_true(substitute(compare(g, "!="), point)) for point in points)


def neighbourhood(point: Point) -> Iterator[Node]:
    """Ever smaller open boxes around the point."""
    for digits in (2, 5, 12):
        sides = []
        for name, value in point.items():
            centre = approximate(value)
            centre = centre if value.op == "num" else centre.limit_denominator(10 ** (digits + 3))
            radius = (abs(centre) or Fraction(1)) / 10**digits
            low, high = num(centre - radius), num(centre + radius)
            if not is_true(between(low, value, high, strict=True)):
                return
            sides.append(between(low, sym(name), high, strict=True))
        yield conj(*sides)
