"""Persistence and extinction."""

from functools import partial

from symverify._language.tree import ONE, ZERO, num
from symverify._strategies.maps.traps import invariance as kept_by_the_map
from symverify._strategies.orbits.dulac import by_dulac
from symverify._strategies.persistence.repulsion import average
from symverify._strategies.persistence.schedule import attractor_of
from symverify._strategies.regions.boundedness import held_in, starts_bounded
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._strategies.regions.limit_sets import limits_in, narrowed
from symverify._theorems.maps.orbits import boxed_in, ceiling, lasts
from symverify._theorems.persistence.attractor import (
    dissipative,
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
    only_the_limit,
    positive_on_average,
    positive_throughout,
)
from symverify._theorems.persistence.extinction import (
    attracting_boundary,
    blows_up,
    cannot_invade,
    crosses_for_good,
    keeps_volume,
    never_recovers,
    nowhere_to_rest,
)
from symverify._theorems.persistence.invasion import average_lyapunov, group_invades
from symverify._theorems.regions.boundedness import falls_far_out, no_bounds_yet, returns_beyond
from symverify._theorems.regions.limit_sets import absorbed
from tests.theorems.forced.arguments import (
    EVERYWHERE,
    JUMP,
    R2,
    RING,
    X,
    Y,
    Z,
    bounded,
    by_sizes,
    falling_function,
    is_a_sink,
    kind,
    met,
    sign_of,
)
from tests.theorems.forced.maps import held, of_map
from tests.theorems.forcing import tree as t
from tests.theorems.waiving import waived

LOGISTIC, ALLEE, QUADRANT = "x: x*(1 - x)", "x: x*(1 - x)*(x - 1/4)", "x > 0 and y > 0"


def stays(field, expect="refuted", region="x > 0", of="x"):
    return kind("persistence")(field, expect, in_=region, of=[of])


def moved(step):
    return lambda c, g: persists(c, g, met(step(c, met(attractor_of(c, g.region)))))


def uniformly(bound, rate="x", **keys):
    def argument(c, g):
        outer = trap_of(c, g.region)
        return persists(
            c, g, met(dissipative(c, outer, bound(c, no_bounds_yet(c, outer.proposition.trap, True))))
        )

    return stays(f"x: {rate}", of="1/(1 + x)") | keys, argument


def consumer(rate, prey="x*(1 - x - y)", region=QUADRANT):
    def argument(c, g):
        outer = trap_of(c, g.region)
        sizes = met(falls_far_out(c, no_bounds_yet(c, outer.proposition.trap, True), X))
        return persists(c, g, met(dissipative(c, outer, lives_on_bounded_prey(c, sizes, X, Y))))

    return stays(f"x: {prey}; y: {rate}", region=region, of="1/(1 + y^2)"), argument


def above(floor, region=None):
    def argument(c, g):
        outer = trap_of(c, t(region) if region else g.region)
        inside = outer.proposition.trap
        held, limits = held_in(c, inside), narrowed(c, limits_in(c, inside), [-X])
        return limits_above(c, g, (t(floor),), lambda wanted: absorbed(c, wanted.target, outer, held, limits))

    return argument


def invading(x, show, weight=ONE):
    return moved(lambda c, attractor: average_lyapunov(c, attractor, (x,), (weight,), partial(show, c)))


def restless(region=None):
    return lambda c, g: nowhere_to_rest(c, g, met(attractor_of(c, t(region) if region else g.region)), None)


def drawn_to_the_wall(x, region):
    return lambda c, g: attracting_boundary(
        c, g, met(attractor_of(c, t(region))), (x,), (ONE,), partial(average, c)
    )


def exploding(function, level):
    return lambda c, g: blows_up(c, g, trap_of(c, g.region), t(function), t(level))


STARVING = stays("x: 1 - x; y: y*(x - 2 - y)", region=QUADRANT, of="y")
# z invades the centre, but not the outer circles.
CIRCLING = stays(f"x: -y; y: x; z: z*(1/2 - {R2} - z)", region=f"{R2} <= 1 and z > 0", of="z")
PERSISTENT, WITH_ZERO = stays(LOGISTIC, "proved"), stays(LOGISTIC, region="x >= 0")


def together(*group, point):
    return moved(
        lambda c, attractor: group_invades(c, attractor, group, tuple(map(t, point)), partial(average, c))
    )


