"""Arguments that no strategy would offer, each of which fails at just one hypothesis.

An entry has a claim, whose `expect` is its true verdict, and a function of the context `c` and the goal `g`.
"""

from dataclasses import replace
from fractions import Fraction
from math import pi

from flint import arb

from symverify._guesses.forecasts import basin_of
from symverify._kernel.solutions.basins import ellipsoid
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.solutions.return_maps import Loop
from symverify._kernel.solutions.taylor_field import BallField
from symverify._kernel.verdicts.facts import Unmet
from symverify._language.tree import FALSE, ONE, TRUE, ZERO, conj, num, sym
from symverify._strategies.orbits.acyclic import acyclic
from symverify._strategies.orbits.existence import cycle_exists
from symverify._strategies.regions.attraction import _approaches, attraction
from symverify._strategies.regions.boundedness import held_in, starts_bounded
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._strategies.regions.limit_sets import limits_in
from symverify._strategies.regions.lyapunov import limit_has
from symverify._theorems.changes import (
    Coordinates,
    change_of_coordinates,
    change_of_time,
    cycles_in_reverse,
    in_a_wider_trap,
)
from symverify._theorems.faces import Face, Trap
from symverify._theorems.orbits.acyclic import (
    attracted_off_a_face,
    linear_oscillations,
    monotone_flow,
    monotone_quantities,
    only_saddles,
)
from symverify._theorems.orbits.confinement import (
    as_written,
    counted_on_plane,
    invariant_line,
    invariant_plane,
    off_a_line,
    repelling_plane,
)
from symverify._theorems.orbits.connections import from_a_sink, level_curve
from symverify._theorems.orbits.counts import counted_cycles
from symverify._theorems.orbits.dulac import bendixson_dulac, dulac_function, one_sign
from symverify._theorems.orbits.first_integrals import bands_of_cycles, first_integral
from symverify._theorems.orbits.lienard import filippov, graef, lienard_form, second_order_form, zhang
from symverify._theorems.orbits.poincare_bendixson import closed_trap, poincare_bendixson
from symverify._theorems.orbits.radial import circular_cycles
from symverify._theorems.orbits.trajectories import no_cycle_to_tend_to, repelling_end, slow_invasion
from symverify._theorems.regions.boundedness import (
    bounded_from,
    bounded_in,
    bounded_in_turn,
    escape,
    fenced,
    no_bounds_yet,
    returns_beyond,
)
from symverify._theorems.regions.continuation import in_the_closure
from symverify._theorems.regions.definiteness import larger_elsewhere, not_positive, separation
from symverify._theorems.regions.global_stability import (
    another_equilibrium,
    global_attraction,
    linear_sink,
    steady_sink,
)
from symverify._theorems.regions.invariance import differential_cuts, gronwall
from symverify._theorems.regions.lasalle import (
    falling_function,
    lasalle,
    lasalle_limit,
    lyapunov,
    pinned_down,
    rate_of,
    visits,
)
from symverify._theorems.regions.limit_sets import absorbed, fluctuation, keeps_away, presuming
from symverify._theorems.regions.limit_systems import limit_of_a_limit, limit_plane, subsystem
from symverify._theorems.regions.lyapunov_functions import holds_in_parts
from symverify._theorems.regions.planar_limits import phase_line
from symverify._theorems.validated.cycles import enclosed_cycles, isolated_centres, no_other_cycles
from symverify._theorems.validated.extremes import compared_extremes, enclosed_extreme
from symverify._theorems.validated.limits import (
    enclosed_limit,
    into_a_basin,
    into_a_set,
    return_map,
    runs_away,
)
from tests.theorems.forcing import tree as t

X, Y, Z = map(sym, "xyz")
EVERYWHERE, ORIGIN = Trap(()), (ZERO, ZERO)
R2 = "(x^2 + y^2)"
VAN_DER_POL = "x: y; y: (1 - x^2)*y - x"
BISTABLE = "x: -x*(x - 1)*(x - 2)"


