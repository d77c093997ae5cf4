"""Each hypothesis of a local theorem is dropped once, and a claim is then misjudged."""

from fractions import Fraction

import pytest
from flint import arb, ctx

from symverify._language.tree import ONE, TRUE, ZERO, Node
from symverify._strategies.budgets import BLOW_UP_PATIENCE
from symverify._strategies.validated.zeros import RootSearch, around
from symverify._theorems.local import centre_manifold as cm
from symverify._theorems.local import centres, critical_values, degenerate, germs, hopf, lyapunov, sectors
from symverify._theorems.local import focus_values as fv
from symverify._theorems.local import linear_flows as jordan
from symverify._theorems.local import linearisation as lin
from symverify._theorems.local.boundary import gaps
from symverify._theorems.local.enclosed import (
    Vicinity,
    candidates_of,
    enclosed_bifurcation,
    no_enclosed_bifurcation,
    rivals_of,
)
from symverify._theorems.local.portraits import Resolution, blow_up, stability_by_sectors
from symverify._theorems.local.reproduction import one_modulus, perron_frobenius
from symverify._theorems.local.sotomayor import direction
from symverify._theorems.local.stability import incompatible, not_at_rest
from symverify._theorems.orbits.counts import counted_cycles
from symverify._theorems.propositions import AsymptoticallyStable, Centre, Unstable
from tests.strategies.local_claims import local_claim
from tests.theorems.forcing import chained, check_enforced, check_needed, hypotheses_in, tree

pytestmark = pytest.mark.long

R2, QUADRANT, SIGNS = "(x^2 + y^2)", "x >= 0 and y >= 0", Resolution(3, {}, {}, BLOW_UP_PATIENCE)
X = "(abs(abs(x) + x) - abs(abs(x) - x))/2"  # it is x, but the rules of differentiation give 0 at 0
SQUARE = [(cm.centre_manifold, 0), cm.next_term]
CUBE = [*SQUARE, cm.next_term]
INWARDS = [*CUBE, (cm.odd_order, -1)]
FOCUS = [(fv.imaginary_eigenvalues, 0), fv.next_focus_value]
WINDS_IN = [*FOCUS, (fv.focus_sign, False), fv.winds]
PLANE = (blow_up, TRUE, SIGNS)
MIRRORED, HAMILTONIAN = (centres.reversible_centre, 1), (centres.integrable_centre, ())
CENTRE, BY_SIGNS = centres.centre_or_focus, [lin.linear_part, lin.sign_stable]
RAY = ("x_1", 1, ONE)


def spiral(growth):
    return f"x: ({growth})*x - y; y: x + ({growth})*y"


def chain(diagonal, below=1):
    a, b, c, d = diagonal
    return f"x: {a}*x - y; y: {below}*x + {b}*y - z; z: {below}*y + {c}*z - w; w: {below}*z + {d}*w"


def typed(type):
    return lambda field, **keys: local_claim("stability", field, {"type": type, **keys})


stable, unstable, centre, saddle_node = map(typed, ("stable", "unstable", "centre", "saddle-node"))


def has(field, **keys):
    return local_claim("sectors", field, keys)


def varied(kind, field, **keys):
    return local_claim(kind, field, {"vary": "m", "real": "m", **keys})


def hopf_at_zero(field):
    return varied("hopf", field, critical="0")


def transcritical(field, way, domain):
    return varied("bifurcation", field, type="transcritical", critical="0", direction=way, domain=domain)


def r0(field, gains, value, **keys):
    return local_claim(
        "reproduction", field, {"infected": ["x", "y"], "new_infections": gains, "is": value, **keys}
    )


def first_kink(context, goal, _):
    return lin.linear_part_across_kinks(context, goal.point, lin.kinks_of(goal.flow)[:1])


def backward(context, goal, reduced):
    return direction(context, goal, reduced, gaps(reduced.proposition.germ)[0], True)


def cycles_of_the_centre(context, goal, _):
    at_origin = chained(context, Centre(goal.flow, (ZERO, ZERO)), [FOCUS[0], centres.linear_centre, CENTRE])
    return counted_cycles(context, goal, centres.around_a_centre(context, at_origin, goal.region))


def box(function, rising=False, walls=()):
    return lyapunov.definite_on_a_box, tree(function), Fraction(1, 4), rising, [tree(wall) for wall in walls]


def solving(left, name):
    return germs.solve_for, (tree(left), ZERO), name


