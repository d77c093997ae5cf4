"""Claims, and pieces of arguments, that the tables share."""

from dataclasses import replace
from math import pi

from flint import arb

from symverify._guesses.forecasts import basin_of
from symverify._kernel.solutions.charts import Chart
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.solutions.return_maps import Loop
from symverify._kernel.verdicts.facts import Unmet
from symverify._language.tree import ONE, TRUE, ZERO, Node, conj, rebuild, rewrite, sym
from symverify._strategies.orbits.existence import cycle_exists
from symverify._strategies.regions.attraction import attraction
from symverify._strategies.regions.boundedness import held_in, starts_bounded
from symverify._strategies.regions.invariance import invariance, trap_of
from symverify._strategies.regions.lyapunov import limit_has
from symverify._strategies.validated.pilots import Stepper
from symverify._theorems.changes import (
    Coordinates,
    change_of_coordinates,
)
from symverify._theorems.faces import Face, Trap, faces_of
from symverify._theorems.orbits.acyclic import attracted
from symverify._theorems.orbits.confinement import (
    as_written,
    counted_on_plane,
    invariant_plane,
)
from symverify._theorems.orbits.counts import counted_cycles
from symverify._theorems.orbits.dulac import bendixson_dulac, one_sign
from symverify._theorems.orbits.first_integrals import bands_of_cycles, first_integral
from symverify._theorems.orbits.poincare_bendixson import closed_trap, poincare_bendixson
from symverify._theorems.orbits.radial import circular_cycles
from symverify._theorems.regions.boundedness import (
    bounded_from,
    bounded_in_turn,
    no_bounds_yet,
)
from symverify._theorems.regions.continuation import (
    in_the_closure,
)
from symverify._theorems.regions.definiteness import (
    larger_elsewhere,
    not_positive,
)
from symverify._theorems.regions.global_stability import (
    global_attraction,
    linear_sink,
    steady_sink,
)
from symverify._theorems.regions.invariance import (
    differential_cuts,
    gronwall,
    trapped,
)
from symverify._theorems.regions.lasalle import (
    lasalle,
    limit_values,
    lyapunov,
    pinned_down,
    rate_of,
    visits,
)
from symverify._theorems.regions.lyapunov_functions import holds_in_parts
from symverify._theorems.regions.planar_limits import phase_line
from symverify._theorems.validated.limits import (
    into_a_basin,
    into_a_set,
    return_map,
)
from tests.theorems.forcing import tree as t

X, Y, Z = map(sym, "xyz")
EVERYWHERE, ORIGIN = Trap(()), (ZERO, ZERO)
SIGN = Node("sign", (X,))  # no claim can write it, but a witness can
JUMP = "sinh"  # in the equations of these tables it stands for the sign
R2 = "(x^2 + y^2)"
VAN_DER_POL = "x: y; y: (1 - x^2)*y - x"
BISTABLE = "x: -x*(x - 1)*(x - 2)"


def spiral(growth):
    return f"x: ({growth})*x - y; y: x + ({growth})*y"


RING, SUBCRITICAL = spiral(f"1 - {R2}"), spiral(f"3*{R2} - 1 - {R2}^2")


def kind(name, **fixed):
    def claim(equations, expect="refuted", **keys):
        named = {key.rstrip("_"): value for key, value in keys.items()}
        return {"equations": equations, "kind": name, "expect": expect, **fixed, **named}

    return claim


invariant, bounded, absorbing, dulac = map(kind, ("invariant", "bounded", "absorbing", "dulac"))
trajectory, connection, extremes = map(kind, ("trajectory", "connection", "extremes"))
no_cycle, a_cycle, one_cycle = (kind("cycles", count=count) for count in ("0", "at least 1", "1"))
attracting, falls = kind("stability", type="globally stable"), kind("lyapunov", at="(0)", function="x^2")


def met(fact):
    if fact is None:
        raise Unmet
    return fact


def flow(c, *rates, domain=None):
    return replace(
        c.flow, field=tuple(tree_of(c, rate) for rate in rates), domain=t(domain) if domain else c.flow.domain
    )


def tree_of(c, text):
    return c.problem.lower(t(text)) if isinstance(text, str) else text


def face(text):
    return Face.of(t(text))


def trap(*texts):
    return Trap(tuple(map(face, texts)))


def counting(bound):
    return lambda c, g: counted_cycles(c, g, met(bound(c, g)))


def recoordinated(new, old, rates, show, image="true", domain=None, **changed):
    def argument(c, g):
        other = replace(g, flow=flow(c, *rates, domain=domain), **changed)
        change, there = (
            Coordinates(*(tuple(tree_of(c, x) for x in side) for side in (new, old)), t(image)),
            c.on(other.flow),
        )
        return change_of_coordinates(c, g, change, other, met(show(there, other)), invariance(there))

    return argument


def is_bounded(c, g):
    return starts_bounded(c, g.region)


