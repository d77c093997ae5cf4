"""Stability relative to the domain: the linear part first, then the degenerate cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, combinations, product

from symverify._context import Context
from symverify._guesses.local_lyapunov import candidates
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import Terms, tidy
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.verdicts.facts import Fact, Not
from symverify._language.tree import TRUE, ZERO, Node, add, compare, conjuncts, disj, mul, num, size
from symverify._provers.effort import Effort
from symverify._strategies import budgets
from symverify._strategies.cases import applicable, edges, first, fixed_at, sides
from symverify._strategies.local.germs import (
    case_of,
    centred_at,
    in_each_case,
    on_zeros,
    portraits,
    solved,
    where,
)
from symverify._strategies.local.normal_forms import (
    centre_manifolds,
    closing,
    leading_terms,
    weak_foci,
    windings,
)
from symverify._strategies.structure.conservation import not_attracting
from symverify._strategies.structure.counts import (
    is_long,
    is_transcendental_plane,
    saddle_by_isoclines,
    stable_by_attraction,
)
from symverify._strategies.structure.thresholds import by_blocks, is_too_large, repelling
from symverify._theorems.local.boundary import confining_walls
from symverify._theorems.local.centre_manifold import (
    ReducedFlow,
    curve_of_equilibria,
    no_simple_zero,
    odd_order,
    repels_beyond_a_wall,
    repels_in_the_domain,
    saddle_node,
    saddle_node_on_axis,
)
from symverify._theorems.local.centres import centre_or_focus, characteristic_orbit, off_the_axis
from symverify._theorems.local.degenerate import (
    attracts_on_a_line,
    leaves_along_axis,
    liouville,
    segment_of_equilibria,
)
from symverify._theorems.local.focus_values import Winding, closed_orbits, winds
from symverify._theorems.local.germs import AtRest, formal_spectrum
from symverify._theorems.local.linear_flows import bounded_linear_flow, resonant_linear_flow
from symverify._theorems.local.linearisation import (
    eigenvalue_type,
    kinks_of,
    linear_part,
    linear_part_across_kinks,
    linearly_stable,
    linearly_unstable,
    sign_stable,
    undamped,
)
from symverify._theorems.local.lyapunov import definite_on_a_box, never_rising, strictly_monotone
from symverify._theorems.local.portraits import stability_by_sectors
from symverify._theorems.local.stability import incompatible, not_at_rest
from symverify._theorems.propositions import (
    AboutEquilibrium,
    AsymptoticallyStable,
    Centre,
    EigenvalueType,
    SaddleNode,
    State,
    Unstable,
)
from symverify._theorems.spectrum import spectrum_of

Facts = Iterator[Fact | None]
_DENIED = (Unstable, AsymptoticallyStable)


def facts(context: Context, goal: AboutEquilibrium) -> Facts:
    if isinstance(goal, EigenvalueType):
        if goal.name == "saddle" and context.problem.place.selects and is_transcendental_plane(context):
            yield saddle_by_isoclines(context, False)
        yield eigenvalue_type(context, goal)
        return
    rests = context.flow.is_equilibrium(goal.point)
    if not context.problem.place.selects:
        yield not_at_rest(context, goal)
    exponents = frozenset().union(
        *(kink.args[-1].free for kink in kinks_of(context.flow) if kink.op == "pow")
    )
    for values in (values for values in edges(context) if exponents.intersection(values)):
        yield from fixed_at(context, goal, values, _at_an_exponent)
    if isinstance(goal, AsymptoticallyStable | Unstable):
        for fact in filter(None, _by_structure(context.assuming(rests), goal)):
            yield fact if fact.proposition in (goal, ~goal) else incompatible(context, goal, fact)
        if is_too_large(context, goal.point):
            return
    strategy = {Centre: centre_facts, SaddleNode: _saddle_node_facts}.get(type(goal), stability_facts)
    yield from strategy(context.assuming(rests), goal)
    if isinstance(goal, Centre):
        yield from stability_facts(context, goal)


def _at_an_exponent(context: Context, goal: AboutEquilibrium) -> Facts:
    """Where a power becomes whole, or loses its flat start. Its degree may be too high for exact searches."""
    if context.problem.place.selects and len(goal.point) >= budgets.STRUCTURE_FIRST:
        fact = repelling(context.assuming(context.flow.is_equilibrium(goal.point)), goal.point)
        yield fact and (fact if fact.proposition in (goal, ~goal) else incompatible(context, goal, fact))
    yield from facts(context, goal)


def _by_structure(context: Context, goal: AboutEquilibrium) -> Facts:
    point, selects = goal.point, context.problem.place.selects
    if len(point) >= budgets.STRUCTURE_FIRST and isinstance(goal, AsymptoticallyStable):
        yield not_attracting(context, point)
    if selects and is_transcendental_plane(context):
        yield saddle_by_isoclines(context, True)
    # Without a zero in the Jacobian, the determinants are long one size sooner.
    crowded = not selects and len(point) + 1 == budgets.LARGE_MODEL
    crowded = crowded and all(
        tidy(entry) is not ZERO for entry in chain(*context.flow.formal_jacobian(point))
    )
    if len(point) < budgets.LARGE_MODEL and not crowded:
        if selects and len(point) >= budgets.STRUCTURE_FIRST and isinstance(goal, AsymptoticallyStable):
            cases = (context.assuming(given) for given, holds in sides(context) if holds)
            yield from (stable_by_attraction(case, point) for case in cases if is_long(case))
        return
    yield from applicable(context, [sign_stable(context, linear_part(context, point))])
    selects = selects or sum(map(size, point)) > budgets.LONGEST_POINT
    for given, holds in sides(context):
        case, stable = context.assuming(given), holds == isinstance(goal, AsymptoticallyStable)
        yield stable_by_attraction(case, point) if stable and selects else None
        yield repelling(case, point, Effort.FULL if selects else Effort.GLANCE) if stable else None
        yield from applicable(case, (by_blocks(case, point, side) for side in (stable, not stable)))
        yield repelling(case, point) if stable and not selects else None
        yield stable_by_attraction(case, point) if stable != selects else None


def stability_facts(context: Context, goal: AboutEquilibrium) -> Iterator[Fact]:
    """For or against the goal, where the point is an equilibrium."""
    context = context.assuming(context.flow.is_equilibrium(goal.point))
    for fact in behaviours(context, goal.point):
        if bearing := fact if fact.proposition in (goal, ~goal) else incompatible(context, goal, fact):
            yield bearing


def behaviours(context: Context, point: State) -> Iterator[Fact]:
    """About asymptotic stability and about instability, cheapest first. The context assumes an
    equilibrium.
    """
    settled: list[Node] = []

    def is_open(rest: Fact) -> bool:
        return not context.assuming(untrue(disj(*settled))).impossible(rest.when)

    def attempts() -> Facts:
        yield from _by_linear_part(context, point)
        for rest in centred_at(context, point):
            for regular in where(context, rest, rest.proposition.germ.analytic):
                yield from _by_normal_forms(context, regular)
            for part in filter(is_open, _degenerate_parts(context, rest) if is_open(rest) else ()):
                for method in DEGENERATE:
                    yield from applicable(context, method(context, part)) if is_open(part) else ()

    for fact in filter(None, attempts()):
        yield fact
        if not isinstance(fact.proposition, Not):
            settled.append(fact.when)


def _by_linear_part(context: Context, point: State) -> Facts:
    flow, linear = context.flow, linear_part(context, point)
    if len(point) >= budgets.SMALLEST_FOOD_CHAIN:
        yield sign_stable(context, linear)
    if len(point) > 2 and _spells_out_conditions(context):
        yield linearly_stable(context, linear_part(context, point, False))
    yield linearly_stable(context, linear)
    yield linearly_unstable(context, linear)
    kinks = [k for k in kinks_of(flow) if not context.impossible(compare(flow.at(k.args[0], point), "="))]
    for count in range(len(kinks)) if len(kinks) <= budgets.KINKS_AT_A_POINT else ():
        for active in combinations(kinks, count + 1):
            for rough in applicable(context, [linear_part_across_kinks(context, point, active)]):
                yield from applicable(
                    context, (t(context, rough) for t in (linearly_stable, linearly_unstable))
                )


def _spells_out_conditions(context: Context) -> bool:
    """As authors do who assume the Routh-Hurwitz conditions of the whole matrix, not of its blocks."""
    conditions = conjuncts(context.problem.place.within) if "at" in context.problem.body else ()
    on_a_face = any(compare(x, "=") in conditions for x in context.flow.state)
    return on_a_face and any(c.op in ("<", ">") and size(c) > budgets.LONGEST_POINT for c in conditions)


def _by_normal_forms(context: Context, regular: Fact[AtRest]) -> Facts:
    for chart in centre_manifolds(context, regular):
        for reduced in where(context, chart, chart.proposition.germ.spectrum.left_but_for_zero):
            yield from leading_terms(context, reduced, partial(_on_centre_manifold, context))
    for pair in weak_foci(context, regular):
        for focus in where(context, pair, pair.proposition.germ.spectrum.left_but_for_pair):
            for winding in windings(context, focus):
                yield from applicable(context, _by_winding(context, winding))


def _on_centre_manifold(context: Context, reduced: Fact[ReducedFlow]) -> Facts:
    known = reduced.proposition
    if known.leading is ZERO or known.is_flat(case_of(context, reduced).holds):
        yield from (curve_of_equilibria(context, reduced, denied) for denied in _DENIED)
    elif known.order % 2:
        yield from (odd_order(context, reduced, side) for side in (-1, 1))
    else:
        for side in (1, -1):
            for part in where(context, reduced, compare(side * known.leading, ">")):
                yield (blocked := repels_beyond_a_wall(context, part, side))
                if not (blocked and blocked.when is part.when):
                    yield repels_in_the_domain(context, part, side)


def _by_winding(context: Context, winding: Fact[Winding] | None) -> Facts:
    if winding:
        yield winds(context, winding)
        yield from (closed_orbits(context, winding, denied) for denied in _DENIED)


def _degenerate_parts(context: Context, rest: Fact[AtRest]) -> Iterator[Fact[AtRest]]:
    """Where the point may be non-hyperbolic, and where the field is rough."""
    germ = rest.proposition.germ
    spectrum = formal_spectrum(germ.flow, germ.point)
    for regular in where(context, rest, germ.analytic):
        for zero in (*spectrum.determinants, *spectrum.opposite_pairs):
            yield from on_zeros(context, regular, zero)
    for rough in where(context, rest, untrue(germ.analytic)):
        yield from on_zeros(context, rough)


def _along_axes(context: Context, rest: Fact[AtRest]) -> Facts:
    length, names = num(budgets.RAY_LENGTH), rest.proposition.germ.variables
    for name, side in product(names, (1, -1)):
        yield segment_of_equilibria(context, rest, name, side, length)
        yield from in_each_case(context, partial(leaves_along_axis, context, rest, name, side, length), rest)
    yield from in_each_case(context, partial(attracts_on_a_line, context, rest, length), rest)


def _by_blow_ups(context: Context, rest: Fact[AtRest]) -> Facts:
    """In the domain if its sides are invariant, and otherwise in the plane."""
    for portrait in list(portraits(context, rest, context.flow.domain)) or portraits(context, rest, TRUE):
        yield stability_by_sectors(context, portrait)
        yield from _by_winding(context, closing(context, portrait) if portrait.proposition.turns else None)


def _by_volume(context: Context, rest: Fact[AtRest]) -> Facts:
    yield liouville(context, rest)


def _by_jordan_form(context: Context, rest: Fact[AtRest]) -> Facts:
    yield from (t(context, rest) for t in (bounded_linear_flow, resonant_linear_flow))
    yield undamped(context, linear_part(context, rest.proposition.germ.point))


def _by_lyapunov_functions(context: Context, rest: Fact[AtRest]) -> Facts:
    germ, case = rest.proposition.germ, case_of(context, rest)
    guesses = list(candidates(germ.local))
    for function in (*(germ.displaced(hint) for hint in [context.hint("lyapunov")] if hint), *guesses):
        yield from (found := _in_boxes(context, rest, function))
        if any(_is_final(fact) for fact in found):
            return
    for function in guesses[:1]:
        for part in _by_sign_of_factors(context, rest, germ.local.lie(function)):
            yield from _in_boxes(context, part, function)
    # On the side of invariant walls, their sum may do.
    if case.holds(germ.origin(germ.local.smooth)):
        walls = [g for g in confining_walls(case.holds, germ) if case.holds(compare(germ.origin(g), "="))]
        yield from _in_boxes(context, rest, add(*walls), walls) if len(walls) >= len(germ.variables) else ()


def _is_final(fact: Fact) -> bool:
    """More than that the point is not unstable."""
    return not isinstance(~fact.proposition, Unstable)


def _in_boxes(context: Context, rest: Fact[AtRest], function: Node, walls: Sequence[Node] = ()) -> list[Fact]:
    found: list[Fact] = []
    for radius in budgets.LYAPUNOV_BOXES:
        boxes = (
            definite_on_a_box(context, rest, function, radius, rising, walls) for rising in (False, True)
        )
        if not any(map(_is_final, found)) and (monotone := first(boxes)):
            orders = range(len(context.flow.variables) + 1) if monotone.proposition.rate is not ZERO else ()
            strict = first(strictly_monotone(context, monotone, order) for order in orders)
            found += applicable(
                context, [strict] if strict else (never_rising(context, monotone, d) for d in _DENIED)
            )
    return found


def _by_sign_of_factors(context: Context, rest: Fact[AtRest], rate: Node) -> Iterator[Fact[AtRest]]:
    """The cases of the rate's factors that depend on the symbols alone."""
    germ, terms = rest.proposition.germ, Terms((), rate := simplified(rate))
    factors = [f for f, _ in terms.factors(terms.of(rate).top)] if rate is not ZERO else []
    if (constant := mul(*(f for f in factors if f.free and not germ.local.moves(f)))).free:
        for relation in "<>=":
            for part in where(context, rest, compare(constant, relation)):
                equations = [(constant, ZERO)] if relation == "=" else []
                yield from solved(context, part, equations) if part.when is not rest.when else ()


