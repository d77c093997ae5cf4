"""Guesses of coordinates, and of a time, in which a model has its usual form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from symverify._context import Context
from symverify._guesses.rest_points import equilibria
from symverify._kernel.algebra.terms import Terms, as_power, degree, factors_of, is_zero, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined
from symverify._kernel.logic.matrices import determinant
from symverify._kernel.logic.relax import replace
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, conj, mul, size, walk
from symverify._provers.effort import Effort
from symverify._theorems.changes import Coordinates
from symverify._theorems.faces import Trap, faces_of, sign_on
from symverify._theorems.propositions import State


def affine_coordinates(flow: Flow, new: Sequence[Node]) -> Coordinates | None:
    """With the inverse by Cramer's rule; None if there is none, or if nothing changes."""
    matrix = [[tidy(formal(g, x)) for x in flow.variables] for g in new]
    if tuple(new) == flow.state or is_zero(divisor := determinant(matrix)):
        return None
    gaps = [x - flow.at(g, [ZERO] * len(new)) for x, g in zip(flow.state, new, strict=True)]
    columns = (
        [[*row[:j], gap, *row[j + 1 :]] for row, gap in zip(matrix, gaps, strict=True)]
        for j in range(len(new))
    )
    return Coordinates(tuple(new), tuple(tidy(determinant(column) / divisor) for column in columns))


def _walls_as_axes(context: Context, walls: Iterable[Node]) -> Coordinates | None:
    """As many of the affine functions as are independent, the simplest first; each takes a variable's
    place.
    """
    flow, new = context.flow, list(context.flow.state)
    taken: set[int] = set()
    for g in sorted(
        walls, key=lambda g: (g not in flow.state, len(g.free.intersection(flow.variables)), size(g))
    ):
        for i in sorted(set(range(len(new))) - taken, key=lambda i: flow.variables[i] not in g.free):
            slope = tidy(formal(g, flow.variables[i]))
            tried = [
                *new[:i],
                tidy(g / abs(slope.value)) if slope.op == "num" and slope.value else g,
                *new[i + 1 :],
            ]
            matrix = [[formal(h, x) for x in flow.variables] for h in tried]
            if not is_zero(pivot := tidy(determinant(matrix))) and context.holds(compare(pivot, "!=")):
                new = tried
                taken.add(i)
                break
    return affine_coordinates(flow, new)


def _walls(flow: Flow, region: Node) -> list[Node]:
    return [face.g for face in faces_of(region, flow)[0] if face.is_half_space(flow)]


def orthant_coordinates(context: Context) -> Coordinates | None:
    """Those in which the model's domain, or the range of its exponentials, lies in the positive orthant."""
    flow = context.flow
    if logs := [x for x in flow.state if _is_a_logarithm(flow, x.name)]:
        new, old = (tuple(call(f, x) if x in logs else x for x in flow.state) for f in ("exp", "log"))
        return Coordinates(new, old, conj(*(compare(x, ">") for x in logs)))
    return _walls_as_axes(context, _walls(flow, flow.domain))


def natural_coordinates(context: Context, region: Node, points: Sequence[State]) -> Iterator[Coordinates]:
    """From invariant planes, kinks and the region's faces; then from the claim's points or an equilibrium."""
    flow = context.flow
    if all(x in _walls(flow, flow.domain) for x in flow.state):
        return
    rests = [*points, *equilibria(context)] or _common_rest(context)
    planes = [g for g in affine_factors(flow) if _is_invariant_plane(flow, g)]
    sided = [_side(context, g, region, rests) * g for g in dict.fromkeys(planes)]
    kinks = (part.args[0] for part in walk(*flow.field) if as_power(part) or part.op == "abs")
    bases = [g for g in kinks if degree(g, flow.variables) == 1]
    yield from filter(None, [_walls_as_axes(context, (*bases, *sided, *_walls(flow, region)))])
    if len(sided) < len(flow.state):
        yield from filter(None, _centred(context, rests))


