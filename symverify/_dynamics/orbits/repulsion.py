"""Reasons why a solution cannot tend to an equilibrium."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import faces_of, inside
from symverify._dynamics.orbits.conserved import determinant, first_integral
from symverify._dynamics.orbits.paths import distinct
from symverify._dynamics.spectrum import Spectrum
from symverify._dynamics.terms import tidy
from symverify._dynamics.validated.charts import per_capita
from symverify._kernel.calculus.derivatives import continuous, formal
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import between
from symverify._language.tree import TRUE, ZERO, Node, add, call, compare, conj, disj
from symverify._results import Step

Point = Sequence[Node]
_NEAR = Fraction(1, 10**6)


def is_source(context: Context, point: Point, *, backward: bool = False) -> Node:
    """No other solution tends to it; with `backward`, none comes from it."""
    flow = context.flow
    spectrum = Spectrum(flow.jacobian_at(point))
    return conj(flow.at(flow.smooth, point), spectrum.all_left if backward else spectrum.all_right)


def is_centre(context: Context, point: Point) -> tuple[Node, Step] | None:
    """A strict extremum of a first integral: no other solution tends to it, in either direction of time."""
    flow = context.flow
    if len(flow.variables) != 2:
        return None
    faces = [face for face in faces_of(flow.domain, flow)[0] if face.is_affine(flow) and ">" in face.relation]
    for convex in dict.fromkeys(
        (inner(inside(faces), flow.variables), conj(*(compare(x, ">") for x in flow.state)))
    ):
        if step := first_integral(context, convex):
            when = flow.at(conj(convex, compare(determinant(context), ">")), point)
            return when, theorem("first integral", "The point is a centre.", step)
    return None


def repelled(context: Context, start: Point, end: Point) -> Iterator[tuple[Node, Step]]:
    """Conditions under which the solution from the start does not tend to the equilibrium `end`."""
    other = distinct(start, end)
    yield conj(is_source(context, end), other), theorem("source", "No other solution tends to a source.")
    yield from _by_invasion(context, start, end)
    if centre := is_centre(context, end):
        yield conj(centre[0], other), centre[1]


def _growth_rates(context: Context) -> Iterator[tuple[int, Node]]:
    """Coordinates with x' = x*F, F continuous: then log x has the derivative F, and x stays positive."""
    flow = context.flow
    for i, (x, f) in enumerate(zip(flow.variables, flow.field, strict=True)):
        rate = per_capita(f, x)
        if rate and context.holds(continuous(rate, flow.variables), context.defined):
            yield i, rate


def _by_invasion(context: Context, start: Point, end: Point) -> Iterator[tuple[Node, Step]]:
    """If log x plus a continuous function does not fall near the point, x cannot tend to 0 there."""
    flow, rates = context.flow, dict(_growth_rates(context))
    absent = {i: conj(compare(end[i], "="), compare(start[i], ">")) for i in rates}
    grows = (conj(absent[i], flow.at(conj(context.defined, compare(rates[i], ">")), end)) for i in rates)
    yield disj(*grows), theorem("invasion", "A coordinate that vanishes at the point grows near it.")
    positive = [compare(flow.state[i], ">") for i in rates if context.holds(compare(start[i], ">"))]
    near = conj(*(between(c - _NEAR, x, c + _NEAR) for x, c in zip(flow.state, end, strict=True)), *positive)
    for i, rate in rates.items() if not context.problem.symbols else ():
        if not context.holds(conj(absent[i], flow.at(compare(rate, "="), end))):
            continue
        for other in (ZERO, *(weight * x for x in flow.state for weight in (-100, 100))):
            if context.holds(compare(rate + context.lie(other), ">="), conj(near, context.defined)):
                says = "Near the point this function does not fall, though it would have to tend to -oo:"
                yield TRUE, theorem("invasion", says, formula=call("log", flow.state[i]) + other)
                return


def off_eigenline(context: Context, start: Point, end: Point) -> Iterator[tuple[Node, Step]]:
    """An affine u with u' = k*u and k > 0 at the point, where u vanishes, cannot tend to 0 unless it is 0."""
    flow = context.flow
    offsets = [x - c for x, c in zip(flow.state, end, strict=True)]
    candidates = list(offsets)
    if len(offsets) == 2:
        (a, b), (c, d) = ([tidy(flow.at(formal(f, x), end)) for x in flow.variables] for f in flow.field)
        larger = (a + d + call("sqrt", tidy((a - d) ** 2 + 4 * b * c))) / 2
        candidates += [c * offsets[0] + (larger - a) * offsets[1], (larger - d) * offsets[0] + b * offsets[1]]
    for u in candidates if context.holds(flow.smooth) else ():
        slopes = [formal(u, x) for x in flow.variables]
        # The rate of u vanishes on u = 0, so it is k*u with a smooth k; this has the sign of k at the point.
        rate = context.lie(u)
        growth = flow.at(
            add(*(formal(rate, x) * t for x, t in zip(flow.variables, slopes, strict=True))), end
        )
        when = conj(compare(growth, ">"), compare(flow.at(u, start), "!="))
        if context.possible(when) and context.holds(compare(rate, "="), compare(u, "=")):
            says = "The start lies off an invariant plane that repels near the point:"
            yield when, theorem("invariant plane", says, formula=compare(u, "="))