def in_region(context, goal, _):
    return chained(context, goal, [(blow_up, getattr(goal, "region", goal.flow.domain), SIGNS)])


def as_focus(steps):
    return lambda context, goal, portrait: sectors.focus_sector(
        context, goal, portrait, chained(context, goal, steps)
    )


def in_balls(radius=None, starts=([0, 0, 0.33],), trusting=False):
    """With a radius, it argues for the claim at the first root, as alone in a box of that size."""

    def argument(context, goal, _):
        with ctx.workprec(192):
            search = RootSearch(context, system := candidates_of(context.flow, goal))
            found = search.found_from([list(map(arb, start)) for start in starts])
            if radius is None:
                found = search.all_found() if starts else found
                others = (RootSearch(context, rivals_of(system, root)) for root in found.proposition.roots)
                rivals = [other.found_from(()) if trusting else None for other in others]
                return no_enclosed_bifurcation(context, goal, found, rivals)
            root = found.proposition.roots[0]
            near = Vicinity(around(root.tight[:2], Fraction(radius)))
            rivals = RootSearch(context, rivals_of(system, root, near.box)).all_found()
            return enclosed_bifurcation(context, goal, found, 0, near, rivals)

    return [argument]


def small_hopf(field, **keys):
    return varied("hopf", field, **{"at": "abs(x) < 1/9 and abs(y) < 1/9", "near": "0.33", **keys})


SOFT = spiral(f"m - 1/3 - {R2}")
WITH_A_SADDLE = small_hopf("x: y; y: (m - 1/3)*y - x + 10*x^2")


def with_x_small(context, goal, _):
    rest = germs.germ_at(context, goal.point, ["a"])
    return rest and chained(context, goal, [lambda *_: rest, box("a^2"), (lyapunov.strictly_monotone, 0)])


def somewhere(theorem, steps, *witnesses, assuming="true"):
    def conclude(context, goal, _):
        case = context.assuming(tree(assuming))
        fact = chained(case.assuming(goal.within), goal.event, steps)
        return theorem(case, goal, [fact] if fact else [], *witnesses)

    return [conclude]


CROSSING, NO_PAIR = [FOCUS[0], hopf.andronov_hopf], [hopf.wrong_eigenvalues]
# A centre for a = 0, in p = (x - z)/(1 - a) and y; q = z - a*p decays.
P, GROWTH = "(x - z)/(1 - a)", "(-a^2*((x - z)^2/(1 - a)^2 + y^2))"
DP, DQ = f"({GROWTH}*{P} - y)", f"(a*{P} - z)"
TILTED = f"x: {DP} + {DQ}; y: {P} + {GROWTH}*y; z: a*{DP} + {DQ}"
TWO_POINTS = "x: y; y: x^2 - x + (m - x^2)*y"  # a Hopf point at the origin, and a saddle

