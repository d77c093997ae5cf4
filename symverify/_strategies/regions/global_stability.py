"""Global stability: the obstacles that are quick to find, the proofs, and then the other obstacles."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from symverify._context import Context
from symverify._kernel.logic.formulas import pinned
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import FALSE, conj, disj, negate
from symverify._provers.effort import Effort
from symverify._strategies import budgets
from symverify._strategies.cases import by_cases, edges, fixed_at, sides, witnessed
from symverify._strategies.local.stability import stability_facts
from symverify._strategies.orbits.existence import cycle_exists
from symverify._strategies.regions.attraction import attracts
from symverify._strategies.regions.boundedness import unbounded
from symverify._strategies.regions.invariance import trap_of
from symverify._strategies.structure.attraction import attracts_by_structure
from symverify._strategies.structure.cores import free_state
from symverify._strategies.structure.thresholds import by_blocks, repelling
from symverify._theorems.local.linearisation import linear_part, linearly_unstable
from symverify._theorems.local.stability import incompatible, not_at_rest
from symverify._theorems.propositions import AsymptoticallyStable, GloballyStable
from symverify._theorems.regions.global_stability import kept_apart, obstacle
from symverify._theorems.regions.limit_points import wrong_equilibrium


def facts(context: Context, goal: GloballyStable) -> Iterator[Fact | None]:
    flow, region, point = goal.flow, goal.region, goal.point
    if not context.holds(
        rests := flow.is_equilibrium(point)
    ):  # a needless assumption slows every later proof
        yield not_at_rest(context, goal)
        context = context.assuming(rests)
    if context.prover.possible(conj(context.known, flow.defined)) is False:
        return

    def against(found: Iterable[Fact | None]) -> Iterator[Fact | None]:
        return (obstacle(context, goal, fact) for fact in found if fact)

    if len(point) >= budgets.STRUCTURE_FIRST:
        yield from _by_structure(context, goal)
    if len(point) > budgets.LARGEST_EXPANDED_BLOCK:
        yield wrong_equilibrium(context, goal, False)
        yield from against(unbounded(context, region))
        return
    walls = dict.fromkeys(
        (*flow.state, *(face.g for face in trap_of(context, region).proposition.trap.faces))
    )
    stable, escapes = (
        AsymptoticallyStable(flow, point),
        linearly_unstable(context, linear_part(context, point)),
    )
    unstable = escapes and incompatible(context, stable, escapes)
    obstacles = [
        *(wrong_equilibrium(context, goal, sink) for sink in (False, True)),
        *(kept_apart(context, goal, g) for g in walls),
        *against([unstable]),
    ]
    yield from (witnessed(context, fact) for fact in obstacles if fact and not context.unlikely(fact.when))
    excluded = (
        FALSE
        if context.problem.place.selects
        else disj(negate(context.given), unstable.when if unstable else FALSE)
    )
    yield from by_cases(context, True, lambda case: attracts(case, point, region), excluded)
    yield from obstacles
    yield from against(unbounded(context, region))
    yield from against(stability_facts(context, stable))
    if len(point) == 2:
        yield from against(by_cases(context, False, lambda case: cycle_exists(case, region, "any")))


def _by_structure(context: Context, goal: GloballyStable) -> Iterator[Fact | None]:
    point, region, stable = goal.point, goal.region, AsymptoticallyStable(goal.flow, goal.point)

    def denied(case: Context, fact: Fact | None) -> Fact | None:
        unstable = fact and incompatible(case, stable, fact)
        return unstable and obstacle(case, goal, unstable)

    is_large = len(point) >= budgets.LARGE_MODEL
    for given, holds in sides(context):
        case = context.assuming(given)
        yield denied(case, repelling(case, point, Effort.GLANCE)) if holds and is_large else None
        if holds and (fact := attracts_by_structure(case, point, region)):
            yield fact
            continue
        if (other := free_state(context)) and other != point:
            yield witnessed(case, wrong_equilibrium(case, goal, False, other))
        yield denied(case, repelling(case, point, Effort.GLANCE)) if holds and not is_large else None
        if not context.problem.place.selects:
            fact = denied(case, by_blocks(case, point, False))
            yield witnessed(case, fact) if holds else fact
        if holds:
            yield from _by_edges(case, goal)
            yield witnessed(case, wrong_equilibrium(case, goal, False))
            yield denied(case, repelling(case, point))
            yield attracts_by_structure(case, point, region, True)


def _by_edges(context: Context, goal: GloballyStable) -> Iterator[Fact | None]:
    """Where a rate may be zero, the graph of the model is another at that end."""

    def at_an_end(case: Context, there: GloballyStable) -> Iterable[Fact | None]:
        fact = attracts_by_structure(case, there.point, there.region)
        return [fact] if fact else _by_edges(case, there)

    if ends := edges(context):
        inside = context.assuming(*(negate(pinned(values)) for values in ends))
        if fact := attracts_by_structure(inside, goal.point, goal.region):
            yield fact
            yield from (found for values in ends for found in fixed_at(context, goal, values, at_an_end))
