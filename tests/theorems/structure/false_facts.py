"""Theorems that give a false fact without a hypothesis, though no verdict need follow from that fact.

A row has a model, an application, and an example against its conclusion. The symbol `a` is the time.
"""

from dataclasses import replace

from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import defined, untrue
from symverify._language.tree import ONE, TRUE, ZERO, compare, conj, num, substitute
from symverify._theorems.faces import Trap
from symverify._theorems.propositions import GloballyStable, ReproductionNumber
from symverify._theorems.regions.boundedness import bounded_in
from symverify._theorems.regions.growth import Dissipated
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.structure import conservation, cores, loops, metzler, repelling_faces, volterra
from symverify._theorems.structure import equilibria as counts
from symverify._theorems.structure.positivity import spreads
from tests.theorems.forced.arguments import R2, SIGN, face, trap
from tests.theorems.forcing import tree
from tests.theorems.structure.arguments import PLANE, X, Y, Z, claim, compact, granted, network, trees
from tests.theorems.structure.witnesses import KINKED

TIME = tree("a")


def flow_of(field):
    return claim("bounded", field, None, assume="a^2 >= 0")


def solves(c, curve, during="true"):
    pairs = zip(curve, c.flow.field, strict=True)
    return c.holds(
        conj(*(compare(formal(p, "a"), "=", c.flow.at(f, curve)) for p, f in pairs)), tree(during), main=True
    )


def is_in(c, region, curve, time):
    return c.holds(c.flow.at(region, [substitute(p, {"a": tree(time)}) for p in curve]), main=True)


def leaves(*curve, during):
    """It starts in the region, and at the time 1 it is not in the trap."""
    curve = trees(*curve)
    return lambda c, found: (
        solves(c, curve, during)
        and is_in(c, found.region, curve, "0")
        and is_in(c, untrue(found.trap.formula), curve, "1")
    )


def spreading(region, texts, first, supplies, invariant):
    def apply(c):
        outer = granted(c, Trapped(c.flow, tree(region), trap(*texts)))
        return spreads(
            c, outer, (X,), first, [(ONE, supplies)], lambda wanted: granted(c, wanted) if invariant else None
        )

    return apply


def invading(invaders, *texts):
    """In this compact invariant trap, the origin is the only compact invariant set without the invaders."""

    def apply(c):
        inside, origin = trap(*texts), (ZERO,) * len(c.flow.state)
        values = tuple((x, ZERO) for x in c.flow.variables)
        edge = granted(c, cores.Core(c.flow, repelling_faces.without(inside, invaders), values=values))
        return repelling_faces.invades(c, origin, invaders, compact(c, inside), edge)

    return apply


def dies_away(*start):
    """The invaders are present on a solution that tends to the origin."""
    curve = tuple(p * tree("exp(-a)") for p in trees(*start))
    return lambda c, found: solves(c, curve) and is_in(c, found.region, curve, "0")


def touches_the_face(c, found):
    cycle = trees("cos(a)", "sin(a)", "1 - cos(a)")
    return solves(c, cycle) and is_in(c, found.region, cycle, "pi") and is_in(c, compare(Z, "="), cycle, "0")


def beside_an_open_face(c):
    """x invades (0, 1/2); as it nears 1, y comes to rest short of the faces."""
    inside = trap("x >= 0", "x <= 1", "y > 0", "y < 1")
    invasion = granted(c, repelling_faces.Invades(c.flow, inside, (X,)))
    inner = granted(c, Trapped(c.flow, invasion.proposition.region, Trap((*inside.faces, face("x > 0")))))
    dissipative = granted(c, Dissipated(c.flow, inside, frozenset(c.flow.state)))
    return counts.resting_state(c, dissipative, cores.any_core(c, inside), inner, invasion)


def rests_up_to_that_face(c, found):
    return c.holds(c.flow.at(conj(found.trap.formula, c.flow.rests), (ONE, TIME)), tree("0 < a < 1"))


def shrinking(texts, bounded):
    def apply(c):
        inside, norm = trap(*texts), loops.AreaNorm((ONE,), ((0,),), frozenset())
        outer = granted(c, Trapped(c.flow, inside.formula, inside))
        return loops.shrinking_areas(
            c, norm, outer, granted(c, bounded_in(c.flow, inside)) if bounded else None
        )

    return apply


