"""Solutions along invariant straight lines, parabolas and coordinate planes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, defined, none, same, some, untrue
from symverify._kernel.verdicts.facts import Hypotheses
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj, disj, negate
from symverify._theorems.faces import Knows
from symverify._theorems.orbits.confinement import on_plane
from symverify._theorems.propositions import State

Bend = tuple[int, Node]  # a coordinate, and how far it bulges from the straight line


def curve_through(start: State, end: State, s: Node, bend: Bend | None) -> State:
    """At s = 0 it is the start, at 1 the end."""
    line = [tidy(a + s * (b - a)) for a, b in zip(start, end, strict=True)]
    return tuple(x + bend[1] * s * (1 - s) if bend and i == bend[0] else x for i, x in enumerate(line))


def crossings(flow: Flow, curve: State, s: Node) -> list[Node]:
    """They all vanish where the field is tangent to the curve."""
    columns = [(flow.at(f, curve), formal(x, s.name)) for f, x in zip(flow.field, curve, strict=True)]
    return [f * u - g * t for (f, t), (g, u) in combinations(columns, 2)]


class InvariantArc:
    """An invariant curve without double points. The formulas presume that its ends differ."""

    def __init__(self, suppose: Hypotheses, start: State, end: State, bend: Bend | None) -> None:
        self.flow, self.s = flow, s = suppose.flow, suppose.fresh("s")
        self.curve = curve_through(start, end, s, bend)
        if bend:
            suppose("planar", len(start) == 2 and not flow.moves(bend[1]) and defined(bend[1]))
            suppose("no double point", compare(start[1 - bend[0]], "!=", end[1 - bend[0]]))
        for minor in crossings(flow, self.curve, s):
            suppose("tangent", is_zero(minor) or compare(minor, "="), on=self.on(flow.defined))
        self.advance = tidy(
            add(*(self.on(f) * formal(x, s.name) for f, x in zip(flow.field, self.curve, strict=True)))
        )
        self.by = "invariant curve" if bend else "invariant line"
        if bend:
            suppose.note(
                self.by, "A parabola through the two points is invariant:", same(flow.state, self.curve)
            )
        else:
            suppose.note(self.by, "The line through the two points is invariant.")

    def on(self, node: Node) -> Node:
        return self.flow.at(node, self.curve)

    def _everywhere(self, where: Node, condition: Node) -> Node:
        return none([self.s.name], conj(where, untrue(condition)))

    def _moves_on(self, where: Node) -> Node:
        return self._everywhere(where, conj(self.on(self.flow.defined), compare(self.advance, ">")))

    @property
    def joins(self) -> Node:
        """One orbit fills the arc between the ends, and runs towards the end."""
        arc = between(ZERO, self.s, ONE, strict=True)
        return conj(self._moves_on(arc), self._everywhere(arc, self.on(self.flow.continuous)))

    @property
    def leads(self) -> Node:
        """The only solution from the start tends to the end, if that is an equilibrium."""
        arc = between(ZERO, self.s, ONE)
        return conj(
            self._moves_on(conj(arc, compare(self.s, "<", 1))),
            self._everywhere(arc, self.on(self.flow.smooth)),
        )

    def blocked(self, *, from_start: bool) -> Node:
        """No solution within the curve passes all of the arc towards the end."""
        arc = conj(compare(self.s, ">=" if from_start else ">"), compare(self.s, "<", 1))
        # A solution can pass an equilibrium at which the field is not Lipschitz.
        halts = conj(compare(self.advance, "="), self.on(self.flow.smooth))
        return some(
            [self.s.name], conj(arc, self.on(self.flow.defined), disj(compare(self.advance, "<"), halts))
        )


def distinct(first: State, second: State) -> Node:
    return negate(same(first, second))


def flat_coordinates(knows: Knows, flow: Flow) -> Iterator[int]:
    """Those whose plane x = 0 is invariant, with a unique solution through each of its points."""
    for i, (x, f) in enumerate(zip(flow.state, flow.field, strict=True)):
        if knows(conj(compare(f, "="), flow.smooth), conj(compare(x, "="), flow.defined)):
            yield i


def on_planes(knows: Knows, flow: Flow, start: State) -> tuple[Flow, list[int]]:
    """The flow within the invariant coordinate planes that hold the start, and the coordinates left."""
    flat = [i for i in flat_coordinates(knows, flow) if start[i] is ZERO] if ZERO in start else []
    kept = [i for i in range(len(start)) if i not in flat]
    if not (flat and kept):
        return flow, list(range(len(start)))
    return on_plane(knows, flow, {flow.variables[i]: ZERO for i in flat}), kept
