"""Maps."""

from symverify._language.tree import ZERO
from symverify._strategies.maps.orbits import attractor_of
from symverify._strategies.maps.traps import invariance
from symverify._theorems.local.linearisation import linear_part, linearly_stable
from symverify._theorems.maps.extremes import least_there
from symverify._theorems.maps.intervals import no_overshoot
from symverify._theorems.maps.orbits import (
    boxed_in,
    ceiling,
    ends_at,
    ends_inside,
    held_for_ever,
    lasts,
    maps_into_itself,
    repeats_elsewhere,
    runs_off,
    squeezed,
)
from symverify._theorems.regions.invariance import trapped
from tests.theorems.forced.arguments import X, absorbing, attracting, bounded, invariant, met, trap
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
    "orbits.repeats_elsewhere: this map": (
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
}
