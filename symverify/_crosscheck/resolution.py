"""Whether floats can have missed something finer than they resolve. If so, the numbers cannot tell."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import dist, ldexp

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.effort import NO_VALUE, Unsure, effort
from symverify._crosscheck.fates import OrbitEnd
from symverify._crosscheck.linear import norm
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import Real, real

_HALVINGS = range(0, 64, 2)
_BLUR = 100  # times the distance at which floats take two points for one


@effort.unwatched()
def is_lone_zero(function: Callable[[Real], Sequence[Real]], reach: float) -> bool:
    """Whether a function that vanishes at 0 has much the same slope at every scale within `reach`."""
    offsets = [ldexp(side * reach, -k) for k in _HALVINGS for side in (1, -1)]
    try:
        first, *others = ([float(value) / offset for value in function(real(offset))] for offset in offsets)
    except NO_VALUE:
        return False
    return all(dist(first, other) < norm(first) / 10 for other in others)


def arrives_at(trial: Trial, end: OrbitEnd, target: Valuation) -> bool:
    """Raises Unsure if the answer matters, and the sink may be a close neighbour of the target."""
    point = trial.floats(target)
    arrives = end.approaches(point)
    if not end.sink or not (trial.unproved or trial.decisive(arrives)):
        return arrives
    if not arrives:
        if end.approaches(point, _BLUR):
            raise Unsure
        return False

    def field_beside(name: str, offset: Real) -> list[Real]:
        return trial.field(target.moved({name: target[name] + offset}))

    for name, width in zip(trial.problem.variables, end.widths(point), strict=True):
        if not is_lone_zero(partial(field_beside, name), 10 * width):
            raise Unsure
    return True
