"""The least and greatest value of a function along one solution, at fixed parameters."""

from __future__ import annotations

from symverify._kernel import budgets
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import arb
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import Arc
from symverify._kernel.solutions.taylor_field import Box, Lost
from symverify._language.tree import Node


class Peak:
    """Bounds on the greatest value of a function over the arcs seen so far."""

    def __init__(self, chart: Chart, function: Node, start: Box, tolerance: float) -> None:
        flow = chart.flow
        self._original, self._variables, self._tolerance = function, flow.variables, tolerance
        self._function = chart.express(function)
        self._rate = flow.lie(self._function)
        first = self.outside_chart(start)
        if not first.is_finite():
            raise Lost
        self.low, self.high = first.lower(), first.upper()

    def outside_chart(self, box: Box) -> arb:
        return enclose(self._original, dict(zip(self._variables, box, strict=True)))

    def _at(self, node: Node, arc: Arc, share: arb) -> arb:
        return enclose(node, dict(zip(self._variables, arc.at(share), strict=True)))

    def _attained(self, value: arb) -> arb:
        if not value.is_finite():
            raise Lost
        self.low, self.high = max(self.low, value.lower()), max(self.high, value.upper())
        return value

    def include(self, arc: Arc) -> None:
        """Bisects until a piece is too low, monotone or flat. Its ends are always evaluated."""
        self._attained(self._at(self._function, arc, arb(1)))
        pending = [(arb(0.5), arb(0.5), 0)]
        for _ in range(budgets.PEAK_PIECES):
            if not pending:
                return
            middle, radius, depth = pending.pop()
            piece = arb(middle, radius)
            whole = self._at(self._function, arc, piece)
            if whole.is_finite() and whole <= self.low:
                continue
            rate = self._at(self._rate, arc, piece)
            if whole.is_finite() and (rate > 0 or rate < 0):
                continue
            value = self._attained(self._at(self._function, arc, middle))
            gain = abs(rate) * radius * arc.length  # by the mean value theorem
            if whole.is_finite() and gain.is_finite():
                top = (value + gain).upper()
                if (
                    top <= self.low
                    or gain < self._tolerance * abs(value) + value.rad()
                    or depth == budgets.PEAK_HALVINGS
                ):
                    self.high = max(self.high, top)
                    continue
            elif depth == budgets.PEAK_HALVINGS:
                break
            pending += [(middle + side * radius / 2, radius / 2, depth + 1) for side in (1, -1)]
        raise Lost