# The hypothesis: a claim, whether it is true, and theorems that then say the opposite.
NEEDED = {
    "centre_manifold.centre_manifold: analytic": (stable("x: -x^3 + 2*x^2*abs(x)"), False, INWARDS),
    "centre_manifold.centre_manifold: simple zero": (stable("x: x - x^3"), False, INWARDS),
    "centre_manifold.centre_manifold: a coordinate": (
        saddle_node("x: a*y - x; y: a*y^2 + x - a*y", real="a", assume="a >= 0"),
        False,
        [*SQUARE, cm.saddle_node],
    ),
    "centre_manifold.next_term: the term vanishes": (stable("x: x^2 - x^3"), False, INWARDS),
    "centre_manifold.no_simple_zero: no simple zero": (saddle_node("x: x^2"), True, [cm.no_simple_zero]),
    "centre_manifold.saddle_node_on_axis: simple zero": (
        saddle_node("x: x^2; y: y^3"),
        False,
        [(cm.saddle_node_on_axis, "x_1", 2)],
    ),
    "centre_manifold.saddle_node_on_axis: analytic on the axis": (
        saddle_node("x: x^2 + 2*x*abs(x); y: -y"),
        False,
        [(cm.saddle_node_on_axis, "x_1", 2)],
    ),
    "centre_manifold.saddle_node_on_axis: lower terms vanish": (
        saddle_node("x: x^3 + x^4; y: -y"),
        False,
        [(cm.saddle_node_on_axis, "x_1", 4)],
    ),
    "centre_manifold._by_order: leading term": (saddle_node("x: x^3"), False, [*SQUARE, cm.saddle_node]),
    "centre_manifold._attracting: other eigenvalues to the left": (stable("x: -x^3; y: y"), False, INWARDS),
    "centre_manifold.odd_order: odd": (stable("x: -x^2"), False, [*SQUARE, (cm.odd_order, -1)]),
    "centre_manifold.odd_order: sign": (stable("x: x^3"), False, INWARDS),
    "centre_manifold._repelling_side: even": (
        stable("x: x^3", domain="x <= 0"),
        False,
        [*CUBE, (cm.repels_beyond_a_wall, 1)],
    ),
    "centre_manifold._repelling_side: repelling side": (
        stable("x: x^2", domain="x >= 0"),
        False,
        [*SQUARE, (cm.repels_beyond_a_wall, -1)],
    ),
    "centre_manifold.repels_beyond_a_wall: blocked": (
        stable("x: -x^2 - y; y: -y", domain=QUADRANT),
        False,
        [*SQUARE, (cm.repels_beyond_a_wall, -1)],
    ),
    "centre_manifold.repels_in_the_domain: reached": (
        unstable("x: -x^2", domain="x >= 0"),
        False,
        [*SQUARE, (cm.repels_in_the_domain, -1)],
    ),
    "centre_manifold.curve_of_equilibria: flat": (
        unstable("x: x^3"),
        True,
        [SQUARE[0], (cm.curve_of_equilibria, Unstable)],
    ),
    "centre_manifold.curve_of_equilibria: other limits": (
        stable("x: 0; y: -y", domain="x = 0"),
        True,
        [SQUARE[0], (cm.curve_of_equilibria, AsymptoticallyStable)],
    ),
    "centres._turning: orbits turn": (centre("x: y; y: x^3"), False, [PLANE, HAMILTONIAN, CENTRE]),
    "centres.linear_centre: linear": (centre(spiral(R2)), False, [FOCUS[0], centres.linear_centre, CENTRE]),
    "centres.bautin: quadratic": (
        centre(spiral(f"{R2}^4")),
        False,
        [*FOCUS, *FOCUS[1:] * 2, centres.bautin, CENTRE],
    ),
    "centres.bautin: three focus values": (
        centre("x: -y + x^2; y: x + x^2"),
        False,
        [FOCUS[0], centres.bautin, CENTRE],
    ),
    "centres.bautin: the value vanishes": (
        centre("x: -y - x^2 + 2*x*y; y: x + x^2 - 3*x*y - y^2"),
        False,
        [*FOCUS, *FOCUS[1:] * 2, centres.bautin, CENTRE],
    ),
    "centres.reversible_centre: reversible": (centre(spiral(R2)), False, [FOCUS[0], MIRRORED, CENTRE]),
    "centres.integrable_centre: integrating factor": (
        centre(spiral(R2)),
        False,
        [FOCUS[0], HAMILTONIAN, CENTRE],
    ),
    "centres.integrable_centre: analytic factor": (
        centre(spiral(R2)),
        False,
        [FOCUS[0], (centres.integrable_centre, [(tree("x_1^2 + y_1^2"), tree("-2"))]), CENTRE],
    ),
    "centres.off_the_axis: off the axis": (centre(spiral(0)), True, [centres.off_the_axis]),
    "centres.off_the_axis: analytic": (centre(f"x: y; y: x - 2*{X}"), True, [centres.off_the_axis]),
    "centres.characteristic_orbit: an orbit arrives": (
        centre("x: y; y: -x^3"),
        True,
        [PLANE, centres.characteristic_orbit],
    ),
    "centres.around_a_centre: interior point": (
        local_claim("cycles", spiral(0), {"at": None, "count": "0", "in": "x >= 0"}),
        True,
        [cycles_of_the_centre],
    ),
    "critical_values.at_critical_value: conditions": (
        varied("hopf", spiral("a*m"), critical="0", real="m, a"),
        False,
        CROSSING,
    ),
    "critical_values._selector: all equilibria": (
        varied("hopf", TWO_POINTS, at="true"),
        False,
        somewhere(critical_values.at_some_value, CROSSING, [{"x": ZERO, "y": ZERO}], (ZERO,)),
    ),
    "critical_values.at_some_value: happens": (
        varied("hopf", spiral("m"), assume="m > 0"),
        False,
        somewhere(critical_values.at_some_value, CROSSING, None, None),
    ),
    "critical_values.at_no_value: never happens": (
        varied("hopf", spiral("m")),
        True,
        somewhere(critical_values.at_no_value, NO_PAIR, None, True),
    ),
    "critical_values._shown: bound parameter": (
        varied("hopf", spiral("m")),
        True,
        somewhere(critical_values.at_no_value, NO_PAIR, None, True, assuming="m > 1"),
    ),
    "critical_values._selector: explicit points": (
        varied("hopf", TWO_POINTS, at="x < 1/2"),
        True,
        somewhere(critical_values.at_no_value, NO_PAIR, [{"x": tree("x"), "y": ZERO}], True),
    ),
    "degenerate._in_the_domain: ray in the domain": (
        unstable("x: x^2", domain="x <= 0"),
        False,
        [(degenerate.leaves_along_axis, *RAY, SIGNS)],
    ),
    "degenerate.segment_of_equilibria: at rest": (
        stable("x: -x^3"),
        True,
        [(degenerate.segment_of_equilibria, *RAY)],
    ),
    "degenerate.leaves_along_axis: outwards": (
        unstable("x: -x^3"),
        False,
        [(degenerate.leaves_along_axis, *RAY, SIGNS)],
    ),
    "degenerate.attracts_on_a_line: inwards": (
        stable("x: -x^2"),
        False,
        [(degenerate.attracts_on_a_line, ONE, SIGNS)],
    ),
    "degenerate.liouville: no divergence": (stable("x: -x^3"), True, [degenerate.liouville]),
    "enclosed.enclosed_bifurcation: conditions": (
        small_hopf(SOFT, criticality="subcritical"),
        False,
        in_balls("1/10"),
    ),
    "enclosed.enclosed_bifurcation: alone nearby": (WITH_A_SADDLE, False, in_balls(100)),
    "enclosed.enclosed_bifurcation: alone": (WITH_A_SADDLE, False, in_balls("1/10")),
    "enclosed.no_enclosed_bifurcation: all candidates": (small_hopf(SOFT), True, in_balls(starts=())),
    "enclosed.no_enclosed_bifurcation: each fails": (small_hopf(SOFT), True, in_balls()),
    "enclosed.no_enclosed_bifurcation: a rival fails": (small_hopf(SOFT), True, in_balls(trusting=True)),
    "lyapunov.definite_on_a_box: regular": (
        stable("x: x"),
        False,
        [
            (
                lyapunov.definite_on_a_box,
                Node("sign", (tree("x_1"),)) ** 2 * tree("2 - x_1^2"),
                Fraction(1, 4),
                False,
            ),
            (lyapunov.strictly_monotone, 0),
        ],
    ),
    "focus_values.imaginary_eigenvalues: analytic": (stable(f"x: {X} - y - x*{R2}; y: x"), False, WINDS_IN),
    "focus_values.imaginary_eigenvalues: simple pair": (stable(spiral(f"1/9 - {R2}")), False, WINDS_IN),
    "focus_values.imaginary_eigenvalues: a coordinate": (
        stable(TILTED, real="a", assume="0 <= a < 1"),
        False,
        [(fv.imaginary_eigenvalues, 2), *WINDS_IN[1:]],
    ),
    "focus_values.next_focus_value: the value vanishes": (
        stable(spiral(f"{R2} - {R2}^2")),
        False,
        [*FOCUS, *WINDS_IN[1:]],
    ),
    "focus_values.focus_sign: sign": (stable(spiral(R2)), False, WINDS_IN),
    "focus_values._attracting: other eigenvalues to the left": (
        stable(spiral(f"-{R2}") + "; z: z"),
        False,
        WINDS_IN,
    ),
    "focus_values.winds: a focus": (stable(spiral(0)), False, [FOCUS[0], centres.linear_centre, fv.winds]),
    "focus_values.closed_orbits: closed": (
        unstable(spiral(R2)),
        True,
        [*FOCUS, (fv.focus_sign, True), (fv.closed_orbits, Unstable)],
    ),
    "germs.given: new names": (
        stable("x: -x^2", positive="a", assume="a < 1/4", iff="a > 0"),
        False,
        [with_x_small],
    ),
    "germs.germ_at: equilibrium": (stable("x: 1 - x^3"), False, INWARDS),
    "germs.with_values: values": (
        stable("x: -a*x^3", real="a"),
        False,
        [(germs.with_values, {"a": ONE}), *INWARDS],
    ),
    "germs.solve_for: equation": (stable("x: -a*x^3", real="a"), False, [solving("a - 1", "a"), *INWARDS]),
    "germs.solve_for: one factor": (
        stable("x: -a*b*x^3", real="a, b", assume="(a - b)*(a + b) = 0 and b != 0"),
        False,
        [solving("(a - b)*(a + b)", "a"), *INWARDS],
    ),
    "germs.solve_for: binomial": (
        stable("x: (a^2 - 2)*x^3", real="a", assume="a^2 + a - 1 = 0"),
        False,
        [solving("a^2 + a - 1", "a"), *INWARDS],
    ),
    "germs.solve_for: leading coefficient": (
        stable("x: -a*x^3", real="a, b, m", assume="a*b = m and m = b"),
        False,
        [solving("a*b - m", "a"), solving("m - b", "m"), *INWARDS],
    ),
    "germs.on_axis: invariant axis": (
        unstable("x: x - 2*y; y: 2*x - 2*y"),
        False,
        [(degenerate.leaves_along_axis, *RAY, SIGNS)],
    ),
    "hopf.wrong_eigenvalues: analytic": (hopf_at_zero(f"x: (m + 1)*x - {X} - y; y: x"), True, NO_PAIR),
    "hopf.wrong_eigenvalues: wrong eigenvalues": (hopf_at_zero(spiral("m")), True, NO_PAIR),
    "hopf.not_transversal: speed zero": (hopf_at_zero(spiral("m")), True, [FOCUS[0], hopf.not_transversal]),
    "hopf.andronov_hopf: transversal": (hopf_at_zero(spiral("m^2")), False, CROSSING),
    "linear_flows._matrix: affine": (unstable("x: x^3"), True, [jordan.bounded_linear_flow]),
    "linear_flows.bounded_linear_flow: none to the right": (
        unstable("x: x"),
        True,
        [jordan.bounded_linear_flow],
    ),
    "linear_flows.bounded_linear_flow: no Jordan block": (
        unstable("x: y; y: 0"),
        True,
        [jordan.bounded_linear_flow],
    ),
    "linear_flows.resonant_linear_flow: Jordan block": (
        unstable(spiral(0)),
        False,
        [jordan.resonant_linear_flow],
    ),
    "linearisation.undamped: affine": (stable("x: -x^3"), True, [lin.linear_part, lin.undamped]),
    "linearisation.undamped: not all decay": (stable("x: -x"), True, [lin.linear_part, lin.undamped]),
    "linearisation.undamped: interior nearby": (
        stable("x: 0; y: -y", domain="x = 0"),
        True,
        [lin.linear_part, lin.undamped],
    ),
    "linearisation.linear_part: equilibrium": (
        stable("x: 1 - x"),
        False,
        [lin.linear_part, lin.linearly_stable],
    ),
    "linearisation.linear_part: smooth": (
        stable("x: -x - y + x^(3/2); y: x - y", domain="x >= 0"),
        False,
        [lin.linear_part, lin.linearly_stable],
    ),
    "linearisation.linear_part_across_kinks: equilibrium": (
        stable("x: 1 - x + x*abs(x)"),
        False,
        [first_kink, lin.linearly_stable],
    ),
    "linearisation.linear_part_across_kinks: kinks at the point": (
        stable("x: -x + x*abs(x + 2)"),
        False,
        [first_kink, lin.linearly_stable],
    ),
    "linearisation.linear_part_across_kinks: otherwise smooth": (
        stable("x: -x + x*abs(x) + abs(2*x)"),
        False,
        [first_kink, lin.linearly_stable],
    ),
    "linearisation.linear_part_across_kinks: weak": (
        stable("x: -x + 2*abs(x)"),
        False,
        [first_kink, lin.linearly_stable],
    ),
    "linearisation.linear_part_across_kinks: solutions go on": (
        stable("x: -x - y + x^(3/2); y: x - y", domain="x >= 0"),
        False,
        [first_kink, lin.linearly_stable],
    ),
    "linearisation.linearly_stable: eigenvalues to the left": (
        stable("x: x"),
        False,
        [lin.linear_part, lin.linearly_stable],
    ),
    "linearisation.linearly_unstable: an eigenvalue to the right": (
        unstable("x: -x"),
        False,
        [lin.linear_part, lin.linearly_unstable],
    ),
    "linearisation.linearly_unstable: interior nearby": (
        unstable("x: x; y: -y", domain="x = 0"),
        False,
        [lin.linear_part, lin.linearly_unstable],
    ),
    "linearisation.sign_stable: a tree": (stable("x: -x - y; y: x - y; z: 0"), False, BY_SIGNS),
    "linearisation.sign_stable: opposite signs": (stable(chain((-1, 0, 0, 0), -1)), False, BY_SIGNS),
    "linearisation.sign_stable: no self-enhancement": (stable(chain((-1, 0, 0, 2))), False, BY_SIGNS),
    "linearisation.sign_stable: damped ends": (stable("x: -y; y: x - y - z; z: y"), False, BY_SIGNS),
    "lyapunov.definite_on_a_box: monotone": (
        stable("x: x^3"),
        False,
        [box("x_1^2"), (lyapunov.strictly_monotone, 0)],
    ),
    "lyapunov.definite_on_a_box: positive definite": (
        stable("x: x^3"),
        False,
        [box("-x_1^2"), (lyapunov.strictly_monotone, 0)],
    ),
    "lyapunov.definite_on_a_box: confining": (
        stable("x: -x^2 - y; y: -y", domain=QUADRANT),
        False,
        [box("x_1 + y_1", walls=["x_1", "y_1"]), (lyapunov.strictly_monotone, 0)],
    ),
    "lyapunov.strictly_monotone: no level orbit": (
        stable("x: -x; y: 0"),
        False,
        [box("x_1^2 + y_1^2"), (lyapunov.strictly_monotone, 1)],
    ),
    "lyapunov.never_rising: constant": (
        stable("x: -x^3"),
        True,
        [box("x_1^2"), (lyapunov.never_rising, AsymptoticallyStable)],
    ),
    "lyapunov.never_rising: never rises": (
        unstable("x: x^3"),
        True,
        [box("x_1^2", rising=True), (lyapunov.never_rising, Unstable)],
    ),
    "portraits.blow_up: invariant sides": (
        stable("x: -x^2 - y; y: -y", domain=QUADRANT),
        False,
        [in_region, stability_by_sectors],
    ),
    "portraits.stability_by_sectors: an orbit leaves in the domain": (
        unstable("x: x^2; y: -y", domain="x <= 0"),
        False,
        [PLANE, stability_by_sectors],
    ),
    "portraits.stability_by_sectors: all of the domain": (
        stable("x: x^2; y: -y"),
        False,
        [(blow_up, tree("x <= 0"), SIGNS), stability_by_sectors],
    ),
    "portraits.stability_by_sectors: no way out": (
        stable("x: -x; y: -y + sqrt(y + abs(y)) - sqrt(2*abs(y))", domain="y >= 0"),
        False,
        [in_region, stability_by_sectors],
    ),
    "portraits._walls: straight sides": (
        stable("x: -x; y: y^2", domain="y <= x^2"),
        False,
        [in_region, stability_by_sectors],
    ),
    "reproduction._matrix: equilibrium": (
        r0("x: 1 + x; y: -y", ["2*x", "0"], "2"),
        False,
        [(one_modulus, True)],
    ),
    "reproduction._matrix: invertible transitions": (
        r0("x: 0*a; y: -y", ["a*x", "0"], "1", real="a"),
        False,
        [(one_modulus, True)],
    ),
    "reproduction.perron_frobenius: no negative entry": (
        r0("x: -4*x; y: 0", ["-3*x", "y"], "1"),
        False,
        [(perron_frobenius, True)],
    ),
    "sectors.hartman_grobman: equilibrium": (
        has("x: 1 + x; y: -y", hyperbolic=4),
        False,
        [(sectors.hartman_grobman, "hyperbolic")],
    ),
    "sectors.hartman_grobman: interior point": (
        has("x: x; y: -y", hyperbolic=4, in_=QUADRANT),
        False,
        [(sectors.hartman_grobman, "hyperbolic")],
    ),
    "sectors.hartman_grobman: analytic": (
        has("x: x - 2*abs(x); y: -y", hyperbolic=4),
        False,
        [(sectors.hartman_grobman, "hyperbolic")],
    ),
    "sectors.hartman_grobman: eigenvalues": (
        has("x: x; y: y", hyperbolic=4),
        False,
        [(sectors.hartman_grobman, "hyperbolic")],
    ),
    "sectors.hartman_grobman: no focus": (has(spiral(-1)), True, [(sectors.hartman_grobman, "attracting")]),
    "sectors.counted_sectors: no convention": (
        has("x: x^2 - y^2; y: 2*x*y", elliptic=2, attracting=1, repelling=1),
        True,
        [PLANE, sectors.counted_sectors],
    ),
    "sectors.counted_sectors: no focus or centre": (
        has(spiral(-1), attracting=1),
        True,
        [PLANE, sectors.counted_sectors],
    ),
    "sectors.focus_sector: orbits turn": (
        has("x: x; y: -y", repelling=1),
        False,
        [PLANE, as_focus([lin.linear_part, lin.linearly_unstable])],
    ),
    "sectors.focus_sector: no convention": (
        has(spiral(-1)),
        True,
        [PLANE, as_focus([lin.linear_part, lin.linearly_stable])],
    ),
    "sotomayor.direction: bifurcation": (
        transcritical("x: m + m*x + x^2", "backward", "x >= 0"),
        False,
        [SQUARE[0], backward],
    ),
    "sotomayor.direction: a branch enters": (
        transcritical("x: m*x + x^2; y: -y - x", "backward", QUADRANT),
        False,
        [SQUARE[0], backward],
    ),
    "sotomayor.direction: exchange of stability": (
        transcritical("x: m*x - x^2", "backward", "x >= 0"),
        False,
        [SQUARE[0], backward],
    ),
    "sotomayor.direction: across the wall": (
        transcritical("x: m*x + x^2", "backward", "x >= -1"),
        False,
        [SQUARE[0], backward],
    ),
    "sotomayor.direction: a branch along the wall": (
        transcritical("x: x^2 - m^2", "backward", "x >= 3*m"),
        False,
        [SQUARE[0], backward],
    ),
    "stability.not_at_rest: no equilibrium": (stable("x: -x"), True, [not_at_rest]),
    "stability.incompatible: another behaviour": (
        stable("x: -x"),
        True,
        [lin.linear_part, lin.linearly_stable, incompatible],
    ),
    "stability.incompatible: interior nearby": (
        centre(spiral(0), domain="x >= 0 and x <= 0 and y >= 0 and y <= 0"),
        True,
        [
            lambda c, g, _: chained(
                c,
                g,
                [box("x_1 + y_1", walls=["x_1", "-x_1", "y_1", "-y_1"]), (lyapunov.strictly_monotone, 0)],
            ),
            incompatible,
        ],
    ),
    "stability.drifts: interior nearby": (
        unstable("x: x^3; y: -y", domain="x = 0"),
        False,
        [*CUBE, (cm.odd_order, 1)],
    ),
    "stability.neutral: interior nearby": (
        stable("x: x; y: -y", domain="x = 0"),
        True,
        [degenerate.liouville],
    ),
}
# The proofs use these. No claim is known that is misjudged without them.
OF_REGULARITY = {
    "centre_manifold.no_simple_zero: differentiable": (
        saddle_node("x: -x + abs(y); y: -y"),
        [cm.no_simple_zero],
    ),
    "centres._turning: analytic": (centre("x: -y; y: x + x*abs(x)"), [PLANE, MIRRORED]),
    "degenerate.liouville: smooth": (stable("x: abs(y); y: x"), [degenerate.liouville]),
    "lyapunov.strictly_monotone: differentiable rate": (
        stable("x: y; y: -x - y*(2 + abs(x))"),
        [box("x_1^2 + y_1^2"), (lyapunov.strictly_monotone, 1)],
    ),
    "sectors.focus_sector: analytic": (
        has(spiral("-1 - abs(x)"), attracting=1),
        [PLANE, as_focus([box("x_1^2 + y_1^2"), (lyapunov.strictly_monotone, 0)])],
    ),
}


@pytest.mark.parametrize("hypothesis", NEEDED)
def test_the_hypothesis_is_needed(hypothesis):
    check_needed(hypothesis, *NEEDED[hypothesis])


@pytest.mark.parametrize("hypothesis", OF_REGULARITY)
def test_the_hypothesis_stops_a_fact(hypothesis):
    assert check_enforced(hypothesis, *OF_REGULARITY[hypothesis])


def test_every_hypothesis_is_accounted_for():
    assert hypotheses_in("local") == NEEDED.keys() | OF_REGULARITY.keys()
