"""Hypotheses whose loss misjudges no known claim. Each is dropped once all the same, and its theorem then
gives a fact that it refused before.
"""

from dataclasses import replace

import pytest

from symverify._language.tree import ONE, TRUE, ZERO, Node, num
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._theorems.changes import at_pace, in_a_wider_trap
from symverify._theorems.logic import special_case, subcase
from symverify._theorems.orbits.acyclic import contraction, monotone_flow
from symverify._theorems.orbits.confinement import as_written, off_a_line
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.orbits.first_integrals import Integrable, first_integral
from symverify._theorems.orbits.lienard import filippov, second_order_form
from symverify._theorems.orbits.poincare_bendixson import (
    TrappingRegion,
    butler_mcgehee,
    closed_trap,
    poincare_bendixson,
)
from symverify._theorems.orbits.radial import radial_limit
from symverify._theorems.orbits.trajectories import along_a_curve, on_its_planes, within_planes
from symverify._theorems.regions.boundedness import no_bounds_yet
from tests.theorems.forced import stopped
from tests.theorems.forced.arguments import (
    EVERYWHERE,
    R2,
    RING,
    SIGN,
    X,
    Y,
    a_cycle,
    bounded,
    face,
    flow,
    met,
    no_cycle,
    spiral,
    trajectory,
)
from tests.theorems.forcing import attempt, check_enforced
from tests.theorems.forcing import tree as t
from tests.theorems.waiving import claim_from

pytestmark = pytest.mark.long


def jumping_at_the_axes(c, g):
    """Inside, x' = -x and y' = -y; on the axes, the rates per head would be 1."""
    rates = X * (1 - 2 * SIGN), Y * (1 - 2 * Node("sign", (Y,)))
    return butler_mcgehee(c.on(flow(c, *rates)), None)


def in_the_plane(c, g):
    plane = met(closed_trap(c, (), invariance(c), None))
    return poincare_bendixson(c, TRUE, g.kind, plane, as_written(c, TRUE), [(ONE, ZERO)])


def at_twice_the_pace(c, g):
    faster, sizes = c.on(at_pace(c.flow, num(2))), no_bounds_yet(c, EVERYWHERE).proposition
    return in_a_wider_trap(c, sizes, num(2), trap_of(faster, TRUE), no_bounds_yet(faster, EVERYWHERE))


def of_another_flow(c, g):
    there = within_planes(c.holds, g)
    fact = met(along_a_curve(c.on(there.flow), there, None, True))
    return on_its_planes(c.on(replace(c.flow, field=(ONE, ONE))), g, fact)


# A claim that sets the scene, an argument, what is granted, and the false fact that comes out.
FALSE_WITHOUT = {
    "confinement.off_a_line: line": (  # the cycle lies in the plane z = 0
        no_cycle(f"{RING}; z: -z", in_="z >= 0"),
        lambda c, g: off_a_line(c, as_written(c, g.region), face("z >= 0"), TRUE, invariance(c)),
        (),
        lambda shown: shown.faces == (face("z > 0"),),
    ),
    "first_integrals.first_integral: convex": (  # every solution spirals out of the origin
        no_cycle(f"x: (x - y)/{R2}; y: (x + y)/{R2}", domain=f"{R2} > 0"),
        lambda c, g: first_integral(c, [face(f"{R2} > 0")], []),
        (),
        lambda shown: shown == Integrable(shown.flow, face(f"{R2} > 0").formula),
    ),
    "poincare_bendixson.butler_mcgehee: smooth on the axes": (
        a_cycle("x: -x; y: -y"),
        jumping_at_the_axes,
        ["poincare_bendixson.butler_mcgehee: bounded"],
        lambda shown: isinstance(shown, TrappingRegion),
    ),
    "poincare_bendixson.poincare_bendixson: rational": (  # each cycle repels outwards
        a_cycle(spiral(f"cos({R2})^2"), type="stable limit"),
        in_the_plane,
        ["poincare_bendixson.closed_trap: bounded", "poincare_bendixson.suppose_trap: equilibria"],
        lambda shown: shown == CycleCount(shown.flow, TRUE, "stable limit", 1, float("inf")),
    ),
}
SIGNED = {"symbols": {"a": "real"}}
KINKED = "x: -x - abs(x)/2 + y; y: x/2 - y"
# No false fact is known without these; each has a reason.
ENFORCED = {
    # They only narrow the conclusion.
    "logic.special_case: special case": (
        no_cycle("x: a*x", **SIGNED),
        lambda c, g: special_case(c, as_written(c, TRUE), t("a > 0")),
    ),
    "logic.subcase: special case": (
        no_cycle("x: a*x", **SIGNED),
        lambda c, g: subcase(c, as_written(c, TRUE), t("a > 0")),
    ),
    # They keep a statement to the case for which it was proved.
    "changes.in_a_wider_trap: whole point": (bounded("x: -x"), at_twice_the_pace),
    "trajectories.on_its_planes: this flow": (
        trajectory("x: -x; y: -y", "proved", start="(0, 1)", tends_to="(0, 0)"),
        of_another_flow,
    ),
    "lienard.filippov: one zero": (
        no_cycle("x: y; y: x - x^3 - y"),
        lambda c, g: filippov(c, second_order_form(c, "x"), (-X, t("x^4/4 - x^2/2"))),
    ),
    # A formal derivative can be wrong only across an orbit, and these use it along one.
    "acyclic.contraction: smooth": (no_cycle("x: -x - abs(x)/2; y: -y"), lambda c, g: contraction(c, TRUE)),
    "acyclic.monotone_flow: smooth": (
        no_cycle(KINKED),
        lambda c, g: monotone_flow(c, as_written(c, TRUE), True),
    ),
    # It would take a field that jumps, where solutions end.
    "radial.radial_limit: smooth at the origin": (
        trajectory(spiral(f"-sqrt({R2})"), "proved", start="(1, 0)", tends_to="(0, 0)"),
        lambda c, g: radial_limit(c, g, True),
    ),
    "trajectories.along_a_curve: unique": (
        trajectory("x: x; y: abs(y)", start="(1, 0)", tends_to="(0, 0)"),
        lambda c, g: along_a_curve(c, g, None, False),
    ),
}
FALSE_WITHOUT |= stopped.FALSE_WITHOUT
ENFORCED |= stopped.ENFORCED


@pytest.mark.parametrize("hypothesis", FALSE_WITHOUT)
def test_without_it_a_false_fact_comes_out(hypothesis):
    row, argument, granted, is_the_false_one = FALSE_WITHOUT[hypothesis]
    assert is_the_false_one(check_enforced(hypothesis, claim_from(row), [attempt(argument)], granted))


@pytest.mark.parametrize("hypothesis", ENFORCED)
def test_it_stops_a_fact(hypothesis):
    row, argument = ENFORCED[hypothesis]
    assert check_enforced(hypothesis, claim_from(row), [attempt(argument)])