DEGENERATE = (_along_axes, _by_blow_ups, _by_volume, _by_jordan_form, _by_lyapunov_functions)


def centre_facts(context: Context, goal: AboutEquilibrium) -> Iterator[Fact]:
    """The flow is planar."""
    _, minus_trace, determinant = formal_spectrum(context.flow, goal.point).polynomial

    def attempts(regular: Fact[AtRest]) -> Facts:
        yield off_the_axis(context, regular)
        for focus in weak_foci(context, regular):
            yield from (centre_or_focus(context, winding) for winding in windings(context, focus))
        for nilpotent in on_zeros(context, regular, minus_trace, determinant):
            for portrait in portraits(context, nilpotent, TRUE):
                yield characteristic_orbit(context, portrait)
                if portrait.proposition.turns and (closed := closing(context, portrait)):
                    yield centre_or_focus(context, closed)

    for rest in centred_at(context, goal.point):
        for regular in where(context, rest, rest.proposition.germ.analytic):
            yield from applicable(context, attempts(regular))


def _saddle_node_facts(context: Context, goal: AboutEquilibrium) -> Iterator[Fact]:
    yield from applicable(context, [no_simple_zero(context, goal.point)])
    for rest in centred_at(context, goal.point):
        germ = rest.proposition.germ
        for regular in where(context, rest, germ.analytic):
            for reduced in centre_manifolds(context, regular):
                yield from leading_terms(context, reduced, lambda fact: [saddle_node(context, fact)])
        simple_zero = spectrum_of(germ.flow.jacobian_at(germ.point)).simple_zero
        for rough in where(context, rest, untrue(germ.analytic), simple_zero):
            orders = range(2, budgets.CENTRE_MANIFOLD_ORDER + 1)
            for part, name, order in product(on_zeros(context, rough), germ.variables, orders):
                yield from applicable(context, [saddle_node_on_axis(context, part, name, order)])
