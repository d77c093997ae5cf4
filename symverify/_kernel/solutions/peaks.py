"""The least and greatest value of a function along one solution, at fixed parameters."""

from __future__ import annotations

from functools import cache

from symverify._kernel.enclosures.balls import ball_sign, enclose
from symverify._kernel.library import arb
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import Arc, Pilot
from symverify._kernel.solutions.taylor_field import Box, Lost
from symverify._language.tree import Node


class Peak:
    """Bounds on the greatest value of a function over the arcs seen so far."""

    def __init__(self, chart: Chart, function: Node, start: Box, tolerance: float) -> None:
        flow = chart.flow
        self._original, self._variables, self._tolerance = function, flow.variables, tolerance
        self._function = chart.express(function)
        self._rate = flow.lie(self._function)
        self.low = self.high = arb.neg_inf()
        self._attained(self.outside_chart(start))

    def outside_chart(self, box: Box) -> arb:
        return enclose(self._original, dict(zip(self._variables, box, strict=True)))

    def _at(self, node: Node, arc: Arc, share: arb) -> arb:
        return enclose(node, dict(zip(self._variables, arc.at(share), strict=True)))

    def _attained(self, value: arb) -> arb:
        if not value.is_finite():
            raise Lost
        self.low, self.high = max(self.low, value.lower()), max(self.high, value.upper())
        return value

    def include(self, arc: Arc, pilot: Pilot) -> None:
        """The arc starts where the last one ended. Raises Lost."""
        attained = cache(lambda share: self._attained(self._at(self._function, arc, share)))

        def is_bounded(start: arb, end: arb) -> bool:
            """On this piece the function is too low to count, monotone, or nearly constant."""
            if not (whole := self._at(self._function, arc, piece := start.union(end))).is_finite():
                return False
            if whole <= self.low:
                return True
            if side := ball_sign(rate := self._at(self._rate, arc, piece)):
                if side > 0 or not start.is_zero():
                    attained(end if side > 0 else start)
                return True
            value, gain = attained(piece.mid()), abs(rate) * piece.rad() * arc.length  # mean value theorem
            is_close = gain < self._tolerance * abs(value) + value.rad() or piece.rad() < self._tolerance
            if gain.is_finite() and (is_close or value + gain <= self.low):
                self.high = max(self.high, (value + gain).upper())
                return True
            return False

        attained(arb(1))
        if not arc.is_covered(is_bounded, pilot):
            raise Lost
