"""Limit sets."""

from fractions import Fraction

from symverify._language.tree import ONE, TRUE, ZERO, num
from symverify._strategies.regions.attraction import _approaches
from symverify._strategies.regions.boundedness import held_in
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._strategies.regions.limit_sets import limits_in, narrowed
from symverify._theorems.faces import closed, faces_of
from symverify._theorems.orbits.acyclic import (
    monotone_quantities,
)
from symverify._theorems.regions.continuation import (
    decays_slowly,
    in_the_closure,
    keeps_from_zero,
)
from symverify._theorems.regions.invariance import differential_cuts, gronwall
from symverify._theorems.regions.lasalle import derivatives_vanish, limit_values, pinned_down
from symverify._theorems.regions.limit_points import wrong_equilibrium, wrong_limit
from symverify._theorems.regions.limit_sets import (
    absorbed,
    barbalat,
    empty_target,
    fluctuation,
    keeps_away,
    limit_set,
    rises_from_below,
)
from symverify._theorems.regions.limit_systems import limit_of_a_limit, limit_system, subsystem
from symverify._theorems.regions.planar_limits import phase_line, planar_limit
from tests.theorems.forced.arguments import (
    BISTABLE,
    EVERYWHERE,
    ORIGIN,
    R2,
    SIGN,
    X,
    Y,
    absorbing,
    attracting,
    by_limit,
    face,
    flow,
    held,
    is_a_sink,
    is_bounded,
    met,
    near_zero,
    spiral,
    trap,
    visiting,
)
from tests.theorems.forcing import tree as t


def absorbed_by(limits):
    def argument(c, g):
        outer = trap_of(c, g.region)
        inside = outer.proposition.trap
        return absorbed(c, g.target, outer, held_in(c, inside), met(limits(c, inside)))

    return argument


def kept_off_zero(confine):
    """From limit points that are positive, and tend to zero, anything follows."""

    def limits(c, inside):
        confined = met(confine(c, in_the_closure(c, inside)))
        return fluctuation(c, met(limit_set(c, confined, confined)), -X)

    return absorbed_by(limits)


def by_a_broken_factor(c, g):
    outer = held(c, g.region, "x > 0", "x < 1", "x + 0/(1 - x) > 0")
    inside = outer.proposition.trap
    factor = inside.faces[-1].g
    limits = met(rises_from_below(c, limits_in(c, inside), factor - 5, factor))
    return absorbed(c, g.target, outer, held_in(c, inside), limits)


def on_a_line(c):
    def found(smaller, region, point):
        outer = trap_of(there := c.on(smaller), region)
        return outer, phase_line(there, outer.proposition.trap, point)

    return found


def by_a_plane(value, within=None):
    def near(c, g, inside):
        orbit = met(limit_values(c, limits_in(c, within or inside), (("y", num(value)),)))
        return limit_system(c, limits_in(c, inside), orbit, g.point, on_a_line(c))

    return visiting(near)


DECAY, LAYERS = absorbing("x: -x", in_="x > 0", region="x >= 1"), "x: -x; y: -y*(y - 1)*(y - 2)"
# Near the origin y decays like 1/t, and x like 1/t^2.


def at_a_singularity(step):
    """The limit set is the origin, where the field is not defined."""

    def limits(c, inside):
        return step(c, met(pinned_down(c, narrowed(c, limits_in(c, inside), [-X, -Y]), X, ZERO, False)))

    field = "x: -x - x^2/(x + y); y: -y"
    return absorbing(field, in_="x > 0 and y > 0", region="x >= 1"), absorbed_by(limits)


