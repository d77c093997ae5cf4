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
    Compact,
    Core,
    any_core,
    compact_orbits,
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
Narrowed = Fact[Core] | None
Method = Callable[[Context, State, Fact[Core], Fact[Trapped]], Narrowed]


@remembered
def attracts_by_structure(context: Context, point: State, region: Node, thorough: bool = False) -> Attraction:
    """The `thorough` arguments are those that first have to show that the equilibrium is alone."""
    flow, outer = context.flow, orthant(context, region)
    if not context.holds(flow.is_equilibrium(point), main=True) or (probe := probe_of(context)) is None:
        return None
    if outer is None:
        return None if thorough else _by([_dominance], context, point, trap_of(context, region))
    plain = tuple(p if probe.sign(p) else ZERO for p in point)
    if not thorough and ZERO not in plain and sum(map(size, point)) > budgets.LONGEST_POINT:
        fact = each_attracts(context, conj(*(compare(x, ">") for x in flow.state)), region)
        return fact and at_this_point(context, point, fact)
    if not thorough and plain == point and ZERO in point and (fact := _by_comparison(context, point, outer)):
        return fact
    network = None if thorough else network_of(context, plain, probe, rates_of(flow))
    everything = [x for x, p in zip(flow.state, plain, strict=True) if p is not ZERO]
    quick = (_constant_totals, _dominance, _definiteness, _elasticities, _limit_system, _squares)
    methods: Sequence[Method] = (_order, _areas) if thorough else quick
    attempts = [([species.x for species in network.species], [_volterra])] if network else []
    for present, among in (*attempts, (everything, methods)):
        if inner := entered(context, outer, present):
            case = context.assuming(
                flow.at(inner.proposition.trap.formula, point), flow.is_equilibrium(plain)
            )
            if fact := _by(among, case, plain, inner):
                regions = (orthant(context, _selection(context, point, asking)) for asking in (False, True))
                start = first(entered(context, selected, present) for selected in regions if selected)
                return start and settled_point(context, point, start, fact)
    if thorough:
        return _by((_order, _reactions), context, point, outer)
    fact = _by((_dominance, _deficiency, _leaks), context, point, outer)
    return fact or (None if ZERO in point else _by_comparison(context, point, outer))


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


def _by(methods: Sequence[Method], context: Context, point: State, trapped: Fact[Trapped]) -> Attraction:
    start = any_core(context, trapped.proposition.trap)
    cores = filter(None, (method(context, point, start, trapped) for method in methods if start))
    kept = filter(None, (compactness(context, trapped, core) for core in cores))
    return first(only_core(context, point, compact) for compact in kept)


def compactness(context: Context, trapped: Fact[Trapped], core: Fact[Core]) -> Fact[Compact] | None:
    """A Lyapunov function may keep the solutions from the faces; or else those have to repel."""
    trap, shown = core.proposition.trap, partial(compact_orbits, context, trapped, core)
    if core.proposition.held and (held := held_sizes(context, core)):
        return shown(bounded_beyond(context, held), closure_of(context, trap))
    inside = interior_of(context, present) if (present := _positive(context, trap)) else None
    return shown(inside.bounded, inside.confined) if inside else shown(*bounded_and_confined(context, trap))


def _positive(context: Context, trap: Trap) -> State:
    return tuple(filter(trap.is_positive, context.flow.state))


def _by_comparison(context: Context, point: State, outer: Fact[Trapped]) -> Attraction:
    trap = outer.proposition.trap
    mortal = (context.flow.at(x, point) for x in siphon(rates_of(context.flow)))
    lies = all(p is ZERO for p in mortal) and context.holds(context.flow.at(trap.formula, point))
    core = narrowed_to(context, trap, point) if lies else None
    compact = core and compact_orbits(context, outer, core, *bounded_and_confined(context, trap))
    return compact and only_core(context, point, compact)


def _with_followers(context: Context, point: State, core: Narrowed) -> Narrowed:
    """The variables that feed nothing back come last."""
    before = None
    while core and before is not core:
        before = core
        for x, p in zip(context.flow.state, point, strict=True):
            if x.name not in dict(core.proposition.values):
                step = turning_value(context, core, x - p, "=")
                core = with_values(context, step or core, ((x.name, p),)) or core
    return core if core and core.proposition.is_point(point) else None


def by_network(context: Context, point: State, start: Narrowed, rates: dict[Node, Node]) -> Narrowed:
    if not (start and (probe := probe_of(context)) and (found := network_of(context, point, probe, rates))):
        return None
    network = fitted(context, start.proposition, point, found)
    core = graph_weights(context, start, point, network, partial(deductions, context, start.proposition))
    return _with_followers(context, point, core)


def _volterra(context: Context, point: State, start: Fact[Core], _: Fact[Trapped]) -> Narrowed:
    return by_network(context, point, start, rates_of(context.flow))


