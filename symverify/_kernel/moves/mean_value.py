"""The mean value theorem and Rolle's theorem, as moves that pass from a function to its derivative."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from symverify._kernel.algebra.constraints import Constraint, Literal, leaves, to_formula
from symverify._kernel.algebra.polynomials import NEGATIVE, NONZERO, POSITIVE, Factor
from symverify._kernel.algebra.system import System
from symverify._kernel.analysis.limits import is_infinite, tends_to
from symverify._kernel.analysis.resolution import in_closed_form, with_integrals_named
from symverify._kernel.calculus.derivatives import continuous, formal, smooth
from symverify._kernel.logic.formulas import between, defined, new_names, untrue
from symverify._kernel.moves.basic import Move, require
from symverify._language.tree import TRUE, Node, Term, compare, conj, disj, fresh, substitute, sym

_AT_ANCHOR = {"<": ">=", "<=": ">=", "=": "=", "!=": "="}


def without(system: System, dropped: tuple[Factor, ...]) -> list[Constraint]:
    """The constraints that have no quantifier and none of these factors."""
    return [
        constraint
        for constraint in system.constraints
        if all(
            isinstance(leaf, Literal) and not set(leaf.factors) & set(dropped) for leaf in leaves(constraint)
        )
    ]


def _case(system: System, *parts: Node) -> System:
    formula = conj(*parts)
    taken = {*system.taken, *formula.free}
    return System.of(with_integrals_named(in_closed_form(formula), taken), taken, system.solved)


def affine_bound(system: System, constraint: Constraint, x: str) -> tuple[Node, int] | None:
    """(b, direction) if the constraint says b > 0 or b >= 0, with b rising (1) or falling (-1) linearly."""
    ring, slot = system.ring, system.ring.slots[x]
    if not isinstance(constraint, Literal) or len(constraint.factors) > 1:
        return None
    (factor,), mask = constraint
    hidden = any(x in ring.variables[other].node.free for other in factor.degrees if other != slot)
    if hidden or factor.degrees.get(slot) != 1 or mask & NONZERO not in (POSITIVE, NEGATIVE):
        return None
    slope, side = system.signs.of(factor.poly.derivative(slot)), 1 if mask & POSITIVE else -1
    direction = {POSITIVE: side, NEGATIVE: -side}.get(slope)
    return (side * ring.node(factor), direction) if direction else None


@dataclass(frozen=True)
class MeanValue(Move):
    """If g(x) < 0 <= g(c), then somewhere between c and x, g falls towards x. Likewise for <=, = and !=.

    With `side` 1 or -1, x lies above or below c, which may be infinite, and g(c) is a limit.
    The last cases are about the point in between, which takes over the name x.
    """

    g: Node
    relation: str
    x: str
    anchor: Node
    side: int
    dropped: tuple[Factor, ...]

    def _cases(self, system: System) -> list[System]:
        g, x, c = self.g, sym(self.x), self.anchor
        require(not system.abstract and self.x in system.ring.slots, "no such symbol")
        require(self.relation in _AT_ANCHOR and self.x not in c.free, "not a comparison with a fixed point")
        require(self.side in (-1, 0, 1) and g.free | c.free <= system.taken, "not about this system")
        require(self.side == -is_infinite(c) if is_infinite(c) else "oo" not in c.ops, "no such side")
        kept = without(system, self.dropped)
        context = [to_formula(constraint, system.ring) for constraint in kept]
        premise = conj(compare(g, self.relation), continuous(g, [self.x]), self._beyond(self.side))
        cases = [_case(system, system.formula(), untrue(premise))]
        if self.side:
            fixed = conj(*(part for part in context if self.x not in part.free))
            starts = tends_to(g, self.x, c, self.side, _AT_ANCHOR[self.relation], fixed)
        else:
            starts = substitute(
                conj(continuous(g, [self.x]), compare(g, _AT_ANCHOR[self.relation])), {self.x: c}
            )
            starts = conj(defined(c), starts)
        if not self.side and self.relation in ("<=", "="):
            cases.append(_case(system, system.formula(), compare(x, "=", c)))
            cases.append(_case(system, *context, untrue(compare(x, "=", c)), untrue(starts)))
        else:
            cases.append(_case(system, *context, untrue(starts)))
        for side in (self.side,) if self.side else (1, -1):
            region = conj(*self._in_between(system, kept, side))
            cases += _slope_cases(system, region, g, self.x, side, self.relation)
        return cases

    def _beyond(self, side: int) -> Node:
        if not side or is_infinite(self.anchor):
            return TRUE
        return compare(side * (sym(self.x) - self.anchor), ">")

    def _in_between(self, system: System, kept: list[Constraint], side: int) -> Iterator[Node]:
        """What the constraints say of a point strictly between the anchor and x."""
        yield self._beyond(side)
        formulas = [to_formula(constraint, system.ring) for constraint in kept]
        remember = False
        for constraint, formula in zip(kept, formulas, strict=True):
            if self.x not in formula.free:
                yield formula
            elif (bound := affine_bound(system, constraint, self.x)) is None:
                remember |= not (isinstance(constraint, Literal) and constraint.mask == NONZERO)
            elif bound[1] != side:
                yield compare(bound[0], ">")
            elif not is_infinite(self.anchor):
                yield _by_convexity(bound[0], self.x, self.anchor)
        if remember:
            former = sym(fresh(self.x, system.taken))
            yield compare(side * (former - sym(self.x)), ">")
            yield substitute(conj(*formulas), {self.x: former})


@dataclass(frozen=True)
class Trichotomy(Move):
    """An expression is positive, negative, zero or undefined."""

    value: Node

    def _cases(self, system: System) -> list[System]:
        require(not system.abstract and self.value.free <= system.taken, "not about this system")
        cases = [untrue(defined(self.value)), *(compare(self.value, relation) for relation in "=><")]
        return [_case(system, system.formula(), case) for case in cases]


@dataclass(frozen=True)
class Rolle(Move):
    """Between zeros of a smooth g, in increasing order, lie zeros of its derivative."""

    g: Node
    x: str
    zeros: tuple[Node, ...]
    dropped: tuple[Factor, ...]

    def _cases(self, system: System) -> list[System]:
        used = (self.g.free - {self.x}).union(*(zero.free for zero in self.zeros))
        require(not system.abstract and len(self.zeros) > 1 and used <= system.taken, "not about this system")
        context = [to_formula(constraint, system.ring) for constraint in without(system, self.dropped)]
        points = list(map(sym, new_names([self.x] * (len(self.zeros) - 1), set(system.taken))))
        vanishes = (compare(substitute(self.g, {self.x: zero}), "=") for zero in self.zeros)
        ordered = conj(*(compare(a, "<", b) for a, b in pairwise(self.zeros)))
        regular = smooth(self.g, [self.x])
        rough = conj(
            between(self.zeros[0], points[0], self.zeros[-1]),
            untrue(substitute(regular, {self.x: points[0]})),
        )
        flat = conj(regular, compare(formal(self.g, self.x), "="))
        critical = (
            conj(between(a, point, b, strict=True), substitute(flat, {self.x: point}))
            for point, (a, b) in zip(points, pairwise(self.zeros), strict=True)
        )
        return [
            _case(system, system.formula(), untrue(conj(*vanishes, ordered))),
            _case(system, *context, rough),
            _case(system, *context, *critical, *(compare(a, "<", b) for a, b in pairwise(points))),
        ]


@dataclass(frozen=True)
class MeanValueInTurn(Move):
    """`MeanValue` for several variables, one after another: g falls all the way to the point `anchors`."""

    g: Node
    relation: str
    anchors: tuple[tuple[str, Node], ...]
    dropped: tuple[Factor, ...]

    def _cases(self, system: System) -> list[System]:
        names = [x for x, _ in self.anchors]
        fixed = frozenset().union(*(c.free for _, c in self.anchors))
        require(not system.abstract and set(names) <= system.ring.slots.keys(), "no such symbols")
        require(self.relation in ("<", "<=") and len(set(names)) == len(names), "not an inequality")
        require(fixed.isdisjoint(names) and self.g.free | fixed <= system.taken, "not a fixed point")
        require(all("oo" not in c.ops for _, c in self.anchors), "not a point")
        kept = {c: to_formula(c, system.ring) for c in without(system, self.dropped)}
        g, premises, slopes = self.g, [compare(self.g, self.relation)], []
        for index, (x, c) in enumerate(self.anchors):
            premises += [defined(c), continuous(g, [x]), substitute(continuous(g, [x]), {x: c})]
            usable = {part: f for part, f in kept.items() if f.free.isdisjoint(names[:index])}
            bounds = (found[0] for part in usable if (found := affine_bound(system, part, x)))
            region = conj(
                compare(sym(x), "!=", c),
                *(formula for formula in usable.values() if x not in formula.free),
                *(_by_convexity(bound, x, c) for bound in bounds),
            )
            slopes += _slope_cases(system, region, g, x, sym(x) - c, self.relation)
            g = substitute(g, {x: c})
        cases = [_case(system, system.formula(), untrue(conj(*premises)))]
        if self.relation == "<=":
            cases.append(_case(system, system.formula(), *(compare(sym(x), "=", c) for x, c in self.anchors)))
        return [*cases, _case(system, *kept.values(), untrue(compare(g, ">="))), *slopes]


def _by_convexity(bound: Node, x: str, anchor: Node) -> Node:
    """For a point strictly between the anchor and one where the bound, which is not constant, is >= 0."""
    return disj(untrue(compare(substitute(bound, {x: anchor}), ">=")), compare(bound, ">"))


def _slope_cases(
    system: System, region: Node, g: Node, x: str, direction: Term, relation: str
) -> list[System]:
    regular, slope = smooth(g, [x]), formal(g, x)
    options = [compare(direction * slope, relation)]
    if relation == "<=" and not g.ops.isdisjoint(("sin", "cos")):
        # Such a slope may touch zero again and again. Unless it is negative somewhere, g is constant.
        flat = (slope, formal(slope, x), formal(formal(slope, x), x))
        options = [compare(direction * slope, "<"), conj(*(compare(part, "=") for part in flat))]
    return [_case(system, region, untrue(regular)), *(_case(system, region, regular, o) for o in options)]
