"""Enclosed zeros and solutions."""

from dataclasses import replace
from math import pi

from flint import arb

from symverify._guesses.forecasts import basin_of
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.solutions.return_maps import Loop
from symverify._kernel.solutions.taylor_field import identity
from symverify._language.tree import TRUE, ZERO, num
from symverify._strategies.validated.zeros import RootSearch
from symverify._theorems.orbits.confinement import (
    as_written,
)
from symverify._theorems.orbits.first_integrals import first_integral
from symverify._theorems.structure.equilibria import counted_equilibria
from symverify._theorems.validated.cycles import OrbitEnds, centres_in, enclosed_cycles, no_other_cycles
from symverify._theorems.validated.extremes import compared_extremes, enclosed_extreme, runs_of
from symverify._theorems.validated.limits import (
    closed_level_curve,
    enclosed_limit,
    into_a_basin,
    into_a_cycle,
    into_a_set,
    return_map,
    runs_away,
)
from symverify._theorems.validated.rest_points import all_zeros, enclosed_equilibria, enclosed_zeros, rests_in
from symverify._theorems.validated.separatrices import around_a_source, enclosed_connection, unstable_cone
from tests.theorems.forced.arguments import (
    BISTABLE,
    R2,
    RING,
    a_cycle,
    anywhere,
    connection,
    counting,
    extremes,
    flow,
    into,
    kind,
    met,
    no_cycle,
    pilot,
    spiral,
    trajectory,
    turn,
)
from tests.theorems.forcing import tree as t


def counted_rests(*boxes, complete=False, region=None):
    """Each box is a centre with two radii."""

    def argument(c, g):
        pairs = [([arb(x, small)], [arb(x, large)]) for x, small, large in boxes]
        zeros = met(enclosed_zeros(c, rests_in(c.flow, t(region) if region else g.region), pairs))
        zeros = met(all_zeros(c, zeros, None)) if complete else zeros
        return counted_equilibria(c, g, met(enclosed_equilibria(c, g.region, zeros)))

    return argument


def linked(links, far="false", starts=([0, 0],), complete=True):
    def bound(c, g):
        within = as_written(c, g.region)
        search = RootSearch(c, centres_in(c.flow, TRUE))
        centres = search.found_from([list(map(arb, start)) for start in starts])
        centres = met(search.all_found()) if complete else centres
        return no_other_cycles(c, "any", within, centres, [], t(far), links(c, t(far)))

    return counting(bound)


def from_the_source(c, box):
    back = c.on(c.flow.reversed)
    basin = basin_of(back.flow, [0.0, 0.0])
    return met(into_a_basin(back, box, basin, Chart(back.flow), 30.0, pilot(c)))


def into_far(c, box, far):
    return met(into_a_set(c, box, far, Chart(c.flow), 5.0, pilot(c)))


def across(c, far, other=None):
    box = [arb(0.125), arb(0)]
    return [OrbitEnds([from_the_source(c, box), into_far(other or c, box, far)])]


def two_orbits(c, far):
    outer = into_far(c.on(c.flow.reversed), [arb(1.25), arb(0)], far)
    return [OrbitEnds([from_the_source(c, [arb(0.125), arb(0)]), outer])]


def from_no_equilibrium(c, far):
    """Backward in time, a cone around a point outside the cycle reaches across it."""
    back, outer = c.on(c.flow.reversed), (num(21) / 20, ZERO)
    leaving = met(unstable_cone(back, balls_of(outer), identity(2), 0.1, 2e-3))
    return [OrbitEnds([from_the_source(c, leaving.proposition.boxes[1])], leaving, outer)]


def measured(period=None, other=None):
    def argument(c, g):
        there = c.on(flow(c, other)) if other else c
        run = met(
            enclosed_extreme(there, g, pilot(c), 1e-10, None, period, period and first_integral(c, (), []))
        )
        return compared_extremes(c, g, [run])

    return argument


def joined(departures, sink):
    def argument(c, g):
        leaving, basin = met(departures(c)), basin_of(c.flow, sink)
        box = leaving.proposition.boxes[0]
        return enclosed_connection(
            c, g, leaving, [met(into_a_basin(c, box, basin, Chart(c.flow), 90.0, pilot(c)))]
        )

    return argument


def beside(c, source, start):
    basin = basin_of(c.flow.reversed, [source])
    return around_a_source(c, [arb(source)], basin, [[arb(start)]])


rests, FAR, AROUND_ZERO = kind("equilibria"), f"{R2} >= 2", (0, 1e-9, 0.1)
TWO_SOURCES = connection("x: x*(1 - x)*(2 - x)*(3 - x)", start="(0)", end="(3)")


