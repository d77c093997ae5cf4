"""Changes of coordinates, of time and of the symbols."""

from dataclasses import replace

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import substituted
from symverify._language.tree import ONE, TRUE, ZERO, num
from symverify._strategies.regions.boundedness import held_in
from symverify._strategies.regions.invariance import invariance, stays_in, trap_of
from symverify._theorems.changes import (
    Coordinates,
    change_of_coordinates,
    change_of_time,
    cycles_in_reverse,
    in_a_wider_trap,
)
from symverify._theorems.local.stability import not_at_rest
from symverify._theorems.logic import at_values
from symverify._theorems.orbits.radial import circular_cycles
from symverify._theorems.regions.boundedness import (
    bounded_in,
)
from symverify._theorems.regions.invariance import (
    trapped_inside,
)
from symverify._theorems.regions.lasalle import (
    visits,
)
from symverify._theorems.regions.limit_points import wrong_equilibrium
from symverify._theorems.regions.planar_limits import phase_line
from tests.theorems.forced.arguments import (
    BISTABLE,
    EVERYWHERE,
    R2,
    RING,
    SIGN,
    VAN_DER_POL,
    X,
    Y,
    a_cycle,
    attracting,
    bounded,
    by_sizes,
    counting,
    falling_function,
    flow,
    has_a_cycle,
    invariant,
    is_a_sink,
    is_bounded,
    met,
    pinned_to,
    recoordinated,
    trap,
    visiting,
)
from tests.theorems.forcing import tree as t


def relabelled(c, g):
    other = replace(g, flow=Flow(("y", "x"), c.flow.field))
    fact = met(is_bounded(c.on(other.flow), other))
    return change_of_coordinates(c, g, Coordinates((X, Y), (X, Y)), other, fact, None)


def swapped(c, g, inside):
    fact = met(pinned_to(c, falling_function(c, inside, ONE), (("y", ZERO), ("x", num(2)))))
    goal = visits(c.flow, inside, g.point)
    return change_of_coordinates(c, goal, Coordinates((X, Y), (X, Y)), fact.proposition, fact, None)


def sped_up(c, g):
    new = c.on(flow(c, "-x"))
    fact = met(is_a_sink(new, g))
    return change_of_time(c, g, 1 / X, fact, [trap_of(c, g.region), trap_of(new, g.region)])


def pushed_inside(c, g, inside):
    other = c.on(flow(c, "1"))
    wider = met(trapped_inside(other, trap_of(other, g.region), inside.faces, 1, invariance(other)))
    near = phase_line(c, wider.proposition.trap, g.point)
    return in_a_wider_trap(c, visits(c.flow, inside, g.point), ONE, wider, near)


FORCED = {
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
    "changes._suppose_conjugate: smooth": (
        invariant("x: -1", region="x > 0"),
        recoordinated(
            [X + SIGN],
            [X - SIGN],
            ["-1 + 0/(x - 1)"],
            lambda c, g: stays_in(c, g.region),
            "x > 1",
            region=t("x > 1"),
        ),
    ),
    "changes._suppose_conjugate: smooth inverse": (
        attracting("x: 1 - x", "proved", at="(1)"),
        recoordinated(
            ["x^3"], ["cbrt(x)"], ["3*cbrt(x)^2*(1 - cbrt(x))"], lambda c, g: wrong_equilibrium(c, g, False)
        ),
    ),
    "changes._suppose_conjugate: same variables": (bounded("x: -x; y: y"), relabelled),
    "changes.change_of_coordinates: same assertion": (
        a_cycle(RING, type="unstable limit"),
        recoordinated(
            "xy",
            "xy",
            [f"(1 - {R2})*x - y", f"x + (1 - {R2})*y"],
            lambda c, g: circular_cycles(c, TRUE, g.kind, g.count, 1),
            kind="any",
        ),
    ),
    "changes.change_of_coordinates: invariant image": (
        attracting("x: exp(-x)*(1 - exp(x) - y); y: exp(x) - 1 - y", at="(0, 0)"),
        recoordinated(
            ["exp(x)", "y"],
            ["log(x)", "y"],
            ["1 - x - y", "x - 1 - y"],
            is_a_sink,
            "x > 0",
            "x > 0",
            region=t("x > 0"),
            point=(tidy(t("exp(0)")), ZERO),
        ),
    ),
    "changes.change_of_coordinates: whole point": (
        attracting(f"{BISTABLE}; y: -y*(y - 1)*(y - 2)", at="(0, 2)", in_="x = 2 and y = 0"),
        visiting(swapped),
    ),
    "changes._suppose_same_orbits: positive at the point": (
        attracting("x: -x^2", at="(0)", in_="x > 0"),
        sped_up,
    ),
    "changes.in_a_wider_trap: trapped": (
        attracting("x: x*(1 - x)", at="(1)", in_="x >= 0"),
        visiting(pushed_inside),
    ),
    "logic.at_values: symbols only": (
        attracting("x: -x", "proved", at="(0)"),
        lambda c, g: at_values(
            c, g, {"x": ONE}, met(not_at_rest(c.on(c.flow.fixing({"x": ONE})), substituted(g, {"x": ONE})))
        ),
    ),
}
