"""Periodic orbits in three dimensions and more."""

from __future__ import annotations

from symverify._context import Context, remembered
from symverify._guesses.structure.graphs import order_signs, web_weights
from symverify._kernel.algebra.terms import per_capita, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import some, untrue
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ONE, TRUE, ZERO, Node, add, compare, conj, conjuncts
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.regions.invariance import trap_of
from symverify._strategies.structure.attraction import compactness, each_attracts, shrinking_in
from symverify._strategies.structure.cores import free_state, interior_of, invading_class, narrowed_to
from symverify._strategies.structure.counts import some_equilibrium
from symverify._strategies.structure.traps import orthant
from symverify._strategies.structure.uniqueness import alone_in
from symverify._theorems.logic import all_cases
from symverify._theorems.orbits.counts import CycleCount, no_cycles
from symverify._theorems.structure.cores import any_core
from symverify._theorems.structure.equilibria import no_cycle_beside
from symverify._theorems.structure.loops import (
    dissipative_web,
    feedback_cycle,
    no_cycle_in_a_point,
    nothing_spanned,
)
from symverify._theorems.structure.metzler import decays, is_one_loop, jacobian
from symverify._theorems.structure.repelling_faces import without


@remembered
def acyclic_by_structure(context: Context, region: Node) -> Fact[CycleCount] | None:
    flow = context.flow
    rates = [rate for x, f in zip(flow.variables, flow.field, strict=True) if (rate := per_capita(f, x))]
    matrix = tuple(tuple(formal(rate, x) for x in flow.variables) for rate in rates)
    if len(rates) == len(flow.state):
        growth = tuple(flow.at(rate, [ZERO] * len(rates)) for rate in rates)
        choices = (
            web_weights(matrix),
            (ONE,) * len(rates) if len(rates) <= budgets.LARGEST_DEFINITE_FORM else None,
        )
        if fact := first(dissipative_web(context, region, growth, matrix, w) for w in choices if w):
            return fact
    if not (outer := orthant(context, region)):
        return None
    absent = tuple(x for x in flow.state if compare(x, "=") in conjuncts(region))
    point = free_state(context)
    core = narrowed_to(context, without(outer.proposition.trap, absent), point) if point else None
    if fact := core and no_cycle_in_a_point(context, region, core):
        return fact
    shrink = shrinking_in(context, outer)
    return shrink and nothing_spanned(context, outer, shrink)


def acyclic_by_threshold(context: Context, region: Node) -> Fact[CycleCount] | None:
    """Below a threshold one point attracts everything; above it, another all but a face."""
    flow, point = context.flow, free_state(context)
    if not (point and (invaders := invading_class(context, point))):
        attracts = (exists := some_equilibrium(context, region)) and each_attracts(context, region)
        return no_cycle_beside(context, region, exists, attracts) if exists and attracts else None
    below, present = decays(jacobian(flow, point, invaders), "<="), conj(region, compare(add(*invaders), ">"))

    def above(case: Context) -> Fact[CycleCount] | None:
        exists, face = some_equilibrium(case, present), conj(region, *(compare(z, "=") for z in invaders))
        attracts = exists and each_attracts(case, present)
        on_face = attracts and acyclic_by_structure(case, face)
        return (
            no_cycle_beside(case, region, exists, attracts, on_face)
            if exists and attracts and on_face
            else None
        )

    if context.impossible(below):
        return above(context)
    cases = [acyclic_by_structure(context.assuming(below), region)]
    cases += [above(context.assuming(untrue(below)))] if cases[0] else []
    return all_cases(context, no_cycles(flow, region), list(filter(None, cases))) if all(cases) else None


def cycle_by_feedback(context: Context, region: Node) -> Fact[CycleCount] | None:
    flow = context.flow
    is_loop = is_one_loop(flow.formal_jacobian())
    if not (is_loop or len(flow.state) == 3):
        return None
    inside = interior_of(context, flow.state)
    trapped = inside.trapped if inside else trap_of(context, region)
    if (trap := trapped.proposition.trap).faces and not inside:
        return None
    signs = () if is_loop else order_signs(context, trap, -1)
    if signs is None or not (alone := alone_in(context, trap.formula)):
        return None
    core, x = any_core(context, trap), flow.state[0]
    alike = len({tidy(flow.at(f, [x] * len(flow.state))) for f in flow.field} - {ZERO}) == 1
    origin = context.holds(flow.at(conj(trap.formula, flow.rests), [ZERO] * len(flow.state)))
    place = conj(*(compare(y, "=", ZERO if origin else x) for y in flow.state))
    if not (
        (origin or alike)
        and context.holds(some(flow.variables, conj(trap.formula, flow.rests, place)), main=True)
    ):
        place = TRUE
    return core and feedback_cycle(context, region, signs, compactness(context, trapped, core), alone, place)
