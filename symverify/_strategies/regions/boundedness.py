"""Bounded solutions, one group of variables after another; and solutions that run off."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, islice, product

from symverify._context import Context, remembered
from symverify._guesses.bounding_functions import bounding_functions, fences
from symverify._guesses.escape_sets import escape_sets, overflows
from symverify._guesses.rest_points import equilibria, rates_by_itself, turning_levels
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO, Node, compare
from symverify._provers.effort import Effort
from symverify._strategies import budgets
from symverify._strategies.cases import by_cases, first, sides
from symverify._strategies.regions.invariance import inner_trap, invariance, trap_of
from symverify._strategies.regions.lyapunov import falling_functions
from symverify._strategies.structure.traps import bounded_by_stocks, orthant
from symverify._theorems.faces import Trap, closed, faces_of
from symverify._theorems.orbits.lienard import graef, second_order_form
from symverify._theorems.persistence.attractor import lives_on_bounded_prey
from symverify._theorems.propositions import Bounded
from symverify._theorems.regions.boundedness import (
    bounded_from,
    bounded_in_turn,
    escape,
    falls_far_out,
    fenced,
    linear_growth,
    no_bounds_yet,
    open_sides,
    returns_beyond,
    stays_positive,
)
from symverify._theorems.regions.growth import Dissipated, Sizes
from symverify._theorems.regions.lasalle import compact_sublevels


def facts(context: Context, goal: Bounded) -> Iterator[Fact | None]:
    if len(goal.flow.state) >= budgets.LARGE_MODEL:
        yield from (
            _by_stocks(context.assuming(given), goal.region) for given, holds in sides(context) if holds
        )
        plain = 2 * len(goal.flow.state) + 2  # of the sets, which take no simulation
        yield from by_cases(context, False, lambda case: _runs_off(case, goal.region, plain))
    yield from by_cases(context, True, lambda case: starts_bounded(case, goal.region))
    yield from unbounded(context, goal.region)


def _by_stocks(context: Context, region: Node) -> Fact[Bounded] | None:
    plain = orthant(context, region) if len(context.flow.variables) >= budgets.STRUCTURE_FIRST else None
    return plain and bounded_from(context, plain, bounded_by_stocks(context, plain.proposition.trap))


def starts_bounded(context: Context, region: Node) -> Fact[Bounded] | None:
    if fact := _by_stocks(context, region):
        return fact
    outer = trap_of(context, region)
    if fact := bounded_from(context, outer, held_in(context, outer.proposition.trap)) or dissipative(
        context, region
    ):
        return fact
    inner = inner_trap(context, region)
    trap = inner.proposition.trap
    return bounded_from(context, inner, held_in(context, trap) or _by_lyapunov_function(context, trap))


def dissipative(context: Context, region: Node) -> Fact[Bounded] | None:
    forms = (second_order_form(context, x) for x in context.flow.variables)
    return first(graef(context, region, form) for form in forms if form)


@remembered
def held_in(context: Context, trap: Trap) -> Fact[Sizes] | None:
    """Every solution that stays in the trap is bounded."""
    if len(context.flow.variables) >= budgets.STRUCTURE_FIRST and (fact := bounded_by_stocks(context, trap)):
        return fact
    return bounded_beyond(context, no_bounds_yet(context, trap)) or bounded_by_stocks(context, trap)


def bounded_beyond(context: Context, sizes: Fact[Sizes] | None) -> Fact[Sizes] | None:
    return bounded_in_turn(context, sizes) if (sizes := with_bounds(context, sizes)) else None


def with_bounds(context: Context, sizes: Fact[Sizes] | None, but: Sequence[Node] = ()) -> Fact[Sizes] | None:
    while sizes and (loose := [x for x in context.flow.state if x not in (*but, *sizes.proposition.bounded)]):
        sizes = first(_progress(context, sizes, loose))
    return sizes


def bounded_so_far(context: Context, trap: Trap) -> Fact[Sizes] | None:
    """The variables that do not run at a constant rate, as a clock does."""
    paced = [x for x in context.flow.state if not context.flow.moves(context.flow.lie(x))]
    return with_bounds(context, no_bounds_yet(context, trap), paced) if paced else held_in(context, trap)


def _progress(context: Context, sizes: Fact[Sizes], loose: list[Node]) -> Iterator[Fact[Sizes] | None]:
    flow, trap, uniform = context.flow, sizes.proposition.trap, isinstance(sizes.proposition, Dissipated)
    yield from (fenced(context, sizes, x, g) for x in loose for g in fences(flow, trap, x))
    yield from (falls_far_out(context, sizes, x if trap.is_nonnegative(x) else x**2) for x in loose)
    yield from (
        stays_positive(context, sizes, x) for x in flow.state if x not in sizes.proposition.persistent
    )
    guesses = islice(bounding_functions(context, trap, loose), budgets.BOUNDING_FUNCTIONS)
    for function in chain(filter(None, [context.hint("lyapunov")]), guesses):
        context.prover.check_time()
        yield falls_far_out(context, sizes, function)
        if not uniform and sum(x.name in function.free for x in loose) > 1:
            yield falls_far_out(context, sizes, function, True)
    for x in loose:
        rates = rates_by_itself(context, x) if uniform else [ZERO]
        for side in open_sides(context.holds, flow, trap, x):
            levels = dict.fromkeys((*turning_levels(context, x), *([ZERO] if side < 0 else [])))
            for level, rate in product(levels, rates):
                yield returns_beyond(
                    context if uniform else context.glancing, sizes, (x,), side, level, side * rate
                )
    for x, f in zip(flow.state, flow.field, strict=True):
        eaters = (y for y in loose if x not in loose and y.name in f.free)
        yield from (lives_on_bounded_prey(context.glancing, sizes, x, y) for y in eaters)
    for level in turning_levels(context, loose[0]) if len(loose) > 1 else ():
        yield returns_beyond(context.glancing, sizes, tuple(loose), 1, level)


def _by_lyapunov_function(context: Context, trap: Trap) -> Fact[Sizes] | None:
    inner = (p for p in equilibria(context) if context.holds(context.flow.holds_at(trap.formula, p)))
    points = islice(inner, budgets.CENTRES_OF_BOUNDS)
    found = (
        falling for point in points for falling in falling_functions(context, point, trap, Effort.GLANCE)
    )
    return first(compact_sublevels(context, falling) for falling in found)


def unbounded(context: Context, region: Node) -> Iterator[Fact | None]:
    yield linear_growth(context, region)
    yield from overflowing(context, region)
    yield from by_cases(context, False, lambda case: _runs_off(case, region))


def closed_domain(context: Context) -> Trap:
    return Trap(tuple(closed(faces_of(context.flow.domain, context.flow)[0])))


def overflowing(context: Context, region: Node) -> Iterator[Fact | None]:
    trap = closed_domain(context)
    for total, excess in overflows(context, trap):
        cases = (context.assuming(compare(excess, relation)) for relation in (">=", ">"))
        yield first(
            escape(case, region, trap.formula, total, invariance(case), with_pauses)
            for case in cases
            for with_pauses in (False, True)
            if context.glance(case.given)
        )


def _runs_off(context: Context, region: Node, most: int = budgets.ESCAPE_SETS) -> Fact | None:
    sets = dict.fromkeys(islice(escape_sets(context, region), most))
    rising = ((shape, g) for shape, g in sets if context.holds(compare(context.flow.lie(g), ">"), shape))
    return first(escape(context, region, shape, g, invariance(context)) for shape, g in rising)