def spiral(growth):
    return f"x: ({growth})*x - y; y: x + ({growth})*y"


RING, SUBCRITICAL = spiral(f"1 - {R2}"), spiral(f"3*{R2} - 1 - {R2}^2")


def kind(name, **fixed):
    def claim(equations, expect="refuted", **keys):
        named = {key.rstrip("_"): value for key, value in keys.items()}
        return {"equations": equations, "kind": name, "expect": expect, **fixed, **named}

    return claim


invariant, bounded, absorbing, dulac = map(kind, ("invariant", "bounded", "absorbing", "dulac"))
trajectory, connection, extremes = map(kind, ("trajectory", "connection", "extremes"))
no_cycle, a_cycle, one_cycle = (kind("cycles", count=count) for count in ("0", "at least 1", "1"))
attracting, falls = kind("stability", type="globally stable"), kind("lyapunov", at="(0)", function="x^2")


def met(fact):
    if fact is None:
        raise Unmet
    return fact


def flow(c, *rates, domain=None):
    return replace(c.flow, field=tuple(map(t, rates)), domain=t(domain) if domain else c.flow.domain)


def face(text):
    return Face.of(t(text))


def trap(*texts):
    return Trap(tuple(map(face, texts)))


def counting(bound):
    return lambda c, g: counted_cycles(c, g, met(bound(c, g)))


def recoordinated(new, old, rates, show, image="true", domain=None, **changed):
    def argument(c, g):
        other = replace(g, flow=flow(c, *rates, domain=domain), **changed)
        change, there = Coordinates(tuple(map(t, new)), tuple(map(t, old)), t(image)), c.on(other.flow)
        return change_of_coordinates(c, g, change, other, met(show(there, other)), invariance(there))

    return argument


def is_bounded(c, g):
    return starts_bounded(c, g.region)


def is_a_sink(c, g):
    return linear_sink(c, g.region, g.point)


def has_a_cycle(c, g):
    return cycle_exists(c, g.region, g.kind)


def by_sizes(step):
    def argument(c, g):
        trapped = trap_of(c, g.region)
        return bounded_from(
            c, trapped, bounded_in_turn(c, step(c, no_bounds_yet(c, trapped.proposition.trap)))
        )

    return argument


def by_limit(near):
    """The point is a sink and all solutions are bounded, so only `near` can be at fault."""

    def argument(c, g):
        held, steady = held_in(c, EVERYWHERE), steady_sink(c, EVERYWHERE, g.point)
        return global_attraction(c, g.point, trap_of(c, TRUE), held, met(near(c, g)), steady)

    return argument


def by_lasalle(falling):
    return by_limit(lambda c, g: limit_has(c, visits(c.flow, EVERYWHERE, g.point).values, met(falling(c))))


def sign(c, side="<="):
    return lambda wanted: one_sign(c, wanted.value, wanted.region, wanted.value, side, 1)


def by_factor(*powers):
    factor = [(t(base), t(exponent)) for base, exponent in powers]
    return counting(lambda c, g: bendixson_dulac(c, as_written(c, TRUE), ONE, factor, sign(c)))


def by_integral(*powers):
    factor = [(t(base), -ONE) for base in powers]
    return counting(lambda c, g: bands_of_cycles(c, as_written(c, TRUE), first_integral(c, (), factor)))


def by_trap(*texts):
    def bound(c, g):
        closed = met(closed_trap(c, trap(*texts).faces, invariance(c), lambda wanted: is_bounded(c, wanted)))
        return poincare_bendixson(c, g.region, g.kind, closed, as_written(c, closed.proposition.region), [])

    return counting(bound)


def on_the_plane(c, g):
    plane = invariant_plane(c, TRUE, Z, Z)
    reduced = plane.proposition.reduced(g)
    return counted_on_plane(c, g, plane, circular_cycles(c.on(reduced.flow), TRUE, g.kind, g.count, 1))


