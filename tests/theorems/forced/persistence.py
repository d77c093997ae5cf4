"""Persistence and extinction."""

from functools import partial

from symverify._language.tree import ONE, ZERO, num
from symverify._strategies.maps.traps import invariance as kept_by_the_map
from symverify._strategies.persistence.repulsion import average
from symverify._strategies.persistence.schedule import attractor_of
from symverify._strategies.regions.boundedness import held_in, starts_bounded
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._strategies.regions.limit_sets import limits_in
from symverify._theorems.persistence.attractor import (
    dissipative,
    falls_beyond,
    grows_unchecked,
    inflow,
    limits_above,
    lives_on_bounded_prey,
    persists,
    rises_when_rare,
    total_rises_when_rare,
)
from symverify._theorems.persistence.averages import (
    absent_or_present,
    does_not_move,
    does_not_return,
    has_the_value,
    only_equilibria,
    positive_on_average,
    positive_throughout,
)
from symverify._theorems.persistence.extinction import (
    attracting_boundary,
    blows_up,
    crosses_for_good,
    keeps_volume,
    never_recovers,
    nowhere_to_rest,
    rests_on_the_edge,
)
from symverify._theorems.persistence.invasion import average_lyapunov
from symverify._theorems.regions.boundedness import falls_far_out, no_bounds_yet
from tests.theorems.forced.arguments import EVERYWHERE, R2, RING, X, Y, Z, kind, met
from tests.theorems.forced.maps import of_map
from tests.theorems.forcing import tree as t

LOGISTIC, ALLEE, QUADRANT = "x: x*(1 - x)", "x: x*(1 - x)*(x - 1/4)", "x > 0 and y > 0"


def stays(field, expect="refuted", region="x > 0", of="x"):
    return kind("persistence")(field, expect, in_=region, of=[of])


def moved(step):
    return lambda c, g: persists(c, g, met(step(c, met(attractor_of(c, g.region)))))


def uniformly(bound):
    def argument(c, g):
        outer = trap_of(c, g.region)
        return persists(
            c, g, met(dissipative(c, outer, bound(c, no_bounds_yet(c, outer.proposition.trap, True))))
        )

    return stays("x: x", of="1/(1 + x)"), argument


def consumer(rate):
    def argument(c, g):
        outer = trap_of(c, g.region)
        prey = met(falls_far_out(c, no_bounds_yet(c, outer.proposition.trap, True), X))
        return persists(c, g, met(dissipative(c, outer, lives_on_bounded_prey(c, prey, X, Y))))

    return stays(f"x: x*(1 - x - y); y: {rate}", region=QUADRANT, of="1/(1 + y)"), argument


def above(floor, region=None):
    def argument(c, g):
        outer = trap_of(c, t(region) if region else g.region)
        inside = outer.proposition.trap
        return limits_above(c, g, outer, held_in(c, inside), limits_in(c, inside), (t(floor),))

    return argument


def invading(x, show, weight=ONE):
    return moved(lambda c, attractor: average_lyapunov(c, attractor, (x,), (weight,), partial(show, c)))


def then_positive(theorem, *witnesses):
    return lambda c, goal: theorem(c, goal, *witnesses, partial(positive_throughout, c))


def at_rest(c, goal):
    return does_not_move(c, goal, X, lambda rest: then_positive(does_not_move, Y)(c, rest))


def restless(region=None):
    return lambda c, g: nowhere_to_rest(c, g, met(attractor_of(c, t(region) if region else g.region)), None)


def drawn_to_the_wall(x, region):
    return lambda c, g: attracting_boundary(
        c, g, met(attractor_of(c, t(region))), (x,), (ONE,), partial(average, c)
    )


def exploding(function, level, region=None):
    return lambda c, g: blows_up(c, g, trap_of(c, t(region) if region else g.region), t(function), t(level))


STARVING = stays("x: 1 - x; y: y*(x - 2 - y)", region=QUADRANT, of="y")
# z invades the centre, but not the outer circles.
CIRCLING = stays(f"x: -y; y: x; z: z*(1/2 - {R2} - z)", region=f"{R2} <= 1 and z > 0", of="z")
PERSISTENT, WITH_ZERO = stays(LOGISTIC, "proved"), stays(LOGISTIC, region="x >= 0")

