"""Arguments with a witness or a premise that does not fit, though no strategy would offer it."""

from fractions import Fraction
from functools import reduce

from symverify._language.tree import ONE, TRUE, ZERO, num
from symverify._strategies.orbits.acyclic import acyclic as any_criterion
from symverify._strategies.regions.attraction import attracts as attraction_of
from symverify._strategies.regions.boundedness import bounded_so_far, held_in
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._strategies.regions.limit_sets import at_rest_in_the_limit, limits_in
from symverify._strategies.structure.cores import bounded_and_confined, interior_of
from symverify._strategies.structure.uniqueness import alone_in
from symverify._theorems.faces import Face, Trap, faces_of
from symverify._theorems.local.linearisation import eigenvalue_type
from symverify._theorems.orbits.confinement import as_written
from symverify._theorems.orbits.counts import counted_cycles
from symverify._theorems.regions.boundedness import bounded_from, bounded_in_turn, no_bounds_yet
from symverify._theorems.regions.continuation import in_the_closure
from symverify._theorems.regions.global_stability import linear_sink
from symverify._theorems.regions.invariance import trapped
from symverify._theorems.regions.limit_sets import absorbed
from symverify._theorems.structure import (
    cascades,
    conservation,
    cores,
    gains,
    loops,
    metzler,
    networks,
    repelling_faces,
    sign_changes,
    volterra,
)
from symverify._theorems.structure import equilibria as counts
from symverify._theorems.structure.cascades import Reservoir, Stock
from symverify._theorems.structure.fluxes import over
from symverify._theorems.structure.onset import onset
from tests.theorems.forced.arguments import EVERYWHERE, R2, RING, SIGN, face, met, spiral, trap
from tests.theorems.forcing import tree
from tests.theorems.structure.arguments import (
    BISTABLE,
    LOGISTIC,
    LOOP,
    PLANE,
    X,
    Y,
    alone_in_it,
    along,
    attracts,
    beyond,
    blocks,
    bounded,
    by_core,
    by_signs,
    claim,
    compact,
    compared,
    counted,
    descending,
    dominant,
    granted,
    network,
    numbers,
    oscillates,
    radius,
    reducing,
    roots,
    start,
    stock,
    threshold,
    trees,
    turning,
    weighted,
)

KINKED = "(abs(abs({0}) + {0}) - abs(abs({0}) - {0}))/2"  # its argument, with the formal derivative 0 at 0
PULLED_IN = spiral(f"{R2} - 1")  # a sink inside a cycle
ORTHANT = ("x >= 0", "y >= 0")


def entering(c, *texts):
    inside = trap(*texts)
    return met(trapped(c, inside.formula, inside, invariance(c, True)))


def core_at(c, inside, *point):
    return met(
        cores.with_values(c, cores.any_core(c, inside), tuple(zip(c.flow.variables, point, strict=True)))
    )


def origin_only(c):
    inside = trap(*(f"{x} = 0" for x in c.flow.variables))
    point = (ZERO,) * len(inside.faces)
    return met(counts.rests_in_the_core(c, inside.formula, core_at(c, inside, *point), point))


def no_rest(field, region, step, *texts, domain=None):
    """The step leaves no compact invariant set in the region, which holds an equilibrium."""

    def bound(c, g):
        return counts.rests_in_the_core(c, g.region, met(step(c, cores.any_core(c, trap(*texts)))))

    return claim("equilibria", field, domain, in_=region, count="0"), False, counted(bound)


def no_cycle(field, bound, **keys):
    return (
        claim("cycles", field, None, count="0", **keys),
        False,
        lambda c, g: counted_cycles(c, g, met(bound(c, g))),
    )


def then_turning(step):
    return by_core(lambda c, g, core: turning(c, g, met(step(c, core))))


def excluded(field, growth, potential="0", margin="1"):
    def argument(c, g):
        outer = trap_of(c, g.region)
        sizes = bounded_so_far(c, outer.proposition.trap) or no_bounds_yet(c, outer.proposition.trap)
        return conservation.dies_out(c, g.target, Y, *trees(growth, potential, margin), outer, sizes)

    return claim("absorbing", field, region="y = 0"), False, argument


def ending(field, begin, end, region, *integrals):
    def argument(c, g):
        outer = trap_of(c, tree(region))
        inside = outer.proposition.trap
        limits = at_rest_in_the_limit(c, limits_in(c, inside))
        return conservation.final_size(c, g, integrals, outer, held_in(c, inside), limits)

    return claim("trajectory", field, None, start=begin, tends_to=end), False, argument


