"""Global stability, by showing that a point is the only compact invariant set of a trap."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice

from symverify._context import Context, remembered
from symverify._guesses.structure.bounds import (
    area_norms,
    definite_forms,
    elasticity_bounds,
    is_compartmental,
    slope_bounds,
)
from symverify._guesses.structure.composite import composite_functions
from symverify._guesses.structure.graphs import order_signs, probe_of, rates_of, siphon
from symverify._guesses.structure.limits import dulac_monomials, levels_of, limit_rates, planar_region
from symverify._guesses.structure.networks import deductions, fitted, network_of
from symverify._guesses.structure.reactions import reaction_cycle, reactions_of
from symverify._guesses.structure.stocks import populations
from symverify._guesses.structure.thinnings import guide
from symverify._kernel.logic.formulas import is_rational, new_names
from symverify._kernel.logic.relax import replace
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO, Node, compare, conj, conjuncts, size, substitute, sym, walk
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.regions.boundedness import bounded_beyond
from symverify._strategies.regions.invariance import trap_of
from symverify._strategies.regions.limit_sets import closure_of
from symverify._strategies.structure.cores import bounded_and_confined, interior_of, narrowed_to, with_totals
from symverify._strategies.structure.traps import entered, of_symbols, orthant
from symverify._strategies.structure.uniqueness import alone_in
from symverify._theorems.faces import Trap
from symverify._theorems.propositions import GloballyStable, State
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.spectrum import links_of
from symverify._theorems.structure.composite import composite_function
from symverify._theorems.structure.cores import (
    Core,
    any_core,
    held_sizes,
    only_core,
    turning_value,
    with_values,
)
from symverify._theorems.structure.equilibria import at_this_point, cooperative, settled_point
from symverify._theorems.structure.gains import (
    diagonally_stable,
    dominant_diagonal,
    drains,
    slopes_in,
    small_elasticities,
)
from symverify._theorems.structure.loops import AreasShrink, li_muldowney, planar_core, shrinking_areas
from symverify._theorems.structure.networks import deficiency_zero, rates_agree
from symverify._theorems.structure.volterra import graph_weights

Attraction = Fact[GloballyStable] | None
Method = Callable[[Context, State, Fact[Trapped]], Attraction]


@remembered
def attracts_by_structure(context: Context, point: State, region: Node, thorough: bool = False) -> Attraction:
    """The `thorough` arguments are those that first have to show that the equilibrium is alone."""
    flow, outer = context.flow, orthant(context, region)
    if not context.holds(flow.is_equilibrium(point), main=True) or (probe := probe_of(context)) is None:
        return None
    if outer is None:
        return None if thorough else _by_dominance(context, point, trap_of(context, region))
    plain = tuple(p if probe.sign(p) else ZERO for p in point)
    if not thorough and ZERO not in plain and sum(map(size, point)) > budgets.LONGEST_POINT:
        fact = each_attracts(context, conj(*(compare(x, ">") for x in flow.state)), region)
        return fact and at_this_point(context, point, fact)
    if not thorough and plain == point and ZERO in point and (fact := _by_comparison(context, point, outer)):
        return fact
    network = None if thorough else network_of(context, plain, probe, rates_of(flow))
    everything = [x for x, p in zip(flow.state, plain, strict=True) if p is not ZERO]
    methods: Sequence[Method] = (
        (_by_order, _by_areas)
        if thorough
        else (
            _with_constant_totals,
            _by_dominance,
            _by_definiteness,
            _by_elasticities,
            _by_limit_system,
            _by_squares,
        )
    )
    attempts = [([species.x for species in network.species], [_by_volterra])] if network else []
    for present, among in (*attempts, (everything, methods)):
        if inner := entered(context, outer, present):
            case = context.assuming(
                flow.at(inner.proposition.trap.formula, point), flow.is_equilibrium(plain)
            )
            if fact := first(method(case, plain, inner) for method in among):
                regions = (orthant(context, _selection(context, point, asking)) for asking in (False, True))
                start = first(entered(context, selected, present) for selected in regions if selected)
                return start and settled_point(context, point, start, fact)
    methods = (
        (_by_order, _by_reactions)
        if thorough
        else (_by_dominance, _by_deficiency, _by_leaks, *[_by_comparison] * (ZERO not in point))
    )
    return first(method(context, point, outer) for method in methods)


def each_attracts(context: Context, selection: Node, region: Node | None = None) -> Attraction:
    """For new symbols that name any equilibrium that is selected."""
    flow = context.flow
    taken = {*context.problem.claim.scope.symbols, *flow.variables, *context.known.free, *selection.free}
    point = tuple(map(sym, new_names(flow.variables, taken)))
    case = of_symbols(context).assuming(flow.at(conj(flow.domain, selection, flow.rests), point))
    near = conj(flow.domain, *(c for c in conjuncts(selection) if c.op != "="))
    if (
        (fact := attracts_by_structure(case, point, region or near))
        or region
        or not (probe := probe_of(case))
    ):
        return fact
    present = conj(
        flow.domain, *(compare(x, ">") for x, p in zip(flow.state, point, strict=True) if probe.sign(p))
    )
    return (
        None
        if set(conjuncts(present)) <= set(conjuncts(near))
        else attracts_by_structure(case, point, present)
    )


def _selection(context: Context, point: State, asking: bool) -> Node:
    """A region that holds the point, by what is assumed of it."""
    flow, pairs = context.flow, list(zip(context.flow.state, point, strict=True))
    names = {p.name: x for x, p in pairs if p.op == "sym" and p.name not in flow.rests.free}
    given = (c for c in conjuncts(context.known) if c.op in ("<", ">") and c.free and c.free <= names.keys())
    signs = (
        compare(
            x,
            ">" if (asking or p.name not in names) and context.holds(compare(p, ">"), main=asking) else ">=",
        )
        for x, p in pairs
    )
    return conj(flow.domain, *signs, *(substitute(c, names) for c in given))


def _in_the_trap(
    context: Context, point: State, trapped: Fact[Trapped], core: Fact[Core] | None
) -> Attraction:
    return core and only_core(
        context, point, trapped, core, *bounded_and_confined(context, core.proposition.trap)
    )


def _held(context: Context, point: State, trapped: Fact[Trapped], core: Fact[Core] | None) -> Attraction:
    """With a Lyapunov function that keeps solutions from the faces."""
    if not (core and (held := held_sizes(context, core))):
        return None
    return only_core(
        context,
        point,
        trapped,
        core,
        bounded_beyond(context, held),
        closure_of(context, core.proposition.trap),
    )


def _persistent(
    context: Context, point: State, trapped: Fact[Trapped], core: Fact[Core] | None
) -> Attraction:
    if not (core and (inside := interior_of(context, _positive(context, core.proposition.trap)))):
        return None
    return only_core(context, point, trapped, core, inside.bounded, inside.confined)


def _positive(context: Context, trap: Trap) -> State:
    return tuple(filter(trap.is_positive, context.flow.state))


def _by_comparison(context: Context, point: State, outer: Fact[Trapped]) -> Attraction:
    trap = outer.proposition.trap
    mortal = (context.flow.at(x, point) for x in siphon(rates_of(context.flow)))
    lies = all(p is ZERO for p in mortal) and context.holds(context.flow.at(trap.formula, point))
    return _in_the_trap(context, point, outer, narrowed_to(context, trap, point) if lies else None)


def _with_followers(context: Context, point: State, core: Fact[Core] | None) -> Fact[Core] | None:
    """The variables that feed nothing back come last."""
    before = None
    while core and before is not core:
        before = core
        for x, p in zip(context.flow.state, point, strict=True):
            if x.name not in dict(core.proposition.values):
                step = turning_value(context, core, x - p, "=")
                core = with_values(context, step or core, ((x.name, p),)) or core
    return core if core and core.proposition.is_point(point) else None


def by_network(
    context: Context, point: State, start: Fact[Core] | None, rates: dict[Node, Node]
) -> Fact[Core] | None:
    if not (start and (probe := probe_of(context)) and (network := network_of(context, point, probe, rates))):
        return None
    network, deduce = (
        fitted(context, start.proposition, point, network),
        partial(deductions, context, start.proposition),
    )
    return _with_followers(context, point, graph_weights(context, start, point, network, deduce))


def _by_limit_system(context: Context, point: State, inner: Fact[Trapped]) -> Attraction:
    """A variable goes for each total that settles; the rest may be planar, or have a Volterra function."""
    start = with_totals(of_symbols(context), inner.proposition.trap)
    if not (start and (levels := levels_of(start.proposition))):
        return None
    rates = limit_rates(context, levels)
    core = by_network(context, point, start, rates) if len(rates) > 1 else None
    if not core and len(pair := tuple(rates)) == 2:
        values = tuple((x.name, context.flow.at(x, point)) for x in pair)
        region = planar_region(of_symbols(context), start.proposition, levels, pair)
        is_plain = all(is_rational(f, context.flow.variables, polynomial=True) for f in rates.values())
        case = context if is_plain else context.glancing  # or else the count may take very long
        factors = dulac_monomials(of_symbols(context), region, pair)
        planar = (planar_core(case, start, values, tuple(rates.values()), region, f) for f in factors)
        core = _with_followers(context, point, first(planar))
    return _persistent(context, point, inner, core)


def _by_squares(context: Context, point: State, inner: Fact[Trapped]) -> Attraction:
    if ZERO in point or not (start := any_core(context, inner.proposition.trap)):
        return None
    guesses = composite_functions(of_symbols(context))
    core = first(composite_function(context, start, point, guess) for guess in guesses)
    return _persistent(context, point, inner, _with_followers(context, point, core))


def _by_deficiency(context: Context, point: State, outer: Fact[Trapped]) -> Attraction:
    trap = outer.proposition.trap
    if not ((network := reactions_of(context.flow, trap)) and (start := any_core(context, trap))):
        return None
    return _held(context, point, outer, deficiency_zero(context, start, point, *network))


def _by_volterra(context: Context, point: State, inner: Fact[Trapped]) -> Attraction:
    start = any_core(context, inner.proposition.trap)
    return _held(context, point, inner, by_network(context, point, start, rates_of(context.flow)))


def _with_constant_totals(context: Context, point: State, inner: Fact[Trapped]) -> Attraction:
    """The limit system, in which these divisors are constant, has the Lyapunov function."""
    flow, totals = context.flow, {frozenset(total.args): total for total in populations(context)}
    sums = [part for part in walk(*flow.field) if part.op == "add" and frozenset(part.args) in totals]
    start = with_totals(context, inner.proposition.trap) if sums else None
    faces = start.proposition.faces if start else ()
    values = {
        part: flow.at(part, point) for part in sums if sum(part.free <= face.g.free for face in faces) == 2
    }
    rates = {x: replace(f, values) for x, f in rates_of(flow).items()}
    return _persistent(context, point, inner, by_network(context, point, start, rates)) if values else None


def _by_dominance(context: Context, point: State, trapped: Fact[Trapped]) -> Attraction:
    trap = trapped.proposition.trap
    matrix = slope_bounds(context, trap)
    if not (matrix and (start := any_core(context, trap))):
        return None
    return _held(context, point, trapped, dominant_diagonal(context, start, point, matrix, guide(context)))


def _by_definiteness(context: Context, point: State, inner: Fact[Trapped]) -> Attraction:
    flow, trap = context.flow, inner.proposition.trap
    matrix = slopes_in(flow, trap)
    if not matrix or any(flow.moves(*row) for row in matrix):
        return None
    start = any_core(context, trap)
    cores = (
        diagonally_stable(context, start, point, *guess)
        for guess in definite_forms(context, matrix, len(point) <= budgets.LARGEST_DEFINITE_FORM)
        if start
    )
    return _held(context, point, inner, first(cores))


def _by_elasticities(context: Context, point: State, inner: Fact[Trapped]) -> Attraction:
    trap = inner.proposition.trap
    bounds = elasticity_bounds(context, trap) if _positive(context, trap) == context.flow.state else None
    if not (bounds and (start := any_core(context, trap))):
        return None
    entries = (None, *sorted(links_of(bounds[1])))
    core = first(small_elasticities(context, start, point, *bounds, strict) for strict in entries)
    return _persistent(context, point, inner, core)


def _by_order(context: Context, point: State, trapped: Fact[Trapped]) -> Attraction:
    trap = trapped.proposition.trap
    signs = order_signs(context, trap, 1)
    if not (signs and (start := any_core(context, trap)) and (alone := alone_in(context, trap.formula))):
        return None
    inside = interior_of(context, present) if (present := _positive(context, trap)) else None
    compact = (inside.bounded, inside.confined) if inside else bounded_and_confined(context, trap)
    core = cooperative(context, trapped, start, point, signs, alone, *compact)
    return core and only_core(context, point, trapped, core, *compact)


def shrinking_in(context: Context, trapped: Fact[Trapped]) -> Fact[AreasShrink] | None:
    trap = trapped.proposition.trap
    norms = islice(area_norms(context, trap), budgets.AREA_NORMS) if len(context.flow.state) == 3 else ()
    return first(
        shrinking_areas(context, norm, trapped, bounded_and_confined(context, trap)[0]) for norm in norms
    )


def _by_areas(context: Context, point: State, inner: Fact[Trapped]) -> Attraction:
    trap, shrink = inner.proposition.trap, shrinking_in(context, inner)
    inside = shrink and interior_of(context, _positive(context, trap))
    if not (shrink and inside and inside.degree and (alone := alone_in(context, trap.formula))):
        return None
    core = (start := _off_the_faces(context, trap)) and li_muldowney(
        context, start, point, shrink, inside.degree, alone
    )
    return _persistent(context, point, inner, core)


def _off_the_faces(context: Context, trap: Trap) -> Fact[Core] | None:
    core, before = any_core(context, trap), None
    while core and core is not before:
        before = core
        for face in (*trap.faces, *trap.faces[::-1]):
            if not face.is_open and face._replace(relation=">") not in core.proposition.faces:
                core = turning_value(of_symbols(context).glancing, core, face.g, ">") or core
    return core


def _by_leaks(context: Context, point: State, outer: Fact[Trapped]) -> Attraction:
    trap = outer.proposition.trap
    if not (is_compartmental(of_symbols(context), trap) and (start := any_core(context, trap))):
        return None
    core = drains(context, start, point) or drains(context, _off_the_faces(context, trap) or start, point)
    return _held(context, point, outer, core)


def _by_reactions(context: Context, point: State, outer: Fact[Trapped]) -> Attraction:
    trap, cycle = outer.proposition.trap, reaction_cycle(context)
    if not (cycle and (core := _off_the_faces(context, trap))):
        return None
    core = rates_agree(context, core, point, *cycle, lambda _: alone_in(context, trap.formula))
    return _in_the_trap(context, point, outer, core)
