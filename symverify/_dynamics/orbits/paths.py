"""Solutions along invariant straight lines, parabolas and coordinate planes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.orbits.confinement import auxiliary
from symverify._dynamics.terms import is_zero, tidy
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, defined, none, same, some, untrue
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj, disj, negate, substitute
from symverify._results import Step
from symverify._search.rest_points import linear_roots

Point = Sequence[Node]


@dataclass(frozen=True)
class Path:
    """An invariant curve without double points: at `s` = 0 it is the start, at 1 the end.

    The formulas presume that those two differ.
    """

    context: Context
    s: Node
    points: tuple[Node, ...]
    step: Step

    def _on(self, node: Node) -> Node:
        return self.context.flow.at(node, self.points)

    @property
    def _advance(self) -> Node:
        tangent = (formal(x, self.s.name) for x in self.points)
        return tidy(add(*(self._on(f) * t for f, t in zip(self.context.flow.field, tangent, strict=True))))

    def _everywhere(self, where: Node, condition: Node) -> Node:
        return none([self.s.name], conj(where, untrue(condition)))

    def _moves_on(self, where: Node) -> Node:
        return self._everywhere(where, conj(self._on(self.context.defined), compare(self._advance, ">")))

    @property
    def joins(self) -> Node:
        """One orbit fills the arc between the ends, and runs towards the end."""
        arc = between(ZERO, self.s, ONE, strict=True)
        return conj(self._moves_on(arc), self._everywhere(arc, self._on(self.context.continuous)))

    @property
    def leads(self) -> Node:
        """The only solution from the start tends to the end, if that is an equilibrium."""
        arc = between(ZERO, self.s, ONE)
        unique = self._everywhere(arc, self._on(self.context.flow.smooth))
        return conj(self._moves_on(conj(arc, compare(self.s, "<", 1))), unique)

    def blocked(self, *, from_start: bool) -> Node:
        """No solution within the curve passes all of the arc towards the end."""
        arc = conj(compare(self.s, ">=" if from_start else ">"), compare(self.s, "<", 1))
        # A solution can pass an equilibrium at which the field is not Lipschitz.
        halts = conj(compare(self._advance, "="), self._on(self.context.flow.smooth))
        stops = disj(compare(self._advance, "<"), halts)
        return some([self.s.name], conj(arc, self._on(self.context.defined), stops))

    @property
    def is_smooth(self) -> bool:
        """So that no solution leaves the curve."""
        return self.context.holds(self._on(self.context.flow.smooth), self._on(self.context.defined))


def paths(context: Context, start: Point, end: Point) -> Iterator[Path]:
    flow = context.flow
    s, k = auxiliary(context, "s"), auxiliary(context, "k")
    line = tuple(tidy(a + s * (b - a)) for a, b in zip(start, end, strict=True))
    if _is_invariant(context, line, s):
        yield Path(context, s, line, Step("invariant line", "The line through the two points is invariant."))
        return
    for bent in range(2) if len(line) == 2 else ():
        curve = tuple(x + k * s * (1 - s) if i == bent else x for i, x in enumerate(line))
        if not context.holds(compare(start[1 - bent], "!=", end[1 - bent])):
            continue
        (tangency,) = _minors(flow, curve, s)
        for bend in linear_roots(simplified(substitute(tangency, {s.name: ONE / 2})), k.name):
            parabola = tuple(substitute(x, {k.name: bend}) for x in curve)
            if context.holds(defined(bend)) and _is_invariant(context, parabola, s):
                says = "A parabola through the two points is invariant:"
                yield Path(context, s, parabola, Step("invariant curve", says, same(flow.state, parabola)))
                return


def _minors(flow: Flow, curve: Point, s: Node) -> list[Node]:
    columns = [(flow.at(f, curve), formal(x, s.name)) for f, x in zip(flow.field, curve, strict=True)]
    return [f * u - g * t for (f, t), (g, u) in combinations(columns, 2)]


def _is_invariant(context: Context, curve: Point, s: Node) -> bool:
    there = context.flow.at(context.defined, curve)
    minors = _minors(context.flow, curve, s)
    return all(is_zero(minor) or context.holds(compare(minor, "="), there) for minor in minors)


def flat_coordinates(context: Context) -> Iterator[int]:
    """Those whose plane x = 0 is invariant, with a unique solution through each of its points."""
    flow = context.flow
    for i, (x, f) in enumerate(zip(flow.state, flow.field, strict=True)):
        if context.holds(conj(compare(f, "="), flow.smooth), conj(compare(x, "="), context.defined)):
            yield i


def held_apart(context: Context, start: Point, end: Point) -> tuple[Node, Step]:
    """When the start lies on an invariant coordinate plane and the end does not."""
    apart = (conj(compare(start[i], "="), compare(end[i], "!=")) for i in flat_coordinates(context))
    says = "The solution keeps to an invariant coordinate plane, which does not hold the point."
    return disj(*apart), theorem("invariant plane", says)


def on_planes(context: Context, start: Point) -> tuple[Context, list[int]]:
    """The flow within the invariant coordinate planes that hold the start, and the coordinates left."""
    flow = context.flow
    flat = [i for i in flat_coordinates(context) if start[i] is ZERO] if ZERO in start else []
    kept = [i for i in range(len(start)) if i not in flat]
    if not (flat and kept):
        return context, list(range(len(start)))
    return context.on_plane({flow.variables[i]: ZERO for i in flat}), kept


def distinct(first: Point, second: Point) -> Node:
    return negate(same(first, second))
