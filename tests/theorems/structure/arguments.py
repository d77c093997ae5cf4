"""Claims, and pieces of arguments from the structure of a model, that the tables share."""

import json
from functools import partial

from symverify._guesses.structure.networks import deductions
from symverify._kernel.algebra.terms import per_capita, tidy
from symverify._kernel.verdicts.facts import Application, Hypotheses
from symverify._language.tree import INFINITY, ONE, ZERO, conj, num
from symverify._strategies.regions.boundedness import bounded_so_far
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._strategies.regions.limit_sets import at_rest_in_the_limit, closure_of, limits_in
from symverify._strategies.structure.attraction import compactness
from symverify._strategies.structure.cores import bounded_and_confined, interior_of
from symverify._strategies.structure.counts import _counted
from symverify._strategies.structure.loops import acyclic_by_structure
from symverify._strategies.structure.thresholds import by_blocks
from symverify._strategies.structure.traps import orthant
from symverify._strategies.structure.uniqueness import alone_in
from symverify._theorems.faces import Face, Trap, faces_of
from symverify._theorems.local.linearisation import linear_part, linearly_stable
from symverify._theorems.orbits.counts import counted_cycles
from symverify._theorems.regions.boundedness import bounded_from
from symverify._theorems.regions.definiteness import rises_outwards
from symverify._theorems.regions.invariance import trapped
from symverify._theorems.regions.limit_sets import absorbed
from symverify._theorems.regions.lyapunov_functions import holds_in_parts
from symverify._theorems.structure import (
    cascades,
    composite,
    conservation,
    cores,
    gains,
    loops,
    metzler,
    networks,
    sign_changes,
    volterra,
)
from symverify._theorems.structure import equilibria as counts
from symverify._theorems.structure.cascades import Stock
from symverify._theorems.structure.fluxes import fluxes_of
from symverify._theorems.structure.onset import onset
from symverify._theorems.structure.positivity import spreads
from tests.strategies.region_claims import model
from tests.support import claim_of
from tests.theorems.forcing import tree

X, Y, Z = map(tree, "xyz")
LOGISTIC, BISTABLE = "x: x*(1 - x)", "x: x*(x - 1)*(2 - x)"
PLANE, SPACE = "x > 0 and y > 0", "x > 0 and y > 0 and z > 0"
EPIDEMIC = "x: 1 - x - {0}*x*z; y: {0}*x*z - y; z: y - z"
SWITCH = "x: 1/20 + 4*z^2/(3 + z^2) - x; y: x - y; z: y - z"  # with three equilibria
LOOP = "x: 128/(1 + 127*z^9) - x; y: x - y; z: y - z"  # with a cycle


def claim(kind, field, domain="+", **keys):
    keys = {key.rstrip("_"): value for key, value in keys.items()}
    if kind in ("stable", "unstable", "globally stable", "saddle"):
        kind, keys["type"] = "stability", kind
    models = {"m": model(field, domain, **({"real": "a"} if "a" in keys.get("assume", "") else {}))}
    return claim_of(
        json.dumps({"models": models, "claims": [{"id": "c", "model": "m", "kind": kind, **keys}]})
    )


def attracts(field, at, domain="+", **keys):
    return claim("globally stable", field, domain, at=at, **keys)


def roots(of, count, where="x > 0"):
    keys = {"id": "c", "kind": "roots", "of": of, "variable": "x", "in": where, "count": count}
    return claim_of(json.dumps({"symbols": {"x": "real"}, "claims": [keys]}))


def trees(*texts):
    return tuple(map(tree, texts))


def numbers(*rows):
    return tuple(tuple(map(num, row)) for row in rows)


def granted(c, proposition):
    """A premise that is true by inspection, though no theorem may show it."""
    unnamed = cores.any_core(c, Trap((Face(-ONE, ">"),))).theorem
    return Hypotheses(unnamed, c, Application(c.flow, (), {}))._concluded(proposition)


def compact(c, trap, region=None, values=()):
    """The trap is invariant, and its orbits are compact, by inspection."""
    return granted(c, cores.Compact(c.flow, region or trap.formula, cores.Core(c.flow, trap, values=values)))


def start(c, g):
    trap = Trap(tuple(faces_of(g.region, c.flow)[0]))
    return trapped(c, g.region, trap, invariance(c, True))


def alone_in_it(c, point, *premises):
    """They are the trap, the core, and what makes the orbits compact."""
    return cores.only_core(c, point, cores.compact_orbits(c, *premises))


def _held(c, point, trapped, core):
    return core and cores.only_core(c, point, compactness(c, trapped, core))


def by_core(step, held=False, pin=True):
    """The step narrows the compact invariant sets down to the claim's point."""

    def argument(c, g):
        outer = start(c, g)
        core = step(c, g, cores.any_core(c, trap := outer.proposition.trap))
        if core and pin and not core.proposition.values:
            core = cores.with_values(c, core, tuple(zip(c.flow.variables, g.point, strict=True)))
        if held:
            return _held(c, g.point, outer, core)
        return core and alone_in_it(
            c, g.point, outer, core, bounded_and_confined(c, trap)[0], closure_of(c, trap)
        )

    return argument