def on_the_domain(show):
    def argument(c, g):
        level = faces_of(c.flow.domain, c.flow)[0][0].g
        smaller = conservation.on_level(g, level, Y)
        return conservation.on_a_level(c, g, level, Y, met(show(c.on(smaller.flow), smaller)))

    return argument


def outside_the_domain(c, g):
    inside = trap("x >= 0")
    outer = trapped(c, g.region, inside, invariance(c, True))
    core = cores.with_values(c, turning(c, g, cores.any_core(c, inside)), (("x", ONE),))
    return alone_in_it(c, g.point, outer, core, *bounded_and_confined(c, inside))


def confined_elsewhere(c, g):
    outer = start(c, g)
    inside = outer.proposition.trap
    core = cores.with_values(c, turning(c, g, cores.any_core(c, inside)), (("x", ONE),))
    return alone_in_it(c, g.point, outer, core, held_in(c, inside), in_the_closure(c, trap("x = 1")))


def degree(c, texts, stocks, inner=None):
    inside = trap(*texts)
    dissipative = cascades.cascade(c, inside, stocks)
    return met(counts.resting_state(c, dissipative, cores.any_core(c, inside), entering(c, *inner or texts)))


def invasion(c, *texts):
    """x invades the origin."""
    inside, origin = trap(*texts), (ZERO,) * len(c.flow.state)
    edge = cores.any_core(c, repelling_faces.without(inside, (X,)))
    edge = cores.with_values(c, edge, tuple(zip(c.flow.variables, origin, strict=True))) or edge
    core, kept = cores.any_core(c, inside), (held_in(c, inside), in_the_closure(c, inside))
    return met(
        repelling_faces.invades(
            c, origin, (X,), cores.compact_orbits(c, entering(c, *texts), core, *kept), edge
        )
    )


def endemic(field, region, texts, inner=None):
    def bound(c, g):
        invades, inside = invasion(c, *texts), trap(*texts)
        present = Trap((*inside.faces, face("x > 0")))
        entered = (
            entering(c, *inner)
            if inner
            else trapped(c, invades.proposition.region, present, invariance(c, True))
        )
        dissipative = cascades.cascade(c, inside, [stock(x) for x in c.flow.state])
        fact = counts.resting_state(c, dissipative, cores.any_core(c, inside), met(entered), invades)
        return counts.at_least_one(c, g.region, met(fact))

    return claim("equilibria", field, in_=region, count="at least 1"), False, counted(bound)


def kept_between(confine):
    """No equilibrium lies between 0 and 1, so that solutions that keep from both ends tend to anything."""

    def argument(c, g):
        outer = entering(c, "x > 0", "x < 1")
        inside = outer.proposition.trap
        core = cores.turning_value(c, cores.any_core(c, inside), X - 5, "=")
        limits = met(cores.core_limits(c, core, confine(c, outer)))
        return absorbed(c, g.target, start(c, g), held_in(c, inside), limits)

    return claim("absorbing", LOGISTIC, "x > 0 and x < 1", region="x = 5"), False, argument


def both_parts(c, g):
    inside = trap("x = 0")
    on_edge = counts.rests_in_the_core(c, inside.formula, core_at(c, inside, ZERO), (ZERO,))
    return counts.in_parts(c, g.region, X, on_edge, counts.never_at_rest(c, tree("x > 0"), (X,)))


def beside(on_face):
    def bound(c, g):
        sink = met(attraction_of(c, (ZERO, ZERO), tree(f"{R2} < 1/4")))
        return counts.no_cycle_beside(c, g.region, origin_only(c), sink, met(on_face(c)))

    return no_cycle(PULLED_IN, bound)


def under_a_false_condition(c, g):
    sink = met(linear_sink(c.assuming(tree("a < 0")), TRUE, (ZERO, ZERO)))
    return counts.no_cycle_beside(c, g.region, origin_only(c), sink, any_criterion(c, tree("x^2 < 0")))


def lumped(field, balance, domain=None):
    argument = counted(lambda c, g: counts.one_by_lumping(c, g.region, (Y,), trees(balance)))
    return claim("equilibria", field, domain, count="at most 1"), False, argument


def settled(region):
    def argument(c, g):
        return counts.settled_point(
            c, g.point, entering(c, region), met(attraction_of(c, (num(2),), g.region))
        )

    return attracts(BISTABLE, "(0)", in_="x > 1"), False, argument