FORCED = {
    "global_stability._suppose_equilibrium: equilibrium": (attracting("x: -x", at="(1)"), is_a_sink),
    "global_stability.global_attraction: bounded": (
        attracting("x: -x + x^2*y; y: -y", at="(0, 0)"),
        by_limit(lambda c, g: _approaches(c, ORIGIN, TRUE, False).near),
    ),
    "global_stability.global_attraction: comes near": (
        attracting(BISTABLE, at="(0)"),
        by_limit(lambda c, g: near_zero(c)),
    ),
    "limit_points.suppose_about: this model": (
        attracting("x: -x", "proved", at="(0)"),
        lambda c, g: wrong_equilibrium(c.on(flow(c, "x - x^2")), g, False),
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
    "continuation._off: positive": (
        absorbing("x: 0", region="x >= 0"),
        absorbed_by(
            lambda c, inside: limit_set(c, k := met(keeps_from_zero(c, in_the_closure(c, inside), X, ONE)), k)
        ),
    ),
    "continuation._off: smooth": (DECAY, kept_off_zero(lambda c, k: keeps_from_zero(c, k, SIGN, ONE))),
    "continuation.keeps_from_zero: for ever": (
        DECAY,
        kept_off_zero(lambda c, k: keeps_from_zero(c, decays_slowly(c, k, X), ONE, ONE)),
    ),
    "limit_sets.limit_set: for ever": (DECAY, kept_off_zero(lambda c, k: decays_slowly(c, k, X))),
    "limit_sets.fluctuation: regular": (
        DECAY,
        absorbed_by(lambda c, inside: fluctuation(c, limits_in(c, inside), t("log(x)"))),
    ),
    "limit_sets.rises_from_below: grows with g": (
        DECAY,
        absorbed_by(lambda c, inside: rises_from_below(c, limits_in(c, inside), X - 1, -X)),
    ),
    "limit_sets.rises_from_below: regular": (
        absorbing("x: x*(1 - x)", in_="x > 0 and x < 1", region="x >= 5"),
        by_a_broken_factor,
    ),
    "limit_sets.barbalat: regular": (
        DECAY,
        absorbed_by(lambda c, inside: barbalat(c, limits_in(c, inside), t("log(x)"))),
    ),
    "limit_points.wrong_limit: starts": (
        absorbing("x: -x", "proved", in_="x^2 < a", region="x >= 1 or a > 0", symbols={"a": "real"}),
        lambda c, g: wrong_limit(c.assuming(t("a <= 0")), g, (ZERO,), lambda w: is_a_sink(c, w)),
    ),
    "limit_sets.empty_target: starts": (
        absorbing("x: 0", "proved", in_="x^2 < a", region="x^2 < a", symbols={"a": "real"}),
        lambda c, g: empty_target(c, g.region, g.target),
    ),
    "limit_sets.keeps_away: smooth": (
        absorbing("x: -x", "proved", in_="x > 0", region="1/x <= 0"),
        lambda c, g: keeps_away(
            c,
            g,
            closed(faces_of(g.target, c.flow)[0])[-1].g,
            Fraction(1),
            TRUE,
            lambda w: differential_cuts(
                c, w.region, [gronwall(c, face("x > 0"), TRUE), gronwall(c, face("x <= 1"), TRUE)]
            ),
            lambda w: is_bounded(c, w),
        ),
    ),
    "limit_systems.limit_system: solved": (attracting(LAYERS, at="(0, 0)"), by_a_plane(0, trap("y = 0"))),
    "limit_systems.limit_system: through the point": (
        attracting(LAYERS, at="(0, 0)", in_="y = 2"),
        by_a_plane(2),
    ),
    "planar_limits._suppose_alone: polyhedron": (
        attracting(spiral(f"{R2} - 1"), at="(0, 0)", in_=f"{R2} <= 1"),
        visiting(
            lambda c, g, inside: planar_limit(
                c, inside, g.point, 1, lambda w: monotone_quantities(c, w.region, [t(R2)])
            )
        ),
    ),
    "lasalle.pinned_down: continuous": at_a_singularity(
        lambda c, limits: pinned_down(c, limits, X, ONE, True)
    ),
    "lasalle.derivatives_vanish: continuous": at_a_singularity(derivatives_vanish),
    "limit_sets.limit_set: same trap": (
        absorbing("x: -x*(x - 1)/(x - 1)", region="x >= 1", in_="x > 1", domain="x > -5"),
        absorbed_by(
            lambda c, inside: limit_set(c, in_the_closure(c, inside), in_the_closure(c, trap("x >= 2")))
        ),
    ),
}
