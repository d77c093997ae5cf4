"""For `test_enforced.py`: regions, maps and persistence.

A false fact comes with a solution that shows it to be false, and sympy checks that this is one.
"""

from dataclasses import replace
from functools import partial

from sympy import Symbol, atan, cos, exp, limit, oo, pi, simplify, sin

from symverify._language.tree import ONE, TRUE, ZERO
from symverify._printers.sympy_form import to_sympy
from symverify._strategies.local import stability
from symverify._strategies.maps.orbits import attractor_of as attractor_of_a_map
from symverify._strategies.orbits.dulac import by_dulac
from symverify._strategies.persistence.repulsion import average
from symverify._strategies.persistence.schedule import attractor_of
from symverify._strategies.regions.attraction import _of_a_part
from symverify._strategies.regions.boundedness import starts_bounded
from symverify._strategies.regions.invariance import invariance
from symverify._strategies.regions.limit_sets import limits_in, narrowed
from symverify._theorems.faces import Face, Trap
from symverify._theorems.local.linearisation import linear_part, linearly_stable
from symverify._theorems.local.stability import not_at_rest
from symverify._theorems.maps.fixed_points import like_its_steps
from symverify._theorems.maps.orbits import ends_at
from symverify._theorems.persistence.extinction import attracting_boundary, keeps_volume, stable_on_the_edge
from symverify._theorems.persistence.invasion import group_invades
from symverify._theorems.propositions import AsymptoticallyStable
from symverify._theorems.regions.boundedness import linear_growth, no_bounds_yet, returns_beyond
from symverify._theorems.regions.definiteness import rises_outwards
from symverify._theorems.regions.global_stability import Steady, linear_sink, obstacle, steady_in_the_domain
from symverify._theorems.regions.growth import Dissipated
from symverify._theorems.regions.invariance import (
    axis_and_rest,
    differential_cuts,
    gronwall,
    trapped,
    trapped_inside,
)
from symverify._theorems.regions.lasalle import LimitOrbit, limit_values, visits
from symverify._theorems.regions.limit_points import wrong_equilibrium
from symverify._theorems.regions.limit_systems import limit_system, subsystem
from symverify._theorems.regions.planar_limits import planar_limit
from tests.theorems.forced.arguments import (
    EVERYWHERE,
    ORIGIN,
    R2,
    SIGN,
    X,
    Y,
    attracting,
    bounded,
    face,
    falls,
    flow,
    invariant,
    kind,
    sign_of,
    trap,
)
from tests.theorems.forced.limits import on_a_line
from tests.theorems.forced.maps import of_map
from tests.theorems.forced.persistence import stays
from tests.theorems.forcing import tree as t

TIME, START = Symbol("t", positive=True), Symbol("c", positive=True)
SQUARE = trap("1 - x > 0", "1 + x > 0", "1 - y > 0", "1 + y > 0")


def along(shown, *solution):
    """The value of an expression along a solution of the proposition's flow."""
    values = dict(zip(shown.flow.variables, solution, strict=True))

    def value(node):
        return simplify(to_sympy(node, values))

    for x, rate in zip(solution, shown.flow.field, strict=True):
        assert simplify(x.diff(TIME) - value(rate)) == 0
    return value


def stable_from_the_right(c):
    found = filter(None, stability.behaviours(c, (ZERO,)))
    return next(f for f in found if isinstance(f.proposition, AsymptoticallyStable) and c.holds(f.when))


def slowed_by_a_clock(c, g):
    return returns_beyond(c, no_bounds_yet(c, trap("x >= 0"), True), (X,), 1, ONE, c.flow.field[0])


def ends_at_any_height(shown):
    end = limit(along(shown, START * exp(-atan(TIME)), TIME)(X), TIME, oo)
    return shown == Dissipated(shown.flow, trap("x >= 0"), frozenset({X})) and limit(end, START, oo) == oo


def leaves_to_the_left(shown):
    """From -1/c, which is as near to 0 as one likes."""
    x = along(shown, 1 / (TIME - START))(X)
    return shown == Steady(shown.flow, EVERYWHERE, (ZERO,)) and limit(x, TIME, START, "-") == -oo