def _constant_totals(context: Context, point: State, _: Fact[Core], inner: Fact[Trapped]) -> Narrowed:
    """The limit system, in which these divisors are constant, has the Lyapunov function."""
    flow, totals = context.flow, {frozenset(total.args): total for total in populations(context)}
    sums = [part for part in walk(*flow.field) if part.op == "add" and frozenset(part.args) in totals]
    start = with_totals(context, inner.proposition.trap) if sums else None
    faces = start.proposition.faces if start else ()
    values = {
        part: flow.at(part, point) for part in sums if sum(part.free <= face.g.free for face in faces) == 2
    }
    rates = {x: replace(f, values) for x, f in rates_of(flow).items()}
    return by_network(context, point, start, rates) if values else None


def _limit_system(context: Context, point: State, _: Fact[Core], inner: Fact[Trapped]) -> Narrowed:
    """A variable goes for each total that settles; the rest may be planar, or have a Volterra function."""
    start = with_totals(of_symbols(context), inner.proposition.trap)
    if not (start and (levels := levels_of(start.proposition))):
        return None
    rates = limit_rates(context, levels)
    core = by_network(context, point, start, rates) if len(rates) > 1 else None
    if core or len(pair := tuple(rates)) != 2:
        return core
    values = tuple((x.name, context.flow.at(x, point)) for x in pair)
    region = planar_region(of_symbols(context), start.proposition, levels, pair)
    is_plain = all(is_rational(f, context.flow.variables, polynomial=True) for f in rates.values())
    case = context if is_plain else context.glancing  # or else the count may take very long
    factors = dulac_monomials(of_symbols(context), region, pair)
    planar = (planar_core(case, start, values, tuple(rates.values()), region, f) for f in factors)
    return _with_followers(context, point, first(planar))


def _squares(context: Context, point: State, start: Fact[Core], _: Fact[Trapped]) -> Narrowed:
    guesses = () if ZERO in point else composite_functions(of_symbols(context))
    core = first(composite_function(context, start, point, guess) for guess in guesses)
    return _with_followers(context, point, core)


def _deficiency(context: Context, point: State, start: Fact[Core], _: Fact[Trapped]) -> Narrowed:
    network = reactions_of(context.flow, start.proposition.trap)
    return deficiency_zero(context, start, point, *network) if network else None


def _dominance(context: Context, point: State, start: Fact[Core], _: Fact[Trapped]) -> Narrowed:
    matrix = slope_bounds(context, start.proposition.trap)
    return dominant_diagonal(context, start, point, matrix, guide(context)) if matrix else None


def _definiteness(context: Context, point: State, start: Fact[Core], _: Fact[Trapped]) -> Narrowed:
    matrix = slopes_in(context.flow, start.proposition.trap)
    if not matrix or any(context.flow.moves(*row) for row in matrix):
        return None
    forms = definite_forms(context, matrix, len(point) <= budgets.LARGEST_DEFINITE_FORM)
    return first(diagonally_stable(context, start, point, *form) for form in forms)


def _elasticities(context: Context, point: State, start: Fact[Core], _: Fact[Trapped]) -> Narrowed:
    trap = start.proposition.trap
    if _positive(context, trap) != context.flow.state or not (bounds := elasticity_bounds(context, trap)):
        return None
    entries = (None, *sorted(links_of(bounds[1])))
    return first(small_elasticities(context, start, point, *bounds, strict) for strict in entries)


def _order(context: Context, point: State, start: Fact[Core], trapped: Fact[Trapped]) -> Narrowed:
    trap = trapped.proposition.trap
    if not ((signs := order_signs(context, trap, 1)) and (alone := alone_in(context, trap.formula))):
        return None
    return cooperative(context, compactness(context, trapped, start), point, signs, alone)


def shrinking_in(context: Context, trapped: Fact[Trapped]) -> Fact[AreasShrink] | None:
    trap = trapped.proposition.trap
    norms = islice(area_norms(context, trap), budgets.AREA_NORMS) if len(context.flow.state) == 3 else ()
    return first(
        shrinking_areas(context, norm, trapped, bounded_and_confined(context, trap)[0]) for norm in norms
    )


def _areas(context: Context, point: State, start: Fact[Core], inner: Fact[Trapped]) -> Narrowed:
    trap, shrink = inner.proposition.trap, shrinking_in(context, inner)
    inside = shrink and interior_of(context, _positive(context, trap))
    if not (shrink and inside and inside.degree and (alone := alone_in(context, trap.formula))):
        return None
    return li_muldowney(context, _off_the_faces(context, start), point, shrink, inside.degree, alone)


def _off_the_faces(context: Context, core: Fact[Core]) -> Fact[Core]:
    faces, before = core.proposition.trap.faces, None
    while core is not before:
        before = core
        for face in (*faces, *faces[::-1]):
            if face.relation == ">=" and face._replace(relation=">") not in core.proposition.faces:
                core = turning_value(of_symbols(context).glancing, core, face.g, ">") or core
    return core


def _leaks(context: Context, point: State, start: Fact[Core], _: Fact[Trapped]) -> Narrowed:
    if not is_compartmental(of_symbols(context), start.proposition.trap):
        return None
    return drains(context, start, point) or drains(context, _off_the_faces(context, start), point)


def _reactions(context: Context, point: State, start: Fact[Core], _: Fact[Trapped]) -> Narrowed:
    if not (cycle := reaction_cycle(context)):
        return None
    core, region = _off_the_faces(context, start), start.proposition.trap.formula
    return rates_agree(context, core, point, *cycle, lambda _: alone_in(context, region))