def in_a_box(field, signs, *texts):
    def argument(c, g):
        inside, point = trap(*texts), (ONE,) * 3
        only = counts.never_at_rest(c, inside.formula, c.flow.state) or counts.rests_in_the_core(
            c, inside.formula, core_at(c, inside, *point), point
        )
        closed = held_in(c, inside), in_the_closure(c, inside)
        kept = cores.compact_orbits(c, entering(c, *texts), cores.any_core(c, inside), *closed)
        fact = loops.feedback_cycle(c, g.region, signs, kept, met(only))
        return counted_cycles(c, g, met(fact))

    return claim("cycles", field, in_=" and ".join(texts), count="at least 1"), False, argument


def without_areas(c, g):
    inside = interior_of(c, c.flow.state)
    core = cores.any_core(c, inside.trapped.proposition.trap)
    only = alone_in(c, core.proposition.trap.formula)
    core = met(loops.li_muldowney(c, core, g.point, None, inside.degree, only))
    return alone_in_it(c, g.point, inside.trapped, core, inside.bounded, inside.confined)


def planar_areas(groups):
    def bound(c, g):
        outer, norm = start(c, g), loops.AreaNorm((ONE,), groups, frozenset())
        return loops.nothing_spanned(
            c, outer, loops.shrinking_areas(c, norm, outer, held_in(c, outer.proposition.trap))
        )

    return bound


def all_agree(c, g):
    changes = numbers((0, 0, 0, 1), (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0))
    core = networks.rates_agree(
        c, cores.any_core(c, EVERYWHERE), (ZERO,) * 4, c.flow.state, changes, alone(c)
    )
    return loops.no_cycle_in_a_point(c, TRUE, met(core))


def alone(c, region=TRUE):
    return granted(c, counts.Equilibria(c.flow, region, 0, 1))


def in_the_plane_of_cycles(c, g):
    """The flow is cooperative, and rotates this plane."""
    inside, origin = trap("x + z = 0", "y + w = 0"), (ZERO,) * 4
    core = counts.cooperative(c, compact(c, inside), origin, (1,) * 4, alone(c))
    return loops.no_cycle_in_a_point(c, g.region, met(core))


def behind_a_step(c, g):
    inside = Trap((Face(SIGN + Fraction(1, 2), ">="),))  # x >= 0
    return cores.only_core(c, g.point, compact(c, inside, g.region, (("x", ZERO),)))


def switched(c, g):
    """Both sizes are positive and periodic, though at each state the matrix is stable."""
    matrix = (trees("-1/20", "5*(abs(x) + x)"), trees("5*(abs(x) - x)", "-1/20"))
    sizes, core = trees("3 + y + x*y/2", "3 - y + x*y/2"), cores.any_core(c, trap(f"{R2} = 1"))
    core = met(cores.linear_comparison(c, core, sizes, matrix))
    return loops.no_cycle_in_a_point(c, g.region, cores.with_values(c, core, (("x", ONE), ("y", ONE))))


def three_in_a_plane(c, g):
    inside, values = trap("x >= 0", "y >= 0", "z >= 0"), tuple((x, ONE) for x in "xyz")
    core = loops.planar_core(c, cores.any_core(c, inside), values, c.flow.field, inside.formula, ONE)
    return loops.no_cycle_in_a_point(c, g.region, met(core))


def species(x, *fluxes, gauge=1):
    """Each flux is a coefficient, with a shape or with the power of x."""
    shapes = (((x, k),) * (k != 0) if isinstance(k, int) else k for _, k in fluxes)
    return volterra.Species(
        x, ((x, gauge),), tuple((s, tree(c)) for s, (c, _) in zip(shapes, fluxes, strict=True))
    )


def at_ones(*members, groups=None, steps=None, **more):
    """The step by Volterra functions. A group is a variable with its own shape; or else all are one."""
    whole = [volterra.Compartment(tuple(dict.fromkeys((s.x, ONE) for s in members)))]
    parts = [volterra.Compartment(((x, ONE),), own) for x, own in groups] if groups else whole
    found = volterra.Network(members, (), tuple(parts), **more)
    return lambda c, core: descending(c, core, (ONE,) * len(c.flow.state), found, steps)


def then(*steps):
    return lambda c, core: reduce(lambda fact, step: met(step(c, fact)), steps, core)