def leaving_the_tangent(c, g):
    outer = trapped(c, t("x = 1 and y = 0"), trap(f"{R2} = 1", "x <= 1"), kept_by(f"{R2} = 1")(c))
    return trapped_inside(c, outer, [face("x <= 1")], 2, None)


def kept_by(text):
    return lambda c: lambda wanted: differential_cuts(c, wanted.region, [gronwall(c, face(text), TRUE)])


def returns_to_the_tangent(shown):
    g = face("x < 1").g
    return shown.trap.is_positive(g) and along(shown, cos(TIME), sin(TIME))(g).subs(TIME, 2 * pi) == 0


GAP = t("max(x - 1, 0)") + 1 - SIGN  # it is zero just for 0 < x <= 1


def leaving_a_face_that_jumps(c, g):
    faces = (face("x >= 0"), Face(GAP, ">="))
    outer = trapped(c, t("x = 0"), Trap(faces), kept_by("x >= 0")(c))
    return trapped_inside(c, outer, faces, 1, kept_by("x > 1")(c))


def across_a_jump(c, g):
    c = c.on(flow(c, sign_of("y") - X, -Y))
    limits = narrowed(c, limits_in(c, trap("y > 0")), [-Y], guessing=False)
    return limit_system(c, limits, limit_values(c, limits, (("y", ZERO),)), ORIGIN, _of_a_part(c))


def rests_at_one(shown):
    x = along(shown, 1 + exp(-TIME), exp(-TIME))(X)
    return shown == visits(shown.flow, trap("y > 0"), ORIGIN) and limit(x, TIME, oo) == 1


def lags_behind(shown):
    """The solution is its own limit set."""
    lag = along(shown, (cos(TIME) + sin(TIME)) / 2, cos(TIME), sin(TIME))(X - Y)
    return shown == LimitOrbit(shown.flow, EVERYWHERE, (("x", Y),)) and lag != 0


def in_the_square(c, g):
    return planar_limit(c, SQUARE, ORIGIN, 1, None)


def spirals_outwards(shown):
    """The product of the faces is largest at the origin, and never rises."""
    product = t("(1 - x^2)*(1 - y^2)")
    never_rises = simplify(to_sympy(shown.flow.lie(product) + product * t(R2))) == 0
    return shown == visits(shown.flow, SQUARE, ORIGIN) and never_rises


def from_the_left(c, g):
    return stable_on_the_edge(c, replace(g, region=t("x < 0")), (ZERO,), stable_from_the_right(c))


def tends_to_minus_one(shown):
    """On the left, each solution moves towards -1."""
    towards = simplify(to_sympy(shown.flow.field[0] / (-1 - X) - X**2)) == 0
    return shown.denied.region is t("x < 0") and towards


def of_the_steps(c, g):
    steps = c.on(c.flow.displacement)
    return like_its_steps(c, g, not_at_rest(steps, replace(g, flow=steps.flow)))


FALSE_WITHOUT = {
    "boundedness.returns_beyond: alone": (
        bounded("x: -x/(1 + y^2); y: 1"),
        slowed_by_a_clock,
        (),
        ends_at_any_height,
    ),
    "global_stability.steady_in_the_domain: in the domain": (
        bounded("x: -x^2", domain="x >= 0"),
        lambda c, g: steady_in_the_domain(c, EVERYWHERE, (ZERO,), stable_from_the_right(c)),
        (),
        leaves_to_the_left,
    ),
    "invariance.trapped_inside: invariant": (
        bounded("x: -y; y: x"),
        leaving_the_tangent,
        (),
        returns_to_the_tangent,
    ),
    "invariance.trapped_inside: regular": (
        bounded("x: 1"),
        leaving_a_face_that_jumps,
        (),
        lambda shown: shown.trap.is_positive(GAP) and along(shown, TIME)(GAP).subs(TIME, 1) == 0,
    ),
    "limit_systems._suppose_invariant: smooth": (bounded("x: -x; y: -y"), across_a_jump, (), rests_at_one),
    "limit_systems.subsystem: by themselves": (
        bounded("x: y - x; y: -z; z: y"),
        lambda c, g: subsystem(c, limits_in(c, EVERYWHERE), (("x", Y),), on_a_line(c)),
        (),
        lags_behind,
    ),
    "planar_limits.planar_limit: no loop": (
        bounded("x: (1 - x^2)*(x/2 - y); y: (1 - y^2)*(x + y/2)"),
        in_the_square,
        ["planar_limits.planar_limit: no cycle"],  # the product of the faces falls off the origin
        spirals_outwards,
    ),
    "extinction.stable_on_the_edge: in the domain": (
        stays("x: -x^2*(1 + x)", of="x^2") | {"domain": "x >= 0"},
        from_the_left,
        (),
        tends_to_minus_one,
    ),
}