FORCED = {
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
        lambda c, g: enclosed_limit(c, g, into(c, 1.5, replace(basin_of(c.flow, [0.0]), level=arb(100)))),
    ),
    "limits.suppose_basin: equilibrium": (
        trajectory("x: -x - x^3", "proved", start="(1)", tends_to="(0)"),
        lambda c, g: enclosed_limit(c, g, into(c, 1, replace(basin_of(c.flow, [0.0]), sink=[arb(0.25)]))),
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
            c, g, [enclosed_extreme(c, replace(g, start=(num(2),)), pilot(c), 1e-10, None, None, None)]
        ),
    ),
    "rest_points.enclosed_zeros: one solution": (
        rests("x: x^2 - 2", count="at least 1", in_="x > 1.4145"),
        counted_rests((1.45, 1e-9, 0.1)),
    ),
    "rest_points.enclosed_zeros: no other nearby": (
        rests(BISTABLE, count="1"),
        counted_rests((0, 1e-9, 5), complete=True),
    ),
    "rest_points.all_zeros: no other": (
        rests(BISTABLE, count="1"),
        counted_rests(AROUND_ZERO, complete=True),
    ),
    "rest_points.suppose_zeros: this system": (
        rests(BISTABLE, count="1"),
        counted_rests(AROUND_ZERO, complete=True, region="x < 1/2"),
    ),
    "rest_points.enclosed_equilibria: distinct": (
        rests("x: -x", count="at least 2"),
        counted_rests(AROUND_ZERO, AROUND_ZERO),
    ),
    "cycles.no_other_cycles: linked": (no_cycle(RING), linked(lambda c, far: [])),
    "cycles.no_other_cycles: all equilibria": (
        no_cycle(RING),
        linked(lambda c, far: [], starts=(), complete=False),
    ),
    "cycles.no_other_cycles: smooth": (
        no_cycle(f"x: (x - y)/{R2} - x; y: (x + y)/{R2} - y", domain="x > -5 or x < 0"),
        linked(lambda c, far: [], starts=()),
    ),
    "cycles.no_other_cycles: ellipse": (no_cycle(RING), linked(across, f"1/{R2} >= 4")),
    "cycles.no_other_cycles: falls far out": (no_cycle(RING), linked(across, f"{R2} >= 1/4")),
    "cycles._places: one orbit": (no_cycle(RING), linked(two_orbits, FAR)),
    "cycles._places: this flow": (
        no_cycle(RING),
        linked(lambda c, far: across(c, far, c.on(flow(c, "x", "y"))), FAR),
    ),
    "cycles._places: outer point": (
        no_cycle(RING),
        linked(
            lambda c, far: [OrbitEnds([from_the_source(c, [arb(0.125), arb(0)])], None, (num(3), ZERO))], FAR
        ),
    ),
    "cycles._places: outer equilibrium": (
        no_cycle(f"x: x*(1 - {R2}) - y/1000; y: y*(1 - {R2}) + x/1000"),
        linked(from_no_equilibrium, f"{R2} >= 11/10"),
    ),
    "extremes.enclosed_extreme: forward": (
        extremes("x: -x", start="(1)", of="x", measure="max", until="1", printed="2.718"),
        measured(other="x"),
    ),
    "extremes.enclosed_extreme: a whole turn": (
        extremes("x: y; y: -x", start="(0, 1)", of="x", measure="max", until="1", printed="1.00"),
        measured((2 * pi, 0)),
    ),
    "extremes.compared_extremes: admitted": (
        extremes(
            "x: -a*x",
            "conditional",
            symbols={"a": "real", "b": "real"},
            assume="a > b",
            start="(1)",
            of="x",
            measure="min",
            until="1",
            vary="a",
            values=["1", "2"],
            trend="decreasing",
        ),
        lambda c, g: compared_extremes(
            c,
            g,
            [enclosed_extreme(c.on(run.flow), run, pilot(c), 1e-10, None, None, None) for run in runs_of(g)],
        ),
    ),
    "limits.runs_away: inward": (
        trajectory("x: -x; y: x", "proved", start="(2, 1)", tends_to="(0, 3)"),
        lambda c, g: enclosed_limit(
            c,
            g,
            runs_away(
                c,
                [(0, 1, 1), (1, 1, 0)],
                lambda box: into_a_set(c, balls_of(g.start), box, Chart(c.flow), 0.1, pilot(c)),
            ),
        ),
    ),
    "limits.return_map: chart": (
        a_cycle(spiral("-1")),
        counting(
            lambda c, g: enclosed_cycles(
                c,
                TRUE,
                "any",
                [
                    met(
                        return_map(
                            c,
                            Loop(Chart(flow(c, f"x - y - x*{R2}", f"x + y - y*{R2}")), [1.0, 0.0], 1, 2 * pi),
                            1e-7,
                            pilot(c, 1e-12),
                        )
                    )
                ],
            )
        ),
    ),
    "limits.into_a_cycle: caught": (
        trajectory(spiral(f"({R2} - 1/4)*(1 - {R2})"), start="(1/4, 0)", tends_to="cycle"),
        lambda c, g: enclosed_limit(
            c, g, into_a_cycle(c, balls_of(g.start), turn(c), 2 * pi, pilot(c, 1e-12))
        ),
    ),
    "limits.suppose_integral: integral": (
        trajectory(spiral("-1/100"), start="(1, 0)", tends_to="cycle"),
        lambda c, g: enclosed_limit(
            c, g, closed_level_curve(c, balls_of(g.start), 2 * pi, 1, None, pilot(c))
        ),
    ),
    "limits.enclosed_limit: exists": (
        trajectory(BISTABLE, start="(1/2)", tends_to="(10^(-30))"),
        lambda c, g: enclosed_limit(c, g, into(c, 0.5)),
    ),
    "separatrices.around_a_source: in the basin": (TWO_SOURCES, joined(lambda c: beside(c, 0.0, 2.5), [3.0])),
    "separatrices.enclosed_connection: start": (TWO_SOURCES, joined(lambda c: beside(c, 2.0, 2.01), [3.0])),
    "separatrices.unstable_cone: grows": (
        connection("x: -x", start="(0)", end="(0)"),
        joined(lambda c: unstable_cone(c, [arb(0)], identity(1), 0.1, 1e-9), [0.0]),
    ),
    "separatrices.unstable_cone: invariant": (
        connection("x: x*(1 - x); y: 40*x*(1 - x)^9 - y*(y - 1)*(y - 2)/4", start="(0, 0)", end="(1, 0)"),
        joined(lambda c: unstable_cone(c, [arb(0), arb(0)], identity(2), 0.4, 1e-9), [1.0, 0.0]),
    ),
}
