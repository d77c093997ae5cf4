"""Guesses of functions that are not negative on the limit set of a solution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from symverify._context import Context
from symverify._guesses.bounding_functions import totals
from symverify._guesses.rest_points import landmarks, linear_roots
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined
from symverify._language.tree import ZERO, Node, call, substitute
from symverify._theorems.faces import Face, closed, faces_of

_CORNERS = 4


def limit_levels(context: Context, faces: Sequence[Face]) -> Iterator[Node]:
    """Differences between a variable, or a total, and a level at which it may come to rest."""
    flow = context.flow
    limits = {x.name: [ZERO] for x in flow.state}
    for face in faces:
        if len(names := face.g.free.intersection(flow.variables)) == 1:
            (name,) = names
            limits[name] = list(dict.fromkeys((*limits[name], *linear_roots(face.g, name))))
    for x, rate in zip(flow.state, flow.field, strict=True):
        others = [name for name in flow.variables if name != x.name and name in rate.free]
        for corner in islice(product(*(limits[name][::-1] for name in others)), _CORNERS):
            for level in linear_roots(substitute(rate, dict(zip(others, corner, strict=True))), x.name):
                if context.holds(defined(level)):
                    yield from (level - x, x - level)
        yield from (gap for level in landmarks(context, x) for gap in (level - x, x - level))
    for total, levels in _resting_totals(context):
        if len(levels) > 1:
            levels = [levels[0], call("max", *levels), call("min", *levels)]
        yield from (gap for level in levels for gap in (level - total, total - level))


def sides_of(flow: Flow, target: Node) -> list[Node]:
    """Functions that are not negative in the closure of the target."""
    faces = closed(faces_of(target, flow)[0])
    return [side * face.g for face in faces for side in (1, -1)[: 1 + (face.relation == "=")]]


def limit_planes(context: Context) -> list[Node]:
    """Both signs of each difference between a total and the one level that it tends to."""
    gaps = (levels[0] - total for total, levels in _resting_totals(context) if len(levels) == 1)
    return [
        g for gap in gaps if not context.flow.moves(tidy(context.flow.lie(gap) / gap)) for g in (gap, -gap)
    ]


def _resting_totals(context: Context) -> Iterator[tuple[Node, list[Node]]]:
    """Each total, with the values at which it rests if one variable makes up all of it."""
    variables = context.flow.variables
    for total in totals(context):
        rate, levels = tidy(context.flow.lie(total)), []
        for x in (x for x in variables if x in total.free):
            alone = dict.fromkeys(set(variables) - {x}, ZERO)
            roots = linear_roots(substitute(rate, alone), x)
            levels += [tidy(substitute(total, {**alone, x: root})) for root in roots]
        yield total, [level for level in dict.fromkeys(levels) if context.holds(defined(level))]
