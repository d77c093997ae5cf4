"""Maps."""

from symverify._language.tree import ONE, ZERO
from symverify._strategies.local.unfoldings import critical_parts, located
from symverify._strategies.maps.orbits import attractor_of, narrowed
from symverify._strategies.maps.traps import invariance
from symverify._theorems.local.linearisation import linear_part, linearly_stable
from symverify._theorems.maps.extremes import least_there
from symverify._theorems.maps.fixed_points import cubic_term
from symverify._theorems.maps.intervals import negative_schwarzian, no_overshoot
from symverify._theorems.maps.orbits import (
    boxed_in,
    ceiling,
    ends_at,
    ends_inside,
    held_for_ever,
    lasts,
    lowest_point,
    maps_into_itself,
    repeats_elsewhere,
    runs_off,
    squeezed,
    thins_out,
)
from symverify._theorems.regions.invariance import trapped
from symverify._theorems.unfoldings.generic_points import generic_point
from tests.theorems.forced.arguments import (
    JUMP,
    X,
    absorbing,
    attracting,
    bounded,
    invariant,
    kind,
    met,
    trap,
)
from tests.theorems.forcing import tree as t

UNIT, HALF_LINE = "x >= 0 and x <= 1", "x >= 0"


def of_map(row):
    row["map"] = row.pop("equations")
    return row


def held(c, g, faces):
    return met(trapped(c, g.region, trap(*faces.split(" and ")), invariance(c)))


def fenced_by(faces, *fences, step=None):
    def argument(c, g):
        known = met(lasts(c, held(c, g, faces)))
        known = met(ceiling(c, known, *map(t, step))) if step else known
        return held_for_ever(c, boxed_in(c, known, [(X, t(fence)) for fence in fences]))

    return argument


def by_corners(c, g):
    return ends_inside(c, squeezed(c, attractor_of(c, g.region), [[1]], (t("1/2"),)), g.target)


def escaping(base, function="x"):
    return lambda c, g: runs_off(c, g, t(base), t(function), 0)


def by_worst_case(wider, value):
    return lambda c, g: maps_into_itself(
        c, g.region, lambda wanted: least_there(c, wanted, t(wider), [(X, t(value))])
    )


DOUBLING, SETTLING = (
    of_map(bounded("x: 2*x", in_=HALF_LINE)),
    of_map(bounded("x: x*(2 - x)", "proved", in_=UNIT)),
)
LEAVING = of_map(invariant("x: 2*x", region=UNIT))


def by_cubic_term(j):
    return lambda c, g: cubic_term(c, next(located(c, g.point)), "flip", j, -1)


def by_normal_form(c, g):
    return generic_point(c, g, next(located(c, g.point, g.vary)), 0, None)


def in_the_second_coordinate(c, g):
    parts = critical_parts(c.on(c.flow.displacement), next(located(c, g.point, g.vary)), g)
    return generic_point(c, g, next(parts), 1, None)


def flips(rule, at="(0)", **keys):
    keys |= {"type": "flip", "vary": "b", "critical": "0", "symbols": {"a, b": "real"}}
    return of_map(kind("bifurcation")(rule, at=at, **keys))


def by_singer(faces, p, power=ONE):
    return lambda c, g: negative_schwarzian(c, held(c, g, faces), t(p), None, power)


def by_limit_alone(c, g):
    return ends_at(c, narrowed(c, attractor_of(c, g.region), [-X]), g.point, None)


stable = kind("stability", type="stable")


def tilted(multiplier):
    """u = x + y runs by itself, on the line y = a*u. Where a = 0 it is linear, and y is no coordinate."""
    u = f"({multiplier}*(x + y) + a^2*(x + y)^3)"
    y = f"(a*{u} + (y - a*(x + y))/2)"
    return f"x: {u} - {y}; y: {y}"


KINKS = "x: x^3/100 - x/2 - 27*(2*x + abs(x - 1) - abs(x + 1))/50"  # it swaps 2 and -2

