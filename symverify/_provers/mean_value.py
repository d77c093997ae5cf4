"""Guesses how to use the mean value theorem: which function, which variable, and from which point."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import islice, permutations
from math import pi

from flint import arb, ctx

from symverify._kernel.algebra.constraints import Literal
from symverify._kernel.algebra.polynomials import NEGATIVE, NONZERO, NULL, POSITIVE, Factor, coefficients
from symverify._kernel.algebra.system import System
from symverify._kernel.analysis.expansions import normalised
from symverify._kernel.analysis.limits import is_infinite
from symverify._kernel.analysis.segments import slope_of
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.logic.relax import replace
from symverify._kernel.moves.mean_value import MeanValue, MeanValueInTurn, Rolle, without
from symverify._kernel.moves.subdivision import whole_box
from symverify._language.tree import (
    INFINITY,
    ONE,
    PI,
    ZERO,
    Node,
    call,
    compare,
    is_integer,
    mul,
    substitute,
    sym,
    walk,
)
from symverify._provers import budgets
from symverify._provers.boxes import notable_points, simplest_between
from symverify._provers.examples.optimisation import scattered
from symverify._provers.examples.sampling import Sampler

Sample = dict[str, arb]
_ALGEBRAIC = ("abs", "sign", "algebraic")
_FUNCTIONS = frozenset(("exp", "log", "sin", "cos", "atan", "sqrt", "integral"))
_READINGS = {
    NEGATIVE: [(1, "<")],
    POSITIVE: [(-1, "<")],
    NEGATIVE | NULL: [(1, "<=")],
    POSITIVE | NULL: [(-1, "<=")],
    NONZERO: [(1, "!=")],
    NULL: [(1, "<="), (-1, "<="), (1, "=")],
}
_BITS = 192


def moving_slots(system: System, factor: Factor) -> list[int]:
    """Its generators that are functions of symbols, and smooth ones."""
    found = ((slot, system.ring.variables[slot]) for slot in factor.degrees if slot in system.generators)
    return [slot for slot, generator in found if generator.node.free and generator.kind not in _ALGEBRAIC]


def targets(system: System) -> list[Literal]:
    """The conditions on such functions, the longest first."""
    found = [literal for literal in system.literals if any(moving_slots(system, f) for f in literal.factors)]
    sizes = {literal: sum(len(factor.poly) for factor in literal.factors) for literal in found}
    return sorted((t for t in found if sizes[t] <= budgets.DIFFERENTIATED_TERMS), key=lambda t: -sizes[t])[
        : budgets.TARGETS
    ]


def divisors(system: System, target: Literal, x: str) -> list[tuple[Factor, ...]]:
    """Dividing by the coefficient of a function, or by the rest, makes it drop out of the derivative."""
    ring = system.ring
    found: list[tuple[Factor, ...]] = [()]
    for factor in target.factors:
        for slot in (s for s in moving_slots(system, factor) if x in ring.variables[s].node.free):
            parts = coefficients(factor.poly, slot)
            lead = parts[-1] * ring.variable(slot) ** (len(parts) - 1)
            for part in (parts[-1], parts[0], lead)[
                : 1 if ring.variables[slot].kind in ("log", "atan") else 3
            ]:
                powers = ring.factor(part)[1]
                found.append(tuple(f for f, k in powers if x in ring.symbols_of(f) for _ in range(k)))
    return list(dict.fromkeys(found))[: budgets.DIVISORS]


def factors_of(f: Node) -> list[Node]:
    """Of a factored expression, above and below the line."""
    if f.op in ("mul", "neg", "div") or (f.op == "pow" and is_integer(f.args[1])):
        return [part for arg in f.args for part in factors_of(arg)]
    return [f] if f.free else []


def solutions(f: Node, x: str) -> list[Node]:
    """Zeros of f, if x occurs in it in one place."""
    if x not in f.free:
        return []
    if slope := slope_of(f, x):
        return [normalised(-substitute(f, {x: ZERO}) / slope)]
    inner = [p for p in walk(f) if x in p.free and p.op in ("exp", "log", "sqrt", "pow")][:1]
    for part in inner:
        hidden = replace(f, {part: sym("#")})
        for value in [] if x in hidden.free else solutions(hidden, "#"):
            if part.op == "pow":
                inverse = value ** (1 / part.args[1]) if x not in part.args[1].free else None
            else:
                inverse = value**2 if part.op == "sqrt" else call("log" if part.op == "exp" else "exp", value)
            return solutions(part.args[0] - inverse, x) if inverse else []
    return []


def _difficulty(slope: Node, x: str) -> int:
    """The size of the factors whose sign is not a matter of algebra."""
    total = 0
    for f in (f for f in factors_of(slope) if f.op not in ("exp", "sqrt")):
        if functions := [part for part in walk(f) if part.op in _FUNCTIONS and part.free]:
            total += len(f.args) + sum(10 if x in part.free else 4 for part in functions)
    return total


def _is_algebraic(slope: Node, x: str) -> bool:
    parts = walk(*(f for f in factors_of(slope) if f.op != "exp"))
    return not any(part.op in _FUNCTIONS - {"sqrt"} and x in part.free for part in parts)


class Guide:
    """Tries each guess at sample points of the other constraints, before the kernel sees it."""

    def __init__(self, system: System, target: Literal, seed: int, alone: bool = False) -> None:
        """With `alone`, the other conditions on functions are not used."""
        self.system, self.target = system, target
        self._own = tuple(factor for factor in target.factors if moving_slots(system, factor))
        self._dropped = tuple(f for f in system.factors if moving_slots(system, f)) if alone else self._own
        self._product = mul(*map(system.ring.node, target.factors))
        self._context, self._seed = system.replacing(without(system, self._dropped)), seed

    @cached_property
    def samples(self) -> list[Sample]:
        sampler = Sampler(self.system, self._seed)
        sampler.system = self._context
        with ctx.workprec(_BITS):
            if self._context.equations:
                drawn = islice(sampler.draws(30), budgets.SAMPLES_FOR_A_GUESS)
                return [{name: enclose(value, {}) for name, value in values.items()} for values in drawn]
            points = scattered(self._context, sampler.names, self._seed, budgets.POINTS_FOR_A_GUESS)
            return list(islice(points, budgets.SAMPLES_FOR_A_GUESS))

    def variables(self) -> list[str]:
        """Those inside functions first."""
        ring = self.system.ring
        inside = {
            n for f in self._own for s in moving_slots(self.system, f) for n in ring.variables[s].node.free
        }
        return sorted(self._product.free, key=lambda name: (name not in inside, name))[: budgets.VARIABLES]

    def slides(self) -> list[tuple[int, MeanValue]]:
        """Those that the samples allow, with the difficulty of what they leave; no more after an easy one."""
        found: list[tuple[int, MeanValue]] = []
        with ctx.workprec(_BITS):
            for x in self.variables() if self.samples else ():
                if found and (x not in self.system.entangled or min(cost for cost, _ in found) < 10):
                    break
                found += self._slides(x)
        return found

    def is_easiest(self, move: MeanValue) -> bool:
        """No other divisor would leave an algebraic derivative where this slide does not."""
        options = (mul(*map(self.system.ring.node, d)) for d in divisors(self.system, self.target, move.x))
        slopes = (normalised(formal(self._product / below, move.x)) for below in options)
        return _is_algebraic(normalised(formal(move.g, move.x)), move.x) or not any(
            _is_algebraic(slope, move.x) for slope in slopes
        )

    def valley(self) -> MeanValueInTurn | None:
        """For a sum of functions of one variable each, as Lyapunov functions often are."""
        ring = self.system.ring
        scale: dict[Factor, None] = {}
        for factor in self._own:
            for slot in moving_slots(self.system, factor):
                lead = ring.factor(coefficients(factor.poly, slot)[-1])[1]
                plain = (f for f, _ in lead if not moving_slots(self.system, f))
                scale |= {f: None for f in plain if ring.symbols_of(f) & ring.variables[slot].node.free}
        below = mul(*map(ring.node, scale))
        with ctx.workprec(_BITS):
            side = self._sign(below)
            readings = [r for r in _READINGS[self.target.mask] if r[1] in ("<", "<=")] if side else []
            moves = (
                self._valley(sign * side * self._product / below, relation) for sign, relation in readings
            )
            return next(filter(None, moves), None)

    def _valley(self, g: Node, relation: str) -> MeanValueInTurn | None:
        anchors: dict[str, Node] = {}
        floor = g
        # The variables in the fewest terms first: the others are likely to be parameters.
        ring = self.system.ring
        terms = [[ring.variables[slot].node for slot, _ in powers] for _, powers in self._own[0].terms]
        inside = {x: sum(any(x in n.free and n.args for n in t) for t in terms) for x in self.variables()}
        for x in sorted(inside, key=lambda x: (inside[x], sum(any(x in n.free for n in t) for t in terms))):
            moves = any(x in part.free and part.op in _FUNCTIONS for part in walk(floor))
            if not moves or any(x in anchor.free for anchor in anchors.values()):
                continue
            slope = normalised(formal(floor, x))
            usable = self.samples[0].keys() - anchors.keys()
            simple = (
                c for c in self._anchors(x, slope) if c.free <= usable and c.ops.isdisjoint(("oo", "log"))
            )
            if anchor := next((c for c in simple if self._is_floor(slope, x, c)), None):
                anchors[x], floor = anchor, normalised(substitute(floor, {x: anchor}))
        values = [enclose(substitute(g, anchors), sample) for sample in self.samples]
        if not anchors or any(value < 0 or not value.is_finite() for value in values):
            return None
        return MeanValueInTurn(g, relation, tuple(anchors.items()), self._dropped)

    def _is_floor(self, slope: Node, x: str, anchor: Node) -> bool:
        """The slope vanishes at the anchor, and points away from it on both sides."""
        for sample in self.samples:
            start = enclose(anchor, sample)
            flat = enclose(slope, {**sample, x: start})
            if not (
                flat.contains(0) and flat.is_finite() and enclose(slope, sample) * (sample[x] - start) > 0
            ):
                return False
        return True

    def _is_zero_at(self, x: str, anchor: Node) -> bool:
        sample = self.samples[0]
        if not anchor.free <= sample.keys():
            return False
        value = enclose(self._product, {**sample, x: enclose(anchor, sample)})
        return bool(value.is_finite() and value.contains(0))

    def _obscurity(self, x: str, anchor: Node) -> int:
        """How many function values are left to be compared at the anchor."""
        if is_infinite(anchor):
            return 1
        return sum(part.op in _FUNCTIONS for part in walk(normalised(substitute(self._product, {x: anchor}))))

    def _sign(self, f: Node) -> int:
        values = [enclose(f, sample) for sample in self.samples]
        return all(value > 0 for value in values) - all(value < 0 for value in values)

    def _slides(self, x: str) -> Iterator[tuple[int, MeanValue]]:
        for divisor in divisors(self.system, self.target, x):
            below = mul(*map(self.system.ring.node, divisor))
            if not (side := self._sign(below)):
                continue
            slope = normalised(formal(self._product / below, x))
            if self.target.mask == NONZERO and _difficulty(slope, x) >= _difficulty(self._product, x):
                continue
            anchors = sorted(self._anchors(x, slope), key=lambda c: not self._is_zero_at(x, c))
            if self.target.mask == NONZERO:  # an identity holds at all of them, but is not evident at all
                anchors.sort(key=lambda c: self._obscurity(x, c))
            for sign, relation in _READINGS[self.target.mask]:
                g, rising = sign * side * self._product / below, sign * side * slope
                tried = (self._slide(g, rising, relation, x, anchor) for anchor in anchors)
                for move in islice(filter(None, tried), 1 if relation != "!=" else 2):
                    progress = 0 if x in self.system.entangled else 25
                    cost = _difficulty(slope, x)
                    if not progress and _is_algebraic(slope, x):  # long as it may be, it ends the descent
                        cost = min(cost, 10)
                    yield cost + progress + 3 * abs(move.side), move

    def critical_points(self, x: str) -> list[Node]:
        """Where a divisor or the derivative changes sign, as far as that can be solved for."""
        found = []
        for divisor in divisors(self.system, self.target, x):
            slope = normalised(formal(self._product / mul(*map(self.system.ring.node, divisor)), x))
            found += [zero for factor in factors_of(slope) for zero in solutions(factor, x)]
        with ctx.workprec(_BITS):
            gaps = {c: [enclose(sym(x) - c, sample) for sample in self.samples] for c in found}
            return [c for c, gap in gaps.items() if any(v > 0 for v in gap) and any(v < 0 for v in gap)]

    def _anchors(self, x: str, slope: Node) -> list[Node]:
        ring = self.system.ring
        plain = [ring.node(f) for f in self.system.factors if not moving_slots(self.system, f)]
        found = [zero for f in (*factors_of(slope), *plain) for zero in solutions(f, x)]
        ((low, high),) = whole_box(self.system, (x,))
        if low is not None and high is not None and high - low <= Fraction(1, 4):
            found += notable_points(low, high)
        elif low is not None and high is not None and self.target.mask == NONZERO:
            turn = simplest_between(low / Fraction(pi), high / Fraction(pi))
            found += [turn * PI] if self._product.ops & {"sin", "cos"} else []
        others = [sym(name) for name in sorted(self.system.entangled & self._product.free) if name != x]
        if x not in self.system.entangled:
            return list(dict.fromkeys(found))
        return list(dict.fromkeys([*found, ZERO, ONE, -ONE, *others, INFINITY, -INFINITY]))

    def _slide(self, g: Node, slope: Node, relation: str, x: str, anchor: Node) -> MeanValue | None:
        if not anchor.free <= self.samples[0].keys() or x not in g.free:
            return None
        starts = [None if is_infinite(anchor) else enclose(anchor, sample) for sample in self.samples]
        side = -is_infinite(anchor)
        if starts[0] is not None and not enclose(g, {**self.samples[0], x: starts[0]}).is_finite():
            gaps = [sample[x] - start for sample, start in zip(self.samples, starts, strict=True)]
            if not (side := all(gap > 0 for gap in gaps) - all(gap < 0 for gap in gaps)):
                return None
        for sample, start in zip(self.samples, starts, strict=True):
            here = sample[x]
            if start is None:
                path = [here - side * step for step in (2**30, 2**10, 16, 2, 0)]
            else:
                path = [start + (here - start) * k / 2**40 for k in (abs(side), 2**32, 2**38, 2**39, 2**40)]
            value, slack = enclose(g, {**sample, x: path[0]}), abs(side) * arb(2) ** -16
            if not value.is_finite() or value < -slack or (relation in ("=", "!=") and value > slack):
                return None
            direction = side or (1 if here > start else -1 if here < start else 0)
            slopes = [direction * enclose(slope, {**sample, x: point}) for point in path[1:] if direction]
            if not _fits(slopes, relation):
                return None
        return MeanValue(g, relation, x, anchor, side, self._dropped)

    def rolles(self) -> Iterator[Rolle]:
        """Where the target is an equation that other symbols solve too."""
        if self.target.mask != NULL:
            return
        system, ring = self.system, self.system.ring
        equations = {normalised(ring.node(f)) for f in system.equations}
        for x in self.variables():
            others = []
            for name in sorted(system.entangled - {x}):
                value = normalised(substitute(self._product, {x: sym(name)}))
                if value is ZERO or {p for f in factors_of(value) for p in (f, normalised(-f))} & equations:
                    others.append(sym(name))
            # Solving one equation for a parameter hides that the other symbols are zeros too.
            alike = [sym(name) for name in sorted(system.entangled - {x})]
            for group in dict.fromkeys(map(tuple, (alike, others)) if others else ()):
                orders = filter(self._is_increasing, permutations([sym(x), *group[: budgets.OTHER_ZEROS]]))
                if zeros := next(orders, None):
                    options = [
                        self._product / mul(*map(ring.node, d)) for d in divisors(system, self.target, x)
                    ]
                    ranked = sorted(
                        (_difficulty(normalised(formal(g, x)), x), i) for i, g in enumerate(options)
                    )
                    equations_on_functions = tuple(f for f in system.equations if moving_slots(system, f))
                    yield from (Rolle(options[i], x, zeros, equations_on_functions) for _, i in ranked[:2])

    def _is_increasing(self, points: tuple[Node, ...]) -> bool:
        steps = [compare(a, ">=", b) for a, b in zip(points, points[1:], strict=False)]
        return all(System.of(Node("and", (self.system.formula(), step))).closed for step in steps)


def _fits(slopes: list[arb], relation: str) -> bool:
    if not all(slope.is_finite() for slope in slopes):
        return False
    falls, rises = any(slope < 0 for slope in slopes), any(slope > 0 for slope in slopes)
    if relation == "!=":
        return not (falls or rises)
    return not slopes or (falls != rises if relation == "=" else not falls and (rises or relation == "<"))