def turning(c, g, core):
    return cores.turning_value(c, core, X - g.point[0], "=")


def compared(theorem, *rows):
    return by_core(lambda c, g, core: theorem(c, core, c.flow.state, numbers(*rows)))


def bounded(*stocks):
    def argument(c, g):
        outer = start(c, g)
        fact = cascades.cascade(c, trap := outer.proposition.trap, stocks)
        return fact and bounded_from(c, outer, cascades.dissipation(c, fact, trap))

    return argument


def stock(x, bound="0", weight=ONE, capped=False):
    return Stock(((x, weight),), tree(bound), capped)


def radius(field, gains, value, holds):
    infected = [part.split(":")[0].strip() for part in field.split(";")]
    of = claim(
        "reproduction",
        field,
        at=f"({', '.join('0' * len(infected))})",
        infected=infected,
        new_infections=gains,
        is_=value,
    )
    return of, not holds, lambda c, g: metzler.radius_by_pivots(c, g, holds)


def network(c, fluxes=None, absent=(), wider=(), weights=None, walls=(), exact=False):
    present = [x for x in c.flow.state if x not in absent]
    rates = fluxes or [volterra.by_absent(c.flow, c.flow.lie(x), absent)[ONE] for x in present]
    species = (
        volterra.Species(x, ((x, 1),), fluxes_of(f, c.flow.variables), exact)
        for x, f in zip(present, rates, strict=True)
    )
    parts = (volterra.Compartment(weights or tuple((x, ONE) for x in c.flow.state)),)
    return volterra.Network(tuple(species), absent, parts, wider, walls)


def descending(c, core, point, network, steps=None):
    deduce = partial(deductions, c, core.proposition) if steps is None else steps
    return volterra.graph_weights(c, core, point, network, deduce)


def weighted(steps=None, **options):
    return by_core(lambda c, g, core: descending(c, core, g.point, network(c, **options), steps), held=True)


def given_function(field, function="x - log(x)", **options):
    def argument(c, g):
        rate = volterra.volterra_rate(
            c, tidy(c.flow.lie(g.function)), g.region, g.point, network(c, **options)
        )
        return rate and holds_in_parts(
            c, g, conj(), rate, rises_outwards(c, g.function, g.point, g.region, False)
        )

    return claim("lyapunov", field, "x > 0", function=function, at="(1)", strict="false"), False, argument


def spreading(first, *cases):
    def argument(c, g):
        inner = spreads(c, orthant(c, g.region), (X,), first, cases, invariance(c))
        core = inner and descending(c, cores.any_core(c, inner.proposition.trap), g.point, network(c, [ZERO]))
        return _held(c, g.point, inner, core)

    return attracts(LOGISTIC, "(1)"), False, argument


def counted(bound):
    return lambda c, g: (fact := bound(c, g)) and counts.counted_equilibria(c, g, fact)


def count_by_structure(c, g):
    return _counted(c, g, True)


def acyclic(c, g):
    return (fact := acyclic_by_structure(c, g.region)) and counted_cycles(c, g, fact)


def oscillates(c, g):
    inside = interior_of(c, c.flow.state)
    core, alone = cores.any_core(c, trap := inside.trapped.proposition.trap), alone_in(c, trap.formula)
    fact = loops.feedback_cycle(c, g.region, (), compactness(c, inside.trapped, core), alone)
    return fact and counted_cycles(c, g, fact)


def shrinking(*negative):
    def argument(c, g):
        outer, norm = start(c, g), loops.AreaNorm((ONE,) * 3, ((0,), (1,), (2,)), frozenset(negative))
        shrink = loops.shrinking_areas(c, norm, outer, bounded_and_confined(c, outer.proposition.trap)[0])
        return shrink and counted_cycles(c, g, loops.nothing_spanned(c, outer, shrink))

    return argument


def ordered(c, g, core):
    outer, alone = start(c, g), alone_in(c, core.proposition.trap.formula)
    return counts.cooperative(c, compactness(c, outer, core), g.point, (1, 1, 1), alone)


def dominant(*rows):
    return by_core(lambda c, g, core: gains.dominant_diagonal(c, core, g.point, numbers(*rows)), held=True)


def elastic(gain):
    def argument(c, g):
        inside = interior_of(c, c.flow.state)
        matrix = numbers((-1, 0, gain), (1, -1, 0), (0, 1, -1))
        core = gains.small_elasticities(
            c, cores.any_core(c, inside.trapped.proposition.trap), g.point, c.flow.state, matrix
        )
        return core and alone_in_it(c, g.point, inside.trapped, core, inside.bounded, inside.confined)

    return attracts(LOOP, "(1, 1, 1)"), False, argument


def definite(weights, square=()):
    return by_core(lambda c, g, core: gains.diagonally_stable(c, core, g.point, weights, square), held=True)


