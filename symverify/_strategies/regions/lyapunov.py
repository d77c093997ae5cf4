"""Lyapunov functions: a given one, guessed ones, and LaSalle's principle for either."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from symverify._context import Context, remembered
from symverify._guesses.lyapunov_functions import lyapunov_slopes, separations
from symverify._guesses.structure.graphs import probe_of, rates_of, siphon
from symverify._guesses.structure.networks import network_for
from symverify._guesses.weights import summands
from symverify._kernel.algebra.terms import as_power, tidy
from symverify._kernel.calculus.derivatives import continuous, formal, missing_conditions
from symverify._kernel.logic.formulas import same
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ONE, PI, TRUE, ZERO, Node, add, compare, conj, size, sym, walk
from symverify._provers.effort import Effort
from symverify._strategies import budgets
from symverify._strategies.cases import by_cases, first, sides, witnessed
from symverify._strategies.regions.limit_sets import closure_of, reach
from symverify._theorems.faces import Trap
from symverify._theorems.logic import special_case
from symverify._theorems.propositions import LyapunovFunction, State
from symverify._theorems.regions.chords import CHORDS
from symverify._theorems.regions.definiteness import (
    Minimum,
    is_smooth,
    larger_elsewhere,
    not_positive,
    rises_outwards,
    separation,
)
from symverify._theorems.regions.lasalle import (
    Falling,
    LimitOrbit,
    Values,
    derivatives_vanish,
    has_a_pole,
    lasalle,
    limit_values,
    lyapunov,
    pinned_down,
    range_of,
    rate_of,
)
from symverify._theorems.regions.lyapunov_functions import (
    Conditions,
    fails_at,
    holds_by_definition,
    holds_in_parts,
    off_the_point,
)
from symverify._theorems.structure.volterra import volterra_rate


def facts(whole: Context, goal: LyapunovFunction) -> Iterator[Fact | None]:
    flow, function, point = goal.flow, goal.function, goal.point
    asked = Conditions(partial(whole.holds, main=True), goal)
    yield off_the_point(whole, goal)
    context = whole if whole.holds(asked.lies_there) else whole.assuming(asked.lies_there)
    # A periodic function fails only at isolated states, which no sample hits.
    for state in _probes(point, PI, 2 * PI) if not function.ops.isdisjoint(("sin", "cos")) else ():
        for minimum in (False, True):
            if (fault := fails_at(whole, goal, minimum, [state])) and context.possible(fault.when):
                yield fault if goal.throughout else special_case(whole, fault, same(flow.state, state))
    # The derivative of a sum of Volterra functions is zero where the infected are scaled together.
    if goal.strict and "log" in function.ops and len(point) >= budgets.STRUCTURE_FIRST:
        infected = siphon(rates_of(flow))
        scaled = tuple(2 * p if x in infected else p for x, p in zip(flow.state, point, strict=True))
        if fault := witnessed(context, fails_at(whole, goal, False, [scaled])):
            yield fault if goal.throughout else special_case(whole, fault, same(flow.state, scaled))
    faults = [fails_at(whole, goal, minimum) for minimum in (False, True)]
    for fault in faults if function.ops.isdisjoint(("log", "integral")) else faults[:1]:
        yield witnessed(context, fault) if fault and not context.unlikely(fault.when) else None
    # Where the function is not defined on all of the region, the claim may hold on the rest.
    within = TRUE if asked.regular else conj(*filter(flow.moves, missing_conditions(function)))
    if asked.regular or context.holds(asked.smooth, conj(goal.region, within), main=True):
        yield from by_cases(context, True, lambda case: _holds(case, goal, within))
    # For all the symbols at once, a fault is easiest to show at a state that is a step along an axis.
    if not all(holds for _, holds in sides(context)):
        yield fails_at(whole, goal, False, list(_probes(point, ONE, -ONE)))
    yield from faults
    yield holds_by_definition(whole, goal)


def _probes(point: State, *steps: Node) -> Iterator[State]:
    for i, p in enumerate(point):
        yield from ((*point[:i], p + step, *point[i + 1 :]) for step in steps)


def _holds(context: Context, goal: LyapunovFunction, within: Node) -> Fact | None:
    flow, function, point, region = goal.flow, goal.function, goal.point, conj(goal.region, within)
    context = context.assuming(flow.at(region, point))

    def minimum(_: Minimum) -> Fact | None:
        # With sines, the function is rarely separable, and its gradient is no simpler than itself.
        mixed = any(len(formal(function, x).free.intersection(flow.variables)) > 1 for x in flow.variables)
        waves = mixed and not function.ops.isdisjoint(("sin", "cos"))
        # Of a rational function, the joint rise is no easier to show than the minimum itself.
        rational = function.ops.isdisjoint(("log", "exp", "integral", "atan", "sin", "cos"))
        ways = () if waves else (False,) if rational else (False, True)
        outwards = first(rises_outwards(context, function, point, region, jointly) for jointly in ways)
        return outwards or larger_elsewhere(context.trying(Effort.FULL), function, point, region)

    probe = probe_of(context) if "log" in function.ops and len(point) >= budgets.STRUCTURE_FIRST else None
    if network := probe and network_for(context, point, probe, function):
        by_fluxes = volterra_rate(context, tidy(flow.lie(function)), region, point, network)
        if fact := by_fluxes and holds_in_parts(context, goal, within, by_fluxes, minimum):
            return fact
    if goal.strict and (fact := holds_in_parts(context, goal, within, None, minimum)):
        return fact
    descent = never_positive(context, tidy(flow.lie(function)), point, region)
    return descent and holds_in_parts(context, goal, within, descent, minimum)


def never_positive(
    context: Context, rate: Node, point: State, where: Node, effort: Effort = Effort.NORMAL
) -> Fact | None:
    flow = context.flow
    count = len(rate.free.intersection(flow.variables))
    splits = separations(context, rate, point, where) if count > 1 else ()
    if fact := first(separation(context, rate, where, *split) for split in splits):
        return fact
    # Even a glance is slow at a long or transcendental rate.
    plain = size(rate) <= budgets.LARGEST_RATE_GLANCED and not any(
        as_power(p) and flow.moves(p) for p in walk(rate)
    )
    worthwhile = effort > Effort.GLANCE or (plain and rate.ops.isdisjoint(CHORDS))
    return not_positive(context.trying(effort), rate, where) if worthwhile else None


def falling_functions(context: Context, point: State, trap: Trap, effort: Effort) -> Iterator[Fact[Falling]]:
    """The hint, the trap's curved faces, then guesses; the point lies in the closure of the trap."""
    flow, hint = context.flow, context.hint("lyapunov")

    def checked(slopes: Sequence[Node], mixed: Node, effort: Effort) -> Fact[Falling] | None:
        def descent(_: object) -> Fact | None:
            rate, where = rate_of(flow, slopes, mixed), conj(trap.formula, flow.defined)
            return never_positive(context, rate, point, where, effort)

        return lyapunov(context, trap, point, slopes, mixed, descent, tuple(_poles(context, trap, slopes)))

    curved = [-face.g for face in trap.faces if ">" in face.relation and not face.is_affine(flow)]
    for function in [hint, *curved] if hint else curved:
        if context.holds(is_smooth(flow, function), trap.formula):
            mixed = add(
                *(t for t in summands(context, function) if len(t.free.intersection(flow.variables)) > 1)
            )
            slopes = [tidy(formal(function - mixed, x), smooth_in=flow.variables) for x in flow.variables]
            yield from filter(None, [checked(slopes, mixed, Effort.NORMAL)])
    guesses = _guesses(context, point, trap)[: None if effort is Effort.GLANCE else budgets.LYAPUNOV_PURSUED]
    yield from filter(None, (checked(guess, ZERO, effort) for guess in guesses))