def by_descent(descent, within="true"):
    def argument(c, g):
        minimum = larger_elsewhere(c, g.function, g.point, conj(g.region, t(within)))
        return holds_in_parts(c, g, t(within), descent and met(descent(c, g)), minimum)

    return argument


def off_the_face(on_face):
    return counting(
        lambda c, g: attracted_off_a_face(c, g.region, (ZERO, ZERO, ONE), [Z], on_face(c), attraction(c))
    )


def near_zero(c):
    return phase_line(c, trap("x < 1/2"), (ZERO,))


def turn(c):
    return return_map(c, Loop(Chart(c.flow), [1.0, 0.0], 1, 2 * pi), 1e-7, 1e-12)


def into(c, start, basin=None, chart=None):
    basin = basin or basin_of(BallField(c.flow), [0.0])
    return into_a_basin(c, [arb(start)], basin, Chart(chart or c.flow), 30.0, [1e-10])


def anywhere(c, g):
    return into_a_set(c, balls_of(g.start), TRUE, Chart(c.flow), 0.1, [1e-10])


FORCED = {
    # Changes of coordinates and of time
    "changes._suppose_conjugate: chain rule": (bounded("x: x"), recoordinated("x", "x", ["-x"], is_bounded)),
    "changes._suppose_conjugate: same holes": (
        attracting("x: -x*(x - 1)/(x - 1)", at="(0)"),
        recoordinated("x", "x", ["-x"], is_a_sink),
    ),
    "changes._suppose_conjugate: inverse": (
        bounded("x: -x; y: y"),
        recoordinated("xx", "xy", ["-x", "-y"], is_bounded),
    ),
    "changes.change_of_coordinates: preserved": (
        bounded("x: -1"),
        recoordinated(["exp(x)"], ["log(x)"], ["-x"], is_bounded, "x > 0", region=t("x > 0")),
    ),
    "changes.change_of_coordinates: same point": (
        attracting("x: -x", at="(1)"),
        recoordinated("x", "x", ["-x"], is_a_sink, point=(ZERO,)),
    ),
    "changes.change_of_coordinates: in the image": (
        a_cycle("x: y*exp(-x); y: (1 - exp(x)^2)*y - exp(x)"),
        recoordinated(
            ["exp(x)", "y"], ["log(x)", "y"], ["y", "(1 - x^2)*y - x"], counting(has_a_cycle), "x > 0"
        ),
    ),
    "changes.change_of_time: trapped": (
        bounded("x: -1", in_="x > 0"),
        lambda c, g: change_of_time(
            c, g, X, is_bounded(new := c.on(flow(c, "-x")), g), [trap_of(new, g.region)] * 2
        ),
    ),
    "changes.in_a_wider_trap: wider": (
        bounded("x: x*(1 - x)"),
        by_sizes(
            lambda c, _: in_a_wider_trap(
                c, bounded_in(c.flow, EVERYWHERE), ONE, trap_of(c, t("x > 0")), held_in(c, trap("x > 0"))
            )
        ),
    ),
    "changes.in_a_wider_trap: there": (
        bounded("x: x"),
        by_sizes(
            lambda c, _: in_a_wider_trap(c, bounded_in(c.flow, EVERYWHERE), ONE, trap_of(c, TRUE), None)
        ),
    ),
    "changes.cycles_in_reverse: reversed": (
        a_cycle("x: y; y: -x - y"),
        counting(lambda c, g: cycles_in_reverse(c, has_a_cycle(c.on(flow(c, "y", "(1 - x^2)*y - x")), g))),
    ),
    "changes.cycles_in_reverse: type": (
        a_cycle(VAN_DER_POL, type="unstable limit"),
        counting(lambda c, g: cycles_in_reverse(c, has_a_cycle(c.on(c.flow.reversed), g))),
    ),
    # Periodic orbits
    "acyclic.monotone_quantities: enough": (
        no_cycle(RING),
        counting(lambda c, g: monotone_quantities(c, TRUE, [])),
    ),
    "acyclic.monotone_flow: planar": (
        no_cycle("x: y; y: -x; z: -z"),
        counting(lambda c, g: monotone_flow(c, as_written(c, TRUE), True)),
    ),
    "acyclic.attracted_off_a_face: on or off": (
        no_cycle(spiral("-1 - z") + "; z: z*(1 - z^2)"),
        off_the_face(lambda c: lambda wanted: acyclic(c, wanted.region)),
    ),
    "acyclic.attracted_off_a_face: none on the face": (
        no_cycle(spiral("-z") + "; z: z*(1 - z)", in_="z >= 0"),
        off_the_face(lambda c: None),
    ),
    "acyclic._spectrum_if_linear: smooth": (
        a_cycle("x: -y + 0*sqrt(x); y: x", domain="x > -5"),
        counting(lambda c, g: linear_oscillations(c, g.region)),
    ),
    "confinement.off_a_line: not constant": (
        no_cycle(RING, in_="a*x >= 0", symbols={"a": "real"}, assume="a^2 <= 0"),
        counting(
            lambda c, g: only_saddles(
                c, off_a_line(c, as_written(c, g.region), face("a*x >= 0"), TRUE, invariance(c))
            )
        ),
    ),
    "confinement.counted_on_plane: same types": (
        one_cycle(f"{RING}; z: z", type="stable limit"),
        on_the_plane,
    ),
    "confinement.counted_on_plane: same region": (one_cycle(f"{RING}; z: -z", in_="z > 0"), on_the_plane),
    "confinement.repelling_plane: repels": (
        no_cycle(f"{RING}; z: -z", type="stable limit"),
        counting(lambda c, g: repelling_plane(c, invariant_plane(c, TRUE, Z, Z))),
    ),
    "confinement.invariant_line: planar": (
        no_cycle(f"{RING}; z: -z"),
        counting(lambda c, g: invariant_line(c, invariant_plane(c, TRUE, Z, Z))),
    ),
    "counts.counted_cycles: same region": (no_cycle(RING), counting(lambda c, g: acyclic(c, t("x > 5")))),
    "dulac.bendixson_dulac: smooth field": (
        no_cycle(f"x: (x - y)/{R2} - x; y: (x + y)/{R2} - y", domain="x > -5 or x < 0"),
        counting(lambda c, g: bendixson_dulac(c, as_written(c, g.region), ONE, [], sign(c))),
    ),
    "dulac.bendixson_dulac: constant exponents": (no_cycle("x: y; y: -x"), by_factor(("exp(x)", "-y"))),
    "dulac.bendixson_dulac: positive bases": (no_cycle(RING), by_factor((R2, "-1"))),
    "dulac.one_sign: one sign": (
        dulac(VAN_DER_POL, function="1"),
        lambda c, g: dulac_function(c, TRUE, ONE, sign(c)),
    ),
    "dulac.one_sign: same sign": (
        dulac(VAN_DER_POL, function="1"),
        lambda c, g: dulac_function(c, TRUE, ONE, lambda w: one_sign(c, w.value, TRUE, -ONE, "<=", 1)),
    ),
    "dulac.dulac_function: exists": (
        dulac(RING, "conditional", function=f"1/{R2}"),
        lambda c, g: dulac_function(c, TRUE, g.factor, sign(c)),
    ),
    "first_integrals.first_integral: closed": (no_cycle(RING, type="limit"), by_integral()),
    "first_integrals.first_integral: factor": (no_cycle(RING, type="limit"), by_integral(R2, f"1 - {R2}")),
    "lienard.lienard_form: positive pace": (
        no_cycle("x: -y; y: x - (1 - x^2)*y", type="unstable limit"),
        counting(lambda c, g: zhang(c, lienard_form(c, as_written(c, TRUE), "x", False, -ONE), True)),
    ),
    "lienard.suppose_primitive: primitive": (
        no_cycle(VAN_DER_POL),
        counting(lambda c, g: filippov(c, second_order_form(c, "x"), (X, X))),
    ),
    "lienard.suppose_oscillator: whole line": (
        bounded("x: y; y: -x - y - 1/(x + 1)^2"),
        lambda c, g: graef(c, g.region, lienard_form(c, as_written(c, t("x > 0")), "x", False, ONE)),
    ),
    "poincare_bendixson.closed_trap: closed": (a_cycle("x: -x; y: -y"), by_trap("x > 0")),
    "poincare_bendixson.closed_trap: smooth": (a_cycle("x: -1/x; y: -y", domain="y^2 >= 0"), by_trap()),
    "poincare_bendixson.poincare_bendixson: polygon": (
        a_cycle("x: y; y: -x", type="limit"),
        by_trap(f"{R2} >= 1", f"{R2} <= 2"),
    ),
    # Single solutions
    "connections.connection_found: this flow": (
        connection("x: x*(1 - x)", "proved", start="(0)", end="(1)"),
        lambda c, g: from_a_sink(c.on(c.flow.reversed), g),
    ),
    "connections.level_curve: no friction": (
        connection("x: y; y: x - x^3 - y", start="(0, 0)", end="(0, 0)"),
        lambda c, g: level_curve(c, g, second_order_form(c, "x"), t("x^4/4 - x^2/2"), True),
    ),
    "trajectories.limit_found: this flow": (
        trajectory("x: -x", "proved", start="(1)", tends_to="(0)"),
        lambda c, g: repelling_end(c.on(c.flow.reversed), g),
    ),
    "trajectories.slow_invasion: smooth": (
        trajectory("x: -x", "proved", start="(1)", tends_to="(0)"),
        lambda c, g: slow_invasion(c, g, 0, t("-2*log(x)"), Fraction(1)),
    ),
    "trajectories.slow_invasion: absent": (
        trajectory("x: x*(1 - x)", "proved", start="(2)", tends_to="(1)"),
        lambda c, g: slow_invasion(c, g, 0, -X, Fraction(1)),
    ),
    "trajectories.no_cycle_to_tend_to: closed": (
        trajectory(RING, "proved", start="(1/2, 0)", tends_to="cycle"),
        lambda c, g: no_cycle_to_tend_to(
            c, g, [face(f"{R2} < 1")], invariance(c), lambda w: acyclic(c, w.region)
        ),
    ),
    # Invariance and bounds
    "invariance.differential_cuts: covers": (
        invariant("x: 1", region="x <= 0"),
        lambda c, g: differential_cuts(c, g.region, []),
    ),
    "invariance.differential_cuts: in order": (
        invariant("x: 1", region="x <= 0"),
        lambda c, g: differential_cuts(c, g.region, [gronwall(c, face("x <= 0"), t("x < -1"))]),
    ),
    "invariance.differential_cuts: starts": (
        invariant("x: x - 1", region="x >= 0"),
        lambda c, g: differential_cuts(c, g.region, [gronwall(c, face("x >= 1"), TRUE)]),
    ),
    "boundedness.fenced: holds in the trap": (
        bounded("x: x"),
        by_sizes(lambda c, sizes: fenced(c, sizes, X, t("1 - x^2"))),
    ),
    "boundedness.returns_beyond: other side": (
        bounded("x: -1"),
        by_sizes(lambda c, sizes: returns_beyond(c, sizes, X, 1, ZERO)),
    ),
    "boundedness.returns_beyond: constant level": (
        bounded("x: x", in_="x > 0"),
        by_sizes(lambda c, sizes: returns_beyond(c, sizes, X, 1, X + 1)),
    ),
    "boundedness.bounded_in_turn: all variables": (bounded("x: x"), by_sizes(lambda c, sizes: sizes)),
    "boundedness.suppose_a_solution: invariant": (
        bounded("x: 1 - x", "proved"),
        lambda c, g: escape(c, TRUE, t("x <= 0"), X, None),
    ),
    "boundedness.escape: closed": (
        bounded("x: 1 - x", "proved"),
        lambda c, g: escape(c, TRUE, t("x < 1"), X, invariance(c)),
    ),
    # Lyapunov functions
    "definiteness.separation: fraction": (
        falls("x: x"),
        by_descent(lambda c, g: separation(c, t("2*x^2"), TRUE, -(X**2), ONE, [-(X**2)])),
    ),
    "definiteness.separation: sum": (
        falls("x: x"),
        by_descent(lambda c, g: separation(c, t("2*x^2"), TRUE, t("2*x^2"), ONE, [-(X**2)])),
    ),
    "definiteness.suppose_not_positive: this rate": (
        falls("x: x"),
        by_descent(lambda c, g: not_positive(c, -(X**2), TRUE)),
    ),
    "lyapunov_functions.holds_in_parts: equilibrium": (falls("x: -1", domain="x >= 0"), by_descent(None)),
    "lyapunov_functions.holds_in_parts: within": (falls("x: x*(x - 1)"), by_descent(None, "x < 1")),
    "lyapunov_functions.holds_in_parts: smooth": (
        falls("x: -x*(x - 1)/(x - 1)", "conditional", domain="x > -5"),
        by_descent(None),
    ),
    "lasalle.lyapunov: separate": (
        attracting(SUBCRITICAL, at="(0, 0)"),
        by_lasalle(
            lambda c: lyapunov(
                c, EVERYWHERE, ORIGIN, [Y, -X], ZERO, not_positive(c, rate_of(c.flow, [Y, -X]), TRUE)
            )
        ),
    ),
    "lasalle.falling_function: falls": (
        attracting(SUBCRITICAL, at="(0, 0)"),
        by_lasalle(lambda c: falling_function(c, EVERYWHERE, X)),
    ),
    "lasalle.lasalle: same trap": (
        attracting(BISTABLE, at="(0)"),
        by_limit(
            lambda c, g: lasalle_limit(
                c,
                pinned_down(
                    c,
                    lasalle(c, falling_function(c, EVERYWHERE, ONE), in_the_closure(c, trap("x = 0"))),
                    X,
                    ZERO,
                    False,
                ),
                (("x", ZERO),),
            )
        ),
    ),
    "lasalle.lasalle_limit: values": (
        attracting(BISTABLE, at="(0)"),
        by_limit(
            lambda c, g: lasalle_limit(
                c,
                lasalle(c, falling_function(c, EVERYWHERE, ONE), in_the_closure(c, EVERYWHERE)),
                (("x", ZERO),),
            )
        ),
    ),
    # Limit sets
    "global_stability._suppose_equilibrium: equilibrium": (attracting("x: -x", at="(1)"), is_a_sink),
    "global_stability.global_attraction: bounded": (
        attracting("x: -x + x^2*y; y: -y", at="(0, 0)"),
        by_limit(lambda c, g: _approaches(c, ORIGIN, TRUE, False).near),
    ),
    "global_stability.global_attraction: comes near": (
        attracting(BISTABLE, at="(0)"),
        by_limit(lambda c, g: near_zero(c)),
    ),
    "global_stability._denied: this flow": (
        attracting("x: -x", "proved", at="(0)"),
        lambda c, g: another_equilibrium(c.on(flow(c, "x - x^2")), g, False),
    ),
    "limit_sets.suppose_limits: nothing presumed": (
        absorbing("x: 1 - x", region="x <= 0"),
        lambda c, g: absorbed(
            c,
            g.target,
            trap_of(c, TRUE),
            held_in(c, EVERYWHERE),
            presuming(c, limits_in(c, EVERYWHERE), face("x <= 0")),
        ),
    ),
    "limit_sets.absorbed: bounded": (
        absorbing("x: 1", region="x <= 0"),
        lambda c, g: absorbed(
            c, g.target, trap_of(c, TRUE), None, fluctuation(c, limits_in(c, EVERYWHERE), -X)
        ),
    ),
    "limit_sets.absorbed: same trap": (
        absorbing("x: 1 - x", region="x <= 0"),
        lambda c, g: absorbed(
            c, g.target, trap_of(c, TRUE), held_in(c, EVERYWHERE), limits_in(c, trap("x <= 0"))
        ),
    ),
    "limit_sets.keeps_away: face": (
        absorbing("x: -x", "proved", region="x <= 1"),
        lambda c, g: keeps_away(c, g, X - 5, Fraction(1), TRUE, invariance(c), None),
    ),
    "limit_sets.keeps_away: margin": (
        absorbing("x: -x", "proved", region="x >= 0"),
        lambda c, g: keeps_away(c, g, X, Fraction(0), TRUE, invariance(c), None),
    ),
    "limit_systems._suppose_visits: comes near": (
        attracting(BISTABLE, at="(0)"),
        by_limit(
            lambda c, g: subsystem(
                c, limits_in(c, EVERYWHERE), (("x", ZERO),), lambda *_: (trap_of(c, TRUE), None)
            )
        ),
    ),
    "limit_systems._suppose_visits: trapped": (
        attracting(BISTABLE, at="(0)"),
        by_limit(
            lambda c, g: subsystem(
                c,
                limits_in(c, EVERYWHERE),
                (("x", ZERO),),
                lambda *_: (trap_of(c, t("x < 1/2")), near_zero(c)),
            )
        ),
    ),
    "limit_systems.limit_of_a_limit: on the limit set": (
        attracting(BISTABLE, at="(0)"),
        by_limit(lambda c, g: limit_of_a_limit(c, limits_in(c, EVERYWHERE), near_zero(c))),
    ),
    "limit_systems.limit_plane: in the plane": (
        attracting(BISTABLE, at="(0)"),
        by_limit(lambda c, g: limit_plane(c, limits_in(c, EVERYWHERE), X, X)),
    ),
    # Enclosures
    "cycles.no_other_cycles: linked": (
        no_cycle(VAN_DER_POL),
        counting(
            lambda c, g: no_other_cycles(
                c, "any", as_written(c, TRUE), isolated_centres(c, TRUE, [[arb(0), arb(0)]]), [], FALSE, []
            )
        ),
    ),
    "cycles._suppose_cycles: exists": (
        a_cycle(spiral("-1/100")),
        counting(lambda c, g: enclosed_cycles(c, TRUE, "any", [turn(c)])),
    ),
    "cycles._suppose_cycles: return map": (
        a_cycle(spiral("-1")),
        counting(
            lambda c, g: enclosed_cycles(
                c, TRUE, "any", [turn(c.on(flow(c, f"x - y - x*{R2}", f"x + y - y*{R2}")))]
            )
        ),
    ),
    "limits.suppose_basin: contracts": (
        trajectory(BISTABLE, start="(3/2)", tends_to="(0)"),
        lambda c, g: enclosed_limit(c, g, into(c, 1.5, ellipsoid(BallField(c.flow), [0.0], arb(100)))),
    ),
    "limits._arrival: chart": (
        trajectory(BISTABLE, start="(3/2)", tends_to="(0)"),
        lambda c, g: enclosed_limit(c, g, into(c, 1.5, chart=flow(c, "-x"))),
    ),
    "limits.enclosed_limit: start": (
        trajectory(BISTABLE, start="(3/2)", tends_to="(0)"),
        lambda c, g: enclosed_limit(c, g, into(c, 0.5)),
    ),
    "limits.enclosed_limit: settled": (
        trajectory(RING, "proved", start="(2, 0)", tends_to="cycle"),
        lambda c, g: enclosed_limit(c, g, anywhere(c, g)),
    ),
    "limits.runs_away: that set": (
        trajectory("x: x*(x - 1)", "proved", start="(1/2)", tends_to="(0)"),
        lambda c, g: enclosed_limit(c, g, runs_away(c, [(0, 1, 5)], anywhere(c, g))),
    ),
    "extremes.compared_extremes: these runs": (
        extremes("x: -x", start="(1)", of="x", measure="max", until="1", printed="2.0"),
        lambda c, g: compared_extremes(
            c, g, [enclosed_extreme(c, replace(g, start=(num(2),)), 1e-10, None, None, None)]
        ),
    ),
}