def in_turn(*steps):
    """Theorems on averages, with their witnesses; then the rate is positive wherever the measure may lie."""
    (theorem, *witnesses), *rest = steps
    then = in_turn(*rest) if rest else positive_throughout
    return lambda c, goal: theorem(c, goal, *witnesses, partial(then, c))


def stepping_either_way(c, goal):
    def case(wanted):
        return in_turn((does_not_move, -X if wanted.present else X))(c, wanted)

    return absent_or_present(c, goal, X, case)


def as_a_constant(c, goal):
    """With x taken for a constant, the other variables have no cycle."""

    def acyclic(wanted):
        return by_dulac(c.on(wanted.flow), wanted.region)

    return in_turn((has_the_value, X, X), (only_equilibria, acyclic))(c, goal)


def on_a_torus(c, goal):
    with waived("averages.only_equilibria: no cycles"):  # true, as the frequencies are incommensurable
        return in_turn((only_equilibria, None))(c, goal)


def weighted(*weights):
    def step(c, attractor):
        return average_lyapunov(c, attractor, (Y, Z), tuple(map(t, weights)), partial(positive_throughout, c))

    return moved(step)


def below_a_half(c, g):
    known = met(ceiling(c, met(lasts(c, held(c, g, "x >= 0 and x <= 1"))), X, ZERO, t("1/2")))
    attractor = met(boxed_in(c, known, [(X, t("1/2 - x"))]))
    return persists(c, g, met(average_lyapunov(c, attractor, (X,), (ONE,), partial(average, c))))


def pushed_off_both_walls(c, g):
    attractor = met(attractor_of(c, g.region))
    for x in (X, Y):
        attractor = met(inflow(c, attractor, x))
    return attracting_boundary(c, g, attractor, (X, Y), (ONE, ONE), partial(average, c))


def chaotic(rule):
    """It tends to the full logistic map, whose solutions come arbitrarily near to 1 and so to 0."""
    return of_map(stays(f"x: {rule}/(1 + y); y: y/2", region="x > 0 and x < 1 and y > 0"))


KINKED = stays("x: x - 2*(abs(x) - abs(0)) - x^2")  # its formal slope at 0 is 1
DIAGONAL = "x = y and x > 0 and y > 0 and x <= 1 and y <= 1"
SWITCHING = "x: -100*y; y: 100*x; z: w + z*(2*x - 4*x^2/(1 + x^2) - z); w: z - w*(2*x + 4*x^2/(1 + x^2) + w)"
ALTERNATING = "x: -x; y: y*(17 + 15*x)/16; z: z*(17 - 15*x)/16"
SPOILT_BY_X = "z: z*(1/4 - x^2 - z)"

