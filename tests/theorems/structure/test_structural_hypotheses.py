"""A referee's objections: each argument fails at one hypothesis, and without that it gives the wrong
verdict.
"""

import json
from fractions import Fraction

import pytest

from symverify._kernel.algebra.terms import per_capita, tidy
from symverify._language.tree import INFINITY, ONE, ZERO, conj, num
from symverify._strategies.regions.boundedness import bounded_so_far
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._strategies.regions.limit_sets import at_rest_in_the_limit, closure_of, limits_in
from symverify._strategies.structure.attraction import _held, each_attracts
from symverify._strategies.structure.cores import bounded_and_confined, interior_of, narrowed_to
from symverify._strategies.structure.counts import _counted
from symverify._strategies.structure.loops import acyclic_by_structure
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
    conservation,
    cores,
    gains,
    loops,
    metzler,
    sign_changes,
    volterra,
)
from symverify._theorems.structure import equilibria as counts
from symverify._theorems.structure.cascades import Reservoir, Stock
from symverify._theorems.structure.fluxes import fluxes_of
from symverify._theorems.structure.onset import onset
from symverify._theorems.structure.positivity import spreads
from tests.strategies.region_claims import model
from tests.support import claim_of
from tests.theorems.forcing import hypotheses_in, tree, verdict_by
from tests.theorems.waiving import waived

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


def start(c, g):
    trap = Trap(tuple(faces_of(g.region, c.flow)[0]))
    return trapped(c, g.region, trap, invariance(c, True))