FORCED = {
    "orbits.boxed_in: all variables": (DOUBLING, fenced_by(HALF_LINE)),
    "orbits.boxed_in: holds": (DOUBLING, fenced_by(HALF_LINE, "1 - x^2")),
    "orbits.boxed_in: negative far out": (DOUBLING, fenced_by(HALF_LINE, "1")),
    "orbits.ceiling: a share": (DOUBLING, fenced_by(HALF_LINE, "1 - x^2", step=("x", "2", "0"))),
    "orbits.ceiling: constants": (DOUBLING, fenced_by(HALF_LINE, "1 - x^2", step=("1 - x", "0", "1 - 2*x"))),
    "orbits.lasts: defined": (
        of_map(absorbing("x: x*(x - 1)/(2*x - 2)", domain="x > -5", in_=UNIT, region="x <= 2")),
        lambda c, g: ends_inside(c, boxed_in(c, lasts(c, held(c, g, UNIT)), [(X, t("1 - x^2"))]), g.target),
    ),
    "orbits.squeezed: monotone": (of_map(absorbing("x: 1 - x", in_=UNIT, region="x = 1/2")), by_corners),
    "orbits.squeezed: only solution": (of_map(absorbing("x: x", in_=UNIT, region="x = 1/2")), by_corners),
    "orbits.ends_at: only point": (
        of_map(attracting("x: x^2", at="(0)", in_=UNIT)),
        lambda c, g: ends_at(
            c, attractor_of(c, g.region), g.point, linearly_stable(c, linear_part(c, g.point))
        ),
    ),
    "orbits.repeats_elsewhere: a period": (
        of_map(attracting("x: x/2", "proved", at="(0)")),
        lambda c, g: repeats_elsewhere(c, g, 0, 0),
    ),
    "orbits.runs_off: rises": (SETTLING, escaping(UNIT)),
    "orbits.runs_off: stays": (SETTLING, escaping("x <= 1/2")),
    "orbits.runs_off: closed": (SETTLING, escaping("x < 1")),
    "orbits.runs_off: tame": (SETTLING, escaping("x <= 1", "x*(1 - x)/(1 - x)")),
    "orbits.runs_off: beyond a wall": (
        of_map(absorbing("x: 2*x", "proved", in_=HALF_LINE, region=HALF_LINE)),
        escaping(HALF_LINE),
    ),
    "intervals._towards: fixed point": (
        of_map(attracting("x: x/2", at="(0)", domain="x > 1")),
        lambda c, g: no_overshoot(c, held(c, g, HALF_LINE), ZERO, None, False),
    ),
    "extremes.least_there: falls": (LEAVING, by_worst_case(UNIT, "0")),
    "extremes.least_there: wider": (LEAVING, by_worst_case("x >= 0 and x <= 1/2", "1/2")),
    "extremes.least_there: in the box": (
        of_map(invariant("x: 1 + x*(3 - x)", region=UNIT)),
        by_worst_case(UNIT, "3"),
    ),
    "extremes.least_there: an inequality": (
        of_map(invariant("x: x^2", region="x != 1")),
        by_worst_case("true", "0"),
    ),
    "extremes.least_there: smooth": (
        of_map(invariant("x: atan(x) + atan(1/x)", region="x <= 1")),
        by_worst_case("x <= 1", "-1"),
    ),
    "fixed_points.cubic_term: critical": (of_map(stable("x: -2*x + x^3", at="(0)")), by_cubic_term(0)),
    "generic_points._analytic_germ: analytic": (
        flips("x: -(1 + b)*x + x^3 - x*abs(x)", criticality="supercritical"),
        by_normal_form,
    ),
    "generic_points.generic_point: eigenvalues": (flips("x: -(2 + b)*x + x^3"), by_normal_form),
    "intervals._towards: an interval": (
        of_map(attracting("x: x/2 + min(1, max(0, x - 1))", at="(0)", in_="(x - 1)*(x - 2) > 0")),
        lambda c, g: no_overshoot(c, held(c, g, "(x - 1)*(x - 2) > 0"), ZERO, None, False),
    ),
    "intervals._towards: continuous": (
        of_map(attracting(f"x: (x + 1 + {JUMP}(x - 2))/2", at="(0)", in_="x > -1")),
        lambda c, g: no_overshoot(c, held(c, g, "x > -1"), ZERO, None, False),
    ),
    "orbits.ends_at: stable": (
        of_map(attracting("x: x/(1 + x)", at="(0)", in_=HALF_LINE)),
        by_limit_alone,
    ),
    "orbits.lowest_point: continuous": (
        of_map(absorbing("x: x/2", in_=UNIT, region="x >= 1")),
        lambda c, g: ends_inside(c, met(lowest_point(c, attractor_of(c, g.region), t("-x^2/x"))), g.target),
    ),
    "orbits.runs_off: continuous": (
        of_map(bounded(f"x: (x + 1)/2 + x*(1 + {JUMP}(x - 1))", "proved", in_="x > 0 and x < 1")),
        escaping(HALF_LINE),
    ),
    "orbits.squeezed: smooth": (
        of_map(absorbing(f"x: 1/2 - {JUMP}(x - 1/2)/4", in_=UNIT, region="x = 1/2")),
        by_corners,
    ),
    "orbits.thins_out: constant level": (
        DOUBLING,
        lambda c, g: held_for_ever(c, thins_out(c, held(c, g, HALF_LINE), X)),
    ),
    "fixed_points.cubic_term: a coordinate": (
        of_map(stable(tilted("-1"), at="(0, 0)", symbols={"a": "real"})),
        by_cubic_term(1),
    ),
    "generic_points.generic_point: a coordinate": (
        flips(tilted("-(1 + b)"), "(0, 0)"),
        in_the_second_coordinate,
    ),
    # In logarithms the slope is below -1, except at the point.
    "intervals.negative_schwarzian: a coordinate": (
        of_map(attracting("x: ((1 + 3*x)/(x*(3 + x)))^2", at="(1)", in_="x > 0")),
        by_singer("x > 0", "1", t("10*(x + 1)/(x - 1)")),
    ),
    "intervals.negative_schwarzian: smooth": (
        of_map(attracting(KINKS, at="(0)", in_="-2 <= x <= 2")),
        by_singer("x >= -2 and x <= 2", "0"),
    ),
}