FORCED = {
    "attractor.suppose_attractor: same region": (
        stays(ALLEE),
        lambda c, g: persists(c, g, attractor_of(c, t("x >= 1"))),
    ),
    "attractor.suppose_uniform: uniform": (
        of_map(stays("x: x", of="1/(1 + x)")),
        moved(lambda c, attractor: attractor),
    ),
    "attractor.dissipative: all variables": uniformly(lambda c, sizes: sizes),
    "boundedness.returns_beyond: falls": uniformly(
        lambda c, sizes: returns_beyond(c, sizes, (X,), 1, ONE, X)
    ),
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
    "attractor.suppose_trapped: same region": (
        WITH_ZERO,
        lambda c, g: grows_unchecked(c, g, trap_of(c, t("x > 0")), ONE),
    ),
    "attractor.grows_unchecked: orthant": (
        stays("x: x + 0*log(abs(x - 1))"),
        lambda c, g: grows_unchecked(c, g, trap_of(c, g.region), ONE),
    ),
    "attractor.limits_above: absorbed": (stays(ALLEE), above("1", "x >= 1")),
    "attractor.limits_above: affine": (stays("x: -x", of="1 + sqrt(-x)"), above("1")),
    "attractor.limits_above: constants": (stays("x: -x"), above("0")),
    "invasion._suppose_present: present at the start": (WITH_ZERO, invading(X, average)),
    "invasion.suppose_averages: positive weights": (stays("x: -x"), invading(X, average, -ONE)),
    "averages.has_the_value: value": (STARVING, invading(Y, in_turn((has_the_value, X, num(3))))),
    "averages.does_not_return: rises": (STARVING, invading(Y, in_turn((does_not_return, X - 3)))),
    "averages.absent_or_present: present": (
        stays(f"{LOGISTIC}; y: y*(1/2 - x - y)", region=QUADRANT, of="y"),
        invading(Y, in_turn((absent_or_present, X))),
    ),
    "averages.absent_or_present: not negative": (
        stays("x: x*(1 - x^2); y: y*(1/2 + x - y)", region="y > 0", of="y"),
        invading(Y, in_turn((absent_or_present, X))),
    ),
    "averages.does_not_move: monotone": (
        CIRCLING,
        invading(Z, in_turn((does_not_move, X), (does_not_move, Y))),
    ),
    "averages.only_equilibria: no cycles": (CIRCLING, invading(Z, in_turn((only_equilibria, None)))),
    "averages.positive_on_average: affine": (CIRCLING, invading(Z, positive_on_average)),
    "extinction.crosses_for_good: one of them": (
        PERSISTENT,
        lambda c, g: crosses_for_good(c, g, X - 5, EVERYWHERE, 0, invariance(c)),
    ),
    "extinction.crosses_for_good: invariant": (
        of_map(stays("x: 1 + x/2", "proved", "x >= 0")),
        lambda c, g: crosses_for_good(c, g, X, EVERYWHERE, 0, kept_by_the_map(c)),
    ),
    "extinction.blows_up: starts high": (stays(LOGISTIC, "proved", "x > 0 and x < 1"), exploding("x", "2")),
    "extinction.blows_up: level": (stays("x: 2*x", "proved"), exploding("2*x", "x")),
    "extinction.keeps_volume: bounded": (
        stays("x: x", "proved"),
        lambda c, g: keeps_volume(c, g, invariance(c), trap_of(c, g.region)),
    ),
    "extinction.keeps_volume: no contraction": (
        PERSISTENT,
        lambda c, g: keeps_volume(c, g, invariance(c), starts_bounded(c, t("x > 0"))),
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
    "boundedness.falls_far_out: defined": uniformly(
        lambda c, sizes: falls_far_out(c, sizes, t("x/a")), "-a*x", symbols={"a": "nonnegative"}
    ),
    "attractor.lives_on_bounded_prey: prey": uniformly(
        lambda c, sizes: lives_on_bounded_prey(c, sizes, -X, X)
    ),
    "attractor.lives_on_bounded_prey: continuous": (
        bounded("x: 1/x - x - y; y: y", in_=QUADRANT),
        by_sizes(lambda c, sizes: lives_on_bounded_prey(c, falls_far_out(c, sizes, X), X, Y)),
    ),
    "attractor.lives_on_bounded_prey: not negative": consumer("-y - y^2", "-x", "x > 0"),
    "attractor.inflow: smooth": (
        stays("x: -y; y: x", region=f"{R2} = 1", of="1 - x"),
        moved(lambda c, attractor: inflow(c, attractor, Y + 1 - X + sign_of("y") * (sign_of("y") - 1))),
    ),
    "attractor.inflow: continuous": (
        of_map(stays(f"x: x/2 + 1 - {JUMP}(x)", region="x > 0 and x <= 1")),
        moved(lambda c, attractor: inflow(c, attractor, X)),
    ),
    "attractor.total_rises_when_rare: regular": (
        KINKED,
        moved(lambda c, attractor: total_rises_when_rare(c, attractor, (X,))),
    ),
    "attractor.suppose_attractor: continuous": (
        stays("x: -x", "proved", of="x/x"),
        lambda c, g: never_recovers(c, g, trap_of(c, g.region), X, attractor_of(c, g.region)),
    ),
    "averages.absent_or_present: invariant wall": (
        of_map(stays("x: 1 - x; y: y/2", region="x*(1 - x) = 0 and x >= 0 and x <= 1 and y > 0", of="y")),
        invading(Y, stepping_either_way),
    ),
    "averages.does_not_move: smooth": (STARVING, invading(Y, in_turn((does_not_move, t("-log(x - 1)"))))),
    "averages.does_not_return: smooth": (
        STARVING,
        invading(Y, in_turn((does_not_return, t("1/(x - 1)^2")), (does_not_move, X))),
    ),
    "averages.has_the_value: solved": (
        stays(f"x: -y; y: x; {SPOILT_BY_X}; w: -w", region=f"{R2} <= 1 and z > 0", of="z"),
        invading(Z, as_a_constant),
    ),
    "averages.only_equilibria: planar": (
        stays(
            f"x: -y; y: x; {SPOILT_BY_X}; w: -2*u; u: w",
            region=f"{R2} = 1 and w^2 + 2*u^2 = 1 and z > 0",
            of="z",
        ),
        invading(Z, on_a_torus),
    ),
    "averages.only_the_limit: attracts": (
        of_map(
            stays("x: 1 - x; y: y*(2 - 7*(x - 1/2)^2)/(1 + y)", region="x >= 0 and x <= 1 and y > 0", of="y")
        ),
        invading(Y, in_turn((only_the_limit, (t("1/2"),), None))),
    ),
    "averages.only_the_limit: then": (
        of_map(stays("x: x/2; y: y/2", region=QUADRANT, of="y")),
        invading(
            Y,
            lambda c, goal: only_the_limit(
                c, goal, (ZERO,), lambda wanted: is_a_sink(c.on(wanted.flow), wanted), None
            ),
        ),
    ),
    "invasion._suppose_present: stays present": (
        of_map(stays("x: 2*x*(1 - x)", region="x > 0 and x <= 1")),
        below_a_half,
    ),
    "invasion.suppose_averages: species": (
        of_map(
            stays(ALTERNATING, region="x^2 = 1 and y > 0 and z > 0 and 8*y <= 3 - x and 8*z <= 3 + x", of="y")
        ),
        weighted("(1 + x)^2 + 1/10", "(1 - x)^2 + 1/10"),
    ),
    "invasion.suppose_averages: a wall": (stays("x: x - 2*y; y: -y", region=DIAGONAL), invading(X, average)),
    "invasion.suppose_averages: regular": (KINKED, invading(X, average)),
    "invasion.suppose_averages: regular rates": (chaotic("4*x*(1 - x)"), invading(X, average)),
    "invasion.suppose_averages: survives": (chaotic("(1 - (1 - 2*x)^2)"), invading(X, average)),
    "invasion.group_invades: survives off it": (chaotic("4*x*(1 - x)"), together(X, point="00")),
    "invasion.group_invades: regular": (KINKED, together(X, point="0")),
    "invasion.group_invades: invariant wall": (
        stays("x: x - 2*y; y: -y", region=DIAGONAL),
        together(X, point="00"),
    ),
    "invasion.group_invades: cooperative": (
        stays("x: x - 2*y; y: y - 2*x", region=DIAGONAL, of="x + y"),
        together(X, Y, point="00"),
    ),
    # The linear part is unstable at each state, but not on average.
    "invasion.group_invades: constant point": (
        stays(SWITCHING, region=f"{R2} = 1 and z > 0 and w > 0", of="z + w"),
        together(Z, t("w"), point="xy00"),
    ),
    "extinction._suppose_convex: all of the trap": (
        of_map(stays(f"x: 3 - {JUMP}(x - 2) - {JUMP}(x - 2)^2", "proved", "x >= 1 and x <= 3")),
        restless(),
    ),
    "extinction.attracting_boundary: regular": (
        kind("persistence")("x: 1 - x; y: 1 - y", "proved", in_="x >= 0 and y >= 0"),
        pushed_off_both_walls,
    ),
    "extinction.cannot_invade: invariant wall": (
        stays(f"x: -x - 3*y - x*{R2}; y: 3*x + 3*y - y*{R2}", "proved", of=R2),
        lambda c, g: cannot_invade(c, g, (X,)),
    ),
    "extinction.keeps_volume: compact levels": (
        stays("x: x", "proved"),
        lambda c, g: keeps_volume(c, g, invariance(c), falling_function(c, EVERYWHERE, ONE)),
    ),
    "extinction.never_recovers: smooth": (
        stays("x: 1 - x", "proved", "x < 1"),
        lambda c, g: never_recovers(c, g, trap_of(c, g.region), 2 * sign_of("x + 2"), X),
    ),
    "extinction.nowhere_to_rest: continuous": (stays("x: -x", "proved", of="x/x"), restless()),
    "extinction.nowhere_to_rest: inhabited": (PERSISTENT, restless("x > 0 and x < 0")),
}
