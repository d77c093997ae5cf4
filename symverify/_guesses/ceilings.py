"""Guesses of upper bounds for the next value of a function, and of the states where it is extreme."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice, permutations, product

from symverify._context import Context
from symverify._guesses.rest_points import landmarks, linear_roots
from symverify._guesses.weights import summands
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import degree, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import defined, is_rational
from symverify._kernel.logic.relax import replace
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, conj, substitute, walk
from symverify._language.unspecified import OP
from symverify._theorems.faces import Face, faces_of

_MOST_STATES = 24


def linear_bounds(
    context: Context, g: Node, known: Node, highs: Mapping[Node, Node]
) -> Iterator[tuple[Node, Node]]:
    """Pairs (share, gain) for which the next value of g may be at most share*g + gain.

    The variables are taken to lie between 0 and their `highs`.
    """
    flow = context.flow
    after = flow.at(g, flow.field)
    for face in faces_of(known, flow)[0]:
        yield from [(ZERO, gain)] if not flow.moves(gain := tidy(face.g + after)) else []
    if g.op == "pow":  # of a variable that has no sign
        constants = (part**2 for part in walk(after) if part.op == "sym" and not flow.moves(part))
        yield from [] if is_rational(after, flow.variables) else [(ZERO, add(1, *constants) ** 2)]
        return
    if g in flow.state and OP in after.ops:  # beyond a point, it grows no faster than it does there
        alone = tidy(substitute(after / g, {y.name: ZERO for y in flow.state if y is not g}))
        for p in landmarks(context, g):
            yield substitute(alone, {g.name: p}), p * substitute(alone, {g.name: ZERO})
    shares = [ZERO]
    for x in (x for x in flow.state if x.name in g.free and x not in highs):
        linear = [t for t in summands(context, after) if degree(t, flow.variables) == 1 and x.name in t.free]
        alone = substitute(after / g, {y.name: ZERO for y in flow.state if y is not x})
        shares += filter(None, [_at_infinity(alone, x.name) if g is x else None])
        shares.append(tidy(formal(add(*linear), x.name) / formal(g, x.name)))
    usable = [s for s in dict.fromkeys(shares) if not flow.moves(s) and context.holds(compare(s, "<", 1))]
    usable = [s for s in usable if context.holds(compare(s, ">="))]
    for share in (*usable, *([call("max", *usable[1:])] if len(usable) > 2 else [])):
        rest = after if share is ZERO else after - (usable[-1] if share.op == "max" else share) * g
        for whole in (tidy(rest), rest):
            if (most := _supremum(context, whole, known, highs, share is not ZERO)) is not None:
                yield share, most


def _supremum(
    context: Context, value: Node, known: Node, highs: Mapping[Node, Node], loose: bool
) -> Node | None:
    """Of the whole, or else term by term. With `loose`, linear terms are left to the share."""
    if (found := _maximum(context, value, known, highs)) is not None:
        return found
    tops = []
    for term in summands(context, value):
        top = _maximum(context, term, known, highs)
        if top is None and not (loose and degree(term, context.flow.variables) == 1):
            return None
        tops.append(top or ZERO)
    return add(*tops)


def _maximum(context: Context, value: Node, known: Node, highs: Mapping[Node, Node]) -> Node | None:
    """One variable after another, those that only harm first."""
    pending = [x for x in context.flow.state if x.name in value.free]
    for x in list(pending):
        if context.holds(compare(tidy(formal(value, x.name)), "<="), known):
            value = substitute(value, {x.name: ZERO})
            pending.remove(x)
    for x in pending:
        slope = tidy(formal(value, x.name))
        peaks = (p for p in linear_roots(slope, x.name) if context.holds(compare(p, ">"), known))
        if (best := next(peaks, highs.get(x))) is not None:
            value = substitute(value, {x.name: best})
        elif x.name in value.free and (limit := _at_infinity(value, x.name)) is None:
            return None
        elif x.name in value.free:
            value = limit or ZERO
    value = simplified(value)
    return None if context.flow.moves(value) or not context.holds(defined(value), known) else value


def _at_infinity(value: Node, x: str) -> Node | None:
    """Of a rational function, or with exponentials that die away."""
    value = replace(value, {part: ZERO for part in walk(value) if part.op == "exp" and x in part.free})
    top, bottom = split_fraction(value)
    above, below = degree(top, [x]), degree(bottom, [x])
    if above is None or below is None or above > below:
        return None
    for _ in range(below):
        top, bottom = formal(top, x), formal(bottom, x)
    return tidy(top / bottom)


def reproductive_values(context: Context) -> Iterator[Node]:
    """For two stages: their sum, with one weighted by all that it adds to the other in its lifetime."""
    flow = context.flow
    for (x, f), (y, g) in (
        permutations(zip(flow.state, flow.field, strict=True)) if len(flow.state) == 2 else ()
    ):
        gives, stays = (tidy(formal(h, y.name)) for h in (f, g))
        if not flow.moves(gives, stays) and context.holds(conj(compare(gives, ">"), compare(stays, "<", 1))):
            yield x + tidy(gives / (1 - stays)) * y


def outer_ends(context: Context) -> Iterator[Face]:
    """For a map of one variable: up to where it stays positive."""
    flow = context.flow
    for root in linear_roots(flow.field[0], flow.variables[0]) if len(flow.state) == 1 else ():
        yield from [Face(root - flow.state[0], ">")] if root is not ZERO else []


def descent(context: Context, g: Node, box: Node) -> tuple[tuple[Node, Node], ...]:
    """Values to which one variable after another can move, while g only falls."""
    flow, path = context.flow, []
    for x in flow.state * 2:
        if x.name in g.free:
            slope = tidy(formal(g, x.name))
            ends = (face.g for face in faces_of(box, flow)[0])
            for value in (
                p for zero in (slope, *ends) for p in linear_roots(zero, x.name) if not flow.moves(p)
            ):
                if context.holds(
                    conj(substitute(box, {x.name: value}), compare((x - value) * slope, ">=")), box
                ):
                    path.append((x, value))
                    g = substitute(g, {x.name: value})
                    break
    return tuple(path)


def extreme_states(context: Context, region: Node) -> list[tuple[Node, ...]]:
    """Corners of the region, and the humps of the map."""
    flow, options = context.flow, []
    functions = [face.g for face in faces_of(region, flow)[0]]
    for x in flow.variables:
        others = dict.fromkeys(set(flow.variables) - {x}, ZERO)
        zeros = [substitute(g, others) for g in (*(formal(f, x) for f in flow.field), *functions)]
        options.append(list(dict.fromkeys(p for zero in zeros for p in linear_roots(zero, x))) or [ONE])
    return list(islice(product(*options), _MOST_STATES))