def is_a_sink(c, g):
    return linear_sink(c, g.region, g.point)


def has_a_cycle(c, g):
    return cycle_exists(c, g.region, g.kind)


def by_sizes(step):
    def argument(c, g):
        trapped = trap_of(c, g.region)
        return bounded_from(
            c, trapped, bounded_in_turn(c, step(c, no_bounds_yet(c, trapped.proposition.trap)))
        )

    return argument


def by_limit(near):
    """The point is a sink and all solutions are bounded, so only `near` can be at fault."""

    def argument(c, g):
        held, steady = held_in(c, EVERYWHERE), steady_sink(c, EVERYWHERE, g.point)
        return global_attraction(c, g.point, trap_of(c, TRUE), held, met(near(c, g)), steady)

    return argument


def by_lasalle(falling):
    return by_limit(lambda c, g: limit_has(c, visits(c.flow, EVERYWHERE, g.point).values, met(falling(c))))


def sign(c, side="<="):
    return lambda wanted: one_sign(c, wanted.value, wanted.region, wanted.value, side, 1)


def by_factor(*powers):
    factor = [(t(base), t(exponent)) for base, exponent in powers]
    return counting(lambda c, g: bendixson_dulac(c, as_written(c, TRUE), ONE, factor, sign(c)))


def by_integral(*powers):
    factor = [(t(base), -ONE) for base in powers]
    return counting(lambda c, g: bands_of_cycles(c, as_written(c, TRUE), first_integral(c, (), factor)))


def by_trap(*texts):
    def bound(c, g):
        closed = met(closed_trap(c, trap(*texts).faces, invariance(c), lambda wanted: is_bounded(c, wanted)))
        return poincare_bendixson(c, g.region, g.kind, closed, as_written(c, closed.proposition.region), [])

    return counting(bound)


def on_the_plane(c, g):
    plane = invariant_plane(c, TRUE, Z, Z)
    reduced = plane.proposition.reduced(g)
    return counted_on_plane(c, g, plane, circular_cycles(c.on(reduced.flow), TRUE, g.kind, g.count, 1))


def by_descent(descent, within="true"):
    def argument(c, g):
        minimum = larger_elsewhere(c, g.function, g.point, conj(g.region, t(within)))
        return holds_in_parts(c, g, t(within), descent and met(descent(c, g)), minimum)

    return argument


def off_the_face(on_face):
    return counting(lambda c, g: attracted(c, g.region, (ZERO, ZERO, ONE), attraction(c), [Z], on_face(c)))


def near_zero(c):
    return phase_line(c, trap("x < 1/2"), (ZERO,))


def pilot(c, tolerance=1e-10):
    return Stepper(c.tick, tolerance, 1e-7)


def turn(c):
    return return_map(c, Loop(Chart(c.flow), [1.0, 0.0], 1, 2 * pi), 1e-7, pilot(c, 1e-12))


def into(c, start, basin=None, chart=None):
    basin = basin or basin_of(c.flow, [0.0])
    return into_a_basin(c, [arb(start)], basin, Chart(chart or c.flow), 30.0, pilot(c))


def anywhere(c, g):
    return into_a_set(c, balls_of(g.start), TRUE, Chart(c.flow), 0.1, pilot(c))


def held(c, region, *texts):
    """A trap with faces that no strategy would choose, for a region that is invariant by itself."""

    def cuts(wanted):
        return differential_cuts(
            c, wanted.region, [gronwall(c, f, TRUE) for f in faces_of(region, c.flow)[0]]
        )

    return met(trapped(c, region, trap(*texts), cuts))


def visiting(near):
    """As `by_limit`, in the trap of the claim's region."""

    def argument(c, g):
        outer = trap_of(c, g.region)
        inside = outer.proposition.trap
        steady = steady_sink(c, inside, g.point)
        return global_attraction(c, g.point, outer, held_in(c, inside), met(near(c, g, inside)), steady)

    return argument


def pinned_to(c, falling, values):
    """By LaSalle's principle."""
    resting = met(lasalle(c, met(falling), in_the_closure(c, falling.proposition.trap)))
    for x, value in values:
        resting = met(pinned_down(c, resting, sym(x), value, False))
    return limit_values(c, resting, values)


def falling_function(c, inside, function):
    zeros = (ZERO,) * len(c.flow.state)
    descent = not_positive(c, rate_of(c.flow, zeros, function), conj(inside.formula, c.flow.defined))
    return lyapunov(c, inside, zeros, zeros, function, descent)


def with_jumps(claim):
    def rule(node, args):
        return Node("sign", args) if node.op == JUMP else rebuild(node, args) if args else node

    field = tuple(rewrite(f, rule) if JUMP in f.ops else f for f in claim.model.field)
    return replace(claim, model=replace(claim.model, field=field))


def sign_of(text):
    return Node("sign", (t(text),))
