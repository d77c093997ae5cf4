"""Taylor series whose coefficients are Arb balls."""

from __future__ import annotations

import operator
from collections.abc import Mapping, Sequence

from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.analysis.tape import Tape
from symverify._kernel.audit import remembered
from symverify._kernel.library import arb, arb_series, ctx
from symverify._language.functions import ELEMENTARY, side
from symverify._language.tree import Node

_LONGEST = 100  # terms of a series
_tape = remembered(256)(Tape)


def _quotient(x: arb_series, y: arb_series) -> arb_series:
    side(y)
    return x / y


# Each raises ValueError unless it is analytic there.
_ANALYTIC = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg")},
    **{name: row.series for name, row in ELEMENTARY.items()},
    "div": _quotient,
    "pow": lambda x, y: (ELEMENTARY["log"].series(x) * y).exp(),
}


class TaylorMap:
    """Functions of the variables, for all values of the other names in their balls. Raises as a Tape does."""

    def __init__(self, roots: Sequence[Node], variables: Sequence[str], values: Mapping[str, arb]) -> None:
        tape = _tape(tuple(roots), tuple(variables), frozenset(values))
        self._run = tape.evaluation(values, lambda ball: arb_series([ball], prec=_LONGEST), _ANALYTIC)

    def along(self, curve: Sequence[arb_series], terms: int) -> list[arb_series] | None:
        """None unless they are analytic at the start of the curve."""
        before, ctx.cap = ctx.cap, terms
        try:
            found = self._run(curve)
        except ValueError:
            return None
        finally:
            ctx.cap = before
        for series in found:
            if series.prec < terms:
                return None
        return found


def series(f: Node, values: Mapping[str, arb], x: str, at: arb, length: int) -> list[arb] | None:
    """Balls for the Taylor coefficients at every point of `at`; None unless f is analytic there."""
    try:
        found = TaylorMap([f], [x], values).along([arb_series([at, 1], prec=length)], length)
    except (Undefined, Unsettled):
        return None
    balls = [found[0][k] for k in range(length)] if found else []
    return balls if balls and all(ball.is_finite() for ball in balls) else None


def model(f: Node, values: Mapping[str, arb], x: str, ball: arb, order: int) -> list[arb] | None:
    """Coefficients in the distance from the midpoint; the last is Lagrange's remainder."""
    wide = series(f, values, x, ball, order + 1)
    narrow = wide and series(f, values, x, ball.mid(), order)
    return wide and narrow and [*narrow, wide[-1]]
