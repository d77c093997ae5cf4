"""Invariance, bounds and Lyapunov functions."""

from symverify._language.tree import ONE, TRUE, ZERO, Node, conj, conjuncts, num
from symverify._strategies.regions.boundedness import held_in
from symverify._strategies.regions.invariance import invariance, stays_in
from symverify._theorems.faces import Face
from symverify._theorems.regions.boundedness import (
    escape,
    falls_far_out,
    fenced,
    returns_beyond,
)
from symverify._theorems.regions.continuation import in_the_closure
from symverify._theorems.regions.definiteness import (
    not_positive,
    rises_outwards,
    separation,
)
from symverify._theorems.regions.global_stability import (
    global_attraction,
    kept_apart,
    steady_sink,
)
from symverify._theorems.regions.invariance import (
    axis_and_rest,
    differential_cuts,
    gronwall,
    impassable_edge,
    nagumo,
    union,
    written_otherwise,
)
from symverify._theorems.regions.lasalle import (
    lasalle,
    limit_values,
    lyapunov,
    pinned_down,
    rate_of,
)
from symverify._theorems.regions.lyapunov_functions import holds_in_parts
from tests.theorems.forced.arguments import (
    BISTABLE,
    EVERYWHERE,
    ORIGIN,
    R2,
    SIGN,
    SUBCRITICAL,
    X,
    Y,
    Z,
    attracting,
    bounded,
    by_descent,
    by_lasalle,
    by_limit,
    by_sizes,
    face,
    falling_function,
    falls,
    held,
    invariant,
    kind,
    met,
    pinned_to,
    sign_of,
    trap,
    visiting,
)
from tests.theorems.forcing import tree as t


def by_cut(cut):
    return lambda c, g: differential_cuts(c, g.region, [met(cut(c))])


def by_parts(c, g):
    return axis_and_rest(c, X, conjuncts(g.region)[1], invariance(c, True), invariance(c, True))


def by_rays(c, g):
    return holds_in_parts(c, g, TRUE, None, rises_outwards(c, g.function, g.point, g.region, False))


def by_a_logarithm(c, inside):
    descent = not_positive(c, rate_of(c.flow, [ZERO], t("log(x)")), conj(inside.formula, c.flow.defined))
    return pinned_to(c, lyapunov(c, inside, (ZERO,), [ZERO], t("log(x)"), descent), (("x", num(2)),))


def in_a_broken_trap(c, g):
    outer = held(c, g.region, "1/x > 0", "x > -1", "x < 1/2")
    inside = outer.proposition.trap
    steady = steady_sink(c, inside, g.point)
    return global_attraction(c, g.point, outer, held_in(c, inside), met(by_a_logarithm(c, inside)), steady)


def by_moving_values(c, g):
    resting = lasalle(c, falling_function(c, EVERYWHERE, ONE), in_the_closure(c, EVERYWHERE))
    for x in (X, Y):
        resting = met(pinned_down(c, resting, x, x + c.flow.lie(x), True))
    for x in (X, Y):
        resting = met(pinned_down(c, resting, x, ZERO, False))
    return limit_values(c, resting, (("x", ZERO), ("y", ZERO)))


TOWARDS_ZERO = attracting(BISTABLE, at="(2)", in_="x > 0 and x < 1/2")


def by_a_barrier(slope, *orders):
    """Solutions tend to 0, where the integral of the slope is finite or tends to minus infinity."""

    def near(c, g, inside):
        slopes, poles = [t(slope)], [(X, order) for order in orders]
        descent = not_positive(c, rate_of(c.flow, slopes), conj(inside.formula, c.flow.defined))
        return pinned_to(c, lyapunov(c, inside, g.point, slopes, ZERO, descent, poles), (("x", num(2)),))

    return TOWARDS_ZERO, visiting(near)


def around_a_circle(c, sizes):
    """The function falls between its jumps."""
    for x in (Y, Z):
        sizes = met(fenced(c, sizes, x, t("1 - y^2 - z^2")))
    return falls_far_out(c, sizes, X + 2 * Y * sign_of("z"), True)


