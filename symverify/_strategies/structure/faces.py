"""No periodic orbit where there are several thresholds: on each face, one equilibrium or another is all."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice, product

from symverify._context import Context
from symverify._guesses.rest_points import equilibria
from symverify._guesses.structure.graphs import rates_of
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO, Node, add, compare, conj
from symverify._strategies import budgets
from symverify._strategies.structure.attraction import by_network
from symverify._strategies.structure.cores import absent_classes, free_state, narrowed_to
from symverify._strategies.structure.traps import entered, kept, orthant
from symverify._theorems.logic import all_cases
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.propositions import State
from symverify._theorems.regions.invariance import Trapped, trapped
from symverify._theorems.structure.cores import any_core
from symverify._theorems.structure.loops import Unvisited, no_cycle_on_any_face, only_a_point
from symverify._theorems.structure.metzler import decays, jacobian
from symverify._theorems.structure.repelling_faces import without


def acyclic_face_by_face(context: Context, region: Node) -> Fact[CycleCount] | None:
    groups = absent_classes(context, free) if (free := free_state(context)) else []
    if not (2 <= len(groups) <= budgets.CLASSES_ON_FACES and (outer := orthant(context, region))):
        return None
    points = list(islice(equilibria(context), 2 * 2 ** len(groups)))
    whole, found = outer.proposition.trap, []
    for choice in product((True, False), repeat=len(groups)):
        present = [group for group, there in zip(groups, choice, strict=True) if there]
        absent = tuple(x for group in groups if group not in present for x in group)
        trap = without(whole, absent)
        part = conj(trap.formula, *(compare(add(*group), ">") for group in present))
        start = trapped(context, part, trap, kept(context, trap))
        on_face = [p for p in points if all(context.flow.at(x, p) is ZERO for x in absent)]
        if not (fact := start and _unvisited(context, start, present, on_face)):
            return None
        found.append(fact)
    return no_cycle_on_any_face(context, region, found)


def _unvisited(
    context: Context, start: Fact[Trapped], groups: Sequence[State], points: Sequence[State]
) -> Fact[Unvisited] | None:
    """Each equilibrium is tried where it is feasible, and no class that it lacks invades it."""
    flow, cases = context.flow, []
    for point in sorted(points, key=lambda p: p.count(ZERO)):
        present = [x for x, p in zip(flow.state, point, strict=True) if p is not ZERO]
        lacking = (group for group in groups if set(group).isdisjoint(present))
        case = context.assuming(
            *(compare(p, ">") for p in point if p is not ZERO),
            *(decays(jacobian(flow, point, g), "<=") for g in lacking),
        )
        if context.impossible(case.given):
            continue
        is_free, core = all(set(group).isdisjoint(present) for group in groups), None
        inner = start if is_free else entered(context, start, present)
        if is_free:
            core = narrowed_to(case, start.proposition.trap, point)
        elif inner:
            core = by_network(case, point, any_core(context, inner.proposition.trap), rates_of(flow))
        if not (fact := inner and core and only_a_point(case, inner, core)):
            return None
        cases.append(fact)
    return all_cases(context, Unvisited(flow, start.proposition.region), cases)
