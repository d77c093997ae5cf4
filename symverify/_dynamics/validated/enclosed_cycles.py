"""Distinct periodic orbits of one type in a region, at fixed parameters."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf

from flint import arb, ctx

from symverify._context import Context, remembered
from symverify._dynamics.validated.enclosures import BITS, holds_on
from symverify._dynamics.validated.return_maps import Cycle, Loop, cycle_near
from symverify._dynamics.validated.skeleton import survey
from symverify._guesses.loops import loops
from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.verdicts.facts import Fact, unconverted
from symverify._language.tree import TRUE, Node
from symverify._results import Step
from symverify._theorems.orbits.counts import CycleCount

_RADII = (1e-7, 1e-9, 1e-5)


@remembered
def guessed_cycles(context: Context, region: Node, kind: str) -> list[Loop]:
    """What a simulation finds; it proves nothing."""
    flow = context.flow

    def inside(point: list[float]) -> bool:
        return holds_on(region, flow.variables, list(map(arb, point)))

    def may_count(loop: Loop) -> bool:
        other = "stable limit" if loop.backward else "unstable limit"
        return kind != other and inside(loop.chart.outward_floats(loop.point))

    try:
        found = loops(flow, inside, context.prover.check_time) if len(flow.variables) > 1 else ()
        return list(filter(may_count, found))
    except (Undefined, Unsettled):
        return []


def enclosed_cycles(
    context: Context, region: Node, kind: str, guesses: list[Loop]
) -> Fact[CycleCount] | None:

    def enclosed(loop: Loop) -> Cycle | None:
        attempts = (cycle_near(loop, radius, context.prover.check_time) for radius in _RADII)
        return next((cycle for cycle in attempts if cycle and _is_of_type(cycle, kind)), None)

    with ctx.workprec(BITS):
        steps = [cycle.step for cycle in _distinct(filter(None, map(enclosed, guesses)), region)]
    return _fact(CycleCount(context.flow, region, kind, len(steps), inf), steps) if steps else None


def _fact(count: CycleCount, steps: list[Step]) -> Fact[CycleCount]:
    return unconverted(count, TRUE, Step(steps[-1].by, "", None, tuple(steps), True))


def cycle_range(context: Context, region: Node, kind: str) -> Fact[CycleCount] | None:
    """The least and the greatest possible number, in the plane."""
    if (found := survey(context, region, guessed_cycles(context, region, "any"))) is None:
        return None
    with ctx.workprec(BITS):
        possible = [cycle for cycle in found.cycles if _is_of_type(cycle, kind) and not cycle.leaves(region)]
        sure = _distinct(possible, region)
    count = CycleCount(context.flow, region, kind, len(sure), len(possible))
    return _fact(count, [*(cycle.step for cycle in found.cycles), found.step])


def _distinct(cycles: Iterable[Cycle], region: Node) -> list[Cycle]:
    found: list[Cycle] = []
    for cycle in cycles:
        if cycle.lies_in(region) and all(cycle.differs_from(other) for other in found):
            found.append(cycle)
    return found


def _is_of_type(cycle: Cycle, kind: str) -> bool:
    return kind == "any" or (cycle.stability is not None and kind in ("limit", f"{cycle.stability} limit"))