FORCED = {
    "attractor.persists: same region": (
        stays(ALLEE),
        lambda c, g: persists(c, g, attractor_of(c, t("x >= 1"))),
    ),
    "attractor.suppose_uniform: uniform": (
        of_map(stays("x: x", of="1/(1 + x)")),
        moved(lambda c, attractor: attractor),
    ),
    "attractor.dissipative: all variables": uniformly(lambda c, sizes: sizes),
    "attractor.falls_beyond: falls": uniformly(lambda c, sizes: falls_beyond(c, sizes, X, ONE, X)),
    "attractor.falls_beyond: at most": uniformly(lambda c, sizes: falls_beyond(c, sizes, X, ONE, -X)),
    "attractor.lives_on_bounded_prey: starves": consumer("y"),
    "attractor.lives_on_bounded_prey: rates": consumer("y*(y - 1)"),
    "attractor.inflow: a wall": (
        stays(ALLEE),
        moved(lambda c, attractor: inflow(c, attractor, t("x - 1/2"))),
    ),
    "attractor.rises_when_rare: positive": (
        WITH_ZERO,
        moved(lambda c, attractor: rises_when_rare(c, attractor, X)),
    ),
    "attractor.total_rises_when_rare: positive": (
        WITH_ZERO,
        moved(lambda c, attractor: total_rises_when_rare(c, attractor, (X,))),
    ),
    "attractor.total_rises_when_rare: rises": (
        stays("x: -x"),
        moved(lambda c, attractor: total_rises_when_rare(c, attractor, (X,))),
    ),
    "attractor.grows_unchecked: trapped": (
        WITH_ZERO,
        lambda c, g: grows_unchecked(c, g, trap_of(c, t("x > 0")), ONE),
    ),
    "attractor.grows_unchecked: orthant": (
        stays("x: x + 0*log(abs(x - 1))"),
        lambda c, g: grows_unchecked(c, g, trap_of(c, g.region), ONE),
    ),
    "attractor.limits_above: above": (stays("x: -x"), above("1")),
    "attractor.limits_above: constants": (stays("x: -x"), above("0")),
    "attractor.limits_above: bounded": (stays("x: x^2", region="x > 1"), above("1")),
    "attractor.limits_above: trapped": (stays(ALLEE), above("1", "x >= 1")),
    "invasion._suppose_present: present at the start": (WITH_ZERO, invading(X, average)),
    "invasion.suppose_averages: positive weights": (stays("x: -x"), invading(X, average, -ONE)),
    "averages.has_the_value: value": (STARVING, invading(Y, then_positive(has_the_value, X, num(3)))),
    "averages.does_not_return: rises": (STARVING, invading(Y, then_positive(does_not_return, X - 3))),
    "averages.absent_or_present: present": (
        stays(f"{LOGISTIC}; y: y*(1/2 - x - y)", region=QUADRANT, of="y"),
        invading(Y, then_positive(absent_or_present, X)),
    ),
    "averages.absent_or_present: not negative": (
        stays("x: x*(1 - x^2); y: y*(1/2 + x - y)", region="y > 0", of="y"),
        invading(Y, then_positive(absent_or_present, X)),
    ),
    "averages.does_not_move: monotone": (CIRCLING, invading(Z, at_rest)),
    "averages.only_equilibria: no cycles": (CIRCLING, invading(Z, then_positive(only_equilibria, None))),
    "averages.positive_on_average: affine": (CIRCLING, invading(Z, positive_on_average)),
    "extinction._closure: this model": (
        PERSISTENT,
        lambda c, g: rests_on_the_edge(c.on(c.flow.reversed), g, True),
    ),
    "extinction.crosses_for_good: one of them": (
        PERSISTENT,
        lambda c, g: crosses_for_good(c, g, X - 5, EVERYWHERE, 0, invariance(c)),
    ),
    "extinction.crosses_for_good: invariant": (
        of_map(stays("x: 1 + x/2", "proved", "x >= 0")),
        lambda c, g: crosses_for_good(c, g, X, EVERYWHERE, 0, kept_by_the_map(c)),
    ),
    "extinction.blows_up: starts high": (stays(LOGISTIC, "proved", "x > 0 and x < 1"), exploding("x", "2")),
    "extinction.blows_up: trapped": (PERSISTENT, exploding("x", "2", "x > 0 and x < 1")),
    "extinction.blows_up: level": (stays("x: 2*x", "proved"), exploding("2*x", "x")),
    "extinction.keeps_volume: bounded": (
        stays("x: x", "proved"),
        lambda c, g: keeps_volume(c, g, invariance(c), trap_of(c, g.region)),
    ),
    "extinction.keeps_volume: no contraction": (
        PERSISTENT,
        lambda c, g: keeps_volume(c, g, invariance(c), starts_bounded(c, t("x > 0"))),
    ),
    "extinction.never_recovers: trapped": (
        PERSISTENT,
        lambda c, g: never_recovers(c, g, trap_of(c, t("x > 1")), X, None),
    ),
    "extinction.never_recovers: positive inside": (
        PERSISTENT,
        lambda c, g: never_recovers(c, g, trap_of(c, g.region), ZERO, attractor_of(c, g.region)),
    ),
    "extinction.nowhere_to_rest: would stay inside": (stays("x: -x", "proved", of="x + 1"), restless()),
    "extinction.nowhere_to_rest: from the region": (
        stays(ALLEE, "proved", "x > 1/2", "x - 1/2"),
        restless("x > 0 and x < 1/4"),
    ),
    "extinction._suppose_convex: convex": (stays(RING, "proved", f"{R2} > 0", R2), restless()),
    "extinction.attracting_boundary: asked of them": (
        stays("x: 1 - x; y: -y", "proved", "x >= 0 and y >= 0"),
        drawn_to_the_wall(Y, "x >= 0 and y >= 0"),
    ),
    "extinction.attracting_boundary: from the region": (
        stays(ALLEE, "proved", "x > 1/2"),
        drawn_to_the_wall(X, "x >= 0"),
    ),
}