def written_as(text):
    return lambda c, g: written_otherwise(c, g, t(text), stays_in(c, t(text)))


FORCED = {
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
        by_sizes(lambda c, sizes: returns_beyond(c, sizes, (X,), 1, ZERO)),
    ),
    "boundedness.returns_beyond: constant level": (
        bounded("x: x", in_="x > 0"),
        by_sizes(lambda c, sizes: returns_beyond(c, sizes, (X,), 1, X + 1)),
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
    "lasalle.lasalle: same trap": (
        attracting(BISTABLE, at="(0)"),
        by_limit(
            lambda c, g: limit_values(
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
    "lasalle.limit_values: values": (
        attracting(BISTABLE, at="(0)"),
        by_limit(
            lambda c, g: limit_values(
                c,
                lasalle(c, falling_function(c, EVERYWHERE, ONE), in_the_closure(c, EVERYWHERE)),
                (("x", ZERO),),
            )
        ),
    ),
    # Hypotheses of regularity, and of the witnesses
    "invariance.darboux: regular": (
        attracting("x: 1 - x", "proved", at="(1)"),
        lambda c, g: kept_apart(c, g, SIGN),
    ),
    "invariance.impassable_edge: regular": (
        invariant("x: -1", region="x >= 0"),
        by_cut(lambda c: impassable_edge(c, Face(2 * SIGN + 1, ">"), TRUE)),
    ),
    "invariance.nagumo: smooth face": (
        invariant("x: -1", region="x >= 0"),
        by_cut(lambda c: nagumo(c, [Face(2 * SIGN + 1, ">=")], [])),
    ),
    "invariance.axis_and_rest: plane": (invariant("x: 1", region="x >= 0 and x^2 >= x"), by_parts),
    "invariance.axis_and_rest: on": (
        invariant("x: -x; y: 1", region="x >= 0 and (x > 0 or y <= 0)"),
        by_parts,
    ),
    "invariance.union: union": (
        invariant("x: 1", region="x <= 0"),
        by_cut(lambda c: union(c, TRUE, Node("untrue", (t("x > 0"),)), invariance(c))),
    ),
    "boundedness.escape: smooth": (
        bounded("x: -y; y: x", "proved"),
        lambda c, g: escape(c, TRUE, t(f"{R2} = 1"), Y * SIGN - X * Node("sign", (Y,)), invariance(c)),
    ),
    "definiteness.rises_outwards: smooth": (
        kind("lyapunov", at="(0)")(
            "x: -x", function="x^2 - 2*atan(x^2 - 1) - 2*atan(1/(x^2 - 1))", in_="x^2 != 1"
        ),
        by_rays,
    ),
    "definiteness.rises_outwards: each rises": (kind("lyapunov", at="(0)")("x: x", function="-x^2"), by_rays),
    "lyapunov_functions._conditions: this flow": (
        falls("x: x"),
        lambda c, g: by_descent(None)(c.on(c.flow.reversed), g),
    ),
    "lasalle.lyapunov: smooth": (TOWARDS_ZERO, visiting(lambda c, g, inside: by_a_logarithm(c, inside))),
    "lasalle.lyapunov: regular trap": (TOWARDS_ZERO, in_a_broken_trap),
    "lasalle.pinned_down: constant value": (attracting(SUBCRITICAL, at="(0, 0)"), by_limit(by_moving_values)),
    "lasalle.lyapunov: continuous": by_a_barrier("1/x"),
    "lasalle._suppose_barrier: negative pole": by_a_barrier("1/x", 1),
    "lasalle._suppose_barrier: negative": by_a_barrier("1/x", 0),
    "lasalle._suppose_barrier: increases": by_a_barrier("1 - x", 0),
    "boundedness.falls_far_out: polynomial": (
        bounded("x: z^2; y: -z; z: y", in_="x >= 0 and y^2 + z^2 <= 1"),
        by_sizes(around_a_circle),
    ),
    "invariance.written_otherwise: no smaller": (invariant("x: 1", region="x <= 0"), written_as("false")),
    "invariance.written_otherwise: no larger": (invariant("x: 1", region="x <= 0"), written_as("true")),
}
