"""Distinct periodic orbits of one type in a region, at fixed parameters."""

from __future__ import annotations

from flint import arb, ctx

from symverify._dynamics.context import Context
from symverify._dynamics.enclosures import BITS, holds_on
from symverify._dynamics.return_maps import Cycle, Loop, cycle_near
from symverify._kernel.constants import Undefined, Unsettled
from symverify._language.tree import Node
from symverify._results import Step
from symverify._search.loops import loops

_RADII = (1e-7, 1e-9, 1e-5)


def guessed_cycles(context: Context, region: Node, kind: str) -> list[Loop]:
    """What a simulation finds; it proves nothing."""
    flow = context.flow

    def inside(point: list[float]) -> bool:
        return holds_on(region, flow.variables, list(map(arb, point)))

    def may_count(loop: Loop) -> bool:
        other = "stable limit" if loop.backward else "unstable limit"
        return kind != other and inside(loop.chart.outward_floats(loop.point))

    try:
        found = loops(flow, inside, context.problem.prover.check_time) if len(flow.variables) > 1 else ()
        return list(filter(may_count, found))
    except (Undefined, Unsettled):
        return []


def enclosed_cycles(context: Context, region: Node, kind: str, guesses: list[Loop]) -> list[Step]:
    """One step for each."""
    found: list[Cycle] = []
    with ctx.workprec(BITS):
        for loop in guesses:
            attempts = (cycle_near(loop, radius, context.problem.prover.check_time) for radius in _RADII)
            cycle = next((c for c in attempts if c and _is_of_type(c, kind)), None)
            if cycle and cycle.lies_in(region) and all(cycle.differs_from(other) for other in found):
                found.append(cycle)
    return [cycle.step for cycle in found]


def _is_of_type(cycle: Cycle, kind: str) -> bool:
    return kind == "any" or (cycle.stability is not None and kind in ("limit", f"{cycle.stability} limit"))
