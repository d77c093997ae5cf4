"""Guesses of invariant curves through two points, and of invariant planes through an equilibrium."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context
from symverify._guesses.rest_points import linear_roots
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import ONE, ZERO, call, substitute, sym
from symverify._theorems.orbits.curves import Bend, crossings, curve_through
from symverify._theorems.propositions import State


def bends(context: Context, start: State, end: State) -> Iterator[Bend | None]:
    """The straight line, then the parabolas that the field is tangent to halfway."""
    yield None
    s, k = sym("#s"), sym("#k")
    for bent in range(2) if len(start) == 2 else ():
        (tangency,) = crossings(context.flow, curve_through(start, end, s, (bent, k)), s)
        yield from (
            (bent, bend) for bend in linear_roots(simplified(substitute(tangency, {s.name: ONE / 2})), k.name)
        )


def left_eigenvectors(flow: Flow, point: State) -> Iterator[State]:
    """The coordinates; in the plane, also those of the larger eigenvalue."""
    yield from (tuple(ONE if y is x else ZERO for y in flow.state) for x in flow.state)
    if len(point) == 2:
        (a, b), (c, d) = ([tidy(flow.at(formal(f, x), point)) for x in flow.variables] for f in flow.field)
        larger = (a + d + call("sqrt", tidy((a - d) ** 2 + 4 * b * c))) / 2
        yield from ((c, larger - a), (larger - d, b))