def _common_rest(context: Context) -> list[State]:
    """An equilibrium that elimination misses, if it is one for all the symbols."""
    flow, found = context.flow, context.prover.find(conj(context.known, context.flow.rests), Effort.GLANCE)
    points = [tuple(found.get(x, ZERO) for x in flow.variables)] if found else []
    return [point for point in points if context.holds(flow.at(flow.rests, point))]


def affine_factors(flow: Flow) -> Iterator[Node]:
    """Factors of the rates of the variables, and of their sums and differences: where invariant planes
    show.
    """
    state = flow.state
    pairs = (a + sign * b for i, a in enumerate(state) for b in state[:i] for sign in (1, -1))
    with suppress(ZeroDivisionError):
        for total in (*state, add(*state), *pairs):
            yield from (g for g, _ in factors_of(flow.lie(total)) if degree(g, flow.variables) == 1)


def _is_invariant_plane(flow: Flow, g: Node) -> bool:
    with suppress(ZeroDivisionError):
        return is_zero(flow.lie(g)) or g in dict(factors_of(flow.lie(g)))
    return False


def _side(context: Context, g: Node, region: Node, rests: Sequence[State]) -> int:
    """The sign of g in the region, or else at an equilibrium."""
    signs = (sign_on(context.holds, context.flow.at(g, point), strictly=True) for point in rests)
    return sign_on(context.holds, g, region) or next(filter(None, signs), 1)


def _centred(context: Context, rests: Sequence[State]) -> Iterator[Coordinates | None]:
    """An equilibrium as the origin; in the plane, also a position and its velocity, if that is affine."""
    flow = context.flow
    centre = rests[0] if rests and context.holds(defined(*rests[0])) else (ZERO,) * len(flow.state)
    shifted = [tidy(x - c) for x, c in zip(flow.state, centre, strict=True)]
    yield affine_coordinates(flow, shifted)
    if len(shifted) == 2:
        x, y = flow.variables
        for f, g in ([formal(formal(rate, a), b) for rate in flow.field] for a, b in ((x, x), (y, y))):
            if not is_zero(g) and not flow.moves(ratio := tidy(f / g)):
                position = tidy(shifted[0] - ratio * shifted[1])
                if degree(velocity := tidy(flow.lie(position)), flow.variables) == 1:
                    yield affine_coordinates(flow, [position, velocity])
                    return


def _is_a_logarithm(flow: Flow, x: str) -> bool:
    """The variable occurs in the field only in exponents."""
    powers = {part: ONE for part in walk(*flow.field) if part.op == "exp" and degree(part.args[0], [x]) == 1}
    return bool(powers) and not any(x in replace(f, powers).free for f in flow.field)


def common_pace(context: Context, region: Node) -> Node | None:
    """The reciprocal of the factors that all the rates share, as far as they are positive in the region."""
    flow, pace = context.flow, ONE
    with suppress(ZeroDivisionError):
        for half, exponent in enumerate((-1, 1)) if len(flow.field) > 1 else ():
            # A divisor that only some of the terms have belongs to the model, and not to its time.
            parts = [t for f in flow.field for t in (f.args if half and f.op == "add" else (f,))]
            first, *others = (dict(factors_of(split_fraction(part)[half])) for part in parts)
            for g, k in first.items():
                power = min(k, *(other.get(g, 0) for other in others))
                if power and flow.moves(g) and (side := sign_on(context.holds, g, region, strictly=True)):
                    pace *= (side * g) ** (exponent * power)
    return None if pace is ONE else pace


def singular_divisors(context: Context, trap: Trap) -> Node:
    """The product of those divisors of the field that may vanish on the edge of the trap."""
    flow, singular = context.flow, dict[Node, int]()
    terms = Terms(flow.variables, *flow.field)
    for f in flow.field:
        for factor, power in terms.factors(terms.of(f).bottom):
            if flow.moves(factor) and not context.holds(compare(factor, "!="), trap.closure):
                singular[factor] = max(power, singular.get(factor, 0))
    return mul(*(factor**power for factor, power in singular.items()))