def composed(field, domain, region, *summand):
    """The summand has a size, a gauge and a linear part. The region holds an equilibrium other than 1."""

    def bound(c, g):
        whole = Trap(tuple(faces_of(c.flow.domain, c.flow)[0]))
        parts = (composite.Summand(*trees(*summand)),)
        core = composite.composite_function(c, cores.any_core(c, whole), (ONE,), parts)
        return core and counts.rests_in_the_core(c, g.region, core)

    return claim("equilibria", field, domain, in_=region, count="0"), False, counted(bound)


def draining(c, g):
    return by_core(lambda c, g, core: gains.drains(c, core, g.point), held=True)(c, g)


def in_the_plane(rates=None, region="true", factor="1"):
    def step(c, g, core):
        values, field = tuple(zip("xy", g.point, strict=True)), trees(*rates) if rates else c.flow.field
        return loops.planar_core(c, core, values, field, tree(region), tree(factor))

    return by_core(step)


def reacting(*steps):
    """Each is a source and a target, with the constant 1 unless that follows."""

    def step(c, g, core):
        found = tuple(networks.Reaction(a, b, num(*k or [1])) for a, b, *k in steps)
        return networks.deficiency_zero(c, core, g.point, c.flow.state, found)

    return by_core(step, held=True)


def reactions(rates, *changes):
    def step(c, g, core):
        alone = alone_in(c, core.proposition.trap.formula)
        return networks.rates_agree(c, core, g.point, trees(*rates), numbers(*changes), alone)

    return attracts(LOOP, "(1, 1, 1)"), False, by_core(step)


def on_level(g_text, x):
    def argument(c, g):
        smaller = conservation.on_level(g, tree(g_text), x)
        there = c.on(smaller.flow)
        return conservation.on_a_level(
            c, g, tree(g_text), x, linearly_stable(there, linear_part(there, smaller.point))
        )

    return argument


def dying(field, potential, margin, domain="+", region="y = 0"):
    def argument(c, g):
        outer = trap_of(c, g.region)
        sizes, growth = bounded_so_far(c, outer.proposition.trap), per_capita(c.flow.field[1], "y")
        return conservation.dies_out(c, g.target, Y, growth, tree(potential), tree(margin), outer, sizes)

    return claim("absorbing", field, domain, region=region), False, argument


def outbreak(integral):
    def argument(c, g):
        outer = trap_of(c, tree("0 < x <= 1/2 and y >= 0"))
        trap, kept = outer.proposition.trap, conservation.Integral(X - 2 * Y)
        limits = at_rest_in_the_limit(c, limits_in(c, trap))
        return conservation.final_size(
            c,
            g,
            [integral] if integral.logarithms else [integral, kept],
            outer,
            bounded_so_far(c, trap),
            limits,
        )

    return (
        claim("trajectory", "x: -2*x*y; y: 2*x*y - y", start="(1/2, 1/2)", tends_to="(1/2, 1/2)"),
        False,
        argument,
    )


def limits_absorbed(c, g, outer):
    trap = outer.proposition.trap
    core = cores.turning_value(c, cores.any_core(c, trap), X - 1, "=")
    limits = cores.core_limits(c, core, closure_of(c, trap))
    return limits and absorbed(c, g.target, outer, bounded_and_confined(c, trap)[0], limits)


def threshold(field, critical, direction="forward", domain="+", invaders=(0,)):
    size = field.count(":")
    keys = {"type": "transcritical", "vary": "a", "at": f"({', '.join('0' * size)})", "critical": critical}
    of = claim(
        "bifurcation", field, domain, assume="a < 9", **keys | ({"direction": direction} if direction else {})
    )
    return of, False, lambda c, g: onset(c, g, invaders)


def by_signs(*coefficients, high=INFINITY, **options):
    return lambda c, g: sign_changes.descartes(c, g, tuple(map(num, coefficients)), high, **options)


def along(rate, curve=(X, X), side=1):
    return sign_changes.Hump(X, curve, rate, (-INFINITY, INFINITY), side)


def hump(rate):
    return counted(lambda c, g: sign_changes.at_most_two(c, g.region, along(tree(rate))))


def beyond(other, side=1, later=True, unstable=False):
    def argument(c, g):
        fact = sign_changes.beyond_the_hump(
            c, tree("x > 1/2"), along(c.flow.field[0], side=side), tree(other), later
        )
        return fact and sign_changes.is_a_saddle(c, g.point, fact, unstable)

    return argument


def blocks(stable):
    return lambda c, g: by_blocks(c, g.point, stable)


def reducing(field, kind="stable", **steps):
    """The origin is said to be stable, or unstable, by these steps; it is the opposite."""

    def argument(c, g):
        if kind == "unstable":
            return metzler.unstable_by_blocks(c, g.point, [metzler.Thinning(**steps)])
        return metzler.stable_by_blocks(c, g.point, [(frozenset(), metzler.Thinning(**steps))])

    return claim(kind, field, None, at="(0, 0)"), False, argument