MOVING = (X - X,)  # zero, but written with the variable
ENFORCED = {
    # No claim names a point that moves and no theorem takes one.
    "definiteness.rises_outwards: constant point": (
        falls("x: -x"),
        lambda c, g: rises_outwards(c, g.function, MOVING, TRUE, False),
    ),
    # No claim names a point that moves.
    "global_stability._suppose_equilibrium: constant point": (
        attracting("x: -x", at="(0)"),
        lambda c, g: linear_sink(c, TRUE, MOVING),
    ),
    # No claim names a point that moves.
    "limit_points.suppose_about: constant point": (
        attracting("x: 0", at="(0)"),
        lambda c, g: wrong_equilibrium(c, replace(g, point=MOVING), False),
    ),
    # The kind excludes an undefined point too.
    "limit_points.suppose_about: equilibrium": (
        attracting("x: x", at="(0)"),
        lambda c, g: obstacle(c, replace(g, point=(t("1/0"),)), linear_growth(c, g.region)),
    ),
    # No claim names a point that moves.
    "orbits.ends_at: constant point": (
        of_map(attracting("x: x/2", at="(0)", in_="x = 0")),
        lambda c, g: ends_at(
            c, attractor_of_a_map(c, g.region), MOVING, linearly_stable(c, linear_part(c, MOVING))
        ),
    ),
    # A point that moves is one point at each state.
    "extinction.stable_on_the_edge: constant point": (
        stays("x: -x"),
        lambda c, g: stable_on_the_edge(c, g, MOVING, linearly_stable(c, linear_part(c, MOVING))),
    ),
    # Without it the statement cannot be written out.
    "invariance.axis_and_rest: variable": (
        invariant("x: -x", region="x <= 1", symbols={"a": "real"}),
        lambda c, g: axis_and_rest(c, t("a"), t("x <= 1"), invariance(c), invariance(c)),
    ),
    # It would take a limit set that holds a segment of equilibria.
    "planar_limits.planar_limit: isolated": (
        bounded("x: x*(1 - x); y: -x*y"),
        lambda c, g: planar_limit(c, trap("x > 0"), (ONE, ZERO), 1, lambda w: by_dulac(c, w.region)),
    ),
    # Where the field is not smooth the flow's claim is decided only at a point that is no equilibrium.
    "fixed_points.like_its_steps: smooth": (
        of_map(kind("stability", type="saddle-node")("x: 1 + abs(x)", at="(0)")),
        of_the_steps,
    ),
    # It would take solutions that get away from a wall by way of a face that the trap lacks.
    "extinction.attracting_boundary: attractor inside": (
        stays("x: -x; y: 1 - y", region="x >= 0 and y > 0"),
        lambda c, g: attracting_boundary(c, g, attractor_of(c, g.region), (X,), (ONE,), partial(average, c)),
    ),
    # It would take solutions that leave the orthant, merge outside it, and come back.
    "extinction.keeps_volume: invariant": (
        stays("x: 0"),
        lambda c, g: keeps_volume(c, g, None, starts_bounded(c, t("x > 0"))),
    ),
    # It would take a loop in the wall through a state where the group's linear part is zero.
    "invasion.group_invades: survives on the wall": (
        of_map(stays("x: x*(x + 2*(1 - y))/(1 + 3*x); y: y/2", "proved", "x > 0 and y >= 0 and y <= 1")),
        lambda c, g: group_invades(c, attractor_of(c, g.region), (X,), ORIGIN, partial(average, c)),
    ),
}