def _poles(context: Context, trap: Trap, slopes: Sequence[Node]) -> Iterator[tuple[Node, int]]:
    for x, slope in zip(context.flow.state, slopes, strict=True):
        if not context.holds(continuous(slope, [x.name]), range_of(context.flow, trap, x)):
            orders = (k for k in (1, 2, 3) if context.holds(has_a_pole(x, slope, k), compare(x, "=")))
            yield x, next(orders, 0)


@remembered
def _guesses(context: Context, point: State, trap: Trap) -> list[State]:
    """One whose cross terms cancel comes first, since its derivative is easiest to judge."""
    flow, most = context.flow, budgets.LYAPUNOV_GLANCED
    found: list[State] = []
    for slopes in islice(
        lyapunov_slopes(context, point, trap), budgets.LYAPUNOV_DRAWN_IN_THE_PLANE if len(point) < 3 else most
    ):
        if any(separations(context, rate_of(flow, slopes), point, conj(trap.formula, flow.defined))):
            return [slopes, *found][:most]
        found.append(slopes)
    return found[:most]


def limit_has(context: Context, values: Values, falling: Fact[Falling]) -> Fact[LimitOrbit] | None:
    """Differentiates the conditions on the limit set until they give the variables these values."""
    trap, last = falling.proposition.trap, len(context.flow.variables)
    resting = lasalle(context, falling, closure_of(context, trap)) or lasalle(
        context, falling, reach(context, trap)
    )
    pending = [(sym(name), value) for name, value in values]
    for depth in range(last + 2):
        if resting is None:
            break
        for x, value in list(pending):
            plainly = pinned_down(
                context if depth in (0, last) else context.glancing, resting, x, value, False
            )
            if found := plainly or pinned_down(context.glancing, resting, x, value, True):
                resting = found
                pending.remove((x, value))
        if not pending:
            return limit_values(context, resting, values)
        resting = derivatives_vanish(context, resting)
    return None