def by_core(step, held=False, pin=True):
    """The step narrows the compact invariant sets down to the claim's point."""

    def argument(c, g):
        outer = start(c, g)
        core = step(c, g, cores.any_core(c, trap := outer.proposition.trap))
        if core and pin and not core.proposition.values:
            core = cores.with_values(c, core, tuple(zip(c.flow.variables, g.point, strict=True)))
        if held:
            return _held(c, g.point, outer, core)
        return core and cores.only_core(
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
    return of, not holds, lambda c, g: metzler.radius_by_pivots(c, g, tuple(range(len(infected))), holds)


def network(c, fluxes=None, absent=(), wider=(), weights=None):
    present = [x for x in c.flow.state if x not in absent]
    rates = fluxes or [volterra.by_absent(c.flow, c.flow.lie(x), absent)[ONE] for x in present]
    species = (
        volterra.Species(x, ((x, 1),), fluxes_of(f, c.flow.variables))
        for x, f in zip(present, rates, strict=True)
    )
    parts = (volterra.Compartment(weights or tuple((x, ONE) for x in c.flow.state)),)
    return volterra.Network(tuple(species), absent, parts, wider)


def weighted(**options):
    return by_core(
        lambda c, g, core: volterra.graph_weights(c, core, g.point, network(c, **options)), held=True
    )


def given_function(field, function="x - log(x)", **options):
    def argument(c, g):
        rate = volterra.volterra_rate(
            c, tidy(c.flow.lie(g.function)), g.region, g.point, network(c, **options)
        )
        return rate and holds_in_parts(c, g, conj(), rate, rises_outwards(c, g.function, g.point, g.region))

    return claim("lyapunov", field, "x > 0", function=function, at="(1)", strict="false"), False, argument


def spreading(first, either, supplies):
    def argument(c, g):
        inner = spreads(c, orthant(c, g.region), (X,), first, either, supplies, invariance(c))
        core = inner and volterra.graph_weights(
            c, cores.any_core(c, inner.proposition.trap), g.point, network(c, [ZERO])
        )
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
    fact = loops.feedback_cycle(c, g.region, (), inside.trapped, core, alone, inside.bounded, inside.confined)
    return fact and counted_cycles(c, g, fact)


def shrinking(signs):
    def argument(c, g):
        outer, norm = start(c, g), loops.AreaNorm((ONE,) * 3, ((0,), (1,), (2,)), signs)
        shrink = loops.shrinking_areas(c, norm, outer, bounded_and_confined(c, outer.proposition.trap)[0])
        return shrink and counted_cycles(c, g, loops.nothing_spanned(c, outer, shrink))

    return argument


def ordered(c, g, core):
    outer, alone = start(c, g), alone_in(c, core.proposition.trap.formula)
    return counts.cooperative(
        c, outer, core, g.point, (1, 1, 1), alone, *bounded_and_confined(c, core.proposition.trap)
    )


def dominant(*rows):
    return by_core(
        lambda c, g, core: gains.dominant_diagonal(c, core, g.point, c.flow.field, numbers(*rows)), held=True
    )


def elastic(gain):
    def argument(c, g):
        inside = interior_of(c, c.flow.state)
        matrix = numbers((-1, 0, gain), (1, -1, 0), (0, 1, -1))
        core = gains.small_elasticities(
            c, cores.any_core(c, inside.trapped.proposition.trap), g.point, c.flow.state, matrix
        )
        return core and cores.only_core(c, g.point, inside.trapped, core, inside.bounded, inside.confined)

    return attracts(LOOP, "(1, 1, 1)"), False, argument


def definite(weights):
    def step(c, g, core):
        rates = tuple(map(per_capita, c.flow.field, c.flow.variables))
        return gains.diagonally_stable(c, core, g.point, rates, weights)

    return by_core(step, held=True)


def reactions(rates, *changes):
    def step(c, g, core):
        resting = gains.rates_agree(c, core, trees(*rates), numbers(*changes))
        return resting and counts.rests_alone(c, resting, g.point, alone_in(c, core.proposition.trap.formula))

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


def threshold(field, critical, direction="forward", domain="+"):
    size = field.count(":")
    keys = {"type": "transcritical", "vary": "a", "at": f"({', '.join('0' * size)})", "critical": critical}
    of = claim(
        "bifurcation", field, domain, assume="a < 9", **keys | ({"direction": direction} if direction else {})
    )
    return of, False, lambda c, g: onset(c, g, tuple(range(size)), (0,))


def by_signs(*coefficients):
    return lambda c, g: sign_changes.descartes(c, g, tuple(map(num, coefficients)), INFINITY)


def hump(rate):
    return counted(
        lambda c, g: sign_changes.at_most_two(c, g.region, X, (X, X), tree(rate), (-INFINITY, INFINITY))
    )


def beyond(other):
    def argument(c, g):
        region, ends = conj(tree("x > 1/2")), (-INFINITY, INFINITY)
        fact = sign_changes.beyond_the_hump(c, region, X, (X, X), c.flow.field[0], ends, tree(other))
        return fact and sign_changes.is_a_saddle(c, g.point, fact, False)

    return argument


def blocks(theorem):
    return lambda c, g: theorem(c, g.point, tuple(range(len(g.point))))


# The claim, whether it is true, and the argument.
NEEDED = {
    "cores.turning_value: turns there": (attracts(LOGISTIC, "(0)"), False, by_core(turning)),
    "cores.with_values: values": (attracts(LOGISTIC, "(0)"), False, by_core(lambda c, g, core: core)),
    "cores.only_core: the point": (
        attracts(LOGISTIC, "(0)"),
        False,
        by_core(lambda c, g, core: core, pin=False),
    ),
    "cores.only_core: surrounds": (attracts("x: -x^2", "(0)", None, in_="x >= 0"), False, by_core(turning)),
    "cores._shortfalls: below": (attracts(LOGISTIC, "(0)"), False, compared(cores.linear_comparison, [-1])),
    "cores.linear_comparison: stable": (
        attracts(LOGISTIC, "(0)"),
        False,
        compared(cores.linear_comparison, [1]),
    ),
    "cores.perron_function: not growing": (
        attracts(LOGISTIC, "(0)"),
        False,
        compared(cores.perron_function, [1]),
    ),
    "cores.perron_function: falls short": (
        attracts("x: y - x; y: x - y", "(0, 0)"),
        False,
        compared(cores.perron_function, [-1, 1], [1, -1]),
    ),
    "cores.suppose_compact: bounded": (attracts("x: x", "(0)"), False, by_core(turning)),
    "cores.suppose_compact: keeps inside": (attracts(BISTABLE, "(1)", "0 < x < 2"), False, by_core(turning)),
    "cascades.cascade: not negative": (claim("bounded", "x: -x^2", None), False, bounded(stock(X))),
    "cascades.cascade: all variables": (claim("bounded", "x: -x; y: 1"), False, bounded(stock(X))),
    "cascades.cascade: weights": (claim("bounded", "x: x"), False, bounded(stock(X, weight=-ONE))),
    "cascades.cascade: capped": (claim("bounded", "x: 1"), False, bounded(stock(X, "1", capped=True))),
    "cascades.cascade: decays": (claim("bounded", "x: x^2 - x"), False, bounded(stock(X))),
    "cascades.cascade: supply": (
        claim("bounded", "x: 2*y - x; y: 2*x - y"),
        False,
        bounded(stock(X), stock(Y)),
    ),
    "cascades._suppose_earlier: earlier": (
        claim("bounded", "x: 2*y - x; y: 2*x - y"),
        False,
        bounded(stock(X, "2*y"), stock(Y)),
    ),
    "cascades._suppose_pool: below": (
        claim("bounded", "x: x"),
        False,
        bounded(Reservoir((X,), numbers([-1]), ZERO, False)),
    ),
    "cascades._suppose_pool: stable": (
        claim("bounded", "x: x"),
        False,
        bounded(Reservoir((X,), numbers([1]), ZERO, False)),
    ),
    "metzler._linear_part: equilibrium": (
        claim("stable", "x: 1 - x", at="(0)"),
        False,
        blocks(metzler.stable_by_blocks),
    ),
    "metzler._linear_part: an order": (
        claim("stable", "x: -x; y: y", at="(0, 0)"),
        False,
        lambda c, g: metzler.stable_by_blocks(c, g.point, (0,)),
    ),
    "metzler.stable_by_blocks: to the left": (
        claim("stable", "x: -5*w - x; y: x - y; z: y - z; w: z - w", None, at="(0, 0, 0, 0)"),
        False,
        blocks(metzler.stable_by_blocks),
    ),
    "metzler.unstable_by_blocks: grows": (
        claim("unstable", "x: y - x; y: x - y", at="(0, 0)"),
        False,
        blocks(metzler.unstable_by_blocks),
    ),
    "metzler.unstable_by_blocks: interior nearby": (
        claim("unstable", "x: x; y: -y", "x = 0", at="(0, 0)"),
        False,
        blocks(metzler.unstable_by_blocks),
    ),
    "metzler.spectrum_at_values: values": (
        claim("stable", "x: a*x", at="(0)", assume="a < 2"),
        False,
        lambda c, g: metzler.spectrum_at_values(c, g.point, (("a", -ONE),)),
    ),
    "metzler.spectrum_at_values: regular": (
        claim("unstable", "x: y; y: -x", None, at="(0, 0)"),
        False,
        lambda c, g: metzler.spectrum_at_values(c, g.point, ()),
    ),
    "metzler.radius_by_pivots: no negative entry": radius("x: 0*x; y: -4*y", ["x", "-3*y"], "1", True),
    "metzler.radius_by_pivots: none beyond": radius("x: 0*x; y: y", ["x", "2*y"], "1", True),
    "metzler.radius_by_pivots: reached": radius("x: 0*x", ["x"], "2", True),
    "metzler.radius_by_pivots: elsewhere": radius("x: 0*x", ["x"], "1", False),
    "positivity.spreads: at the start": spreading((X,), (), ()),
    "positivity.spreads: some at the start": spreading((), (X,), ()),
    "positivity.spreads: supplied": spreading((), (), ((X, ()),)),
    "positivity.spreads: all reached": spreading((), (), ()),
    "volterra._suppose_network: restoring": (
        attracts("x: x*(x - 1)", "(1)", "x > 0"),
        False,
        weighted(fluxes=[ZERO]),
    ),
    "volterra._row: lost": (attracts("x: x^2 - 3*x + 2", "(1)", "x > 0"), False, weighted()),
    "volterra._row: do not invade": (
        attracts("x: 1 - x - x*y; y: y*(2*x - 1)", "(1, 0)", "x > 0 and y >= 0"),
        False,
        weighted(absent=(Y,)),
    ),
    "volterra.graph_weights: no other orbit": (
        attracts("x: x*(1 - y); y: y*(x - 1)", "(1, 1)", PLANE),
        False,
        weighted(),
    ),
    "volterra._suppose_network: between": given_function(
        "x: 10*x^2/(9 + x^2) - x", wider=((fluxes_of(tree("x^2/(9 + x^2)"), ("x",))[0][0], ((X, 1),)),)
    ),
    "volterra.volterra_rate: this rate": (
        claim(
            "lyapunov",
            "x: x*(2 - x - y); y: y*(x - 1)",
            PLANE,
            function="x - log(x) + 3*(y - log(y))",
            at="(1, 1)",
            strict="false",
        ),
        False,
        given_function("x: 0", fluxes=trees("x - x*y", "x*y - y"))[2],
    ),
    "repelling_faces.invades: grows": (
        claim("equilibria", EPIDEMIC.format("1/2"), in_="z > 0", count="at least 1"),
        False,
        count_by_structure,
    ),
    "equilibria._suppose_attractor: dissipative": (
        claim("equilibria", "x: 1", count="at least 1"),
        False,
        counted(
            lambda c, g: (
                (
                    d := counts.resting_state(
                        c, None, cores.any_core(c, start(c, g).proposition.trap), start(c, g)
                    )
                )
                and counts.at_least_one(c, g.region, d)
            )
        ),
    ),
    "equilibria.at_least_one: in the region": (
        claim("equilibria", "x: 1 - x; y: x - y; z: y - z", in_="z > 2", count="at least 1"),
        False,
        count_by_structure,
    ),
    "equilibria.one_by_degree: index": (
        claim("equilibria", SWITCH, count="at most 1"),
        False,
        count_by_structure,
    ),
    "equilibria.one_by_degree: among them": (
        claim("equilibria", EPIDEMIC.format(2), count="at most 1"),
        False,
        counted(lambda c, g: counts.one_by_degree(c, g.region, interior_of(c, c.flow.state).degree)),
    ),
    "equilibria.one_by_lumping: one solution": (
        claim("equilibria", SWITCH, count="at most 1"),
        False,
        count_by_structure,
    ),
    "equilibria.one_by_lumping: stable": (
        claim("equilibria", "x: y - x; y: x - y", count="at most 1"),
        False,
        counted(lambda c, g: counts.one_by_lumping(c, g.region, (X, Y), ())),
    ),
    "equilibria.never_at_rest: no rest": (
        claim("equilibria", LOGISTIC, count="0"),
        False,
        counted(lambda c, g: counts.never_at_rest(c, g.region, (X,))),
    ),
    "equilibria.none_outside: outside": (
        claim("equilibria", "x: -x", in_="x >= 0", count="0"),
        False,
        counted(
            lambda c, g: counts.none_outside(c, g.region, narrowed_to(c, Trap((Face(X, ">="),)), (ZERO,)))
        ),
    ),
    "equilibria.none_outside: in the trap": (
        claim("equilibria", EPIDEMIC.format("1/2"), None, in_="x > 1", count="0"),
        False,
        count_by_structure,
    ),
    "equilibria.cooperative: cooperative": (attracts(LOOP, "(1, 1, 1)"), False, by_core(ordered)),
    "equilibria.rests_alone: at rest": (
        attracts(LOOP, "(1, 1, 1)"),
        False,
        by_core(
            lambda c, g, core: counts.rests_alone(
                c, core, g.point, alone_in(c, core.proposition.trap.formula)
            )
        ),
    ),
    "gains.dominant_diagonal: bounds": (attracts("x: x", "(0)"), False, dominant([-1])),
    "gains.dominant_diagonal: stable": (
        attracts("x: 2*y - x; y: 2*x - y", "(0, 0)"),
        False,
        dominant([-1, 2], [2, -1]),
    ),
    "gains.small_elasticities: bounds": elastic(Fraction(1, 2)),
    "gains.small_elasticities: stable": elastic(9),
    "gains.diagonally_stable: definite": (
        attracts("x: x*(3 - x - 2*y); y: y*(3 - 2*x - y)", "(1, 1)", PLANE),
        False,
        definite((ONE, ONE)),
    ),
    "gains.diagonally_stable: weights": (attracts("x: x*(x - 1)", "(1)", "x > 0"), False, definite((-ONE,))),
    "gains.rates_agree: drawn together": reactions(
        ["128/(1 + 127*z^9)", "x", "y", "z"], (1, 0, 0), (-1, 1, 0), (0, -1, 1), (0, 0, -1)
    ),
    "gains.rates_agree: the field": reactions(["x", "y", "z"], (-1, 1, 0), (0, -1, 1), (1, 0, -1)),
    "loops.feedback_cycle: unstable": (
        claim("cycles", "x: 1/(1 + z) - x; y: x - y; z: y - z", count="at least 1"),
        False,
        oscillates,
    ),
    "loops.shrinking_areas: shrink": (
        claim("cycles", LOOP, count="0"),
        False,
        shrinking(((1, 1, 1), (1, 1, 1), (1, 1, 1))),
    ),
    "loops.shrinking_areas: signs": (
        claim("cycles", LOOP, count="0"),
        False,
        shrinking(((1, -1, -1), (-1, 1, -1), (-1, -1, 1))),
    ),
    "loops.dissipative_web: all rest": (
        claim("cycles", "x: x*(1 - y); y: y*(x - 1 - z); z: z*(y - 2)", count="0"),
        False,
        acyclic,
    ),
    "loops.dissipative_web: dissipative": (
        claim(
            "cycles",
            "x: x*(4 - x - 3*y/2 - z/2); y: y*(4 - x/2 - y - 3*z/2); z: z*(4 - 3*x/2 - y/2 - z)",
            count="0",
        ),
        False,
        acyclic,
    ),
    "conservation.on_a_level: in the plane": (
        claim("stable", "x: -x; y: y", None, at="(0, 0)"),
        False,
        on_level("y", Y),
    ),
    "conservation.on_a_level: invariant": (
        claim("stable", "x: -x; y: x + y", "y = 0", at="(0, 0)"),
        False,
        on_level("y", Y),
    ),
    "conservation.on_a_level: point in the plane": (
        claim("stable", "x: -x; y: 0", "y = 0", at="(0, 1)"),
        False,
        on_level("y", Y),
    ),
    "conservation.final_size: conserved": outbreak(conservation.Integral(tree("2*x + y"))),
    "conservation.final_size: arrives": outbreak(conservation.Integral(tree("-2*x - 2*y"), ((X, ONE),))),
    "cores.core_limits: keeps inside": (
        claim("absorbing", BISTABLE, "0 < x < 2", region="x = 1"),
        False,
        lambda c, g: limits_absorbed(c, g, start(c, g)),
    ),
    "onset.onset: critical": threshold("x: a*x - x^2", "1"),
    "onset.onset: others stable": threshold("x: a*x - x^2; y: x - y^3", "0", "forward", "x >= 0"),
    "onset.onset: transversal": threshold("x: a^2*x - x^2", "0"),
    "onset.onset: bends one way": threshold("x: a*x - x^3", "0", ""),
    "equilibria.only_rest: equilibrium": (
        claim("equilibria", "x: -x", in_="x > 1", count="1"),
        False,
        counted(
            lambda c, g: counts.only_rest(
                c, g.region, narrowed_to(c, Trap((Face(X, ">="),)), (ZERO,)), (ZERO,)
            )
        ),
    ),
    "equilibria.at_this_point: such a point": (
        attracts(EPIDEMIC.format(2), "(1, 0, 0)", in_="z > 0"),
        False,
        lambda c, g: counts.at_this_point(c, g.point, each_attracts(c, tree("z > 0"))),
    ),
    "equilibria.at_most_one: each equilibrium": (
        claim("equilibria", EPIDEMIC.format(2), count="at most 1"),
        False,
        counted(lambda c, g: counts.at_most_one(c, g.region, each_attracts(c, tree("z > 0")))),
    ),
    "conservation.other_levels: conserved": (
        claim("stable", "x: -x", at="(0)"),
        True,
        lambda c, g: conservation.other_levels(c, g.point, X),
    ),
    "conservation.other_levels: linear": (
        claim("stable", "x: -x", at="(0)"),
        True,
        lambda c, g: conservation.other_levels(c, g.point, ONE),
    ),
    "conservation.other_levels: interior nearby": (
        claim("stable", "x: -x; y: 0", "y = 0", at="(0, 0)"),
        True,
        lambda c, g: conservation.other_levels(c, g.point, Y),
    ),
    "conservation.dies_out: falls behind": dying("x: -x; y: y*(1 - y)", "0", "1"),
    "conservation.dies_out: margin": dying("x: -x; y: y*(1 - y)", "0", "-1"),
    "conservation.dies_out: bounded above": dying("x: 1; y: y*(1 - y)", "2*x", "1"),
    "conservation.dies_out: in the target": dying("x: 1 - x; y: -y", "0", "1", region="y = 0 and x = 0"),
    "sign_changes.descartes: the polynomial": (roots("x - 1", "0"), False, by_signs(1, 1)),
    "sign_changes.descartes: positive": (roots("x + 1", "0", "x < 5"), False, by_signs(1, 1)),
    "sign_changes.descartes: not zero": (roots("x - x", "0"), False, by_signs(0, 0)),
    "sign_changes.rolle: one way": (
        roots("(x - 1)*(x - 2)*(x - 3)", "at most 2"),
        False,
        lambda c, g: sign_changes.rolle(c, g, 1),
    ),
    "sign_changes._suppose_one_hump: on the curve": (
        claim("equilibria", "x: x - x^3; y: x - y", None, count="at most 2"),
        False,
        hump("x^2"),
    ),
    "sign_changes._suppose_one_hump: one hump": (
        claim("equilibria", "x: x - x^3; y: x - y", None, count="at most 2"),
        False,
        hump("x - x^3"),
    ),
    "sign_changes.beyond_the_hump: another zero": (
        claim("saddle", "x: (x - 1)*(x - 3); y: x - y", None, at="(1, 1)"),
        False,
        beyond("0"),
    ),
    "sign_changes.beyond_the_hump: determinant": (
        claim("saddle", "x: x*(1 - x); y: x - y", None, at="(1, 1)"),
        False,
        beyond("0"),
    ),
    "sign_changes.is_a_saddle: one of them": (
        claim("saddle", "x: x*(x - 1); y: x - y", None, at="(0, 0)"),
        False,
        beyond("0"),
    ),
}
# No faulty argument is written out for these. Most say that witnesses fit together, or ask for regularity.
UNSHOWN = {
    "cascades._suppose_pool": "constant",
    "cascades.dissipation": "within",
    "conservation.dies_out": "Lipschitz, lasts, per head, smooth",
    "conservation.final_size": "bounded, logarithms, starts",
    "conservation.on_a_level": "plane, relative to the domain",
    "conservation.other_levels": "equilibrium",
    "cores._shortfalls": "constant, regular",
    "cores.any_core": "smooth",
    "cores.only_core": "equilibrium, regular trap",
    "cores.perron_function": "not negative",
    "cores.suppose_compact": "same trap",
    "cores.turning_value": "regular",
    "cores.with_values": "constants",
    "equilibria._for_each": "new symbols",
    "equilibria._suppose_attractor": "compact attractor, convex",
    "equilibria.at_this_point": "constant point",
    "equilibria.cooperative": "a box",
    "equilibria.counted_equilibria": "same region, settles",
    "equilibria.endemic_state": "not empty, same solutions",
    "equilibria.in_parts": "two parts",
    "equilibria.never_at_rest": "variables",
    "equilibria.no_cycle_beside": "each equilibrium, none on the face, on or off",
    "equilibria.one_by_degree": "interior",
    "equilibria.one_by_lumping": "balances, fed, linear",
    "equilibria.only_rest": "in the trap",
    "equilibria.resting_state": "closed, invariant, not empty",
    "equilibria.settled_point": "in the domain, in the region, same point",
    "equilibria.stable_if_globally": "such a point",
    "equilibria.suppose_alone": "equilibrium, just one",
    "gains._suppose_rest": "constants, equilibrium",
    "gains.diagonally_stable": "per head",
    "gains.dominant_diagonal": "convex, per head, smooth",
    "gains.off_a_face": "a face, inward",
    "gains.rates_agree": "a cycle, smooth",
    "gains.small_elasticities": "gains and losses, positive",
    "loops.dissipative_web": "Lotka-Volterra, not negative",
    "loops.feedback_cycle": "an open box, just one, monotone, not empty",
    "loops.li_muldowney": "attractor, shrink",
    "loops.no_cycle_in_a_point": "a point",
    "loops.nothing_spanned": "shrink",
    "loops.shrinking_areas": "a norm, bounded, convex, lasts",
    "metzler._linear_part": "smooth",
    "metzler.radius_by_pivots": "M-matrix, an order, equilibrium, positive, smooth",
    "metzler.spectrum_at_values": "equilibrium, fractions, interior nearby",
    "metzler.stable_by_blocks": "small or signed",
    "onset.onset": "a branch, a face, a wall, enters, regular",
    "positivity.spreads": "invariant, not negative",
    "repelling_faces.invades": "equilibrium, invariant face, irreducible, not negative, the point",
    "repelling_faces.limits_inside": "all enter, closed",
    "repelling_faces.stays_inside": "same solutions",
    "sign_changes._suppose_one_hump": "one variable, smooth",
    "sign_changes.beyond_the_hump": "apart",
    "sign_changes.descartes": "settles",
    "sign_changes.is_a_saddle": "interior nearby",
    "sign_changes.rolle": "all inside, settles, smooth",
    "volterra._row": "gained, row sum, weights",
    "volterra._suppose_network": "absent, balanced, constants, equilibrium, gauge, positive, variables",
    "volterra.graph_weights": "all weighted, connected",
    "volterra.volterra_rate": "one sum",
}


def test_every_hypothesis_is_accounted_for():
    unshown = [f"{at}: {name}" for at, names in UNSHOWN.items() for name in names.split(", ")]
    assert sorted([*NEEDED, *unshown]) == sorted(hypotheses_in("structure"))


@pytest.mark.parametrize("hypothesis", NEEDED)
def test_without_it_a_faulty_argument_passes(hypothesis):
    of, is_true, argument = NEEDED[hypothesis]
    wrong, steps = "refuted" if is_true else "proved", [lambda c, g, _: argument(c, g)]
    assert verdict_by(of, steps) != wrong
    with waived(hypothesis):
        assert verdict_by(of, steps) == wrong