def mass_action(*reactions):
    found = [networks.Reaction((a,), (b,), num(k)) for a, b, k in reactions]
    return lambda c, core: networks.deficiency_zero(c, core, (ONE,), (X,), found)


def on_one_face(c, g):
    fact = met(loops.only_a_point(c, entering(c), cores.any_core(c, EVERYWHERE)))
    return loops.no_cycle_on_any_face(c, TRUE, [fact])


def by_routh(c, g):
    return metzler.spectrum_at_values(c, g.point, ())


def two_at_most(field, *curve, side=1):
    def bound(c, g):
        return sign_changes.at_most_two(c, g.region, along(c.flow.field[0], curve, side))

    return claim("equilibria", field, None, count="at most 2"), False, counted(bound)


def held_by(field, compartment, *members):
    def argument(c, g):
        outer = start(c, g)
        core = cores.any_core(c, outer.proposition.trap)
        found = network(c)._replace(compartments=(compartment,))
        core = met(descending(c, core, (ONE,), found._replace(species=members or found.species)))
        return bounded_from(c, outer, bounded_in_turn(c, cores.held_sizes(c, core)))

    return claim("bounded", field, "x > 1"), False, argument


HUMP = tree("1 + (x - 1)*(x - 2)^2/(4 + x^2)")  # between 1 and x, and 1 again at x = 2
DAMPED = species(X, ("1", 0), ("-1", 1))
TOTAL = Stock(((X, ONE), (Y, ONE)), ZERO)
FAULTY = {
    "cascades._suppose_pool: constant": (
        claim("bounded", "x: 1"),
        False,
        bounded(Reservoir((X,), (trees("-1/(1 + x^2)"),), num(2), False)),
    ),
    "cascades.dissipation: within": (
        claim("bounded", "x: x"),
        False,
        lambda c, g: bounded_from(
            c,
            outer := start(c, g),
            cascades.dissipation(
                c,
                cascades.cascade(c, trap("x >= 0", "x <= 1"), [stock(X, "1", capped=True)]),
                outer.proposition.trap,
            ),
        ),
    ),
    "conservation.dies_out: per head": excluded("x: -x; y: y*(1 - y)", "-1"),
    "conservation.dies_out: lasts": excluded("x: x^2; y: -y", "-1"),
    "conservation.dies_out: Lipschitz": excluded("x: -x*(x - 1)/(x - 1); y: -y", "-1"),
    "conservation.dies_out: smooth": excluded(
        "x: x*(1 - x); y: y*(1/2 - x - y)", "1/2 - x - y", "log(x)", "1/2"
    ),
    "conservation.final_size: bounded": ending("x: x", "(1)", "(0)", "x > 0"),
    "conservation.final_size: starts": ending(BISTABLE, "(3)", "(0)", "x = 0"),
    "conservation.final_size: logarithms": ending(
        "x: -x", "(1)", "(1)", "x > 0", conservation.Integral(ZERO, ((X, ZERO),))
    ),
    "conservation.on_a_level: same holes": (
        attracts("x: -x; y: -y/(x - 1)^2", "(0, 0)", "y = 0"),
        False,
        on_the_domain(lambda c, g: linear_sink(c, g.region, g.point)),
    ),
    "conservation.on_a_level: plane": (
        attracts("x: -x; y: 0", "(0, 0)", "y*(y - 1) = 0"),
        False,
        on_the_domain(lambda c, g: linear_sink(c, g.region, g.point)),
    ),
    "conservation.on_a_level: relative to the domain": (
        claim("stability", "x: -x; y: 0", "y = 0", at="(0, 0)", type="hyperbolic"),
        False,
        on_the_domain(eigenvalue_type),
    ),
    "cores._shortfalls: regular": (
        attracts(LOGISTIC, "(1)"),
        False,
        then_turning(lambda c, core: cores.linear_comparison(c, core, trees("x^2/x - 1"), numbers([-1]))),
    ),
    "cores.any_core: smooth": (attracts("x: -x + 0*log(abs(x - 1))", "(0)"), False, by_core(turning)),
    "cores.only_core: equilibrium": (attracts("x: 1 - x", "(1)", "x > 2"), False, outside_the_domain),
    "cores.compact_orbits: same trap": (attracts(BISTABLE, "(1)", "0 < x < 2"), False, confined_elsewhere),
    "cores.turning_value: regular": (
        attracts(LOGISTIC, "(1)"),
        False,
        by_core(lambda c, g, core: cores.turning_value(c, core, tree("log(x)"), "=")),
    ),
    "cores.with_constants: constants": no_cycle(
        RING, lambda c, g: loops.no_cycle_in_a_point(c, TRUE, core_at(c, EVERYWHERE, X, Y))
    ),
    "equilibria._for_each: new symbols": (
        attracts("x: a - x", "(0)", None, assume="a < 9"),
        False,
        lambda c, g: counts.at_this_point(c, g.point, linear_sink(c, TRUE, trees("a"))),
    ),
    "equilibria.counted_equilibria: same region": (
        claim("equilibria", LOGISTIC, count="0"),
        False,
        counted(lambda c, g: counts.never_at_rest(c, tree("x > 1"), (X,))),
    ),
    "equilibria.counted_equilibria: settles": (
        claim("equilibria", "x: -x; y: -y", count="1"),
        True,
        counted(lambda c, g: counts.one_by_lumping(c, g.region, (Y,), (X,))),
    ),
    "repelling_faces.suppose_entered: all enter": endemic(LOGISTIC, "x > 1", ("x >= 0",), ("x > 1",)),
    "equilibria.in_parts: two parts": (
        claim("equilibria", "x: x*(x + 1)", None, count="1"),
        False,
        counted(both_parts),
    ),
    "equilibria.never_at_rest: variables": (
        claim("equilibria", "x: -x", count="0"),
        False,
        counted(lambda c, g: counts.never_at_rest(c, g.region, trees("log(x)"))),
    ),
    "equilibria.no_cycle_beside: on or off": beside(lambda c: any_criterion(c, tree("x > 5"))),
    "equilibria.no_cycle_beside: none on the face": beside(lambda c: as_written(c, TRUE)),
    "equilibria.no_cycle_beside: each equilibrium": no_cycle(
        spiral("a"), under_a_false_condition, assume="a^2 <= 0"
    ),
    "equilibria.one_by_degree: interior": (
        claim("equilibria", "x: 2*x + y - x*(x + y); y: x + 2*y - y*(x + y)", count="at most 1"),
        False,
        counted(lambda c, g: counts.one_by_degree(c, g.region, degree(c, ORTHANT, [TOTAL]))),
    ),
    "equilibria.one_by_lumping: linear": lumped("x: y*x^2 - x; y: 1 - y", "x"),
    "equilibria.one_by_lumping: fed": lumped("x: -x - y*x^2; y: -x - y", "x"),
    "equilibria.one_by_lumping: balances": lumped(f"{LOGISTIC}; y: -y", "log(x)"),
    "equilibria.resting_state: not empty": (
        claim("equilibria", "x: 1", count="at least 1"),
        False,
        counted(
            lambda c, g: counts.at_least_one(
                c, g.region, degree(c, ("x >= 0", "x <= -1"), [stock(X, "1", capped=True)])
            )
        ),
    ),
    "equilibria.settled_point: in the region": settled("x > 1"),
    "equilibria.settled_point: same point": settled("x >= 0"),
    "equilibria.settled_point: in the domain": (
        attracts("x: 1 - x", "(1)", "x > 2"),
        False,
        lambda c, g: counts.settled_point(
            c,
            g.point,
            entering(c, "x > 0"),
            met(linear_sink(c.assuming(c.flow.is_equilibrium(g.point)), g.region, g.point)),
        ),
    ),
    "equilibria.stable_if_globally: such a point": (
        claim("stable", BISTABLE, at="(1)"),
        False,
        lambda c, g: counts.stable_if_globally(
            c, g.point, met(attraction_of(c, (ZERO,), tree("0 <= x < 1")))
        ),
    ),
    "equilibria.suppose_alone: just one": (
        attracts("x: 0", "(0)", "0 <= x <= 1"),
        False,
        by_core(
            lambda c, g, core: counts.cooperative(
                c, compact(c, core.proposition.trap), g.point, (1,), origin_only(c)
            )
        ),
    ),
    "cores.at_the_point: equilibrium": no_rest(
        "x: -x",
        "x < 1",
        lambda c, core: gains.dominant_diagonal(c, core, (ONE,), numbers([-1])),
    ),
    "gains.dominant_diagonal: convex": no_rest(
        "x: 1/x - x",
        "x < 0",
        lambda c, core: gains.dominant_diagonal(c, core, (ONE,), numbers([-1])),
        "x != 0",
    ),
    "networks.rates_agree: a cycle": no_cycle("x: y; y: z; z: w; w: x", all_agree),
    "gains.small_elasticities: positive": no_rest(
        LOGISTIC, "x < 1", lambda c, core: gains.small_elasticities(c, core, (ONE,), (X**2,), numbers([-1]))
    ),
    "gains.small_elasticities: gains and losses": no_rest(
        BISTABLE,
        "x > 1",
        lambda c, core: gains.small_elasticities(c, core, (ONE,), trees("x^2*(x - 2)"), numbers([-1])),
        "x > 0",
    ),
    "loops.dissipative_web: Lotka-Volterra": no_cycle(
        "x: x*(1 - y); y: y*(x - 1)",
        lambda c, g: loops.dissipative_web(c, g.region, (ONE, ONE), numbers((-1, 0), (0, -1)), (ONE, ONE)),
        in_=PLANE,
    ),
    "loops.feedback_cycle: just one": (
        claim("cycles", LOOP, in_="z > 200", count="at least 1"),
        False,
        oscillates,
    ),
    "loops.feedback_cycle: an open box": in_a_box(LOOP, (), "x = 1", "y = 1", "z = 1"),
    "loops.feedback_cycle: not empty": in_a_box("x: -y; y: -z; z: -x", (1, 1, 1), "x > 1", "x < 0"),
    "loops.li_muldowney: shrink": (attracts(LOOP, "(1, 1, 1)"), False, without_areas),
    "loops.no_cycle_in_a_point: a point": no_cycle(
        RING, lambda c, g: loops.no_cycle_in_a_point(c, TRUE, cores.any_core(c, EVERYWHERE))
    ),
    "loops.only_a_point: a point": no_cycle(RING, on_one_face),
    "loops.no_cycle_on_any_face: covered": no_cycle(
        RING, lambda c, g: loops.no_cycle_on_any_face(c, TRUE, [])
    ),
    "loops.nothing_spanned: shrink": no_cycle(RING, planar_areas(((0,),))),
    "loops.shrinking_areas: a norm": no_cycle(RING, planar_areas(())),
    "loops.shrinking_areas: convex": no_cycle(RING, planar_areas(((0,),)), in_=f"{R2} >= 3/4"),
    "metzler._linear_part: smooth": (
        claim("stable", f"x: 2*{KINKED.format('x')} - x", at="(0)"),
        False,
        blocks(True),
    ),
    "metzler.radius_by_pivots: M-matrix": radius("x: 2*x", ["x"], "1", False),
    "metzler.thinned: an order": reducing("x: 2*y - x; y: 2*x - y", order=(0,)),
    "metzler.thinned: a splitting": reducing(
        "x: 2*y - x; y: 2*x - y",
        splittings=(metzler.Splitting(numbers((-1, 0), (0, -1)), *numbers((0, 0), (0, 0))),),
    ),
    "metzler.thinned: Metzler": reducing("x: -x - 2*y; y: -2*x - y", weights=(ONE, ONE)),
    "metzler.thinned: negative pivots": reducing("x: x + y; y: x - y", negative=1),
    "metzler.thinned: a positive vector": reducing("x: 2*y - x; y: 2*x - y", weights=(ONE, -ONE)),
    "metzler.radius_by_pivots: equilibrium": radius("x: 1 + 0*x", ["x"], "1", True),
    "metzler.radius_by_pivots: positive": radius("x: -x", ["0"], "0", False),
    "metzler.spectrum_at_values: equilibrium": (
        claim("unstable", "x: 1 + x", None, at="(0)"),
        False,
        by_routh,
    ),
    "metzler.spectrum_at_values: fractions": (
        claim("unstable", "x: x - a*y; y: 9*x - a*y", None, at="(0, 0)", assume="a > 2"),
        False,
        by_routh,
    ),
    "metzler.spectrum_at_values: interior nearby": (
        claim("unstable", "x: x; y: -y", "x = 0", at="(0, 0)"),
        False,
        by_routh,
    ),
    "onset.onset: a branch": (
        claim("bifurcation", "x: a*x - x^2", assume="a < 9", type="fold", vary="a", at="(0)", critical="0"),
        False,
        lambda c, g: onset(c, g, (0,)),
    ),
    "onset.onset: enters": threshold("x: a*x - x^2; y: -x - y", "0"),
    "onset.onset: regular": threshold(f"x: (a - {KINKED.format('a')})*x - x^2", "0"),
    "repelling_faces.invades: the point": endemic("x: x*(1 - x - 2*y); y: y*(1 - y) + x", "x > 0", ORTHANT),
    "repelling_faces.suppose_entered: closed": kept_between(
        lambda c, outer: repelling_faces.limits_inside(c, cores.any_core(c, outer.proposition.trap), outer)
    ),
    "sign_changes._suppose_one_hump: one variable": two_at_most("x: y - x^2; y: 0", X, Y, side=-1),
    "sign_changes._suppose_one_hump: smooth": two_at_most("x: x^2 + 1/x^2 - 3", X),
    "sign_changes.beyond_the_hump: apart": (
        claim("saddle", f"{LOGISTIC}; y: x - y", at="(1, 1)"),
        False,
        beyond("0", -1, later=False),
    ),
    "sign_changes.is_a_saddle: interior nearby": (
        claim("unstable", "x: x*(x - 1); y: x - y", "x = 1", at="(1, 1)"),
        False,
        beyond("0", unstable=True),
    ),
    "sign_changes.descartes: settles": (roots("x^2 - 3*x + 2", "2"), True, by_signs(2, -3, 1)),
    "sign_changes.rolle: settles": (
        roots("x^2 - 3*x + 2", "2"),
        True,
        lambda c, g: sign_changes.rolle(c, g, 1),
    ),
    "sign_changes.rolle: smooth": (
        roots("x^2 + 1/x^2 - 3", "at most 2", "x^2 > 0"),
        False,
        lambda c, g: sign_changes.rolle(c, g, 1),
    ),
    "volterra._suppose_network: equilibrium": no_rest(
        "x: 1 - x",
        "x > 0 and x < 2",
        lambda c, core: descending(c, core, (num(2),), network(c)),
        "x > 0",
    ),
    "volterra._suppose_network: absent": (
        attracts("x: 1 - x; y: -y^2", "(1, 0)", "x > 0"),
        False,
        weighted(absent=(Y,)),
    ),
    "volterra._row: weights": held_by("x: x - 1", volterra.Compartment(((X, -ONE),))),
    "volterra._row: row sum": held_by("x: x^2 - x", volterra.Compartment(((X, ONE),), ((X, 2),))),
    "volterra._row: gained": no_rest(
        "x: x/(1 + (x - 1)*(x - 2)^2/(4 + x^2)) - x",
        "x > 1",
        at_ones(
            species(X, ("1", over(((X, 1),), ((HUMP, 1),))), ("-1", 1)),
            wider=((over(((X, 1),), ((HUMP, 1),)), ((X, 1),)), (((HUMP, -1),), ((X, -1),))),
        ),
        "x > 0",
    ),
    "volterra._suppose_network: balanced": no_rest(
        "x: x*(1 - x)*(x - 1/2)", "0 < x < 1", at_ones(species(X, ("-1", 1))), "x > 0", "x < 1"
    ),
    "volterra._suppose_network: constants": no_rest(
        "x: x^2 - 3*x + 2", "x > 1", at_ones(species(X, ("2 + x^2", 0), ("-3", 1))), "x > 0"
    ),
    "volterra._suppose_network: gauge": held_by(
        "x: 1 - 1/x", volterra.Compartment(((X, ONE),)), species(X, ("1", 0), ("-1", -1), gauge=-1)
    ),
    "volterra._suppose_network: positive": no_rest(
        "x: 2 - x - x*y; y: x*y - y",
        "x > 0 and y = 0",
        lambda c, core: descending(c, core, (ONE, ONE), network(c)),
        "x > 0",
        "y >= 0",
    ),
    "volterra._suppose_network: variables": no_rest(  # what x's first fluxes leave over is in no function
        "x: y - x; y: x - y",
        "x > 1 and y > 0",
        lambda c, core: at_ones(species(X, ("1", ((Y, 1),)), ("-1", 0)), *network(c).species)(c, core),
        "x > 0",
        "y > 0",
    ),
    "volterra._suppose_network: exact": no_rest(
        BISTABLE, "x > 1", at_ones(DAMPED._replace(exact=True)), "x > 0"
    ),
    "volterra.graph_weights: all weighted": no_rest(
        "x: 1 - x; y: y*(y - 1)*(2 - y)",
        "x > 0 and y > 1",
        at_ones(DAMPED, species(Y, ("-1", 0), ("-1", 1), ("3", 2), ("-1", 3)), groups=[(X, ())]),
        "x > 0",
        "y > 0",
    ),
    "volterra.graph_weights: connected": no_rest(
        "x: 0; y: x + 1 - 2*y",
        "x > 1 and y > 0",
        at_ones(
            species(X),
            species(Y, ("1", ((X, 1),)), ("1", 0), ("-2", 1)),
            groups=[(X, ((X, 1),)), (Y, ((Y, 1),))],
        ),
        "x > 0",
        "y > 0",
    ),
    "volterra.graph_weights: in the trap": no_rest(
        BISTABLE,
        "x > 3/2",
        then(lambda c, core: cores.turning_value(c, core, X - 2, "="), at_ones(DAMPED)),
        "x > 3/2",
    ),
    "volterra.graph_weights: repels": no_rest(BISTABLE, "x > 1", at_ones(DAMPED, walls=(X - 1,)), "x >= 1"),
    "volterra.graph_weights: follows": no_rest(
        "x: 0", "x > 1", at_ones(species(X), steps=lambda _: [volterra.Deduction(X, X - 1)]), "x > 0"
    ),
    "cores._shortfalls: constant": no_cycle("x: -y; y: x", switched, in_=f"{R2} = 1"),
    "cores._shortfalls: terms": no_rest(
        LOGISTIC,
        "x > 0",
        lambda c, core: cores.linear_comparison(c, core, (X,), numbers([-1]), [trees("x^2 - 2*x")]),
    ),
    "cores.only_core: regular trap": (attracts("x: -x^2", "(0)", None, in_="x >= 0"), False, behind_a_step),
    "cores.perron_function: irreducible": (
        attracts("x: -x - x^2; y: 0", "(0, 0)"),
        False,
        compared(cores.perron_function, [-1, 0], [0, 0]),
    ),
    "equilibria.cooperative: a box": no_cycle(
        "x: y; y: z; z: w; w: x", in_the_plane_of_cycles, in_="x + z = 0 and y + w = 0"
    ),
    "gains._suppose_constant: constants": (attracts("x: -x; y: y", "(0, 0)"), False, dominant([-1])),
    "gains.drains: convex": no_rest(
        "x: 1/x - x", "x < 0", lambda c, core: gains.drains(c, core, (ONE,)), "x != 0"
    ),
    "gains.small_elasticities: strictly": no_rest(
        "x: y - x; y: x - y",
        "x > 1 and y > 1",
        lambda c, core: gains.small_elasticities(
            c, core, (ONE, ONE), (X, Y), numbers((-1, 1), (1, -1)), (0, 1)
        ),
        "x > 0",
        "y > 0",
    ),
    "loops.planar_core: two variables": no_cycle(LOOP, three_in_a_plane, in_="x >= 0 and y >= 0 and z >= 0"),
    "loops.dissipative_web: not negative": no_cycle(
        "x: x*(-1 - y); y: y*(1 + x)",
        lambda c, g: loops.dissipative_web(c, g.region, (-ONE, ONE), numbers((0, -1), (1, 0)), (ONE, ONE)),
    ),
    "networks.deficiency_zero: species": no_rest("x: 2 - 2*x^2", "x < 0", mass_action((0, 2, 1), (2, 0, 1))),
    "networks.deficiency_zero: weakly reversible": no_rest(
        "x: 2 - 3*x + x^2", "x > 1", mass_action((0, 1, 2), (1, 0, 3), (2, 3, 1)), "x > 0"
    ),
    "onset.onset: a wall": threshold("x: a*x - x^2", "0", domain=None),  # the branch is on both sides
    "onset.onset: a face": threshold("x: a*x - x^2 + y; y: x^2 - y", "0", ""),
    "sign_changes.rolle: all inside": (
        roots("x*(x - 1)*(x - 2)", "at most 1", "0 <= x <= 2"),
        False,
        lambda c, g: sign_changes.rolle(c, g, 0, -1),
    ),
    "sign_changes.descartes: ends": (
        roots("x^2 - x + 2", "at least 1"),
        False,
        by_signs(2, -1, 1, ends=(1, -1)),
    ),
    "sign_changes.descartes: within": (
        roots("x - 1", "at least 1", "x > 2"),
        False,
        by_signs(-1, 1, ends=(-1, 1)),
    ),
    "sign_changes.descartes: all inside": (
        roots("x - 2", "0"),
        False,
        by_signs(-2, 1, high=ONE, ends=(-1, -1), all_inside=True),
    ),
}
