"""Periodic orbits and single solutions."""

from fractions import Fraction

from symverify._language.tree import ONE, TRUE, ZERO, num
from symverify._strategies.orbits.acyclic import acyclic
from symverify._strategies.regions.invariance import invariance
from symverify._theorems.orbits.acyclic import (
    dulac_annulus,
    linear_oscillations,
    monotone_flow,
    monotone_quantities,
    only_saddles,
)
from symverify._theorems.orbits.confinement import (
    as_written,
    invariant_line,
    invariant_plane,
    off_a_line,
    repelling_plane,
)
from symverify._theorems.orbits.connections import level_curve, unreachable
from symverify._theorems.orbits.dulac import bendixson_dulac, dulac_function, one_sign
from symverify._theorems.orbits.first_integrals import cycles_of_a_centre, first_integral
from symverify._theorems.orbits.lienard import (
    filippov,
    graef,
    lienard_form,
    second_order_form,
    self_excited,
    symmetric_cycle,
    zhang,
)
from symverify._theorems.orbits.poincare_bendixson import butler_mcgehee, closed_trap, poincare_bendixson
from symverify._theorems.orbits.radial import radial_limit
from symverify._theorems.orbits.trajectories import (
    along_a_curve,
    no_cycle_to_tend_to,
    off_a_repelling_plane,
    on_its_planes,
    periodic_itself,
    repelling_end,
    slow_invasion,
    within_planes,
)
from tests.theorems.forced.arguments import (
    ORIGIN,
    R2,
    RING,
    VAN_DER_POL,
    X,
    Y,
    Z,
    a_cycle,
    bounded,
    by_factor,
    by_integral,
    by_trap,
    connection,
    counting,
    dulac,
    face,
    is_bounded,
    kind,
    met,
    no_cycle,
    off_the_face,
    on_the_plane,
    one_cycle,
    sign,
    spiral,
    trajectory,
    trap,
)
from tests.theorems.forcing import tree as t


def off_the_tangent(around, invariant):
    """The cycle of RING touches the line x = -1."""

    def bound(c, g):
        closed = met(
            closed_trap(c, trap(f"{R2} <= 1", "x >= -1").faces, invariance(c), lambda w: is_bounded(c, w))
        )
        within = as_written(c, closed.proposition.region)
        within = met(off_a_line(c, within, face("x >= -1"), t(around), invariant and invariance(c)))
        return poincare_bendixson(c, g.region, g.kind, closed, within, [(ONE, ZERO)])

    return counting(bound)


def by_invasion(c, g):
    closed = met(butler_mcgehee(c, lambda wanted: is_bounded(c, wanted)))
    return poincare_bendixson(
        c, g.region, g.kind, closed, as_written(c, closed.proposition.region), [(ONE, ONE)]
    )


def by_pumping(c, g):
    form = met(second_order_form(c, "x"))
    return self_excited(c, g.region, form, graef(c, TRUE, form))


def in_a_well(c, g):
    form = met(lienard_form(c, as_written(c, t(QUADRANT)), "x", True, ONE))
    return periodic_itself(c, g, form, t("x - log(x)"))


QUADRANT, LEFT, RIGHT = "x > 0 and y > 0", "((x + 1)^2 + y^2)", "((x - 1)^2 + y^2)"
VORTICES = (
    f"x: (x + 1 - 100*y)/{LEFT} + (x - 1 - 100*y)/{RIGHT} - 10*x; "
    f"y: (y + 100*(x + 1))/{LEFT} + (y + 100*(x - 1))/{RIGHT} - 10*y"
)
KINKED = "(abs(abs(x) + x) - abs(abs(x) - x))/2"  # it is x, but the rules of differentiation give 0 at 0