def ends_at_a_pole(c, found):
    curve = trees("sqrt(2 - 2*a)", "0")
    ends = is_in(c, untrue(c.flow.defined), curve, "1")
    return solves(c, curve, "a < 1") and is_in(c, found.trap.formula, curve, "0") and ends


def of_two_compartments(c):
    parts = tuple(volterra.Compartment(((x, ONE),), ((x, 1),)) for x in (X, Y))
    rate = (1 - 1 / X) * (Y - X)
    return volterra.volterra_rate(c, rate, tree(PLANE), (ONE, ONE), network(c)._replace(compartments=parts))


def without_a_value(c):
    """What is not other than 1 is 1, or has no value."""
    case = c.assuming(untrue(tree("z != 1")))
    return counts.at_this_point(c, trees("log(-1 - a^2)"), granted(case, GloballyStable(c.flow, TRUE, (Z,))))


def with_a_jump(c):
    return counts.one_by_signs(c.on(replace(c.flow, field=(SIGN - X,))), TRUE)


def across_a_kink(c):
    """The rate is x, and twice that is new: the radius is 2."""
    goal = ReproductionNumber(c.flow, (ZERO,), ("x",), (X + c.flow.field[0],), ONE)
    return metzler.radius_by_pivots(c, goal, True)


FALSE_FACTS = {
    "conservation.other_levels: equilibrium": (  # there are no solutions but those that tend to the origin
        flow_of("x: -x; y: 0*sqrt(-y^2)"),
        lambda c: conservation.other_levels(c.on(replace(c.flow, domain=TRUE)), (ZERO, ZERO), Y),
        lambda c, _: c.holds(compare(Y, "="), c.flow.defined) and solves(c, trees("z*exp(-a)", "0")),
    ),
    "metzler.radius_by_pivots: smooth": (
        flow_of(f"x: {KINKED.format('x')}"),
        across_a_kink,
        lambda c, found: found.value is ONE and c.holds(compare(c.flow.field[0], "=", X), main=True),
    ),
    "equilibria.at_this_point: constant point": (
        flow_of("x: 1 - x"),
        without_a_value,
        lambda c, found: c.impossible(defined(*found.point)),
    ),
    "equilibria.one_by_signs: smooth": (
        flow_of("x: -x"),
        with_a_jump,
        lambda c, found: (
            found.high == 1 and all(c.holds(found.flow.is_equilibrium((p,))) for p in (ONE, -ONE))
        ),
    ),
    "equilibria.resting_state: compact attractor": (
        flow_of("x: x*(1 - x); y: (1 - x)*y*(1 - y)*(1/2 - y)"),
        beside_an_open_face,
        rests_up_to_that_face,
    ),
    "loops.shrinking_areas: bounded": (
        flow_of("x: x; y: -2*y"),
        shrinking((), False),
        lambda c, _: solves(c, trees("exp(a)", "0")),
    ),
    "loops.shrinking_areas: lasts": (
        flow_of("x: -1/x; y: -2*y/x^2"),
        shrinking(("x > 0",), True),
        ends_at_a_pole,
    ),
    "positivity.spreads: invariant": (
        flow_of("x: -2*sqrt(x)"),
        spreading("x > 0", ("x >= 0",), (X,), (), False),
        leaves("(1 - a)^2", during="a <= 1"),
    ),
    "positivity.spreads: not negative": (
        flow_of("x: abs(y) + y; y: 1"),
        spreading("x >= 0", ("x >= 0",), (), (Y, X), True),
        leaves("0", "a - 2", during="a <= 1"),
    ),
    "repelling_faces.invades: irreducible": (
        flow_of("x: x*(1 - x); y: -y"),
        invading((X, Y), "x >= 0", "y >= 0", "x <= 1", "y <= 1"),
        dies_away("0", "1"),
    ),
    "repelling_faces.invades: not negative": (
        flow_of("x: 2*y; y: x/2"),
        invading((X, Y), "x + 2*y = 0", "x^2 <= 4"),
        dies_away("2", "-1"),
    ),
    "repelling_faces.invades: invariant face": (
        flow_of(f"x: -y; y: x; z: y + z + x - {R2}"),
        invading((Z,), "z >= 0", f"z + x = {R2}", f"{R2}*({R2} - 1) = 0"),
        touches_the_face,
    ),
    "volterra.volterra_rate: one sum": (
        flow_of("x: y - x; y: x - y"),
        of_two_compartments,
        lambda c, found: c.holds(c.flow.at(conj(found.region, compare(found.rate, ">")), (num(2), num(3)))),
    ),
}