FORCED = {
    # Periodic orbits
    "acyclic.monotone_quantities: enough": (
        no_cycle(RING),
        counting(lambda c, g: monotone_quantities(c, TRUE, [])),
    ),
    "counts.suppose_planar: planar": (
        no_cycle("x: y; y: -x; z: -z"),
        counting(lambda c, g: monotone_flow(c, as_written(c, TRUE), True)),
    ),
    "acyclic.attracted: on or off": (
        no_cycle(spiral("-1 - z") + "; z: z*(1 - z^2)"),
        off_the_face(lambda c: lambda wanted: acyclic(c, wanted.region)),
    ),
    "acyclic.attracted: none on the face": (
        no_cycle(spiral("-z") + "; z: z*(1 - z)", in_="z >= 0"),
        off_the_face(lambda c: None),
    ),
    "acyclic._spectrum_if_linear: smooth": (
        a_cycle("x: -y + 0*sqrt(x); y: x", domain="x > -5"),
        counting(lambda c, g: linear_oscillations(c, g.region)),
    ),
    "confinement.off_a_line: not constant": (
        no_cycle(RING, in_="a*x >= 0", symbols={"a": "real"}, assume="a^2 <= 0"),
        counting(
            lambda c, g: only_saddles(
                c, off_a_line(c, as_written(c, g.region), face("a*x >= 0"), TRUE, invariance(c))
            )
        ),
    ),
    "confinement.counted_on_plane: same types": (
        one_cycle(f"{RING}; z: z", type="stable limit"),
        on_the_plane,
    ),
    "confinement.counted_on_plane: same region": (one_cycle(f"{RING}; z: -z", in_="z > 0"), on_the_plane),
    "confinement.repelling_plane: repels": (
        no_cycle(f"{RING}; z: -z", type="stable limit"),
        counting(lambda c, g: repelling_plane(c, invariant_plane(c, TRUE, Z, Z))),
    ),
    "counts.counted_cycles: same region": (no_cycle(RING), counting(lambda c, g: acyclic(c, t("x > 5")))),
    "dulac.bendixson_dulac: smooth field": (
        no_cycle(f"x: (x - y)/{R2} - x; y: (x + y)/{R2} - y", domain="x > -5 or x < 0"),
        counting(lambda c, g: bendixson_dulac(c, as_written(c, g.region), ONE, [], sign(c))),
    ),
    "dulac.bendixson_dulac: constant exponents": (no_cycle("x: y; y: -x"), by_factor(("exp(x)", "-y"))),
    "dulac.bendixson_dulac: positive bases": (no_cycle(RING), by_factor((R2, "-1"))),
    "dulac.one_sign: one sign": (
        dulac(VAN_DER_POL, function="1"),
        lambda c, g: dulac_function(c, TRUE, ONE, sign(c)),
    ),
    "dulac.one_sign: same sign": (
        dulac(VAN_DER_POL, function="1"),
        lambda c, g: dulac_function(c, TRUE, ONE, lambda w: one_sign(c, w.value, TRUE, -ONE, "<=", 1)),
    ),
    "dulac.dulac_function: exists": (
        dulac(RING, "conditional", function=f"1/{R2}"),
        lambda c, g: dulac_function(c, TRUE, g.factor, sign(c)),
    ),
    "first_integrals.first_integral: closed": (no_cycle(RING, type="limit"), by_integral()),
    "first_integrals.first_integral: factor": (no_cycle(RING, type="limit"), by_integral(R2, f"1 - {R2}")),
    "lienard.lienard_form: positive pace": (
        no_cycle("x: -y; y: x - (1 - x^2)*y", type="unstable limit"),
        counting(lambda c, g: zhang(c, lienard_form(c, as_written(c, TRUE), "x", False, -ONE), True)),
    ),
    "lienard.suppose_primitive: primitive": (
        no_cycle(VAN_DER_POL),
        counting(lambda c, g: filippov(c, second_order_form(c, "x"), (X, X))),
    ),
    "lienard.suppose_oscillator: whole line": (
        bounded("x: y; y: -x - y - 1/(x + 1)^2"),
        lambda c, g: graef(c, g.region, lienard_form(c, as_written(c, t("x > 0")), "x", False, ONE)),
    ),
    "poincare_bendixson.closed_trap: closed": (a_cycle("x: -x; y: -y"), by_trap("x > 0")),
    "poincare_bendixson.closed_trap: smooth": (a_cycle("x: -1/x; y: -y", domain="y^2 >= 0"), by_trap()),
    "poincare_bendixson.poincare_bendixson: polygon": (
        a_cycle("x: y; y: -x", type="limit"),
        by_trap(f"{R2} >= 1", f"{R2} <= 2"),
    ),
    # Single solutions
    "connections.connection_found: this flow": (
        connection("x: x*(1 - x)", "proved", start="(0)", end="(1)"),
        lambda c, g: unreachable(c.on(c.flow.reversed), g, True),
    ),
    "connections.level_curve: no friction": (
        connection("x: y; y: x - x^3 - y", start="(0, 0)", end="(0, 0)"),
        lambda c, g: level_curve(c, g, second_order_form(c, "x"), t("x^4/4 - x^2/2"), True),
    ),
    "trajectories.limit_found: this flow": (
        trajectory("x: -x", "proved", start="(1)", tends_to="(0)"),
        lambda c, g: repelling_end(c.on(c.flow.reversed), g),
    ),
    "trajectories.slow_invasion: smooth": (
        trajectory("x: -x", "proved", start="(1)", tends_to="(0)"),
        lambda c, g: slow_invasion(c, g, 0, t("-2*log(x)"), Fraction(1)),
    ),
    "trajectories.slow_invasion: absent": (
        trajectory("x: x*(1 - x)", "proved", start="(2)", tends_to="(1)"),
        lambda c, g: slow_invasion(c, g, 0, -X, Fraction(1)),
    ),
    "trajectories.no_cycle_to_tend_to: closed": (
        trajectory(RING, "proved", start="(1/2, 0)", tends_to="cycle"),
        lambda c, g: no_cycle_to_tend_to(
            c, g, [face(f"{R2} < 1")], invariance(c), lambda w: acyclic(c, w.region)
        ),
    ),
    # Hypotheses of regularity, and of the witnesses
    "acyclic.dulac_annulus: smooth": (
        kind("cycles", count="at most 1")(VORTICES, domain="x > -5 or x < 0"),
        counting(lambda c, g: dulac_annulus(c, as_written(c, g.region), ORIGIN, Fraction(0), True)),
    ),
    "acyclic.dulac_annulus: equilibrium": (
        no_cycle(RING, type="stable limit"),
        counting(lambda c, g: dulac_annulus(c, as_written(c, TRUE), (X, Y), Fraction(0), False)),
    ),
    "confinement.off_a_line: crosses": (a_cycle(RING, in_="x > -1"), off_the_tangent("true", None)),
    "confinement.off_a_line: invariant": (a_cycle(RING, in_="x > -1"), off_the_tangent("true", True)),
    "confinement.off_a_line: around": (
        a_cycle(RING, in_="x > -1"),
        off_the_tangent(f"{R2} < 1", True),
    ),
    "confinement.invariant_plane: plane": (
        no_cycle(RING, in_=f"{R2} > 0"),
        counting(lambda c, g: invariant_line(c, invariant_plane(c, g.region, t(f"1 - {R2}"), X))),
    ),
    "curves.InvariantArc: no double point": (
        trajectory("x: 1 - x; y: -y", "proved", start="(0, 0)", tends_to="(1, 0)"),
        lambda c, g: along_a_curve(c, g, (0, num(-2)), False),
    ),
    "curves.InvariantArc: planar": (
        trajectory("x: -x; y: -y; z: 1 - z", "proved", start="(0, 0, 0)", tends_to="(0, 0, 1)"),
        lambda c, g: along_a_curve(c, g, (2, num(-2)), False),
    ),
    "first_integrals.first_integral: smooth": (
        a_cycle("x: -y + 0*sqrt(x); y: x", domain="x > -5"),
        counting(
            lambda c, g: cycles_of_a_centre(
                c, w := as_written(c, g.region), first_integral(c, w.proposition.flat, [])
            )
        ),
    ),
    "lienard._form: regular": (
        bounded("x: -x*y; y: 1 - y + y^2"),
        lambda c, g: graef(c, g.region, met(second_order_form(c, "x"))),
    ),
    "lienard._form: smooth": (
        a_cycle(f"{VAN_DER_POL} + 0/(y - 1)", domain="x > -5 or x < 0"),
        counting(by_pumping),
    ),
    "lienard.symmetric_cycle: symmetric": (
        no_cycle("x: y; y: -x - (1 - x^2 + x^3)*y/10", type="unstable limit"),
        counting(
            lambda c, g: symmetric_cycle(
                c, TRUE, second_order_form(c, "x"), t("-(x - x^3/3 + x^4/4)/10"), True
            )
        ),
    ),
    "lienard.filippov: first form": (
        no_cycle("x: y; y: -x + (x - 1/50)*y + y^2"),
        counting(lambda c, g: filippov(c, second_order_form(c, "x"), (t("x^2/2 - x/50"), t("x^2/2")))),
    ),
    "poincare_bendixson.butler_mcgehee: smooth": (
        a_cycle("x: x*(1 - x/4) - x*y/(1 + x); y: y*(x/(1 + x) - 1/2) + 0*log(abs(x - 1))", domain=QUADRANT),
        counting(by_invasion),
    ),
    "radial.radial_limit: positive weight": (
        trajectory("x: -x^3; y: -x^2*y", start="(0, 1)", tends_to="(0, 0)"),
        lambda c, g: radial_limit(c, g, True),
    ),
    "trajectories.on_its_planes: exists": (
        trajectory(
            "x: -x; y: -y", "conditional", symbols={"a": "real"}, start="(a/a - 1, 1)", tends_to="(0, 0)"
        ),
        lambda c, g: on_its_planes(
            c, g, met(along_a_curve(c.on((w := within_planes(c.holds, g)).flow), w, None, True))
        ),
    ),
    "trajectories.off_a_repelling_plane: smooth": (
        trajectory(f"x: x - 2*{KINKED}", "proved", start="(1)", tends_to="(0)"),
        lambda c, g: off_a_repelling_plane(c, g, (ONE,)),
    ),
    "trajectories.periodic_itself: constant nullcline": (
        trajectory("x: x*(-1 - y); y: y*(x - 1)", start="(2, 1)", tends_to="cycle"),
        in_a_well,
    ),
}
